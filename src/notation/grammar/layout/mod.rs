//! From lines to rules: which lines start a rule, which go on with one, and which are skipped.

mod arrows;
mod comments;
mod endings;
mod lines;
mod openings;
mod shared_lines;
mod stand_ins;
mod terminators;

pub(super) use arrows::{ArrowStyle, find_arrow};
pub(crate) use arrows::{has_strong_arrow, has_weak_arrow};
pub(crate) use comments::content_lines;
pub(super) use openings::is_title;
pub(crate) use stand_ins::has_stand_in_arrows;
pub(super) use stand_ins::stray_stand_in_rule;

use super::Context;
use super::declarations::Declarations;
use crate::notation::fault::Notes;
use crate::notation::{Fault, Piece};

#[derive(Clone, Debug)]
pub(super) struct Rule<'a> {
    pub head: Piece<'a>,
    pub arrow: Piece<'a>,
    /// The text after the arrow, a piece for each line. There is at least one.
    pub body: Vec<Piece<'a>>,
    /// False if another rule follows on its line; the sign between them is gone already.
    ends_line: bool,
}

impl<'a> Rule<'a> {
    /// The rule that a line is, if this stretch of it is the arrow.
    fn around(arrow: Piece<'a>, line: Piece<'a>) -> Self {
        let head = line.before(arrow.at - line.at).trim();
        let body = line.after(arrow.span().end - line.at).trim();
        Self::new(head, arrow, body)
    }

    fn new(head: Piece<'a>, arrow: Piece<'a>, body: Piece<'a>) -> Self {
        Self {
            head,
            arrow,
            body: vec![body],
            ends_line: true,
        }
    }

    /// In this style an empty alternative and a closing `;` are the custom, not a doubt.
    pub fn is_yacc_style(&self) -> bool {
        self.arrow.text == ":"
    }

    fn last_line(&self) -> Piece<'a> {
        self.body.last().copied().unwrap_or(self.arrow.end())
    }

    /// The offset just past its last symbol.
    pub fn end(&self) -> usize {
        self.last_line().span().end
    }
}

pub(super) fn rules<'a>(
    context: Context<'a>,
    declared: &mut Declarations,
    notes: &mut Notes,
) -> Result<Vec<Rule<'a>>, Fault> {
    let mut rules = lines::gather(context, declared, notes)?;
    endings::strip_arrow_tails(&mut rules, notes);
    endings::strip_closing_numbers(&mut rules, notes);
    terminators::strip(&mut rules, context, declared, notes);
    Ok(rules)
}
