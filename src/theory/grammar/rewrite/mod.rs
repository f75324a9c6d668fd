//! Transformations that keep the language: cleaning, normal form, removing left recursion, left factoring.
//!
//! Each has a file of its own and works on a `Rewriting`, which keeps every rule that it ever had, and why that rule
//! was added and removed. A "rule" here is a production at any stage of that history.

mod chomsky;
mod clean;
mod epsilon;
mod history;
mod left_corners;
mod left_factoring;
mod left_recursion;
mod reason;
#[cfg(test)]
mod tests;
mod trace;
mod units;

pub(crate) use history::{GrammarChange, Rewriting, RuleId};
pub(crate) use reason::Reason;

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
    rewrite_language(grammar, goal, EmptyWord::Keep, limits)
}

/// What becomes of the empty word when ε-productions are removed. Some books ask only for the language less ε.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EmptyWord {
    Keep,
    Drop,
}

pub(crate) fn rewrite_language(
    grammar: &Grammar,
    goal: Goal,
    empty_word: EmptyWord,
    limits: &Limits,
) -> Result<Rewriting, Stopped> {
    let mut rewriting = Rewriting::of(grammar, limits);
    rewriting.empty_word = empty_word;
    match goal {
        Goal::Clean => rewriting.clean()?,
        Goal::NoEpsilon => rewriting.remove_epsilon_productions()?,
        Goal::NoUnits => rewriting.remove_unit_productions()?,
        Goal::NormalForm => rewriting.convert_to_chomsky_normal_form()?,
        Goal::NoLeftRecursion => rewriting.remove_left_recursion()?,
        Goal::LeftFactored => rewriting.left_factor()?,
    }
    // A transformation can take a nonterminal's last production, and the result must not use that nonterminal.
    rewriting.remove_undefined_repeatedly()?;
    Ok(rewriting)
}

/// The grammar without its useless symbols.
pub(crate) fn cleaned(grammar: &Grammar, limits: &Limits) -> Result<Grammar, Stopped> {
    let rewriting = rewrite(grammar, Goal::Clean, limits)?;
    Ok(rewriting.snapshot().grammar)
}
