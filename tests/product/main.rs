//! The product as its users meet it: the real binary, its files, its docs and its source.

#![cfg(test)]

mod answering_automata;
mod answering_cells;
mod answering_lr;
mod answering_parse;
mod answering_trees;
mod architecture;
mod bison;
mod class;
mod commands;
mod corpus;
mod crossings;
mod docs;
mod exams;
mod exports;
mod flex;
mod menhir;
mod pty;
mod saved_work;
mod sentences;
mod terminal;

use assert_cmd::Command;
use serde_json::Value;
use std::path::{Path, PathBuf};

const POINTERS: &str = "S -> L = R | R\nL -> * R | id\nR -> L\n";

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// It never sees the saved work of whoever runs the tests.
fn dotto(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dotto"));
    command.args(arguments).env(
        "DOTTO_HOME",
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("no-work"),
    );
    command
}

fn printed(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn json(command: &mut Command) -> Value {
    serde_json::from_str(&printed(command)).unwrap()
}

/// Every file under a folder, in order.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// The values that a command's help lists for its first argument.
fn listed_in_help(command: &str) -> Vec<String> {
    let help = printed(&mut dotto(&[command, "--help"]));
    let lines = help
        .lines()
        .map(str::trim)
        .skip_while(|line| *line != "Possible values:")
        .skip(1);
    let values = lines
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("- "));
    let names: Vec<String> = values
        .map(|line| line.split(':').next().unwrap().to_owned())
        .collect();
    assert!(!names.is_empty(), "{help}");
    names
}
