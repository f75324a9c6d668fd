//! Sets and tuples of symbols.

use super::Alphabet;
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon};
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use indexmap::IndexSet;

impl Alphabet {
    /// A set of these symbols, with or without braces, separated by commas, slashes, spaces or "and". ε is given as "ε".
    pub fn set(&self, piece: Piece<'_>) -> Result<Word, Fault> {
        let piece = piece.trim();
        let is_symbol = self.find(piece.text).is_some();
        if !is_symbol && (is_empty_set(piece.text) || is_dash(piece.text)) {
            return Ok(Word::new());
        }
        let mut members = IndexSet::new();
        let mut rest = piece.inside("{", "}").unwrap_or(piece).trim();
        let mut is_after_member = false;
        while !rest.is_empty() {
            if let Some(next) = self.after_separator(rest, is_after_member, !members.is_empty()) {
                is_after_member = false;
                rest = next.trim();
                continue;
            }
            let (run, beyond) =
                rest.take_while(|sign| !sign.is_whitespace() && !",/;|".contains(sign));
            let (member, next) = if is_epsilon(run.text) && self.find(run.text).is_none() {
                ("ε", beyond)
            } else {
                self.openings(rest)
                    .next()
                    .ok_or_else(|| self.foreign(rest))?
            };
            members.insert(member.to_owned());
            is_after_member = true;
            rest = next.trim();
        }
        Ok(members.into_iter().collect())
    }

    fn after_separator<'a>(
        &self,
        text: Piece<'a>,
        is_after_member: bool,
        has_members: bool,
    ) -> Option<Piece<'a>> {
        if let Some(next) = text.strip_any(&[",", "/", ";", "|"]) {
            if self.find(text.first_char().text).is_none() {
                return Some(next);
            }
            // A comma that is also a symbol separates two members only where one stands on each side.
            let separates =
                is_after_member && text.text.starts_with(',') && !next.trim().is_empty();
            return separates.then_some(next);
        }
        // The Italian "e" could be a symbol that the exercise lacks, so no comma may stand beside it.
        let (word, next) = text.take_while(|sign| !sign.is_whitespace());
        let joins = match word.text {
            "and" => has_members,
            "e" => is_after_member,
            _ => false,
        };
        (joins && self.find(word.text).is_none() && !next.is_empty()).then_some(next)
    }

    /// Symbols with commas between, in round brackets or none.
    pub fn tuple(&self, piece: Piece<'_>) -> Option<Word> {
        let names = piece
            .trim()
            .inside("(", ")")
            .unwrap_or(piece)
            .split(|sign| sign == ',');
        names
            .map(|name| {
                Some(
                    self.find(name.trim().text)
                        .or_else(|| self.find(name.text.trim_matches(['*', ' '])))?
                        .to_owned(),
                )
            })
            .collect()
    }
}
