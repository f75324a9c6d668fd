//! `dotto list`, `check` and `answers`.

use super::arguments::Listed;
use super::{input, output};
use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::progress::Progress;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, Marked, Question, Verdict, answer_file, bank, toml_table};
use crate::wording::{Line, Span, Tone, say_counted, text};
use anyhow::Result;
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub(super) fn report_troubles(store: &mut Store) {
    store
        .troubles()
        .iter()
        .for_each(|trouble| _ = writeln!(io::stderr(), "dotto: {}", Glyphs::Unicode.text(trouble)));
}

pub(super) fn list(format: Listed, glyphs: Glyphs) -> Result<()> {
    let mut store = Store::open(store::home());
    report_troubles(&mut store);
    let progress = Progress::of(store.attempts());
    if format == Listed::Json {
        let entry = |own: &Exercise| json!({"id": own.id, "title": own.title, "topic": own.topic, "parts": own.questions.len(), "solved": progress.solved_parts(own)});
        return Ok(output::json(
            &json!({"exercises": bank::exercises().map(|own| entry(own)).collect::<Value>()}),
            glyphs,
        )?);
    }
    let mut page = output::text_page(glyphs);
    page.title("Exercises")?;
    for topic in bank::topics() {
        page.heading(&topic.title)?;
        for own in &topic.exercises {
            let sign = if progress.is_solved(own) {
                Span::new("✓", Tone::Good)
            } else {
                Span::new(" ", Tone::Plain)
            };
            page.line(text![
                sign,
                format!(
                    " {:22} {:>2}/{:<2} {}",
                    own.id,
                    progress.solved_parts(own),
                    own.questions.len(),
                    own.title
                )
            ])?;
        }
    }
    Ok(page.finish()?)
}

pub(super) fn check(
    exercise: &Path,
    answers: &Path,
    format: Listed,
    glyphs: Glyphs,
) -> Result<ExitCode> {
    let (exercise, source) = (input::exercise(exercise)?, input::source(answers)?);
    let source = toml_table::as_toml(&source);
    let answers =
        answer_file::read(&source.text, &exercise).map_err(|fault| source.locate(&fault))?;
    let marks = exercise.mark(&answers, Conventions::default(), &Limits::default())?;
    let earned: f64 = marks
        .iter()
        .zip(&exercise.questions)
        .map(|(marked, question)| marked.score() * f64::from(question.points))
        .sum();
    let earned = (earned * 100.0).round() / 100.0;
    let notes = [&exercise.notes[..], &source.notes].concat();
    let printed = match format {
        Listed::Json => {
            let questions: Value = exercise
                .questions
                .iter()
                .zip(&marks)
                .map(|(question, marked)| question_json(question, marked))
                .collect();
            output::json(
                &json!({"notes": notes, "questions": questions, "points": earned, "out_of": exercise.points()}),
                glyphs,
            )
        }
        Listed::Text => {
            output::notes(&notes);
            print_marks(&exercise, &marks, earned, glyphs)
        }
    };
    // The exit code is the mark, and must not turn into success because nobody read the rest.
    printed.or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Ok(())
        } else {
            Err(error)
        }
    })?;
    Ok(ExitCode::from(u8::from(
        marks.iter().any(|marked| marked.verdict != Verdict::Right),
    )))
}

fn question_json(question: &Question, marked: &Marked) -> Value {
    let mistakes: Vec<_> = marked
        .mark
        .mistakes
        .iter()
        .map(|mistake| mistake.key())
        .collect();
    json!({"id": question.id, "verdict": marked.verdict.key(), "score": marked.score(), "feedback": marked.feedback, "word": marked.mark.word, "mistakes": mistakes})
}

fn print_marks(
    exercise: &Exercise,
    marks: &[Marked],
    earned: f64,
    glyphs: Glyphs,
) -> io::Result<()> {
    let mut page = output::text_page(glyphs);
    page.title(&exercise.title)?;
    for (question, marked) in exercise.questions.iter().zip(marks) {
        let tone = if marked.verdict == Verdict::Right {
            Tone::Good
        } else {
            Tone::Conflict
        };
        let percent = (marked.score() * 100.0).round() as usize;
        let score = say_counted!(
            question.points as usize,
            "{percent}% of {count} point",
            "{percent}% of {count} points",
            percent,
        );
        page.paragraph(text![
            Line::from(format!("{}  {}: ", question.id, question.kind.title)).toned(Tone::Strong),
            Span::new(marked.verdict.key(), tone),
            ", ",
            score
        ])?;
        marked
            .feedback
            .iter()
            .try_for_each(|said| page.wrapped(text!["   ", said], 3))?;
    }
    page.paragraph(format!("{earned} of {} points.", exercise.points()).into())?;
    page.finish()
}

pub(super) fn answers(exercise: &Path) -> Result<()> {
    let exercise = input::exercise(exercise)?;
    output::notes(&exercise.notes);
    Ok(output::print(&answer_file::print(
        &exercise.model_answers(&Limits::default())?,
        &exercise,
    ))?)
}
