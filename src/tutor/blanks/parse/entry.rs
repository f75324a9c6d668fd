//! Reading the one move or state that the student has just typed. Only what names no move at all is turned down.

use super::{DrivenParse, Move, Parser};
use crate::notation::Piece;
use crate::notation::answers::actions::{self, TypedAction, looks_like_a_state};
use crate::notation::answers::top_down_trace::{self, Action};
use crate::theory::grammar::ProductionId;
use crate::wording::{Line, say};

/// Whether the reader of traces knows this for a state, where it stands between symbols.
pub(super) fn fits_a_stack(name: &str) -> bool {
    let is_allowed = |sign: char| sign.is_ascii_alphanumeric() || "_&'".contains(sign);
    looks_like_a_state(name) && name.chars().all(is_allowed)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|sign| sign.is_ascii_digit())
}

impl DrivenParse {
    /// A reduction comes without its goto.
    pub fn read_move(&self, typed: &str) -> Result<Move, Line> {
        match self.blank.parser {
            Parser::ShiftReduce => self.read_action(typed.trim()),
            Parser::PredictMatch => self.read_top_down_move(typed.trim()),
        }
    }

    pub fn read_state(&self, typed: &str) -> Result<String, Line> {
        // Whoever types s5 here has overlooked the goto, and does not mean state 5.
        let typed = typed.trim();
        let is_action = typed.strip_prefix(['s', 'r']).is_some_and(is_number);
        if !is_action
            && let Ok(read) = actions::read(Piece::whole(typed), true, &self.vocabulary)
            && let [TypedAction::Goto(state)] = &read[..]
            && fits_a_stack(state)
        {
            return Ok(state.clone());
        }
        Err(say!(
            "A state is wanted here. Type only its number or its letter."
        ))
    }

    fn read_action(&self, typed: &str) -> Result<Move, Line> {
        let read = actions::read(Piece::whole(typed), false, &self.vocabulary);
        match read.as_deref() {
            Ok([]) if !typed.is_empty() => Ok(Move::Error),
            Ok([TypedAction::Accept]) => Ok(Move::Accept),
            Ok([TypedAction::Shift(Some(state))]) if fits_a_stack(state) => {
                Ok(Move::Shift(state.clone()))
            }
            Ok([TypedAction::Shift(_)]) => Err(say!(
                "A shift names its state by a number or a letter, as in s7."
            )),
            Ok(&[TypedAction::Reduce(production)]) => Ok(Move::Reduce {
                production,
                goto: None,
            }),
            _ => match typed.strip_prefix(['r', 'R']) {
                Some(number) if is_number(number) => Err(no_production(number)),
                _ => Err(say!(
                    "That is not an action. Type s and a state, r and a production's number, acc or error."
                )),
            },
        }
    }

    fn read_top_down_move(&self, typed: &str) -> Result<Move, Line> {
        // A number is a production's, even where a terminal looks the same.
        if is_number(typed) {
            let numbers = 1..=self.blank.voice.grammar.production_count();
            return match typed.parse() {
                Ok(number) if numbers.contains(&number) => {
                    Ok(Move::Predict(ProductionId::new(number)))
                }
                _ => Err(no_production(typed)),
            };
        }
        match typed {
            "m" | "M" => return Ok(Move::Match),
            "a" | "A" => return Ok(Move::Accept),
            "e" | "E" => return Ok(Move::Error),
            _ => {}
        }
        if let Ok(rows) = top_down_trace::read(Piece::whole(typed), &self.vocabulary)
            && let [row] = &rows[..]
            && row.has_only_a_move()
            && let Some(written) = &row.parser_move
            && let Some(parser_move) = top_down_move(&written.action)
        {
            return Ok(parser_move);
        }
        Err(say!(
            "That is not a move. Type a production's number, m to match, acc or error."
        ))
    }
}

/// None if it leaves open which move is meant.
pub(super) fn top_down_move(action: &Action) -> Option<Move> {
    match action {
        Action::Predict(productions) => match productions[..] {
            [production] => Some(Move::Predict(production)),
            _ => None,
        },
        Action::Match(_) => Some(Move::Match),
        Action::Accept => Some(Move::Accept),
        Action::Error => Some(Move::Error),
        Action::Stop => None,
    }
}

fn no_production(number: &str) -> Line {
    say!("The grammar has no production {number}.", number)
}
