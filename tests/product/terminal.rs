//! The interface, through a real pseudo-terminal.

use crate::pty::Session;
use crate::{POINTERS, dotto, json};
use tempfile::TempDir;

const RIGHT: &str = "\x1b[C";
const CHECK: &str = "\x12";

#[test]
fn a_student_types_a_grammar_steps_parses_answers_and_quits() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (80, 24));
    session
        .sees("Start here")
        .send("w")
        .sees("Editor")
        .send("S -> a S b | eps")
        .sees("5 states, no conflict");
    session
        .send("\t")
        .send(RIGHT)
        .sees("step 1 of")
        .send(RIGHT)
        .sees("step 2 of");
    session
        .send("w")
        .sees("Its symbols are a b")
        .send("ab\r")
        .sees("step 0 of")
        .send(RIGHT)
        .sees("step 1 of");
    session.send("G").sees("accepted").send("q").sees("Topics");
    session
        .send("/")
        .sees("Find")
        .send("exercise first-closure\r")
        .sees("Give the items");
    session.send("S' -> . S").send(CHECK).sees("Not yet");
    session
        .send("\rS -> . a A\rS -> . b")
        .send(CHECK)
        .sees("Right");
    session
        .send("\x03")
        .until(|screen| !screen.alternate_screen());
    assert!(session.child.wait().unwrap().success());
    let saved = json(dotto(&["work", "export"]).env("DOTTO_HOME", home.path()));
    assert_eq!(saved["attempts"].as_array().unwrap().len(), 2);
}

#[test]
fn a_paste_arrives_whole_and_its_control_characters_stay_off_the_screen() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (140, 40));
    session.sees("Topics").send("w").sees("Editor");
    session
        .send(&format!(
            "\x1b[200~{}\x1b[201~",
            POINTERS.replace('\n', "\r\n").replace(' ', "\u{a0}")
        ))
        .sees("10 states, 1 conflict");
    session
        .send("\x1b[200~R -> \x1b[?1049l\x1b[201~")
        .sees("R -> [?1049l");
    assert!(session.emulator.screen().alternate_screen());
}

#[cfg(unix)]
#[test]
fn a_signal_restores_the_terminal_and_keeps_the_text() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (80, 24));
    session
        .sees("Topics")
        .send("w")
        .sees("Editor")
        .send("S -> kept")
        .sees("S -> kept");
    let kill = format!("kill -TERM {}", session.child.process_id().unwrap());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    session.until(|screen| {
        !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste()
    });
    Session::start(home.path(), &[], (80, 24))
        .sees("Topics")
        .send("w")
        .sees("S -> kept");
}

#[test]
fn printed_text_is_coloured_only_on_a_terminal() {
    let (home, arguments) = (
        TempDir::new().unwrap(),
        ["solve", "slr", "--summary", "-e", POINTERS],
    );
    let mut session = Session::start(home.path(), &arguments, (80, 24));
    let screen = session.sees("not SLR(1).").emulator.screen();
    assert!((0..24).any(|row| {
        (0..80).any(|column| screen.cell(row, column).unwrap().fgcolor() != vt100::Color::Default)
    }));
    assert!(!crate::printed(&mut dotto(&arguments)).contains('\x1b'));
}
