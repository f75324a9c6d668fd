//! A step can be followed on the screen only if its sentence links to what the figures show.

use super::course::course_examples;
use crate::figure::{Glyphs, terminal};
use crate::lesson::{Chapter, Lesson};
use crate::wording::Link;

/// The facts in a chapter's figures after so many of its steps.
pub(super) fn facts_in(chapter: &dyn Chapter, done: usize) -> Vec<Link> {
    let mut facts = Vec::new();
    for panel in chapter.panels(done) {
        for line in terminal::lines(&panel.figure, Glyphs::Unicode, 200) {
            facts.extend(line.links().cloned());
        }
    }
    facts
}

/// What is wrong with the steps of one chapter.
fn faults_of(lesson: &Lesson, current: usize) -> Vec<String> {
    let mut earlier = Vec::new();
    for chapter in &lesson.chapters[..current] {
        earlier.extend(facts_in(chapter.as_ref(), chapter.len() + 1));
    }
    let chapter = lesson.chapters[current].as_ref();
    let mut faults = Vec::new();
    for index in 0..chapter.len() {
        let sentence = chapter.step(index).sentence;
        let named: Vec<Link> = sentence.links().cloned().collect();
        let shown = facts_in(chapter, index + 1);
        let is_shown = |fact: &Link| shown.contains(fact) || earlier.contains(fact);
        if !named.iter().any(is_shown) {
            faults.push(format!("names nothing that is shown: {sentence}"));
        }
    }
    faults
}

#[test]
fn every_step_names_a_fact_that_a_figure_shows() {
    let mut faults = Vec::new();
    for example in course_examples() {
        let lesson = example.lesson();
        for (index, chapter) in lesson.chapters.iter().enumerate() {
            for fault in faults_of(&lesson, index).iter().take(3) {
                faults.push(format!(
                    "{}, {}: {fault}",
                    example.method.name,
                    chapter.name()
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
