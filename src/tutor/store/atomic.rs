//! Replacing a file so that a reader, or a crash, finds either all of the old text or all of the new.

use crate::wording::say;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Keeps the file's permissions, and writes through a symbolic link rather than over it.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    if let Some(existing) = &existing {
        // A device or a pipe cannot be replaced, only written to.
        if !existing.is_file() {
            return fs::write(path, bytes);
        }
        if existing.permissions().readonly() {
            let cause = say!("the file is read-only").to_string();
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
        }
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // A plain `create_new` gives a new file the permissions that the user's other new files get.
    let create = |path: &Path| {
        fs::OpenOptions::new()
            .write(true)
            .create_new(true)
            .open(path)
    };
    let mut file = tempfile::Builder::new()
        .prefix(".dotto-")
        .make_in(folder, create)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
