//! The grammars of Python's Lark, alone or inside a program. The definitions of terminals only tell which there are.

mod assemble;
mod bodies;
mod file;
mod likeness;
mod parse;
mod resolve;
mod scan;
mod templates;
#[cfg(test)]
mod tests;

use super::formats::Format;
use super::{Fault, Piece, Reading};
use crate::wording::phrase;
use likeness::{grammar_in_python, likeness};

pub(crate) static FORMAT: Format = Format {
    name: "Lark",
    endings: &["lark"],
    likeness,
    read,
};

fn read(text: &str) -> Result<Reading, Fault> {
    let whole = Piece::whole(text);
    let in_python = grammar_in_python(whole);
    let mut file = parse::parse(in_python.unwrap_or(whole))?;
    if in_python.is_some() {
        file.skipped.add(phrase!("Python code"));
    }
    assemble::reading(file, text)
}
