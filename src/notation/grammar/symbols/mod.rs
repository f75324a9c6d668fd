//! Where one symbol ends and the next begins. This is decided from the whole grammar.
//!
//! A grammar is compact when every head is a capital, and either a head is glued to something or no alternative
//! has a space. Compact text is taken apart; otherwise each run between spaces is one symbol.

mod compact;
mod runs;
mod spaced;
mod spacing;

use super::Context;
use super::alternatives::Alternative;
use super::chunks::{Chunk, ChunkForm};
use super::heads::Heads;
use crate::notation::fault::Notes;
use crate::notation::signs::{is_capital, is_epsilon};
use crate::notation::{Alphabet, Piece};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use spacing::Spacing;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GrammarToken {
    Terminal(String),
    Nonterminal(String),
}

pub(super) struct Splitter<'a> {
    heads: &'a Heads,
    declared: &'a IndexSet<String>,
    /// The heads and the declared terminals.
    known: Alphabet,
    /// Every terminal is known beforehand, so any run that they and the heads spell is taken apart.
    knows_all: bool,
    spacing: Spacing,
    /// The lower-case runs of compact text that stay whole.
    whole_runs: FxHashSet<String>,
}

impl<'a> Splitter<'a> {
    pub fn new(
        context: Context<'_>,
        heads: &'a Heads,
        declared: &'a IndexSet<String>,
        sides: &[&Alternative<'_>],
        notes: &mut Notes,
    ) -> Self {
        let mut splitter = Self {
            heads,
            declared,
            known: Alphabet::new(heads.names().chain(declared.iter().map(String::as_str))),
            knows_all: !context.given_terminals.is_empty(),
            spacing: Spacing::Spaced,
            whole_runs: FxHashSet::default(),
        };
        splitter.spacing = splitter.spacing_of(sides, notes);
        if splitter.is_compact() {
            splitter.whole_runs = splitter.find_whole_runs(sides, notes);
        }
        splitter
    }

    pub fn is_compact(&self) -> bool {
        self.spacing == Spacing::Compact
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.heads.contains(name) || self.declared.contains(name)
    }

    /// The symbol that a bare name is.
    fn named(&self, name: &str) -> GrammarToken {
        let is_nonterminal = if self.heads.contains(name) {
            // In `<digit> ::= digit` the bare name is a terminal.
            !self.heads.is_angled(name) || is_capital(name)
        } else {
            is_capital(name) && !self.declared.contains(name) && !self.heads.any_angled()
        };
        if is_nonterminal {
            GrammarToken::Nonterminal(name.to_owned())
        } else {
            GrammarToken::Terminal(name.to_owned())
        }
    }

    /// A chunk's symbols. None stands for an ε among them.
    pub fn tokens(&self, chunk: &Chunk<'_>, notes: &mut Notes) -> Vec<Option<GrammarToken>> {
        match &chunk.form {
            ChunkForm::Quoted(name) if name.is_empty() => vec![None],
            ChunkForm::Quoted(name) => vec![Some(GrammarToken::Terminal(name.clone()))],
            ChunkForm::Angled(name) => vec![Some(GrammarToken::Nonterminal(name.clone()))],
            ChunkForm::Bare if self.is_compact() => self.compact_tokens(chunk.piece),
            ChunkForm::Bare => self.spaced_tokens(chunk.piece, notes),
        }
    }

    /// Whether a run is a spelling of ε that no symbol has for its name.
    fn is_epsilon(&self, run: Piece<'_>) -> bool {
        is_epsilon(run.text) && !self.is_known(run.text)
    }
}
