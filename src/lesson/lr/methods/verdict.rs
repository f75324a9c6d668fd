//! A table in one line: its size, its conflicts, and what follows for the grammar.

use crate::lesson::lr::table::cell_codes;
use crate::lesson::lr::{LrFact, class_name};
use crate::lesson::voice::Voice;
use crate::theory::lr::classes::Class;
use crate::theory::lr::table::{ActionCell, ParseTable};
use crate::wording::{Line, Link, Tone, say, say_counted};

pub(super) fn on_table(voice: &Voice, table: &ParseTable) -> Line {
    let mut verdict = size_and_conflicts(voice, table);
    if !table.settled.is_empty() {
        verdict.add_sentence(say_counted!(
            table.settled.len(),
            "Precedence settled one cell, which does not change the grammar's class.",
            "Precedence settled {count} cells, which does not change the grammar's class.",
        ));
    }

    // A table that is free of conflicts only by precedence does not put the grammar in the class.
    let class = class_name(Class::Lr(table.method));
    if !table.conflicts.is_empty() {
        verdict.add_sentence(say!("The grammar is not {class}.", class).toned(Tone::Conflict));
    } else if table.settled.is_empty() {
        verdict.add_sentence(say!("The grammar is {class}.", class).toned(Tone::Good));
    }
    verdict
}

fn size_and_conflicts(voice: &Voice, table: &ParseTable) -> Line {
    // There are always several: the initial state, and the one that accepts.
    let states = table.automaton.len();
    if table.conflicts.is_empty() {
        return say!("{states} states, no conflict.", states);
    }
    let cells = table.conflicts.iter();
    say_counted!(
        table.conflicts.len(),
        "{states} states, 1 conflict: {cells}.",
        "{states} states, {count} conflicts: {cells}.",
        states,
        cells = Line::listed(cells.map(|&cell| ListedConflict { voice, table, cell })),
    )
}

/// A conflict that is put into words only if the list has room for it. A large table has very many.
struct ListedConflict<'a> {
    voice: &'a Voice,
    table: &'a ParseTable,
    cell: ActionCell,
}

impl From<ListedConflict<'_>> for Line {
    fn from(ListedConflict { voice, table, cell }: ListedConflict<'_>) -> Self {
        let (state, terminal) = cell;
        say!(
            "[{actions} in state {state} on {terminal}]({fact})",
            actions = cell_codes(voice, &table.cell(state, terminal.into())),
            state = voice.state_name(state),
            terminal = voice.symbol(terminal),
            fact = Link::new(LrFact::Cell(state, terminal.into())),
        )
    }
}
