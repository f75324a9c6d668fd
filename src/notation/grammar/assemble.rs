//! From productions as written to a grammar. Every reader of grammars ends here.

use super::namesakes::Namesakes;
use super::symbols::GrammarToken;
use super::warnings::warnings;
use crate::notation::fault::Notes;
use crate::notation::{Document, Fault, Reading};
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};
use crate::theory::grammar::{Draft, Grammar, Precedence, Symbol};
use crate::wording::say;
use std::ops::Range;
use std::sync::Arc;

/// Every nonterminal has sets of terminals, kept as bits; this many keep them within some hundred megabytes.
const MAX_SET_BITS: usize = 1 << 29;

/// A production, and where it stands in the text.
pub(crate) struct Written {
    pub head: Vec<GrammarToken>,
    pub body: Vec<GrammarToken>,
    pub span: Range<usize>,
    /// The terminal that `%prec` names.
    pub ranked_as: Option<String>,
}

pub(crate) fn context_free(
    start: &str,
    written: &[Written],
    levels: Vec<Precedence>,
    text: &str,
    mut notes: Notes,
) -> Result<Reading, Fault> {
    let namesakes = Namesakes::among(start, written, &mut notes);
    let mut draft = Draft::default();
    draft.levels = levels;
    let start = draft.nonterminal(namesakes.nonterminal(start));

    let mut places = Vec::new();
    for production in written {
        let Some(GrammarToken::Nonterminal(head)) = production.head.first() else {
            continue;
        };
        let head = draft.nonterminal(namesakes.nonterminal(head));
        let body = symbols(&production.body, &namesakes, &mut draft);
        let is_new = draft.add_ranked(head, body, production.ranked_as.clone());
        if is_new {
            places.push(production.span.clone());
        } else {
            let note = say!("this production was written before, and counts once.");
            notes.add_at(text, production.span.start, note);
        }
    }

    let grammar = draft.finish(start);
    refuse_too_large(&grammar)?;
    for warning in warnings(&grammar) {
        notes.add(warning.sentence(&grammar));
    }
    let mut reading = Reading::new(Document::Grammar(Arc::new(grammar)), notes);
    reading.places = places;
    Ok(reading)
}

fn symbols(tokens: &[GrammarToken], namesakes: &Namesakes<'_>, draft: &mut Draft) -> Vec<Symbol> {
    let mut symbols = Vec::with_capacity(tokens.len());
    for token in tokens {
        symbols.push(match token {
            GrammarToken::Terminal(name) => draft.terminal(name).into(),
            GrammarToken::Nonterminal(name) => {
                draft.nonterminal(namesakes.nonterminal(name)).into()
            }
        });
    }
    symbols
}

fn refuse_too_large(grammar: &Grammar) -> Result<(), Fault> {
    let sets = grammar.production_count().max(grammar.nonterminals().len());
    if sets.saturating_mul(grammar.terminals().len()) <= MAX_SET_BITS {
        return Ok(());
    }
    Err(Fault::at_start(say!(
        "the grammar is too large: productions times terminals pass the limit of {limit}",
        limit = MAX_SET_BITS
    )))
}

pub(crate) fn unrestricted(
    start: &str,
    written: &[Written],
    mut notes: Notes,
) -> Result<Reading, Fault> {
    let namesakes = Namesakes::among(start, written, &mut notes);
    let mut grammar = Unrestricted::starting_at(namesakes.nonterminal(start));

    let mut places = Vec::new();
    for production in written {
        let left = letters(&production.head, &namesakes, &mut grammar);
        let right = letters(&production.body, &namesakes, &mut grammar);
        if !left.iter().any(|&letter| grammar.is_nonterminal(letter)) {
            let message = say!(
                "the left side of this production has no nonterminal, which is written with a capital"
            );
            return Err(Fault {
                message: message.into(),
                span: production.span.clone(),
            });
        }
        let is_new = grammar.add(left, right);
        if is_new {
            places.push(production.span.clone());
        }
    }

    let mut reading = Reading::new(Document::Unrestricted(Arc::new(grammar)), notes);
    reading.places = places;
    Ok(reading)
}

fn letters(
    tokens: &[GrammarToken],
    namesakes: &Namesakes<'_>,
    grammar: &mut Unrestricted,
) -> Vec<Letter> {
    let mut letters = Vec::with_capacity(tokens.len());
    for token in tokens {
        letters.push(match token {
            GrammarToken::Terminal(name) => grammar.terminal(name),
            GrammarToken::Nonterminal(name) => grammar.nonterminal(namesakes.nonterminal(name)),
        });
    }
    letters
}
