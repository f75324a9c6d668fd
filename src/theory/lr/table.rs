//! LR tables. The four methods differ only in the automaton and in the lookaheads on which an item reduces.
//!
//! A row is kept as its moves and, for each reduction, a set of terminals. Cells are read off those.
//!
//! - The *candidates* of a cell are the actions that the items of its state ask for.
//! - A cell with several candidates is a *clash*.
//! - Declared precedence may *settle* a clash. A cell that still has several actions is a *conflict*.

use super::automaton::Automaton;
use super::precedence::{Levels, Settlement};
use super::{StateId, equations};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::theory::limits::{Limits, Stopped};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use super::precedence::Decision;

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
    /// What a complete item of this production asks for. To reduce by S' → S is to accept.
    pub(crate) fn completing(production: ProductionId) -> Self {
        if production == ProductionId::AUGMENTED {
            Self::Accept
        } else {
            Self::Reduce(production)
        }
    }

    /// What a move of the automaton asks for.
    fn moving(symbol: Symbol, target: StateId) -> Self {
        match symbol {
            Symbol::Terminal(_) => Self::Shift(target),
            Symbol::Nonterminal(_) => Self::Goto(target),
        }
    }
}

/// Which actions meet in a cell that has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "these are the textbook's names")]
pub(crate) enum ConflictKind {
    ShiftReduce,
    AcceptReduce,
    ReduceReduce,
}

impl ConflictKind {
    /// The actions are in the order of preference. All but the first are reductions, so the first tells.
    pub fn of(actions: &[Action]) -> Self {
        match actions.first() {
            Some(Action::Shift(_)) => Self::ShiftReduce,
            Some(Action::Accept) => Self::AcceptReduce,
            Some(Action::Reduce(_) | Action::Goto(_)) | None => Self::ReduceReduce,
        }
    }
}

/// A row, and a column of the action part.
pub(crate) type ActionCell = (StateId, TerminalId);

#[derive(Clone, Debug)]
pub(crate) struct ParseTable {
    pub method: LrMethod,
    pub automaton: Arc<Automaton>,
    /// The cells left with several actions, row by row.
    pub conflicts: Vec<ActionCell>,
    /// The cells in which precedence had a say.
    pub settled: BTreeMap<ActionCell, Settlement>,
    /// The terminals on which LR(0) reduces.
    every_terminal: TerminalSet,
    /// The terminals on which any method accepts.
    only_end: TerminalSet,
}

impl ParseTable {
    /// Builds the method's automaton, and reads the table off it.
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

    /// Reads the table off an automaton. Only the clashes are worked out here; other cells are read on demand.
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

        let levels = Levels::of(&grammar);
        for state in table.automaton.states() {
            for terminal in table.clashing_terminals(state).iter() {
                let candidates = table.candidates(state, terminal.into());
                let settlement = levels.settle(terminal, candidates);
                if settlement.actions.len() > 1 {
                    table.conflicts.push((state, terminal));
                }
                if !settlement.rulings.is_empty() {
                    table.settled.insert((state, terminal), settlement);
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
                let terminals = self.reduces_on(production, &lookahead.terminals);
                (production, terminals)
            })
    }

    /// The terminals on which a complete item with these lookaheads reduces. Here the methods differ.
    fn reduces_on<'a>(
        &'a self,
        production: ProductionId,
        lookaheads: &'a TerminalSet,
    ) -> &'a TerminalSet {
        if production == ProductionId::AUGMENTED {
            return &self.only_end;
        }
        match self.method {
            LrMethod::Lr0 => &self.every_terminal,
            LrMethod::Slr => self.automaton.sets.follow(self.grammar().head(production)),
            LrMethod::Lalr | LrMethod::Lr1 => lookaheads,
        }
    }

    /// The terminals that a state shifts.
    fn shifted_terminals(&self, state: StateId) -> TerminalSet {
        let moves = self.automaton.moves(state);
        let terminals = moves.filter_map(|(symbol, _)| symbol.terminal());
        self.grammar().no_terminals().with(terminals)
    }

    /// The terminals with several candidates in this row.
    fn clashing_terminals(&self, state: StateId) -> TerminalSet {
        let mut clashing = TerminalSet::default();

        // A state has one move on a terminal at most, so every clash involves a complete item.
        if self.reductions(state).next().is_none() {
            return clashing;
        }

        let mut taken = self.shifted_terminals(state);
        for (_, terminals) in self.reductions(state) {
            clashing.unite(&taken.common(terminals));
            taken.unite(terminals);
        }
        clashing
    }

    /// Adds to a cell what the complete items of its state ask for.
    fn add_reductions(&self, state: StateId, terminal: TerminalId, cell: &mut Vec<Action>) {
        for (production, terminals) in self.reductions(state) {
            if terminals.contains(terminal) {
                cell.push(Action::completing(production));
            }
        }
    }

    /// What the items put in a cell, before precedence has its say. The preferred action stands first.
    pub fn candidates(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        let mut actions = Vec::new();

        // An item A → α • X β asks for a shift, or for a goto if X is a nonterminal.
        if let Some(target) = self.automaton.target(state, symbol) {
            actions.push(Action::moving(symbol, target));
        }

        // An item A → α • asks for a reduction.
        if let Symbol::Terminal(terminal) = symbol {
            self.add_reductions(state, terminal, &mut actions);
        }

        actions.sort_unstable();
        actions
    }

    /// What stands in a cell once precedence has had its say. The preferred action stands first.
    pub fn cell(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        if let Symbol::Terminal(terminal) = symbol
            && let Some(settlement) = self.settled.get(&(state, terminal))
        {
            return settlement.actions.clone();
        }
        self.candidates(state, symbol)
    }

    /// A run of one row's cells, by `Grammar::slot`. It goes through the state's moves once, where `cell` would do
    /// so for each column.
    pub fn cells(&self, state: StateId, slots: Range<usize>) -> Vec<Vec<Action>> {
        let grammar = self.grammar();
        let mut cells = vec![Vec::new(); slots.len()];

        for (symbol, target) in self.automaton.moves(state) {
            let slot = grammar.slot(symbol);
            if slots.contains(&slot) {
                cells[slot - slots.start].push(Action::moving(symbol, target));
            }
        }

        // The terminals have the first slots.
        let terminals = grammar.lookaheads().skip(slots.start);
        for (cell, terminal) in cells.iter_mut().zip(terminals) {
            self.add_reductions(state, terminal, cell);
            // A clash must be put in order, and precedence may have settled it.
            if let [_, _, ..] = cell[..] {
                *cell = self.cell(state, terminal.into());
            }
        }
        cells
    }

    /// The columns in which a row has a candidate, from left to right.
    pub fn filled(&self, state: StateId) -> Vec<Symbol> {
        let mut terminals = self.shifted_terminals(state);
        for (_, reduced_on) in self.reductions(state) {
            terminals.unite(reduced_on);
        }

        let moves = self.automaton.moves(state);
        let mut nonterminals: Vec<_> = moves
            .filter_map(|(symbol, _)| symbol.nonterminal())
            .collect();
        nonterminals.sort_unstable();

        let mut columns: Vec<Symbol> = terminals.iter().map(Symbol::from).collect();
        columns.extend(nonterminals.into_iter().map(Symbol::from));
        columns
    }

    /// Every cell that had several candidates: the conflicts, then the cells in which precedence had a say.
    /// A cell that precedence only thinned out is among both.
    pub fn clashes(&self) -> impl Iterator<Item = ActionCell> {
        self.conflicts.iter().chain(self.settled.keys()).copied()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::theory::testing::{grammar, grammars, seeded};
    use proptest::prelude::*;

    const NESTED: &str = "S -> a S b | ";
    const POINTERS: &str = "S -> L = R | R; L -> * R | id; R -> L";
    const CROSSED: &str = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c";

    fn table(text: &str, method: LrMethod) -> ParseTable {
        ParseTable::build(&grammar(text), method, &Limits::default()).unwrap()
    }

    /// A cell as the textbook prints it, such as `s6/r5`.
    pub fn printed(actions: &[Action]) -> String {
        let mut codes = Vec::new();
        for action in actions {
            codes.push(match action {
                Action::Shift(state) => format!("s{state}"),
                Action::Accept => "acc".to_owned(),
                Action::Reduce(production) => format!("r{production}"),
                Action::Goto(state) => state.to_string(),
            });
        }
        codes.join("/")
    }

    /// Each row as its cells that are not empty.
    fn rows(table: &ParseTable) -> Vec<String> {
        let grammar = table.grammar();
        let mut rows = Vec::new();
        for state in table.automaton.states() {
            let mut row = Vec::new();
            for symbol in grammar.columns() {
                let actions = table.cell(state, symbol);
                if !actions.is_empty() {
                    row.push(format!("{}:{}", grammar.name(symbol), printed(&actions)));
                }
            }
            rows.push(row.join(" "));
        }
        rows
    }

    fn conflicts(table: &ParseTable) -> Vec<(usize, &str)> {
        let cells = table.conflicts.iter();
        cells
            .map(|&(state, terminal)| (state.index(), table.grammar().name(terminal)))
            .collect()
    }

    #[test]
    fn lr0_reduces_on_every_terminal_but_accepts_only_at_the_end() {
        let table = table(NESTED, LrMethod::Lr0);
        let expected = [
            "a:s2/r2 b:r2 $:r2 S:1",
            "$:acc",
            "a:s2/r2 b:r2 $:r2 S:3",
            "b:s4",
            "a:r1 b:r1 $:r1",
        ];
        assert_eq!(rows(&table), expected);
        assert_eq!(conflicts(&table), [(0, "a"), (2, "a")]);
    }

    #[test]
    fn slr_reduces_on_follow() {
        let table = table(NESTED, LrMethod::Slr);
        let expected = [
            "a:s2 b:r2 $:r2 S:1",
            "$:acc",
            "a:s2 b:r2 $:r2 S:3",
            "b:s4",
            "b:r1 $:r1",
        ];
        assert_eq!(rows(&table), expected);
        assert_eq!(conflicts(&table), []);
    }

    #[test]
    fn lalr_reduces_on_lookaheads_in_the_lr0_states() {
        let expected = [
            "a:s2 $:r2 S:1",
            "$:acc",
            "a:s2 b:r2 S:3",
            "b:s4",
            "b:r1 $:r1",
        ];
        assert_eq!(rows(&table(NESTED, LrMethod::Lalr)), expected);
    }

    #[test]
    fn lr1_reduces_on_lookaheads_in_the_canonical_states() {
        let expected = [
            "a:s2 $:r2 S:1",
            "$:acc",
            "a:s4 b:r2 S:3",
            "b:s5",
            "a:s4 b:r2 S:6",
            "$:r1",
            "b:s7",
            "b:r1",
        ];
        assert_eq!(rows(&table(NESTED, LrMethod::Lr1)), expected);
    }

    #[test]
    fn the_pointer_grammar_has_a_conflict_in_slr_and_none_in_lalr() {
        let mut expected = [
            "*:s4 id:s5 S:1 L:2 R:3",
            "$:acc",
            "=:s6/r5 $:r5",
            "$:r2",
            "*:s4 id:s5 L:8 R:7",
            "=:r4 $:r4",
            "*:s4 id:s5 L:8 R:9",
            "=:r3 $:r3",
            "=:r5 $:r5",
            "$:r1",
        ];
        let slr = table(POINTERS, LrMethod::Slr);
        assert_eq!(rows(&slr), expected);
        assert_eq!(conflicts(&slr), [(2, "=")]);
        assert_eq!(slr.clashes().collect::<Vec<_>>(), slr.conflicts);
        assert!(slr.settled.is_empty());

        expected[2] = "=:s6 $:r5";
        let lalr = table(POINTERS, LrMethod::Lalr);
        assert_eq!(rows(&lalr), expected);
        assert_eq!(lalr.clashes().next(), None);
    }

    #[test]
    fn merging_states_can_make_two_reductions_clash() {
        let lalr = table(CROSSED, LrMethod::Lalr);
        assert_eq!(rows(&lalr)[6], "d:r5/r6 e:r5/r6");
        assert_eq!(conflicts(&lalr), [(6, "d"), (6, "e")]);
        assert_eq!(conflicts(&table(CROSSED, LrMethod::Lr1)), []);
    }

    #[test]
    fn the_earlier_production_stands_first_whatever_the_order_of_the_items() {
        let table = table("S -> B | A; A -> a; B -> a", LrMethod::Slr);
        assert_eq!(rows(&table)[4], "$:r3/r4");
    }

    #[test]
    fn a_conflict_has_the_kind_of_its_actions() {
        let kind = |text| {
            let table = table(text, LrMethod::Slr);
            let (state, terminal) = table.conflicts[0];
            ConflictKind::of(&table.cell(state, terminal.into()))
        };
        assert_eq!(kind(POINTERS), ConflictKind::ShiftReduce);
        assert_eq!(kind("S -> S | a"), ConflictKind::AcceptReduce);
        assert_eq!(kind(CROSSED), ConflictKind::ReduceReduce);
    }

    #[test]
    fn a_state_lists_each_reduction_with_its_terminals() {
        let table = table(POINTERS, LrMethod::Slr);
        let reductions = |state| {
            let mut listed = Vec::new();
            for (production, terminals) in table.reductions(StateId::new(state)) {
                let names = table.grammar().spell(terminals.iter());
                listed.push(format!("{production}: {}", names.join(" ")));
            }
            listed
        };
        assert!(reductions(0).is_empty());
        assert_eq!(reductions(1), ["0: $"]);
        assert_eq!(reductions(2), ["5: = $"]);
    }

    #[test]
    fn a_run_of_cells_may_start_and_end_anywhere() {
        // The columns are = * id $ S L R.
        let table = table(POINTERS, LrMethod::Slr);
        let cells = |state, slots| -> Vec<String> {
            let cells = table.cells(StateId::new(state), slots);
            cells.iter().map(|actions| printed(actions)).collect()
        };
        assert_eq!(cells(0, 0..7), ["", "s4", "s5", "", "1", "2", "3"]);
        assert_eq!(cells(0, 2..6), ["s5", "", "1", "2"]);
        assert_eq!(cells(2, 0..4), ["s6/r5", "", "", "r5"]);
        assert_eq!(cells(2, 3..5), ["r5", ""]);
        assert_eq!(cells(4, 5..7), ["8", "7"]);
    }

    #[test]
    fn the_filled_columns_go_from_left_to_right() {
        let table = table(POINTERS, LrMethod::Slr);
        let filled = |state| table.grammar().spell(table.filled(StateId::new(state)));
        assert_eq!(filled(2), ["=", "$"]);
        // State 4 moves on R before it moves on L.
        assert_eq!(filled(4), ["*", "id", "L", "R"]);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn every_way_to_read_a_table_gives_the_same_cells(grammar in grammars()) {
            for method in LrMethod::ALL {
                let table = ParseTable::build(&grammar, method, &Limits::default()).unwrap();
                let mut conflicts = Vec::new();
                for state in table.automaton.states() {
                    let mut row = Vec::new();
                    let mut filled = Vec::new();
                    for symbol in grammar.columns() {
                        let actions = table.cell(state, symbol);
                        if !actions.is_empty() {
                            filled.push(symbol);
                        }
                        if actions.len() > 1 {
                            conflicts.push((state, symbol.terminal().unwrap()));
                        }
                        row.push(actions);
                    }
                    prop_assert_eq!(table.cells(state, 0..row.len()), row);
                    prop_assert_eq!(table.filled(state), filled);
                }
                prop_assert_eq!(table.conflicts, conflicts);
            }
        }
    }
}
