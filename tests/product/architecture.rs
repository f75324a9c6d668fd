//! Imports only point down the rooms, so they form no circle.

use crate::{files, project};

/// Each room, with those that it may use.
const ROOMS: [(&str, &[&str]); 8] = [
    ("theory", &[]),
    ("wording", &[]),
    ("figure", &["wording"]),
    ("notation", &["wording", "theory"]),
    ("lesson", &["wording", "theory", "notation", "figure"]),
    (
        "tutor",
        &["wording", "theory", "notation", "figure", "lesson"],
    ),
    (
        "tui",
        &["wording", "theory", "notation", "figure", "lesson", "tutor"],
    ),
    (
        "cli",
        &["wording", "theory", "notation", "figure", "lesson", "tutor"],
    ),
];

/// What a way in may know of the theory: no algorithm.
const PLAIN_THEORY: [&str; 7] = [
    "theory::grammar::Grammar;",
    "theory::grammar::ProductionId",
    "theory::lr::LrMethod;",
    "theory::scanner::Scanner;",
    "theory::limits",
    "theory::Word",
    "theory::testing",
];

/// The paths that leave a room, by `crate::` or by more `super::` than the file is deep.
fn leaving(source: &str, depth: usize) -> Vec<&str> {
    let upwards = "super::".repeat(depth);
    let own = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    source
        .split("crate::")
        .skip(1)
        .chain(own.split(upwards.as_str()).skip(1))
        .collect()
}

#[test]
fn imports_only_point_down() {
    let source = project().join("src");
    for (room, below) in ROOMS {
        let own_files: Vec<_> = files(&source.join(room))
            .into_iter()
            .filter(|path| path.extension().is_some_and(|own| own == "rs"))
            .collect();
        assert!(!own_files.is_empty(), "{room}");
        for path in own_files {
            let depth = path.strip_prefix(&source).unwrap().iter().count()
                - usize::from(path.ends_with("mod.rs"));
            for used in leaving(&std::fs::read_to_string(&path).unwrap(), depth) {
                let name: String = used.chars().take_while(char::is_ascii_alphabetic).collect();
                let is_plain = PLAIN_THEORY.iter().any(|plain| used.starts_with(plain));
                let is_algorithm = matches!(room, "tui" | "cli") && name == "theory" && !is_plain;
                let is_allowed = name == room
                    || below.contains(&name.as_str())
                    || used.starts_with("theory::testing");
                assert!(
                    is_allowed && !is_algorithm,
                    "{} uses {}",
                    path.display(),
                    used.lines().next().unwrap()
                );
            }
        }
    }
}

#[test]
fn both_ways_out_of_a_room_are_seen() {
    assert_eq!(leaving("use crate::tui::App;", 2), ["tui::App;"]);
    assert_eq!(leaving("use super::super::cli;", 2), ["cli;"]);
    assert!(leaving("use super::item;", 2).is_empty());
}
