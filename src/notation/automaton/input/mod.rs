//! An automaton as an input. It introduces its own symbols, a title may stand above it, and a doubt gets a note.

mod assembly;
mod recognise;
mod sorting;
mod table;

pub(crate) use recognise::{is_automaton_line, is_meant_by};

use super::{latex, other_machines};
use crate::notation::fault::Notes;
use crate::notation::markup::Markup;
use crate::notation::{Fault, Piece};
use crate::theory::regular::FiniteAutomaton;

/// Reads a whole text, and records where the states and the symbols stand.
pub(crate) fn read_marking(
    text: Piece<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<FiniteAutomaton, Fault> {
    let Some(plain) = latex::plain(text.text) else {
        return read_plain(text, notes, markup);
    };

    // A place in the plain text may fall inside a character of the typed one.
    let settled = |offset: usize| text.at + text.text.floor_char_boundary(offset - text.at);
    let at = text.at;
    let mut result = read_plain(Piece { text: &plain, at }, notes, markup);
    for casting in &mut markup.castings {
        casting.span = settled(casting.span.start)..settled(casting.span.end);
    }
    if let Err(fault) = &mut result {
        fault.span = settled(fault.span.start)..settled(fault.span.end);
    }
    result
}

fn read_plain(
    text: Piece<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<FiniteAutomaton, Fault> {
    let lines = sorting::lines_of(text);
    other_machines::refuse(&lines)?;
    let sorted = sorting::sort(&lines, notes, markup)?;
    assembly::assemble(&sorted, text, notes, markup)
}
