//! Derivations, trees and handles, picked on the screen.

use super::Student;
use crate::figure::Glyphs;

fn at(exercise: &str) -> Student {
    Student::opening(Some(exercise), Glyphs::Unicode)
}

#[test]
fn a_rightmost_derivation_has_to_be_chosen_once() {
    at("G2")
        .keys("⇟123")
        .keys("4^r")
        .reading("It does not rewrite the rightmost nonterminal")
        .keys("⌫⌫⌫→42")
        .snapshot("picking_a_derivation")
        .keys("3^r")
        .reading("Right");
}

#[test]
fn a_word_is_denied_and_the_attempt_comes_back() {
    at("first-derivation")
        .keys("⇟11n")
        .reading("The word is not in the language.")
        .keys("⌫")
        .reading("a a S b b")
        .keys("n^r")
        .reading("Right");
}

#[test]
fn trees_grow_in_any_order_and_are_added_and_removed() {
    at("counting-trees")
        .keys("11222\t11222^r")
        .reading("one and the same tree")
        .keys("⌦\t1→1→2")
        .snapshot("picking_trees")
        .keys("22^r")
        .reading("Right");
}

#[test]
fn handles_are_selected() {
    at("first-handles")
        .keys("⇟→3  2→")
        .snapshot("picking_handles")
        .keys("4⇤   1^r")
        .reading("Right");
}
