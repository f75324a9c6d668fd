//! Strings, classes and escapes as flex reads them, which is as C does: `\d` is just a d.

use super::declarations::Case;
use crate::notation::expression::pattern::{Room, named_class};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::theory::scanner::CharacterSet;
use crate::wording::say;
use std::ops::RangeInclusive;

/// The operand that opens a text, as a set for each character that it matches, and what follows it.
pub(super) fn characters_at(
    text: Piece<'_>,
    case: Case,
) -> Result<(Vec<CharacterSet>, Piece<'_>), Fault> {
    let (set, rest) = match text.text.chars().next() {
        Some('"') => return string_at(text, case),
        Some('[') => class_at(text, case)?,
        Some('.') => (CharacterSet::one('\n').complement(), text.after(1)),
        Some('{' | '}') => {
            return Err(text.first_char().fault(say!(
                "this brace belongs to neither a count such as {{2,3}} nor a name such as {{DIGIT}}; as a character it goes in double quotes, and before an action stands a space"
            )));
        }
        _ => {
            let (character, rest) = character_at(text)?;
            (CharacterSet::of(cased(character..=character, case)), rest)
        }
    };
    Ok((vec![set], rest))
}

pub(super) fn refuse_class_operator(text: Piece<'_>) -> Result<(), Fault> {
    if text.strip_any(&["{-}", "{+}"]).is_none() {
        return Ok(());
    }
    Err(text.before(3).fault(say!(
        "dotto does not read the difference or union of classes; list the characters in one class"
    )))
}

fn string_at(text: Piece<'_>, case: Case) -> Result<(Vec<CharacterSet>, Piece<'_>), Fault> {
    let mut sets = Vec::new();
    let mut rest = text.after(1);
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix("\"") {
            return Ok((sets, after));
        }
        let (character, after) = character_at(rest)?;
        sets.push(CharacterSet::of(cased(character..=character, case)));
        Room::whole().take(sets.len(), text.first_char())?;
        rest = after;
    }
    Err(text.first_char().fault(say!(
        "this quote is never closed; as a character, a quote or a backslash has a backslash before it"
    )))
}

fn class_at(text: Piece<'_>, case: Case) -> Result<(CharacterSet, Piece<'_>), Fault> {
    let negated = text.strip_prefix("[^");
    let mut rest = negated.unwrap_or(text.after(1));
    let mut ranges = Vec::new();
    loop {
        // A bracket that comes first is a member.
        if !ranges.is_empty()
            && let Some(after) = rest.strip_prefix("]")
        {
            let listed = CharacterSet::of(ranges);
            return Ok(match negated {
                Some(_) => (listed.complement(), after),
                None => (listed, after),
            });
        }
        if rest.is_empty() {
            return Err(text.first_char().fault(say!(
                "this class is never closed; as a character, a square bracket goes in double quotes"
            )));
        }
        let (members, after) = members_at(rest, case)?;
        ranges.extend(members);
        Room::whole().take(ranges.len(), text.first_char())?;
        rest = after;
    }
}

/// The character, range or named class that opens a text inside a class.
fn members_at(
    text: Piece<'_>,
    case: Case,
) -> Result<(Vec<RangeInclusive<char>>, Piece<'_>), Fault> {
    if let Some(inside) = text.strip_any(&["[:^", "[:"])
        && let (name, after) = inside.take_while(|sign| sign.is_ascii_alphabetic())
        && let Some(rest) = after.strip_prefix(":]")
    {
        let mut ranges = Vec::new();
        for range in named_class(name)?.ranges() {
            ranges.extend(cased(range.clone(), case));
        }
        if text.text.starts_with("[:^") {
            ranges = CharacterSet::of(ranges).complement().ranges().to_vec();
        }
        return Ok((ranges, rest));
    }

    // A hyphen that comes last is a member.
    let (first, rest) = character_at(text)?;
    let end = rest.strip_prefix("-");
    let Some(end) = end.filter(|end| !end.is_empty() && !end.text.starts_with(']')) else {
        return Ok((cased(first..=first, case), rest));
    };
    let (last, rest) = character_at(end)?;
    if last < first {
        let range = text.before(rest.at - text.at);
        return Err(range.fault(say!(
            "the range {range} runs backwards; if the hyphen is a symbol, put it last in the class",
            range = cited(range.text)
        )));
    }
    Ok((cased(first..=last, case), rest))
}

/// Where case is ignored, flex adds the other case only to a range with letters of one case at both ends.
fn cased(range: RangeInclusive<char>, case: Case) -> Vec<RangeInclusive<char>> {
    let first = *range.start();
    let last = *range.end();
    let mut ranges = vec![range];
    if case == Case::Ignored && first.is_ascii_lowercase() && last.is_ascii_lowercase() {
        ranges.push(first.to_ascii_uppercase()..=last.to_ascii_uppercase());
    }
    if case == Case::Ignored && first.is_ascii_uppercase() && last.is_ascii_uppercase() {
        ranges.push(first.to_ascii_lowercase()..=last.to_ascii_lowercase());
    }
    ranges
}

/// The character or escape that opens a text, and what follows it.
pub(super) fn character_at(text: Piece<'_>) -> Result<(char, Piece<'_>), Fault> {
    let escaped = text.strip_prefix("\\");
    let from = escaped.unwrap_or(text);
    let Some(sign) = from.text.chars().next() else {
        return Err(text.fault(say!(
            "nothing follows this backslash; as a symbol it is written twice"
        )));
    };
    let rest = from.after(sign.len_utf8());
    if escaped.is_none() {
        return Ok((sign, rest));
    }
    let by_code = match sign {
        'x' => code_at(rest, 16, 2),
        _ => code_at(from, 8, 3),
    };
    let character = match sign {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        _ => sign,
    };
    Ok(by_code.unwrap_or((character, rest)))
}

fn code_at(text: Piece<'_>, radix: u32, most_digits: usize) -> Option<(char, Piece<'_>)> {
    let signs = text.text.chars().take(most_digits);
    let length = signs.take_while(|sign| sign.is_digit(radix)).count();
    let code = u32::from_str_radix(&text.text[..length], radix).ok()?;
    Some((char::from_u32(code)?, text.after(length)))
}
