//! Random Menhir files, fed to dotto and to the real Menhir. This needs menhir, so it runs only with `--ignored`.

use crate::dotto;
use assert_cmd::Command;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use std::collections::BTreeMap;
use std::path::Path;
use tempfile::TempDir;

/// `MENHIR_FILES` in the environment asks for another number.
const FILES: u64 = 120;
const TOKENS: [&str; 5] = ["A", "B", "C", "D", "F"];
const UNARY: &[&str] = &[
    "option",
    "ioption",
    "boption",
    "loption",
    "list",
    "nonempty_list",
    "endrule",
    "midrule",
    "rev",
    "flatten",
    "wrap",
];
const BINARY: &[&str] = &[
    "pair",
    "preceded",
    "terminated",
    "append",
    "separated_list",
    "separated_nonempty_list",
];
const TERNARY: &[&str] = &["delimited", "separated_pair"];

struct Drawer(ChaCha8Rng);

impl Drawer {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn symbol(&mut self) -> &'static str {
        self.pick(&["A", "B", "C", "D", "\"f\"", "e", "e", "e", "t", "op"])
    }

    fn actual(&mut self) -> String {
        match self.below(30) {
            0 => format!("{}{}", self.symbol(), self.pick(&["?", "*", "+"])),
            1 | 2 => format!("{}({})", self.pick(UNARY), self.actual()),
            3 => format!(
                "{}({}, {})",
                self.pick(BINARY),
                self.symbol(),
                self.actual()
            ),
            4 => format!(
                "{}(A, {}, {})",
                self.pick(TERNARY),
                self.actual(),
                self.symbol()
            ),
            5 => format!("{}(B; {}; {{}} | C; {{}})", self.pick(UNARY), self.symbol()),
            6 => format!("both({}, {})", self.pick(UNARY), self.symbol()),
            _ => self.symbol().to_owned(),
        }
    }

    /// A `%prec`, one time in so many.
    fn rank(&mut self, odds: usize) -> String {
        if self.below(odds) > 0 {
            return String::new();
        }
        format!("%prec {}", self.pick(&["A", "B", "LEVEL"]))
    }

    fn production(&mut self) -> String {
        let mut body = Vec::new();
        match self.below(8) {
            0 | 1 => body.extend(["e", self.pick(&["A", "B", "op"]), "e"].map(String::from)),
            2 => body.extend([self.pick(&["A", "B", "op"]), "e"].map(String::from)),
            _ => {
                for _ in 0..=self.below(3) {
                    body.push(self.actual());
                }
            }
        }
        format!("{}; {} {{}}", body.join("; "), self.rank(4))
    }

    fn rule(&mut self, name: &str, first: &str) -> String {
        let mut productions = vec![first.to_owned()];
        for _ in 0..=self.below(3) {
            productions.push(self.production());
        }
        let productions = productions.join("\n  | ");
        if self.below(3) == 0 {
            return format!("let {name} := {productions}\n");
        }
        format!("{name}:\n  | {productions}\n")
    }

    fn file(&mut self) -> String {
        let mut text = format!("%token E {} \"f\"\n%start <unit> s\n", TOKENS.join(" "));
        let mut unranked = vec!["A", "B", "C", "D", "LEVEL"];
        while !unranked.is_empty() {
            text += self.pick(&["%left", "%right", "%nonassoc"]);
            for _ in 0..=self.below(2).min(unranked.len() - 1) {
                text += " ";
                text += unranked.remove(self.below(unranked.len()));
            }
            text += "\n";
        }
        text += self.pick(&["%%\ns: e E {}\n", "%%\ns: e E {}\n", "%%\ns: e {}\n"]);
        text += &self.rule("e", "F; {}");
        text += &self.rule("t", "D; D; {}");
        let inline = self.pick(&["%inline", "%inline", ""]);
        text += &format!("{inline} op: C {} {{}} | D {{}}\n", self.rank(6));
        let inline = self.pick(&["%inline", ""]);
        text += &format!("{inline} wrap(X): X D {{}} | midrule(C X {{}}) {{}}\n");
        text + "both(G, X): G(X) A G(B) {}\n"
    }
}

/// For each state that has conflicts, their tokens. States are numbered differently, so the list is sorted.
type Conflicts = Vec<Vec<String>>;

struct Dump {
    states: usize,
    conflicts: Conflicts,
    end_of_stream: usize,
}

/// None if Menhir refuses the file.
fn ask_menhir(file: &Path, flag: &str) -> Option<Dump> {
    let dump_file = file.with_extension("automaton");
    std::fs::write(&dump_file, "").unwrap();
    let mut menhir = Command::new("menhir");
    menhir.args([flag, "--dump", "--interpret"]).arg(file);
    menhir
        .write_stdin("")
        .output()
        .expect("menhir is installed");

    let text = std::fs::read_to_string(dump_file).unwrap();
    let mut dump = Dump {
        states: 0,
        conflicts: Vec::new(),
        end_of_stream: 0,
    };
    for line in text.lines() {
        dump.states += usize::from(line.starts_with("State "));
        // Beside two reductions on the end marker the dump has this line with no tokens, and Menhir gives no warning.
        if let Some(tokens) = line.strip_prefix("** End-of-stream conflict on ") {
            dump.end_of_stream += usize::from(!tokens.is_empty());
        }
        if let Some(tokens) = line.strip_prefix("** Conflict on ") {
            let mut tokens: Vec<_> = tokens
                .split(' ')
                .map(|token| token.replace('#', "$"))
                .collect();
            tokens.sort();
            dump.conflicts.push(tokens);
        }
    }
    dump.conflicts.sort();
    (dump.states > 0).then_some(dump)
}

fn conflicts_in_table(solution: &Value) -> Conflicts {
    let mut conflicts = Vec::new();
    for row in solution["table"].as_array().unwrap() {
        let mut tokens = Vec::new();
        for (token, actions) in row.as_object().unwrap() {
            if actions.as_array().unwrap().len() > 1 {
                tokens.push(token.clone());
            }
        }
        if !tokens.is_empty() {
            tokens.sort();
            conflicts.push(tokens);
        }
    }
    conflicts.sort();
    conflicts
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    NoConflicts,
    SameConflicts,
    NotedDifference,
    RepeatedProduction,
    RefusedGrammar,
    RefusedFile,
}

fn compare(file: &Path, method: &str, flag: &str) -> Outcome {
    let text = std::fs::read_to_string(file).unwrap();
    let dump = ask_menhir(file, flag);
    let mut solve = dotto(&["solve", method, "--format", "json"]);
    solve.arg(file);
    let output = solve.output().unwrap();
    if !output.status.success() {
        let fault = String::from_utf8_lossy(&output.stderr);
        assert!(dump.is_none() && fault.contains("%prec"), "{fault}\n{text}");
        return Outcome::RefusedFile;
    }

    let solution: Value = serde_json::from_slice(&output.stdout).unwrap();
    let notes = solution["notes"].to_string();
    assert_eq!(
        notes.contains("Menhir refuses"),
        dump.is_none(),
        "{notes}\n{text}"
    );
    let Some(dump) = dump else {
        return Outcome::RefusedGrammar;
    };
    if solution["menhir"].is_null() {
        assert!(notes.contains("Menhir keeps both"), "{notes}\n{text}");
        return Outcome::RepeatedProduction;
    }

    let cells: usize = dump.conflicts.iter().map(Vec::len).sum();
    assert_eq!(solution["menhir"]["conflicts"], cells, "{flag}\n{text}");
    assert_eq!(
        solution["menhir"]["end_of_stream"], dump.end_of_stream,
        "{flag}\n{text}"
    );
    assert!(
        solution["states"].as_u64().unwrap() >= dump.states as u64,
        "{flag}\n{text}"
    );
    if notes.contains("settled here") || notes.contains("does not report") {
        return Outcome::NotedDifference;
    }
    assert_eq!(
        conflicts_in_table(&solution),
        dump.conflicts,
        "{flag}\n{text}"
    );
    if cells == 0 {
        return Outcome::NoConflicts;
    }
    Outcome::SameConflicts
}

#[test]
#[ignore = "needs menhir"]
fn random_files_have_the_conflicts_that_menhir_reports() {
    let files = std::env::var("MENHIR_FILES").map_or(FILES, |files| files.parse().unwrap());
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("parser.mly");
    let mut outcomes = BTreeMap::new();
    for seed in 0..files {
        std::fs::write(&file, Drawer(ChaCha8Rng::seed_from_u64(seed)).file()).unwrap();
        for (method, flag) in [("lalr", "--lalr"), ("lr1", "--canonical")] {
            *outcomes.entry(compare(&file, method, flag)).or_insert(0) += 1;
        }
    }
    println!("{outcomes:?}");
    for outcome in [
        Outcome::NoConflicts,
        Outcome::SameConflicts,
        Outcome::NotedDifference,
    ] {
        assert!(outcomes.contains_key(&outcome), "{outcomes:?}");
    }
}
