//! The automaton read backwards: from an item to the items that brought it into its state.
//!
//! There are two ways back. An item A → α X • β came from A → α • X β in a predecessor of its state. An item
//! A → • γ came by closure, from a *parent* B → α • A β in the same state.

use super::both::{Both, Rival};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::table::ActionCell;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Backwards<'a> {
    pub automaton: &'a Automaton,
    /// For the states met so far, the items with a nonterminal after the dot, sorted by it.
    waiting: FxHashMap<StateId, Vec<Waiting>>,
}

/// An item, and the nonterminal after its dot.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    nonterminal: NonterminalId,
    item: Item,
}

/// Two items of one state, whose lookahead is being traced. An item is dropped once its source is found.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Traced {
    state: StateId,
    items: Both<Option<Item>>,
}

impl Traced {
    fn with(mut self, rival: Rival, item: Option<Item>) -> Self {
        self.items[rival] = item;
        self
    }
}

impl<'a> Backwards<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            waiting: FxHashMap::default(),
        }
    }

    pub fn grammar(&self) -> &'a Grammar {
        &self.automaton.grammar
    }

    /// The items of a state that have the dot before this nonterminal.
    pub fn waiting_for(
        &mut self,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = Item> {
        let automaton = self.automaton;
        let sorted = self
            .waiting
            .entry(state)
            .or_insert_with(|| waiting_in(automaton, state));
        let first = sorted.partition_point(|waiting| waiting.nonterminal < nonterminal);
        sorted[first..]
            .iter()
            .take_while(move |waiting| waiting.nonterminal == nonterminal)
            .map(|waiting| waiting.item)
    }

    /// Whether some one path into the state gives both items the cell's terminal as a lookahead. That is whether
    /// they clash in an LR(1) state, found without the LR(1) automaton.
    pub fn share_lookahead(&mut self, (state, terminal): ActionCell, items: Both<Item>) -> bool {
        let start = Traced {
            state,
            items: items.map(|&item| Some(item)),
        };
        let mut seen = FxHashSet::from_iter([start]);
        let mut work_list = vec![start];
        while let Some(traced) = work_list.pop() {
            if traced.items.first.is_none() && traced.items.second.is_none() {
                return true;
            }
            for earlier in self.one_step_back(traced, terminal) {
                let is_new = seen.insert(earlier);
                if is_new {
                    work_list.push(earlier);
                }
            }
        }
        false
    }

    fn one_step_back(&mut self, traced: Traced, terminal: TerminalId) -> Vec<Traced> {
        // An item that came by closure is traced within the state first.
        for rival in Rival::BOTH {
            if let Some(item) = traced.items[rival]
                && item.dot() == 0
            {
                return self.back_to_parents(traced, rival, item, terminal);
            }
        }

        // Kernel items go back together, which keeps them on one path.
        let items = traced.items.map(|&item| item.and_then(Item::retreated));
        let predecessors = self.automaton.predecessors(traced.state).iter();
        predecessors.map(|&state| Traced { state, items }).collect()
    }

    /// Each way in which one rival's item, A → • γ, may have got the terminal as a lookahead.
    fn back_to_parents(
        &mut self,
        traced: Traced,
        rival: Rival,
        item: Item,
        terminal: TerminalId,
    ) -> Vec<Traced> {
        let grammar = self.grammar();
        let sets = &self.automaton.sets;
        let mut earlier = Vec::new();

        // S' → • S has the end marker from the start.
        if item == Item::START && terminal == grammar.end() {
            earlier.push(traced.with(rival, None));
        }

        // A parent B → α • A β gives it FIRST(β), and hands on its own lookaheads if β is nullable.
        for parent in self.waiting_for(traced.state, grammar.head(item.production)) {
            let beta = parent.beyond(grammar);
            if sets.first_of(beta).contains(terminal) {
                earlier.push(traced.with(rival, None));
            } else if sets.is_nullable(beta) {
                earlier.push(traced.with(rival, Some(parent)));
            }
        }
        earlier
    }
}

/// The items of a state that have the dot before a nonterminal, sorted by it.
fn waiting_in(automaton: &Automaton, state: StateId) -> Vec<Waiting> {
    let mut waiting = Vec::new();
    for (item, _) in automaton.closure(state).iter() {
        if let Some(Symbol::Nonterminal(nonterminal)) = item.next(&automaton.grammar) {
            waiting.push(Waiting { nonterminal, item });
        }
    }
    waiting.sort_unstable();
    waiting
}
