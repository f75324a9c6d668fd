//! How far the marking has got, on one line of a terminal.

use crate::figure::Glyphs;
use crate::wording::say;
use std::io::{self, IsTerminal, Write};

pub(super) struct ProgressLine {
    total: usize,
    glyphs: Glyphs,
    is_terminal: bool,
    /// How many cells it now takes.
    width: usize,
}

impl ProgressLine {
    pub fn new(total: usize, glyphs: Glyphs) -> Self {
        Self {
            total,
            glyphs,
            is_terminal: io::stderr().is_terminal(),
            width: 0,
        }
    }

    pub fn show(&mut self, done: usize) {
        if !self.is_terminal {
            return;
        }
        let line = say!("Marked {done} of {total}", done, total = self.total).to_string();
        self.width = self.glyphs.width(&line);
        write(&self.glyphs.text(&line));
    }

    /// The rows may go to the same terminal, so this comes before each of them as well as at the end.
    pub fn wipe(&mut self) {
        if self.width > 0 {
            write(&format!("\r{}\r", " ".repeat(self.width)));
            self.width = 0;
        }
    }
}

/// The marks matter more than the progress, so a failure to show it is let pass.
fn write(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
