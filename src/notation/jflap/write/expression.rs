//! An expression in JFLAP's syntax. That has `+`, `*` and brackets, and `!` for ε, but only as a whole alternative.
//!
//! So ε and ∅ are simplified away, r? becomes r + !, and one or more becomes r r*.

use super::{character_on_move, escaped};
use crate::notation::fault::cited;
use crate::theory::regular::{Expression, Operation};
use crate::wording::{Line, say};

/// Each one-or-more doubles its operand. This is the most bytes that all of them may add.
const MAX_ADDED: usize = 1_000_000;

/// What stands at the root of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TermShape {
    /// It has no text.
    Nothing,
    Epsilon,
    Symbol,
    Union,
    Concatenation,
    Star,
}

/// A part of the expression, as JFLAP has it.
#[derive(Clone)]
struct JflapTerm {
    text: String,
    shape: TermShape,
    is_nullable: bool,
}

pub(super) fn body(expression: &Expression) -> Result<String, Line> {
    // In post-order the operands of each part are the last terms that were made.
    let mut terms = Vec::new();
    let mut added = 0;
    for part in expression.post_order() {
        let mut operand = || terms.pop().unwrap_or_else(JflapTerm::nothing);
        let term = match expression.operation(part) {
            Operation::Nothing => JflapTerm::nothing(),
            Operation::Epsilon => JflapTerm::epsilon(),
            Operation::Symbol(symbol) => JflapTerm::symbol(&expression.alphabet[symbol.index()])?,
            Operation::Union(..) => {
                let right = operand();
                operand().or(right)
            }
            Operation::Concatenation(..) => {
                let right = operand();
                operand().then(right)
            }
            Operation::Star(_) => operand().star(),
            Operation::Optional(_) => operand().optional(),
            Operation::Plus(_) => {
                let inner = operand();
                added += inner.text.len();
                inner.one_or_more()
            }
        };
        if added > MAX_ADDED {
            return Err(say!(
                "JFLAP has no one-or-more, and this expression is too large once each r+ is written as rr*"
            ));
        }
        terms.push(term);
    }

    match terms.pop() {
        Some(whole) if whole.shape != TermShape::Nothing => Ok(format!(
            "\t<expression>{}</expression>\n",
            escaped(&whole.text)
        )),
        _ => Err(say!(
            "this expression denotes the empty language, and a JFLAP expression has no ∅; use an automaton with no accepting state"
        )),
    }
}

impl JflapTerm {
    fn nothing() -> Self {
        Self {
            text: String::new(),
            shape: TermShape::Nothing,
            is_nullable: false,
        }
    }

    fn epsilon() -> Self {
        Self {
            text: "!".to_owned(),
            shape: TermShape::Epsilon,
            is_nullable: true,
        }
    }

    fn symbol(name: &str) -> Result<Self, Line> {
        let sign = character_on_move(name)?;
        if "()*+!|∅øØ".contains(sign) {
            return Err(say!(
                "{symbol} cannot be a symbol in a JFLAP expression, which has no way to quote an operator; rename it",
                symbol = cited(name)
            ));
        }
        Ok(Self {
            text: sign.to_string(),
            shape: TermShape::Symbol,
            is_nullable: false,
        })
    }

    fn or(self, right: Self) -> Self {
        match (self.shape, right.shape) {
            (TermShape::Nothing, _) => right,
            (_, TermShape::Nothing) => self,
            _ => Self {
                text: self.text + "+" + &right.text,
                shape: TermShape::Union,
                is_nullable: self.is_nullable || right.is_nullable,
            },
        }
    }

    fn then(self, right: Self) -> Self {
        match (self.shape, right.shape) {
            (TermShape::Nothing, _) | (_, TermShape::Epsilon) => self,
            (_, TermShape::Nothing) | (TermShape::Epsilon, _) => right,
            _ => Self {
                is_nullable: self.is_nullable && right.is_nullable,
                text: self.into_factor() + &right.into_factor(),
                shape: TermShape::Concatenation,
            },
        }
    }

    fn star(self) -> Self {
        let text = match self.shape {
            TermShape::Nothing | TermShape::Epsilon => return Self::epsilon(),
            TermShape::Star => return self,
            TermShape::Symbol => self.text + "*",
            TermShape::Union | TermShape::Concatenation => format!("({})*", self.text),
        };
        Self {
            text,
            shape: TermShape::Star,
            is_nullable: true,
        }
    }

    fn optional(self) -> Self {
        if self.is_nullable {
            return self;
        }
        self.or(Self::epsilon())
    }

    fn one_or_more(self) -> Self {
        if self.is_nullable {
            return self.star();
        }
        self.clone().then(self.star())
    }

    /// Its text as an operand of a concatenation.
    fn into_factor(self) -> String {
        if self.shape == TermShape::Union {
            return format!("({})", self.text);
        }
        self.text
    }
}
