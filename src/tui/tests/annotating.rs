//! The workbench on a grammar with attribute rules.

use super::Student;

const SUMS: &str = "E -> E1 + T { E.v = E1.v + T.v }\nE -> T { E.v = T.v }\n\
    T -> T1 * num { T.v = T1.v * num.lexval }\nT -> num { T.v = num.lexval }";

#[test]
fn rules_open_on_their_method_and_a_word_with_numerals_is_annotated() {
    Student::at_workbench(SUMS)
        .reading("S-attributed")
        .keys("\tw2 + 3 * 4\n→→→→")
        .reading("T.v = 12 is synthesised")
        .snapshot("workbench_attributes");
}
