//! The two ways in which an answer gives a short name to each set of a DFA: `A = {0, 1}`, or a column for each.

use super::paper::is_heading;
use crate::notation::fault::cited;
use crate::notation::signs::{is_dash, is_empty_set, is_name_char};
use crate::notation::table::{Separator, content_lines, framed};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use crate::wording::say;
use std::collections::{BTreeMap, BTreeSet};

const START_MARKS: &[&str] = &["->", "→", "=>", ">"];
const COLUMN_NAMES: &[&str] = &[
    "nfa",
    "dfa",
    "afn",
    "afd",
    "state",
    "states",
    "stato",
    "stati",
    "subset",
    "subsets",
    "sets",
    "sottoinsieme",
    "name",
    "nome",
    "positions",
    "posizioni",
];

pub(crate) struct Definitions {
    pub sets: BTreeMap<String, BTreeSet<String>>,
    /// The answer with spaces where the definitions stood, so that every offset holds.
    pub rest: String,
}

/// Takes out each `A = {0, 1}` that opens a line, whether it stands alone or names a row.
pub(crate) fn definitions(answer: Piece<'_>, members: &Alphabet) -> Result<Definitions, Fault> {
    let mut found = Definitions {
        sets: BTreeMap::new(),
        rest: answer.text.to_owned(),
    };
    let mut open: Vec<Piece<'_>> = answer.filled_lines().collect();
    open.reverse();
    while let Some(line) = open.pop() {
        let unmarked = line.trim_start_by(|sign| "|->→* ".contains(sign));
        let (name, after_name) = unmarked.take_while(is_name_char);
        let Some(value) = after_name.trim().strip_prefix("=") else {
            continue;
        };
        let Some((set, after)) = opening_set(value.trim()) else {
            continue;
        };

        // A line such as F = {p, q} is a declaration, unless F is a state and p and q can be its members.
        let next = after.trim().strip_any(&[",", ";"]);
        let stands_alone = unmarked.at == line.at && (after.trim().is_empty() || next.is_some());
        let words = answer.split(|sign| !is_name_char(sign));
        let is_used = words.filter(|word| word.text == name.text).count() > 1;
        if name.is_empty() || (stands_alone && (!is_used || members.set(set).is_err())) {
            continue;
        }

        let set = BTreeSet::from_iter(members.set(set)?);
        if *found
            .sets
            .entry(name.text.to_owned())
            .or_insert(set.clone())
            != set
        {
            return Err(named_twice(name));
        }
        let from = if stands_alone { line.at } else { after_name.at };
        // Several may share a line.
        let mut after = after;
        if stands_alone && let Some(next) = next {
            after = next;
            open.push(next.trim());
        }
        let spaces = " ".repeat(after.at - from);
        found
            .rest
            .replace_range(from - answer.at..after.at - answer.at, &spaces);
    }
    Ok(found)
}

fn named_twice(name: Piece<'_>) -> Fault {
    name.fault(say!(
        "{name} already names another set",
        name = cited(name.text)
    ))
}

/// The set in braces, or the ∅, that opens a text, and what follows it.
pub(super) fn opening_set(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let first = text.first_char();
    let length = match first.text {
        "{" => text.text.find('}')? + 1,
        sign if is_empty_set(sign) => sign.len(),
        _ => return None,
    };
    Some((text.before(length), text.after(length)))
}

pub(crate) struct TableOfSets {
    pub automaton: FiniteAutomaton,
    /// The set of each state.
    pub sets: Vec<BTreeSet<String>>,
}

struct SetRow<'a> {
    name: Piece<'a>,
    set: Piece<'a>,
    is_start: bool,
    accepts: bool,
    cells: Vec<Piece<'a>>,
}

/// The Dragon book's table, whose rows open with a set and its name. None if the answer is not one.
pub(crate) fn two_column_table(
    answer: Piece<'_>,
    symbols: &Alphabet,
    members: &Alphabet,
) -> Result<Option<TableOfSets>, Fault> {
    let lines = content_lines(answer);
    let [heading, first_row, ..] = lines[..] else {
        return Ok(None);
    };
    let separator = match first_row.text.chars().find(|sign| "|\t".contains(*sign)) {
        Some(sign) => Separator::Sign(sign),
        None => Separator::Space,
    };

    // The heading ends with the symbols, and before them it names the two columns.
    let mut cells_of_lines = framed(&lines, separator);
    let mut titles = cells_of_lines.remove(0);
    let mut columns = Vec::new();
    while let Some(symbol) = titles.last().and_then(|title| symbols.find(title.text)) {
        columns.insert(0, symbol);
        titles.pop();
    }
    let has_titles = !titles.iter().all(|title| title.is_empty());
    let titles_end = titles.last().map_or(heading.at, |last| last.span().end);
    if has_titles && !is_heading(heading.before(titles_end - heading.at), COLUMN_NAMES) {
        return Ok(None);
    }

    let mut rows = Vec::new();
    for (cells, line) in cells_of_lines.into_iter().zip(&lines[1..]) {
        match set_row(cells, columns.len()) {
            Some(row) => rows.push(row),
            None if rows.is_empty() => return Ok(None),
            None => {
                return Err(line.trim().fault(say!(
                    "a row has a set, its name, and a cell for each symbol"
                )));
            }
        }
    }
    table_of(&rows, &columns, members).map(Some)
}

fn set_row(mut cells: Vec<Piece<'_>>, columns: usize) -> Option<SetRow<'_>> {
    let mut is_start = false;
    let mut accepts = false;
    let mut labels = Vec::new();
    while labels.len() < 2 && !cells.is_empty() {
        let mut label = cells.remove(0);
        loop {
            if let Some(rest) = label.strip_any(START_MARKS) {
                is_start = true;
                label = rest.trim();
            } else if let Some(rest) = label.strip_prefix("*").or(label.strip_suffix("*")) {
                accepts = true;
                label = rest.trim();
            } else {
                break;
            }
        }
        if !label.is_empty() {
            labels.push(label);
        }
    }

    let is_set = |label: Piece<'_>| opening_set(label).is_some_and(|(_, rest)| rest.is_empty());
    let (set, name) = match labels[..] {
        [set, name] | [name, set] if is_set(set) && name.text.chars().all(is_name_char) => {
            (set, name)
        }
        _ => return None,
    };
    (cells.len() == columns).then_some(SetRow {
        name,
        set,
        is_start,
        accepts,
        cells,
    })
}

fn table_of(
    rows: &[SetRow<'_>],
    columns: &[&str],
    members: &Alphabet,
) -> Result<TableOfSets, Fault> {
    let mut sketch = Sketch::default();
    let mut sets = Vec::new();
    let mut start = None;
    for row in rows {
        if sketch.find(row.name.text).is_some() {
            return Err(named_twice(row.name));
        }
        let state = sketch.state(row.name.text);
        sets.push(BTreeSet::from_iter(members.set(row.set)?));
        if row.accepts {
            sketch.accepting.push(state);
        }
        if row.is_start && start.replace(state).is_some() {
            return Err(row.name.fault(say!("a DFA has only one start state")));
        }
    }

    for (from, row) in rows.iter().enumerate() {
        for (&cell, &symbol) in row.cells.iter().zip(columns) {
            let mut target = sketch.find(cell.text);
            if target.is_none()
                && (cell.is_empty() || is_dash(cell.text) || is_empty_set(cell.text))
            {
                continue;
            }
            if opening_set(cell).is_some() {
                let set = BTreeSet::from_iter(members.set(cell)?);
                target = sets.iter().position(|known| *known == set).map(State::new);
            }
            let Some(target) = target else {
                return Err(cell.fault(say!("{name} has no row", name = cited(cell.text))));
            };
            sketch.add(State::new(from), Some(symbol), target);
        }
    }
    Ok(TableOfSets {
        // With no mark, the first row is the start.
        automaton: sketch.finish(start.unwrap_or(State::new(0))),
        sets,
    })
}
