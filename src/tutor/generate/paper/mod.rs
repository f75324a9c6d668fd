//! Mock exams: long chained problems, short questions, a design question and a reasoning question.

mod sections;
#[cfg(test)]
mod tests;

use super::{Dice, Drawn};
use super::{Drill, file_heading, question_heading, read_back};
use crate::lesson::Conventions;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::tutor::answer_file::entry;
use crate::tutor::kinds::{Kind, Parameter};
use crate::tutor::{Answers, Exercise, sitting};
use crate::wording::say;
use sections::{OpenQuestion, SECTIONS, Section};

pub(crate) const STEM: &str = "exam";
const LONG_PROBLEMS: usize = 2;
/// There are fewer where the topics have fewer kinds of them.
const SHORT_QUESTIONS: usize = 4;
/// A paper is drawn again if one of its parts cannot be set on what was drawn.
const MOST_PAPERS: usize = 50;
/// A question is drawn again if it is about the same thing as another, or is outside its topic.
const MOST_SUBJECTS: usize = 30;

pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
    SECTIONS.iter().map(|section| section.topic.key())
}

/// The LR method that a topic's questions are about.
pub(super) fn method_of(topic: &str) -> Option<LrMethod> {
    SECTIONS
        .iter()
        .find(|section| section.topic.key() == topic)?
        .method
}

/// With no topics named, all are drawn from.
pub(crate) fn paper(
    topics: &[String],
    level: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Option<Exercise>, Stopped> {
    let mut sections = Vec::new();
    for section in SECTIONS {
        if topics.is_empty() || topics.iter().any(|topic| topic == section.topic.key()) {
            sections.push(section);
        }
    }
    let mut examiner = Examiner {
        level,
        dice: Dice::new(seed, STEM, level),
        limits,
        subjects: Vec::new(),
    };
    examiner.dice.shuffle(&mut sections);

    for _ in 0..MOST_PAPERS {
        let paper = examiner.draw_paper(&sections);
        limits.go_on()?;
        if paper.is_some() {
            return Ok(paper);
        }
    }
    Ok(None)
}

struct Examiner<'a> {
    level: usize,
    dice: Dice,
    limits: &'a Limits,
    /// What is given in the questions of this paper so far.
    subjects: Vec<String>,
}

impl Examiner<'_> {
    /// None if nothing was found for some question, or if the work was cancelled.
    fn draw_paper(&mut self, sections: &[&Section]) -> Option<Exercise> {
        self.subjects.clear();
        let mut questions = Vec::new();
        let mut in_long_problems = Vec::new();
        for section in sections.iter().take(LONG_PROBLEMS) {
            questions.push(self.long_problem(questions.len() + 1, section)?);
            in_long_problems.extend(section.long_problem.iter().map(|part| part.kind));
        }

        // The other questions go round the topics, starting with those that have no long problem.
        let mut turns = sections.iter().cycle().skip(questions.len());
        let mut asked = Vec::new();
        for _ in 0..SHORT_QUESTIONS {
            let section = turns.next()?;
            if let Some(kind) = self.new_kind(section, &asked, &in_long_problems) {
                asked.push(kind);
                let drawn = self.draw(self.drill(kind, section), &[])?;
                questions.push(question(questions.len() + 1, kind, &drawn));
            }
        }
        let design = turns.next()?.design;
        questions.push(self.open_question(questions.len() + 1, design, &in_long_problems)?);
        let reasoning = turns.next()?.reasoning;
        questions.push(self.open_question(questions.len() + 1, reasoning, &in_long_problems)?);

        let paper = self.headed(&questions.concat())?;
        // Marking a blank paper sets every part of it.
        paper
            .mark(&Answers::new(), Conventions::default(), self.limits)
            .ok()?;
        Some(paper)
    }

    /// The paper of these questions, with the time that their points earn.
    fn headed(&self, questions: &str) -> Option<Exercise> {
        let heading = file_heading(say!("Mock exam, level {level}", level = self.level));
        let points = read_back(STEM, &format!("{heading}{questions}"))?.points();
        let minutes = sitting::MINUTES_A_POINT * points;
        let terms = sitting::terms(minutes, points);
        let level = self.level;
        let toml = format!("# {terms}\n{heading}level = {level}\nminutes = {minutes}\n{questions}");
        read_back(STEM, &toml)
    }

    fn long_problem(&mut self, number: usize, section: &Section) -> Option<String> {
        let mut drawn = self.draw(self.drill(section.drawn_for, section), &[])?;
        if let Some(method) = section.method {
            drawn = drawn.with_method(method);
        }
        let mut toml = String::new();
        let mut id_before = String::new();
        for (letter, part) in ('a'..='z').zip(section.long_problem) {
            let id = format!("{number}{letter}");
            toml += &question_heading(&id, part.kind);
            if part.is_chained {
                toml += &entry("of", &id_before);
            }
            toml += &drawn.keeping(part.parameters).parameters_as_toml();
            toml += &drawn.inputs_as_toml();
            id_before = id;
        }
        Some(toml)
    }

    /// A kind that no short question has yet, and if possible no long problem either.
    fn new_kind(
        &mut self,
        section: &Section,
        asked: &[&Kind],
        in_long_problems: &[&Kind],
    ) -> Option<&'static Kind> {
        let mut kinds = section.short_questions.to_vec();
        kinds.retain(|kind| !asked.contains(kind));
        self.dice.shuffle(&mut kinds);
        kinds
            .into_iter()
            .min_by_key(|kind| in_long_problems.contains(kind))
    }

    fn open_question(
        &mut self,
        number: usize,
        choices: &[OpenQuestion],
        in_long_problems: &[&Kind],
    ) -> Option<String> {
        let mut choices = choices.to_vec();
        self.dice.shuffle(&mut choices);
        let open = choices
            .into_iter()
            .min_by_key(|open| in_long_problems.contains(&open.kind))?;
        let drill = Drill::new(open.drawn_for, self.level.min(open.highest_level));
        let drawn = self.draw(drill, open.forms)?;
        Some(question(
            number,
            open.kind,
            &drawn.keeping(open.kind.parameters),
        ))
    }

    fn drill(&self, kind: &'static Kind, section: &Section) -> Drill {
        Drill {
            method: section.method,
            ..Drill::new(kind, self.level)
        }
    }

    /// Something that no other question of the paper is about. It asks for one of these forms, if any are listed.
    fn draw(&mut self, drill: Drill, forms: &[&str]) -> Option<Drawn> {
        for _ in 0..MOST_SUBJECTS {
            let drawn = drill.draw(&mut self.dice, self.limits).ok()??;
            let exercise = drill.exercise_on(&drawn)?;
            let question = exercise.questions.first()?;
            let form = question.parameter(Parameter::Form).unwrap_or_default();
            let is_in_topic = forms.is_empty() || forms.contains(&form);
            let is_new = !question
                .typed
                .iter()
                .any(|given| self.subjects.contains(given));
            if is_in_topic && is_new {
                self.subjects.extend_from_slice(&question.typed);
                return Some(drawn);
            }
        }
        None
    }
}

fn question(number: usize, kind: &Kind, drawn: &Drawn) -> String {
    let mut toml = question_heading(&number.to_string(), kind);
    toml += &drawn.parameters_as_toml();
    toml += &drawn.inputs_as_toml();
    toml
}
