//! Regular expressions as textbooks and programmers write them, and as dotto prints them.
//!
//! A text is read in three stages. `scan` cuts it into tokens. `settle` and `braces` give one meaning to each sign
//! that could have two, by looking at the whole expression. `parse` builds the tree, with classes and counts written out.

mod braces;
mod class;
mod count;
mod doubts;
mod escapes;
mod lexicon;
mod parse;
pub(super) mod pattern;
mod print;
mod scan;
mod settle;
mod surroundings;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use print::{print, print_part, symbol, write_part};
pub(crate) use surroundings::opens_as_pattern;

use super::fault::Notes;
use super::markup::{Markup, Role};
use super::{Alphabet, Fault, Piece};
use crate::theory::regular::Expression;
use token::{ExpressionToken, Meaning};

/// Whose habits settle the signs that have two meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Habits {
    /// `+` may be union, a full stop concatenation and `{0,1}` a set, unless the text shows a programmer's habits.
    #[default]
    Textbook,
    /// `+` is one or more, a full stop is any symbol and `{0,1}` is a count.
    Programmer,
}

/// What the caller knows about an expression before it is read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ExpressionOptions<'a> {
    /// If given, there are no other symbols, those of several characters need no quotes, and ASCII stands in for ∪.
    pub known: Option<&'a Alphabet>,
    /// What a full stop and `[^…]` choose from. Without it they are refused.
    pub any_of: Option<&'a Alphabet>,
    pub habits: Habits,
}

impl<'a> ExpressionOptions<'a> {
    fn over(known: Option<&'a Alphabet>) -> Self {
        Self {
            known,
            any_of: known,
            habits: Habits::Textbook,
        }
    }

    fn knows(self, name: &str) -> bool {
        self.known.is_some_and(|known| known.find(name).is_some())
    }
}

/// Reads an expression over a known alphabet, or over whatever symbols it has.
pub(crate) fn read(
    text: Piece<'_>,
    known: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Expression, Fault> {
    read_with(text, ExpressionOptions::over(known), notes)
}

pub(crate) fn read_with(
    text: Piece<'_>,
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<Expression, Fault> {
    let tokens = settled_tokens(text, options, notes)?;
    parse::parse(&tokens, text.trim().end(), options, notes)
}

/// Reads a whole text that holds an expression, and marks its signs and symbols.
pub(super) fn read_marking(
    text: &str,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Expression, Fault> {
    let options = ExpressionOptions::default();
    let line = surroundings::expression_line(text, notes);
    let tokens = settled_tokens(line, options, notes)?;
    let expression = parse::parse(&tokens, line.trim().end(), options, notes)?;
    markup.cast(line.span(), Role::Sign);
    for token in tokens {
        if matches!(token.meaning, Meaning::Symbol(_) | Meaning::Class(_)) {
            markup.cast(token.piece.span(), Role::Terminal);
        }
    }
    Ok(expression)
}

/// The symbols of a text that is one class, such as `[a-z_]`.
pub(super) fn symbols_of_class(text: Piece<'_>) -> Result<Vec<String>, Fault> {
    let (class, _) = class::read(text)?;
    class.symbols(text, ExpressionOptions::default())
}

/// Whether a full stop stands for any symbol in this answer. Then one after it is no end of a sentence.
pub(crate) fn has_wildcard(text: Piece<'_>, known: &Alphabet) -> bool {
    let options = ExpressionOptions::over(Some(known));
    let Ok(tokens) = settled_tokens(text, options, &mut Notes::default()) else {
        return false;
    };
    tokens
        .iter()
        .any(|token| token.piece.text == "." && matches!(token.meaning, Meaning::Class(_)))
}

fn settled_tokens<'a>(
    text: Piece<'a>,
    mut options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<Vec<ExpressionToken<'a>>, Fault> {
    let mut text = text;
    if !options.knows("/")
        && let Some(inside) = surroundings::between_slashes(text, notes)?
    {
        text = inside;
        options.habits = Habits::Programmer;
    }
    let tokens = scan::scan(text, options)?;
    settle::settle(tokens, text, options, notes)
}
