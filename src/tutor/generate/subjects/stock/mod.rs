//! Grammars such as an examiner sets: pieces of a programming language, put together from random choices of shape.
//!
//! A terminal is a word or a sign of ASCII. None is a brace, a bar, a slash or a dot, which answers use as notation.

mod brackets;
mod declarations;
mod expressions;
mod lists;
mod sketch;
mod statements;

use crate::theory::grammar::Grammar;
use crate::tutor::generate::Dice;
use sketch::Sketch;

/// What a grammar is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tutor) enum Family {
    Expressions,
    Lists,
    Declarations,
    Statements,
    Brackets,
}

impl Family {
    pub const ALL: [Self; 5] = [
        Self::Expressions,
        Self::Lists,
        Self::Declarations,
        Self::Statements,
        Self::Brackets,
    ];

    /// `empty_percent` is the chance of ε wherever it could stand. None if the choices needed more nonterminals.
    pub fn grammar(
        self,
        dice: &mut Dice,
        most_nonterminals: usize,
        empty_percent: usize,
    ) -> Option<Grammar> {
        let mut sketch = Sketch::new(dice, most_nonterminals, empty_percent);
        match self {
            Self::Expressions => expressions::compose(&mut sketch)?,
            Self::Lists => lists::compose(&mut sketch)?,
            Self::Declarations => declarations::compose(&mut sketch)?,
            Self::Statements => statements::compose(&mut sketch)?,
            Self::Brackets => brackets::compose(&mut sketch)?,
        }
        sketch.finish()
    }
}
