//! Half-written answers, the workbench's text, papers under way and the exercises they need: a file for each key.

use super::folder::FORMAT;
use super::{Store, fingerprint, now};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(super) const FOLDER: &str = "drafts";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SavedDraft {
    pub key: String,
    /// Milliseconds since 1970.
    pub at: u64,
    pub text: String,
    /// What another running copy, or another machine, had under the same key.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub others: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct DraftFile<T> {
    format: u64,
    #[serde(flatten)]
    draft: T,
}

/// How the name of a key's file starts. A key's opening gives the name's opening.
fn readable(key: &str) -> String {
    const LONGEST: usize = 40;
    let mut name = format!("{FOLDER}/");
    for sign in key.chars().take(LONGEST) {
        if sign.is_ascii_alphanumeric() {
            name.push(sign.to_ascii_lowercase());
        } else {
            name.push('-');
        }
    }
    name
}

pub(super) fn file_name(key: &str) -> String {
    format!("{}-{}.json", readable(key), &fingerprint(key)[8..])
}

impl SavedDraft {
    /// Afterwards the other versions are all different, and none is empty or the text itself.
    pub(super) fn keep_other(&mut self, text: String) {
        let mut versions = std::mem::take(&mut self.others);
        versions.push(text);
        for version in versions {
            if !version.is_empty() && version != self.text && !self.others.contains(&version) {
                self.others.push(version);
            }
        }
    }
}

/// The text of a file that was cut short, as far as it goes.
fn salvage(bytes: &[u8]) -> Option<String> {
    /// The cut may be inside an escape, which is at most this long.
    const LONGEST_ESCAPE: usize = 8;
    let file = String::from_utf8_lossy(bytes);
    let (_, string) = file.split_once(r#""text": ""#)?;
    for end in (string.len().saturating_sub(LONGEST_ESCAPE)..=string.len()).rev() {
        let Some(opening) = string.get(..end) else {
            continue;
        };
        let closed = format!("\"{opening}\"");
        if let Some(Ok(text)) = serde_json::Deserializer::from_str(&closed)
            .into_iter()
            .next()
        {
            return Some(text);
        }
    }
    None
}

impl Store {
    pub(super) fn read_draft(&mut self, name: &str, key: Option<&str>) -> Option<SavedDraft> {
        let bytes = self.folder.read(name)?;
        let format = serde_json::from_slice::<DraftFile<serde_json::Map<_, _>>>(&bytes)
            .map_or(FORMAT, |file| file.format);
        if !self.folder.admits(name, format) {
            return None;
        }
        if let Ok(file) = serde_json::from_slice::<DraftFile<SavedDraft>>(&bytes) {
            return Some(file.draft);
        }
        // Without its key it stays where it is, until that key is asked for.
        let draft = SavedDraft {
            key: key?.to_owned(),
            text: salvage(&bytes).unwrap_or_default(),
            ..SavedDraft::default()
        };
        self.folder.keep_aside(name, &bytes);
        self.write_draft(&draft);
        Some(draft)
    }

    fn write_draft(&mut self, draft: &SavedDraft) {
        let json = serde_json::to_string_pretty(&DraftFile {
            format: FORMAT,
            draft,
        })
        .unwrap_or_default();
        self.folder
            .write(&file_name(&draft.key), (json + "\n").as_bytes());
    }

    pub fn draft(&mut self, key: &str) -> Option<SavedDraft> {
        let name = file_name(key);
        if !self.folder.has_unsaved(&name)
            && let Some(draft) = self.read_draft(&name, Some(key))
        {
            self.drafts.insert(key.to_owned(), draft);
        }
        self.drafts.get(key).cloned()
    }

    pub fn text(&mut self, key: &str) -> Option<String> {
        self.draft(key)
            .map(|draft| draft.text)
            .filter(|text| !text.is_empty())
    }

    /// Saves a text. If another copy has written under this key meanwhile, its text is kept beside this one.
    pub fn keep(&mut self, key: &str, text: &str) {
        let seen = self
            .drafts
            .get(key)
            .map(|draft| draft.text.clone())
            .unwrap_or_default();
        if seen == text && !self.folder.has_unsaved(&file_name(key)) {
            return;
        }
        let _lock = self.folder.lock();
        let found = self
            .read_draft(&file_name(key), Some(key))
            .unwrap_or_default();
        let mut draft = SavedDraft {
            key: key.to_owned(),
            at: now(),
            text: text.to_owned(),
            others: found.others,
        };
        let is_from_another_copy = found.text != seen;
        draft.keep_other(if is_from_another_copy {
            found.text
        } else {
            String::new()
        });
        self.write_draft(&draft);
        self.drafts.insert(key.to_owned(), draft);
    }

    /// Makes the saved text one of the other versions, so that a new text can take its key.
    pub fn set_aside(&mut self, key: &str) {
        let _lock = self.folder.lock();
        let Some(mut draft) = self.draft(key).filter(|draft| !draft.text.is_empty()) else {
            return;
        };
        let text = std::mem::take(&mut draft.text);
        draft.others.insert(0, text);
        self.write_draft(&draft);
        self.drafts.insert(key.to_owned(), draft);
    }

    pub(super) fn unsaved_drafts(&self) -> Vec<SavedDraft> {
        let drafts = self.drafts.values();
        let unsaved = drafts.filter(|draft| self.folder.has_unsaved(&file_name(&draft.key)));
        unsaved.cloned().collect()
    }

    pub fn has_other_versions(&self, key: &str) -> bool {
        self.drafts
            .get(key)
            .is_some_and(|draft| !draft.others.is_empty())
    }

    /// Puts `current` behind the other versions, and gives the first of those.
    pub fn next_version(&mut self, key: &str, current: &str) -> Option<String> {
        self.keep(key, current);
        let _lock = self.folder.lock();
        let mut draft = self.draft(key)?;
        // If another copy wrote last, its text is already in front.
        if draft.text == current || draft.text.is_empty() {
            if draft.others.is_empty() {
                return None;
            }
            draft.text = draft.others.remove(0);
        }
        draft.keep_other(current.to_owned());
        self.write_draft(&draft);
        self.drafts.insert(key.to_owned(), draft.clone());
        Some(draft.text)
    }

    /// Every draft whose key starts so, the newest first.
    pub fn drafts(&mut self, prefix: &str) -> Vec<SavedDraft> {
        let opening = readable(prefix);
        let mut by_key = BTreeMap::new();
        for name in self.folder.list(FOLDER) {
            if name.starts_with(&opening)
                && let Some(draft) = self.read_draft(&name, None)
            {
                by_key.insert(draft.key.clone(), draft);
            }
        }
        // What could not be written is newer than its file.
        for (key, draft) in &self.drafts {
            if self.folder.has_unsaved(&file_name(key)) {
                by_key.insert(key.clone(), draft.clone());
            }
        }
        let mut drafts: Vec<SavedDraft> = by_key.into_values().collect();
        drafts.retain(|draft| draft.key.starts_with(prefix));
        drafts.sort_by_key(|draft| Reverse(draft.at));
        drafts
    }

    /// The newer text wins, and the other is kept beside it. True if anything was new.
    pub(super) fn merge_draft(&mut self, incoming: SavedDraft) -> bool {
        let _lock = self.folder.lock();
        let local = self.draft(&incoming.key);
        let (mut newer, older) = match local.clone() {
            Some(local) if local.at >= incoming.at => (local, incoming),
            local => (incoming, local.unwrap_or_default()),
        };
        for version in older.others {
            newer.keep_other(version);
        }
        newer.keep_other(older.text);
        let is_new = local.as_ref() != Some(&newer);
        if is_new {
            self.write_draft(&newer);
        }
        is_new
    }
}
