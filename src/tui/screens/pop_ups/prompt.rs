//! A line to type, with suggestions for it.

use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, cells, centred, columns, rows};
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::editor::{Editor, Marks, Stretch};
use crate::tui::widgets::listing::Listing;
use crate::wording::{Line, Tone, say, text};
use crossterm::event::{KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::Rect;

const WIDTH: u16 = 72;
/// The frame, the field, and the row under it that points at a fault.
const FIXED_ROWS: u16 = 4;
/// The remarks line up after suggestions of up to this width.
const ALIGNED_WIDTH: usize = 28;

/// Something that the user might want to type, and what is special about it.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Suggestion {
    pub text: String,
    pub remark: Line,
}

pub(in crate::tui) struct Prompt {
    title: String,
    asked: Command,
    advice: String,
    field: Editor,
    fault: Option<Fault>,
    suggestions: Vec<Suggestion>,
    /// Its selection is the suggestion that stands in the field, if one does.
    listing: Listing<usize>,
}

impl Prompt {
    pub fn new(
        title: impl Into<String>,
        asked: Command,
        text: &str,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            title: title.into(),
            asked,
            advice: advice.into(),
            field: Editor::one_line(text),
            fault: None,
            suggestions: Vec::new(),
            listing: Listing::default(),
        }
    }

    /// `SuggestWord`, the arrows and the mouse put these into the field.
    pub fn suggesting(mut self, suggestions: Vec<Suggestion>) -> Self {
        let widths = suggestions
            .iter()
            .map(|suggestion| Line::from(&suggestion.text).width());
        let width = widths.max().unwrap_or(0).min(ALIGNED_WIDTH);
        let mut entries = Vec::new();
        for (index, suggestion) in suggestions.iter().enumerate() {
            let word = Line::from(&suggestion.text).padded(width);
            let remark = suggestion.remark.clone().toned(Tone::Dim);
            entries.push((text![word, "  ", remark], Some(index)));
        }
        self.listing.fill(entries);
        self.suggestions = suggestions;
        self.select_what_is_typed();
        self
    }

    fn select_what_is_typed(&mut self) {
        let typed = self.field.text();
        let mut suggestions = self.suggestions.iter();
        match suggestions.position(|suggestion| suggestion.text == typed) {
            Some(index) => self.listing.select(index),
            None => self.listing.select_nothing(),
        }
    }

    fn suggest(&mut self, index: usize) {
        if let Some(suggestion) = self.suggestions.get(index) {
            self.field.replace(&suggestion.text);
            self.listing.select(index);
            self.fault = None;
        }
    }

    fn suggest_next(&mut self) {
        match self.listing.selected() {
            Some(&index) if index + 1 < self.suggestions.len() => self.suggest(index + 1),
            _ => self.suggest(0),
        }
    }

    fn suggest_previous(&mut self) {
        match self.listing.selected() {
            Some(&index) if index > 0 => self.suggest(index - 1),
            _ => self.suggest(self.suggestions.len().saturating_sub(1)),
        }
    }

    /// The characters that the fault is about.
    fn faulty_stretch(&self) -> Option<Stretch> {
        let fault = self.fault.as_ref()?;
        if fault.span.is_empty() {
            return None;
        }
        Some(Stretch::of(&self.field.text(), &fault.span))
    }

    /// The fault if there is one, and else the advice.
    fn remark(&self) -> Line {
        let Some(fault) = &self.fault else {
            return Line::from(&self.advice).toned(Tone::Dim);
        };
        let message = Line::from(&fault.message);
        match self.faulty_stretch() {
            Some(stretch) => {
                let place = say!("Column {column}:", column = stretch.columns.start + 1);
                place.toned(Tone::Conflict).then(message)
            }
            None => message.toned(Tone::Conflict),
        }
    }

    /// The field, and under it the carets that point at a fault.
    fn draw_field(&self, area: Rect, painter: &mut Painter<'_>) {
        let mut marks = Marks::default();
        if let Some(stretch) = self.faulty_stretch() {
            // Under a field that has scrolled they would point at the wrong place.
            if self.field.text().chars().count() < usize::from(area.width) {
                let carets = " ".repeat(stretch.columns.start) + &"^".repeat(stretch.columns.len());
                painter.line(area, 1, Line::from(carets).toned(Tone::Conflict));
            }
            let style = SELECTED.patch(painter.style(Tone::Conflict));
            marks.stretches.push((stretch, style));
        }
        let (field, _) = rows(area, 1);
        self.field.draw(field, painter, true, &marks);
    }
}

impl Screen for Prompt {
    fn commands(&self) -> Vec<Command> {
        let mut commands = vec![Command::Confirm];
        if !self.suggestions.is_empty() {
            commands.extend([Command::SuggestWord, Command::Up, Command::Down]);
        }
        commands.push(Command::Back);
        commands
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match command {
            Command::Confirm => {
                let reply = Reply::Typed(tidy(&self.field.text()));
                context.moves.push(Move::Reply(self.asked, reply));
            }
            Command::SuggestWord | Command::Down => self.suggest_next(),
            Command::Up => self.suggest_previous(),
            _ => context.close(),
        }
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        if self.field.input(input) {
            self.fault = None;
            self.select_what_is_typed();
        }
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        match event.kind {
            MouseEventKind::ScrollDown => self.suggest_next(),
            MouseEventKind::ScrollUp => self.suggest_previous(),
            _ => {
                self.field.mouse(event);
                if self.listing.mouse(event)
                    && let Some(&index) = self.listing.selected()
                {
                    self.suggest(index);
                }
            }
        }
    }

    fn refused(&mut self, fault: Fault) {
        self.fault = Some(fault);
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let remark = painter.wrap([self.remark()], WIDTH.min(area.width) - 4);
        let height = FIXED_ROWS.saturating_add(cells(remark.len() + self.suggestions.len()));
        let place = centred(area, WIDTH, height);
        let inside = painter.frame(place, &self.title, Line::default(), true);

        let (upper, list) = rows(inside, cells(2 + remark.len()));
        let (_, upper) = columns(upper, 1);
        self.draw_field(upper, painter);
        for (row, line) in remark.into_iter().enumerate() {
            painter.line(upper, 2 + row, line);
        }
        self.listing.draw(list, painter);
    }
}
