//! The automata of items: LR(0), canonical LR(1), and the LR(0) one with lookaheads put in.
//!
//! To see how one is constructed, read `textbook`. This file holds the result. Only kernels are stored, and a closure
//! is made again when it is asked for. Each state remembers the move that made it, so the whole construction can be
//! retold from the result.

mod steps;
#[cfg(test)]
mod tests;
mod textbook;
mod tuned;

pub(crate) use steps::WorkedClosure;
pub(crate) use textbook::{Event, Worked};

use super::closure::Closure;
use super::item::{Item, Lookahead};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::{Arc, OnceLock};
use textbook::LrConstruction;

index_type!(
    /// A state of an LR automaton, which is also a row of its table.
    StateId
);
index_type!(
    /// A set of lookaheads in a `LookaheadPool`.
    LookaheadId
);

impl StateId {
    pub(crate) const FIRST: Self = Self::new(0);
}

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub grammar: Arc<Grammar>,
    pub sets: Arc<Sets>,
    pub has_lookaheads: bool,
    /// None for LALR(1), which is made from another automaton.
    construction: Option<LrConstruction>,
    states: Vec<StoredState>,
    lookaheads: LookaheadPool,
    /// For each state, those with a move into it. Only explanations and diagrams need them.
    predecessors: OnceLock<Vec<Vec<StateId>>>,
}

#[derive(Clone, Debug)]
struct StoredState {
    kernel: Kernel,
    /// None for the first state.
    origin: Option<Origin>,
    /// Where its moves lead. The symbol of a move is in the target's origin.
    targets: Box<[StateId]>,
    complete: Box<[CompleteItem]>,
}

type Kernel = Box<[KernelItem]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct KernelItem {
    item: Item,
    lookahead: LookaheadId,
}

/// An item with the dot at the end.
#[derive(Clone, Copy, Debug)]
struct CompleteItem {
    production: ProductionId,
    lookahead: LookaheadId,
}

/// The move that made a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub parent: StateId,
    /// Every move into the state is on this symbol, since it stands before the dot in the kernel.
    pub symbol: Symbol,
}

/// Few distinct sets of lookaheads occur, so each is stored once and goes by its number.
#[derive(Clone, Debug, Default)]
struct LookaheadPool(IndexSet<Lookahead, FxBuildHasher>);

impl LookaheadPool {
    fn number(&mut self, lookahead: &Lookahead) -> LookaheadId {
        if let Some(index) = self.0.get_index_of(lookahead) {
            return LookaheadId::new(index);
        }
        let (index, _) = self.0.insert_full(lookahead.clone());
        LookaheadId::new(index)
    }

    fn get(&self, id: LookaheadId) -> &Lookahead {
        &self.0[id.index()]
    }
}

// Making an automaton.
impl Automaton {
    pub fn lr0(grammar: &Arc<Grammar>, sets: &Arc<Sets>, limits: &Limits) -> Result<Self, Stopped> {
        let mut automaton = Self::with_first_kernel(grammar, sets, LrConstruction::Lr0);
        tuned::collect_states(&mut automaton, limits)?;
        Ok(automaton)
    }

    pub fn lr1(grammar: &Arc<Grammar>, sets: &Arc<Sets>, limits: &Limits) -> Result<Self, Stopped> {
        let mut automaton = Self::with_first_kernel(grammar, sets, LrConstruction::Lr1);
        tuned::collect_states(&mut automaton, limits)?;
        Ok(automaton)
    }

    fn with_first_kernel(
        grammar: &Arc<Grammar>,
        sets: &Arc<Sets>,
        construction: LrConstruction,
    ) -> Self {
        let mut lookaheads = LookaheadPool::default();
        let start = KernelItem {
            item: Item::START,
            lookahead: lookaheads.number(&construction.first_lookahead(grammar)),
        };
        let mut automaton = Self {
            grammar: grammar.clone(),
            sets: sets.clone(),
            has_lookaheads: construction != LrConstruction::Lr0,
            construction: Some(construction),
            states: Vec::new(),
            lookaheads,
            predecessors: OnceLock::new(),
        };
        automaton.add_state(&[start], None);
        automaton
    }

    /// The new state has no moves yet.
    fn add_state(&mut self, kernel: &[KernelItem], origin: Option<Origin>) -> StateId {
        let state = StateId::new(self.states.len());
        self.states.push(StoredState {
            kernel: kernel.into(),
            origin,
            targets: Box::default(),
            complete: Box::default(),
        });
        state
    }

    /// The same states and moves, with `lookahead_of(state, position)` for each item of each kernel.
    pub fn with_lookaheads(
        mut self,
        mut lookahead_of: impl FnMut(StateId, usize) -> Lookahead,
    ) -> Self {
        self.has_lookaheads = true;
        for state in self.states() {
            let kernel = &mut self.states[state.index()].kernel;
            for (position, entry) in kernel.iter_mut().enumerate() {
                entry.lookahead = self.lookaheads.number(&lookahead_of(state, position));
            }
            self.states[state.index()].complete = self.find_complete_items(state).into();
        }
        self.construction = if self.is_symbolic() {
            Some(LrConstruction::Symbolic)
        } else {
            None
        };
        self
    }

    /// A state's complete items, with the lookaheads that its kernel gives them.
    fn find_complete_items(&mut self, state: StateId) -> Vec<CompleteItem> {
        let stored = &self.states[state.index()];
        let mut complete = Vec::with_capacity(stored.complete.len());

        // Only A → • can be complete outside the kernel, so most states need no closure.
        let has_empty_item = stored
            .complete
            .iter()
            .any(|item| self.grammar.body(item.production).is_empty());
        if !has_empty_item {
            for entry in &stored.kernel {
                if entry.item.is_complete(&self.grammar) {
                    complete.push(CompleteItem {
                        production: entry.item.production,
                        lookahead: entry.lookahead,
                    });
                }
            }
            return complete;
        }

        for (item, lookahead) in self.closure(state).iter() {
            if item.is_complete(&self.grammar) {
                complete.push(CompleteItem {
                    production: item.production,
                    lookahead: self.lookaheads.number(lookahead),
                });
            }
        }
        complete
    }
}

// Its states and their items.
impl Automaton {
    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// Whether its lookaheads are written with variables.
    pub fn is_symbolic(&self) -> bool {
        self.kernel(StateId::FIRST)
            .any(|(_, lookahead)| !lookahead.variables.is_empty())
    }

    pub fn kernel(&self, state: StateId) -> impl ExactSizeIterator<Item = (Item, &Lookahead)> {
        let kernel = &self.states[state.index()].kernel;
        kernel
            .iter()
            .map(|entry| (entry.item, self.lookaheads.get(entry.lookahead)))
    }

    fn owned_kernel(&self, state: StateId) -> impl Iterator<Item = (Item, Lookahead)> {
        self.kernel(state)
            .map(|(item, lookahead)| (item, lookahead.clone()))
    }

    pub fn kernel_item(&self, state: StateId, position: usize) -> Item {
        self.states[state.index()].kernel[position].item
    }

    pub fn kernel_position(&self, state: StateId, item: Item) -> Option<usize> {
        let kernel = &self.states[state.index()].kernel;
        kernel.iter().position(|entry| entry.item == item)
    }

    pub fn closure(&self, state: StateId) -> Closure {
        self.observed_closure(state, &mut ())
    }

    pub fn observed_closure(
        &self,
        state: StateId,
        observer: &mut impl Observer<Worked>,
    ) -> Closure {
        let kernel = self.owned_kernel(state);
        Closure::of(&self.grammar, self.lookahead_sets(), kernel, observer)
    }

    /// What a closure computes its lookaheads from, if items have any.
    fn lookahead_sets(&self) -> Option<&Sets> {
        if self.has_lookaheads {
            Some(&self.sets)
        } else {
            None
        }
    }

    /// The productions whose items are complete here, with those items' lookaheads.
    pub fn complete(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &Lookahead)> {
        let complete = &self.states[state.index()].complete;
        complete
            .iter()
            .map(|item| (item.production, self.lookaheads.get(item.lookahead)))
    }
}

// Its moves.
impl Automaton {
    pub fn origin(&self, state: StateId) -> Option<Origin> {
        self.states[state.index()].origin
    }

    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        let targets = &self.states[state.index()].targets;
        targets.iter().filter_map(|&target| {
            let origin = self.origin(target)?;
            Some((origin.symbol, target))
        })
    }

    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let (_, target) = self.moves(state).find(|&(on, _)| on == symbol)?;
        Some(target)
    }

    /// The states with a move into this one.
    pub fn predecessors(&self, state: StateId) -> &[StateId] {
        let of_each_state = self.predecessors.get_or_init(|| self.find_predecessors());
        &of_each_state[state.index()]
    }

    fn find_predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.len()];
        for from in self.states() {
            for (_, to) in self.moves(from) {
                predecessors[to.index()].push(from);
            }
        }
        predecessors
    }

    /// The state that these symbols lead to from the first.
    pub fn walk(&self, path: &[Symbol]) -> Option<StateId> {
        let mut state = StateId::FIRST;
        for &symbol in path {
            state = self.target(state, symbol)?;
        }
        Some(state)
    }

    /// A path from the first state to this one. It is a shortest one, because states are made breadth first.
    pub fn path_to(&self, state: StateId) -> Vec<Symbol> {
        let mut path = Vec::new();
        let mut current = state;
        while let Some(origin) = self.origin(current) {
            path.push(origin.symbol);
            current = origin.parent;
        }
        path.reverse();
        path
    }
}
