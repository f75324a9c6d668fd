//! Telling a yacc file from a typed grammar, which may have `%token`, `%left` and rules with a colon too.

use super::dialects;
use crate::notation::Piece;
use crate::notation::formats::Likeness;
use crate::notation::signs::{ARROWS, is_name_char};

/// Openings of a line that mean nothing in a typed grammar.
const YACC_ONLY: &[&str] = &[
    "%{", "%union", "%type", "%nterm", "%define", "%code", "%expect", "%token <", "%token<",
];

pub(super) fn likeness(text: &str) -> Likeness {
    if text.contains(':') && has_separator(text) {
        return Likeness::Sure;
    }
    if dialects::racc_sign(text).is_some() {
        return Likeness::Possible;
    }

    // What is left is a yacc file with a fault, such as a missing %%.
    if !text.contains(['%', '$']) {
        return Likeness::Unlike;
    }
    let mut has_yacc_sign = text.contains("%%") || (text.contains("$$") && text.contains('{'));
    for line in Piece::whole(text).filled_lines() {
        if is_typed_production(line) {
            return Likeness::Unlike;
        }
        has_yacc_sign |= line.strip_any(YACC_ONLY).is_some();
    }
    if has_yacc_sign {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

/// Whether `%%` opens a line, or follows the declarations on theirs.
fn has_separator(text: &str) -> bool {
    let opens_with_directive = text.trim_start().starts_with('%');
    for (at, _) in text.match_indices("%%") {
        let before = &text[..at];
        let indented = before.trim_end_matches([' ', '\t']);
        let opens_line = indented.is_empty() || indented.ends_with('\n');
        let follows_declarations = opens_with_directive && before.ends_with(' ');
        if (opens_line || follows_declarations) && !text[at + 2..].starts_with('%') {
            return true;
        }
    }
    false
}

/// Whether the line is a head, an arrow and a body. A statement of C, such as `node->next = 0;`, is not.
fn is_typed_production(line: Piece<'_>) -> bool {
    let (head, rest) = line.take_while(|sign| is_name_char(sign) || "<>'".contains(sign));
    let Some(body) = rest.trim().strip_any(ARROWS) else {
        return false;
    };
    let is_statement =
        rest.text.starts_with("->") && body.text.contains(['=', '(']) && body.text.ends_with(';');
    !head.is_empty() && !is_statement
}
