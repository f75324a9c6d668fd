//! The words that are read in a table's first lines, in lower case.

/// A line above an LR table has one of these in it.
pub(super) const CAPTION_STEMS: &[&str] = &["action", "goto", "azion", "table"];
/// What the corner above a column of states may be.
pub(super) const STATE_CORNERS: &[&str] = &["δ", "delta", "q", "d"];
/// It opens the word for a state in English and in Italian.
pub(super) const STATE_STEM: &str = "stat";
