//! Splitting a word into symbols, with or without spaces between them.

use super::Alphabet;
use crate::notation::signs::{is_epsilon, is_epsilon_sign};
use crate::notation::{Fault, Piece};
use crate::theory::Word;

impl Alphabet {
    /// A string of these symbols. The longest symbol wins, unless only a shorter one lets the rest be read.
    pub fn split(&self, piece: Piece<'_>) -> Result<Word, Fault> {
        let piece = piece.trim();
        if is_epsilon(piece.text) && self.find(piece.text).is_none() && !self.spells(piece) {
            return Ok(Word::new());
        }
        self.search(piece).map_err(|stuck| self.foreign(stuck))
    }

    /// Whether letters such as e, p and s make this a word of its own.
    fn spells(&self, piece: Piece<'_>) -> bool {
        piece.text.is_ascii() && self.search(piece).is_ok()
    }

    fn search<'a>(&self, piece: Piece<'a>) -> Result<Word, Piece<'a>> {
        let mut tried = vec![false; piece.text.len() + 1];
        let mut word: Vec<&str> = Vec::new();
        let mut open = vec![(0, None, piece)];
        let mut furthest = piece;
        while let Some((kept, name, rest)) = open.pop() {
            let rest = rest.trim_start_by(|sign| {
                sign.is_whitespace()
                    || (is_epsilon_sign(sign) && !self.names().any(|name| name.starts_with(sign)))
            });
            if std::mem::replace(&mut tried[rest.at - piece.at], true) {
                continue;
            }
            word.truncate(kept);
            word.extend(name);
            if rest.is_empty() {
                return Ok(word.into_iter().map(str::to_owned).collect());
            }
            furthest = if rest.at > furthest.at {
                rest
            } else {
                furthest
            };
            let first = open.len();
            open.extend(
                self.openings(rest)
                    .map(|(name, rest)| (word.len(), Some(name), rest)),
            );
            open[first..].reverse();
            // Only where no symbol fits: finding the next space at every symbol would be quadratic.
            if open.len() == first {
                let (run, beyond) = rest.take_while(|sign| !sign.is_whitespace());
                if is_epsilon(run.text) {
                    open.push((word.len(), None, beyond));
                }
            }
        }
        Err(furthest)
    }
}
