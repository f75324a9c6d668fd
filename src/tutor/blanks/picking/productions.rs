//! Some productions of a grammar.

use super::{GivenGrammar, Written};
use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::theory::grammar::ProductionId;

#[derive(Clone)]
pub(crate) struct PickedProductions {
    pub given: GivenGrammar,
    /// In the order in which they were picked. None is here twice.
    pub picked: Vec<ProductionId>,
}

impl PickedProductions {
    pub fn new(voice: Voice) -> Self {
        Self {
            given: GivenGrammar::new(voice),
            picked: Vec::new(),
        }
    }

    /// Picks a production, or drops it if it is picked.
    pub fn toggle(&mut self, production: ProductionId) {
        if self.picked.contains(&production) {
            self.picked.retain(|&picked| picked != production);
        } else {
            self.picked.push(production);
        }
    }

    /// A line for each production, in full.
    pub fn written(&self) -> Written {
        let mut written = Written::default();
        for &production in &self.picked {
            written.add("\n", &self.given.voice.production(production).text);
        }
        written
    }

    /// None unless each line is another production of the grammar.
    pub fn read(&self, text: &str) -> Option<Vec<ProductionId>> {
        let mut picked = Vec::new();
        for line in Piece::whole(text).filled_lines() {
            let production = self.given.vocabulary.production(line, None).ok()?;
            if production == ProductionId::AUGMENTED || picked.contains(&production) {
                return None;
            }
            picked.push(production);
        }
        Some(picked)
    }
}
