//! Parsers that are not LR, and the searches built on them.

pub(crate) mod comparison;
pub(crate) mod cyk;
pub(crate) mod earley;
pub(crate) mod ll1;
#[cfg(test)]
mod tests;
pub(crate) mod top_down;
pub(crate) mod words;
