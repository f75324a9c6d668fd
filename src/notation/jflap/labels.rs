//! The label of a move. `ab` is two symbols in a row, and `[0-9]` is any one of a range.
//!
//! JFLAP 7 takes any label with a `[` for a range: from the character after the bracket to the third one after it.
//! It looks at nothing else in the label, and fails if the label is too short.

use super::characters;
use super::xml::{fault, text_of};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece, expression};
use crate::theory::Word;
use crate::wording::say;
use roxmltree::Node;

/// The words that a label stands for. A move with no label reads ε.
pub(super) fn words(element: Option<Node<'_, '_>>, notes: &mut Notes) -> Result<Vec<Word>, Fault> {
    let Some(element) = element else {
        return Ok(vec![Word::new()]);
    };
    if element.text() == Some(" ") {
        notes.add(say!(
            "A label that is one space was read as ε, as its author meant. JFLAP would wait for a space."
        ));
    }
    let label = text_of(Some(element))?;

    let parts: Vec<_> = label.split(',').map(str::trim).collect();
    if parts.len() == 1 || parts.contains(&"") || inside_brackets(&label).is_some() {
        return words_of_part(&label, element, notes);
    }
    notes.add(say!(
        "The label {label} was read as a move for each part, as its author meant. JFLAP would read the comma as a symbol.",
        label = cited(&label)
    ));
    let mut words = Vec::new();
    for part in parts {
        words.extend(words_of_part(part, element, notes)?);
        super::automaton::refuse_too_many(words.len(), element)?;
    }
    Ok(words)
}

fn words_of_part(part: &str, element: Node<'_, '_>, notes: &mut Notes) -> Result<Vec<Word>, Fault> {
    if let Some(inside) = inside_brackets(part) {
        let is_one_range = matches!(inside.chars().collect::<Vec<_>>()[..], [_, '-', _]);
        let class = if is_one_range {
            escaped_ends(inside)
        } else {
            notes.add(say!(
                "The label {label} was read as a move for each symbol that it lists, as its author meant. JFLAP knows only a single range, such as [a-z].",
                label = cited(part)
            ));
            // In `[a, b]` the comma and the space only separate.
            inside.replace([',', ' '], "")
        };
        let symbols = expression::symbols_of_class(Piece::whole(&format!("[{class}]")))
            .map_err(|inner| fault(element, inner.message))?;
        return Ok(symbols.into_iter().map(|symbol| vec![symbol]).collect());
    }

    let signs: Vec<char> = part.chars().collect();
    if signs
        .windows(5)
        .any(|window| matches!(window, ['[', _, '-', _, ']']))
    {
        return Err(fault(
            element,
            say!(
                "the label {label} has more than a range, and JFLAP would ignore the rest; give the range a move of its own",
                label = cited(part)
            ),
        ));
    }
    if part.contains('[') {
        notes.add(say!(
            "[ in a label was read as a symbol. JFLAP would take it for the start of a range."
        ));
    }
    Ok(vec![characters(part, notes)])
}

/// What stands in a label that is one pair of square brackets.
fn inside_brackets(label: &str) -> Option<&str> {
    let inside = label.strip_prefix('[')?.strip_suffix(']')?;
    let is_one_pair = inside.chars().count() == 3 || !inside.contains(']');
    (is_one_pair && !inside.trim_matches([',', ' ']).is_empty()).then_some(inside)
}

/// To JFLAP the ends of a range are plain characters, even `^` and a backslash.
fn escaped_ends(range: &str) -> String {
    let mut escaped = String::new();
    for (index, sign) in range.chars().enumerate() {
        if index != 1 && !sign.is_alphanumeric() {
            escaped.push('\\');
        }
        escaped.push(sign);
    }
    escaped
}
