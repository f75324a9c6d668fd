//! From a word as it was typed to the symbols that a method works on.

use super::Request;
use crate::notation::attributes::split_word;
use crate::notation::{Document, Fault, Piece};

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
        // A scanner reads characters, also spaces and those that no rule has.
        if let Document::Scanner(_) = document {
            self.word = Some(typed.chars().map(String::from).collect());
            self.text = Some(typed.to_owned());
            return Ok(());
        }

        if let Document::Grammar(grammar) = document
            && let Some(definition) = &self.annex.attributes
        {
            let split = split_word(grammar, definition, typed)?;
            self.word = Some(grammar.spell(split.terminals));
            self.lexemes = split.lexemes;
        } else {
            self.word = Some(document.alphabet().split(Piece::whole(typed))?);
        }
        self.text = Some(typed.to_owned());
        Ok(())
    }
}
