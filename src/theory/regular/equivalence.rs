//! Moore's table, which runs two DFAs side by side.
//!
//! It has a row for each pair of states that some word leads to. If in every pair both states accept or neither does,
//! the DFAs are equivalent. The pairs are found breadth first, so the first that disagrees gives a shortest word that
//! tells the two apart.

use super::determinize::determinize;
use super::{Dfa, FiniteAutomaton, InputSymbol, State};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A state of the first DFA, and one of the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StatePair {
    pub first: State,
    pub second: State,
}

impl StatePair {
    pub const START: Self = Self {
        first: Dfa::START,
        second: Dfa::START,
    };
}

/// A cell of Moore's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MooreCell {
    pub row: usize,
    pub on: InputSymbol,
}

#[derive(Clone, Debug)]
pub(crate) struct MooreTable {
    /// The pair of each row, with the cell in which it was found. The pair of start states has none.
    pub pairs: IndexMap<StatePair, Option<MooreCell>, FxBuildHasher>,
    /// The last pair has just one accepting state, and ended the table.
    differs: bool,
}

impl MooreTable {
    /// The two DFAs must have the same alphabet.
    pub fn of(first: &Dfa, second: &Dfa, limits: &Limits) -> Result<Self, Stopped> {
        let mut pairs = IndexMap::with_hasher(FxBuildHasher);
        pairs.insert(StatePair::START, None);
        let mut differs = first.is_accepting(Dfa::START) != second.is_accepting(Dfa::START);

        // Fill the rows in order, until a pair disagrees or the table closes: no row is left to fill.
        let mut row = 0;
        while !differs {
            let Some((&pair, _)) = pairs.get_index(row) else {
                break;
            };
            for on in first.inputs() {
                let target = StatePair {
                    first: first.target(pair.first, on),
                    second: second.target(pair.second, on),
                };
                // A pair that is new gets the next row.
                pairs.entry(target).or_insert(Some(MooreCell { row, on }));
                if first.is_accepting(target.first) != second.is_accepting(target.second) {
                    differs = true;
                    break;
                }
            }
            limits.allow_states(pairs.len())?;
            row += 1;
        }
        Ok(Self { pairs, differs })
    }

    /// The cell in which the pair of this row was found.
    pub fn origin(&self, row: usize) -> Option<MooreCell> {
        self.pairs[row]
    }

    /// The row of the pair in which just one state accepts. Equivalent DFAs have none.
    pub fn disagreeing_row(&self) -> Option<usize> {
        if self.differs {
            Some(self.pairs.len() - 1)
        } else {
            None
        }
    }

    /// A shortest word that leads to the pair of this row.
    pub fn word_to(&self, mut row: usize, alphabet: &[String]) -> Word {
        // Going back from cell to cell spells the word from its end.
        let mut word = Word::new();
        while let Some(cell) = self.origin(row) {
            word.push(alphabet[cell.on.index()].clone());
            row = cell.row;
        }
        word.reverse();
        word
    }

    /// A shortest word that just one of the two DFAs accepts.
    pub fn distinguishing_word(&self, alphabet: &[String]) -> Option<Word> {
        let row = self.disagreeing_row()?;
        Some(self.word_to(row, alphabet))
    }
}

/// A shortest word that just one of the two automata accepts.
pub(crate) fn difference(
    first: &FiniteAutomaton,
    second: &FiniteAutomaton,
    limits: &Limits,
) -> Result<Option<Word>, Stopped> {
    // Over the symbols of both, the two DFAs have the same columns.
    let first_dfa = determinize(&first.widened(&second.alphabet), limits)?.dfa;
    let second_dfa = determinize(&second.widened(&first.alphabet), limits)?.dfa;
    let table = MooreTable::of(&first_dfa, &second_dfa, limits)?;
    Ok(table.distinguishing_word(&first_dfa.alphabet))
}
