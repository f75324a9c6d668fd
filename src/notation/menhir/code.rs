//! Finding where OCaml text ends. Its strings, characters and comments may hold any bracket.
//!
//! Each function takes the rest of the file, from the opening sign on, and gives what follows the closing one.

use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// An action in braces, or an attribute in square brackets.
pub(super) fn after_brackets(
    opening: Piece<'_>,
    open: char,
    close: char,
) -> Result<Piece<'_>, Fault> {
    let mut rest = opening.after(open.len_utf8());
    let mut depth = 1;
    while depth > 0 {
        if rest.is_empty() {
            return Err(never_closed(opening.first_char(), &close.to_string()));
        }
        let after = after_lexeme(rest)?;
        // A quoted string starts with a brace too, but it is longer.
        if after.at == rest.at + 1 {
            if rest.text.starts_with(open) {
                depth += 1;
            } else if rest.text.starts_with(close) {
                depth -= 1;
            }
        }
        rest = after;
    }
    Ok(rest)
}

/// `%{ … %}`.
pub(super) fn after_header(opening: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut rest = opening.after(2);
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix("%}") {
            return Ok(after);
        }
        rest = after_lexeme(rest)?;
    }
    Err(never_closed(opening.before(2), "%}"))
}

/// `<type>`. Neither an arrow nor the bracket of a polymorphic variant counts as an angle bracket.
pub(super) fn after_type(opening: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut rest = opening.after(1);
    let mut depth = 1;
    while depth > 0 {
        if rest.is_empty() {
            return Err(never_closed(opening.first_char(), ">"));
        }
        if let Some(after) = rest.strip_any(&["->", "[>", "[<"]) {
            rest = after;
            continue;
        }
        if rest.text.starts_with('<') {
            depth += 1;
        } else if rest.text.starts_with('>') {
            depth -= 1;
        }
        rest = after_lexeme(rest)?;
    }
    Ok(rest)
}

/// `(* … *)`. Comments nest, and a string inside one must be closed.
pub(super) fn after_comment(opening: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut rest = opening.after(2);
    let mut depth = 1;
    while depth > 0 {
        if rest.is_empty() {
            return Err(never_closed(opening.before(2), "*)"));
        }
        if let Some(after) = rest.strip_prefix("(*") {
            depth += 1;
            rest = after;
        } else if let Some(after) = rest.strip_prefix("*)") {
            depth -= 1;
            rest = after;
        } else {
            rest = after_atom(rest)?;
        }
    }
    Ok(rest)
}

/// `"…"`.
pub(super) fn after_string(opening: Piece<'_>) -> Result<Piece<'_>, Fault> {
    let mut signs = opening.text.char_indices().skip(1);
    while let Some((offset, sign)) = signs.next() {
        if sign == '"' {
            return Ok(opening.after(offset + 1));
        }
        if sign == '\\' {
            signs.next();
        }
    }
    Err(never_closed(opening.first_char(), "\""))
}

pub(super) fn never_closed(opening: Piece<'_>, close: &str) -> Fault {
    opening.fault(say!(
        "this `{open}` is never closed: its `{close}` is missing",
        open = opening.text,
        close
    ))
}

fn after_lexeme(rest: Piece<'_>) -> Result<Piece<'_>, Fault> {
    // In F#, `(*)` is the product as a function.
    if rest.text.starts_with("(*") && !rest.text.starts_with("(*)") {
        return after_comment(rest);
    }
    if let Some(inside) = rest.strip_prefix("{") {
        let (tag, after_tag) = inside.take_while(|sign| sign.is_ascii_lowercase() || sign == '_');
        if let Some(content) = after_tag.strip_prefix("|") {
            let close = format!("|{}}}", tag.text);
            let Some(offset) = content.text.find(&close) else {
                return Err(never_closed(rest.before(content.at - rest.at), &close));
            };
            return Ok(content.after(offset + close.len()));
        }
    }
    after_atom(rest)
}

/// Passes one string, character or name, or else one sign.
fn after_atom(rest: Piece<'_>) -> Result<Piece<'_>, Fault> {
    if rest.text.starts_with('"') {
        return after_string(rest);
    }
    // The prime of x' opens no character.
    if rest.text.starts_with(is_name_char) {
        return Ok(rest.trim_start_by(|sign| is_name_char(sign) || sign == '\''));
    }
    if let Some(after) = after_character(rest) {
        return Ok(after);
    }
    Ok(rest.after(rest.first_char().text.len()))
}

/// `'}'` or `'\n'`. The quote of a type variable, or an apostrophe in a comment, has no partner.
pub(super) fn after_character(rest: Piece<'_>) -> Option<Piece<'_>> {
    let inside = rest.strip_prefix("'")?;
    let Some(escape) = inside.strip_prefix("\\") else {
        return inside
            .after(inside.first_char().text.len())
            .strip_prefix("'");
    };
    let digits = escape.after(escape.first_char().text.len());
    digits
        .trim_start_by(|sign| sign.is_ascii_hexdigit())
        .strip_prefix("'")
}
