//! From a yacc file as it is written to its grammar and its annex.

use super::YaccAnnex;
use super::declarations::Declarations;
use super::parse::{YaccFile, YaccRule};
use super::remarks::Remarks;
use super::symbols::{ERROR, Identity, Symbols};
use crate::notation::fault::Notes;
use crate::notation::fault::cited;
use crate::notation::grammar::{GrammarToken, Namesakes, Written, context_free};
use crate::notation::markup::{Markup, Role};
use crate::notation::{Document, Fault, Piece, Reading};
use crate::theory::grammar::{Grammar, Occurrence, Precedence, Production, Symbol};
use crate::theory::lr::bison::BisonRules;
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(super) fn assemble(
    text: &str,
    file: YaccFile<'_>,
    mut remarks: Remarks,
) -> Result<Reading, Fault> {
    let symbols = Symbols::of(&file, &mut remarks);
    let spellings = symbols.spellings();
    let starts = starts(&file, &mut remarks)?;
    let levels = levels(&file.declarations, &symbols)?;
    let end_token = end_token(&file, &symbols, &mut remarks);
    let recovers = find_in_rules(&file, &symbols, ERROR).is_some();

    let YaccFile {
        declarations,
        rules,
        mut markup,
    } = file;
    let level_spans = declarations.levels.iter().map(|level| level.span.clone());
    markup.levels = level_spans.collect();
    let mut written = productions(&rules, &symbols, &mut markup);
    let ranked: FxHashSet<&String> = levels.iter().flat_map(|level| &level.names).collect();
    note_idle_ranks(&written, &ranked, &mut remarks);
    if declarations.needs_prec {
        withhold_default_ranks(&mut written, &ranked, &spellings, &mut remarks);
    }
    let settings = declarations.settings;
    if settings.expected_reduce_reduce.is_some() && !settings.is_glr {
        remarks.note(say!("Bison ignores %expect-rr without %glr-parser."));
    }

    let mut reading = context_free(starts[0], &written, levels, text, remarks.notes)?;
    reading.markup = markup;
    if let Document::Grammar(grammar) = &reading.document {
        let namesakes = Namesakes::among(starts[0], &written, &mut Notes::default());
        let start_names = starts.iter().map(|name| namesakes.nonterminal(name));
        let start_symbols = start_names.filter_map(|name| grammar.symbol(name));
        let rules = BisonRules {
            grammar: grammar.clone(),
            occurrences: occurrences(grammar, &written, &namesakes),
            starts: start_symbols.filter_map(Symbol::nonterminal).collect(),
            end_token,
        };
        reading.annex.yacc = Some(Arc::new(YaccAnnex {
            rules,
            settings,
            is_refused: remarks.is_refused,
            recovers,
            spellings,
        }));
    }
    Ok(reading)
}

/// The start symbols, with that of the grammar first. Without `%start` it is the head of the first rule.
fn starts<'a>(file: &YaccFile<'a>, remarks: &mut Remarks) -> Result<IndexSet<&'a str>, Fault> {
    let heads: FxHashSet<_> = file.rules.iter().map(|rule| rule.head.text).collect();
    let declarations = &file.declarations;
    let mut starts = IndexSet::new();
    for start in declarations
        .starts
        .iter()
        .chain(&declarations.earlier_starts)
    {
        if !heads.contains(start.text) {
            return Err(start.fault(say!(
                "the start symbol {start} heads no production",
                start = cited(start.text)
            )));
        }
        starts.insert(start.text);
    }
    if starts.is_empty() {
        starts.insert(file.rules[0].head.text);
    }
    if starts.len() > 1 {
        remarks.note(say!(
            "The file has {count} start symbols, and Bison's parser can begin at any of them. A grammar has one, so {start} was taken.",
            count = starts.len(),
            start = cited(starts[0])
        ));
    }
    Ok(starts)
}

fn levels<'a>(
    declarations: &Declarations<'a>,
    symbols: &Symbols<'a>,
) -> Result<Vec<Precedence>, Fault> {
    let mut levels = Vec::new();
    let mut ranked = FxHashSet::default();
    for level in &declarations.levels {
        let mut names = Vec::new();
        for &symbol in &level.symbols {
            if !ranked.insert(symbols.identity(symbol)) {
                return Err(symbol.fault(say!(
                    "{token} already has a precedence, and cannot be given one twice; for a second use of it, put %prec in that rule",
                    token = cited(symbol.text)
                )));
            }
            names.push(symbols.name(symbol));
        }
        levels.push(Precedence {
            associativity: level.associativity,
            names,
        });
    }
    Ok(levels)
}

fn find_in_rules<'a>(
    file: &YaccFile<'a>,
    symbols: &Symbols<'a>,
    token: Identity<'_>,
) -> Option<Piece<'a>> {
    let lexemes = file.rules.iter().flat_map(|rule| &rule.body);
    lexemes
        .filter(|lexeme| lexeme.is_symbol())
        .map(|lexeme| lexeme.piece)
        .find(|&symbol| symbols.identity(symbol) == token)
}

/// The name of the token that ends the input, if it has a part in the table.
fn end_token<'a>(
    file: &YaccFile<'a>,
    symbols: &Symbols<'a>,
    remarks: &mut Remarks,
) -> Option<String> {
    if let Some(used) = find_in_rules(file, symbols, symbols.end) {
        let name = symbols.name(used);
        remarks.note(say!(
            "To Bison, {token} is the end of the input. Here it is a terminal like any other, and the end marker comes after it.",
            token = cited(&name)
        ));
        return Some(name);
    }
    let levels = file.declarations.levels.iter();
    let mut ranked = levels.flat_map(|level| &level.symbols);
    let end = ranked.find(|&&symbol| symbols.identity(symbol) == symbols.end)?;
    Some(symbols.name(*end))
}

fn productions<'a>(
    rules: &[YaccRule<'a>],
    symbols: &Symbols<'a>,
    markup: &mut Markup,
) -> Vec<Written> {
    let mut written = Vec::with_capacity(rules.len());
    let mut markers = 0;
    for rule in rules {
        markup.cast(rule.head.span(), Role::Nonterminal);
        let mut body = Vec::with_capacity(rule.body.len());
        for lexeme in &rule.body {
            let piece = lexeme.piece;
            if lexeme.is_symbol() {
                let token = if symbols.is_nonterminal(piece) {
                    GrammarToken::Nonterminal(piece.text.to_owned())
                } else {
                    GrammarToken::Terminal(symbols.name(piece))
                };
                markup.cast(piece.span(), token.role());
                body.push(token);
                continue;
            }

            // An action in mid-rule is reduced there, as an empty production of its own.
            markers += 1;
            let marker = GrammarToken::Nonterminal(format!("$@{markers}"));
            written.push(Written {
                head: vec![marker.clone()],
                body: Vec::new(),
                span: piece.span(),
                ranked_as: None,
            });
            body.push(marker);
        }
        written.push(Written {
            head: vec![GrammarToken::Nonterminal(rule.head.text.to_owned())],
            body,
            span: rule.span.clone(),
            ranked_as: rule.ranked_as.map(|symbol| symbols.name(symbol)),
        });
    }
    written
}

fn note_idle_ranks(written: &[Written], ranked: &FxHashSet<&String>, remarks: &mut Remarks) {
    for production in written {
        if let Some(rank) = &production.ranked_as
            && !ranked.contains(rank)
        {
            remarks.note(say!(
                "{token} has no precedence, so a rule that names it in %prec has none either.",
                token = cited(rank)
            ));
        }
    }
}

/// Obeys `%no-default-prec`: a production that would rank as its last terminal gets a `%prec` that has no level.
fn withhold_default_ranks(
    written: &mut [Written],
    ranked: &FxHashSet<&String>,
    spellings: &FxHashMap<String, String>,
    remarks: &mut Remarks,
) {
    let mut no_rank = "NO_PREC".to_owned();
    while spellings.contains_key(&no_rank) {
        no_rank.push('_');
    }
    for production in written {
        let last_terminal = production.body.iter().rev().find_map(|token| match token {
            GrammarToken::Terminal(name) => Some(name),
            GrammarToken::Nonterminal(_) => None,
        });
        let ranks_by_default = last_terminal.is_some_and(|name| ranked.contains(name));
        if production.ranked_as.is_none() && ranks_by_default {
            production.ranked_as = Some(no_rank.clone());
        }
    }
    remarks.note(say!(
        "With %no-default-prec, only a rule with %prec has a precedence. A rule that loses its own is shown with %prec {no_rank}.",
        no_rank
    ));
}

/// The production of the grammar that each written one became.
fn occurrences(
    grammar: &Grammar,
    written: &[Written],
    namesakes: &Namesakes<'_>,
) -> Vec<Occurrence> {
    let symbol = |token: &GrammarToken| match token {
        GrammarToken::Terminal(name) => grammar.symbol(name),
        GrammarToken::Nonterminal(name) => grammar.symbol(namesakes.nonterminal(name)),
    };
    let numbered = grammar.productions();
    let numbers: FxHashMap<_, _> = numbered.map(|(id, production)| (production, id)).collect();

    let mut occurrences = Vec::with_capacity(written.len());
    for rule in written {
        let head = rule.head.first().and_then(symbol);
        let body = rule.body.iter().filter_map(symbol).collect();
        if let Some(Symbol::Nonterminal(head)) = head
            && let Some(&production) = numbers.get(&Production { head, body })
        {
            occurrences.push(Occurrence {
                production,
                ranked_as: rule.ranked_as.clone(),
            });
        }
    }
    occurrences
}
