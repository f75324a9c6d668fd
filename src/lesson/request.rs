//! What a method is given, and why it may decline.

use super::Conventions;
use super::voice::Voice;
use crate::notation::{Annex, Document, Fault};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::scanner::Scanner;
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub inputs: Vec<Document>,
    /// That of the first input.
    pub annex: Annex,
    /// What cuts the text into the word's symbols, for a method that parses.
    pub scanner: Option<Arc<Scanner>>,
    pub word: Option<Word>,
    /// The word as it was typed, spaces and all, which is what a scanner reads.
    pub text: Option<String>,
    /// The text of each symbol of `word`. It is empty if each symbol is its own text.
    pub lexemes: Vec<String>,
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
    DropEmptyWord,
}

impl Switch {
    pub fn about(self) -> Phrase {
        match self {
            Self::Explain => phrase!("explain each conflict"),
            Self::ByHand => phrase!("derive by hand, picking production and position"),
            Self::Online => phrase!("fill the table online, a symbol of the word at a time"),
            Self::DepthFirst => phrase!("search depth first, in place of breadth first"),
            Self::DropEmptyWord => phrase!("leave the empty word out of the language"),
            Self::NoPruning => phrase!("do not prune, and watch left recursion run away"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("{0}")]
    Unsuited(String),
    /// A fault of the input that shows only when the method runs, with the text that its place is in.
    #[error("{}", fault.described(text))]
    Faulty { fault: Fault, text: String },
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
            .ok_or_else(|| Refusal::unsuited(say!("this method needs an input")))
    }

    pub fn has(&self, switch: Switch) -> bool {
        self.switches.contains(&switch)
    }

    pub fn grammar(&self) -> Result<&Arc<Grammar>, Refusal> {
        let sentence = match self.input()? {
            Document::Grammar(grammar) => return Ok(grammar),
            Document::Unrestricted(_) => say!(
                "this method needs a context-free grammar, with productions such as S -> a S b, but this is a grammar with several symbols on a left side"
            ),
            Document::Automaton(_) => say!(
                "this method needs a context-free grammar, with productions such as S -> a S b, but this is an automaton"
            ),
            Document::Scanner(_) => say!(
                "this method needs a context-free grammar, with productions such as S -> a S b, but this is a scanner"
            ),
            Document::Expression(_) => say!(
                "this method needs a context-free grammar, with productions such as S -> a S b, but this is a regular expression"
            ),
        };
        Err(Refusal::unsuited(sentence))
    }

    pub fn voice(&self) -> Result<Voice, Refusal> {
        Ok(Voice::new(self.grammar()?, self.conventions))
    }

    /// The word in this grammar's terminals, if a word was given.
    pub fn terminals(&self, grammar: &Grammar) -> Result<Option<Vec<TerminalId>>, Refusal> {
        let Some(word) = &self.word else {
            return Ok(None);
        };
        let Some(terminals) = grammar.terminals_of(word) else {
            return Err(Refusal::unsuited(say!(
                "the word has a symbol that the grammar lacks"
            )));
        };
        Ok(Some(terminals))
    }
}
