//! An LR parser's stack: states and symbols in turn, two stacks side by side, or either of the two alone.

use super::TraceLine;
use crate::notation::answers::actions::{is_numbered, looks_like_a_state, state_name};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;

/// From the bottom up. What the student does not write is None.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TypedStack {
    pub states: Option<TypedStates>,
    pub symbols: Option<Vec<Symbol>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypedStates {
    Named(Vec<String>),
    /// Digits with nothing between them. Only the height of the stack tells 0 1 2 from 0 12.
    RunTogether(String),
}

/// How far the name of a state reaches, where a symbol may follow it with no space.
#[derive(Clone, Copy)]
enum Reach {
    Word,
    Number,
    OneSign,
}

/// Every way to read one stack, or two that stand side by side.
pub(super) fn read(cells: &[Piece<'_>], vocabulary: &Vocabulary) -> Vec<TypedStack> {
    let cells: Vec<_> = cells
        .iter()
        .map(|&cell| above_the_floor(cell, vocabulary))
        .collect();
    let mut readings = Vec::new();
    let mut add = |states, symbols| {
        let reading = TypedStack { states, symbols };
        if !readings.contains(&reading) {
            readings.push(reading);
        }
    };
    match cells[..] {
        [one] => {
            for reach in [Reach::Word, Reach::Number, Reach::OneSign] {
                if let Some((names, symbols)) = alternating(one, reach, vocabulary) {
                    add(Some(TypedStates::Named(names)), Some(symbols));
                }
            }
            if let Some(symbols) = only_symbols(one, vocabulary) {
                add(None, Some(symbols));
            }
            if let Some(states) = only_states(one).filter(TypedStates::are_numbered) {
                add(Some(states), None);
            }
        }
        [left, right] => {
            for (states, symbols) in [(left, right), (right, left)] {
                if let Some(states) = only_states(states)
                    && let Some(symbols) = only_symbols(symbols, vocabulary)
                {
                    add(Some(states), Some(symbols));
                }
            }
        }
        _ => {}
    }
    readings
}

/// Fails at anything that is neither a symbol of the grammar nor the name of a state.
pub(super) fn check_symbols(cell: Piece<'_>, vocabulary: &Vocabulary) -> Result<(), Fault> {
    if !read(&[cell], vocabulary).is_empty() || only_states(cell).is_some() {
        return Ok(());
    }
    let mut rest = above_the_floor(cell, vocabulary);
    while !rest.is_empty() {
        let numbered = opening_name(rest, Reach::Number).filter(|(name, _)| is_numbered(name));
        rest = match (opening_symbol(rest, vocabulary), numbered) {
            (Some((_, after)), _) | (None, Some((_, after))) => after_gap(after, vocabulary),
            (None, None) => return Err(vocabulary.symbols.foreign(rest)),
        };
    }
    Ok(())
}

/// Where the first stack has no state, "a S b" is three symbols, and not S between the states a and b.
pub(super) fn drop_states_that_are_symbols(trace: &mut [TraceLine]) {
    let Some(first) = trace.first() else {
        return;
    };
    if first.stacks().iter().any(|stack| stack.states.is_some()) {
        return;
    }
    for line in trace {
        if let Some(readings) = &mut line.stack {
            readings.retain(|stack| stack.states.as_ref().is_none_or(TypedStates::are_numbered));
        }
    }
}

impl TypedStates {
    fn are_numbered(&self) -> bool {
        match self {
            Self::Named(names) => names.iter().all(|name| name.contains(char::is_numeric)),
            Self::RunTogether(_) => true,
        }
    }
}

/// Without the brackets around it, and the end marker under it.
fn above_the_floor<'a>(cell: Piece<'a>, vocabulary: &Vocabulary) -> Piece<'a> {
    let mut stack = cell.trim();
    if vocabulary.symbol("[").is_none() {
        stack = stack.inside("[", "]").unwrap_or(stack).trim();
    }
    let floor = vocabulary.after(stack, vocabulary.grammar.end().into());
    floor.or(stack.strip_prefix("⊥")).unwrap_or(stack).trim()
}

fn after_gap<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Piece<'a> {
    text.trim_start_by(|sign| {
        sign.is_whitespace() || sign == ',' && vocabulary.symbol(",").is_none()
    })
}

/// The end marker is never pushed.
fn opening_symbol<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Symbol, Piece<'a>)> {
    let (name, rest) = vocabulary.symbols.openings(text).next()?;
    let symbol = vocabulary.grammar.symbol(name)?;
    (symbol != vocabulary.grammar.end().into()).then_some((symbol, rest))
}

fn opening_name(text: Piece<'_>, reach: Reach) -> Option<(String, Piece<'_>)> {
    let rest = match reach {
        Reach::Word => text.trim_start_by(|sign| is_name_char(sign) || sign == '&'),
        Reach::Number => {
            let number = text.strip_any(&["q_", "i_", "q", "i", "s", "p"]);
            let number = number.unwrap_or(text);
            number.trim_start_by(|sign| sign.is_numeric() || sign == '&')
        }
        Reach::OneSign => text.after(text.first_char().text.len()),
    };
    let name = state_name(&text.text[..rest.at - text.at]);
    looks_like_a_state(&name).then_some((name, rest))
}

/// `0 a 2 S 3`, with or without its spaces. Between a pop and its goto, the last state is not there yet.
fn alternating(
    stack: Piece<'_>,
    reach: Reach,
    vocabulary: &Vocabulary,
) -> Option<(Vec<String>, Vec<Symbol>)> {
    let mut names = Vec::new();
    let mut symbols = Vec::new();
    let mut rest = stack;
    while names.is_empty() || !rest.is_empty() {
        let (name, after_name) = opening_name(rest, reach)?;
        // A letter beside other letters is more likely part of a word than a name.
        if !matches!(reach, Reach::Word) && name.starts_with(char::is_lowercase) {
            return None;
        }
        names.push(name);
        rest = after_gap(after_name, vocabulary);
        if !rest.is_empty() {
            let (symbol, after_symbol) = opening_symbol(rest, vocabulary)?;
            symbols.push(symbol);
            rest = after_gap(after_symbol, vocabulary);
        }
    }
    Some((names, symbols))
}

fn only_symbols(stack: Piece<'_>, vocabulary: &Vocabulary) -> Option<Vec<Symbol>> {
    let is_blank = is_dash(stack.text) || is_epsilon(stack.text) || is_empty_set(stack.text);
    if is_blank && vocabulary.symbol(stack.text).is_none() {
        return Some(Vec::new());
    }
    let mut symbols = Vec::new();
    for part in stack.split(|sign| sign == ',' && vocabulary.symbol(",").is_none()) {
        symbols.extend(vocabulary.string(part).ok()?);
    }
    if symbols.contains(&vocabulary.grammar.end().into()) {
        return None;
    }
    Some(symbols)
}

/// `0 2 3`, `q0q2q3` or `023`.
fn only_states(stack: Piece<'_>) -> Option<TypedStates> {
    let text = stack.text;
    let first = text.chars().next()?;
    if text.len() > 1 && text.chars().all(|sign| sign.is_ascii_digit()) {
        return Some(TypedStates::RunTogether(text.to_owned()));
    }
    let mut words: Vec<&str> = text.split([' ', ',']).collect();
    words.retain(|word| !word.is_empty());
    if words.len() == 1 && first.is_alphabetic() && text.contains(char::is_numeric) {
        words = text.split(first).skip(1).collect();
    }
    let names: Vec<String> = words.into_iter().map(state_name).collect();
    let are_names = !names.is_empty() && names.iter().all(|name| looks_like_a_state(name));
    are_names.then_some(TypedStates::Named(names))
}
