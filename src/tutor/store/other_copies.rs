//! Noticing what another running copy writes into the same folder.

use super::drafts::{FOLDER, file_name};
use super::{SavedDraft, Store};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

/// The drafts are watched until this is dropped.
pub(crate) struct Watch {
    _watcher: RecommendedWatcher,
}

impl Store {
    /// Calls `wake` whenever a draft is written, and sleeps in between. There is nothing to watch before the first
    /// draft is saved, and some disks cannot be watched: then `is_written_elsewhere` still works when it is asked.
    pub fn watch(&self, wake: impl Fn() + Send + 'static) -> Option<Watch> {
        let drafts = self.folder.path_of(FOLDER)?;
        if !drafts.is_dir() {
            return None;
        }
        let on_event = move |event: notify::Result<Event>| {
            // Our own reading is an event too, and must not wake us to read again.
            if event.is_ok_and(|event| !event.kind.is_access()) {
                wake();
            }
        };
        let mut watcher = notify::recommended_watcher(on_event).ok()?;
        watcher.watch(&drafts, RecursiveMode::NonRecursive).ok()?;
        Some(Watch { _watcher: watcher })
    }

    /// Whether another copy has put its own text under this key since the last time that this was asked. That text
    /// then counts as one of the other versions.
    pub fn is_written_elsewhere(&mut self, key: &str) -> bool {
        // This is asked at every key, so an unchanged file is not read again.
        let name = file_name(key);
        let Some(stamp) = self.folder.stamp(&name) else {
            return false;
        };
        if self.stamps.insert(key.to_owned(), stamp) == Some(stamp) {
            return false;
        }
        // What could not be written differs from its file, and that is nobody else's doing.
        if self.folder.has_unsaved(&name) {
            return false;
        }
        let Some(found) = self.read_draft(&name, None) else {
            return false;
        };

        // The known text stays as it is, so that the next `keep` sees that the file has another.
        let known = self.drafts.entry(key.to_owned()).or_insert(SavedDraft {
            key: key.to_owned(),
            ..SavedDraft::default()
        });
        if found.text.is_empty() || found.text == known.text {
            return false;
        }
        known.others = found.others;
        known.keep_other(found.text);
        true
    }
}
