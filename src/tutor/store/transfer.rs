//! All saved work as one file, and merging such a file into another machine's.

use super::folder::FORMAT;
use super::{Attempt, SavedDraft, Store};
use crate::lesson::Convention;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

#[derive(Serialize, Deserialize)]
struct Bundle {
    format: u64,
    attempts: Vec<Attempt>,
    drafts: Vec<SavedDraft>,
    notation: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ImportError {
    #[error("{}:{}: this is not work that dotto exported: {}", .0.line(), .0.column(), .0)]
    Unreadable(#[from] serde_json::Error),
    #[error("1:1: this was exported by a newer dotto (format {0}); nothing was merged")]
    Newer(u64),
}

impl Store {
    pub fn export(&mut self) -> String {
        let shown = Convention::ALL
            .into_iter()
            .filter(|&convention| self.settings.conventions.has(convention));
        let notation = shown
            .map(|convention| convention.key().to_owned())
            .collect();
        let bundle = Bundle {
            format: FORMAT,
            attempts: self.attempts.clone(),
            drafts: self.drafts(""),
            notation,
        };
        serde_json::to_string_pretty(&bundle).unwrap_or_default() + "\n"
    }

    /// Merging the same file twice changes nothing. Gives how many attempts and drafts were new.
    pub fn import(&mut self, text: &[u8]) -> Result<(usize, usize), ImportError> {
        let whole: serde_json::Value = serde_json::from_slice(text)?;
        if let Some(format) = whole["format"].as_u64().filter(|&format| format > FORMAT) {
            return Err(ImportError::Newer(format));
        }
        let bundle: Bundle = serde_json::from_slice(text)?;
        let mut known: HashSet<_> = self
            .attempts
            .iter()
            .map(|attempt| attempt.id.clone())
            .collect();
        let new: Vec<_> = bundle
            .attempts
            .into_iter()
            .filter(|attempt| known.insert(attempt.id.clone()))
            .collect();
        let counts = (
            new.len(),
            bundle
                .drafts
                .into_iter()
                .filter(|draft| self.merge_draft(draft.clone()))
                .count(),
        );
        self.add(new);
        bundle
            .notation
            .iter()
            .filter_map(|name| Convention::with_key(name))
            .for_each(|convention| self.show(convention, true));
        Ok(counts)
    }
}
