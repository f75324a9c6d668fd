//! The notes on a yacc file.

use crate::notation::fault::Notes;
use crate::wording::Line;

#[derive(Debug, Default)]
pub(super) struct Remarks {
    pub notes: Notes,
    pub is_refused: bool,
}

impl Remarks {
    pub fn note(&mut self, sentence: Line) {
        self.notes.add(sentence);
    }

    /// Notes something at which Bison stops, although the grammar that is meant is plain.
    pub fn note_refusal(&mut self, sentence: Line) {
        self.is_refused = true;
        self.notes.add(sentence);
    }
}
