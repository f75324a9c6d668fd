//! The first chapter of every lesson: the input as it was read.

use super::Chapter;
use super::json::{self, Json};
use super::voice::GrammarFact;
use crate::figure::Panel;
use crate::notation::Document;
use crate::notation::signs::spelt;
use crate::theory::Word;
use crate::theory::grammar::ProductionId;
use crate::wording::{Ink, Line, Link, Phrase, Span, Tone, phrase, say, text};

pub(crate) struct Given(pub Vec<Document>);

impl Given {
    pub fn one(document: &Document) -> Self {
        Self(vec![document.clone()])
    }

    /// The production of the first input that a fact is, so that the editor can light it up.
    pub fn production(fact: &Link) -> Option<ProductionId> {
        let &GrammarFact::Production(id) = fact.fact()? else {
            return None;
        };
        Some(id)
    }
}

/// A line such as `terminals  a b`.
pub(super) fn labelled_names(label: Phrase, names: Word) -> Line {
    let label = Span::new(format!("{label}  "), Tone::Dim);
    if names.is_empty() {
        return text![label, phrase!("none")];
    }
    text![label, Span::inked(spelt(names), Ink::Terminal)]
}

/// The reason for a production of the given grammar.
pub(super) fn why_production(fact: &Link) -> Option<Vec<Line>> {
    let id = Given::production(fact)?;
    if id == ProductionId::AUGMENTED {
        return Some(vec![say!(
            "Production 0 is added to every grammar, so that the parser knows when the whole word is done."
        )]);
    }
    Some(vec![say!(
        "This is production {number} of the grammar as it was given. Every reason ends here.",
        number = id.index(),
    )])
}

impl Chapter for Given {
    fn name(&self) -> Phrase {
        phrase!("Given")
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        let mut panels = Vec::new();
        for (side, document) in self.0.iter().enumerate() {
            let title = match side {
                0 if self.0.len() == 1 => self.name(),
                0 => phrase!("First"),
                _ => phrase!("Second"),
            };
            panels.push(document.as_input().panel(title.into(), side));
        }
        panels
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        for (side, document) in self.0.iter().enumerate() {
            if let Some(reason) = document.as_input().why(fact, side) {
                return Some(reason);
            }
        }
        None
    }

    fn json(&self, json: &mut Json) {
        // The results name productions by their numbers, so the grammar goes with them.
        if let Some(Document::Grammar(grammar)) = self.0.first() {
            json.insert("grammar".to_owned(), json::grammar(grammar));
        }
    }
}
