//! A JFLAP grammar. Each character is a symbol, and a capital is a nonterminal.

use super::characters;
use super::xml::{all, all_in_section, child, fault, section, text_of};
use crate::notation::fault::Notes;
use crate::notation::grammar::{GrammarToken, Written, context_free, unrestricted};
use crate::notation::{Alphabet, Fault, Piece, Reading};
use crate::wording::say;
use roxmltree::Node;

/// Version 8 lists its symbols, which may be longer than one character, and of either case.
struct ListedSymbols {
    nonterminals: Alphabet,
    all: Alphabet,
}

pub(super) fn read(root: Node<'_, '_>, text: &str) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    let listed = ListedSymbols::of(root)?;
    let mut written = Vec::new();
    for node in all(root, "production") {
        written.extend(productions(node, listed.as_ref(), &mut notes)?);
    }

    let start = start_symbol(root, &written)?;
    if written.iter().any(|production| production.head.len() > 1) {
        return unrestricted(&start, &written, notes);
    }
    context_free(&start, &written, Vec::new(), text, notes)
}

impl ListedSymbols {
    fn of(root: Node<'_, '_>) -> Result<Option<Self>, Fault> {
        let nonterminals = symbols_in(root, "variable_alph")?;
        if nonterminals.is_empty() {
            return Ok(None);
        }
        let terminals = symbols_in(root, "terminal_alph")?;
        Ok(Some(Self {
            all: Alphabet::new(nonterminals.iter().chain(&terminals)),
            nonterminals: Alphabet::new(nonterminals),
        }))
    }
}

fn symbols_in(root: Node<'_, '_>, kind: &str) -> Result<Vec<String>, Fault> {
    all_in_section(root, kind, "symbol")
        .map(|node| text_of(Some(node)))
        .collect()
}

/// One row of JFLAP's table. It may be blank, or have bars.
fn productions(
    node: Node<'_, '_>,
    listed: Option<&ListedSymbols>,
    notes: &mut Notes,
) -> Result<Vec<Written>, Fault> {
    let left = text_of(child(node, &["left", "lhs"]))?;
    let right = text_of(child(node, &["right", "rhs"]))?;
    if left.is_empty() && right.is_empty() {
        return Ok(Vec::new());
    }
    let head = side(&left, listed, notes);
    if !head
        .iter()
        .any(|token| matches!(token, GrammarToken::Nonterminal(_)))
    {
        return Err(fault(
            node,
            say!(
                "the left side of this production has no nonterminal, which JFLAP writes as a capital"
            ),
        ));
    }

    let has_bars = right.contains('|') && right.len() > 1 && listed.is_none();
    if has_bars {
        notes.add(say!(
            "| in a production was read as separating alternatives, as its author meant. JFLAP would read it as a symbol."
        ));
    }
    let mut written = Vec::new();
    for body in right.split(|sign| has_bars && sign == '|') {
        written.push(Written {
            head: head.clone(),
            body: side(body.trim(), listed, notes),
            span: node.range(),
            ranked_as: None,
        });
    }
    Ok(written)
}

fn side(text: &str, listed: Option<&ListedSymbols>, notes: &mut Notes) -> Vec<GrammarToken> {
    let mut names = characters(&text.replace(' ', ""), notes);
    if let Some(listed) = listed {
        names = listed.all.split(Piece::whole(text)).unwrap_or(names);
    } else if text.contains(' ') {
        notes.add(say!(
            "Spaces in a production were dropped, as its author meant. JFLAP would read them as symbols."
        ));
    }

    let mut tokens = Vec::new();
    for name in names {
        let is_nonterminal = match listed {
            Some(listed) => listed.nonterminals.find(&name) == Some(&name),
            None => name.starts_with(char::is_uppercase),
        };
        if is_nonterminal {
            tokens.push(GrammarToken::Nonterminal(name));
        } else {
            tokens.push(GrammarToken::Terminal(name));
        }
    }
    tokens
}

/// Version 8 names it. Before that it is the first left side.
fn start_symbol(root: Node<'_, '_>, written: &[Written]) -> Result<String, Fault> {
    let declared = text_of(section(root, "start_var"))?;
    if let Some(first) = written.first() {
        if !declared.is_empty() {
            return Ok(declared);
        }
        if let [GrammarToken::Nonterminal(name)] = &first.head[..] {
            return Ok(name.clone());
        }
    }
    Err(fault(
        root,
        say!("this JFLAP grammar has no production whose left side is its start symbol alone"),
    ))
}
