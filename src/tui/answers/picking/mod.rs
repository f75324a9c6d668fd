//! The widgets in which productions or tokens are picked by their numbers.

mod derivation_view;
mod derivations;
mod dial;
mod handles;
mod productions;
mod tape;
#[cfg(test)]
mod tests;
mod window;

pub(super) use derivations::DerivationPicker;
pub(super) use handles::HandlePicker;
pub(super) use productions::ProductionPicker;
pub(super) use tape::TapeCutter;

use crate::theory::grammar::ProductionId;
use crate::wording::Span;

/// What a click picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Target {
    /// The symbol at this position of the last form, or of what is left of a tape.
    Symbol(usize),
    /// One of several trees.
    Tree(usize),
    Production(ProductionId),
    /// One of the names that a token can be given.
    Label(usize),
}

/// The column of the mark's signs is there before any mark, so that nothing moves when one comes.
fn sign_or_space(sign: Option<Span>) -> Span {
    sign.unwrap_or_else(|| " ".into())
}
