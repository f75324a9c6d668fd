//! One value, as an answer gives it.

use super::parse::{Parser, Scope};
use crate::notation::{Fault, Piece};
use crate::theory::attributes::{
    AttributeId, Formula, FormulaKind, Number, Operator, Owner, Term, Value,
};
use crate::wording::{Line, say};

/// Reads `14`, `-1.5`, `1/3`, `'text'`, `true` or a term of these. A sum that is still to be done is no value.
pub(crate) fn read_value(text: &str) -> Result<Value, Fault> {
    let formula = Parser::new(Piece::whole(text), &mut NoProduction).whole_formula()?;
    value(&formula)
}

struct NoProduction;

impl Scope for NoProduction {
    fn owner(&self, name: Piece<'_>) -> Result<Owner, Fault> {
        Err(name.fault(no_value()))
    }

    fn attribute(&mut self, _: &str) -> AttributeId {
        AttributeId::default()
    }
}

fn value(formula: &Formula) -> Result<Value, Fault> {
    let value = match &formula.kind {
        FormulaKind::Constant(value) => Some(value.clone()),
        FormulaKind::Term { name, arguments } => {
            let arguments = arguments.iter().map(value).collect::<Result<_, _>>()?;
            Term::new(name, arguments).ok().map(Value::Term)
        }
        _ => fraction(formula).map(Value::Number),
    };
    value.ok_or_else(|| Fault::at(formula.span.clone(), no_value()))
}

fn fraction(formula: &Formula) -> Option<Number> {
    match &formula.kind {
        FormulaKind::Binary {
            operator: Operator::Divide,
            left,
            right,
        } => signed(left)?.divided_by(&signed(right)?).ok(),
        FormulaKind::Negative(operand) => Some(fraction(operand)?.negated()),
        _ => signed(formula),
    }
}

fn signed(formula: &Formula) -> Option<Number> {
    match &formula.kind {
        FormulaKind::Constant(Value::Number(number)) => Some(number.clone()),
        FormulaKind::Negative(operand) => Some(signed(operand)?.negated()),
        _ => None,
    }
}

fn no_value() -> Line {
    say!("this is not a finished value, such as 14, 1/3, 'abc', true or leaf(3)")
}
