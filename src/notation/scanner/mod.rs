//! Scanners, as typed rules and as flex files.

pub(super) mod flex;
mod patterns;
mod print;
mod rules;
#[cfg(test)]
mod tests;
#[cfg(test)]
pub(crate) mod tests_of_scanning;

pub(crate) use print::{head, print};
pub(crate) use rules::is_meant_by;
pub(super) use rules::read_marking;

use super::Piece;
use super::signs::is_name_char;

/// The name in the `{name}` that opens a text, and what follows the braces.
fn reference_at(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let (name, rest) = name_at(text.strip_prefix("{")?);
    let rest = rest.strip_prefix("}")?;
    let is_number = name.text.chars().all(|sign| sign.is_ascii_digit());
    (!is_number).then_some((name, rest))
}

/// The name of a token or a definition that opens a text, which may be empty, and what follows it.
fn name_at(text: Piece<'_>) -> (Piece<'_>, Piece<'_>) {
    if text.text.starts_with('-') {
        return (text.before(0), text);
    }
    text.take_while(|sign| is_name_char(sign) || sign == '-')
}
