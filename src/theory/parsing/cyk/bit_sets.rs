//! CYK tuned for long words. It fills the same table as `plain`, and a test holds the two equal.
//!
//! A position is a gap between symbols, from 0 to n. For each nonterminal and position there are two sets of
//! positions: where the nonterminal can end if it starts there, and where it can start if it ends there. A → B C then
//! fits a cell at the positions where B can end and C can start. The sets are bits, so one `&` tries 64 splits.
//!
//! No backpointers are kept, since there can be n³/6 for each production. They are found again when asked for.

use super::{Backpointer, CykCell, CykEntry};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Quantity, Stopped};

const MAX_CHUNKS: usize = 60_000_000;
const MAX_WORK: usize = 4_000_000_000;

/// 64 neighbouring positions of a set. Position p is bit `p % 64` of chunk `p / 64`.
type BitChunk = u64;
const CHUNK_SIZE: usize = BitChunk::BITS as usize;

fn chunks_per_set(word_length: usize) -> usize {
    word_length / CHUNK_SIZE + 1
}

/// A set of positions for each nonterminal and position, all in one stretch of memory.
struct PositionSets {
    positions: usize,
    chunks_per_set: usize,
    chunks: Vec<BitChunk>,
}

impl PositionSets {
    fn chunks_needed(grammar: &Grammar, word_length: usize) -> usize {
        let per_nonterminal = (word_length + 1) * chunks_per_set(word_length);
        grammar.nonterminals().len().saturating_mul(per_nonterminal)
    }

    fn empty(grammar: &Grammar, word_length: usize) -> Self {
        Self {
            positions: word_length + 1,
            chunks_per_set: chunks_per_set(word_length),
            chunks: vec![0; Self::chunks_needed(grammar, word_length)],
        }
    }

    fn first_chunk(&self, nonterminal: NonterminalId, position: usize) -> usize {
        (nonterminal.index() * self.positions + position) * self.chunks_per_set
    }

    fn insert(&mut self, nonterminal: NonterminalId, position: usize, member: usize) {
        let chunk = self.first_chunk(nonterminal, position) + member / CHUNK_SIZE;
        self.chunks[chunk] |= 1 << (member % CHUNK_SIZE);
    }

    fn contains(&self, nonterminal: NonterminalId, position: usize, member: usize) -> bool {
        let chunk = self.first_chunk(nonterminal, position) + member / CHUNK_SIZE;
        self.chunks[chunk] & (1 << (member % CHUNK_SIZE)) != 0
    }

    /// Those chunks of one set that have the positions from a cell's start to its end.
    fn chunks_across(
        &self,
        nonterminal: NonterminalId,
        position: usize,
        cell: CykCell,
    ) -> &[BitChunk] {
        let set = self.first_chunk(nonterminal, position);
        &self.chunks[set + cell.start / CHUNK_SIZE..=set + cell.end() / CHUNK_SIZE]
    }
}

pub(super) struct BitSetTable {
    /// For a nonterminal and a start, where it can end.
    ends: PositionSets,
    /// For a nonterminal and an end, where it can start.
    starts: PositionSets,
}

impl BitSetTable {
    pub fn fill(
        grammar: &Grammar,
        word: &[Option<TerminalId>],
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        allow_table(grammar, word.len(), limits)?;
        let mut table = Self {
            ends: PositionSets::empty(grammar, word.len()),
            starts: PositionSets::empty(grammar, word.len()),
        };

        for length in 1..=word.len() {
            limits.go_on()?;
            for start in 0..=word.len() - length {
                let cell = CykCell { start, length };
                for (_, production) in grammar.productions() {
                    let entry = CykEntry::new(production.head, cell);
                    if !table.has(entry) && table.fits(&production.body, word, cell) {
                        table.put(entry);
                    }
                }
            }
        }
        Ok(table)
    }

    /// Whether a body derives the cell's part of the word.
    fn fits(&self, body: &[Symbol], word: &[Option<TerminalId>], cell: CykCell) -> bool {
        match *body {
            [Symbol::Terminal(terminal)] => covers_just(terminal, word, cell),
            [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] => {
                self.meeting_points(b, c, cell).any(|chunk| chunk != 0)
            }
            _ => false,
        }
    }

    /// The positions inside a cell where B can end and C can start, from the chunk of the cell's start on.
    fn meeting_points(
        &self,
        b: NonterminalId,
        c: NonterminalId,
        cell: CykCell,
    ) -> impl Iterator<Item = BitChunk> {
        let ends_of_b = self.ends.chunks_across(b, cell.start, cell);
        let starts_of_c = self.starts.chunks_across(c, cell.end(), cell);
        std::iter::zip(ends_of_b, starts_of_c).map(|(ends, starts)| ends & starts)
    }

    fn put(&mut self, entry: CykEntry) {
        let CykEntry { nonterminal, cell } = entry;
        self.ends.insert(nonterminal, cell.start, cell.end());
        self.starts.insert(nonterminal, cell.end(), cell.start);
    }

    pub fn has(&self, entry: CykEntry) -> bool {
        let CykEntry { nonterminal, cell } = entry;
        self.ends.contains(nonterminal, cell.start, cell.end())
    }

    pub fn backpointers(
        &self,
        grammar: &Grammar,
        word: &[Option<TerminalId>],
        entry: CykEntry,
        most: usize,
    ) -> Vec<Backpointer> {
        let cell = entry.cell;
        let mut backpointers = Vec::new();
        for &production in grammar.alternatives(entry.nonterminal) {
            if backpointers.len() == most {
                break;
            }
            match *grammar.body(production) {
                [Symbol::Terminal(terminal)] if covers_just(terminal, word, cell) => {
                    backpointers.push(Backpointer::Terminal { production });
                }
                [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] => {
                    let mut chunk_start = cell.start / CHUNK_SIZE * CHUNK_SIZE;
                    for mut chunk in self.meeting_points(b, c, cell) {
                        while chunk != 0 && backpointers.len() < most {
                            let split = chunk_start + take_lowest_bit(&mut chunk) - cell.start;
                            backpointers.push(Backpointer::Split {
                                production,
                                left: CykEntry::new(b, cell.left_part(split)),
                                right: CykEntry::new(c, cell.right_part(split)),
                            });
                        }
                        chunk_start += CHUNK_SIZE;
                    }
                }
                _ => {}
            }
        }
        backpointers
    }
}

/// Refuses a table that would take too much memory or time, before any of either is spent.
fn allow_table(grammar: &Grammar, word_length: usize, limits: &Limits) -> Result<(), Stopped> {
    let chunks = PositionSets::chunks_needed(grammar, word_length);
    limits.allow(chunks, MAX_CHUNKS, Quantity::CykMemory)?;

    // The average cell covers a third of the word, and so a third of a set's chunks.
    let cells = word_length * word_length / 2;
    let work_per_production = chunks_per_set(word_length) / 3 + 2;
    let work = cells.saturating_mul(grammar.production_count() * work_per_production);
    limits.allow(work, MAX_WORK, Quantity::CykSteps)
}

fn covers_just(terminal: TerminalId, word: &[Option<TerminalId>], cell: CykCell) -> bool {
    cell.length == 1 && word[cell.start] == Some(terminal)
}

/// Clears the lowest bit that is set, and says which it was.
fn take_lowest_bit(chunk: &mut BitChunk) -> usize {
    let lowest = chunk.trailing_zeros() as usize;
    *chunk &= *chunk - 1;
    lowest
}
