//! One construction within a lesson. The stepper and the exporters know nothing else about a method.

use super::json::Json;
use crate::figure::Panel;
use crate::notation::Alphabet;
use crate::theory::Word;
use crate::theory::attributes::Value;
use crate::theory::grammar::{Grammar, ProductionId, TerminalSet};
use crate::theory::lr::Action;
use crate::theory::lr::item::Item;
use crate::theory::regular::{FiniteAutomaton, NamedMove};
use crate::wording::{Ink, Line, Link, Phrase};
use std::any::Any;
use std::sync::Arc;

pub(crate) trait Chapter: Any + Send + Sync {
    /// A word or two, for a tab.
    fn name(&self) -> Phrase;

    /// How many steps it has. Whatever stepping needs is made on the first call, so that a summary never pays for it.
    fn len(&self) -> usize {
        0
    }

    fn step(&self, _index: usize) -> Step {
        Step::told("")
    }

    /// The figures after `done` steps, derived now; they are the same in number at every step. Past the last
    /// step they are complete, with nothing marked as new.
    fn panels(&self, done: usize) -> Vec<Panel<'_>>;

    /// The figures for a page.
    fn printed(&self) -> Vec<Panel<'_>> {
        self.panels(self.len() + 1)
    }

    /// The rule and the earlier facts behind one of this chapter's facts.
    fn why(&self, _fact: &Link) -> Option<Vec<Line>> {
        None
    }

    /// What is lit together with a fact, as an item's state and production are with the item.
    fn companions(&self, _fact: &Link) -> Vec<Link> {
        Vec::new()
    }

    /// It only prepares for the method's own construction, so a lesson does not open on it.
    fn is_preliminary(&self) -> bool {
        false
    }

    /// The work on the word begins here, though later chapters go on with it. A lesson opens on it.
    fn opens_the_word(&self) -> bool {
        false
    }

    /// It comments on the method's result, so it does not take the screen from it until it is asked for.
    fn is_appendix(&self) -> bool {
        false
    }

    /// The choice that is open after `done` steps.
    fn fork(&self, _done: usize) -> Option<Fork> {
        None
    }

    /// Adds the results that are too large for a summary.
    fn json(&self, _json: &mut Json) {}
}

pub(crate) struct Step {
    pub sentence: Line,
    /// What "try it yourself" asks before it shows this step.
    pub quizzes: Vec<Quiz>,
    /// What the step is about without naming it. It is lit too, where there is room.
    pub setting: Vec<Link>,
}

impl Step {
    pub fn told(sentence: impl Into<Line>) -> Self {
        Self {
            sentence: sentence.into(),
            quizzes: Vec::new(),
            setting: Vec::new(),
        }
    }

    pub fn about(mut self, fact: Link) -> Self {
        self.setting.push(fact);
        self
    }

    pub fn asking(mut self, question: impl Into<Line>, expected: Expected) -> Self {
        self.quizzes.push(Quiz {
            question: question.into(),
            expected,
        });
        self
    }
}

pub(crate) struct Quiz {
    pub question: Line,
    pub expected: Expected,
}

/// A step's result, in one of the shapes that answers have.
pub(crate) enum Expected {
    Set {
        members: Word,
        among: Alphabet,
        ink: Ink,
    },
    Sequence {
        symbols: Word,
        among: Alphabet,
    },
    /// Without lookaheads, their sets are empty and are not asked for.
    Items {
        grammar: Arc<Grammar>,
        items: Vec<(Item, TerminalSet)>,
        lookaheads: bool,
    },
    /// No action means an error.
    Actions {
        grammar: Arc<Grammar>,
        actions: Vec<Action>,
    },
    /// Each as its head and then its body.
    Productions {
        productions: Vec<Word>,
        among: Alphabet,
        /// The grammar that they are picked from. None where they are new.
        grammar: Option<Arc<Grammar>>,
    },
    Moves(Vec<NamedMove>),
    Groups {
        groups: Vec<Word>,
        among: Alphabet,
    },
    /// In the variables of this automaton's states.
    Equation {
        automaton: Arc<FiniteAutomaton>,
        right_side: String,
    },
    /// That, or the name that it goes by.
    Named(String, Box<Expected>),
    Number(usize),
    /// An attribute's.
    Value(Value),
    YesNo(bool),
}

impl Expected {
    /// Some productions of a grammar that is given.
    pub fn productions(grammar: &Arc<Grammar>, ids: &[ProductionId]) -> Self {
        Self::spelt_productions(grammar, ids, Some(grammar.clone()))
    }

    /// Some productions of the grammar that the lesson makes, which must not be offered to pick from.
    pub fn new_productions(grammar: &Grammar, ids: &[ProductionId]) -> Self {
        Self::spelt_productions(grammar, ids, None)
    }

    fn spelt_productions(
        grammar: &Grammar,
        ids: &[ProductionId],
        given: Option<Arc<Grammar>>,
    ) -> Self {
        let mut productions = Vec::new();
        for &id in ids {
            let mut spelt = grammar.spell([grammar.head(id)]);
            spelt.extend(grammar.spell(grammar.body(id).iter().copied()));
            productions.push(spelt);
        }
        Self::Productions {
            productions,
            among: Alphabet::symbols(grammar),
            grammar: given,
        }
    }
}

/// A place where the student decides how the lesson goes on.
pub(crate) struct Fork {
    pub options: Vec<ForkOption>,
}

pub(crate) struct ForkOption {
    pub label: Line,
    /// The `Request::choices` that take this option.
    pub choices: Vec<String>,
}
