//! Half-written answers, the workbench's text, papers under way and the exercises they need: a file for each key.

use super::folder::FORMAT;
use super::{Store, fingerprint, now};
use serde::{Deserialize, Serialize};

const FOLDER: &str = "drafts";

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

fn file_name(key: &str) -> String {
    let readable: String = key
        .chars()
        .take(40)
        .map(|sign| {
            if sign.is_ascii_alphanumeric() {
                sign.to_ascii_lowercase()
            } else {
                '-'
            }
        })
        .collect();
    format!("{FOLDER}/{readable}-{}.json", &fingerprint(key)[8..])
}

impl SavedDraft {
    fn keep_other(&mut self, text: String) {
        self.others.push(text);
        let mut seen = std::collections::BTreeSet::from([self.text.clone(), String::new()]);
        self.others.retain(|other| seen.insert(other.clone()));
    }
}

/// The text of a file that was cut short, as far as it goes.
fn salvage(bytes: &[u8]) -> Option<String> {
    let file = String::from_utf8_lossy(bytes);
    let rest = &file[file.find("\"text\": \"")? + "\"text\": ".len()..];
    let parse = |end: usize| {
        serde_json::Deserializer::from_str(&format!("{}\"", rest.get(..end)?))
            .into_iter::<String>()
            .next()?
            .ok()
    };
    (rest.len().saturating_sub(8)..=rest.len())
        .rev()
        .find_map(parse)
}

impl Store {
    fn read_draft(&mut self, name: &str, key: Option<&str>) -> Option<SavedDraft> {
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
        draft.keep_other(if found.text == seen {
            String::new()
        } else {
            found.text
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

    pub fn has_other_versions(&self, key: &str) -> bool {
        self.drafts
            .get(key)
            .is_some_and(|draft| !draft.others.is_empty())
    }

    /// Puts `current` behind the other versions, and gives the first of those.
    pub fn next_version(&mut self, key: &str, current: &str) -> Option<String> {
        self.keep(key, current);
        let _lock = self.folder.lock();
        let mut draft = self.draft(key).filter(|draft| !draft.others.is_empty())?;
        let replaced = std::mem::replace(&mut draft.text, draft.others.remove(0));
        draft.keep_other(replaced);
        self.write_draft(&draft);
        self.drafts.insert(key.to_owned(), draft.clone());
        Some(draft.text)
    }

    /// Every draft whose key starts so, the newest first.
    pub fn drafts(&mut self, prefix: &str) -> Vec<SavedDraft> {
        let opening = file_name(prefix);
        let opening = &opening[..opening.len() - "-00000000.json".len()];
        let names = self
            .folder
            .list(FOLDER)
            .into_iter()
            .filter(|name| name.starts_with(opening));
        let mut all: std::collections::BTreeMap<_, _> = names
            .filter_map(|name| self.read_draft(&name, None))
            .map(|draft| (draft.key.clone(), draft))
            .collect();
        all.extend(
            self.drafts
                .clone()
                .into_iter()
                .filter(|(key, _)| self.folder.has_unsaved(&file_name(key))),
        );
        let mut all: Vec<_> = all
            .into_values()
            .filter(|draft| draft.key.starts_with(prefix))
            .collect();
        all.sort_by_key(|draft| std::cmp::Reverse(draft.at));
        all
    }

    /// The newer text wins, and the other is kept beside it. True if anything was new.
    pub(super) fn merge_draft(&mut self, incoming: SavedDraft) -> bool {
        let _lock = self.folder.lock();
        let own = self.draft(&incoming.key);
        let (mut newer, older) = match own.clone() {
            Some(own) if own.at >= incoming.at => (own, incoming),
            own => (incoming, own.unwrap_or_default()),
        };
        older
            .others
            .into_iter()
            .chain([older.text])
            .for_each(|text| newer.keep_other(text));
        let is_new = own.as_ref() != Some(&newer);
        if is_new {
            self.write_draft(&newer);
        }
        is_new
    }
}
