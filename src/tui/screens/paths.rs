//! Paths that are typed into a prompt.

use crate::notation::Fault;
use std::path::{Path, PathBuf};

/// A path as a shell would take it: without quotes, and with ~ for the home folder.
pub(super) fn typed_path(typed: &str) -> Result<PathBuf, Fault> {
    let typed = typed.trim().trim_matches(['"', '\'']);
    let in_home = typed
        .strip_prefix("~/")
        .or_else(|| typed.strip_prefix("~\\"))
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    if typed.is_empty() {
        Err(Fault::at_start("Type a path, or Esc to go back."))
    } else {
        Ok(in_home.unwrap_or_else(|| typed.into()))
    }
}

/// Another file than `own` is written over only when it is asked for twice.
pub(super) fn may_write(
    path: &Path,
    own: Option<&Path>,
    asked: &mut Option<PathBuf>,
) -> Result<(), Fault> {
    if own != Some(path) && path.exists() && asked.take().as_deref() != Some(path) {
        *asked = Some(path.to_owned());
        return Err(Fault::at_start(
            "That file is there already. Enter again writes over it.",
        ));
    }
    Ok(())
}
