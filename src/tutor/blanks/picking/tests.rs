//! What is picked is written, read back, and marked as what it is.

use super::*;
use crate::lesson::Conventions;
use crate::theory::grammar::ProductionId;
use crate::theory::limits::Limits;
use crate::theory::testing::grammar;
use crate::tutor::blanks::Blank;
use crate::tutor::{Answers, Exercise, Task, Verdict};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Each with a word that has one tree. Their symbols look like the notation of an answer.
const AWKWARD: [(&str, &str); 6] = [
    ("S -> ( S ) S | ε", "( )"),
    ("S -> ( L ) | [ L ] | x\nL -> S , L | S", "( x , x )"),
    ("S -> 0 S 1 | 2 | ε", "0 1"),
    ("E -> T E'\nE' -> - T E' | ε\nT -> id | T '|' id", "id - id"),
    ("S -> A ; S | A\nA -> id : id | id = id", "id : id"),
    ("S -> A A\nA -> a | B\nB -> b", "a b"),
];

fn task(rules: &str, ask: &str, word: &str) -> Task {
    let file = format!(
        "format = 1\ntitle = \"t\"\ngrammar = {rules:?}\n[[question]]\nid = \"a\"\nask = {ask:?}\nword = {word:?}"
    );
    let limits = Limits::default();
    let exercise = Exercise::read("t", &file, &limits).unwrap();
    let task = exercise.task(0, &Answers::new(), Conventions::default(), &limits);
    task.unwrap()
}

fn verdict(task: &Task, text: &str) -> Verdict {
    task.mark(text, &Limits::default()).unwrap().verdict
}

fn derivation_blank(task: &Task) -> &DerivationBlank {
    let Blank::Derivations(blank) = &task.blank else {
        panic!("this is not picked");
    };
    blank
}

fn reductions(task: &Task) -> Reductions {
    let Blank::Handles(reductions) = &task.blank else {
        panic!("this is not picked");
    };
    *reductions.clone()
}

#[test]
fn any_picked_derivation_or_tree_is_readable_and_reopens() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    for (rules, word) in AWKWARD {
        for ask in ["derivation", "trees"] {
            let task = task(rules, ask, word);
            let blank = derivation_blank(&task);
            for _ in 0..15 {
                let mut sheet = DerivationSheet::new(blank);
                for _ in 0..6 {
                    let places = sheet.derivations[0].nonterminals();
                    if places.is_empty() {
                        break;
                    }
                    let number = 1 + below(blank.grammar().production_count());
                    let body = blank.grammar().body(ProductionId::new(number));
                    sheet.derivations[0].rewrite(places[below(places.len())], body);

                    let text = sheet.written(blank).text;
                    assert_ne!(verdict(&task, &text), Verdict::Unreadable, "{text}");
                    let reopened = DerivationSheet::new(blank).read(blank, &text).expect(&text);
                    assert_eq!(reopened.written(blank).text, text);
                }
            }
        }
    }
}

#[test]
fn any_picked_reductions_are_readable_and_reopen() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    for (rules, word) in AWKWARD {
        let task = task(rules, "handles", word);
        let model = reductions(&task).read(&task.model).expect(&task.model);
        assert_eq!(verdict(&task, &model.written().text), Verdict::Right);
        for _ in 0..15 {
            let mut picked = reductions(&task);
            for _ in 0..5 {
                let end = below(picked.last_form().len() + 1);
                let number = 1 + below(picked.given.voice.grammar.production_count());
                picked.reduce(below(end + 1)..end, ProductionId::new(number));

                let text = picked.written().text;
                assert_ne!(verdict(&task, &text), Verdict::Unreadable, "{text}");
                let reopened = picked.read(&text).expect(&text);
                assert_eq!(reopened.written().text, text);
                assert_eq!(reopened.last_form(), picked.last_form());
            }
        }
    }
}

#[test]
fn a_stretch_that_is_not_the_body_is_wrong_even_if_it_looks_like_the_number() {
    let task = task("S -> 0 S 1 | ε", "handles", "0 1");
    for (last_stretch, is_right) in [(0..3, true), (1..3, false), (2..3, false)] {
        let mut picked = reductions(&task);
        picked.reduce(1..1, ProductionId::new(2));
        picked.reduce(last_stretch, ProductionId::new(1));
        let text = picked.written().text;
        assert_eq!(verdict(&task, &text) == Verdict::Right, is_right, "{text}");
    }
}

#[test]
fn drafts_open_as_the_trees_that_the_marker_sees() {
    let task = task("S -> S S | a", "trees", "a a a");
    let blank = derivation_blank(&task);
    let rightmost = "S => S S => S S S => S S a => S a a => a a a";
    let sheet = DerivationSheet::new(blank).read(blank, rightmost).unwrap();
    assert_eq!(sheet.written(blank).text, "S(S(a) S(S(a) S(a)))");

    // Each of these says something that picking would lose or silently mend.
    for draft in [
        "S => S S => S S S => S a S => a a S => a a a",
        "S => a a a",
        "2 trees\nS(S(a) S(a))",
        "// to do\nS(a)",
        "S(a",
    ] {
        assert!(
            DerivationSheet::new(blank).read(blank, draft).is_none(),
            "{draft}"
        );
    }
}

#[test]
fn undoing_keeps_the_nonterminal_that_was_chosen() {
    let task = task("S -> S S | a", "derivation", "a a a");
    let blank = derivation_blank(&task);
    let mut sheet = DerivationSheet::new(blank);
    for (position, number) in [(0, 1), (1, 1), (2, 2)] {
        let body = blank.grammar().body(ProductionId::new(number));
        sheet.derivations[0].rewrite(position, body);
    }
    let undone = sheet.read(blank, "S ⇒ S S ⇒ S S S").unwrap();
    assert_eq!(undone.derivations[0].positions(), [0, 1]);
    assert_eq!(undone.derivations[0].resting_place(), Some(2));
}

#[test]
fn each_of_99_productions_takes_two_keys_at_most() {
    for count in [9, 10, 25, 99] {
        let bodies: Vec<String> = (1..=count).map(|length| "a ".repeat(length)).collect();
        let grammar = grammar(&format!("S -> {}", bodies.join("| ")));
        for wanted in 1..=count {
            let mut number = ProductionNumber::new(&grammar);
            let mut dialled = Dialled::Begun;
            if wanted > 9 {
                assert_eq!(number.add_digit(wanted / 10), dialled);
            }
            dialled = number.add_digit(wanted % 10);
            if wanted <= 9 && dialled == Dialled::Begun {
                dialled = Dialled::Production(number.finish().unwrap());
            }
            assert_eq!(dialled, Dialled::Production(ProductionId::new(wanted)));
        }
    }
}

#[test]
fn productions_are_ticked_unticked_and_read_back() {
    let voice = Voice::new(&grammar("S -> a S | b | c"), Conventions::default());
    let mut productions = PickedProductions::new(voice);
    for number in [3, 2, 1, 2] {
        productions.toggle(ProductionId::new(number));
    }
    let text = productions.written().text;
    assert_eq!(text, "S → c\nS → a S");
    assert_eq!(productions.read(&text).unwrap(), productions.picked);
    assert_eq!(productions.read("S → a"), None);
}
