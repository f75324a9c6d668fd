//! The lexemes of a yacc file.

use super::code::{after_braces, after_comment, after_prologue, after_quoted};
use crate::notation::{Fault, Piece};
use crate::wording::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LexemeKind {
    Name,
    /// In single or double quotes.
    Literal,
    Number,
    /// Such as `%token`.
    Directive,
    /// `%%`.
    Separator,
    Code,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub kind: LexemeKind,
    /// All of it, with its quotes, its brackets or its `%`.
    pub piece: Piece<'a>,
}

impl Lexeme<'_> {
    pub fn is(self, text: &str) -> bool {
        self.piece.text == text
    }

    pub fn is_symbol(self) -> bool {
        matches!(self.kind, LexemeKind::Name | LexemeKind::Literal)
    }

    /// Its value, if it is a decimal or a hexadecimal number.
    pub fn number(self) -> Option<usize> {
        match self.piece.strip_any(&["0x"]) {
            Some(digits) => usize::from_str_radix(digits.text, 16).ok(),
            None => self.piece.text.parse().ok(),
        }
    }
}

/// Everything before the second `%%`.
pub(super) fn scan(text: &str) -> Result<Vec<Lexeme<'_>>, Fault> {
    let mut lexemes = Vec::new();
    let mut rest = Piece::whole(text);
    let mut is_in_rules = false;
    loop {
        rest = rest.trim_start_by(char::is_whitespace);
        if let Some(after) = after_comment(rest)? {
            rest = after;
            continue;
        }
        // A preprocessor leaves such lines, and Bison skips them.
        if rest.text.starts_with("#line ") {
            rest = rest.trim_start_by(|sign| sign != '\n');
            continue;
        }
        let Some(first) = rest.text.chars().next() else {
            return Ok(lexemes);
        };

        let lexeme = first_lexeme(rest, first)?;
        if lexeme.kind == LexemeKind::Separator {
            if is_in_rules {
                return Ok(lexemes);
            }
            is_in_rules = true;
        }
        lexemes.push(lexeme);
        rest = rest.after(lexeme.piece.text.len());
    }
}

fn first_lexeme(text: Piece<'_>, first: char) -> Result<Lexeme<'_>, Fault> {
    let next = text.after(first.len_utf8());
    let (kind, after) = match first {
        '%' if next.text.starts_with('%') => (LexemeKind::Separator, next.after(1)),
        '%' if next.text.starts_with('{') => (LexemeKind::Code, after_prologue(text)?),
        '%' if next.text.starts_with('?') => (LexemeKind::Sign, next.after(1)),
        '%' => (LexemeKind::Directive, next.trim_start_by(is_in_name)),
        '{' => (LexemeKind::Code, after_braces(text)?),
        '\'' | '"' => (LexemeKind::Literal, after_quoted(text)?),
        '<' => (LexemeKind::Tag, after_tag(text)?),
        '[' => (LexemeKind::Reference, after_reference(text)?),
        '0'..='9' => (
            LexemeKind::Number,
            next.trim_start_by(char::is_alphanumeric),
        ),
        '-' => (LexemeKind::Sign, next),
        _ if is_in_name(first) => (LexemeKind::Name, next.trim_start_by(is_in_name)),
        _ => (LexemeKind::Sign, next),
    };
    Ok(Lexeme {
        kind,
        piece: text.before(after.at - text.at),
    })
}

fn is_in_name(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '.' | '-')
}

/// Angle brackets nest, as in `<std::vector<int>>`, and an arrow closes none.
fn after_tag(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut depth = 0_usize;
    for (offset, sign) in text.text.char_indices() {
        if sign == '<' {
            depth += 1;
        } else if sign == '>' && !text.text[..offset].ends_with('-') {
            depth -= 1;
        }
        if depth == 0 {
            return Ok(text.after(offset + 1));
        }
    }
    Err(text.first_char().fault(say!("this < is never closed")))
}

fn after_reference(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    match text.text.find(']') {
        Some(close) => Ok(text.after(close + 1)),
        None => Err(text.first_char().fault(say!("this [ is never closed"))),
    }
}
