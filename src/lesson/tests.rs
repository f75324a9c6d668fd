//! Every method, walked as a student could walk it.

use super::regular::expression;
use super::{Convention, Conventions, Detail, Lesson, METHODS, Method, Request, Switch, WordUse};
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

/// Takes every step, draws the figures along the way, and follows every fact to the end of its reasons.
fn walk(lesson: &Lesson, place: &str) {
    const MOST_FACTS: usize = 250;
    let mut facts: Vec<Link> = Vec::new();
    let note = |facts: &mut Vec<Link>, line: &Line| {
        for link in line.links() {
            if facts.len() < MOST_FACTS && !facts.contains(link) {
                facts.push(link.clone());
            }
        }
    };
    lesson
        .verdict
        .iter()
        .for_each(|line| note(&mut facts, line));
    for chapter in &lesson.chapters {
        let (steps, panels) = (chapter.len(), chapter.panels(0).len());
        for done in (0..=steps + 1)
            .rev()
            .filter(|&done| done < 25 || done + 5 > steps)
        {
            let shown = chapter.panels(done);
            assert_eq!(shown.len(), panels, "{place}: {}", chapter.name());
            for panel in shown {
                terminal::lines(&panel.figure, Glyphs::Unicode, 80)
                    .for_each(|line| note(&mut facts, &line));
                terminal::lines(&panel.pictured(None).figure, Glyphs::Ascii, 80).for_each(drop);
            }
            chapter.fork(done.min(steps));
        }
        for sentence in (0..steps.min(300)).map(|index| chapter.step(index).sentence) {
            assert!(!sentence.is_empty(), "{place}: {}", chapter.name());
            note(&mut facts, &sentence);
        }
    }
    let mut next = 0;
    while let Some(fact) = facts.get(next) {
        let reason = lesson
            .why(fact)
            .unwrap_or_else(|| panic!("{place}: {fact:?} has no reason"));
        assert!(
            reason.iter().any(|line| !line.is_empty()),
            "{place}: {fact:?}"
        );
        reason.iter().for_each(|line| note(&mut facts, line));
        next += 1;
    }
    assert!(lesson.json(Detail::Steps).contains_key("notes"));
}

/// Gives the methods that had a lesson for it.
fn walk_every_method(input: &Document, word_number: usize, is_varied: bool) -> Vec<&'static str> {
    let alphabet: Vec<_> = input.alphabet().names().map(str::to_owned).collect();
    let words = all_words(&alphabet, 3);
    let teach = |method: &&'static Method| {
        let switches = method
            .switches
            .iter()
            .copied()
            .filter(|&own| is_varied || own == Switch::Explain);
        let request = Request {
            inputs: [input.clone(), document("(a|b)*a")][..method.inputs].to_vec(),
            word: (method.word != WordUse::None).then(|| words[word_number % words.len()].clone()),
            switches: switches.collect(),
            conventions: if is_varied {
                Convention::ALL.into_iter().collect()
            } else {
                Conventions::default()
            },
            ..Request::default()
        };
        let place = format!(
            "{} of {:?} on {:?}",
            method.name,
            input.print(),
            request.word
        );
        method
            .teach(&request)
            .map(|lesson| walk(&lesson, &place))
            .is_ok()
    };
    METHODS
        .iter()
        .filter(|method| method.suits(input))
        .filter(teach)
        .map(|method| method.name)
        .collect()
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
    ];
    let inputs = inputs.map(document).into_iter().chain(items.result);
    let taught: Vec<_> = inputs
        .flat_map(|input| {
            [
                walk_every_method(&input, 5, false),
                walk_every_method(&input, 0, true),
            ]
            .concat()
        })
        .collect();
    assert_eq!(
        METHODS
            .iter()
            .map(|method| method.name)
            .find(|name| !taught.contains(name)),
        None
    );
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
        let [own, careful] = [automaton, careful]
            .map(|text| expression(&document(text), &Limits::default()).unwrap());
        assert!(
            own.leaves() <= careful.leaves(),
            "{}",
            Document::Expression(own).print()
        );
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn any_grammar_can_be_walked(grammar in grammars(), word in 0..40_usize, is_varied in any::<bool>()) {
        prop_assert!(walk_every_method(&Document::Grammar(grammar), word, is_varied).len() >= 15);
    }

    #[test]
    fn any_automaton_or_expression_can_be_walked(automaton in automata(), expression in expressions(), word in 0..40_usize) {
        prop_assert!(walk_every_method(&Document::Automaton(Arc::new(automaton)), word, false).len() >= 9);
        prop_assert!(walk_every_method(&Document::Expression(Arc::new(expression)), word, true).len() >= 9);
    }
}
