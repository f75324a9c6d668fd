//! The words that are read in these answers, in English and Italian.

/// How a model answer says that there is none.
pub(crate) const NO_DERIVATION: &str = "not in the language";
