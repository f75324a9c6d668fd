//! What the usual mistakes would make of a grammar.

use crate::lesson::Refusal;
use crate::theory::grammar::rewrite::EmptyWord;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::{Draft, Grammar, shape, useful};
use crate::theory::limits::Limits;
use crate::tutor::shapes::grammar::{NamedProduction, agrees, without_empty_bodies};
use crate::tutor::{Mark, Mistake};

#[derive(Default)]
pub(super) struct MistakenGrammars {
    /// These keep the language, so they are known by their productions.
    by_productions: Vec<(Mistake, Grammar)>,
    /// These are known by the language that they leave. The first that fits is named.
    by_language: Vec<(Mistake, Grammar)>,
}

/// Which nullable symbols of a body a student leaves out, in place of every choice of them.
#[derive(Clone, Copy)]
enum Dropping {
    OneAtATime,
    AllAtOnce,
}

impl MistakenGrammars {
    pub fn of(
        given: &Grammar,
        goal: Goal,
        empty_word: EmptyWord,
        limits: &Limits,
    ) -> Result<Self, Refusal> {
        let mut mistaken = Self::default();
        if goal == Goal::Clean {
            mistaken
                .by_productions
                .push((Mistake::UnreachableFirst, cleaned_in_the_wrong_order(given)));
            return Ok(mistaken);
        }

        let epsilon_free = rewrite(given, Goal::NoEpsilon, limits)?.snapshot().grammar;
        if empty_word == EmptyWord::Keep && useful::nullable(given).contains(given.start()) {
            let produced = without_empty_bodies(&epsilon_free).finish(epsilon_free.start());
            mistaken
                .by_language
                .push((Mistake::EmptyWordLost, produced));
        }
        if matches!(goal, Goal::NoEpsilon | Goal::NormalForm) {
            for dropping in [Dropping::OneAtATime, Dropping::AllAtOnce] {
                let mut produced = with_too_few_variants(given, dropping);
                if empty_word == EmptyWord::Drop {
                    produced = without_empty_bodies(&produced).finish(produced.start());
                }
                mistaken
                    .by_language
                    .push((Mistake::SomeNullablesKept, produced));
            }
        }
        Ok(mistaken)
    }

    pub fn recognise(&self, given: &Grammar, mark: &mut Mark, limits: &Limits) {
        for (mistake, produced) in &self.by_productions {
            if NamedProduction::all_of(produced) == NamedProduction::all_of(given) {
                mark.name(*mistake);
            }
        }
        for (mistake, produced) in &self.by_language {
            if mark.word.is_some() && mark.mistakes.is_empty() && agrees(given, produced, limits) {
                mark.name(*mistake);
            }
        }
    }
}

fn cleaned_in_the_wrong_order(given: &Grammar) -> Grammar {
    let reachable = useful::reachable(given);
    let productive = useful::productive(given);
    let mut draft = Draft::with_symbols_of(given);
    for (_, production) in given.productions() {
        let is_productive = production
            .body
            .iter()
            .all(|&symbol| symbol.terminal().is_some() || productive.contains(symbol));
        if reachable.contains(production.head) && is_productive {
            draft.add(production.head, production.body.clone());
        }
    }
    draft.finish(given.start())
}

fn with_too_few_variants(given: &Grammar, dropping: Dropping) -> Grammar {
    let nullable = useful::nullable(given);
    let start_keeps_epsilon = !shape::start_is_in_a_body(given);
    let mut draft = Draft::with_symbols_of(given);
    for (_, production) in given.productions() {
        let mut variants = Vec::new();
        match dropping {
            Dropping::OneAtATime => {
                for (position, &symbol) in production.body.iter().enumerate() {
                    if nullable.contains(symbol) {
                        let mut variant = production.body.clone();
                        variant.remove(position);
                        variants.push(variant);
                    }
                }
            }
            Dropping::AllAtOnce => {
                let mut variant = production.body.clone();
                variant.retain(|&symbol| !nullable.contains(symbol));
                variants.push(variant);
            }
        }
        variants.push(production.body.clone());
        for body in variants {
            if !body.is_empty() || (production.head == given.start() && start_keeps_epsilon) {
                draft.add(production.head, body);
            }
        }
    }
    draft.finish(given.start())
}
