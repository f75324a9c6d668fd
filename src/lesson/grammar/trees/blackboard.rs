//! What the boards of all parsers share.

use crate::figure::board::Board;
use crate::lesson::voice::Voice;
use crate::theory::grammar::TerminalId;
use crate::wording::{Line, Span, Tone};

/// A board holds no more than a screen can show, so that it costs the same for a word of any length.
pub(crate) const MOST_STACK_CELLS: usize = 30;
const MOST_UNREAD: usize = 70;

/// A taller tree is given its rows only when it has grown into them.
const MOST_LEVELS_RESERVED: usize = 10;

/// A longer name widens only the column in which it stands.
const WIDEST_RESERVED: usize = 2;

/// How many levels to keep free from the first step on, given the board of the last.
pub(crate) fn levels_to_reserve(last: &Board) -> usize {
    last.levels().min(MOST_LEVELS_RESERVED)
}

pub(crate) fn ellipsis() -> Line {
    Span::new("…", Tone::Dim).into()
}

pub(crate) fn epsilon() -> Line {
    Span::new("ε", Tone::Dim).into()
}

/// Puts the head after what the tape has so far, and writes the rest of the word from there on.
pub(crate) fn write_unread(
    board: &mut Board,
    voice: &Voice,
    unread: &[TerminalId],
    end_marker: Option<TerminalId>,
) {
    board.head = board.tape.len();
    board.least_width = WIDEST_RESERVED;
    for &terminal in unread.iter().chain(&end_marker).take(MOST_UNREAD) {
        board.tape.push(voice.symbol(terminal).into());
    }
    if unread.iter().chain(&end_marker).nth(MOST_UNREAD).is_some() {
        board.tape.push(ellipsis());
    }
}

/// Marks the two things that the parser could not go on with: the top of the stack and the next symbol.
pub(crate) fn mark_dead_end(board: &mut Board) {
    let mut labels = Vec::new();
    labels.extend(board.tape.get_mut(board.head));
    if let Some(top) = board.stack.cells.first_mut() {
        labels.extend([&mut top.symbol, &mut top.state]);
    }
    if let Some(&leaf) = board.trees.leaves().get(board.head) {
        labels.push(&mut board.trees.nodes[leaf].label);
    }
    for label in labels {
        for span in &mut label.0 {
            span.tone = Tone::Conflict;
        }
    }
}
