//! The tuned construction is held equal to the textbook's.

use super::Automaton;
use super::textbook::{self, LrConstruction, TextbookItemSet};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::sets::Sets;
use crate::theory::limits::Limits;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::item::{Item, Lookahead};
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;
use std::sync::Arc;

const CONSTRUCTIONS: [LrConstruction; 3] = [
    LrConstruction::Lr0,
    LrConstruction::Lr1,
    LrConstruction::Symbolic,
];

fn tuned(grammar: &Arc<Grammar>, construction: LrConstruction) -> Automaton {
    let sets = Arc::new(Sets::of(grammar));
    let limits = Limits::default();
    match construction {
        LrConstruction::Lr0 => Automaton::lr0(grammar, &sets, &limits).unwrap(),
        LrConstruction::Lr1 => Automaton::lr1(grammar, &sets, &limits).unwrap(),
        LrConstruction::Symbolic => {
            let lr0 = Automaton::lr0(grammar, &sets, &limits).unwrap();
            let system = Equations::of(&lr0, &limits, &mut ()).unwrap();
            lr0.with_lookaheads(|state, position| system.unknown(state, position))
        }
    }
}

/// Two `TextbookItemSet`s are equal in any order, and two lists are not.
fn in_order(items: &TextbookItemSet) -> Vec<(Item, &Lookahead)> {
    items
        .iter()
        .map(|(&item, lookahead)| (item, lookahead))
        .collect()
}

/// The states have the same numbers, items and lookaheads, and the same steps make them and their moves.
fn assert_same_collection(grammar: &Arc<Grammar>, construction: LrConstruction) {
    let automaton = tuned(grammar, construction);
    assert_eq!(automaton.construction, Some(construction));

    let mut events = Vec::new();
    let states = textbook::collection(grammar, &automaton.sets, construction, &mut events);
    assert_eq!(events, automaton.retold_steps());
    assert_eq!(states.len(), automaton.len());

    for state in automaton.states() {
        let items = in_order(&states[state.index()]);
        assert_eq!(items, automaton.closure(state).iter().collect::<Vec<_>>());

        let mut complete = Vec::new();
        for (item, lookahead) in items {
            if item.is_complete(grammar) {
                complete.push((item.production, lookahead));
            }
        }
        assert_eq!(complete, automaton.complete(state).collect::<Vec<_>>());
    }
}

fn assert_same_work_on_closures(grammar: &Arc<Grammar>, construction: LrConstruction) {
    let automaton = tuned(grammar, construction);
    for state in automaton.states() {
        let kernel = automaton.owned_kernel(state).collect();
        let mut textbook_works = Vec::new();
        textbook::closure(
            grammar,
            automaton.lookahead_sets(),
            kernel,
            &mut textbook_works,
        );

        let mut tuned_works = Vec::new();
        automaton.observed_closure(state, &mut tuned_works);
        assert_eq!(textbook_works, tuned_works);
    }
}

/// Each item that `goto` moves is one term of an equation, and the equations have no others.
fn assert_equations_come_from_goto(grammar: &Arc<Grammar>) {
    let lr0 = tuned(grammar, LrConstruction::Lr0);
    let mut contributions = Vec::new();
    let system = Equations::of(&lr0, &Limits::default(), &mut contributions).unwrap();
    let states = textbook::collection(grammar, &lr0.sets, LrConstruction::Symbolic, &mut ());

    let mut by_goto = Vec::new();
    for from in lr0.states() {
        for (symbol, to) in lr0.moves(from) {
            for (item, term) in textbook::goto(grammar, &states[from.index()], symbol) {
                let variable = states[to.index()][&item].variables[0];
                by_goto.push((from, variable, term));
            }
        }
    }

    let mut right_sides = vec![Lookahead::from(grammar.no_terminals()); system.constants.len()];
    right_sides[0].terminals.insert(grammar.end());
    for (_, variable, term) in &by_goto {
        right_sides[variable.index()].unite(term);
    }
    for (variable, right_side) in right_sides.iter().enumerate() {
        assert_eq!(right_side.terminals, system.constants[variable]);
        assert_eq!(right_side.variables, system.depends_on[variable]);
    }

    assert_eq!(contributions.len(), by_goto.len());
    for contribution in contributions {
        assert!(by_goto.contains(&(contribution.from, contribution.to, contribution.term)));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_tuned_construction_makes_the_textbook_collection(grammar in grammars()) {
        for construction in CONSTRUCTIONS {
            assert_same_collection(&grammar, construction);
        }
    }

    #[test]
    fn the_tuned_closure_takes_the_textbook_steps(grammar in grammars()) {
        for construction in CONSTRUCTIONS {
            assert_same_work_on_closures(&grammar, construction);
        }
    }

    #[test]
    fn the_equations_are_those_of_the_textbook_moves(grammar in grammars()) {
        assert_equations_come_from_goto(&grammar);
    }
}
