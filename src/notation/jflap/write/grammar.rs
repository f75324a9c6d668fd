//! A grammar, as the rows of JFLAP's table.

use super::{character, escaped};
use crate::notation::fault::cited;
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};
use crate::wording::{Line, say};

pub(super) fn body(grammar: &Unrestricted) -> Result<String, Line> {
    // JFLAP takes the first left side for the start symbol.
    let mut start_rows = String::new();
    let mut other_rows = String::new();
    for (_, rule) in grammar.rules() {
        let left = side(grammar, &rule.left)?;
        let right = side(grammar, &rule.right)?;
        let row = format!("\t<production><left>{left}</left><right>{right}</right></production>\n");
        if rule.left == [grammar.start()] {
            start_rows += &row;
        } else {
            other_rows += &row;
        }
    }
    if start_rows.is_empty() {
        return Err(say!(
            "JFLAP cannot hold a grammar whose start symbol has no production"
        ));
    }
    Ok(start_rows + &other_rows)
}

fn side(grammar: &Unrestricted, letters: &[Letter]) -> Result<String, Line> {
    let mut text = String::new();
    for &letter in letters {
        if grammar.is_nonterminal(letter) {
            text.push(nonterminal(grammar.name(letter))?);
        } else {
            text.push(terminal(grammar.name(letter))?);
        }
    }
    Ok(escaped(&text))
}

fn nonterminal(name: &str) -> Result<char, Line> {
    match character(name) {
        Ok(sign) if sign.is_uppercase() => Ok(sign),
        _ => Err(say!(
            "in JFLAP a nonterminal is one character, a capital letter, and {name} is not; rename it",
            name = cited(name)
        )),
    }
}

fn terminal(name: &str) -> Result<char, Line> {
    let sign = character(name)?;
    if sign.is_uppercase() {
        return Err(say!(
            "in JFLAP every capital is a nonterminal, so the terminal {name} would change sides; rename it",
            name = cited(name)
        ));
    }
    if sign == '|' {
        return Err(say!(
            "in a JFLAP file the terminal `|` would pass for a bar between alternatives; rename it"
        ));
    }
    Ok(sign)
}
