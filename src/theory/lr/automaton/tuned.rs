//! The construction of `textbook`, tuned for real grammars. A test holds the two equal.
//!
//! It differs in four ways:
//! - A state is closed when its turn comes to move, and only its kernel is kept.
//! - One pass over the closure takes `goto` on every symbol at once.
//! - A set of lookaheads goes by its number, so kernels are small and quick to compare.
//! - A kernel is first compared with the state that its symbol led to last time.

use super::{Automaton, CompleteItem, Kernel, KernelItem, LookaheadId, Origin, StateId};
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::limits::{Limits, Quantity, Stopped};
use rustc_hash::FxHashMap;

/// Kernel items and moves together; about a gigabyte.
const MAX_ENTRIES: usize = 120_000_000;

/// Gives all its states and moves to an automaton that has just the kernel of its first state.
pub(super) fn collect_states(automaton: &mut Automaton, limits: &Limits) -> Result<(), Stopped> {
    let grammar = automaton.grammar.clone();
    let mut gotos = Gotos::new(&grammar);
    let mut known = KnownKernels::new(&grammar);
    let mut move_count = 0;

    // The states before `state` have all their moves. New states join at the end, and get theirs in turn.
    let mut state = StateId::FIRST;
    while state.index() < automaton.len() {
        let complete = gotos.take_all(automaton, state);

        let mut targets = Vec::with_capacity(gotos.symbols.len());
        for symbol in gotos.symbols.drain(..) {
            let kernel = &mut gotos.kernels[grammar.slot(symbol)];
            let origin = Origin {
                parent: state,
                symbol,
            };
            targets.push(known.find_or_add(automaton, kernel, origin));
            kernel.clear();
        }

        move_count += targets.len();
        automaton.states[state.index()].targets = targets.into();
        automaton.states[state.index()].complete = complete.into();

        limits.allow_states(automaton.len())?;
        limits.allow(
            known.stored_items + move_count,
            MAX_ENTRIES,
            Quantity::ItemsAndMoves,
        )?;
        state = StateId::new(state.index() + 1);
    }
    Ok(())
}

/// The kernel of τ(P, Y) for every Y, for one state P at a time. The next state uses the same memory.
struct Gotos<'a> {
    grammar: &'a Grammar,
    /// The symbols on which P moves, in the order that they first follow a dot.
    symbols: Vec<Symbol>,
    /// By `Grammar::slot`. All are empty between two states.
    kernels: Vec<Vec<KernelItem>>,
}

impl<'a> Gotos<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            symbols: Vec::new(),
            kernels: vec![Vec::new(); grammar.slot_count()],
        }
    }

    /// Closes a state and moves every dot in it. Returns the items whose dots cannot move.
    fn take_all(&mut self, automaton: &mut Automaton, state: StateId) -> Vec<CompleteItem> {
        let closure = automaton.closure(state);
        // Many items share one set, so it is the sets that are numbered.
        let mut numbers: Vec<LookaheadId> = Vec::with_capacity(closure.lookaheads.len());
        for lookahead in &closure.lookaheads {
            numbers.push(automaton.lookaheads.number(lookahead));
        }

        let mut complete = Vec::new();
        for entry in &closure.entries {
            let lookahead = numbers[entry.set];
            let Some(symbol) = entry.item.next(self.grammar) else {
                complete.push(CompleteItem {
                    production: entry.item.production,
                    lookahead,
                });
                continue;
            };
            let kernel = &mut self.kernels[self.grammar.slot(symbol)];
            if kernel.is_empty() {
                self.symbols.push(symbol);
            }
            kernel.push(KernelItem {
                item: entry.item.advanced(),
                lookahead,
            });
        }
        complete
    }
}

/// Finds a state by its kernel. No move leads to the first state, so that one is left out.
struct KnownKernels<'a> {
    grammar: &'a Grammar,
    /// The keys are sorted, because the order of a kernel's items does not count.
    by_kernel: FxHashMap<Kernel, StateId>,
    /// Where each symbol led last time, by `Grammar::slot`.
    latest_target: Vec<StateId>,
    /// Room to sort a kernel in.
    sorted: Vec<KernelItem>,
    /// Each kernel counts twice: in its state, and as a key.
    stored_items: usize,
}

impl<'a> KnownKernels<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            by_kernel: FxHashMap::default(),
            latest_target: vec![StateId::FIRST; grammar.slot_count()],
            sorted: Vec::new(),
            stored_items: 0,
        }
    }

    fn find_or_add(
        &mut self,
        automaton: &mut Automaton,
        kernel: &[KernelItem],
        origin: Origin,
    ) -> StateId {
        // In a large grammar a symbol mostly leads where it led last time, which saves sorting and hashing.
        let slot = self.grammar.slot(origin.symbol);
        let latest = self.latest_target[slot];
        if *automaton.states[latest.index()].kernel == *kernel {
            return latest;
        }

        self.sorted.clear();
        self.sorted.extend_from_slice(kernel);
        self.sorted.sort_unstable();
        let target = match self.by_kernel.get(self.sorted.as_slice()) {
            Some(&known) => known,
            None => {
                let new = automaton.add_state(kernel, Some(origin));
                self.by_kernel.insert(self.sorted.as_slice().into(), new);
                self.stored_items += 2 * kernel.len();
                new
            }
        };
        self.latest_target[slot] = target;
        target
    }
}
