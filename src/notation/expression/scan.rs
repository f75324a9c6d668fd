//! From text to symbols and operators. Each character is a symbol, unless it is quoted or the symbols are known.

use crate::notation::fault::Notes;
use crate::notation::signs::{is_empty_set, is_epsilon, is_epsilon_sign, unquote};
use crate::notation::{Alphabet, Fault, Piece};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ExpressionToken {
    Symbol(String),
    Epsilon,
    Nothing,
    Union,
    Dot,
    Star,
    /// Union or one or more, by the rest of the expression.
    Plus,
    OneOrMore,
    Optional,
    Open(char),
    Close(char),
    Comma,
}

impl ExpressionToken {
    pub fn opens_operand(&self) -> bool {
        matches!(
            self,
            Self::Symbol(_) | Self::Epsilon | Self::Nothing | Self::Open(_)
        )
    }
}

const OPERATORS: &[(&[&str], ExpressionToken)] = &[
    (
        &["{}", "{ }", "\\emptyset", "\\varnothing"],
        ExpressionToken::Nothing,
    ),
    (&["|", "∪", "⋃", "\\cup", "\\mid"], ExpressionToken::Union),
    (
        &["·", "⋅", "∘", "•", "\\cdot", "\\circ"],
        ExpressionToken::Dot,
    ),
    (
        &["*", "^*", "^{*}", "^\\ast", "^{\\ast}"],
        ExpressionToken::Star,
    ),
    (&["^+", "^{+}", "⁺"], ExpressionToken::OneOrMore),
    (&["+"], ExpressionToken::Plus),
    (&["?"], ExpressionToken::Optional),
    (&["("], ExpressionToken::Open('(')),
    (&[")"], ExpressionToken::Close('(')),
    (&["{", "\\{"], ExpressionToken::Open('{')),
    (&["}", "\\}"], ExpressionToken::Close('{')),
    (&[","], ExpressionToken::Comma),
];

/// These are operators even where they are also symbols, so as symbols they need quotes.
const ALWAYS_OPERATORS: &str = "()|*";

/// Where a character stands in a run of letters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PlaceInWord {
    First,
    Later,
}

pub(super) struct ExpressionScanner<'a> {
    pub rest: Piece<'a>,
    pub known: Option<&'a Alphabet>,
    pub after_letter: bool,
}

impl<'a> ExpressionScanner<'a> {
    pub fn next(
        &mut self,
        notes: &mut Notes,
    ) -> Result<Option<(ExpressionToken, Piece<'a>)>, Fault> {
        let start = self.rest.trim();
        let Some(sign) = start.text.chars().next() else {
            return Ok(None);
        };
        let place = if start.at > self.rest.at || !self.after_letter {
            PlaceInWord::First
        } else {
            PlaceInWord::Later
        };
        let (token, rest) = self.token(start, sign, place, notes)?;
        self.after_letter = sign.is_ascii_alphabetic();
        self.rest = rest;
        Ok(Some((token, start.before(rest.at - start.at))))
    }

    fn token(
        &self,
        text: Piece<'a>,
        sign: char,
        place: PlaceInWord,
        notes: &mut Notes,
    ) -> Result<(ExpressionToken, Piece<'a>), Fault> {
        let (own, after) = (text.first_char(), text.after(sign.len_utf8()));
        let opens_word = place == PlaceInWord::First;
        let is_known = |name: &str| self.known.is_some_and(|known| known.find(name).is_some());
        if opens_word && (sign == '\\' || sign.is_ascii_alphabetic()) {
            let rest = after.trim_start_by(|sign| sign.is_ascii_alphabetic());
            let word = text.before(rest.at - text.at).text;
            if is_epsilon(word)
                && !is_known(word)
                && !word.chars().all(|sign| is_known(&sign.to_string()))
            {
                return Ok((ExpressionToken::Epsilon, rest));
            }
        }
        if let Some((name, rest)) = self.known.and_then(|known| {
            known
                .openings(text)
                .find(|(_, rest)| !ALWAYS_OPERATORS.contains(&text.text[..rest.at - text.at]))
        }) {
            return Ok((ExpressionToken::Symbol(name.to_owned()), rest));
        }
        if matches!(sign, '\'' | '"') {
            let (name, rest) = unquote(text).ok_or_else(|| {
                own.fault(
                    "this quote is never closed; a symbol with a prime goes in quotes, as \"S'\"",
                )
            })?;
            return Ok((
                if name.is_empty() {
                    ExpressionToken::Epsilon
                } else {
                    ExpressionToken::Symbol(name)
                },
                rest,
            ));
        }
        let count = text
            .strip_prefix("{")
            .map(|rest| rest.take_while(|sign| sign.is_ascii_digit() || sign == ','));
        if !opens_word
            && count.is_some_and(|(digits, rest)| !digits.is_empty() && rest.text.starts_with('}'))
        {
            notes.add(
                "Digits in braces were read as a set of words. A count is not supported: write the repetition out.",
            );
        }
        if let Some(found) = OPERATORS
            .iter()
            .filter(|_| !sign.is_alphanumeric())
            .find_map(|(spellings, token)| Some((token.clone(), text.strip_any(spellings)?)))
        {
            return Ok(found);
        }
        let token = match sign {
            _ if is_epsilon_sign(sign) => ExpressionToken::Epsilon,
            _ if is_empty_set(own.text) => ExpressionToken::Nothing,
            '.' if self.known.is_some() => ExpressionToken::Dot,
            'U' if self.known.is_some() => ExpressionToken::Union,
            '^' | '²' | '³' | 'ⁿ' => {
                return Err(
                    own.fault("powers are not supported: write the repetition out, or use * or ^+")
                );
            }
            '\\' => {
                return Err(
                    own.fault("a backslash starts nothing known here; a sign that is a symbol goes in quotes, as '*'")
                );
            }
            _ => {
                match sign {
                    '.' => notes.add("The full stop was read as a symbol. Concatenation needs no sign, or takes ·."),
                    '[' => notes
                        .add("Square brackets were read as symbols. Group with round ones, and write a set as {a, b}."),
                    'Σ' if self.known.is_none() => notes.add("Σ was read as a symbol. For any symbol, write them out, as in (a|b)."),
                    'U' if opens_word && after.text.starts_with(' ') => {
                        notes.add("U was read as a symbol. Union is | or ∪.")
                    }
                    _ => {}
                }
                ExpressionToken::Symbol(sign.to_string())
            }
        };
        Ok((token, after))
    }
}
