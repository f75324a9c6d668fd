//! Tables, lists, sets and partitions, as a student fills them in.

use super::Student;
use crate::figure::Glyphs;

fn doing(exercise: &str) -> Student {
    Student::opening(Some(exercise), Glyphs::Unicode)
}

#[test]
fn an_lr_table_shows_its_marks_in_its_cells() {
    doing("brackets-lr0")
        .keys("⇟s2\t\ts3\t\t1\n\t\t\tacc\ns2\t\ts3\t\t4\nr2\"\"\"\n\ts5\nr1\"\"\tr2^r")
        .reading("r2✗")
        .snapshot("filling_lr_table")
        .keys("r1^r")
        .reading("✓ Right");
}

#[test]
fn an_lr_table_starts_with_the_states_of_the_students_own_automaton() {
    let automaton = "A: S' -> . S, S -> . ( S ), S -> . x\n  on S go to B\n  on ( go to C\n  on x go to D\n\
        B: S' -> S .\n\
        C: S -> ( . S ), S -> . ( S ), S -> . x\n  on S go to E\n  on ( go to C\n  on x go to D\n\
        D: S -> x .\nE: S -> ( S . )\n  on ) go to F\nF: S -> ( S ) .";
    doing("brackets-lr0")
        .pasting(automaton)
        .keys("⇟sC\t\tsD\t\tB\n\t\t\tacc\nsC\t\tsD\t\tE\nr2\"\"\"\n\tsF\nr1\"\"\"^r")
        .reading("✓ Right");
}

#[test]
fn a_pasted_table_shows_its_marks_in_its_cells() {
    let table = "|   | ( | ) | x | $ | S |\n| 0 | s2 | | s3 | | 1 |\n| 1 | | | | acc | |\n\
        | 2 | s2 | | s3 | | 4 |\n| 3 | r2 | r2 | r2 | r2 | |\n| 4 | | s5 | | | |\n| 5 | r1 | r1 | r1 | r2 | |";
    doing("brackets-lr0")
        .keys("⇟")
        .pasting(table)
        .keys("^r")
        .reading("r2✗");
}

#[test]
fn an_ll1_table_takes_productions_by_their_numbers() {
    doing("follow-cells")
        .keys("⇟1\"\"\n2\"\"\n4\t3\t4\n6\t\t5")
        .reading("(5) B → b")
        .keys("^r")
        .reading("✓ Right");
}

#[test]
fn the_other_tables_are_filled_with_tab_alone() {
    let right = |exercise, keys| doing(exercise).keys(keys).keys("^r").reading("✓ Right");
    right("first-cyk", "A\tA\tB\tA\tS\tS");
    right("settling-by-precedence", "reduce\tshift\tshift");
    right(
        "moore-closes",
        "p,0\tq,1\tp,2\tq,1\tp,2\tq,1\tp,2\tq,1\tp,0",
    );
}

#[test]
fn an_empty_set_differs_from_one_that_is_not_answered() {
    doing("vanishing")
        .keys("⇟ \naeps^r")
        .reading("FIRST(S) = {}")
        .reading("FIRST(B) = ___")
        .snapshot("filling_sets");
}

#[test]
fn a_member_that_is_no_candidate_stays_until_it_is_mended() {
    doing("vanishing")
        .keys("Az\n")
        .reading("\"z\" is not one to choose from")
        .keys("⌫SB←←⌦^r")
        .reading("{A, B}")
        .reading("✓ Right");
}

#[test]
fn a_skipped_step_of_a_run_does_not_spoil_the_later_ones() {
    doing("first-run")
        .keys("⇟p\n\nq\nr^r")
        .reading("✓ After a a:")
        .reading("✓ After a a b:")
        .reading("Not yet")
        .keys("↑↑q^r")
        .reading("✓ Right");
}

#[test]
fn a_round_of_a_partition_starts_as_the_one_before() {
    doing("two-rounds")
        .keys("E\n\nD\n\nA\n^rB")
        .reading("✗ 3  {‹B›, C} {A} {D} {E}")
        .snapshot("filling_partition")
        .keys("\nC→→+^r")
        .reading("✓ Right");
}

#[test]
fn the_dead_state_may_be_left_out_of_a_partition() {
    doing("missing-moves")
        .reading("{0, 1, 2, dead}")
        .keys("dead⌦0\n\n1\n^r")
        .reading("left out: dead")
        .reading("✓ Right");
}

#[test]
fn nothing_is_chosen_until_the_student_chooses() {
    let student = doing("lalr-not-slr").keys("⇟⇟⇟\n");
    assert!(!student.sees(80, 24).contains("(•)"));
    student
        .keys("fol")
        .snapshot("filling_choice")
        .keys("\n")
        .reading("✓ Right");
}

#[test]
fn ticking_none_takes_the_other_ticks_away() {
    doing("lalr-not-slr")
        .keys("⇟⇟⇟⇟ none ")
        .reading("[ ] LL(1)")
        .reading("[x] none")
        .keys("↑ ↑ ")
        .reading("[ ] none")
        .snapshot("filling_ticks")
        .keys("\n")
        .reading("✓ Right");
}
