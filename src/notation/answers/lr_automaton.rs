//! A whole LR automaton: a heading for each state, then its items and its moves.

use super::actions::state_name;
use super::items::{self, TypedItem};
use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::ARROWS;
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use indexmap::IndexMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct TypedStates<'a> {
    pub items: IndexMap<String, Vec<TypedItem<'a>>>,
    pub moves: Vec<TypedMove>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypedMove {
    pub from: String,
    pub on: Symbol,
    pub to: String,
    pub at: usize,
}

pub(crate) fn read<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Result<TypedStates<'a>, Fault> {
    let mut states = TypedStates::default();
    let mut current: Option<String> = None;
    for mut line in content_lines(text).into_iter().map(Piece::trim) {
        let mut add_move = |from: &str, on: Piece<'_>, to: &str| {
            let symbol = vocabulary.symbol(on.text).ok_or_else(|| {
                on.fault(format!("{} is not a symbol of the grammar", cited(on.text)))
            })?;
            states.moves.push(TypedMove {
                from: state_name(from),
                on: symbol,
                to: state_name(to),
                at: on.at,
            });
            Ok::<_, Fault>(())
        };
        if let Some((from, on, to)) = equation(line).or_else(|| arrow(line)) {
            add_move(from.text, on, to.text)?;
            continue;
        }
        if let Some((name, rest)) = heading(line) {
            current = Some(state_name(name.text));
            states.items.entry(state_name(name.text)).or_default();
            line = rest;
            if let Some((from, on)) = application(rest) {
                add_move(from.text, on, name.text)?;
                continue;
            }
        }
        if line.is_empty() {
            continue;
        }
        let Some(state) = &current else {
            return Err(line.fault("start each state with a line such as: state 0"));
        };
        if let Some((before, on, to)) = spoken_move(line) {
            add_move(state, on, to.text)?;
            line = before;
        }
        let remark = line
            .split_once(&["  reduce ", "  accept"])
            .map(|(item, _)| item);
        states
            .items
            .entry(state.clone())
            .or_default()
            .extend(items::read(remark.unwrap_or(line), vocabulary)?);
    }
    if states.moves.is_empty() && states.items.values().all(Vec::is_empty) {
        return Err(text.trim().fault(
            "no item is given: under a line such as state 0, write items such as A -> a . B",
        ));
    }
    Ok(states)
}

/// `state 3`, `I3:` or `3 =`, and what follows.
fn heading(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let spoken = line.strip_any(&["state ", "stato "]);
    let (name, rest) = spoken
        .unwrap_or(line)
        .trim()
        .take_while(|sign| sign.is_alphanumeric() || "_&".contains(sign));
    let rest = rest.trim();
    let after = rest
        .strip_any(&[":", "="])
        .filter(|_| rest.strip_any(ARROWS).is_none())
        .or(rest.is_empty().then_some(rest))?;
    (!name.is_empty() && name.text != "on").then(|| (name, after.trim()))
}

/// `τ(0, a)` or `goto(0, a)`.
fn application(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    text.strip_any(&["τ", "tau", "goto", "δ", "t"])?
        .trim()
        .inside("(", ")")?
        .split_once(&[","])
}

fn equation(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>, Piece<'_>)> {
    let equals = line.text.rfind('=')?;
    let (from, on) = application(line.before(equals).trim())?;
    Some((from, on, line.after(equals + 1)))
}

/// `0 -a-> 2`.
fn arrow(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>, Piece<'_>)> {
    let (from, rest) = line.take_while(char::is_alphanumeric);
    let (rest, tip) = rest
        .trim()
        .strip_prefix("-")
        .and_then(|rest| Some((rest, rest.text.rfind("->")?)))?;
    (tip > 0 && !from.is_empty() && !rest.text.starts_with("> "))
        .then(|| (from, rest.before(tip).trim(), rest.after(tip + 2)))
}

/// `on a go to 2`, alone or after an item.
fn spoken_move(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>, Piece<'_>)> {
    let (before, to) = line.split_once(&[" go to ", " goto "])?;
    let on = before
        .text
        .rfind(" on ")
        .map(|space| space + 1)
        .or(before.text.starts_with("on ").then_some(0))?;
    Some((before.before(on).trim(), before.after(on + 3).trim(), to))
}
