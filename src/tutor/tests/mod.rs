mod augmenting;
mod cancelling;
mod fairness;
mod grammars;
mod handwriting;
mod invariance;
mod mistakes;
mod scores;
mod slips;

use super::{Answers, Exercise, Marked, Verdict, answer_file, bank};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;

/// Marks one answer to a question given as the inside of an inline table, such as `ask = "follow"`.
pub(super) fn marked(given: &str, question: &str, answer: &str) -> Marked {
    marked_parts(given, &[(question, answer)]).remove(0)
}

pub(super) fn exercise(given: &str, questions: &[&str]) -> Exercise {
    let tables: Vec<_> = questions
        .iter()
        .enumerate()
        .map(|(index, question)| format!("{{ id = \"{index}\", {question} }}"))
        .collect();
    let text = format!(
        "format = 1\ntitle = \"t\"\n{given}\nquestion = [{}]",
        tables.join(", ")
    );
    Exercise::read("t", &text, &Limits::default())
        .unwrap_or_else(|fault| panic!("{}", fault.located("t", &text)))
}

pub(super) fn marked_parts(given: &str, parts: &[(&str, &str)]) -> Vec<Marked> {
    let answers = parts
        .iter()
        .enumerate()
        .map(|(index, (_, answer))| (index.to_string(), (*answer).to_owned()))
        .collect();
    exercise(given, &parts.iter().map(|part| part.0).collect::<Vec<_>>())
        .mark(&answers, Conventions::default(), &Limits::default())
        .unwrap()
}

/// Every part starts unsolved, has hints and a solution, and its printed model answer earns full marks.
pub(super) fn prove_solvable(exercise: &Exercise) {
    let conventions = Conventions::default();
    assert!(
        exercise
            .mark(&Answers::new(), conventions, &Limits::default())
            .unwrap()
            .iter()
            .all(|marked| marked.verdict == Verdict::Blank)
    );
    let answers = answer_file::read(
        &answer_file::print(
            &exercise.model_answers(&Limits::default()).unwrap(),
            exercise,
        ),
        exercise,
    )
    .unwrap();
    for (index, question) in exercise.questions.iter().enumerate() {
        let task = exercise
            .task(index, &answers, conventions, &Limits::default())
            .unwrap();
        let (marked, place) = (
            task.mark(&answers[&question.id], &Limits::default())
                .unwrap(),
            format!(
                "{} {} {:?}",
                exercise.id,
                question.id,
                question.inputs.first().map(|input| input.print())
            ),
        );
        assert_eq!(
            marked.verdict,
            Verdict::Right,
            "{place}\n{}\n{:?}",
            task.model,
            marked.feedback
        );
        assert!(
            task.hints("", &Limits::default())
                .unwrap()
                .iter()
                .all(|hint| !hint.is_empty()),
            "{place}"
        );
        let Some((method, request)) = task.solution() else {
            assert!(!task.explanation().is_empty(), "{place}");
            continue;
        };
        let lesson = method
            .teach(&request)
            .unwrap_or_else(|refusal| panic!("{place}: {refusal}"));
        assert!(lesson.chapters.len() > 1, "{place}");
    }
}

#[test]
fn every_built_in_starts_unsolved_and_its_model_answers_earn_full_marks() {
    assert!(bank::exercises().count() >= 80);
    let failed: Vec<_> = bank::exercises()
        .filter(|own| {
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| prove_solvable(own))).is_err()
        })
        .map(|own| &own.id)
        .collect();
    assert!(failed.is_empty(), "{failed:?}");
}
