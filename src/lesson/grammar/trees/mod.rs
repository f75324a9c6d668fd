//! Parse trees and derivations as figures.

mod chapter;
mod derivations;
mod drawing;

pub(crate) use chapter::{TreesChapter, WhichTrees};
pub(crate) use derivations::derivation;
pub(super) use derivations::{form_block, quoted_word};
pub(super) use drawing::growing;
pub(crate) use drawing::{draw_growing_tree, draw_tree, tree_panel, trees};
