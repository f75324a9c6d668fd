//! Taking compact text apart, such as `aSb` or `+TE'`.

use super::{GrammarToken, Splitter};
use crate::notation::Piece;
use crate::notation::signs::{ARROWS, capital_length, is_epsilon_sign};

pub(super) enum CompactPart<'a> {
    Token(GrammarToken),
    /// Small letters in a row, which are one terminal or one each.
    LowerCase(&'a str),
    Epsilon,
}

fn is_small_letter(sign: char) -> bool {
    sign.is_lowercase() && !is_epsilon_sign(sign)
}

impl Splitter<'_> {
    pub(super) fn compact_tokens(&self, run: Piece<'_>) -> Vec<Option<GrammarToken>> {
        let mut tokens = Vec::new();
        for part in self.compact_parts(run) {
            match part {
                CompactPart::Epsilon => tokens.push(None),
                CompactPart::Token(token) => tokens.push(Some(token)),
                CompactPart::LowerCase(letters) if self.whole_runs.contains(letters) => {
                    tokens.push(Some(GrammarToken::Terminal(letters.to_owned())));
                }
                CompactPart::LowerCase(letters) => {
                    for letter in letters.chars() {
                        tokens.push(Some(GrammarToken::Terminal(letter.to_string())));
                    }
                }
            }
        }
        tokens
    }

    pub(super) fn compact_parts<'t>(&self, run: Piece<'t>) -> Vec<CompactPart<'t>> {
        if self.is_epsilon(run) {
            return vec![CompactPart::Epsilon];
        }
        let mut parts = Vec::new();
        let mut rest = run;
        while !rest.is_empty() {
            let (part, after) = self.first_part(rest);
            parts.push(part);
            rest = after;
        }
        parts
    }

    /// The part that opens a text, and what follows it.
    fn first_part<'t>(&self, text: Piece<'t>) -> (CompactPart<'t>, Piece<'t>) {
        // In S0 with the head S, the 0 is a terminal; a prime or a subscript is never one.
        for (name, after) in self.known.openings(text) {
            if !after.text.starts_with(['\'', '_']) {
                return (CompactPart::Token(self.named(name)), after);
            }
        }
        let capital = text.before(capital_length(text.text)).text;
        if !capital.is_empty() {
            let undefined = GrammarToken::Nonterminal(capital.to_owned());
            return (CompactPart::Token(undefined), text.after(capital.len()));
        }
        if text.text.starts_with(is_small_letter) {
            let letters = self.small_letters(text);
            return (CompactPart::LowerCase(letters), text.after(letters.len()));
        }

        // An arrow is one terminal, and so is any other sign.
        let arrow = ARROWS
            .iter()
            .copied()
            .find(|arrow| text.text.starts_with(arrow));
        let sign = arrow.unwrap_or(text.first_char().text);
        let after = text.after(sign.len());
        if sign.starts_with(is_epsilon_sign) {
            return (CompactPart::Epsilon, after);
        }
        (
            CompactPart::Token(GrammarToken::Terminal(sign.to_owned())),
            after,
        )
    }

    /// The small letters that open a text, up to a known name.
    fn small_letters<'t>(&self, text: Piece<'t>) -> &'t str {
        for (offset, sign) in text.text.char_indices().skip(1) {
            if !is_small_letter(sign) || self.known.openings(text.after(offset)).next().is_some() {
                return &text.text[..offset];
            }
        }
        text.text
    }
}
