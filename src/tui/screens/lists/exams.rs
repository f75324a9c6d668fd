//! The list of mock exams: those that are paused, new ones, those that were handed in, and the topics.

use super::place::{Entry, Place, entry, heading, remark};
use crate::tui::keys::Command;
use crate::tui::screens::options::ticked;
use crate::tui::widgets::listing::Listing;
use crate::tutor::generate::paper;
use crate::tutor::sitting::{SavedPaper, Sitting};
use crate::tutor::store::Store;
use crate::tutor::{Exercise, bank, exam_topics};
use crate::wording::{Line, Tone, phrase, say, say_counted, text};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use std::sync::Arc;

const TITLE_WIDTH: usize = 22;

/// The latest pause that a list knows of. After a newer one the list selects that paper, so that Enter resumes it.
#[derive(Default)]
pub(super) struct LastPause {
    resumed: Option<u64>,
}

impl LastPause {
    pub fn follow(&mut self, listing: &mut Listing<Place>, store: &mut Store) {
        let mut sittings = Sitting::all(store).into_iter();
        let Some((id, sitting)) = sittings.find(|(_, sitting)| sitting.mark.is_none()) else {
            return;
        };
        if self.resumed != Some(sitting.resumed) {
            self.resumed = Some(sitting.resumed);
            listing.select_where(|place| matches!(place, Place::Exercise(paper) if paper.id == id));
        }
    }
}

/// The paused paper as the home screen offers it.
pub(super) fn paper_entry(paper: Arc<Exercise>, sitting: &Sitting) -> Entry {
    let minutes = sitting.seconds_left().div_ceil(60) as usize;
    let left = say_counted!(minutes, "{count} minute left", "{count} minutes left");
    entry(say!("Resume the mock exam"), left, Place::Exercise(paper))
}

fn local_time(milliseconds: u64) -> String {
    let milliseconds = i64::try_from(milliseconds).unwrap_or_default();
    let moment = Timestamp::from_millisecond(milliseconds).unwrap_or_default();
    let local = moment.to_zoned_datetime(TimeZone::system());
    local.strftime("%Y-%m-%d %H:%M").to_string()
}

fn saved_entry(paper: &SavedPaper, store: &mut Store) -> Entry {
    let standing = match paper.sitting.mark {
        Some(mark) => say!("{mark} out of 30", mark = mark.to_string()),
        None => say!(
            "{answered}/{parts} answered, {minutes} min left",
            answered = paper.answered_parts(store),
            parts = paper.exercise.questions.len(),
            minutes = paper.sitting.seconds_left().div_ceil(60) as usize
        ),
    };
    let title = Line::from(format!("{}. {}", paper.number, paper.exercise.title));
    let begun = Line::from(local_time(paper.sitting.begun)).toned(Tone::Dim);
    let line = text![title.padded(TITLE_WIDTH), " ", begun, "  ", standing];
    (line, Some(Place::Exercise(paper.exercise.clone())))
}

pub(super) fn exams(store: &mut Store) -> Vec<Entry> {
    let mut paused = Vec::new();
    let mut handed_in = Vec::new();
    for paper in SavedPaper::all(store) {
        match paper.sitting.mark {
            None => paused.push(saved_entry(&paper, store)),
            Some(_) => handed_in.push(saved_entry(&paper, store)),
        }
    }

    let mut entries = vec![remark(say!(
        "A timed paper, with no feedback until it is handed in. {key} pauses it.",
        key = Command::Pause.key(),
    ))];
    if !paused.is_empty() {
        entries.extend(heading(phrase!("Resume a paused paper")));
        entries.extend(paused);
    }

    entries.extend(heading(phrase!("A new paper")));
    for level in 1..=3 {
        entries.push(entry(
            say!("Start a paper at level {level}", level),
            phrase!("problems, a design and an argument"),
            Place::Paper(level),
        ));
    }

    if !handed_in.is_empty() {
        entries.extend(heading(phrase!("Handed in")));
        entries.extend(handed_in);
    }

    entries.extend(heading(phrase!("The topics of a new paper")));
    let chosen = exam_topics::chosen(store);
    for topic in bank::topics() {
        if paper::topics().any(|id| id == topic.id) {
            let line = ticked(chosen.contains(&topic.id), &topic.title);
            entries.push((line, Some(Place::ExamTopic(&topic.id))));
        }
    }
    entries
}
