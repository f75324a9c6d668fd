//! What a method is given, and why it may decline.

use super::Conventions;
use super::voice::Voice;
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub inputs: Vec<Document>,
    pub word: Option<Word>,
    /// What the student picked at each fork so far.
    pub choices: Vec<String>,
    pub switches: Vec<Switch>,
    pub detail: Detail,
    pub conventions: Conventions,
    pub limits: Limits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    Summary,
    #[default]
    Figures,
    Steps,
}

/// Another way to run a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    Explain,
    ByHand,
    Online,
    DepthFirst,
    NoPruning,
}

impl Switch {
    pub fn about(self) -> &'static str {
        match self {
            Self::Explain => "explain each conflict",
            Self::ByHand => "derive by hand, picking production and position",
            Self::Online => "fill the table online, a symbol of the word at a time",
            Self::DepthFirst => "search depth first, in place of breadth first",
            Self::NoPruning => "do not prune, and watch left recursion run away",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("{0}")]
    Unsuited(String),
}

impl Refusal {
    pub fn unsuited(sentence: impl Into<String>) -> Self {
        Self::Unsuited(sentence.into())
    }
}

impl Request {
    pub fn of(input: Document) -> Self {
        Self {
            inputs: vec![input],
            ..Self::default()
        }
    }

    pub fn input(&self) -> Result<&Document, Refusal> {
        self.inputs
            .first()
            .ok_or_else(|| Refusal::Unsuited("this method needs an input".to_owned()))
    }

    pub fn has(&self, switch: Switch) -> bool {
        self.switches.contains(&switch)
    }

    pub fn grammar(&self) -> Result<&Arc<Grammar>, Refusal> {
        match self.input()? {
            Document::Grammar(grammar) => Ok(grammar),
            other => Err(Refusal::Unsuited(format!(
                "this method needs a context-free grammar, with productions such as S -> a S b, but this is {}",
                other.kind()
            ))),
        }
    }

    pub fn voice(&self) -> Result<Voice, Refusal> {
        Ok(Voice::new(self.grammar()?, self.conventions))
    }

    pub fn terminals(&self, grammar: &Grammar) -> Result<Option<Vec<TerminalId>>, Refusal> {
        let foreign =
            || Refusal::Unsuited("the word has a symbol that the grammar lacks".to_owned());
        self.word
            .as_ref()
            .map(|word| grammar.terminals_of(word).ok_or_else(foreign))
            .transpose()
    }
}
