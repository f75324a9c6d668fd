//! A state's heading, which may be a chain of equal things: `I1 = goto(I0, S) = closure({…}) = {…}`.

use super::moves::{self, WrittenMove, after_spaces};
use crate::notation::Piece;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{ARROWS, unquote};

const CLOSURE: &[&str] = &[
    "closure0",
    "closure1",
    "closure₀",
    "closure₁",
    "closure",
    "chiusura",
    "clos",
    "cl",
];

pub(super) enum Term<'a> {
    Name(Piece<'a>),
    Goto(WrittenMove<'a>),
    /// With the text of its kernel.
    Closure(Piece<'a>),
    /// With the text of its items.
    Set(Piece<'a>),
}

pub(super) struct Definition<'a> {
    pub terms: Vec<Term<'a>>,
    /// It ends in a colon or an equals sign, so that items are to follow.
    pub is_open: bool,
    pub rest: Piece<'a>,
}

/// The definition that opens a text. Its sets may take several lines.
pub(super) fn opening<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<Definition<'a>> {
    let (first, mut rest) = term(text, vocabulary)?;
    let mut terms = vec![first];
    loop {
        let Some(after_sign) = after_equals(rest) else {
            // As in `I1 (goto(I0, S))` and `I1 goto(I0, S)`.
            if let [Term::Name(_)] = terms[..]
                && let Some((aside, after)) = aside(after_spaces(rest), vocabulary)
            {
                terms.push(aside);
                rest = after;
                continue;
            }
            return ends_statement(rest).then_some(Definition {
                terms,
                is_open: false,
                rest,
            });
        };
        let is_colon = rest.trim().text.starts_with(':');
        match next_term(after_sign, is_colon, vocabulary) {
            Some((next, after)) => {
                terms.push(next);
                rest = after;
            }
            None => {
                return Some(Definition {
                    terms,
                    is_open: true,
                    rest: after_sign,
                });
            }
        }
    }
}

fn ends_statement(rest: Piece<'_>) -> bool {
    let rest = after_spaces(rest);
    rest.is_empty() || rest.text.starts_with(['\n', ',', ';'])
}

/// An equals sign may also open the next line.
fn after_equals(text: Piece<'_>) -> Option<Piece<'_>> {
    let next = text.trim_start_by(char::is_whitespace);
    if next.strip_any(ARROWS).is_some() || next.text.starts_with("==") {
        return None;
    }
    let is_on_this_line = next.at == after_spaces(text).at;
    if is_on_this_line {
        return next.strip_any(&[":", "="]);
    }
    // There it may be a terminal, as in the move `= -> 6`.
    let rest = next.strip_prefix("=")?;
    rest.trim().strip_any(ARROWS).is_none().then_some(rest)
}

fn next_term<'a>(
    text: Piece<'a>,
    is_after_colon: bool,
    vocabulary: &Vocabulary,
) -> Option<(Term<'a>, Piece<'a>)> {
    let start = text.trim_start_by(char::is_whitespace);
    let is_on_this_line = start.at == after_spaces(text).at;
    let (term, rest) = term(start, vocabulary)?;
    let belongs = match term {
        Term::Name(_) => is_on_this_line && !is_after_colon,
        // In `I0: goto(I0, a) = I2` a move of the state follows its name.
        Term::Goto(_) => is_on_this_line && !(is_after_colon && names_its_target(rest)),
        Term::Closure(_) | Term::Set(_) => true,
    };
    let is_whole = after_equals(rest).is_some() || ends_statement(rest);
    (belongs && is_whole).then_some((term, rest))
}

fn names_its_target(after_goto: Piece<'_>) -> bool {
    let target = after_equals(after_goto).and_then(|rest| moves::name(after_spaces(rest)));
    target.is_some_and(|(_, rest)| ends_statement(rest))
}

fn aside<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Term<'a>, Piece<'a>)> {
    let Some(inside) = text.strip_prefix("(") else {
        let goto = moves::application(text, vocabulary)?;
        return Some((Term::Goto(goto), goto.rest));
    };
    let goto = moves::application(inside, vocabulary)?;
    Some((Term::Goto(goto), goto.rest.strip_prefix(")")?))
}

fn term<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Term<'a>, Piece<'a>)> {
    if let Some(goto) = moves::application(text, vocabulary) {
        return Some((Term::Goto(goto), goto.rest));
    }
    if let Some((kernel, rest)) = closure(text) {
        return Some((Term::Closure(kernel), rest));
    }
    if let Some((name, rest)) = moves::name(text) {
        return Some((Term::Name(name), rest));
    }
    let (items, rest) = enclosed(text, '{', '}')?;
    Some((Term::Set(items), rest))
}

/// `closure({…})`, `closure{…}` or `closure(…)`.
fn closure(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let argument = after_spaces(text.strip_any(CLOSURE)?);
    let Some(inside) = argument.strip_prefix("(") else {
        return enclosed(argument, '{', '}');
    };
    // The braces are matched first, since round brackets are often terminals.
    match enclosed(after_spaces(inside), '{', '}') {
        Some((kernel, rest)) => Some((kernel, after_spaces(rest).strip_prefix(")")?)),
        None => enclosed(argument, '(', ')'),
    }
}

/// What stands between the bracket that opens a text and its partner, and what follows.
fn enclosed(text: Piece<'_>, open: char, close: char) -> Option<(Piece<'_>, Piece<'_>)> {
    if !text.text.starts_with(open) {
        return None;
    }
    let inside = text.after(open.len_utf8());
    let mut rest = inside;
    let mut depth = 0;
    loop {
        let sign = rest.text.chars().next()?;
        let mut after = rest.after(sign.len_utf8());
        if sign == close && depth == 0 {
            return Some((inside.before(rest.at - inside.at), after));
        } else if sign == close {
            depth -= 1;
        } else if sign == open {
            depth += 1;
        } else if after.text.starts_with([open, close])
            && let Some((name, after_quote)) = unquote(rest)
            && name.len() == 1
        {
            after = after_quote;
        }
        rest = after;
    }
}
