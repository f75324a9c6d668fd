//! What a parser holds, and what each move does to it, whether or not the move is allowed.

use super::{ParseBlank, Parser};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};

/// States have the student's names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Shift(String),
    Reduce {
        production: ProductionId,
        goto: Option<String>,
    },
    Predict(ProductionId),
    Match,
    Accept,
    Error,
}

impl Move {
    pub fn lacks_a_goto(&self) -> bool {
        matches!(self, Self::Reduce { goto: None, .. })
    }

    pub fn goto(&self) -> Option<&str> {
        match self {
            Self::Reduce { goto, .. } => goto.as_deref(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Configuration {
    /// From the bottom up.
    pub symbols: Vec<Symbol>,
    /// An LR parser's initial state, then one for each symbol. The head of a reduction has none until its goto.
    pub states: Vec<String>,
    /// How many symbols of the word are read.
    pub read: usize,
}

impl Configuration {
    pub(super) fn first(blank: &ParseBlank, initial_state: &str) -> Self {
        let mut first = Self {
            symbols: Vec::new(),
            states: Vec::new(),
            read: 0,
        };
        match blank.parser {
            Parser::ShiftReduce => first.states.push(initial_state.to_owned()),
            Parser::PredictMatch => first.symbols.push(blank.voice.grammar.start().into()),
        }
        first
    }

    /// A move takes what lies there, be it what the move expects or not. It never takes the bottom of the stack or the
    /// end marker.
    pub(super) fn make(&mut self, parser_move: &Move, blank: &ParseBlank) {
        let grammar = &blank.voice.grammar;
        match parser_move {
            Move::Shift(state) => {
                if let Some(&terminal) = blank.word.get(self.read) {
                    self.symbols.push(terminal.into());
                    self.states.push(state.clone());
                    self.read += 1;
                }
            }
            Move::Reduce { production, goto } => {
                let length = grammar.body(*production).len();
                let height = self.symbols.len().saturating_sub(length);
                self.symbols.truncate(height);
                self.states.truncate(height + 1);
                self.symbols.push(grammar.head(*production).into());
                self.states.extend(goto.clone());
            }
            Move::Predict(production) => {
                self.symbols.pop();
                self.symbols.extend(grammar.body(*production).iter().rev());
            }
            Move::Match => {
                self.symbols.pop();
                self.read = blank.word.len().min(self.read + 1);
            }
            Move::Accept | Move::Error => {}
        }
    }

    pub fn next_symbol(&self, blank: &ParseBlank) -> TerminalId {
        let next = blank.word.get(self.read).copied();
        next.unwrap_or(blank.voice.grammar.end())
    }
}
