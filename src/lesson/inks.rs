//! Symbols and words that are known only by their names, in their inks.

use super::voice::LONGEST_STRING;
use crate::notation::signs::shown;
use crate::wording::{Ink, Line, Span, text};

pub(super) fn terminal(name: &str) -> Span {
    Span::inked(shown(name), Ink::Terminal)
}

pub(super) fn nonterminal(name: &str) -> Span {
    Span::inked(shown(name), Ink::Nonterminal)
}

/// A string of symbols with spaces between, or ε. A very long one loses its middle.
pub(super) fn string(length: usize, symbol: impl Fn(usize) -> Span) -> Span {
    if length == 0 {
        return "ε".into();
    }
    if length <= LONGEST_STRING {
        return Line::joined((0..length).map(symbol), " ").into();
    }
    let half = LONGEST_STRING / 2;
    let opening = Line::joined((0..half).map(&symbol), " ");
    let ending = Line::joined((length - half..length).map(&symbol), " ");
    text![opening, " … ", ending].into()
}

pub(super) fn word(names: &[String]) -> Span {
    string(names.len(), |index| terminal(&names[index]))
}

/// A word as a sentence names it: in quotes, unless it is ε.
pub(super) fn quoted(names: &[String]) -> Span {
    if names.is_empty() {
        return word(names);
    }
    text!["\"", word(names), "\""].into()
}
