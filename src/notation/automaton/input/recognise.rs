//! The signs that tell a typed automaton from a grammar and from an expression.

use super::sorting::lines_of;
use crate::notation::Piece;
use crate::notation::automaton::lines::{self, Declaration};
use crate::notation::automaton::statements::{Statement, StatementReader};
use crate::notation::automaton::symbols::Symbols;
use crate::notation::automaton::{latex, other_machines, tuple};

/// Whether a line can only be part of an automaton.
pub(crate) fn is_automaton_line(line: Piece<'_>) -> bool {
    if lines::transition(line.trim()).is_some() {
        return true;
    }
    // `F = a` may be a production.
    let declared = lines::declaration(line.trim());
    declared.is_some_and(|declared| declared.kind == Declaration::Accepting)
        && !line.text.starts_with('F')
}

/// Whether a text defines a machine, though some of its lines could pass for productions.
///
/// It does if it has a machine's tuple or a set δ, or else a start state, accepting states and a move.
pub(crate) fn is_meant_by(text: &str) -> bool {
    const SAMPLE: usize = 16 << 10;
    let top = &text[..text.floor_char_boundary(SAMPLE)];
    let plain = latex::plain(top);
    let mut reader = StatementReader::new(Symbols::Any);
    let mut has_start = false;
    let mut has_accepting = false;
    let mut has_move = false;
    for line in lines_of(Piece::whole(plain.as_deref().unwrap_or(top))) {
        let line = line.trim();
        if tuple::opening(line).is_some_and(|tuple| tuple.is_a_machine())
            || opens_a_set_of_moves(line)
        {
            return true;
        }
        // LaTeX's arrows are taken for a grammar's, so its moves and its tables are told here.
        if plain.is_some()
            && (lines::transition(line).is_some()
                || line.text.starts_with('→') && top.contains("\\hline"))
        {
            return true;
        }
        has_move |= other_machines::of_line(line).is_some();
        has_move |= line.text.contains(',')
            && lines::triple(line).is_some()
            && !line.text.contains(['=', ':', '>', '→', '|']);
        for statement in reader.line(line).unwrap_or_default() {
            match statement {
                Statement::Move(_) => has_move = true,
                Statement::Declares {
                    kind,
                    value,
                    doubtful: None,
                } => {
                    let may_be_production = line.text.starts_with('F') && !tuple::is_set(value);
                    has_start |= kind == Declaration::Start;
                    has_accepting |= kind == Declaration::Accepting && !may_be_production;
                }
                Statement::Declares { .. } | Statement::StartOfDefinition(_) => {}
            }
        }
    }
    has_start && has_accepting && has_move
}

/// `δ = {(`, or `δ = {` with the moves on the next lines.
fn opens_a_set_of_moves(line: Piece<'_>) -> bool {
    let Some(after_name) = line.strip_any(&["δ", "Δ", "∆"]) else {
        return false;
    };
    let signs: String = after_name
        .text
        .chars()
        .filter(|&sign| sign != ' ')
        .take(3)
        .collect();
    signs == "={" || signs == "={("
}
