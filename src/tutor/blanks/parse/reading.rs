//! Finding the moves in a written trace. It is taken only if they bring about every stack and buffer that it shows.

use super::entry::{fits_a_stack, top_down_move};
use super::{Configuration, MOST_MOVES, Move, ParseBlank, Parser};
use crate::notation::Piece;
use crate::notation::answers::lr_trace::{self, TraceLine, TypedMove, TypedStack, TypedStates};
use crate::notation::answers::paper;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::top_down_trace::{self, Action, TopDownRow};
use crate::theory::grammar::{Symbol, TerminalId};

/// All that the student decides in a parse.
pub(super) struct Course {
    pub initial_state: String,
    pub moves: Vec<Move>,
}

/// Which end of a written stack is its top. Books differ.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    First,
    Last,
}

pub(super) fn read(text: &str, blank: &ParseBlank, vocabulary: &Vocabulary) -> Option<Course> {
    // The readers skip comments, and the form has no place for them.
    if text.lines().any(is_comment) {
        return None;
    }
    let body = paper::body(Piece::whole(text));
    let course = match blank.parser {
        Parser::ShiftReduce => shift_reduce(&lr_trace::read(body, vocabulary).ok()?, blank)?,
        Parser::PredictMatch => {
            let rows = top_down_trace::read(body, vocabulary).ok()?;
            predict_match(&rows, Top::First, blank)
                .or_else(|| predict_match(&rows, Top::Last, blank))?
        }
    };
    (course.moves.len() <= MOST_MOVES).then_some(course)
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("//") || (line.starts_with("# ") && !line.contains('|'))
}

fn shift_reduce(lines: &[TraceLine], blank: &ParseBlank) -> Option<Course> {
    let named_first = lines.first().and_then(|first| top_state(first, &[]));
    let initial_state = named_first.unwrap_or(blank.initial_state.clone());
    let mut configuration = Configuration::first(blank, &initial_state);
    let mut moves = Vec::new();

    let mut lines = lines.iter().peekable();
    while let Some(line) = lines.next() {
        if !shows_lr(line, &configuration, blank) {
            return None;
        }
        let Some(action) = &line.action else {
            // Only the last line may still be waiting for its action.
            if lines.peek().is_some() {
                return None;
            }
            break;
        };
        let parser_move = match action {
            TypedMove::Shift { symbol, state } => {
                let next = configuration.next_symbol(blank).into();
                if symbol.is_some_and(|symbol| symbol != next) {
                    return None;
                }
                // A state that the action leaves out is on top of the next line's stack.
                let symbols = [&configuration.symbols[..], &[next]].concat();
                let shown = || top_state(lines.peek()?, &symbols);
                Move::Shift(state.clone().or_else(shown)?)
            }
            &TypedMove::Reduce(Some(production)) => {
                let mut popped = configuration.clone();
                let goto = None;
                popped.make(&Move::Reduce { production, goto }, blank);
                let goto = match lines.next_if(|next| is_only_a_goto(next)) {
                    Some(half) => Some(named_goto(half)?),
                    None => match lines.peek() {
                        Some(next) => Some(top_state(next, &popped.symbols)?),
                        None => None,
                    },
                };
                Move::Reduce { production, goto }
            }
            TypedMove::Accept => Move::Accept,
            TypedMove::Error => Move::Error,
            TypedMove::Reduce(None) | TypedMove::Pop | TypedMove::Goto(_) => return None,
        };
        if matches!(&parser_move, Move::Shift(state) if !fits_a_stack(state)) {
            return None;
        }
        configuration.make(&parser_move, blank);
        moves.push(parser_move);
    }
    Some(Course {
        initial_state,
        moves,
    })
}

fn is_only_a_goto(line: &TraceLine) -> bool {
    line.stack.is_none() && line.buffer.is_none() && matches!(line.action, Some(TypedMove::Goto(_)))
}

fn named_goto(line: &TraceLine) -> Option<String> {
    match &line.action {
        Some(TypedMove::Goto(Some(state))) if fits_a_stack(state) => Some(state.clone()),
        _ => None,
    }
}

/// The state on top, where a line's stack is read as holding these symbols.
fn top_state(line: &TraceLine, symbols: &[Symbol]) -> Option<String> {
    for stack in line.stacks() {
        if let Some(TypedStates::Named(states)) = &stack.states
            && states.len() == symbols.len() + 1
            && stack.symbols.as_ref().is_none_or(|typed| typed == symbols)
        {
            return states.last().filter(|top| fits_a_stack(top)).cloned();
        }
    }
    None
}

fn shows_lr(line: &TraceLine, configuration: &Configuration, blank: &ParseBlank) -> bool {
    let is_the_stack = |stack: &TypedStack| {
        let has_the_states = match &stack.states {
            None => true,
            Some(TypedStates::Named(states)) => *states == configuration.states,
            Some(TypedStates::RunTogether(digits)) => *digits == configuration.states.concat(),
        };
        let symbols = stack.symbols.as_ref();
        has_the_states && symbols.is_none_or(|symbols| *symbols == configuration.symbols)
    };
    let has_the_stack = line.stack.is_none() || line.stacks().iter().any(is_the_stack);
    has_the_stack && agrees(line.buffer.as_deref(), &blank.word[configuration.read..])
}

/// A column that is not written agrees with anything.
fn agrees(written: Option<&[Symbol]>, terminals: &[TerminalId]) -> bool {
    let symbols = terminals.iter().map(|&terminal| Symbol::from(terminal));
    written.is_none_or(|written| written.iter().copied().eq(symbols))
}

fn predict_match(rows: &[TopDownRow], top: Top, blank: &ParseBlank) -> Option<Course> {
    let mut configuration = Configuration::first(blank, &blank.initial_state);
    let mut moves = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        if !shows_top_down(row, top, &configuration, blank) {
            return None;
        }
        let Some(written) = &row.parser_move else {
            // Only the last line may still be waiting for its move.
            if index + 1 < rows.len() {
                return None;
            }
            break;
        };
        // A cell that is cited, or a terminal that is not the one on top, is a claim that the form cannot keep.
        let names_another = matches!(
            &written.action,
            Action::Match(Some(symbol)) if configuration.symbols.last() != Some(symbol)
        );
        if written.cell.is_some() || names_another {
            return None;
        }
        let parser_move = top_down_move(&written.action)?;
        configuration.make(&parser_move, blank);
        moves.push(parser_move);
    }
    Some(Course {
        initial_state: blank.initial_state.clone(),
        moves,
    })
}

fn shows_top_down(
    row: &TopDownRow,
    top: Top,
    configuration: &Configuration,
    blank: &ParseBlank,
) -> bool {
    if let Some(written) = &row.stack {
        let mut bottom_up = written.clone();
        if top == Top::First {
            bottom_up.reverse();
        }
        let floor = [blank.voice.grammar.end().into()];
        if *bottom_up.strip_prefix(&floor).unwrap_or(&bottom_up) != configuration.symbols {
            return false;
        }
    }
    let (matched, unread) = blank.word.split_at(configuration.read);
    agrees(row.matched.as_deref(), matched)
        && agrees(row.input.as_deref(), unread)
        && row.position.is_none_or(|read| read == configuration.read)
}
