//! The student's own automaton as a diagram, however unfinished it is.

use super::AutomatonWidget;
use crate::figure::{Easel, Edge, Glyphs, Graph, GraphNode, Room, diagram};
use crate::tui::paint::Painter;
use crate::tutor::blanks::automaton::Step;
use crate::wording::{Line, Link, Span};
use ratatui::layout::Rect;
use ratatui::style::Style;
use std::cell::{Cell, RefCell};

/// What a span of the diagram stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    State(usize),
    /// All the moves from one state to another, since they share an arrow.
    Arrow {
        from: usize,
        to: usize,
    },
}

/// Arranging a diagram is costly, so it is kept until the table changes.
#[derive(Default)]
pub(super) struct Cache {
    whole: Cell<Option<(Glyphs, Room)>>,
    fitted: RefCell<Option<(Fitting, Vec<Line>)>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Fitting {
    glyphs: Glyphs,
    room: Room,
    focus: usize,
}

pub(super) fn room_of(area: Rect) -> Room {
    Room {
        width: usize::from(area.width),
        height: usize::from(area.height),
    }
}

impl AutomatonWidget {
    fn node(&self, state: usize) -> GraphNode {
        let row = &self.table.rows[state];
        GraphNode {
            name: Span::fact(self.table.state(state), Part::State(state)),
            is_start: row.starts,
            is_accepting: row.accepts,
            is_shown: true,
            ..GraphNode::default()
        }
    }

    fn edges(&self, from: usize) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (column, targets) in self.table.rows[from].cells.iter().enumerate() {
            for &to in targets {
                edges.push(Edge {
                    to,
                    label: Span::fact(self.blank.column_heading(column), Part::Arrow { from, to }),
                    is_shown: true,
                });
            }
        }
        edges
    }

    fn sources(&self, target: usize) -> Vec<usize> {
        let rows = &self.table.rows;
        let enters = |&from: &usize| rows[from].targets().any(|to| to == target);
        (0..rows.len()).filter(enters).collect()
    }

    fn diagram_lines(&self, fitting: Fitting) -> Vec<Line> {
        let graph = Graph {
            len: self.table.rows.len(),
            node: Box::new(|state| self.node(state)),
            edges: Box::new(|from| self.edges(from)),
            sources: Box::new(|target| self.sources(target)),
            focus: fitting.focus,
            places: None,
        };
        let easel = Easel {
            glyphs: fitting.glyphs,
            room: fitting.room,
            named: &[],
        };
        diagram::draw(&graph, easel)
    }

    /// The room that it takes with nothing left out.
    pub(super) fn diagram_size(&self, glyphs: Glyphs) -> Room {
        if let Some((known, size)) = self.diagram.whole.get()
            && known == glyphs
        {
            return size;
        }
        let size = Room::taken_by(&self.diagram_lines(Fitting {
            glyphs,
            room: Room::UNLIMITED,
            focus: 0,
        }));
        self.diagram.whole.set(Some((glyphs, size)));
        size
    }

    /// The state that is kept in sight: where the word ends, or else that of the cursor's row.
    pub(super) fn followed_state(&self) -> usize {
        let last = self.run.last.filter(|_| self.is_at_word);
        let state = last.unwrap_or(self.cursor.row);
        state.min(self.table.rows.len().saturating_sub(1))
    }

    /// The word's path, or else the cursor's state with the moves of its cell.
    fn lit_parts(&self) -> Vec<Part> {
        let mut parts = Vec::new();
        if self.is_at_word {
            parts.extend(self.run.last.map(Part::State));
            for &Step { from, to, .. } in &self.run.path {
                parts.extend([Part::State(from), Part::Arrow { from, to }]);
            }
        } else if let Some(row) = self.table.rows.get(self.cursor.row) {
            let from = self.cursor.row;
            parts.push(Part::State(from));
            if let Some(column) = self.cursor.column {
                parts.extend(row.cells[column].iter().map(|&to| Part::Arrow { from, to }));
            }
        }
        parts
    }

    pub(super) fn draw_diagram(&self, area: Rect, painter: &mut Painter<'_>) {
        let fitting = Fitting {
            glyphs: painter.look.glyphs,
            room: room_of(area),
            focus: self.followed_state(),
        };
        let mut cached = self.diagram.fitted.borrow_mut();
        cached.take_if(|(known, _)| *known != fitting);
        let (_, lines) = cached.get_or_insert_with(|| (fitting, self.diagram_lines(fitting)));

        let lit_parts = self.lit_parts();
        let lit = painter.lit();
        let dress = |span: &Span, _| match span.link.as_ref().and_then(Link::fact) {
            Some(part) if lit_parts.contains(part) => lit,
            _ => Style::new(),
        };
        let (left, top) = corner_in_sight(lines, fitting);
        for (row, line) in lines.iter().skip(top).enumerate() {
            painter.dressed(area, row, &line.clipped(left, fitting.room.width), dress);
        }
    }
}

/// Even the smallest drawing may be larger than its room. Then the part around the focus is shown.
fn corner_in_sight(lines: &[Line], fitting: Fitting) -> (usize, usize) {
    let size = Room::taken_by(lines);
    let room = fitting.room;
    let focus = Link::new(Part::State(fitting.focus));
    for (y, line) in lines.iter().enumerate() {
        let mut x = 0;
        for span in &line.0 {
            if span.link.as_ref() == Some(&focus) {
                let left = (x + span.width() / 2).saturating_sub(room.width / 2);
                let top = y.saturating_sub(room.height / 2);
                return (
                    left.min(size.width.saturating_sub(room.width)),
                    top.min(size.height.saturating_sub(room.height)),
                );
            }
            x += span.width();
        }
    }
    (0, 0)
}
