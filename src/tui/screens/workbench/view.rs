//! Drawing the workbench.

use super::{Trouble, Workbench};
use crate::figure::{Panel, Room};
use crate::lesson::{Given, WordUse};
use crate::notation::Fault;
use crate::tui::jobs::Job;
use crate::tui::paint::{Painter, SELECTED, crumbs, rows};
use crate::tui::stepper::{EditorNeeds, Focus, Sidecar};
use crate::tui::widgets::editor::{Marks, Stretch};
use crate::wording::{Line, Span, Tone, text};
use ratatui::layout::Rect;

const PLACEHOLDER: &str = "S -> a S b | eps";
const WELCOME: &str = "Type or paste a grammar, an automaton or a regular expression; the results follow each key. Tab then leaves the editor, and F1 shows how each is written.";

fn fault_panel(text: &str, fault: &Fault, width: usize) -> Panel<'static> {
    let Stretch { line, columns } = Stretch::of(text, &fault.span);
    let skipped = columns.start.saturating_sub(width / 2);
    let source: String = text
        .lines()
        .nth(line)
        .unwrap_or_default()
        .chars()
        .skip(skipped)
        .take(width.saturating_sub(8))
        .collect();
    let before = Line::from(
        source
            .chars()
            .take(columns.start - skipped)
            .collect::<String>(),
    );
    let caret = Span::new(
        " ".repeat(before.width()) + &"^".repeat(columns.len().min(width / 3)),
        Tone::Conflict,
    );
    let said = text![
        Span::new(
            format!("Line {}, column {}: ", line + 1, columns.start + 1),
            Tone::Conflict
        ),
        &fault.message
    ];
    Panel::new(
        "This does not read yet",
        vec![said, source.into(), caret.into()],
    )
}

impl Workbench {
    pub(super) fn view(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        let method = self.current_method();
        let name = self
            .file
            .as_ref()
            .and_then(|path| path.file_name())
            .map(|name| name.to_string_lossy().into_owned());
        let left = crumbs([name.into(), method.map(|method| method.title).into()]);
        let (tabs, right) = (
            self.stepper.tabs(),
            self.job
                .as_ref()
                .and_then(Job::progress)
                .map_or(self.overview.clone(), |progress| {
                    format!("{progress} (Esc cancels)").into()
                }),
        );
        let has_room = left.width() + tabs.width() + right.width() + 4 <= usize::from(area.width);
        let shows_tabs = has_room || self.stepper.focus != Focus::Outside && self.job.is_none();
        painter.ends(
            header,
            text![left, "  ", shows_tabs.then_some(tabs)],
            right.and(" "),
        );

        let trouble = self.trouble.as_ref().map(|trouble| match trouble {
            Trouble::Unreadable(text, _) if text.trim().is_empty() => {
                Panel::new("Workbench", vec![WELCOME.into()])
            }
            Trouble::Unreadable(text, fault) => fault_panel(text, fault, usize::from(area.width)),
            Trouble::Refused(said) => Panel::new(
                Line::from(method.map(|method| method.title)),
                vec![said.into()],
            ),
        });
        let wants_word = self.word.is_none()
            && self.read.is_some()
            && method.is_some_and(|method| method.word == WordUse::Optional);
        let placeholder = wants_word.then(|| {
            Panel::new(
                "Word",
                vec![Line::from("Outside the editor, w gives a word to work on.").toned(Tone::Dim)],
            )
        });
        let sidecar = Sidecar {
            editor: Some(EditorNeeds {
                room: Room {
                    width: 30,
                    height: self.editor.lines().len(),
                },
                replaces_given: false,
            }),
            placeholder,
            trouble,
        };
        match self.stepper.draw(body, painter, sidecar) {
            editor if editor.is_empty() => self.editor.hide(),
            editor => self.draw_editor(editor, painter),
        }
    }

    fn draw_editor(&self, area: Rect, painter: &mut Painter<'_>) {
        let focused = self.stepper.focus == Focus::Outside;
        let fault = match &self.trouble {
            Some(Trouble::Unreadable(text, fault)) if !text.trim().is_empty() => {
                Some(Stretch::of(text, &fault.span))
            }
            _ => None,
        };
        let productions = self.stepper.lit().iter().filter_map(Given::production);
        let lit = self.read.iter().flat_map(|read| {
            productions
                .clone()
                .filter_map(|id| Some(Stretch::of(&read.text, &read.reading.place(id)?)))
        });
        let mut stretches: Vec<_> = lit.map(|stretch| (stretch, painter.lit())).collect();
        stretches.extend(
            fault
                .clone()
                .map(|stretch| (stretch, SELECTED.patch(painter.style(Tone::Conflict)))),
        );
        let digits = self.editor.lines().len().to_string().len();
        let gutter = |line: usize| match fault.as_ref().filter(|fault| fault.line == line) {
            Some(_) => Line::from(Span::new(
                format!("{:>digits$}! ", line + 1),
                Tone::Conflict,
            )),
            None => Span::new(format!("{:>digits$}  ", line + 1), Tone::Dim).into(),
        };
        let is_unsaved = self.file.is_some()
            && !self.clean.is_empty()
            && !self.clean.split('\n').eq(self.editor.lines());
        let inside = painter.frame(
            area,
            "Editor",
            is_unsaved.then_some("not saved").into(),
            focused,
        );
        let reveal = stretches.first().map(|(stretch, _)| stretch.line);
        self.editor.draw(
            inside,
            painter,
            focused,
            &Marks {
                stretches,
                gutter: Some(&gutter),
                placeholder: PLACEHOLDER,
                reveal,
            },
        );
    }
}
