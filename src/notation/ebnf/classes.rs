//! Classes of characters, such as `[a-z_]` and `#x41`.

use super::scan::code_length;
use crate::notation::fault::is_control;
use crate::notation::source::tidy;
use std::ops::RangeInclusive;

/// A class with more characters is not written out.
const LARGEST_CLASS: usize = 256;

/// Whether what stands between square brackets can only be a class: `a-zA-Z_`, but not `if-part`.
pub(super) fn is_made_of_ranges(inside: &str) -> bool {
    let Some(ranges) = ranges(inside) else {
        return false;
    };
    let is_range = |range: &RangeInclusive<char>| {
        let ends = [*range.start(), *range.end()];
        range.start() < range.end() && ends.iter().all(char::is_ascii_alphanumeric)
    };
    let is_sign = |range: &RangeInclusive<char>| {
        range.start() == range.end() && !range.start().is_alphanumeric()
    };
    code_length(inside).is_some()
        || (ranges.iter().any(is_range)
            && ranges.iter().all(|range| is_range(range) || is_sign(range)))
}

/// None if a code is that of no character.
pub(super) fn ranges(mut inside: &str) -> Option<Vec<RangeInclusive<char>>> {
    let mut ranges = Vec::new();
    while !inside.is_empty() {
        let (first, rest) = character(inside)?;
        let (last, rest) = match rest.strip_prefix('-') {
            Some(end) if !end.is_empty() => character(end)?,
            Some(_) | None => (first, rest),
        };
        ranges.push(first..=last);
        inside = rest;
    }
    Some(ranges)
}

fn character(text: &str) -> Option<(char, &str)> {
    if let Some(length) = code_length(text) {
        let code = u32::from_str_radix(&text[2..length], 16).ok()?;
        return Some((char::from_u32(code)?, &text[length..]));
    }
    let first = text.chars().next()?;
    Some((first, &text[first.len_utf8()..]))
}

/// The names of their terminals. None if they are too many.
pub(super) fn members(ranges: Vec<RangeInclusive<char>>) -> Option<Vec<String>> {
    let characters: Vec<char> = ranges
        .into_iter()
        .flatten()
        .take(LARGEST_CLASS + 1)
        .collect();
    if characters.len() > LARGEST_CLASS {
        return None;
    }
    Some(characters.into_iter().map(terminal_name).collect())
}

/// A character that cannot be shown or typed as itself goes by its code.
fn terminal_name(sign: char) -> String {
    let name = sign.to_string();
    let is_hidden = is_control(sign) || (sign.is_whitespace() && sign != ' ');
    if is_hidden || tidy(&name) != name {
        return format!("#x{:X}", u32::from(sign));
    }
    name
}
