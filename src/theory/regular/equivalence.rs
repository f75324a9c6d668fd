//! Moore's table: pairs of states, breadth first. It closes, or a shortest word tells the two automata apart.

use super::determinize::determinize;
use super::{Dfa, FiniteAutomaton, Input, State};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexMap;

pub(crate) type Pair = (State, State);

#[derive(Clone, Debug)]
pub(crate) struct MooreTable {
    /// Each pair with the row and symbol that first gave it.
    pub pairs: IndexMap<Pair, Option<(usize, Input)>, rustc_hash::FxBuildHasher>,
    /// The last pair has just one accepting state, and ended the table.
    pub differs: bool,
}

impl MooreTable {
    /// The two have one alphabet.
    pub fn of(one: &Dfa, other: &Dfa, limits: &Limits) -> Result<Self, Stopped> {
        let disagree =
            |(own, others): Pair| one.accepting[own.index()] != other.accepting[others.index()];
        let first = (State::new(0), State::new(0));
        let mut table = Self {
            pairs: IndexMap::from_iter([(first, None)]),
            differs: disagree(first),
        };
        let mut row = 0;
        while let Some((&(own, others), _)) = table.pairs.get_index(row).filter(|_| !table.differs)
        {
            for (on, pair) in one
                .row(own)
                .iter()
                .copied()
                .zip(other.row(others).iter().copied())
                .enumerate()
            {
                table
                    .pairs
                    .entry(pair)
                    .or_insert(Some((row, Input::new(on))));
                if disagree(pair) {
                    table.differs = true;
                    break;
                }
            }
            limits.allow_states(table.pairs.len())?;
            row += 1;
        }
        Ok(table)
    }

    pub fn word_to(&self, row: usize, alphabet: &[String]) -> Word {
        let steps: Vec<_> =
            std::iter::successors(self.pairs[row], |&(from, _)| self.pairs[from]).collect();
        steps
            .iter()
            .rev()
            .map(|(_, on)| alphabet[on.index()].clone())
            .collect()
    }

    pub fn word(&self, alphabet: &[String]) -> Option<Word> {
        self.differs
            .then(|| self.word_to(self.pairs.len() - 1, alphabet))
    }
}

/// A shortest word that just one of the two accepts.
pub(crate) fn difference(
    one: &FiniteAutomaton,
    other: &FiniteAutomaton,
    limits: &Limits,
) -> Result<Option<Word>, Stopped> {
    let (one, other) = (
        determinize(&one.widened(&other.alphabet), limits)?.dfa,
        determinize(&other.widened(&one.alphabet), limits)?.dfa,
    );
    Ok(MooreTable::of(&one, &other, limits)?.word(&one.alphabet))
}
