//! From productions as written to a grammar.

use super::declarations::Declarations;
use super::symbols::GrammarToken;
use super::warnings::warnings;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::quoted;
use crate::notation::{Document, Fault, Reading};
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::grammar::{Draft, Precedence, Symbol};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use std::ops::Range;
use std::sync::Arc;

/// Every nonterminal has sets of terminals, kept as bits; this many keep them within some hundred megabytes.
const MAX_SET_BITS: usize = 1 << 29;

pub(crate) struct Written {
    pub head: Vec<GrammarToken>,
    pub body: Vec<GrammarToken>,
    pub span: Range<usize>,
    pub ranked_as: Option<String>,
}

pub(super) fn start<'a>(
    declared: &'a Declarations,
    heads: &'a IndexSet<String>,
) -> Result<&'a str, Fault> {
    match &declared.start {
        Some((name, _)) if heads.contains(name) => Ok(name),
        Some((name, span)) => Err(Fault {
            message: format!("the start symbol {} heads no production", cited(name)),
            span: span.clone(),
        }),
        None => Ok(&heads[0]),
    }
}

fn nonterminals<'a>(start: &'a str, written: &'a [Written]) -> FxHashSet<&'a str> {
    let tokens = written
        .iter()
        .flat_map(|production| production.head.iter().chain(&production.body));
    let names = tokens.filter_map(|token| {
        if let GrammarToken::Nonterminal(name) = token {
            Some(name.as_str())
        } else {
            None
        }
    });
    names.chain([start]).collect()
}

/// A terminal that has a nonterminal's name keeps its quotes.
fn terminal_name(name: &str, nonterminals: &FxHashSet<&str>, notes: &mut Notes) -> String {
    if !nonterminals.contains(name) {
        return name.to_owned();
    }
    notes.add(format!(
        "{} names both a nonterminal and a terminal. The terminal is shown as {}.",
        cited(name),
        quoted(name)
    ));
    quoted(name)
}

pub(crate) fn context_free(
    start: &str,
    written: &[Written],
    levels: Vec<Precedence>,
    text: &str,
    mut notes: Notes,
) -> Result<Reading, Fault> {
    let nonterminals = nonterminals(start, written);
    let (mut draft, mut places) = (Draft::default(), Vec::new());
    draft.levels = levels;
    let start = draft.nonterminal(start);
    for production in written {
        let mut symbol = |token: &GrammarToken| match token {
            GrammarToken::Terminal(name) => {
                Symbol::from(draft.terminal(&terminal_name(name, &nonterminals, &mut notes)))
            }
            GrammarToken::Nonterminal(name) => draft.nonterminal(name).into(),
        };
        let Some(head) = production
            .head
            .first()
            .and_then(|head| symbol(head).nonterminal())
        else {
            continue;
        };
        let body = production.body.iter().map(symbol).collect();
        match draft.add_ranked(head, body, production.ranked_as.clone()) {
            true => places.push(production.span.clone()),
            false => notes.add_at(
                text,
                production.span.start,
                "this production was written before, and counts once.",
            ),
        }
    }
    let grammar = draft.finish(start);
    if grammar
        .production_count()
        .max(grammar.nonterminals().len())
        .saturating_mul(grammar.terminals().len())
        > MAX_SET_BITS
    {
        return Err(Fault::at_start(format!(
            "the grammar is too large: productions times terminals pass the limit of {MAX_SET_BITS}"
        )));
    }
    for warning in warnings(&grammar) {
        notes.add(warning.sentence(&grammar));
    }
    Ok(Reading {
        places,
        ..Reading::new(Document::Grammar(Arc::new(grammar)), notes)
    })
}

pub(crate) fn unrestricted(
    start: &str,
    written: &[Written],
    mut notes: Notes,
) -> Result<Reading, Fault> {
    let nonterminals = nonterminals(start, written);
    let (mut grammar, mut places) = (Unrestricted::starting_at(start), Vec::new());
    for production in written {
        let mut symbol = |token: &GrammarToken| match token {
            GrammarToken::Terminal(name) => {
                grammar.terminal(&terminal_name(name, &nonterminals, &mut notes))
            }
            GrammarToken::Nonterminal(name) => grammar.nonterminal(name),
        };
        let (left, right) = (
            production.head.iter().map(&mut symbol).collect(),
            production.body.iter().map(symbol).collect(),
        );
        if !production
            .head
            .iter()
            .any(|token| matches!(token, GrammarToken::Nonterminal(_)))
        {
            let message = "the left side of this production has no nonterminal, which is written as a capital";
            return Err(Fault {
                message: message.to_owned(),
                span: production.span.clone(),
            });
        }
        places.extend(grammar.add(left, right).then(|| production.span.clone()));
    }
    Ok(Reading {
        places,
        ..Reading::new(Document::Unrestricted(Arc::new(grammar)), notes)
    })
}
