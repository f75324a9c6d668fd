//! The parts of a generator's file that leave its grammar as it is. One note names them all.

use super::fault::{Notes, cited};
use crate::wording::{Phrase, say};
use indexmap::IndexSet;

#[derive(Default)]
pub(super) struct Skipped(IndexSet<String>);

impl Skipped {
    pub fn add(&mut self, part: Phrase) {
        self.0.insert(part.into());
    }

    pub fn tell(self, notes: &mut Notes) {
        if self.0.is_empty() {
            return;
        }
        let parts = Vec::from_iter(self.0).join(", ");
        notes.add(say!(
            "These parts of the file do not change the grammar, and were skipped: {parts}.",
            parts
        ));
    }
}

/// The first few names, for a note.
pub(super) fn some_of<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 6;
    let mut listed = Vec::new();
    for name in names {
        if listed.len() == LISTED {
            listed.push("…".to_owned());
            break;
        }
        listed.push(cited(name));
    }
    listed.join(", ")
}
