//! Runs the cases of `tests/corpus` through the real binary. `tests/corpus/README.md` describes their format.

mod case;
mod expectation;
mod judge;
mod model;
mod outcome;
mod runner_tests;

use crate::{files, project};
use case::Corpus;
use outcome::Outcome;
use std::path::PathBuf;

fn folder() -> PathBuf {
    project().join("tests/corpus")
}

/// A line for each expectation that is not met, which starts with the name of its case.
fn failures(corpus: &Corpus) -> Vec<String> {
    let mut failures = Vec::new();
    for input in &corpus.inputs {
        for case in &input.cases {
            let outcome = Outcome::of(input, case);
            for complaint in judge::complaints(&case.expect, &outcome) {
                failures.push(format!("{}: {complaint}", case.name));
            }
        }
    }
    failures
}

#[test]
fn every_case_of_the_corpus_holds() {
    let mut files_run = 0;
    let mut report = String::new();
    for path in files(&folder()) {
        if path.extension().is_none_or(|ending| ending != "toml") {
            continue;
        }
        let name = path.file_name().unwrap().display();
        let text = std::fs::read_to_string(&path).unwrap();
        let corpus = Corpus::parse(&text).unwrap_or_else(|cause| panic!("{name}: {cause}"));
        for failure in failures(&corpus) {
            report += &format!("{name}: {failure}\n");
        }
        files_run += 1;
    }
    assert!(files_run > 0, "the corpus is missing");
    assert!(report.is_empty(), "\n{report}");
}
