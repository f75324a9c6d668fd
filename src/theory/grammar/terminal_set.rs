//! A set of terminals, as bits.

use super::TerminalId;
use fixedbitset::FixedBitSet;

/// Sets are equal only at equal capacity, so make them with `Grammar::no_terminals`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub(super) fn with_capacity(terminals: usize) -> Self {
        Self(FixedBitSet::with_capacity(terminals))
    }

    pub fn with(mut self, terminals: impl IntoIterator<Item = TerminalId>) -> Self {
        self.0.extend(terminals.into_iter().map(TerminalId::index));
        self
    }

    pub fn insert(&mut self, terminal: TerminalId) {
        self.0.grow_and_insert(terminal.index());
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.0.ones().map(TerminalId::new)
    }

    pub fn covers(&self, other: &Self) -> bool {
        other.0.is_subset(&self.0)
    }

    pub fn unite(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.0.difference_with(&other.0);
        rest
    }

    pub fn common(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.0.intersect_with(&other.0);
        common
    }
}
