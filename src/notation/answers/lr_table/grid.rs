//! An LR table in rows and columns. Its action and goto parts may stand side by side, or one after the other.

use super::WrittenRow;
use super::lexicon::{NOUNS, PARTS};
use crate::notation::answers::actions;
use crate::notation::answers::paper::{Plain, plain_word};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::table::{self, Separator};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;

fn is_in(word: Piece<'_>, list: &str) -> bool {
    list.split(' ')
        .any(|known| known.eq_ignore_ascii_case(word.text))
}

fn words(text: Piece<'_>) -> Vec<Piece<'_>> {
    let runs = text.split(|sign| !sign.is_alphabetic());
    runs.filter(|word| !word.is_empty()).collect()
}

/// The first word that does not belong in a caption or a corner.
fn stray_word(text: Piece<'_>) -> Option<Piece<'_>> {
    words(text).into_iter().find(|&word| {
        let is_plain = matches!(plain_word(word), Some((Plain::Filler | Plain::And, _)));
        word.text.chars().count() > 2 && !is_plain && !is_in(word, PARTS) && !is_in(word, NOUNS)
    })
}

fn fields(line: Piece<'_>) -> Vec<Piece<'_>> {
    let fields = line.split(|sign| sign.is_whitespace() || "|,;".contains(sign));
    fields.filter(|field| !field.is_empty()).collect()
}

/// A line such as "STATE | ACTION | GOTO" or "The SLR(1) table".
pub(super) fn is_caption(line: Piece<'_>, vocabulary: &Vocabulary) -> bool {
    let names_a_cell = |field: &Piece<'_>| {
        vocabulary.symbol(field.text).is_some()
            || field.text.contains(['[', '='])
            || field.text.contains(char::is_numeric) && !field.text.to_lowercase().contains("lr")
    };
    words(line).iter().any(|&word| is_in(word, PARTS))
        && stray_word(line).is_none()
        && !fields(line).iter().any(names_a_cell)
}

/// Whether a line opens the goto part, under a heading that has no nonterminal.
fn opens_the_goto_part(line: Piece<'_>, heading: Piece<'_>, vocabulary: &Vocabulary) -> bool {
    let is_nonterminal =
        |field: &Piece<'_>| matches!(vocabulary.symbol(field.text), Some(Symbol::Nonterminal(_)));
    let is_allowed =
        |field: &Piece<'_>| is_nonterminal(field) || is_in(*field, PARTS) || is_in(*field, NOUNS);
    let names = fields(line);
    names.iter().any(is_nonterminal)
        && names.iter().all(is_allowed)
        && !fields(heading).iter().any(is_nonterminal)
}

pub(super) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<WrittenRow<'a>>, Fault> {
    let mut rows = Vec::new();
    let mut part: Vec<Piece<'a>> = Vec::new();
    for line in table::content_lines(text) {
        let is_caption = is_caption(line, vocabulary);
        if let Some(&heading) = part.first()
            && (is_caption || opens_the_goto_part(line, heading, vocabulary))
        {
            rows.extend(read_part(&part, vocabulary)?);
            part.clear();
        }
        if !is_caption {
            part.push(line);
        }
    }
    if !part.is_empty() || rows.is_empty() {
        rows.extend(read_part(&part, vocabulary)?);
    }
    Ok(rows)
}

/// A heading, and the rows under it.
fn read_part<'a>(
    lines: &[Piece<'a>],
    vocabulary: &Vocabulary,
) -> Result<Vec<WrittenRow<'a>>, Fault> {
    let grammar = &vocabulary.grammar;
    let added_start = format!("{}'", grammar.name(grammar.start()));
    let is_column = |name: &str| vocabulary.symbol(name).is_some() || name == added_start;
    let table = table::read(lines, table::ColumnNames::Known, is_column)?;

    if let (Some(top), Some(first)) = (lines.first(), table.headings.first())
        && let Some(corner) = lines.iter().find(|line| line.span().contains(&first.at))
    {
        let corner = corner.before(first.at - corner.at);
        let mut stray = stray_word(corner);
        if top.at < corner.at {
            stray = stray_word(*top).or(stray);
        }
        if let Some(word) = stray {
            return Err(not_a_column(word));
        }
    }

    let mut rows = Vec::new();
    for row in &table.rows {
        let mut cells = Vec::new();
        for (&heading, &cell) in table.headings.iter().zip(&row.cells) {
            // Nothing moves on the added start symbol, so its column can only be empty.
            if let Some(symbol) = vocabulary.symbol(heading.text) {
                cells.push((symbol, cell));
            } else if heading.text != added_start || !is_unfilled(cell, vocabulary) {
                return Err(not_a_column(heading));
            }
        }
        rows.push(WrittenRow {
            label: row.label,
            cells,
        });
    }
    Ok(rows)
}

fn is_unfilled(cell: Piece<'_>, vocabulary: &Vocabulary) -> bool {
    actions::read(cell, false, vocabulary).is_ok_and(|actions| actions.is_empty())
}

fn not_a_column(name: Piece<'_>) -> Fault {
    name.fault(say!(
        "{name} is not a column of this table",
        name = cited(name.text)
    ))
}

/// A line of symbols over a line of just as many cells.
pub(super) fn without_a_label<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Option<WrittenRow<'a>> {
    let mut lines = table::content_lines(text);
    lines.retain(|&line| !is_caption(line, vocabulary));
    for separator in [
        Separator::Sign('|'),
        Separator::Sign('\t'),
        Separator::Space,
    ] {
        let split = table::framed(&lines, separator);
        let [headings, cells] = &split[..] else {
            return None;
        };
        let symbols: Option<Vec<Symbol>> = headings
            .iter()
            .map(|heading| vocabulary.symbol(heading.text))
            .collect();
        // With spaces alone, a label stands to the left of the first column.
        let indent = |line: Piece<'_>| line.trim().at - line.at;
        let has_label = separator == Separator::Space && indent(lines[1]) < indent(lines[0]);
        if let Some(symbols) = symbols
            && symbols.len() > 1
            && symbols.len() == cells.len()
            && !has_label
            && actions::read(cells[0], false, vocabulary).is_ok()
        {
            return Some(WrittenRow {
                label: lines[1].before(0),
                cells: symbols.into_iter().zip(cells.iter().copied()).collect(),
            });
        }
    }
    None
}
