//! The whole workbench, editor included, while a parse of the expression grammar is replayed.

use super::{Student, text_of};
use ratatui::buffer::Buffer;
use ratatui::style::Color;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

/// At the step that reduces T * F.
fn replaying() -> Student {
    Student::at_workbench(EXPRESSIONS)
        .keys("\twid + id * id\n")
        .keys(&"→".repeat(18))
        .reading("Row 10 under $ says reduce T → T * F")
}

/// Each run of lit cells.
fn lit_texts(screen: &Buffer) -> Vec<String> {
    let mut texts = Vec::new();
    for run in screen.content.chunk_by(|left, right| left.bg == right.bg) {
        if run[0].bg == Color::LightYellow {
            texts.push(run.iter().map(|cell| cell.symbol()).collect());
        }
    }
    texts
}

#[test]
fn a_reduction_lights_its_production_its_cell_its_item_and_its_handle_at_both_sizes() {
    let student = replaying().snapshot("workbench_replay");
    for (width, height) in [(80, 24), (150, 44)] {
        let screen = student.cells(width, height);
        let lit = lit_texts(&screen);
        for wanted in ["T * F", "10", "$", "r3", "T → T * F •", "the handle"] {
            assert!(
                lit.iter().any(|text| text == wanted),
                "{wanted}: {lit:?}\n{}",
                text_of(&screen)
            );
        }
    }
}

#[test]
fn all_twelve_states_are_in_sight_together_at_150_by_44() {
    let screen = replaying().sees(150, 44);
    for item in ["E' → • E", "F → ( • E )", "E → E + • T", "F → ( E ) •"] {
        assert!(screen.contains(item), "{item}\n{screen}");
    }
    assert!(!screen.contains('▼'), "{screen}");
}

#[test]
fn why_starts_at_the_cell_that_the_step_names() {
    replaying().keys("\n").reading("Why?  Row 10 under $");
}

#[test]
fn a_diagram_takes_the_automatons_place_and_the_parse_stays() {
    let screen = replaying().keys("d").sees(150, 44);
    assert!(screen.contains("the handle of"), "{screen}");
    assert!(screen.contains('╭'), "{screen}");
}

#[test]
fn the_panes_stay_put_while_a_parse_is_stepped() {
    let corners = |student: &Student| {
        let screen = student.sees(80, 24);
        let edges = screen.lines().map(|line| line.starts_with(['┌', '╔']));
        edges.collect::<Vec<bool>>()
    };
    let mut student = Student::at_workbench(EXPRESSIONS).keys("\twid + id * id\n→");
    let first = corners(&student);
    for _ in 0..20 {
        student = student.keys("→");
        assert_eq!(corners(&student), first);
    }
}
