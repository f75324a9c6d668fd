//! The words of a grammar's language, for evidence and for examples.

use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::parsing::earley;
use crate::theory::parsing::words::Words;

/// No if it cannot be decided within the limits.
pub(crate) fn derives(grammar: &Grammar, word: &[String], limits: &Limits) -> bool {
    let Some(word) = grammar.terminals_of(word) else {
        return false;
    };
    earley::parse(grammar, &word, limits).is_ok_and(|chart| chart.accepts())
}

/// The first words of a language, the shorter first. Those of one length come together, so there may be more than wanted.
pub(crate) fn first(
    grammar: &Grammar,
    wanted: usize,
    longest: usize,
    limits: &Limits,
) -> Vec<Word> {
    const BUDGET: usize = 300_000;
    let mut words = Words::new(grammar, BUDGET);
    let mut found = Vec::new();
    while found.len() < wanted
        && words.level <= longest
        && let Ok(Some(level)) = words.advance(limits)
    {
        found.extend(level.iter().map(|word| grammar.spell(word.iter().copied())));
    }
    found
}
