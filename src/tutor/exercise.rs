//! An exercise: what is given, and the questions on it. A later part may build on the student's earlier answer.

use super::kinds::{Kind, Parameter};
use super::task::OwnAnswer;
use super::{Marked, Setting, Task, Verdict};
use crate::lesson::lr::class_key;
use crate::lesson::{Conventions, Refusal, Request};
use crate::notation::source::tidy;
use crate::notation::{Document, Piece};
use crate::theory::Word;
use crate::theory::grammar::Augmenting;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Class;
use crate::wording::{Line, say};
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
    /// The thought behind a design. It is the first hint, and opens the solution.
    pub idea: Option<String>,
    pub inputs: Vec<Document>,
    /// The input is the key to a language that the text describes, and is not shown.
    pub hidden: bool,
    /// The earlier part whose result takes the place of the first input.
    pub of: Option<usize>,
    /// The earlier part whose result is the second input.
    pub against: Option<usize>,
    /// The inputs as they were typed; parts with the same ones are about the same thing.
    pub(super) typed: Vec<String>,
    pub(super) parameters: BTreeMap<Parameter, String>,
    pub(super) options: Vec<String>,
    pub(super) span: Range<usize>,
}

/// What is written for each question, by its id.
pub(crate) type Answers = BTreeMap<String, String>;

impl Question {
    pub fn shares_input_with(&self, other: &Self) -> bool {
        self.of == other.of && self.typed == other.typed
    }

    pub(super) fn parameter(&self, parameter: Parameter) -> Option<&str> {
        self.parameters.get(&parameter).map(String::as_str)
    }

    /// The value of a parameter that takes one of a few words. The first is the default.
    pub(super) fn option<T: Copy>(
        &self,
        parameter: Parameter,
        options: &[(&str, T)],
    ) -> Result<T, Refusal> {
        let typed = self.parameter(parameter).unwrap_or(options[0].0);
        for &(name, value) in options {
            if name == typed {
                return Ok(value);
            }
        }
        let names = Line::joined(options.iter().map(|&(name, _)| name), ", ");
        Err(Refusal::unsuited(say!(
            "{key} is one of {names}",
            key = parameter.key(),
            names
        )))
    }

    pub(super) fn lr_method(&self) -> Result<LrMethod, Refusal> {
        let methods = [LrMethod::Slr, LrMethod::Lr0, LrMethod::Lalr, LrMethod::Lr1];
        self.option(
            Parameter::Method,
            &methods.map(|method| (class_key(Class::Lr(method)), method)),
        )
    }

    /// What the question is set from if these are its inputs, and no earlier part has an answer.
    pub(super) fn setting(
        &self,
        inputs: Vec<Document>,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Setting<'_>, Refusal> {
        let request = Request {
            word: self.word_over(inputs.first())?,
            inputs,
            choices: self.choices(),
            conventions,
            limits: limits.capped(MAX_STATES),
            ..Request::default()
        };
        Ok(Setting {
            question: self,
            request,
            earlier: Vec::new(),
        })
    }

    /// The question's word, split into the symbols of its input.
    fn word_over(&self, input: Option<&Document>) -> Result<Option<Word>, Refusal> {
        let (Some(typed), Some(input)) = (self.parameter(Parameter::Word), input) else {
            return Ok(None);
        };
        match input.alphabet().split(Piece::whole(typed)) {
            Ok(word) => Ok(Some(word)),
            Err(fault) => Err(Refusal::unsuited(say!(
                "in the word, {cause}",
                cause = fault.message
            ))),
        }
    }

    /// The actions that a parse is to take at its conflicts.
    fn choices(&self) -> Vec<String> {
        let listed = self.parameter(Parameter::Choose).unwrap_or_default();
        listed
            .split([',', ' '])
            .filter(|choice| !choice.is_empty())
            .map(str::to_owned)
            .collect()
    }
}

impl Exercise {
    pub fn points(&self) -> u32 {
        self.questions.iter().map(|question| question.points).sum()
    }

    /// Sets one part, on the student's answers to the parts before it.
    pub fn task(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Task, Refusal> {
        self.set(index, answers, BuildsOn::SoundAnswers, conventions, limits)
    }

    /// A part as it is shown while an exam is sat. To drop an earlier answer for being unsound would give its mark away.
    pub fn task_as_sat(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Task, Refusal> {
        self.set(
            index,
            answers,
            BuildsOn::ReadableAnswers,
            conventions,
            limits,
        )
        .or_else(|_| self.task(index, &Answers::new(), conventions, limits))
    }

    fn set(
        &self,
        index: usize,
        answers: &Answers,
        builds_on: BuildsOn,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Task, Refusal> {
        let mut setter = Setter {
            exercise: self,
            builds_on,
            answers,
            conventions,
            limits,
            results: BTreeMap::new(),
            soundness: BTreeMap::new(),
        };
        setter.set(index)
    }

    /// If a slip in an earlier answer leaves nothing to ask, the part is set on the model answers instead.
    pub fn task_or_model(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Task, Refusal> {
        self.task(index, answers, conventions, limits)
            .or_else(|_| self.task(index, &Answers::new(), conventions, limits))
    }

    pub fn mark(
        &self,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Vec<Marked>, Refusal> {
        let mut marks = Vec::new();
        for (index, question) in self.questions.iter().enumerate() {
            let task = self.task_or_model(index, answers, conventions, limits)?;
            let answer = answers.get(&question.id).map_or("", String::as_str);
            marks.push(task.mark(answer, limits)?);
        }
        Ok(marks)
    }

    pub fn model_answers(&self, limits: &Limits) -> Result<Answers, Refusal> {
        let mut answers = Answers::new();
        for (index, question) in self.questions.iter().enumerate() {
            let task = self.task(index, &answers, Conventions::default(), limits)?;
            answers.insert(question.id.clone(), task.model);
        }
        Ok(answers)
    }
}

#[derive(Clone, Copy)]
enum BuildsOn {
    SoundAnswers,
    ReadableAnswers,
}

impl BuildsOn {
    fn takes(self, marked: &Marked) -> bool {
        match self {
            Self::SoundAnswers => marked.is_sound(),
            Self::ReadableAnswers => matches!(marked.verdict, Verdict::Right | Verdict::Wrong),
        }
    }
}

/// What a part hands on to the parts that build on it.
#[derive(Clone)]
struct HandedOn {
    document: Document,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    OwnAnswer,
    /// The model answer, since there is no other.
    Unanswered,
    /// The model answer, since the student's could make the later part trivial.
    Unsound,
}

impl Origin {
    fn told(self, part: &str) -> Line {
        match self {
            Self::OwnAnswer => say!(
                "This part is marked on your own answer to part {part}.",
                part
            ),
            Self::Unanswered => say!(
                "Part {part} has no answer to build on, so this part is marked on the model answer to it.",
                part
            ),
            Self::Unsound => say!(
                "Your answer to part {part} is too far from right to build on, so this part is marked on the model answer to it.",
                part
            ),
        }
    }
}

/// Sets a part, after the earlier parts that it builds on.
struct Setter<'a> {
    exercise: &'a Exercise,
    builds_on: BuildsOn,
    answers: &'a Answers,
    conventions: Conventions,
    limits: &'a Limits,
    /// By the index of the part, so that none is set twice.
    results: BTreeMap<usize, HandedOn>,
    soundness: BTreeMap<usize, Soundness>,
}

/// Whether later parts can be worked from an answer, and with which production 0.
#[derive(Clone, Copy)]
struct Soundness {
    is_sound: bool,
    augmenting: Option<Augmenting>,
}

impl<'a> Setter<'a> {
    fn set(&mut self, index: usize) -> Result<Task, Refusal> {
        self.limits.go_on()?;
        let question = &self.exercise.questions[index];

        // The result of an earlier part takes the place of an input.
        let mut inputs = question.inputs.clone();
        let mut basis = None;
        let mut model_inputs = Vec::new();
        for (position, earlier) in [question.of, question.against].into_iter().enumerate() {
            let Some(earlier) = earlier else { continue };
            let result = self.result(earlier)?;
            match inputs.get_mut(position) {
                Some(input) => *input = result.document,
                None => inputs.push(result.document),
            }
            let part = &self.exercise.questions[earlier].id;
            basis = Some(result.origin.told(part));
            if !matches!(result.origin, Origin::OwnAnswer) {
                model_inputs.push(position);
            }
        }

        let mut setting = question.setting(inputs, self.conventions, self.limits)?;
        setting.earlier = self.answers_before(index)?;
        let mut task = setting.task()?;
        // Setting skips what it cannot work out, so a task that was cut short may lack something.
        self.limits.go_on()?;

        task.basis = basis.map(String::from);
        task.model_inputs = model_inputs;
        Ok(task)
    }

    /// The answers that this part may be worked from, the latest first.
    fn answers_before(&mut self, index: usize) -> Result<Vec<OwnAnswer<'a>>, Refusal> {
        let questions = &self.exercise.questions;
        let mut answered = Vec::new();
        for (part, earlier) in questions[..index].iter().enumerate().rev() {
            if earlier.kind.is_worked_from()
                && earlier.shares_input_with(&questions[index])
                && let Some(answer) = self.answers.get(&earlier.id)
                && !answer.trim().is_empty()
                && let soundness = self.soundness(part, answer)?
                && soundness.is_sound
            {
                answered.push(OwnAnswer {
                    question: earlier,
                    text: tidy(answer),
                    augmenting: soundness.augmenting,
                });
            }
        }
        Ok(answered)
    }

    fn soundness(&mut self, part: usize, answer: &str) -> Result<Soundness, Refusal> {
        if let Some(&soundness) = self.soundness.get(&part) {
            return Ok(soundness);
        }
        let marked = self.set(part)?.mark(answer, self.limits)?;
        let soundness = Soundness {
            is_sound: self.builds_on.takes(&marked),
            augmenting: marked.mark.augmenting,
        };
        self.soundness.insert(part, soundness);
        Ok(soundness)
    }

    fn result(&mut self, index: usize) -> Result<HandedOn, Refusal> {
        if let Some(result) = self.results.get(&index) {
            return Ok(result.clone());
        }
        let task = self.set(index)?;
        let result = self.result_of(&task, &self.exercise.questions[index].id)?;
        self.results.insert(index, result.clone());
        Ok(result)
    }

    fn result_of(&self, task: &Task, part: &str) -> Result<HandedOn, Refusal> {
        let mut origin = Origin::Unanswered;
        if let Some(answer) = self.answers.get(part) {
            let marked = task.mark(answer, self.limits)?;
            let is_sound = self.builds_on.takes(&marked);
            if let Some(document) = marked.mark.product {
                if is_sound {
                    let origin = Origin::OwnAnswer;
                    return Ok(HandedOn { document, origin });
                }
                origin = Origin::Unsound;
            }
        }
        // Reading the model back gives the very thing that a student who copies it would hand on.
        let read_back = task.mark(&task.model, self.limits)?.mark.product;
        match read_back.or_else(|| task.result.clone()) {
            Some(document) => Ok(HandedOn { document, origin }),
            None => Err(Refusal::unsuited(say!(
                "part {part} has no result that another could build on",
                part
            ))),
        }
    }
}
