//! A text and the tokens that it was cut into, as linked facts.

use super::joined::{Joined, quoted};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::State;
use crate::theory::scanner::{Scan, ScannedToken};
use crate::wording::Span;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ScanFact {
    /// The character at this place of the text.
    Character(usize),
    /// The lexeme of this number. Those that are skipped count too.
    Lexeme(usize),
}

pub(super) struct Scanning {
    pub joined: Arc<Joined>,
    pub text: Vec<char>,
    pub scan: Scan,
}

/// The DFA in a state, with its head before the character at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Head {
    pub at: usize,
    pub state: State,
}

impl Scanning {
    pub fn of(joined: Arc<Joined>, text: &str, limits: &Limits) -> Result<Self, Stopped> {
        let text: Vec<char> = text.chars().collect();
        let scan = joined.dfa.scan(&text, limits)?;
        Ok(Self { joined, text, scan })
    }

    pub fn tokens(&self) -> Vec<ScannedToken> {
        self.joined.scanner.tokens(&self.scan, &self.text)
    }

    /// One for each lexeme, and one more if it is stuck.
    pub fn attempts(&self) -> usize {
        self.scan.lexemes.len() + usize::from(self.scan.stuck_at.is_some())
    }

    pub fn start_of(&self, attempt: usize) -> usize {
        match self.scan.lexemes.get(attempt) {
            Some(lexeme) => lexeme.range.start,
            None => self.scan.stuck_at.unwrap_or(self.text.len()),
        }
    }

    /// How far the DFA gets in this stretch of the text, from its start state.
    pub fn run_over(&self, stretch: Range<usize>) -> Head {
        let dfa = &self.joined.dfa;
        let mut head = Head {
            at: stretch.start,
            state: dfa.automaton.start,
        };
        while head.at < stretch.end
            && let Some(next) = dfa.next(head.state, self.text[head.at])
        {
            head.state = next;
            head.at += 1;
        }
        head
    }

    /// The name of the token that a lexeme is, or none if it is skipped.
    pub fn token_name(&self, number: usize) -> Option<String> {
        let lexeme = &self.scan.lexemes[number];
        self.joined.scanner.name_of(lexeme, &self.text)
    }

    /// The number of the lexeme that holds the character at a place.
    pub fn lexeme_at(&self, at: usize) -> Option<usize> {
        let lexemes = &self.scan.lexemes;
        let number = lexemes.partition_point(|lexeme| lexeme.range.end <= at);
        (number < lexemes.len()).then_some(number)
    }

    pub fn character(&self, at: usize) -> Span {
        Span::fact(quoted(&self.text[at..=at]), ScanFact::Character(at))
    }

    pub fn lexeme(&self, number: usize) -> Span {
        let range = self.scan.lexemes[number].range.clone();
        Span::fact(quoted(&self.text[range]), ScanFact::Lexeme(number))
    }
}
