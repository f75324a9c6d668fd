//! Every match of every rule in a text, and the tokens that a student with a wrong habit picks from them.

use crate::notation::answers::tokens::{Label, TokenNames};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::State;
use crate::theory::scanner::{JoinedDfa, Lexeme, Scan, Scanner};
use crate::tutor::Mistake;
use std::ops::Range;

/// A way to scan that is not the scanner's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    ShortestMatch,
    /// The longest match of the first rule that has any.
    FirstRule,
    /// The longest match, and of the rules that tie the last.
    LaterRule,
    /// It is an error if the DFA halts in a state that does not accept.
    NoBackingUp,
    /// The longest match after which the rest can still be cut into tokens.
    Backtracking,
}

impl Habit {
    pub const ALL: [Self; 5] = [
        Self::ShortestMatch,
        Self::FirstRule,
        Self::LaterRule,
        Self::NoBackingUp,
        Self::Backtracking,
    ];

    pub fn mistake(self) -> Mistake {
        match self {
            Self::ShortestMatch => Mistake::ShortestMatch,
            Self::FirstRule => Mistake::FirstRuleTaken,
            Self::LaterRule => Mistake::LaterRuleTaken,
            Self::NoBackingUp => Mistake::NoBackingUp,
            Self::Backtracking => Mistake::Backtracked,
        }
    }
}

/// A token, or an error with all the text that is left.
pub(super) struct Scanned {
    pub label: Label,
    pub text: String,
    pub start: usize,
}

pub(super) struct Matches {
    scanner: Scanner,
    dfa: JoinedDfa,
    signs: Vec<char>,
    /// For each place, the states that the DFA enters if it starts there.
    runs: Vec<Vec<State>>,
}

impl Matches {
    pub fn of(scanner: &Scanner, text: &str, limits: &Limits) -> Result<Self, Stopped> {
        let dfa = JoinedDfa::of(scanner, limits)?;
        let signs: Vec<char> = text.chars().collect();
        let mut runs = Vec::new();
        for start in 0..signs.len() {
            let mut run = Vec::new();
            let mut state = dfa.automaton.start;
            while let Some(&sign) = signs.get(start + run.len())
                && let Some(next) = dfa.next(state, sign)
            {
                state = next;
                run.push(state);
            }
            runs.push(run);
        }
        Ok(Self {
            scanner: scanner.clone(),
            dfa,
            signs,
            runs,
        })
    }

    pub fn text(&self, stretch: Range<usize>) -> String {
        self.signs[stretch].iter().collect()
    }

    pub fn text_from(&self, start: usize) -> String {
        self.text(start..self.signs.len())
    }

    /// The rules' names, and then the characters of the text that a rule could name a token by.
    pub fn names(&self) -> TokenNames {
        let listed = self.scanner.token_names().into_iter();
        let mut names: Vec<String> = listed.map(str::to_owned).collect();
        for start in 0..self.signs.len() {
            for lexeme in self.at(start) {
                if let Some(name) = self.scanner.name_of(&lexeme, &self.signs)
                    && !names.contains(&name)
                {
                    names.push(name);
                }
            }
        }
        TokenNames(names)
    }

    /// Where the longest match ends that would give this name here.
    pub fn longest_of(&self, name: &str, start: usize) -> Option<usize> {
        let has_name =
            |lexeme: &Lexeme| self.scanner.name_of(lexeme, &self.signs).as_deref() == Some(name);
        Some(self.at(start).into_iter().rfind(has_name)?.range.end)
    }

    /// What the scanner gives.
    pub fn tokens(&self, limits: &Limits) -> Result<Vec<Scanned>, Stopped> {
        Ok(self.listed(&self.dfa.scan(&self.signs, limits)?))
    }

    pub fn tokens_by(&self, habit: Habit) -> Vec<Scanned> {
        let can_finish = self.places_that_can_finish();
        let mut scan = Scan::default();
        let mut start = 0;
        while start < self.signs.len() {
            let mut matches = self.at(start).into_iter();
            let halt = start + self.runs[start].len();
            let taken = match habit {
                Habit::ShortestMatch => matches.next(),
                Habit::FirstRule => matches.rev().min_by_key(|lexeme| lexeme.rule),
                Habit::LaterRule => matches.next_back(),
                Habit::NoBackingUp => matches.find(|lexeme| lexeme.range.end == halt),
                // Where nothing helps, it ends as the scanner does.
                Habit::Backtracking => matches.rev().max_by_key(|lexeme| {
                    let end = lexeme.range.end;
                    (can_finish[end], end)
                }),
            };
            let Some(lexeme) = taken else {
                scan.stuck_at = Some(start);
                break;
            };
            start = lexeme.range.end;
            scan.lexemes.push(lexeme);
        }
        self.listed(&scan)
    }

    /// The matches that start at a place: the shorter first, and those of one length in the order of the rules.
    fn at(&self, start: usize) -> Vec<Lexeme> {
        let mut matches = Vec::new();
        for (offset, &state) in self.runs[start].iter().enumerate() {
            for &rule in self.dfa.holding(state) {
                let range = start..start + offset + 1;
                matches.push(Lexeme { rule, range });
            }
        }
        matches
    }

    /// For each place, whether the text from there on can be cut into matches in any way.
    fn places_that_can_finish(&self) -> Vec<bool> {
        let mut can_finish = vec![true; self.signs.len() + 1];
        for start in (0..self.signs.len()).rev() {
            let mut matches = self.at(start).into_iter();
            can_finish[start] = matches.any(|lexeme| can_finish[lexeme.range.end]);
        }
        can_finish
    }

    fn listed(&self, scan: &Scan) -> Vec<Scanned> {
        let mut listed = Vec::new();
        for token in self.scanner.tokens(scan, &self.signs) {
            listed.push(Scanned {
                label: Label::Token(token.name),
                text: token.text,
                start: token.lexeme.range.start,
            });
        }
        if let Some(start) = scan.stuck_at {
            listed.push(Scanned {
                label: Label::Error,
                text: self.text_from(start),
                start,
            });
        }
        listed
    }
}
