//! All saved work as one file, and merging such a file into another machine's.

use super::folder::FORMAT;
use super::{Attempt, SavedDraft, Store};
use crate::lesson::Convention;
use crate::tutor::exam_date::ExamDate;
use crate::wording::say;
use encoding_rs::Encoding;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::fmt;

#[derive(Serialize, Deserialize)]
struct Bundle {
    format: u64,
    attempts: Vec<Attempt>,
    drafts: Vec<SavedDraft>,
    notation: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    exam_date: Option<WrittenDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    exam_date_set_on: Option<WrittenDate>,
}

/// A date, written as 2027-01-15.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct WrittenDate(Date);

impl TryFrom<String> for WrittenDate {
    type Error = jiff::Error;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Self)
    }
}

impl From<WrittenDate> for String {
    fn from(date: WrittenDate) -> Self {
        date.0.to_string()
    }
}

#[derive(Debug)]
pub(crate) enum ImportError {
    Unreadable(serde_json::Error),
    /// With its format.
    Newer(u64),
}

impl fmt::Display for ImportError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(error) => {
                let said = say!(
                    "this is not work that dotto exported: {cause}",
                    cause = error.to_string()
                );
                write!(formatter, "{}:{}: {said}", error.line(), error.column())
            }
            Self::Newer(format) => {
                let said = say!(
                    "this was exported by a newer dotto (format {format}); nothing was merged",
                    format = format.to_string()
                );
                write!(formatter, "1:1: {said}")
            }
        }
    }
}

/// How many of each were new.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Merged {
    pub attempts: usize,
    pub drafts: usize,
}

impl Store {
    pub fn export(&mut self) -> String {
        let mut notation = Vec::new();
        for convention in Convention::ALL {
            if self.settings.conventions.has(convention) {
                notation.push(convention.key().to_owned());
            }
        }
        let exam = self.settings.exam;
        let bundle = Bundle {
            format: FORMAT,
            attempts: self.attempts.clone(),
            drafts: self.drafts(""),
            notation,
            exam_date: exam.map(|exam| WrittenDate(exam.date)),
            exam_date_set_on: exam.and_then(|exam| exam.set_on).map(WrittenDate),
        };
        serde_json::to_string_pretty(&bundle).unwrap_or_default() + "\n"
    }

    /// Merging the same file twice changes nothing.
    pub fn import(&mut self, text: &[u8]) -> Result<Merged, ImportError> {
        // PowerShell saves redirected output in UTF-16, or with a byte-order mark.
        let decoded = Encoding::for_bom(text).map(|(encoding, _)| encoding.decode(text).0);
        let text = decoded.as_deref().map_or(text, str::as_bytes);
        let whole: serde_json::Value =
            serde_json::from_slice(text).map_err(ImportError::Unreadable)?;
        if let Some(format) = whole["format"].as_u64()
            && format > FORMAT
        {
            return Err(ImportError::Newer(format));
        }
        let bundle: Bundle = serde_json::from_slice(text).map_err(ImportError::Unreadable)?;

        let mut known: HashSet<String> = self
            .attempts
            .iter()
            .map(|attempt| attempt.id.clone())
            .collect();
        let mut new = Vec::new();
        for attempt in bundle.attempts {
            if known.insert(attempt.id.clone()) {
                new.push(attempt);
            }
        }
        let mut merged = Merged {
            attempts: new.len(),
            drafts: 0,
        };
        for draft in bundle.drafts {
            if self.merge_draft(draft) {
                merged.drafts += 1;
            }
        }
        self.add(new);
        for name in &bundle.notation {
            if let Some(convention) = Convention::with_key(name) {
                self.show(convention, true);
            }
        }
        // Of two exam dates the later one holds, since an old export may name an exam that was put off.
        if let Some(WrittenDate(date)) = bundle.exam_date
            && self.settings.exam.is_none_or(|exam| exam.date < date)
        {
            let set_on = bundle.exam_date_set_on.map(|written| written.0);
            self.set_exam(Some(ExamDate { date, set_on }));
        }
        Ok(merged)
    }
}
