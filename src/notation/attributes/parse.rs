//! Reads rules and their expressions, by precedence climbing.

use super::operators::{Level, OPERATORS, binding, spellings};
use super::tokens::{Kind, Token, unescaped};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::theory::attributes::{AttributeId, Effect, Formula, FormulaKind, Number, Operator};
use crate::theory::attributes::{Owner, Reference, Rule, Value};
use crate::wording::say;
use std::ops::Range;

/// The most levels of a formula. Each operator in a row such as `a + b + c` adds one.
const MAX_HEIGHT: usize = 100;
/// Every level may stand in brackets, which the parser goes into too.
const MAX_DEPTH: usize = 2 * MAX_HEIGHT;

/// What the names in a rule mean.
pub(super) trait Scope {
    fn owner(&self, name: Piece<'_>) -> Result<Owner, Fault>;
    fn attribute(&mut self, name: &str) -> AttributeId;
}

pub(super) struct Parser<'a, S> {
    token: Token<'a>,
    /// Where the token before it ends.
    end: usize,
    depth: usize,
    scope: &'a mut S,
}

impl<'a, S: Scope> Parser<'a, S> {
    pub fn new(text: Piece<'a>, scope: &'a mut S) -> Self {
        Self {
            token: Token::first(text),
            end: text.at,
            depth: 0,
            scope,
        }
    }

    /// The whole text as the rules at one position of a body.
    pub fn rules(mut self, position: usize) -> Result<Vec<Rule>, Fault> {
        let mut rules = Vec::new();
        while self.token.kind != Kind::End {
            if self.take(&[";", ","]) {
                continue;
            }
            rules.push(self.rule(position)?);
            if self.token.kind != Kind::End && !self.token.opens_line && !self.token.is(&[";", ","])
            {
                return Err(self.token.piece.fault(say!(
                    "an operator is missing before {token}, or a ; if a new rule starts here",
                    token = cited(self.token.piece.text)
                )));
            }
        }
        Ok(rules)
    }

    /// The whole text as one expression.
    pub fn whole_formula(mut self) -> Result<Formula, Fault> {
        let formula = self.formula(Level::If)?;
        if self.token.kind != Kind::End {
            return Err(self.token.piece.fault(say!(
                "{token} stands after the end of the value",
                token = cited(self.token.piece.text)
            )));
        }
        Ok(formula)
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.token;
        self.end = token.rest.at;
        self.token = token.next();
        token
    }

    fn take(&mut self, spellings: &[&str]) -> bool {
        let is_there = self.token.is(spellings);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn require(&mut self, spelling: &str) -> Result<(), Fault> {
        if self.take(&[spelling]) {
            return Ok(());
        }
        Err(self
            .token
            .piece
            .fault(say!("{sign} is missing here", sign = cited(spelling))))
    }

    fn rule(&mut self, position: usize) -> Result<Rule, Fault> {
        let first = self.advance();
        let (effect, formula) = if let Some(target) = self.reference(first)? {
            if !self.token.is_assignment() {
                return Err(self
                    .token
                    .piece
                    .fault(say!("{sign} is missing here", sign = cited("="))));
            }
            self.advance();
            (Effect::Assign(target), self.formula(Level::If)?)
        } else if first.is(&["print"]) {
            (Effect::Print, self.printed()?)
        } else {
            return Err(first.piece.fault(say!(
                "a rule cannot start with {token}: it gives an attribute a value, as in E.v = 1, or prints, as in print('+')",
                token = cited(first.piece.text)
            )));
        };
        Ok(Rule {
            position,
            effect,
            formula,
            span: first.piece.at..self.end,
        })
    }

    /// `print(a, b)` prints `a || b`.
    fn printed(&mut self) -> Result<Formula, Fault> {
        self.require("(")?;
        let mut formula = self.formula(Level::If)?;
        while self.take(&[","]) {
            let next = self.formula(Level::If)?;
            formula = self.binary(formula.span.start, Operator::Join, formula, next)?;
        }
        self.require(")")?;
        Ok(formula)
    }

    /// None if the token is no reference.
    fn reference(&mut self, token: Token<'_>) -> Result<Option<Reference>, Fault> {
        let Kind::Reference { owner, attribute } = token.kind else {
            return Ok(None);
        };
        Ok(Some(Reference {
            owner: self.scope.owner(owner)?,
            attribute: self.scope.attribute(attribute),
            span: token.piece.span(),
        }))
    }

    /// A formula whose operators are of this level or tighter.
    fn formula(&mut self, loosest: Level) -> Result<Formula, Fault> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.token.piece.span()));
        }
        let start = self.token.piece.at;
        let mut left = self.operand()?;
        let mut level = Level::Atom;

        while let Some(operator) = self
            .operator()
            .filter(|&next| binding(next).level >= loosest)
        {
            let binding = binding(operator);
            if level < binding.left {
                return Err(self.token.piece.fault(say!(
                    "comparisons cannot stand in a row: join them with and"
                )));
            }
            self.advance();
            let right = self.formula(binding.right)?;
            left = self.binary(start, operator, left, right)?;
            level = binding.level;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operator(&self) -> Option<Operator> {
        OPERATORS
            .into_iter()
            .find(|&operator| self.token.is(spellings(operator)))
    }

    fn operand(&mut self) -> Result<Formula, Fault> {
        let token = self.advance();
        let kind = if token.is(&["("]) {
            let inner = self.formula(Level::If)?;
            self.require(")")?;
            return Ok(inner);
        } else if token.is(spellings(Operator::Subtract)) {
            FormulaKind::Negative(Box::new(self.formula(Level::Negative)?))
        } else if token.is(&["not", "!", "¬"]) {
            FormulaKind::Not(Box::new(self.formula(Level::Not)?))
        } else if token.is(&["if"]) {
            self.conditional()?
        } else if token.kind == Kind::Name && self.token.is(&["("]) {
            self.call(token)?
        } else if let Some(reference) = self.reference(token)? {
            FormulaKind::Attribute(reference)
        } else {
            FormulaKind::Constant(constant(token)?)
        };
        self.finish(token.piece.at, kind)
    }

    fn conditional(&mut self) -> Result<FormulaKind, Fault> {
        let condition = Box::new(self.formula(Level::If)?);
        self.require("then")?;
        let then = Box::new(self.formula(Level::If)?);
        self.require("else")?;
        let otherwise = Box::new(self.formula(Level::If)?);
        Ok(FormulaKind::If {
            condition,
            then,
            otherwise,
        })
    }

    fn call(&mut self, name: Token<'_>) -> Result<FormulaKind, Fault> {
        if name.is(&["print"]) {
            return Err(name.piece.fault(say!(
                "print has no value, so it stands alone, as in print(if E.ok then 'yes' else 'no')"
            )));
        }
        self.require("(")?;
        let mut arguments = Vec::new();
        if !self.token.is(&[")"]) || name.is(&["max", "min"]) {
            arguments.push(self.formula(Level::If)?);
            while self.take(&[","]) {
                arguments.push(self.formula(Level::If)?);
            }
        }
        self.require(")")?;

        if name.is(&["max"]) {
            return Ok(FormulaKind::Max(arguments));
        }
        if name.is(&["min"]) {
            return Ok(FormulaKind::Min(arguments));
        }
        let name = name.piece.text.to_owned();
        Ok(FormulaKind::Term { name, arguments })
    }

    fn binary(
        &self,
        start: usize,
        operator: Operator,
        left: Formula,
        right: Formula,
    ) -> Result<Formula, Fault> {
        let kind = FormulaKind::Binary {
            operator,
            left: Box::new(left),
            right: Box::new(right),
        };
        self.finish(start, kind)
    }

    /// The formula that ends with the last token taken.
    fn finish(&self, start: usize, kind: FormulaKind) -> Result<Formula, Fault> {
        let formula = Formula::new(kind, start..self.end);
        if formula.height() > MAX_HEIGHT {
            return Err(too_deep(formula.span));
        }
        Ok(formula)
    }
}

fn constant(token: Token<'_>) -> Result<Value, Fault> {
    let text = token.piece.text;
    let message = match token.kind {
        Kind::Text => return Ok(Value::text(&unescaped(text))),
        Kind::Numeral => return numeral(token.piece).map(Value::Number),
        Kind::Name if token.is(&["true", "false"]) => {
            return Ok(Value::Boolean(token.is(&["true"])));
        }
        Kind::Name if text == "ε" => return Ok(Value::text("")),
        Kind::Name if !token.is(&["then", "else", "and", "or", "mod"]) => say!(
            "the name {name} is unknown: an attribute is written as in E.v, and a text stands in quotes",
            name = cited(text)
        ),
        Kind::StrayQuote => say!("no quote closes this text"),
        Kind::End => say!("a value is missing here"),
        _ => say!("a value is missing before {token}", token = cited(text)),
    };
    Err(token.piece.fault(message))
}

pub(super) fn numeral(digits: Piece<'_>) -> Result<Number, Fault> {
    Number::of_numeral(digits.text)
        .ok_or_else(|| digits.fault(say!("this number is too large to hold")))
}

fn too_deep(span: Range<usize>) -> Fault {
    let message = say!(
        "this expression passes the limit of {limit} levels of operators and brackets",
        limit = MAX_HEIGHT
    );
    Fault::at(span, message)
}
