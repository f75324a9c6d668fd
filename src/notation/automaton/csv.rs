//! A transition table that a spreadsheet saved. Only the file's ending tells it from other text.

use super::read_marking;
use crate::notation::fault::Notes;
use crate::notation::formats::{Format, Likeness};
use crate::notation::markup::Markup;
use crate::notation::signs::ARROWS;
use crate::notation::table::{Separator, cells, content_lines};
use crate::notation::{Document, Fault, Piece, Reading};
use std::sync::Arc;

const SEPARATORS: [char; 3] = [',', ';', '\t'];

pub(crate) static FORMAT: Format = Format {
    name: "CSV",
    endings: &["csv", "tsv"],
    likeness,
    read,
};

/// Some line near the top has several cells, and none is a production.
fn likeness(text: &str) -> Likeness {
    const SAMPLE: usize = 4096;
    let top = Piece::whole(&text[..text.floor_char_boundary(SAMPLE)]);
    let mut likeness = Likeness::Unlike;
    for line in content_lines(top) {
        if let Some((head, _)) = line.split_once(ARROWS)
            && head.text.contains(char::is_alphanumeric)
            && !head.text.contains(SEPARATORS)
        {
            return Likeness::Unlike;
        }
        if SEPARATORS
            .iter()
            .any(|&sign| cells(line, Separator::Sign(sign)).len() > 1)
        {
            likeness = Likeness::Possible;
        }
    }
    likeness
}

fn read(text: &str) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    let mut markup = Markup::of(Piece::whole(text));
    let automaton = read_marking(Piece::whole(text), &mut notes, &mut markup)?;
    Ok(Reading {
        markup,
        ..Reading::new(Document::Automaton(Arc::new(automaton)), notes)
    })
}
