//! An exercise that is ready to mark many files.

use super::format::Converted;
use super::{FileMarks, Format, QuestionMark, Submission, Unusable};
use crate::lesson::{Conventions, Refusal};
use crate::notation::Source;
use crate::notation::source::tidy;
use crate::theory::limits::Limits;
use crate::tutor::{Answers, Exercise, Marked, Question, Task, answer_file, toml_table};
use crate::wording::say;
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

pub(crate) struct Marking<'a> {
    exercise: &'a Exercise,
    /// The index of the only question to mark, if one was chosen.
    chosen: Option<usize>,
    /// Each question as it is set when no earlier answer bears on it. So its key is computed once for the class.
    shared_tasks: Vec<OnceLock<Option<Task>>>,
    pub(super) limits: Limits,
}

impl<'a> Marking<'a> {
    pub fn of_all(exercise: &'a Exercise) -> Self {
        Self {
            exercise,
            chosen: None,
            shared_tasks: exercise.questions.iter().map(|_| OnceLock::new()).collect(),
            limits: Limits::default(),
        }
    }

    /// None if the exercise has no such question.
    pub fn of_question(exercise: &'a Exercise, id: &str) -> Option<Self> {
        let id = tidy(id);
        let questions = &exercise.questions;
        let index = questions.iter().position(|question| question.id == id)?;
        Some(Self {
            chosen: Some(index),
            ..Self::of_all(exercise)
        })
    }

    pub fn exercise(&self) -> &'a Exercise {
        self.exercise
    }

    /// The questions that are being marked.
    pub fn questions(&self) -> &'a [Question] {
        &self.exercise.questions[self.indices()]
    }

    fn indices(&self) -> Range<usize> {
        match self.chosen {
            Some(index) => index..index + 1,
            None => 0..self.exercise.questions.len(),
        }
    }

    pub fn format_of(&self, path: &Path, source: &Source) -> Format {
        Format::of(path, source, self.exercise, self.chosen)
    }

    pub(super) fn mark_submission(&self, submission: &Submission) -> FileMarks<'a> {
        match submission.load() {
            Ok(source) => self.mark_file(&submission.path, &source),
            Err(cause) => self.unusable(cause),
        }
    }

    /// Every guess that was made in reading the file is told in its feedback.
    pub fn mark_file(&self, path: &Path, source: &Source) -> FileMarks<'a> {
        match self.read_and_mark(path, source) {
            Ok(mut marks) => {
                marks.add_notes(&source.notes);
                marks
            }
            Err(cause) => self.unusable(cause),
        }
    }

    pub(super) fn unusable(&self, cause: Unusable) -> FileMarks<'a> {
        let mut questions = Vec::new();
        for question in self.questions() {
            questions.push(QuestionMark::unusable(question, &cause));
        }
        FileMarks {
            questions,
            unusable: Some(cause),
        }
    }

    fn read_and_mark(&self, path: &Path, source: &Source) -> Result<FileMarks<'a>, Unusable> {
        if source.text.contains('\0') {
            return Err(Unusable::NotText);
        }
        let converted = match self.format_of(path, source) {
            Format::AnswerFile => return self.mark_answer_file(path, source),
            Format::Text => return self.mark_text(&source.text),
            Format::Jflap => Converted::from_jflap(source)?,
            Format::OtherProgram => Converted::from_other_program(source)?,
        };
        let mut marks = self.mark_converted(converted.text)?;
        marks.add_notes(&converted.notes);
        Ok(marks)
    }

    /// The index of the question that a single answer is to.
    fn only_question(&self) -> Result<usize, Unusable> {
        let indices = self.indices();
        if indices.len() != 1 {
            return Err(Unusable::NoQuestion);
        }
        Ok(indices.start)
    }

    fn answering(&self, index: usize, text: String) -> Answers {
        Answers::from([(self.exercise.questions[index].id.clone(), text)])
    }

    fn mark_text(&self, text: &str) -> Result<FileMarks<'a>, Unusable> {
        let answers = self.answering(self.only_question()?, text.to_owned());
        self.mark(&answers).map_err(stopped)
    }

    /// The student never typed this text, so a fault is told without its line, and without advice on how to type.
    fn mark_converted(&self, text: String) -> Result<FileMarks<'a>, Unusable> {
        let index = self.only_question()?;
        let answers = self.answering(index, text);
        let marked = self.mark_question(index, &answers).map_err(stopped)?;
        if let Some(fault) = marked.fault {
            if fault.span.start == 0 && !self.asks_for_a_document(index).map_err(stopped)? {
                return Err(Unusable::MustBeTyped);
            }
            return Err(Unusable::MarkingStopped(fault.message));
        }
        Ok(FileMarks {
            questions: vec![QuestionMark::of(&self.exercise.questions[index], marked)],
            unusable: None,
        })
    }

    /// Whether the answer to a question is an automaton, a grammar or an expression, as its model answer shows.
    fn asks_for_a_document(&self, index: usize) -> Result<bool, Refusal> {
        let task = self.set(index, &Answers::new())?;
        Ok(task.mark(&task.model, &self.limits)?.mark.product.is_some())
    }

    fn mark_answer_file(&self, path: &Path, source: &Source) -> Result<FileMarks<'a>, Unusable> {
        let toml = toml_table::as_toml(source);
        let answers = match answer_file::read(&toml.text, self.exercise) {
            Ok(answers) => answers,
            Err(_) if Exercise::is_meant_by(&toml.text) => return Err(Unusable::AnExercise),
            Err(fault) => return Err(Unusable::Faulty(fault.described(&toml.text))),
        };
        let mut marks = self.mark(&answers).map_err(stopped)?;
        if path.extension().is_some() && Format::by_ending(path).is_none() {
            let note = say!("This file was read as an answer file, since it is written as one.");
            marks.add_notes(&[note.into()]);
        }
        Ok(marks)
    }

    /// A chosen question still builds on the answers to the questions before it.
    pub fn mark(&self, answers: &Answers) -> Result<FileMarks<'a>, Refusal> {
        let mut questions = Vec::new();
        for index in self.indices() {
            let marked = self.mark_question(index, answers)?;
            questions.push(QuestionMark::of(&self.exercise.questions[index], marked));
        }
        Ok(FileMarks {
            questions,
            unusable: None,
        })
    }

    fn mark_question(&self, index: usize, answers: &Answers) -> Result<Marked, Refusal> {
        let id = &self.exercise.questions[index].id;
        let answer = answers.get(id).map_or("", String::as_str);
        if !self.may_build_on(index, answers)
            && let Some(task) =
                self.shared_tasks[index].get_or_init(|| self.set(index, &Answers::new()).ok())
        {
            return Ok(task.mark(answer, &self.limits)?);
        }
        Ok(self.set(index, answers)?.mark(answer, &self.limits)?)
    }

    fn set(&self, index: usize, answers: &Answers) -> Result<Task, Refusal> {
        self.exercise
            .task_or_model(index, answers, Conventions::default(), &self.limits)
    }

    /// Whether one of these answers could change how a question is set.
    fn may_build_on(&self, index: usize, answers: &Answers) -> bool {
        let question = &self.exercise.questions[index];
        let takes_a_result = question.of.is_some() || question.against.is_some();
        self.exercise.questions[..index].iter().any(|earlier| {
            let is_worked_from =
                earlier.kind.is_worked_from() && earlier.shares_input_with(question);
            answers.contains_key(&earlier.id) && (takes_a_result || is_worked_from)
        })
    }
}

fn stopped(refusal: Refusal) -> Unusable {
    Unusable::MarkingStopped(refusal.to_string())
}
