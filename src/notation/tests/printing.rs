//! What is printed reads back the same, whatever its symbols and states are called.

use crate::notation::{Document, read};
use crate::theory::regular::tests::{automata, expressions};
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::sync::Arc;

const NAMES: &[&str] = &[
    "a", "e", "p", "s", "id", "ε", "eps", "-", ">", "->", "=", ":", ",", "|", "*", "(", "'", "\"",
    " ", "#", "{x,y}", "q", "∅", "<", "%", "/", "\\", "語",
];

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_printed_expression_reads_back(expression in expressions(), names in prop::sample::subsequence(NAMES, 2)) {
        let names: Vec<_> = names.into_iter().map(str::to_owned).collect();
        let document = Document::Expression(Arc::new(Expression::new(expression.parts, &names)));
        prop_assert_eq!(read(&document.print()).map(|reading| reading.document), Ok(document.clone()), "{}", document.print());
    }

    #[test]
    fn a_printed_automaton_reads_back(automaton in automata(), symbols in prop::sample::subsequence(NAMES, 2), names in prop::option::of(prop::sample::subsequence(NAMES, 8))) {
        let mut automaton = FiniteAutomaton { alphabet: symbols.into_iter().map(str::to_owned).collect(), ..automaton };
        automaton.alphabet.sort();
        for (state_name, name) in automaton.names.iter_mut().zip(names.unwrap_or_default()) {
            *state_name = name.to_owned();
        }
        let document = Document::Automaton(Arc::new(automaton));
        prop_assert_eq!(read(&document.print()).map(|reading| reading.document), Ok(document.clone()), "{}", document.print());
    }
}
