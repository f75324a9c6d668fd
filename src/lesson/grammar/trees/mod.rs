//! Parse trees and derivations as figures.

pub(crate) mod blackboard;
mod chapter;
mod derivations;
pub(super) mod descent;
mod drawing;

pub(crate) use chapter::{TreesAsGiven, TreesChapter, WhichTrees};
pub(crate) use derivations::derivation;
pub(super) use derivations::form_block;
pub(crate) use drawing::{NodeLook, draw_forest, draw_tree, tree_panel};
