//! Cutting a side into chunks: quoted names, names in angle brackets, and bare runs.

use super::heads::Heads;
use crate::notation::Piece;
use crate::notation::fault::Notes;
use crate::notation::signs::{is_epsilon, is_name_char, unquote};
use crate::wording::say;

/// How far a closing angle bracket is looked for, in characters.
const LONGEST_ANGLED: usize = 200;
/// How long a head with a prime may be, where it is glued to other symbols.
const LONGEST_PRIMED: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ChunkForm {
    Bare,
    Quoted(String),
    Angled(String),
}

#[derive(Clone, Debug)]
pub(super) struct Chunk<'a> {
    /// With its quotes or brackets.
    pub piece: Piece<'a>,
    pub form: ChunkForm,
}

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub heads: &'a Heads,
    /// The sign between alternatives.
    pub bar: char,
}

impl<'a> Scanner<'a> {
    /// The chunk that opens `rest`, which is not empty.
    pub fn chunk(&self, rest: Piece<'a>, notes: &mut Notes) -> Chunk<'a> {
        if rest.text.starts_with("||") {
            notes.add(say!(
                "|| was read as one terminal. For an empty alternative write | ε |."
            ));
            return Chunk {
                piece: rest.before(2),
                form: ChunkForm::Quoted("||".to_owned()),
            };
        }
        if let Some(chunk) = self.enclosed(rest, "") {
            return chunk;
        }
        if rest.text.starts_with(['\'', '"']) {
            let note = say!("a quote that encloses no name was read as a terminal itself.");
            notes.add_at(self.text, rest.at, note);
        }
        Chunk {
            piece: self.bare_run(rest),
            form: ChunkForm::Bare,
        }
    }

    fn bare_run(&self, rest: Piece<'a>) -> Piece<'a> {
        for (offset, sign) in rest.text.char_indices().skip(1) {
            let run = rest.before(offset);
            if sign.is_whitespace()
                || sign == self.bar
                || self.enclosed(rest.after(offset), run.text).is_some()
            {
                return run;
            }
        }
        rest
    }

    /// A name in quotes or angle brackets that opens here, right after the bare text `glued`.
    fn enclosed(&self, rest: Piece<'a>, glued: &str) -> Option<Chunk<'a>> {
        if rest.text.starts_with('<') {
            self.angled(rest, glued)
        } else {
            self.quoted(rest, glued)
        }
    }

    fn angled(&self, rest: Piece<'a>, glued: &str) -> Option<Chunk<'a>> {
        let mut signs = rest.text.char_indices().skip(1).take(LONGEST_ANGLED);
        let (close, _) = signs.find(|&(_, sign)| matches!(sign, '<' | '>'))?;
        let piece = rest.before(close + 1);
        let inside = piece.inside("<", ">")?;
        let name = inside.trim().text;

        let is_name = if self.heads.contains(name) {
            // In `S -> <S>S` the brackets are terminals.
            let next = rest.after(close + 1).text.chars().next();
            let stands_alone = glued.is_empty() && next.is_none_or(char::is_whitespace);
            self.heads.any_angled() || stands_alone
        } else {
            self.heads.any_angled()
                && inside.text.starts_with(is_name_char)
                && !name.contains('|')
                && !is_epsilon(piece.text)
        };
        is_name.then(|| Chunk {
            piece,
            form: ChunkForm::Angled(name.to_owned()),
        })
    }

    fn quoted(&self, rest: Piece<'a>, glued: &str) -> Option<Chunk<'a>> {
        let (name, after) = unquote(rest)?;
        let is_padded = name != " " && name.trim() != name && !self.heads.any_angled();
        let is_prime = rest.text.starts_with('\'') && self.takes_prime(glued, &name);
        if is_padded || is_prime {
            return None;
        }
        Some(Chunk {
            piece: rest.before(after.at - rest.at),
            form: ChunkForm::Quoted(name),
        })
    }

    /// Whether an apostrophe after `glued` is a prime, rather than the quote that opens `name`.
    fn takes_prime(&self, glued: &str, name: &str) -> bool {
        if !glued.ends_with(|sign| is_name_char(sign) || sign == '\'') {
            return false;
        }
        for (offset, _) in glued.char_indices().rev().take(LONGEST_PRIMED) {
            if self.heads.contains(&format!("{}'", &glued[offset..])) {
                return true;
            }
        }
        // What stands between two primes makes an unlikely terminal.
        name.is_empty()
            || (name.len() > 1 && name.contains([' ', '|']))
            || name.ends_with(char::is_uppercase)
    }
}
