//! A regular expression or a list of words as an answer, without what is written around it.

use super::paper::{entries, formal_part};
use crate::notation::{Alphabet, Piece};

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
