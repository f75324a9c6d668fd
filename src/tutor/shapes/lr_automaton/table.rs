//! The table that the student's own automaton gives.

use super::Walk;
use crate::theory::grammar::{ProductionId, Symbol, TerminalSet};
use crate::theory::lr::item::Item;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use crate::tutor::shapes::lr_table::NamedTable;

impl Walk<'_> {
    /// A complete item reduces on `reduces_on`. There is no table without a state.
    pub fn table(
        &self,
        reduces_on: impl Fn(Item, &TerminalSet) -> TerminalSet,
    ) -> Option<NamedTable> {
        if self.reached.is_empty() {
            return None;
        }
        let grammar = &self.rules.voice.grammar;
        let mut rows = Vec::new();
        for (&name, state) in &self.reached {
            let mut cells = vec![Vec::new(); grammar.slot_count() - 1];
            for typed_move in self
                .typed
                .moves
                .iter()
                .filter(|typed_move| typed_move.from == name)
            {
                let Some(target) = self.reached.get_index_of(typed_move.to.as_str()) else {
                    continue;
                };
                cells[grammar.slot(typed_move.on)].push(match typed_move.on {
                    Symbol::Terminal(_) => Action::Shift(StateId::new(target)),
                    Symbol::Nonterminal(_) => Action::Goto(StateId::new(target)),
                });
            }
            for (&item, lookaheads) in &state.items {
                if !item.is_complete(grammar) {
                    continue;
                }
                let terminals = if item.production == ProductionId::AUGMENTED {
                    grammar.no_terminals().with([grammar.end()])
                } else {
                    reduces_on(item, lookaheads)
                };
                for terminal in terminals.iter() {
                    cells[terminal.index()].push(Action::completing(item.production));
                }
            }
            for cell in &mut cells {
                cell.sort_unstable();
                cell.dedup();
            }
            rows.push(cells);
        }
        Some(NamedTable {
            table: PlainTable {
                grammar: grammar.clone(),
                rows,
            },
            names: self.reached.keys().map(|&name| name.to_owned()).collect(),
        })
    }
}
