use crate::figure::{Glyphs, terminal};
use crate::lesson::tests::walk;
use crate::lesson::words::SuggestedWords;
use crate::lesson::{Chapter, Detail, Lesson, ParserTable, Request, methods};
use crate::notation::read;
use crate::theory::limits::Limits;
use crate::wording::Link;
use serde_json::json;

const SUMS: &str = "E -> E1 + T { E.v = E1.v + T.v }\nE -> T { E.v = T.v }\n\
    T -> T1 * num { T.v = T1.v * num.lexval }\nT -> num { T.v = num.lexval }";
const DIFFERENCES: &str = "E -> num R { R.i = num.lexval; E.v = R.s }\n\
    R -> - num R1 { R1.i = R.i - num.lexval; R.s = R1.s }\nR -> ε { R.s = R.i }";
const POSTFIX: &str = "E -> T R\nR -> + T { print('+') } R\nR -> ε\nT -> num { print(num.lexval) }";
const CIRCLE: &str = "S -> A { A.i = A.s; S.v = A.s }\nA -> a { A.s = A.i + 1 }";
const TERMS: &str = "E -> E1 + num { E.t = plus(E1.t, num.lexval) }\nE -> num { E.t = num.lexval }";
const LOOSE: &str = "E -> E1 - E2 { E.v = E1.v - E2.v }\nE -> num { E.v = num.lexval }";

fn request(text: &str, word: &str) -> Request {
    let reading = read(text).unwrap();
    let mut request = Request::of(reading.document);
    request.annex = reading.annex;
    request.take_word(word).unwrap();
    request
}

fn lesson(text: &str, word: &str) -> Lesson {
    methods::ATTRIBUTES.teach(&request(text, word)).unwrap()
}

fn filling(lesson: &Lesson) -> &dyn Chapter {
    lesson.chapters[lesson.main_chapters() - 1].as_ref()
}

fn drawn(chapter: &dyn Chapter, done: usize, panel: usize) -> String {
    let panels = chapter.panels(done);
    let lines = terminal::lines(&panels[panel].figure, Glyphs::Unicode, 200);
    let lines: Vec<_> = lines.map(|line| line.to_string()).collect();
    lines.join("\n")
}

#[test]
fn every_kind_of_definition_can_be_walked() {
    for (text, word) in [
        (SUMS, "2 + 3 * 4"),
        (SUMS, "2 + * 4"),
        (SUMS, ""),
        (DIFFERENCES, "8 - 4 - 2"),
        (POSTFIX, "9 + 5"),
        (CIRCLE, "a"),
        (TERMS, "1 + 2 + 3"),
        (LOOSE, "8 - 4 - 2"),
        ("S -> a { S.v = S.v }", "a"),
        ("S -> a S1 { print('a') }\nS -> ε { print('\\n') }", "aa"),
        ("S -> a { S.v = 1 }\nS -> b", "a"),
        ("S -> a | b { print(1) }", "a"),
    ] {
        walk(&lesson(text, word), text);
    }
}

#[test]
fn a_step_has_its_rule_and_its_arithmetic() {
    let lesson = lesson(DIFFERENCES, "2 - 5 - 1");
    assert_eq!(
        filling(&lesson).step(2).sentence.to_string(),
        "R1.i = -4 is inherited, by the rule R1.i = R.i - num.lexval of R → - num R1. \
         With R.i = -3 and num.lexval = 1, -3 - 1 gives -4."
    );
}

#[test]
fn why_leads_from_the_root_back_to_every_numeral() {
    let lesson = lesson(SUMS, "2 + 3 * 4");
    let mut facts: Vec<Link> = lesson.verdict[0].links().cloned().collect();
    let mut from_the_word = Vec::new();
    let mut next = 0;
    while let Some(fact) = facts.get(next) {
        let reason = lesson.why(fact).unwrap().remove(0);
        if let Some((value, _)) = reason.to_string().split_once(" comes from the word") {
            from_the_word.push(value.to_owned());
        }
        for link in reason.links() {
            if !facts.contains(link) {
                facts.push(link.clone());
            }
        }
        next += 1;
    }
    from_the_word.sort();
    assert_eq!(
        from_the_word,
        ["num.lexval = 2", "num.lexval = 3", "num.lexval = 4"]
    );
}

#[test]
fn the_output_grows_with_each_action() {
    let lesson = lesson(POSTFIX, "9 + 15");
    let outputs = [0, 1, 2, 3].map(|done| drawn(filling(&lesson), done, 1));
    assert_eq!(outputs, ["", "9", "915", "915+"]);
}

#[test]
fn a_term_is_drawn_as_a_tree() {
    let lesson = lesson(TERMS, "1 + 2");
    let term = drawn(filling(&lesson), 2, 1);
    let rows: Vec<_> = term.lines().map(str::trim).collect();
    assert_eq!([rows[0], rows[2]], ["plus", "1  2"]);
}

#[test]
fn the_values_stand_on_the_lr_stack() {
    let lesson = lesson(SUMS, "2 + 3 * 4");
    let stack = lesson.chapters.last().unwrap().as_ref();
    let trace = drawn(stack, stack.len(), 0);
    for stack in ["E[2] + T[3] * num[4]", "E[2] + T[12]", "E[14]"] {
        assert!(trace.contains(stack), "{trace}");
    }
}

#[test]
fn each_choice_at_a_conflict_gives_the_value_of_its_tree() {
    let mut request = request(LOOSE, "8 - 4 - 2");
    let unchosen = methods::ATTRIBUTES.teach(&request).unwrap();
    assert_eq!(unchosen.notes.len(), 1);

    let stack = unchosen.chapters.last().unwrap();
    let fork = (0..stack.len()).find_map(|done| stack.fork(done)).unwrap();
    let mut values = Vec::new();
    for option in fork.options {
        request.choices = option.choices;
        let chosen = methods::ATTRIBUTES.teach(&request).unwrap();
        assert!(chosen.notes.is_empty());
        values.push(chosen.json(Detail::Summary)["values"]["v"].clone());
    }
    assert_eq!(values, [json!("6"), json!("2")]);
}

#[test]
fn a_step_deep_in_a_large_tree_is_in_sight() {
    let lesson = lesson(SUMS, &["1"; 2000].join(" + "));
    let tree = drawn(filling(&lesson), 2000, 0);
    assert!(tree.contains("v=1000"), "{tree}");
    assert!(tree.lines().count() < 20, "{tree}");
}

#[test]
fn suggested_words_have_numerals() {
    let request = request(SUMS, "1");
    let definition = request.annex.attributes.as_ref().unwrap();
    let words = SuggestedWords::of(&request.inputs[0], ParserTable::None, &Limits::default());
    let words = words.with_lexemes(request.grammar().unwrap(), definition);
    assert_eq!(words.short[0], ["8"]);
    assert_eq!([&words.short[1][0], &words.short[1][2]], ["8", "3"]);
}

#[test]
fn the_graph_has_an_arrow_for_each_dependency() {
    let lesson = lesson(SUMS, "7");
    let graph = drawn(lesson.chapters[lesson.main_chapters()].as_ref(), 3, 0);
    assert_eq!(graph.matches(['▶', '▼']).count(), 2, "{graph}");
}
