//! Finding the files to mark among the paths that a teacher names.

use super::{STANDARD_INPUT, Submission, Unusable};
use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// What archivers and file managers leave in a folder.
const LITTER: [&str; 4] = ["__MACOSX", "Thumbs.db", "desktop.ini", "Icon\r"];

/// The files in the order in which they were named. A folder stands for all that it holds, in the order of the names.
///
/// The files of `left_out`, such as the exercise itself, are not listed under any name.
pub(crate) fn submissions(named: &[PathBuf], left_out: &[&Path]) -> Vec<Submission> {
    let mut listing = Listing::default();
    for path in left_out {
        listing.left_out.extend(fs::canonicalize(path));
    }
    for path in named {
        let is_stream = fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir());
        // A pipe that is named alone is meant to be read. Among others it may have come from a wildcard.
        if path == Path::new(STANDARD_INPUT) || (is_stream && named.len() == 1) {
            listing.add(path, None);
        } else if path.is_dir() {
            listing.add_folder(path);
        } else {
            listing.add_file(path);
        }
    }
    listing.found
}

#[derive(Default)]
struct Listing {
    /// These are canonical paths.
    left_out: Vec<PathBuf>,
    listed: BTreeSet<PathBuf>,
    found: Vec<Submission>,
}

impl Listing {
    fn add(&mut self, path: &Path, obstacle: Option<Unusable>) {
        let path = path.to_owned();
        if self.listed.insert(path.clone()) {
            self.found.push(Submission { path, obstacle });
        }
    }

    fn add_file(&mut self, path: &Path) {
        if fs::canonicalize(path).is_ok_and(|real| self.left_out.contains(&real)) {
            return;
        }
        let has_text_name = path.file_name().is_none_or(|name| name.to_str().is_some());
        let obstacle = match fs::metadata(path) {
            Err(cause) => Some(Unusable::CannotOpen(cause.to_string())),
            Ok(found) if !found.is_file() => Some(Unusable::NotAFile),
            Ok(_) if !has_text_name => Some(Unusable::NameNotUtf8),
            Ok(_) => None,
        };
        self.add(path, obstacle);
    }

    /// Depth first. No link to a folder is followed, so the walk cannot go in a circle.
    fn add_folder(&mut self, root: &Path) {
        let mut waiting = vec![root.to_owned()];
        while let Some(path) = waiting.pop() {
            if !path.is_dir() {
                self.add_file(&path);
            } else if path != root && path.is_symlink() {
                if leads_elsewhere(&path, root) {
                    self.add(&path, Some(Unusable::LinkToFolder));
                }
            } else {
                match entries(&path) {
                    Ok(entries) => waiting.extend(entries.into_iter().rev()),
                    Err(cause) => self.add(&path, Some(Unusable::CannotOpen(cause.to_string()))),
                }
            }
        }
    }
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !is_litter(&entry.file_name().to_string_lossy()) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

/// Hidden files, Word's lock files and editors' backups count too.
fn is_litter(name: &str) -> bool {
    name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with('~')
        || LITTER.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// A link to a folder inside the root, or to one around it, only leads back to what is listed anyway.
fn leads_elsewhere(link: &Path, root: &Path) -> bool {
    let (Ok(target), Ok(root)) = (fs::canonicalize(link), fs::canonicalize(root)) else {
        return true;
    };
    !target.starts_with(&root) && !root.starts_with(&target)
}
