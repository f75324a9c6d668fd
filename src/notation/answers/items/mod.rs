//! Lists of items: one on each line, several on a line, or several of one head with bars between.

mod item;

use super::productions::Vocabulary;
use crate::notation::signs::{ARROWS, braced, is_name_char, shown};
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, TerminalSet};
use crate::theory::lr::item::Item;

pub(super) use item::terminals;

#[derive(Clone, Debug)]
pub(crate) struct TypedItem<'a> {
    /// There is at least one, and there are several where the dot is also a terminal.
    pub readings: Vec<Item>,
    pub lookaheads: Option<TerminalSet>,
    pub piece: Piece<'a>,
}

pub(crate) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedItem<'a>>, Fault> {
    let text = text.trim();
    let mut items = Vec::new();
    for line in content_lines(text.inside("{", "}").unwrap_or(text)) {
        items.extend(read_line(line.trim(), vocabulary)?);
    }
    Ok(items)
}

fn read_line<'a>(
    mut line: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedItem<'a>>, Fault> {
    let mut items = Vec::new();
    loop {
        // The rest is first tried as a whole, since an arrow or a bracket may be a terminal.
        let mut fault = match without_separator(line, vocabulary) {
            Ok(last) => {
                items.extend(last);
                return Ok(items);
            }
            Err(fault) => fault,
        };
        let mut next = None;
        for cut in starts_of_second_item(line) {
            match without_separator(line.before(cut).trim(), vocabulary) {
                Ok(first) => {
                    items.extend(first);
                    next = Some(line.after(cut));
                    break;
                }
                Err(in_first) => fault = in_first,
            }
        }
        line = next.ok_or(fault)?;
    }
}

/// The offsets at which the line's second item may start: at its head, or at a bracket before that.
fn starts_of_second_item(line: Piece<'_>) -> Vec<usize> {
    let mut starts = Vec::new();
    if let Some((_, after_arrow)) = line.split_once(ARROWS)
        && let Some((between, _)) = after_arrow.split_once(ARROWS)
    {
        let offset = between.at - line.at;
        let before_head = match between.text.rsplit_once('<') {
            Some((before, _)) if between.text.ends_with('>') => before,
            _ => between
                .text
                .trim_end_matches(|sign| is_name_char(sign) || sign == '\''),
        };
        starts.push(offset + before_head.len());
        if let Some(before) = before_head.trim_end().strip_suffix(['[', '(', '⟨', '<']) {
            starts.push(offset + before.len());
        }
    }
    // Pairs: (2, 1), (1, 0).
    if let Some(inside) = line.strip_prefix("(")
        && let Some(bracket) = inside.text.find('(')
    {
        starts.push(bracket + 1);
    }
    starts
}

/// What stands before the sign that separates it from the next item. That sign may be a terminal too.
fn without_separator<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedItem<'a>>, Fault> {
    let as_it_stands = alternatives(text, vocabulary);
    for separator in [",", ";", "|"] {
        if let Some(bare) = text.strip_suffix(separator)
            && let Ok(items) = alternatives(bare.trim(), vocabulary)
        {
            // In "A -> a ., ," the last comma is the lookahead.
            let is_lookahead = bare.trim().text.ends_with([',', '/']) && as_it_stands.is_ok();
            if !is_lookahead {
                return Ok(items);
            }
        }
    }
    as_it_stands
}

/// One item, or several of one head with bars between. Lookaheads after the last are those of all that have none.
fn alternatives<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Result<Vec<TypedItem<'a>>, Fault> {
    let fault = match item::read(text, None, vocabulary) {
        Ok(item) => return Ok(vec![item]),
        Err(fault) => fault,
    };
    let Some((head, _)) = item::head(text, vocabulary) else {
        return Err(fault);
    };
    let mut items = Vec::new();
    for alternative in text.split(|sign| sign == '|') {
        match item::read(alternative.trim(), Some(head), vocabulary) {
            Ok(item) => items.push(item),
            Err(_) => return Err(fault),
        }
    }
    let shared = items.last().and_then(|last| last.lookaheads.clone());
    for item in &mut items {
        if item.lookaheads.is_none() {
            item.lookaheads.clone_from(&shared);
        }
    }
    Ok(items)
}

pub(crate) fn print(grammar: &Grammar, item: Item, lookaheads: Option<&TerminalSet>) -> String {
    let mut body = Vec::new();
    for &symbol in grammar.body(item.production) {
        body.push(shown(grammar.name(symbol)));
    }
    body.insert(item.dot(), "•".to_owned());
    let head = shown(grammar.name(grammar.head(item.production)));
    let core = format!("{head} → {}", body.join(" "));
    match lookaheads {
        Some(set) => format!("{core}, {}", braced(grammar.spell(set.iter()))),
        None => core,
    }
}
