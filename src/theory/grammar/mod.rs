//! Context-free grammars, and what can be computed or rewritten from the productions alone.

pub(crate) mod amendment;
pub(crate) mod attributes;
mod augmenting;
mod context_free;
mod draft;
pub(crate) mod extended;
pub(crate) mod layers;
pub(crate) mod opening;
mod passes;
mod repeating;
pub(crate) mod rewrite;
pub(crate) mod sets;
pub(crate) mod shape;
pub(crate) mod shortest;
mod symbol;
mod terminal_set;
pub(crate) mod tree;
pub(crate) mod unrestricted;
pub(crate) mod useful;

pub(crate) use augmenting::Augmenting;
pub(crate) use context_free::{Associativity, Precedence};
pub use context_free::{Grammar, Production, ProductionId};
pub(crate) use draft::Draft;
pub(crate) use repeating::Occurrence;
pub use symbol::{NonterminalId, Symbol, TerminalId};
pub(crate) use terminal_set::TerminalSet;
