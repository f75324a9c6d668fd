//! The workbench, as a student uses it.

use crate::tui::tests::Student;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

#[test]
fn the_editor_numbers_the_productions() {
    Student::at_workbench(EXPRESSIONS)
        .reading("0    E' → E")
        .reading("1 2  E -> E + T | T")
        .reading("5 6  F -> ( E ) | id")
        .reading("terminals  + * ( ) id");
    Student::at_workbench("S -> a | b | c | d | e f").reading("1-5    S -> a");
}

#[test]
fn an_example_is_picked_and_leaves_typed_text_alone() {
    Student::at_workbench("")
        .reading("The dangling else")
        .keys("^tdangling\n")
        .reading("S -> if c then S");
    Student::at_workbench("S -> mine S | x")
        .keys("^t\n")
        .reading("E -> E + T")
        .keys("⎋⎋")
        .reading("mine S");
}

#[test]
fn a_conflict_is_met_by_a_word_then_settled_and_that_is_undone() {
    let student = Student::at_workbench("S -> if c then S | if c then S else S | other")
        .keys("\tw")
        .reading("its parse meets a conflict")
        .keys("⎋s")
        .reading("Each else goes with the nearest if.")
        .keys("\n")
        .reading("no conflict")
        .keys("^z")
        .reading("1 conflict");
    assert!(student.sees(140, 40).contains("1 2 3  S -> if"));
}
