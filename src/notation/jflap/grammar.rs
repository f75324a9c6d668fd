//! A JFLAP grammar. Each character is a symbol, and a capital is a nonterminal.

use super::xml::{all, child, fault, section, text_of};
use crate::notation::fault::Notes;
use crate::notation::grammar::{GrammarToken, Written, context_free, unrestricted};
use crate::notation::signs::is_epsilon_sign;
use crate::notation::{Alphabet, Fault, Piece, Reading};
use roxmltree::Node;

pub(super) fn read(root: Node<'_, '_>, text: &str) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    // Version 8 lists its symbols, which may be longer than one character.
    let listed = |kind| {
        section(root, kind)
            .into_iter()
            .flat_map(|own| all(own, "symbol"))
            .map(|own| text_of(Some(own)))
            .collect::<Result<Vec<_>, _>>()
    };
    let (variables, terminals) = (listed("variable_alph")?, listed("terminal_alph")?);
    let known = Alphabet::new(variables.iter().chain(&terminals));
    let symbols = |side: &str, notes: &mut Notes| {
        if side.contains(is_epsilon_sign) {
            notes.add(
                "A typed λ or ε was read as the empty word, as its author meant. JFLAP would read it as a symbol.",
            );
        }
        if side.contains(' ') && variables.is_empty() {
            notes.add("Spaces in a production were dropped, as its author meant. JFLAP would read them as symbols.");
        }
        let by_character = || {
            side.chars()
                .filter(|&sign| sign != ' ' && !is_epsilon_sign(sign))
                .map(String::from)
                .collect()
        };
        let is_nonterminal = |name: &String| {
            if variables.is_empty() {
                name.starts_with(char::is_uppercase)
            } else {
                variables.contains(name)
            }
        };
        let names = known
            .split(Piece::whole(side))
            .ok()
            .filter(|_| !variables.is_empty())
            .unwrap_or_else(by_character);
        names
            .into_iter()
            .map(|name| {
                if is_nonterminal(&name) {
                    GrammarToken::Nonterminal(name)
                } else {
                    GrammarToken::Terminal(name)
                }
            })
            .collect::<Vec<_>>()
    };
    let mut written = Vec::new();
    for node in all(root, "production") {
        let (left, right) = (
            text_of(child(node, &["left", "lhs"]))?,
            text_of(child(node, &["right", "rhs"]))?,
        );
        if left.is_empty() && right.is_empty() {
            continue;
        }
        let head = symbols(&left, &mut notes);
        if !head
            .iter()
            .any(|token| matches!(token, GrammarToken::Nonterminal(_)))
        {
            return Err(fault(
                node,
                "the left side of this production has no nonterminal, which JFLAP writes as a capital",
            ));
        }
        let has_bars = right.contains('|') && right.len() > 1 && variables.is_empty();
        if has_bars {
            notes.add("| in a production was read as parting alternatives, as its author meant. JFLAP would read it as a symbol.");
        }
        for body in right.split(|sign| has_bars && sign == '|') {
            written.push(Written {
                head: head.clone(),
                body: symbols(body.trim(), &mut notes),
                span: node.range(),
                ranked_as: None,
            });
        }
    }
    let declared = Some(text_of(section(root, "start_var"))?).filter(|name| !name.is_empty());
    let start = match (declared, written.first().map(|first| &first.head[..])) {
        (Some(name), Some(_)) => name,
        (None, Some([GrammarToken::Nonterminal(name)])) => name.clone(),
        _ => {
            return Err(fault(
                root,
                "this JFLAP grammar has no production whose left side is its start symbol alone",
            ));
        }
    };
    if written.iter().any(|own| own.head.len() > 1) {
        unrestricted(&start, &written, notes)
    } else {
        context_free(&start, &written, Vec::new(), text, notes)
    }
}
