use super::{Drill, paper};
use crate::notation::Document;
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::tutor::kinds::{KINDS, Kind, Parameter};
use crate::tutor::tests::prove_solvable;
use crate::tutor::{Exercise, Mistake};
use std::collections::BTreeSet;

fn drawn(ask: &str, level: usize, seed: u64) -> Exercise {
    Drill::new(Kind::named(ask).unwrap(), level)
        .exercise(seed, &Limits::default())
        .unwrap()
        .unwrap_or_else(|| panic!("{ask} at level {level}, seed {seed}"))
}

fn model(exercise: &Exercise) -> String {
    exercise
        .model_answers(&Limits::default())
        .unwrap()
        .into_values()
        .next()
        .unwrap()
}

#[test]
fn every_kind_can_be_drawn_and_solved_at_every_level() {
    for (kind, level) in KINDS
        .iter()
        .flat_map(|kind| (1..=3).map(move |level| (kind, level)))
    {
        (0..2).for_each(|seed| prove_solvable(&drawn(kind.ask, level, seed)));
    }
    (0..4).for_each(|seed| {
        prove_solvable(
            &paper::paper(&[], 1 + seed as usize % 3, seed, &Limits::default())
                .unwrap()
                .unwrap(),
        )
    });
    paper::topics().for_each(|topic| {
        prove_solvable(
            &paper::paper(&[topic.to_owned()], 2, 1, &Limits::default())
                .unwrap()
                .unwrap(),
        )
    });
}

#[test]
fn every_named_mistake_has_exercises() {
    for &mistake in Mistake::ALL {
        prove_solvable(
            &Drill {
                mistake: Some(mistake),
                ..Drill::new(mistake.skill(), 2)
            }
            .exercise(1, &Limits::default())
            .unwrap()
            .unwrap_or_else(|| panic!("{mistake:?}")),
        );
    }
}

#[test]
fn a_seed_gives_the_same_exercise_everywhere() {
    insta::assert_snapshot!(drawn("lr-trace", 2, 7).source + &drawn("subset", 2, 7).source);
}

/// Letters are renamed in order of appearance, so two that differ only in names come out equal.
fn without_names(exercise: &Exercise) -> Vec<usize> {
    let (question, mut seen) = (&exercise.questions[0], indexmap::IndexSet::new());
    let text = question
        .typed
        .iter()
        .cloned()
        .chain(
            [Parameter::Word, Parameter::Path]
                .map(|key| question.parameter(key).unwrap_or_default().to_owned()),
        )
        .collect::<String>();
    text.chars()
        .map(|sign| {
            if sign.is_ascii_alphanumeric() {
                seen.insert_full(sign).0
            } else {
                100 + sign as usize
            }
        })
        .collect()
}

#[test]
fn exercises_differ_and_yes_is_as_likely_as_no() {
    for kind in KINDS.iter() {
        let all: Vec<_> = (0..100).map(|seed| drawn(kind.ask, 2, seed)).collect();
        let distinct = all.iter().map(without_names).collect::<BTreeSet<_>>().len();
        assert!(distinct >= 90, "{}: {distinct}", kind.ask);
        if [
            "member",
            "equivalent",
            "in-class",
            "is-viable",
            "search-ends",
        ]
        .contains(&kind.ask)
        {
            assert!(
                (35..=65).contains(&all.iter().filter(|own| model(own) == "yes").count()),
                "{}",
                kind.ask
            );
        }
    }
}

#[test]
fn exercises_have_their_point() {
    let grammar = |exercise: &Exercise| {
        if let Document::Grammar(own) = &exercise.questions[0].inputs[0] {
            own.clone()
        } else {
            panic!()
        }
    };
    let mut lalr_only = 0;
    for seed in 0..20 {
        let dfa = drawn("minimal-dfa", 2, seed);
        assert!(model(&dfa).lines().count() < dfa.questions[0].inputs[0].print().lines().count());
        let own = grammar(&drawn("classes", 2, seed));
        assert_eq!(
            cleaned(&own, &Limits::default())
                .unwrap()
                .production_count(),
            own.production_count()
        );
        let classes = Classes::of(&own, &Limits::default()).unwrap();
        lalr_only += usize::from(
            classes.holds(Class::Lr(LrMethod::Lalr)) && !classes.holds(Class::Lr(LrMethod::Slr)),
        );
        assert!(!model(&drawn("ll1-table", 2, seed)).contains('/'));
    }
    assert!(lalr_only >= 2);
}
