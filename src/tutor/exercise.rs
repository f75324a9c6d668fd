//! An exercise: what is given, and the questions on it. A later part may build on the student's earlier answer.

use super::kinds::Kind;
use super::task::unsuited;
use super::{Marked, Setting, Task};
use crate::lesson::{Conventions, Refusal, Request};
use crate::notation::source::tidy;
use crate::notation::{Document, Piece};
use crate::theory::limits::Limits;
use std::collections::BTreeMap;
use std::ops::Range;

/// No exercise that is done by hand comes near this, and marking stays quick below it.
const MAX_STATES: usize = 2000;

#[derive(Clone, Debug)]
pub(crate) struct Exercise {
    pub id: String,
    pub title: String,
    pub topic: String,
    pub statement: String,
    pub questions: Vec<Question>,
    /// The file's text, so that saved work can keep it.
    pub source: String,
    /// The guesses made in reading the file and its inputs.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub id: String,
    pub kind: &'static Kind,
    pub points: u32,
    /// Said before the question.
    pub text: Option<String>,
    pub inputs: Vec<Document>,
    /// The input is the key to a language that the text describes, and is not shown.
    pub hidden: bool,
    /// The earlier part whose result takes the place of the first input.
    pub of: Option<usize>,
    /// The earlier part whose result is the second input.
    pub against: Option<usize>,
    /// The inputs as they were typed; parts with the same ones are about the same thing.
    pub(super) typed: Vec<String>,
    pub(super) keys: BTreeMap<String, String>,
    pub(super) span: Range<usize>,
}

/// What is written for each question, by its id.
pub(crate) type Answers = BTreeMap<String, String>;

impl Question {
    pub fn shares_input_with(&self, other: &Self) -> bool {
        self.of == other.of && self.typed == other.typed
    }

    pub fn key(&self, name: &str) -> Option<&str> {
        self.keys.get(name).map(String::as_str)
    }
}

impl Exercise {
    pub fn points(&self) -> u32 {
        self.questions.iter().map(|question| question.points).sum()
    }

    pub fn task(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
    ) -> Result<Task, Refusal> {
        self.set(index, answers, conventions, &mut BTreeMap::new())
    }

    fn set(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        results: &mut BTreeMap<usize, (Document, bool)>,
    ) -> Result<Task, Refusal> {
        let question = &self.questions[index];
        let (mut inputs, mut basis) = (question.inputs.clone(), None);
        for (place, earlier) in [question.of, question.against].into_iter().enumerate() {
            let Some(earlier) = earlier else { continue };
            let (document, is_own) = self.result(earlier, answers, conventions, results)?;
            inputs.splice(
                place.min(inputs.len())..(place + 1).min(inputs.len()),
                [document],
            );
            let id = &self.questions[earlier].id;
            basis = Some(match is_own {
                true => format!("This part is marked on your own answer to part {id}."),
                false => {
                    format!(
                        "Part {id} has no answer to build on, so this part is marked on the model answer to it."
                    )
                }
            });
        }
        let split = |word: &str| {
            inputs
                .first()
                .map(|input| input.alphabet().split(Piece::whole(word)))
        };
        let word = question
            .key("word")
            .and_then(split)
            .transpose()
            .map_err(|fault| unsuited(format!("in the word, {}", fault.message)))?;
        let choices = question
            .key("choose")
            .into_iter()
            .flat_map(|list| list.split([',', ' ']))
            .filter(|own| !own.is_empty())
            .map(str::to_owned)
            .collect();
        let request = Request {
            inputs,
            word,
            choices,
            conventions,
            limits: Limits::with_max_states(MAX_STATES),
            ..Request::default()
        };
        let same_input = self.questions[..index]
            .iter()
            .rev()
            .filter(|earlier| earlier.shares_input_with(question));
        let answered =
            same_input.filter_map(|earlier| Some((earlier, tidy(answers.get(&earlier.id)?))));
        let setting = Setting {
            question,
            request,
            earlier: answered
                .filter(|(_, text)| !text.trim().is_empty())
                .collect(),
        };
        let mut task = (question.kind.set)(&setting)?;
        task.prompt = question
            .text
            .iter()
            .cloned()
            .chain([task.prompt])
            .collect::<Vec<_>>()
            .join(" ");
        (task.rule, task.basis) = (question.kind.rule, basis.or(task.basis));
        Ok(task)
    }

    /// What a part hands on, and whether it is the student's own.
    fn result(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        known: &mut BTreeMap<usize, (Document, bool)>,
    ) -> Result<(Document, bool), Refusal> {
        if let Some(result) = known.get(&index) {
            return Ok(result.clone());
        }
        let (task, id) = (
            self.set(index, answers, conventions, known)?,
            &self.questions[index].id,
        );
        let own = answers
            .get(id)
            .and_then(|answer| task.mark(answer).mark.product)
            .map(|own| (own, true));
        // Reading the model back gives the very thing that a student who copies it would hand on.
        let model = || {
            task.mark(&task.model)
                .mark
                .product
                .or(task.result.clone())
                .map(|model| (model, false))
        };
        let result = own.or_else(model).ok_or_else(|| {
            unsuited(format!(
                "part {id} has no result that another could build on"
            ))
        })?;
        Ok(known.entry(index).or_insert(result).clone())
    }

    /// If a slip in an earlier answer leaves nothing to ask, the part is set on the model answers instead.
    pub fn task_or_model(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
    ) -> Result<Task, Refusal> {
        self.task(index, answers, conventions)
            .or_else(|_| self.task(index, &Answers::new(), conventions))
    }

    pub fn mark(
        &self,
        answers: &Answers,
        conventions: Conventions,
    ) -> Result<Vec<Marked>, Refusal> {
        let mark = |(index, question): (usize, &Question)| {
            Ok(self
                .task_or_model(index, answers, conventions)?
                .mark(answers.get(&question.id).map_or("", String::as_str)))
        };
        self.questions.iter().enumerate().map(mark).collect()
    }

    pub fn model_answers(&self) -> Result<Answers, Refusal> {
        let mut answers = Answers::new();
        for (index, question) in self.questions.iter().enumerate() {
            let model = self.task(index, &answers, Conventions::default())?.model;
            answers.insert(question.id.clone(), model);
        }
        Ok(answers)
    }
}
