//! What a context-free grammar's productions show: self-embedding, useless symbols, cycles and left recursion.

use super::findings::{Finding, Property};
use crate::lesson::Lesson;
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::{Grammar, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::wording::{Ink, Line, Span, say, say_counted};

/// The names of the nonterminals that have each property.
pub(super) struct Structure {
    /// One example is enough.
    self_embedding: Option<String>,
    useless: Vec<String>,
    cyclic: Vec<String>,
    left_recursive: Vec<String>,
}

impl Structure {
    pub fn of(grammar: &Grammar, limits: &Limits) -> Result<Self, Stopped> {
        let clean = cleaned(grammar, limits)?;

        // Cleaning keeps the start symbol's name even if the language is empty, but then that is useless too.
        let language_is_empty = clean.production_count() == 0;
        let mut useless = Vec::new();
        for nonterminal in grammar.nonterminals() {
            let name = grammar.name(nonterminal);
            if language_is_empty || clean.symbol(name).is_none() {
                useless.push(name.to_owned());
            }
        }

        let self_embedding = shape::self_embedding(&clean);
        Ok(Self {
            self_embedding: self_embedding.map(|nonterminal| clean.name(nonterminal).to_owned()),
            useless,
            cyclic: grammar.spell(shape::cycles(grammar).concat()),
            left_recursive: grammar.spell(shape::left_recursive(grammar).concat()),
        })
    }

    pub fn report(&self, lesson: &mut Lesson) {
        lesson.report("useless", self.useless.clone());
        lesson.report("cycles", self.cyclic.clone());
        lesson.report("left_recursive", self.left_recursive.clone());
        lesson.report("self_embedding", self.self_embedding.is_some());
    }

    pub fn findings(&self) -> Vec<Finding> {
        vec![
            Finding {
                property: Property::SelfEmbedding,
                holds: self.self_embedding.is_some(),
                reason: self.self_embedding_reason(),
            },
            Finding {
                property: Property::Clean,
                holds: self.useless.is_empty(),
                reason: self.clean_reason(),
            },
            Finding {
                property: Property::Cyclic,
                holds: !self.cyclic.is_empty(),
                reason: self.cyclic_reason(),
            },
            Finding {
                property: Property::LeftRecursive,
                holds: !self.left_recursive.is_empty(),
                reason: self.left_recursive_reason(),
            },
        ]
    }

    fn self_embedding_reason(&self) -> Line {
        match &self.self_embedding {
            Some(name) => say!(
                "{name} derives itself with terminals on both sides.",
                name = Span::inked(name, Ink::Nonterminal)
            ),
            None => say!(
                "No useful nonterminal derives itself with terminals on both sides, so the language is regular."
            ),
        }
    }

    fn clean_reason(&self) -> Line {
        if self.useless.is_empty() {
            return say!("Every nonterminal is used in the derivation of some word.");
        }
        say_counted!(
            self.useless.len(),
            "{names} is not used in the derivation of any word.",
            "{names} are not used in the derivation of any word.",
            names = listed_nonterminals(&self.useless),
        )
    }

    fn cyclic_reason(&self) -> Line {
        if self.cyclic.is_empty() {
            return say!("No nonterminal derives just itself.");
        }
        say_counted!(
            self.cyclic.len(),
            "{names} derives just itself.",
            "Each of {names} derives just itself.",
            names = listed_nonterminals(&self.cyclic),
        )
    }

    fn left_recursive_reason(&self) -> Line {
        if self.left_recursive.is_empty() {
            return say!("No nonterminal derives a string that begins with itself.");
        }
        say_counted!(
            self.left_recursive.len(),
            "{names} derives a string that begins with {names}.",
            "Each of {names} derives a string that begins with itself.",
            names = listed_nonterminals(&self.left_recursive),
        )
    }
}

fn listed_nonterminals(names: &[String]) -> Line {
    Line::listed(names.iter().map(|name| Span::inked(name, Ink::Nonterminal)))
}
