//! The small parts of a line: a state, a list of states, and the symbols of a label.

use super::moves::labelled_arrow;
use super::names;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_name_char, unquote};
use crate::notation::{Alphabet, Fault, Piece};
use crate::wording::say;

/// What was taken from the front of a text, and the rest without its leading spaces.
pub(super) type Taken<'a> = (Piece<'a>, Piece<'a>);

pub(super) fn taken<'a>(text: Piece<'a>, rest: Piece<'a>) -> Taken<'a> {
    (text.before(rest.at - text.at).trim(), rest.trim())
}

/// What follows the bracket that closes the one with which the text opens.
pub(super) fn after_group(text: Piece<'_>) -> Option<Piece<'_>> {
    let open = text.text.chars().next()?;
    let close = match open {
        '{' => '}',
        '[' => ']',
        '(' => ')',
        '⟨' => '⟩',
        _ => return None,
    };
    let mut depth = 0;
    for (offset, sign) in text.text.char_indices() {
        if sign == open {
            depth += 1;
        } else if sign == close {
            depth -= 1;
            if depth == 0 {
                return Some(text.after(offset + close.len_utf8()));
            }
        }
    }
    None
}

/// A name in quotes, in brackets, or bare. A full stop or a hyphen is part of it only between two of its characters.
pub(super) fn state(text: Piece<'_>) -> Option<Taken<'_>> {
    if let Some((_, rest)) = unquote(text) {
        return Some(taken(text, rest));
    }
    if let Some(rest) = after_group(text) {
        return Some(taken(text, rest));
    }
    let is_part = |sign: char| is_name_char(sign) || "'&∅⊥∑".contains(sign);
    if !text.text.starts_with(is_part) || text.text.starts_with(['\'', '&']) {
        return None;
    }
    let mut rest = text.trim_start_by(is_part);
    while let Some(after_sign) = rest.strip_any(&[".", "-"])
        && after_sign.text.starts_with(char::is_alphanumeric)
        && !opens_an_arrow(rest)
    {
        rest = after_sign.trim_start_by(is_part);
    }
    if text.before(rest.at - text.at).text.ends_with('_') && rest.text.starts_with('{') {
        rest = after_group(rest)?;
    }
    Some(taken(text, rest))
}

/// Tells the dash of `p-a-> q` from that of `even-a -b-> q`.
fn opens_an_arrow(text: Piece<'_>) -> bool {
    const LONGEST_LABEL: usize = 200;
    let near = text.before(text.text.floor_char_boundary(LONGEST_LABEL));
    labelled_arrow(near).is_some_and(|(label, _)| !label.text.contains('-'))
}

/// A state with the marks that make it the start or accepting.
pub(super) fn marked_state(text: Piece<'_>) -> Option<Taken<'_>> {
    let is_star = |sign| "* ".contains(sign);
    let bare = text.trim_start_by(is_star);
    let bare = bare.strip_any(&["->", "→", ">"]).unwrap_or(bare);
    let (name, rest) = state(bare.trim_start_by(is_star))?;
    match rest.strip_prefix("*") {
        Some(after_star) if rest.at == name.span().end => Some(taken(text, after_star)),
        _ => Some((text.before(name.span().end - text.at), rest)),
    }
}

/// What follows a comma, a space or an "and" between two states.
pub(super) fn after_separator(text: Piece<'_>) -> Piece<'_> {
    let rest = text.trim_start_by(|sign| sign.is_whitespace() || ",;".contains(sign));
    rest.strip_any(&["and ", "ed "]).unwrap_or(rest).trim()
}

pub(super) fn after_arrow(text: Piece<'_>) -> Option<Piece<'_>> {
    Some(text.strip_any(ARROWS)?.trim())
}

/// An item in brackets, such as `[S → a • B]`, names one state whatever it holds.
pub(super) fn is_item(text: Piece<'_>) -> bool {
    text.text.starts_with(['[', '(', '⟨'])
        && text.split_once(ARROWS).is_some()
        && after_group(text).is_some_and(Piece::is_empty)
}

/// The name of a state. Two spellings of one set, one pair or one item give the same name.
pub(crate) fn name(text: Piece<'_>) -> String {
    if is_item(text) {
        let mut item: String = text.text.split_whitespace().collect();
        for arrow in ARROWS {
            item = item.replace(arrow, "→");
        }
        return item.replace(['.', '·', '∙', '●'], "•").replace('ε', "");
    }
    if text.inside("(", ")").is_some() {
        return text.text.split_whitespace().collect();
    }
    names::name(text)
}

/// The symbols of a label, by the names that the exercise has for them. None stands for ε.
pub(super) fn label(text: Piece<'_>, symbols: &Alphabet) -> Result<Vec<Option<String>>, Fault> {
    let mut text = text.trim();
    if symbols.find(text.text).is_none() {
        if text.text == "Σ" {
            return Ok(symbols.names().map(|name| Some(name.to_owned())).collect());
        }
        text = text
            .inside("{", "}")
            .or(text.inside("(", ")"))
            .unwrap_or(text);
    }
    let mut found = Vec::new();
    for typed in names::symbols(text) {
        let Some(typed) = typed else {
            found.push(None);
            continue;
        };
        let Some(symbol) = symbols.find(&typed) else {
            let offset = text.text.find(&typed).unwrap_or(0);
            let place = text.after(offset);
            return Err(foreign(place, &typed, symbols));
        };
        found.push(Some(symbol.to_owned()));
    }
    Ok(found)
}

fn foreign(place: Piece<'_>, typed: &str, symbols: &Alphabet) -> Fault {
    if symbols.openings(place).next().is_none() {
        return symbols.foreign(place);
    }
    place.fault(say!(
        "{label} is not one symbol; put a comma between the symbols of a move",
        label = cited(typed)
    ))
}
