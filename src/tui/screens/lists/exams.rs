//! The list of mock exams: new papers, their topics, and the papers that were begun.

use super::place::{Entry, Place, entry, heading, remark};
use crate::tui::keys::Command;
use crate::tui::screens::options::ticked;
use crate::tutor::generate::paper;
use crate::tutor::sitting::Sitting;
use crate::tutor::store::Store;
use crate::tutor::{Exercise, bank, exam_topics, shelf};
use crate::wording::{phrase, say, say_counted};
use std::sync::Arc;

pub(super) fn paper_entry(paper: Arc<Exercise>, sitting: &Sitting) -> Entry {
    let place = Place::Exercise(paper);
    if let Some(mark) = sitting.mark {
        return entry(
            say!("Handed in"),
            say!("{mark} out of 30", mark = mark.to_string()),
            place,
        );
    }
    let minutes = (sitting.seconds_left() / 60) as usize;
    let left = say_counted!(minutes, "{count} minute left", "{count} minutes left");
    entry(say!("Resume the mock exam"), left, place)
}

fn papers(store: &mut Store) -> Vec<Entry> {
    const SHOWN: usize = 20;
    let mut entries = Vec::new();
    for (id, sitting) in Sitting::all(store).into_iter().take(SHOWN) {
        if let Some(paper) = shelf::reopen(store, &id) {
            entries.push(paper_entry(paper, &sitting));
        }
    }
    entries
}

pub(super) fn exams(store: &mut Store) -> Vec<Entry> {
    let mut entries = vec![remark(say!(
        "A timed paper, with no feedback until it is handed in. {key} pauses it.",
        key = Command::Pause.key(),
    ))];
    for level in 1..=3 {
        entries.push(entry(
            say!("Start a paper at level {level}", level),
            phrase!("long problems, then short questions"),
            Place::Paper(level),
        ));
    }

    entries.extend(heading(phrase!("Its topics")));
    let chosen = exam_topics::chosen(store);
    for topic in bank::topics() {
        if paper::topics().any(|id| id == topic.id) {
            let line = ticked(chosen.contains(&topic.id), &topic.title);
            entries.push((line, Some(Place::ExamTopic(&topic.id))));
        }
    }

    let earlier = papers(store);
    if !earlier.is_empty() {
        entries.extend(heading(phrase!("Your papers")));
        entries.extend(earlier);
    }
    entries
}
