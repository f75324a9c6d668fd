//! The grammar itself. It always carries production 0, S' → S, and the end marker, but lists neither.

use super::{Augmenting, NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::theory::Word;
use crate::theory::index::index_type;
use indexmap::IndexSet;

index_type!(
    /// A production's number: from 1 as written, and 0 for S' → S.
    ProductionId
);

impl ProductionId {
    pub(crate) const AUGMENTED: Self = Self::new(0);
}

/// One alternative: head → body.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Production {
    /// The nonterminal that is rewritten.
    pub head: NonterminalId,
    /// What it becomes; empty for ε.
    pub body: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two in a row are an error.
    Forbidden,
    /// `%precedence`: a level only.
    Unstated,
}

/// One `%left`, `%right` or `%nonassoc` line. Later lines have higher levels and bind tighter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub associativity: Associativity,
    pub names: Vec<String>,
}

/// A context-free grammar. No two of its symbols share a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(super) terminals: IndexSet<String>,
    pub(super) nonterminals: IndexSet<String>,
    pub(super) productions: Vec<Production>,
    pub(super) alternatives: Vec<Vec<ProductionId>>,
    pub(super) levels: Vec<Precedence>,
    /// The names given with `%prec`, by production.
    pub(super) ranked_as: Vec<Option<String>>,
    pub(super) augmenting: Augmenting,
}

impl Grammar {
    /// The start symbol.
    pub fn start(&self) -> NonterminalId {
        NonterminalId::new(0)
    }

    /// The end marker, `$`.
    pub fn end(&self) -> TerminalId {
        TerminalId::new(self.terminals.len() - 1)
    }

    /// The terminals, without the end marker.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.terminals.len() - 1).map(TerminalId::new)
    }

    /// The terminals, then the end marker.
    pub(crate) fn lookaheads(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    /// The nonterminals, without the added start symbol.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.nonterminals.len() - 1).map(NonterminalId::new)
    }

    /// The columns of an LR table: terminals, the end marker, nonterminals.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Symbol> + use<> {
        self.lookaheads()
            .map(Symbol::from)
            .chain(self.nonterminals().map(Symbol::from))
    }

    /// The productions as written, without S' → S.
    pub fn productions(&self) -> impl Iterator<Item = (ProductionId, &Production)> + Clone {
        self.augmented_productions().skip(1)
    }

    pub(crate) fn augmented_productions(
        &self,
    ) -> impl Iterator<Item = (ProductionId, &Production)> + Clone {
        self.productions
            .iter()
            .enumerate()
            .map(|(index, production)| (ProductionId::new(index), production))
    }

    pub(crate) fn production_count(&self) -> usize {
        self.productions.len() - 1
    }

    /// The production with this number.
    ///
    /// # Panics
    /// If the number is from another grammar and too large for this one.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    pub(crate) fn body(&self, id: ProductionId) -> &[Symbol] {
        &self.productions[id.index()].body
    }

    pub(crate) fn head(&self, id: ProductionId) -> NonterminalId {
        self.productions[id.index()].head
    }

    pub(crate) fn alternatives(&self, head: NonterminalId) -> &[ProductionId] {
        &self.alternatives[head.index()]
    }

    /// A symbol's name, without quotes or angle brackets.
    ///
    /// # Panics
    /// If the symbol is from another grammar and this one has fewer.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    /// The symbol with this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        if let Some(index) = self.terminals.get_index_of(name) {
            return Some(TerminalId::new(index).into());
        }
        let index = self.nonterminals.get_index_of(name)?;
        Some(NonterminalId::new(index).into())
    }

    /// The names of these symbols.
    pub(crate) fn spell<S: Into<Symbol>>(&self, symbols: impl IntoIterator<Item = S>) -> Word {
        symbols
            .into_iter()
            .map(|symbol| self.name(symbol).to_owned())
            .collect()
    }

    /// The word as terminals, unless it has a symbol that this grammar lacks.
    pub(crate) fn terminals_of(&self, word: &[String]) -> Option<Vec<TerminalId>> {
        let mut terminals = Vec::with_capacity(word.len());
        for name in word {
            let terminal = self.symbol(name)?.terminal()?;
            if terminal == self.end() {
                return None;
            }
            terminals.push(terminal);
        }
        Some(terminals)
    }

    /// The empty set, with room for every terminal of this grammar.
    pub(crate) fn no_terminals(&self) -> TerminalSet {
        TerminalSet::with_capacity(self.terminals.len())
    }

    /// One value for each nonterminal, the added start symbol included.
    pub(crate) fn per_nonterminal<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.nonterminals.len()]
    }

    /// Where a symbol stands in a list of all terminals, then all nonterminals.
    pub(crate) fn slot(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminals.len() + nonterminal.index(),
        }
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.terminals.len() + self.nonterminals.len()
    }

    /// For each nonterminal, the productions in whose body it stands.
    pub(crate) fn uses(&self) -> Vec<Vec<ProductionId>> {
        let mut uses = self.per_nonterminal(Vec::new());
        for (id, production) in self.augmented_productions() {
            for symbol in &production.body {
                let Some(used) = symbol.nonterminal() else {
                    continue;
                };
                // A body that has the nonterminal twice is still listed once.
                if uses[used.index()].last() != Some(&id) {
                    uses[used.index()].push(id);
                }
            }
        }
        uses
    }

    /// The precedence declarations, the loosest first.
    pub(crate) fn levels(&self) -> &[Precedence] {
        &self.levels
    }

    /// The name whose precedence this production was given with `%prec`.
    pub(crate) fn ranked_as(&self, id: ProductionId) -> Option<&str> {
        self.ranked_as[id.index()].as_deref()
    }
}
