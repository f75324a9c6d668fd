//! Automata as text that reads back as the same automaton: a table where that does, and otherwise arrows.

use crate::notation::signs::quoted;
use crate::notation::{self, Document};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol};
use unicode_width::UnicodeWidthStr;

const WIDEST_TABLE: usize = 12;

pub(crate) fn print(automaton: &FiniteAutomaton) -> String {
    let reads_back = |text: &String| {
        notation::read(text).is_ok_and(|reading| {
            let Document::Automaton(read) = &reading.document else {
                return false;
            };
            reading.notes.is_empty() && **read == *automaton
        })
    };
    let table = (automaton.alphabet.len() <= WIDEST_TABLE).then(|| table(automaton));
    table
        .filter(reads_back)
        .unwrap_or_else(|| arrows(automaton))
}

fn name(text: &str) -> String {
    let is_word = !text.is_empty()
        && text
            .chars()
            .all(|sign| sign.is_ascii_alphanumeric() || sign == '_');
    if is_word && !notation::signs::is_epsilon(text) && !super::names::is_no_move(text) {
        text.to_owned()
    } else {
        quoted(text)
    }
}

fn label(automaton: &FiniteAutomaton, on: Option<InputSymbol>) -> String {
    on.map_or_else(
        || "ε".to_owned(),
        |on| name(&automaton.alphabet[on.index()]),
    )
}

fn table(automaton: &FiniteAutomaton) -> String {
    let columns: Vec<_> = automaton
        .inputs()
        .map(Some)
        .chain(automaton.has_empty_moves().then_some(None))
        .collect();
    let row = |state| {
        let marks = format!(
            "{}{}",
            if state == automaton.start { "->" } else { "" },
            if automaton.is_accepting(state) {
                "*"
            } else {
                ""
            }
        );
        let cell = |&on| match automaton
            .targets(state, on)
            .map(|to| name(automaton.name(to)))
            .collect::<Vec<_>>()
        {
            targets if targets.len() > 1 => format!("{{{}}}", targets.join(",")),
            mut targets => targets.pop().unwrap_or_else(|| "-".to_owned()),
        };
        [format!("{marks:>3}{}", name(automaton.name(state)))]
            .into_iter()
            .chain(columns.iter().map(cell))
            .collect()
    };
    let heading = [String::new()]
        .into_iter()
        .chain(columns.iter().map(|&on| label(automaton, on)))
        .collect();
    let rows: Vec<Vec<String>> = [heading]
        .into_iter()
        .chain(automaton.states().map(row))
        .collect();
    let widths: Vec<_> = (0..=columns.len())
        .map(|column| {
            rows.iter()
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())))
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

fn arrows(automaton: &FiniteAutomaton) -> String {
    let list = |names: &mut dyn Iterator<Item = &str>| {
        names
            .map(|own| format!(" {}", name(own)))
            .collect::<String>()
    };
    let mut text = format!(
        "states:{}\nalphabet:{}\nstart: {}\naccept:{}\n",
        list(&mut automaton.names.iter().map(String::as_str)),
        list(&mut automaton.alphabet.iter().map(String::as_str)),
        name(automaton.name(automaton.start)),
        list(
            &mut automaton
                .states()
                .filter(|&state| automaton.is_accepting(state))
                .map(|state| automaton.name(state))
        ),
    );
    for from in automaton.states() {
        for &AutomatonMove { on, to, .. } in automaton.moves_from(from) {
            text += &format!(
                "{} -{}-> {}\n",
                name(automaton.name(from)),
                label(automaton, on),
                name(automaton.name(to))
            );
        }
    }
    text
}
