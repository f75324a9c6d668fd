//! Where one symbol ends and the next begins. This is decided from the whole grammar.
//!
//! A grammar is compact when every head is a capital, and either a head is glued to something or no alternative
//! has a space. Compact text is taken apart; otherwise each run between spaces is one symbol.

mod compact;
mod spaced;

use super::alternatives::{Alternative, Chunk, ChunkForm};
use crate::notation::fault::Notes;
use crate::notation::signs::{is_capital, is_epsilon, is_lettered};
use crate::notation::{Alphabet, Piece};
use compact::CompactPart;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GrammarToken {
    Terminal(String),
    Nonterminal(String),
}

pub(super) struct Splitter<'a> {
    heads: &'a IndexSet<String>,
    declared: &'a IndexSet<String>,
    /// The heads that were written in angle brackets.
    angled: &'a FxHashSet<String>,
    known: Alphabet,
    compact: bool,
    /// Every terminal is known beforehand, so any run that they and the heads spell is taken apart.
    pub knows_all: bool,
    /// The lower-case runs of compact text that stay whole.
    whole: FxHashSet<String>,
}

impl<'a> Splitter<'a> {
    pub fn new(
        heads: &'a IndexSet<String>,
        angled: &'a FxHashSet<String>,
        declared: &'a IndexSet<String>,
        alternatives: &[Alternative<'_>],
        notes: &mut Notes,
    ) -> Self {
        let known = Alphabet::new(heads.iter().chain(declared));
        let mut splitter = Self {
            heads,
            declared,
            angled,
            known,
            compact: false,
            knows_all: false,
            whole: FxHashSet::default(),
        };
        splitter.compact = heads.iter().all(|head| is_capital(head))
            && (!alternatives.iter().any(Alternative::has_space)
                || splitter.has_glued_head(alternatives, notes));
        let glues_lettered_heads = |run: Piece<'_>| {
            let names = splitter.known.split(run).unwrap_or_default();
            names.len() > 1
                && names.iter().all(|name| heads.contains(name))
                && names.iter().any(|name| is_lettered(name))
        };
        splitter.compact |= heads
            .iter()
            .all(|head| is_capital(head) || is_lettered(head))
            && alternatives
                .iter()
                .flat_map(Alternative::bare)
                .any(glues_lettered_heads);
        if splitter.compact {
            splitter.whole = splitter.whole_runs(alternatives, notes);
        }
        splitter
    }

    pub fn is_compact(&self) -> bool {
        self.compact
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.heads.contains(name) || self.declared.contains(name)
    }

    fn named(&self, name: &str) -> GrammarToken {
        let is_nonterminal = match self.heads.contains(name) {
            true => !self.angled.contains(name) || is_capital(name),
            false => is_capital(name) && !self.declared.contains(name) && self.angled.is_empty(),
        };
        if is_nonterminal {
            GrammarToken::Nonterminal(name.to_owned())
        } else {
            GrammarToken::Terminal(name.to_owned())
        }
    }

    /// A chunk's symbols. None stands for an ε among them.
    pub fn tokens(&self, chunk: &Chunk<'_>, notes: &mut Notes) -> Vec<Option<GrammarToken>> {
        let run = chunk.piece.text;
        match &chunk.form {
            ChunkForm::Quoted(name) => {
                vec![(!name.is_empty()).then(|| GrammarToken::Terminal(name.clone()))]
            }
            ChunkForm::Angled(name) => vec![Some(GrammarToken::Nonterminal(name.clone()))],
            ChunkForm::Bare if self.compact => {
                let spell = |part| match part {
                    CompactPart::Epsilon => vec![None],
                    CompactPart::Token(token) => vec![Some(token)],
                    CompactPart::LowerCase(run) if self.whole.contains(run) => {
                        vec![Some(GrammarToken::Terminal(run.to_owned()))]
                    }
                    CompactPart::LowerCase(run) => run
                        .chars()
                        .map(|sign| Some(GrammarToken::Terminal(sign.to_string())))
                        .collect(),
                };
                self.compact_parts(chunk.piece)
                    .into_iter()
                    .flat_map(spell)
                    .collect()
            }
            ChunkForm::Bare if self.is_known(run) => vec![Some(self.named(run))],
            ChunkForm::Bare if is_epsilon(run) => vec![None],
            ChunkForm::Bare
                if let Some(names) = self
                    .known
                    .split(chunk.piece)
                    .ok()
                    .filter(|_| self.knows_all) =>
            {
                names.iter().map(|name| Some(self.named(name))).collect()
            }
            ChunkForm::Bare => self
                .unglued(chunk.piece, notes)
                .into_iter()
                .map(|name| Some(self.named(name)))
                .collect(),
        }
    }
}
