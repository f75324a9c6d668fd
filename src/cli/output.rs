//! Standard output: coloured only on a terminal.

use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::figure::terminal::TextPage;
use crate::lesson::export::Target;
use crate::notation::fault::{harmless, is_control};
use crate::wording::say;
use serde_json::Value;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

const WIDTH: usize = 100;

pub(super) fn out() -> BufWriter<StdoutLock<'static>> {
    BufWriter::new(io::stdout().lock())
}

pub(super) fn text_page(glyphs: Glyphs) -> TextPage<BufWriter<StdoutLock<'static>>> {
    let is_terminal = io::stdout().is_terminal();
    TextPage {
        out: out(),
        glyphs,
        colour: is_terminal && super::colour_is_welcome(),
        width: if is_terminal { terminal_width() } else { WIDTH },
    }
}

/// A very narrow terminal is taken for one that does not know its size, and very long lines are hard to read.
fn terminal_width() -> usize {
    match crossterm::terminal::size() {
        Ok((columns, _)) if columns >= 40 => usize::from(columns).min(140),
        Ok(_) | Err(_) => WIDTH,
    }
}

pub(super) fn page(target: Target, glyphs: Glyphs) -> io::Result<Box<dyn Page>> {
    if target == Target::Text {
        return Ok(Box::new(text_page(glyphs)));
    }
    let no_page = || io::Error::other(say!("this format cannot hold a page").to_string());
    target.page(out()).ok_or_else(no_page)
}

/// They go to standard error, so that what is printed stays one file.
pub(super) fn notes(notes: &[String]) {
    for note in notes {
        // There is nowhere left to report a failure to write.
        let _ = writeln!(
            io::stderr(),
            "{}",
            say!("note: {note}", note = harmless(note))
        );
    }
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
        if is_control(sign) || (glyphs == Glyphs::Ascii && !sign.is_ascii()) {
            for unit in sign.encode_utf16(&mut [0; 2]) {
                escaped += &format!("\\u{unit:04x}");
            }
        } else {
            escaped.push(sign);
        }
    }
    escaped
}
