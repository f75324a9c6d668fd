//! From a rule's text to its alternatives, each a row of chunks: quoted names, names in angle brackets, bare runs.

use super::layout::Rule;
use crate::notation::fault::Notes;
use crate::notation::signs::{is_epsilon, is_name_char, unquote};
use crate::notation::{Fault, Piece};
use indexmap::IndexSet;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ChunkForm {
    Bare,
    Quoted(String),
    Angled(String),
}

#[derive(Clone, Debug)]
pub(super) struct Chunk<'a> {
    pub piece: Piece<'a>,
    pub form: ChunkForm,
}

#[derive(Clone, Debug)]
pub(super) struct Alternative<'a> {
    /// The place of its rule in the list of rules.
    pub rule: usize,
    pub chunks: Vec<Chunk<'a>>,
    pub span: Range<usize>,
    pub ranked_as: Option<String>,
}

impl<'a> Alternative<'a> {
    pub fn bare(&self) -> impl Iterator<Item = Piece<'a>> {
        self.chunks
            .iter()
            .filter(|chunk| chunk.form == ChunkForm::Bare)
            .map(|chunk| chunk.piece)
    }

    /// Its text, if it is one bare run and nothing else.
    pub fn lone(&self) -> Option<&'a str> {
        self.bare()
            .next()
            .filter(|_| self.chunks.len() == 1)
            .map(|piece| piece.text)
    }

    pub fn has_space(&self) -> bool {
        self.chunks
            .windows(2)
            .any(|pair| pair[0].piece.span().end < pair[1].piece.at)
    }
}

pub(super) struct BodyScanner<'a> {
    pub text: &'a str,
    pub heads: &'a IndexSet<String>,
    /// Some head stands in angle brackets, so they mark nonterminals throughout.
    pub angled: bool,
    pub bar: char,
}

/// `/` parts alternatives only where no `|` does and an ε stands alone beside one.
pub(super) fn bar_of(rules: &[Rule<'_>], notes: &mut Notes) -> char {
    let lines = || rules.iter().flat_map(|rule| &rule.body);
    let beside_epsilon = |line: &Piece<'_>| {
        line.text.contains('/') && line.text.split('/').any(|part| is_epsilon(part.trim()))
    };
    if lines().any(|line| line.text.contains('|')) || !lines().any(beside_epsilon) {
        return '|';
    }
    notes.add("/ was read as the bar between alternatives. If it is a terminal, part the alternatives with |.");
    '/'
}

impl<'a> BodyScanner<'a> {
    pub fn alternatives(
        &self,
        index: usize,
        rule: &Rule<'a>,
        notes: &mut Notes,
    ) -> Result<Vec<Alternative<'a>>, Fault> {
        let fresh = |at: usize| Alternative {
            rule: index,
            chunks: Vec::new(),
            span: at..at,
            ranked_as: None,
        };
        let (mut done, mut current) = (Vec::new(), fresh(rule.body[0].at));
        for (number, &line) in rule.body.iter().enumerate() {
            let mut rest = line;
            while !rest.is_empty() {
                if let Some(after) = rest
                    .strip_prefix("/*")
                    .and_then(|comment| comment.split_once(&["*/"]))
                {
                    rest = after.1;
                } else if rest.text.starts_with(self.bar) && !self.is_double_bar(rest, &current) {
                    let opens_line = number > 0 && rest.at == line.at && current.chunks.is_empty();
                    let is_layout = opens_line && (!done.is_empty() || !rule.is_yacc_style());
                    if done.is_empty() && current.chunks.is_empty() {
                        notes.add_at(self.text, rest.at, leading_bar_note(is_layout));
                    }
                    let closed = std::mem::replace(&mut current, fresh(rest.at + 1));
                    done.extend((!is_layout).then_some(closed));
                    rest = rest.after(1).trim();
                } else {
                    let (chunk, after) = self.chunk(rest, notes);
                    let start = if current.chunks.is_empty() {
                        chunk.piece.at
                    } else {
                        current.span.start
                    };
                    current.span = start..chunk.piece.span().end;
                    current.chunks.push(chunk);
                    rest = after.trim();
                }
            }
        }
        done.push(current);
        if let Some(empty) = done[1..]
            .iter()
            .find(|own| own.chunks.is_empty())
            .filter(|_| !rule.is_yacc_style())
        {
            notes.add_at(
                self.text,
                empty.span.start,
                "nothing stands after a bar, which was read as ε.",
            );
        }
        done.iter_mut().try_for_each(take_rank)?;
        Ok(done)
    }

    /// `a || b` has the operator; `a | | b` has an empty alternative.
    fn is_double_bar(&self, rest: Piece<'_>, current: &Alternative<'_>) -> bool {
        let operand =
            |after: Piece<'_>| !after.trim().is_empty() && !after.trim().text.starts_with('|');
        !current.chunks.is_empty() && rest.strip_prefix("||").is_some_and(operand)
    }

    pub fn chunk(&self, rest: Piece<'a>, notes: &mut Notes) -> (Chunk<'a>, Piece<'a>) {
        let until = |after: Piece<'a>, form| {
            (
                Chunk {
                    piece: rest.before(after.at - rest.at),
                    form,
                },
                after,
            )
        };
        if let Some(after) = rest.strip_prefix("||") {
            notes.add("|| was read as one terminal. For an empty alternative write | ε |.");
            return until(after, ChunkForm::Quoted("||".to_owned()));
        }
        if let Some((form, after)) = self.enclosed(rest, "") {
            return until(after, form);
        }
        if rest.text.starts_with(['\'', '"']) {
            notes.add_at(
                self.text,
                rest.at,
                "a quote that encloses no name was read as a terminal itself.",
            );
        }
        let ends = |&(offset, sign): &(usize, char)| {
            sign.is_whitespace()
                || sign == self.bar
                || self
                    .enclosed(rest.after(offset), &rest.text[..offset])
                    .is_some()
        };
        until(
            rest.after(
                rest.text
                    .char_indices()
                    .skip(1)
                    .find(ends)
                    .map_or(rest.text.len(), |end| end.0),
            ),
            ChunkForm::Bare,
        )
    }

    /// A name in quotes or angle brackets that opens here, right after the bare text `glued`.
    fn enclosed(&self, rest: Piece<'a>, glued: &str) -> Option<(ChunkForm, Piece<'a>)> {
        const LONGEST: usize = 200;
        if let Some(inside) = rest.strip_prefix("<") {
            let close = inside
                .text
                .char_indices()
                .take(LONGEST)
                .find(|&(_, sign)| matches!(sign, '<' | '>'))?;
            let (name, after) = (inside.text[..close.0].trim(), inside.after(close.0 + 1));
            let stands_alone =
                glued.is_empty() && !after.text.starts_with(|sign: char| !sign.is_whitespace());
            let is_name = match self.heads.contains(name) {
                true => self.angled || stands_alone,
                false => {
                    self.angled
                        && inside.text.starts_with(is_name_char)
                        && !name.contains('|')
                        && !is_epsilon(&rest.text[..close.0 + 2])
                }
            };
            return (close.1 == '>' && is_name)
                .then(|| (ChunkForm::Angled(name.to_owned()), after));
        }
        let (name, after) = unquote(rest)?;
        let is_padded = name != " " && name.trim() != name && !self.angled;
        let is_prime = rest.text.starts_with('\'') && self.takes_prime(glued, &name);
        (!is_padded && !is_prime).then_some((ChunkForm::Quoted(name), after))
    }

    /// Whether an apostrophe after `glued` is a prime, rather than the quote that opens `name`.
    fn takes_prime(&self, glued: &str, name: &str) -> bool {
        if !glued.ends_with(|sign| is_name_char(sign) || sign == '\'') {
            return false;
        }
        let tails = glued
            .char_indices()
            .rev()
            .take(40)
            .map(|(offset, _)| &glued[offset..]);
        tails
            .into_iter()
            .any(|tail| self.heads.contains(&format!("{tail}'")))
            || name.is_empty()
            || (name.len() > 1 && name.contains([' ', '|']))
            || name.ends_with(char::is_uppercase)
    }
}

fn leading_bar_note(is_layout: bool) -> &'static str {
    match is_layout {
        true => {
            "the bar before the first alternative was read as layout. For an empty alternative write ε."
        }
        false => {
            "the bar before the first alternative was read as ε |. If it is only layout, delete it."
        }
    }
}

fn take_rank(alternative: &mut Alternative<'_>) -> Result<(), Fault> {
    let Some(at) = alternative
        .chunks
        .iter()
        .position(|chunk| chunk.piece.text == "%prec")
    else {
        return Ok(());
    };
    let taken = alternative.chunks.split_off(at);
    let [_, name] = &taken[..] else {
        return Err(taken[0]
            .piece
            .fault("%prec takes one terminal, and stands last in its alternative"));
    };
    alternative.ranked_as = Some(match &name.form {
        ChunkForm::Quoted(name) => name.clone(),
        _ => name.piece.text.to_owned(),
    });
    Ok(())
}
