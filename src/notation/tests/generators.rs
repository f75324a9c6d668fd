//! What the tests of the parser generators' formats share.

use crate::notation::fault::LineAndColumn;
use crate::notation::markup::Role;
use crate::notation::{Document, Ending, Reading, Wanted, read, read_file};
use crate::theory::grammar::{Grammar, Symbol};
use proptest::prelude::*;
use std::path::Path;

/// Random choices of layout.
#[derive(Clone, Debug)]
pub struct Noise {
    draws: Vec<usize>,
    used: usize,
}

impl Noise {
    pub fn any() -> impl Strategy<Value = Self> {
        prop::collection::vec(0..720_usize, 61).prop_map(|draws| Self { draws, used: 0 })
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.used += 1;
        choices[self.draws[self.used % self.draws.len()] % choices.len()]
    }
}

pub fn grammar_of(reading: &Reading) -> &Grammar {
    match &reading.document {
        Document::Grammar(grammar) => grammar,
        other => panic!("{other:?} is no context-free grammar"),
    }
}

/// Each production as `head: body`, with its terminals in quotes.
pub fn productions(grammar: &Grammar) -> Vec<String> {
    let mut lines = Vec::new();
    for (_, production) in grammar.productions() {
        let mut line = format!("{}:", grammar.name(production.head));
        for &symbol in &production.body {
            line += &match symbol {
                Symbol::Terminal(_) => format!(" '{}'", grammar.name(symbol)),
                Symbol::Nonterminal(_) => format!(" {}", grammar.name(symbol)),
            };
        }
        lines.push(line);
    }
    lines
}

/// The same in order and in small letters, for the formats in which the case of a name has a meaning.
pub fn sorted_productions(grammar: &Grammar) -> Vec<String> {
    let mut lines = productions(grammar);
    for line in &mut lines {
        line.make_ascii_lowercase();
    }
    lines.sort();
    lines
}

/// Whether each nonterminal heads a production, as ANTLR and Lark demand.
pub fn defines_all(grammar: &Grammar) -> bool {
    let mut nonterminals = grammar.nonterminals();
    nonterminals.all(|head| !grammar.alternatives(head).is_empty())
}

/// The words up to a length, each with its symbols spaced.
pub fn words(reading: &Reading, longest: usize) -> Vec<String> {
    let language = crate::theory::testing::language(grammar_of(reading), longest);
    language.iter().map(|word| word.join(" ")).collect()
}

/// Reads a text that must be recognised with no ending.
pub fn read_in(format: &str, text: &str) -> Reading {
    let reading = read(text).unwrap_or_else(|fault| panic!("{text}\n{}", fault.described(text)));
    assert_eq!(
        reading.format.map(|found| found.name),
        Some(format),
        "{text}"
    );
    reading
}

pub fn read_named(name: &str, text: &str) -> Reading {
    read_file(text, &Ending::of(Path::new(name)), Wanted::Any)
        .unwrap_or_else(|fault| panic!("{text}\n{}", fault.described(text)))
}

/// The fault must stand at the `⌖` that is taken out of the text, and have the phrase.
pub fn assert_fault(name: &str, marked: &str, phrase: &str) {
    let text = marked.replace('⌖', "");
    let Err(fault) = read_file(&text, &Ending::of(Path::new(name)), Wanted::Any) else {
        panic!("{text} was read");
    };
    assert!(fault.message.contains(phrase), "{text}\n{}", fault.message);
    assert_eq!(
        LineAndColumn::of(&text, fault.span.start),
        LineAndColumn::of(&text, marked.find('⌖').unwrap()),
        "{text}"
    );
}

pub fn assert_noted_once(reading: &Reading, phrases: &[&str]) {
    for phrase in phrases {
        let notes = reading.notes.iter().filter(|note| note.contains(phrase));
        assert_eq!(notes.count(), 1, "{phrase} in {:?}", reading.notes);
    }
}

pub fn places<'a>(reading: &Reading, text: &'a str) -> Vec<&'a str> {
    let places = reading.places.iter();
    places.map(|place| &text[place.clone()]).collect()
}

/// The role of the first character of `found`, where it first stands.
pub fn role_of(reading: &Reading, text: &str, found: &str) -> Role {
    let at = text.find(found).unwrap();
    let mut castings = reading.markup.castings.iter();
    let last = castings.rfind(|casting| casting.span.contains(&at));
    last.unwrap().role
}

#[test]
fn a_typed_grammar_is_not_taken_for_a_generators_file() {
    let texts = [
        ("g.cup", "S ::= a S b | c ;"),
        (
            "g.cup",
            "terminal ::= a | b ;\nnonterminal ::= A terminal ;",
        ),
        ("g.txt", "terminals: a, b;\nS ::= a S b | c ;"),
        ("g.cfg", "S -> a S b | ε"),
        ("g.cfg", "E -> E '+' T | T\nT -> NUM"),
        ("g.cfg", "S -> 'a' S | ''"),
        ("g.cfg", "S -> '\\\\' S | 'a'"),
        ("g.txt", "S -> NP 'runs'\nNP -> 'she'"),
        (
            "g.txt",
            "# for nltk.CFG.fromstring(\"S -> a\")\nS -> a S | b",
        ),
        ("g.g4", "S -> a S b | c ;"),
        ("g.txt", "grammar G;\nS -> a S b | c"),
        ("g.txt", "grammar G;\nS : a S b | c ;"),
        ("g.txt", "grammar : rule | grammar rule ;\nrule : 'x' ;"),
        ("g.txt", "stmt -> skip ; | stmt stmt"),
        ("g.lark", "start: S\nS -> a S | b"),
        ("g.txt", "start: e\ne: e \"+\" t | t\nt: \"x\""),
        (
            "g.txt",
            "start: e\ne: e + t | t\nt: \"x\" | ( e ) | t / t / t",
        ),
        (
            "g.txt",
            "start : \"a\" LIST\nLIST : /* empty */ | LIST \"b\"",
        ),
        ("g.txt", "e : e OP e | x\nOP : / | * | / /"),
    ];
    for (name, text) in texts {
        let format = crate::notation::formats::format_of(text, &Ending::of(Path::new(name)));
        let name = format.map_or("", |format| format.name);
        assert!(
            !["CUP", "NLTK", "ANTLR", "Lark"].contains(&name),
            "{name}: {text}"
        );
    }
}
