//! Random grammars, automata, expressions and scanners of a size that can be worked by hand. A draw that does not suit is None.

mod automata;
mod expressions;
mod flawed;
mod grammars;
mod hierarchy;
mod scanners;
mod stock;
mod translations;

pub(in crate::tutor) use automata::{
    dfa_to_minimize, dfas_to_compare, given_nfa, nfa_to_determinize, right_linear_grammar,
    small_automaton, word_to_run,
};
pub(in crate::tutor) use expressions::{given_expression, has_star, leaves};
pub(in crate::tutor) use flawed::{
    ambiguous_grammar_and_word, grammar_with_units, left_recursive_grammar, short_ambiguous_word,
    unclean_grammar,
};
pub(in crate::tutor) use grammars::{
    Membership, Proportions, given_grammar, grammar_and_word, grammar_with_nullables, ll1_grammar,
    normal_grammar, plain_grammar, word,
};
pub(in crate::tutor) use hierarchy::grammar_of_type;
pub(in crate::tutor) use scanners::scanner_and_text;
pub(in crate::tutor) use stock::Family;
pub(in crate::tutor) use translations::{flow_of_values, translation, word_with_numerals};

const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];
