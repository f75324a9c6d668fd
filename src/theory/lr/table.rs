//! LR tables. The four methods differ only in the automaton and in the lookaheads on which an item reduces.
//!
//! A row is kept as its moves and, for each reduction, a set of terminals. Cells are read off those.

use super::automaton::Automaton;
use super::precedence::{Ranks, Ruling};
use super::{StateId, equations};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::theory::limits::{Limits, Stopped};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// A way to build an LR table, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum LrMethod {
    /// Reduce on every terminal.
    Lr0,
    /// Reduce on FOLLOW of the head.
    Slr,
    /// Reduce on the item's lookaheads, in the LR(0) states.
    Lalr,
    /// Reduce on the item's lookaheads, in the canonical LR(1) states.
    Lr1,
}

impl LrMethod {
    pub(crate) const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];
}

/// An entry of an LR table. They sort in the order of preference at a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Push the next terminal and this state.
    Shift(StateId),
    /// The word is in the language.
    Accept,
    /// Replace this production's body by its head.
    Reduce(ProductionId),
    /// Enter this state after a reduction.
    Goto(StateId),
}

impl Action {
    pub(crate) fn completing(production: ProductionId) -> Self {
        if production == ProductionId::AUGMENTED {
            Self::Accept
        } else {
            Self::Reduce(production)
        }
    }
}

pub(crate) type Cell = (StateId, TerminalId);

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub method: LrMethod,
    pub automaton: Arc<Automaton>,
    /// The cells left with several actions, row by row.
    pub conflicts: Vec<Cell>,
    /// The cells in which precedence had a say, with what is left in them.
    pub settled: BTreeMap<Cell, (Vec<Action>, Vec<Ruling>)>,
    every_terminal: TerminalSet,
    only_end: TerminalSet,
}

impl Table {
    pub fn build(
        grammar: &Arc<Grammar>,
        method: LrMethod,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let sets = Arc::new(Sets::of(grammar));
        let automaton = match method {
            LrMethod::Lr0 | LrMethod::Slr => Automaton::lr0(grammar, &sets, limits)?,
            LrMethod::Lalr => equations::lalr(Automaton::lr0(grammar, &sets, limits)?, limits)?,
            LrMethod::Lr1 => Automaton::lr1(grammar, &sets, limits)?,
        };
        Ok(Self::of(Arc::new(automaton), method))
    }

    pub fn of(automaton: Arc<Automaton>, method: LrMethod) -> Self {
        let grammar = automaton.grammar.clone();
        let mut table = Self {
            method,
            automaton,
            conflicts: Vec::new(),
            settled: BTreeMap::new(),
            every_terminal: grammar.no_terminals().with(grammar.lookaheads()),
            only_end: grammar.no_terminals().with([grammar.end()]),
        };
        let ranks = Ranks::of(&grammar);
        for state in table.automaton.states() {
            for terminal in table.contested(state).iter() {
                let mut actions = table.candidates(state, terminal.into());
                let rulings = ranks.settle(terminal, &mut actions);
                if actions.len() > 1 {
                    table.conflicts.push((state, terminal));
                }
                if !rulings.is_empty() {
                    table.settled.insert((state, terminal), (actions, rulings));
                }
            }
        }
        table
    }

    pub fn grammar(&self) -> &Arc<Grammar> {
        &self.automaton.grammar
    }

    /// Each complete item's production, with the terminals on which this method reduces by it.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &TerminalSet)> {
        self.automaton
            .complete(state)
            .map(|(production, lookahead)| {
                let on = match self.method {
                    _ if production == ProductionId::AUGMENTED => &self.only_end,
                    LrMethod::Lr0 => &self.every_terminal,
                    LrMethod::Slr => self.automaton.sets.follow(self.grammar().head(production)),
                    LrMethod::Lalr | LrMethod::Lr1 => &lookahead.terminals,
                };
                (production, on)
            })
    }

    fn shifted(&self, state: StateId) -> impl Iterator<Item = TerminalId> {
        self.automaton
            .moves(state)
            .filter_map(|(symbol, _)| symbol.terminal())
    }

    /// The terminals with several candidates in this row.
    fn contested(&self, state: StateId) -> TerminalSet {
        let mut twice = TerminalSet::default();
        if self.reductions(state).next().is_some() {
            let mut seen = self.grammar().no_terminals().with(self.shifted(state));
            for (_, on) in self.reductions(state) {
                twice.unite(&seen.common(on));
                seen.unite(on);
            }
        }
        twice
    }

    /// What the items put in a cell, before precedence has its say.
    pub fn candidates(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        let target = self.automaton.target(state, symbol);
        let Some(terminal) = symbol.terminal() else {
            return target.map(Action::Goto).into_iter().collect();
        };
        let reductions = self
            .reductions(state)
            .filter(|(_, on)| on.contains(terminal));
        let mut actions: Vec<_> = reductions
            .map(|(production, _)| Action::completing(production))
            .collect();
        actions.extend(target.map(Action::Shift));
        actions.sort_unstable();
        actions
    }

    pub fn cell(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        let settled = symbol
            .terminal()
            .and_then(|terminal| self.settled.get(&(state, terminal)));
        settled.map_or_else(
            || self.candidates(state, symbol),
            |(actions, _)| actions.clone(),
        )
    }

    /// A run of one row's cells, by `Grammar::slot`. It costs less than asking for each.
    pub fn cells(&self, state: StateId, slots: Range<usize>) -> Vec<Vec<Action>> {
        let mut cells = vec![Vec::new(); slots.len()];
        let place = |symbol| {
            Some(self.grammar().slot(symbol))
                .filter(|slot| slots.contains(slot))
                .map(|slot| slot - slots.start)
        };
        for (symbol, target) in self.automaton.moves(state) {
            if let Some(place) = place(symbol) {
                cells[place].push(if symbol.terminal().is_some() {
                    Action::Shift(target)
                } else {
                    Action::Goto(target)
                });
            }
        }
        for (cell, terminal) in cells
            .iter_mut()
            .zip(self.grammar().lookaheads().skip(slots.start))
        {
            let reductions = self
                .reductions(state)
                .filter(|(_, on)| on.contains(terminal));
            cell.extend(reductions.map(|(production, _)| Action::completing(production)));
            if cell.len() > 1 {
                *cell = self.cell(state, terminal.into());
            }
        }
        cells
    }

    /// The columns in which a row has a candidate, from left to right.
    pub fn filled(&self, state: StateId) -> Vec<Symbol> {
        let mut terminals = self.grammar().no_terminals().with(self.shifted(state));
        self.reductions(state)
            .for_each(|(_, on)| terminals.unite(on));
        let mut gotos: Vec<_> = self
            .automaton
            .moves(state)
            .filter_map(|(symbol, _)| symbol.nonterminal())
            .collect();
        gotos.sort_unstable();
        terminals
            .iter()
            .map(Symbol::from)
            .chain(gotos.into_iter().map(Symbol::from))
            .collect()
    }

    /// Every cell that had several candidates, whether or not precedence settled it.
    pub fn clashes(&self) -> impl Iterator<Item = Cell> {
        self.conflicts.iter().chain(self.settled.keys()).copied()
    }
}
