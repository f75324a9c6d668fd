//! The first chapter of an LR lesson: the grammar as it was given, and on the screen production 0 too.

use crate::figure::Panel;
use crate::lesson::input::{ProductionZero, grammar_panel};
use crate::lesson::json::Json;
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Given, Refusal, Request};
use crate::theory::grammar::{Augmenting, ProductionId};
use crate::wording::{Line, Link, Phrase, say};

pub(super) struct AugmentedGrammar {
    given: Given,
    voice: Voice,
}

impl AugmentedGrammar {
    pub fn of(request: &Request) -> Result<Self, Refusal> {
        Ok(Self {
            given: Given::one(request.input()?),
            voice: request.voice()?,
        })
    }
}

impl Chapter for AugmentedGrammar {
    fn name(&self) -> Phrase {
        self.given.name()
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        vec![grammar_panel(
            self.name().into(),
            self.voice.clone(),
            ProductionZero::Shown,
        )]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        match self.voice.grammar.augmenting() {
            Augmenting::Added => self.given.printed(),
            Augmenting::Given => self.panels(0),
        }
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if self.voice.grammar.augmenting() == Augmenting::Given
            && Given::production(fact) == Some(ProductionId::AUGMENTED)
        {
            return Some(vec![say!(
                "The start symbol has only this production and is in no body, so it serves as production 0."
            )]);
        }
        self.given.why(fact)
    }

    fn json(&self, json: &mut Json) {
        self.given.json(json);
    }
}
