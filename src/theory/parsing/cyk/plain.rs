//! CYK as textbooks give it. For a word a₁ … aₙ:
//!
//! ```text
//! for each start i:
//!     for each production A → aᵢ:
//!         put A in cell (i, 1)
//! for each length l from 2 to n:
//!     for each start i:
//!         for each split k from 1 to l - 1:
//!             for each production A → B C:
//!                 if B is in cell (i, k) and C is in cell (i + k, l - k):
//!                     put A in cell (i, l)
//! ```
//!
//! Each entry also keeps its backpointers, which are the reasons that a lesson gives for it.

use super::{Backpointer, CykCell, CykEntry};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use std::collections::BTreeMap;

/// What one cell holds: its nonterminals, each with its backpointers.
type CellContents = BTreeMap<NonterminalId, Vec<Backpointer>>;

pub(super) struct PlainCykTable {
    /// `rows[length - 1][start]`. Each row is one cell shorter than the one before.
    rows: Vec<Vec<CellContents>>,
}

impl PlainCykTable {
    pub fn fill(
        grammar: &Grammar,
        word: &[Option<TerminalId>],
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let mut table = Self::empty(word.len());

        // A single symbol a can only come from a production A → a.
        for (start, &symbol) in word.iter().enumerate() {
            let cell = CykCell { start, length: 1 };
            for (id, production) in grammar.productions() {
                if let [Symbol::Terminal(terminal)] = production.body[..]
                    && symbol == Some(terminal)
                {
                    let backpointer = Backpointer::Terminal { production: id };
                    table.put(production.head, cell, backpointer);
                }
            }
        }

        // A longer part comes from some A → B C, where B derives its left part and C the rest. Both of those are
        // shorter, so their cells are already complete.
        for length in 2..=word.len() {
            limits.go_on()?;
            for start in 0..=word.len() - length {
                let cell = CykCell { start, length };
                for split in 1..length {
                    for (id, production) in grammar.productions() {
                        let [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] = production.body[..]
                        else {
                            continue;
                        };
                        let left = CykEntry::new(b, cell.left_part(split));
                        let right = CykEntry::new(c, cell.right_part(split));
                        if table.has(left) && table.has(right) {
                            let backpointer = Backpointer::Split {
                                production: id,
                                left,
                                right,
                            };
                            table.put(production.head, cell, backpointer);
                        }
                    }
                }
            }
        }
        Ok(table)
    }

    fn empty(word_length: usize) -> Self {
        let mut rows = Vec::new();
        for length in 1..=word_length {
            let cells_in_row = word_length - length + 1;
            rows.push(vec![CellContents::new(); cells_in_row]);
        }
        Self { rows }
    }

    fn put(&mut self, nonterminal: NonterminalId, cell: CykCell, backpointer: Backpointer) {
        let contents = &mut self.rows[cell.length - 1][cell.start];
        let backpointers = contents.entry(nonterminal).or_default();

        // Trees are numbered by production first and by split second. The splits arrive in order, so a new
        // backpointer goes after those of its own production and of earlier ones.
        let position = backpointers
            .partition_point(|earlier| earlier.production() <= backpointer.production());
        backpointers.insert(position, backpointer);
    }

    fn contents(&self, cell: CykCell) -> &CellContents {
        &self.rows[cell.length - 1][cell.start]
    }

    pub fn has(&self, entry: CykEntry) -> bool {
        self.contents(entry.cell).contains_key(&entry.nonterminal)
    }

    pub fn backpointers(&self, entry: CykEntry) -> &[Backpointer] {
        match self.contents(entry.cell).get(&entry.nonterminal) {
            Some(backpointers) => backpointers,
            None => &[],
        }
    }
}
