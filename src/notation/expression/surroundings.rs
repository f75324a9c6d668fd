//! What may stand around an expression: comments, a name, LaTeX's dollars and a programmer's slashes.

use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece, grammar};
use crate::wording::say;

/// Whether a line opens as only a programmer's expression does, so that an arrow further on is just symbols.
pub(crate) fn opens_as_pattern(line: Piece<'_>) -> bool {
    let opening = line.text.trim_start_matches(['^', '/', '(']);
    let is_special_group = line.text.contains("(?") && opening.starts_with('?');
    let is_shorthand = ["\\d", "\\w", "\\s"].iter().any(|class| {
        opening
            .strip_prefix(class)
            .is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    });
    // A state or a nonterminal in square brackets has a space before its arrow.
    let is_range =
        matches!(opening.as_bytes(), [b'[', _, b'-', last, ..] if last.is_ascii_alphanumeric());
    (is_special_group || is_shorthand || is_range) && !line.text.contains(' ')
}

/// The expression itself, without comments above it, a name before it or LaTeX's dollars around it.
pub(super) fn expression_line<'a>(text: &'a str, notes: &mut Notes) -> Piece<'a> {
    let mut line = match grammar::content_lines(text)[..] {
        [only] => only,
        _ => Piece::whole(text).trim(),
    };
    if let Some(inside) = line.inside("$", "$")
        && inside.text.contains(['\\', '^'])
    {
        line = inside;
    }
    if let Some((name, rest)) = line.split_once(&[" = "])
        && name.text.chars().all(char::is_alphanumeric)
        && !rest.text.contains(name.text)
    {
        notes.add(say!(
            "{name} was taken for the expression's name. If = is a symbol, put it in quotes.",
            name = cited(name.text)
        ));
        return rest;
    }
    line
}

/// The pattern of `/pattern/flags`, if the text has that form.
pub(super) fn between_slashes<'a>(
    text: Piece<'a>,
    notes: &mut Notes,
) -> Result<Option<Piece<'a>>, Fault> {
    let Some(rest) = text.trim().strip_prefix("/") else {
        return Ok(None);
    };
    let Some(closing) = closing_slash(rest.text) else {
        return Ok(None);
    };
    let inside = rest.before(closing);
    let flags = rest.after(closing + 1);
    // No pattern opens with an operator, so in `/*a/` and `/|a/` the slash is a symbol.
    // So it is in `/a/`, which has nothing that only programmers write.
    let is_a_programmers = inside.text.contains(['[', '\\'])
        || inside.text.starts_with('^')
        || inside.text.contains("(?");
    let is_pattern = is_a_programmers && !inside.text.starts_with(['*', '+', '?', '|']);
    if !is_pattern || !flags.text.chars().all(|flag| "gimsuxy".contains(flag)) {
        return Ok(None);
    }
    if flags.text.contains('i') {
        return Err(flags.fault(say!(
            "dotto does not read the flag i, which ignores case; for either case, write a class such as [aA]"
        )));
    }
    notes.add(say!(
        "The slashes around the expression, and any flags, were dropped. It describes whole words, not a part of a text."
    ));
    Ok(Some(inside))
}

/// The first slash that is neither escaped nor in a class.
fn closing_slash(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let mut is_in_class = false;
    for (offset, sign) in text.char_indices() {
        match sign {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            '/' if !is_in_class => return Some(offset),
            _ => {}
        }
    }
    None
}
