//! The trace of a shift/reduce parse: a line for each move, with any of its stack, its buffer and its action.

mod columns;
mod lexicon;
mod moves;
mod stacks;

use super::paper::{is_heading, without_list_marks};
use super::productions::Vocabulary;
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;
use columns::{Column, Row};
use lexicon::{BUFFER_NOUNS, OTHER_NOUNS, STACK_NOUNS};

pub(crate) use moves::TypedMove;
pub(crate) use stacks::{TypedStack, TypedStates};

/// A configuration, and what is done in it. What the student does not write is None.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TraceLine {
    /// The line of the text, from 1.
    pub number: usize,
    /// Its offset in the text.
    pub at: usize,
    /// Every way to read it, since 0 may be a state or a terminal. There is none if it is jumbled.
    pub stack: Option<Vec<TypedStack>>,
    /// Without the end marker.
    pub buffer: Option<Vec<Symbol>>,
    pub action: Option<TypedMove>,
}

const MOST_LINES: usize = 2000;

pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Vec<TraceLine>, Fault> {
    let mut lines = Vec::new();
    for line in text.lines() {
        // With # at the bottom of the stack, a line of the trace looks like a comment.
        let has_floor = line.text.starts_with('#') && line.text[1..].contains(['#', '$', '|']);
        if has_floor || !content_lines(line).is_empty() {
            lines.push(line.trim());
        }
    }
    if let Some(line) = lines.get(MOST_LINES) {
        return Err(line.fault(say!("a parse has at most {most} lines", most = MOST_LINES)));
    }

    let mut nouns: Vec<&str> = OTHER_NOUNS.split_whitespace().collect();
    nouns.extend(STACK_NOUNS.iter().chain(BUFFER_NOUNS));
    let mut is_buffer_first = false;
    while lines.first().is_some_and(|&line| is_heading(line, &nouns)) {
        is_buffer_first = names_the_buffer_first(lines.remove(0));
    }

    let lines = without_list_marks(lines, &vocabulary.symbols);
    let mut trace = match only_actions(&lines, vocabulary)? {
        Some(trace) => trace,
        None => with_configurations(&lines, is_buffer_first, vocabulary)?,
    };
    for line in &mut trace {
        line.number = 1 + text.text[..line.at - text.at].matches('\n').count();
    }
    Ok(trace)
}

fn names_the_buffer_first(heading: Piece<'_>) -> bool {
    let heading = heading.text.to_lowercase();
    let place = |nouns: &[&str]| nouns.iter().find_map(|noun| heading.find(noun));
    match (place(BUFFER_NOUNS), place(STACK_NOUNS)) {
        (Some(buffer), Some(stack)) => buffer < stack,
        _ => false,
    }
}

/// None if the text holds anything else.
fn only_actions(
    lines: &[Piece<'_>],
    vocabulary: &Vocabulary,
) -> Result<Option<Vec<TraceLine>>, Fault> {
    let mut moves = Vec::new();
    for &line in lines {
        match moves::read(line, vocabulary) {
            Ok(read) => moves.extend(read),
            // After a whole line of actions, the rest must be actions too.
            Err(fault) if !moves.is_empty() => return Err(fault),
            Err(_) => return Ok(None),
        }
    }
    let mut trace = Vec::new();
    for (action, piece) in moves {
        if action == TypedMove::Reduce(None) {
            return Err(piece.fault(say!(
                "with no stack to show it, a reduction must name its production"
            )));
        }
        // With no stack to introduce it, a letter is no state but a symbol.
        if let TypedMove::Shift {
            state: Some(name), ..
        } = &action
            && !name.contains(char::is_numeric)
        {
            let letter = piece.words().last().unwrap_or(piece);
            return Err(vocabulary.lookaheads.foreign(letter));
        }
        trace.push(TraceLine::of_action(action, piece));
    }
    Ok(Some(trace))
}

/// The first way to cut the lines into columns under which all of them can be read.
fn with_configurations(
    lines: &[Piece<'_>],
    is_buffer_first: bool,
    vocabulary: &Vocabulary,
) -> Result<Vec<TraceLine>, Fault> {
    let mut furthest: Option<Fault> = None;
    for rows in columns::cuttings(lines, vocabulary) {
        for layout in columns::layouts(is_buffer_first) {
            match in_layout(&rows, layout, vocabulary) {
                Ok(trace) => return Ok(trace),
                // The reading that got furthest is the one that was meant.
                Err(fault) => {
                    if furthest
                        .as_ref()
                        .is_none_or(|best| fault.span.start > best.span.start)
                    {
                        furthest = Some(fault);
                    }
                }
            }
        }
    }
    Err(furthest.unwrap_or_else(|| lacks_columns(lines[0])))
}

fn lacks_columns(line: Piece<'_>) -> Fault {
    line.fault(say!(
        "a line has a stack, a buffer and an action, with | between them"
    ))
}

fn in_layout(
    rows: &[Row<'_>],
    layout: &[Column],
    vocabulary: &Vocabulary,
) -> Result<Vec<TraceLine>, Fault> {
    let mut trace: Vec<TraceLine> = Vec::new();
    for row in rows {
        // An action on a line of its own is what is done in the configuration above it.
        let filled: Vec<_> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
        if let [&only] = filled[..]
            && !trace.is_empty()
            && only.text.len() > 1
            && let Ok(moves) = moves::read(only, vocabulary)
        {
            add_moves(&mut trace, moves);
            continue;
        }
        trace.extend(read_row(row, layout, vocabulary)?);
    }
    stacks::drop_states_that_are_symbols(&mut trace);
    settle_blank_actions(&mut trace);
    Ok(trace)
}

/// Where spaces separate the columns, an empty stack leaves no cell behind.
fn read_row(
    row: &Row<'_>,
    layout: &[Column],
    vocabulary: &Vocabulary,
) -> Result<Vec<TraceLine>, Fault> {
    let as_written = read_cells(row.line, &row.cells, layout, vocabulary);
    if as_written.is_ok() || row.cells.len() >= layout.len() {
        return as_written;
    }
    for (index, &column) in layout.iter().enumerate() {
        if column == Column::Stack && index < row.cells.len() {
            let mut cells = row.cells.clone();
            cells.insert(index, row.cells[index].before(0));
            if let Ok(lines) = read_cells(row.line, &cells, layout, vocabulary) {
                return Ok(lines);
            }
        }
    }
    as_written
}

fn read_cells(
    line: Piece<'_>,
    cells: &[Piece<'_>],
    layout: &[Column],
    vocabulary: &Vocabulary,
) -> Result<Vec<TraceLine>, Fault> {
    // Only the action, which is the last column, may be left out.
    if cells.len() + 1 < layout.len() {
        return Err(lacks_columns(line));
    }
    let mut read = TraceLine {
        at: line.at,
        ..TraceLine::default()
    };
    let mut stack_cells = Vec::new();
    for (&column, &cell) in layout.iter().zip(cells) {
        match column {
            Column::Stack => {
                stacks::check_symbols(cell, vocabulary)?;
                stack_cells.push(cell);
            }
            Column::Buffer => read.buffer = Some(buffer(cell, vocabulary)?),
            Column::Action => {}
        }
    }
    let readings = stacks::read(&stack_cells, vocabulary);
    // Two columns are two stacks only if one holds states and the other symbols.
    if readings.is_empty() && stack_cells.len() > 1 {
        return Err(lacks_columns(line));
    }
    read.stack = Some(readings);

    // The action may hold the sign that separates the columns, as in "r2, goto 3".
    let mut moves = Vec::new();
    for &cell in &cells[layout.len() - 1..] {
        moves.extend(moves::read(cell, vocabulary)?);
    }
    if read.buffer.is_none() && moves.is_empty() {
        return Err(lacks_columns(line));
    }
    let mut lines = vec![read];
    add_moves(&mut lines, moves);
    Ok(lines)
}

fn buffer(cell: Piece<'_>, vocabulary: &Vocabulary) -> Result<Vec<Symbol>, Fault> {
    let mut symbols = vocabulary.string(cell)?;
    symbols.pop_if(|last| *last == vocabulary.grammar.end().into());
    Ok(symbols)
}

/// The first goes on the last line, if that has no action yet.
fn add_moves(trace: &mut Vec<TraceLine>, moves: Vec<(TypedMove, Piece<'_>)>) {
    for (action, piece) in moves {
        match trace.last_mut() {
            Some(last) if last.action.is_none() => last.action = Some(action),
            _ => trace.push(TraceLine::of_action(action, piece)),
        }
    }
}

/// Gives a blank action the meaning that the other lines show.
fn settle_blank_actions(trace: &mut Vec<TraceLine>) {
    // Some books write each action beside the configuration that it leads to, and so none on the first line.
    if let [first, second, ..] = &trace[..]
        && let [.., before, last] = &trace[..]
        && first.action.is_none()
        && second.action.as_ref().is_some_and(|action| !action.ends())
        && let Some(last_action) = &last.action
    {
        let only_ends = last_action.ends();
        let repeats = last.stack.is_none() || last.stack == before.stack;
        if !only_ends || repeats {
            for index in 1..trace.len() {
                trace[index - 1].action = trace[index].action.take();
            }
            if only_ends {
                trace.pop();
            }
            return;
        }
    }

    // Among written actions, a blank is the table's empty cell.
    if trace.iter().rev().skip(1).any(|line| line.action.is_some()) {
        for line in trace {
            line.action.get_or_insert(TypedMove::Error);
        }
    }
}

impl TraceLine {
    fn of_action(action: TypedMove, piece: Piece<'_>) -> Self {
        Self {
            at: piece.at,
            action: Some(action),
            ..Self::default()
        }
    }

    /// Its readings, of which there are none where no stack is written.
    pub fn stacks(&self) -> &[TypedStack] {
        self.stack.as_deref().unwrap_or_default()
    }
}
