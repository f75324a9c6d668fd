//! Shares the room among a board's parts. The stack, the tape and its head come first, and the trees get the rest.

use super::tape::Columns;
use super::{Board, Growth, forest, stack};
use crate::figure::canvas::Canvas;
use crate::figure::{Easel, Glyphs};
use crate::wording::{Line, Link, Span, Tone, say, text};

/// A narrower room gets the drawing for this width.
const LEAST_WIDTH: usize = 24;

/// The tape and the line of its head.
const TAPE_ROWS: usize = 2;

pub(crate) fn draw(board: &Board, mut easel: Easel<'_>) -> Vec<Line> {
    easel.room.width = easel.room.width.max(LEAST_WIDTH);
    let board = &spelt(board, easel);

    let stack_rows = easel.room.height.saturating_sub(TAPE_ROWS);
    let stack = stack::draw(board, easel, stack_rows);
    let tree_rows = stack_rows.saturating_sub(stack.len());

    let columns = Columns::around_head(board, easel);
    let leaves = columns.line_of(&board.trees.leaf_labels(), easel.glyphs);
    let tape = columns.line_of(&board.tape, easel.glyphs);
    let mut lines = Vec::new();
    match board.growth {
        Growth::Upwards if tree_rows > 0 => {
            lines.extend(forest::draw(board, &columns, easel.glyphs, tree_rows));
            let mut word = board.trees.leaf_labels();
            word.extend(board.tape.iter().skip(word.len()).cloned());
            lines.push(columns.line_of(&word, easel.glyphs));
        }
        // Leaves with no level above them would only repeat the stack.
        Growth::Downwards if tree_rows > 1 => {
            lines.extend(forest::draw(board, &columns, easel.glyphs, tree_rows - 1));
            lines.push(leaves);
            lines.push(tape);
        }
        Growth::Upwards | Growth::Downwards => lines.push(tape),
    }

    let head_row = lines.len();
    lines.extend(stack);
    let left_out = named_but_left_out(board, easel.named, &lines);
    lines.insert(
        head_row,
        head_line(columns.middle(board.head), left_out, easel),
    );
    lines
}

/// The board in the easel's glyphs, with no label so wide that it would crowd out the others.
fn spelt(board: &Board, easel: Easel<'_>) -> Board {
    let widest = (easel.room.width - 12) / 3;
    let spell = |label: &mut Line| {
        let whole = easel.glyphs.line(std::mem::take(label));
        *label = shortened(whole, widest, easel.glyphs);
    };

    let mut board = board.clone();
    for node in &mut board.trees.nodes {
        spell(&mut node.label);
    }
    for cell in &mut board.tape {
        spell(cell);
    }
    for cell in &mut board.stack.cells {
        spell(&mut cell.symbol);
        spell(&mut cell.state);
    }
    board.remark = easel.glyphs.line(board.remark);
    board.least_width = board.least_width.min(widest);
    board
}

pub(super) fn ellipsis(glyphs: Glyphs) -> Line {
    dim("…", glyphs)
}

pub(super) fn dim(signs: impl Into<Line>, glyphs: Glyphs) -> Line {
    glyphs.line(signs.into().toned(Tone::Dim))
}

/// At most this wide, with an ellipsis for what is cut off.
pub(super) fn shortened(line: Line, width: usize, glyphs: Glyphs) -> Line {
    if line.width() <= width {
        return line;
    }
    let ellipsis = ellipsis(glyphs);
    if width <= ellipsis.width() {
        return line.clipped(0, width);
    }
    line.clipped(0, width - ellipsis.width()).and(ellipsis)
}

/// A label for each named fact that the board holds and these lines do not show.
fn named_but_left_out(board: &Board, named: &[Link], lines: &[Line]) -> Vec<Span> {
    let mut labels = vec![&board.remark];
    for cell in &board.stack.cells {
        labels.extend([&cell.symbol, &cell.state]);
    }
    labels.extend(&board.tape);
    labels.extend(board.trees.nodes.iter().map(|node| &node.label));

    let mut left_out: Vec<Span> = Vec::new();
    for fact in named {
        let names_it = |span: &&Span| span.link.as_ref() == Some(fact);
        let mut shown = lines.iter().flat_map(|line| &line.0).chain(&left_out);
        if shown.any(|span| names_it(&span)) {
            continue;
        }
        let mut held = labels.iter().flat_map(|label| &label.0);
        left_out.extend(held.find(names_it).cloned());
    }
    left_out
}

/// The head under its cell. The named facts that had no place stand on whichever side of it has more room.
fn head_line(column: usize, left_out: Vec<Span>, easel: Easel<'_>) -> Line {
    let Easel { glyphs, room, .. } = easel;
    let arrow = Span::new("▲", Tone::Strong);
    let caption = say!("next").toned(Tone::Dim);
    let mut head = glyphs.line(text![&arrow, " ", caption.clone()]);
    let mut start = column;
    if start + head.width() > room.width {
        head = glyphs.line(text![caption, " ", arrow]);
        start = (column + 1).saturating_sub(head.width());
    }
    let end = start + head.width();

    let mut canvas = Canvas::default();
    canvas.put(start, 0, head);
    if !left_out.is_empty() {
        let note = text![ellipsis(glyphs), " ", Line::joined(left_out, " ")];
        let room_before = start.saturating_sub(1);
        let room_after = room.width.saturating_sub(end + 2);
        if room_before >= room_after.min(note.width()) {
            canvas.put(0, 0, shortened(note, room_before, glyphs));
        } else {
            canvas.put(end + 2, 0, shortened(note, room_after, glyphs));
        }
    }
    canvas.lines().pop().unwrap_or_default()
}
