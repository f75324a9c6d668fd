//! LR states as they are written: under their names, with their items and their moves. Nothing is judged here, so a
//! half-written automaton reads as well as a finished one.

mod definitions;
mod lexicon;
mod lines;
mod moves;
mod reader;
mod reductions;
#[cfg(test)]
mod tests;

use super::items::TypedItem;
use super::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol, TerminalSet};
use crate::wording::say;
use indexmap::IndexMap;
use lexicon::{GO_TO, ON};
use reader::{Extent, Reader};

/// Names have one spelling, as `state_name` gives it: I3 and q3 are 3.
#[derive(Clone, Debug, Default)]
pub(crate) struct TypedStates<'a> {
    /// In the order in which they are written. A state that only moves speak of is not here.
    pub states: IndexMap<String, TypedState<'a>>,
    pub moves: Vec<TypedMove>,
    /// The state that a line such as `start: 0` names.
    pub initial: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TypedState<'a> {
    pub items: Vec<TypedItem<'a>>,
    pub restatements: Vec<Restatement<'a>>,
    pub reductions: Vec<TypedReduction>,
}

/// What an answer says of a state's items beside listing them.
#[derive(Clone, Debug)]
pub(crate) enum Restatement<'a> {
    /// They stand above the rule, or inside `closure(…)`.
    Kernel(Vec<TypedItem<'a>>),
    /// They are what another move into the state gives: its kernel, or all of it.
    Result(Vec<TypedItem<'a>>),
}

#[derive(Clone, Debug)]
pub(crate) struct TypedMove {
    pub from: String,
    pub on: Symbol,
    pub to: String,
    pub at: usize,
}

/// A remark such as `reduce 2 on a`. To accept is to reduce by production 0.
#[derive(Clone, Debug)]
pub(crate) struct TypedReduction {
    pub production: ProductionId,
    pub on: Option<TerminalSet>,
}

/// An answer that is one state. Its name does not matter, and it need have none.
#[derive(Clone, Debug, Default)]
pub(crate) struct LoneState<'a> {
    pub state: TypedState<'a>,
    /// The symbols of the moves that are said to enter it, and to leave it.
    pub entered_on: Vec<Symbol>,
    pub left_on: Vec<Symbol>,
}

impl TypedStates<'_> {
    /// Whether there are only names.
    pub fn is_bare(&self) -> bool {
        self.moves.is_empty() && self.states.values().all(|state| state.items.is_empty())
    }
}

pub(crate) fn read<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Result<TypedStates<'a>, Fault> {
    Reader::read(text, vocabulary, Extent::Automaton)
}

pub(crate) fn read_state<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<LoneState<'a>, Fault> {
    let mut typed = Reader::read(text, vocabulary, Extent::OneState)?;
    let Some((name, state)) = typed.states.pop() else {
        return Ok(LoneState::default());
    };
    if state.items.is_empty() {
        return Err(text.trim().fault(say!("no item is given")));
    }
    let mut lone = LoneState {
        state,
        ..LoneState::default()
    };
    for typed_move in typed.moves {
        if typed_move.to == name {
            lone.entered_on.push(typed_move.on);
        }
        if typed_move.from == name {
            lone.left_on.push(typed_move.on);
        }
        if typed_move.to != name && typed_move.from != name {
            return Err(text
                .after(typed_move.at - text.at)
                .first_char()
                .fault(say!("this move is not about the state that is asked for")));
        }
    }
    Ok(lone)
}

/// A line under the items of the state that the move leaves.
pub(crate) fn print_move(symbol: &str, target: &str) -> String {
    format!("  {ON} {symbol} {GO_TO} {target}\n")
}

/// The line above a state's items.
pub(crate) fn print_heading(name: &str) -> String {
    format!("state {name}\n")
}
