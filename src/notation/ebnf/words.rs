//! Where a symbol ends: ISO's names have several words, and in compact text one word has several symbols.

use super::doubt::{Doubt, Doubts};
use super::outline::ahead;
use super::rules::Rules;
use super::token::{Kind, Token, stretch};
use crate::notation::Piece;
use crate::notation::signs::{capital_length, is_capital, is_epsilon};
use rustc_hash::FxHashSet;

/// Words in a row are one name, unless each of them is a name and together they are not.
pub(super) fn join_phrases(rules: &mut Rules<'_>) {
    for index in 0..rules.rules.len() {
        let body = std::mem::take(&mut rules.rules[index].body);
        let mut joined = Vec::with_capacity(body.len());
        for run in body.chunk_by(|left, right| left.kind == Kind::Word && right.kind == Kind::Word)
        {
            let phrase = Token {
                piece: stretch(rules.text, &run[0], &run[run.len() - 1]),
                ..run[0].clone()
            };
            if rules.is_nonterminal(&phrase) || !run.iter().all(|word| rules.is_nonterminal(word)) {
                joined.push(phrase);
            } else {
                joined.extend_from_slice(run);
            }
        }
        rules.rules[index].body = joined;
    }
}

/// Where every head is a capital, `aSb` is three symbols.
pub(super) fn split_compact(rules: &mut Rules<'_>, doubts: &mut Doubts) {
    if !is_compact(rules) {
        return;
    }
    let mut letters = FxHashSet::default();
    for token in rules.tokens().filter(|token| token.kind == Kind::Word) {
        if token.piece.text.chars().count() == 1 || has_glued_head(rules, token) {
            letters.extend(token.piece.text.chars());
        }
    }
    // `id` is a name, but `ab` and `01` are the letters of an exercise.
    let is_letter = |sign| letters.contains(&sign) || "abcxyz01".contains(sign);

    for index in 0..rules.rules.len() {
        let mut split = Vec::new();
        for token in std::mem::take(&mut rules.rules[index].body) {
            let text = token.piece.text;
            let is_run = token.kind == Kind::Word
                && text.chars().count() > 1
                && !rules.is_head(text)
                && !is_epsilon(text);
            if is_run && (has_glued_head(rules, &token) || text.chars().all(is_letter)) {
                if !text.contains(char::is_uppercase) {
                    doubts.add(Doubt::Split(text.to_owned()));
                }
                for piece in compact_symbols(rules, token.piece) {
                    split.push(Token {
                        piece,
                        ..token.clone()
                    });
                }
            } else {
                split.push(token);
            }
        }
        rules.rules[index].body = split;
    }
}

fn is_compact(rules: &Rules<'_>) -> bool {
    let mut is_spaced = rules.has_quotes;
    for rule in &rules.rules {
        if !is_capital(rule.head.piece.text) {
            return false;
        }
        for pair in rule.body.windows(2) {
            is_spaced |= pair[0].kind != Kind::Bar
                && pair[1].kind != Kind::Bar
                && !pair[0].touches(&pair[1]);
        }
    }
    !is_spaced || rules.tokens().any(|token| has_glued_head(rules, token))
}

/// Whether a word has several symbols, of which each capital is a head.
fn has_glued_head(rules: &Rules<'_>, token: &Token<'_>) -> bool {
    let text = token.piece.text;
    if token.kind != Kind::Word || rules.is_head(text) || !text.contains(char::is_uppercase) {
        return false;
    }
    compact_symbols(rules, token.piece)
        .iter()
        .all(|symbol| !is_capital(symbol.text) || rules.is_head(symbol.text))
        && !text.contains('_')
}

fn compact_symbols<'a>(rules: &Rules<'_>, mut word: Piece<'a>) -> Vec<Piece<'a>> {
    let mut symbols = Vec::new();
    while !word.is_empty() {
        // The digit of `S1` belongs to the name only if that name has a rule.
        let mut length = capital_length(ahead(word.text));
        if !rules.is_head(&word.text[..length]) {
            length = word.first_char().text.len();
        }
        symbols.push(word.before(length));
        word = word.after(length);
    }
    symbols
}
