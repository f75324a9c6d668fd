//! Putting the lesson's advice on a conflict into the text.

use super::Workbench;
use crate::lesson::lr::advice::Advice;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Menu;
use crate::wording::{Line, Tone, say, text};

/// Advice, and the whole text as it is once that is followed.
pub(super) struct Offer {
    pub advice: Advice,
    pub text: String,
}

fn entry(Offer { advice, .. }: &Offer) -> Line {
    let mut entry = advice.meaning.clone();
    if advice.lost_word.is_some() {
        entry.add_sentence(say!("Words are lost.").toned(Tone::Conflict));
    }
    let lines = Line::joined(advice.lines.clone(), "; ");
    text![entry, "  ", lines.toned(Tone::Dim)]
}

impl Workbench {
    pub(super) fn ask_settlement(&self, context: &mut Context) {
        let entries = self.offers.iter().map(entry);
        context.open(Menu::new(
            say!("Settle a conflict"),
            Command::Settle,
            entries,
        ));
    }

    pub(super) fn settle(&mut self, picked: usize, context: &mut Context) {
        let Some(Offer { advice, text }) = self.offers.get(picked) else {
            return;
        };
        context.say(advice.meaning.clone().then(advice.consequences.clone()));

        // The cursor goes to the first line that changes, which brings it into sight.
        let pairs = self.editor.lines().iter().zip(text.lines());
        let unchanged = pairs.take_while(|(old, new)| old == new).count();
        self.editor.replace(text);
        self.editor.go_to(unchanged, 0);
        self.edited(context);
        self.has_settled = true;
    }
}
