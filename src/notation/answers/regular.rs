//! A regular expression or a list of words as an answer, without what is written around it.

use super::paper::{entries, formal_part};
use crate::notation::{Alphabet, Piece, expression};

const NOUNS: &[&str] = &[
    "regular",
    "expression",
    "regex",
    "espressione",
    "regolare",
    "viable",
    "prefix",
    "prefixes",
    "preformule",
    "prefissi",
    "ammissibili",
];

/// Without plain words, a name such as `r =`, LaTeX's dollars and a full stop.
pub(crate) fn expression_in<'a>(answer: Piece<'a>, symbols: &Alphabet) -> Piece<'a> {
    let mut text = formal_part(answer, symbols, NOUNS);
    if symbols.find("$").is_none() {
        text = text.inside("$", "$").unwrap_or(text);
    }
    let from_start = answer.after(text.at - answer.at);
    let has_stop = from_start.after(text.text.len()).text.starts_with('.');
    if has_stop && expression::has_wildcard(text, symbols) {
        // In `.*a.` the last full stop is a symbol like the first.
        text = from_start.before(text.text.len() + 1);
    }
    match text.split_once(&["="]) {
        Some((name, rest)) if symbols.find("=").is_none() && name.words().count() == 1 => rest,
        _ => text,
    }
}

/// Words on lines or between commas, as the expression that is their set.
pub(crate) fn list_as_set(answer: Piece<'_>, symbols: &Alphabet) -> String {
    let is_separator =
        |sign: char| ",;".contains(sign) && symbols.find(&sign.to_string()).is_none();
    let mut words = Vec::new();
    for line in entries(expression_in(answer, symbols), symbols) {
        for word in line.split(is_separator).map(Piece::trim) {
            if !word.is_empty() {
                words.push(word.text);
            }
        }
    }
    format!("{{{}}}", words.join(","))
}
