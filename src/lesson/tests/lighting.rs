//! What the steps on automata, rewritings and CYK light, and the inks that they are written in.

use super::course::CourseExample;
use crate::figure::{Glyphs, terminal};
use crate::lesson::{Chapter, Given, Lesson, Method, methods};
use crate::wording::{Ink, Link, Span};

const NFA: &str = "a b\n->s {s,q} q\n*q - {s,q}";

fn lesson(method: &'static Method, inputs: &[&'static str], word: Option<&'static str>) -> Lesson {
    let inputs = inputs.to_vec();
    CourseExample {
        method,
        inputs,
        word,
    }
    .lesson()
}

fn last_chapter(lesson: &Lesson) -> &dyn Chapter {
    lesson.chapters.last().unwrap().as_ref()
}

fn first_fact(chapter: &dyn Chapter, step: usize) -> Link {
    chapter.step(step).sentence.links().next().unwrap().clone()
}

/// The texts that show any of these facts in a chapter's first figure.
fn lit(chapter: &dyn Chapter, done: usize, facts: &[Link]) -> Vec<String> {
    let panels = chapter.panels(done);
    let mut texts = Vec::new();
    for line in terminal::lines(&panels[0].figure, Glyphs::Unicode, 200) {
        for span in line.0 {
            if span.link.as_ref().is_some_and(|link| facts.contains(link)) {
                texts.push(span.text);
            }
        }
    }
    texts
}

#[test]
fn a_cell_of_the_subset_table_lights_the_moves_that_it_stands_for() {
    let lesson = lesson(&methods::SUBSET, &[NFA], None);
    let subsets = last_chapter(&lesson);
    let cell = [first_fact(subsets, 1)];
    assert_eq!(lit(subsets, 2, &cell), ["B"]);
    let given = lesson.chapters[0].as_ref();
    assert_eq!(lit(given, 0, &lesson.with_companions(&cell)), ["s", "q"]);
}

#[test]
fn a_cyk_step_lights_its_cell_and_the_two_that_it_combines() {
    let lesson = lesson(&methods::CYK, &["S -> A B\nA -> a\nB -> b"], Some("ab"));
    let table = lesson.chapters[1].as_ref();
    assert_eq!(lit(table, 3, &[first_fact(table, 2)]), ["S"]);
    let named: Vec<Link> = table.step(2).sentence.links().cloned().collect();
    assert_eq!(
        lit(table, 3, &lesson.with_companions(&named)),
        ["a", "b", "A", "B", "S"]
    );
}

#[test]
fn a_rewritten_production_lights_the_given_ones_that_it_comes_from() {
    let lesson = lesson(&methods::REMOVE_UNITS, &["S -> A\nA -> a\nS -> b"], None);
    let sentence = last_chapter(&lesson).step(0).sentence;
    let added = sentence.0.iter().find(|span| span.text == "S → a").unwrap();
    let facts = lesson.with_companions(&[added.link.clone().unwrap()]);
    let origins: Vec<usize> = facts
        .iter()
        .filter_map(Given::production)
        .map(|id| id.index())
        .collect();
    assert_eq!(origins, [1, 2]);
}

#[test]
fn an_equation_has_its_states_and_symbols_in_their_inks() {
    let lesson = lesson(&methods::ARDEN, &["a\n->*s s"], None);
    let sentence = Span::from(last_chapter(&lesson).step(0).sentence);
    let strokes = sentence.strokes();
    assert_eq!(
        strokes[strokes.len() - 6..],
        [
            ("λs", Some(Ink::State)),
            (" = ", None),
            ("a", Some(Ink::Terminal)),
            ("⋅", None),
            ("λs", Some(Ink::State)),
            (" ∪ ε.", None),
        ]
    );
}

#[test]
fn the_chapters_on_two_inputs_have_different_names() {
    let lesson = lesson(&methods::EQUIVALENT, &["(a|b)*a", "(a|b)*ab"], None);
    let names: Vec<String> = lesson
        .chapters
        .iter()
        .map(|chapter| chapter.name().to_string())
        .collect();
    assert_eq!(
        names,
        [
            "Given",
            "NFA",
            "Second NFA",
            "Subsets",
            "Second subsets",
            "Moore's table"
        ]
    );
}
