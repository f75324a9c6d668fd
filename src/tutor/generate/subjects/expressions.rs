//! Random regular expressions.

use super::TERMINALS;
use crate::notation;
use crate::notation::Document;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, Operation};
use crate::tutor::generate::regular::{
    Repeated, has_a_trivial_language, has_an_idle_star, has_an_idle_symbol,
};
use crate::tutor::generate::{Aim, Dice, Drawn};

/// An expression while it is drawn.
enum DrawnExpression {
    Symbol(&'static str),
    Union(Box<DrawnExpression>, Box<DrawnExpression>),
    /// Two or more factors, none of which is a concatenation itself.
    Concatenation(Vec<DrawnExpression>),
    Star(Box<DrawnExpression>),
}

impl DrawnExpression {
    /// No union is in a union, and no star is directly on a star.
    fn draw(dice: &mut Dice, leaves: usize) -> Self {
        let term = if leaves == 1 {
            Self::Symbol(TERMINALS[dice.pick(&[0, 0, 1, 1, 2]).unwrap_or(0)])
        } else {
            let share = dice.between(1, leaves - 1);
            let left = Self::draw(dice, share);
            let right = Self::draw(dice, leaves - share);
            let may_unite = left.symbols() != right.symbols()
                && !left.has(Self::is_union)
                && !right.has(Self::is_union);
            if may_unite && dice.percent(40) {
                Self::Union(Box::new(left), Box::new(right))
            } else {
                let mut factors = left.into_factors();
                factors.extend(right.into_factors());
                Self::Concatenation(factors)
            }
        };
        if dice.percent(22) {
            return Self::Star(Box::new(term));
        }
        term
    }

    fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Concatenation(factors) => factors,
            factor => vec![factor],
        }
    }

    fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Symbol(_) => Vec::new(),
            Self::Union(left, right) => vec![left, right],
            Self::Concatenation(factors) => factors.iter().collect(),
            Self::Star(operand) => vec![operand],
        }
    }

    /// Its leaves, from left to right.
    fn symbols(&self) -> Vec<&'static str> {
        if let Self::Symbol(symbol) = *self {
            return vec![symbol];
        }
        self.operands()
            .into_iter()
            .flat_map(Self::symbols)
            .collect()
    }

    /// Whether the test holds of it, or of some part of it.
    fn has(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.operands().into_iter().any(|operand| operand.has(test))
    }

    fn is_union(&self) -> bool {
        matches!(self, Self::Union(..))
    }

    fn is_concatenation(&self) -> bool {
        matches!(self, Self::Concatenation(_))
    }

    fn text(&self) -> String {
        match self {
            Self::Symbol(symbol) => (*symbol).to_owned(),
            Self::Union(left, right) => format!("({}|{})", left.text(), right.text()),
            Self::Concatenation(factors) => factors.iter().map(Self::text).collect(),
            Self::Star(operand) => format!("({})*", operand.text()),
        }
    }
}

/// An expression with a union, a concatenation and the stars that the level asks for. Each symbol and star is needed.
pub(in crate::tutor) fn given_expression(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let term = DrawnExpression::draw(dice, 3 + aim.level);
    if !term.has(DrawnExpression::is_union) || !term.has(DrawnExpression::is_concatenation) {
        return None;
    }
    let Document::Expression(expression) = notation::read(&term.text()).ok()?.document else {
        return None;
    };
    let stars = expression
        .parts
        .iter()
        .filter(|part| matches!(part, Operation::Star(_)));
    let suits = expression.alphabet.iter().take(2).eq(&TERMINALS[..2])
        && (1..=1 + aim.level.div_ceil(2)).contains(&stars.count())
        && Repeated::in_expression(&expression).suits(aim);
    if !suits {
        return None;
    }

    let limits = &aim.limits;
    let is_flawed = has_a_trivial_language(&automaton_of(&expression, limits).ok()?, limits)
        .ok()?
        || has_an_idle_symbol(&expression, limits).ok()?
        || has_an_idle_star(&expression, limits).ok()?;
    (!is_flawed).then(|| Drawn::new(Document::Expression(expression)))
}

pub(in crate::tutor) fn has_star(expression: &Expression) -> bool {
    expression
        .parts
        .iter()
        .any(|part| matches!(part, Operation::Star(_)))
}

/// How many symbols and ε's it has.
pub(in crate::tutor) fn leaves(expression: &Expression) -> usize {
    let epsilons = expression
        .parts
        .iter()
        .filter(|part| matches!(part, Operation::Epsilon));
    expression.leaves() + epsilons.count()
}
