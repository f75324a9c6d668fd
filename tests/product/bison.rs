//! What dotto says that Bison reports, against what Bison does report.

use crate::{dotto, json, printed};
use assert_cmd::Command;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use tempfile::TempDir;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Counts {
    states: u64,
    shift_reduce: u64,
    reduce_reduce: u64,
}

struct Case {
    file: &'static str,
    /// States, shift/reduce conflicts and reduce/reduce conflicts, as Bison 3.8.2 reports them.
    counts: [u64; 3],
    /// Part of a note, or nothing if there must be no note.
    note: &'static str,
}

const fn case(file: &'static str, counts: [u64; 3], note: &'static str) -> Case {
    Case { file, counts, note }
}

#[rustfmt::skip]
const CASES: &[Case] = &[
    case("%% e: e '+' e | 'n';", [6, 1, 0], ""),
    case("%% e: e '+' e | 'n'; %left '\\053';", [6, 0, 0], ""),
    case("%precedence '+' %% e: e '+' e | 'n';", [6, 1, 0], ""),
    case("%% s: s | 'a';", [4, 1, 0], ""),
    case("%left '+' %% e: e \"+\" e | 'n';", [6, 1, 0], "two different symbols"),
    case("%left '+' %no-default-prec %% e: e '+' e | 'n';", [6, 1, 0], "%no-default-prec"),
    case("%% s: a 'x' | b 'x' u; a: 'c'; b: 'c'; u: u 'x';", [6, 0, 0], "drops 3 useless rules"),
    case("%% s: 'a' | 'a';", [4, 0, 1], "keeps both copies"),
    case("%% s: a | b | c; a: 'x'; b: 'x'; c: 'x';", [7, 0, 2], "more than two actions"),
    case("%token END 0 %% s: 'a' END | 'a';", [5, 1, 0], "takes END for the end marker"),
    case("%% s: s YYEOF | 'a';", [4, 0, 0], "takes YYEOF for the end marker"),
    case("%left END 0 %% s: 'a' END | 'a' %prec END;", [4, 0, 0], "drops one state"),
    case("%start a b %% a: 'x'; b: 'y';", [9, 0, 0], "2 start symbols"),
    case("%left 'x' %% s: a 'x' | 'x' 'x' t; a: 'x'; t: t t | 'y';", [6, 0, 0], "drops 4 states"),
    case("%define lr.keep-unreachable-state %left 'x' %% s: a 'x' | 'x' 'x' t; a: 'x'; t: t t | 'y';", [10, 1, 0], ""),
    case("%nonassoc '<' %% s: a '<' | b '<' | c '<' | 'n' '<'; a: 'n' %prec '<'; b: 'n'; c: 'n';", [10, 0, 1], "%nonassoc"),
    case("%expect 1 %% e: e '+' e | 'n';", [6, 1, 0], "no warning"),
    case("%expect 0 %% e: e '+' e | 'n';", [6, 1, 0], "stops with an error"),
    case("%expect-rr 1 %% s: 'a' | 'a';", [4, 0, 1], "ignores %expect-rr"),
    case("%glr-parser %expect-rr 1 %% s: 'a' %dprec 1 | 'a' %dprec 2;", [4, 0, 1], "no warning"),
    case("%define lr.type canonical-lr %% s: '(' s ')' | 'n';", [11, 0, 0], ""),
];

fn solved(method: &str, file: &str) -> Value {
    json(&mut dotto(&[
        "solve",
        method,
        "-e",
        file,
        "--summary",
        "--format",
        "json",
    ]))
}

/// The lesson on the table that Bison builds for this file.
fn lesson(file: &str) -> Value {
    if file.contains("canonical-lr") {
        return solved("lr1", file);
    }
    solved("lalr", file)
}

fn predicted(lesson: &Value) -> Option<Counts> {
    let report = lesson.get("bison")?;
    Some(Counts {
        states: report["states"].as_u64().unwrap(),
        shift_reduce: report["shift_reduce"].as_u64().unwrap(),
        reduce_reduce: report["reduce_reduce"].as_u64().unwrap(),
    })
}

struct Run {
    /// None if Bison refuses the grammar.
    counts: Option<Counts>,
    succeeds: bool,
}

fn bison(file: &str) -> Run {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("g.y"), file).unwrap();
    let output = Command::new("bison")
        .args(["--report=state", "g.y"])
        .env("LC_ALL", "C")
        .current_dir(&folder)
        .output()
        .unwrap();
    let report = std::fs::read_to_string(folder.path().join("g.output"));
    Run {
        counts: report.ok().map(|report| counts_in(&report)),
        succeeds: output.status.success(),
    }
}

/// A report has a line `State 4` for each state, and some such as `State 4 conflicts: 1 shift/reduce`.
fn counts_in(report: &str) -> Counts {
    let mut counts = Counts {
        states: 0,
        shift_reduce: 0,
        reduce_reduce: 0,
    };
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let Some((_, conflicts)) = line.split_once(" conflicts: ") else {
            counts.states += 1;
            continue;
        };
        for conflict in conflicts.split(", ") {
            let (number, kind) = conflict.split_once(' ').unwrap();
            let number: u64 = number.parse().unwrap();
            if kind == "shift/reduce" {
                counts.shift_reduce += number;
            } else {
                counts.reduce_reduce += number;
            }
        }
    }
    counts
}

struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.below(options.len())]
    }
}

fn random_file(dice: &mut Dice) -> String {
    const TOKENS: [&str; 5] = ["'+'", "'\\n'", "N", "\"+\"", "END"];
    const SYMBOLS: [&str; 14] = [
        "s", "s", "t", "t", "u", "'+'", "'\\x2b'", "'\\n'", "N", "\"n\"", "\"+\"", "error", "END",
        "{}",
    ];
    const SETTINGS: [&str; 6] = [
        "%define lr.type canonical-lr",
        "%define lr.keep-unreachable-state true",
        "%no-default-prec",
        "%start s t",
        "%expect 1",
        "%glr-parser %expect-rr 0",
    ];

    let end = dice.pick(&["END", "END", "END 0"]);
    let mut file = format!("%token N \"n\" {end}\n");
    for setting in SETTINGS {
        if dice.below(8) == 0 {
            file += &format!("{setting}\n");
        }
    }
    for token in TOKENS {
        if dice.below(4) > 0 {
            let directive = dice.pick(&["%left", "%right", "%nonassoc", "%precedence"]);
            file += &format!("{directive} {token}\n");
        }
    }
    file += "%%\n";
    for head in ["s", "t", "u"] {
        for _ in 0..=dice.below(4) {
            file += &format!("{head}:");
            for _ in 0..dice.below(4) {
                file += &format!(" {}", dice.pick(&SYMBOLS));
            }
            if dice.below(3) == 0 {
                file += &format!(" %prec {}", dice.pick(&TOKENS));
            }
            file += ";\n";
        }
    }
    file
}

#[test]
fn a_yacc_file_gets_bisons_counts_and_a_note_where_they_differ() {
    for case in CASES {
        let lesson = lesson(case.file);
        let counts = predicted(&lesson).unwrap();
        let counts = [counts.states, counts.shift_reduce, counts.reduce_reduce];
        assert_eq!(counts, case.counts, "{}", case.file);

        let notes = lesson["notes"].to_string();
        assert_eq!(notes == "[]", case.note.is_empty(), "{}", case.file);
        assert!(notes.contains(case.note), "{}: {notes}", case.file);
    }
}

#[test]
fn a_table_that_bison_does_not_build_gets_a_note_and_no_counts() {
    for table_type in ["ielr", "canonical-lr"] {
        let lesson = solved("lalr", &format!("%define lr.type {table_type} %% s: 'a';"));
        assert_eq!(predicted(&lesson), None);
        assert!(lesson["notes"].to_string().contains(table_type));
    }

    let lesson = lesson("%define lr.type canonical-lr %% s: 'a'; t: 'b';");
    assert_eq!(predicted(&lesson), None);
    assert!(lesson["notes"].to_string().contains("Remove those rules"));
}

#[test]
#[ignore = "needs bison"]
fn bison_reports_what_dotto_says_that_it_does() {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(1));
    let mut files: Vec<_> = CASES.iter().map(|case| case.file.to_owned()).collect();
    files.extend((0..80).map(|_| random_file(&mut dice)));

    for file in files {
        let lesson = lesson(&file);
        if lesson["notes"].to_string().contains("Remove those rules") {
            continue;
        }
        let run = bison(&file);
        assert_eq!(predicted(&lesson), run.counts, "{file}");
        let Some(counts) = run.counts else {
            continue;
        };
        let is_unexpected = lesson["bison"]["as_expected"] == false;
        assert_eq!(run.succeeds, !is_unexpected, "{file}");

        let conflicts = counts.shift_reduce + counts.reduce_reduce;
        if lesson["conflicts"] != conflicts || lesson["states"] != counts.states - 1 {
            let notes = lesson["notes"].to_string();
            assert!(notes.contains("Bison reports"), "{file}");
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn bison_reads_a_converted_file_as_it_reads_the_original() {
    for file in [
        r"%left '\n' error %% s: s '\n' s | s error s | '\012' | '\\' | '\'';",
        r#"%token A if %left "+" %% s: s "+" s | s '+' s | A | 'A' | "A" | if | "if" | 's' {} s;"#,
        "%left '+' %no-default-prec %% e: e '+' e | '-' e %prec '+' | 'n';",
    ] {
        let converted = printed(&mut dotto(&["convert", "-e", file, "--to", "yacc"]));
        let run = bison(&converted);
        assert!(run.succeeds, "{converted}");
        assert_eq!(run.counts, bison(file).counts, "{converted}");
    }
}
