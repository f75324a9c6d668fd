//! From text to symbols and operators. Each character is a symbol, unless it is quoted or the symbols are known.

use super::class::{self, SymbolClass};
use super::escapes::{self, Characters, name_of};
use super::token::{Enclosure, ExpressionToken, Meaning};
use super::{ExpressionOptions, count};
use crate::notation::signs::{is_empty_set, is_epsilon, is_epsilon_sign, is_name_char, unquote};
use crate::notation::{Fault, Piece};
use crate::wording::say;

const OPERATORS: &[(&[&str], Meaning)] = &[
    (
        &["{}", "{ }", "\\emptyset", "\\varnothing"],
        Meaning::Nothing,
    ),
    (&["|", "∪", "⋃", "\\cup", "\\mid"], Meaning::Union),
    (
        &["·", "⋅", "∘", "•", "\\cdot", "\\circ"],
        Meaning::Concatenation,
    ),
    (&["*", "^*", "^{*}", "^\\ast", "^{\\ast}"], Meaning::Star),
    (&["^+", "^{+}", "⁺"], Meaning::OneOrMore),
    (&["+"], Meaning::Plus),
    (&["?"], Meaning::Optional),
    (&["."], Meaning::FullStop),
    (&["("], Meaning::Open(Enclosure::Group)),
    (&[")"], Meaning::Close(Enclosure::Group)),
    (&["{", "\\{"], Meaning::Open(Enclosure::Set)),
    (&["}", "\\}"], Meaning::Close(Enclosure::Set)),
    (&[","], Meaning::Comma),
];

/// These are operators even where they are also symbols, so as symbols they need quotes.
const ALWAYS_OPERATORS: &str = "()|*";

/// Raised letters, as in aⁿbᵐ.
pub(super) const SUPERSCRIPT_LETTERS: &str = "ⁿᵐᵏⁱʲᵖᴿ";

/// A meaning, and the text that follows its token.
type Scanned<'a> = (Meaning, Piece<'a>);

pub(super) fn scan<'a>(
    text: Piece<'a>,
    options: ExpressionOptions<'_>,
) -> Result<Vec<ExpressionToken<'a>>, Fault> {
    let mut tokens: Vec<ExpressionToken<'a>> = Vec::new();
    let mut rest = text.trim_start_by(char::is_whitespace);
    while let Some(sign) = rest.text.chars().next() {
        let (meaning, after) = token_at(rest, sign, tokens.last(), options)?;
        let piece = rest.before(after.at - rest.at);
        tokens.push(ExpressionToken { meaning, piece });
        rest = after.trim_start_by(char::is_whitespace);
    }
    Ok(tokens)
}

/// `sign` is the first character of the text.
fn token_at<'a>(
    text: Piece<'a>,
    sign: char,
    previous: Option<&ExpressionToken<'_>>,
    options: ExpressionOptions<'_>,
) -> Result<Scanned<'a>, Fault> {
    // The eps of `steps` is no ε.
    let continues_word = previous.is_some_and(|token| {
        token.piece.span().end == text.at
            && token
                .piece
                .text
                .starts_with(|sign: char| sign.is_ascii_alphabetic())
    });
    if (sign == '\\' || (sign.is_ascii_alphabetic() && !continues_word))
        && let Some(rest) = after_spelt_epsilon(text, options)
    {
        return Ok((Meaning::Epsilon, rest));
    }
    if let Some(found) = known_symbol(text, options) {
        return Ok(found);
    }
    if text.text.starts_with("(?") && !options.knows("?") {
        return special_group(text);
    }
    if !sign.is_alphanumeric() {
        for (spellings, meaning) in OPERATORS {
            if let Some(rest) = text.strip_any(spellings) {
                return Ok((meaning.clone(), rest));
            }
        }
    }
    // With nothing to repeat, the caret of `^0*` is an anchor.
    let is_anchor = sign == '^' && previous.is_none_or(|token| token.meaning == Meaning::Union);
    if !is_anchor && let Some((count, rest)) = count::power_at(text) {
        return Ok((Meaning::Count(count), rest));
    }
    match sign {
        '\'' | '"' => quoted_symbol(text),
        '\\' => escape(text, options),
        '[' => {
            let (class, rest) = class::read(text)?;
            Ok((Meaning::Class(Box::new(class)), rest))
        }
        _ => Ok((character(sign, options), text.after(sign.len_utf8()))),
    }
}

fn character(sign: char, options: ExpressionOptions<'_>) -> Meaning {
    let name = sign.to_string();
    let has_symbols = options
        .known
        .is_some_and(|known| known.names().next().is_some());
    match sign {
        _ if is_epsilon_sign(sign) => Meaning::Epsilon,
        _ if is_empty_set(&name) => Meaning::Nothing,
        _ if sign == '^' || SUPERSCRIPT_LETTERS.contains(sign) => Meaning::Caret,
        'U' if options.known.is_some() => Meaning::Union,
        'Σ' if has_symbols => Meaning::Class(Box::new(SymbolClass::of_all())),
        _ => Meaning::Symbol(name),
    }
}

/// What follows `eps` or `\lambda`, unless known symbols spell that word too.
fn after_spelt_epsilon<'a>(text: Piece<'a>, options: ExpressionOptions<'_>) -> Option<Piece<'a>> {
    let rest = text
        .after(1)
        .trim_start_by(|sign| sign.is_ascii_alphabetic());
    let word = text.before(rest.at - text.at).text;
    if !is_epsilon(word) || options.knows(word) {
        return None;
    }
    if word.chars().all(|sign| options.knows(&sign.to_string())) {
        return None;
    }
    Some(rest)
}

fn known_symbol<'a>(text: Piece<'a>, options: ExpressionOptions<'_>) -> Option<Scanned<'a>> {
    for (name, rest) in options.known?.openings(text) {
        let spelling = text.before(rest.at - text.at).text;
        if !ALWAYS_OPERATORS.contains(spelling) {
            return Some((Meaning::Symbol(name.to_owned()), rest));
        }
    }
    None
}

fn quoted_symbol(text: Piece<'_>) -> Result<Scanned<'_>, Fault> {
    let Some((name, rest)) = unquote(text) else {
        return Err(text.first_char().fault(say!(
            "this quote is never closed; a symbol with a prime goes in quotes, as \"S'\""
        )));
    };
    if name.is_empty() {
        return Ok((Meaning::Epsilon, rest));
    }
    Ok((Meaning::Symbol(name), rest))
}

fn escape<'a>(text: Piece<'a>, options: ExpressionOptions<'_>) -> Result<Scanned<'a>, Fault> {
    if let Some(rest) = text.strip_prefix("\\Sigma") {
        return Ok((character('Σ', options), rest));
    }
    let (characters, rest) = escapes::read(text)?;
    let meaning = match characters {
        Characters::One(character) => Meaning::Symbol(name_of(character)),
        Characters::Class(class) => Meaning::Class(Box::new(class)),
    };
    Ok((meaning, rest))
}

/// A group that opens with `(?`. Whether it captures, and under which name, is nothing to its language.
fn special_group(text: Piece<'_>) -> Result<Scanned<'_>, Fault> {
    let opening = text.before(2);
    let kind = text.after(2);
    if let Some(rest) = kind.strip_prefix(":").or_else(|| after_group_name(kind)) {
        return Ok((Meaning::Open(Enclosure::Group), rest));
    }
    let opens_with = |signs: &[&str]| kind.strip_any(signs).is_some();
    let (flags, after_flags) = kind.take_while(|sign| "imsuxU-".contains(sign));
    let cause = if opens_with(&["=", "!"]) {
        say!(
            "this is a lookahead, and dotto does not read lookaround; describe the whole word instead"
        )
    } else if opens_with(&["<=", "<!"]) {
        say!(
            "this is a lookbehind, and dotto does not read lookaround; describe the whole word instead"
        )
    } else if opens_with(&["P="]) {
        say!(
            "this is a backreference, which a regular expression cannot have: a finite automaton cannot remember what a group matched"
        )
    } else if opens_with(&[">"]) {
        say!("this is an atomic group, which dotto does not read; write a plain group")
    } else if !flags.is_empty() && after_flags.text.starts_with([')', ':']) {
        say!(
            "dotto does not read flags inside an expression; for either case, write a class such as [aA]"
        )
    } else {
        say!("dotto does not read this kind of group; as a symbol, a question mark goes in quotes")
    };
    Err(opening.fault(cause))
}

/// What follows `<name>`, `P<name>` or `'name'`.
fn after_group_name(text: Piece<'_>) -> Option<Piece<'_>> {
    let (name, rest) = text.strip_any(&["<", "P<", "'"])?.take_while(is_name_char);
    if name.is_empty() {
        return None;
    }
    rest.strip_any(&[">", "'"])
}
