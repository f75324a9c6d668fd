//! The folder of saved work: its lock, and what happens to a file that is damaged, newer, or cannot be written.

use super::{atomic, fingerprint};
use crate::wording::{Line, say};
use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

pub(super) const FORMAT: u64 = 1;

pub(super) struct Folder {
    root: Option<PathBuf>,
    pub troubles: Vec<String>,
    said: BTreeSet<String>,
    /// Files that are never written: a newer dotto wrote them, or they could not be read.
    untouchable: BTreeSet<String>,
    /// Files whose last write failed.
    unsaved: BTreeSet<String>,
}

/// It changes when its file does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Stamp {
    written: SystemTime,
    length: u64,
}

impl Folder {
    pub fn new(root: Option<PathBuf>) -> Self {
        Self {
            root,
            troubles: Vec::new(),
            said: BTreeSet::new(),
            untouchable: BTreeSet::new(),
            unsaved: BTreeSet::new(),
        }
    }

    pub fn is_saving(&self) -> bool {
        self.unsaved.is_empty()
    }

    /// Whether a write failed that may succeed later.
    pub fn is_worth_another_try(&self) -> bool {
        self.root.is_some() && !self.unsaved.is_subset(&self.untouchable)
    }

    pub fn has_unsaved(&self, name: &str) -> bool {
        self.unsaved.contains(name)
    }

    fn trouble(&mut self, message: Line) {
        let message = String::from(message);
        if self.said.insert(message.clone()) {
            self.troubles.push(message);
        }
    }

    pub fn path_of(&self, name: &str) -> Option<PathBuf> {
        Some(self.root.as_ref()?.join(name))
    }

    pub fn stamp(&self, name: &str) -> Option<Stamp> {
        let metadata = fs::metadata(self.path_of(name)?).ok()?;
        Some(Stamp {
            written: metadata.modified().ok()?,
            length: metadata.len(),
        })
    }

    pub fn read(&mut self, name: &str) -> Option<Vec<u8>> {
        let error = match fs::read(self.path_of(name)?) {
            Ok(bytes) => return Some(bytes),
            Err(error) => error,
        };
        let is_absent = matches!(
            error.kind(),
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
        );
        if !is_absent {
            self.untouchable.insert(name.to_owned());
            self.trouble(say!(
                "The saved file {name} cannot be read ({cause}), and is left untouched.",
                name,
                cause = error.to_string()
            ));
        }
        None
    }

    /// The files of a subfolder, as `read` takes them.
    pub fn list(&self, subfolder: &str) -> Vec<String> {
        let mut names = Vec::new();
        if let Some(root) = &self.root
            && let Ok(entries) = fs::read_dir(root.join(subfolder))
        {
            for entry in entries.flatten() {
                if let Ok(name) = entry.file_name().into_string()
                    && !name.starts_with('.')
                {
                    names.push(format!("{subfolder}/{name}"));
                }
            }
        }
        names.sort();
        names
    }

    /// False, with a message, if the file's format is a later one.
    pub fn admits(&mut self, name: &str, format: u64) -> bool {
        if format <= FORMAT {
            return true;
        }
        self.untouchable.insert(name.to_owned());
        self.trouble(say!(
            "The saved file {name} is from a newer dotto (format {format}). It is left untouched, and nothing is saved to it.",
            name,
            format = format.to_string()
        ));
        false
    }

    /// Copies a damaged file aside. If even that fails, the file is left as it is.
    pub fn keep_aside(&mut self, name: &str, bytes: &[u8]) {
        let print = fingerprint(&String::from_utf8_lossy(bytes));
        let aside = format!("damaged/{}.{print}", name.replace('/', "-"));
        if !self.write(&aside, bytes) {
            self.untouchable.insert(name.to_owned());
            return;
        }
        self.trouble(say!(
            "The saved file {name} was damaged. What was whole is recovered, and the file is kept as {aside}.",
            name,
            aside
        ));
    }

    /// True if it was written.
    pub fn write(&mut self, name: &str, bytes: &[u8]) -> bool {
        self.change(name, |path| atomic::write(path, bytes))
    }

    /// True if it was changed.
    pub fn change(&mut self, name: &str, change: impl FnOnce(&Path) -> io::Result<()>) -> bool {
        let outcome = self.place_to_write(name).and_then(|path| change(&path));
        if let Err(error) = outcome {
            self.unsaved.insert(name.to_owned());
            self.trouble(say!(
                "Your work is not being saved: {cause}.",
                cause = error.to_string()
            ));
            return false;
        }
        self.unsaved.remove(name);
        true
    }

    fn place_to_write(&self, name: &str) -> io::Result<PathBuf> {
        if self.untouchable.contains(name) {
            return Err(io::Error::other(
                say!("{name} is left untouched", name).to_string(),
            ));
        }
        let Some(root) = &self.root else {
            return Err(io::Error::other(
                say!("there is no data folder; set DOTTO_HOME").to_string(),
            ));
        };
        let path = root.join(name);
        fs::create_dir_all(path.parent().unwrap_or(root))?;
        Ok(path)
    }

    /// Keeps other running copies out until it is dropped. Without the lock the work is still saved, with a warning.
    pub fn lock(&mut self) -> Option<File> {
        let root = self.root.as_ref()?;
        // Where not even the folder can be made, the write that follows says so.
        fs::create_dir_all(root).ok()?;
        match take_lock(&root.join("lock")) {
            Ok(file) => Some(file),
            // The same goes for a disk that takes no writing.
            Err(error) if is_refusal_to_write(&error) => None,
            Err(error) => {
                self.trouble(say!(
                    "The folder of saved work cannot be locked ({cause}). Run only one dotto at a time.",
                    cause = error.to_string()
                ));
                None
            }
        }
    }
}

/// A copy that hangs with the lock is not waited for beyond a second.
fn take_lock(path: &Path) -> io::Result<File> {
    const TRIES: usize = 500;
    const PAUSE: Duration = Duration::from_millis(2);

    // Windows cannot lock a file that is open for appending only.
    let mut options = File::options();
    options.create(true).write(true).truncate(false);
    let file = options.open(path)?;
    for _ in 0..TRIES {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::WouldBlock) => std::thread::sleep(PAUSE),
            Err(TryLockError::Error(error)) => return Err(error),
        }
    }
    Err(io::ErrorKind::TimedOut.into())
}

fn is_refusal_to_write(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::ReadOnlyFilesystem | io::ErrorKind::StorageFull
    )
}
