//! The folder of saved work: its lock, and what happens to a file that is damaged, newer, or cannot be written.

use super::{atomic, fingerprint};
use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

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

    pub fn has_unsaved(&self, name: &str) -> bool {
        self.unsaved.contains(name)
    }

    pub fn trouble(&mut self, message: String) {
        if self.said.insert(message.clone()) {
            self.troubles.push(message);
        }
    }

    pub fn read(&mut self, name: &str) -> Option<Vec<u8>> {
        match fs::read(self.root.as_ref()?.join(name)) {
            Ok(bytes) => Some(bytes),
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                None
            }
            Err(error) => {
                self.untouchable.insert(name.to_owned());
                self.trouble(format!(
                    "The saved file {name} cannot be read ({error}), and is left untouched."
                ));
                None
            }
        }
    }

    /// The files of a subfolder, as `read` takes them.
    pub fn list(&self, subfolder: &str) -> Vec<String> {
        let entries = self
            .root
            .iter()
            .flat_map(|root| fs::read_dir(root.join(subfolder)))
            .flatten()
            .flatten();
        let mut names: Vec<_> = entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .filter(|name| !name.starts_with('.'))
            .collect();
        names.sort();
        names
            .into_iter()
            .map(|name| format!("{subfolder}/{name}"))
            .collect()
    }

    /// False, with a message, if the file's format is a later one.
    pub fn admits(&mut self, name: &str, format: u64) -> bool {
        if format > FORMAT {
            self.untouchable.insert(name.to_owned());
            self.trouble(format!("The saved file {name} is from a newer dotto (format {format}). It is left untouched, and nothing is saved to it."));
        }
        format <= FORMAT
    }

    /// Copies a damaged file aside. If even that fails, the file is left as it is.
    pub fn keep_aside(&mut self, name: &str, bytes: &[u8]) {
        let aside = format!(
            "damaged/{}.{}",
            name.replace('/', "-"),
            fingerprint(&String::from_utf8_lossy(bytes))
        );
        match self.write(&aside, bytes) {
            true => self.trouble(format!(
                "The saved file {name} was damaged. What was whole is recovered, and the file is kept as {aside}."
            )),
            false => _ = self.untouchable.insert(name.to_owned()),
        }
    }

    pub fn write(&mut self, name: &str, bytes: &[u8]) -> bool {
        self.change(name, |path| atomic::write(path, bytes))
    }

    pub fn change(&mut self, name: &str, change: impl FnOnce(&Path) -> io::Result<()>) -> bool {
        let outcome = match &self.root {
            _ if self.untouchable.contains(name) => {
                Err(io::Error::other(format!("{name} is left untouched")))
            }
            None => Err(io::Error::other("there is no data folder; set DOTTO_HOME")),
            Some(root) => {
                let path = root.join(name);
                fs::create_dir_all(path.parent().unwrap_or(root)).and_then(|()| change(&path))
            }
        };
        match &outcome {
            Ok(()) => _ = self.unsaved.remove(name),
            Err(error) => {
                self.unsaved.insert(name.to_owned());
                self.trouble(format!("Your work is not being saved: {error}."));
            }
        }
        outcome.is_ok()
    }

    /// Keeps other running copies out until it is dropped. One that hangs is not waited for beyond a second.
    pub fn lock(&self) -> Option<File> {
        let root = self.root.as_ref()?;
        fs::create_dir_all(root).ok()?;
        let file = File::options()
            .create(true)
            .append(true)
            .open(root.join("lock"))
            .ok()?;
        for _ in 0..500 {
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(2)),
                _ => break,
            }
        }
        Some(file)
    }
}
