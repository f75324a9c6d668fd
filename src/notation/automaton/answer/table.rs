//! The lines of an answer that make a transition table.

use super::Written;
use crate::notation::automaton::lines::WrittenMove;
use crate::notation::automaton::marks::{is_corner, refuse_missing_heading};
use crate::notation::automaton::{not_understood, tokens};
use crate::notation::signs::unquote;
use crate::notation::table::{self, ColumnNames};
use crate::notation::{Alphabet, Fault, Piece};
use crate::wording::say;

pub(super) fn read<'a>(
    lines: &[Piece<'a>],
    symbols: &Alphabet,
    written: &mut Written<'a>,
) -> Result<(), Fault> {
    let heading = lines[0];
    if lines.len() < 2 {
        return Err(not_understood(heading.trim()));
    }
    refuse_missing_heading(heading)?;
    let may_head_a_column = |text: &str| {
        let is_quoted = unquote(Piece::whole(text)).is_some_and(|(_, rest)| rest.is_empty());
        let is_one_word = !text.is_empty() && !text.contains(char::is_whitespace);
        symbols.find(text).is_some() || is_quoted || is_one_word && !is_corner(text)
    };
    let table = table::read(lines, ColumnNames::Any, may_head_a_column)?;

    // What stands before the first column is read too.
    if let Some(first) = table.headings.first() {
        let corner = heading.before((first.at - heading.at).min(heading.text.len()));
        for word in corner.split(|sign| !sign.is_alphanumeric()) {
            let is_plain = is_corner(&format!("state {}", word.text));
            if word.text.chars().count() > 1 && !is_plain {
                return Err(not_understood(corner.trim()));
            }
        }
    }
    for &column in &table.headings {
        tokens::label(column, symbols)?;
    }

    for row in &table.rows {
        if row.label.is_empty() {
            return Err(row
                .label
                .fault(say!("a row starts with the name of its state")));
        }
        written.rows.push(row.label);
        for (&on, &cell) in table.headings.iter().zip(&row.cells) {
            written.moves.push(WrittenMove {
                from: row.label,
                on,
                to: cell.strip_prefix("*").unwrap_or(cell),
            });
        }
    }
    written.columns = table.headings;
    Ok(())
}
