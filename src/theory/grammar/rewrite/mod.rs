//! Transformations that keep the language: cleaning, normal form, removing left recursion, left factoring.
//!
//! Each works on a `Rewriting`, which keeps every rule that it ever had and why that came and went.

mod clean;
mod history;
mod left;
mod normal;
#[cfg(test)]
mod tests;

pub(crate) use history::{Change, Reason, Rewriting, RuleId};

use super::Grammar;
use crate::theory::limits::{Limits, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Clean,
    NoEpsilon,
    NoUnits,
    NormalForm,
    NoLeftRecursion,
    LeftFactored,
}

pub(crate) fn rewrite(
    grammar: &Grammar,
    goal: Goal,
    limits: &Limits,
) -> Result<Rewriting, Stopped> {
    let mut rewriting = Rewriting::of(grammar, limits);
    match goal {
        Goal::Clean => rewriting.clean()?,
        Goal::NoEpsilon => rewriting.remove_epsilon()?,
        Goal::NoUnits => rewriting.remove_units()?,
        Goal::NormalForm => rewriting.normalise()?,
        Goal::NoLeftRecursion => rewriting.remove_left_recursion()?,
        Goal::LeftFactored => rewriting.left_factor()?,
    }
    rewriting.drop_undefined()?;
    Ok(rewriting)
}

/// Without its useless symbols.
pub(crate) fn cleaned(grammar: &Grammar, limits: &Limits) -> Result<Grammar, Stopped> {
    Ok(rewrite(grammar, Goal::Clean, limits)?.grammar().0)
}
