//! The fuzzer's seeds, whole and with random damage, given to their readers.

use crate::notation::formats::FORMATS;
use crate::notation::nltk;
use crate::notation::soundness::{Outcome, Unsound, check};
use crate::theory::testing::seeded;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;
use std::fs;
use std::path::Path;

struct Seed {
    reader: String,
    text: String,
}

fn seeds() -> Vec<Seed> {
    let mut seeds = Vec::new();
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
    for folder in fs::read_dir(folders).unwrap() {
        let folder = folder.unwrap();
        for file in fs::read_dir(folder.path()).unwrap() {
            seeds.push(Seed {
                reader: folder.file_name().into_string().unwrap(),
                text: fs::read_to_string(file.unwrap().path()).unwrap(),
            });
        }
    }
    seeds
}

/// Some characters are taken out at one place, and some from another place are put there.
#[derive(Clone, Debug)]
struct Damage {
    place: Index,
    removed: usize,
    source: Index,
    copied: usize,
}

impl Damage {
    fn apply(&self, signs: &mut Vec<char>) {
        let source = self.source.index(signs.len() + 1);
        let copy: Vec<char> = signs[source..].iter().take(self.copied).copied().collect();
        let start = self.place.index(signs.len() + 1);
        let end = (start + self.removed).min(signs.len());
        signs.splice(start..end, copy);
    }
}

fn damage() -> impl Strategy<Value = Damage> {
    let parts = (any::<Index>(), 0..6usize, any::<Index>(), 0..6usize);
    parts.prop_map(|(place, removed, source, copied)| Damage {
        place,
        removed,
        source,
        copied,
    })
}

#[test]
fn every_format_has_a_seed_and_every_seed_is_read() {
    let seeds = seeds();
    for format in FORMATS {
        let is_its_own = |seed: &Seed| format.name.eq_ignore_ascii_case(&seed.reader);
        assert!(seeds.iter().any(is_its_own), "{}", format.name);
    }
    for seed in seeds {
        let outcome = check(&seed.reader, &seed.text).unwrap();
        assert_eq!(outcome, Outcome::Read, "{}", seed.text);
    }
}

#[test]
fn a_damaged_file_is_read_soundly_or_has_a_fault_within_it() {
    for seed in seeds() {
        let is_sound = |damages: Vec<Damage>| {
            let mut signs: Vec<char> = seed.text.chars().collect();
            for damage in &damages {
                damage.apply(&mut signs);
            }
            let text = String::from_iter(signs);
            for reader in [&seed.reader, "any"] {
                let outcome = check(reader, &text);
                prop_assert!(outcome.is_ok(), "{}: {:?}\n{}", reader, outcome, text);
            }
            Ok(())
        };
        let damages = prop::collection::vec(damage(), 1..4);
        TestRunner::new(seeded(150))
            .run(&damages, is_sound)
            .unwrap();
    }
}

#[test]
fn a_large_and_deeply_nested_text_is_read_or_refused() {
    const DEPTH: usize = 5_000;
    for seed in seeds() {
        // The brackets go near the end, where the rules are.
        let at = seed.text.floor_char_boundary(seed.text.len() * 2 / 3);
        let (before, after) = seed.text.split_at(at);
        let mut brackets = vec![("(", ")"), ("[", "]"), ("{", "}")];
        if seed.reader == "jflap" {
            brackets.push(("<a>", "</a>"));
        }
        for (open, close) in brackets {
            let nest = format!("{} a {}", open.repeat(DEPTH), close.repeat(DEPTH));
            let outcome = check(&seed.reader, &format!("{before} {nest} {after}"));
            // The brackets may end up in a name, which is then too long to read back.
            let is_sound = matches!(outcome, Ok(_) | Err(Unsound::ReadsBackOtherwise { .. }));
            assert!(is_sound, "{}: {open}", seed.reader);
        }
    }
}

/// The fuzzer found each of these.
#[test]
fn a_name_that_the_notation_cannot_write_is_changed_with_a_note() {
    for (text, printed) in [
        ("S -> n-> 'a'\nn-> -> 'b'", "n-›"),
        ("S -> /N", "N_N"),
        ("S -> a<b a>b\na<b -> 'x'\na>b -> 'y'", "a‹b"),
    ] {
        assert_eq!(check("nltk", text).unwrap(), Outcome::Read, "{text}");
        let reading = (nltk::FORMAT.read)(text).unwrap();
        assert!(reading.document.print().contains(printed), "{text}");
        assert!(reading.notes.iter().any(|note| note.contains(printed)));
    }
}

/// The fuzzer found each of these.
#[test]
fn odd_names_in_angle_brackets_read_back() {
    for text in [
        "<sum> ::= <m+> u.s <sum> | ε",
        "<sum> ::= '#' <s  go → \\varepum> ::= x",
        "%ebnf\n<> -> t { 0 }",
        "%ebnf\n<a(* → *)b> = 'x' { 'y' } ;",
    ] {
        let outcome = check("any", text);
        assert!(outcome.is_ok(), "{text}: {outcome:?}");
    }
}

/// The fuzzer found each of these.
#[test]
fn names_that_look_like_notation_read_back() {
    assert_eq!(check("lark", "ε: \"a\"").unwrap(), Outcome::Read);
    assert_eq!(check("csv", "s;aΓ;b=\n->e;;").unwrap(), Outcome::Read);
}
