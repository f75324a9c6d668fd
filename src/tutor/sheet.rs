//! An exercise or a mock exam as a sheet to print, and its solutions as another.

use super::{Answers, Exercise, Question, Task, sitting};
use crate::figure::page::Page;
use crate::figure::{List, Panel};
use crate::lesson::{Chapter, Conventions, Detail, Given};
use crate::notation::Document;
use crate::theory::limits::Limits;
use crate::wording::{Line, say, say_counted};
use std::io;

/// How many columns of attribute rules fit across a printed page.
const WIDEST_RULES: usize = 76;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Printed {
    /// These give nothing away: a part that builds on another names it, and shows none of its result.
    Questions,
    Solutions,
}

pub(crate) fn write(
    exercise: &Exercise,
    page: &mut dyn Page,
    printed: Printed,
    limits: &Limits,
) -> io::Result<()> {
    let title = match printed {
        Printed::Questions => exercise.title.clone(),
        Printed::Solutions => say!("{title}: solutions", title = &exercise.title).into(),
    };
    page.title(&title)?;
    if let Some(minutes) = sitting::minutes_allowed(exercise) {
        page.paragraph(sitting::terms(minutes, exercise.points()))?;
    }
    if !exercise.statement.is_empty() {
        page.paragraph(exercise.statement.replace('\n', " ").into())?;
    }

    let set = match printed {
        Printed::Questions => Exercise::task_as_sat,
        Printed::Solutions => Exercise::task,
    };
    // Parts in a row that have the same inputs show them once.
    let mut last_shown: Vec<Document> = Vec::new();
    let mut last_rules = None;
    let mut has_told_augmenting = false;
    for (index, question) in exercise.questions.iter().enumerate() {
        let task = set(
            exercise,
            index,
            &Answers::new(),
            Conventions::default(),
            limits,
        )
        .map_err(io::Error::other)?;
        let heading = say_counted!(
            question.points as usize,
            "{part}. {title} (1 point)",
            "{part}. {title} ({count} points)",
            part = &question.id,
            title = question.kind.title,
        );
        let heading = heading.to_string();
        let prompt = parts_to_use(exercise, question).then(task.prompt.replace('\n', " "));

        if printed == Printed::Solutions {
            write_answer(&task, &heading, prompt, page)?;
            write_working(&task, page)?;
            continue;
        }
        let mut given = Given(Vec::new());
        let rules = question.given_rules().filter(|_| !question.hidden);
        if rules.is_some() {
            last_shown.clear();
        } else if let Some(inputs) = inputs_to_show(question, &task)
            && inputs != last_shown
        {
            last_shown = inputs.to_vec();
            given = Given(inputs.to_vec());
        }
        let mut panels = given.panels(0);
        if let Some(listing) = &rules
            && rules != last_rules
        {
            panels.push(Panel::new(say!("Given"), listing.rows(WIDEST_RULES)));
        }
        last_rules = rules;
        let options = task.listed_options();
        if !options.is_empty() {
            panels.push(Panel::new(say!("Options"), options));
        }
        let mut said = prompt.then(task.form());
        if question.kind.depends_on_production_zero() && !has_told_augmenting {
            has_told_augmenting = true;
            said.add_sentence(say!(
                "In the LR questions, production 0 leads from a fresh start symbol to the given one, and the parser accepts on $ only."
            ));
        }
        page.question(&heading, said, &panels)?;
    }
    page.finish()
}

/// None if showing them would give an answer away.
fn inputs_to_show<'a>(question: &'a Question, task: &'a Task) -> Option<&'a [Document]> {
    if question.of.is_some() || question.hidden {
        None
    } else if question.against.is_some() {
        Some(&question.inputs)
    } else {
        Some(&task.request.inputs)
    }
}

/// Empty if the question builds on no other.
pub(super) fn parts_to_use(exercise: &Exercise, question: &Question) -> Line {
    let id = |part: usize| exercise.questions[part].id.as_str();
    match (question.of, question.against) {
        (None, None) => Line::default(),
        (Some(part), None) | (None, Some(part)) => {
            say!("Use the result of part {part}.", part = id(part))
        }
        (Some(first), Some(second)) => say!(
            "Use the results of parts {first} and {second}.",
            first = id(first),
            second = id(second)
        ),
    }
}

/// The idea, the model answer, and what each of its parts stands for.
fn write_answer(task: &Task, heading: &str, prompt: Line, page: &mut dyn Page) -> io::Result<()> {
    if let Some(idea) = task.idea() {
        page.question(heading, prompt, &[])?;
        page.paragraph(idea)?;
        page.panel(&model_answer(task))?;
    } else {
        page.question(heading, prompt, &[model_answer(task)])?;
    }
    for sentence in task.explanation() {
        page.paragraph(sentence.clone())?;
    }
    Ok(())
}

fn model_answer(task: &Task) -> Panel<'static> {
    // An indented line is in one block with the line above it, so that a page ends between states and not inside one.
    let mut blocks: Vec<Vec<Line>> = Vec::new();
    for line in task.model.lines() {
        match blocks.last_mut() {
            Some(block) if line.starts_with(' ') => block.push(line.into()),
            _ => blocks.push(vec![line.into()]),
        }
    }
    let mut model = List::new(blocks.len(), move |index| blocks[index].clone());
    model.wraps = false;
    Panel::new(say!("An answer"), model)
}

fn write_working(task: &Task, page: &mut dyn Page) -> io::Result<()> {
    let Some((method, request)) = task.solution() else {
        return Ok(());
    };
    let lesson = method.teach(&request).map_err(io::Error::other)?;
    lesson.write(page, Detail::Figures)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Glyphs;
    use crate::figure::terminal::TextPage;
    use crate::tutor::tests::exercise;

    #[test]
    fn a_sheet_has_all_that_it_takes_to_answer() {
        let given = r#"grammar = "%left +\n%right ^\nE -> E + E | E ^ E | - E %prec ^ | n""#;
        let questions = [
            r#"ask = "lr-resolve", path = "E + E""#,
            r#"ask = "choice", options = ["one tree", "two trees"], key = "two trees", why = "It is ambiguous.""#,
        ];
        let mut page = TextPage {
            out: Vec::new(),
            glyphs: Glyphs::Unicode,
            colour: false,
            width: 80,
        };
        write(
            &exercise(given, &questions),
            &mut page,
            Printed::Questions,
            &Limits::default(),
        )
        .unwrap();
        let sheet = String::from_utf8(page.out).unwrap();
        let sheet = sheet.split_whitespace().collect::<Vec<_>>().join(" ");
        for wanted in ["%left + %right ^", "%prec ^", "a) one tree b) two trees"] {
            assert!(sheet.contains(wanted), "{wanted}: {sheet}");
        }
        assert_eq!(sheet.matches("Form of the answer").count(), 2);
        assert!(!sheet.contains("ambiguous"));
    }
}
