//! A question once it is set: its key is computed, and it can be shown, marked, hinted at and solved.

mod augmenting;
mod guidance;
mod offered;
mod reading;
mod setting;
mod shape;

use super::{Mark, Marked, Verdict};
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::{Method, Refusal, Request};
use crate::notation::answers::paper;
use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::StateId;
use crate::tutor::blanks::Blank;
use crate::tutor::kinds::Kind;
use crate::tutor::mark::Spot;
use crate::wording::{Line, Link, say};
use guidance::Guidance;

pub(crate) use offered::Offered;
pub(crate) use reading::AsRead;
pub(crate) use setting::{OwnAnswer, Setting};
pub(crate) use shape::Shape;

/// Longer than any answer that is written by hand.
pub(super) const LONGEST_ANSWER: usize = 64 << 10;
/// Comparing an answer with the key can take many more states than either has.
const MOST_STATES_IN_MARKING: usize = 50_000;

/// Its limits are those of the marking. The ones under which the task was set may be cancelled by then.
type Marker = Box<dyn Fn(Piece<'_>, &Limits) -> Result<Mark, Fault> + Send + Sync>;

/// What a student reads of a task.
pub(super) struct TaskText {
    pub prompt: Line,
    /// The expected shape, by an example that gives nothing away.
    pub example: Line,
    /// An answer that earns full marks.
    pub model: String,
}

pub(crate) struct Task {
    pub prompt: String,
    /// The prompt for when the input must not be seen, if the usual one tells something of it.
    pub(super) discreet_prompt: Option<String>,
    /// The expected shape, by an example that gives nothing away.
    pub example: String,
    /// An answer that earns full marks.
    pub model: String,
    /// The empty form that the answer is written into.
    pub blank: Blank,
    /// What there is to choose from, if the answer is a choice.
    pub options: Vec<Offered>,
    /// What the question is about, and on whose earlier answer that rests.
    pub request: Request,
    pub basis: Option<String>,
    /// The places of the inputs that are model answers to earlier parts.
    pub(super) model_inputs: Vec<usize>,
    /// The key as something that a later part can build on.
    pub result: Option<Document>,
    /// The fact that the worked solution opens at.
    pub subject: Option<Link>,
    /// What the worked solution is about, where that is not the input.
    pub(super) solved_on: Option<Document>,
    kind: &'static Kind,
    method: Option<&'static Method>,
    marker: Marker,
    reader: Option<reading::Reader>,
    form_check: Option<reading::FormCheck>,
    guidance: Guidance,
}

impl Task {
    /// `method` is the one whose lesson is the worked solution. Without one, the explanation is all of it.
    pub(super) fn new(
        setting: &Setting<'_>,
        method: impl Into<Option<&'static Method>>,
        text: TaskText,
        marker: impl Fn(Piece<'_>, &Limits) -> Result<Mark, Fault> + Send + Sync + 'static,
    ) -> Result<Self, Refusal> {
        let question = setting.question;
        let introduction = Line::from(question.text.as_deref());
        Ok(Self {
            prompt: introduction.then(text.prompt).into(),
            discreet_prompt: None,
            example: text.example.into(),
            model: text.model,
            options: question.kind.shape.options(),
            request: setting.request.clone(),
            basis: None,
            model_inputs: Vec::new(),
            result: None,
            subject: None,
            solved_on: None,
            kind: question.kind,
            blank: question.kind.shape.blank(setting)?,
            method: method.into(),
            marker: Box::new(marker),
            reader: None,
            form_check: None,
            guidance: Guidance {
                idea: question.idea.clone(),
                ..Guidance::default()
            },
        })
    }

    /// For a prompt that tells something of the input. This one takes its place where the input is a key.
    pub(super) fn asked_discreetly(self, setting: &Setting<'_>, prompt: Line) -> Self {
        let introduction = Line::from(setting.question.text.as_deref());
        Self {
            discreet_prompt: Some(introduction.then(prompt).into()),
            ..self
        }
    }

    pub(super) fn about_state(self, state: StateId) -> Self {
        Self {
            subject: Some(Link::new(LrFact::State(LrLayer::Main, state))),
            ..self
        }
    }

    pub(super) fn offering(mut self, options: Vec<Offered>) -> Self {
        if let Blank::Choice(listed) | Blank::Ticks(listed) = &mut self.blank {
            listed.clone_from(&options);
        }
        Self { options, ..self }
    }

    pub(super) fn yielding(self, result: Document) -> Self {
        Self {
            result: Some(result),
            ..self
        }
    }

    /// Fails only if it is cancelled.
    pub fn mark(&self, answer: &str, limits: &Limits) -> Result<Marked, Stopped> {
        limits.go_on()?;
        let answer = tidy(answer);
        if answer.trim().is_empty() {
            let feedback = vec![say!("Nothing is written here.").into()];
            return Ok(Marked::unmarked(Verdict::Blank, feedback, None));
        }
        match self.run_marker(&answer, limits)? {
            Ok(mut mark) => {
                mark.remarks.extend(self.basis.clone());
                if let Blank::Automaton(blank) = &self.blank {
                    blank.tick(&answer, &mut mark);
                }
                Ok(Marked::of(mark))
            }
            Err(fault) => {
                let feedback = vec![cannot_be_read(&fault, &answer).into(), self.form().into()];
                Ok(Marked::unmarked(Verdict::Unreadable, feedback, Some(fault)))
            }
        }
    }

    /// The mark, or why the answer cannot be read.
    fn run_marker(&self, answer: &str, limits: &Limits) -> Result<Result<Mark, Fault>, Stopped> {
        if answer.len() > LONGEST_ANSWER {
            return Ok(Err(Fault::at_start(say!(
                "the answer passes the limit of 64 KiB"
            ))));
        }
        if let Err(fault) = refuse_controls(answer) {
            return Ok(Err(fault));
        }
        let body = paper::body(Piece::whole(answer));
        let mut outcome = (self.marker)(body, &limits.capped(MOST_STATES_IN_MARKING));
        // The marker counts lines from where the body begins, and the student from the top.
        let lines_above = answer[..body.at].matches('\n').count();
        if let Ok(mark) = &mut outcome {
            for flaw in &mut mark.flaws {
                if let Spot::Line(line) | Spot::Round(line) = &mut flaw.place {
                    *line += lines_above;
                }
            }
        }
        // To a marker, a search that was cut short looks like one that found nothing. That must not become a verdict.
        limits.go_on()?;
        Ok(outcome)
    }

    /// How to write the answer, by an example that gives nothing away.
    pub fn form(&self) -> Line {
        say!(
            "Form of the answer: {example}.",
            example = self.example.trim_end_matches('.')
        )
    }

    /// The options as a sheet lists them. Yes and no need no list.
    pub fn listed_options(&self) -> Vec<Line> {
        if matches!(self.kind.shape, Shape::YesNo) {
            return Vec::new();
        }
        self.options.iter().map(Offered::line).collect()
    }

    /// The method and the request whose lesson is the worked solution.
    pub fn solution(&self) -> Option<(&'static Method, Request)> {
        let mut request = self.request.clone();
        if let Some(document) = &self.solved_on {
            request.inputs = vec![document.clone()];
        }
        if let Some(word) = &self.guidance.word_to_run {
            request.word = Some(word.clone());
        }
        Some((self.method?, request))
    }

    /// How to type the symbols that a plain keyboard lacks.
    pub fn typing_help(&self) -> Option<String> {
        let mut stand_ins = Vec::new();
        for (symbol, typed) in symbols_of(&self.request.inputs).stand_ins() {
            stand_ins.push(say!("{typed} for {symbol}", typed, symbol));
        }
        if stand_ins.is_empty() {
            return None;
        }
        Some(
            say!(
                "Type {stand_ins}.",
                stand_ins = Line::joined(stand_ins, ", ")
            )
            .into(),
        )
    }
}

/// The symbols of all of these inputs.
pub(super) fn symbols_of(inputs: &[Document]) -> Alphabet {
    let mut names = Vec::new();
    for input in inputs {
        names.extend(input.alphabet().names().map(str::to_owned));
    }
    Alphabet::new(names)
}

fn cannot_be_read(fault: &Fault, answer: &str) -> Line {
    say!(
        "This cannot be read, so it is not marked: {cause}.",
        cause = fault.described(answer)
    )
}
