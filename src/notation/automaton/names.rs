//! The names of states and symbols in a typed automaton.

use crate::notation::Piece;
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon, unquote};

pub(super) fn is_no_move(text: &str) -> bool {
    is_dash(text)
        || is_empty_set(text)
        || ["", "/", "_", "⊥", "[]", "none", "nessuno"].contains(&text.to_lowercase().as_str())
}

/// The members, if the text is a set in braces or square brackets.
pub(crate) fn set_members(text: Piece<'_>) -> Option<Vec<String>> {
    let text = text.trim();
    let inside = text
        .inside("{", "}")
        .or_else(|| text.inside("[", "]"))
        .filter(|inside| !inside.text.contains(['{', '}']));
    if is_empty_set(text.text) {
        Some(Vec::new())
    } else {
        inside.map(flat_list)
    }
}

/// One state's name. A set is named by its members in order, so that {q,s} is {s,q}.
pub(super) fn name(text: Piece<'_>) -> String {
    let text = text.trim();
    match (
        unquote(text).filter(|(_, rest)| rest.is_empty()),
        set_members(text),
    ) {
        (Some((name, _)), _) if !name.is_empty() => name,
        (_, Some(members)) if members.is_empty() => "∅".to_owned(),
        (_, Some(mut members)) => {
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        _ => text.text.to_owned(),
    }
}

/// Names parted by commas or spaces, with or without braces around them all. A name may itself be a set.
pub(crate) fn list(text: Piece<'_>) -> Vec<String> {
    let text = text.trim();
    if is_no_move(text.text) {
        return Vec::new();
    }
    let encloses_all = |inside: &Piece<'_>| {
        inside
            .text
            .find('}')
            .is_none_or(|close| inside.text[..close].contains('{'))
    };
    let mut rest = text
        .inside("{", "}")
        .filter(encloses_all)
        .or_else(|| text.inside("[", "]"))
        .unwrap_or(text);
    let mut names = Vec::new();
    while let Some((before, after)) = rest
        .split_once(&["{"])
        .filter(|(before, _)| !before.text.contains('\''))
    {
        let Some(close) = after.text.find('}') else {
            break;
        };
        let end = after.at + close + 1 - rest.at;
        names.extend(flat_list(before).into_iter().chain([name(
            rest.before(end).after(rest.text.find('{').unwrap_or(0)),
        )]));
        rest = rest.after(end);
    }
    names.extend(flat_list(rest));
    names
}

fn flat_list(text: Piece<'_>) -> Vec<String> {
    parts(text)
        .into_iter()
        .map(|(name, _)| name)
        .filter(|name| !name.is_empty())
        .collect()
}

/// Each with whether it stood in quotes.
fn parts(mut rest: Piece<'_>) -> Vec<(String, bool)> {
    let parts = |sign: char| sign.is_whitespace() || ",;".contains(sign);
    let mut names = Vec::new();
    loop {
        rest = rest.trim_start_by(parts);
        let (name, after) = match (unquote(rest), rest.take_while(|sign| !parts(sign))) {
            (Some((name, after)), _) => ((name, true), after),
            (_, (name, _)) if name.is_empty() => return names,
            (_, (name, after)) => ((name.text.to_owned(), false), after),
        };
        names.push(name);
        rest = after;
    }
}

const CHOICE_SIGNS: [char; 3] = ['|', '+', '/'];

/// `a|b`, `a+b` or `a/b`.
pub(super) fn is_choice(label: &str) -> bool {
    let is_name =
        |part: &str| !part.trim().is_empty() && part.trim().chars().all(char::is_alphanumeric);
    label.contains(CHOICE_SIGNS) && label.split(CHOICE_SIGNS).all(is_name)
}

/// The symbols of a label such as `a,b`. None stands for ε.
pub(super) fn symbols(label: Piece<'_>) -> Vec<Option<String>> {
    match (label.trim().text, parts(label)) {
        (text, _) if is_choice(text) => label
            .split(|sign| CHOICE_SIGNS.contains(&sign))
            .flat_map(symbols)
            .collect(),
        ("", _) => vec![None],
        (sign, parts) if parts.is_empty() => vec![Some(sign.to_owned())],
        (_, parts) => parts
            .into_iter()
            .map(|(name, is_quoted)| {
                Some(name).filter(|name| !name.is_empty() && (is_quoted || !is_epsilon(name)))
            })
            .collect(),
    }
}
