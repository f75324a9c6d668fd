//! Every step of every method is walked on a small screen and on a large one.

use super::{Bookmark, EditorPane, Focus, PanelId, Sidecar, Stepper};
use crate::figure::{Glyphs, terminal};
use crate::lesson::tests::course::{CourseExample, course_examples};
use crate::tui::paint::{Look, Painter};
use crate::tui::tests::text_of;
use crate::wording::{Line, Link};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use std::sync::Arc;

/// What is left for a lesson under the header and above the key bar.
fn lesson_area(width: u16, height: u16) -> Rect {
    Rect::new(0, 0, width, height - 2)
}

fn drawn(stepper: &Stepper, area: Rect) -> Buffer {
    let mut buffer = Buffer::empty(area);
    let mut painter = Painter {
        buffer: &mut buffer,
        look: Look {
            glyphs: Glyphs::Unicode,
            colour: true,
        },
        cursor: None,
    };
    stepper.draw(area, &mut painter, Sidecar::default());
    buffer
}

/// Whether a line of the pane holds the fact, and the screen has those very characters there, lit.
fn is_lit_in(fact: &Link, lines: &[Line], inside: Rect, screen: &Buffer) -> bool {
    for (line, y) in lines.iter().zip(inside.y..inside.bottom()) {
        let mut x = inside.x + 1;
        for span in &line.0 {
            if span.link.as_ref() == Some(fact)
                && let Some(cell) = screen.cell((x, y))
                && span.text.starts_with(cell.symbol())
                && cell.bg == Color::LightYellow
            {
                return true;
            }
            x += span.width() as u16;
        }
    }
    false
}

/// Checks one frame, and gives how many of the named facts were found lit.
fn check_step(stepper: &Stepper, area: Rect, named: &[Link], faults: &mut Vec<String>) -> usize {
    let screen = drawn(stepper, area);
    let mut found = 0;
    for id in stepper.panel_ids() {
        let pane = &stepper.panes[id.chapter][id.index];
        if !pane.is_shown() {
            continue;
        }
        let panel = &stepper.panels(id.chapter)[id.index];
        let whole: Vec<Line> = terminal::lines(&panel.figure, Glyphs::Unicode, 500).collect();
        let (inside, lines) = pane.in_sight(panel);
        for fact in named {
            if !whole
                .iter()
                .any(|line| line.links().any(|link| link == fact))
            {
                continue;
            }
            if is_lit_in(fact, &lines, inside, &screen) {
                found += 1;
            } else {
                faults.push(format!(
                    "{fact:?} is not lit in {}\n{}",
                    panel.title,
                    text_of(&screen)
                ));
            }
        }
    }
    found
}

fn walk(example: &CourseExample, area: Rect) -> Vec<String> {
    let mut stepper = Stepper::new(Arc::new(example.lesson()));
    let mut faults = Vec::new();
    for chapter in 1..stepper.lesson.chapters.len() {
        let mut faults_of_chapter = Vec::new();
        for done in 1..=stepper.len(chapter) {
            stepper.go(Some(Bookmark { chapter, done }));
            let sentence = stepper.lesson.chapters[chapter].step(done - 1).sentence;
            let named: Vec<Link> = sentence.links().cloned().collect();
            if check_step(&stepper, area, &named, &mut faults_of_chapter) == 0 {
                faults_of_chapter.push(format!(
                    "nothing is lit\n{}",
                    text_of(&drawn(&stepper, area))
                ));
            }
        }
        let count = faults_of_chapter.len();
        if let Some(first) = faults_of_chapter.first() {
            faults.push(format!("{}, {count} faults: {first}", example.method.name));
        }
    }
    faults
}

fn walk_every_method(area: Rect) {
    let mut faults = Vec::new();
    for example in course_examples() {
        faults.extend(walk(&example, area));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn what_a_step_names_is_lit_and_in_sight_at_80_by_24() {
    walk_every_method(lesson_area(80, 24));
}

#[test]
fn what_a_step_names_is_lit_and_in_sight_at_150_by_44() {
    walk_every_method(lesson_area(150, 44));
}

#[test]
fn tab_reaches_every_pane_and_each_is_then_shown() {
    let area = lesson_area(80, 24);
    for example in course_examples() {
        let mut stepper = Stepper::new(Arc::new(example.lesson()));
        let mut unseen: Vec<PanelId> = stepper.panel_ids();
        for _ in 0..=stepper.panel_ids().len() {
            stepper.cycle_panes(super::focus::Way::Forwards, EditorPane::Absent);
            drawn(&stepper, area);
            unseen.retain(|&id| {
                stepper.focus != Focus::Panel(id) || !stepper.panes[id.chapter][id.index].is_shown()
            });
        }
        assert_eq!(unseen, [], "{}", example.method.name);
    }
}
