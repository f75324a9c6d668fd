//! What the search can find.

use super::place::{Entry, Place, Shelf, entry};
use super::shelves::{glossary, mock_exam, references, workbench};
use crate::lesson::METHODS;
use crate::tutor::bank;
use crate::wording::{phrase, say};

pub(super) struct Findable {
    pub entry: Entry,
    /// More words that find it, beside those shown.
    pub keywords: String,
}

/// Everything that the search can find, in the order in which equal matches are shown.
pub(super) fn findable() -> Vec<Findable> {
    let mut all = Vec::new();
    let mut add = |entry, keywords| all.push(Findable { entry, keywords });
    for topic in bank::topics() {
        let place = Place::Shelf(Shelf::Topic(topic));
        add(
            entry(&topic.title, phrase!("topic"), place),
            topic.id.clone(),
        );
    }
    for entry in [mock_exam(), workbench()].into_iter().chain(references()) {
        add(entry, String::new());
    }
    for method in METHODS.iter() {
        let about = say!("method: {about}", about = method.about);
        add(
            entry(method.title, about, Place::Method(method)),
            method.name.to_owned(),
        );
    }
    for exercise in bank::exercises() {
        let mut skills = Vec::new();
        for question in &exercise.questions {
            skills.push(question.kind.title.to_string());
        }
        let about = say!("exercise {id}", id = &exercise.id);
        let place = Place::Exercise(exercise.clone());
        add(entry(&exercise.title, about, place), skills.join(" "));
    }
    for term in glossary() {
        add(term, phrase!("term").into());
    }
    all
}
