//! A driven parse as it is written: a line for each move, with its stack, its buffer and the move.

use super::{Configuration, DrivenParse, Move, Parser};
use crate::notation::table;
use crate::wording::{Ink, Line, Span, text};

impl DrivenParse {
    /// An LR parser's top is on the right, and a top-down parser's on the left.
    pub fn stack(&self, configuration: &Configuration) -> Line {
        let voice = &self.blank.voice;
        let mut entries = Vec::new();
        match self.blank.parser {
            Parser::ShiftReduce => {
                for (height, state) in configuration.states.iter().enumerate() {
                    entries.push(Span::inked(state, Ink::State));
                    if let Some(&symbol) = configuration.symbols.get(height) {
                        entries.push(voice.symbol(symbol));
                    }
                }
            }
            Parser::PredictMatch => {
                for &symbol in configuration.symbols.iter().rev() {
                    entries.push(voice.symbol(symbol));
                }
                entries.push(voice.symbol(voice.grammar.end()));
            }
        }
        Line::joined(entries, " ")
    }

    pub fn buffer(&self, configuration: &Configuration) -> Line {
        let voice = &self.blank.voice;
        let mut unread = Vec::new();
        for &terminal in &self.blank.word[configuration.read..] {
            unread.push(voice.symbol(terminal));
        }
        unread.push(voice.symbol(voice.grammar.end()));
        Line::joined(unread, " ")
    }

    /// A reduction is given without its goto.
    pub fn action(&self, parser_move: &Move) -> Span {
        match parser_move {
            // "sh" is short for "shift", so a state that begins with h must stand apart.
            Move::Shift(state) if state.starts_with(['h', 'H']) => {
                Span::inked(format!("shift; goto {state}"), Ink::Shift)
            }
            Move::Shift(state) => Span::inked(format!("s{state}"), Ink::Shift),
            Move::Reduce { production, .. } => Span::inked(format!("r{production}"), Ink::Reduce),
            Move::Predict(production) => self.blank.voice.production(*production),
            Move::Match => Span::inked("match", Ink::Shift),
            Move::Accept => match self.blank.parser {
                Parser::ShiftReduce => Span::inked("acc", Ink::Accept),
                Parser::PredictMatch => Span::inked("accept", Ink::Accept),
            },
            Move::Error => "error".into(),
        }
    }

    /// The configuration after the last move has no line, since a line with no action would say "error".
    pub(super) fn written(&self) -> String {
        let row = |configuration: &Configuration, action: Line| -> Vec<String> {
            let stack = self.stack(configuration);
            let buffer = self.buffer(configuration);
            vec![stack.into(), buffer.into(), action.into()]
        };
        let mut rows = Vec::new();
        for (parser_move, configuration) in self.moves.iter().zip(&self.configurations) {
            // The goto stands on the line of its reduction, so that a wrong one is marked where it was typed.
            let mut action = Line::from(self.action(parser_move));
            if let Some(state) = parser_move.goto() {
                action.push(text![", goto ", state]);
            }
            rows.push(row(configuration, action));
        }
        if rows.is_empty() && self.initial_state != self.blank.initial_state {
            rows.push(row(&self.configurations[0], Line::default()));
        }
        table::print(&rows)
    }
}
