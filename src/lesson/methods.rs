//! The list of methods. The command line, the workbench and the search all read it.

use super::{Lesson, Refusal, Request, Switch, grammar, lr};
use crate::notation::{Document, Wanted};
use crate::theory::lr::LrMethod;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordUse {
    None,
    Optional,
    Required,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Takes {
    ContextFree,
    AnyGrammar,
}

#[derive(Debug)]
pub(crate) struct Method {
    /// As it is typed after `dotto solve`.
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    pub inputs: usize,
    pub word: WordUse,
    pub switches: &'static [Switch],
    takes: Takes,
    teach: fn(&Request) -> Result<Lesson, Refusal>,
}

const fn method(
    name: &'static str,
    title: &'static str,
    about: &'static str,
    teach: fn(&Request) -> Result<Lesson, Refusal>,
) -> Method {
    Method { name, title, about, inputs: 1, word: WordUse::None, switches: &[], takes: Takes::ContextFree, teach }
}

impl Method {
    const fn word(self, word: WordUse) -> Self {
        Self { word, ..self }
    }

    const fn taking(self, takes: Takes) -> Self {
        Self { takes, ..self }
    }

    const fn switches(self, switches: &'static [Switch]) -> Self {
        Self { switches, ..self }
    }

    const fn parser(self) -> Self {
        self.word(WordUse::Optional).switches(&[Switch::Explain])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        METHODS.iter().find(|method| method.name == name)
    }

    /// The method that the workbench starts with.
    pub fn first_for(document: &Document) -> &'static Self {
        let name = match document {
            Document::Grammar(_) => "slr",
            Document::Unrestricted(_) => "classify",
        };
        Self::named(name).unwrap_or(&METHODS[0])
    }

    pub fn suits(&self, document: &Document) -> bool {
        match self.takes {
            Takes::ContextFree => matches!(document, Document::Grammar(_)),
            Takes::AnyGrammar => matches!(document, Document::Grammar(_) | Document::Unrestricted(_)),
        }
    }

    /// How to read a text that could be taken in two ways.
    pub fn wanted(&self) -> Wanted {
        match self.takes {
            Takes::ContextFree | Takes::AnyGrammar => Wanted::Any,
        }
    }

    pub fn teach(&self, request: &Request) -> Result<Lesson, Refusal> {
        (self.teach)(request)
    }
}

/// In course order.
pub(crate) static METHODS: &[Method] = &[
    method(
        "first-follow",
        "FIRST and FOLLOW",
        "nullable symbols, FIRST and FOLLOW, pass by pass",
        grammar::sets::teach,
    ),
    method("lr0", "LR(0)", "the LR(0) automaton, its table and a parse", |request| lr::teach(request, LrMethod::Lr0))
        .parser(),
    method("slr", "SLR(1)", "the LR(0) automaton, reducing on FOLLOW", |request| lr::teach(request, LrMethod::Slr))
        .parser(),
    method("lr1", "LR(1)", "the canonical automaton, with lookaheads in its items", |request| {
        lr::teach(request, LrMethod::Lr1)
    })
    .parser(),
    method("lalr", "LALR(1)", "LR(1) states with one core, merged", |request| lr::teach(request, LrMethod::Lalr))
        .parser(),
    method(
        "lalr-symbolic",
        "LALR(1) by equations",
        "the symbolic automaton and its system of equations",
        lr::teach_symbolic,
    )
    .parser(),
    method(
        "classify",
        "Classes",
        "which kinds of grammar this is, and which parsers suit it",
        grammar::classify::teach,
    )
    .taking(Takes::AnyGrammar),
];
