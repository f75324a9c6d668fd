//! Yacc and Bison files. `scan` cuts a file into lexemes, `parse` finds its declarations and rules, `symbols` settles
//! which spellings are one token, and `assemble` makes the grammar.

mod assemble;
mod code;
mod declarations;
mod dialects;
mod likeness;
mod literal;
mod parse;
mod remarks;
mod scan;
mod settings;
mod symbols;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use settings::{Settings, TableType};
pub(crate) use write::write;

use super::formats::Format;
use super::{Fault, Reading};
use crate::theory::lr::bison::BisonRules;
use remarks::Remarks;
use rustc_hash::FxHashMap;

pub(crate) static FORMAT: Format = Format {
    name: "yacc",
    endings: &[
        "y", "yy", "ypp", "yxx", "y++", "ym", "yacc", "bison", "jison", "racc", "ry",
    ],
    likeness: likeness::likeness,
    read,
};

/// What a yacc file says beside its grammar.
#[derive(Clone, Debug)]
pub(crate) struct YaccAnnex {
    pub rules: BisonRules,
    pub settings: Settings,
    /// Bison stops at a fault that the reader only noted.
    pub is_refused: bool,
    /// Some rule has the token `error`.
    pub recovers: bool,
    /// How the file writes each terminal, by the terminal's name.
    pub spellings: FxHashMap<String, String>,
}

fn read(text: &str) -> Result<Reading, Fault> {
    if let Some(fault) = dialects::refusal(text) {
        return Err(fault);
    }
    let mut remarks = Remarks::default();
    let lexemes = scan::scan(text)?;
    let file = parse::parse(text, &lexemes, &mut remarks)?;
    assemble::assemble(text, file, remarks)
}
