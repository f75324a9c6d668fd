//! The attempts: a line of JSON each, only ever added to, so that a kill loses none and two copies cannot clash.

use super::folder::{FORMAT, Folder};
use super::{Store, fingerprint};
use crate::tutor::{Exercise, Marked, Question};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

pub(super) const FILE: &str = "attempts.jsonl";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Attempt {
    /// Tells it from every other attempt, on any machine.
    pub id: String,
    /// Milliseconds since 1970.
    pub at: u64,
    pub exercise: String,
    pub part: String,
    /// The kind of question.
    pub skill: String,
    pub score: f64,
    #[serde(default)]
    pub hints: u8,
    /// The worked solution was opened before it.
    #[serde(default)]
    pub solution: bool,
    #[serde(default)]
    pub mistakes: Vec<String>,
    pub answer: String,
}

impl Attempt {
    pub fn at_part(
        exercise: &Exercise,
        question: &Question,
        marked: &Marked,
        answer: &str,
        at: u64,
    ) -> Self {
        let mut mistakes = Vec::new();
        for mistake in &marked.mark.mistakes {
            mistakes.push(mistake.key().to_owned());
        }
        Self {
            at,
            exercise: exercise.id.clone(),
            part: question.id.clone(),
            skill: question.kind.ask.to_owned(),
            score: marked.score(),
            mistakes,
            answer: answer.to_owned(),
            ..Self::default()
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: u64,
}

fn lines(attempts: &[Attempt]) -> String {
    let mut lines = String::new();
    for attempt in attempts {
        if let Ok(line) = serde_json::to_string(attempt) {
            lines += &line;
            lines.push('\n');
        }
    }
    lines
}

fn header() -> String {
    format!("{{\"format\":{FORMAT}}}\n")
}

#[derive(Default)]
struct Journal {
    /// Those that are whole, the oldest first.
    attempts: Vec<Attempt>,
    /// The file's bytes, if anything else is in it.
    damaged: Option<Vec<u8>>,
}

fn read(folder: &mut Folder) -> Journal {
    let bytes = folder.read(FILE).unwrap_or_default();
    let mut attempts: Vec<Attempt> = Vec::new();
    let mut is_damaged = false;
    let lines = bytes.split(|&byte| byte == b'\n');
    for (index, line) in lines
        .filter(|line| !line.trim_ascii().is_empty())
        .enumerate()
    {
        if index == 0 {
            match serde_json::from_slice::<Header>(line) {
                Ok(header) if folder.admits(FILE, header.format) => continue,
                Ok(_) => return Journal::default(),
                Err(_) => is_damaged = true,
            }
        }
        match serde_json::from_slice(line) {
            Ok(attempt) => attempts.push(attempt),
            Err(_) => is_damaged = true,
        }
    }
    attempts.sort_by(|one, other| (one.at, &one.id).cmp(&(other.at, &other.id)));
    attempts.dedup_by(|one, other| one.id == other.id);
    Journal {
        attempts,
        damaged: is_damaged.then_some(bytes),
    }
}

pub(super) fn load(folder: &mut Folder) -> Vec<Attempt> {
    let journal = read(folder);
    if journal.damaged.is_none() {
        return journal.attempts;
    }
    // Another copy may have been in the middle of a line, so look again under the lock.
    let _lock = folder.lock();
    let journal = read(folder);
    if let Some(bytes) = journal.damaged {
        folder.keep_aside(FILE, &bytes);
        folder.write(FILE, (header() + &lines(&journal.attempts)).as_bytes());
    }
    journal.attempts
}

fn append(path: &Path, lines: &str) -> io::Result<()> {
    let mut file = File::options()
        .create(true)
        .read(true)
        .append(true)
        .open(path)?;
    let mut opening = String::new();
    if file.metadata()?.len() == 0 {
        opening = header();
    } else {
        // A line that a crash cut short must not take this one with it.
        let mut last = [0];
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
        if last != [b'\n'] {
            opening.push('\n');
        }
    }
    file.write_all((opening + lines).as_bytes())?;
    file.sync_data()
}

impl Store {
    pub fn record(&mut self, attempt: Attempt) {
        let unique = format!(
            "{:?} {} {}",
            std::time::SystemTime::now(),
            std::process::id(),
            self.attempts.len()
        );
        self.add(vec![Attempt {
            id: fingerprint(&unique),
            ..attempt
        }]);
    }

    pub(super) fn add(&mut self, new: Vec<Attempt>) {
        let _lock = self.folder.lock();
        let known = self.attempts.len();
        self.attempts.extend(new);
        let missing = if self.folder.has_unsaved(FILE) {
            self.attempts_not_on_disk()
        } else {
            self.attempts[known..].to_vec()
        };
        self.folder
            .change(FILE, |path| append(path, &lines(&missing)));
        self.attempts.sort_by_key(|attempt| attempt.at);
    }

    pub(super) fn attempts_not_on_disk(&mut self) -> Vec<Attempt> {
        let mut saved = HashSet::new();
        for attempt in read(&mut self.folder).attempts {
            saved.insert(attempt.id);
        }
        let mut missing = self.attempts.clone();
        missing.retain(|attempt| !saved.contains(&attempt.id));
        missing
    }
}
