//! Finite automata as people type them: a table, arrows, δ equations or triples, with a 5-tuple or with lines that name
//! the start and the accepting states.
//!
//! `statements` reads a line for both `input` and `answer`. They differ in what they make of it: an input introduces its
//! symbols and gets notes, while an answer has the symbols of its exercise and is refused where there is doubt.

mod answer;
mod assembled;
pub(super) mod builder;
pub(super) mod csv;
mod declarations;
mod input;
mod latex;
mod lexicon;
mod lines;
mod marks;
mod moves;
mod names;
pub(super) mod other_machines;
mod print;
mod statements;
mod symbols;
#[cfg(test)]
pub(crate) mod tests;
mod tokens;
mod tuple;

pub(crate) use answer::{read as read_answer, read_unfinished};
pub(super) use input::{is_automaton_line, is_meant_by, read_marking};
pub(crate) use names::arrow_symbols;
pub(crate) use names::{set_members, shown_on_arrow};
pub(crate) use print::print;
pub(crate) use tokens::name as state_name;

use super::fault::cited;
use super::{Fault, Piece};
use crate::theory::regular::NamedMove;
use crate::wording::say;

/// Moves alone. A semicolon may stand for a new line.
pub(crate) fn moves(text: Piece<'_>) -> Result<Vec<NamedMove>, Fault> {
    let mut moves = Vec::new();
    for line in text.split(|sign| "\n;".contains(sign)).map(Piece::trim) {
        if names::is_no_move(line.text) {
            continue;
        }
        let Some(written) = lines::transition(line).or_else(|| lines::triple(line)) else {
            return Err(line.fault(say!(
                "a move is written p -a-> q, with a semicolon before the next"
            )));
        };
        for to in names::list(written.to) {
            for on in names::symbols(written.on) {
                moves.push(NamedMove {
                    from: names::name(written.from),
                    on,
                    to: to.clone(),
                });
            }
        }
    }
    Ok(moves)
}

fn not_understood(text: Piece<'_>) -> Fault {
    text.fault(say!(
        "{text} is not understood: write a move as p -x-> q or δ(p, x) = q, and name states with start: p and accept: q",
        text = cited(text.text)
    ))
}
