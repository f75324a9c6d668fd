//! From text to tokens. A stretch of OCaml is one token, and the trailer after a second `%%` is none.

use super::code;
use crate::notation::fault::cited;
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// The longer of two that begin alike comes first.
const SIGNS: &[&str] = &[
    ":=", "==", ":", "=", "|", ";", ",", "(", ")", "?", "*", "+", "~",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Name,
    /// A string that stands for a token, with its quotes.
    Alias,
    /// Such as `%token`, with its percent sign.
    Directive,
    /// `%%`.
    Section,
    Sign,
    Action,
    /// A type, or in a `let` rule a short action such as `<>`.
    Angled,
    Header,
    Attribute,
    OcamlComment,
    /// `/* … */` or `//`.
    OtherComment,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind,
    pub piece: Piece<'a>,
}

/// The tokens that matter to the grammar.
pub(super) fn scan(text: &str) -> Result<Vec<Token<'_>>, Fault> {
    let mut scanner = Scanner::new(text);
    let mut tokens = Vec::new();
    while let Some(token) = scanner.next_token()? {
        let is_aside = matches!(
            token.kind,
            TokenKind::Attribute | TokenKind::OcamlComment | TokenKind::OtherComment
        );
        if !is_aside {
            tokens.push(token);
        }
    }
    Ok(tokens)
}

pub(super) struct Scanner<'a> {
    rest: Piece<'a>,
    is_in_rules: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: Piece::whole(text),
            is_in_rules: false,
        }
    }

    pub fn next_token(&mut self) -> Result<Option<Token<'a>>, Fault> {
        let rest = self.rest.trim_start_by(char::is_whitespace);
        if rest.is_empty() || (self.is_in_rules && rest.text.starts_with("%%")) {
            return Ok(None);
        }
        let (kind, after) = first_token(rest)?;
        self.is_in_rules |= kind == TokenKind::Section;
        self.rest = after;
        let piece = rest.before(after.at - rest.at);
        Ok(Some(Token { kind, piece }))
    }
}

/// The kind of the token that opens a text, and what follows that token.
fn first_token(rest: Piece<'_>) -> Result<(TokenKind, Piece<'_>), Fault> {
    let text = rest.text;
    if text.starts_with(|sign: char| sign.is_alphabetic() || sign == '_') {
        return Ok((TokenKind::Name, rest.trim_start_by(is_name_char)));
    }
    if text.starts_with("(*") {
        return Ok((TokenKind::OcamlComment, code::after_comment(rest)?));
    }
    if text.starts_with("//") {
        return Ok((
            TokenKind::OtherComment,
            rest.trim_start_by(|sign| sign != '\n'),
        ));
    }
    if let Some(inside) = rest.strip_prefix("/*") {
        let Some(offset) = inside.text.find("*/") else {
            return Err(code::never_closed(rest.before(2), "*/"));
        };
        return Ok((TokenKind::OtherComment, inside.after(offset + 2)));
    }
    if text.starts_with('{') {
        return Ok((TokenKind::Action, code::after_brackets(rest, '{', '}')?));
    }
    if text.starts_with('<') {
        return Ok((TokenKind::Angled, code::after_type(rest)?));
    }
    if text.starts_with('"') {
        return Ok((TokenKind::Alias, code::after_string(rest)?));
    }
    if text.starts_with("[@") {
        return Ok((TokenKind::Attribute, code::after_brackets(rest, '[', ']')?));
    }
    if text.starts_with("%[@") {
        return Ok((
            TokenKind::Attribute,
            code::after_brackets(rest.after(1), '[', ']')?,
        ));
    }
    if text.starts_with("%{") {
        return Ok((TokenKind::Header, code::after_header(rest)?));
    }
    if let Some(after) = rest.strip_prefix("%%") {
        return Ok((TokenKind::Section, after));
    }
    if let Some(name) = rest.strip_prefix("%")
        && name.text.starts_with(char::is_alphabetic)
    {
        return Ok((TokenKind::Directive, name.trim_start_by(is_name_char)));
    }
    if let Some(after) = rest.strip_any(SIGNS) {
        return Ok((TokenKind::Sign, after));
    }
    Err(stray(rest))
}

fn stray(rest: Piece<'_>) -> Fault {
    if let Some(after) = code::after_character(rest) {
        let character = rest.before(after.at - rest.at);
        return character.fault(say!(
            "ocamlyacc and Menhir have no character tokens such as {character}: declare a name for it with %token",
            character = cited(character.text)
        ));
    }
    let sign = rest.first_char();
    sign.fault(say!(
        "{sign} cannot stand outside an action in an ocamlyacc or Menhir file",
        sign = cited(sign.text)
    ))
}
