//! The stack as a row of boxes, with a double rule around the handle and the remark beside it.

use super::fitting::{dim, ellipsis, shortened};
use super::{Board, Growth, Stack, StackCell, StatesStand};
use crate::figure::{Easel, Glyphs};
use crate::wording::{Line, Tone, say, text};

/// Two stacks have a rule between them only if the trees have some rows too.
const ROWS_FOR_A_MIDDLE_RULE: usize = 10;

/// A cell as it is drawn, or an ellipsis for several.
struct Compartment {
    /// One for each stack.
    labels: Vec<Line>,
    is_in_handle: bool,
}

impl Compartment {
    fn width(&self) -> usize {
        self.labels.iter().map(Line::width).max().unwrap_or(0)
    }
}

/// The signs of one line across the stack. Each triple has the left end, a joint, and the right end.
struct Rule {
    plain: [&'static str; 3],
    handle: [&'static str; 3],
}

const TOP: Rule = Rule {
    plain: ["┌", "┬", "┐"],
    handle: ["╔", "╤", "╗"],
};
const WALLS: Rule = Rule {
    plain: ["│", "│", "│"],
    handle: ["║", "│", "║"],
};
const MIDDLE: Rule = Rule {
    plain: ["├", "┼", "┤"],
    handle: ["╟", "┼", "╢"],
};
const BOTTOM: Rule = Rule {
    plain: ["└", "┴", "┘"],
    handle: ["╚", "╧", "╝"],
};

pub(super) fn draw(board: &Board, easel: Easel<'_>, most_rows: usize) -> Vec<Line> {
    let Easel { glyphs, room, .. } = easel;
    let pointer = match board.growth {
        Growth::Upwards => Line::default(),
        Growth::Downwards => dim(text![say!("top"), " ▸"], glyphs),
    };
    let mut boxes = fitted(&board.stack, easel, room.width - pointer.width());
    if board.growth == Growth::Upwards {
        boxes.reverse();
    }

    let indent = " ".repeat(pointer.width());
    let rule = |rule: &Rule, in_handle: &str| {
        let stretch = |compartment: &Compartment| {
            let sign = if compartment.is_in_handle {
                in_handle
            } else {
                "─"
            };
            ruled(
                &sign.repeat(compartment.width()),
                compartment.is_in_handle,
                glyphs,
            )
        };
        text![&indent, across(&boxes, rule, glyphs, stretch)]
    };
    let labels = |stack: usize| {
        across(&boxes, &WALLS, glyphs, |compartment| {
            compartment.labels[stack]
                .clone()
                .padded(compartment.width())
        })
    };

    let mut lines = vec![rule(&TOP, "═"), text![pointer, labels(0)]];
    if board.stack.states == StatesStand::Apart {
        if most_rows >= ROWS_FOR_A_MIDDLE_RULE {
            lines.push(rule(&MIDDLE, "─"));
        }
        lines.push(text![&indent, labels(1)]);
    }

    let bottom = rule(&BOTTOM, "═");
    let remark = board.remark.clone();
    if remark.is_empty() {
        lines.push(bottom);
    } else if bottom.width() + 1 + remark.width() <= room.width {
        lines.push(text![bottom, " ", remark]);
    } else {
        lines.push(bottom);
        lines.push(shortened(remark, room.width, glyphs));
    }

    // The walls and the bottom rule still mark the handle.
    if lines.len() > most_rows {
        lines.remove(0);
    }
    lines
}

/// As many cells as fit, from the top down.
fn fitted(stack: &Stack, easel: Easel<'_>, width: usize) -> Vec<Compartment> {
    let mut is_kept = vec![true; stack.cells.len()];
    let mut boxes = compartments(stack, &is_kept, easel.glyphs);
    for index in order_of_giving_up(stack, easel) {
        let taken: usize = boxes
            .iter()
            .map(|compartment| compartment.width() + 1)
            .sum();
        if taken < width {
            break;
        }
        is_kept[index] = false;
        boxes = compartments(stack, &is_kept, easel.glyphs);
    }
    boxes
}

/// The bottom goes first. The handle's lowest cell and the cells with named facts go last, and the top never does.
fn order_of_giving_up(stack: &Stack, easel: Easel<'_>) -> Vec<usize> {
    let mut needed = Vec::new();
    for fact in easel.named {
        let holds_it = |cell: &StackCell| {
            let mut links = cell.symbol.links().chain(cell.state.links());
            links.any(|link| link == fact)
        };
        needed.extend(stack.cells.iter().position(holds_it));
    }
    let mut order: Vec<usize> = (1..stack.cells.len()).rev().collect();
    order.sort_by_key(|index| (needed.contains(index), index + 1 == stack.handle));
    order
}

/// The cells that are kept, with one ellipsis for each run of the others.
fn compartments(stack: &Stack, is_kept: &[bool], glyphs: Glyphs) -> Vec<Compartment> {
    let gap = StackCell {
        symbol: ellipsis(glyphs),
        state: Line::default(),
    };
    let mut boxes = Vec::new();
    let mut add = |cell: &StackCell, index: usize| {
        boxes.push(Compartment {
            labels: labels_of(cell, stack.states),
            is_in_handle: index < stack.handle,
        });
    };
    for (index, cell) in stack.cells.iter().enumerate() {
        if is_kept[index] {
            add(cell, index);
        } else if is_kept[index - 1] {
            add(&gap, index);
        }
    }
    if stack.goes_deeper && is_kept.last() != Some(&false) {
        add(&gap, stack.cells.len());
    } else if stack.cells.is_empty() {
        add(&StackCell::default(), 0);
    }
    boxes
}

fn labels_of(cell: &StackCell, states: StatesStand) -> Vec<Line> {
    let StackCell { symbol, state } = cell.clone();
    match states {
        StatesStand::Apart => vec![symbol, state],
        StatesStand::BesideSymbols if symbol.is_empty() || state.is_empty() => {
            vec![text![symbol, state].padded(1)]
        }
        StatesStand::BesideSymbols => vec![text![symbol, " ", state]],
    }
}

/// One line across all the boxes, with the rule's signs between them.
fn across(
    boxes: &[Compartment],
    rule: &Rule,
    glyphs: Glyphs,
    inside: impl Fn(&Compartment) -> Line,
) -> Line {
    let [left, joint, right] = rule.plain;
    let [handle_left, handle_joint, handle_right] = rule.handle;
    let mut line = Line::default();
    let mut was_in_handle = false;
    for (index, compartment) in boxes.iter().enumerate() {
        let sign = match (was_in_handle, compartment.is_in_handle) {
            (false, true) => handle_left,
            (true, true) => handle_joint,
            (true, false) => handle_right,
            (false, false) if index == 0 => left,
            (false, false) => joint,
        };
        line.push(ruled(
            sign,
            was_in_handle || compartment.is_in_handle,
            glyphs,
        ));
        line.push(inside(compartment));
        was_in_handle = compartment.is_in_handle;
    }
    let end = if was_in_handle { handle_right } else { right };
    line.and(ruled(end, was_in_handle, glyphs))
}

fn ruled(signs: &str, is_in_handle: bool, glyphs: Glyphs) -> Line {
    let tone = if is_in_handle {
        Tone::Strong
    } else {
        Tone::Dim
    };
    glyphs.line(Line::from(signs).toned(tone))
}
