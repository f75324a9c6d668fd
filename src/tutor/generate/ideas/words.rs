//! What it takes to tell whether a word is in a language, by trying or with the CYK table.

use super::{Ideas, trees};
use crate::lesson::Refusal;
use crate::theory::grammar::{Grammar, Symbol, shape, useful};
use crate::theory::limits::Limits;
use crate::theory::parsing::cyk::{CykCell, CykEntry, CykTable};
use crate::theory::parsing::earley;
use crate::tutor::Setting;
use crate::tutor::generate::Aim;
use crate::tutor::shapes::words;

/// Whether the question's word, in the language or not, has the idea of the level.
pub(in crate::tutor) fn word_suits(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    suits(aim, setting.request.grammar()?, &setting.word()?)
}

pub(in crate::tutor) fn suits(
    aim: &Aim,
    grammar: &Grammar,
    word: &[String],
) -> Result<bool, Refusal> {
    const MOST_TREES: usize = 5;
    let Some(terminals) = grammar.terminals_of(word) else {
        return Ok(false);
    };
    let chart = earley::parse(grammar, &terminals, &aim.limits)?;
    if !chart.accepts() {
        return Ok(of_near_miss(grammar, word, &aim.limits).include_level(aim));
    }
    if chart.count().at_least(MOST_TREES + 1) {
        return Ok(false);
    }
    // The student may find any of the trees, so each must have the idea.
    let most_steps = 5 + 3 * aim.level;
    let all = chart.trees(MOST_TREES, &aim.limits)?;
    Ok(all
        .iter()
        .all(|tree| tree.len() <= most_steps && trees::of_tree(grammar, tree).include_level(aim)))
}

/// A word outside the language starts and ends as words in it do; its whole first half starts one; each two neighbours
/// also stand together in one.
fn of_near_miss(grammar: &Grammar, word: &[String], limits: &Limits) -> Ideas {
    const MOST_WORDS: usize = 400;
    let inside = words::first(grammar, MOST_WORDS, word.len() + 1, limits);
    let starts_one = |length: usize| {
        inside
            .iter()
            .any(|other| other.starts_with(&word[..length]))
    };
    let stands_in_one = |pair: &[String]| {
        let mut pairs = inside.iter().flat_map(|other| other.windows(2));
        pairs.any(|other| other == pair)
    };

    let has_likely_ends =
        !word.is_empty() && starts_one(1) && inside.iter().any(|other| other.last() == word.last());
    let fails_late = has_likely_ends && starts_one(word.len().div_ceil(2));
    // At level 3 a word of the language needs ε, so a grammar without it would give the answer away.
    let looks_right_nearby =
        fails_late && word.windows(2).all(stands_in_one) && !useful::nullable(grammar).is_empty();
    Ideas([has_likely_ends, fails_late, looks_right_nearby])
}

/// No two words can be read off the start symbol's bodies; a nonterminal also nests; some symbol is also nullable.
pub(in crate::tutor) fn of_language(grammar: &Grammar) -> Ideas {
    let is_terminal = |symbol: &Symbol| symbol.terminal().is_some();
    let alternatives = grammar.alternatives(grammar.start()).iter();
    let read_off =
        alternatives.filter(|&&production| grammar.body(production).iter().all(is_terminal));
    let needs_deriving = read_off.count() < 2;
    let nests = needs_deriving && shape::self_embedding(grammar).is_some();
    Ideas([
        needs_deriving,
        nests,
        nests && !useful::nullable(grammar).is_empty(),
    ])
}

/// Enough cells are filled, and one of three symbols or more; a cell above the first row also holds two nonterminals;
/// an entry also comes about in two ways.
pub(in crate::tutor) fn of_cyk(table: &CykTable, word_length: usize) -> Ideas {
    let mut filled = 0;
    let mut longest = 0;
    let mut has_a_shared_cell = false;
    let mut has_two_ways = false;
    for length in 2..=word_length {
        for start in 0..=word_length - length {
            let cell = CykCell { start, length };
            let heads: Vec<_> = table.nonterminals_in(cell).collect();
            if !heads.is_empty() {
                filled += 1;
                longest = length;
            }
            has_a_shared_cell |= heads.len() > 1;
            for head in heads {
                has_two_ways |= table.backpointers(CykEntry::new(head, cell), 2).len() > 1;
            }
        }
    }
    let has_work = filled + 1 >= word_length && longest >= 3;
    Ideas([
        has_work,
        has_work && has_a_shared_cell,
        has_work && has_a_shared_cell && has_two_ways,
    ])
}
