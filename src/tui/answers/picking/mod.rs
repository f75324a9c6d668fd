//! The widgets in which productions are picked by their numbers.

mod derivation_view;
mod derivations;
mod dial;
mod handles;
mod productions;
#[cfg(test)]
mod tests;
mod window;

pub(super) use derivations::DerivationPicker;
pub(super) use handles::HandlePicker;
pub(super) use productions::ProductionPicker;

use crate::theory::grammar::ProductionId;
use crate::wording::Span;

/// What a click picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Target {
    /// The symbol at this position of the last form.
    Symbol(usize),
    /// One of several trees.
    Tree(usize),
    Production(ProductionId),
}

/// The column of the mark's signs is there before any mark, so that nothing moves when one comes.
fn sign_or_space(sign: Option<Span>) -> Span {
    sign.unwrap_or_else(|| " ".into())
}
