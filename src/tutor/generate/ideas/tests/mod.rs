//! Drawn exercises have the idea of their level, as a plain computation finds it.

mod plain;

use crate::notation::{self, Document};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::tutor::Exercise;
use crate::tutor::generate::subjects::Family;
use crate::tutor::generate::{Dice, Drill};
use crate::tutor::kinds::{Kind, Parameter};
use plain::{NamedSets, Names, Nullables, Plain, Rule, is_nonterminal, terminals};
use std::collections::BTreeSet;
use std::sync::Arc;

const SEEDS: u64 = 5;

struct Sample {
    level: usize,
    exercise: Exercise,
}

impl Sample {
    fn of(ask: &str, level: usize, seed: u64) -> Self {
        let drill = Drill::new(Kind::named(ask).unwrap(), level);
        let exercise = drill.exercise(seed, &Limits::default()).unwrap().unwrap();
        Self { level, exercise }
    }

    fn grammar(&self) -> Plain {
        let Document::Grammar(grammar) = &self.exercise.questions[0].inputs[0] else {
            panic!("{}", self.exercise.source);
        };
        Plain::of(grammar)
    }

    fn symbols(&self, parameter: Parameter) -> Option<Vec<String>> {
        let text = self.exercise.questions[0].parameter(parameter)?;
        Some(text.split_whitespace().map(String::from).collect())
    }

    fn word(&self) -> Vec<String> {
        let word = self.symbols(Parameter::Word);
        word.or_else(|| self.symbols(Parameter::Key)).unwrap()
    }

    fn rows(&self) -> Names {
        match self.symbols(Parameter::Only) {
            Some(names) => names.into_iter().collect(),
            None => self.grammar().heads(),
        }
    }

    fn model(&self) -> String {
        let answers = self.exercise.model_answers(&Limits::default()).unwrap();
        answers.into_values().next().unwrap()
    }

    #[track_caller]
    fn require(&self, holds: bool) {
        assert!(holds, "{}", self.exercise.source);
    }

    /// Of the ideas of the three levels, the hardest that it shows is that of its own.
    #[track_caller]
    fn require_hardest(&self, ideas: [bool; 3]) {
        self.require(ideas.iter().rposition(|&is_shown| is_shown) == Some(self.level - 1));
    }

    /// It shows the ideas of all levels up to its own.
    #[track_caller]
    fn require_up_to_level(&self, ideas: [bool; 3]) {
        self.require(!ideas[..self.level].contains(&false));
    }
}

fn samples(asks: &[&str]) -> Vec<Sample> {
    let mut samples = Vec::new();
    for ask in asks {
        for level in 1..=3 {
            for seed in 0..SEEDS {
                samples.push(Sample::of(ask, level, seed));
            }
        }
    }
    samples
}

fn nonterminals_in(rule: &Rule) -> usize {
    rule.body.iter().filter(|name| is_nonterminal(name)).count()
}

fn is_unit(rule: &Rule) -> bool {
    rule.body.len() == 1 && nonterminals_in(rule) == 1
}

fn is_on_a_circle(sets: &NamedSets, head: &String) -> bool {
    let mut others = sets[head]
        .iter()
        .filter(|name| is_nonterminal(name) && *name != head);
    others.any(|other| sets[other].contains(head))
}

#[test]
fn every_family_has_many_shapes_that_read_back_from_ascii() {
    for family in Family::ALL {
        let mut dice = Dice::new(1, "stock", 3);
        let mut shapes = BTreeSet::new();
        for _ in 0..200 {
            let Some(grammar) = family.grammar(&mut dice, 4, 45) else {
                continue;
            };
            let plain = Plain::of(&grammar);
            let typed = Document::Grammar(Arc::new(grammar))
                .print()
                .replace('→', "->")
                .replace('ε', "eps");
            assert!(typed.is_ascii(), "{typed}");
            let Document::Grammar(read) = notation::read(&typed).unwrap().document else {
                panic!("{typed}");
            };
            assert_eq!(Plain::of(&read).rules, plain.rules, "{typed}");
            shapes.insert(shape_of(&read));
        }
        assert!(shapes.len() >= 80, "{family:?}: {}", shapes.len());
    }
}

/// The productions, with every terminal alike and the nonterminals by their numbers.
fn shape_of(grammar: &Grammar) -> Vec<Vec<Option<usize>>> {
    let mut shape = Vec::new();
    for (_, production) in grammar.productions() {
        let mut symbols = vec![Some(production.head.index())];
        for symbol in &production.body {
            symbols.push(symbol.nonterminal().map(|nonterminal| nonterminal.index()));
        }
        shape.push(symbols);
    }
    shape.sort();
    shape
}

#[test]
fn about_half_of_the_grammars_are_abstract() {
    let mut abstract_grammars = 0;
    for seed in 0..60 {
        let grammar = Sample::of("follow", 2, seed).grammar();
        let symbols = terminals(&grammar.reachable_from(grammar.start()));
        if symbols
            .iter()
            .all(|name| ["a", "b", "c"].contains(&name.as_str()))
        {
            abstract_grammars += 1;
        }
    }
    assert!(
        (20..=40).contains(&abstract_grammars),
        "{abstract_grammars}"
    );
}

#[test]
fn nullable_symbols_are_harder_to_see_at_each_level() {
    for sample in samples(&["nullable"]) {
        let grammar = sample.grammar();
        let all = grammar.nullable();
        sample.require(all != grammar.heads());
        sample.require_hardest([
            grammar.nullable_within(1) != all,
            grammar.keeping(|rule| rule.body.len() < 2).nullable() != all,
            grammar.nullable_within(2) != all,
        ]);
    }
}

#[test]
fn first_and_follow_pass_a_nullable_at_level_2_and_circle_at_level_3() {
    type Compute = fn(&Plain, Nullables) -> NamedSets;
    let kinds: [(&str, Compute); 2] = [("first", Plain::first), ("follow", Plain::follow)];
    for (ask, compute) in kinds {
        for sample in samples(&[ask]) {
            let right = compute(&sample.grammar(), Nullables::Passed);
            let hasty = compute(&sample.grammar(), Nullables::NotPassed);
            let rows = sample.rows();
            sample.require_hardest([
                rows.iter()
                    .any(|row| right[row].len() > 2 || !right[row].contains("$")),
                rows.iter()
                    .any(|row| terminals(&right[row]) != terminals(&hasty[row])),
                rows.iter().any(|row| is_on_a_circle(&right, row)),
            ]);
        }
    }
}

#[test]
fn predictions_need_first_then_follow_then_a_nullable_opening() {
    for sample in samples(&["ll1-table", "ll1-trace"]) {
        let grammar = sample.grammar();
        let used = if sample.symbols(Parameter::Word).is_some() {
            let model = sample.model();
            sample.require(model.matches('→').count() >= 3 && model.matches("match").count() >= 2);
            grammar.keeping(|rule| {
                let body = if rule.body.is_empty() {
                    "ε".to_owned()
                } else {
                    rule.body.join(" ")
                };
                let prediction = format!("{} → {body}", rule.head);
                model
                    .lines()
                    .any(|line| line.trim_end().ends_with(&prediction))
            })
        } else {
            grammar.keeping(|rule| sample.rows().contains(&rule.head))
        };
        let nullable = grammar.nullable();
        let mut openings = used.rules.iter().filter_map(|rule| rule.body.first());
        sample.require_hardest([
            openings.clone().any(|name| is_nonterminal(name)),
            used.rules
                .iter()
                .any(|rule| rule.body.iter().all(|name| nullable.contains(name))),
            openings.any(|name| nullable.contains(name)),
        ]);
    }
}

#[test]
fn no_word_is_derived_in_a_step_or_refuted_at_a_glance() {
    for sample in samples(&["derivation", "member", "tree-walk", "top-down", "choice"]) {
        let grammar = sample.grammar();
        let word = sample.word();
        sample.require(word.len() >= 3);
        let derivations = grammar.derivations(&word);
        if derivations.is_empty() {
            sample.require(sample.model().starts_with("no"));
            sample.require(grammar.first(Nullables::Passed)[grammar.start()].contains(&word[0]));
            sample.require(grammar.follow(Nullables::Passed)[&word[word.len() - 1]].contains("$"));
        }
        for steps in derivations {
            let heads: Names = steps.iter().map(|rule| rule.head.clone()).collect();
            sample.require_up_to_level([
                steps.len() >= 3 && heads.len() < steps.len(),
                steps.iter().any(|rule| nonterminals_in(rule) > 1),
                steps.iter().any(|rule| rule.body.is_empty()),
            ]);
        }
    }
}

#[test]
fn ambiguity_is_given_away_only_at_level_1() {
    let mut counts = BTreeSet::new();
    for sample in samples(&["trees", "tree-count"]) {
        let derivations = sample.grammar().derivations(&sample.word());
        counts.insert(derivations.len());
        sample.require(derivations.len() > 1 && derivations.iter().all(|steps| steps.len() >= 3));
        let steps = derivations.concat();
        let is_given_away = steps.iter().any(|rule| {
            let ends = [rule.body.first(), rule.body.last()];
            rule.body.len() > 1 && ends == [Some(&rule.head); 2]
        });
        sample.require(is_given_away == (sample.level == 1));
        sample.require(sample.level < 3 || steps.iter().any(|rule| rule.body.is_empty()));
    }
    assert!(counts.len() > 2, "{counts:?}");
}

/// A cell is filled with each nonterminal that derives its part of the word, as the start symbol of the same rules.
#[test]
fn cyk_tables_have_shared_cells_and_then_several_ways() {
    for sample in samples(&["cyk-table"]) {
        let word = sample.word();
        let mut filled = 0;
        let mut has_a_shared_cell = false;
        let mut has_two_ways = false;
        for part in (2..=word.len()).flat_map(|length| word.windows(length)) {
            let mut heads = 0;
            for head in sample.grammar().heads() {
                let mut grammar = sample.grammar();
                grammar.rules.sort_by_key(|rule| rule.head != head);
                let ways = grammar.derivations(part).len();
                heads += usize::from(ways > 0);
                has_two_ways |= ways > 1;
            }
            filled += usize::from(heads > 0);
            has_a_shared_cell |= heads > 1;
        }
        sample.require_up_to_level([filled + 1 >= word.len(), has_a_shared_cell, has_two_ways]);
    }
}

#[test]
fn the_order_of_cleaning_matters_at_level_3() {
    for sample in samples(&["clean"]) {
        let grammar = sample.grammar();
        let productive = grammar.productive();
        let before = grammar.reachable_from(grammar.start());
        let after = grammar
            .keeping(|rule| {
                rule.body
                    .iter()
                    .all(|name| !is_nonterminal(name) || productive.contains(name))
            })
            .reachable_from(grammar.start());
        sample.require(productive != grammar.heads());
        sample.require_hardest([
            true,
            !productive.is_subset(&before),
            productive
                .iter()
                .any(|name| before.contains(name) && !after.contains(name)),
        ]);
    }
}

#[test]
fn normal_forms_take_more_stages_at_each_level() {
    for sample in samples(&["remove-epsilon"]) {
        let grammar = sample.grammar();
        let nullable = grammar.nullable();
        let count = |rule: &Rule| {
            rule.body
                .iter()
                .filter(|name| nullable.contains(*name))
                .count()
        };
        let most = grammar.rules.iter().map(count).max().unwrap();
        sample.require_hardest([
            most > 0,
            most > 1,
            most > 1 && grammar.nullable_within(1) != nullable,
        ]);
    }
    for sample in samples(&["remove-units"]) {
        let units = sample.grammar().keeping(is_unit);
        let twice = units.keeping(|rule| units.heads().contains(&rule.body[0]));
        let thrice = units.keeping(|rule| twice.heads().contains(&rule.body[0]));
        sample.require_hardest([units, twice, thrice].map(|chains| !chains.rules.is_empty()));
    }
    for sample in samples(&["cnf"]) {
        let grammar = sample.grammar();
        let stages = usize::from(grammar.rules.iter().any(is_unit))
            + usize::from(!grammar.nullable().is_empty());
        sample.require(
            grammar.rules.iter().any(|rule| rule.body.len() > 2) && stages + 1 == sample.level,
        );
    }
}

#[test]
fn left_recursion_is_indirect_at_level_3() {
    for sample in samples(&["remove-left-recursion", "search-ends"]) {
        let grammar = sample.grammar();
        let direct = grammar.keeping(|rule| rule.body.first() == Some(&rule.head));
        let first = grammar.first(Nullables::Passed);
        let is_search = sample.symbols(Parameter::Word).is_some();
        let is_lower = direct
            .rules
            .iter()
            .any(|rule| rule.head != *grammar.start());
        sample.require_hardest([
            !direct.rules.is_empty(),
            if is_search {
                is_lower
            } else {
                direct.rules.len() > 1
            },
            grammar
                .heads()
                .iter()
                .any(|head| is_on_a_circle(&first, head)),
        ]);
    }
}

#[test]
fn one_factoring_is_not_enough_at_level_3() {
    for sample in samples(&["left-factor"]) {
        let grammar = sample.grammar();
        let shares = |length: usize| {
            let long = grammar
                .rules
                .iter()
                .filter(|rule| rule.body.len() >= length);
            let openings: Vec<_> = long
                .map(|rule| (&rule.head, &rule.body[..length]))
                .collect();
            openings.iter().collect::<BTreeSet<_>>().len() < openings.len()
        };
        let new_heads = sample.model().lines().count() - grammar.heads().len();
        sample.require_hardest([shares(1), shares(2), shares(2) && new_heads > 1]);
    }
}

#[test]
fn every_chomsky_type_comes_up_and_hides_better_at_each_level() {
    for level in 1..=3 {
        let mut types = BTreeSet::new();
        for seed in 0..24 {
            let sample = Sample::of("chomsky-type", level, seed);
            let model = sample.model();
            if model == "2" {
                let is_linear = sample
                    .grammar()
                    .rules
                    .iter()
                    .all(|rule| nonterminals_in(rule) < 2);
                sample.require(is_linear == (level > 1));
            }
            types.insert(model);
        }
        assert_eq!(types.len(), 4, "{types:?}");
    }
}

#[test]
fn two_words_cannot_be_read_off_the_start_symbol() {
    for sample in samples(&["words"]) {
        let grammar = sample.grammar();
        let read_off =
            grammar.keeping(|rule| rule.head == *grammar.start() && nonterminals_in(rule) == 0);
        sample.require(read_off.rules.len() < 2);
        sample.require(sample.level < 3 || !grammar.nullable().is_empty());
    }
}
