//! A stretch of text that knows where it stands, so that any reader can point at a fault.

use super::Fault;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece<'a> {
    pub text: &'a str,
    /// Its first byte's offset in the whole text.
    pub at: usize,
}

impl<'a> Piece<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn span(self) -> Range<usize> {
        self.at..self.at + self.text.len()
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault {
            message: message.into(),
            span: self.span(),
        }
    }

    pub fn before(self, offset: usize) -> Self {
        Self {
            text: &self.text[..offset],
            at: self.at,
        }
    }

    pub fn after(self, offset: usize) -> Self {
        Self {
            text: &self.text[offset..],
            at: self.at + offset,
        }
    }

    pub fn first_char(self) -> Self {
        self.before(self.text.chars().next().map_or(0, char::len_utf8))
    }

    /// The empty piece just past this one.
    pub fn end(self) -> Self {
        self.after(self.text.len())
    }

    pub fn trim_start_by(self, skip: impl Fn(char) -> bool) -> Self {
        self.after(self.text.len() - self.text.trim_start_matches(skip).len())
    }

    pub fn trim_by(self, skip: impl Fn(char) -> bool + Copy) -> Self {
        let rest = self.trim_start_by(skip);
        rest.before(rest.text.trim_end_matches(skip).len())
    }

    pub fn trim(self) -> Self {
        self.trim_by(char::is_whitespace)
    }

    /// The longest opening whose characters all pass, and the rest.
    pub fn take_while(self, keep: impl Fn(char) -> bool) -> (Self, Self) {
        let rest = self.trim_start_by(keep);
        (self.before(rest.at - self.at), rest)
    }

    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        self.text
            .starts_with(prefix)
            .then(|| self.after(prefix.len()))
    }

    /// Strips the first of these openings that fits, whatever its case.
    pub fn strip_any(self, prefixes: &[&str]) -> Option<Self> {
        let first = self.text.bytes().next()?;
        for prefix in prefixes {
            let prefix = prefix.as_bytes();
            if prefix
                .first()
                .is_some_and(|byte| byte.eq_ignore_ascii_case(&first))
                && let Some(opening) = self.text.as_bytes().get(..prefix.len())
                && opening.eq_ignore_ascii_case(prefix)
            {
                return Some(self.after(prefix.len()));
            }
        }
        None
    }

    pub fn strip_suffix(self, suffix: &str) -> Option<Self> {
        self.text
            .strip_suffix(suffix)
            .map(|rest| self.before(rest.len()))
    }

    /// What stands between two brackets that enclose the whole piece.
    pub fn inside(self, open: &str, close: &str) -> Option<Self> {
        self.strip_prefix(open)?.strip_suffix(close)
    }

    /// The trimmed pieces on each side of the earliest of these signs. At one place the first listed wins.
    pub fn split_once(self, signs: &[&str]) -> Option<(Self, Self)> {
        let bytes = self.text.as_bytes();
        for (offset, byte) in bytes.iter().enumerate() {
            for sign in signs {
                // Nearly every place fails on its first byte, which is much the quicker test.
                let sign = sign.as_bytes();
                if sign.first() == Some(byte) && bytes[offset..].starts_with(sign) {
                    let after = self.after(offset + sign.len());
                    return Some((self.before(offset).trim(), after.trim()));
                }
            }
        }
        None
    }

    pub fn split(self, mut is_separator: impl FnMut(char) -> bool) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let piece = rest?;
            let found = piece
                .text
                .char_indices()
                .find(|&(_, sign)| is_separator(sign));
            rest = found.map(|(offset, sign)| piece.after(offset + sign.len_utf8()));
            Some(found.map_or(piece, |(offset, _)| piece.before(offset)))
        })
    }

    pub fn lines(self) -> impl Iterator<Item = Self> {
        self.split(|sign| sign == '\n')
    }

    /// The trimmed lines that hold something.
    pub fn filled_lines(self) -> impl Iterator<Item = Self> {
        self.lines().map(Self::trim).filter(|line| !line.is_empty())
    }

    pub fn words(self) -> impl Iterator<Item = Self> {
        self.split(char::is_whitespace)
            .filter(|word| !word.is_empty())
    }
}
