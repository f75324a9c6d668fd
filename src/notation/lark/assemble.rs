//! From a Lark file to a reading: its start, its notes and its colours.

use super::file::{Definitions, LarkFile, is_rule};
use super::resolve::Resolver;
use super::scan::is_terminal_name;
use crate::notation::code::quoted_length;
use crate::notation::ebnf::{WrittenGrammar, expanded};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::skipped::some_of;
use crate::notation::spellings::Spellings;
use crate::notation::{Fault, Piece, Reading};
use crate::wording::say;
use indexmap::IndexSet;

pub(super) fn reading(file: LarkFile<'_>, text: &str) -> Result<Reading, Fault> {
    let markup = markup(&file, text)?;
    let mut notes = file.notes;
    file.skipped.tell(&mut notes);
    note_literals(&file.used_literals, &mut notes);
    note_imported_rules(&file.definitions, &file.used_names, &mut notes);
    let start = start(&file.definitions, &mut notes)?;

    let mut spellings = Spellings::default();
    for (&name, definition) in &file.definitions {
        if !is_rule(name, definition) {
            spellings.define(name, definition.literal());
        }
    }
    for name in &file.used_names {
        if is_terminal_name(name.text) {
            spellings.use_name(name.text);
        }
    }
    let mut resolver = Resolver::new(&file.definitions, spellings, &file.used_literals);
    let rules = resolver.rules()?;
    if resolver.has_instances() {
        notes.add(say!(
            "Each use of a template became a nonterminal, named after the template and its arguments."
        ));
    }

    let grammar = WrittenGrammar {
        start: start.to_owned(),
        rules,
        levels: Vec::new(),
    };
    let mut reading = expanded(grammar, text, notes)?;
    reading.markup = markup;
    if reading.annex.extended.is_some() {
        reading.notes.push(String::from(say!(
            "Lark expands the operators in another way, so its LALR(1) parser may have other conflicts."
        )));
    }
    Ok(reading)
}

/// It colours the names in the rules, and so finds any that is not defined.
fn markup(file: &LarkFile<'_>, text: &str) -> Result<Markup, Fault> {
    let mut markup = Markup::of(Piece::whole(text));
    markup.castings.extend_from_slice(&file.markup.castings);
    for name in &file.used_names {
        let Some(definition) = file.definitions.get(name.text) else {
            return Err(name.fault(say!(
                "{name} is neither defined nor imported in this Lark grammar; a keyword goes in double quotes",
                name = cited(name.text)
            )));
        };
        let role = if is_rule(name.text, definition) {
            Role::Nonterminal
        } else {
            Role::Terminal
        };
        markup.cast(name.span(), role);
    }
    Ok(markup)
}

fn start<'a>(definitions: &Definitions<'a>, notes: &mut Notes) -> Result<&'a str, Fault> {
    let mut first = None;
    for (&name, definition) in definitions {
        if !is_rule(name, definition) || !definition.parameters.is_empty() {
            continue;
        }
        if name == "start" {
            return Ok(name);
        }
        first = first.or(Some(name));
    }
    let Some(first) = first else {
        return Err(Fault::at_start(say!(
            "this Lark grammar has no rule to start from: a rule has a name in small letters, and no parameters"
        )));
    };
    notes.add(say!(
        "No Lark rule is called start, so the first one, {name}, is the start symbol.",
        name = cited(first)
    ));
    Ok(first)
}

fn note_literals(literals: &[Piece<'_>], notes: &mut Notes) {
    for literal in literals {
        if literal.text.starts_with('/') || is_range(literal.text) {
            notes.add(say!(
                "A regular expression or a range in a rule is one terminal, named as it is written."
            ));
        } else if literal.text.ends_with('i') {
            notes.add(say!(
                "A string with the flag i is one terminal: dotto does not ignore the case of a word."
            ));
        }
    }
}

fn is_range(literal: &str) -> bool {
    let first_length = quoted_length(literal.as_bytes(), b'"');
    first_length.is_some_and(|length| literal[length..].contains(".."))
}

fn note_imported_rules(definitions: &Definitions<'_>, used: &[Piece<'_>], notes: &mut Notes) {
    let mut imported = IndexSet::new();
    for name in used {
        let definition = definitions.get(name.text);
        if !is_terminal_name(name.text) && definition.is_some_and(|found| found.is_external) {
            imported.insert(name.text);
        }
    }
    if !imported.is_empty() {
        notes.add(say!(
            "A rule that is defined in another file was read as a terminal: {names}.",
            names = some_of(imported)
        ));
    }
}
