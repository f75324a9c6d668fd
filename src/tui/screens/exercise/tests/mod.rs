mod exams;
mod secrecy;

use crate::figure::Glyphs;
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tui::tests::Student;
use crate::tutor::{Answers, bank};
use ratatui::style::Color;

fn opening(id: &str) -> Student {
    Student::opening(Some(id), Glyphs::Unicode)
}

/// Pastes the model answers to so many parts, and turns to the next.
fn after_parts(id: &str, parts: usize) -> Student {
    let exercise = bank::find(id).unwrap();
    let models = exercise.model_answers(&Limits::default()).unwrap();
    let mut student = opening(id);
    for question in &exercise.questions[..parts] {
        student = student.pasting(&models[&question.id]).keys("⇟");
    }
    student
}

/// What stands in the focused frame, without its spaces.
fn in_focus(screen: &str) -> String {
    let insides = screen.lines().filter_map(|line| line.split('║').nth(1));
    insides.flat_map(str::split_whitespace).collect()
}

fn lit_at_80_by_24(student: &Student) -> String {
    let cells = student.cells(80, 24).content;
    let lit = cells.iter().filter(|cell| cell.bg == Color::LightYellow);
    lit.map(|cell| cell.symbol()).collect()
}

#[test]
fn every_prompt_of_the_bank_is_whole_at_80_by_24_beside_every_hint() {
    for exercise in bank::exercises() {
        let mut student = opening(&exercise.id);
        for part in 0..exercise.questions.len() {
            let limits = Limits::default();
            let task = exercise.task(part, &Answers::new(), Conventions::default(), &limits);
            let prompt: String = task.unwrap().prompt.split_whitespace().collect();
            for keys in ["", "^t^t"] {
                student = student.keys(keys);
                let screen = student.sees(80, 24);
                assert!(in_focus(&screen).contains(&prompt), "{screen}");
            }
            student = student.keys("⇟");
        }
    }
}

#[test]
fn a_table_is_filled_beside_the_productions_and_the_own_state_of_its_row() {
    let student = after_parts("brackets-lr0", 1);
    let screen = student.sees(80, 24);
    for wanted in ["0 S' → S", "2 S → x", "Your answer to a", "S' → • S"] {
        assert!(screen.contains(wanted), "{wanted}\n{screen}");
    }
    assert_eq!(lit_at_80_by_24(&student), "0");
}

#[test]
fn a_given_automaton_is_seen_as_a_diagram_and_as_a_table() {
    let screen = opening("E1").sees(140, 40);
    assert!(screen.contains("( s )"), "{screen}");
    assert!(screen.contains("Given: diagram"), "{screen}");
}

#[test]
fn looking_reaches_every_pane_and_comes_back_to_the_answer() {
    let mut student = after_parts("brackets-lr0", 2);
    for title in [
        "Given",
        "Your answer to b",
        "Your answer to a",
        "How to answer",
        "c  ",
    ] {
        student = student.keys("^g");
        let screen = student.sees(80, 24);
        assert!(screen.contains(&format!("╔ {title}")), "{title}\n{screen}");
    }
}

#[test]
fn the_first_guide_goes_with_the_first_mark() {
    let student = opening("brackets-lr0").keys("⇟").reading("How to answer");
    let screen = student.keys("⇞^r⇟").sees(80, 24);
    assert!(!screen.contains("How to answer"), "{screen}");
}

#[test]
fn two_long_exercises_are_worked_from_first_part_to_last() {
    for id in ["L4", "E1"] {
        let exercise = bank::find(id).unwrap();
        let models = exercise.model_answers(&Limits::default()).unwrap();
        let mut student = opening(id);
        for question in &exercise.questions {
            student = student.pasting(&models[&question.id]).keys("^r");
            let screen = student.sees(80, 24);
            assert!(screen.contains("✓ Right"), "{screen}");
            student = student.keys("⇟");
        }
    }
}
