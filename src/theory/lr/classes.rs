//! Which parsing methods suit a grammar. Precedence declarations do not count: they pick among a grammar's
//! trees, and leave its class as it is.

use super::automaton::Automaton;
use super::table::Table;
use super::{Action, LrMethod, equations};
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
    /// From the weakest method on, as far as it takes to know the rest.
    pub tables: Vec<Table>,
}

impl Classes {
    pub fn of(grammar: &Arc<Grammar>, limits: &Limits) -> Result<Self, Stopped> {
        let sets = Arc::new(Sets::of(grammar));
        let lr0 = Arc::new(Automaton::lr0(grammar, &sets, limits)?);
        let mut tables: Vec<Table> = Vec::new();
        for method in LrMethod::ALL {
            if tables.last().is_some_and(|weaker| {
                weaker.clashes().next().is_none() || outlasts_splitting(weaker)
            }) {
                break;
            }
            let automaton = match method {
                LrMethod::Lr0 | LrMethod::Slr => lr0.clone(),
                LrMethod::Lalr => Arc::new(equations::lalr(Automaton::clone(&lr0), limits)?),
                LrMethod::Lr1 => Arc::new(Automaton::lr1(grammar, &sets, limits)?),
            };
            tables.push(Table::of(automaton, method));
        }
        Ok(Self {
            ll1: Ll1Table::of(grammar, &sets),
            tables,
        })
    }

    /// The method's own table, or else the weaker one that already tells.
    pub fn deciding(&self, method: LrMethod) -> &Table {
        &self.tables[self
            .tables
            .iter()
            .rposition(|table| table.method <= method)
            .unwrap_or(0)]
    }

    pub fn holds(&self, class: Class) -> bool {
        match class {
            Class::Ll1 => self.ll1.conflicts.is_empty(),
            Class::Lr(method) => self.deciding(method).clashes().next().is_none(),
        }
    }
}

/// Merging never makes a shift/reduce conflict, so one in the LALR(1) table is in the LR(1) table too.
fn outlasts_splitting(table: &Table) -> bool {
    let shifts = |(state, terminal): super::table::Cell| {
        matches!(
            table.candidates(state, terminal.into()).first(),
            Some(Action::Shift(_))
        )
    };
    table.method == LrMethod::Lalr && table.clashes().any(shifts)
}
