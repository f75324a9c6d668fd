//! A JFLAP expression. It is respelt in the usual notation, and then read as any other.

use super::xml::{all, fault, section, text_of};
use crate::notation::fault::Notes;
use crate::notation::signs::quoted;
use crate::notation::{Fault, Piece, expression};
use crate::theory::regular::Expression;
use roxmltree::Node;

/// In JFLAP `+` is union, `!` and λ are ε, and every other sign is a symbol.
pub(super) fn read(node: Node<'_, '_>, notes: &mut Notes) -> Result<Expression, Fault> {
    // Version 8 shortens the name to `exp`.
    let holder = all(node, "expression")
        .chain(all(node, "exp"))
        .next()
        .or_else(|| section(node, "expression"))
        .ok_or_else(|| fault(node, "this JFLAP file has no expression"))?;
    let typed = text_of(Some(holder))?;
    if typed.contains('|') {
        notes.add("| was read as union, as its author meant. JFLAP would take it for a symbol; its union is +.");
    }
    let spell = |sign: char| match sign {
        '+' | '|' => "|".to_owned(),
        '!' | 'λ' | 'ε' => "ε".to_owned(),
        'ø' | 'Ø' | '∅' => "∅".to_owned(),
        '(' | ')' | '*' | ' ' => sign.to_string(),
        _ => quoted(&sign.to_string()),
    };
    let own: String = if typed.is_empty() {
        "ε".to_owned()
    } else {
        typed.chars().map(spell).collect()
    };
    expression::read(Piece::whole(&own), None, notes)
        .map_err(|own| fault(holder, format!("in the expression, {}", own.message)))
}
