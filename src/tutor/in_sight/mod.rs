//! What stays in sight while a part is answered: the given data, and the earlier answers that the part builds on.

mod data;
mod earlier;
mod exhibit;
mod own_automaton;
mod own_table;
mod rules;
#[cfg(test)]
mod tests;

pub(crate) use exhibit::{Exhibit, Heights};
pub(super) use rules::RuleListing;

use super::kinds::rewriting::CLEAN;
use super::{Answers, Exercise, Question, Task, bank, sheet};
use crate::figure::Glyphs;
use crate::lesson::{Convention, Conventions};
use crate::notation::Document;
use crate::theory::grammar::Grammar;
use crate::wording::{Line, say};
use data::Data;
use exhibit::Content;
use std::sync::Arc;

/// One part of an exercise, as the student has it before them.
pub(crate) struct Desk<'a> {
    pub exercise: &'a Exercise,
    pub part: usize,
    /// None until the part is set, and if it cannot be.
    pub task: Option<&'a Task>,
    pub answers: &'a Answers,
    pub conventions: Conventions,
    pub glyphs: Glyphs,
    /// While an exam is being sat, nothing that comes from a key is shown.
    pub is_being_sat: bool,
}

impl Desk<'_> {
    fn question(&self) -> &Question {
        &self.exercise.questions[self.part]
    }

    /// All that is to be seen, the most needed first. There is always something.
    pub fn exhibits(&self) -> Vec<Exhibit> {
        let mut exhibits = Vec::new();
        let mut diagrams = Vec::new();
        let mut remarks = self.remarks();
        for (side, document) in self.shown_inputs() {
            let title = self.title_of_input(side);
            let data = Data::of(document, side, self).remarking(std::mem::take(&mut remarks));
            if let Some(diagram) = data.diagram(self.glyphs) {
                let title = say!("{title}: diagram", title = title.clone());
                diagrams.push(Exhibit::new(title, diagram));
            }
            exhibits.push(Exhibit::new(title, Content::Data(data)));
        }
        if exhibits.is_empty() {
            let prose = Data::default().remarking(remarks);
            exhibits.push(Exhibit::new(say!("Given"), Content::Data(prose)));
        }
        exhibits.append(&mut diagrams);
        exhibits.extend(self.answers_in_place_of_keys());
        exhibits.extend(earlier::answers(self));
        exhibits
    }

    /// Whether the answer must be plain text. A form that was laid out on a model answer shows its symbols and productions.
    pub fn withholds_form(&self) -> bool {
        self.is_being_sat && self.task.is_some_and(Task::rests_on_model)
    }

    /// The grammar with the numbers under which the answer's form knows its productions.
    fn as_numbered(&self, grammar: &Arc<Grammar>) -> Arc<Grammar> {
        if self.question().kind.depends_on_production_zero()
            && self.conventions.has(Convention::Augmented)
            && let Some(renumbered) = grammar.with_given_production_zero()
        {
            return Arc::new(renumbered);
        }
        grammar.clone()
    }

    /// The earlier part whose result is this input.
    fn source_of(&self, side: usize) -> Option<&Question> {
        let question = self.question();
        let part = [question.of, question.against].get(side).copied()??;
        Some(&self.exercise.questions[part])
    }

    fn is_model_answer(&self, side: usize) -> bool {
        self.task
            .is_some_and(|task| task.model_inputs.contains(&side))
    }

    fn inputs(&self) -> &[Document] {
        match self.task {
            Some(task) => &task.request.inputs,
            None => &self.question().inputs,
        }
    }

    /// Each with its place among the inputs.
    fn shown_inputs(&self) -> Vec<(usize, &Document)> {
        let mut shown = Vec::new();
        if self.question().hidden {
            return shown;
        }
        for (side, document) in self.inputs().iter().enumerate() {
            let is_unknown = self.task.is_none() && self.source_of(side).is_some();
            let is_secret = self.is_being_sat && self.is_model_answer(side);
            if !is_unknown && !is_secret {
                shown.push((side, document));
            }
        }
        shown
    }

    fn title_of_input(&self, side: usize) -> Line {
        match self.source_of(side) {
            Some(source) if self.is_model_answer(side) => {
                say!("Model answer to {part}", part = &source.id)
            }
            Some(source) => say!("Your answer to {part}", part = &source.id),
            None if self.inputs().len() == 1 || self.question().against.is_some() => say!("Given"),
            None if side == 0 => say!("First"),
            None => say!("Second"),
        }
    }

    /// What the part rests on, then what the exercise says of all its parts.
    fn remarks(&self) -> Vec<Line> {
        // On whose answer the part is marked says how good that answer is, which an exam keeps to itself.
        let basis = if self.is_being_sat {
            sheet::parts_to_use(self.exercise, self.question())
        } else {
            Line::from(self.task.and_then(|task| task.basis.as_deref()))
        };
        let statement = Line::from(self.exercise.statement.replace('\n', " "));
        let mut remarks = vec![basis, statement];
        remarks.retain(|remark| !remark.is_empty());
        remarks.extend(self.notes().iter().map(Line::from));
        remarks
    }

    /// The notes on this part's own inputs. One may name the useless symbols, or quote an input that is a key.
    fn notes(&self) -> &[String] {
        let question = self.question();
        let mut parts = self.exercise.questions.iter();
        let is_asked = parts.any(|part| part.kind == &CLEAN && part.shares_input_with(question));
        let is_out_of_sight = question.hidden || question.hides_rules() || question.of.is_some();
        // The inputs of a built-in exercise are known to be read as they are meant.
        let is_built_in = bank::find(&self.exercise.id).is_some();
        if self.is_being_sat || is_asked || is_out_of_sight || is_built_in {
            return &[];
        }
        &question.notes
    }

    /// Where an exam withholds a model answer, the student works from whatever they wrote.
    fn answers_in_place_of_keys(&self) -> Vec<Exhibit> {
        let mut exhibits = Vec::new();
        for side in 0..self.inputs().len() {
            if self.is_being_sat
                && self.is_model_answer(side)
                && let Some(source) = self.source_of(side)
                && let Some(answer) = self.answer_to(source)
            {
                let title = say!("Your answer to {part}", part = &source.id);
                exhibits.push(Exhibit::new(title, Content::written(answer)));
            }
        }
        exhibits
    }

    /// None if it is blank.
    fn answer_to(&self, question: &Question) -> Option<&str> {
        let answer = self.answers.get(&question.id)?;
        (!answer.trim().is_empty()).then_some(answer)
    }
}
