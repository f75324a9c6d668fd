//! Telling NLTK's grammars from typed ones. A plain one is both, so it is NLTK's only by a sign or by its ending.

use super::parse::{NltkFile, parse};
use super::scan::scan;
use crate::notation::Piece;
use crate::notation::code::{after_python_call, python_long_strings, quoted_length};
use crate::notation::formats::Likeness;
use crate::notation::lexemes::{LexemeKind, Lexemes};
use crate::notation::signs::is_epsilon;
use rustc_hash::FxHashSet;

pub(super) fn likeness(text: &str) -> Likeness {
    if !text.contains("->") {
        return Likeness::Unlike;
    }
    let text = Piece::whole(text);
    if !grammars_in_python(text).is_empty() || first_features(text).is_some() {
        return Likeness::Sure;
    }
    let file = parse(text);
    if has_weights(&file) {
        return Likeness::Sure;
    }
    if file.fault.is_some() || !quotes_every_terminal(&file) {
        return Likeness::Unlike;
    }

    // In a typed grammar `% start` is a comment, and a backslash is a terminal.
    let has_start = file.start.is_some();
    for line in text.filled_lines() {
        let is_continued = line.text.ends_with('\\') && !line.text.starts_with('#');
        if is_continued || (has_start && line.text.starts_with("% ")) {
            return Likeness::Sure;
        }
    }
    let mut heads = file.productions.iter().map(|production| production.head);
    if heads.any(|head| head.text.contains(['/', '^'])) {
        return Likeness::Sure;
    }
    Likeness::Possible
}

/// Whether the first production has a weight, and some weight is a fraction. `a [1]` may be four typed terminals.
fn has_weights(file: &NltkFile<'_>) -> bool {
    let is_fraction = |weight: Piece<'_>| {
        let number = weight.text.trim_matches(['[', ']']);
        number.contains('.') && number.parse::<f64>().is_ok()
    };
    let mut weights = file.productions.iter().map(|production| production.weight);
    let is_first_weighted = weights.clone().next().flatten().is_some();
    let is_all_weighted = weights.clone().all(|weight| weight.is_some());
    let has_fraction = weights.any(|weight| weight.is_some_and(is_fraction));
    is_first_weighted && (has_fraction || (is_all_weighted && quotes_every_terminal(file)))
}

/// Whether there is a terminal in quotes, and every bare name heads a production. Then a typed grammar means the same.
fn quotes_every_terminal(file: &NltkFile<'_>) -> bool {
    let mut heads = FxHashSet::default();
    for production in &file.productions {
        heads.insert(production.head.text);
    }
    let mut has_literal = false;
    for production in &file.productions {
        for symbol in &production.body {
            let text = symbol.piece.text;
            // A typed terminal has escapes, and a typed ε has names.
            let is_typed = match symbol.kind {
                LexemeKind::Literal => text.contains('\\') || text.len() == "''".len(),
                _ => !heads.contains(text) || is_epsilon(text),
            };
            if is_typed {
                return false;
            }
            has_literal |= symbol.kind == LexemeKind::Literal;
        }
    }
    has_literal
}

/// The strings that hold a grammar, in a Python program that calls NLTK's `fromstring`.
pub(super) fn grammars_in_python(text: Piece<'_>) -> Vec<Piece<'_>> {
    let calls = ["CFG.fromstring(", "Grammar.fromstring(", "parse_cfg("];
    let Some(argument) = calls.iter().find_map(|call| after_python_call(text, call)) else {
        return Vec::new();
    };
    let mut grammars = python_long_strings(text);
    grammars.retain(|string| opens_with_production(*string));

    // A short grammar may stand in the call itself, in a string on one line.
    let argument = argument.trim();
    if grammars.is_empty()
        && let [quote @ (b'"' | b'\''), ..] = argument.text.as_bytes()
        && let Some(length) = quoted_length(argument.text.as_bytes(), *quote)
    {
        grammars.push(argument.before(length - 1).after(1));
    }
    grammars
}

/// A docstring may have an arrow too, but not after its first word.
fn opens_with_production(string: Piece<'_>) -> bool {
    let mut lines = string.filled_lines();
    let Some(first) = lines.find(|line| !line.text.starts_with(['#', '%', '\\'])) else {
        return false;
    };
    let mut lexemes = Lexemes::new(string.after(first.at - string.at), scan);
    let Some(head) = lexemes.take_kind(LexemeKind::Name) else {
        return false;
    };
    head.text.contains("->") || lexemes.is_at_any(&["->", "["])
}

/// The first features of a feature grammar: `[NUM=sg]` or `[+AUX]` on a head, or `[NUM=?n]` on any name.
pub(super) fn first_features(text: Piece<'_>) -> Option<Piece<'_>> {
    for line in text.filled_lines() {
        let (head, after_head) = line.take_while(char::is_alphanumeric);
        let Some(arrow) = line.text.find("->") else {
            continue;
        };
        if !head.text.starts_with(char::is_uppercase) {
            continue;
        }

        // Outside the quotes, a bracket right after a name opens features.
        let (unquoted, _) = after_head.take_while(|sign| !matches!(sign, '\'' | '"'));
        for (at, _) in unquoted.text.match_indices('[') {
            let bracket = unquoted.after(at);
            let inside = bracket.after(1);
            let (feature, value) = inside.take_while(|sign| sign.is_alphanumeric() || sign == '_');
            let is_on_head = at == 0 && bracket.at < line.at + arrow;
            let follows_name = unquoted.text[..at].ends_with(char::is_alphanumeric);
            let has_value = !feature.is_empty() && value.text.starts_with('=');
            let is_flag = inside.text.starts_with(['+', '-'])
                && inside.text[1..].starts_with(char::is_alphabetic);
            let has_variable = has_value && value.text.starts_with("=?");
            if (is_on_head && (has_value || is_flag)) || (follows_name && has_variable) {
                return Some(bracket.first_char());
            }
        }
    }
    None
}
