//! All that a kind of question needs to set one.

use super::MOST_STATES_IN_MARKING;
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, Request};
use crate::notation::Piece;
use crate::notation::answers::paper;
use crate::notation::answers::productions::Vocabulary;
use crate::theory::Word;
use crate::theory::grammar::{Augmenting, Symbol, TerminalId};
use crate::theory::limits::Limits;
use crate::tutor::Question;
use crate::tutor::kinds::{Kind, Parameter};
use crate::wording::say;

pub(crate) struct Setting<'a> {
    pub question: &'a Question,
    pub request: Request,
    /// The sound answers to earlier parts on the same input that later ones are worked from, the latest first.
    pub(in crate::tutor) earlier: Vec<OwnAnswer<'a>>,
}

/// What the student wrote for an earlier part.
#[derive(Clone)]
pub(crate) struct OwnAnswer<'a> {
    pub question: &'a Question,
    pub text: String,
    /// The production 0 that it is written with, where that matters.
    pub augmenting: Option<Augmenting>,
}

impl OwnAnswer<'_> {
    pub fn part(&self) -> String {
        self.question.id.clone()
    }

    pub fn piece(&self) -> Piece<'_> {
        paper::body(Piece::whole(&self.text))
    }
}

impl<'a> Setting<'a> {
    /// The limits on what the student has to build.
    pub fn limits(&self) -> &Limits {
        &self.request.limits
    }

    /// The limits on what only the tutor builds, which may be larger.
    pub fn wide_limits(&self) -> Limits {
        self.request.limits.capped(MOST_STATES_IN_MARKING)
    }

    pub fn voice(&self) -> Result<Voice, Refusal> {
        self.request.voice()
    }

    pub fn vocabulary(&self) -> Result<Vocabulary, Refusal> {
        Ok(Vocabulary::new(self.request.grammar()?))
    }

    pub fn word(&self) -> Result<Word, Refusal> {
        self.request.word.clone().ok_or_else(needs_a_word)
    }

    pub fn terminals(&self) -> Result<Vec<TerminalId>, Refusal> {
        let grammar = self.request.grammar()?;
        self.request.terminals(grammar)?.ok_or_else(needs_a_word)
    }

    pub fn path(&self) -> Result<Vec<Symbol>, Refusal> {
        let typed = self.question.parameter(Parameter::Path).unwrap_or_default();
        match self.vocabulary()?.string(Piece::whole(typed)) {
            Ok(path) => Ok(path),
            Err(fault) => Err(Refusal::unsuited(say!(
                "in the path, {cause}",
                cause = fault.message
            ))),
        }
    }

    /// The student's answers to earlier parts of this kind, the latest first.
    pub fn own_answers(&self, kind: &'static Kind) -> impl Iterator<Item = &OwnAnswer<'a>> {
        self.earlier
            .iter()
            .filter(move |answer| answer.question.kind == kind)
    }
}

fn needs_a_word() -> Refusal {
    Refusal::unsuited(say!("this question needs a word"))
}
