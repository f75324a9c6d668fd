//! The definition M = (Q, Σ, δ, q0, F), whose parts books give in several orders.

use super::lexicon::{ALPHABET_LETTERS, BEFORE_TUPLE, SURE_FUNCTIONS, is_in};
use super::names;
use super::tokens::{self, after_separator};
use crate::notation::Piece;
use crate::notation::signs::is_empty_set;

/// A tuple of any length, and what follows it.
pub(super) struct Tuple<'a> {
    pub parts: Vec<Piece<'a>>,
    pub rest: Piece<'a>,
}

/// Each part is a letter that may be defined elsewhere, or the thing itself.
pub(super) struct Definition<'a> {
    pub states: Piece<'a>,
    pub alphabet: Piece<'a>,
    pub function: Piece<'a>,
    pub start: Piece<'a>,
    pub accepting: Piece<'a>,
}

/// What follows `M =`, or "Let the DFA M =". A tuple need not have a name.
pub(super) fn after_name(mut text: Piece<'_>) -> Piece<'_> {
    const MOST_WORDS: usize = 4;
    for _ in 0..MOST_WORDS {
        let (word, rest) = text.take_while(char::is_alphabetic);
        if !is_in(BEFORE_TUPLE, word.text) {
            break;
        }
        text = rest.trim_start_by(|sign| " :=".contains(sign));
    }
    if let Some((name, rest)) = tokens::state(text)
        && name.text.chars().count() <= 3
        && let Some(tuple) = rest.strip_any(&["=", ":="])
    {
        return tuple.trim();
    }
    text
}

pub(super) fn opening(text: Piece<'_>) -> Option<Tuple<'_>> {
    const MOST_PARTS: usize = 9;
    let mut rest = after_name(text).strip_any(&["(", "⟨", "<"])?;
    let mut parts = Vec::new();
    while parts.len() < MOST_PARTS {
        let next = after_separator(rest);
        // A stack's bottom or a tape's blank may be any sign.
        let sign = next.take_while(|sign| "$#□␣⊔∆".contains(sign));
        let (part, after) = tokens::state(next).unwrap_or(sign);
        if part.is_empty() {
            break;
        }
        parts.push(part);
        rest = after;
    }
    let rest = rest.trim().strip_any(&[")", "⟩", ">"])?.trim();
    Some(Tuple { parts, rest })
}

pub(super) fn is_set(part: Piece<'_>) -> bool {
    part.text.starts_with('{') || is_empty_set(part.text)
}

/// A set of moves, or a name that only the transition function has.
fn is_surely_the_function(part: Piece<'_>) -> bool {
    if let Some(inside) = part.inside("{", "}") {
        let first = inside.trim();
        let group = tokens::state(first).map_or("", |(group, _)| group.text);
        return first.text.starts_with("δ(")
            || group.starts_with('(') && group.matches(',').count() >= 2;
    }
    let stem = part.text.split(['_', '\'']).next().unwrap_or_default();
    is_in(SURE_FUNCTIONS, stem.trim_end_matches(char::is_numeric))
}

impl<'a> Tuple<'a> {
    /// Whether it defines some kind of machine. A grammar's tuple has four parts.
    pub fn is_a_machine(&self) -> bool {
        self.parts.len() >= 5 && self.parts.iter().any(|&part| is_surely_the_function(part))
    }

    /// The states and the alphabet come first, in either order. The other three are told by their looks.
    pub fn definition(&self) -> Option<Definition<'a>> {
        let [mut states, mut alphabet, third, fourth, fifth] = self.parts[..] else {
            return None;
        };
        let mut others = vec![third, fourth, fifth];
        let surely = others.iter().position(|&part| is_surely_the_function(part));
        let perhaps = others
            .iter()
            .position(|part| ["d", "T", "t", "f"].contains(&part.text));
        let function = others.remove(surely.or(perhaps)?);

        let mut start = others[0];
        let mut accepting = others[1];
        let may_accept = |part: Piece<'_>| is_set(part) || part.text == "F";
        if may_accept(start) && !may_accept(accepting) {
            std::mem::swap(&mut start, &mut accepting);
        }

        let has_start = |part| is_set(part) && names::list(part).contains(&names::name(start));
        let is_alphabet_first = is_in(ALPHABET_LETTERS, states.text)
            || alphabet.text == "Q"
            || has_start(alphabet) && !has_start(states);
        if is_alphabet_first {
            std::mem::swap(&mut states, &mut alphabet);
        }
        Some(Definition {
            states,
            alphabet,
            function,
            start,
            accepting,
        })
    }
}
