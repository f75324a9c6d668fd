//! Marks as JSON.

use super::class::Report;
use crate::cli::output;
use crate::figure::Glyphs;
use crate::tutor::Exercise;
use crate::tutor::class::{FileMarks, Summary};
use serde_json::{Map, Value, json};
use std::io::{self, IsTerminal};

pub(super) fn of_single(notes: &[String], marks: &FileMarks<'_>) -> Value {
    json!({
        "notes": notes,
        "questions": of_questions(marks),
        "points": marks.points(),
        "out_of": marks.out_of(),
    })
}

fn of_questions(marks: &FileMarks<'_>) -> Vec<Value> {
    let mut questions = Vec::new();
    for mark in &marks.questions {
        let mistakes: Vec<_> = mark.mistakes.iter().map(|mistake| mistake.key()).collect();
        questions.push(json!({
            "id": mark.question.id,
            "verdict": mark.verdict.key(),
            "score": mark.score,
            "feedback": mark.feedback,
            "word": mark.word,
            "mistakes": mistakes,
        }));
    }
    questions
}

fn of_summary(summary: &Summary<'_>) -> Value {
    let mut questions = Vec::new();
    for counts in &summary.questions {
        let mut mistakes = Map::new();
        for &(mistake, count) in &counts.mistakes {
            mistakes.insert(mistake.key().to_owned(), count.into());
        }
        questions.push(json!({
            "id": counts.question.id,
            "right": counts.right,
            "wrong": counts.wrong,
            "blank": counts.blank,
            "unreadable": counts.unreadable,
            "mean_score": counts.mean_score(),
            "mistakes": mistakes,
        }));
    }
    json!({"files": summary.files, "right": summary.right, "questions": questions})
}

/// One object, `{"notes", "files", "summary"}`, which is written a file at a time.
pub(super) struct JsonReport {
    glyphs: Glyphs,
    /// On a terminal each piece ends its line, or the line of progress would be written over it.
    line_end: &'static str,
    has_a_file: bool,
}

impl JsonReport {
    pub fn new(glyphs: Glyphs) -> Self {
        Self {
            glyphs,
            line_end: if io::stdout().is_terminal() { "\n" } else { "" },
            has_a_file: false,
        }
    }
}

impl Report for JsonReport {
    fn begin(&mut self, exercise: &Exercise) -> io::Result<()> {
        let notes = output::json_text(&json!(exercise.notes), self.glyphs);
        output::print(&format!(r#"{{"notes":{notes},"files":[{}"#, self.line_end))
    }

    fn file(&mut self, name: &str, marks: &FileMarks<'_>) -> io::Result<()> {
        let file = json!({
            "file": name,
            "questions": of_questions(marks),
            "points": marks.points(),
            "out_of": marks.out_of(),
        });
        let file = output::json_text(&file, self.glyphs);
        let comma = if self.has_a_file { "," } else { "" };
        self.has_a_file = true;
        output::print(&format!("{comma}{file}{}", self.line_end))
    }

    fn end(&mut self, summary: &Summary<'_>) -> io::Result<()> {
        let summary = output::json_text(&of_summary(summary), self.glyphs);
        output::print(&format!("],\"summary\":{summary}}}\n"))
    }
}
