use super::{Goal, Reason, rewrite};
use crate::theory::grammar::tree::Order;
use crate::theory::grammar::{Grammar, Symbol, shape, useful};
use crate::theory::limits::Limits;
use crate::theory::parsing::cyk::CykTable;
use crate::theory::testing::{grammar, grammars, language, seeded};
use proptest::prelude::*;

/// Follows the symbols that can come first, without components.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let nullable = useful::nullable(grammar);
    let corners = |head| {
        grammar.alternatives(head).iter().flat_map(|&id| {
            let body = grammar.body(id);
            (0..body.len())
                .filter(|&at| body[..at].iter().all(|&symbol| nullable.contains(symbol)))
                .filter_map(|at| body[at].nonterminal())
                .collect::<Vec<_>>()
        })
    };
    grammar.nonterminals().any(|head| {
        let (mut seen, mut open) = (
            std::collections::BTreeSet::new(),
            corners(head).collect::<Vec<_>>(),
        );
        while let Some(next) = open.pop() {
            open.extend(
                corners(next)
                    .filter(|_| !seen.contains(&next))
                    .collect::<Vec<_>>(),
            );
            seen.insert(next);
        }
        seen.contains(&head)
    })
}

fn has_form(result: &Grammar, goal: Goal) -> bool {
    let bodies = || {
        result
            .productions()
            .map(|(_, own)| (own.head, &own.body[..]))
    };
    let no_epsilon = bodies().all(|(head, body)| {
        !body.is_empty() || head == result.start() && !shape::start_is_in_a_body(result)
    });
    let no_units = bodies().all(|(_, body)| !matches!(body, [Symbol::Nonterminal(_)]));
    match goal {
        Goal::Clean => bodies().all(|(head, _)| {
            useful::productive(result).contains(head) && useful::reachable(result).contains(head)
        }),
        Goal::NoEpsilon => no_epsilon,
        Goal::NoUnits => no_units,
        Goal::NormalForm => {
            no_epsilon
                && no_units
                && bodies().all(|(_, body)| {
                    body.len() < 2
                        || matches!(body, [Symbol::Nonterminal(_), Symbol::Nonterminal(_)])
                })
        }
        Goal::NoLeftRecursion => !is_left_recursive(result),
        Goal::LeftFactored => bodies().all(|(head, body)| {
            body.is_empty()
                || bodies()
                    .filter(|other| other.0 == head && other.1.first() == body.first())
                    .count()
                    == 1
        }),
    }
}

#[test]
fn orders_that_would_explode_are_not_taken() {
    let nullables = grammar(&format!("S -> {}; N -> a | ", "N ".repeat(40)));
    let normal = rewrite(&nullables, Goal::NormalForm, &Limits::default()).unwrap();
    assert!(
        normal
            .changes
            .iter()
            .any(|change| change.reason == Reason::SplitEarly)
            && normal.grammar().0.production_count() < 1000
    );

    let ring: Vec<_> = (0..24)
        .map(|index| format!("A{index} -> A{0} a | A{0} b | c", (index + 1) % 24))
        .collect();
    let ring = grammar(&ring.join(";"));
    let result = rewrite(&ring, Goal::NoLeftRecursion, &Limits::default())
        .unwrap()
        .grammar()
        .0;
    assert!(!is_left_recursive(&result) && result.production_count() < 2000);
    assert_eq!(language(&result, 3), language(&ring, 3));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_transformation_gives_its_form_and_keeps_the_words(grammar in grammars()) {
        for goal in [Goal::Clean, Goal::NoEpsilon, Goal::NoUnits, Goal::NormalForm, Goal::NoLeftRecursion, Goal::LeftFactored] {
            let (result, _) = rewrite(&grammar, goal, &Limits::default()).unwrap().grammar();
            prop_assert!(has_form(&result, goal), "{goal:?}");
            prop_assert_eq!(language(&result, 4), language(&grammar, 4), "{:?}", goal);
        }
        prop_assert_eq!(!shape::left_recursive(&grammar).is_empty(), is_left_recursive(&grammar));
    }

    #[test]
    fn a_tree_of_the_normal_form_maps_back_to_the_given_grammar(grammar in grammars()) {
        let rewriting = rewrite(&grammar, Goal::NormalForm, &Limits::default()).unwrap();
        let (normal, rules) = rewriting.grammar();
        for word in language(&grammar, 3) {
            let table = CykTable::of(&normal.clone().into(), &normal.terminals_of(&word).unwrap().into_iter().map(Some).collect::<Vec<_>>(), &Limits::default()).unwrap();
            for leftmost in table.count(&Limits::default()).unwrap().trees(&table, 3) {
                let given = rewriting.as_given(&rules, &leftmost).unwrap();
                prop_assert_eq!(&grammar.spell(Order::Leftmost.forms(&grammar, &given).last().unwrap()), &word);
            }
        }
    }
}
