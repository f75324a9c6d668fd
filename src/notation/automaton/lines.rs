//! The lines of an automaton that are not a table: declarations and single moves.

use crate::notation::Piece;
use crate::notation::signs::{ARROWS, unquote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declaration {
    Start,
    Accepting,
    Alphabet,
    States,
}

const DECLARATIONS: &[(Declaration, &[&str])] = &[
    (
        Declaration::Start,
        &["start", "initial", "init", "iniziale", "q0", "q₀", "s0"],
    ),
    (
        Declaration::Accepting,
        &[
            "accept",
            "accepting",
            "accepts",
            "final",
            "finals",
            "finale",
            "finali",
            "f",
        ],
    ),
    (
        Declaration::Alphabet,
        &["alphabet", "alfabeto", "sigma", "σ", "symbols", "inputs"],
    ),
    (Declaration::States, &["", "q"]),
];

pub(super) fn declaration(line: Piece<'_>) -> Option<(Declaration, Piece<'_>)> {
    let (key, value) = line
        .split_once(&[":", "="])
        .filter(|(key, _)| !key.is_empty() && key.text.len() < 24)?;
    let lower = key.text.to_lowercase();
    let word = lower
        .split([' ', '_'])
        .filter(|word| !["state", "states", "stato", "stati"].contains(word))
        .collect::<String>();
    let (kind, _) = DECLARATIONS
        .iter()
        .find(|(_, words)| words.contains(&word.as_str()))?;
    // `q0: q1 q2` and `q: p q` are rows of a table.
    let is_short = word.len() <= 2 && !word.is_empty() || word == "q₀";
    (!is_short || line.text[key.text.len()..].trim_start().starts_with('='))
        .then_some((*kind, value))
}

pub(super) struct WrittenMove<'a> {
    pub from: Piece<'a>,
    pub on: Piece<'a>,
    pub to: Piece<'a>,
}

/// Whether three bare words, `p a q`, count as a move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Triples {
    Allowed,
    Refused,
}

/// `p -a-> q`, `δ(p, a) = q`, `(p, a) -> q` or `p, a -> q`; with `triples` also `p a q`.
pub(super) fn transition(line: Piece<'_>, triples: Triples) -> Option<WrittenMove<'_>> {
    let triple = || match line
        .inside("(", ")")
        .unwrap_or(line)
        .split(|sign| ", \t".contains(sign))
        .filter(|word| !word.is_empty())
        .take(4)
        .collect::<Vec<_>>()[..]
    {
        [from, on, to] if triples == Triples::Allowed && !ARROWS.contains(&on.text) => {
            Some(WrittenMove { from, on, to })
        }
        _ => None,
    };
    arrow(line).or_else(|| equation(line)).or_else(triple)
}

/// A line that opens with a state.
struct OpeningState<'a> {
    /// The state's name, with the marks that may stand before it.
    from: Piece<'a>,
    rest: Piece<'a>,
}

fn opening_state(line: Piece<'_>) -> Option<OpeningState<'_>> {
    let bare = line
        .strip_any(&["->", "→"])
        .unwrap_or(line)
        .trim_start_by(|sign| "* ".contains(sign));
    let rest = match (unquote(bare), bare.text.chars().next()?) {
        (Some((_, rest)), _) => rest,
        (_, '{') => bare.after(bare.text.find('}')? + 1),
        _ => bare.trim_start_by(|sign| sign.is_alphanumeric() || "_'&.∅".contains(sign)),
    };
    (rest.at > bare.at).then(|| OpeningState {
        from: line.before(rest.at - line.at),
        rest: rest.trim(),
    })
}

fn arrow(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    let OpeningState { from, rest } = opening_state(line)?;
    let label = rest.strip_any(&["--", "-", "—", "–", "─"]).filter(|_| {
        rest.strip_any(ARROWS).is_none()
            || rest.text.starts_with("->->")
            || rest.text.starts_with("--->") && from.text.starts_with(char::is_numeric)
    })?;
    let mut searched = label.first_char().text.len();
    let mut inside = label;
    while let Some((_, after)) = unquote(inside) {
        searched = after.at - label.at;
        inside = after.trim_start_by(|sign| ", ".contains(sign));
    }
    let (tail, to) = label
        .after(searched)
        .split_once(&["-->", "->", "—>", "–>", "─>", "→"])?;
    let on = label
        .before(if tail.is_empty() {
            searched
        } else {
            tail.span().end - label.at
        })
        .trim();
    (!to.is_empty()).then_some(WrittenMove { from, on, to })
}

fn equation(line: Piece<'_>) -> Option<WrittenMove<'_>> {
    let named = line
        .strip_any(&["δ", "∂", "delta", "\\delta", "τ", "d", "t", "f"])
        .map(Piece::trim)
        .filter(|rest| rest.text.starts_with(['(', '[']));
    let bracketed = named.unwrap_or(line).strip_any(&["(", "["]);
    let OpeningState { from, rest } = opening_state(bracketed.unwrap_or(line).trim())?;
    let rest = rest.strip_prefix(",")?.trim();
    let searched = unquote(rest).map_or(rest.first_char().text.len(), |(_, after)| {
        after.at - rest.at
    });
    let (tail, to) = rest
        .after(searched)
        .split_once(&["->", "→", "=>", "=", "↦"])?;
    let on = rest.before(if tail.is_empty() {
        searched
    } else {
        tail.span().end - rest.at
    });
    let on = if bracketed.is_some() {
        on.strip_suffix(")").or(on.strip_suffix("]"))?
    } else {
        Some(on).filter(|on| on.words().count() == 1 && !to.text.contains(['|', ';']))?
    };
    Some(WrittenMove {
        from,
        on: on.trim(),
        to: to.strip_suffix(";").or(to.strip_suffix(",")).unwrap_or(to),
    })
}
