//! The words that may stand between the members of a set.

pub(super) const AND: &str = "and";

/// It could also be a symbol that the exercise lacks.
pub(super) const ITALIAN_AND: &str = "e";
