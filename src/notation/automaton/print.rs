//! Automata as text that reads back as the same automaton: a table where that does, and otherwise arrows.

use super::names::is_no_move;
use crate::notation::signs::{is_epsilon, quoted};
use crate::notation::{self, Document, table};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State};

const WIDEST_TABLE: usize = 12;

pub(crate) fn print(automaton: &FiniteAutomaton) -> String {
    if automaton.alphabet.len() <= WIDEST_TABLE {
        let text = as_table(automaton);
        if reads_back(&text, automaton) {
            return text;
        }
    }
    as_arrows(automaton)
}

fn reads_back(text: &str, automaton: &FiniteAutomaton) -> bool {
    let Ok(reading) = notation::read(text) else {
        return false;
    };
    let Document::Automaton(read) = &reading.document else {
        return false;
    };
    reading.notes.is_empty() && **read == *automaton
}

fn name(text: &str) -> String {
    let is_word = text
        .chars()
        .all(|sign| sign.is_ascii_alphanumeric() || sign == '_');
    if is_word && !is_epsilon(text) && !is_no_move(text) && text != "and" {
        text.to_owned()
    } else {
        quoted(text)
    }
}

fn label(automaton: &FiniteAutomaton, on: Option<InputSymbol>) -> String {
    match on {
        Some(symbol) => name(&automaton.alphabet[symbol.index()]),
        None => "ε".to_owned(),
    }
}

fn as_table(automaton: &FiniteAutomaton) -> String {
    let mut columns: Vec<_> = automaton.inputs().map(Some).collect();
    if automaton.has_empty_moves() {
        columns.push(None);
    }

    let mut heading = vec![String::new()];
    for &on in &columns {
        heading.push(label(automaton, on));
    }
    let mut rows = vec![heading];
    for state in automaton.states() {
        let mut row = vec![marked_name(automaton, state)];
        for &on in &columns {
            row.push(cell(automaton, state, on));
        }
        rows.push(row);
    }
    table::lined_up(&rows, "  ")
}

fn marked_name(automaton: &FiniteAutomaton, state: State) -> String {
    let mut marks = String::new();
    if state == automaton.start {
        marks += "->";
    }
    if automaton.is_accepting(state) {
        marks += "*";
    }
    format!("{marks:>3}{}", name(automaton.name(state)))
}

fn cell(automaton: &FiniteAutomaton, from: State, on: Option<InputSymbol>) -> String {
    let mut targets = Vec::new();
    for to in automaton.targets(from, on) {
        targets.push(name(automaton.name(to)));
    }
    match &targets[..] {
        [] => "-".to_owned(),
        [only] => only.clone(),
        _ => format!("{{{}}}", targets.join(",")),
    }
}

fn declaration<'a>(key: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let mut line = format!("{key}:");
    for listed in names {
        line += " ";
        line += &name(listed);
    }
    line + "\n"
}

fn as_arrows(automaton: &FiniteAutomaton) -> String {
    let accepting = automaton
        .states()
        .filter(|&state| automaton.is_accepting(state));
    let mut text = declaration("states", automaton.names.iter().map(String::as_str));
    text += &declaration("alphabet", automaton.alphabet.iter().map(String::as_str));
    text += &declaration("start", [automaton.name(automaton.start)]);
    text += &declaration("accept", accepting.map(|state| automaton.name(state)));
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
