//! The tokens of DOT.

use super::lexicon::KEYWORDS;
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::wording::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// A word or a numeral.
    Bare,
    /// One string in double quotes, or several joined by `+`.
    Quoted,
    /// Text in angle brackets.
    Html,
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind,
    /// With its quotes or brackets.
    pub piece: Piece<'a>,
}

impl Token<'_> {
    pub fn is_sign(self, sign: &str) -> bool {
        self.kind == TokenKind::Sign && self.piece.text == sign
    }

    pub fn is_keyword(self, keyword: &str) -> bool {
        self.kind == TokenKind::Bare && self.piece.text.eq_ignore_ascii_case(keyword)
    }

    pub fn is_id(self) -> bool {
        match self.kind {
            TokenKind::Bare => !KEYWORDS.iter().any(|keyword| self.is_keyword(keyword)),
            TokenKind::Quoted | TokenKind::Html => true,
            TokenKind::Sign | TokenKind::End => false,
        }
    }

    /// The id itself. Of a string's escapes, only those of a quote and of a line's end are resolved.
    pub fn value(self) -> String {
        let text = self.piece.text;
        match self.kind {
            TokenKind::Html => text[1..text.len() - 1].to_owned(),
            TokenKind::Quoted => joined_strings(text),
            TokenKind::Bare | TokenKind::Sign | TokenKind::End => text.to_owned(),
        }
    }
}

fn joined_strings(text: &str) -> String {
    let mut value = String::new();
    let mut is_inside = false;
    let mut signs = text.chars();
    while let Some(sign) = signs.next() {
        match sign {
            '"' => is_inside = !is_inside,
            '\\' => match signs.next() {
                Some('"') => value.push('"'),
                Some('\n') | None => {}
                Some(other) => value.extend(['\\', other]),
            },
            _ if is_inside => value.push(sign),
            _ => {}
        }
    }
    value
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    rest: Piece<'a>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: Piece<'a>) -> Self {
        Self { rest: text }
    }

    pub fn next_token(&mut self) -> Result<Token<'a>, Fault> {
        let text = after_comments(self.rest)?;
        let is_letter =
            |sign: char| sign.is_ascii_alphanumeric() || "_.".contains(sign) || !sign.is_ascii();
        let unsigned = text.strip_prefix("-").unwrap_or(text);
        let (kind, rest) = if text.is_empty() {
            (TokenKind::End, text)
        } else if let Some(rest) =
            text.strip_any(&["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"])
        {
            (TokenKind::Sign, rest)
        } else if text.text.starts_with('"') {
            (TokenKind::Quoted, after_strings(text)?)
        } else if text.text.starts_with('<') {
            (TokenKind::Html, after_html(text)?)
        } else if text.text.starts_with(is_letter)
            || unsigned
                .text
                .starts_with(|sign: char| sign.is_ascii_digit() || sign == '.')
        {
            (TokenKind::Bare, unsigned.trim_start_by(is_letter))
        } else {
            return Err(text.first_char().fault(say!(
                "DOT allows {sign} only inside double quotes",
                sign = cited(text.first_char().text)
            )));
        };
        self.rest = rest;
        let piece = text.before(rest.at - text.at);
        Ok(Token { kind, piece })
    }
}

fn after_comments(mut text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    loop {
        text = text.trim_start_by(char::is_whitespace);
        // A Markdown fence is no part of DOT, but it is often pasted with it.
        if text.strip_any(&["//", "#", "```"]).is_some() {
            text = text.trim_start_by(|sign| sign != '\n');
        } else if let Some(comment) = text.strip_prefix("/*") {
            let Some(length) = comment.text.find("*/") else {
                return Err(text.before(2).fault(say!("this comment is never closed")));
            };
            text = comment.after(length + 2);
        } else {
            return Ok(text);
        }
    }
}

fn after_strings(mut text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    loop {
        let rest = after_string(text)?;
        let Some(after_plus) = rest.trim_start_by(char::is_whitespace).strip_prefix("+") else {
            return Ok(rest);
        };
        text = after_plus.trim_start_by(char::is_whitespace);
        if !text.text.starts_with('"') {
            return Ok(rest);
        }
    }
}

fn after_string(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut is_escaped = false;
    for (offset, sign) in text.text.char_indices().skip(1) {
        if sign == '"' && !is_escaped {
            return Ok(text.after(offset + 1));
        }
        is_escaped = sign == '\\' && !is_escaped;
    }
    Err(text.first_char().fault(say!("this quote is never closed")))
}

fn after_html(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut depth = 0;
    for (offset, sign) in text.text.char_indices() {
        match sign {
            '<' => depth += 1,
            '>' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Ok(text.after(offset + 1));
        }
    }
    Err(text.first_char().fault(say!("this < is never closed")))
}
