//! The search for a shortest word with two trees. Ambiguity cannot be decided, so finding none proves nothing about
//! longer words.

use super::Words;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};

const LONGEST_WORD: usize = 300;

pub(crate) enum Ambiguity {
    Word(Vec<TerminalId>),
    /// No word shorter than this has two trees.
    NoneBelow(usize),
}

pub(crate) fn shortest_ambiguous(
    grammar: &Grammar,
    budget: usize,
    limits: &Limits,
) -> Result<Ambiguity, Stopped> {
    let mut words = Words::new(grammar, budget);
    while words.level <= LONGEST_WORD {
        let is_out_of_budget = words.advance(limits)?.is_none();
        // A word counts even if its level was not finished, since all the shorter levels were.
        if let Some(word) = words.ambiguous {
            return Ok(Ambiguity::Word(word));
        }
        if is_out_of_budget {
            break;
        }
    }
    Ok(Ambiguity::NoneBelow(words.level))
}
