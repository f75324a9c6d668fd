//! Grammars as people type them. `docs/notation.md` states the rules; each file here holds one stage.

mod alternatives;
mod assemble;
mod casting;
mod declarations;
mod doubts;
mod heads;
mod latex;
mod layout;
mod namesakes;
mod print;
mod symbols;
#[cfg(test)]
mod tests;
mod warnings;

pub(super) use assemble::{Written, context_free, unrestricted};
pub(super) use declarations::associativity;
pub(super) use layout::{content_lines, has_strong_arrow, has_weak_arrow};
pub(crate) use print::{directive, print, print_unrestricted, production};
pub(super) use symbols::GrammarToken;

use super::fault::Notes;
use super::markup::Markup;
use super::signs::is_empty_set;
use super::{Fault, Piece, Reading};
use alternatives::{Alternative, BodyScanner, ChunkForm};
use declarations::Declarations;
use doubts::Doubts;
use heads::{has_context, head_name, heads, left_side};
use symbols::Splitter;

/// `tokens` are terminals known beforehand, such as those of the exercise that the text answers.
pub(crate) fn read(typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    read_with(typed, tokens, Declarations::default())
}

/// The same, but what `read` would skip with a note is a fault.
pub(crate) fn read_every_line(typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    let declared = Declarations {
        skips_nothing: true,
        ..Declarations::default()
    };
    read_with(typed, tokens, declared)
}

fn read_with(typed: &str, tokens: &[String], mut declared: Declarations) -> Result<Reading, Fault> {
    let plain =
        latex::plain(typed).or_else(|| super::Alphabet::new(tokens).without_stand_ins(typed));
    let text = plain.as_deref().unwrap_or(typed);
    let mut notes = Notes::default();
    let rules = layout::rules(text, &mut declared, &mut notes)?;
    if rules.is_empty() {
        return Err(match Piece::whole(text).filled_lines().next() {
            Some(line) => line
                .fault("there is no production here: a grammar has lines such as S -> a S b | ε"),
            None => {
                Fault::at_start("the text is empty: a grammar has lines such as S -> a S b | ε")
            }
        });
    }
    let in_context = has_context(&rules, !tokens.is_empty());
    let (heads, angled) = heads(&rules, in_context)?;
    declared.tokens.extend(
        tokens
            .iter()
            .filter(|token| !heads.contains(*token))
            .cloned(),
    );

    let scanner = BodyScanner {
        text,
        heads: &heads,
        angled: !angled.is_empty(),
        bar: alternatives::bar_of(&rules, &mut notes),
    };
    let mut all = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        all.extend(scanner.alternatives(index, rule, &mut notes)?);
    }
    let is_known = |name: &str| heads.contains(name) || declared.tokens.contains(name);
    all.retain(|own| {
        !own.lone()
            .is_some_and(|text| is_empty_set(text) && !text.is_ascii() && !is_known(text))
    });
    doubts::settle_look_alikes(&mut all, is_known, &mut notes);

    let lefts: Vec<_> = match in_context {
        true => rules
            .iter()
            .enumerate()
            .map(|(index, rule)| left_side(&scanner, index, rule))
            .collect::<Result<_, _>>()?,
        false => Vec::new(),
    };
    let with_lefts = if in_context {
        &[&all[..], &lefts[..]].concat()
    } else {
        &all
    };
    let mut splitter = Splitter::new(&heads, &angled, &declared.tokens, with_lefts, &mut notes);
    splitter.knows_all = !tokens.is_empty();
    let quotes_terminals = all
        .iter()
        .flat_map(|own| &own.chunks)
        .any(|chunk| matches!(chunk.form, ChunkForm::Quoted(_)));
    let doubts = Doubts {
        text,
        splitter: &splitter,
        quotes_terminals,
    };
    let mut markup = Markup::of(Piece::whole(text));
    for rule in &rules {
        casting::cast_rule(rule, scanner.bar, &mut markup);
    }
    let mut written = Vec::with_capacity(all.len());
    for alternative in &all {
        let rule = &rules[alternative.rule];
        let head = match lefts.get(alternative.rule) {
            Some(left) => symbols_of(left, &splitter, text, &mut notes, &mut markup),
            None => vec![GrammarToken::Nonterminal(head_name(rule).to_owned())],
        };
        let body = symbols_of(alternative, &splitter, text, &mut notes, &mut markup);
        doubts.check(rule, alternative, &body, &mut notes)?;
        written.push(Written {
            head,
            body,
            span: alternative.span.clone(),
            ranked_as: alternative.ranked_as.clone(),
        });
    }
    doubts::note_glued_terminals(&all, &written, &splitter, &mut notes);
    let start = declared.start_among(&heads)?;
    let reading = if in_context {
        assemble::unrestricted(start, &written, notes)?
    } else {
        assemble::context_free(start, &written, declared.levels.clone(), text, notes)?
    };

    if plain.is_some() {
        casting::drop_moved(typed, text, &mut markup);
    }
    markup.levels = declared.level_places;
    let before_rules = &text[..rules[0].head.at];
    markup.rules_start = Some(before_rules.rfind('\n').map_or(0, |end| end + 1));
    Ok(Reading { markup, ..reading })
}

fn symbols_of(
    alternative: &Alternative<'_>,
    splitter: &Splitter<'_>,
    text: &str,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Vec<GrammarToken> {
    let mut tokens = Vec::new();
    for chunk in &alternative.chunks {
        let in_chunk = splitter.tokens(chunk, notes);
        casting::cast_chunk(chunk, &in_chunk, markup);
        tokens.extend(in_chunk);
    }
    if tokens.len() > 1 && tokens.contains(&None) {
        notes.add_at(
            text,
            alternative.span.start,
            "ε beside other symbols adds nothing, and was dropped. Is a | missing?",
        );
    }
    tokens.into_iter().flatten().collect()
}
