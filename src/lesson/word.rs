//! From a word as it was typed to the symbols that a method works on.

use super::Request;
use crate::notation::{Fault, Piece};

impl Request {
    /// The inputs must be in place, since their symbols say how the word is split.
    /// A fault's place is in `typed`, and leaves the request without a word.
    pub fn take_word(&mut self, typed: &str) -> Result<(), Fault> {
        self.word = None;
        self.text = None;
        self.lexemes.clear();
        let Some(document) = self.inputs.first() else {
            return Ok(());
        };

        self.word = Some(document.alphabet().split(Piece::whole(typed))?);
        self.text = Some(typed.to_owned());
        Ok(())
    }
}
