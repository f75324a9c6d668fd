//! The files of CUP, the LALR parser generator for Java.

mod assemble;
mod lowest;
mod parse;
mod scan;
#[cfg(test)]
mod tests;

use super::formats::{Format, Likeness};
use super::lexemes::{LexemeKind, Lexemes};
use super::{Fault, Piece, Reading};

pub(crate) static FORMAT: Format = Format {
    name: "CUP",
    endings: &["cup"],
    likeness,
    read,
};

/// The signs of a declaration's list of names, and of the Java type before it.
const DECLARATION_SIGNS: [&str; 7] = [",", ".", "<", ">", "[", "]", "?"];

fn read(text: &str) -> Result<Reading, Fault> {
    assemble::reading(parse::parse(text)?, text)
}

fn likeness(text: &str) -> Likeness {
    if !text.contains("terminal") && !text.contains("{:") {
        return Likeness::Unlike;
    }
    let mut has_declaration = false;
    let mut has_whole_declaration = false;
    let mut has_code = false;
    let mut has_production = false;

    let mut lexemes = Lexemes::new(Piece::whole(text), scan::scan);
    let mut opens_statement = true;
    while !lexemes.is_stopped() {
        if opens_statement && let Some(mut names) = after_declaring_words(&lexemes) {
            has_declaration = true;
            while names.is_at_kind(LexemeKind::Name) || names.is_at_any(&DECLARATION_SIGNS) {
                names.advance();
            }
            has_whole_declaration |= names.is_at(";");
        }
        has_code |= lexemes.is_at_kind(LexemeKind::Code);
        has_production |= lexemes.is_at("::=");
        opens_statement = lexemes.is_at(";") || lexemes.is_at_kind(LexemeKind::Code);
        lexemes.advance();
    }

    // A typed grammar may list its terminals in the same way, but then it does not end its rules with `;`.
    let ends_rules = text
        .split_once("::=")
        .is_some_and(|(_, rules)| rules.contains(';'));
    if has_production && ((has_whole_declaration && ends_rules) || (has_declaration && has_code)) {
        return Likeness::Sure;
    }
    if has_declaration || has_code {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

/// The cursor past `terminal`, `non terminal` or `nonterminal`, if a name follows.
fn after_declaring_words<'a>(lexemes: &Lexemes<'a>) -> Option<Lexemes<'a>> {
    let mut names = lexemes.clone();
    if names.take("nonterminal").is_none() {
        names.take("non");
        names.take("terminal")?;
    }
    names.is_at_kind(LexemeKind::Name).then_some(names)
}
