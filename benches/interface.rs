//! The real binary behind a pseudo-terminal: from a key to its frame, and from the start to the first frame.
//!
//! `DOTTO_BENCH_GRAMMAR` names a large grammar file to draw as well.

#![allow(clippy::unwrap_used, clippy::panic)]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/product/pty.rs"]
mod pty;

use criterion::{Criterion, criterion_group, criterion_main};
use pty::Session;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};
use tempfile::TempDir;

const SIZE: (u16, u16) = (140, 40);
const GRAMMARS: [(&str, &str); 4] = [
    ("pointers", "S -> L = R | R\nL -> * R | id\nR -> L"),
    (
        "crossed",
        "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
    ),
    ("ambiguous", "S -> A S | b\nA -> S A | a"),
    (
        "roma",
        "S -> U V | X Y | Y Z\nU -> ro | or\nV -> ma\nX -> Z | ar\nY -> mo\nZ -> ra",
    ),
];

/// Every frame ends by hiding the cursor or by showing it.
fn time_to_frame(session: &mut Session, keys: &str) -> Duration {
    session.output.try_iter().for_each(drop);
    let started = Instant::now();
    session.send(keys);
    while !session
        .output
        .recv()
        .unwrap()
        .windows(5)
        .any(|bytes| bytes == b"\x1b[?25")
    {}
    started.elapsed()
}

fn press_in_turn(criterion: &mut Criterion, name: &str, session: &mut Session, keys: [&str; 2]) {
    let mut keys = keys.into_iter().cycle();
    criterion.bench_function(name, |bencher| {
        bencher.iter_custom(|count| {
            keys.by_ref()
                .take(count as usize)
                .map(|key| time_to_frame(session, key))
                .sum()
        });
    });
}

/// The classes in the header are the last thing that an edit brings.
fn opened(home: &Path, file: &Path) -> Session {
    let mut session = Session::start(home, &[file.to_str().unwrap()], SIZE);
    session.sees("LL(1) ");
    session
}

/// The frame of an edit holds its whole result, since the program waits 8 ms for that before it draws.
fn typing(criterion: &mut Criterion) {
    for (name, text) in GRAMMARS {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("grammar.txt");
        std::fs::write(&file, text).unwrap();
        let mut session = opened(folder.path(), &file);
        time_to_frame(&mut session, "\x1b[F");
        press_in_turn(
            criterion,
            &format!("edit/{name}"),
            &mut session,
            ["a", "\x7f"],
        );
    }
}

fn drawing(criterion: &mut Criterion) {
    let folder = TempDir::new().unwrap();
    let small = folder.path().join("small.txt");
    std::fs::write(&small, GRAMMARS[0].1).unwrap();
    let large = std::env::var_os("DOTTO_BENCH_GRAMMAR")
        .map(|path| ("large", std::path::absolute(path).unwrap()));
    for (name, file) in [("small", small)].into_iter().chain(large) {
        let mut session = opened(folder.path(), &file);
        time_to_frame(&mut session, "\t");
        press_in_turn(
            criterion,
            &format!("scroll/{name}"),
            &mut session,
            ["j", "k"],
        );
        press_in_turn(criterion, &format!("step/{name}"), &mut session, ["h", "l"]);
    }
}

/// An edit to a finished answer, in the forms that draw the most.
fn answering(criterion: &mut Criterion) {
    const NEXT_PART: &str = "\x1b[6~";
    for (name, id, part, keys) in [
        ("lr-automaton", "L4", "b", ["\x1b[C", "\x1b[D"]),
        ("lr-table", "L4", "f", ["s", "\x7f"]),
        ("thompson", "E1", "c", ["*", "*"]),
    ] {
        let printed = Command::new(env!("CARGO_BIN_EXE_dotto"))
            .args(["answers", id])
            .output()
            .unwrap();
        let answers: toml::Table = String::from_utf8(printed.stdout).unwrap().parse().unwrap();
        let home = TempDir::new().unwrap();
        let mut session = Session::start(home.path(), &[id], SIZE);
        session.sees("[a]");
        for earlier in answers.keys().take_while(|earlier| *earlier != part) {
            session.sees(&format!("[{earlier}]")).send(NEXT_PART);
        }
        let answer = answers[part].as_str().unwrap();
        session
            .send(&format!("\x1b[200~{answer}\x1b[201~\x12"))
            .sees("Right")
            .sees("as text");
        time_to_frame(&mut session, "\x1b[B");
        press_in_turn(criterion, &format!("answer/{name}"), &mut session, keys);
    }
}

fn starting(criterion: &mut Criterion) {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
    for attempts in [0, 10_000] {
        let home = TempDir::new().unwrap();
        let line = |number: u64| {
            let (skill, at) = (
                ["follow", "lr-table", "cnf", "subset"][number as usize % 4],
                (now - 900 * number) * 1000,
            );
            let attempt = serde_json::json!({
                "id": format!("{number:016x}"), "at": at, "exercise": format!("own-{}", number / 5), "part": "a",
                "skill": skill, "score": (number % 3) as f64 / 2.0, "answer": "S -> L = . R, $\n".repeat(6),
            });
            format!("{attempt}\n")
        };
        let journal =
            "{\"format\":1}\n".to_owned() + &(0..attempts).rev().map(line).collect::<String>();
        std::fs::write(home.path().join("attempts.jsonl"), journal).unwrap();
        let once = |_| {
            let started = Instant::now();
            let mut session = Session::start(home.path(), &[], SIZE);
            session.sees("Topics");
            started.elapsed()
        };
        criterion.bench_function(&format!("start/{attempts}"), |bencher| {
            bencher.iter_custom(|count| (0..count).map(once).sum())
        });
    }
}

/// The whole command on 100,000 tokens. In the run of a, a scanner with no memory reads to the end for every token.
fn scanning(criterion: &mut Criterion) {
    let sums = "token ID = [a-z][a-z0-9]*\ntoken NUM = [0-9]+\nliteral = [+*]\nskip = ' '+";
    let cases = [
        ("sums", sums, "x+1*".repeat(25_000)),
        ("run", "token AB = a*b\ntoken A = a", "a".repeat(100_000)),
    ];
    for (name, rules, text) in cases {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dotto"));
        command.args(["solve", "scan", "--summary", "-e", rules, "--word", &text]);
        criterion.bench_function(&format!("scan/{name}"), |bencher| {
            bencher.iter(|| assert!(command.output().unwrap().status.success()));
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    targets = typing, drawing, answering, starting, scanning
}
criterion_main!(benches);
