//! The notations of the other courses. They are always read, and shown on request.

use crate::wording::{Phrase, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Convention {
    SetsIj,
    ActionsTra,
    TwoStacks,
    StatesQ,
    Slashes,
    OneLookahead,
    ItemPairs,
    CykByStart,
    Augmented,
}

impl Convention {
    pub const ALL: [Self; 9] = [
        Self::SetsIj,
        Self::ActionsTra,
        Self::TwoStacks,
        Self::StatesQ,
        Self::Slashes,
        Self::OneLookahead,
        Self::ItemPairs,
        Self::CykByStart,
        Self::Augmented,
    ];

    /// Its name on the command line and in the settings file.
    pub fn key(self) -> &'static str {
        match self {
            Self::SetsIj => "ij",
            Self::ActionsTra => "tra",
            Self::TwoStacks => "two-stacks",
            Self::StatesQ => "q-states",
            Self::Slashes => "slashes",
            Self::OneLookahead => "one-lookahead",
            Self::ItemPairs => "item-pairs",
            Self::CykByStart => "cyk-by-start",
            Self::Augmented => "augmented",
        }
    }

    pub fn about(self) -> Phrase {
        match self {
            Self::SetsIj => phrase!("I(X) and J(X) for FIRST and FOLLOW"),
            Self::ActionsTra => phrase!("T, R(2), A and G3 for shift, reduce, accept and goto"),
            Self::TwoStacks => phrase!("states and symbols on two stacks"),
            Self::StatesQ => phrase!("q0, q1, … for the states of an LR automaton"),
            Self::Slashes => phrase!("lookaheads as a/b"),
            Self::OneLookahead => phrase!("an item for each lookahead"),
            Self::ItemPairs => phrase!("items with their pair (production, position)"),
            Self::CykByStart => phrase!("CYK tables with a row for each start position"),
            Self::Augmented => phrase!("a given S' → S as production 0, with none added"),
        }
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|convention| convention.key() == key)
    }

    fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// A set of conventions, as bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conventions(u16);

impl Conventions {
    pub fn has(self, convention: Convention) -> bool {
        self.0 & convention.bit() != 0
    }

    pub fn toggle(&mut self, convention: Convention) {
        self.0 ^= convention.bit();
    }
}

impl FromIterator<Convention> for Conventions {
    fn from_iter<I: IntoIterator<Item = Convention>>(chosen: I) -> Self {
        let mut bits = 0;
        for convention in chosen {
            bits |= convention.bit();
        }
        Self(bits)
    }
}
