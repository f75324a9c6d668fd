//! Words that are worth trying: short ones of the language, and one whose parse meets a conflict.

use super::ParserTable;
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::conflicts::Conflicts;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, parser};
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::parsing::words::Words;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const LONGEST: usize = 16;
const LISTING_BUDGET: usize = 50_000;
const MOST_SHORT_WORDS: usize = 4;
const MOST_CONFLICTS_TRIED: usize = 10;
const MOST_STATES: usize = 30_000;

type Terminals = Vec<TerminalId>;

#[derive(Clone, Debug, Default)]
pub(crate) struct SuggestedWords {
    pub meeting_conflict: Option<Word>,
    /// Each of another length, the shortest first.
    pub short: Vec<Word>,
}

impl SuggestedWords {
    /// What cannot be found within the limits is left out.
    pub fn of(document: &Document, table: ParserTable, limits: &Limits) -> Self {
        let limits = limits.capped(MOST_STATES);
        let Ok(grammar) = document.as_input().to_grammar(&limits) else {
            return Self::default();
        };
        let Ok(words) = some_words(&grammar, &limits) else {
            return Self::default();
        };
        let meeting_conflict = match table {
            ParserTable::None | ParserTable::Items => None,
            ParserTable::Ll1 => meeting_ll1_conflict(&grammar, &words, &limits),
            ParserTable::Lr(method) => meeting_lr_conflict(&grammar, method, &limits),
        };
        let spell = |word: &Terminals| grammar.spell(word.iter().copied());
        Self {
            meeting_conflict: meeting_conflict.as_ref().map(spell),
            short: most_varied(&words).into_iter().map(spell).collect(),
        }
    }
}

/// The first words of the language, and for each production a shortest word that uses it. The shorter come first.
fn some_words(grammar: &Grammar, limits: &Limits) -> Result<Vec<Terminals>, Stopped> {
    let mut words = Vec::new();
    let mut listing = Words::new(grammar, LISTING_BUDGET);
    while listing.level <= LONGEST
        && let Some(level) = listing.advance(limits)?
    {
        words.extend(level.iter().map(|word| word.to_vec()));
    }

    let shortest = Shortest::of(grammar);
    for (_, production) in grammar.productions() {
        limits.go_on()?;
        if shortest.around(production.head) <= LONGEST {
            let form = shortest.in_context(production.head, production.body.clone());
            words.extend(shortest.word(&form, LONGEST));
        }
    }
    words.sort_by_key(Vec::len);
    Ok(words)
}

/// Of each length, the word with the most different terminals. ε is offered only if there is nothing else.
fn most_varied(words: &[Terminals]) -> Vec<&Terminals> {
    let variety = |word: &Terminals| word.iter().collect::<BTreeSet<_>>().len();
    let mut by_length = BTreeMap::new();
    for word in words {
        let best = by_length.entry(word.len()).or_insert(word);
        if variety(word) > variety(best) {
            *best = word;
        }
    }
    if by_length.len() > 1 {
        by_length.remove(&0);
    }
    by_length.into_values().take(MOST_SHORT_WORDS).collect()
}

fn meeting_ll1_conflict(
    grammar: &Grammar,
    words: &[Terminals],
    limits: &Limits,
) -> Option<Terminals> {
    let table = Ll1Table::of(grammar, &Sets::of(grammar));
    if table.conflicts.is_empty() {
        return None;
    }
    for word in words {
        let run = table.parse(grammar, word, |_| None, limits).ok()?;
        if !run.conflicts_met.is_empty() {
            return Some(word.clone());
        }
    }
    None
}

fn meeting_lr_conflict(
    grammar: &Arc<Grammar>,
    method: LrMethod,
    limits: &Limits,
) -> Option<Terminals> {
    let table = Arc::new(ParseTable::build(grammar, method, limits).ok()?);
    let conflicts = Conflicts::of(&table, limits).ok()?;
    for conflict in conflicts.explanations.iter().take(MOST_CONFLICTS_TRIED) {
        // A word with two trees shows the most. Else any word will do that takes one of the cell's actions.
        let mut examples = Vec::new();
        examples.extend(
            conflict
                .ambiguity
                .as_ref()
                .map(|parses| parses.first.clone()),
        );
        let (state, terminal) = conflict.cell;
        for action in table.cell(state, terminal.into()) {
            examples.extend(conflicts.example(conflict.cell, action));
        }

        // Precedence may lead the parser elsewhere, so each word is tried.
        for example in examples {
            let run = parser::parse(grammar, table.as_ref(), &example.word, |_| None, limits);
            if !run.ok()?.forks.is_empty() {
                return Some(example.word);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::read;
    use crate::theory::testing::{grammar, language};

    #[test]
    fn the_words_are_in_the_language_and_one_meets_the_conflict() {
        let limits = Limits::default();
        for text in [
            "S -> i S | i S e S | o",
            "E -> E + E | n",
            "S -> A a; A -> a | ",
        ] {
            let grammar = grammar(text);
            let document = Document::Grammar(grammar.clone());
            let suggested = SuggestedWords::of(&document, ParserTable::Lr(LrMethod::Slr), &limits);
            let language = language(&grammar, 7);
            assert!(suggested.short.len() >= 2);
            assert!(suggested.short.iter().all(|word| language.contains(word)));

            let word = grammar
                .terminals_of(&suggested.meeting_conflict.unwrap())
                .unwrap();
            let table = ParseTable::build(&grammar, LrMethod::Slr, &limits).unwrap();
            let run = parser::parse(&grammar, &table, &word, |_| None, &limits).unwrap();
            assert!(!run.forks.is_empty(), "{text}");

            let suggested = SuggestedWords::of(&document, ParserTable::Ll1, &limits);
            let word = grammar
                .terminals_of(&suggested.meeting_conflict.unwrap())
                .unwrap();
            let table = Ll1Table::of(&grammar, &Sets::of(&grammar));
            let run = table.parse(&grammar, &word, |_| None, &limits).unwrap();
            assert!(!run.conflicts_met.is_empty(), "{text}");
        }
    }

    #[test]
    fn an_expression_has_words_too() {
        let document = read("(ab)*").unwrap().document;
        let suggested = SuggestedWords::of(&document, ParserTable::None, &Limits::default());
        assert_eq!(
            suggested.short[..2],
            [vec!["a", "b"], vec!["a", "b", "a", "b"]]
        );
    }
}
