use super::{ActionExample, Cause, Conflicts};
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::table::{ActionCell, ParseTable};
use crate::theory::lr::{Action, LrMethod, StateId, merge};
use crate::theory::testing::{grammar, grammars, seeded, tree_counts};
use proptest::prelude::*;
use std::sync::Arc;

fn table(grammar: &Arc<Grammar>, method: LrMethod) -> Arc<ParseTable> {
    Arc::new(ParseTable::build(grammar, method, &Limits::default()).unwrap())
}

fn explained(table: &Arc<ParseTable>) -> Conflicts {
    Conflicts::of(table, &Limits::default()).unwrap()
}

/// Walks the example's tree as a shift/reduce parser would, and looks for its action in the cell.
fn takes_its_action(table: &ParseTable, cell: ActionCell, example: &ActionExample) -> bool {
    let grammar = table.grammar();
    let is_the_move = |state: StateId, read: usize, action: Action| {
        let next = example.word.get(read).copied().unwrap_or(grammar.end());
        (state, next) == cell && read == example.position && action == example.action
    };

    let tree = Tree::of(grammar, &example.leftmost);
    let mut post_order = tree.walk(DerivationOrder::Rightmost);
    post_order.reverse();

    let mut stack = vec![StateId::FIRST];
    let mut read = 0;
    let mut is_met = false;
    for id in post_order {
        let node = tree.forest.node(id);
        let top = *stack.last().unwrap();
        stack.truncate(stack.len() - node.children.len());
        let uncovered = *stack.last().unwrap();
        let target = table.automaton.target(uncovered, node.symbol).unwrap();
        stack.push(target);
        if let Some(production) = node.production {
            is_met |= is_the_move(top, read, Action::Reduce(production));
        } else {
            is_met |= is_the_move(top, read, Action::Shift(target));
            read += 1;
        }
    }
    is_met |= is_the_move(stack[1], read, Action::completing(ProductionId::AUGMENTED));
    is_met && read == example.word.len()
}

/// For each conflict of the LALR(1) table, its word with two trees.
fn ambiguous_words(text: &str) -> Vec<String> {
    let grammar = grammar(text);
    let mut words = Vec::new();
    for explanation in explained(&table(&grammar, LrMethod::Lalr)).explanations {
        let word = explanation.ambiguity.unwrap().first.word;
        words.push(grammar.spell(word).join(" "));
    }
    words
}

#[test]
fn the_course_grammars_have_their_causes() {
    let check = |text: &str, method: LrMethod, cause: Cause| {
        let explanations = explained(&table(&grammar(text), method)).explanations;
        assert!(!explanations.is_empty(), "{text}");
        for explanation in explanations {
            assert_eq!(explanation.cause, cause, "{text}");
        }
    };
    let pointers = "S -> L = R | R; L -> * R | id; R -> L";
    let empty_markers = "S -> A a A b | B b B a; A -> ; B -> ";
    let crossed = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c";
    let tangled = "S -> A S | b; A -> S A | a";
    let two_ahead = "S -> A x y | B x z; A -> a; B -> a";
    let palindromes = "S -> a S a | b S b | ";
    check("S -> a S b | ", LrMethod::Lr0, Cause::NoLookahead);
    check(pointers, LrMethod::Slr, Cause::Follow);
    check(empty_markers, LrMethod::Slr, Cause::Follow);
    check(crossed, LrMethod::Slr, Cause::Merge);
    check(tangled, LrMethod::Slr, Cause::Ambiguous);
    check(two_ahead, LrMethod::Lr1, Cause::Lookahead);
    check(palindromes, LrMethod::Lalr, Cause::Lookahead);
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
        let [lr0, slr, lalr, lr1] = LrMethod::ALL.map(|method| table(&grammar, method));
        let members = merge::merge(Automaton::clone(&lr0.automaton), &lr1.automaton, &Limits::default()).unwrap().members;
        for explanation in explained(&lr0).explanations {
            let (state, terminal) = explanation.cell;
            let in_slr = slr.conflicts.contains(&explanation.cell);
            let in_lalr = lalr.conflicts.contains(&explanation.cell);
            let in_lr1 = members[state.index()]
                .iter()
                .any(|&member| lr1.conflicts.contains(&(member, terminal)));
            let stays_in = (in_slr, in_lalr, in_lr1);
            let expected = match explanation.cause {
                Cause::NoLookahead => (false, false, false),
                Cause::Follow => (true, false, false),
                Cause::Merge => (true, true, false),
                Cause::Ambiguous | Cause::Lookahead => (true, true, true),
            };
            prop_assert_eq!(stays_in, expected);
        }
    }

    #[test]
    fn every_example_takes_its_action_in_its_cell(
        grammar in grammars(),
        method in prop::sample::select(&LrMethod::ALL[..]),
    ) {
        let table = table(&grammar, method);
        let conflicts = explained(&table);
        for explanation in &conflicts.explanations {
            let cell = explanation.cell;
            if let Some(examples) = &explanation.ambiguity {
                prop_assert_eq!(&examples.first.word, &examples.second.word);
                prop_assert_ne!(&examples.first.leftmost, &examples.second.leftmost);
                prop_assert!(takes_its_action(&table, cell, &examples.first));
                prop_assert!(takes_its_action(&table, cell, &examples.second));
            }
            let (state, terminal) = cell;
            for action in table.cell(state, terminal.into()) {
                if let Some(example) = conflicts.example(cell, action) {
                    prop_assert!(takes_its_action(&table, cell, &example));
                }
            }
        }
    }

    #[test]
    fn a_short_ambiguity_is_found_and_each_lr1_action_has_an_example(grammar in grammars()) {
        let grammar = Arc::new(cleaned(&grammar, &Limits::default()).unwrap());
        let table = table(&grammar, LrMethod::Lr1);
        let conflicts = explained(&table);
        if tree_counts(&grammar, 4, 2).values().any(|&count| count > 1) {
            let mut causes = conflicts.explanations.iter().map(|explanation| explanation.cause);
            prop_assert!(causes.any(|cause| cause == Cause::Ambiguous));
        }
        for &(state, terminal) in &table.conflicts {
            for action in table.cell(state, terminal.into()) {
                prop_assert!(conflicts.example((state, terminal), action).is_some());
            }
        }
    }
}
