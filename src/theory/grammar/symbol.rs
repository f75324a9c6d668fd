//! The symbols of a grammar, by number.

use crate::theory::index::index_type;

index_type!(
    /// A terminal of one grammar, numbered in order of appearance. The end marker is the last.
    TerminalId
);
index_type!(
    /// A nonterminal of one grammar. The start symbol is the first.
    NonterminalId
);

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol of the words.
    Terminal(TerminalId),
    /// A symbol that productions rewrite.
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub(crate) fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    pub(crate) fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
