//! Grammars of type 0 and 1, whose left sides are strings.

use super::ProductionId;
use crate::theory::Word;
use crate::theory::index::index_type;
use indexmap::{IndexMap, IndexSet};

index_type!(
    /// A terminal or a nonterminal of an unrestricted grammar. The start symbol is the first.
    Letter
);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unrestricted {
    /// Each name, and whether it is a nonterminal's.
    letters: IndexMap<String, bool>,
    rules: IndexSet<Rule>,
}

impl Unrestricted {
    pub fn starting_at(start: &str) -> Self {
        Self { letters: IndexMap::from([(start.to_owned(), true)]), rules: IndexSet::new() }
    }

    pub fn letter(&mut self, name: &str, is_nonterminal: bool) -> Letter {
        Letter::new(self.letters.insert_full(name.to_owned(), is_nonterminal).0)
    }

    /// Adds a rule; false if it was there already.
    pub fn add(&mut self, left: Vec<Letter>, right: Vec<Letter>) -> bool {
        self.rules.insert(Rule { left, right })
    }

    pub fn start(&self) -> Letter {
        Letter::new(0)
    }

    pub fn name(&self, letter: Letter) -> &str {
        self.letters.get_index(letter.index()).map_or("", |(name, _)| name)
    }

    pub fn is_nonterminal(&self, letter: Letter) -> bool {
        self.letters[letter.index()]
    }

    pub fn spell(&self, letters: &[Letter]) -> Word {
        letters.iter().map(|&letter| self.name(letter).to_owned()).collect()
    }

    pub fn terminals(&self) -> Word {
        self.letters.iter().filter(|(_, is_nonterminal)| !**is_nonterminal).map(|(name, _)| name.clone()).collect()
    }

    /// The rules, numbered from 1.
    pub fn rules(&self) -> impl Iterator<Item = (ProductionId, &Rule)> + Clone {
        self.rules.iter().enumerate().map(|(index, rule)| (ProductionId::new(index + 1), rule))
    }
}
