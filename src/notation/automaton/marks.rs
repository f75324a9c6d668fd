//! The marks before a state that make it the start or accepting, and the heading of a table of such states.

use super::lexicon::CORNER_NOUNS;
use super::names;
use crate::notation::answers::paper::is_heading;
use crate::notation::{Fault, Piece};
use crate::wording::say;

const START_MARKS: &[&str] = &["-->", "->", "=>", "→", "⟶", "⇒", "➔", "▸", "▶", ">"];
const ACCEPTING_MARKS: &[&str] = &["<-", "←", "*"];
const BOTH_MARKS: &[&str] = &["<->", "↔"];

pub(super) fn has_mark(line: Piece<'_>) -> bool {
    let line = line.trim_start_by(|sign| "| \t\"".contains(sign));
    [START_MARKS, ACCEPTING_MARKS, BOTH_MARKS]
        .iter()
        .any(|marks| line.strip_any(marks).is_some())
}

/// Whether these words say what a table's rows and columns are, as "δ" and "state \ input" do.
pub(super) fn is_corner(text: &str) -> bool {
    is_heading(Piece::whole(&text.replace('\\', "/")), CORNER_NOUNS)
}

/// A mark at the very start of a table's first line makes that line a row. Further in, it is a symbol.
pub(super) fn refuse_missing_heading(first: Piece<'_>) -> Result<(), Fault> {
    if has_mark(first) && first.at == first.trim().at {
        return Err(first.trim().fault(say!(
            "a table starts with a line of symbols, and then has a row for each state, such as ->p q p"
        )));
    }
    Ok(())
}

/// A state's name, and what the marks around it say.
pub(super) struct MarkedName<'a> {
    pub name: Piece<'a>,
    pub starts: bool,
    pub accepts: bool,
}

impl<'a> MarkedName<'a> {
    pub fn of(label: Piece<'a>) -> Self {
        let mut marked = Self {
            name: label.trim(),
            starts: false,
            accepts: false,
        };
        while marked.take_a_mark() {}
        marked
    }

    /// Whether there was one. A mark with no name beside it is the name.
    fn take_a_mark(&mut self) -> bool {
        let name = self.name;
        let is_named = |rest: &Piece<'_>| !rest.trim().is_empty();
        let starred = name
            .strip_any(ACCEPTING_MARKS)
            .or(name.strip_suffix("*"))
            .or(name.inside("((", "))"))
            .or(name.strip_prefix("\\*"));
        let rest = if let Some(rest) = name.strip_any(BOTH_MARKS).filter(is_named) {
            self.starts = true;
            self.accepts = true;
            rest
        } else if let Some(rest) = name.strip_any(START_MARKS).filter(is_named) {
            self.starts = true;
            rest
        } else if let Some(rest) = starred.filter(is_named) {
            self.accepts = true;
            rest
        } else if let Some(rest) = name.strip_suffix(":").filter(is_named) {
            rest
        } else {
            return false;
        };
        self.name = rest.trim();
        true
    }

    /// A row may give a subset a short name: A = {1,2}.
    pub fn short_name(&self) -> Piece<'a> {
        match self.name.split_once(&["="]) {
            Some((short, set)) if !short.is_empty() && names::set_members(set).is_some() => short,
            _ => self.name,
        }
    }
}
