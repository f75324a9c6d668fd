//! The names of states and symbols in a typed automaton.

use super::lexicon::{NO_MOVE, is_in};
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon, quoted, shown_in_set, unquote};
use crate::wording::say;

pub(super) fn is_no_move(text: &str) -> bool {
    text.is_empty() || is_dash(text) || is_empty_set(text) || is_in(NO_MOVE, text)
}

/// The members, if the text is a set in braces or square brackets.
pub(crate) fn set_members(text: Piece<'_>) -> Option<Vec<String>> {
    let text = text.trim();
    if is_empty_set(text.text) {
        return Some(Vec::new());
    }
    let inside = text.inside("{", "}").or(text.inside("[", "]"))?;
    if inside.text.contains(['{', '}']) {
        return None;
    }
    Some(flat_list(inside))
}

/// One state's name. A set is named by its members in order, so that {q,s} is {s,q}.
pub(super) fn name(text: Piece<'_>) -> String {
    let text = text.trim();
    if let Some((name, rest)) = unquote(text)
        && rest.is_empty()
        && !name.is_empty()
    {
        return name;
    }
    let Some(mut members) = set_members(text) else {
        return text.text.to_owned();
    };
    if members.is_empty() {
        return "∅".to_owned();
    }
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// What stands in the brackets around a whole list. `{p} {q}` has none.
pub(super) fn without_braces(list: Piece<'_>) -> Piece<'_> {
    if let Some(inside) = list.inside("{", "}") {
        let first_close = inside.text.find('}');
        if first_close.is_none_or(|close| inside.text[..close].contains('{')) {
            return inside;
        }
    }
    list.inside("[", "]").unwrap_or(list)
}

/// Names separated by commas or spaces, with or without braces around them all. A name may itself be a set.
pub(super) fn list(text: Piece<'_>) -> Vec<String> {
    let text = text.trim();
    if is_no_move(text.text) {
        return Vec::new();
    }
    let mut rest = without_braces(text);
    let mut names = Vec::new();
    while let Some(open) = rest.text.find('{')
        && !rest.text[..open].contains('\'')
        && let Some(length) = rest.text[open..].find('}')
    {
        let end = open + length + 1;
        names.extend(flat_list(rest.before(open)));
        names.push(name(rest.before(end).after(open)));
        rest = rest.after(end);
    }
    names.extend(flat_list(rest));
    names
}

fn flat_list(text: Piece<'_>) -> Vec<String> {
    let mut names = Vec::new();
    for part in parts(text, is_separator) {
        if !part.name.is_empty() {
            names.push(part.name);
        }
    }
    names
}

/// A name in a list.
pub(super) struct Part {
    pub name: String,
    pub is_quoted: bool,
}

impl Part {
    /// None stands for ε.
    fn symbol(self) -> Option<String> {
        if self.name.is_empty() || !self.is_quoted && is_epsilon(&self.name) {
            return None;
        }
        Some(self.name)
    }
}

pub(super) fn is_separator(sign: char) -> bool {
    sign.is_whitespace() || ",;".contains(sign)
}

pub(super) fn parts(text: Piece<'_>, separates: fn(char) -> bool) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut rest = text.trim_start_by(separates);
    while !rest.is_empty() {
        let in_quotes = unquote(rest);
        let is_quoted = in_quotes.is_some();
        let (name, after) = in_quotes.unwrap_or_else(|| {
            let (word, after) = rest.take_while(|sign| !separates(sign));
            (word.text.to_owned(), after)
        });
        parts.push(Part { name, is_quoted });
        rest = after.trim_start_by(separates);
    }
    parts
}

const CHOICE_SIGNS: [char; 3] = ['|', '+', '/'];

/// `a|b`, `a+b` or `a/b`.
pub(super) fn is_choice(label: &str) -> bool {
    let is_name = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
    label.contains(CHOICE_SIGNS) && label.split(CHOICE_SIGNS).map(str::trim).all(is_name)
}

pub(super) fn note_choice(label: &str, notes: &mut Notes) {
    notes.add(say!(
        "{label} was read as a move on each of its symbols. If it is one, put it in quotes.",
        label = cited(label)
    ));
}

/// The symbols of a label such as `a,b`. None stands for ε.
pub(super) fn symbols(label: Piece<'_>) -> Vec<Option<String>> {
    symbols_between(label, is_separator)
}

fn symbols_between(label: Piece<'_>, separates: fn(char) -> bool) -> Vec<Option<String>> {
    let label = label.trim();
    if label.is_empty() {
        return vec![None];
    }
    let parts = if is_choice(label.text) {
        parts(label, |sign| {
            sign.is_whitespace() || CHOICE_SIGNS.contains(&sign)
        })
    } else {
        parts(label, separates)
    };
    // A label that is only a separator is that symbol.
    if parts.is_empty() {
        return vec![Some(label.text.to_owned())];
    }
    parts.into_iter().map(Part::symbol).collect()
}

/// The symbols on an arrow of a drawing, where a semicolon separates nothing. None stands for ε.
pub(crate) fn arrow_symbols(label: &str, notes: &mut Notes) -> Vec<Option<String>> {
    if is_choice(label) {
        note_choice(label, notes);
    }
    symbols_between(Piece::whole(label), |sign| {
        sign.is_whitespace() || sign == ','
    })
}

/// A symbol on an arrow of a drawing. It is quoted where `arrow_symbols` would read something else.
pub(crate) fn shown_on_arrow(name: &str) -> String {
    // A sign within a name would split it, or make it the move of another machine.
    let split = Piece::whole(name).split_once(&["->", "→", "/", ";"]);
    let has_inner_sign = name.contains(',') || split.is_some_and(|(before, _)| !before.is_empty());
    if name.starts_with(['\'', '"']) || has_inner_sign || is_epsilon(name) || is_choice(name) {
        return quoted(name);
    }
    shown_in_set(name)
}
