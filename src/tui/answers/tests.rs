//! What holds for every widget.

use super::{Field, Marking, widget_for};
use crate::figure::Glyphs;
use crate::lesson::tests::course::course_examples;
use crate::lesson::{Conventions, Expected};
use crate::notation::answers;
use crate::notation::signs::{braced, spelt};
use crate::theory::limits::Limits;
use crate::tui::keys::Command;
use crate::tui::paint::{Look, Painter};
use crate::tui::screen::Input;
use crate::tui::tests::Student;
use crate::tutor::Offered;
use crate::tutor::blanks::Blank;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::KINDS;
use crate::tutor::quiz;
use crate::tutor::{Exercise, Task, Verdict, bank};
use crossterm::event::KeyCode;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

/// Each part, set on the model answers of those before it, with its name.
fn tasks(exercise: &Exercise) -> Vec<(String, Task)> {
    let limits = Limits::default();
    let answers = exercise.model_answers(&limits).unwrap();
    let mut tasks = Vec::new();
    for (index, question) in exercise.questions.iter().enumerate() {
        let task = exercise.task(index, &answers, Conventions::default(), &limits);
        let name = format!("{} {} ({})", exercise.id, question.id, question.kind.ask);
        tasks.push((name, task.unwrap()));
    }
    tasks
}

fn hold_the_model_answers(exercise: &Exercise) {
    for (name, task) in tasks(exercise) {
        let Some(mut widget) = widget_for(&task.blank) else {
            continue;
        };
        assert_eq!(widget.text(), "", "{name}");
        assert!(widget.load(&task.model), "{name}\n{}", task.model);
        let text = widget.text();
        let marked = task.mark(&text, &Limits::default()).unwrap();
        assert_eq!(
            marked.verdict,
            Verdict::Right,
            "{name}\n{text}\n{:?}",
            marked.feedback
        );
    }
}

#[test]
fn a_built_in_model_answer_comes_out_of_its_widget_with_full_marks() {
    for exercise in bank::exercises() {
        hold_the_model_answers(exercise);
    }
}

#[test]
fn a_generated_model_answer_comes_out_of_its_widget_with_full_marks() {
    for &kind in KINDS {
        for level in 1..=3 {
            let exercise = Drill::new(kind, level).exercise(0, &Limits::default());
            hold_the_model_answers(&exercise.unwrap().unwrap());
        }
    }
}

fn draw(field: &Field, width: u16, height: u16) {
    let area = Rect::new(0, 0, width, height);
    let mut buffer = Buffer::empty(area);
    let look = Look {
        glyphs: Glyphs::Ascii,
        colour: false,
    };
    let mut painter = Painter {
        buffer: &mut buffer,
        look,
        cursor: None,
    };
    field.draw(area, &mut painter, true, Marking::default());
    assert!(buffer.content.iter().all(|cell| cell.symbol().is_ascii()));
}

/// Whatever is pressed, the answer can be saved and reopened, and undone to the last key.
#[test]
fn no_keys_make_an_answer_that_its_widget_cannot_reopen() {
    use KeyCode::*;
    let mut keys = vec![
        Enter, Enter, Enter, Tab, Tab, BackTab, Left, Right, Up, Down, Home, End, Backspace, Delete,
    ];
    keys.extend("0011223 absrmnSA$*>,".chars().map(Char));
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut below = |bound: usize| random.next_u32() as usize % bound;

    let mut kinds_tried = Vec::new();
    for exercise in bank::exercises() {
        if exercise
            .questions
            .iter()
            .all(|question| kinds_tried.contains(&question.kind))
        {
            continue;
        }
        kinds_tried.extend(exercise.questions.iter().map(|question| question.kind));
        for (name, task) in tasks(exercise) {
            for opening in ["", &task.model] {
                let mut field = Field::new(task.blank.clone(), opening);
                if field.is_text() {
                    continue;
                }
                for _ in 0..40 {
                    field.input(Input::Key(keys[below(keys.len())].into()));
                    draw(&field, below(120) as u16, below(30) as u16);
                    let mut reopened = widget_for(&task.blank).unwrap();
                    assert!(reopened.load(field.text()), "{name}\n{}", field.text());
                    assert!(
                        field.text() == opening || reopened.text() == field.text(),
                        "{name}\n{}",
                        field.text()
                    );
                }
                for _ in 0..40 {
                    field.act(Command::Undo).unwrap();
                }
                assert_eq!(field.text(), opening, "{name}");
            }
        }
    }
}

#[test]
fn a_text_answer_wraps_and_shows_how_it_is_read() {
    Student::opening(Some("design-brackets"), Glyphs::Unicode)
        .keys("S -> (S)S | SS | (S) | ()S | S() | (()) | ((S)) | (SS) | eps")
        .snapshot("answer_as_read")
        .keys("\nS -> x")
        .reading("cannot be read yet: line 2")
        .keys("^z^z^z^z^z^z^z")
        .reading("Its first words");
}

#[test]
fn switching_to_text_and_back_loses_nothing() {
    let blank = Blank::Choice(vec![Offered::plain("yes"), Offered::plain("no")]);
    let mut field = Field::new(blank.clone(), "no");
    assert!(!field.is_text());
    field.act(Command::AsText).unwrap();
    field.input(Input::Paste(", I think".to_owned()));
    assert!(field.act(Command::AsForm).is_err());
    assert_eq!((field.is_text(), field.text()), (true, "no, I think"));
    assert!(Field::new(blank, field.text()).is_text());

    field.act(Command::Undo).unwrap();
    field.act(Command::AsForm).unwrap();
    assert_eq!((field.is_text(), field.text()), (false, "no"));
    field.act(Command::Redo).unwrap();
    assert_eq!((field.is_text(), field.text()), (true, "no, I think"));
}

/// A right answer to a step that has a widget, as a student might write it.
fn right_answer(expected: &Expected) -> String {
    let mut lines = Vec::new();
    match expected {
        Expected::YesNo(truth) => lines.push(if *truth { "yes" } else { "no" }.to_owned()),
        Expected::Set { members, .. } => lines.push(braced(members)),
        Expected::Named(_, inner) => lines.push(right_answer(inner)),
        Expected::Groups { groups, .. } => lines.push(groups.iter().map(braced).collect()),
        Expected::Items {
            grammar,
            items,
            lookaheads,
        } => {
            for (item, terminals) in items {
                lines.push(answers::items::print(
                    grammar,
                    *item,
                    lookaheads.then_some(terminals),
                ));
            }
        }
        Expected::Productions { productions, .. } => {
            for symbols in productions {
                lines.push(format!("{} → {}", symbols[0], spelt(&symbols[1..])));
            }
        }
        _ => panic!("this step has a widget and no test"),
    }
    lines.join("\n")
}

#[test]
fn the_right_answer_to_any_step_comes_out_of_its_widget_right() {
    let mut tried = 0;
    for example in course_examples() {
        for chapter in &example.lesson().chapters {
            for quiz in (0..chapter.len()).flat_map(|step| chapter.step(step).quizzes) {
                let Some(mut widget) = widget_for(&quiz::blank(&quiz.expected)) else {
                    continue;
                };
                let answer = right_answer(&quiz.expected);
                let place = format!("{}: {}\n{answer}", example.method.name, quiz.question);
                assert!(widget.load(&answer), "{place}");
                let marked =
                    quiz::mark(&quiz.expected, &widget.text(), &Limits::default()).unwrap();
                assert_eq!(marked.verdict, Verdict::Right, "{place}\n{}", widget.text());
                tried += 1;
            }
        }
    }
    assert!(tried > 100, "{tried}");
}
