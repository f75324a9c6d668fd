//! The ways people spell arrows, ε, ∅ and names, and how a name is quoted.

use super::Piece;

/// The longer of two that begin alike comes first.
pub(crate) const ARROWS: &[&str] = &[
    "--->", "-->", "->", "::=", "==>", "=>", ":=", "—>", "–>", "→", "⟶", "⇒", "⟹", "➔", "➜", "➝",
    "➞", "⇾", "↦", "⭢", "🡪", "🡒",
];

pub(crate) fn is_epsilon_sign(sign: char) -> bool {
    matches!(sign, 'ε' | 'λ' | 'Λ' | 'Ɛ' | 'ℇ' | 'є' | 'Є' | 'ԑ')
}

/// A spelling that can mean nothing but the empty word.
pub(crate) fn is_epsilon(text: &str) -> bool {
    const WORDS: &[&str] = &[
        "eps",
        "epsilon",
        "varepsilon",
        "lambda",
        "%empty",
        "<empty>",
        "''",
        "\"\"",
    ];
    let bare = text
        .strip_prefix('\\')
        .or_else(|| text.strip_prefix('<')?.strip_suffix('>'))
        .unwrap_or(text);
    let mut signs = bare.chars();
    (signs.next().is_some_and(is_epsilon_sign) && signs.next().is_none())
        || WORDS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text) || word.eq_ignore_ascii_case(bare))
}

pub(crate) fn is_empty_set(text: &str) -> bool {
    matches!(
        text,
        "∅" | "Ø" | "ø" | "⌀" | "Φ" | "φ" | "ϕ" | "{}" | "{ }" | "\\emptyset" | "\\varnothing"
    )
}

pub(crate) fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "--" | "–" | "—")
}

pub(crate) fn is_name_char(sign: char) -> bool {
    sign.is_alphanumeric() || sign == '_'
}

/// The length of the capital that opens a text, with its digits, subscript and primes; 0 if there is none.
pub(crate) fn capital_length(text: &str) -> usize {
    let Some(rest) = text.strip_prefix(|sign: char| sign.is_uppercase() && !is_epsilon_sign(sign))
    else {
        return 0;
    };
    let rest = rest
        .strip_prefix('_')
        .and_then(|rest| rest.strip_prefix(char::is_alphanumeric))
        .unwrap_or(rest);
    text.len()
        - rest
            .trim_start_matches(|sign: char| sign.is_numeric() || sign == '\'')
            .len()
}

pub(crate) fn is_capital(text: &str) -> bool {
    !text.is_empty() && capital_length(text) == text.len()
}

/// A capital with one small letter, as the Xa that a normal form has for the terminal a.
pub(crate) fn is_lettered(text: &str) -> bool {
    let mut signs = text.chars();
    signs.next().is_some_and(char::is_uppercase)
        && signs.next().is_some_and(char::is_lowercase)
        && signs.next().is_none()
}

/// If the piece opens with a quoted name: the name, and what follows the closing quote.
pub(crate) fn unquote(piece: Piece<'_>) -> Option<(String, Piece<'_>)> {
    const LONGEST: usize = 4096;
    let mut signs = piece.text.char_indices().take(LONGEST).peekable();
    let quote = signs
        .next()
        .map(|(_, sign)| sign)
        .filter(|sign| matches!(sign, '\'' | '"'))?;
    let mut name = String::new();
    while let Some((offset, sign)) = signs.next() {
        match sign {
            '\n' => return None,
            '\\' => name.push(
                signs
                    .next_if(|&(_, next)| next == quote || next == '\\')
                    .map_or(sign, |(_, next)| next),
            ),
            _ if sign == quote => return Some((name, piece.after(offset + 1))),
            _ => name.push(sign),
        }
    }
    None
}

pub(crate) fn quoted(name: &str) -> String {
    format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'"))
}

/// A name as it stands among others with spaces between: quoted only where it would pass for notation.
pub(crate) fn shown(name: &str) -> String {
    let passes = name.contains(char::is_whitespace)
        || matches!(name, "" | "|" | "•" | "ε" | "∅" | "→" | "⇒");
    if passes {
        quoted(name)
    } else {
        name.to_owned()
    }
}

/// A name as a member of a set, where commas and braces are notation too.
pub(crate) fn shown_in_set(name: &str) -> String {
    if matches!(name, "," | "{" | "}" | "/") {
        quoted(name)
    } else {
        shown(name)
    }
}

/// A string of symbols with spaces between, or ε.
pub(crate) fn spelt<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let names: Vec<_> = names.into_iter().map(|name| shown(name.as_ref())).collect();
    if names.is_empty() {
        "ε".to_owned()
    } else {
        names.join(" ")
    }
}

/// `{a, b}`, or ∅.
pub(crate) fn braced<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let names: Vec<_> = names
        .into_iter()
        .map(|name| shown_in_set(name.as_ref()))
        .collect();
    if names.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}}}", names.join(", "))
    }
}
