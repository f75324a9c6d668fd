//! Where a lookahead came from. It is found again on demand, by a search backwards, so no automaton stores it.
//!
//! The search is breadth first. Each answer is thus nearer to the lookahead's birth than the question, and
//! following the answers never goes in a circle, even among merged states.

use super::StateId;
use super::automaton::Automaton;
use super::closure::Closure;
use super::item::Item;
use crate::theory::grammar::{Symbol, TerminalId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// How an item got a lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provenance {
    /// It is the end marker of the very first item.
    Start,
    /// The item had it in `parent`, before the dot moved.
    Moved { parent: StateId, before: Item },
    /// It is in FIRST(β) of `cause`, an item of the same state.
    Follows { cause: Item },
    /// `cause`, an item of the same state, has it, and its β is nullable.
    Inherited { cause: Item },
}

/// The first step on a shortest way back to where the lookahead was born.
pub(crate) fn provenance(
    automaton: &Automaton,
    state: StateId,
    item: Item,
    terminal: TerminalId,
) -> Option<Provenance> {
    let mut search = BackwardSearch {
        automaton,
        terminal,
        closures: FxHashMap::default(),
    };
    let asked = Holder { state, item };
    let mut seen = FxHashSet::from_iter([asked]);
    // Each holder waits with the first step of the way that led to it. The one asked about has none.
    let mut queue = VecDeque::from([(asked, None::<Provenance>)]);

    while let Some((holder, first_step)) = queue.pop_front() {
        for step in search.steps_back(holder) {
            let first_step = first_step.unwrap_or(step);
            let earlier = match step {
                Provenance::Start | Provenance::Follows { .. } => return Some(first_step),
                Provenance::Moved { parent, before } => Holder {
                    state: parent,
                    item: before,
                },
                Provenance::Inherited { cause } => Holder {
                    state: holder.state,
                    item: cause,
                },
            };
            if seen.insert(earlier) {
                queue.push_back((earlier, Some(first_step)));
            }
        }
    }
    None
}

/// An item of a state that has the lookahead.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Holder {
    state: StateId,
    item: Item,
}

struct BackwardSearch<'a> {
    automaton: &'a Automaton,
    terminal: TerminalId,
    /// The closures made so far, since the search comes back to the same states.
    closures: FxHashMap<StateId, Closure>,
}

impl BackwardSearch<'_> {
    /// The ways in which the holder can have got the lookahead.
    fn steps_back(&mut self, holder: Holder) -> Vec<Provenance> {
        if holder.item == Item::START {
            return vec![Provenance::Start];
        }
        match holder.item.retreated() {
            Some(before) => self.steps_over_moves(holder.state, before),
            None => self.steps_within_closure(holder),
        }
    }

    /// A kernel item has what it had in any state that moves here.
    fn steps_over_moves(&mut self, state: StateId, before: Item) -> Vec<Provenance> {
        let automaton = self.automaton;
        let terminal = self.terminal;
        let mut steps = Vec::new();
        for &parent in automaton.predecessors(state) {
            let closure = self.closure(parent);
            if let Some(position) = closure.position(before)
                && closure.lookahead(position).terminals.contains(terminal)
            {
                steps.push(Provenance::Moved { parent, before });
            }
        }
        steps
    }

    /// B → • γ has FIRST(βΔ) of each A → α • B β, Δ in its state.
    fn steps_within_closure(&mut self, holder: Holder) -> Vec<Provenance> {
        let Automaton { grammar, sets, .. } = self.automaton;
        let terminal = self.terminal;
        let head = Symbol::from(grammar.head(holder.item.production));
        let mut steps = Vec::new();
        for (cause, delta) in self.closure(holder.state).iter() {
            if cause.next(grammar) != Some(head) {
                continue;
            }
            let beta = cause.beyond(grammar);
            if sets.first_of(beta).contains(terminal) {
                // The lookahead is born here, and no way back is shorter.
                return vec![Provenance::Follows { cause }];
            }
            if sets.is_nullable(beta) && delta.terminals.contains(terminal) {
                steps.push(Provenance::Inherited { cause });
            }
        }
        steps
    }

    fn closure(&mut self, state: StateId) -> &Closure {
        self.closures
            .entry(state)
            .or_insert_with(|| self.automaton.closure(state))
    }
}
