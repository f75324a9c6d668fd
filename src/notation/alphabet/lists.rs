//! Sets and tuples of symbols.

use super::Alphabet;
use super::lexicon::{AND, ITALIAN_AND};
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon};
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use indexmap::IndexSet;

#[derive(Clone, Copy, PartialEq, Eq)]
enum PlaceInSet {
    /// Before the first member.
    Start,
    AfterMember,
    AfterSeparator,
}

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
        let mut place = PlaceInSet::Start;
        while !rest.is_empty() {
            if let Some(next) = self.after_separator(rest, place) {
                if place == PlaceInSet::AfterMember {
                    place = PlaceInSet::AfterSeparator;
                }
                rest = next.trim();
                continue;
            }
            let (member, next) = self.member_at(rest)?;
            members.insert(member.to_owned());
            place = PlaceInSet::AfterMember;
            rest = next.trim();
        }
        Ok(members.into_iter().collect())
    }

    /// The symbol or the ε that opens a text, and what follows it.
    fn member_at<'a>(&self, text: Piece<'a>) -> Result<(&str, Piece<'a>), Fault> {
        let (run, rest) = text.take_while(|sign| !sign.is_whitespace() && !",/;|".contains(sign));
        if is_epsilon(run.text) && self.find(run.text).is_none() {
            return Ok(("ε", rest));
        }
        self.openings(text).next().ok_or_else(|| self.foreign(text))
    }

    fn after_separator<'a>(&self, text: Piece<'a>, place: PlaceInSet) -> Option<Piece<'a>> {
        if let Some(next) = text.strip_any(&[",", "/", ";", "|"]) {
            if self.find(text.first_char().text).is_none() {
                return Some(next);
            }
            // A comma that is also a symbol separates two members only where one stands on each side.
            let separates = place == PlaceInSet::AfterMember
                && text.text.starts_with(',')
                && !next.trim().is_empty();
            return separates.then_some(next);
        }
        let (word, next) = text.take_while(|sign| !sign.is_whitespace());
        let joins = match word.text {
            AND => place != PlaceInSet::Start,
            // With a comma beside it, it is more likely a symbol.
            ITALIAN_AND => place == PlaceInSet::AfterMember,
            _ => false,
        };
        (joins && self.find(word.text).is_none() && !next.is_empty()).then_some(next)
    }

    /// Symbols with commas between, in round brackets or none.
    pub fn tuple(&self, piece: Piece<'_>) -> Option<Word> {
        let inside = piece.trim().inside("(", ")").unwrap_or(piece);
        let mut symbols = Word::new();
        for member in inside.split(|sign| sign == ',') {
            // A star may mark an accepting state.
            let unmarked = member.text.trim_matches(['*', ' ']);
            let symbol = self
                .find(member.trim().text)
                .or_else(|| self.find(unmarked))?;
            symbols.push(symbol.to_owned());
        }
        Some(symbols)
    }
}
