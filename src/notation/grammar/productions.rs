//! From rules to productions: the alternatives, their symbols, and the doubts about them.

use super::alternatives::{self, Alternative};
use super::assemble::Written;
use super::chunks::{ChunkForm, Scanner};
use super::declarations::Declarations;
use super::doubts::{self, Doubts};
use super::heads::{Heads, head_name};
use super::layout::Rule;
use super::left_sides::LeftSides;
use super::symbols::{GrammarToken, Splitter};
use super::{Context, casting, ranges};
use crate::notation::Fault;
use crate::notation::fault::Notes;
use crate::notation::markup::Markup;
use crate::notation::signs::is_empty_set;
use crate::wording::say;

pub(super) fn written<'a>(
    context: Context<'a>,
    rules: &[Rule<'a>],
    heads: &'a Heads,
    declared: &Declarations,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Vec<Written>, Fault> {
    let text = context.text;
    let scanner = Scanner {
        text,
        heads,
        bar: alternatives::bar_of(rules, notes),
    };
    let mut bodies = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        bodies.extend(alternatives::of_rule(&scanner, index, rule, notes)?);
        casting::cast_rule(rule, scanner.bar, markup);
    }
    let quotes_terminals = bodies.iter().any(has_quotes);

    // Some alternatives stand for no production, for several, or for an empty one.
    let is_known = |name: &str| heads.contains(name) || declared.tokens.contains(name);
    let is_no_word = |run: &str| is_empty_set(run) && !run.is_ascii() && !is_known(run);
    bodies.retain(|body| !body.lone().is_some_and(is_no_word));
    let mut bodies = ranges::filled_in(bodies, text, notes);
    doubts::settle_look_alikes(&mut bodies, is_known, notes);

    // Left sides of several symbols have a say in how the text is split.
    let mut lefts = Vec::new();
    if heads.left_sides != LeftSides::Single {
        for (index, rule) in rules.iter().enumerate() {
            lefts.push(alternatives::left_side(&scanner, index, rule)?);
        }
    }
    let sides: Vec<&Alternative<'_>> = bodies.iter().chain(&lefts).collect();
    let splitter = Splitter::new(context, heads, &declared.tokens, &sides, notes);

    let doubts = Doubts {
        text,
        splitter: &splitter,
        quotes_terminals,
    };
    let mut written = Vec::with_capacity(bodies.len());
    for alternative in &bodies {
        let rule = &rules[alternative.rule];
        let head = match lefts.get(alternative.rule) {
            Some(left) => symbols_of(left, &splitter, text, notes, markup),
            None => vec![GrammarToken::Nonterminal(head_name(rule).to_owned())],
        };
        let body = symbols_of(alternative, &splitter, text, notes, markup);
        doubts.check(rule, alternative, &body, notes)?;
        written.push(Written {
            head,
            body,
            span: alternative.span.clone(),
            ranked_as: alternative.ranked_as.clone(),
        });
    }
    doubts.check_whole(&bodies, &written, notes);
    Ok(written)
}

fn has_quotes(alternative: &Alternative<'_>) -> bool {
    let mut chunks = alternative.chunks.iter();
    chunks.any(|chunk| matches!(chunk.form, ChunkForm::Quoted(_)))
}

fn symbols_of(
    side: &Alternative<'_>,
    splitter: &Splitter<'_>,
    text: &str,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Vec<GrammarToken> {
    let mut tokens = Vec::new();
    for chunk in &side.chunks {
        let in_chunk = splitter.tokens(chunk, notes);
        casting::cast_chunk(chunk, &in_chunk, markup);
        tokens.extend(in_chunk);
    }
    if tokens.len() > 1 && tokens.contains(&None) {
        let note = say!("ε beside other symbols adds nothing, and was dropped. Is a | missing?");
        notes.add_at(text, side.span.start, note);
    }
    tokens.into_iter().flatten().collect()
}
