//! The right side of a rule.

use super::{AttributeId, Value};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use std::ops::Range;

/// An occurrence of a symbol in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Owner {
    Head,
    /// Counted from 0.
    Body(usize),
}

impl Owner {
    pub fn symbol(self, grammar: &Grammar, production: ProductionId) -> Symbol {
        match self {
            Self::Head => grammar.head(production).into(),
            Self::Body(index) => grammar.body(production)[index],
        }
    }
}

/// An attribute of an occurrence, such as `E1.v`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reference {
    pub owner: Owner,
    pub attribute: AttributeId,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `||`
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

/// An expression. The reader bounds its depth, so a walk over it may recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    pub kind: FormulaKind,
    pub span: Range<usize>,
    height: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FormulaKind {
    Constant(Value),
    Attribute(Reference),
    Negative(Box<Formula>),
    Not(Box<Formula>),
    Binary {
        operator: Operator,
        left: Box<Formula>,
        right: Box<Formula>,
    },
    If {
        condition: Box<Formula>,
        then: Box<Formula>,
        otherwise: Box<Formula>,
    },
    /// Of at least one argument.
    Max(Vec<Formula>),
    Min(Vec<Formula>),
    /// A call of any other name.
    Term {
        name: String,
        arguments: Vec<Formula>,
    },
}

impl Formula {
    pub fn new(kind: FormulaKind, span: Range<usize>) -> Self {
        let mut formula = Self {
            kind,
            span,
            height: 0,
        };
        let highest = formula.operands().into_iter().map(Self::height).max();
        formula.height = highest.unwrap_or(0) + 1;
        formula
    }

    /// How many levels it has. A constant has one.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The formulas directly inside it, from left to right.
    pub fn operands(&self) -> Vec<&Self> {
        match &self.kind {
            FormulaKind::Constant(_) | FormulaKind::Attribute(_) => Vec::new(),
            FormulaKind::Negative(operand) | FormulaKind::Not(operand) => vec![operand],
            FormulaKind::Binary { left, right, .. } => vec![left, right],
            FormulaKind::If {
                condition,
                then,
                otherwise,
            } => vec![condition, then, otherwise],
            FormulaKind::Max(arguments)
            | FormulaKind::Min(arguments)
            | FormulaKind::Term { arguments, .. } => arguments.iter().collect(),
        }
    }

    /// The attributes that it reads, from left to right and with repeats.
    pub fn references(&self) -> Vec<&Reference> {
        let mut references = Vec::new();
        let mut waiting = vec![self];
        while let Some(formula) = waiting.pop() {
            if let FormulaKind::Attribute(reference) = &formula.kind {
                references.push(reference);
            }
            waiting.extend(formula.operands().into_iter().rev());
        }
        references
    }
}
