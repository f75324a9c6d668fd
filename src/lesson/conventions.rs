//! The notations of the other courses. They are always read, and shown on request.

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
}

impl Convention {
    pub const ALL: [Self; 8] = [
        Self::SetsIj,
        Self::ActionsTra,
        Self::TwoStacks,
        Self::StatesQ,
        Self::Slashes,
        Self::OneLookahead,
        Self::ItemPairs,
        Self::CykByStart,
    ];

    /// Its name in `--notation` and in the settings file, and what it does.
    pub fn described(self) -> (&'static str, &'static str) {
        match self {
            Self::SetsIj => ("ij", "I(X) and J(X) for FIRST and FOLLOW"),
            Self::ActionsTra => (
                "tra",
                "T, R(2), A and G3 for shift, reduce, accept and goto",
            ),
            Self::TwoStacks => ("two-stacks", "states and symbols on two stacks"),
            Self::StatesQ => ("q-states", "q0, q1, … for the states of an LR automaton"),
            Self::Slashes => ("slashes", "lookaheads as a/b"),
            Self::OneLookahead => ("one-lookahead", "an item for each lookahead"),
            Self::ItemPairs => ("item-pairs", "items with their pair (production, position)"),
            Self::CykByStart => (
                "cyk-by-start",
                "CYK tables with a row for each start position",
            ),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|convention| convention.described().0 == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conventions(u16);

impl Conventions {
    pub fn has(self, convention: Convention) -> bool {
        self.0 & (1 << convention as u16) != 0
    }

    pub fn toggle(&mut self, convention: Convention) {
        self.0 ^= 1 << convention as u16;
    }
}

impl FromIterator<Convention> for Conventions {
    fn from_iter<I: IntoIterator<Item = Convention>>(chosen: I) -> Self {
        Self(
            chosen
                .into_iter()
                .fold(0, |bits, convention| bits | (1 << convention as u16)),
        )
    }
}
