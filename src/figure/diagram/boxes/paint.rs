//! Writes the characters of a plan. What a construction has not reached is left blank.

use super::plan::{Plan, START_ARROW, START_ARROW_WIDTH};
use super::shape::{AROUND_TEXT, Shape};
use super::wires::{Cell, Wires};
use super::wiring::{End, Place, Port, Side};
use crate::figure::GraphNode;
use crate::figure::canvas::Canvas;
use crate::wording::{Line, Span, Tone, text};

struct Frame {
    upper_corners: [&'static str; 2],
    lower_corners: [&'static str; 2],
    level: &'static str,
    upright: &'static str,
    brackets: [&'static str; 2],
}

const ORDINARY: Frame = Frame {
    upper_corners: ["╭", "╮"],
    lower_corners: ["╰", "╯"],
    level: "─",
    upright: "│",
    brackets: ["(", ")"],
};

const ACCEPTING: Frame = Frame {
    upper_corners: ["╔", "╗"],
    lower_corners: ["╚", "╝"],
    level: "═",
    upright: "║",
    brackets: ["((", "))"],
};

struct Painting<'a> {
    plan: &'a Plan<'a>,
    canvas: Canvas,
    wires: Wires,
}

/// The lines take the whole size of the plan, however little of it is shown yet.
pub(super) fn paint(plan: &Plan<'_>) -> Vec<Line> {
    let mut painting = Painting {
        plan,
        canvas: Canvas::default(),
        wires: Wires::new(plan.size),
    };
    for hop in 0..plan.wiring.hops.len() {
        painting.hop(hop);
    }
    for (place, &top) in plan.wiring.places.iter().zip(&plan.rows.of_place) {
        if let Some(node) = plan.wiring.node(place)
            && node.is_shown
        {
            painting.state(place, node, top);
        }
    }
    for (cell, span) in painting.wires.spans() {
        painting.put(cell, span);
    }

    let mut lines = painting.canvas.lines();
    lines.resize(plan.size.height, Line::default());
    if let Some(first) = lines.first_mut() {
        *first = std::mem::take(first).padded(plan.size.width);
    }
    lines
}

fn cell(row: usize, column: usize) -> Cell {
    Cell { row, column }
}

impl Painting<'_> {
    /// Text takes the place of any wire under it.
    fn put(&mut self, first: Cell, text: impl Into<Line>) {
        let text = self.plan.wiring.glyphs.line(text.into());
        self.wires.erase(first, text.width());
        self.canvas.put(first.column, first.row, text);
    }

    fn label(&self, arc: usize) -> Line {
        self.plan.wiring.arrangement.arcs[arc].label.clone()
    }

    /// None for an arc that is not there yet. One that the step made or used stands out along its whole length.
    fn tone(&self, arc: usize) -> Option<Tone> {
        let label = &self.plan.wiring.arrangement.arcs[arc].label;
        if label.is_empty() {
            return None;
        }
        let stands_out = label
            .0
            .iter()
            .any(|span| matches!(span.tone, Tone::New | Tone::Cause));
        Some(if stands_out { Tone::New } else { Tone::Plain })
    }

    fn hop(&mut self, index: usize) {
        let plan = self.plan;
        let hop = &plan.wiring.hops[index];
        let Some(tone) = self.tone(hop.arc) else {
            return;
        };
        let place = &plan.wiring.places[plan.wiring.ends[hop.left].place];
        let column = &plan.columns[place.column];
        let corner = |end: usize| cell(plan.rows.of_end[end], plan.port_column(end));

        let mut points = vec![corner(hop.left)];
        for bend in column.bends.iter().filter(|bend| bend.hop == index) {
            let track = column.first_track + bend.track;
            points.extend([cell(bend.from, track), cell(bend.to, track)]);
        }
        points.push(corner(hop.right));
        self.wires.run(&points, tone);
        self.end(hop.left, corner(hop.left), tone);
        self.end(hop.right, corner(hop.right), tone);

        if hop.is_labelled {
            let start = column.left + column.width + plan.label_offset(hop);
            self.put(cell(plan.rows.of_end[hop.left], start), self.label(hop.arc));
        }
    }

    /// Leads a wire from the end of its level stretch to its place.
    fn end(&mut self, end: usize, corner: Cell, tone: Tone) {
        let End {
            place, side, port, ..
        } = self.plan.wiring.ends[end];
        let top = self.plan.rows.of_place[place];
        let Cell { row, column } = corner;
        let (last, state, arrowhead) = match (port, side) {
            (Port::Level, Side::Left) => (corner, cell(row, column + 1), "▶"),
            (Port::Level, Side::Right) => (corner, cell(row, column - 1), "◀"),
            (Port::Over, _) => (cell(top - 1, column), cell(top, column), "▼"),
            (Port::Under, _) => (cell(top + 1, column), cell(top, column), "▲"),
        };
        self.wires.run(&[corner, last], tone);
        if self.plan.wiring.is_head(end) {
            self.put(last, Span::new(arrowhead, tone));
        } else {
            // A passing place has no width, so this also joins the two hops that meet there.
            self.wires.attach(last, state, tone);
        }
    }

    fn state(&mut self, place: &Place, node: &GraphNode, top: usize) {
        let plan = self.plan;
        let left = plan.left_of(place);
        let frame = if node.is_accepting {
            &ACCEPTING
        } else {
            &ORDINARY
        };
        let mut start_row = top;
        let loop_column;
        if let Shape::Box { items } = place.shape {
            self.item_box(cell(top, left), place, node, items, frame);
            start_row += 1;
            loop_column = left + place.width - 1 - plan.wiring.loop_width(place);
        } else {
            self.oval(cell(top, left), place, node, frame);
            loop_column = plan.port_columns(place, Port::Over).start
                + plan.wiring.count(&place.left, Port::Over);
        }

        if place.is_start {
            self.put(cell(start_row, left - START_ARROW_WIDTH), START_ARROW);
        }
        if let Some(arc) = place.looping
            && let Some(tone) = self.tone(arc)
        {
            let tail = cell(top - 1, loop_column);
            let head = cell(top - 1, loop_column + plan.wiring.loop_width(place) - 1);
            let corners = [cell(top - 2, tail.column), cell(top - 2, head.column)];
            self.wires.run(&[tail, corners[0], corners[1], head], tone);
            self.put(head, Span::new("▼", tone));
            self.put(cell(top - 2, tail.column + 1), self.label(arc));
        }
    }

    fn oval(&mut self, first: Cell, place: &Place, node: &GraphNode, frame: &Frame) {
        let [opening, closing] = frame.brackets;
        let taken = self.plan.wiring.glyphs.width(&node.name.text) + opening.len() + closing.len();
        let space = " ".repeat((place.width - taken) / 2);
        let opening = Span::new(format!("{opening}{space}"), node.name.tone);
        let closing = Span::new(format!("{space}{closing}"), node.name.tone);
        self.put(first, text![opening, &node.name, closing]);
    }

    fn item_box(
        &mut self,
        first: Cell,
        place: &Place,
        node: &GraphNode,
        items: usize,
        frame: &Frame,
    ) {
        let edge = |text: String| Span::new(text, node.name.tone);
        let Cell {
            row: top,
            column: left,
        } = first;
        let bottom = top + place.height - 1;

        let [opening, closing] = frame.upper_corners;
        let name_width = self.plan.wiring.glyphs.width(&node.name.text);
        let rule = frame.level.repeat(place.width - name_width - AROUND_TEXT);
        let before_name = edge(format!("{opening} "));
        let after_name = edge(format!(" {rule}{closing}"));
        self.put(first, text![before_name, &node.name, after_name]);

        for row in top + 1..bottom {
            for column in [left, left + place.width - 1] {
                self.put(cell(row, column), edge(frame.upright.to_owned()));
            }
        }
        for (index, line) in node.lines.iter().take(items).enumerate() {
            self.put(cell(top + 1 + index, left + 2), line.clone());
        }

        let [opening, closing] = frame.lower_corners;
        let rule = frame.level.repeat(place.width - 2);
        self.put(
            cell(bottom, left),
            edge(format!("{opening}{rule}{closing}")),
        );
    }
}
