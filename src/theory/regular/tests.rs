//! Seeded properties that hold the constructions to brute force, and to each other.

use super::determinize::{determinize, determinize_for_steps, plain, tuned};
use super::equivalence::difference;
use super::linear::{self, Side};
use super::minimize::{minimize, quotient, rounds};
use super::positions::Positions;
use super::thompson::thompson;
use super::{
    AutomatonMove, Dfa, Expression, FiniteAutomaton, InputSymbol, Operation, Part, State, arden,
};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::{item_nfa, recover};
use crate::theory::lr::table::ParseTable;
use crate::theory::testing::{all_words, grammars, language, seeded, word};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// The symbols of the random expressions and automata. One has a name of two letters.
fn alphabet() -> Word {
    word("a bb")
}

pub fn expressions() -> impl Strategy<Value = Expression> {
    prop::collection::vec(0..14_usize, 1..14).prop_map(expression_from_postfix)
}

/// Each number picks a leaf or an operator, as far as there are operands for it.
fn expression_from_postfix(picks: Vec<usize>) -> Expression {
    let mut parts = Vec::new();
    let mut operands = Vec::new();
    let mut picks = picks.into_iter();
    loop {
        let operation = match (picks.next(), &operands[..]) {
            (Some(4), _) => Operation::Epsilon,
            (Some(5 | 6), &[.., left, right]) => Operation::Union(left, right),
            (Some(7 | 8), &[.., left, right]) => Operation::Concatenation(left, right),
            (Some(9 | 10), &[.., inner]) => Operation::Star(inner),
            (Some(11), &[.., inner]) => Operation::Plus(inner),
            (Some(12), &[.., inner]) => Operation::Optional(inner),
            (Some(13), _) => Operation::Nothing,
            (Some(pick), _) => Operation::Symbol(InputSymbol::new(pick % 2)),
            // The operands that are left over at the end are concatenated.
            (None, &[.., left, right]) => Operation::Concatenation(left, right),
            (None, _) => return Expression::new(parts, &alphabet()),
        };
        operands.truncate(operands.len() - operation.operands().len());
        operands.push(Part::new(parts.len()));
        parts.push(operation);
    }
}

/// With ε-cycles, unreachable states and missing moves.
pub fn automata() -> impl Strategy<Value = FiniteAutomaton> {
    let state_count = 1..9_usize;
    let edges = prop::collection::vec((0..8_usize, 0..5_usize, 0..8_usize), 0..16);
    let accepting_bits = any::<u8>();
    (state_count, edges, accepting_bits).prop_map(|(state_count, edges, accepting_bits)| {
        let mut moves = vec![Vec::new(); state_count];
        for (from, pick, to) in edges {
            // One move in five is an ε-move.
            let on = match pick {
                4 => None,
                _ => Some(InputSymbol::new(pick % 2)),
            };
            let from = State::new(from % state_count);
            let to = State::new(to % state_count);
            moves[from.index()].push(AutomatonMove { from, on, to });
        }
        let accepting = (0..state_count)
            .map(|state| (accepting_bits >> state) & 1 == 1)
            .collect();
        FiniteAutomaton::numbered(alphabet(), State::new(0), accepting, moves)
    })
}

/// Whether a part of an expression matches a word, straight from the definition of each operator.
fn matches(expression: &Expression, part: Part, word: &[String]) -> bool {
    // Whether the word can be cut, at `first_cut` or later, into a match of `left` and a match of `right`.
    let can_be_cut = |left: Part, right: Part, first_cut: usize| {
        (first_cut..=word.len()).any(|cut| {
            matches(expression, left, &word[..cut]) && matches(expression, right, &word[cut..])
        })
    };
    match expression.operation(part) {
        Operation::Nothing => false,
        Operation::Epsilon => word.is_empty(),
        Operation::Symbol(on) => word == [expression.alphabet[on.index()].clone()],
        Operation::Union(left, right) => {
            matches(expression, left, word) || matches(expression, right, word)
        }
        Operation::Concatenation(left, right) => can_be_cut(left, right, 0),
        Operation::Optional(inner) => word.is_empty() || matches(expression, inner, word),
        // A repetition must take at least one symbol, or the search would never end.
        Operation::Star(inner) => word.is_empty() || can_be_cut(inner, part, 1),
        Operation::Plus(inner) => matches(expression, inner, word) || can_be_cut(inner, part, 1),
    }
}

/// Whether some path from the start spells the word and ends in an accepting state.
fn has_path(automaton: &FiniteAutomaton, word: &[String]) -> bool {
    let mut seen = BTreeSet::new();
    let mut open = vec![(automaton.start, 0)];
    while let Some((state, symbols_read)) = open.pop() {
        let is_new = seen.insert((state, symbols_read));
        if !is_new {
            continue;
        }
        if symbols_read == word.len() && automaton.is_accepting(state) {
            return true;
        }
        for &AutomatonMove { on, to, .. } in automaton.moves_from(state) {
            let Some(on) = on else {
                open.push((to, symbols_read));
                continue;
            };
            if word.get(symbols_read) == Some(&automaton.alphabet[on.index()]) {
                open.push((to, symbols_read + 1));
            }
        }
    }
    false
}

fn minimal(automaton: &FiniteAutomaton) -> Dfa {
    let limits = Limits::default();
    let subsets = determinize(&automaton.widened(&alphabet()), &limits).unwrap();
    minimize(&subsets.dfa, &limits).unwrap().dfa
}

fn numbered(dfa: &Dfa) -> FiniteAutomaton {
    dfa.named(|state| state.to_string())
}

/// Accepts the words whose `n`th symbol from the end is a. Its DFA has 2^n states.
fn nth_from_the_end(n: usize) -> FiniteAutomaton {
    let a = Some(InputSymbol::new(0));
    let b = Some(InputSymbol::new(1));
    let start = State::new(0);
    let arrow = |from, on, to| AutomatonMove {
        from: State::new(from),
        on,
        to: State::new(to),
    };
    let mut moves = vec![vec![arrow(0, a, 0), arrow(0, b, 0), arrow(0, a, 1)]];
    for from in 1..n {
        moves.push(vec![arrow(from, a, from + 1), arrow(from, b, from + 1)]);
    }
    moves.push(Vec::new());
    let accepting = (0..=n).map(|state| state == n).collect();
    FiniteAutomaton::numbered(alphabet(), start, accepting, moves)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_route_from_an_expression_keeps_its_words_and_ends_in_one_dfa(
        expression in expressions(),
    ) {
        let limits = Limits::default();
        let positions = Positions::of(&expression, &limits, &mut ()).unwrap();
        let routes = [
            thompson(&expression, &limits, &mut ()).unwrap(),
            positions.reduced_thompson(),
            numbered(&positions.dfa(&limits).unwrap().dfa),
        ];
        for word in all_words(&alphabet(), 4) {
            let is_in_language = matches(&expression, expression.root(), &word);
            for route in &routes {
                prop_assert_eq!(route.accepts(&word), is_in_language);
            }
        }
        for route in &routes {
            prop_assert_eq!(minimal(route), minimal(&routes[0]));
        }
    }

    #[test]
    fn every_route_from_an_automaton_keeps_its_words(automaton in automata()) {
        let limits = Limits::default();
        let dfa = determinize(&automaton, &limits).unwrap().dfa;
        let minimal_dfa = minimize(&dfa, &limits).unwrap().dfa;
        let expression = arden::solve(&automaton, &limits).unwrap().expression(&automaton);
        let grammar = linear::to_grammar(&automaton).grammar;
        let derived = language(&grammar, 4);

        for word in all_words(&automaton.alphabet, 4) {
            let is_in_language = has_path(&automaton, &word);
            prop_assert_eq!(numbered(&dfa).accepts(&word), is_in_language);
            prop_assert_eq!(numbered(&minimal_dfa).accepts(&word), is_in_language);
            prop_assert_eq!(matches(&expression, expression.root(), &word), is_in_language);
            prop_assert_eq!(derived.contains(&word), is_in_language);
        }

        let from_expression = thompson(&expression, &limits, &mut ()).unwrap();
        let from_grammar = linear::to_automaton(&grammar, Side::Right, &limits).unwrap().automaton;
        prop_assert_eq!(&minimal(&from_expression), &minimal_dfa);
        prop_assert_eq!(&minimal(&from_grammar), &minimal_dfa);
    }

    #[test]
    fn hopcroft_ends_with_the_partition_of_the_last_round(automaton in automata()) {
        let limits = Limits::default();
        let dfa = determinize(&automaton, &limits).unwrap().dfa;
        let by_rounds = quotient(&dfa, rounds(&dfa, &limits).unwrap().pop().unwrap());
        let by_hopcroft = minimize(&dfa, &limits).unwrap();
        prop_assert_eq!(by_hopcroft.partition, by_rounds.partition);
        prop_assert_eq!(by_hopcroft.dfa, by_rounds.dfa);
    }

    #[test]
    fn the_tuned_subset_constructions_agree_with_the_plain_one(
        nfa in automata(),
        start_bits in any::<u8>(),
    ) {
        let limits = Limits::default();
        let several_starts: Vec<State> = nfa
            .states()
            .filter(|state| (start_bits >> state.index()) & 1 == 1)
            .collect();
        for start in [vec![nfa.start], several_starts] {
            let expected = plain::subset_construction(&nfa, &start, &limits).unwrap();
            prop_assert_eq!(&tuned::by_bits(&nfa, &start, &limits).unwrap(), &expected);
            prop_assert_eq!(&tuned::by_lists(&nfa, &start, &limits).unwrap(), &expected);
        }
    }

    #[test]
    fn moores_table_finds_a_shortest_difference(first in automata(), second in automata()) {
        const LONGEST_TRIED: usize = 5;
        let found = difference(&first, &second, &Limits::default()).unwrap();
        prop_assert_eq!(found.is_none(), minimal(&first) == minimal(&second));

        let by_trying = all_words(&first.alphabet, LONGEST_TRIED)
            .into_iter()
            .find(|word| has_path(&first, word) != has_path(&second, word));
        match found {
            Some(word) if word.len() <= LONGEST_TRIED => prop_assert_eq!(by_trying, Some(word)),
            _ => prop_assert_eq!(by_trying, None),
        }
    }

    #[test]
    fn a_linear_grammar_has_its_automaton(grammar in grammars()) {
        if let Some(side) = linear::side(&grammar) {
            let built = linear::to_automaton(&grammar, side, &Limits::default()).unwrap();
            let derived = language(&grammar, 4);
            for word in all_words(&word("a b c"), 4) {
                prop_assert_eq!(has_path(&built.automaton, &word), derived.contains(&word));
            }
        }
    }

    #[test]
    fn the_subsets_of_the_nfa_of_items_are_the_lr0_states(grammar in grammars()) {
        let limits = Limits::default();
        let nfa = item_nfa(&grammar, &limits).unwrap();
        let lr0 = ParseTable::build(&grammar, LrMethod::Lr0, &limits).unwrap().automaton;
        let subsets = determinize(&nfa.automaton, &limits).unwrap();

        // The LR(0) automaton has no dead state.
        let live_subsets = subsets.iter().filter(|members| !members.is_empty());
        prop_assert_eq!(live_subsets.count(), lr0.len());

        for state in lr0.states() {
            let path = grammar.spell(lr0.path_to(state));
            let subset = subsets.of(subsets.dfa.walk(&path).unwrap());
            let items: BTreeSet<_> = subset.iter().map(|member| nfa.items[member.index()]).collect();
            let lr0_items: BTreeSet<_> = lr0.closure(state).iter().map(|(item, _)| item).collect();
            prop_assert_eq!(items, lr0_items);
        }

        let all_have_productions = grammar
            .nonterminals()
            .all(|nonterminal| !grammar.alternatives(nonterminal).is_empty());
        if all_have_productions {
            let recovered = recover(&nfa.automaton, &limits).unwrap().grammar;
            prop_assert_eq!(language(&recovered, 4), language(&grammar, 4));
        }
    }
}

#[test]
fn a_lesson_gets_the_same_subsets_and_the_same_cap_whichever_form_is_used() {
    for n in [3, 6, 7, 9] {
        let nfa = nth_from_the_end(n);
        let needed = 1 << n;

        let enough = Limits::with_max_states(needed);
        let subsets = determinize_for_steps(&nfa, &enough).unwrap();
        assert_eq!(subsets, determinize(&nfa, &enough).unwrap());

        let too_few = Limits::with_max_states(needed - 1);
        let stopped = determinize_for_steps(&nfa, &too_few).unwrap_err();
        assert_eq!(stopped, Stopped::States(needed - 1));
    }
}

#[test]
fn minimising_can_be_cancelled() {
    let limits = Limits::default();
    let dfa = determinize(&nth_from_the_end(3), &limits).unwrap().dfa;
    limits.cancel();
    let stopped = minimize(&dfa, &limits).unwrap_err();
    assert_eq!(stopped, Stopped::Cancelled);
}

#[test]
fn rounds_words_and_shapes_stop_when_cancelled() {
    let limits = Limits::default();
    let nfa = nth_from_the_end(3);
    let dfa = determinize(&nfa, &limits).unwrap().dfa;
    limits.cancel();
    assert_eq!(rounds(&dfa, &limits), Err(Stopped::Cancelled));
    assert_eq!(nfa.finite_words(100, &limits), Err(Stopped::Cancelled));
    assert_eq!(nfa.has_shape_of(&nfa, &limits), Err(Stopped::Cancelled));
}
