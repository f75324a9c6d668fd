//! The construction as the textbook gives it: `closure`, `goto`, and the `collection` of states made from the two.
//!
//! Lessons step through this form. `tuned` makes the same states in the same order, at any size.
//!
//! States are numbered breadth first, a state's moves go in the order that symbols first follow a dot, a kernel keeps
//! its parent's order, and a closure grows as a queue. That gives the textbook's numbers.

use super::StateId;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::lr::item::{Item, Lookahead, VariableId};
use crate::theory::observer::Observer;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::VecDeque;
use std::ops::Range;

/// Items in the order in which they came, each with its lookaheads.
pub(crate) type TextbookItemSet = IndexMap<Item, Lookahead, FxBuildHasher>;

/// The three constructions differ only in what an item's lookaheads are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LrConstruction {
    /// Items have no lookaheads.
    Lr0,
    /// Lookaheads are terminals, and kernels that differ in them make different states.
    Lr1,
    /// The LR(0) states, with a variable for the lookaheads of each kernel item.
    Symbolic,
}

impl LrConstruction {
    /// The lookaheads of S' → • S. Only the end of the input follows a whole word.
    pub(super) fn first_lookahead(self, grammar: &Grammar) -> Lookahead {
        match self {
            Self::Lr1 => grammar.no_terminals().with([grammar.end()]).into(),
            Self::Lr0 | Self::Symbolic => Lookahead::default(),
        }
    }
}

/// Working A → α • B β, Δ changed the items of B. Items are named by their positions in the closure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Worked {
    /// The item that was worked.
    pub cause: usize,
    /// Δ: the cause's lookaheads at that moment.
    pub delta: Lookahead,
    /// FIRST(βΔ).
    pub passed: Lookahead,
    /// The items of B.
    pub targets: Range<usize>,
    /// The targets were added, rather than given more lookaheads.
    pub added: bool,
}

/// One step in the making of a collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// S' → • S became the kernel of the first state.
    Started,
    /// The closure of a state changed, after `earlier` other changes.
    Worked { state: StateId, earlier: u32 },
    /// A move was found. If its target is new, the work on that state's closure comes next.
    Moved {
        from: StateId,
        symbol: Symbol,
        to: StateId,
    },
}

/// The kernel with all the items that it brings in. With no `sets` this is the LR(0) closure.
pub(super) fn closure(
    grammar: &Grammar,
    sets: Option<&Sets>,
    kernel: TextbookItemSet,
    observer: &mut impl Observer<Worked>,
) -> TextbookItemSet {
    let mut items = kernel;
    // An item is in the work list from when it changes until it has passed that change on.
    let mut work_list: VecDeque<Item> = items.keys().copied().collect();

    while let Some(item) = work_list.pop_front() {
        // Only an item A → α • B β, Δ brings anything in.
        let Some(Symbol::Nonterminal(nonterminal)) = item.next(grammar) else {
            continue;
        };
        let delta = items[&item].clone();
        let mut passed = Lookahead::default();
        if let Some(sets) = sets {
            passed.set_to_first(item.beyond(grammar), &delta, sets);
        }

        // It brings in B → • γ, FIRST(βΔ) for each production B → γ.
        let size_before = items.len();
        let mut changed = Vec::new();
        for &production in grammar.alternatives(nonterminal) {
            let brought = Item::new(production, 0);
            let is_there = items.get(&brought).is_some_and(|old| old.covers(&passed));
            if is_there {
                continue;
            }
            items.entry(brought).or_default().unite(&passed);
            changed.push(brought);
            if !work_list.contains(&brought) {
                work_list.push_back(brought);
            }
        }

        // The items of B stand side by side and have the same lookaheads, so all of them changed or none did.
        if let Some(first_changed) = changed.first()
            && let Some(start) = items.get_index_of(first_changed)
            && let Some(cause) = items.get_index_of(&item)
        {
            observer.see(|| Worked {
                cause,
                delta,
                passed,
                targets: start..start + changed.len(),
                added: items.len() > size_before,
            });
        }
    }
    items
}

/// The kernel of τ(P, Y): the items of P that have Y after the dot, with the dot moved over it.
///
/// It is left unclosed. The kernel is enough to tell whether the state is new, and only a new one needs closing.
pub(super) fn goto(grammar: &Grammar, state: &TextbookItemSet, symbol: Symbol) -> TextbookItemSet {
    let mut kernel = TextbookItemSet::default();
    for (item, lookahead) in state {
        if item.next(grammar) == Some(symbol) {
            kernel.insert(item.advanced(), lookahead.clone());
        }
    }
    kernel
}

/// The states of the automaton, by number. The observer is told the moves.
///
/// It has no limits, so it is only for an automaton that is known to be small.
pub(super) fn collection(
    grammar: &Grammar,
    sets: &Sets,
    construction: LrConstruction,
    observer: &mut impl Observer<Event>,
) -> Vec<TextbookItemSet> {
    let mut collected = Collected::new(grammar, sets, construction);

    // The first state is the closure of S' → • S.
    let start = TextbookItemSet::from_iter([(Item::START, construction.first_lookahead(grammar))]);
    observer.see(|| Event::Started);
    collected.close_and_add(start, observer);

    // The states before `from` have all their moves. New states join at the end, and get theirs in turn.
    let mut from = StateId::FIRST;
    while from.index() < collected.states.len() {
        for symbol in symbols_after_dots(grammar, &collected.states[from.index()]) {
            let kernel = goto(grammar, &collected.states[from.index()], symbol);
            if let Some(to) = collected.state_with(&kernel) {
                observer.see(|| Event::Moved { from, symbol, to });
            } else {
                let to = collected.next_number();
                observer.see(|| Event::Moved { from, symbol, to });
                collected.close_and_add(kernel, observer);
            }
        }
        from = StateId::new(from.index() + 1);
    }
    collected.states
}

/// The symbols on which a state moves, in the order that they first follow a dot.
fn symbols_after_dots(
    grammar: &Grammar,
    state: &TextbookItemSet,
) -> IndexSet<Symbol, FxBuildHasher> {
    state.keys().filter_map(|item| item.next(grammar)).collect()
}

/// The states that are made so far.
struct Collected<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    construction: LrConstruction,
    states: Vec<TextbookItemSet>,
    by_kernel: FxHashMap<KernelKey, StateId>,
    variables_used: usize,
}

/// A kernel in a form that is equal exactly when the state is the same.
type KernelKey = Vec<(Item, Lookahead)>;

impl<'a> Collected<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets, construction: LrConstruction) -> Self {
        Self {
            grammar,
            sets,
            construction,
            states: Vec::new(),
            by_kernel: FxHashMap::default(),
            variables_used: 0,
        }
    }

    fn next_number(&self) -> StateId {
        StateId::new(self.states.len())
    }

    fn state_with(&self, kernel: &TextbookItemSet) -> Option<StateId> {
        self.by_kernel.get(&self.key(kernel)).copied()
    }

    /// The order of the items never counts, and their lookaheads count only in LR(1).
    fn key(&self, kernel: &TextbookItemSet) -> KernelKey {
        let mut key = Vec::new();
        for (&item, lookahead) in kernel {
            match self.construction {
                LrConstruction::Lr1 => key.push((item, lookahead.clone())),
                LrConstruction::Lr0 | LrConstruction::Symbolic => {
                    key.push((item, Lookahead::default()));
                }
            }
        }
        key.sort_unstable_by_key(|&(item, _)| item);
        key
    }

    fn close_and_add(&mut self, mut kernel: TextbookItemSet, observer: &mut impl Observer<Event>) {
        let state = self.next_number();
        self.by_kernel.insert(self.key(&kernel), state);

        // Later moves may bring this kernel more lookaheads, so a variable stands for each item's whole set.
        if self.construction == LrConstruction::Symbolic {
            for lookahead in kernel.values_mut() {
                *lookahead = VariableId::new(self.variables_used).into();
                self.variables_used += 1;
            }
        }

        let sets = match self.construction {
            LrConstruction::Lr0 => None,
            LrConstruction::Lr1 | LrConstruction::Symbolic => Some(self.sets),
        };
        let mut works = Vec::new();
        let items = closure(self.grammar, sets, kernel, &mut works);
        self.states.push(items);
        for earlier in 0..works.len() as u32 {
            observer.see(|| Event::Worked { state, earlier });
        }
    }
}
