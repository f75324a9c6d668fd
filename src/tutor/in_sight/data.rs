//! One input as a question gives it, with the remarks that go under it.

use super::exhibit::{Content, Heights, diagram_of};
use super::{Desk, RuleListing};
use crate::figure::flow::GAP;
use crate::figure::{Glyphs, Room, terminal};
use crate::lesson::regular::view::{AutomatonRole, View};
use crate::lesson::voice::Voice;
use crate::lesson::{declarations, numbered_production};
use crate::notation::Document;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::regular::State;
use crate::wording::{Line, Link};
use std::sync::Arc;

/// A diagram of more states than this fits no screen.
const MOST_STATES_DRAWN: usize = 24;
/// Prose is hard to read in fewer columns.
const PROSE_WIDTH: usize = 40;

#[derive(Default)]
pub(super) struct Data {
    /// They stand side by side where rows are scarce.
    productions: Vec<Line>,
    /// Laid out against each other, as a table's are.
    fixed_lines: Vec<Line>,
    wrapped_lines: Vec<Line>,
    rules: Option<RuleListing>,
    /// Paragraphs that may be left below the edge, unless there is nothing else.
    remarks: Vec<Line>,
    automaton: Option<View>,
}

impl Data {
    pub fn of(document: &Document, side: usize, desk: &Desk<'_>) -> Self {
        let lines = || {
            let panel = document.as_input().panel(String::new(), side);
            terminal::lines(&panel.figure, desk.glyphs, 0).collect()
        };
        match document {
            Document::Grammar(grammar) => Self::of_grammar(grammar, desk),
            Document::Automaton(automaton) => Self {
                fixed_lines: lines(),
                automaton: Some(View::new(automaton.clone(), AutomatonRole::Input(side))),
                ..Self::default()
            },
            Document::Expression(_) | Document::Unrestricted(_) | Document::Scanner(_) => Self {
                wrapped_lines: lines(),
                ..Self::default()
            },
        }
    }

    fn of_grammar(grammar: &Arc<Grammar>, desk: &Desk<'_>) -> Self {
        if let Some(rules) = desk.question().given_rules() {
            return Self {
                rules: Some(rules),
                ..Self::default()
            };
        }
        let has_production_zero = desk.question().kind.depends_on_production_zero();
        let voice = Voice::new(&desk.as_numbered(grammar), desk.conventions);
        let mut data = Self::default();
        let first = usize::from(!has_production_zero);
        for number in first..=voice.grammar.production_count() {
            let line = numbered_production(&voice, ProductionId::new(number));
            data.productions.push(desk.glyphs.line(line));
        }
        // The terminals can be read off the productions, but their precedence cannot.
        if grammar.levels().is_empty() {
            data.remarks = declarations(voice);
        } else {
            data.wrapped_lines = declarations(voice);
        }
        data
    }

    pub fn remarking(mut self, remarks: Vec<Line>) -> Self {
        self.remarks.extend(remarks);
        self
    }

    pub fn diagram(&self, glyphs: Glyphs) -> Option<Content> {
        let view = self.automaton.clone()?;
        if view.automaton.state_count() > MOST_STATES_DRAWN {
            return None;
        }
        let figure = diagram_of(&view, "").figure;
        let lines: Vec<Line> = terminal::lines(&figure, glyphs, 0).collect();
        Some(Content::Diagram(view, Room::taken_by(&lines)))
    }

    pub fn state_named(&self, name: &str) -> Option<Link> {
        state_named(self.automaton.as_ref()?, name)
    }

    fn is_only_prose(&self) -> bool {
        self.rules.is_none()
            && self.productions.is_empty()
            && self.fixed_lines.is_empty()
            && self.wrapped_lines.is_empty()
    }

    pub fn width(&self) -> usize {
        if self.is_only_prose() {
            return if self.remarks.is_empty() {
                0
            } else {
                PROSE_WIDTH
            };
        }
        let rules = self
            .rules
            .as_ref()
            .map(RuleListing::lined_up)
            .unwrap_or_default();
        let blocks = [
            &rules,
            &self.productions,
            &self.fixed_lines,
            &self.wrapped_lines,
        ];
        let widths = blocks.map(|lines| Room::taken_by(lines).width);
        widths.into_iter().max().unwrap_or(0)
    }

    pub fn heights(&self, width: usize, glyphs: Glyphs) -> Heights {
        let tall = Room {
            width,
            ..Room::UNLIMITED
        };
        let all = self.lines(tall, glyphs).len().max(1);
        if self.is_only_prose() {
            return Heights::of(all);
        }
        Heights {
            least: self.data_lines(Room { width, height: 0 }, glyphs).len(),
            enough: self.data_lines(tall, glyphs).len(),
            all,
        }
    }

    pub fn lines(&self, room: Room, glyphs: Glyphs) -> Vec<Line> {
        let mut lines = self.data_lines(room, glyphs);
        for remark in &self.remarks {
            if !lines.is_empty() {
                lines.push(Line::default());
            }
            lines.extend(glyphs.line(remark.clone()).wrapped(room.width, 0));
        }
        lines
    }

    fn data_lines(&self, room: Room, glyphs: Glyphs) -> Vec<Line> {
        let mut rest = self.fixed_lines.clone();
        for line in &self.wrapped_lines {
            rest.extend(glyphs.line(line.clone()).wrapped(room.width, 2));
        }
        if let Some(rules) = &self.rules {
            for row in rules.rows(room.width) {
                rest.extend(glyphs.line(row).wrapped(room.width, 4));
            }
        }
        let height = room.height.saturating_sub(rest.len());
        let mut lines = folded(&self.productions, Room { height, ..room });
        lines.append(&mut rest);
        lines
    }
}

pub(super) fn state_named(view: &View, name: &str) -> Option<Link> {
    let mut states = (0..view.automaton.state_count()).map(State::new);
    let state = states.find(|&state| view.automaton.name(state) == name)?;
    Some(view.state_link(state))
}

/// In as few columns as fit the height, or else in as many as fit the width.
fn folded(productions: &[Line], room: Room) -> Vec<Line> {
    let mut lines = Vec::new();
    for production in productions {
        lines.extend(production.clone().wrapped(room.width, 4));
    }
    for columns in 2..=productions.len() {
        if lines.len() <= room.height {
            break;
        }
        let side_by_side = in_columns(productions, columns);
        if Room::taken_by(&side_by_side).width > room.width {
            break;
        }
        lines = side_by_side;
    }
    lines
}

/// Each column is read downwards.
fn in_columns(entries: &[Line], columns: usize) -> Vec<Line> {
    let height = entries.len().div_ceil(columns);
    let mut lines = vec![Line::default(); height];
    let mut left = 0;
    for column in entries.chunks(height) {
        for (line, entry) in lines.iter_mut().zip(column) {
            *line = std::mem::take(line).padded(left).and(entry.clone());
        }
        left += Room::taken_by(column).width + GAP;
    }
    lines
}
