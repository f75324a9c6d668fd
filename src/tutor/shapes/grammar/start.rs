//! Which nonterminal of an answer is its start symbol. Productions may come in any order, so it need not head the first.

use super::agrees;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, useful};
use crate::theory::limits::Limits;

const MOST_STARTS: usize = 4;

pub(crate) fn starting_at(grammar: &Grammar, start: NonterminalId) -> Grammar {
    let mut draft = Draft::with_symbols_of(grammar);
    for (_, production) in grammar.productions() {
        draft.add(production.head, production.body.clone());
    }
    draft.finish(start)
}

/// The answer with another start symbol than its first head, if that is what must be meant.
pub(super) fn with_likelier_start(
    answer: &Grammar,
    key: &Grammar,
    limits: &Limits,
) -> Option<Grammar> {
    let first = answer.name(answer.start());
    let of_key = key.name(key.start());
    let usual = of_key.trim_end_matches(['0', '\'']);
    let uses = answer.uses();

    // Another start has a start's name or is in no body, and it leads to the first head.
    let could_start = |&symbol: &NonterminalId| {
        [of_key, usual, "S"].contains(&answer.name(symbol)) || uses[symbol.index()].is_empty()
    };
    let mut others = Vec::new();
    for start in answer
        .nonterminals()
        .skip(1)
        .filter(could_start)
        .take(MOST_STARTS)
    {
        let other = starting_at(answer, start);
        let reachable = useful::reachable(&other);
        if other
            .symbol(first)
            .is_some_and(|first| reachable.contains(first))
        {
            others.push((start, other));
        }
    }
    if others.is_empty() || agrees(answer, key, limits) {
        return None;
    }
    if let Some((_, fitting)) = others.iter().find(|(_, other)| agrees(other, key, limits)) {
        return Some(fitting.clone());
    }

    // None has the language, so the evidence is about one that stands above the first head.
    if first == usual || first == of_key {
        return None;
    }
    let below_first = useful::reachable(answer);
    let (_, above) = others
        .into_iter()
        .find(|&(start, _)| !below_first.contains(start))?;
    Some(above)
}
