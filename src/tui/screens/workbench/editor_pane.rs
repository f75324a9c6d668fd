//! The editor's pane: the text in colour, with production 0 above it and the terminals under it.

use super::colouring::Tint;
use super::{Trouble, Workbench, gutter};
use crate::figure::Room;
use crate::lesson::voice::Voice;
use crate::lesson::{Conventions, Given, ParserTable};
use crate::notation::Document;
use crate::notation::markup::Role;
use crate::notation::signs::spelt;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::ProductionId;
use crate::tui::paint::{Painter, SELECTED, cells, rows};
use crate::tui::stepper::EditorNeeds;
use crate::tui::widgets::editor::{Marks, Stretch};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use ratatui::layout::Rect;
use ratatui::style::Style;
use std::sync::Arc;

const PLACEHOLDER: &str = "S -> a S b | eps";
/// No more than this are spelt out, since no line has room for more.
const MOST_TERMINALS: usize = 100;
const LEAST_WIDTH: usize = 22;

impl Workbench {
    fn grammar(&self) -> Option<&Arc<Grammar>> {
        match self.document()? {
            Document::Grammar(grammar) => Some(grammar),
            Document::Unrestricted(_)
            | Document::Automaton(_)
            | Document::Expression(_)
            | Document::Scanner(_) => None,
        }
    }

    pub(super) fn editor_needs(&self) -> EditorNeeds {
        let rows_above = usize::from(self.augmenting_row().is_some());
        let rows_below = usize::from(self.grammar().is_some());
        EditorNeeds {
            room: Room {
                // The cursor takes a cell after the longest line.
                width: LEAST_WIDTH.max(self.gutter.width() + self.colouring.width + 1),
                height: rows_above + self.editor.lines().len() + rows_below,
            },
            replaces_given: self.grammar().is_some() && self.colouring.has_every_production(),
        }
    }

    /// S' → S, which the LR methods add and the text does not have.
    fn augmenting_row(&self) -> Option<Line> {
        let (ParserTable::Lr(_) | ParserTable::Items) = self.current_method()?.table else {
            return None;
        };
        if self.colouring.has_production_zero() {
            return None;
        }
        let voice = Voice::new(self.grammar()?, Conventions::default());
        let number = Line::from(gutter::number(ProductionId::AUGMENTED));
        let production = voice.production(ProductionId::AUGMENTED).toned(Tone::Dim);
        Some(text![number.padded(self.gutter.width()), production])
    }

    fn terminals_row(&self) -> Option<Line> {
        let grammar = self.grammar()?;
        let names = grammar.spell(grammar.terminals().take(MOST_TERMINALS));
        if names.is_empty() {
            return None;
        }
        Some(say!("terminals  {names}", names = spelt(names)).toned(Tone::Dim))
    }

    pub(super) fn draw_editor(&self, area: Rect, painter: &mut Painter<'_>) {
        let is_focused = self.is_editing();
        let title = match self.grammar() {
            Some(_) => say!("Grammar"),
            None => say!("Editor"),
        };
        let mut inside = painter.frame(area, title, self.editor_aside(), is_focused);
        let lit_facts = self.stepper.lit();
        let lit: Vec<_> = lit_facts.iter().filter_map(Given::production).collect();

        // The text comes first: the two other rows take only spare room, unless production 0 is lit.
        let spare_rows = usize::from(inside.height).saturating_sub(self.editor.lines().len());
        if let Some(row) = self.augmenting_row()
            && (spare_rows > 0 || lit.contains(&ProductionId::AUGMENTED))
        {
            let mut style = Style::new();
            if lit.contains(&ProductionId::AUGMENTED) {
                style = painter.lit();
            }
            painter.dressed(inside, 0, &row, |span, _| match span.link {
                Some(_) => style,
                None => Style::new(),
            });
            (_, inside) = rows(inside, 1);
        }
        if usize::from(inside.height) > self.editor.lines().len()
            && let Some(row) = self.terminals_row()
        {
            let below = inside.height - cells(self.editor.lines().len());
            let gap = usize::from(below > 1);
            painter.line(inside, self.editor.lines().len() + gap, row);
        }
        self.draw_text(inside, &lit, painter);
    }

    fn editor_aside(&self) -> Line {
        let is_unsaved = self.file.is_some()
            && !self.clean.is_empty()
            && !self.clean.split('\n').eq(self.editor.lines());
        let line = self.editor.cursor_line() + 1;
        match (is_unsaved, self.is_editing()) {
            (true, true) => say!("line {line}, not saved", line),
            (true, false) => say!("not saved"),
            (false, true) => say!("line {line}", line).toned(Tone::Dim),
            (false, false) => Line::default(),
        }
    }

    fn draw_text(&self, area: Rect, lit: &[ProductionId], painter: &mut Painter<'_>) {
        let fault = match &self.trouble {
            Some(Trouble::Unreadable(unreadable)) => Some(unreadable.stretch.clone()),
            Some(Trouble::Refused(_)) | None => None,
        };
        let mut reveal: Vec<Stretch> = fault.iter().cloned().collect();
        let mut stretches = Vec::new();
        for &production in lit {
            for stretch in self.colouring.stretches_of(production) {
                reveal.push(stretch.clone());
                stretches.push((stretch, painter.lit()));
            }
        }
        if let Some(fault) = fault.clone() {
            stretches.push((fault, SELECTED.patch(painter.style(Tone::Conflict))));
        }

        let terminal = painter.ink(Ink::Terminal);
        let nonterminal = painter.ink(Ink::Nonterminal);
        let state = painter.ink(Ink::State);
        let aside = painter.style(Tone::Dim);
        let colours = |line: usize, column: usize| {
            let Tint { role, .. } = self.colouring.tint(line, column);
            match role {
                Role::Sign => Style::new(),
                Role::Terminal => terminal,
                Role::Nonterminal => nonterminal,
                Role::State => state,
                Role::Aside => aside,
            }
        };
        let gutter = |line: usize| {
            let label = self.gutter.label(&self.colouring, line, lit);
            match &fault {
                Some(fault) if fault.line == line => text![label, Span::new("! ", Tone::Conflict)],
                _ => text![label, "  "],
            }
        };
        let marks = Marks {
            wraps: false,
            colours: Some(&colours),
            stretches,
            gutter: Some(&gutter),
            lit: self.stepper.lit(),
            placeholder: PLACEHOLDER,
            reveal,
        };
        self.editor.draw(area, painter, self.is_editing(), &marks);
    }
}
