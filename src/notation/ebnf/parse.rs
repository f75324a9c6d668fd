//! From the settled tokens of one rule to its terms, by recursive descent.

use super::assemble::{WrittenAlternative, limit_passed};
use super::classes;
use super::doubt::{Doubt, Doubts};
use super::exceptions::Sets;
use super::rules::{Rule, Rules};
use super::token::{Bracket, Kind, Token};
use crate::notation::Fault;
use crate::notation::fault::cited;
use crate::notation::signs::{is_capital, is_epsilon};
use crate::theory::grammar::extended::{Limit, MAX_NESTING, Term, Times};
use crate::wording::say;
use indexmap::IndexSet;
use std::ops::RangeInclusive;

pub(super) struct Parser<'p, 'a> {
    pub rules: &'p Rules<'a>,
    pub doubts: &'p mut Doubts,
    pub sets: Sets,
    /// The bare words that have no rule.
    pub tokens: IndexSet<String>,
    /// ISO has empty alternatives, so a bar at the start is no layout there.
    pub is_iso: bool,
    pub rest: &'p [Token<'a>],
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn rule(&mut self, rule: &'p Rule<'a>) -> Result<Vec<WrittenAlternative>, Fault> {
        self.rest = &rule.body;
        if !self.is_iso && self.take(&Kind::Bar).is_some() {
            self.doubts.add(Doubt::LeadingBar);
        }
        let mut alternatives = Vec::new();
        let mut end_of_last = rule.definer.span().end;
        loop {
            let before = self.rest;
            let body = self.sequence(0)?;
            let span = match &before[..before.len() - self.rest.len()] {
                [] => end_of_last..end_of_last,
                used => used[0].piece.at..used[used.len() - 1].piece.span().end,
            };
            alternatives.push(WrittenAlternative { body, span });
            match self.take(&Kind::Bar) {
                Some(bar) => end_of_last = bar.piece.span().end,
                None => break,
            }
        }
        match self.rest.first() {
            Some(close) => Err(misplaced(close)),
            None => Ok(alternatives),
        }
    }

    fn take(&mut self, kind: &Kind) -> Option<&'p Token<'a>> {
        let (first, rest) = self.rest.split_first()?;
        if first.kind != *kind {
            return None;
        }
        self.rest = rest;
        Some(first)
    }

    fn choice(&mut self, depth: usize) -> Result<Term, Fault> {
        let mut alternatives = vec![self.sequence(depth)?];
        while self.take(&Kind::Bar).is_some() {
            alternatives.push(self.sequence(depth)?);
        }
        Ok(Term::choice(alternatives))
    }

    fn sequence(&mut self, depth: usize) -> Result<Term, Fault> {
        let mut parts = Vec::new();
        while let Some(next) = self.rest.first() {
            match next.kind {
                Kind::Bar | Kind::Close(_) => break,
                Kind::Comma => self.rest = &self.rest[1..],
                _ => parts.push(self.difference(next, depth)?),
            }
        }
        parts.retain(|part| *part != Term::EMPTY);
        Ok(Term::sequence(parts))
    }

    fn difference(&mut self, first: &'p Token<'a>, depth: usize) -> Result<Term, Fault> {
        let mut term = self.factor(first, depth)?;
        while let Some(minus) = self.take(&Kind::Except) {
            let excepted = self.factor(minus, depth)?;
            term = self.sets.difference(&term, &excepted, minus.piece)?;
        }
        Ok(term)
    }

    /// An operand with its operators. A fault at the end of the rule is laid to `blamed`.
    fn factor(&mut self, blamed: &'p Token<'a>, depth: usize) -> Result<Term, Fault> {
        let Some((token, rest)) = self.rest.split_first() else {
            return Err(misplaced(blamed));
        };
        self.rest = rest;
        if depth >= MAX_NESTING {
            return Err(token.piece.fault(limit_passed(Limit::Nesting)));
        }
        let mut term = self.operand(token, depth)?;

        // In `{x}+` and `{x}-` the braces only group.
        let mut is_braced = token.kind == Kind::Open(Bracket::Curly);
        let mut depth = depth;
        while let Some((next, rest)) = self.rest.split_first()
            && let Kind::Postfix(times) = next.kind
        {
            self.rest = rest;
            depth += 1;
            if depth > MAX_NESTING || term_height(&term) > 3 * MAX_NESTING {
                return Err(next.piece.fault(limit_passed(Limit::Nesting)));
            }
            term = match term {
                Term::Repeated(operand, _) if is_braced && times != Times::Optional => {
                    operand.repeated(times)
                }
                _ => term.repeated(times),
            };
            is_braced = false;
        }
        Ok(term)
    }

    fn operand(&mut self, token: &'p Token<'a>, depth: usize) -> Result<Term, Fault> {
        let text = token.piece.text;
        match &token.kind {
            Kind::Word | Kind::Angled => Ok(self.named(token)),
            Kind::Quoted(name) if name.is_empty() => Ok(Term::EMPTY),
            Kind::Quoted(name) => Ok(Term::terminal(name)),
            Kind::Sign => Ok(Term::terminal(text)),
            Kind::Class => self.class(token),
            &Kind::Range(first, last) => self.characters(token, vec![first..=last]),
            Kind::Special => {
                self.doubts.add(Doubt::Special(text.to_owned()));
                Ok(self.sets.opaque(text))
            }
            &Kind::Prefix(count) => {
                let operand = self.factor(token, depth + 1)?;
                Ok(operand.repeated(Times::Counted {
                    least: count,
                    most: Some(count),
                }))
            }
            &Kind::Open(bracket) => {
                let inside = self.choice(depth + 1)?;
                if self.take(&Kind::Close(bracket)).is_none() {
                    return Err(token.piece.fault(say!(
                        "this bracket is never closed; if it is a terminal, put it in quotes"
                    )));
                }
                Ok(match bracket {
                    Bracket::Round => inside,
                    Bracket::Square => inside.repeated(Times::Optional),
                    Bracket::Curly => inside.repeated(Times::ZeroOrMore),
                })
            }
            Kind::Unclosed if text.starts_with('(') => Err(token
                .piece
                .first_char()
                .fault(say!("this comment is never closed"))),
            Kind::Unclosed => Err(token
                .piece
                .first_char()
                .fault(say!("this quote is never closed"))),
            Kind::Close(_)
            | Kind::Bar
            | Kind::Definer
            | Kind::Directive
            | Kind::Postfix(_)
            | Kind::Comma
            | Kind::Except => Err(misplaced(token)),
        }
    }

    fn named(&mut self, token: &Token<'_>) -> Term {
        let name = token.name();
        if is_epsilon(token.piece.text) && !self.rules.is_head(&name) {
            return Term::EMPTY;
        }
        // As in a plain grammar, a lone capital is a nonterminal even without a rule.
        let is_lone_capital = is_capital(&name) && is_capital(self.rules.rules[0].head.piece.text);
        if self.rules.is_nonterminal(token) || is_lone_capital {
            return Term::nonterminal(name);
        }
        self.tokens.insert(name.clone());
        self.sets.opaque(&name)
    }

    fn class(&mut self, token: &Token<'_>) -> Result<Term, Fault> {
        let inside = token.piece.inside("[", "]").unwrap_or(token.piece).text;
        if inside.len() > 1 && inside.starts_with('^') {
            return Ok(self.large_class(token));
        }
        if inside.len() > 2 && inside.chars().all(char::is_alphabetic) {
            self.doubts
                .add(Doubt::LettersAsClass(token.piece.text.to_owned()));
        }
        let Some(ranges) = classes::ranges(inside) else {
            return Err(token.piece.fault(say!("no character has this code")));
        };
        self.characters(token, ranges)
    }

    fn characters(
        &mut self,
        token: &Token<'_>,
        ranges: Vec<RangeInclusive<char>>,
    ) -> Result<Term, Fault> {
        if ranges.iter().any(RangeInclusive::is_empty) {
            return Err(token
                .piece
                .fault(say!("this range of characters runs backwards")));
        }
        let Some(members) = classes::members(ranges) else {
            return Ok(self.large_class(token));
        };
        self.sets.spend(members.len(), token.piece)?;
        Ok(Term::choice(
            members.into_iter().map(Term::terminal).collect(),
        ))
    }

    fn large_class(&mut self, token: &Token<'_>) -> Term {
        let name = token.name();
        self.doubts.add(Doubt::LargeClass(name.clone()));
        self.sets.opaque(&name)
    }
}

/// Operators after each of many nested brackets make a term taller than either count alone.
fn term_height(term: &Term) -> usize {
    1 + term.parts().iter().map(term_height).max().unwrap_or(0)
}

fn misplaced(token: &Token<'_>) -> Fault {
    let sign = cited(token.piece.text);
    token.piece.fault(match token.kind {
        Kind::Close(_) => say!(
            "{sign} closes no bracket; if it is a terminal, put it in quotes",
            sign
        ),
        _ => say!(
            "{sign} lacks an operand; if it is a terminal, put it in quotes",
            sign
        ),
    })
}
