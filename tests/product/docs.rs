//! The examples in the README and the docs do what they show.
//!
//! A block marked `console` is run, and each line shown under a command must be in its output, in order. A block
//! with a file name after its language is written to that file first.

use crate::pty::Session;
use crate::{dotto, files, listed_in_help, project};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn pages() -> Vec<(PathBuf, String)> {
    let paths = [project().join("README.md")]
        .into_iter()
        .chain(files(&project().join("docs")));
    paths
        .map(|path| {
            (
                path.clone(),
                fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
            )
        })
        .collect()
}

/// Each fenced block's heading and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
}

fn run(line: &str, folder: &Path) -> String {
    let in_quotes = |(index, part): (usize, &'_ str)| match index % 2 {
        0 => part.split_whitespace().map(str::to_owned).collect(),
        _ => vec![part.to_owned()],
    };
    let (line, file) = line
        .rsplit_once(" > ")
        .map_or((line, None), |(line, file)| (line, Some(file)));
    let words: Vec<_> = line.split('\'').enumerate().flat_map(in_quotes).collect();
    assert_eq!(words[0], "dotto");
    let output = dotto(&[])
        .args(&words[1..])
        .current_dir(folder)
        .env("DOTTO_HOME", folder.join("home"))
        .output()
        .unwrap();
    if let Some(file) = file {
        fs::write(folder.join(file), &output.stdout).unwrap();
    }
    let complaint = if output.status.code() == Some(2) {
        format!("refused\n{}", String::from_utf8_lossy(&output.stderr))
    } else {
        String::new()
    };
    complaint + &String::from_utf8_lossy(&output.stdout)
}

#[test]
fn every_example_runs_and_prints_what_is_shown() {
    let mut examples = 0;
    for (path, page) in pages() {
        let folder = TempDir::new().unwrap();
        for (heading, text) in blocks(&page) {
            if let Some((_, file)) = heading.split_once(' ') {
                fs::write(folder.path().join(file), text).unwrap();
            }
            for example in format!("\n{text}")
                .split("\n$ ")
                .skip(1)
                .filter(|_| heading == "console")
            {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let output = run(command, folder.path());
                let place = format!("{}: {command}\n{output}", path.display());
                assert_eq!(
                    output.starts_with("refused"),
                    shown.starts_with("dotto: "),
                    "{place}"
                );
                let mut lines = output.lines().map(str::trim_end);
                for line in shown.lines().filter(|line| *line != "…") {
                    assert!(
                        lines.any(|printed| printed == line),
                        "{line:?} is missing from {place}"
                    );
                }
                examples += 1;
            }
        }
    }
    assert!(examples >= 10);
}

#[test]
fn the_readme_shows_a_true_capture() {
    let (folder, readme) = (TempDir::new().unwrap(), pages().remove(0).1);
    let capture = blocks(&readme)
        .find(|(heading, _)| *heading == "screen")
        .unwrap()
        .1;
    let mut session = Session::start(folder.path(), &[], (120, capture.lines().count() as u16));
    session
        .sees("Topics")
        .send("e")
        .sees("Editor")
        .send("\x1b[200~E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\x1b[201~")
        .sees("LR(1) ✓");
    session
        .send("\tw")
        .sees("Its symbols")
        .send("id+id*id\r")
        .sees("Step 0 of")
        .send(&"l".repeat(18));
    session.until(|screen| {
        screen
            .rows(0, 120)
            .map(|row| row.trim_end().to_owned())
            .eq(capture.lines().map(str::to_owned))
    });
}

#[test]
fn the_docs_name_every_method_and_kind_and_their_links_lead_somewhere() {
    for (command, page) in [
        ("solve", "docs/commands.md"),
        ("generate", "docs/exercises.md"),
    ] {
        let text = fs::read_to_string(project().join(page)).unwrap();
        assert_eq!(
            listed_in_help(command)
                .into_iter()
                .find(|name| !text.contains(&format!("`{name}`"))),
            None,
            "{page}"
        );
    }
    let mut links = 0;
    for (path, page) in pages() {
        // What stands between backticks is code, and holds no link.
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
        {
            assert!(
                path.parent().unwrap().join(link).exists(),
                "{}: {link}",
                path.display()
            );
            links += 1;
        }
    }
    assert!(links > 0);
}
