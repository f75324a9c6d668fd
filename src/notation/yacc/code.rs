//! Skipping the code in a yacc file, with its nested braces, strings and comments.

use crate::notation::{Fault, Piece};
use crate::wording::say;

/// As long as `'\U0001F600'`.
const LONGEST_CHARACTER: usize = 12;

/// What follows the comment that opens the text, if one does.
pub(super) fn after_comment(text: Piece<'_>) -> Result<Option<Piece<'_>>, Fault> {
    if let Some(inside) = text.strip_prefix("//") {
        return Ok(Some(inside.trim_start_by(|sign| sign != '\n')));
    }
    let Some(inside) = text.strip_prefix("/*") else {
        return Ok(None);
    };
    match inside.text.find("*/") {
        Some(close) => Ok(Some(inside.after(close + 2))),
        None => Err(text.before(2).fault(say!("this comment is never closed"))),
    }
}

/// What follows the closing quote, in a text that opens with a quote.
pub(super) fn after_quoted(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let quote = text.first_char();
    after_closing_quote(text, usize::MAX)
        .ok_or_else(|| quote.fault(say!("this quote is not closed on its line")))
}

fn after_closing_quote(text: Piece<'_>, longest: usize) -> Option<Piece<'_>> {
    let mut signs = text.text.char_indices().take(longest);
    let (_, quote) = signs.next()?;
    while let Some((offset, sign)) = signs.next() {
        if sign == quote {
            return Some(text.after(offset + 1));
        }
        if sign == '\n' {
            return None;
        }
        if sign == '\\' {
            signs.next();
        }
    }
    None
}

/// What follows the `%}`, in a text that opens with `%{`.
pub(super) fn after_prologue(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut rest = text.after(2);
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix("%}") {
            return Ok(after);
        }
        rest = after_element(rest)?;
    }
    Err(text.before(2).fault(say!("this code is never closed")))
}

/// What follows the matching brace, in a text that opens with `{`.
pub(super) fn after_braces(text: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut depth = 1_usize;
    let mut rest = text.after(1);
    while !rest.is_empty() {
        if rest.text.starts_with('{') {
            depth += 1;
        } else if rest.text.starts_with('}') {
            depth -= 1;
        }
        rest = after_element(rest)?;
        if depth == 0 {
            return Ok(rest);
        }
    }
    Err(text.before(1).fault(say!("this code is never closed")))
}

/// What follows the comment, the literal, or else the one character that opens some code.
fn after_element(code: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let first = code.first_char();
    let next = code.after(first.text.len());
    Ok(match first.text {
        "/" => after_comment(code)?.unwrap_or(next),
        "\"" => after_quoted(code)?,
        // A lone apostrophe is a digit separator or a lifetime.
        "'" => after_closing_quote(code, LONGEST_CHARACTER).unwrap_or(next),
        // Go has raw strings between backquotes.
        "`" => match next.text.find('`') {
            Some(close) => next.after(close + 1),
            None => next,
        },
        _ => next,
    })
}
