//! Until a paper is handed in, nothing on a screen or a sheet comes from a key.

use super::exams::opening;
use crate::lesson::Conventions;
use crate::lesson::export::Target;
use crate::theory::limits::Limits;
use crate::tutor::generate::paper;
use crate::tutor::kinds::{KINDS, Kind, Parameter};
use crate::tutor::sheet::{self, Printed};
use crate::tutor::{Answers, Exercise, bank};

/// The part as it opens, the keys of help, the commands, the gaps, and the given data.
const PRYING: [&str; 5] = ["", "^t^t^t^r^b", "^l", "⎋^d", "^g"];

fn read(text: &str) -> Option<Exercise> {
    Exercise::read("e", text, &Limits::default()).ok()
}

fn timed(text: &str) -> String {
    format!("minutes = 90\n{text}")
}

/// Every screen of a student who gives these answers. The top line is left out, since it has the clock.
fn screens(exercise: &Exercise, answers: &Answers, prying: &[&str]) -> String {
    let mut student = opening(&exercise.source);
    let mut seen = String::new();
    for question in &exercise.questions {
        if let Some(answer) = answers.get(&question.id) {
            student = student.pasting(answer);
        }
        for keys in prying {
            student = student.keys(keys);
            seen.extend(student.sees(120, 36).split_inclusive('\n').skip(1));
        }
        // From another pane, the first Esc only goes back to the answer.
        if prying.ends_with(&["^g"]) {
            student = student.keys("⎋");
        }
        student = student.keys("⇟");
    }
    seen
}

fn sheets(exercise: &Exercise, printed: Printed) -> String {
    let mut bytes = Vec::new();
    for target in [Target::Text, Target::Markdown, Target::Latex] {
        let mut page = target.page(&mut bytes).unwrap();
        sheet::write(exercise, page.as_mut(), printed, &Limits::default()).unwrap();
    }
    String::from_utf8(bytes).unwrap()
}

/// Without its layout, and with one way to write an arrow, a dot and ε.
fn squeezed(text: &str) -> String {
    let text = text
        .replace("->", "→")
        .replace("eps", "ε")
        .replace(" .", "•");
    let is_kept = |sign: &char| sign.is_alphanumeric() || "→•{}()*$".contains(*sign);
    text.chars().filter(is_kept).collect()
}

/// Its lines, squeezed. A line of a grammar gives each of its productions, as a screen shows them.
fn pieces(text: &str) -> Vec<String> {
    let mut pieces = Vec::new();
    for line in text.lines() {
        match line.split_once(" → ") {
            Some((head, bodies)) => pieces.extend(
                bodies
                    .split(" | ")
                    .map(|body| squeezed(&format!("{head}→{body}"))),
            ),
            None => pieces.push(squeezed(line)),
        }
    }
    pieces
}

/// The parts whose keys stand in a text, and not in what the student was given or wrote.
fn leaks(seen: &str, exercise: &Exercise, answers: &Answers) -> Vec<String> {
    const SHORTEST_TELLING: usize = 12;
    let limits = Limits::default();
    let mut known = pieces(&exercise.source).concat();
    known.extend(answers.values().flat_map(|answer| pieces(answer)));
    let seen = squeezed(seen);
    let mut leaked = Vec::new();
    for (part, question) in exercise.questions.iter().enumerate() {
        let task = exercise
            .task(part, &Answers::new(), Conventions::default(), &limits)
            .unwrap();
        let mut key = pieces(&task.model);
        key.retain(|piece| !known.contains(piece));
        // The key to a choice has to stand among its options.
        let is_telling =
            task.options.is_empty() && key.concat().chars().count() >= SHORTEST_TELLING;
        if is_telling && key.iter().all(|piece| seen.contains(piece)) {
            leaked.push(question.id.clone());
        }
    }
    leaked
}

fn assert_keeps_its_keys(paper: &Exercise) {
    let blank = Answers::new();
    let mut half = paper.model_answers(&Limits::default()).unwrap();
    for question in paper.questions.iter().skip(1).step_by(2) {
        half.remove(&question.id);
    }
    let on_sheets = leaks(&sheets(paper, Printed::Questions), paper, &blank);
    assert!(on_sheets.is_empty(), "{on_sheets:?}\n{}", paper.source);
    for answers in [blank, half] {
        let on_screens = leaks(&screens(paper, &answers, &["^t^b"]), paper, &answers);
        assert!(on_screens.is_empty(), "{on_screens:?}\n{}", paper.source);
    }
}

#[test]
fn no_generated_paper_shows_a_key() {
    for (seed, topic) in paper::topics().enumerate() {
        let drawn = paper::paper(
            &[topic.to_owned()],
            1 + seed % 2,
            seed as u64,
            &Limits::default(),
        );
        assert_keeps_its_keys(&drawn.unwrap().unwrap());
    }
}

#[test]
fn no_built_in_paper_shows_a_key() {
    let papers = bank::topics().iter().find(|topic| topic.id == "papers");
    for paper in &papers.unwrap().exercises {
        assert_keeps_its_keys(&read(&timed(&paper.source)).unwrap());
    }
}

#[test]
fn a_key_that_is_shown_is_found() {
    // Outside an exam, a part shows the model answer that it builds on.
    let practice = bank::find("E1").unwrap();
    let blank = Answers::new();
    assert!(!leaks(&screens(practice, &blank, &[""]), practice, &blank).is_empty());
    assert!(!leaks(&sheets(practice, Printed::Solutions), practice, &blank).is_empty());
}

/// A design with a hidden key, in two versions that differ only in that key.
struct Twins {
    ask: &'static str,
    input: &'static str,
    keys: [&'static str; 2],
    path: &'static str,
}

const TWINS: [Twins; 4] = [
    Twins {
        ask: "grammar",
        input: "grammar",
        keys: ["S -> a S | b", "T -> a U | b b\nU -> b | a T | eps"],
        path: "a",
    },
    Twins {
        ask: "grammar",
        input: "grammar",
        keys: [
            "%left a\nS -> S a S | a b",
            "%right a b\nS -> S a S | S b S | a b",
        ],
        path: "S a S",
    },
    Twins {
        ask: "dfa",
        input: "automaton",
        keys: ["a b\n->p q p\n*q q q", "a b\n->u v -\nv - w\n*w w u"],
        path: "",
    },
    Twins {
        ask: "regex",
        input: "regex",
        keys: ["a*b", "(ab|b)*a"],
        path: "",
    },
];

impl Twins {
    /// The design, and then a part of this kind on its result. None if that cannot be set on both.
    fn followed_by(&self, kind: &Kind, heading: &str) -> Option<[Exercise; 2]> {
        let mut chained = format!("id = 'b'\nask = '{}'\nof = 'a'\n", kind.ask);
        if kind.inputs > 1 {
            chained += "against = 'a'\n";
        }
        for (parameter, value) in [(Parameter::Word, "ab"), (Parameter::Path, self.path)] {
            if kind.parameters.contains(&parameter) {
                chained += &format!("{} = '{value}'\n", parameter.key());
            }
        }
        let Self { ask, input, .. } = self;
        let [first, second] = self.keys.map(|key| {
            let design = format!("id = 'a'\nask = '{ask}'\nhidden = true\n{input} = '''{key}'''");
            read(&format!(
                "format = 1\n{heading}\n[[question]]\n{design}\n[[question]]\n{chained}"
            ))
        });
        Some([first?, second?])
    }
}

#[test]
fn nothing_changes_when_only_the_key_does() {
    // It can be read against one version of some keys, and not against the other.
    let answers = Answers::from([("b".to_owned(), "S = {a}".to_owned())]);
    let mut left_out = Vec::new();
    for kind in KINDS {
        let mut all = TWINS.iter();
        let Some(papers) = all.find_map(|twins| twins.followed_by(kind, "minutes = 90")) else {
            left_out.push(kind.ask);
            continue;
        };
        let [first, second] = papers
            .map(|paper| screens(&paper, &answers, &PRYING) + &sheets(&paper, Printed::Questions));
        for (first, second) in first.lines().zip(second.lines()) {
            assert_eq!(first, second, "{}", kind.ask);
        }
    }
    assert!(left_out.len() <= 8, "{left_out:?}");
}

#[test]
fn outside_an_exam_the_key_does_change_the_screen() {
    let kind = Kind::named("first").unwrap();
    let exercises = TWINS[0].followed_by(kind, "").unwrap();
    let [first, second] = exercises.map(|exercise| screens(&exercise, &Answers::new(), &[""]));
    assert_ne!(first, second);
}
