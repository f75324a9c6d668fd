use super::*;
use crate::lesson::Conventions;
use crate::notation::{self, Source, jflap};
use crate::theory::limits::Limits;
use crate::tutor::tests::exercise;
use crate::tutor::{Exercise, Verdict, bank};
use std::path::Path;

const ENDS_WITH_B: &str = "start: p\naccept: q\np -a-> p\np -b-> q\nq -a-> p\nq -b-> q";

fn design(ask: &str) -> Exercise {
    exercise(r#"regex = "(a|b)*b""#, &[&format!("ask = \"{ask}\"")])
}

fn mark<'a>(exercise: &'a Exercise, name: &str, text: &str) -> QuestionMark<'a> {
    let source = Source::typed(name, text);
    let mut marks = Marking::of_all(exercise).mark_file(Path::new(name), &source);
    marks.questions.remove(0)
}

fn in_jflap(text: &str) -> String {
    jflap::write(&notation::read(text).unwrap().document).unwrap()
}

#[test]
fn a_jflap_file_is_marked_as_the_same_thing_typed() {
    let dfa = design("dfa");
    let regex = design("regex");
    let grammar = exercise(r#"grammar = "S -> aSb | ab""#, &[r#"ask = "grammar""#]);
    let slip = ENDS_WITH_B.replace("q -a-> p", "q -a-> q");
    let cases = [
        (&dfa, ENDS_WITH_B, Verdict::Right),
        (&dfa, &slip, Verdict::Wrong),
        (&regex, "(a*b)*a*b", Verdict::Right),
        (&regex, "(a|b)*a", Verdict::Wrong),
        (&grammar, "S -> a T\nT -> S b | b", Verdict::Right),
        (&grammar, "S -> a S b | a b | b", Verdict::Wrong),
    ];
    for (exercise, answer, verdict) in cases {
        let typed = mark(exercise, "x.txt", answer);
        let drawn = mark(exercise, "x.jff", &in_jflap(answer));
        assert_eq!(drawn.verdict, verdict, "{answer}");
        assert_eq!(
            (drawn.score, drawn.word, drawn.feedback),
            (typed.score, typed.word, typed.feedback)
        );
    }
}

#[test]
fn the_names_of_states_and_the_size_of_the_layout_do_not_matter() {
    let dfa = design("dfa");
    let xml = in_jflap(ENDS_WITH_B);
    assert!(xml.contains(r#"name="p""#));
    let layout = format!("<!--{}--></structure>", " ".repeat(70_000));
    for name in ["", "q", "a", "start", "“p”", "p q", "x -&gt; y", "#", "{"] {
        let renamed = xml.replace(r#"name="p""#, &format!("name=\"{name}\""));
        for file in [renamed.replace("</structure>", &layout), renamed] {
            let marked = mark(&dfa, "x.jff", &file);
            assert_eq!(marked.verdict, Verdict::Right, "{name}: {marked:?}");
        }
    }
}

#[test]
fn a_readers_guess_is_told_once() {
    let dfa = exercise(r#"regex = "(a|b)*""#, &[r#"ask = "dfa""#]);
    let xml = in_jflap("start: p\naccept: p\np -a-> p").replace(">a</read>", ">a,b</read>");
    let marked = mark(&dfa, "x.jff", &xml);
    assert_eq!(marked.verdict, Verdict::Right);
    assert_eq!(marked.feedback.len(), 1);
    assert!(marked.feedback[0].contains("`a,b`"));
}

#[test]
fn a_jflap_file_of_the_wrong_kind_is_told_so() {
    let grammar = in_jflap("S -> 0 S | 1");
    let dfa = design("dfa");
    let marked = mark(&dfa, "x.jff", &grammar);
    assert!(marked.feedback[0].contains("holds no finite automaton"));

    let member = exercise(r#"regex = "a*""#, &[r#"ask = "member", word = "a""#]);
    let marked = mark(&member, "x.jff", &grammar);
    assert_eq!(marked.verdict, Verdict::Unreadable);
    assert!(marked.feedback[0].contains("has to be typed"));
}

#[test]
fn the_ending_decides_the_format_and_then_the_content() {
    let exercise = design("dfa");
    let marking = Marking::of_all(&exercise);
    let xml = in_jflap(ENDS_WITH_B);
    let cases = [
        ("x.TOML", "a*b", Format::AnswerFile),
        ("x.jff", "a*b", Format::Jflap),
        ("x.txt", &xml, Format::Jflap),
        ("x.txt", "0 = 'a*b'", Format::AnswerFile),
        ("x.txt", "0 = \"never closed", Format::AnswerFile),
        ("x.txt", "other = \"a*b\"", Format::AnswerFile),
        ("x.txt", "states = 4", Format::Text),
        ("x.txt", "0 = {p, q}", Format::Text),
        ("x", "%%\ns : 'a' ;", Format::OtherProgram),
        ("-", "a*b", Format::AnswerFile),
    ];
    for (name, text, format) in cases {
        let source = Source::typed(name, text);
        assert_eq!(
            marking.format_of(Path::new(name), &source),
            format,
            "{text}"
        );
    }
}

/// Each student leaves out the last line of one answer, on which later parts may build.
#[test]
fn sharing_the_keys_changes_no_mark() {
    let limits = Limits::default();
    let with_parts = bank::exercises().filter(|exercise| exercise.questions.len() > 1);
    for exercise in with_parts.step_by(6) {
        let marking = Marking::of_all(exercise);
        let model = exercise.model_answers(&limits).unwrap();
        for question in exercise.questions.iter().take(2) {
            let mut answers = model.clone();
            let cut = model[&question.id].trim_end().rsplit_once('\n');
            answers.insert(question.id.clone(), cut.unwrap_or_default().0.to_owned());

            let alone = exercise.mark(&answers, Conventions::default(), &limits);
            let shared = marking.mark(&answers).unwrap();
            for (alone, shared) in alone.unwrap().iter().zip(&shared.questions) {
                assert_eq!(alone.score(), shared.score, "{}", exercise.id);
                assert_eq!(alone.feedback, shared.feedback, "{}", exercise.id);
            }
        }
    }
}
