use super::ParseWidget;
use crate::figure::Glyphs;
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tui::answers::Widget;
use crate::tui::tests::Student;
use crate::tutor::blanks::Blank;
use crate::tutor::{Answers, bank};
use crossterm::event::KeyCode;

fn widget(id: &str, part: usize, answers: &Answers) -> ParseWidget {
    let mut exercises = bank::exercises();
    let exercise = exercises.find(|exercise| exercise.id == id).unwrap();
    let task = exercise.task(part, answers, Conventions::default(), &Limits::default());
    let Blank::Parse(blank) = task.unwrap().blank else {
        panic!("this is no parse");
    };
    ParseWidget::new(blank)
}

fn brackets() -> ParseWidget {
    widget("brackets-lr0", 2, &Answers::default())
}

fn press(widget: &mut ParseWidget, keys: &str) {
    for sign in keys.chars() {
        let code = match sign {
            '\n' => KeyCode::Enter,
            '↑' => KeyCode::Up,
            '←' => KeyCode::Left,
            '⇥' => KeyCode::End,
            '⌫' => KeyCode::Backspace,
            '⌦' => KeyCode::Delete,
            _ => KeyCode::Char(sign),
        };
        widget.press(code.into());
    }
}

fn text_after(keys: &str) -> String {
    let mut widget = brackets();
    press(&mut widget, keys);
    widget.rest();
    widget.text()
}

fn subject(widget: &ParseWidget) -> String {
    let subject = widget.subject();
    format!("{} {}", subject.state.unwrap(), subject.symbol.unwrap())
}

#[test]
fn every_way_of_mending_ends_in_the_same_parse() {
    let wanted = text_after("s2\ns2\ns3\nr2\n4\ns5\n");
    assert_eq!(wanted.lines().count(), 5);
    for keys in [
        "s2\ns2\ns3\nr2\n4\ns5",
        "s2\ns2\ns3\nr1\n⌫r2\n4\nacc\n⌫s5\n",
        "s2\ns9\ns3\nr2\n4\ns5\n↑↑↑↑s2\n",
        "s2\ns2\ns3\nr2\n9\ns5\n←←4\n",
        "s2\ns2\ns3\nr1\n4\ns5\n↑↑r2\n\n",
        "s2\ns2\ns3\nr1\n4\ns5\n↑↑r2",
        "s2\ns2\ns3\ns5\n↑+r2\n4\n",
        "s2\ns2\ns2\ns3\nr2\n4\n↑↑↑⌦⇥s5\n",
        "s2\ns2\ns3\nr2\ns5\n⌫⌫4\ns5\n",
    ] {
        assert_eq!(text_after(keys), wanted, "{keys:?}");
    }
}

#[test]
fn the_subject_is_the_cell_that_the_student_needs_next() {
    let mut lr = brackets();
    assert_eq!(subject(&lr), "0 (");
    press(&mut lr, "s2\ns7\ns3\n");
    assert_eq!(subject(&lr), "3 )");
    press(&mut lr, "r2\n");
    assert_eq!(subject(&lr), "7 S");
    press(&mut lr, "4\n↑↑");
    assert_eq!(subject(&lr), "7 x");

    let mut predictive = widget("first-ll1", 1, &Answers::default());
    press(&mut predictive, "1\nm\n");
    assert_eq!(subject(&predictive), "S c");
}

#[test]
fn the_initial_state_is_that_of_the_own_table_and_can_be_renamed() {
    let table = "\
  | (  | )  | x  | $   | S
1 | s3 |    | s4 |     | 2
2 |    |    |    | acc |
3 | s3 |    | s4 |     | 5
4 | r2 | r2 | r2 | r2  |
5 |    | s6 |    |     |
6 | r1 | r1 | r1 | r1  |";
    let mut answers = Answers::default();
    answers.insert("b".to_owned(), table.to_owned());
    let mut widget = widget("brackets-lr0", 2, &answers);
    assert_eq!(subject(&widget), "1 (");
    assert_eq!(widget.text(), "");

    press(&mut widget, "↑A\n");
    let mut reopened = brackets();
    assert!(reopened.load(&widget.text()));
    press(&mut reopened, "sB\n");
    assert_eq!(reopened.text(), "A | ( ( x ) ) $ | sB\n");
}

#[test]
fn an_lr_parse_is_driven() {
    Student::opening(Some("brackets-lr0"), Glyphs::Unicode)
        .keys("⇟⇟s2\ns2\ns3\nr2\n4\ns5\nr1\n")
        .snapshot("driven_lr_parse");
}

#[test]
fn a_predictive_parse_is_driven() {
    Student::opening(Some("first-ll1"), Glyphs::Unicode)
        .keys("⇟1\nm\n2\nm\n3")
        .snapshot("driven_predictive_parse");
}
