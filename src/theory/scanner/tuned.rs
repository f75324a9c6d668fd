//! The longest match in time linear in the text, after Reps ("Maximal-munch" tokenization in linear time, 1998).
//!
//! With the rules `a*b` and `a`, the plain version reads a run of a to its end for every token. This one remembers each
//! pair of a state and a place from which the DFA never accepted again, and halts when it meets such a pair.

use super::{JoinedDfa, Lexeme, Scan};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::regular::State;
use rustc_hash::FxHashMap;

/// One number remembers a state at this many places in a row.
const BLOCK: usize = u64::BITS as usize;
const MAX_BLOCKS: usize = 4_000_000;

/// The pairs of a state and a place that lead to no acceptance.
#[derive(Default)]
struct Failures {
    blocks: FxHashMap<(State, usize), u64>,
}

impl Failures {
    fn insert(&mut self, state: State, at: usize) {
        *self.blocks.entry((state, at / BLOCK)).or_default() |= 1 << (at % BLOCK);
    }

    fn contains(&self, state: State, at: usize) -> bool {
        let block = self.blocks.get(&(state, at / BLOCK));
        block.is_some_and(|places| places & (1 << (at % BLOCK)) != 0)
    }
}

impl JoinedDfa {
    /// Cuts a text into lexemes: the longest match wins, then the earlier rule, and no match is empty.
    pub fn scan(&self, text: &[char], limits: &Limits) -> Result<Scan, Stopped> {
        let mut scan = Scan::default();
        let mut failures = Failures::default();
        let mut start = 0;
        while start < text.len() {
            let Some(lexeme) = self.longest_match(text, start, &mut failures) else {
                scan.stuck_at = Some(start);
                break;
            };
            start = lexeme.range.end;
            scan.lexemes.push(lexeme);
            limits.allow(failures.blocks.len(), MAX_BLOCKS, Quantity::ScannerSteps)?;
        }
        Ok(scan)
    }

    fn longest_match(
        &self,
        text: &[char],
        start: usize,
        failures: &mut Failures,
    ) -> Option<Lexeme> {
        let mut state = self.automaton.start;
        let mut at = start;
        let mut longest = None;
        let mut since_accepting = Vec::new();
        while let Some(&character) = text.get(at)
            && let Some(next) = self.next(state, character)
            && !failures.contains(next, at + 1)
        {
            state = next;
            at += 1;
            if let Some(rule) = self.winner(state) {
                let range = start..at;
                longest = Some(Lexeme { rule, range });
                since_accepting.clear();
            } else {
                since_accepting.push(state);
            }
        }

        // Backing up: each state that is passed has failed at its place.
        while let Some(failed) = since_accepting.pop() {
            failures.insert(failed, at);
            at -= 1;
        }
        longest
    }
}
