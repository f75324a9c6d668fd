//! A question once it is set: its key is computed, and it can be shown, marked, hinted at and solved.

use super::{Flaw, Mark, Marked, Question, Verdict};
use crate::lesson::lr::{Layer, LrFact};
use crate::lesson::voice::Voice;
use crate::lesson::{Method, Refusal, Request};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::{Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::{LrMethod, StateId};
use crate::wording::Link;

/// Longer than any answer that is written by hand.
const LONGEST_ANSWER: usize = 64 << 10;

type Marker = Box<dyn Fn(Piece<'_>) -> Result<Mark, Fault> + Send + Sync>;

pub(crate) struct Task {
    pub prompt: String,
    /// The expected shape, by an example that gives nothing away.
    pub example: String,
    grid: Option<GridShape>,
    /// An answer that earns full marks.
    pub model: String,
    /// What the question is about, and on whose earlier answer that rests.
    pub request: Request,
    pub basis: Option<String>,
    /// The key as something that a later part can build on.
    pub result: Option<Document>,
    /// The fact that the worked solution opens at.
    pub subject: Option<Link>,
    /// What the worked solution is about, where that is not the input.
    pub(super) solved_on: Option<Document>,
    pub(super) rule: &'static str,
    method: &'static str,
    marker: Marker,
}

/// A table to fill in. It is marked as the text with bars that it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GridShape {
    /// None where rows and columns need no names in the text, as in a CYK table.
    pub headings: Option<Vec<String>>,
    /// Shown above the columns.
    pub captions: Vec<String>,
    /// Shown above the rows' names.
    pub corner: String,
    pub labels: Vec<String>,
    /// The student names the rows and may add more, so their number gives nothing away.
    pub open_ended: bool,
    /// Each row is a cell shorter than the one before.
    pub triangular: bool,
}

impl GridShape {
    pub fn new(headings: Vec<String>, labels: Vec<String>) -> Self {
        Self {
            captions: headings.clone(),
            headings: Some(headings),
            corner: String::new(),
            labels,
            open_ended: false,
            triangular: false,
        }
    }

    pub fn open_ended(corner: &'static str, headings: Vec<String>, first_label: &str) -> Self {
        Self {
            corner: corner.to_owned(),
            open_ended: true,
            ..Self::new(headings, vec![first_label.to_owned()])
        }
    }
}

impl Task {
    /// `method` is the one whose lesson is the worked solution.
    pub(super) fn new(
        setting: &Setting<'_>,
        method: &'static str,
        (prompt, example, model): (impl Into<String>, impl Into<String>, impl Into<String>),
        marker: impl Fn(Piece<'_>) -> Result<Mark, Fault> + Send + Sync + 'static,
    ) -> Self {
        let (prompt, example, model, request) = (
            prompt.into(),
            example.into(),
            model.into(),
            setting.request.clone(),
        );
        Self {
            prompt,
            example,
            grid: None,
            model,
            request,
            basis: None,
            result: None,
            subject: None,
            solved_on: None,
            rule: "",
            method,
            marker: Box::new(marker),
        }
    }

    pub(super) fn in_grid(self, grid: GridShape) -> Self {
        Self {
            grid: Some(grid),
            ..self
        }
    }

    pub(super) fn about_state(self, state: StateId) -> Self {
        Self {
            subject: Some(Link::new(LrFact::State(Layer::Main, state))),
            ..self
        }
    }

    pub(super) fn yielding(self, result: Document) -> Self {
        Self {
            result: Some(result),
            ..self
        }
    }

    pub fn grid(&self) -> Option<&GridShape> {
        self.grid.as_ref()
    }

    /// Fails only if it is cancelled.
    pub fn mark(&self, answer: &str, limits: &Limits) -> Result<Marked, Stopped> {
        limits.go_on()?;
        let marked = self.judge(answer);
        limits.go_on()?;
        Ok(marked)
    }

    fn judge(&self, answer: &str) -> Marked {
        let answer = tidy(answer);
        if answer.trim().is_empty() {
            return Marked::unmarked(
                Verdict::Blank,
                vec!["Nothing is written here.".to_owned()],
                None,
            );
        }
        let short = if answer.len() > LONGEST_ANSWER {
            Err(Fault::at_start("the answer passes the limit of 64 KiB"))
        } else {
            Ok(())
        };
        match short
            .and_then(|()| refuse_controls(&answer))
            .and_then(|()| (self.marker)(Piece::whole(&answer)))
        {
            Ok(mut mark) => {
                mark.remarks.extend(self.basis.clone());
                Marked::of(mark)
            }
            Err(fault) => {
                let said = format!(
                    "This cannot be read, so it is not marked: {}.",
                    fault.described(&answer)
                );
                Marked::unmarked(
                    Verdict::Unreadable,
                    vec![said, format!("The expected shape: {}", self.example)],
                    Some(fault),
                )
            }
        }
    }

    /// The rule, then where to look, then one step done. The last two start from what is written so far.
    pub fn hints(&self, answer: &str, limits: &Limits) -> Result<[String; 3], Stopped> {
        let marked = self.mark(answer, limits)?;
        let from_blank = || {
            (self.marker)(Piece::whole(""))
                .ok()
                .and_then(|mark| mark.flaws.into_iter().next())
        };
        let first_line = || {
            Flaw::new(
                "the start of your answer",
                "",
                format!(
                    "An answer can begin: {}",
                    self.model
                        .lines()
                        .take(1 + usize::from(self.grid.is_some()))
                        .collect::<Vec<_>>()
                        .join("\n")
                ),
            )
        };
        let (look, step) = match (marked.verdict, marked.mark.flaws.first()) {
            (Verdict::Right, _) => (
                "What you have is right: check it.".to_owned(),
                "Nothing is missing.".to_owned(),
            ),
            (Verdict::Unreadable, _) => (marked.feedback[0].clone(), marked.feedback[1].clone()),
            (_, flaw) => {
                let flaw = flaw.cloned().or_else(from_blank).unwrap_or_else(first_line);
                (format!("Look at {}.", flaw.place), flaw.fix)
            }
        };
        limits.go_on()?;
        Ok([self.rule.to_owned(), look, step])
    }

    /// Whether the answer is a word or a number, so that Enter can hand it in.
    pub fn takes_one_line(&self) -> bool {
        ["yes or no", "a number", "two numbers", "one of"]
            .iter()
            .any(|opening| self.example.starts_with(opening))
    }

    /// The method and the request whose lesson is the worked solution.
    pub fn solution(&self) -> Result<(&'static Method, Request), Refusal> {
        let inputs = self
            .solved_on
            .clone()
            .map_or_else(|| self.request.inputs.clone(), |own| vec![own]);
        let method = Method::named(self.method)
            .ok_or_else(|| unsuited(format!("there is no method {}", self.method)))?;
        Ok((
            method,
            Request {
                inputs,
                ..self.request.clone()
            },
        ))
    }

    /// How to type the symbols that a plain keyboard lacks.
    pub fn typing_help(&self) -> Option<String> {
        let alphabet = Alphabet::new(self.request.inputs.iter().flat_map(|input| {
            input
                .alphabet()
                .names()
                .map(str::to_owned)
                .collect::<Vec<_>>()
        }));
        let stand_ins: Vec<_> = alphabet
            .stand_ins()
            .map(|(name, typed)| format!("{typed} for {name}"))
            .collect();
        (!stand_ins.is_empty()).then(|| format!("Type {}.", stand_ins.join(", ")))
    }
}

/// All that a kind of question needs to set one.
pub(crate) struct Setting<'a> {
    pub question: &'a Question,
    pub request: Request,
    /// The earlier parts on the same input that have an answer, the latest first.
    pub earlier: Vec<(&'a Question, String)>,
}

pub(super) fn unsuited(cause: impl Into<String>) -> Refusal {
    Refusal::Unsuited(cause.into())
}

impl Setting<'_> {
    pub fn voice(&self) -> Result<Voice, Refusal> {
        self.request.voice()
    }

    pub fn vocabulary(&self) -> Result<Vocabulary, Refusal> {
        Ok(Vocabulary::new(self.request.grammar()?))
    }

    pub fn word(&self) -> Result<Word, Refusal> {
        self.request
            .word
            .clone()
            .ok_or_else(|| unsuited("this question needs a word"))
    }

    pub fn terminals(&self) -> Result<Vec<TerminalId>, Refusal> {
        self.request
            .terminals(self.request.grammar()?)?
            .ok_or_else(|| unsuited("this question needs a word"))
    }

    pub fn path(&self) -> Result<Vec<Symbol>, Refusal> {
        let path = self.question.key("path").unwrap_or_default();
        self.vocabulary()?
            .string(Piece::whole(path))
            .map_err(|fault| unsuited(format!("in the path, {}", fault.message)))
    }

    /// The value of a key that takes one of a few words. The first is the default.
    pub fn option<T: Copy>(&self, key: &str, options: &[(&str, T)]) -> Result<T, Refusal> {
        let typed = self.question.key(key).unwrap_or(options[0].0);
        let found = options
            .iter()
            .find(|(name, _)| *name == typed)
            .map(|&(_, value)| value);
        found.ok_or_else(|| {
            unsuited(format!(
                "{key} is one of {}",
                options
                    .iter()
                    .map(|option| option.0)
                    .collect::<Vec<_>>()
                    .join(", ")
            ))
        })
    }

    pub fn lr_method(&self) -> Result<LrMethod, Refusal> {
        self.option(
            "method",
            &[
                ("slr", LrMethod::Slr),
                ("lr0", LrMethod::Lr0),
                ("lalr", LrMethod::Lalr),
                ("lr1", LrMethod::Lr1),
            ],
        )
    }

    /// The student's latest answer to a part of this kind, with that part's id.
    pub fn own(&self, ask: &str, fits: impl Fn(&Question) -> bool) -> Option<(String, String)> {
        let (question, answer) = self
            .earlier
            .iter()
            .find(|(question, _)| question.kind.ask == ask && fits(question))?;
        Some((question.id.clone(), answer.clone()))
    }
}
