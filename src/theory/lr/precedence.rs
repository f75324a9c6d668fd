//! Settling shift/reduce conflicts by declared precedence and associativity, as yacc does.

use super::Action;
use crate::theory::grammar::{Associativity, Grammar, ProductionId, TerminalId};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// One comparison between a production and the terminal that could be shifted. Levels index `Grammar::levels`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ruling {
    pub production: ProductionId,
    pub production_level: usize,
    pub terminal_level: usize,
}

pub(super) struct Ranks<'a> {
    grammar: &'a Grammar,
    levels: FxHashMap<&'a str, usize>,
}

impl<'a> Ranks<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let lines = grammar.levels().iter().enumerate();
        let levels = lines
            .flat_map(|(level, line)| line.names.iter().map(move |name| (name.as_str(), level)));
        Self {
            grammar,
            levels: levels.collect(),
        }
    }

    /// A production ranks as its `%prec`, or else as its last terminal.
    fn of_production(&self, id: ProductionId) -> Option<usize> {
        let last = || {
            self.grammar
                .body(id)
                .iter()
                .rev()
                .find_map(|symbol| symbol.terminal())
        };
        let name = self
            .grammar
            .ranked_as(id)
            .or_else(|| Some(self.grammar.name(last()?)))?;
        self.levels.get(name).copied()
    }

    /// Strikes the losers out of a cell whose shift, if any, stands first.
    pub fn settle(&self, terminal: TerminalId, actions: &mut Vec<Action>) -> Vec<Ruling> {
        let mut rulings = Vec::new();
        let Some(&terminal_level) = self.levels.get(self.grammar.name(terminal)) else {
            return rulings;
        };
        for action in actions.clone() {
            let (Some(Action::Shift(_)), Action::Reduce(production)) = (actions.first(), action)
            else {
                continue;
            };
            let Some(production_level) = self.of_production(production) else {
                continue;
            };
            match (
                production_level.cmp(&terminal_level),
                self.grammar.levels()[terminal_level].associativity,
            ) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                    drop(actions.remove(0))
                }
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                    actions.retain(|&kept| kept != action)
                }
                (Ordering::Equal, Associativity::Forbidden) => actions.clear(),
                (Ordering::Equal, Associativity::Unstated) => continue,
            }
            rulings.push(Ruling {
                production,
                production_level,
                terminal_level,
            });
        }
        rulings
    }
}
