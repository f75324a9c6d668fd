//! Answers that are built by picking: derivations, trees, handles, plain lists of productions, and tokens.

mod derivations;
mod number;
mod productions;
mod reductions;
mod rewriting;
mod tape;
#[cfg(test)]
mod tests;

pub(crate) use derivations::{DerivationBlank, DerivationSheet, Wanted};
pub(crate) use number::{Dialled, ProductionNumber};
pub(crate) use productions::PickedProductions;
pub(crate) use reductions::Reductions;
pub(crate) use rewriting::{GrownTree, PickedDerivation};
pub(crate) use tape::Tape;

use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::spelt;
use crate::notation::table::content_lines;
use crate::theory::grammar::Symbol;
use crate::wording::Span;
use std::ops::Range;

/// The given grammar, with what it takes to show it and to read it.
#[derive(Clone)]
pub(crate) struct GivenGrammar {
    pub voice: Voice,
    vocabulary: Vocabulary,
}

impl GivenGrammar {
    pub fn new(voice: Voice) -> Self {
        Self {
            vocabulary: Vocabulary::new(&voice.grammar),
            voice,
        }
    }

    /// Each symbol on its own, so that a widget can light it.
    pub fn spans(&self, symbols: &[Symbol]) -> Vec<Span> {
        symbols
            .iter()
            .map(|&symbol| self.voice.symbol(symbol))
            .collect()
    }

    fn spelt(&self, symbols: &[Symbol]) -> String {
        spelt(self.voice.grammar.spell(symbols.iter().copied()))
    }
}

/// An answer as text, with where each of its parts stands in it.
#[derive(Default)]
pub(crate) struct Written {
    pub text: String,
    pub parts: Vec<Range<usize>>,
}

impl Written {
    /// The separator goes before every part but the first.
    fn add(&mut self, separator: &str, part: &str) {
        if !self.parts.is_empty() {
            self.text.push_str(separator);
        }
        let start = self.text.len();
        self.text.push_str(part);
        self.parts.push(start..self.text.len());
    }
}

/// The readers pass over comments, and a form has no place for them.
fn has_comments(text: &str) -> bool {
    let text = Piece::whole(text);
    content_lines(text).len() != text.filled_lines().count()
}

/// The form with one stretch replaced.
fn replaced(form: &[Symbol], stretch: Range<usize>, with: &[Symbol]) -> Vec<Symbol> {
    [&form[..stretch.start], with, &form[stretch.end..]].concat()
}
