//! CYK, on a grammar in Chomsky normal form. Cell (i, l) holds the nonterminals that derive the l symbols from
//! position i, and the word is accepted if the start symbol is in the cell of the whole word.
//!
//! Read `plain` first: it is the algorithm as textbooks give it. `bit_sets` fills the same table for long words, and
//! `trees` counts and lists the parse trees of either.

mod bit_sets;
mod plain;
#[cfg(test)]
mod tests;
mod trees;

pub(crate) use trees::TreeCounts;

use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use bit_sets::BitSetTable;
use plain::PlainCykTable;
use std::sync::Arc;

/// How often the plain form may try a production at a split. That many tries take about a millisecond.
const MOST_PLAIN_TRIES: usize = 100_000;

/// A cell of the table, which stands for a part of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CykCell {
    /// Counted from 0.
    pub start: usize,
    pub length: usize,
}

impl CykCell {
    /// The position just after the cell's last symbol.
    pub fn end(self) -> usize {
        self.start + self.length
    }

    /// The cell of the first `split` symbols.
    pub fn left_part(self, split: usize) -> Self {
        Self {
            start: self.start,
            length: split,
        }
    }

    /// The cell of what comes after the first `split` symbols.
    pub fn right_part(self, split: usize) -> Self {
        Self {
            start: self.start + split,
            length: self.length - split,
        }
    }
}

/// A nonterminal in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CykEntry {
    pub nonterminal: NonterminalId,
    pub cell: CykCell,
}

impl CykEntry {
    pub fn new(nonterminal: NonterminalId, cell: CykCell) -> Self {
        Self { nonterminal, cell }
    }
}

/// One reason why an entry is in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Backpointer {
    /// A → a, where the cell covers just that terminal.
    Terminal { production: ProductionId },
    /// A → B C, with B in the cell of the left part and C in the cell of the right part.
    Split {
        production: ProductionId,
        left: CykEntry,
        right: CykEntry,
    },
}

impl Backpointer {
    pub fn production(self) -> ProductionId {
        match self {
            Self::Terminal { production } | Self::Split { production, .. } => production,
        }
    }
}

/// Which of the two forms of the algorithm fills a table. Both give the same entries and backpointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CykForm {
    Plain,
    BitSets,
}

impl CykForm {
    /// The plain form, unless it would keep the user waiting.
    pub fn suited_to(grammar: &Grammar, word_length: usize) -> Self {
        // The cells of a word of n symbols have about n³/6 splits in all.
        let splits = word_length.saturating_pow(3) / 6;
        let tries = splits.saturating_mul(grammar.production_count().max(1));
        if tries <= MOST_PLAIN_TRIES {
            Self::Plain
        } else {
            Self::BitSets
        }
    }
}

enum FilledCells {
    Plain(PlainCykTable),
    BitSets(BitSetTable),
}

pub(crate) struct CykTable {
    pub grammar: Arc<Grammar>,
    /// None for a symbol that the grammar lacks.
    word: Vec<Option<TerminalId>>,
    cells: FilledCells,
}

impl CykTable {
    /// Productions that are not in normal form are ignored, as start → ε is for any word but ε.
    pub fn of(
        grammar: &Arc<Grammar>,
        word: &[Option<TerminalId>],
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let form = CykForm::suited_to(grammar, word.len());
        Self::in_form(form, grammar, word, limits)
    }

    pub fn in_form(
        form: CykForm,
        grammar: &Arc<Grammar>,
        word: &[Option<TerminalId>],
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let cells = match form {
            CykForm::Plain => FilledCells::Plain(PlainCykTable::fill(grammar, word, limits)?),
            CykForm::BitSets => FilledCells::BitSets(BitSetTable::fill(grammar, word, limits)?),
        };
        Ok(Self {
            grammar: grammar.clone(),
            word: word.to_vec(),
            cells,
        })
    }

    fn has(&self, entry: CykEntry) -> bool {
        match &self.cells {
            FilledCells::Plain(table) => table.has(entry),
            FilledCells::BitSets(table) => table.has(entry),
        }
    }

    pub fn nonterminals_in(&self, cell: CykCell) -> impl Iterator<Item = NonterminalId> {
        self.grammar
            .nonterminals()
            .filter(move |&nonterminal| self.has(CykEntry::new(nonterminal, cell)))
    }

    /// An entry's first `most` backpointers, in the order of their productions and then of their splits.
    pub fn backpointers(&self, entry: CykEntry, most: usize) -> Vec<Backpointer> {
        match &self.cells {
            FilledCells::Plain(table) => {
                let all = table.backpointers(entry);
                all.iter().copied().take(most).collect()
            }
            FilledCells::BitSets(table) => {
                table.backpointers(&self.grammar, &self.word, entry, most)
            }
        }
    }

    pub fn accepts(&self) -> bool {
        // The empty word has no cell, so only start → ε can derive it.
        if self.word.is_empty() {
            return self.empty_production().is_some();
        }
        self.has(self.root())
    }

    /// The start symbol in the cell of the whole word.
    fn root(&self) -> CykEntry {
        let whole_word = CykCell {
            start: 0,
            length: self.word.len(),
        };
        CykEntry::new(self.grammar.start(), whole_word)
    }

    /// start → ε, if the grammar has it.
    fn empty_production(&self) -> Option<ProductionId> {
        let alternatives = self.grammar.alternatives(self.grammar.start());
        alternatives
            .iter()
            .copied()
            .find(|&production| self.grammar.body(production).is_empty())
    }

    /// Counts the word's parse trees.
    pub fn count(&self, limits: &Limits) -> Result<TreeCounts, Stopped> {
        TreeCounts::of(self, limits)
    }
}
