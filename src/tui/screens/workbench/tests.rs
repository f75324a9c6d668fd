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
