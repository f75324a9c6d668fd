//! The left sides: which nonterminals they define, and whether some side has several symbols.

use super::alternatives::{Alternative, BodyScanner};
use super::layout::Rule;
use crate::notation::Fault;
use crate::notation::fault::Notes;
use crate::notation::signs::{is_capital, is_epsilon, is_lettered, is_name_char};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

pub(super) fn head_name<'a>(rule: &Rule<'a>) -> &'a str {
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
pub(super) fn has_context(rules: &[Rule<'_>], is_answer: bool) -> bool {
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
pub(super) fn heads(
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
        if !is_name || is_epsilon(name) && !name.is_ascii() {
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

pub(super) fn left_side<'a>(
    scanner: &BodyScanner<'a>,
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
