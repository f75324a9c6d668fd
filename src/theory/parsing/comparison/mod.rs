//! Whether two grammars have the same language. In general that cannot be decided, so the answer says how sure it is.
//!
//! Three ways are tried in turn: regular grammars are compared as automata; grammars of the same shape are equivalent;
//! and otherwise their words are compared length by length. Where that leaves it open, `compare_long_words` tests further.

mod long_words;
mod same_shape;
mod word_by_word;

use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::{Goal, cleaned, rewrite};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::linear::{side, to_automaton};
use same_shape::have_same_shape;
use word_by_word::compare_words;

pub(crate) use long_words::{LongWords, compare_long_words};

/// A grammar with more productions is not put in normal form just to be compared.
const MOST_PRODUCTIONS_TO_CONVERT: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    /// They are one grammar but for names, at least once both are in normal form.
    SameShape,
    /// Both are regular, and their automata are equivalent.
    Regular,
    /// Both languages are finite, and all their words were compared.
    Finite,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Same(Proof),
    /// A shortest word of just one, and whether that is the first.
    Differ(Word, bool),
    /// They have the same words of every length below this.
    AgreeBelow(usize),
}

/// `budget` is the work that listing the words of each grammar may take.
pub(crate) fn compare(
    first: &Grammar,
    second: &Grammar,
    budget: usize,
    limits: &Limits,
) -> Result<Comparison, Stopped> {
    // Useless symbols do not change a language, but they would hide that a grammar is regular or finite.
    let first = cleaned(first, limits)?;
    let second = cleaned(second, limits)?;

    if let Some(comparison) = compare_as_automata(&first, &second, limits)? {
        return Ok(comparison);
    }

    if have_same_shape(&first, &second) {
        return Ok(Comparison::Same(Proof::SameShape));
    }
    if let Some(first_normal) = normal_form(&first, limits)?
        && let Some(second_normal) = normal_form(&second, limits)?
        && have_same_shape(&first_normal, &second_normal)
    {
        return Ok(Comparison::Same(Proof::SameShape));
    }

    compare_words(&first, &second, budget, limits)
}

/// None unless both grammars are regular, and their automata small enough to compare.
fn compare_as_automata(
    first: &Grammar,
    second: &Grammar,
    limits: &Limits,
) -> Result<Option<Comparison>, Stopped> {
    let (Some(first_side), Some(second_side)) = (side(first), side(second)) else {
        return Ok(None);
    };
    let first_automaton = to_automaton(first, first_side, limits)?.automaton;
    let second_automaton = to_automaton(second, second_side, limits)?.automaton;

    match difference(&first_automaton, &second_automaton, limits) {
        Ok(None) => Ok(Some(Comparison::Same(Proof::Regular))),
        Ok(Some(word)) => {
            let is_in_first = first_automaton.accepts(&word);
            Ok(Some(Comparison::Differ(word, is_in_first)))
        }
        Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
        Err(Stopped::States(_) | Stopped::Size { .. }) => Ok(None),
    }
}

/// None if the grammar or its normal form is too large.
fn normal_form(grammar: &Grammar, limits: &Limits) -> Result<Option<Grammar>, Stopped> {
    if grammar.production_count() > MOST_PRODUCTIONS_TO_CONVERT {
        return Ok(None);
    }
    match rewrite(grammar, Goal::NormalForm, limits) {
        Ok(rewriting) => {
            let normal = rewriting.snapshot().grammar;
            Ok(Some(normal))
        }
        Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
        Err(Stopped::States(_) | Stopped::Size { .. }) => Ok(None),
    }
}
