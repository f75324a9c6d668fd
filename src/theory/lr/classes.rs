//! Which parsing methods suit a grammar. Precedence declarations do not count: they pick among a grammar's
//! trees, and leave its class as it is.

use super::automaton::Automaton;
use super::table::{ConflictKind, ParseTable};
use super::{LrMethod, equations};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::sets::Sets;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::ll1::Ll1Table;
use std::sync::Arc;

/// A family of grammars that one parsing method handles without conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// The predictive table has no conflict.
    Ll1,
    /// This method's table has no conflict.
    Lr(LrMethod),
}

impl Class {
    pub(crate) const ALL: [Self; 5] = [
        Self::Ll1,
        Self::Lr(LrMethod::Lr0),
        Self::Lr(LrMethod::Slr),
        Self::Lr(LrMethod::Lalr),
        Self::Lr(LrMethod::Lr1),
    ];
}

/// The tables that decide a grammar's classes.
pub(crate) struct Classes {
    pub ll1: Ll1Table,
    /// From LR(0) on, as far as it takes to know the rest.
    pub tables: Vec<ParseTable>,
}

impl Classes {
    pub fn of(grammar: &Arc<Grammar>, limits: &Limits) -> Result<Self, Stopped> {
        let sets = Arc::new(Sets::of(grammar));
        let lr0 = Arc::new(Automaton::lr0(grammar, &sets, limits)?);

        // The LR(1) automaton can be very large, so the methods are tried from the weakest on.
        let mut tables = Vec::new();
        for method in LrMethod::ALL {
            let automaton = match method {
                LrMethod::Lr0 | LrMethod::Slr => lr0.clone(),
                LrMethod::Lalr => Arc::new(equations::lalr(Automaton::clone(&lr0), limits)?),
                LrMethod::Lr1 => Arc::new(Automaton::lr1(grammar, &sets, limits)?),
            };
            let table = ParseTable::of(automaton, method);
            let is_last = decides_stronger_methods(&table);
            tables.push(table);
            if is_last {
                break;
            }
        }

        let ll1 = Ll1Table::of(grammar, &sets);
        Ok(Self { ll1, tables })
    }

    /// The method's table, or else the weaker one that already tells.
    pub fn deciding(&self, method: LrMethod) -> &ParseTable {
        let strongest = &self.tables[self.tables.len() - 1];
        let built = self.tables.iter().find(|table| table.method == method);
        built.unwrap_or(strongest)
    }

    pub fn holds(&self, class: Class) -> bool {
        match class {
            Class::Ll1 => self.ll1.conflicts.is_empty(),
            Class::Lr(method) => !has_clash(self.deciding(method)),
        }
    }
}

fn has_clash(table: &ParseTable) -> bool {
    table.clashes().next().is_some()
}

/// Whether every stronger method is bound to give the same verdict as this table.
fn decides_stronger_methods(table: &ParseTable) -> bool {
    // Each class lies within the next.
    if !has_clash(table) {
        return true;
    }

    // Merging never makes a shift/reduce conflict, so one in the LALR(1) table is in the LR(1) table too.
    table.method == LrMethod::Lalr && has_shift_reduce_clash(table)
}

fn has_shift_reduce_clash(table: &ParseTable) -> bool {
    table.clashes().any(|(state, terminal)| {
        let candidates = table.candidates(state, terminal.into());
        ConflictKind::of(&candidates) == ConflictKind::ShiftReduce
    })
}
