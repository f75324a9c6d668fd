//! Declarations of precedence that are added to a grammar. None of those that it has is changed.

use super::{Associativity, Grammar, Precedence, ProductionId};

/// Among the levels that the grammar has, by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LevelPlace {
    /// The index past the last level puts it above them all.
    Before(usize),
    Within(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct AddedLevel {
    pub place: LevelPlace,
    pub level: Precedence,
}

/// A `%prec`.
#[derive(Clone, Debug)]
pub(crate) struct AddedRank {
    pub production: ProductionId,
    pub name: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Amendment {
    /// Of those at one place, the loosest is first.
    pub levels: Vec<AddedLevel>,
    pub ranks: Vec<AddedRank>,
}

impl Amendment {
    pub fn declare(&mut self, place: LevelPlace, associativity: Associativity, names: Vec<String>) {
        let level = Precedence {
            associativity,
            names,
        };
        self.levels.push(AddedLevel { place, level });
    }

    fn at(&self, place: LevelPlace) -> impl Iterator<Item = &Precedence> {
        let added = self.levels.iter().filter(move |added| added.place == place);
        added.map(|added| &added.level)
    }

    pub fn applied_to(&self, grammar: &Grammar) -> Grammar {
        let mut amended = grammar.clone();
        amended.levels.clear();
        for index in 0..=grammar.levels.len() {
            amended
                .levels
                .extend(self.at(LevelPlace::Before(index)).cloned());
            if let Some(mut level) = grammar.levels.get(index).cloned() {
                for joining in self.at(LevelPlace::Within(index)) {
                    level.names.extend_from_slice(&joining.names);
                }
                amended.levels.push(level);
            }
        }
        for rank in &self.ranks {
            amended.ranked_as[rank.production.index()] = Some(rank.name.clone());
        }
        amended
    }
}

impl Grammar {
    /// The level on which a name is declared. Of several, the last holds.
    pub(crate) fn level_of(&self, name: &str) -> Option<usize> {
        let has_name = |level: &Precedence| level.names.iter().any(|declared| declared == name);
        self.levels.iter().rposition(has_name)
    }

    /// `stem`, lengthened until it is neither a symbol nor declared.
    pub(crate) fn unused_rank(&self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while self.symbol(&name).is_some() || self.level_of(&name).is_some() {
            name.push('_');
        }
        name
    }
}
