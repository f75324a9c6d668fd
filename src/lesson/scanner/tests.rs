use crate::figure::{Glyphs, terminal};
use crate::lesson::tests::walk;
use crate::lesson::{Chapter, Detail, Expected, Lesson, Method, Request, methods};
use crate::notation::{Document, Fault, read};
use serde_json::json;

const NUMBERS: &str =
    "token INT = [0-9]+\ntoken REAL = [0-9]+ '.' [0-9]+\ntoken RANGE = '..'\nskip = [ \\n]+";
const SUMS: &str = "E -> T + E | T\nT -> id | num";
const SUM_TOKENS: &str = "token ID = [a-z]+\ntoken NUM = [0-9]+\ntoken OP = [-+]\nskip = ' '+";

fn scanned(rules: &str, text: &str) -> Lesson {
    let mut request = Request::of(read(rules).unwrap().document);
    request.take_word(text).unwrap();
    methods::SCAN.teach(&request).unwrap()
}

fn with_scanner(grammar: &str, rules: &str, text: &str) -> Result<Request, Fault> {
    let Document::Scanner(scanner) = read(rules).unwrap().document else {
        panic!("{rules}");
    };
    let mut request = Request::of(read(grammar).unwrap().document);
    request.scanner = Some(scanner);
    request.take_word(text)?;
    Ok(request)
}

fn scan_of(lesson: &Lesson) -> &dyn Chapter {
    lesson.chapters[lesson.opening_of_the_word().unwrap()].as_ref()
}

fn tape(chapter: &dyn Chapter, done: usize) -> String {
    let panels = chapter.panels(done);
    let mut drawn = String::new();
    for line in terminal::lines(&panels[0].figure, Glyphs::Unicode, 80) {
        drawn += line.to_string().trim_end();
        drawn += "\n";
    }
    drawn
}

#[test]
fn each_step_is_told_and_drawn() {
    let lesson = scanned(NUMBERS, "1..2\n.5");
    let chapter = scan_of(&lesson);
    let mut told = String::new();
    for index in 0..chapter.len() {
        told += &format!("{}\n", chapter.step(index).sentence);
        told += &tape(chapter, index + 1);
    }
    insta::assert_snapshot!(told);
    walk(&lesson, "numbers");
}

#[test]
fn a_token_names_the_rules_that_it_beat() {
    let lesson = scanned("token IF = if\ntoken ID = [a-z]+", "if");
    let sentence = scan_of(&lesson).step(2).sentence;
    let token = sentence.0.iter().find(|span| span.text == "IF").unwrap();
    let reason = lesson.why(token.link.as_ref().unwrap()).unwrap();
    assert!(reason[0].to_string().ends_with(
        "IF (rule 1) and ID (rule 2) match \"if\", and IF wins because it comes first."
    ));
}

#[test]
fn each_token_is_asked_for_once_before_it_is_read() {
    let lesson = scanned(NUMBERS, "12.. ?");
    let chapter = scan_of(&lesson);
    let mut answers = Vec::new();
    for index in 0..chapter.len() {
        for quiz in chapter.step(index).quizzes {
            match quiz.expected {
                Expected::Set { members, .. } => answers.push(members.concat()),
                Expected::Number(length) => answers.push(length.to_string()),
                _ => panic!("{}", quiz.question),
            }
        }
    }
    assert_eq!(answers, ["INT", "2", "RANGE", "2", "skip", "1", ""]);
}

#[test]
fn a_scan_that_backs_up_at_every_token_has_linearly_many_steps() {
    let length = 5_000;
    let lesson = scanned("token AB = a*b\ntoken A = a", &("a".repeat(length) + "?"));
    let chapter = scan_of(&lesson);
    assert!((length..length + 20_001).contains(&chapter.len()));
    for done in [1, 4_000, length + 1, length + 2, chapter.len() - 1] {
        let widest = tape(chapter, done)
            .lines()
            .map(|line| line.chars().count())
            .max();
        assert!(widest < Some(80), "{}", tape(chapter, done));
    }
    let last_token = chapter.step(chapter.len() - 2).sentence.to_string();
    assert_eq!(
        last_token,
        "The longest match is \"a\", which gives the token A."
    );
    assert_eq!(lesson.json(Detail::Summary)["stuck_at"], length);
}

#[test]
fn a_token_is_the_terminal_of_its_name_or_else_of_its_text() {
    let request = with_scanner(SUMS, SUM_TOKENS, "eps + 42").unwrap();
    assert_eq!(request.word.unwrap(), ["id", "+", "num"]);
    assert_eq!(request.lexemes, ["eps", "+", "42"]);

    let request = with_scanner("%token ID id\nS -> ID id", SUM_TOKENS, "id").unwrap();
    assert_eq!(request.word.unwrap(), ["ID"]);
}

#[test]
fn a_text_that_gives_no_word_has_its_place() {
    let foreign = with_scanner(SUMS, SUM_TOKENS, "x - 1").unwrap_err();
    assert_eq!(foreign.span, 2..3);
    assert!(foreign.message.contains("`OP`"), "{}", foreign.message);

    let rules = "token ID = [a-zé]+";
    assert_eq!(with_scanner(SUMS, rules, "éé?").unwrap_err().span, 4..5);
}

#[test]
fn every_parsing_method_scans_before_it_parses() {
    let request = with_scanner(SUMS, SUM_TOKENS, "x + 42").unwrap();
    for name in ["derive", "cyk", "top-down", "ll1", "slr", "lalr", "lr1"] {
        let lesson = Method::named(name).unwrap().teach(&request).unwrap();
        let scan = lesson.opening_of_the_word().unwrap();
        assert!(scan + 1 < lesson.main_chapters(), "{name}");
        let json = lesson.json(Detail::Summary);
        assert_eq!(json["tokens"][2], json!({"name": "NUM", "text": "42"}));
        walk(&lesson, name);
    }
}
