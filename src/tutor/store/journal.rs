//! The attempts: a line of JSON each, only ever added to, so that a kill loses none and two copies cannot clash.

use super::folder::{FORMAT, Folder};
use super::{Store, fingerprint};
use crate::tutor::{Exercise, Marked, Question};
use serde::{Deserialize, Serialize};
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
        let mistakes = marked
            .mark
            .mistakes
            .iter()
            .map(|mistake| mistake.key().to_owned())
            .collect();
        let (exercise, part, skill) = (
            exercise.id.clone(),
            question.id.clone(),
            question.kind.ask.to_owned(),
        );
        Self {
            at,
            exercise,
            part,
            skill,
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
    attempts
        .iter()
        .filter_map(|attempt| serde_json::to_string(attempt).ok())
        .map(|line| line + "\n")
        .collect()
}

fn header() -> String {
    format!("{{\"format\":{FORMAT}}}\n")
}

/// The attempts that are whole, and the file's bytes if anything else is in it.
fn read(folder: &mut Folder) -> (Vec<Attempt>, Option<Vec<u8>>) {
    let bytes = folder.read(FILE).unwrap_or_default();
    let mut lines = bytes
        .split(|&byte| byte == b'\n')
        .filter(|line| !line.trim_ascii().is_empty())
        .peekable();
    let header = lines
        .peek()
        .and_then(|line| serde_json::from_slice::<Header>(line).ok());
    if header
        .as_ref()
        .is_some_and(|header| !folder.admits(FILE, header.format))
    {
        return (Vec::new(), None);
    }
    let mut damaged = header.is_none() && lines.peek().is_some();
    let read = |line| {
        serde_json::from_slice::<Attempt>(line)
            .inspect_err(|_| damaged = true)
            .ok()
    };
    let mut attempts: Vec<_> = lines
        .skip(usize::from(header.is_some()))
        .filter_map(read)
        .collect();
    attempts.sort_by(|one, other| (one.at, &one.id).cmp(&(other.at, &other.id)));
    attempts.dedup_by(|one, other| one.id == other.id);
    (attempts, damaged.then_some(bytes))
}

pub(super) fn load(folder: &mut Folder) -> Vec<Attempt> {
    let (attempts, None) = read(folder) else {
        // Another copy may have been in the middle of a line, so look again under the lock.
        let _lock = folder.lock();
        let (attempts, damaged) = read(folder);
        if let Some(bytes) = damaged {
            folder.keep_aside(FILE, &bytes);
            folder.write(FILE, (header() + &lines(&attempts)).as_bytes());
        }
        return attempts;
    };
    attempts
}

fn append(path: &Path, lines: &str) -> io::Result<()> {
    let mut file = File::options()
        .create(true)
        .read(true)
        .append(true)
        .open(path)?;
    let mut last = [b'\n'];
    let is_new = file.metadata()?.len() == 0;
    if !is_new {
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
    }
    // A line that a crash cut short must not take this one with it.
    let opening = if is_new {
        header()
    } else {
        "\n".repeat(usize::from(last != [b'\n']))
    };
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
        // After a failure, whatever the file lacks is written too.
        let missing = match self.folder.has_unsaved(FILE) {
            false => self.attempts[known..].to_vec(),
            true => {
                let saved: std::collections::HashSet<_> = read(&mut self.folder)
                    .0
                    .into_iter()
                    .map(|attempt| attempt.id)
                    .collect();
                self.attempts
                    .iter()
                    .filter(|attempt| !saved.contains(&attempt.id))
                    .cloned()
                    .collect()
            }
        };
        self.folder
            .change(FILE, |path| append(path, &lines(&missing)));
        self.attempts.sort_by_key(|attempt| attempt.at);
    }
}
