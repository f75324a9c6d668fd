//! One file that was handed in, from its path to its text.

use super::Unusable;
use crate::notation::source::{MAX_BYTES, refuse_binary};
use crate::notation::{Ending, Source};
use crate::wording::say;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The path that stands for standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

#[derive(Clone, Debug)]
pub(crate) struct Submission {
    pub path: PathBuf,
    /// What keeps it from being read, if that was already plain when it was found.
    pub(super) obstacle: Option<Unusable>,
}

impl Submission {
    /// Its path as text. A byte that is not UTF-8 is given by its code, so that two files never share a name.
    pub fn name(&self) -> String {
        let mut name = String::new();
        for chunk in self.path.as_os_str().as_encoded_bytes().utf8_chunks() {
            name.push_str(chunk.valid());
            for byte in chunk.invalid() {
                name.push_str(&format!("\\x{byte:02X}"));
            }
        }
        name
    }

    pub(super) fn load(&self) -> Result<Source, Unusable> {
        if let Some(obstacle) = &self.obstacle {
            return Err(obstacle.clone());
        }
        let bytes = self
            .bytes()
            .map_err(|cause| Unusable::CannotOpen(cause.to_string()))?;
        if bytes.len() > MAX_BYTES {
            return Err(Unusable::TooLarge);
        }
        if refuse_binary(&bytes).is_err() {
            return Err(Unusable::NotText);
        }
        let mut source = Source::decode(&self.name(), &bytes).map_err(|error| {
            let cause = say!(
                "line {line}, column {column}: {cause}",
                line = error.line(),
                column = error.column(),
                cause = error.message()
            );
            Unusable::Faulty(cause.into())
        })?;
        if source.text.trim().is_empty() {
            return Err(Unusable::Empty);
        }
        source.ending = Ending::of(&self.path);
        Ok(source)
    }

    /// At most one byte more than the limit.
    fn bytes(&self) -> io::Result<Vec<u8>> {
        let input: Box<dyn Read> = if self.path == Path::new(STANDARD_INPUT) {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(&self.path)?)
        };
        let mut bytes = Vec::new();
        input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
