//! A mock exam, from its file to its result, through a real pseudo-terminal.

use crate::pty::Session;
use crate::{dotto, printed};
use std::path::Path;
use tempfile::TempDir;

const ESC: &str = "\x1b";
const HAND_IN: &str = "\x04";

fn generated_paper(home: &Path) -> String {
    let path = home.join("e.toml");
    let arguments = [
        "generate",
        "exam",
        "--seed",
        "1",
        "--topics",
        "first-follow",
    ];
    std::fs::write(&path, printed(&mut dotto(&arguments))).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn a_paper_is_paused_resumed_handed_in_and_practised() {
    let home = TempDir::new().unwrap();
    let paper = generated_paper(home.path());
    let mut session = Session::start(home.path(), &[&paper], (80, 24));
    session.sees("Total: ").sees(" left");
    session.send(ESC).sees("▸ Resume the mock exam");
    session.send("\r").sees("[1a]");
    session.send(HAND_IN).sees("Blank: 1a");
    session
        .send(HAND_IN)
        .sees("What to practise")
        .sees("0 out of 30");
    session.send("\t").sees("blank").sees("[1a]");
    session.send(ESC).sees("What to practise");
    session.send("\r").sees("[a]").send("\x03");
    session.until(|screen| !screen.alternate_screen());
    assert!(session.child.wait().unwrap().success());

    Session::start(home.path(), &[&paper], (80, 24)).sees("What to practise");
}

#[test]
fn every_sheet_of_a_paper_has_its_time_and_its_total() {
    let home = TempDir::new().unwrap();
    let paper = generated_paper(home.path());
    let file = std::fs::read_to_string(&paper).unwrap();
    let terms = file.lines().next().unwrap().strip_prefix("# ").unwrap();
    for format in ["text", "markdown", "latex"] {
        let mut sheet = dotto(&["sheet", &paper, "--format", format]);
        assert!(printed(&mut sheet).contains(terms), "{format}");
        assert!(
            printed(sheet.arg("--solutions")).contains(terms),
            "{format}"
        );
    }
}
