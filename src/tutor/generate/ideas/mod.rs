//! The idea that each level stands for, in the kinds of question whose subject is a grammar. docs/exercises.md lists them.

pub(in crate::tutor) mod rewriting;
pub(in crate::tutor) mod sets;
#[cfg(test)]
mod tests;
pub(in crate::tutor) mod trees;
pub(in crate::tutor) mod words;

use super::Aim;

/// Whether an exercise shows the idea of level 1, that of level 2, and that of level 3.
#[derive(Clone, Copy)]
pub(in crate::tutor) struct Ideas([bool; 3]);

impl Ideas {
    /// The idea of the level is among them. In a drill on a mistake, that mistake is the idea, and any will do.
    pub fn include_level(self, aim: &Aim) -> bool {
        aim.mistake.is_some() || self.0[aim.level - 1]
    }

    /// The idea of the level is the hardest of them.
    pub fn end_at_level(self, aim: &Aim) -> bool {
        let has_harder = self.0[aim.level..].contains(&true);
        aim.mistake.is_some() || (self.include_level(aim) && !has_harder)
    }
}
