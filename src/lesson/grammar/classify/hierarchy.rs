//! A grammar's place in the Chomsky hierarchy.

use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Conventions, Refusal};
use crate::notation::Document;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::regular::linear::{self, Side};
use crate::wording::{Line, Link, say};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChomskyType {
    Unrestricted,
    ContextSensitive,
    ContextFree,
    Regular,
}

impl ChomskyType {
    pub fn number(self) -> usize {
        match self {
            Self::Unrestricted => 0,
            Self::ContextSensitive => 1,
            Self::ContextFree => 2,
            Self::Regular => 3,
        }
    }
}

/// The highest type that a grammar's productions have, and why.
pub(crate) struct TypeVerdict {
    pub chomsky_type: ChomskyType,
    pub reason: Line,
}

impl TypeVerdict {
    pub fn of(document: &Document) -> Result<Self, Refusal> {
        match document {
            Document::Grammar(grammar) => Ok(Self::of_context_free(grammar)),
            Document::Unrestricted(grammar) => Ok(Self::of_unrestricted(grammar)),
            Document::Automaton(_) => Err(Refusal::unsuited(say!(
                "this method needs a grammar, with productions such as S -> a S b, but this is an automaton"
            ))),
            Document::Scanner(_) => Err(Refusal::unsuited(say!(
                "this method needs a grammar, with productions such as S -> a S b, but this is a scanner"
            ))),
            Document::Expression(_) => Err(Refusal::unsuited(say!(
                "this method needs a grammar, with productions such as S -> a S b, but this is a regular expression"
            ))),
        }
    }

    /// It is regular if all its productions are right-linear, or all are left-linear.
    fn of_context_free(grammar: &Arc<Grammar>) -> Self {
        let Some(not_right_linear) = linear::offender(grammar, Side::Right) else {
            return Self {
                chomsky_type: ChomskyType::Regular,
                reason: say!(
                    "It is of type 3 (regular): nonterminals stand only at the right end of a body."
                ),
            };
        };
        let Some(not_left_linear) = linear::offender(grammar, Side::Left) else {
            return Self {
                chomsky_type: ChomskyType::Regular,
                reason: say!(
                    "It is of type 3 (regular): nonterminals stand only at the left end of a body."
                ),
            };
        };

        let voice = Voice::new(grammar, Conventions::default());
        let reason = if not_right_linear == not_left_linear {
            say!(
                "It is of type 2 (context-free): each left side is one nonterminal, but {production} is neither right- nor left-linear.",
                production = voice.production(not_right_linear),
            )
        } else {
            say!(
                "It is of type 2 (context-free): each left side is one nonterminal, but {one} is not right-linear and {other} is not left-linear.",
                one = voice.production(not_right_linear),
                other = voice.production(not_left_linear),
            )
        };
        Self {
            chomsky_type: ChomskyType::ContextFree,
            reason,
        }
    }

    /// It is context-sensitive if no production shrinks.
    fn of_unrestricted(grammar: &Unrestricted) -> Self {
        match grammar.shrinking() {
            None => Self {
                chomsky_type: ChomskyType::ContextSensitive,
                reason: say!(
                    "It is of type 1 (context-sensitive): a left side has several symbols, and no production shrinks."
                ),
            },
            Some(shrinking) => Self {
                chomsky_type: ChomskyType::Unrestricted,
                reason: say!(
                    "It is of type 0 (unrestricted): a left side has several symbols, and [production {number}]({fact}) shrinks.",
                    fact = Link::new(GrammarFact::Production(shrinking)),
                    number = shrinking.index(),
                ),
            },
        }
    }
}
