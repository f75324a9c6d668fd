//! The built-in exercises. A folder is a topic, and the numbers that open the names give the course's order.

use super::Exercise;
use include_dir::{Dir, include_dir};
use serde::Deserialize;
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
    let described: Topic = toml::from_str(
        folder
            .get_file(folder.path().join(TOPIC_FILE))?
            .contents_utf8()?,
    )
    .ok()?;
    let id = name(folder.path()).to_owned();
    let mut files: Vec<_> = folder
        .files()
        .filter(|file| !file.path().ends_with(TOPIC_FILE))
        .collect();
    files.sort_by_key(|file| file.path());
    let read = |file: &include_dir::File<'_>| {
        Exercise::parse(
            name(file.path()),
            &file.contents_utf8()?.replace("\r\n", "\n"),
        )
        .ok()
    };
    let exercises = files
        .into_iter()
        .filter_map(read)
        .map(|exercise| {
            Arc::new(Exercise {
                topic: id.clone(),
                ..exercise
            })
        })
        .collect();
    Some(Topic {
        id,
        exercises,
        ..described
    })
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GlossaryTerm {
    pub name: String,
    pub italian: String,
    pub meaning: String,
}

pub(crate) fn glossary() -> Vec<GlossaryTerm> {
    let terms = FILES.get_file("glossary.toml").and_then(|file| {
        toml::from_str::<std::collections::BTreeMap<String, Vec<GlossaryTerm>>>(
            file.contents_utf8()?,
        )
        .ok()
    });
    terms
        .into_iter()
        .flatten()
        .flat_map(|(_, terms)| terms)
        .collect()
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
