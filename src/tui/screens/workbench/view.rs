//! Drawing the workbench: its header, and what stands in for a lesson that cannot be given.

use super::job::Unreadable;
use super::{Trouble, Workbench};
use crate::figure::Panel;
use crate::lesson::WordUse;
use crate::tui::jobs::Job;
use crate::tui::paint::{Painter, rows};
use crate::tui::stepper::Sidecar;
use crate::tui::widgets::editor::Stretch;
use crate::wording::{Line, Span, Tone, say, text};
use ratatui::layout::Rect;

/// The cells between two parts of the header.
const GAP: &str = "   ";

impl Workbench {
    pub(super) fn view(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        self.draw_header(header, painter);

        let sidecar = Sidecar {
            editor: Some(self.editor_needs()),
            placeholder: self.word_panel(),
            trouble: self.trouble_panel(usize::from(area.width)),
        };
        let editor_area = self.stepper.draw(body, painter, sidecar);
        if editor_area.is_empty() {
            self.editor.hide();
        } else {
            self.draw_editor(editor_area, painter);
        }
    }

    fn draw_header(&self, area: Rect, painter: &mut Painter<'_>) {
        let mut names = Vec::new();
        if let Some(name) = self.file.as_ref().and_then(|path| path.file_name()) {
            names.push(Line::from(name.to_string_lossy().into_owned()));
        }
        names.push(match self.current_method() {
            Some(method) => method.title.into(),
            None => say!("Workbench"),
        });
        let title = text![" ", Line::joined(names, " ⋅ ").toned(Tone::Strong), GAP];

        // Slow work must be seen, so it takes the tabs' place. The badges only get what the tabs leave.
        if let Some(progress) = self.job.as_ref().and_then(Job::progress) {
            return painter.ends(area, title, say!("{progress} (Esc cancels) ", progress));
        }
        let tabs = self
            .stepper
            .tabs(usize::from(area.width).saturating_sub(title.width()));
        painter.ends(
            area,
            text![title, tabs],
            text![" ", self.overview.clone(), " "],
        );
    }

    fn word_panel(&self) -> Option<Panel<'static>> {
        let method = self.read.as_ref()?.method;
        if self.word.is_some() || method.word != WordUse::Optional {
            return None;
        }
        let hint = say!("Outside the editor, w gives a word to work on.");
        Some(Panel::new(say!("Word"), vec![hint.toned(Tone::Dim)]))
    }

    fn trouble_panel(&self, width: usize) -> Option<Panel<'static>> {
        if self.editor.is_blank() {
            return Some(self.welcome_panel());
        }
        Some(match self.trouble.as_ref()? {
            Trouble::Unreadable(unreadable) => fault_panel(unreadable, width),
            Trouble::Refused(cause) => {
                let title = self.current_method().map(|method| method.title);
                Panel::new(Line::from(title), vec![cause.clone()])
            }
        })
    }
}

/// The fault, its line, and carets under its place.
fn fault_panel(unreadable: &Unreadable, width: usize) -> Panel<'static> {
    let Stretch { line, columns } = &unreadable.stretch;
    let said = say!(
        "[Line {line}, column {column}:]({tone}) {fault}",
        line = line + 1,
        column = columns.start + 1,
        tone = Tone::Conflict,
        fault = &unreadable.message,
    );

    // Of a long line, the part around the fault is shown.
    let skipped = columns.start.saturating_sub(width / 2);
    let shown = unreadable.line.chars().skip(skipped);
    let source: String = shown.take(width.saturating_sub(8)).collect();
    let before: String = source.chars().take(columns.start - skipped).collect();
    let indent = " ".repeat(Line::from(before).width());
    let carets = "^".repeat(columns.len().min(width / 3));
    let pointer = text![indent, Span::new(carets, Tone::Conflict)];
    Panel::new(
        say!("This does not read yet"),
        vec![said, source.into(), pointer],
    )
}
