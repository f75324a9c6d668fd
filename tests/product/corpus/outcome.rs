//! Running the binary on one case.

use super::case::{Case, Input};
use crate::dotto;
use serde_json::Value;
use std::fs;
use tempfile::TempDir;

pub struct Outcome {
    /// None if a signal ended the process.
    pub exit_code: Option<i32>,
    /// The solution, or the mark of the one question. Null if no JSON was printed.
    pub output: Value,
    /// The error, without the file's name and the quoted input, where a phrase could be found by chance.
    pub cause: String,
    pub has_escape_code: bool,
}

impl Outcome {
    pub fn of(input: &Input, case: &Case) -> Self {
        let folder = TempDir::new().unwrap();
        let file_name = input.file_name();
        fs::write(folder.path().join(file_name), input.bytes()).unwrap();

        let mut command = dotto(&[]);
        if let Some(method) = &case.solve {
            command.args(["solve", method, file_name]);
        }
        if let Some(answer) = &case.answer {
            let answers = format!("q = {}\n", toml::Value::from(answer.as_str()));
            fs::write(folder.path().join("answers.toml"), answers).unwrap();
            command.args(["check", file_name, "answers.toml"]);
        }
        if let Some(text) = &case.second_input {
            fs::write(folder.path().join("second.txt"), text).unwrap();
            command.arg("second.txt");
        }
        if let Some(word) = &case.word {
            command.arg(format!("--word={}", word.written_out()));
        }
        command.args(&case.flags).args(["--format", "json"]);
        let finished = command.current_dir(&folder).output().unwrap();

        let stdout = String::from_utf8(finished.stdout).unwrap();
        let stderr = String::from_utf8(finished.stderr).unwrap();
        let mut output: Value = serde_json::from_str(&stdout).unwrap_or_default();
        if case.answer.is_some() {
            output = output["questions"][0].clone();
        }
        let unquoted: Vec<&str> = stderr.lines().filter(|line| !is_excerpt(line)).collect();
        Self {
            exit_code: finished.status.code(),
            output,
            cause: unquoted.join("\n").replace(file_name, ""),
            has_escape_code: stdout.contains('\x1b') || stderr.contains('\x1b'),
        }
    }
}

/// A line such as `12 | S -> a`, or the caret under it.
fn is_excerpt(line: &str) -> bool {
    line.trim_start_matches(|sign: char| sign == ' ' || sign.is_ascii_digit())
        .starts_with('|')
}
