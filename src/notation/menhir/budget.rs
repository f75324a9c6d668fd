//! A bound on what instances and inlining may make of a text, since either can grow exponentially.

use crate::notation::Fault;
use crate::wording::say;
use std::ops::Range;

/// What a symbol costs beside the bytes of its name.
const SYMBOL_COST: usize = 8;

pub(super) struct Budget {
    left: usize,
}

impl Budget {
    /// Enough for the text as it is written, and for some hundred thousand symbols more.
    pub fn for_text(text: &str) -> Self {
        Self {
            left: (8 << 20) + SYMBOL_COST * text.len(),
        }
    }

    /// Pays for one more occurrence of a symbol, which the text at this place asks for.
    pub fn spend(&mut self, name: &str, place: &Range<usize>) -> Result<(), Fault> {
        let Some(left) = self.left.checked_sub(SYMBOL_COST + name.len()) else {
            return Err(Fault {
                message: say!(
                    "the grammar becomes too large when its %inline rules and its rules with parameters are expanded"
                )
                .into(),
                span: place.clone(),
            });
        };
        self.left = left;
        Ok(())
    }
}
