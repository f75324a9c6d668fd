use super::determinize::determinize;
use super::equivalence::difference;
use super::linear::{self, Side};
use super::minimize::{minimize, quotient, rounds};
use super::positions::Positions;
use super::thompson::thompson;
use super::{Dfa, Expression, FiniteAutomaton, Input, Operation, Part, State, arden};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::{item_nfa, recover};
use crate::theory::lr::table::Table;
use crate::theory::testing::{all_words, grammars, language, seeded, word};
use proptest::prelude::*;

/// Written in postfix: a number picks a leaf or an operator, as far as there are operands for it.
pub fn expressions() -> impl Strategy<Value = Expression> {
    prop::collection::vec(0..14_usize, 1..14).prop_map(|picks| {
        let (mut parts, mut open) = (Vec::new(), Vec::new());
        let mut picks = picks.into_iter();
        while let Some(pick) = picks.next().or((open.len() > 1).then_some(7)) {
            let operation = match (pick, &open[..]) {
                (5 | 6, &[.., left, right]) => Operation::Union(left, right),
                (7 | 8, &[.., left, right]) => Operation::Concatenation(left, right),
                (9 | 10, &[.., inner]) => Operation::Star(inner),
                (11, &[.., inner]) => Operation::Plus(inner),
                (12, &[.., inner]) => Operation::Optional(inner),
                (4, _) => Operation::Epsilon,
                (13, _) => Operation::Nothing,
                _ => Operation::Symbol(Input::new(pick % 2)),
            };
            open.truncate(open.len() - operation.operands().len());
            open.push(Part::new(parts.len()));
            parts.push(operation);
        }
        Expression::new(parts, &word("a bb"))
    })
}

/// With ε-cycles, unreachable states and missing moves.
pub fn automata() -> impl Strategy<Value = FiniteAutomaton> {
    (
        1..9_usize,
        prop::collection::vec((0..8_usize, 0..5_usize, 0..8_usize), 0..16),
        any::<u8>(),
    )
        .prop_map(|(count, edges, accepting)| {
            let mut moves = vec![Vec::new(); count];
            edges.into_iter().for_each(|(from, on, to)| {
                moves[from % count]
                    .push(((on < 4).then(|| Input::new(on % 2)), State::new(to % count)))
            });
            FiniteAutomaton::numbered(
                word("a bb"),
                State::new(0),
                (0..count)
                    .map(|index| accepting >> index & 1 == 1)
                    .collect(),
                moves,
            )
        })
}

/// Straight from the definition of each operator.
pub fn matches(expression: &Expression, part: Part, word: &[String]) -> bool {
    let splits = |left, from, right: &dyn Fn(&[String]) -> bool| {
        (from..=word.len())
            .any(|cut| matches(expression, left, &word[..cut]) && right(&word[cut..]))
    };
    match expression.operation(part) {
        Operation::Nothing => false,
        Operation::Epsilon => word.is_empty(),
        Operation::Symbol(on) => word == [expression.alphabet[on.index()].clone()],
        Operation::Union(left, right) => {
            matches(expression, left, word) || matches(expression, right, word)
        }
        Operation::Concatenation(left, right) => {
            splits(left, 0, &|rest| matches(expression, right, rest))
        }
        Operation::Optional(inner) => word.is_empty() || matches(expression, inner, word),
        Operation::Star(inner) => {
            word.is_empty() || splits(inner, 1, &|rest| matches(expression, part, rest))
        }
        Operation::Plus(inner) => {
            matches(expression, inner, word)
                || splits(inner, 1, &|rest| matches(expression, part, rest))
        }
    }
}

/// By a search over paths.
pub fn has_path(automaton: &FiniteAutomaton, word: &[String]) -> bool {
    let (mut seen, mut open) = (
        std::collections::BTreeSet::new(),
        vec![(automaton.start, 0)],
    );
    while let Some((state, read)) = open.pop() {
        if seen.insert((state, read)) {
            let fits = |on: Option<Input>| {
                on.is_none_or(|on| word.get(read) == Some(&automaton.alphabet[on.index()]))
            };
            open.extend(
                automaton.moves[state.index()]
                    .iter()
                    .filter(|own| fits(own.0))
                    .map(|&(on, to)| (to, read + usize::from(on.is_some()))),
            );
        }
    }
    seen.iter()
        .any(|&(state, read)| read == word.len() && automaton.is_accepting(state))
}

fn minimal(automaton: &FiniteAutomaton) -> Dfa {
    minimize(
        &determinize(&automaton.widened(&word("a bb")), &Limits::default())
            .unwrap()
            .dfa,
    )
    .dfa
}

fn unnamed(dfa: &Dfa) -> FiniteAutomaton {
    dfa.named(|state| state.to_string())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_route_from_an_expression_keeps_its_words_and_ends_in_one_dfa(expression in expressions()) {
        let limits = Limits::default();
        let positions = Positions::of(&expression, &limits, &mut ()).unwrap();
        let routes = [thompson(&expression, &limits, &mut ()).unwrap(), positions.reduced_thompson(), unnamed(&positions.dfa(&limits).unwrap().dfa)];
        for word in all_words(&word("a bb"), 4) {
            prop_assert!(routes.iter().all(|route| route.accepts(&word) == matches(&expression, expression.root(), &word)));
        }
        prop_assert!(routes.iter().all(|route| minimal(route) == minimal(&routes[0])));
    }

    #[test]
    fn every_route_from_an_automaton_keeps_its_words(automaton in automata()) {
        let limits = Limits::default();
        let (dfa, expression) = (determinize(&automaton, &limits).unwrap().dfa, arden::solve(&automaton, &limits).unwrap().expression(&automaton));
        let grammar = linear::to_grammar(&automaton).grammar;
        let (small, derived) = (minimize(&dfa), language(&grammar, 4));
        for word in all_words(&automaton.alphabet, 4) {
            let found = [unnamed(&dfa).accepts(&word), unnamed(&small.dfa).accepts(&word), matches(&expression, expression.root(), &word), derived.contains(&word)];
            prop_assert_eq!(found, [has_path(&automaton, &word); 4]);
        }
        prop_assert_eq!(&quotient(&dfa, rounds(&dfa).pop().unwrap()).dfa, &small.dfa);
        prop_assert_eq!(&minimal(&thompson(&expression, &limits, &mut ()).unwrap()), &small.dfa);
        prop_assert_eq!(&minimal(&linear::to_automaton(&grammar, Side::Right, &Limits::default()).unwrap().automaton), &small.dfa);
    }

    #[test]
    fn moores_table_finds_a_shortest_difference(one in automata(), other in automata()) {
        let found = difference(&one, &other, &Limits::default()).unwrap();
        let plain = all_words(&one.alphabet, 5).into_iter().find(|word| has_path(&one, word) != has_path(&other, word));
        prop_assert_eq!(found.is_none(), minimal(&one) == minimal(&other));
        prop_assert_eq!(found.filter(|word| word.len() <= 5), plain);
    }

    #[test]
    fn a_linear_grammar_has_its_automaton(grammar in grammars()) {
        if let Some(side) = linear::side(&grammar) {
            let (automaton, words) = (linear::to_automaton(&grammar, side, &Limits::default()).unwrap().automaton, language(&grammar, 4));
            prop_assert!(all_words(&word("a b c"), 4).iter().all(|word| has_path(&automaton, word) == words.contains(word)));
        }
    }

    #[test]
    fn the_subsets_of_the_nfa_of_items_are_the_lr0_states(grammar in grammars()) {
        let (nfa, lr0) = (item_nfa(&grammar, &Limits::default()).unwrap(), Table::build(&grammar, LrMethod::Lr0, &Limits::default()).unwrap().automaton);
        let subsets = determinize(&nfa.automaton, &Limits::default()).unwrap();
        prop_assert_eq!(subsets.iter().filter(|members| !members.is_empty()).count(), lr0.len());
        for state in lr0.states() {
            let subset = subsets.of(subsets.dfa.walk(&grammar.spell(lr0.path_to(state))).unwrap());
            let items: std::collections::BTreeSet<_> = subset.iter().map(|member| nfa.items[member.index()]).collect();
            prop_assert_eq!(items, lr0.closure(state).iter().map(|(item, _)| item).collect());
        }
        if grammar.nonterminals().all(|symbol| !grammar.alternatives(symbol).is_empty()) {
            prop_assert_eq!(language(&recover(&nfa.automaton).unwrap().grammar, 4), language(&grammar, 4));
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn subsets_as_bits_and_as_lists_are_the_same(nfa in automata()) {
        let [bits, lists] = [super::determinize::by_bits, super::determinize::by_lists]
            .map(|construction| construction(&nfa, &[nfa.start], &Limits::default()).unwrap());
        prop_assert_eq!(&bits.dfa, &lists.dfa);
        prop_assert!(bits.iter().eq(lists.iter()));
    }
}
