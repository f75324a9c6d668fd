//! Draws are judged here by their printed answers and their tables, and not by the tests that let them through.

use super::rivals::{Rules, TWINS, frames};
use super::weakest_method;
use crate::notation::Document;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Classes;
use crate::theory::lr::conflicts::Cause;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::table::ParseTable;
use crate::theory::parsing::earley;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::{Kind, Parameter};
use crate::tutor::shapes::words;
use crate::tutor::{Exercise, Mistake};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const SEEDS: u64 = 6;

fn drill(ask: &str, level: usize) -> Drill {
    Drill::new(Kind::named(ask).unwrap(), level)
}

fn draws(drill: Drill, count: u64) -> Vec<Exercise> {
    (0..count)
        .map(|seed| {
            drill
                .exercise(seed, &Limits::default())
                .unwrap()
                .unwrap_or_else(|| panic!("{drill:?}"))
        })
        .collect()
}

fn model(exercise: &Exercise) -> String {
    let answers = exercise.model_answers(&Limits::default()).unwrap();
    answers.into_values().next().unwrap().trim().to_owned()
}

fn grammar(exercise: &Exercise) -> &Arc<Grammar> {
    let Document::Grammar(grammar) = &exercise.questions[0].inputs[0] else {
        panic!("{}", exercise.source);
    };
    grammar
}

fn parameter(exercise: &Exercise, parameter: Parameter) -> &str {
    exercise.questions[0].parameter(parameter).unwrap()
}

fn has_a_short_word_with_two_trees(grammar: &Grammar) -> bool {
    let limits = Limits::default();
    words::first(grammar, 60, 9, &limits).iter().any(|word| {
        let terminals = grammar.terminals_of(word).unwrap();
        earley::parse(grammar, &terminals, &limits)
            .unwrap()
            .count()
            .at_least(2)
    })
}

#[test]
fn every_frame_has_its_cause_with_any_twins() {
    let cures = [
        Some(LrMethod::Slr),
        Some(LrMethod::Lalr),
        Some(LrMethod::Lr1),
        None,
        None,
    ];
    for (cause, cure) in Cause::ALL.into_iter().zip(cures) {
        for frame in frames(cause) {
            for twin in TWINS {
                let grammar = Arc::new(Rules::of(frame, twin).grammar());
                let classes = Classes::of(&grammar, &Limits::default()).unwrap();
                assert_eq!(weakest_method(&classes), cure, "{frame} with {twin}");
                let is_ambiguous = has_a_short_word_with_two_trees(&grammar);
                assert_eq!(
                    is_ambiguous,
                    cause == Cause::Ambiguous,
                    "{frame} with {twin}"
                );
            }
        }
    }
}

#[test]
fn every_cause_is_drawn_at_every_level() {
    for level in 1..=3 {
        let mut grammars: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for exercise in draws(drill("conflict-cause", level), 50) {
            let cause = model(&exercise);
            // The option says that no word has two trees, which the diagnosis alone does not prove.
            if cause == "lookahead" {
                assert!(
                    !has_a_short_word_with_two_trees(grammar(&exercise)),
                    "{}",
                    exercise.source
                );
            }
            let printed = exercise.questions[0].inputs[0].print();
            if level != 2 {
                assert_eq!(printed.contains('ε'), level == 3, "{printed}");
            }
            grammars.entry(cause).or_default().insert(printed);
        }
        assert_eq!(grammars.len(), Cause::ALL.len());
        for (cause, drawn) in grammars {
            assert!(drawn.len() >= 4, "{cause} at level {level}");
        }
    }
}

#[test]
fn every_set_of_classes_is_drawn() {
    let mut answers = BTreeSet::new();
    for level in 1..=3 {
        answers.extend(draws(drill("classes", level), 40).iter().map(model));
    }
    // Each of the four methods can be the weakest, in an LL(1) grammar or in another; or none suits.
    assert_eq!(answers.len(), 9, "{answers:?}");
}

#[test]
fn every_class_is_asked_with_both_verdicts() {
    let mut asked = BTreeSet::new();
    for level in 1..=2 {
        for exercise in draws(drill("in-class", level), 40) {
            asked.insert((
                parameter(&exercise, Parameter::Method).to_owned(),
                model(&exercise),
            ));
        }
    }
    assert_eq!(asked.len(), 10, "{asked:?}");
}

#[test]
fn no_path_is_empty() {
    for ask in [
        "lr-state",
        "lr-row",
        "lr-conflicts",
        "conflict-cause",
        "is-viable",
    ] {
        for level in 1..=3 {
            for exercise in draws(drill(ask, level), SEEDS) {
                assert_ne!(parameter(&exercise, Parameter::Path), "ε");
            }
        }
    }
}

#[test]
fn lookaheads_are_only_copied_at_level_one() {
    for level in 1..=2 {
        let lr1 = Drill {
            method: Some(LrMethod::Lr1),
            ..drill("lr-state", level)
        };
        for exercise in draws(lr1, SEEDS) {
            let model = model(&exercise);
            let grammar = grammar(&exercise);
            // Something stands after a nonterminal that the dot is before.
            let needs_first = model.lines().any(|line| {
                let (item, _) = line.rsplit_once(", {").unwrap();
                let ahead: Vec<_> = item.split_once('•').unwrap().1.split_whitespace().collect();
                ahead.len() > 1
                    && grammar
                        .nonterminals()
                        .any(|head| grammar.name(head) == ahead[0])
            });
            assert_eq!(needs_first, level == 2, "{model}");
        }
    }
}

#[test]
fn empty_bodies_come_at_level_three() {
    for level in 1..=3 {
        for ask in [
            "lr-automaton",
            "lr-state-count",
            "lr-table",
            "item-nfa",
            "viable-prefixes",
        ] {
            for exercise in draws(drill(ask, level), 3) {
                let printed = exercise.questions[0].inputs[0].print();
                assert_eq!(printed.contains('ε'), level == 3, "{ask}: {printed}");
            }
        }
        for ask in ["handles", "recover-grammar"] {
            for exercise in draws(drill(ask, level), 3) {
                let model = model(&exercise);
                assert_eq!(
                    model.contains("→ ε") || model.contains("| ε"),
                    level == 3,
                    "{ask}: {model}"
                );
            }
        }
    }
}

#[test]
fn a_parse_takes_five_moves_or_more_and_reduces() {
    for level in 1..=3 {
        for exercise in draws(drill("lr-trace", level), SEEDS) {
            let model = model(&exercise);
            let is_reduction: Vec<bool> = model
                .lines()
                .map(|line| line.rsplit('|').next().unwrap().trim().starts_with('r'))
                .collect();
            assert!(
                is_reduction.len() >= 5 && is_reduction.contains(&true),
                "{model}"
            );
            assert!(
                level == 1 || is_reduction.windows(2).any(|pair| pair == [true, true]),
                "{model}"
            );
        }
    }
}

#[test]
fn an_operator_groups_to_the_left_then_otherwise_and_then_is_a_prefix() {
    for level in 1..=3 {
        for exercise in draws(drill("lr-resolve", level), SEEDS) {
            let path: Vec<_> = parameter(&exercise, Parameter::Path).split(' ').collect();
            assert_eq!(path.len(), if level == 3 { 2 } else { 3 });
            if level < 3 {
                let printed = exercise.questions[0].inputs[0].print();
                let declaration = printed.lines().find(|line| line.contains(path[1])).unwrap();
                assert_eq!(
                    declaration.starts_with("%left"),
                    level == 1,
                    "{}",
                    exercise.source
                );
            }
        }
    }
}

#[test]
fn a_topics_method_can_be_drawn_at_every_level() {
    let asks = [
        "lr-state",
        "lr-automaton",
        "lr-state-count",
        "lr-table",
        "lr-row",
        "lr-conflicts",
        "lr-trace",
    ];
    for ask in asks {
        for level in 1..=3 {
            for method in [LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1] {
                draws(
                    Drill {
                        method: Some(method),
                        ..drill(ask, level)
                    },
                    2,
                );
            }
        }
    }
}

#[test]
fn a_mistake_can_be_practised_at_every_level() {
    for &mistake in Mistake::ALL {
        for level in [1, 3] {
            draws(
                Drill {
                    mistake: Some(mistake),
                    ..Drill::new(mistake.skill(), level)
                },
                1,
            );
        }
    }
}

fn table(exercise: &Exercise, method: LrMethod) -> ParseTable {
    ParseTable::build(grammar(exercise), method, &Limits::default()).unwrap()
}

fn path(exercise: &Exercise) -> Vec<Symbol> {
    let names = parameter(exercise, Parameter::Path).split(' ');
    names
        .map(|name| grammar(exercise).symbol(name.trim_matches('\'')).unwrap())
        .collect()
}

#[test]
fn an_asked_state_has_a_reduction_and_a_rival() {
    for (ask, level) in [
        ("lr-row", 2),
        ("lr-row", 3),
        ("lr-conflicts", 1),
        ("lr-conflicts", 2),
        ("lr-conflicts", 3),
    ] {
        let slr = Drill {
            method: Some(LrMethod::Slr),
            ..drill(ask, level)
        };
        for exercise in draws(slr, 3) {
            // Rivals are what LR(0) cannot choose between.
            let lr0 = table(&exercise, LrMethod::Lr0);
            let state = lr0.automaton.walk(&path(&exercise)).unwrap();
            assert!(
                lr0.conflicts.iter().any(|&(row, _)| row == state),
                "{}",
                exercise.source
            );
        }
    }
}

#[test]
fn a_string_is_viable_up_to_its_last_symbol_and_goes_round_at_level_two() {
    for level in 1..=2 {
        for exercise in draws(drill("is-viable", level), SEEDS) {
            let lr0 = table(&exercise, LrMethod::Lr0).automaton;
            let string = path(&exercise);
            let states: BTreeSet<_> = (0..string.len())
                .map(|end| lr0.walk(&string[..end]).unwrap())
                .collect();
            assert_eq!(
                states.len() < string.len(),
                level == 2,
                "{}",
                exercise.source
            );
        }
    }
}

#[test]
fn three_states_merge_or_a_conflict_appears_only_at_level_three() {
    for level in 1..=3 {
        for exercise in draws(drill("lalr-merge", level), 4) {
            let lr1 = table(&exercise, LrMethod::Lr1).automaton;
            let lalr = table(&exercise, LrMethod::Lalr);
            let mut members = BTreeMap::new();
            for state in lr1.states() {
                *members
                    .entry(lalr.automaton.walk(&lr1.path_to(state)))
                    .or_insert(0) += 1;
            }
            let most = members.into_values().max().unwrap();
            assert!(most > 1, "{}", exercise.source);
            assert_eq!(
                most > 2 || !lalr.conflicts.is_empty(),
                level == 3,
                "{}",
                exercise.source
            );
        }
    }
}

#[test]
fn a_variable_is_in_its_own_equation_at_level_two_and_not_before() {
    for level in 1..=2 {
        for exercise in draws(drill("lalr-equations", level), 4) {
            let lr0 = table(&exercise, LrMethod::Lr0).automaton;
            let system = Equations::of(&lr0, &Limits::default(), &mut ()).unwrap();
            let mut equations = system.depends_on.iter().enumerate();
            let has_one =
                equations.any(|(index, terms)| terms.iter().any(|term| term.index() == index));
            assert_eq!(has_one, level == 2, "{}", exercise.source);
        }
    }
}
