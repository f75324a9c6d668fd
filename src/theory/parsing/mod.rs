//! Parsers that are not LR, and the searches built on them.

pub(crate) mod ll1;
