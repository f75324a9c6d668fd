//! Splitting a word into symbols, with or without spaces between them.

use super::Alphabet;
use crate::notation::signs::{is_epsilon, is_epsilon_sign};
use crate::notation::{Fault, Piece};
use crate::theory::Word;

/// One way to go on with a split.
struct SplitChoice<'s, 'a> {
    /// How many symbols come before it.
    kept: usize,
    /// None if it reads no symbol, as for `eps`.
    symbol: Option<&'s str>,
    rest: Piece<'a>,
}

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

    /// A depth-first search for a split. If there is none, it gives the rest of the text from the furthest place reached.
    fn search<'a>(&self, piece: Piece<'a>) -> Result<Word, Piece<'a>> {
        let mut is_tried = vec![false; piece.text.len() + 1];
        let mut word: Vec<&str> = Vec::new();
        let mut furthest = piece;
        let mut choices = vec![SplitChoice {
            kept: 0,
            symbol: None,
            rest: piece,
        }];
        while let Some(choice) = choices.pop() {
            // What failed from a place once would fail again, so each place is tried once.
            let rest = choice.rest.trim_start_by(|sign| self.is_skipped(sign));
            if is_tried[rest.at - piece.at] {
                continue;
            }
            is_tried[rest.at - piece.at] = true;

            word.truncate(choice.kept);
            word.extend(choice.symbol);
            if rest.is_empty() {
                return Ok(word.into_iter().map(str::to_owned).collect());
            }
            if rest.at > furthest.at {
                furthest = rest;
            }

            // The longest symbol goes on top, to be tried first.
            let first_new = choices.len();
            for (symbol, after) in self.openings(rest) {
                choices.push(SplitChoice {
                    kept: word.len(),
                    symbol: Some(symbol),
                    rest: after,
                });
            }
            choices[first_new..].reverse();

            // Only where no symbol fits: finding the next space at every symbol would be quadratic.
            if choices.len() == first_new {
                let (run, after) = rest.take_while(|sign| !sign.is_whitespace());
                if is_epsilon(run.text) {
                    choices.push(SplitChoice {
                        kept: word.len(),
                        symbol: None,
                        rest: after,
                    });
                }
            }
        }
        Err(furthest)
    }

    /// A space, or an ε that opens no symbol.
    fn is_skipped(&self, sign: char) -> bool {
        sign.is_whitespace()
            || (is_epsilon_sign(sign) && !self.names().any(|name| name.starts_with(sign)))
    }
}
