//! What is said under the answer: the hints taken, or else the last mark, or else how to answer.

use super::{ExerciseScreen, points};
use crate::figure::{List, Panel};
use crate::tui::keys::Command;
use crate::tutor::session::MarkedAnswer;
use crate::tutor::{Marked, Verdict};
use crate::wording::{Line, Span, Tone, say, text};

impl ExerciseScreen {
    /// None while there is nothing to say.
    pub(super) fn feedback_panel(&self) -> Option<Panel<'static>> {
        let part = self.part();
        if !part.hints.is_empty() {
            return Some(hints_panel(&part.hints));
        }
        match &part.last_marked {
            Some(last) => Some(self.mark_panel(last)),
            None => self.how_to_answer(),
        }
    }

    /// A widget has its own guide, so only a text needs to be told its form.
    fn how_to_answer(&self) -> Option<Panel<'static>> {
        let task = self.task()?;
        let mut form = Line::default();
        if self.field.is_text() {
            form = task.form();
        }
        if let Some(help) = self.typing_help() {
            form.add_sentence(help);
        }

        let mut said = Vec::new();
        if self.is_first_ever {
            said.push(say!(
                "{check} marks your answer. {hint} gives a hint, and {solution} the solution.",
                check = Command::Check.key(),
                hint = Command::Hint.key(),
                solution = Command::Solution.key(),
            ));
        }
        if !form.is_empty() {
            said.push(form);
        }
        if said.is_empty() {
            return None;
        }
        let panel = Panel::new(say!("How to answer"), said);
        if self.session.is_being_sat() {
            return Some(panel.aside(say!("marked when you hand in")));
        }
        Some(panel)
    }

    /// It names symbols of the inputs, so an exam withholds it where one of those is a model answer.
    pub(super) fn typing_help(&self) -> Option<String> {
        let task = self.task()?;
        if self.session.is_being_sat() && task.rests_on_model() {
            return None;
        }
        task.typing_help()
    }

    fn mark_panel(&self, last: &MarkedAnswer) -> Panel<'static> {
        let marked = &last.marked;
        let told = marked.told(self.part().disclosure);
        let mut said: Vec<Line> = told.iter().map(Line::from).collect();

        // In a widget a fault has a better place than its line and column, and the form of the text is no help.
        if let Some(fault) = &marked.fault
            && last.answer == self.field.text()
            && let Some(place) = self.field.place_of(fault.span.start)
        {
            said = vec![place.then(say!(
                "This cannot be read, so it is not marked: {cause}.",
                cause = &fault.message
            ))];
        }
        if marked.verdict == Verdict::Right {
            said.push(self.way_on());
        }
        if marked.mark.replay.is_some() {
            said.push(say!(
                "{key} replays that word on your own answer.",
                key = Command::Replay.key()
            ));
        }

        let panel = Panel::new(self.verdict(marked), said);
        if self.session.current_mark(self.index).is_none() {
            return panel.aside(say!("changed since"));
        }
        panel
    }

    fn verdict(&self, marked: &Marked) -> Line {
        let full = self.question().points;
        let worth = full.to_string();
        let earned = points(marked.score() * f64::from(full));
        let is_exam = self.session.sitting().is_some();
        match marked.verdict {
            Verdict::Right => text!["✓ ", say!("Right")],
            Verdict::Wrong if is_exam => text!["✗ ", say!("{earned} of {worth}", earned, worth)],
            Verdict::Wrong => text!["✗ ", say!("Not yet: {earned} of {worth}", earned, worth)],
            Verdict::Blank if is_exam => text!["✗ ", say!("0 of {worth}: blank", worth)],
            Verdict::Unreadable if is_exam => text!["✗ ", say!("0 of {worth}: unreadable", worth)],
            Verdict::Blank | Verdict::Unreadable => say!("Not marked, and no attempt is counted"),
        }
    }

    fn way_on(&self) -> Line {
        let solution = Command::Solution.key();
        if self.index + 1 < self.session.parts().len() {
            return say!(
                "{next} goes to the next part, and {solution} shows the worked solution.",
                next = Command::NextPart.key(),
                solution
            );
        }
        say!(
            "{back} goes back, and {solution} shows the worked solution.",
            back = Command::Back.key(),
            solution
        )
    }
}

/// Each hint is a block, so that the latest can be brought into sight.
fn hints_panel(hints: &[String]) -> Panel<'static> {
    let mut blocks = Vec::new();
    for (index, hint) in hints.iter().enumerate() {
        let mut lines: Vec<Line> = hint.lines().map(Line::from).collect();
        if let Some(first) = lines.first_mut() {
            let number = Span::new(format!("{}. ", index + 1), Tone::Strong);
            *first = text![number, first.clone()];
        }
        blocks.push(lines);
    }
    let taken = blocks.len();
    let list = List::new(taken, move |index| blocks[index].clone());
    Panel::new(say!("Hint"), list).aside(say!("{taken} of 3", taken))
}
