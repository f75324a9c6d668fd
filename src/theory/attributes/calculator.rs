//! Computes the value of a formula.

use super::value::MAX_LENGTH;
use super::{Formula, FormulaKind, Number, Operator, Reference, RuleError, RuleErrorKind};
use super::{Term, Text, Type, Value};
use std::cmp::Ordering;

/// The unit is about one machine word of a number that is made, or one character that is compared.
const MAX_WORK: usize = 50_000_000;

type LookUp<'a> = dyn Fn(&Reference) -> Option<Value> + 'a;

/// It counts its work, since many large values can take too long and too much room although each is allowed.
#[derive(Default)]
pub(super) struct Calculator {
    work: usize,
}

impl Calculator {
    /// `look_up` has a value for all that the formula reads, unless the rules go round in a circle.
    pub fn value(&mut self, formula: &Formula, look_up: &LookUp) -> Result<Value, RuleError> {
        let here = |kind: RuleErrorKind| kind.at(&formula.span);
        self.spend(1).map_err(here)?;
        match &formula.kind {
            FormulaKind::Constant(value) => Ok(value.clone()),
            FormulaKind::Attribute(reference) => {
                look_up(reference).ok_or_else(|| here(RuleErrorKind::Circular))
            }
            FormulaKind::Negative(operand) => {
                let number = self.number(operand, look_up)?;
                self.spend(words(&number)).map_err(here)?;
                Ok(Value::Number(number.negated()))
            }
            FormulaKind::Not(operand) => Ok(Value::Boolean(!self.truth(operand, look_up)?)),
            FormulaKind::Binary {
                operator,
                left,
                right,
            } => self.binary(formula, *operator, [left, right], look_up),
            FormulaKind::If {
                condition,
                then,
                otherwise,
            } => {
                let holds = self.truth(condition, look_up)?;
                self.value(if holds { then } else { otherwise }, look_up)
            }
            FormulaKind::Max(arguments) => {
                let numbers = self.numbers(arguments, look_up)?;
                Ok(Value::Number(numbers.into_iter().max().unwrap_or(0.into())))
            }
            FormulaKind::Min(arguments) => {
                let numbers = self.numbers(arguments, look_up)?;
                Ok(Value::Number(numbers.into_iter().min().unwrap_or(0.into())))
            }
            FormulaKind::Term { name, arguments } => {
                let mut values = Vec::new();
                for argument in arguments {
                    values.push(self.value(argument, look_up)?);
                }
                Term::new(name, values).map(Value::Term).map_err(here)
            }
        }
    }

    /// Adds a value to what has been printed.
    pub fn print(&mut self, value: &Value, printed: &mut String) -> Result<(), RuleErrorKind> {
        if printed.len() + value.length() > MAX_LENGTH {
            return Err(RuleErrorKind::TooLarge(Type::Text));
        }
        if let Value::Number(number) = value {
            self.spend(quadratic(number))?;
        }
        printed.push_str(&value.to_string());
        Ok(())
    }

    fn binary(
        &mut self,
        formula: &Formula,
        operator: Operator,
        [left, right]: [&Formula; 2],
        look_up: &LookUp,
    ) -> Result<Value, RuleError> {
        let here = |kind: RuleErrorKind| kind.at(&formula.span);
        let operation = match operator {
            // The right side is left alone where the left decides, so `x != 0 and 1 / x < 2` is safe.
            Operator::Or => {
                let either = self.truth(left, look_up)? || self.truth(right, look_up)?;
                return Ok(Value::Boolean(either));
            }
            Operator::And => {
                let both = self.truth(left, look_up)? && self.truth(right, look_up)?;
                return Ok(Value::Boolean(both));
            }
            Operator::Join => {
                let first = self.text(left, look_up)?;
                let second = self.text(right, look_up)?;
                return first.joined(&second).map(Value::Text).map_err(here);
            }
            Operator::Equal | Operator::Unequal => {
                let is_equal = self.are_equal(left, right, look_up)?;
                return Ok(Value::Boolean(is_equal == (operator == Operator::Equal)));
            }
            Operator::Less => return self.compare(left, right, Ordering::is_lt, look_up),
            Operator::AtMost => return self.compare(left, right, Ordering::is_le, look_up),
            Operator::Greater => return self.compare(left, right, Ordering::is_gt, look_up),
            Operator::AtLeast => return self.compare(left, right, Ordering::is_ge, look_up),
            Operator::Add => Number::plus,
            Operator::Subtract => Number::minus,
            Operator::Multiply => Number::times,
            Operator::Divide => Number::divided_by,
            Operator::Modulo => Number::modulo,
            Operator::Power => Number::to_the,
        };

        let first = self.number(left, look_up)?;
        let second = self.number(right, look_up)?;
        let result = operation(&first, &second).map_err(here)?;
        let is_on_fractions =
            operator == Operator::Divide || !first.is_whole() || !second.is_whole();
        if is_on_fractions {
            self.spend(quadratic(&first) + quadratic(&second))
                .map_err(here)?;
        }
        self.spend(words(&first).max(words(&second)).max(words(&result)))
            .map_err(here)?;
        Ok(Value::Number(result))
    }

    /// A term may be compared with anything, since a type such as `array(2, 'int')` stands beside `'int'`.
    fn are_equal(
        &mut self,
        left: &Formula,
        right: &Formula,
        look_up: &LookUp,
    ) -> Result<bool, RuleError> {
        let first = self.value(left, look_up)?;
        let second = self.value(right, look_up)?;
        let types = [first.type_of(), second.type_of()];
        if types[0] != types[1] && !types.contains(&Type::Term) {
            return Err(wrong_type(first.type_of(), &second, right));
        }
        let work = first.length().min(second.length());
        self.spend(work).map_err(|kind| kind.at(&right.span))?;
        Ok(first == second)
    }

    /// Numbers are compared by size, and texts as in a dictionary.
    fn compare(
        &mut self,
        left: &Formula,
        right: &Formula,
        holds: fn(Ordering) -> bool,
        look_up: &LookUp,
    ) -> Result<Value, RuleError> {
        let first = self.value(left, look_up)?;
        let second = self.value(right, look_up)?;
        let work = first.length() + second.length();
        self.spend(work).map_err(|kind| kind.at(&right.span))?;
        let ordering = match (&first, &second) {
            (Value::Number(first), Value::Number(second)) => first.cmp(second),
            (Value::Text(first), Value::Text(second)) => first.chars().cmp(second.chars()),
            (Value::Number(_) | Value::Text(_), _) => {
                return Err(wrong_type(first.type_of(), &second, right));
            }
            _ => return Err(wrong_type(Type::Number, &first, left)),
        };
        Ok(Value::Boolean(holds(ordering)))
    }

    fn number(&mut self, formula: &Formula, look_up: &LookUp) -> Result<Number, RuleError> {
        match self.value(formula, look_up)? {
            Value::Number(number) => Ok(number),
            other => Err(wrong_type(Type::Number, &other, formula)),
        }
    }

    fn numbers(
        &mut self,
        formulas: &[Formula],
        look_up: &LookUp,
    ) -> Result<Vec<Number>, RuleError> {
        let mut numbers = Vec::new();
        for formula in formulas {
            let number = self.number(formula, look_up)?;
            self.spend(words(&number))
                .map_err(|kind| kind.at(&formula.span))?;
            numbers.push(number);
        }
        Ok(numbers)
    }

    fn truth(&mut self, formula: &Formula, look_up: &LookUp) -> Result<bool, RuleError> {
        match self.value(formula, look_up)? {
            Value::Boolean(truth) => Ok(truth),
            other => Err(wrong_type(Type::Boolean, &other, formula)),
        }
    }

    /// A number stands for its digits, as in `E.code || num.lexval`.
    fn text(&mut self, formula: &Formula, look_up: &LookUp) -> Result<Text, RuleError> {
        match self.value(formula, look_up)? {
            Value::Text(text) => Ok(text),
            Value::Number(number) => {
                self.spend(quadratic(&number))
                    .map_err(|kind| kind.at(&formula.span))?;
                Ok(Text::new(&number.to_string()))
            }
            other => Err(wrong_type(Type::Text, &other, formula)),
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), RuleErrorKind> {
        self.work += work;
        if self.work > MAX_WORK {
            return Err(RuleErrorKind::TooMuchWork);
        }
        Ok(())
    }
}

fn words(number: &Number) -> usize {
    number.bits() as usize / 64 + 1
}

/// The work of reducing a fraction, or of finding its digits.
fn quadratic(number: &Number) -> usize {
    words(number) * words(number)
}

fn wrong_type(wanted: Type, found: &Value, formula: &Formula) -> RuleError {
    let found = found.type_of();
    RuleErrorKind::WrongType { wanted, found }.at(&formula.span)
}
