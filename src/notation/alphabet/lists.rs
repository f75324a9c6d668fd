//! Sets and tuples of symbols.

use super::Alphabet;
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon};
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use indexmap::IndexSet;

impl Alphabet {
    /// A set of these symbols, with or without braces, parted by commas, slashes or spaces. ε is given as "ε".
    pub fn set(&self, piece: Piece<'_>) -> Result<Word, Fault> {
        let piece = piece.trim();
        let own = self.find(piece.text).is_some();
        if !own && (is_empty_set(piece.text) || is_dash(piece.text)) {
            return Ok(Word::new());
        }
        let mut members = IndexSet::new();
        let mut rest = piece.inside("{", "}").unwrap_or(piece).trim();
        let mut after_member = false;
        while !rest.is_empty() {
            let separator = rest.strip_any(&[",", "/", ";", "|"]);
            let parts = separator.filter(|next| match self.find(rest.first_char().text) {
                // A comma that is also a symbol parts two members only where one stands on each side.
                Some(_) => after_member && rest.text.starts_with(',') && !next.trim().is_empty(),
                None => true,
            });
            after_member = parts.is_none();
            let (run, beyond) =
                rest.take_while(|sign| !sign.is_whitespace() && !",/;|".contains(sign));
            let (member, next) = match (parts, self.openings(rest).next()) {
                (Some(next), _) => (None, next),
                _ if is_epsilon(run.text) && self.find(run.text).is_none() => (Some("ε"), beyond),
                (_, Some((name, next))) => (Some(name), next),
                _ => return Err(self.foreign(rest)),
            };
            members.extend(member.map(str::to_owned));
            rest = next.trim();
        }
        Ok(members.into_iter().collect())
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
