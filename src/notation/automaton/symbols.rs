//! What the reader of a line knows of the alphabet.

use super::tokens;
use crate::notation::signs::{is_name_char, unquote};
use crate::notation::{Alphabet, Piece};

#[derive(Clone, Copy)]
pub(super) enum Symbols<'s> {
    /// An answer has the symbols of its exercise.
    Known(&'s Alphabet),
    /// An input introduces its own.
    Any,
}

impl Symbols<'_> {
    /// Whether a word is known beforehand to be a symbol.
    pub fn has(self, word: &str) -> bool {
        match self {
            Self::Known(alphabet) => alphabet.find(word).is_some(),
            Self::Any => false,
        }
    }

    pub fn allow(self, label: Piece<'_>) -> bool {
        match self {
            Self::Known(alphabet) => tokens::label(label, alphabet).is_ok(),
            Self::Any => true,
        }
    }

    /// What follows the symbol that opens a text. Where any symbol will do, punctuation is none.
    pub fn after_one<'a>(self, text: Piece<'a>) -> Option<Piece<'a>> {
        if let Self::Known(alphabet) = self {
            return Some(alphabet.openings(text).next()?.1);
        }
        if let Some((_, rest)) = unquote(text) {
            return Some(rest);
        }
        let (word, rest) = text.take_while(is_name_char);
        if !word.is_empty() {
            return Some(rest);
        }
        text.strip_any(&["+", "*", "#", "$", "@", "%", "&", "!", "?", "^", "~"])
    }
}
