//! Telling Lark's grammars from typed ones that have a colon for their arrow.

use super::parse::parse;
use super::scan::{is_in_name, is_terminal_name, scan};
use crate::notation::Piece;
use crate::notation::code::{after_python_call, python_long_strings};
use crate::notation::formats::Likeness;
use crate::notation::lexemes::{LexemeKind, Lexemes};

const DIRECTIVES: [&str; 5] = ["%import", "%ignore", "%declare", "%override", "%extend"];

pub(super) fn likeness(text: &str) -> Likeness {
    let text = Piece::whole(text);
    if grammar_in_python(text).is_some() {
        return Likeness::Sure;
    }
    if !opens_as_lark(text) {
        return Likeness::Unlike;
    }

    let mut has_rule = false;
    let mut has_pattern = false;
    for line in text.filled_lines() {
        let marked = line.trim_start_by(|sign| matches!(sign, '?' | '!'));
        let Some((name, body)) = definition(marked) else {
            if is_directive(line) {
                return Likeness::Sure;
            }
            continue;
        };
        if is_terminal_name(name.text) {
            has_pattern |= is_pattern(body);
        } else if marked.at > line.at {
            return Likeness::Sure;
        } else {
            has_rule = true;
        }
    }
    if has_pattern || (has_rule && is_whole_and_extended(text)) {
        return Likeness::Sure;
    }
    // `start: S` may also declare the start of a typed grammar.
    if has_rule && !text.filled_lines().any(is_typed_production) {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

/// The string that holds the grammar, in a Python program that calls Lark.
pub(super) fn grammar_in_python(text: Piece<'_>) -> Option<Piece<'_>> {
    if opens_as_lark(text) {
        return None;
    }
    after_python_call(text, "Lark(")?;
    let strings = python_long_strings(text);
    strings.into_iter().find(|&string| opens_as_lark(string))
}

/// Whether the first line that is no comment is a definition or a directive.
fn opens_as_lark(text: Piece<'_>) -> bool {
    let mut lexemes = Lexemes::new(text, scan);
    lexemes.take_kind(LexemeKind::LineEnd);
    let (line, _) = lexemes.rest().take_while(|sign| sign != '\n');
    let marked = line.trim_start_by(|sign| matches!(sign, '?' | '!'));
    is_directive(line) || definition(marked).is_some()
}

fn is_typed_production(line: Piece<'_>) -> bool {
    let (head, rest) = line.take_while(is_in_name);
    !head.is_empty() && rest.trim().strip_any(&["->", "→", "::="]).is_some()
}

fn is_directive(line: Piece<'_>) -> bool {
    let first_word = line.words().next();
    first_word.is_some_and(|word| DIRECTIVES.contains(&word.text))
}

/// The name and the body of a line such as `name{x}.2: body`.
fn definition(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let (name, mut rest) = line.take_while(is_in_name);
    if rest.text.starts_with('{') {
        rest = rest.after(rest.text.find('}')? + 1);
    }
    let rest = rest.trim_start_by(|sign| sign.is_ascii_digit() || " \t.+-".contains(sign));
    let body = rest.strip_prefix(":")?;
    if name.is_empty() || body.text.starts_with([':', '=']) {
        return None;
    }
    Some((name, body.trim()))
}

/// Whether a body opens with a regular expression. In a typed grammar a space follows the terminal `/`.
fn is_pattern(body: Piece<'_>) -> bool {
    let first = scan(body);
    first.kind == LexemeKind::Pattern
        && !first.piece.text.starts_with("/ ")
        && first.piece.text.contains(['[', '\\', '+', '*'])
}

/// Whether it is a faultless Lark grammar that has strings, a rule `start`, and something that a typed one has not.
fn is_whole_and_extended(text: Piece<'_>) -> bool {
    let Ok(file) = parse(text) else {
        return false;
    };
    let is_defined = |name: &Piece<'_>| file.definitions.contains_key(name.text);
    file.is_more_than_bnf
        && file.definitions.contains_key("start")
        && file.used_names.iter().all(is_defined)
        && text.text.contains('"')
}
