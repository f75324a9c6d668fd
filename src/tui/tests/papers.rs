//! Two whole exam problems, worked key by key from the first part to the last.

use super::Student;
use crate::figure::Glyphs;

fn work(exercise: &str, parts: &[&str], total: &str) {
    let mut student = Student::opening(Some(exercise), Glyphs::Unicode);
    for keys in parts {
        student = student.keys(keys).keys("^r");
        for (width, height) in [(80, 24), (140, 40)] {
            let screen = student.sees(width, height);
            assert!(screen.contains("✓ Right"), "{keys}\n{screen}");
        }
        student = student.keys("⇟");
    }
    student.reading(total);
}

#[test]
fn the_pointers_are_worked_from_closure_to_equations() {
    let states = [
        "0$1$2$3=$4=$5$mSa\nmLbf\nmRc\nm*d\nmide\n",
        "",
        "m=a\n",
        "",
        "5=$3=$4=$mRa\nmLb\nm*c4\nmidd5\n",
        "",
        "5$3$4$mRa\nmLb\nm*c\nmidd\n",
        "",
        "",
        "",
        "",
        "5$3$4$mRa\nmLb10\nm*c11\nmidd12\n",
    ];
    let rows = [
        "\ts4\ts5\t\t1\t2\t3",
        "\t\t\tacc",
        "s6\t\t\tr5",
        "\t\t\tr2",
        "\ts4\ts5\t\t\t8\t7",
        "r4\t\t\tr4",
        "\ts4\ts5\t\t\t8\t9",
        "r3\t\t\tr3",
        "r5\t\t\tr5",
        "\t\t\tr1",
    ];
    let parts = [
        "3=$→5=$3=$4=$",
        &states.join("\t"),
        "=",
        "s5\nr4\n2\nr5\n3\nerror\n",
        "4 & 11\n5 & 12\n7 & 13\n8 & 10",
        &rows.join("\n"),
        "$\n$\n$\n$\n$\n=$\n=$\n$\n=$\n=$\n$",
    ];
    work("L4", &parts, "28/28 points");
}

#[test]
fn exactly_one_b_is_worked_from_its_dfa_to_its_tree() {
    let parts = [
        ">p\tp\tq\t*q",
        "Lp = a Lp | b Lq\nLq = a Lq | eps\nLp = a*ba*",
        ">0\t\t\t1,3\n2\n\t\t1,3\n\t\t4\n\t5\n\t\t6\n\t\t7,9\n8\n\t\t7,9\n*",
        ">1 2\t1 2\t3 #\t*3 #",
        "s,D0\ts,D0\t1,D1\n1,D1\t2,D1\t3,dead\n2,D1\t2,D1\t3,dead\n3,dead\t3,dead\t3,dead",
        "P -> aP | bQ\nQ -> aQ | eps",
        "P -> AP | BQ | b\nQ -> AQ | a\nA -> a\nB -> b",
        "Q,A\tP,B\tQ,A\tQ,A\nP\tP\tQ\nP\tP\nP",
        "1627465",
    ];
    work("E1", &parts, "37/37 points");
}
