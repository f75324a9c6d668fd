//! Sets on labelled lines. The student types the members, and the braces and commas are supplied.

use super::strips::{Strips, Viewport};
use super::{Marking, Outcome, Widget};
use crate::notation::fault::harmless;
use crate::notation::signs::is_dash;
use crate::theory::Word;
use crate::tui::keys::typed;
use crate::tui::paint::{Painter, cells, rows};
use crate::tutor::blanks::naming::{EPSILON, Naming, as_member};
use crate::tutor::blanks::sets::{OwnSets, SetsBlank};
use crate::wording::{Line, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;

#[derive(Clone, Copy, Default)]
struct Cursor {
    line: usize,
    /// None at the end of the set, where members are added.
    member: Option<usize>,
}

pub(super) struct Sets {
    blank: SetsBlank,
    sets: OwnSets,
    at: Cursor,
    naming: Naming,
    viewport: Viewport<Cursor>,
}

fn add(set: &mut Option<Word>, names: Word) {
    for name in names {
        let members = set.get_or_insert_default();
        if !members.contains(&name) {
            members.push(name);
        }
    }
}

impl Sets {
    pub fn new(blank: SetsBlank) -> Self {
        Self {
            sets: vec![None; blank.labels.len()],
            blank,
            at: Cursor::default(),
            naming: Naming::default(),
            viewport: Viewport::new(),
        }
    }

    /// The sets with the name that is being typed, if it is one already.
    fn answer(&self) -> OwnSets {
        let mut sets = self.sets.clone();
        if let Some(names) = self.naming.named(&self.blank.candidates) {
            add(&mut sets[self.at.line], names);
        }
        sets
    }

    fn size(&self) -> usize {
        self.sets[self.at.line].as_ref().map_or(0, Vec::len)
    }

    fn type_sign(&mut self, sign: char) {
        let candidates = &self.blank.candidates;
        let set = &mut self.sets[self.at.line];
        let letter = sign.to_string();
        let is_symbol =
            candidates.find(&letter).is_some() || candidates.has_longer_spelling(&letter);
        let says_empty = sign == ' ' || (!is_symbol && (sign == '}' || is_dash(&letter)));
        self.at.member = None;
        if says_empty && set.is_none() && self.naming.letters().is_empty() {
            *set = Some(Word::new());
        } else {
            add(set, self.naming.type_sign(sign, candidates));
        }
    }

    /// Takes in the name that is being typed. False if it names nothing, and so has to be mended first.
    fn finish_name(&mut self) -> bool {
        let set = &mut self.sets[self.at.line];
        add(set, self.naming.finish(&self.blank.candidates));
        if set.is_none() && self.naming.letters() == "none" {
            *set = Some(Word::new());
            self.naming.clear();
        }
        self.naming.letters().is_empty()
    }

    /// A set that loses its last member is unanswered again, since the student has not said that it is empty.
    fn remove(&mut self, member: usize) {
        let set = &mut self.sets[self.at.line];
        match set {
            Some(members) if members.len() > 1 => _ = members.remove(member),
            _ => *set = None,
        }
        self.at.member = self.at.member.filter(|&member| member < self.size());
    }

    fn take_back(&mut self) {
        if !self.naming.take_back() {
            self.remove(self.at.member.unwrap_or(self.size().saturating_sub(1)));
        }
    }

    fn delete(&mut self) {
        match self.at.member {
            Some(member) => self.remove(member),
            None if self.naming.letters().is_empty() => self.sets[self.at.line] = None,
            None => self.naming.clear(),
        }
    }

    fn move_by(&mut self, code: KeyCode) -> Outcome {
        let Cursor { line, member } = self.at;
        let lines = self.sets.len();
        let size = self.size();
        let start_of = |line| Cursor { line, member: None };
        let on = |member: usize| Cursor {
            line,
            member: (member < size).then_some(member),
        };
        self.at = match code {
            KeyCode::Enter if self.blank.is_one_decision && self.sets[line].is_some() => {
                return Outcome::Finished;
            }
            KeyCode::Enter | KeyCode::Down => start_of((line + 1).min(lines - 1)),
            KeyCode::Tab => start_of((line + 1) % lines),
            KeyCode::Up | KeyCode::BackTab => start_of(line.saturating_sub(1)),
            KeyCode::Left => on(member.unwrap_or(size).saturating_sub(1)),
            KeyCode::Right => on(member.unwrap_or(size) + 1),
            KeyCode::Home => on(0),
            KeyCode::End => on(size),
            _ => return Outcome::Idle,
        };
        Outcome::Taken
    }

    fn member(&self, name: &str) -> Span {
        if name == EPSILON {
            return name.into();
        }
        Span::inked(as_member(name), self.blank.ink)
    }

    fn reminder(&self) -> Line {
        let mut candidates = Vec::new();
        for name in self.blank.candidates.names() {
            if name == EPSILON {
                candidates.push(say!("ε (type eps)"));
            } else {
                candidates.push(self.member(name).into());
            }
        }
        say!(
            "Choose from: {candidates}",
            candidates = Line::joined(candidates, "  ")
        )
    }

    fn put_set(&self, line: usize, strips: &mut Strips<Cursor>) {
        let end = Cursor { line, member: None };
        let is_current = line == self.at.line;
        let letters = if is_current {
            self.naming.letters()
        } else {
            ""
        };
        let has_caret = is_current && self.at.member.is_none();
        if self.sets[line].is_none() && letters.is_empty() {
            if has_caret {
                strips.place_caret();
            }
            return strips.put(Span::new("___", Tone::Dim), end);
        }

        strips.put("{", end);
        strips.indent_here();
        let members = self.sets[line].as_deref().unwrap_or_default();
        for (index, name) in members.iter().enumerate() {
            let member = Some(index);
            strips.put(self.member(name), Cursor { line, member });
            if is_current && self.at.member == member {
                strips.select();
            }
            if index + 1 < members.len() || !letters.is_empty() {
                strips.put(", ", end);
            }
        }
        if self.naming.is_foreign(&self.blank.candidates) {
            strips.put(Span::new(letters, Tone::Conflict), end);
        } else {
            strips.put(Span::inked(letters, self.blank.ink), end);
        }
        if has_caret {
            strips.place_caret();
        }
        strips.put("}", end);
    }
}

impl Widget for Sets {
    fn text(&self) -> String {
        self.blank.written(&self.answer()).text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(sets) = self.blank.read(text) else {
            return false;
        };
        self.sets = sets;
        self.naming.clear();
        self.at.member = None;
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        match (typed(key), key.code) {
            (Some(sign), _) => self.type_sign(sign),
            (_, KeyCode::Backspace) => self.take_back(),
            (_, KeyCode::Delete) => self.delete(),
            (_, code) => {
                if self.finish_name() {
                    return self.move_by(code);
                }
            }
        }
        Outcome::Taken
    }

    fn is_midway(&self) -> bool {
        self.naming.named(&self.blank.candidates).is_none()
    }

    fn give_up_move(&mut self) {
        self.naming.clear();
    }

    fn rest(&mut self) {
        self.finish_name();
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(cursor) = self.viewport.clicked(event)
            && self.finish_name()
        {
            self.at = cursor;
            self.at.member = cursor.member.filter(|&member| member < self.size());
        }
    }

    fn guide(&self) -> Line {
        if self.naming.is_foreign(&self.blank.candidates) {
            return say!(
                "\"{letters}\" is not one to choose from. Backspace takes it back.",
                letters = harmless(self.naming.letters())
            );
        }
        if self.at.member.is_some() {
            return say!("Delete removes this member. Typing adds another.");
        }
        let typing = match self.sets[self.at.line] {
            None => say!("Type the members, or Space for the empty set."),
            Some(_) => say!("Type more members, or pick one to delete with ←."),
        };
        if self.blank.is_one_decision {
            typing.then(say!("Enter checks the set."))
        } else if self.at.line + 1 < self.sets.len() {
            typing.then(say!("Enter goes to the next set."))
        } else {
            typing
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let reminder = painter.wrap([self.reminder()], area.width);
        let kept = cells(reminder.len()).min(area.height / 3);
        let (above, _) = rows(area, area.height - kept);

        let mut labels = Vec::new();
        for label in &self.blank.labels {
            labels.push(painter.look.glyphs.line(label.shown.clone()));
        }
        let widest = labels.iter().map(Line::width).max().unwrap_or(0);
        let label_width = widest.min(usize::from(area.width) / 2);
        let stretches = self.blank.written(&self.answer()).stretches;
        let mut strips = Strips::new(above, painter);
        for (line, (label, stretch)) in labels.into_iter().zip(stretches).enumerate() {
            let sign = Line::from(stretch.and_then(|stretch| marking.sign(stretch)));
            // Long labels differ at their ends, as the prefixes of a word do.
            let mut label = label.clipped(label.width().saturating_sub(label_width), label_width);
            if focused && line == self.at.line {
                label = label.toned(Tone::Chosen);
            }
            let opening = text![sign.padded(2), label.padded(label_width), " "];
            strips.put(opening, Cursor { line, member: None });
            self.put_set(line, &mut strips);
            strips.end_line();
        }
        let unused = strips.draw(above, painter, focused, &self.viewport);

        // The reminder follows the sets, after an empty line if there is room for one.
        let (_, under) = rows(area, above.height - unused.height.saturating_sub(1));
        for (row, line) in reminder.into_iter().enumerate() {
            painter.line(under, row, line);
        }
    }

    fn place_of(&self, offset: usize) -> Option<Line> {
        let stretches = self.blank.written(&self.answer()).stretches;
        let line = stretches
            .into_iter()
            .position(|stretch| stretch.is_some_and(|stretch| stretch.contains(&offset)))?;
        Some(say!("Look at set number {number}.", number = line + 1))
    }
}
