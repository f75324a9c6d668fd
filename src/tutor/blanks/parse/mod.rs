//! A parse that the student drives. They give each move, and the stack, the buffer and the trees follow from it.
//!
//! No table is consulted, so a wrong move is carried out just as a right one is.

mod board;
mod configuration;
mod entry;
mod reading;
#[cfg(test)]
mod tests;
mod writing;

pub(crate) use configuration::{Configuration, Move};

use super::Blank;
use crate::lesson::Refusal;
use crate::lesson::voice::Voice;
use crate::notation::answers::productions::Vocabulary;
use crate::theory::grammar::TerminalId;
use crate::tutor::Setting;
use std::ops::Range;

/// The reader of LR traces takes no more lines than this.
pub(crate) const MOST_MOVES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parser {
    ShiftReduce,
    PredictMatch,
}

#[derive(Clone)]
pub(crate) struct ParseBlank {
    pub parser: Parser,
    pub voice: Voice,
    pub word: Vec<TerminalId>,
    /// What an LR parser's initial state is called, until the student says otherwise.
    initial_state: String,
}

pub(in crate::tutor) fn shift_reduce(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let blank = ParseBlank::new(Parser::ShiftReduce, setting.voice()?, setting.terminals()?);
    Ok(Blank::Parse(blank))
}

pub(in crate::tutor) fn predict_match(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let blank = ParseBlank::new(Parser::PredictMatch, setting.voice()?, setting.terminals()?);
    Ok(Blank::Parse(blank))
}

impl ParseBlank {
    pub fn new(parser: Parser, voice: Voice, word: Vec<TerminalId>) -> Self {
        Self {
            parser,
            voice,
            word,
            initial_state: "0".to_owned(),
        }
    }

    /// Takes the name that the student's own table has for the initial state, if a stack can hold it.
    pub fn start_in(&mut self, state: &str) {
        if entry::fits_a_stack(state) {
            self.initial_state = state.to_owned();
        }
    }
}

pub(crate) struct DrivenParse {
    blank: ParseBlank,
    vocabulary: Vocabulary,
    initial_state: String,
    /// Only the last may be a reduction that lacks its goto.
    moves: Vec<Move>,
    /// The one before each move, and the one after the last.
    configurations: Vec<Configuration>,
    text: String,
}

impl DrivenParse {
    pub fn new(blank: ParseBlank) -> Self {
        let mut parse = Self {
            vocabulary: Vocabulary::new(&blank.voice.grammar),
            initial_state: blank.initial_state.clone(),
            blank,
            moves: Vec::new(),
            configurations: Vec::new(),
            text: String::new(),
        };
        parse.replay();
        parse
    }

    pub fn blank(&self) -> &ParseBlank {
        &self.blank
    }

    pub fn initial_state(&self) -> &str {
        &self.initial_state
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn configurations(&self) -> &[Configuration] {
        &self.configurations
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where each line is in the text.
    pub fn stretches(&self) -> Vec<Range<usize>> {
        let mut stretches = Vec::new();
        let mut start = 0;
        for line in self.text.lines() {
            stretches.push(start..start + line.len());
            start += line.len() + 1;
        }
        stretches
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.moves.last(), Some(Move::Accept | Move::Error))
    }

    pub fn lacks_a_goto(&self) -> bool {
        self.moves.last().is_some_and(Move::lacks_a_goto)
    }

    pub fn rename_initial_state(&mut self, state: String) {
        self.initial_state = state;
        self.replay();
    }

    /// Puts a move, or nothing, in the place of these lines. The later lines follow.
    pub fn splice(&mut self, lines: Range<usize>, parser_move: Option<Move>) {
        self.moves.splice(lines, parser_move);
        self.replay();
    }

    /// Gives false, and stays as it was, unless every line of the text follows from the moves before it.
    pub fn load(&mut self, text: &str) -> bool {
        let Some(course) = reading::read(text, &self.blank, &self.vocabulary) else {
            return false;
        };
        self.initial_state = course.initial_state;
        self.moves = course.moves;
        self.replay();
        true
    }

    /// Where these moves lead, which need not be the parse's own.
    pub fn after(&self, moves: &[Move]) -> Configuration {
        let mut configuration = Configuration::first(&self.blank, &self.initial_state);
        for parser_move in moves {
            configuration.make(parser_move, &self.blank);
        }
        configuration
    }

    fn replay(&mut self) {
        let mut configuration = Configuration::first(&self.blank, &self.initial_state);
        self.configurations = vec![configuration.clone()];
        for parser_move in &self.moves {
            configuration.make(parser_move, &self.blank);
            self.configurations.push(configuration.clone());
        }
        self.text = self.written();
    }
}
