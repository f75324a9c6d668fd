//! Setting and marking the parts of an exercise. A later part may build on the student's earlier answer.

use super::task::OwnAnswer;
use super::{Answers, Exercise, Marked, Task, Verdict};
use crate::lesson::{Conventions, Refusal};
use crate::notation::Document;
use crate::notation::source::tidy;
use crate::theory::grammar::Augmenting;
use crate::theory::limits::Limits;
use crate::wording::{Line, say};
use std::collections::BTreeMap;

impl Exercise {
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

    /// A part as it is shown while an exam is sat, and on a student's sheet. To drop an earlier answer for being
    /// unsound would give its mark away, so any that can be read is built on.
    pub fn task_as_sat(
        &self,
        index: usize,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Task, Refusal> {
        let set_on = |answers: &Answers| {
            self.set(
                index,
                answers,
                BuildsOn::ReadableAnswers,
                conventions,
                limits,
            )
        };
        let mut task = set_on(answers).or_else(|_| set_on(&Answers::new()))?;
        if task.rests_on_model()
            && let Some(prompt) = task.discreet_prompt.take()
        {
            task.prompt = prompt;
        }
        Ok(task)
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

impl Task {
    /// Whether one of its inputs is the model answer to an earlier part.
    pub fn rests_on_model(&self) -> bool {
        !self.model_inputs.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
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
        // Whether an answer can be read against a model answer depends on that model.
        let would_tell = self.builds_on == BuildsOn::ReadableAnswers && task.rests_on_model();
        if !would_tell && let Some(answer) = self.answers.get(part) {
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
