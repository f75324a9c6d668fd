//! The trace of a parse: a line for each move, with its stack, its buffer and its action.

use super::actions::state_name;
use super::productions::Vocabulary;
use crate::notation::table::{Separator, content_lines, framed};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct TraceLine<'a> {
    /// One stack, or two side by side.
    pub stacks: Vec<Piece<'a>>,
    /// Without the end marker.
    pub buffer: Vec<Symbol>,
    pub action: Piece<'a>,
}

pub(crate) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TraceLine<'a>>, Fault> {
    let is_heading = |line: &Piece<'_>| {
        ["stack", "pila", "buffer", "input"]
            .iter()
            .any(|word| line.text.to_lowercase().contains(word))
    };
    let mut lines = content_lines(text);
    let heading = lines
        .drain(..usize::from(lines.first().is_some_and(is_heading)))
        .next();
    let heading = heading
        .map(|line| line.text.to_lowercase())
        .unwrap_or_default();
    let place = |words: [&str; 2]| words.iter().find_map(|word| heading.find(word));
    let buffer_is_first = place(["buffer", "input"])
        .zip(place(["stack", "pila"]))
        .is_some_and(|(own, other)| own < other);
    let unnumbered = |(number, line): (usize, &Piece<'a>)| {
        line.trim()
            .trim_start_by(|sign| sign == '(')
            .strip_prefix(&number.to_string())?
            .strip_any(&[". ", ") ", ": "])
    };
    let counts_from = |first: usize| {
        (first..)
            .zip(&lines)
            .map(unnumbered)
            .collect::<Option<Vec<_>>>()
    };
    let lines = counts_from(1)
        .or_else(|| counts_from(0))
        .filter(|all| all.iter().all(|line| !line.trim().text.starts_with('|')))
        .unwrap_or(lines);
    let split = |separator| framed(&lines, separator);
    let separators = [
        Separator::Sign('|'),
        Separator::Sign('\t'),
        Separator::Gap,
        Separator::Sign(';'),
        Separator::Sign(','),
    ];
    let width = |rows: &[Vec<Piece<'_>>]| rows.iter().map(Vec::len).max().unwrap_or(0);
    let fitting = separators
        .into_iter()
        .map(split)
        .find(|rows| rows.first().is_some_and(|first| first.len() >= 3) && width(rows) <= 5);
    let mut rows = fitting.unwrap_or_else(|| {
        lines
            .iter()
            .map(|&line| around_the_end_marker(line.trim(), vocabulary))
            .collect()
    });
    let counts = |from: usize| {
        rows.iter().enumerate().all(|(index, row)| {
            row.first().is_some_and(|own| {
                own.text.trim_matches(['(', ')', '.']) == (index + from).to_string()
            })
        })
    };
    if width(&rows) > 3 && rows.len() > 1 && (counts(0) || counts(1)) {
        rows.iter_mut().for_each(|row| _ = row.remove(0));
    }
    let columns = width(&rows).max(3);
    let line = |(mut cells, line): (Vec<Piece<'a>>, &Piece<'a>)| {
        if cells.len() + 1 < columns {
            return Err(line
                .trim()
                .fault("a line has a stack, a buffer and an action, with | between them"));
        }
        cells.resize(columns, line.end());
        cells[..columns - 1].rotate_left(usize::from(buffer_is_first));
        let mut buffer = vocabulary.string(cells[columns - 2])?;
        buffer.pop_if(|last| *last == vocabulary.grammar.end().into());
        Ok(TraceLine {
            stacks: cells[..columns - 2].to_vec(),
            buffer,
            action: cells[columns - 1],
        })
    };
    rows.into_iter().zip(&lines).map(line).collect()
}

/// With single spaces only, the buffer is the run of terminals before the last end marker.
fn around_the_end_marker<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Vec<Piece<'a>> {
    let Some(end) = line.text.rfind('$') else {
        return vec![line];
    };
    let words: Vec<_> = line.before(end + 1).words().collect();
    let buffer = words
        .iter()
        .skip(1)
        .rev()
        .take_while(|word| vocabulary.lookaheads.split(**word).is_ok())
        .last();
    let Some(start) = buffer.map(|word| word.at - line.at) else {
        return vec![line];
    };
    vec![
        line.before(start).trim(),
        line.before(end + 1).after(start),
        line.after(end + 1).trim(),
    ]
}

/// If these stacks hold just these symbols: the names of their states, which may have been left out.
pub(crate) fn states_on(
    stacks: &[Piece<'_>],
    symbols: &[Symbol],
    vocabulary: &Vocabulary,
) -> Option<Vec<String>> {
    let without_floor = |stack: Piece<'_>| {
        let stack = vocabulary
            .after(stack, vocabulary.grammar.end().into())
            .unwrap_or(stack);
        let is_blank = crate::notation::signs::is_dash(stack.text)
            || crate::notation::signs::is_epsilon(stack.text);
        let whole = symbols
            .iter()
            .try_fold(stack, |rest, &symbol| vocabulary.after(rest, symbol))
            .is_some_and(Piece::is_empty);
        whole || (symbols.is_empty() && is_blank)
    };
    let only_states = |stack: Piece<'_>| {
        let names: Vec<_> = stack
            .split(|sign| " ,".contains(sign))
            .filter(|name| !name.is_empty())
            .map(|name| state_name(name.text))
            .collect();
        let names = match &names[..] {
            [_] if !symbols.is_empty() => unglued(stack.text),
            _ => names,
        };
        let are_names = names
            .iter()
            .all(|name| name.chars().all(char::is_alphanumeric));
        (names.len() == symbols.len() + 1 && are_names).then_some(names)
    };
    match *stacks {
        [one] => alternating(
            vocabulary
                .after(one, vocabulary.grammar.end().into())
                .unwrap_or(one),
            symbols,
            vocabulary,
        )
        .or_else(|| without_floor(one).then(Vec::new))
        .or_else(|| {
            only_states(one)
                .filter(|names| names.iter().all(|name| name.contains(char::is_numeric)))
        }),
        [one, other] => only_states(one)
            .filter(|_| without_floor(other))
            .or_else(|| only_states(other).filter(|_| without_floor(one))),
        _ => None,
    }
}

/// The states of `q0q2q3`, or of `023`.
fn unglued(stack: &str) -> Vec<String> {
    match stack.chars().next().filter(|sign| sign.is_alphabetic()) {
        Some(letter) => stack.split(letter).skip(1).map(state_name).collect(),
        None => stack.chars().map(String::from).collect(),
    }
}

/// `0 a 2 S 3`, with or without its spaces.
fn alternating(
    stack: Piece<'_>,
    symbols: &[Symbol],
    vocabulary: &Vocabulary,
) -> Option<Vec<String>> {
    const LONGEST_NAME: usize = 6;
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .chars()
                .all(|sign| sign.is_alphanumeric() || "_&".contains(sign))
    };
    let mut names = Vec::new();
    let mut rest = stack.trim();
    for &symbol in symbols {
        let spaced = rest
            .text
            .find(' ')
            .filter(|&space| vocabulary.after(rest.after(space), symbol).is_some());
        let ends = spaced.into_iter().chain(
            rest.text
                .char_indices()
                .skip(1)
                .take(LONGEST_NAME)
                .map(|(offset, _)| offset),
        );
        let fits = |end: usize| {
            Some((
                end,
                vocabulary
                    .after(rest.after(end), symbol)
                    .filter(|after| is_name(&rest.text[..end]) && !after.is_empty())?,
            ))
        };
        let (end, after) = ends.into_iter().find_map(fits)?;
        names.push(state_name(&rest.text[..end]));
        rest = after;
    }
    let is_last_name = is_name(rest.text)
        && (rest.text.len() == 1
            || rest
                .text
                .trim_start_matches(|sign: char| !sign.is_numeric())
                .chars()
                .all(|sign| !sign.is_alphabetic()));
    is_last_name.then(|| names.into_iter().chain([state_name(rest.text)]).collect())
}
