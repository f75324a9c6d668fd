//! An LR table as a list of its entries: `ACTION[0, a] = s3`, or `0: a s3, b r2, S 1`.

use super::WrittenRow;
use super::grid::is_caption;
use crate::notation::answers::actions::{after_words, looks_like_a_state, state_name};
use crate::notation::answers::paper::entries;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;

/// What may stand before the brackets of an entry.
const TABLE_NAMES: &[&str] = &[
    "action", "azione", "azioni", "goto", "table", "tabella", "m", "t", "a", "g", "δ",
];
const BEFORE_A_SYMBOL: &[&str] = &["on", "under", "su", "con"];

/// The cells that an entry is about.
struct Place<'a> {
    label: Option<Piece<'a>>,
    symbols: Vec<Symbol>,
    /// The text from the entry's value on.
    rest: Piece<'a>,
}

/// Whether a text that cannot be read looks more like a list than like a grid.
pub(super) fn are_meant(text: Piece<'_>) -> bool {
    let has_link = |line: &str| line.contains([':', '=']) && !line.contains(['|', '\t']);
    let lines = text.filled_lines().count();
    let linked = text.filled_lines().filter(|line| has_link(line.text));
    2 * linked.count() > lines
}

pub(super) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<WrittenRow<'a>>, Fault> {
    let mut rows = Vec::new();
    // A label holds for the lines under it, until the next one.
    let mut label = text.before(0);
    for line in entries(text, &vocabulary.symbols) {
        if is_caption(line, vocabulary) {
            continue;
        }
        let mut rest = line.strip_suffix(".").unwrap_or(line);
        if let Some((name, after)) = opening_label(rest, vocabulary) {
            label = name;
            rest = after;
            rows.push(WrittenRow {
                label,
                cells: Vec::new(),
            });
        }
        while !rest.is_empty() {
            let Some(place) = place(rest, vocabulary) else {
                return Err(rest.fault(say!(
                    "{text} is not an entry: write a symbol of the grammar and its action, as in x: s7 or ACTION[0, x] = s7",
                    text = cited(rest.text)
                )));
            };
            let (value, after) = value(place.rest, vocabulary);
            let cells = place.symbols.iter().map(|&symbol| (symbol, value));
            rows.push(WrittenRow {
                label: place.label.unwrap_or(label),
                cells: cells.collect(),
            });
            rest = after;
        }
    }
    Ok(rows)
}

/// The "0:" or "state 0" that opens a line, and the rest of the line.
fn opening_label<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Piece<'a>, Piece<'a>)> {
    let (name, rest) = line.split_once(&[":"]).unwrap_or((line, line.end()));
    if !looks_like_a_state(&state_name(name.text)) {
        return None;
    }
    // A symbol is a label only if a whole entry comes after it.
    let is_symbol = vocabulary.symbol(name.text).is_some();
    if is_symbol && place(rest, vocabulary).is_none_or(|place| place.rest.is_empty()) {
        return None;
    }
    Some((name, rest))
}

/// An entry's value, and the entries after it.
fn value<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> (Piece<'a>, Piece<'a>) {
    for (offset, sign) in text.text.char_indices() {
        let ends_here = match sign {
            ',' | ';' => {
                let rest = text.after(offset + 1).trim();
                rest.is_empty() || place(rest, vocabulary).is_some()
            }
            ' ' => in_brackets(text.after(offset + 1), vocabulary).is_some(),
            _ => false,
        };
        if ends_here {
            return (text.before(offset).trim(), text.after(offset + 1).trim());
        }
    }
    (text, text.end())
}

fn place<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<Place<'a>> {
    in_brackets(text, vocabulary).or_else(|| by_symbols(text, vocabulary))
}

fn after_link(text: Piece<'_>) -> Option<Piece<'_>> {
    let text = text.trim();
    let rest = text.strip_any(ARROWS).or(text.strip_any(&[":", "="]))?;
    Some(rest.trim())
}

/// `ACTION[0, a] =`, `(0, S):` or `GOTO[S] =`.
fn in_brackets<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<Place<'a>> {
    let mut inside = after_words(text, TABLE_NAMES)
        .strip_any(&["[", "("])?
        .trim();
    let (name, after_name) = inside.take_while(|sign| is_name_char(sign) || "&' ".contains(sign));
    let mut label = None;
    if let Some(rest) = after_name.strip_prefix(",") {
        label = Some(name.trim());
        inside = rest.trim();
    }
    for (name, rest) in vocabulary.symbols.openings(inside) {
        if let Some(rest) = rest.trim().strip_any(&["]", ")"]).and_then(after_link) {
            return Some(Place {
                label,
                symbols: vec![vocabulary.grammar.symbol(name)?],
                rest,
            });
        }
    }
    None
}

/// `a:`, `on b, $ =`, or a symbol and a space.
fn by_symbols<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<Place<'a>> {
    let mut symbols = Vec::new();
    let mut rest = after_words(text, BEFORE_A_SYMBOL);
    while symbols.len() < vocabulary.grammar.slot_count() {
        let (name, after) = vocabulary.symbols.openings(rest).next()?;
        symbols.push(vocabulary.grammar.symbol(name)?);
        if let Some(next) = after.trim().strip_any(&[",", "/", "and "]) {
            rest = next.trim();
            continue;
        }
        if after_link(after).is_none() && !after.text.starts_with(' ') {
            return None;
        }
        return Some(Place {
            label: None,
            symbols,
            rest: after_link(after).unwrap_or(after.trim()),
        });
    }
    None
}
