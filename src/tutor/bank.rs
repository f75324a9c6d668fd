//! The built-in exercises. A folder is a topic, and the numbers that open the names give the course's order.

use super::Exercise;
use include_dir::{Dir, include_dir};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/exercises");
const TOPIC_FILE: &str = "topic.toml";

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Topic {
    #[serde(skip)]
    pub id: String,
    pub title: String,
    /// One screen of theory.
    pub theory: String,
    pub example: Option<Example>,
    #[serde(skip)]
    pub exercises: Vec<Arc<Exercise>>,
}

/// A worked example: a method and what to run it on.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Example {
    pub method: String,
    pub input: String,
    pub word: Option<String>,
}

fn name(path: &Path) -> &str {
    let stem = path
        .file_stem()
        .and_then(|stem| stem.to_str())
        .unwrap_or_default();
    stem.split_once('-').map_or(stem, |(_, name)| name)
}

/// A file that does not read is left out here; a test holds that there is none.
pub(crate) fn topics() -> &'static [Topic] {
    static TOPICS: OnceLock<Vec<Topic>> = OnceLock::new();
    TOPICS.get_or_init(|| {
        let mut folders: Vec<_> = FILES.dirs().collect();
        folders.sort_by_key(|folder| folder.path());
        folders.into_iter().filter_map(topic).collect()
    })
}

fn topic(folder: &Dir<'_>) -> Option<Topic> {
    let description = folder.get_file(folder.path().join(TOPIC_FILE))?;
    let mut topic: Topic = toml::from_str(description.contents_utf8()?).ok()?;
    topic.id = name(folder.path()).to_owned();

    let mut files: Vec<_> = folder.files().collect();
    files.sort_by_key(|file| file.path());
    for file in files {
        if !file.path().ends_with(TOPIC_FILE)
            && let Some(text) = file.contents_utf8()
            && let Ok(mut exercise) =
                Exercise::parse(name(file.path()), &text.replace("\r\n", "\n"))
        {
            exercise.topic = topic.id.clone();
            topic.exercises.push(Arc::new(exercise));
        }
    }
    Some(topic)
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GlossaryTerm {
    pub name: String,
    pub italian: String,
    pub meaning: String,
}

pub(crate) fn glossary() -> Vec<GlossaryTerm> {
    let file = FILES.get_file("glossary.toml");
    let text = file
        .and_then(|file| file.contents_utf8())
        .unwrap_or_default();
    let tables: BTreeMap<String, Vec<GlossaryTerm>> = toml::from_str(text).unwrap_or_default();
    tables.into_values().flatten().collect()
}

pub(crate) fn exercises() -> impl Iterator<Item = &'static Arc<Exercise>> {
    topics().iter().flat_map(|topic| &topic.exercises)
}

pub(crate) fn find(id: &str) -> Option<&'static Arc<Exercise>> {
    exercises().find(|exercise| exercise.id.eq_ignore_ascii_case(id))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::limits::Limits;

    #[test]
    fn every_file_reads_and_has_an_id_of_its_own() {
        assert_eq!(topics().len(), FILES.dirs().count());
        let files: Vec<_> = FILES
            .dirs()
            .flat_map(Dir::files)
            .filter(|file| !file.path().ends_with(TOPIC_FILE))
            .collect();
        for file in &files {
            let text = file.contents_utf8().unwrap();
            if let Err(fault) = Exercise::read("any", text, &Limits::default()) {
                panic!(
                    "{}",
                    fault.located(&file.path().display().to_string(), text)
                );
            }
        }
        let ids: std::collections::BTreeSet<_> = exercises()
            .map(|exercise| exercise.id.to_lowercase())
            .collect();
        assert_eq!(ids.len(), files.len());
        assert!(
            ["fase", "preformula", "pila", "AFD"]
                .iter()
                .all(|word| glossary().iter().any(|term| term.italian.contains(word)))
        );
    }
}
