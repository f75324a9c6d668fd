//! Telling the student that a text has another version, in the workbench and in an exercise alike.

use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::wording::say;

/// What a screen knows of the other versions of the text that it edits.
#[derive(Default)]
pub(super) struct Versions {
    are_kept: bool,
}

impl Versions {
    pub fn are_kept(&self) -> bool {
        self.are_kept
    }

    /// Looks at the draft with this key, and says what is new.
    pub fn watch(&mut self, draft: &str, context: &mut Context) {
        let were_kept = self.are_kept;
        let is_written_elsewhere = context.store.is_written_elsewhere(draft);
        self.are_kept = context.store.has_other_versions(draft);

        let key = Command::OtherVersion.key_while_typing();
        let message = if is_written_elsewhere {
            say!(
                "Another dotto window has changed this text. While you edit, {key} swaps its version in.",
                key
            )
        } else if self.are_kept && !were_kept {
            say!(
                "Another version of this text was kept. While you edit, {key} swaps it in.",
                key
            )
        } else {
            return;
        };
        // The other window saves as its user types, and once is enough to hear of it.
        if !context.messages.contains(&message) {
            context.say(message);
        }
    }
}
