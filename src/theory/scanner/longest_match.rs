//! Scanning as the textbook has it: run the DFA as far as it goes, then back up to where it last accepted.

use super::{JoinedDfa, RuleId};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::observer::Observer;
use crate::theory::regular::{InputSymbol, State};
use std::ops::Range;

/// This version may read a text once for each of its characters.
const MAX_MOVES: usize = 2_000_000;

/// A stretch of the text, and the rule that won it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    pub rule: RuleId,
    /// Never empty.
    pub range: Range<usize>,
}

impl Lexeme {
    pub fn text(&self, text: &[char]) -> String {
        text[self.range.clone()].iter().collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scan {
    /// As far as it got, with those that are skipped. Each begins where the one before it ends.
    pub lexemes: Vec<Lexeme>,
    /// Where the token begins that no rule matches.
    pub stuck_at: Option<usize>,
}

/// Each attempt is a `Begin`, some `Move`s and `Remember`s, a `Halt`, perhaps a `BackUp`, and an `Emit` or a `Stuck`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ScanEvent {
    /// The DFA is put in its start state before the character at this place.
    Begin { at: usize },
    /// It reads the character at this place.
    Move {
        at: usize,
        from: State,
        on: InputSymbol,
        to: State,
    },
    /// The state just entered accepts, so what was read up to `end` is the longest match so far.
    Remember {
        end: usize,
        state: State,
        rule: RuleId,
    },
    /// It has no move on the character at this place, or the text ends here.
    Halt { at: usize, state: State },
    /// The characters in `to..from` were read in vain, and will be read again.
    BackUp { from: usize, to: usize },
    /// The longest match becomes a token, or is skipped.
    Emit(Lexeme),
    /// No rule matches anything that begins at this place.
    Stuck { at: usize },
}

impl JoinedDfa {
    /// The same result as `scan`, with every step told.
    pub fn scan_plainly(
        &self,
        text: &[char],
        limits: &Limits,
        observer: &mut impl Observer<ScanEvent>,
    ) -> Result<Scan, Stopped> {
        let mut scan = Scan::default();
        let mut moves = 0;
        let mut start = 0;
        while start < text.len() {
            observer.see(|| ScanEvent::Begin { at: start });
            let mut state = self.automaton.start;
            let mut at = start;
            let mut longest = None;

            // Acceptance is looked for only after a move, so no match is empty.
            while let Some(&character) = text.get(at)
                && let Some(on) = self.class_of(character)
                && let Some(to) = self.next(state, character)
            {
                let from = state;
                observer.see(|| ScanEvent::Move { at, from, on, to });
                state = to;
                at += 1;
                if let Some(rule) = self.winner(state) {
                    let end = at;
                    observer.see(|| ScanEvent::Remember { end, state, rule });
                    let range = start..end;
                    longest = Some(Lexeme { rule, range });
                }
                moves += 1;
                limits.allow(moves, MAX_MOVES, Quantity::ScannerSteps)?;
            }
            observer.see(|| ScanEvent::Halt { at, state });

            let Some(lexeme) = longest else {
                observer.see(|| ScanEvent::Stuck { at: start });
                scan.stuck_at = Some(start);
                break;
            };
            let end = lexeme.range.end;
            if end < at {
                observer.see(|| ScanEvent::BackUp { from: at, to: end });
            }
            observer.see(|| ScanEvent::Emit(lexeme.clone()));
            scan.lexemes.push(lexeme);
            start = end;
        }
        Ok(scan)
    }
}
