//! The list of methods. The command line, the workbench and the search all read it.

use super::grammar::rewriting;
use super::{Lesson, Refusal, Request, Switch, grammar, lr, regular};
use crate::notation::{Document, Wanted};
use crate::theory::grammar::rewrite::Goal;
use crate::theory::lr::LrMethod;
use crate::theory::regular::linear;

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
    /// An automaton, an expression or a regular grammar.
    Regular,
    /// Anything but a grammar of type 0 or 1.
    Comparable,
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
    Method {
        name,
        title,
        about,
        inputs: 1,
        word: WordUse::None,
        switches: &[],
        takes: Takes::ContextFree,
        teach,
    }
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

    const fn regular(self) -> Self {
        self.taking(Takes::Regular)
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
            // Precedence is declared for yacc, whose method this is.
            Document::Grammar(grammar) if !grammar.levels().is_empty() => "lalr",
            Document::Grammar(_) => "slr",
            Document::Unrestricted(_) => "classify",
            Document::Automaton(automaton) if automaton.nondeterminism().is_some() => "subset",
            Document::Automaton(_) => "minimize",
            Document::Expression(_) => "thompson",
        };
        Self::named(name).unwrap_or(&METHODS[0])
    }

    pub fn suits(&self, document: &Document) -> bool {
        match self.takes {
            Takes::ContextFree => matches!(document, Document::Grammar(_)),
            Takes::AnyGrammar => {
                matches!(document, Document::Grammar(_) | Document::Unrestricted(_))
            }
            Takes::Regular => match document {
                Document::Grammar(grammar) => linear::side(grammar).is_some(),
                other => !matches!(other, Document::Unrestricted(_)),
            },
            Takes::Comparable => !matches!(document, Document::Unrestricted(_)),
        }
    }

    /// How to read a text that could be taken in two ways.
    pub fn wanted(&self) -> Wanted {
        match self.takes {
            Takes::ContextFree | Takes::AnyGrammar => Wanted::Grammar,
            Takes::Regular | Takes::Comparable => Wanted::Regular,
        }
    }

    pub fn teach(&self, request: &Request) -> Result<Lesson, Refusal> {
        (self.teach)(request)
    }
}

/// In course order.
pub(crate) static METHODS: &[Method] = &[
    method(
        "run",
        "Run",
        "the set of active states, symbol by symbol",
        regular::run::teach,
    )
    .regular()
    .word(WordUse::Required),
    method(
        "subset",
        "Subsets",
        "a DFA from an NFA, with ε-closure",
        regular::subsets::teach,
    )
    .regular(),
    method(
        "minimize",
        "Minimise",
        "the minimal DFA, by refining a partition",
        regular::minimize::teach,
    )
    .regular(),
    method(
        "thompson",
        "Thompson",
        "an NFA built over the syntax tree",
        regular::thompson::teach,
    )
    .regular(),
    method(
        "positions",
        "Positions",
        "the adjacency table, an ε-free NFA and a DFA",
        regular::positions::teach,
    )
    .regular(),
    method(
        "arden",
        "Arden",
        "an expression, by solving one equation a state",
        regular::arden::teach,
    )
    .regular(),
    Method {
        inputs: 2,
        ..method(
            "equivalent",
            "Equivalence",
            "Moore's table, or a word that tells two apart",
            grammar::comparison::teach,
        )
        .taking(Takes::Comparable)
    },
    method(
        "to-grammar",
        "To a grammar",
        "the right-linear grammar of an automaton",
        regular::linear::teach_grammar,
    )
    .regular(),
    method(
        "to-automaton",
        "To an automaton",
        "the automaton of a right- or left-linear grammar",
        regular::linear::teach_automaton,
    )
    .regular(),
    method(
        "derive",
        "Derive",
        "derivations and trees, or derive by hand",
        grammar::derive::teach,
    )
    .taking(Takes::AnyGrammar)
    .word(WordUse::Optional)
    .switches(&[Switch::ByHand]),
    method(
        "ambiguity",
        "Ambiguity",
        "a shortest word with two trees",
        grammar::ambiguity::teach,
    ),
    method("clean", "Clean", "drop the useless symbols", |request| {
        rewriting::teach(request, Goal::Clean)
    }),
    method(
        "remove-epsilon",
        "Remove ε",
        "a grammar without ε-productions",
        |request| rewriting::teach(request, Goal::NoEpsilon),
    ),
    method(
        "remove-units",
        "Remove units",
        "a grammar without unit productions",
        |request| rewriting::teach(request, Goal::NoUnits),
    ),
    method("cnf", "Normal form", "Chomsky normal form", |request| {
        rewriting::teach(request, Goal::NormalForm)
    }),
    method(
        "cyk",
        "CYK",
        "the triangular table, and all the trees",
        grammar::cyk::teach,
    )
    .word(WordUse::Required)
    .switches(&[Switch::Online]),
    method(
        "remove-left-recursion",
        "Remove left recursion",
        "direct, indirect, and behind nullable symbols",
        |request| rewriting::teach(request, Goal::NoLeftRecursion),
    ),
    method(
        "left-factor",
        "Left factoring",
        "common prefixes taken out",
        |request| rewriting::teach(request, Goal::LeftFactored),
    ),
    method(
        "top-down",
        "Top-down search",
        "predict and match, over stack and position",
        grammar::top_down::teach,
    )
    .word(WordUse::Required)
    .switches(&[Switch::DepthFirst, Switch::NoPruning]),
    method(
        "first-follow",
        "FIRST and FOLLOW",
        "nullable symbols, FIRST and FOLLOW, pass by pass",
        grammar::sets::teach,
    ),
    method(
        "ll1",
        "LL(1)",
        "the conditions, the table and a parse",
        grammar::ll1::teach,
    )
    .word(WordUse::Optional),
    method(
        "lr0",
        "LR(0)",
        "the LR(0) automaton, its table and a parse",
        |request| lr::teach(request, LrMethod::Lr0),
    )
    .parser(),
    method(
        "slr",
        "SLR(1)",
        "the LR(0) automaton, reducing on FOLLOW",
        |request| lr::teach(request, LrMethod::Slr),
    )
    .parser(),
    method(
        "lr1",
        "LR(1)",
        "the canonical automaton, with lookaheads",
        |request| lr::teach(request, LrMethod::Lr1),
    )
    .parser(),
    method(
        "lalr",
        "LALR(1)",
        "LR(1) states with one core, merged",
        |request| lr::teach(request, LrMethod::Lalr),
    )
    .parser(),
    method(
        "lalr-symbolic",
        "LALR(1) by equations",
        "the symbolic automaton and its equations",
        lr::teach_symbolic,
    )
    .parser(),
    method(
        "item-nfa",
        "NFA of items",
        "the automaton of the viable prefixes",
        lr::prefixes::teach_item_nfa,
    ),
    method(
        "viable-prefixes",
        "Viable prefixes",
        "their expression, and the handles of a word",
        lr::prefixes::teach_prefixes,
    )
    .word(WordUse::Optional),
    method(
        "recover-grammar",
        "Recover the grammar",
        "the grammar behind an NFA of items",
        lr::prefixes::teach_recovery,
    )
    .regular(),
    method(
        "classify",
        "Classes",
        "its Chomsky type, and which parsers suit it",
        grammar::classify::teach,
    )
    .taking(Takes::AnyGrammar),
];
