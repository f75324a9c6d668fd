//! The model judges dotto, so it is held to results that can be checked by eye.

use super::expression::automaton;
use super::grammar::Grammar;
use super::shape::Shape;
use super::spaced;

#[test]
fn a_grammar_has_its_short_words() {
    let words = Grammar::parse("S -> a S b | ε").words(5);
    assert_eq!(words, ["", "a b", "a a b b"].map(spaced).into());
    assert!(Grammar::parse("S -> a S").words(5).is_empty());
}

#[test]
fn an_expression_has_its_short_words() {
    let words = automaton("a*b|'id'(ε|c)|d∅").words(2);
    assert_eq!(words, ["b", "a b", "id", "id c"].map(spaced).into());
    assert_eq!(
        automaton("(a*b)*").words(2),
        ["", "b", "a b", "b b"].map(spaced).into()
    );
}

#[test]
fn a_difference_is_a_shortest_word() {
    assert_eq!(automaton("(a|b)*").difference(&automaton("(a*b*)*")), None);
    assert_eq!(
        automaton("(a|b)*").difference(&automaton("a*b*")),
        Some(spaced("b a"))
    );
    assert_eq!(
        automaton("a").difference(&automaton("a|c")),
        Some(spaced("c"))
    );
}

#[test]
fn several_trees_are_told_from_one_and_from_none() {
    let sums = Grammar::parse("E -> E + E | n");
    assert!(sums.has_several_trees(&spaced("n + n + n")));
    assert!(!sums.has_several_trees(&spaced("n + n")));
    assert!(!sums.has_several_trees(&spaced("n +")));
    assert!(Grammar::parse("S -> S | a").has_several_trees(&spaced("a")));
    assert!(Grammar::parse("S -> A A\nA -> a | ε").has_several_trees(&spaced("a")));
}

#[test]
fn each_shape_fits_some_grammars_and_not_others() {
    for (shape, text, fits) in [
        (Shape::Chomsky, "S -> A A | ε\nA -> a", true),
        (Shape::Chomsky, "S -> S S | ε", false),
        (Shape::Chomsky, "S -> A A\nA -> ε", false),
        (Shape::Chomsky, "S -> a S | a", false),
        (Shape::Chomsky, "S -> S S S | a", false),
        (Shape::Chomsky, "S -> A\nA -> a", false),
        (Shape::UnitFree, "S -> S S | a", true),
        (Shape::UnitFree, "S -> S | a", false),
        (Shape::NotLeftRecursive, "S -> A S | b\nA -> a", true),
        (Shape::NotLeftRecursive, "S -> A S | b\nA -> ε", false),
        (Shape::NotLeftRecursive, "S -> A a\nA -> S b | c", false),
        (Shape::LeftFactored, "S -> a A | ε\nA -> a", true),
        (Shape::LeftFactored, "S -> a S | a", false),
        (Shape::RightLinear, "S -> a b S | ε", true),
        (Shape::RightLinear, "S -> S a | ε", false),
    ] {
        assert_eq!(shape.fits(&Grammar::parse(text)), fits, "{shape:?}: {text}");
    }
}
