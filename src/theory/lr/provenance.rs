//! Where a lookahead came from. It is found again on demand, by a search backwards, so no automaton stores it.
//!
//! The search is breadth first. Each answer is thus nearer to the lookahead's birth than the question, and
//! following the answers never goes in a circle, even among merged states.

use super::StateId;
use super::automaton::Automaton;
use super::item::Item;
use crate::theory::grammar::TerminalId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// The end marker of the very first item.
    Start,
    /// It was there before the dot moved.
    Moved(StateId, Item),
    /// It is in FIRST(β) of this item of the same state.
    Follows(Item),
    /// This item of the same state has it, and its β is nullable.
    Inherited(Item),
}

pub(crate) fn source_of_lookahead(
    automaton: &Automaton,
    state: StateId,
    item: Item,
    terminal: TerminalId,
) -> Option<Source> {
    let (grammar, sets) = (&automaton.grammar, &automaton.sets);
    let mut closures = FxHashMap::default();
    let mut seen = FxHashSet::from_iter([(state, item)]);
    let mut queue = VecDeque::from([(state, item, None)]);
    while let Some((state, item, first_step)) = queue.pop_front() {
        if item == Item::START {
            return Some(first_step.unwrap_or(Source::Start));
        }
        let mut earlier = Vec::new();
        if let Some(before) = item.retreated() {
            for &parent in automaton.predecessors(state) {
                let closure = closures
                    .entry(parent)
                    .or_insert_with(|| automaton.closure(parent));
                let holds = closure
                    .position(before)
                    .is_some_and(|at| closure.lookahead(at).terminals.contains(terminal));
                earlier.extend(holds.then_some((parent, before, Source::Moved(parent, before))));
            }
        } else {
            let head = grammar.head(item.production).into();
            let closure = closures
                .entry(state)
                .or_insert_with(|| automaton.closure(state));
            for (cause, own) in closure
                .iter()
                .filter(|(cause, _)| cause.next(grammar) == Some(head))
            {
                if sets.first_of(cause.beyond(grammar)).contains(terminal) {
                    return Some(first_step.unwrap_or(Source::Follows(cause)));
                }
                let passes =
                    sets.vanishes(cause.beyond(grammar)) && own.terminals.contains(terminal);
                earlier.extend(passes.then_some((state, cause, Source::Inherited(cause))));
            }
        }
        let unseen = earlier
            .into_iter()
            .filter(|&(state, item, _)| seen.insert((state, item)));
        queue.extend(unseen.map(|(state, item, step)| (state, item, first_step.or(Some(step)))));
    }
    None
}
