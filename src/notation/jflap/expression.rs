//! A JFLAP expression. It is respelt in the usual notation, and then read as any other.

use super::xml::{all, fault, section, text_of};
use crate::notation::fault::Notes;
use crate::notation::signs::quoted;
use crate::notation::{Fault, Piece, expression};
use crate::theory::regular::Expression;
use crate::wording::say;
use roxmltree::Node;

pub(super) fn read(root: Node<'_, '_>, notes: &mut Notes) -> Result<Expression, Fault> {
    // Version 8 shortens the name to `exp`.
    let element = all(root, "expression").chain(all(root, "exp")).next();
    let Some(element) = element.or_else(|| section(root, "expression")) else {
        return Err(fault(root, say!("this JFLAP file has no expression")));
    };
    let typed = text_of(Some(element))?;
    if typed.contains('|') {
        notes.add(say!(
            "| was read as union, as its author meant. JFLAP would take it for a symbol; its union is +."
        ));
    }
    if typed.contains('[') {
        notes.add(say!(
            "Square brackets were read as symbols, since a JFLAP expression has no classes."
        ));
    }
    expression::read(Piece::whole(&respelt(&typed)), None, notes)
        .map_err(|inner| fault(element, inner.message))
}

/// In JFLAP `+` is union, `!` and λ are ε, and every other sign is a symbol.
fn respelt(typed: &str) -> String {
    if typed.is_empty() {
        return "ε".to_owned();
    }
    let mut text = String::new();
    for sign in typed.chars() {
        match sign {
            // Unlike a bar, ∪ needs both its operands, as JFLAP's + does.
            '+' | '|' => text.push('∪'),
            '!' | 'λ' | 'ε' => text.push('ε'),
            'ø' | 'Ø' | '∅' => text.push('∅'),
            '(' | ')' | '*' | ' ' => text.push(sign),
            _ => text += &quoted(&sign.to_string()),
        }
    }
    text
}
