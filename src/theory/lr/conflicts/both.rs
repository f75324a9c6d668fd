//! A conflict is explained by following two of its actions side by side.

use std::ops::{Index, IndexMut};

/// One of the two actions that are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rival {
    First,
    Second,
}

impl Rival {
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    pub fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }
}

/// A value for each of the two rivals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Both<T> {
    pub first: T,
    pub second: T,
}

impl<T> Both<T> {
    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Both<U> {
        Both {
            first: change(&self.first),
            second: change(&self.second),
        }
    }
}

impl<T> Index<Rival> for Both<T> {
    type Output = T;

    fn index(&self, rival: Rival) -> &T {
        match rival {
            Rival::First => &self.first,
            Rival::Second => &self.second,
        }
    }
}

impl<T> IndexMut<Rival> for Both<T> {
    fn index_mut(&mut self, rival: Rival) -> &mut T {
        match rival {
            Rival::First => &mut self.first,
            Rival::Second => &mut self.second,
        }
    }
}
