//! An exercise or a mock exam as a sheet to print, and its solutions as another.

use super::{Answers, Exercise};
use crate::figure::page::Page;
use crate::figure::{List, Panel};
use crate::lesson::voice::counted;
use crate::lesson::{Chapter, Conventions, Detail, Given};
use crate::wording::Line;
use std::io;

/// The questions alone give nothing away: a part that builds on another names it, and shows none of its result.
pub(crate) fn write(exercise: &Exercise, page: &mut dyn Page, solutions: bool) -> io::Result<()> {
    page.title(&if solutions {
        format!("{}: solutions", exercise.title)
    } else {
        exercise.title.clone()
    })?;
    if !exercise.statement.is_empty() {
        page.paragraph(exercise.statement.replace('\n', " ").into())?;
    }
    let mut shown = Vec::new();
    for (index, question) in exercise.questions.iter().enumerate() {
        let task = exercise
            .task(index, &Answers::new(), Conventions::default())
            .map_err(io::Error::other)?;
        page.heading(&format!(
            "{}. {} ({})",
            question.id,
            question.kind.title,
            counted(question.points as usize, "point")
        ))?;
        let earlier: Vec<_> = [question.of, question.against]
            .into_iter()
            .flatten()
            .map(|part| exercise.questions[part].id.as_str())
            .collect();
        let basis = (!earlier.is_empty())
            .then(|| format!("Use the result of part {}. ", earlier.join(" and of part ")));
        page.paragraph(Line::from(basis).and(task.prompt.replace('\n', " ")))?;
        if solutions {
            let model = task.model.lines().map(Line::from).collect();
            page.panel(&Panel::new(
                "An answer",
                List {
                    wraps: false,
                    ..List::of_lines(model)
                },
            ))?;
            let (method, request) = task.solution().map_err(io::Error::other)?;
            method
                .teach(&request)
                .map_err(io::Error::other)?
                .write(page, Detail::Figures)?;
        } else if question.of.is_none() && !question.hidden {
            let inputs = if question.against.is_some() {
                question.inputs.clone()
            } else {
                task.request.inputs.clone()
            };
            if std::mem::replace(&mut shown, inputs.clone()) != inputs {
                Given(inputs)
                    .panels(0)
                    .iter()
                    .try_for_each(|panel| page.panel(panel))?;
            }
        }
    }
    page.finish()
}
