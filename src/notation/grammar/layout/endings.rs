//! Layout at the two ends of a body: the tail of a misspelt arrow, and a number at the margin.

use super::Rule;
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::wording::say;

/// In `S ::== a`, `S ->> a` and `S :- a` the last sign belongs to the arrow, if every rule has it so.
pub(super) fn strip_arrow_tails(rules: &mut [Rule<'_>], notes: &mut Notes) {
    let Some(tail) = rules.first().and_then(arrow_tail) else {
        return;
    };
    if !rules.iter().all(|rule| arrow_tail(rule) == Some(tail)) {
        return;
    }
    notes.add(say!(
        "{arrow} was read as the arrow. If its last sign is a terminal, put a space before it.",
        arrow = cited(&format!("{}{tail}", rules[0].arrow.text))
    ));
    for rule in rules {
        rule.body[0] = rule.body[0].after(tail.len()).trim();
    }
}

fn arrow_tail<'a>(rule: &Rule<'a>) -> Option<&'a str> {
    let word = rule.body[0].words().next()?;
    let is_spaced_from_head = rule.head.span().end < rule.arrow.at;
    let is_glued = word.at == rule.arrow.span().end;
    let is_tail = matches!(word.text, ":" | "-" | "=" | ">") && word.text != rule.body[0].text;
    (is_spaced_from_head && is_glued && is_tail).then_some(word.text)
}

/// `(1)`, `(2)`, … at the right margin number the lines, if each has the next.
pub(super) fn strip_closing_numbers(rules: &mut [Rule<'_>], notes: &mut Notes) {
    let stripped = without_numbers_from(1, rules).or_else(|| without_numbers_from(0, rules));
    let Some(stripped) = stripped.filter(|lines| lines.len() > 1) else {
        return;
    };
    notes.add(say!(
        "The numbers in brackets that end the lines were dropped. If they are terminals, put them in quotes."
    ));
    let lines = rules.iter_mut().flat_map(|rule| &mut rule.body);
    for (line, without_number) in lines.zip(stripped) {
        *line = without_number;
    }
}

fn without_numbers_from<'a>(first: usize, rules: &[Rule<'a>]) -> Option<Vec<Piece<'a>>> {
    let mut stripped = Vec::new();
    for line in rules.iter().flat_map(|rule| &rule.body) {
        let number = first + stripped.len();
        let rest = line
            .strip_suffix(&format!("({number})"))
            .or_else(|| line.strip_suffix(&format!("[{number}]")))?;
        if !rest.text.ends_with([' ', '\t']) {
            return None;
        }
        stripped.push(rest.trim());
    }
    Some(stripped)
}
