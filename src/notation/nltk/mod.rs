//! The context-free grammars of Python's NLTK, with or without weights, alone or inside a program.

mod likeness;
mod parse;
mod scan;
#[cfg(test)]
mod tests;

use super::fault::{Notes, cited};
use super::formats::Format;
use super::grammar::{GrammarToken, Written, context_free};
use super::lexemes::{Lexeme, LexemeKind};
use super::markup::{Markup, Role};
use super::{Fault, Piece, Reading};
use crate::wording::say;
use likeness::{first_features, grammars_in_python, likeness};
use parse::{NltkProduction, parse};

pub(crate) static FORMAT: Format = Format {
    name: "NLTK",
    endings: &["cfg", "pcfg", "fcfg"],
    likeness,
    read,
};

fn read(text: &str) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    let grammar = grammar_in(Piece::whole(text), &mut notes);
    if let Some(features) = first_features(grammar) {
        return Err(features.fault(say!(
            "this is an NLTK feature grammar, and dotto reads only NLTK's CFG and PCFG, whose nonterminals have no features"
        )));
    }
    let file = parse(grammar);
    if let Some(fault) = file.fault {
        return Err(fault);
    }

    let Some(first) = file.productions.first() else {
        return Err(grammar.fault(say!("this NLTK grammar has no production")));
    };
    let start = file.start.unwrap_or(first.head);
    let mut heads = file.productions.iter().map(|production| production.head);
    if !heads.any(|head| head.text == start.text) {
        return Err(start.fault(say!(
            "the start symbol {name} heads no production",
            name = cited(start.text)
        )));
    }

    let mut markup = Markup::of(Piece::whole(text));
    let mut written = Vec::new();
    for production in &file.productions {
        written.push(as_written(production, &mut notes, &mut markup));
    }
    let mut reading = context_free(start.text, &written, Vec::new(), text, notes)?;
    reading.markup = markup;
    Ok(reading)
}

fn grammar_in<'a>(text: Piece<'a>, notes: &mut Notes) -> Piece<'a> {
    match grammars_in_python(text)[..] {
        [] => text,
        [only] => {
            notes.add(say!("The Python code around the NLTK grammar was skipped."));
            only
        }
        [first, ..] => {
            notes.add(say!(
                "This Python code has several NLTK grammars, and only the first was read."
            ));
            first
        }
    }
}

fn as_written(production: &NltkProduction<'_>, notes: &mut Notes, markup: &mut Markup) -> Written {
    if production.weight.is_some() {
        notes.add(say!(
            "The weights of this NLTK grammar were dropped: dotto does not model probabilities."
        ));
    }
    markup.cast(production.head.span(), Role::Nonterminal);
    markup.cast(production.sign.span(), Role::Sign);
    let mut body = Vec::new();
    for &symbol in &production.body {
        let Some(token) = token(symbol) else {
            notes.add(say!(
                "Empty quotes were read as ε. To NLTK they are a terminal with no letters, and ε is an empty alternative."
            ));
            markup.cast(symbol.piece.span(), Role::Sign);
            continue;
        };
        markup.cast(symbol.piece.span(), token.role());
        body.push(token);
    }
    Written {
        head: vec![GrammarToken::Nonterminal(production.head.text.to_owned())],
        body,
        span: production.span.clone(),
        ranked_as: None,
    }
}

/// None for empty quotes.
fn token(symbol: Lexeme<'_>) -> Option<GrammarToken> {
    let text = symbol.piece.text;
    if symbol.kind == LexemeKind::Name {
        return Some(GrammarToken::Nonterminal(text.to_owned()));
    }
    let inside = &text[1..text.len() - 1];
    if inside.is_empty() {
        return None;
    }
    Some(GrammarToken::Terminal(inside.to_owned()))
}
