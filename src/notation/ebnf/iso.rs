//! The punctuation that only ISO 14977 has: commas, `3 * x`, `{x}-`, and `/` or `!` for a bar.

use super::outline::Definer;
use super::rules::Rules;
use super::scan::number;
use super::token::{Bracket, Kind, Token, stretch};
use crate::theory::grammar::extended::Times;

/// Whether a comma joins the parts of a sequence, and is no terminal.
pub(super) fn joins_with_commas(rules: &Rules<'_>) -> bool {
    let mut commas = 0;
    let mut side_by_side = 0;
    for rule in &rules.rules {
        for pair in rule.body.windows(2) {
            let is_one_name = pair[0].kind == Kind::Word && pair[1].kind == Kind::Word;
            if pair[1].is_sign(",") && !matches!(pair[0].kind, Kind::Open(_)) {
                commas += 1;
            } else if pair[0].ends_operand() && pair[1].starts_operand() && !is_one_name {
                side_by_side += 1;
            }
        }
    }
    // Where the comma is also written in quotes, the bare one is something else.
    let is_quoted = |token: &Token<'_>| matches!(&token.kind, Kind::Quoted(name) if name == ",");
    (rules.definer == Definer::Equals || (rules.definer != Definer::Arrow && rules.is_terminated()))
        && (commas > side_by_side || (commas > 0 && rules.tokens().any(is_quoted)))
}

/// Whether a rule has what no other dialect has, commas aside.
pub(super) fn has_other_sign(rules: &Rules<'_>) -> bool {
    if rules.definer != Definer::Equals || !rules.is_terminated() {
        return false;
    }
    for rule in &rules.rules {
        if rule.head.kind == Kind::Word && rule.head.piece.text.contains(' ') {
            return true;
        }
        for (index, token) in rule.body.iter().enumerate() {
            let is_digraph = matches!(token.kind, Kind::Open(_)) && token.piece.text.len() == 2;
            let rest = &rule.body[index..];
            if token.kind == Kind::Special
                || is_digraph
                || count_opening(rest).is_some()
                || opens_with_nonempty_mark(rest)
            {
                return true;
            }
        }
    }
    false
}

/// The number of `3 * x`.
fn count_opening(tokens: &[Token<'_>]) -> Option<usize> {
    match tokens {
        [count, star, operand, ..] if star.is_sign("*") && operand.starts_operand() => {
            number(count.piece.text)
        }
        _ => None,
    }
}

/// `}-` with nothing after it excepts the empty word from a repetition.
fn opens_with_nonempty_mark(tokens: &[Token<'_>]) -> bool {
    let [close, minus, rest @ ..] = tokens else {
        return false;
    };
    close.kind == Kind::Close(Bracket::Curly)
        && minus.is_sign("-")
        && !rest.first().is_some_and(Token::starts_operand)
}

pub(super) fn settle_signs(rules: &mut Rules<'_>) {
    for rule in &mut rules.rules {
        let body = std::mem::take(&mut rule.body);
        let mut index = 0;
        while let Some(token) = body.get(index) {
            let mut token = token.clone();
            if let Some(count) = count_opening(&body[index..]) {
                index += 1;
                token.piece = stretch(rules.text, &token, &body[index]);
                token.kind = Kind::Prefix(count);
            } else if index > 0 && opens_with_nonempty_mark(&body[index - 1..]) {
                token.kind = Kind::Postfix(Times::OneOrMore);
            } else if token.is_sign(",") {
                token.kind = Kind::Comma;
            } else if token.is_sign("/") || token.is_sign("!") {
                token.kind = Kind::Bar;
            }
            rule.body.push(token);
            index += 1;
        }
    }
}
