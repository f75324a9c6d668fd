//! Saved work: attempts, drafts and settings, as plain files with a format version. `docs/saved-work.md` has the formats.
//!
//! Nothing here fails: what cannot be saved is kept in memory, and `Store::troubles` says so.

pub(crate) mod atomic;
mod drafts;
mod folder;
mod journal;
mod other_copies;
mod settings;
#[cfg(test)]
mod tests;
mod transfer;

pub(crate) use drafts::SavedDraft;
pub(crate) use journal::Attempt;
pub(crate) use settings::Settings;
pub(crate) use transfer::Merged;

use crate::wording::{Line, say_counted};
use etcetera::BaseStrategy;
use folder::{Folder, Stamp};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

pub(crate) struct Store {
    folder: Folder,
    /// Oldest first.
    attempts: Vec<Attempt>,
    /// Each draft as this copy last read or wrote it.
    drafts: BTreeMap<String, SavedDraft>,
    /// How the file of a draft looked when it was last searched for another copy's text.
    stamps: BTreeMap<String, Stamp>,
    pub settings: Settings,
}

/// Milliseconds since 1970.
pub(crate) fn now() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |since| since.as_millis() as u64)
}

/// `DOTTO_HOME`, or else the platform's data folder.
pub(crate) fn home() -> Option<PathBuf> {
    if let Some(chosen) = std::env::var_os("DOTTO_HOME")
        && !chosen.is_empty()
    {
        return Some(PathBuf::from(chosen));
    }
    let platform = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(platform.data_dir().join("dotto"))
}

/// A name for a text that is the same on every machine and in every version (FNV-1a).
pub(crate) fn fingerprint(text: &str) -> String {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    }
    format!("{hash:016x}")
}

impl Store {
    /// Writes nothing until there is something to save or to repair.
    pub fn open(path: Option<PathBuf>) -> Self {
        let mut folder = Folder::new(path);
        let attempts = journal::load(&mut folder);
        let settings = settings::load(&mut folder);
        Self {
            folder,
            attempts,
            drafts: BTreeMap::new(),
            stamps: BTreeMap::new(),
            settings,
        }
    }

    pub fn attempts(&self) -> &[Attempt] {
        &self.attempts
    }

    /// What the user should know about their saved work, each said once.
    pub fn troubles(&mut self) -> Vec<String> {
        std::mem::take(&mut self.folder.troubles)
    }

    /// Whether something waits for a disk that may come back.
    pub fn is_waiting(&self) -> bool {
        let has_work = self.folder.has_unsaved(journal::FILE) || !self.unsaved_drafts().is_empty();
        has_work && self.folder.is_worth_another_try()
    }

    /// Writes the attempts and the drafts whose last write failed.
    pub fn try_again(&mut self) {
        if self.folder.has_unsaved(journal::FILE) {
            self.add(Vec::new());
        }
        for draft in self.unsaved_drafts() {
            self.keep(&draft.key, &draft.text);
        }
    }

    /// What would be lost by leaving now. It is empty if all is saved.
    pub fn losses(&mut self) -> Line {
        let mut said = Line::default();
        let mut attempts = 0;
        if self.folder.has_unsaved(journal::FILE) {
            attempts = self.attempts_not_on_disk().len();
        }
        if attempts > 0 {
            said.add_sentence(say_counted!(
                attempts,
                "One marked attempt could not be saved.",
                "{count} marked attempts could not be saved."
            ));
        }
        let drafts = self.unsaved_drafts().len();
        if drafts > 0 {
            said.add_sentence(say_counted!(
                drafts,
                "One draft could not be saved.",
                "{count} drafts could not be saved."
            ));
        }
        said
    }

    pub fn is_saving(&self) -> bool {
        self.folder.is_saving()
    }
}
