//! Every method, walked as a student could walk it.

pub(crate) mod course;
mod facts;
mod lighting;
mod parsing_facts;
mod reading_back;

use super::{Chapter, Convention, Detail, Lesson, METHODS, Method, Request, Switch, WordUse};
use crate::figure::{Glyphs, terminal};
use crate::notation::{self, Document};
use crate::theory::limits::Limits;
use crate::theory::regular::tests::{automata, expressions};
use crate::theory::testing::{all_words, grammars, seeded};
use crate::wording::{Line, Link};
use proptest::prelude::*;
use std::sync::Arc;

fn document(text: &str) -> Document {
    notation::read(text).unwrap().document
}

/// The facts that were met on a walk, up to a number that keeps it quick.
#[derive(Default)]
struct Facts(Vec<Link>);

impl Facts {
    const MOST: usize = 250;

    fn note(&mut self, line: &Line) {
        for link in line.links() {
            if self.0.len() < Self::MOST && !self.0.contains(link) {
                self.0.push(link.clone());
            }
        }
    }
}

/// Takes every step, draws the figures along the way, and follows every fact to the end of its reasons.
pub(super) fn walk(lesson: &Lesson, place: &str) {
    let mut facts = Facts::default();
    for line in &lesson.verdict {
        facts.note(line);
    }
    for chapter in &lesson.chapters {
        walk_chapter(
            chapter.as_ref(),
            &mut facts,
            &format!("{place}: {}", chapter.name()),
        );
    }

    let mut next = 0;
    while let Some(fact) = facts.0.get(next) {
        let Some(reason) = lesson.why(fact) else {
            panic!("{place}: {fact:?} has no reason");
        };
        assert!(
            reason.iter().any(|line| !line.is_empty()),
            "{place}: {fact:?}"
        );
        for line in &reason {
            facts.note(line);
        }
        next += 1;
    }
    assert!(lesson.json(Detail::Steps).contains_key("notes"));
}

fn walk_chapter(chapter: &dyn Chapter, facts: &mut Facts, place: &str) {
    let steps = chapter.len();
    let panel_count = chapter.panels(0).len();
    for done in (0..=steps + 1).rev() {
        // The middle of a long chapter is like its ends.
        if done >= 25 && done + 5 <= steps {
            continue;
        }
        let panels = chapter.panels(done);
        assert_eq!(panels.len(), panel_count, "{place}");
        for panel in panels {
            for line in terminal::lines(&panel.figure, Glyphs::Unicode, 80) {
                facts.note(&line);
            }
            terminal::lines(&panel.pictured(None).figure, Glyphs::Ascii, 80).for_each(drop);
        }
        chapter.fork(done.min(steps));
    }
    for index in 0..steps.min(300) {
        let sentence = chapter.step(index).sentence;
        assert!(!sentence.is_empty(), "{place}");
        facts.note(&sentence);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Options {
    Usual,
    /// Every switch and every convention is on.
    All,
}

/// Gives the methods that had a lesson for it.
fn walk_every_method(input: &Document, word_number: usize, options: Options) -> Vec<&'static str> {
    let alphabet: Vec<_> = input.alphabet().names().map(str::to_owned).collect();
    let words = all_words(&alphabet, 3);
    let mut taught = Vec::new();
    for method in METHODS {
        if !method.suits(input) {
            continue;
        }
        let mut request = Request {
            inputs: [input.clone(), document("(a|b)*a")][..method.inputs].to_vec(),
            switches: method.switches.to_vec(),
            ..Request::default()
        };
        if method.word != WordUse::None {
            request.word = Some(words[word_number % words.len()].clone());
        }
        match options {
            Options::Usual => request.switches.retain(|&switch| switch == Switch::Explain),
            Options::All => request.conventions = Convention::ALL.into_iter().collect(),
        }
        if let Ok(lesson) = method.teach(&request) {
            walk(
                &lesson,
                &format!(
                    "{} of {:?} on {:?}",
                    method.name,
                    input.print(),
                    request.word
                ),
            );
            taught.push(method.name);
        }
    }
    taught
}

#[test]
fn a_grammar_with_precedence_opens_with_the_method_of_yacc() {
    let first = |text| document(text).as_input().first_method().name;
    assert_eq!(first("E -> E + E | n"), "slr");
    assert_eq!(first("%left +\nE -> E + E | n"), "lalr");
}

#[test]
fn every_method_has_a_lesson_that_can_be_walked() {
    let items = Method::named("item-nfa")
        .unwrap()
        .teach(&Request::of(document("S -> a S b | eps")))
        .unwrap();
    let inputs = [
        "S -> L = R | R\nL -> * R | id\nR -> L",
        "S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c",
        "%left +\nE -> E + E | E * E | n",
        "S -> a S | b A | eps\nA -> a",
        "S -> a S B C | a b C\nC B -> B C\nb B -> b b\nb C -> b c\nc C -> c c",
        "start: p\naccept: q\np -eps-> r\nr -eps-> p\nr -if-> q\nq -then-> p\nz -if-> q",
        "start: p\naccept: p",
        "∅",
        "(a|b)*a+b?",
        "token A = a\ntoken ABC = abc\ntoken LATE = a\nskip = b*",
    ];
    let mut taught = Vec::new();
    for input in inputs.map(document).into_iter().chain(items.result) {
        taught.extend(walk_every_method(&input, 5, Options::Usual));
        taught.extend(walk_every_method(&input, 0, Options::All));
    }
    // Rules travel beside a document and not in it, so this method is walked from its course example.
    for example in course::course_examples() {
        if *example.method == super::methods::ATTRIBUTES {
            walk(&example.lesson(), example.method.name);
            taught.push(example.method.name);
        }
    }
    for method in METHODS {
        assert!(taught.contains(&method.name), "{}", method.name);
    }
}

#[test]
fn arden_is_as_short_as_a_careful_student() {
    let e1 = "a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3";
    let e2_after_subsets = "a b\n->A B C\n*B B B\n*C D B\nD D D";
    let e4 = "a      b\n ->0  0      1\n   1  {2,3}  3\n  *2  2      1\n   3  3      3";
    for (automaton, careful) in [
        (e1, "a*ba*"),
        (e2_after_subsets, "(a|bb)(a|b)*|b"),
        (e4, "a*ba(a|ba)*"),
    ] {
        let expression = |text| {
            document(text)
                .as_input()
                .to_expression(&Limits::default())
                .unwrap()
        };
        let found = expression(automaton);
        assert!(
            found.leaves() <= expression(careful).leaves(),
            "{}",
            Document::Expression(found).print()
        );
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn any_grammar_can_be_walked(grammar in grammars(), word in 0..40_usize, options in prop::sample::select(&[Options::Usual, Options::All][..])) {
        prop_assert!(walk_every_method(&Document::Grammar(grammar), word, options).len() >= 15);
    }

    #[test]
    fn any_automaton_or_expression_can_be_walked(automaton in automata(), expression in expressions(), word in 0..40_usize) {
        prop_assert!(walk_every_method(&Document::Automaton(Arc::new(automaton)), word, Options::Usual).len() >= 9);
        prop_assert!(walk_every_method(&Document::Expression(Arc::new(expression)), word, Options::All).len() >= 9);
    }
}
