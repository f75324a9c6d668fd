use crate::figure::{Glyphs, terminal};
use crate::lesson::tests::course::CourseExample;
use crate::lesson::{Detail, Lesson, methods};

fn lesson(text: &'static str) -> Lesson {
    let example = CourseExample {
        method: &methods::EXPAND_EBNF,
        inputs: vec![text],
        word: None,
    };
    example.lesson()
}

fn panel(lesson: &Lesson, chapter: usize, done: usize) -> Vec<String> {
    let panels = lesson.chapters[chapter].panels(done);
    let lines = terminal::lines(&panels[0].figure, Glyphs::Unicode, 200);
    lines.map(|line| line.to_string()).collect()
}

#[test]
fn the_operators_are_replaced_from_the_inside_out() {
    let lesson = lesson("E -> T { ('+' | '-') T }\nT -> n");
    let written = ["E → T { ( '+' | '-' ) T }", "T → n"];
    assert_eq!(panel(&lesson, 0, 0), written);
    assert_eq!(panel(&lesson, 1, 0), written);
    assert_eq!(
        panel(&lesson, 1, 1),
        ["E → T { E_choice T }", "E_choice → '+' | '-'", "T → n"]
    );
    assert_eq!(
        panel(&lesson, 1, 2),
        [
            "E → T E_rep",
            "E_choice → '+' | '-'",
            "E_rep → E_choice T E_rep | ε",
            "T → n"
        ]
    );
    assert_eq!(
        lesson.chapters[1].step(1).sentence.to_string(),
        "In the rule for E, { E_choice T } means zero or more times. It becomes E_rep, with E_rep → E_choice T E_rep | ε."
    );
    let json = lesson.json(Detail::Figures);
    assert_eq!(json["operators"], 2);
    assert_eq!(json["result"]["productions"].as_array().unwrap().len(), 6);
}

#[test]
fn a_shared_nonterminal_is_made_once() {
    let lesson = lesson("s ::= 'x'* 'y' 'x'+");
    assert_eq!(
        panel(&lesson, 1, 3),
        ["s → x_list y x x_list", "x_list → x x_list | ε"]
    );
    let second = lesson.chapters[1].step(1).sentence.to_string();
    assert!(second.ends_with("x x_list, which needs no new production."));
}

#[test]
fn a_plain_grammar_has_nothing_to_expand() {
    let lesson = lesson("S -> ( S ) S | eps");
    assert_eq!(lesson.chapters.len(), 1);
    assert!(lesson.verdict[0].to_string().contains("nothing to expand"));
    assert_eq!(lesson.json(Detail::Figures)["operators"], 0);
}
