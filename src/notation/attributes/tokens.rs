//! The tokens of rules.

use crate::notation::Piece;
use crate::notation::signs::is_name_char;

/// The longer of two that begin alike comes first.
const LONG_SIGNS: &[&str] = &[":=", "==", "!=", "<>", "<=", ">=", "||", "&&", "**"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Numeral,
    /// With its quotes.
    Text,
    /// A quote that nothing closes on its line.
    StrayQuote,
    Name,
    /// Such as `E1.v`.
    Reference {
        owner: Piece<'a>,
        attribute: &'a str,
    },
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub piece: Piece<'a>,
    pub opens_line: bool,
    /// The text after it.
    pub rest: Piece<'a>,
}

impl<'a> Token<'a> {
    /// The first token of a text, after spaces and comments.
    pub fn first(text: Piece<'a>) -> Self {
        let mut start = text.trim_start_by(char::is_whitespace);
        while start.text.starts_with("//") || start.text.starts_with("# ") {
            let line_end = start.trim_start_by(|sign| sign != '\n');
            start = line_end.trim_start_by(char::is_whitespace);
        }
        let (kind, rest) = scan(start);
        Self {
            kind,
            piece: start.before(rest.at - start.at),
            opens_line: text.before(start.at - text.at).text.contains('\n'),
            rest,
        }
    }

    pub fn next(self) -> Self {
        Self::first(self.rest)
    }

    /// Whether it is one of these signs or words.
    pub fn is(self, spellings: &[&str]) -> bool {
        let text = self.piece.text;
        spellings
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(text))
    }

    pub fn is_assignment(self) -> bool {
        self.is(&["=", ":=", "←"])
    }

    /// A name with a bracket right after it.
    pub fn opens_call(self) -> bool {
        self.kind == Kind::Name && self.rest.text.starts_with('(')
    }
}

/// What opens a text, and what follows that.
fn scan(text: Piece<'_>) -> (Kind<'_>, Piece<'_>) {
    let Some(first) = text.text.chars().next() else {
        return (Kind::End, text);
    };
    if first.is_ascii_digit() {
        return (Kind::Numeral, after_numeral(text));
    }
    if is_name_char(first) {
        return name_or_reference(text);
    }
    if matches!(first, '\'' | '"') {
        return quoted(text, first);
    }
    let after_sign = text.strip_any(LONG_SIGNS);
    (
        Kind::Sign,
        after_sign.unwrap_or(text.after(first.len_utf8())),
    )
}

pub(super) fn after_digits(text: Piece<'_>) -> Piece<'_> {
    text.trim_start_by(|sign| sign.is_ascii_digit())
}

/// A point belongs to a numeral only if a digit follows it.
pub(super) fn after_numeral(text: Piece<'_>) -> Piece<'_> {
    let rest = after_digits(text);
    match rest.strip_prefix(".") {
        Some(decimals) if after_digits(decimals).at > decimals.at => after_digits(decimals),
        _ => rest,
    }
}

fn name_or_reference(text: Piece<'_>) -> (Kind<'_>, Piece<'_>) {
    // An apostrophe is a prime only where a dot and an attribute follow. In `then'a'` it is a quote.
    let after_name = text.trim_start_by(is_name_char);
    let mut after_owner = after_name;
    if after_name.text.starts_with('\'') {
        let after_primes = after_name.trim_start_by(|sign| sign == '\'');
        after_owner = after_primes.trim_start_by(|sign| sign.is_numeric() || sign == '_');
    }
    if let Some(after_dot) = after_owner.strip_prefix(".")
        && after_dot.text.starts_with(char::is_alphabetic)
    {
        let (attribute, rest) = after_dot.take_while(is_name_char);
        let reference = Kind::Reference {
            owner: text.before(after_owner.at - text.at),
            attribute: attribute.text,
        };
        return (reference, rest);
    }
    (Kind::Name, after_name)
}

fn quoted(text: Piece<'_>, quote: char) -> (Kind<'_>, Piece<'_>) {
    let mut is_escaped = false;
    for (offset, sign) in text.text.char_indices().skip(1) {
        if sign == '\n' {
            return (Kind::StrayQuote, text.after(offset));
        }
        if sign == quote && !is_escaped {
            return (Kind::Text, text.after(offset + 1));
        }
        is_escaped = sign == '\\' && !is_escaped;
    }
    (Kind::StrayQuote, text.end())
}

/// The characters that a text token stands for.
pub(super) fn unescaped(token: &str) -> String {
    let mut characters = String::new();
    let mut signs = token[1..token.len() - 1].chars();
    while let Some(sign) = signs.next() {
        if sign != '\\' {
            characters.push(sign);
            continue;
        }
        match signs.next() {
            Some('n') => characters.push('\n'),
            Some('t') => characters.push('\t'),
            Some(escaped @ ('\\' | '\'' | '"')) => characters.push(escaped),
            other => {
                characters.push('\\');
                characters.extend(other);
            }
        }
    }
    characters
}
