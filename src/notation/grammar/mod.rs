//! Grammars as people type them. `docs/notation.md` states the rules; each file here holds one stage.

mod alternatives;
mod assemble;
mod declarations;
mod doubts;
mod latex;
mod layout;
mod print;
mod symbols;
#[cfg(test)]
mod tests;

pub(crate) use assemble::warnings;
pub(super) use assemble::{Written, context_free, unrestricted};
pub(super) use declarations::associativity;
pub(super) use layout::{content_lines, has_strong_arrow, has_weak_arrow};
pub(crate) use print::{directive, print, print_unrestricted, production};
pub(super) use symbols::Token;

use super::fault::Notes;
use super::signs::{is_capital, is_empty_set, is_lettered, is_name_char};
use super::{Fault, Piece, Reading};
use alternatives::{Alternative, Form, Scanner};
use declarations::Declarations;
use doubts::Doubts;
use indexmap::IndexSet;
use layout::Rule;
use rustc_hash::FxHashSet;
use symbols::Splitter;

/// `tokens` are terminals known beforehand, such as those of the exercise that the text answers.
pub(crate) fn read(typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    let plain =
        latex::plain(typed).or_else(|| super::Alphabet::new(tokens).without_stand_ins(typed));
    let text = plain.as_deref().unwrap_or(typed);
    let (mut notes, mut declared) = (Notes::default(), Declarations::default());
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

    let scanner = Scanner {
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
        .any(|chunk| matches!(chunk.form, Form::Quoted(_)));
    let doubts = Doubts {
        text,
        splitter: &splitter,
        quotes_terminals,
    };
    let mut written = Vec::with_capacity(all.len());
    for alternative in &all {
        let rule = &rules[alternative.rule];
        let head = match lefts.get(alternative.rule) {
            Some(left) => symbols_of(left, &splitter, text, &mut notes),
            None => vec![Token::Nonterminal(head_name(rule).to_owned())],
        };
        let body = symbols_of(alternative, &splitter, text, &mut notes);
        doubts.check(rule, alternative, &body, &mut notes)?;
        written.push(Written {
            head,
            body,
            span: alternative.span.clone(),
            ranked_as: alternative.ranked_as.clone(),
        });
    }
    doubts::note_glued_terminals(&all, &written, &splitter, &mut notes);
    let start = assemble::start(&declared, &heads)?;
    match in_context {
        true => assemble::unrestricted(start, &written, notes),
        false => assemble::context_free(start, &written, declared.levels.clone(), text, notes),
    }
}

fn head_name<'a>(rule: &Rule<'a>) -> &'a str {
    rule.head
        .inside("<", ">")
        .filter(|_| is_angled(rule))
        .unwrap_or(rule.head)
        .trim()
        .text
}

fn is_angled(rule: &Rule<'_>) -> bool {
    rule.head
        .inside("<", ">")
        .is_some_and(|name| !name.trim().is_empty() && !name.text.contains(['<', '>']))
}

/// Whether some left side has several symbols. In compact text `CB` is two, unless the bodies read well with it as a
/// name. An answer to an exercise is context-free, so there it is always a name.
fn has_context(rules: &[Rule<'_>], is_answer: bool) -> bool {
    let lines = || rules.iter().flat_map(|rule| &rule.body);
    let long = || {
        rules
            .iter()
            .filter(|rule| !is_angled(rule) && !is_capital(rule.head.text))
            .map(|rule| rule.head.text)
    };
    let parts = || lines().flat_map(|line| line.text.split('|')).map(str::trim);
    if long().any(|head| head.contains(char::is_whitespace)) {
        return true;
    }
    if is_answer
        || !is_capital(rules[0].head.text)
        || long().next().is_none()
        || parts().any(|part| part.contains(' '))
    {
        return false;
    }
    let heads: FxHashSet<_> = rules.iter().map(|rule| rule.head.text).collect();
    let words: FxHashSet<_> = parts()
        .flat_map(|part| part.split(|sign| !is_name_char(sign) && sign != '\''))
        .collect();
    let signs: FxHashSet<_> = parts().flat_map(str::chars).collect();
    let capitals: FxHashSet<_> = long().filter_map(|head| head.chars().next()).collect();
    // Xa and Xb are names if no X stands without its letter.
    let has_bare_capital = |text: &str| {
        let pair =
            |at: usize| &text[at..text.ceil_char_boundary(text.ceil_char_boundary(at + 1) + 1)];
        text.char_indices().any(|(at, sign)| {
            capitals.contains(&sign) && !(is_lettered(pair(at)) && heads.contains(pair(at)))
        })
    };
    if long().all(is_lettered) && !parts().chain(heads.iter().copied()).any(has_bare_capital) {
        return false;
    }
    let is_spelt_by_heads =
        |word: &str| word.len() > 1 && word.chars().all(|sign| heads.contains(&*sign.to_string()));
    let has_stray_string = words
        .iter()
        .any(|word| !heads.contains(word) && is_spelt_by_heads(word));
    long().any(|head| {
        let is_string =
            head.contains(char::is_uppercase) && head.chars().all(|sign| signs.contains(&sign));
        is_string && (!words.contains(head) || has_stray_string && is_spelt_by_heads(head))
    })
}

/// The nonterminals that stand alone on a left side, and those of them that stand in angle brackets.
fn heads(
    rules: &[Rule<'_>],
    in_context: bool,
) -> Result<(IndexSet<String>, FxHashSet<String>), Fault> {
    let (mut heads, mut angled) = (IndexSet::new(), FxHashSet::default());
    for (index, rule) in rules.iter().enumerate() {
        let name = head_name(rule);
        let is_name = is_angled(rule)
            || name.starts_with(is_name_char)
                && name
                    .chars()
                    .all(|sign| is_name_char(sign) || "'-.".contains(sign));
        let is_string = in_context && !is_angled(rule) && !is_capital(name) && index > 0;
        if is_string && name.contains(|sign: char| sign.is_uppercase() || sign == '<') {
            continue;
        }
        if !is_name || super::signs::is_epsilon(name) && !name.is_ascii() {
            return Err(rule.head.fault(
                "a head is one nonterminal, such as S, expr or <a name>; only after the first rule may a left side \
                 have several symbols, with a capital among them",
            ));
        }
        heads.insert(name.to_owned());
        angled.extend(is_angled(rule).then(|| name.to_owned()));
    }
    Ok((heads, angled))
}

fn left_side<'a>(
    scanner: &Scanner<'a>,
    index: usize,
    rule: &Rule<'a>,
) -> Result<Alternative<'a>, Fault> {
    let (mut chunks, mut rest) = (Vec::new(), rule.head);
    while !rest.is_empty() {
        if rest.text.starts_with(scanner.bar) {
            return Err(rest
                .first_char()
                .fault("a left side has no alternatives: give each its own line"));
        }
        let (chunk, after) = scanner.chunk(rest, &mut Notes::default());
        chunks.push(chunk);
        rest = after.trim();
    }
    Ok(Alternative {
        rule: index,
        chunks,
        span: rule.head.span(),
        ranked_as: None,
    })
}

fn symbols_of(
    alternative: &Alternative<'_>,
    splitter: &Splitter<'_>,
    text: &str,
    notes: &mut Notes,
) -> Vec<Token> {
    let tokens: Vec<_> = alternative
        .chunks
        .iter()
        .flat_map(|chunk| splitter.tokens(chunk, notes))
        .collect();
    if tokens.len() > 1 && tokens.contains(&None) {
        notes.add_at(
            text,
            alternative.span.start,
            "ε beside other symbols adds nothing, and was dropped. Is a | missing?",
        );
    }
    tokens.into_iter().flatten().collect()
}
