use super::{Goal, Reason, rewrite};
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, shape, useful};
use crate::theory::limits::Limits;
use crate::theory::parsing::cyk::CykTable;
use crate::theory::testing::{grammar, grammars, language, seeded};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

const GOALS: [Goal; 6] = [
    Goal::Clean,
    Goal::NoEpsilon,
    Goal::NoUnits,
    Goal::NormalForm,
    Goal::NoLeftRecursion,
    Goal::LeftFactored,
];

fn rewritten(grammar: &Grammar, goal: Goal) -> Grammar {
    let rewriting = rewrite(grammar, goal, &Limits::default()).unwrap();
    rewriting.snapshot().grammar
}

/// The nonterminals that can come first in a body of this head.
fn left_corners(grammar: &Grammar, head: NonterminalId) -> Vec<NonterminalId> {
    let nullable = useful::nullable(grammar);
    let mut corners = Vec::new();
    for &production in grammar.alternatives(head) {
        for &symbol in grammar.body(production) {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                corners.push(nonterminal);
            }
            if !nullable.contains(symbol) {
                break;
            }
        }
    }
    corners
}

/// Follows the symbols that can come first, without components.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let corners: Vec<_> = grammar
        .nonterminals()
        .map(|head| left_corners(grammar, head))
        .collect();
    for head in grammar.nonterminals() {
        let mut seen = BTreeSet::new();
        let mut work_list = corners[head.index()].clone();
        while let Some(corner) = work_list.pop() {
            if corner == head {
                return true;
            }
            let is_new = seen.insert(corner);
            if is_new {
                work_list.extend(&corners[corner.index()]);
            }
        }
    }
    false
}

fn is_clean(grammar: &Grammar) -> bool {
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    grammar.productions().all(|(_, production)| {
        productive.contains(production.head) && reachable.contains(production.head)
    })
}

/// The start symbol may have one, if it is in no body.
fn has_no_epsilon_productions(grammar: &Grammar) -> bool {
    for (_, production) in grammar.productions() {
        if !production.body.is_empty() {
            continue;
        }
        if production.head != grammar.start() || shape::start_is_in_a_body(grammar) {
            return false;
        }
    }
    true
}

fn has_no_unit_productions(grammar: &Grammar) -> bool {
    !grammar
        .productions()
        .any(|(_, production)| matches!(production.body[..], [Symbol::Nonterminal(_)]))
}

fn long_bodies_are_two_nonterminals(grammar: &Grammar) -> bool {
    grammar.productions().all(|(_, production)| {
        matches!(
            production.body[..],
            [] | [_] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]
        )
    })
}

fn is_left_factored(grammar: &Grammar) -> bool {
    let mut beginnings = BTreeSet::new();
    for (_, production) in grammar.productions() {
        if let Some(&first) = production.body.first() {
            let is_new = beginnings.insert((production.head, first));
            if !is_new {
                return false;
            }
        }
    }
    true
}

fn has_form(grammar: &Grammar, goal: Goal) -> bool {
    match goal {
        Goal::Clean => is_clean(grammar),
        Goal::NoEpsilon => has_no_epsilon_productions(grammar),
        Goal::NoUnits => has_no_unit_productions(grammar),
        Goal::NormalForm => {
            has_no_epsilon_productions(grammar)
                && has_no_unit_productions(grammar)
                && long_bodies_are_two_nonterminals(grammar)
        }
        Goal::NoLeftRecursion => !is_left_recursive(grammar),
        Goal::LeftFactored => is_left_factored(grammar),
    }
}

#[test]
fn a_body_with_many_nullable_symbols_is_split_first() {
    let given = grammar(&format!("S -> {}; N -> a | ", "N ".repeat(40)));
    let rewriting = rewrite(&given, Goal::NormalForm, &Limits::default()).unwrap();

    let mut changes = rewriting.changes.iter();
    assert!(changes.any(|change| change.reason == Reason::SplitEarly));
    assert!(rewriting.snapshot().grammar.production_count() < 1000);
}

#[test]
fn a_long_ring_of_left_recursion_does_not_explode() {
    let mut lines = Vec::new();
    for index in 0..24 {
        let next = (index + 1) % 24;
        lines.push(format!("A{index} -> A{next} a | A{next} b | c"));
    }
    let ring = grammar(&lines.join(";"));
    let result = rewritten(&ring, Goal::NoLeftRecursion);

    assert!(!is_left_recursive(&result));
    assert!(result.production_count() < 2000);
    assert_eq!(language(&result, 3), language(&ring, 3));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_transformation_gives_its_form_and_keeps_the_words(grammar in grammars()) {
        for goal in GOALS {
            let result = rewritten(&grammar, goal);
            prop_assert!(has_form(&result, goal), "{goal:?}");
            prop_assert_eq!(language(&result, 4), language(&grammar, 4), "{:?}", goal);
        }
    }

    #[test]
    fn components_find_the_same_left_recursion_as_a_plain_search(grammar in grammars()) {
        let groups = shape::left_recursive(&grammar);
        prop_assert_eq!(!groups.is_empty(), is_left_recursive(&grammar));
    }

    #[test]
    fn a_tree_of_the_normal_form_maps_back_to_the_given_grammar(grammar in grammars()) {
        let limits = Limits::default();
        let rewriting = rewrite(&grammar, Goal::NormalForm, &limits).unwrap();
        let snapshot = rewriting.snapshot();
        let normal_form = Arc::new(snapshot.grammar);

        for word in language(&grammar, 3) {
            let terminals = normal_form.terminals_of(&word).unwrap();
            let input: Vec<_> = terminals.into_iter().map(Some).collect();
            let table = CykTable::of(&normal_form, &input, &limits).unwrap();

            for leftmost in table.count(&limits).unwrap().trees(&table, 3) {
                let given = rewriting.as_given(&snapshot.rules, &leftmost).unwrap();
                let derived = DerivationOrder::Leftmost.forms(&grammar, &given).last().unwrap();
                prop_assert_eq!(&grammar.spell(derived), &word);
            }
        }
    }
}
