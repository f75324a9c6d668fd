//! Generators whose files look like yacc's and mean something else. They are refused by name.

use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::wording::say;

const JISON: &[&str] = &["%lex", "/lex", "%ebnf"];
const HAPPY: &[&str] = &["%tokentype", "%monad", "%lexer"];
const GRMTOOLS: &[&str] = &["%grmtools", "%actiontype", "%avoid_insert", "%epp"];

pub(super) fn refusal(text: &str) -> Option<Fault> {
    let signs = [
        ("Jison", directive_among(text, JISON)),
        ("Happy", directive_among(text, HAPPY)),
        ("grmtools", directive_among(text, GRMTOOLS)),
        ("grmtools", typed_head(text)),
        ("Racc", racc_sign(text)),
    ];
    for (generator, sign) in signs {
        if let Some(sign) = sign {
            return Some(sign.fault(say!(
                "this is a grammar for {generator}, which dotto does not read; write its rules as in yacc, or as S -> a S b | ε",
                generator
            )));
        }
    }
    None
}

/// The first of these directives that opens a line.
fn directive_among<'a>(text: &'a str, directives: &[&str]) -> Option<Piece<'a>> {
    for line in Piece::whole(text).filled_lines() {
        if !line.text.starts_with(['%', '/']) {
            continue;
        }
        let (name, _) = line
            .after(1)
            .take_while(|sign| is_name_char(sign) || sign == '-');
        let directive = line.before(1 + name.text.len());
        if directives.contains(&directive.text) {
            return Some(directive);
        }
    }
    None
}

/// The first rule of grmtools, such as `Expr -> u64:`.
fn typed_head(text: &str) -> Option<Piece<'_>> {
    let lines = Piece::whole(text).filled_lines();
    let mut rules = lines.skip_while(|line| line.text != "%%").skip(1);
    let first = rules.find(|line| !line.text.starts_with(['/', '*']))?;
    let (head, rest) = first.take_while(is_name_char);
    let result = rest.trim().strip_prefix("->")?;
    if head.is_empty() || !result.text.contains(':') {
        return None;
    }
    Some(first)
}

/// Racc's rules follow `class Name` and a line `rule`, with no `%%`.
pub(super) fn racc_sign(text: &str) -> Option<Piece<'_>> {
    if !text.contains("class ") {
        return None;
    }
    let mut lines = Piece::whole(text).filled_lines();
    let class = lines.find(|line| !line.text.starts_with('#'))?;
    if class.text.starts_with("class ") && lines.any(|line| line.text == "rule") {
        return Some(class);
    }
    None
}
