//! The LR(0) and canonical LR(1) automata: close a state, take τ(P, Y) for each Y, reuse or collect its kernel.
//!
//! States are numbered breadth first, a state's moves go in the order that symbols first follow a dot, and a
//! kernel keeps its parent's order. That gives the textbook's numbers. Only kernels are stored; each state
//! remembers the move that made it, so the whole construction can be retold from the result.

use super::closure::{Closure, Worked};
use super::item::{Item, Lookahead};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalSet};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::{Arc, OnceLock};

/// Kernel items and moves together; about a gigabyte.
const MAX_ENTRIES: usize = 120_000_000;

index_type!(
    /// A state of an LR automaton, which is also a row of its table.
    StateId
);
index_type!(
    /// A set of lookaheads. Few distinct ones occur, so each is stored once.
    LookaheadId
);

impl StateId {
    pub(crate) const FIRST: Self = Self::new(0);
}

type Kernel = Box<[(Item, LookaheadId)]>;

#[derive(Clone, Debug)]
struct State {
    kernel: Kernel,
    /// The state that first moved here, and the one symbol on which any state does.
    origin: Option<(StateId, Symbol)>,
    targets: Box<[StateId]>,
    complete: Box<[(ProductionId, LookaheadId)]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub grammar: Arc<Grammar>,
    pub sets: Arc<Sets>,
    pub has_lookaheads: bool,
    states: Vec<State>,
    lookaheads: IndexSet<Lookahead, FxBuildHasher>,
    predecessors: OnceLock<Vec<Vec<StateId>>>,
}

impl Automaton {
    pub fn lr0(grammar: &Arc<Grammar>, sets: &Arc<Sets>, limits: &Limits) -> Result<Self, Stopped> {
        Self::build(grammar, sets, None, limits)
    }

    pub fn lr1(grammar: &Arc<Grammar>, sets: &Arc<Sets>, limits: &Limits) -> Result<Self, Stopped> {
        Self::build(
            grammar,
            sets,
            Some(grammar.no_terminals().with([grammar.end()])),
            limits,
        )
    }

    fn build(
        grammar: &Arc<Grammar>,
        sets: &Arc<Sets>,
        first_lookahead: Option<TerminalSet>,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let mut automaton = Self {
            grammar: grammar.clone(),
            sets: sets.clone(),
            has_lookaheads: first_lookahead.is_some(),
            states: Vec::new(),
            lookaheads: IndexSet::default(),
            predecessors: OnceLock::new(),
        };
        let first = automaton.intern(&first_lookahead.unwrap_or_default().into());
        automaton.collect(&[(Item::START, first)], None);

        let mut known: FxHashMap<Kernel, StateId> = FxHashMap::default();
        let mut kernels = vec![Vec::new(); grammar.slot_count()];
        let (mut symbols, mut sorted, mut entries) = (Vec::new(), Vec::new(), 0);
        // In a large grammar a symbol mostly leads where it led last time, which saves a search.
        let mut latest = vec![StateId::FIRST; grammar.slot_count()];
        let mut state = StateId::FIRST;
        while state.index() < automaton.states.len() {
            let closure = automaton.closure(state);
            let shared: Vec<_> = closure
                .lookaheads
                .iter()
                .map(|lookahead| automaton.intern(lookahead))
                .collect();
            let mut complete = Vec::new();
            for &(item, lookahead) in &closure.entries {
                let Some(symbol) = item.next(grammar) else {
                    complete.push((item.production, shared[lookahead]));
                    continue;
                };
                let kernel = &mut kernels[grammar.slot(symbol)];
                if kernel.is_empty() {
                    symbols.push(symbol);
                }
                kernel.push((item.advanced(), shared[lookahead]));
            }

            let mut targets = Vec::with_capacity(symbols.len());
            for symbol in symbols.drain(..) {
                let kernel = &mut kernels[grammar.slot(symbol)];
                let target = &mut latest[grammar.slot(symbol)];
                if automaton.states[target.index()].kernel[..] != kernel[..] {
                    sorted.clone_from(kernel);
                    sorted.sort_unstable();
                    *target = known.get(&sorted[..]).copied().unwrap_or_else(|| {
                        let new = automaton.collect(kernel, Some((state, symbol)));
                        known.insert(sorted[..].into(), new);
                        entries += 2 * kernel.len();
                        new
                    });
                }
                targets.push(*target);
                kernel.clear();
            }
            entries += targets.len();
            automaton.states[state.index()].targets = targets.into();
            automaton.states[state.index()].complete = complete.into();
            limits.allow_states(automaton.states.len())?;
            limits.allow(entries, MAX_ENTRIES, "items and moves")?;
            state = StateId::new(state.index() + 1);
        }
        Ok(automaton)
    }

    fn collect(
        &mut self,
        kernel: &[(Item, LookaheadId)],
        origin: Option<(StateId, Symbol)>,
    ) -> StateId {
        self.states.push(State {
            kernel: kernel.into(),
            origin,
            targets: Box::default(),
            complete: Box::default(),
        });
        StateId::new(self.states.len() - 1)
    }

    fn intern(&mut self, lookahead: &Lookahead) -> LookaheadId {
        let known = self.lookaheads.get_index_of(lookahead);
        LookaheadId::new(known.unwrap_or_else(|| self.lookaheads.insert_full(lookahead.clone()).0))
    }

    /// The same states and moves, with these lookaheads for each state's kernel items.
    pub fn with_lookaheads(mut self, mut of: impl FnMut(StateId, usize) -> Lookahead) -> Self {
        self.has_lookaheads = true;
        for id in self.states() {
            let items: Vec<_> = self.kernel(id).map(|(item, _)| item).collect();
            let kernel: Kernel = items
                .into_iter()
                .enumerate()
                .map(|(index, item)| (item, self.intern(&of(id, index))))
                .collect();
            let state = &mut self.states[id.index()];
            state.kernel = kernel;
            // Only A → • can be complete outside the kernel, so most states need no closure.
            let needs_closure = state
                .complete
                .iter()
                .any(|entry| self.grammar.body(entry.0).is_empty());
            let items: Vec<_> = if needs_closure {
                let closure = self.closure(id);
                let complete: Vec<_> = closure
                    .iter()
                    .filter(|(item, _)| item.next(&self.grammar).is_none())
                    .collect();
                complete
                    .into_iter()
                    .map(|(item, lookahead)| (item, self.intern(lookahead)))
                    .collect()
            } else {
                state
                    .kernel
                    .iter()
                    .copied()
                    .filter(|(item, _)| item.next(&self.grammar).is_none())
                    .collect()
            };
            self.states[id.index()].complete = items
                .into_iter()
                .map(|(item, set)| (item.production, set))
                .collect();
        }
        self
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn kernel(&self, state: StateId) -> impl ExactSizeIterator<Item = (Item, &Lookahead)> {
        self.states[state.index()]
            .kernel
            .iter()
            .map(|&(item, set)| (item, &self.lookaheads[set.index()]))
    }

    pub fn kernel_item(&self, state: StateId, position: usize) -> Item {
        self.states[state.index()].kernel[position].0
    }

    pub fn kernel_position(&self, state: StateId, item: Item) -> Option<usize> {
        self.states[state.index()]
            .kernel
            .iter()
            .position(|entry| entry.0 == item)
    }

    pub fn closure(&self, state: StateId) -> Closure {
        self.observed_closure(state, &mut ())
    }

    pub fn observed_closure(
        &self,
        state: StateId,
        observer: &mut impl Observer<Worked>,
    ) -> Closure {
        let kernel = self
            .kernel(state)
            .map(|(item, lookahead)| (item, lookahead.clone()));
        Closure::of(
            &self.grammar,
            self.has_lookaheads.then_some(&self.sets),
            kernel,
            observer,
        )
    }

    /// The productions whose items are complete here, with those items' lookaheads.
    pub fn complete(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &Lookahead)> {
        self.states[state.index()]
            .complete
            .iter()
            .map(|&(id, set)| (id, &self.lookaheads[set.index()]))
    }

    pub fn origin(&self, state: StateId) -> Option<(StateId, Symbol)> {
        self.states[state.index()].origin
    }

    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        self.states[state.index()]
            .targets
            .iter()
            .filter_map(|&target| Some((self.origin(target)?.1, target)))
    }

    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.moves(state)
            .find(|&(on, _)| on == symbol)
            .map(|(_, target)| target)
    }

    /// The states with a move into this one.
    pub fn predecessors(&self, state: StateId) -> &[StateId] {
        let all = self.predecessors.get_or_init(|| {
            let mut all = vec![Vec::new(); self.len()];
            self.states().for_each(|from| {
                self.moves(from)
                    .for_each(|(_, to)| all[to.index()].push(from))
            });
            all
        });
        &all[state.index()]
    }

    /// The state that these symbols lead to from the first.
    pub fn walk(&self, path: &[Symbol]) -> Option<StateId> {
        path.iter()
            .try_fold(StateId::FIRST, |state, &symbol| self.target(state, symbol))
    }

    /// A shortest path from the first state to this one.
    pub fn path_to(&self, state: StateId) -> Vec<Symbol> {
        let origins = std::iter::successors(self.origin(state), |&(parent, _)| self.origin(parent));
        let mut path: Vec<_> = origins.map(|(_, symbol)| symbol).collect();
        path.reverse();
        path
    }
}
