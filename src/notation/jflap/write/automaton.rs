//! An automaton, with a place on JFLAP's canvas for each state.

use super::{character_on_move, escaped};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton};
use crate::wording::Line;
use std::collections::VecDeque;

const MARGIN: usize = 80;
const COLUMN_WIDTH: usize = 140;
const ROW_HEIGHT: usize = 120;

/// How much lower some columns are set, so that long arrows miss the states between their ends.
const STAGGER: usize = 40;

#[derive(Clone, Copy)]
struct CanvasPoint {
    x: usize,
    y: usize,
}

pub(super) fn body(automaton: &FiniteAutomaton) -> Result<String, Line> {
    let mut labels = Vec::new();
    for name in &automaton.alphabet {
        labels.push(escaped(&character_on_move(name)?.to_string()));
    }

    let mut text = "\t<automaton>\n".to_owned();
    for (state, CanvasPoint { x, y }) in automaton.states().zip(places(automaton)) {
        let name = escaped(automaton.name(state));
        text += &format!("\t\t<state id=\"{state}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>");
        if state == automaton.start {
            text += "<initial/>";
        }
        if automaton.is_accepting(state) {
            text += "<final/>";
        }
        text += "</state>\n";
    }
    for &AutomatonMove { from, on, to } in automaton.moves.iter().flatten() {
        let read = match on {
            Some(symbol) => format!("<read>{}</read>", labels[symbol.index()]),
            None => "<read/>".to_owned(),
        };
        text += &format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n");
    }
    Ok(text + "\t</automaton>\n")
}

/// A column for each distance from the start. A state that it does not reach starts over in the first column.
fn places(automaton: &FiniteAutomaton) -> Vec<CanvasPoint> {
    let mut places = vec![None; automaton.state_count()];
    let mut heights = vec![0; automaton.state_count()];
    for root in [automaton.start].into_iter().chain(automaton.states()) {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((state, column)) = queue.pop_front() {
            if places[state.index()].is_some() {
                continue;
            }
            let stagger = if column % 3 == 0 { 0 } else { STAGGER };
            places[state.index()] = Some(CanvasPoint {
                x: MARGIN + COLUMN_WIDTH * column,
                y: MARGIN + ROW_HEIGHT * heights[column] + stagger,
            });
            heights[column] += 1;
            for outgoing in &automaton.moves[state.index()] {
                queue.push_back((outgoing.to, column + 1));
            }
        }
    }
    places.into_iter().flatten().collect()
}
