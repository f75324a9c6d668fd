//! What the search can find.

use super::place::{Entry, Place, Shelf, entry};
use super::shelves::{glossary, mock_exam, references, workbench};
use crate::lesson::METHODS;
use crate::tutor::bank;

/// Everything that the search can find, with the words that find it beside those shown.
pub(super) fn findable() -> Vec<(Entry, String)> {
    let methods = METHODS.iter().map(|method| {
        (
            entry(
                method.title,
                format!("method: {}", method.about),
                Place::Method(method),
            ),
            method.name.to_owned(),
        )
    });
    let topics = bank::topics().iter().map(|topic| {
        (
            entry(&topic.title, "topic", Place::Shelf(Shelf::Topic(topic))),
            topic.id.clone(),
        )
    });
    let exercises = bank::exercises().map(|exercise| {
        let skills: Vec<_> = exercise
            .questions
            .iter()
            .map(|question| question.kind.title.to_string())
            .collect();
        (
            entry(
                &exercise.title,
                format!("exercise {}", exercise.id),
                Place::Exercise(exercise.clone()),
            ),
            skills.join(" "),
        )
    });
    let more = [mock_exam(), workbench()]
        .into_iter()
        .chain(references())
        .map(|own| (own, String::new()));
    topics
        .chain(more)
        .chain(methods)
        .chain(exercises)
        .chain(glossary())
        .collect()
}
