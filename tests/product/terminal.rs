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
        .send("e")
        .sees("Editor")
        // No opening of this text has five states too.
        .send("S -> eps | a S b")
        .sees("5 states, no conflict");
    session
        .send("\t")
        .send(RIGHT)
        .sees("Step 1 of")
        .send(RIGHT)
        .sees("Step 2 of");
    session
        .send("w")
        .sees("Its symbols are a b")
        .send("ab\r")
        .sees("Step 0 of")
        .send(RIGHT)
        .sees("Step 1 of");
    session
        .send("G")
        .sees("accepted")
        .send("\x1b")
        .sees("Topics");
    session
        .send("/")
        .sees("Find")
        .send("exercise first-closure\r")
        .sees("Give the items");
    session.send("0").send(CHECK).sees("Not yet");
    session.send("12").send(CHECK).sees("Right");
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
    session.sees("Topics").send("e").sees("Editor");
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

#[test]
fn a_paste_that_comes_as_keystrokes_stays_in_the_editor() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (140, 40));
    session.sees("Topics").send("e").sees("Editor");
    session
        .send("S\t-> L = R\r\n\t| R\r\nL\t-> * R | id\r\nR\t-> L")
        .sees("10 states, 1 conflict");
    // A script's burst is still keys.
    session.send("\twid=id\r").sees("Step ");
    session.send(":export\r").sees("A file's path");
}

#[test]
fn a_long_paste_of_keystrokes_is_read_to_its_end() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (140, 40));
    session.sees("Topics").send("e").sees("Editor");
    let bodies: String = (0..300).map(|number| format!("w{number} | ")).collect();
    session.send(&format!("S -> {bodies}last")).sees("| last");
}

#[cfg(unix)]
fn is_given_back(screen: &vt100::Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && !screen.bracketed_paste()
        && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
}

#[cfg(unix)]
fn with_typed_text(home: &TempDir) -> Session {
    let mut session = Session::start(home.path(), &[], (80, 24));
    session.sees("Topics").send("e").sees("Editor");
    session.send("S -> kept").sees("S -> kept");
    session
}

#[cfg(unix)]
fn saved_work(home: &TempDir) -> String {
    json(dotto(&["work", "export"]).env("DOTTO_HOME", home.path())).to_string()
}

#[cfg(unix)]
#[test]
fn a_signal_restores_the_terminal_and_keeps_the_text() {
    for signal in ["TERM", "HUP", "QUIT", "INT"] {
        let home = TempDir::new().unwrap();
        let mut session = with_typed_text(&home);
        session.signal(signal).until(is_given_back);
        assert!(session.child.wait().unwrap().success(), "{signal}");
        assert!(saved_work(&home).contains("S -> kept"), "{signal}");
    }
}

#[cfg(unix)]
#[test]
fn a_suspension_saves_and_gives_the_terminal_back_until_it_is_continued() {
    let home = TempDir::new().unwrap();
    let mut session = with_typed_text(&home);
    session.signal("TSTP").until(is_given_back);
    assert!(saved_work(&home).contains("S -> kept"));

    session
        .signal("CONT")
        .until(|screen| screen.alternate_screen());
    session.sees("S -> kept").send(" on").sees("S -> kept on");
    session.send("\x03").until(is_given_back);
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

#[test]
fn a_student_sets_the_exam_date_and_works_through_today() {
    const NEXT: &str = "\x1b[24~";
    const ANOTHER: &str = "\x1b[21~";
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &[], (80, 24));
    session.sees("Start here").send("\r").sees("A first run");
    session.send("no\r").sees("F12 next").send(NEXT);
    session.sees("level 1").sees("^R check").send(ANOTHER);
    session.send("\x1b").sees("went wrong today");
    session.send("D").sees("When is your exam?");
    session.send("in 7 days\r").sees("7 days are left");
    session.send("q").until(|screen| !screen.alternate_screen());
    assert!(session.child.wait().unwrap().success());

    Session::start(home.path(), &[], (80, 24))
        .sees("7 days are left")
        .sees("to revise before the exam");
}
