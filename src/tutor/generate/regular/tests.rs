//! Draws are judged here by their words and by their printed answers, and not by the tests that let them through.

use super::identities::{BY_LEVEL, Filling};
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::limits::Limits;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::tutor::Exercise;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::{Kind, Parameter};
use std::collections::BTreeSet;
use std::sync::Arc;

const SEEDS: u64 = 8;

fn draws(ask: &str, level: usize, count: u64) -> Vec<Exercise> {
    let drill = Drill::new(Kind::named(ask).unwrap(), level);
    (0..count)
        .map(|seed| drill.exercise(seed, &Limits::default()).unwrap().unwrap())
        .collect()
}

fn model(exercise: &Exercise) -> String {
    let answers = exercise.model_answers(&Limits::default()).unwrap();
    answers.into_values().next().unwrap()
}

fn automaton(document: &Document) -> Arc<FiniteAutomaton> {
    document
        .as_input()
        .to_automaton(&Limits::default())
        .unwrap()
}

fn given(exercise: &Exercise) -> &Document {
    &exercise.questions[0].inputs[0]
}

/// The shorter first.
fn all_words(alphabet: &[String], longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while words[next].len() < longest {
        for symbol in alphabet {
            let mut longer = words[next].clone();
            longer.push(symbol.clone());
            words.push(longer);
        }
        next += 1;
    }
    words
}

/// Whether a star is inside the brackets that another star follows.
fn has_nested_stars(printed: &str) -> bool {
    let mut open_has_star = vec![false];
    let mut just_closed_a_star = false;
    for sign in printed.chars() {
        let follows_one = std::mem::take(&mut just_closed_a_star);
        match sign {
            '(' => open_has_star.push(false),
            ')' => just_closed_a_star = open_has_star.pop().unwrap(),
            '*' if follows_one => return true,
            '*' => open_has_star.fill(true),
            _ => {}
        }
    }
    false
}

#[test]
fn no_given_language_is_empty_or_has_nearly_every_word() {
    let asks = [
        "run",
        "subset-state",
        "subset",
        "dfa-count",
        "automaton",
        "dfa",
        "minimal-dfa",
        "thompson",
        "reduced-thompson",
        "positions-dfa",
        "partition",
        "moore",
        "equivalent",
        "regex",
        "arden",
        "adjacency",
    ];
    for ask in asks {
        for level in 1..=3 {
            for exercise in draws(ask, level, 3) {
                for input in &exercise.questions[0].inputs {
                    let automaton = automaton(input);
                    let words = all_words(&automaton.alphabet, 7);
                    let has = |verdict| {
                        words[1..]
                            .iter()
                            .any(|word| automaton.accepts(word) == verdict)
                    };
                    assert!(has(true) && has(false), "{}", exercise.source);
                    if let Document::Automaton(table) = input {
                        assert!(!table.reachable().contains(&false), "{}", exercise.source);
                    }
                    if let Document::Expression(_) = input {
                        assert!(!input.print().contains(['∅', 'ε']), "{}", exercise.source);
                    }
                }
            }
        }
    }
}

#[test]
fn identities_hold_and_near_misses_do_not() {
    let filling = Filling {
        r: "a",
        s: "b",
        t: "c",
        before: "",
        after: "",
    };
    let words = all_words(&["a", "b", "c"].map(String::from), 5);
    let language = |pattern: &str| -> Vec<bool> {
        let expression: Arc<Expression> = filling.expression(pattern).unwrap();
        let automaton = automaton_of(&expression, &Limits::default()).unwrap();
        words.iter().map(|word| automaton.accepts(word)).collect()
    };
    for identity in BY_LEVEL.into_iter().flatten() {
        let left = language(identity.left);
        assert!(left == language(identity.right), "{}", identity.right);
        for near_miss in identity.near_misses {
            assert!(left != language(near_miss), "{near_miss}");
        }
    }
}

#[test]
fn two_expressions_agree_on_their_shortest_word() {
    for level in 1..=3 {
        for exercise in draws("equivalent", level, SEEDS) {
            let inputs = &exercise.questions[0].inputs;
            assert_ne!(inputs[0].print(), inputs[1].print());
            let first = automaton(&inputs[0]);
            let second = automaton(&inputs[1]);
            let words = all_words(&first.alphabet, 7);
            let shortest = words
                .iter()
                .find(|word| first.accepts(word) || second.accepts(word))
                .unwrap();
            assert!(
                first.accepts(shortest) && second.accepts(shortest),
                "{}",
                exercise.source
            );
            let is_nested = inputs.iter().any(|input| has_nested_stars(&input.print()));
            assert_eq!(is_nested, level == 3, "{}", exercise.source);
        }
    }
}

#[test]
fn idle_symbols_and_stars_are_seen() {
    let filling = Filling {
        r: "a",
        s: "b",
        t: "c",
        before: "",
        after: "",
    };
    let limits = Limits::default();
    let expression = |pattern| filling.expression(pattern).unwrap();
    assert!(super::has_an_idle_symbol(&expression("(r|s)*r*t"), &limits).unwrap());
    assert!(!super::has_an_idle_symbol(&expression("(r|s)*rt"), &limits).unwrap());
    assert!(super::has_an_idle_star(&expression("(r*|s)*t"), &limits).unwrap());
    assert!(!super::has_an_idle_star(&expression("(r*s)*t"), &limits).unwrap());
}

#[test]
fn stars_go_on_a_symbol_then_on_a_group_then_on_a_star() {
    for ask in [
        "thompson",
        "reduced-thompson",
        "positions-dfa",
        "adjacency",
        "dfa",
    ] {
        for level in 1..=3 {
            for exercise in draws(ask, level, SEEDS) {
                let printed = given(&exercise).print();
                assert!(printed.contains('*'), "{printed}");
                assert_eq!(printed.contains(")*"), level > 1, "{printed}");
                assert_eq!(has_nested_stars(&printed), level == 3, "{printed}");
            }
        }
    }
}

#[test]
fn a_solution_has_nested_stars_only_at_level_three() {
    for ask in ["regex", "arden"] {
        for level in 1..=3 {
            for exercise in draws(ask, level, SEEDS) {
                let model = model(&exercise);
                let solution = model.lines().last().unwrap();
                assert_eq!(has_nested_stars(solution), level == 3, "{solution}");
            }
        }
    }
}

#[test]
fn empty_moves_come_at_level_two_and_in_a_row_at_level_three() {
    for ask in ["run", "subset", "dfa-count"] {
        for level in 1..=3 {
            for exercise in draws(ask, level, SEEDS) {
                let nfa = automaton(given(&exercise));
                let mut empty_moves = nfa
                    .moves
                    .iter()
                    .flatten()
                    .filter(|known| known.on.is_none());
                let has_chain =
                    empty_moves.any(|known| nfa.targets(known.to, None).any(|to| to != known.from));
                assert_eq!(nfa.has_empty_moves(), level > 1, "{}", exercise.source);
                assert_eq!(has_chain, level == 3, "{}", exercise.source);
            }
        }
    }
    for exercise in draws("subset", 3, SEEDS) {
        assert!(model(&exercise).contains('∅'), "{}", exercise.source);
    }
}

#[test]
fn a_partition_is_split_once_for_each_level_and_keeps_a_block_of_several() {
    for level in 1..=3 {
        for exercise in draws("partition", level, SEEDS) {
            let model = model(&exercise);
            assert_eq!(model.lines().count(), level + 1, "{model}");
            assert!(model.lines().last().unwrap().contains(','), "{model}");
        }
    }
}

#[test]
fn two_dfas_differ_only_on_words_longer_than_the_level() {
    for level in 1..=3 {
        let mut verdicts = BTreeSet::new();
        for exercise in draws("moore", level, 2 * SEEDS) {
            let inputs = &exercise.questions[0].inputs;
            let first = automaton(&inputs[0]);
            let second = automaton(&inputs[1]);
            let words = all_words(&first.alphabet, 8);
            let telling = words
                .iter()
                .find(|word| first.accepts(word) != second.accepts(word));
            assert!(
                telling.is_none_or(|word| word.len() > level),
                "{}",
                exercise.source
            );
            verdicts.insert(telling.is_none());
        }
        assert_eq!(verdicts.len(), 2);
    }
}

#[test]
fn both_kinds_of_count_are_asked() {
    let exercises = draws("dfa-count", 2, 2 * SEEDS);
    let methods: BTreeSet<_> = exercises
        .iter()
        .filter_map(|exercise| exercise.questions[0].parameter(Parameter::Method))
        .collect();
    assert_eq!(methods, BTreeSet::from(["minimize", "subset"]));
}
