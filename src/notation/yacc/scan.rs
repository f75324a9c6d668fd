//! The tokens of a yacc file. Code is skipped whole, with its nested braces, strings and comments.

use crate::notation::{Fault, Piece};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum YaccTokenKind {
    Name,
    /// In single or double quotes, which the piece includes.
    Literal,
    Number,
    /// `%token`, without its sign.
    Directive,
    Section,
    Code,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    Sign,
}

pub(super) type Lexeme<'a> = (YaccTokenKind, Piece<'a>);

/// Everything before the second `%%`.
pub(super) fn scan(text: &str) -> Result<Vec<Lexeme<'_>>, Fault> {
    let (mut lexemes, mut rest, mut sections) = (Vec::new(), Piece::whole(text), 0);
    let is_name = |sign: char| sign.is_alphanumeric() || "_.-".contains(sign);
    loop {
        rest = rest.trim_start_by(char::is_whitespace);
        if let Some(after) = after_comment(rest)? {
            rest = after;
            continue;
        }
        let Some(sign) = rest.text.chars().next() else {
            return Ok(lexemes);
        };
        let next = rest.after(sign.len_utf8());
        let (kind, after) = match sign {
            '%' if next.text.starts_with('%') => (YaccTokenKind::Section, next.after(1)),
            '%' if next.text.starts_with('{') => (
                YaccTokenKind::Code,
                after_code(rest, 2, CodeKind::Prologue)?,
            ),
            '%' if next.text.starts_with('?') => (YaccTokenKind::Sign, next.after(1)),
            '%' => {
                rest = next;
                (YaccTokenKind::Directive, next.trim_start_by(is_name))
            }
            '{' => (YaccTokenKind::Code, after_code(rest, 1, CodeKind::Braced)?),
            '\'' | '"' => (
                YaccTokenKind::Literal,
                after_literal(rest).ok_or_else(|| {
                    rest.first_char()
                        .fault("this quote is not closed on its line")
                })?,
            ),
            '<' => (YaccTokenKind::Tag, after_tag(rest)?),
            '[' => (
                YaccTokenKind::Reference,
                next.text
                    .find(']')
                    .map(|close| next.after(close + 1))
                    .ok_or_else(|| rest.first_char().fault("this [ is never closed"))?,
            ),
            _ if sign.is_ascii_digit() => (
                YaccTokenKind::Number,
                next.trim_start_by(char::is_alphanumeric),
            ),
            _ if is_name(sign) && sign != '-' => (YaccTokenKind::Name, next.trim_start_by(is_name)),
            _ => (YaccTokenKind::Sign, next),
        };
        sections += usize::from(kind == YaccTokenKind::Section);
        if sections == 2 {
            return Ok(lexemes);
        }
        lexemes.push((kind, rest.before(after.at - rest.at)));
        rest = after;
    }
}

fn after_comment(text: Piece<'_>) -> Result<Option<Piece<'_>>, Fault> {
    match text.strip_prefix("/*") {
        Some(inside) => inside
            .text
            .find("*/")
            .map(|close| Some(inside.after(close + 2)))
            .ok_or_else(|| text.before(2).fault("this comment is never closed")),
        None => Ok(text
            .strip_prefix("//")
            .map(|inside| inside.trim_start_by(|sign| sign != '\n'))),
    }
}

fn after_literal(text: Piece<'_>) -> Option<Piece<'_>> {
    const LONGEST_CHARACTER: usize = 12;
    let (quote, mut escaped) = (text.text.chars().next()?, false);
    for (offset, sign) in text.text.char_indices().skip(1).take(if quote == '\'' {
        LONGEST_CHARACTER
    } else {
        1 << 16
    }) {
        match sign {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = true,
            '\n' => return None,
            _ if sign == quote => return Some(text.after(offset + 1)),
            _ => {}
        }
    }
    None
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CodeKind {
    /// Between `%{` and `%}`.
    Prologue,
    /// Between braces, which nest.
    Braced,
}

fn after_code(text: Piece<'_>, opening: usize, kind: CodeKind) -> Result<Piece<'_>, Fault> {
    let (mut rest, mut depth) = (text.after(opening), 1_usize);
    while depth > 0 {
        rest = rest.trim_start_by(|sign| !"{}%'\"/".contains(sign));
        let next = rest.after(rest.first_char().text.len());
        rest = match rest.text.chars().next() {
            None => return Err(text.before(opening).fault("this code is never closed")),
            Some('%') if kind == CodeKind::Prologue && next.text.starts_with('}') => {
                return Ok(next.after(1));
            }
            Some('/') => after_comment(rest)?.unwrap_or(next),
            // A lone apostrophe is a digit separator or a lifetime.
            Some('\'' | '"') => after_literal(rest).unwrap_or(next),
            Some(brace @ ('{' | '}')) if kind == CodeKind::Braced => {
                depth = if brace == '{' { depth + 1 } else { depth - 1 };
                next
            }
            Some(_) => next,
        };
    }
    Ok(rest)
}

fn after_tag(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut depth = 0;
    for (offset, sign) in text.text.char_indices() {
        depth +=
            i32::from(sign == '<') - i32::from(sign == '>' && !text.text[..offset].ends_with('-'));
        if depth == 0 {
            return Ok(text.after(offset + 1));
        }
    }
    Err(text.first_char().fault("this < is never closed"))
}
