//! One answer, in its widget or as text. Switching between the two loses nothing, and undo goes through both.

use super::echo::Echo;
use super::{Marking, Outcome, Subject, Widget, widget_for};
use crate::notation::signs::ARROWS;
use crate::tui::jobs::Waker;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, cells, rows};
use crate::tui::screen::Input;
use crate::tui::widgets::editor::{Editor, Marks, Stretch};
use crate::tutor::Task;
use crate::tutor::blanks::Blank;
use crate::wording::{Line, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::sync::Arc;

/// A widget keeps this many rows, and its guide gets only what is left.
const LEAST_ROWS: u16 = 4;
/// An answer of one short line leaves the rest to what is given.
const WIDTH_OF_A_LINE: u16 = 36;
/// Each undo keeps a whole copy of the answer, so the oldest are let go.
const MOST_UNDOS: usize = 1000;

pub(in crate::tui) struct Field {
    blank: Blank,
    has_widget: bool,
    /// The answer. A widget rewrites it only when the student changes something there.
    text: String,
    surface: Surface,
    /// The student chose the text, so the widget does not come back by itself.
    prefers_text: bool,
    earlier: Vec<String>,
    undone: Vec<String>,
    echo: Option<Echo>,
    /// Shown in an empty text.
    pub placeholder: String,
}

enum Surface {
    Widget(Box<dyn Widget>),
    Text(Box<Editor>),
}

impl Field {
    /// An answer that does not fit its widget opens as text.
    pub fn new(blank: Blank, text: &str) -> Self {
        let mut field = Self {
            has_widget: widget_for(&blank).is_some(),
            blank,
            text: String::new(),
            surface: Surface::Text(Box::new(Editor::new(""))),
            prefers_text: false,
            earlier: Vec::new(),
            undone: Vec::new(),
            echo: None,
            placeholder: String::new(),
        };
        field.show(text.to_owned());
        field
    }

    /// The answer to a task. As a text, it shows how it is read.
    pub fn for_task(task: &Arc<Task>, text: &str) -> Self {
        Self {
            echo: Some(Echo::new(task.clone())),
            ..Self::new(task.blank.clone(), text)
        }
    }

    pub fn poll(&mut self, waker: &Waker) {
        if let (Surface::Text(_), Some(echo)) = (&self.surface, &mut self.echo) {
            echo.poll(&self.text, waker);
        }
    }

    /// The next key replaces a text, unless it moves the cursor.
    pub fn select_all(&mut self) {
        if let Surface::Text(editor) = &mut self.surface {
            editor.select_all();
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_text(&self) -> bool {
        matches!(self.surface, Surface::Text(_))
    }

    /// Puts a text on whichever surface holds it.
    fn show(&mut self, text: String) {
        self.text = text;
        if let Surface::Widget(widget) = &mut self.surface
            && widget.load(&self.text)
        {
            return;
        }
        self.surface = match self.loaded_widget() {
            Some(widget) if !self.prefers_text => Surface::Widget(widget),
            _ => Surface::Text(Box::new(self.editor())),
        };
    }

    /// An outline is no part of the answer until the student changes it.
    fn editor(&self) -> Editor {
        let Some(outline) = self.untouched_outline() else {
            return Editor::new(&self.text).at_end();
        };
        let mut editor = Editor::new(outline);
        if let Some(inside) = outline.find("{  }").map(|brace| brace + "{ ".len()) {
            let place = Stretch::of(outline, &(inside..inside));
            editor.go_to(place.line, place.columns.start);
        }
        editor
    }

    fn untouched_outline(&self) -> Option<&str> {
        match &self.blank {
            Blank::Outline(outline) if self.text.is_empty() => Some(outline),
            _ => None,
        }
    }

    fn loaded_widget(&self) -> Option<Box<dyn Widget>> {
        let mut widget = widget_for(&self.blank)?;
        widget.load(&self.text).then_some(widget)
    }

    /// One undo brings the earlier answer back.
    pub fn replace(&mut self, text: &str) {
        self.remember(text.to_owned());
        self.show(text.to_owned());
    }

    fn remember(&mut self, new_text: String) {
        if new_text != self.text {
            self.earlier
                .push(std::mem::replace(&mut self.text, new_text));
            self.undone.clear();
            if self.earlier.len() > MOST_UNDOS {
                self.earlier.remove(0);
            }
        }
    }

    /// What works here, the most useful first.
    pub fn commands(&self) -> Vec<Command> {
        let mut commands = Vec::new();
        match &self.surface {
            Surface::Widget(widget) if widget.is_midway() => {
                commands.extend([Command::GiveUpMove, Command::AsText])
            }
            Surface::Widget(_) => commands.push(Command::AsText),
            Surface::Text(_) if self.has_widget => commands.push(Command::AsForm),
            Surface::Text(_) => {}
        }
        commands.extend([Command::Undo, Command::Redo]);
        commands
    }

    /// Carries out one of `commands`, or says why it cannot.
    pub fn act(&mut self, command: Command) -> Result<(), Line> {
        match command {
            Command::GiveUpMove => self.in_widget(|widget| widget.give_up_move()),
            Command::Undo => self.undo(),
            Command::Redo => self.redo(),
            Command::AsText => {
                self.rest();
                self.prefers_text = true;
                self.surface = Surface::Text(Box::new(Editor::new(&self.text).at_end()));
            }
            Command::AsForm => {
                let Some(widget) = self.loaded_widget() else {
                    return Err(say!(
                        "The form cannot hold all that this text says, so it stays a text."
                    ));
                };
                self.prefers_text = false;
                self.surface = Surface::Widget(widget);
            }
            _ => {}
        }
        Ok(())
    }

    fn undo(&mut self) {
        if let Some(text) = self.earlier.pop() {
            self.undone.push(self.text.clone());
            self.go_back_to(text);
        }
    }

    fn redo(&mut self) {
        if let Some(text) = self.undone.pop() {
            self.earlier.push(self.text.clone());
            self.go_back_to(text);
        }
    }

    /// In a text, the cursor goes to where the two differ.
    fn go_back_to(&mut self, text: String) {
        let old = std::mem::take(&mut self.text);
        self.show(text);
        if self.untouched_outline().is_none()
            && let Surface::Text(editor) = &mut self.surface
        {
            let place = Stretch::of(&self.text, &end_of_change(&old, &self.text));
            editor.go_to(place.line, place.columns.start);
        }
    }

    /// Lets the widget work, and takes its text if that changed.
    fn in_widget(&mut self, work: impl FnOnce(&mut dyn Widget)) {
        let Surface::Widget(widget) = &mut self.surface else {
            return;
        };
        let before = widget.text();
        work(widget.as_mut());
        let after = widget.text();
        if after != before {
            self.remember(after);
        }
    }

    /// Call it before the answer is checked or left.
    pub fn rest(&mut self) {
        self.in_widget(|widget| widget.rest());
    }

    pub fn input(&mut self, input: Input) -> Outcome {
        let mut outcome = Outcome::Taken;
        // Whole productions take the place of the outline, and do not go into its first braces.
        if self.untouched_outline().is_some()
            && let Input::Paste(pasted) = &input
            && ARROWS.iter().any(|arrow| pasted.contains(arrow))
        {
            self.select_all();
        }
        match (&mut self.surface, input) {
            (Surface::Text(editor), input) => {
                if let Input::Key(key) = &input {
                    match key.code {
                        KeyCode::Enter if self.blank.is_one_line() => return Outcome::Finished,
                        KeyCode::BackTab => return Outcome::Idle,
                        // It may be part of a pasted line, where it keeps two symbols apart.
                        KeyCode::Tab if editor.is_after_text() => {
                            editor.input(Input::Paste(" ".to_owned()));
                            let text = editor.text();
                            self.remember(text);
                            return Outcome::Idle;
                        }
                        KeyCode::Tab => return Outcome::Idle,
                        _ => {}
                    }
                }
                if editor.input(input) {
                    let text = editor.text();
                    self.remember(text);
                }
            }
            (Surface::Widget(_), Input::Key(key)) => {
                self.in_widget(|widget| outcome = widget.press(key))
            }
            (Surface::Widget(_), Input::Paste(pasted)) => self.paste_into_widget(&pasted),
        }
        outcome
    }

    /// A written answer takes the place of the widget's. Anything else is keys that came quickly.
    fn paste_into_widget(&mut self, pasted: &str) {
        let is_whole = self.text.is_empty() || pasted.trim().contains('\n');
        // An equals sign or a colon may also be a symbol that is typed.
        let is_labelled = pasted.contains(['=', ':'])
            && (pasted.contains(' ')
                || widget_for(&self.blank).is_some_and(|mut widget| widget.load(pasted)));
        if is_whole && (looks_written(pasted) || is_labelled) {
            self.replace(pasted.trim_end_matches('\n'));
            // A mark points into the text, so its ticks find their cells only in the widget's own spelling.
            if let Some(widget) = self.widget() {
                self.text = widget.text();
            }
            return;
        }
        self.in_widget(|widget| {
            for sign in pasted.chars() {
                let code = match sign {
                    '\n' => KeyCode::Enter,
                    '\t' => KeyCode::Tab,
                    _ => KeyCode::Char(sign),
                };
                widget.press(KeyEvent::from(code));
            }
        });
    }

    pub fn mouse(&mut self, event: MouseEvent) {
        match &mut self.surface {
            Surface::Text(editor) => _ = editor.mouse(event),
            Surface::Widget(_) => self.in_widget(|widget| widget.mouse(event)),
        }
    }

    fn widget(&self) -> Option<&dyn Widget> {
        match &self.surface {
            Surface::Widget(widget) => Some(widget.as_ref()),
            Surface::Text(_) => None,
        }
    }

    /// The widget, if the offsets of the answer are those of its own text.
    fn widget_in_step(&self) -> Option<&dyn Widget> {
        self.widget().filter(|widget| widget.text() == self.text)
    }

    pub fn wanted_width(&self) -> u16 {
        if matches!(self.blank, Blank::Line) {
            return WIDTH_OF_A_LINE;
        }
        self.widget().map_or(u16::MAX, Widget::wanted_width)
    }

    /// How many rows it needs where room is scarce, as under a lesson.
    pub fn wanted_height(&self) -> u16 {
        match &self.surface {
            Surface::Text(editor) => cells(editor.lines().len()),
            Surface::Widget(_) if self.blank.is_one_line() => LEAST_ROWS + 1,
            Surface::Widget(_) => 2 * LEAST_ROWS + 1,
        }
    }

    pub fn subject(&self) -> Subject {
        self.widget().map(Widget::subject).unwrap_or_default()
    }

    pub fn place_of(&self, offset: usize) -> Option<Line> {
        self.widget_in_step()?.place_of(offset)
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let widget = match &self.surface {
            Surface::Text(editor) => {
                return self.draw_text(editor, area, painter, focused, marking);
            }
            Surface::Widget(widget) => widget,
        };
        let guide = painter.wrap([widget.guide().toned(Tone::Dim)], area.width);
        let guide_rows = cells(guide.len()).min(area.height.saturating_sub(LEAST_ROWS));
        let (form, under) = rows(area, area.height - guide_rows);
        for (row, line) in guide.into_iter().enumerate() {
            painter.line(under, row, line);
        }
        let marking = if self.widget_in_step().is_some() {
            marking
        } else {
            Marking::default()
        };
        widget.draw(form, painter, focused, marking);
    }

    fn draw_text(
        &self,
        editor: &Editor,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        let mut lines = Vec::new();
        let mut start = 0;
        for line in self.text.split('\n') {
            lines.push(start..start + line.len());
            start += line.len() + 1;
        }
        let gutter = |line: usize| {
            let sign = lines
                .get(line)
                .and_then(|stretch| marking.sign(stretch.clone()));
            text![sign.unwrap_or(Span::new("›", Tone::Dim)), " "]
        };
        let mut marks = Marks {
            gutter: Some(&gutter),
            wraps: true,
            placeholder: &self.placeholder,
            ..Marks::default()
        };
        if let Some(fault) = marking.fault {
            let style = SELECTED.patch(painter.style(Tone::Conflict));
            marks
                .stretches
                .push((Stretch::of(&self.text, &fault.span), style));
        }
        let mut area = area;
        if let Some(echo) = &self.echo {
            if let Some(fault) = echo.fault(&self.text) {
                let style = painter.style(Tone::Conflict).underlined();
                marks
                    .stretches
                    .push((Stretch::of(&self.text, &fault.span), style));
            }
            area = echo.draw(area, painter);
        }
        editor.draw(area, painter, focused, &marks);
    }
}

/// Whether a text has the notation or the layout of a written answer, which no widget has its student type.
fn looks_written(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
        || text.contains(['|', '{', '•'])
        || text.contains("  ")
        || (text.starts_with('\t') && text.trim().contains('\n'))
}

/// The place in the new text after which the two are the same.
fn end_of_change(old: &str, new: &str) -> std::ops::Range<usize> {
    let opening = old
        .bytes()
        .zip(new.bytes())
        .take_while(|(one, other)| one == other)
        .count();
    let ending = old
        .bytes()
        .rev()
        .zip(new.bytes().rev())
        .take_while(|(one, other)| one == other)
        .count();
    let end = new.floor_char_boundary(opening.max(new.len() - ending));
    end..end
}
