use super::*;
use crate::figure::{Room, terminal};
use crate::theory::limits::Limits;
use crate::tutor::tests::exercise;

const WIDE: Room = Room {
    width: 70,
    height: 60,
};

fn exhibits(
    exercise: &Exercise,
    part: usize,
    written: &[&str],
    is_being_sat: bool,
) -> Vec<Exhibit> {
    let mut answers = Answers::new();
    for (index, answer) in written.iter().enumerate() {
        answers.insert(index.to_string(), (*answer).to_owned());
    }
    let conventions = Conventions::default();
    let task = exercise.task_or_model(part, &answers, conventions, &Limits::default());
    let desk = Desk {
        exercise,
        part,
        task: Some(&task.unwrap()),
        answers: &answers,
        conventions,
        glyphs: Glyphs::Unicode,
        is_being_sat,
    };
    desk.exhibits()
}

fn printed(exhibits: &[Exhibit], room: Room) -> String {
    let mut text = String::new();
    for exhibit in exhibits {
        text += &format!("{}\n", exhibit.title);
        let panel = exhibit.panel(room, Glyphs::Unicode);
        for line in terminal::lines(&panel.figure, Glyphs::Unicode, room.width) {
            text += &format!("{line}\n");
        }
    }
    text
}

#[test]
fn only_an_lr_question_shows_production_zero() {
    let questions = [r#"ask = "first""#, r#"ask = "lr-automaton""#];
    let brackets = exercise(r#"grammar = "S -> ( S ) | x""#, &questions);
    let sets = printed(&exhibits(&brackets, 0, &[], false), WIDE);
    assert!(sets.starts_with("Given\n1 S → ( S )\n2 S → x\n"), "{sets}");
    let states = printed(&exhibits(&brackets, 1, &[], false), WIDE);
    assert!(states.starts_with("Given\n0 S' → S\n1 S"), "{states}");
}

#[test]
fn productions_stand_side_by_side_where_rows_are_scarce() {
    let letters = exercise(r#"grammar = "S -> a | b | c""#, &[r#"ask = "first""#]);
    let low = Room { height: 2, ..WIDE };
    let seen = printed(&exhibits(&letters, 0, &[], false), low);
    assert!(seen.contains("1 S → a   3 S → c\n2 S → b\n"), "{seen}");
}

#[test]
fn an_exam_shows_what_the_student_wrote_and_never_the_model_answer() {
    let questions = [
        r#"ask = "cnf""#,
        r#"ask = "cyk-table", of = "0", word = "ab""#,
    ];
    let paper = exercise(r#"grammar = "S -> a S b | a b""#, &questions);
    for written in ["", "S -> b", "no idea"] {
        let practice = printed(&exhibits(&paper, 1, &[written], false), WIDE);
        assert!(practice.contains("Model answer to 0\n1 "), "{practice}");

        let mut wanted = "Given\nUse the result of part 0.\n".to_owned();
        if !written.is_empty() {
            wanted += &format!("Your answer to 0\n{written}\n");
        }
        assert_eq!(
            printed(&exhibits(&paper, 1, &[written], true), WIDE),
            wanted
        );
    }
}

#[test]
fn a_parse_follows_only_the_table_of_its_own_method() {
    let questions = [
        r#"ask = "lr-table", method = "slr""#,
        r#"ask = "lr-table", method = "lr0""#,
        r#"ask = "lr-trace", method = "slr", word = "x""#,
    ];
    let parse = exercise(r#"grammar = "S -> x""#, &questions);
    let table = "\tx\t$\tS\n0\ts7\t\t1\n1\t\tacc\t\n7\t\tr1\t";
    let seen = exhibits(&parse, 2, &[table, table], false);
    assert_eq!(seen[1].title, "Your answer to 0");
    assert!(seen[2].facts_about(Some("7"), Some("$")).is_empty());

    let facts = seen[1].facts_about(Some("7"), Some("$"));
    let panel = seen[1].panel(WIDE, Glyphs::Unicode);
    let spans = terminal::lines(&panel.figure, Glyphs::Unicode, 70).flat_map(|line| line.0);
    let lit = spans.filter(|span| span.link.as_ref() == Some(&facts[0]));
    assert_eq!(lit.map(String::from).collect::<String>(), "r1");
}
