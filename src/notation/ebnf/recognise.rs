//! Telling EBNF from a plain grammar that has brackets and stars, and from all else that has `=` or `:`.

use super::doubt::Doubts;
use super::outline::{Definer, Outline};
use super::rules::Rules;
use super::token::{Kind, Token};
use super::{Claim, operators};
use crate::notation::Piece;
use crate::notation::formats::Likeness;
use crate::notation::signs::ARROWS;

/// A text without any of these has no operator.
const SIGNS: [char; 12] = ['{', '[', '(', '*', '+', '?', '"', '\'', '#', '`', '⁺', '…'];

pub(super) fn as_declared(text: &str) -> Likeness {
    let is_declaration =
        |line: Piece<'_>| line.words().next().is_some_and(|word| word.text == "%ebnf");
    if text.contains("%ebnf") && Piece::whole(text).filled_lines().any(is_declaration) {
        return Likeness::Sure;
    }
    if (text.contains(SIGNS) || text.contains(',')) && Outline::of(text).is_some() {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

pub(super) fn by_content(text: &str) -> Likeness {
    if !text.contains(SIGNS) {
        return Likeness::Unlike;
    }
    let Some(mut rules) = Rules::of(text) else {
        return Likeness::Unlike;
    };
    if has_foreign_preamble(&rules)
        || has_foreign_sign(&rules)
        || is_expression_or_automaton(&rules)
    {
        return Likeness::Unlike;
    }
    let has_comment = rules.definer == Definer::Equals && rules.has_quotes && text.contains("(* ");
    let settled = operators::settle(&mut rules, Claim::Guessed, &mut Doubts::default());
    if settled.is_plainly_ebnf || has_comment {
        return Likeness::Sure;
    }
    Likeness::Unlike
}

/// A title or the start symbol may stand above the rules, but not the declarations of an automaton or of a tool.
fn has_foreign_preamble(rules: &Rules<'_>) -> bool {
    let lines = rules.preamble.chunk_by(|_, next| !next.opens_line);
    let is_code = |token: &Token<'_>| ["{", "=", ";", "->", "→", "\\"].contains(&token.piece.text);
    lines.count() > 1 || rules.preamble.iter().any(is_code)
}

/// LaTeX has backslashes. ABNF and PEG have `/` for a bar, and ABNF has `%x41` and `1*x`. Attribute rules have `E.v`.
fn has_foreign_sign(rules: &Rules<'_>) -> bool {
    let has_bar = rules.tokens().any(|token| token.kind == Kind::Bar);
    let may_be_abnf = rules.definer.is_weak() && !rules.is_terminated();
    for rule in &rules.rules {
        for (index, token) in rule.body.iter().enumerate() {
            let next = rule.body.get(index + 1).filter(|next| token.touches(next));
            let before = rule.body[..index]
                .last()
                .filter(|before| before.touches(token));
            let opens_word = next.is_some_and(|next| next.kind == Kind::Word);
            let is_latex = token.is_sign("\\") && opens_word;
            let is_attribute = token.is_sign(".")
                && opens_word
                && before.is_some_and(|before| before.kind == Kind::Word);
            let is_prefix = (token.is_sign("%") || token.is_sign("*"))
                && next.is_some_and(Token::starts_operand)
                && before.is_none_or(|before| before.piece.text.starts_with(char::is_numeric));
            let is_slash = token.is_sign("/") && rules.has_quotes && !has_bar;
            // In `P = {S -> aB}` the productions are inside the braces.
            let is_inner_arrow = rules.definer.is_weak()
                && token.kind == Kind::Sign
                && ARROWS.contains(&token.piece.text);
            if is_latex
                || is_attribute
                || is_inner_arrow
                || (may_be_abnf && (is_prefix || is_slash))
            {
                return true;
            }
        }
    }
    false
}

/// `r = (a|b)*` names an expression, and `F = {q1}` belongs to an automaton. A grammar uses the names that it defines.
fn is_expression_or_automaton(rules: &Rules<'_>) -> bool {
    if !rules.definer.is_weak() {
        return false;
    }
    let has_double_quotes = rules
        .tokens()
        .any(|token| token.piece.text.starts_with('"'));
    let has_literals = rules.tokens().any(Token::is_literal);
    let has_commas = rules.tokens().any(|token| token.is_sign(","));
    if (has_double_quotes && !has_commas) || (has_literals && rules.is_terminated()) {
        return false;
    }
    let uses_a_head = rules.tokens().any(|token| rules.is_nonterminal(token));
    !uses_a_head || (rules.rules.len() == 1 && !rules.has_quotes)
}
