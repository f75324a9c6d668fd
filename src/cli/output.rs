//! Standard output: coloured only on a terminal.

use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::figure::terminal::TextPage;
use crate::lesson::export::Target;
use crate::notation::fault::{harmless, is_control};
use serde_json::Value;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

const WIDTH: usize = 100;

pub(super) fn out() -> BufWriter<StdoutLock<'static>> {
    BufWriter::new(io::stdout().lock())
}

pub(super) fn text_page(glyphs: Glyphs) -> TextPage<BufWriter<StdoutLock<'static>>> {
    let is_terminal = io::stdout().is_terminal();
    let columns = is_terminal
        .then(crossterm::terminal::size)
        .and_then(Result::ok)
        .filter(|&(columns, _)| columns >= 40);
    let width = columns.map_or(WIDTH, |(columns, _)| usize::from(columns).min(140));
    TextPage {
        out: out(),
        glyphs,
        colour: is_terminal && super::colour_is_welcome(),
        width,
    }
}

pub(super) fn page(format: &str, glyphs: Glyphs) -> io::Result<Box<dyn Page>> {
    match Target::named(format) {
        Some(Target::Text) => Ok(Box::new(text_page(glyphs))),
        target => target
            .and_then(|target| target.page(out()))
            .ok_or_else(|| io::Error::other(format!("{format} is no format for a page"))),
    }
}

/// They go to standard error, so that what is printed stays one file.
pub(super) fn notes(notes: &[String]) {
    notes
        .iter()
        .for_each(|note| _ = writeln!(io::stderr(), "note: {}", harmless(note)));
}

pub(super) fn print(text: &str) -> io::Result<()> {
    let mut out = out();
    out.write_all(text.as_bytes())?;
    out.flush()
}

/// One line.
pub(super) fn json(value: &Value, glyphs: Glyphs) -> io::Result<()> {
    print(&(json_text(value, glyphs) + "\n"))
}

/// Escapes keep it exact, under `--ascii` too.
pub(super) fn json_text(value: &Value, glyphs: Glyphs) -> String {
    let mut escaped = String::new();
    for sign in value.to_string().chars() {
        match is_control(sign) || (glyphs == Glyphs::Ascii && !sign.is_ascii()) {
            true => escaped.extend(
                sign.encode_utf16(&mut [0; 2])
                    .iter()
                    .map(|unit| format!("\\u{unit:04x}")),
            ),
            false => escaped.push(sign),
        }
    }
    escaped
}
