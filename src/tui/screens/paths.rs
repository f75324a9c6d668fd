//! Paths that are typed into a prompt.

use crate::notation::Fault;
use crate::tui::keys::Command;
use crate::wording::say;
use std::path::{Path, PathBuf};

/// A path as a shell would take it: without quotes, and with ~ for the home folder.
pub(super) fn typed_path(typed: &str) -> Result<PathBuf, Fault> {
    let typed = typed.trim().trim_matches(['"', '\'']);
    if typed.is_empty() {
        let message = say!(
            "Type a path, or press {key} to go back.",
            key = Command::Back.key()
        );
        return Err(Fault::at_start(message));
    }
    if let Some(rest) = typed.strip_prefix("~/").or(typed.strip_prefix("~\\"))
        && let Some(home) = std::env::home_dir()
    {
        return Ok(home.join(rest));
    }
    Ok(typed.into())
}

/// A file other than the one that was opened is written over only when it is asked for twice.
pub(super) fn may_write(
    path: &Path,
    opened: Option<&Path>,
    asked: &mut Option<PathBuf>,
) -> Result<(), Fault> {
    let was_asked = asked.take().as_deref() == Some(path);
    if was_asked || opened == Some(path) || !path.exists() {
        return Ok(());
    }
    *asked = Some(path.to_owned());
    Err(Fault::at_start(say!(
        "That file is there already. {key} again writes over it.",
        key = Command::Confirm.key(),
    )))
}
