//! Lines that say something about the symbols: `%token`, `%start`, `%left`, and `T = {a, b}` as on a sheet.

mod directives;
mod sheet;
mod tuple;

pub(crate) use directives::associativity;

use super::heads::Heads;
use super::{Context, Purpose};
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{is_epsilon, unquote};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Precedence;
use crate::wording::say;
use indexmap::IndexSet;
use std::ops::Range;
use tuple::Tuple;

#[derive(Debug, Default)]
pub(super) struct Declarations {
    pub tokens: IndexSet<String>,
    pub start: Option<NamedStart>,
    pub levels: Vec<Precedence>,
    /// Where each level is declared.
    pub level_places: Vec<Range<usize>>,
    tuple: Option<Tuple>,
}

#[derive(Clone, Debug)]
pub(super) struct NamedStart {
    name: String,
    span: Range<usize>,
}

impl NamedStart {
    fn new(written: Piece<'_>) -> Self {
        Self {
            name: written.inside("<", ">").unwrap_or(written).text.to_owned(),
            span: written.span(),
        }
    }
}

impl Declarations {
    pub fn has_tuple(&self) -> bool {
        self.tuple.is_some()
    }

    /// Adds what can be told only when the heads are known.
    pub fn settle(&mut self, heads: &Heads, context: Context<'_>, notes: &mut Notes) {
        let mut terminals = context.given_terminals.to_vec();
        if let Some(tuple) = self.tuple.take() {
            terminals.extend(
                tuple
                    .terminals(heads)
                    .filter(|name| !is_epsilon(name))
                    .cloned(),
            );
            if let Some(start) = tuple.start.filter(|_| self.start.is_none()) {
                self.start_as_in_tuple(start, heads, context, notes);
            }
        }
        terminals.retain(|name| !heads.contains(name));
        self.tokens.extend(terminals);
    }

    /// The S of `(V, T, P, S)` may be only the usual letter for the start symbol.
    fn start_as_in_tuple(
        &mut self,
        start: NamedStart,
        heads: &Heads,
        context: Context<'_>,
        notes: &mut Notes,
    ) {
        if heads.contains(&start.name) {
            self.start = Some(start);
            return;
        }
        let note = say!(
            "{name} heads no production, so the start symbol is the first head, {first}.",
            name = cited(&start.name),
            first = cited(heads.first())
        );
        notes.add_at(context.text, start.span.start, note);
    }

    pub fn start_among<'a>(&'a self, heads: &'a Heads) -> Result<&'a str, Fault> {
        let Some(start) = &self.start else {
            return Ok(heads.first());
        };
        if heads.contains(&start.name) {
            return Ok(&start.name);
        }
        let message = say!(
            "the start symbol {name} heads no production",
            name = cited(&start.name)
        );
        Err(Fault {
            message: message.into(),
            span: start.span.clone(),
        })
    }
}

/// A line that the productions make needless is skipped, except in an answer. Returns whether it was.
fn skip_needless(line: Piece<'_>, context: Context<'_>, notes: &mut Notes) -> bool {
    if context.purpose == Purpose::Answer {
        return false;
    }
    let note = say!(
        "{line} was skipped: the productions say as much.",
        line = cited(line.text)
    );
    notes.add_at(context.text, line.at, note);
    true
}

/// The names in a list with spaces between them. Each may be in quotes, or have a comma after it.
fn names(list: Piece<'_>) -> Vec<String> {
    let mut names = Vec::new();
    let mut rest = list.trim();
    while !rest.is_empty() {
        let (name, after) = unquote(rest).unwrap_or_else(|| bare_name(rest));
        if !name.is_empty() {
            names.push(name);
        }
        rest = after.trim();
    }
    names
}

fn bare_name(list: Piece<'_>) -> (String, Piece<'_>) {
    let (word, after) = list.take_while(|sign| !sign.is_whitespace());
    let name = word.text.strip_suffix(',').filter(|name| !name.is_empty());
    (name.unwrap_or(word.text).to_owned(), after)
}

/// The names in a list with commas or spaces between them.
fn members(list: Piece<'_>) -> Vec<String> {
    list.split(|sign| sign == ',').flat_map(names).collect()
}

/// The braces that open a text, with all that is in them.
fn braced(text: Piece<'_>) -> Option<Piece<'_>> {
    text.strip_prefix("{")?;
    let mut depth = 0;
    for (offset, sign) in text.text.char_indices() {
        match sign {
            '{' => depth += 1,
            '}' if depth == 1 => return Some(text.before(offset + 1)),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}
