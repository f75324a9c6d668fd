use super::{Cause, Conflicts, Example};
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::table::{Cell, Table};
use crate::theory::lr::{Action, LrMethod, StateId, merge};
use crate::theory::testing::{grammar, grammars, seeded, tree_counts};
use proptest::prelude::*;
use std::sync::Arc;

fn explained(grammar: &Arc<Grammar>, method: LrMethod) -> (Arc<Table>, Conflicts) {
    let table = Arc::new(Table::build(grammar, method, &Limits::default()).unwrap());
    let conflicts = Conflicts::of(&table, &Limits::default()).unwrap();
    (table, conflicts)
}

/// Walks the example's tree as a shift/reduce parser would, and looks for its action in the cell.
fn takes_its_action(table: &Table, cell: Cell, example: &Example) -> bool {
    let (grammar, automaton) = (table.grammar(), &table.automaton);
    let tree = Tree::of(grammar, &example.leftmost);
    let (mut stack, mut read, mut met) = (vec![StateId::FIRST], 0, false);
    let mut note = |top: StateId, read: usize, action: Action| {
        let next = example.word.get(read).copied().unwrap_or(grammar.end());
        met |= ((top, next), read, action) == (cell, example.position, example.action);
    };
    for node in tree
        .walk(Order::Rightmost)
        .into_iter()
        .rev()
        .map(|node| tree.forest.node(node))
    {
        let top = stack[stack.len() - 1];
        stack.truncate(stack.len() - node.children.len());
        let target = automaton
            .target(stack[stack.len() - 1], node.symbol)
            .unwrap();
        note(
            top,
            read,
            node.production
                .map_or(Action::Shift(target), Action::Reduce),
        );
        read += usize::from(node.production.is_none());
        stack.push(target);
    }
    note(stack[1], read, Action::completing(ProductionId::AUGMENTED));
    met && read == example.word.len()
}

fn ambiguous_words(text: &str) -> Vec<String> {
    let grammar = grammar(text);
    let explanations = explained(&grammar, LrMethod::Lalr)
        .1
        .explanations
        .into_iter();
    explanations
        .map(|own| {
            grammar
                .spell(own.ambiguity.unwrap()[0].word.iter().copied())
                .join(" ")
        })
        .collect()
}

#[test]
fn the_course_grammars_have_their_causes() {
    for (text, method, cause) in [
        ("S -> a S b | ", LrMethod::Lr0, Cause::NoLookahead),
        (
            "S -> L = R | R; L -> * R | id; R -> L",
            LrMethod::Slr,
            Cause::Follow,
        ),
        (
            "S -> A a A b | B b B a; A -> ; B -> ",
            LrMethod::Slr,
            Cause::Follow,
        ),
        (
            "S -> a A d | b B d | a B e | b A e; A -> c; B -> c",
            LrMethod::Slr,
            Cause::Merge,
        ),
        (
            "S -> A S | b; A -> S A | a",
            LrMethod::Slr,
            Cause::Ambiguous,
        ),
        (
            "S -> A x y | B x z; A -> a; B -> a",
            LrMethod::Lr1,
            Cause::Lookahead,
        ),
        ("S -> a S a | b S b | ", LrMethod::Lalr, Cause::Lookahead),
    ] {
        let explanations = explained(&grammar(text), method).1.explanations;
        assert!(
            !explanations.is_empty() && explanations.iter().all(|own| own.cause == cause),
            "{text}"
        );
    }
}

#[test]
fn ambiguities_get_short_words() {
    assert_eq!(ambiguous_words("S -> i S | i S e S | x"), ["i i x e x"]);
    assert_eq!(ambiguous_words("E -> E + E | n"), ["n + n + n"]);
    assert_eq!(
        ambiguous_words("S -> X y; X -> A | B; A -> a; B -> a"),
        ["a y"]
    );
    assert_eq!(ambiguous_words("S -> S | a"), ["a"]);
    // The two readings meet only after what follows the conflict is rewritten, on both sides.
    let declarations =
        "D -> Q D | T D | Q | T | Q P | T P; Q -> k; T -> k ( N ) | t; P -> ( D ); N -> T";
    assert_eq!(ambiguous_words(declarations), ["k ( t )"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_cause_names_the_weakest_method_without_the_conflict(grammar in grammars()) {
        let grammar = Arc::new(cleaned(&grammar, &Limits::default()).unwrap());
        let [lr0, slr, lalr, lr1] = LrMethod::ALL.map(|method| Table::build(&grammar, method, &Limits::default()).unwrap());
        let members = merge::merge(Automaton::clone(&lr0.automaton), &lr1.automaton).members;
        for own in explained(&grammar, LrMethod::Lr0).1.explanations {
            let in_lr1 = members[own.cell.0.index()].iter().any(|&state| lr1.conflicts.contains(&(state, own.cell.1)));
            let left = [slr.conflicts.contains(&own.cell), lalr.conflicts.contains(&own.cell), in_lr1];
            prop_assert_eq!(own.cause.min(Cause::Ambiguous), Cause::ALL[left.into_iter().filter(|&stays| stays).count()]);
        }
    }

    #[test]
    fn every_example_takes_its_action_in_its_cell(grammar in grammars(), method in prop::sample::select(&LrMethod::ALL[..])) {
        let (table, conflicts) = explained(&grammar, method);
        for own in &conflicts.explanations {
            if let Some([first, second]) = own.ambiguity.as_deref() {
                prop_assert!(first.word == second.word && first.leftmost != second.leftmost);
                prop_assert!(takes_its_action(&table, own.cell, first) && takes_its_action(&table, own.cell, second));
            }
            for action in table.cell(own.cell.0, own.cell.1.into()) {
                prop_assert!(conflicts.example(own.cell, action).is_none_or(|example| takes_its_action(&table, own.cell, &example)));
            }
        }
    }

    #[test]
    fn a_short_ambiguity_is_found_and_each_lr1_action_has_an_example(grammar in grammars()) {
        let grammar = Arc::new(cleaned(&grammar, &Limits::default()).unwrap());
        let (table, conflicts) = explained(&grammar, LrMethod::Lr1);
        if tree_counts(&grammar, 4, 2).values().any(|&count| count > 1) {
            prop_assert!(conflicts.explanations.iter().any(|own| own.cause == Cause::Ambiguous));
        }
        for &cell in &table.conflicts {
            prop_assert!(table.cell(cell.0, cell.1.into()).into_iter().all(|action| conflicts.example(cell, action).is_some()));
        }
    }
}
