//! Answers about attribute rules: a value, and a class.

use super::lexicon::{ATTRIBUTE_CLASSES, ATTRIBUTE_NOUNS, VALUE_LINKS};
use super::paper::{Claims, Plain, formal_part, plain_word, spelt_as};
use super::value::{opening_number, yes_or_no};
use crate::notation::attributes::read_value;
use crate::notation::signs::{is_epsilon, is_name_char};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::attributes::{Class, Number, Type, Value};
use crate::wording::say;

const QUOTES: [[&str; 2]; 4] = [["'", "'"], ["\"", "\""], ["‘", "’"], ["“", "”"]];

/// A value of this type. `labels` are the names of what is asked for, which may stand before it, as in `E.v = 14`.
pub(crate) fn value(answer: Piece<'_>, labels: &[&str], wanted: Type) -> Result<Value, Fault> {
    let stated = after_label(answer.trim(), labels);
    if stated.is_empty() {
        return Err(stated.fault(say!("the value is missing")));
    }
    match wanted {
        Type::Number => {
            let no_symbols = Alphabet::new(Vec::<String>::new());
            let formal = formal_part(stated, &no_symbols, ATTRIBUTE_NOUNS);
            number(unquoted(formal).unwrap_or(formal)).map(Value::Number)
        }
        Type::Boolean => yes_or_no(stated, |_| None).map(Value::Boolean),
        Type::Text => Ok(text(stated)),
        // A term whose texts lack their quotes does not read, and is compared as it is written.
        Type::Term => Ok(read_value(stated.text).unwrap_or_else(|_| text(stated))),
    }
}

/// What follows an opening such as `E.v =` or "The value is". With no such link, it is all of the text.
fn after_label<'a>(text: Piece<'a>, labels: &[&str]) -> Piece<'a> {
    let after_one_of = |rest: Piece<'a>, words: &[&str]| {
        let mut afters = words.iter().filter_map(|word| rest.strip_prefix(word));
        afters.find(|after| !after.text.starts_with(is_name_char))
    };
    let mut stated = text;
    let mut rest = text;
    loop {
        let link = rest.strip_any(&[":=", "=", ":"]);
        if let Some(after) = link.or_else(|| after_one_of(rest, VALUE_LINKS))
            && rest.at > text.at
        {
            stated = after.trim();
            rest = stated;
            // Only another label can follow, as in "The value is E.v = 14".
            if after_one_of(rest, labels).is_none() {
                return stated;
            }
        } else if let Some(after) = after_one_of(rest, labels) {
            rest = after.trim();
        } else if let Some(((), after)) = spelt_as(rest, &[((), ATTRIBUTE_NOUNS)]) {
            rest = after.trim();
        } else if let Some((Plain::Filler, after)) = plain_word(rest) {
            rest = after.trim();
        } else {
            return stated;
        }
    }
}

fn unquoted(text: Piece<'_>) -> Option<Piece<'_>> {
    let text = text.strip_suffix(".").unwrap_or(text);
    QUOTES
        .iter()
        .find_map(|[open, close]| text.inside(open, close))
}

fn text(stated: Piece<'_>) -> Value {
    if let Some(inside) = unquoted(stated) {
        // The reader of rules knows the escapes.
        return match read_value(stated.text) {
            Ok(read @ Value::Text(_)) => read,
            _ => Value::text(inside.text),
        };
    }
    if is_epsilon(stated.text) {
        return Value::text("");
    }
    Value::text(stated.text)
}

/// A numeral or a fraction. Other arithmetic is not taken, since doing it is the question.
fn number(text: Piece<'_>) -> Result<Number, Fault> {
    if let Some((count, rest)) = opening_number(text)
        && rest.is_empty()
        && let Some(number) = Number::of_numeral(&count.to_string())
    {
        return Ok(number);
    }
    let plain = text.text.replace(['−', '–'], "-");
    let numeral = |part: &str| {
        let part = part.trim().replace(',', ".").replacen("- ", "-", 1);
        Number::of_numeral(part.strip_prefix('+').unwrap_or(&part))
    };
    let one_number = |part: &str| match part.split_once('/') {
        Some((above, below)) => numeral(above)?.divided_by(&numeral(below)?).ok(),
        None => numeral(part),
    };

    // It may be given in several ways, as in 53/4 = 13.25.
    let mut spellings = plain.split('=').map(one_number);
    if let Some(Some(first)) = spellings.next()
        && spellings.all(|other| other.as_ref() == Some(&first))
    {
        return Ok(first);
    }
    Err(text.fault(say!(
        "one number is expected here, as a numeral or as a fraction"
    )))
}

/// What an answer says of a definition's class.
#[derive(Clone, Copy)]
pub(crate) struct ClaimedClass {
    /// The narrowest one that it asserts.
    pub class: Class,
    /// As in "L-attributed, but not S-attributed".
    pub denies_s: bool,
}

pub(crate) fn class(answer: Piece<'_>) -> Result<ClaimedClass, Fault> {
    let claims = Claims::read(answer, |rest| {
        if let Some(((), after)) = spelt_as(rest, &[((), ATTRIBUTE_NOUNS)]) {
            return Some((None, after));
        }
        let (class, after) = spelt_as(rest, &ATTRIBUTE_CLASSES)?;
        // In "neither S nor L" the first word is a denial, and no class.
        let denies_next = matches!(plain_word(rest), Some((Plain::Nor, _)))
            && spelt_as(after.trim(), &ATTRIBUTE_CLASSES).is_some();
        (!denies_next).then_some((Some(class), after))
    })?;

    // Each claim leaves some of the three answers standing.
    let mut standing = vec![Class::S, Class::L, Class::General];
    let mut is_decided = false;
    let mut denies_s = false;
    for claim in &claims.terms {
        let Some(class) = claim.term else {
            continue;
        };
        let holds_of = |other: Class| other == class || (other == Class::S && class == Class::L);
        standing.retain(|&other| holds_of(other) != claim.is_denied);
        if standing.is_empty() {
            return Err(claim
                .piece
                .fault(say!("this gives two answers; choose one")));
        }
        is_decided |= !claim.is_denied || class == Class::L;
        denies_s |= claim.is_denied && class == Class::S;
    }
    let has_a_stray_no = claims.verdicts.iter().any(|(is_yes, _)| !is_yes);
    match standing.last() {
        Some(&class) if is_decided && !has_a_stray_no => Ok(ClaimedClass { class, denies_s }),
        _ => Err(answer.trim().fault(say!(
            "S-attributed, L-attributed or neither is expected here"
        ))),
    }
}
