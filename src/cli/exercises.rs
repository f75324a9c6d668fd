//! `dotto list` and `dotto answers`.

use super::arguments::Listed;
use super::{input, output};
use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::theory::limits::Limits;
use crate::tutor::progress::Progress;
use crate::tutor::store::{self, Store};
use crate::tutor::{answer_file, bank};
use crate::wording::{Span, Tone, say, text};
use anyhow::Result;
use serde_json::json;
use std::io::{self, Write};
use std::path::Path;

pub(super) fn report_troubles(store: &mut Store) {
    for trouble in store.troubles() {
        // There is nowhere left to report a failure to write.
        let _ = writeln!(io::stderr(), "dotto: {}", Glyphs::Unicode.text(&trouble));
    }
}

pub(super) fn list(format: Listed, glyphs: Glyphs) -> Result<()> {
    let mut store = Store::open(store::home());
    report_troubles(&mut store);
    let progress = Progress::of(store.attempts());
    match format {
        Listed::Text => list_as_text(&progress, glyphs)?,
        Listed::Json => list_as_json(&progress, glyphs)?,
    }
    Ok(())
}

fn list_as_text(progress: &Progress, glyphs: Glyphs) -> io::Result<()> {
    let mut page = output::text_page(glyphs);
    page.title(&say!("Exercises").to_string())?;
    for topic in bank::topics() {
        page.heading(&topic.title)?;
        for exercise in &topic.exercises {
            let sign = if progress.is_solved(exercise) {
                Span::new("✓", Tone::Good)
            } else {
                Span::new(" ", Tone::Plain)
            };
            let row = format!(
                " {:22} {:>2}/{:<2} {}",
                exercise.id,
                progress.solved_parts(exercise),
                exercise.questions.len(),
                exercise.title
            );
            page.line(text![sign, row])?;
        }
    }
    page.finish()
}

fn list_as_json(progress: &Progress, glyphs: Glyphs) -> io::Result<()> {
    let mut exercises = Vec::new();
    for exercise in bank::exercises() {
        exercises.push(json!({
            "id": exercise.id,
            "title": exercise.title,
            "topic": exercise.topic,
            "parts": exercise.questions.len(),
            "solved": progress.solved_parts(exercise),
        }));
    }
    output::json(&json!({"exercises": exercises}), glyphs)
}

pub(super) fn answers(exercise: &Path) -> Result<()> {
    let exercise = input::exercise(exercise)?;
    output::notes(&exercise.notes);
    let answers = exercise.model_answers(&Limits::default())?;
    Ok(output::print(&answer_file::print(&answers, &exercise))?)
}
