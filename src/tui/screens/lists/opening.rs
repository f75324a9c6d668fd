//! Opening what a path names: a text, an exercise, or a folder of exercises.

use super::place::{Place, Shelf};
use crate::notation::source::LoadError;
use crate::notation::{Fault, Source};
use crate::theory::limits::Limits;
use crate::tui::screen::Context;
use crate::tui::screens::paths::typed_path;
use crate::tui::screens::workbench::Workbench;
use crate::tutor::{Exercise, bank, shelf};
use crate::wording::say;
use anyhow::{Result, bail};
use std::path::Path;
use std::sync::Arc;

/// The home screen, with what a path names on top of it.
pub(in crate::tui) fn start(path: Option<&Path>, context: &mut Context) -> Result<()> {
    Place::Shelf(Shelf::Home).go(context);
    if let Some(path) = path {
        open_path(path, context)?;
    }
    Ok(())
}

pub(in crate::tui) fn open_typed_path(typed: &str, context: &mut Context) -> Result<(), Fault> {
    let Err(error) = open_path(&typed_path(typed)?, context) else {
        return Ok(());
    };
    // A prompt has no room for an excerpt.
    let headline = match error.downcast_ref::<LoadError>() {
        Some(error) => error.headline(),
        None => error.to_string(),
    };
    Err(Fault::at_start(headline))
}

fn open_path(path: &Path, context: &mut Context) -> Result<()> {
    if path.is_dir() {
        return open_folder(path, context);
    }
    // A file goes before a built-in exercise of the same name.
    if !path.exists()
        && let Some(exercise) = path.to_str().and_then(bank::find)
    {
        Place::Exercise(exercise.clone()).go(context);
        return Ok(());
    }
    let source = Source::open(path)?;
    if Exercise::is_meant_by(&source.text) {
        let exercise = shelf::from_source(&source, &Limits::default()).map_err(LoadError::from)?;
        Place::Exercise(Arc::new(exercise)).go(context);
    } else {
        let workbench = Workbench::from_file(path, &source, context);
        context.open(workbench);
    }
    Ok(())
}

fn open_folder(folder: &Path, context: &mut Context) -> Result<()> {
    let mut exercises = Vec::new();
    for path in shelf::files_in(folder) {
        match shelf::from_file(&path) {
            Ok(Some(exercise)) => exercises.push(Ok(Arc::new(exercise))),
            Ok(None) => {}
            Err(error) => exercises.push(Err(Arc::new(error))),
        }
    }
    if exercises.is_empty() {
        let folder = folder.display().to_string();
        bail!(
            say!(
                "{folder} holds no exercise files, which end in .toml",
                folder
            )
            .to_string()
        );
    }
    Place::Shelf(Shelf::Folder(folder.display().to_string(), exercises)).go(context);
    Ok(())
}
