//! Whether a grammar is compact or spaced.

use super::Splitter;
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::grammar::left_sides::LeftSides;
use crate::notation::signs::{is_capital, is_epsilon, is_lettered};
use crate::wording::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spacing {
    /// As in `S -> aSb`.
    Compact,
    /// As in `Stmt -> if Expr then Stmt`.
    Spaced,
}

impl Splitter<'_> {
    pub(super) fn spacing_of(&self, sides: &[&Alternative<'_>], notes: &mut Notes) -> Spacing {
        let runs = || sides.iter().flat_map(|side| side.bare());
        let is_short = |head: &str| is_capital(head) || is_lettered(head);
        if self.heads.left_sides == LeftSides::Words || !self.heads.names().all(is_short) {
            return Spacing::Spaced;
        }
        if !self.heads.names().all(is_capital) {
            let is_glued = runs().any(|run| self.glues_lettered_heads(run));
            return if is_glued {
                Spacing::Compact
            } else {
                Spacing::Spaced
            };
        }
        if self.heads.has_glued_side || !sides.iter().any(|side| side.has_space()) {
            return Spacing::Compact;
        }

        // Some alternatives have spaces, but one head that is glued to something outweighs them.
        let mut token_names = Vec::new();
        for run in runs().filter(|&run| self.holds_head(run)) {
            if !self.is_token_name(run.text) {
                return Spacing::Compact;
            }
            token_names.push(run);
        }
        for name in token_names {
            notes.add(say!(
                "{name} was read as one terminal. If it is several symbols, space them.",
                name = cited(name.text)
            ));
        }
        Spacing::Spaced
    }

    /// As `XaXb` does, where Xa and Xb are heads.
    fn glues_lettered_heads(&self, run: Piece<'_>) -> bool {
        let Ok(names) = self.known.split(run) else {
            return false;
        };
        names.len() > 1
            && names.iter().all(|name| self.heads.contains(name))
            && names.iter().any(|name| is_lettered(name))
    }

    /// Whether a head is only a part of this run.
    fn holds_head(&self, run: Piece<'_>) -> bool {
        if self.is_known(run.text) || is_capital(run.text) || is_epsilon(run.text) {
            return false;
        }
        run.text.char_indices().any(|(offset, _)| {
            let mut openings = self.known.openings(run.after(offset));
            openings.any(|(name, _)| self.heads.contains(name))
        })
    }

    /// TRUE holds an E, but its other capitals head nothing: it is a token's name.
    fn is_token_name(&self, run: &str) -> bool {
        let strangers = run
            .chars()
            .filter(|sign| !self.heads.contains(&sign.to_string()));
        run.chars().all(|sign| sign.is_uppercase() || sign == '_') && strangers.count() >= 2
    }
}
