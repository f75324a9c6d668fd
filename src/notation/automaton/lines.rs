//! A line that holds one declaration or one move, in a form that only an automaton has. Its names may have any signs.

use super::lexicon::{KEYS, look_up};
use crate::notation::Piece;
use crate::notation::answers::paper::nouns;
use crate::notation::signs::{ARROWS, unquote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declaration {
    Start,
    Accepting,
    Alphabet,
    States,
}

#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub kind: Declaration,
    pub value: Piece<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct WrittenMove<'a> {
    pub from: Piece<'a>,
    pub on: Piece<'a>,
    pub to: Piece<'a>,
}

/// `start: p`, `final states: q` or `F = {q}`.
pub(super) fn declaration(line: Piece<'_>) -> Option<Declared<'_>> {
    const LONGEST_KEY: usize = 23;
    let (key, value) = line.split_once(&[":", "="])?;
    if key.is_empty() || key.text.len() > LONGEST_KEY {
        return None;
    }
    let mut word = String::new();
    for part in key.text.to_lowercase().split([' ', '_']) {
        if !nouns::STATES.contains(&part) {
            word += part;
        }
    }
    if word.is_empty() {
        let kind = Declaration::States;
        return Some(Declared { kind, value });
    }
    let kind = look_up(&word, &KEYS)?;

    // `q0: q1 q2` and `q: p q` are rows of a table.
    let has_equals_sign = line.text[key.text.len()..].trim_start().starts_with('=');
    if word.chars().count() <= 2 && !has_equals_sign {
        return None;
    }
    Some(Declared { kind, value })
}

/// `p -a-> q`, `δ(p, a) = q`, `(p, a) -> q` or `p, a -> q`. The targets are all the rest of the line.
pub(super) fn transition(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    arrow(line).or_else(|| equation(line))
}

/// Three bare words, `p a q`. A row of a table may look the same.
pub(super) fn triple(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    let inside = line.inside("(", ")").unwrap_or(line);
    let words = inside.split(|sign| ", \t".contains(sign));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).take(4).collect();
    let [from, on, to] = words[..] else {
        return None;
    };
    if ARROWS.contains(&on.text) {
        return None;
    }
    Some(WrittenMove { from, on, to })
}

/// A line that opens with a state.
struct OpeningState<'a> {
    /// The state's name, with the marks that may stand before it.
    from: Piece<'a>,
    rest: Piece<'a>,
}

fn opening_state(line: Piece<'_>) -> Option<OpeningState<'_>> {
    let unmarked = line.strip_any(&["->", "→"]).unwrap_or(line);
    let bare = unmarked.trim_start_by(|sign| "* ".contains(sign));
    let rest = if let Some((_, rest)) = unquote(bare) {
        rest
    } else if bare.text.starts_with('{') {
        bare.after(bare.text.find('}')? + 1)
    } else {
        bare.trim_start_by(|sign| sign.is_alphanumeric() || "_'&.∅".contains(sign))
    };
    if rest.at == bare.at {
        return None;
    }
    Some(OpeningState {
        from: line.before(rest.at - line.at),
        rest: rest.trim(),
    })
}

/// A label, and what follows the sign that ends it.
struct EndedLabel<'a> {
    on: Piece<'a>,
    to: Piece<'a>,
}

/// The first `shielded` bytes belong to the label, whatever they are.
fn up_to<'a>(label: Piece<'a>, shielded: usize, signs: &[&str]) -> Option<EndedLabel<'a>> {
    let (tail, to) = label.after(shielded).split_once(signs)?;
    let length = if tail.is_empty() {
        shielded
    } else {
        tail.span().end - label.at
    };
    let on = label.before(length).trim();
    Some(EndedLabel { on, to })
}

fn arrow(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    let OpeningState { from, rest } = opening_state(line)?;
    let label = rest.strip_any(&["--", "-", "—", "–", "─"])?;

    // A bare arrow is a production's, unless it is a move on `>` or on a dash.
    let is_move_on_a_sign = rest.text.starts_with("->->")
        || rest.text.starts_with("--->") && from.text.starts_with(char::is_numeric);
    if rest.strip_any(ARROWS).is_some() && !is_move_on_a_sign {
        return None;
    }

    let mut shielded = label.first_char().text.len();
    let mut ahead = label;
    while let Some((_, after)) = unquote(ahead) {
        shielded = after.at - label.at;
        ahead = after.trim_start_by(|sign| ", ".contains(sign));
    }
    let EndedLabel { on, to } = up_to(label, shielded, &["-->", "->", "—>", "–>", "─>", "→"])?;
    if to.is_empty() {
        return None;
    }
    Some(WrittenMove { from, on, to })
}

fn equation(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    let after_name = line.strip_any(&["δ", "∂", "delta", "\\delta", "τ", "d", "t", "f"]);
    let bracketed = after_name.unwrap_or(line).trim().strip_any(&["(", "["]);
    let OpeningState { from, rest } = opening_state(bracketed.unwrap_or(line).trim())?;
    let label = rest.strip_prefix(",")?.trim();
    let shielded = match unquote(label) {
        Some((_, after)) => after.at - label.at,
        None => label.first_char().text.len(),
    };
    let EndedLabel { mut on, to } = up_to(label, shielded, &["->", "→", "=>", "=", "↦"])?;

    if bracketed.is_some() {
        on = on.strip_suffix(")").or(on.strip_suffix("]"))?.trim();
    } else if on.words().count() != 1 || to.text.contains(['|', ';']) {
        // It may be a production with two heads.
        return None;
    }
    let to = to.strip_suffix(";").or(to.strip_suffix(",")).unwrap_or(to);
    Some(WrittenMove { from, on, to })
}
