//! How far long work has got, on one line of a terminal.

use crate::figure::Glyphs;
use crate::theory::limits::Limits;
use crate::wording::{Line, say};
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub(super) struct ProgressLine {
    glyphs: Glyphs,
    is_terminal: bool,
    /// How many cells it now takes.
    width: usize,
}

impl ProgressLine {
    pub fn new(glyphs: Glyphs) -> Self {
        Self {
            glyphs,
            is_terminal: io::stderr().is_terminal(),
            width: 0,
        }
    }

    pub fn show(&mut self, line: &Line) {
        if !self.is_terminal {
            return;
        }
        self.wipe();
        let line = line.to_string();
        self.width = self.glyphs.width(&line);
        write(&self.glyphs.text(&line));
    }

    /// The results may go to the same terminal, so this comes before each of them as well as at the end.
    pub fn wipe(&mut self) {
        if self.width > 0 {
            write(&format!("\r{}\r", " ".repeat(self.width)));
            self.width = 0;
        }
    }
}

/// The result matters more than the progress, so a failure to show it is let pass.
fn write(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Does the work, and on a terminal says meanwhile how many states it has made.
pub(super) fn counting_states<T>(limits: &Limits, glyphs: Glyphs, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, finished) = channel();
    std::thread::scope(|scope| {
        scope.spawn(move || report_until(&finished, limits, glyphs));
        let outcome = work();
        // Closing the channel ends the reports.
        drop(working);
        outcome
    })
}

fn report_until(finished: &Receiver<()>, limits: &Limits, glyphs: Glyphs) {
    const PAUSE: Duration = Duration::from_millis(300);
    let started = Instant::now();
    let mut progress = ProgressLine::new(glyphs);
    while finished.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout) {
        progress.show(&say!(
            "working: {seconds} s, {states} states",
            seconds = started.elapsed().as_secs().to_string(),
            states = limits.progress().to_string()
        ));
    }
    progress.wipe();
}
