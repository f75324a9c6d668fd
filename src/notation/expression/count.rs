//! How often an operand is repeated: `{2}`, `{2,3}`, `{2,}`, `{,3}`, `^2`, `^{2}` and `²`.

use crate::notation::Piece;

pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Count {
    pub least: usize,
    /// None if there is no bound.
    pub most: Option<usize>,
}

impl Count {
    fn exactly(times: usize) -> Self {
        Self {
            least: times,
            most: Some(times),
        }
    }

    pub fn is_backwards(self) -> bool {
        self.most.is_some_and(|most| most < self.least)
    }

    /// The count that this is, as it stands between braces.
    pub fn between_braces(inside: &str) -> Option<Self> {
        let Some((least, most)) = inside.split_once(',') else {
            return Some(Self::exactly(number(inside.trim())?));
        };
        match (least.trim(), most.trim()) {
            ("", most) => Some(Self {
                least: 0,
                most: Some(number(most)?),
            }),
            (least, "") => Some(Self {
                least: number(least)?,
                most: None,
            }),
            (least, most) => Some(Self {
                least: number(least)?,
                most: Some(number(most)?),
            }),
        }
    }
}

/// One that is too large to hold is taken as the largest, which the limit on size then refuses.
fn number(digits: &str) -> Option<usize> {
    if digits.is_empty() || !digits.chars().all(|sign| sign.is_ascii_digit()) {
        return None;
    }
    Some(digits.parse().unwrap_or(usize::MAX))
}

/// The digits, commas and spaces that open a text, and what follows them.
pub(super) fn numbers_at(text: Piece<'_>) -> (Piece<'_>, Piece<'_>) {
    text.take_while(|sign| sign.is_ascii_digit() || sign == ',' || sign == ' ')
}

/// The power that opens a text, and what follows it.
pub(super) fn power_at(text: Piece<'_>) -> Option<(Count, Piece<'_>)> {
    let Some(exponent) = text.strip_prefix("^") else {
        return superscript_at(text);
    };
    let exponent = exponent.trim_start_by(|sign| sign == ' ');
    for (open, close) in [("{", "}"), ("(", ")")] {
        if let Some(inside) = exponent.strip_prefix(open) {
            let (numbers, rest) = numbers_at(inside);
            return Some((
                Count::between_braces(numbers.text)?,
                rest.strip_prefix(close)?,
            ));
        }
    }
    let (digits, rest) = exponent.take_while(|sign| sign.is_ascii_digit());
    Some((Count::exactly(number(digits.text)?), rest))
}

fn superscript_at(text: Piece<'_>) -> Option<(Count, Piece<'_>)> {
    let (raised, rest) = text.take_while(|sign| SUPERSCRIPT_DIGITS.contains(sign));
    let mut digits = String::new();
    for sign in raised.text.chars() {
        let value = SUPERSCRIPT_DIGITS.chars().position(|digit| digit == sign)?;
        digits += &value.to_string();
    }
    Some((Count::exactly(number(&digits)?), rest))
}
