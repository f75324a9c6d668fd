//! Exercises that are not built in: a teacher's files, and the copies that saved work keeps of them.

use super::store::{Store, fingerprint};
use super::{Exercise, bank, toml_table};
use crate::notation::Source;
use crate::notation::fault::ReadError;
use crate::notation::source::LoadError;
use crate::theory::limits::Limits;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Its id is its file's name and a fingerprint of its text, so that a changed exercise starts afresh.
pub(crate) fn from_source(source: &Source, limits: &Limits) -> Result<Exercise, ReadError> {
    let stem = Path::new(&source.origin)
        .file_stem()
        .map(|stem| stem.to_string_lossy())
        .unwrap_or_default();
    let toml = toml_table::as_toml(source);
    let exercise =
        Exercise::read(&stem, &toml.text, limits).map_err(|fault| toml.locate(&fault))?;
    let notes = [&source.notes[..], &exercise.notes].concat();
    Ok(Exercise {
        id: format!("{stem}@{}", &fingerprint(&source.text)[..8]),
        notes,
        file_notes: source.notes.clone(),
        ..exercise
    })
}

/// The `.toml` files of a folder and of those in it, by name.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    const DEEPEST: usize = 4;
    let mut files = Vec::new();
    let mut open = vec![(folder.to_owned(), 0)];
    while let Some((folder, depth)) = open.pop() {
        let Ok(entries) = std::fs::read_dir(folder) else {
            continue;
        };
        for entry in entries.flatten() {
            let path = entry.path();
            let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
            if path.is_dir() && depth < DEEPEST && !is_hidden {
                open.push((path, depth + 1));
            } else if path.is_file() && path.extension().is_some_and(|ending| ending == "toml") {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// None for a TOML file that is not meant as an exercise, such as an answer file.
pub(crate) fn from_file(path: &Path) -> Result<Option<Exercise>, LoadError> {
    let source = Source::open(path)?;
    if !Exercise::is_meant_by(&source.text) {
        return Ok(None);
    }
    Ok(Some(from_source(&source, &Limits::default())?))
}

pub(crate) fn answer_key(exercise: &Exercise, part: usize) -> String {
    format!("answer/{}/{}", exercise.id, exercise.questions[part].id)
}

/// Keeps its text, so that it can be reopened when its file is gone or the generators have changed.
pub(crate) fn keep(store: &mut Store, exercise: &Exercise) {
    if bank::find(&exercise.id).is_none() {
        store.keep(&format!("exercise/{}", exercise.id), &exercise.source);
    }
}

pub(crate) fn reopen(store: &mut Store, id: &str) -> Option<Arc<Exercise>> {
    if let Some(built_in) = bank::find(id) {
        return Some(built_in.clone());
    }
    let source = store.text(&format!("exercise/{id}"))?;
    Exercise::parse(id, &source).ok().map(Arc::new)
}
