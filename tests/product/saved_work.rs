//! Nothing is lost: real processes are killed, run side by side, and given bad files and bad disks.

use crate::pty::Session;
use crate::{dotto, files, json, printed, project};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::time::Duration;
use tempfile::TempDir;

const CHECK: &str = "\x12";
const UP: &str = "\x1b[A";
const AS_TEXT: &str = "\x0f";

fn open(home: &Path, arguments: &[&str]) -> Session {
    Session::start(home, arguments, (140, 40))
}

fn first_exercise(home: &Path) -> Session {
    let mut session = open(home, &["first-run"]);
    session.sees(") yes");
    session
}

fn saved(home: &Path) -> Value {
    json(dotto(&["work", "export"]).env("DOTTO_HOME", home))
}

fn answers(home: &Path) -> Vec<String> {
    saved(home)["attempts"]
        .as_array()
        .unwrap()
        .iter()
        .map(|attempt| attempt["answer"].as_str().unwrap().to_owned())
        .collect()
}

fn wait_until_saved(home: &Path, text: &str) {
    let is_saved = || {
        std::thread::sleep(Duration::from_millis(50));
        let drafts = files(&home.join("drafts"))
            .into_iter()
            .filter(|path| path.extension().is_some_and(|ending| ending == "json"));
        drafts
            .into_iter()
            .any(|path| fs::read_to_string(path).is_ok_and(|draft| draft.contains(text)))
    };
    assert!((0..1200).any(|_| is_saved()), "{text} was never saved");
}

/// `Child::kill` sends a hang-up first, which would let the program save.
fn kill(session: &mut Session) {
    if cfg!(unix) {
        let kill = format!("kill -KILL {}", session.child.process_id().unwrap());
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
    } else {
        session.child.kill().unwrap();
    }
    session.child.wait().unwrap();
}

fn copy_of_format_1() -> TempDir {
    let (home, kept) = (
        TempDir::new().unwrap(),
        project().join("tests/fixtures/format-1/home"),
    );
    for path in files(&kept) {
        let copy = home.path().join(path.strip_prefix(&kept).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, fs::read(path).unwrap()).unwrap();
    }
    home
}

#[test]
fn a_kill_leaves_every_marked_attempt_and_the_typing() {
    let home = TempDir::new().unwrap();
    let mut session = first_exercise(home.path());
    kill(session.send("no").send(CHECK).sees("Not yet"));
    assert_eq!(answers(home.path()), ["no"]);

    let mut session = open(home.path(), &[]);
    session
        .sees("went wrong today")
        .send("e")
        .sees("Editor")
        .send("S -> typed");
    wait_until_saved(home.path(), "S -> typed");
    kill(&mut session);
    open(home.path(), &[])
        .sees("went wrong today")
        .send("e")
        .sees("S -> typed");
}

#[test]
fn a_kill_in_the_middle_of_saving_damages_nothing() {
    let (home, mut kept) = (TempDir::new().unwrap(), 0);
    for delay in 0..12 {
        let mut session = open(home.path(), &["first-run"]);
        session.sees(") yes").send("no").send(CHECK).sees("Not yet");
        // As a text, each added space makes another attempt.
        session.send(AS_TEXT).send(&format!(" {CHECK}").repeat(20));
        std::thread::sleep(Duration::from_millis(delay));
        kill(&mut session);
        let now = answers(home.path()).len();
        assert!(now > kept);
        kept = now;
    }
    assert!(!home.path().join("damaged").exists());
}

#[test]
fn two_running_copies_keep_both_their_work() {
    let home = TempDir::new().unwrap();
    let (mut one, mut other) = (first_exercise(home.path()), first_exercise(home.path()));
    one.send("no").send(CHECK);
    other.send("yes").send(CHECK);
    one.sees("Not yet");
    other.sees("Right");
    for mut session in [one, other] {
        assert!(
            session
                .send("\x03")
                .until(|screen| !screen.alternate_screen())
                .child
                .wait()
                .unwrap()
                .success()
        );
    }
    let mut attempts = answers(home.path());
    attempts.sort();
    assert_eq!(attempts, ["no", "yes"]);
    let drafts = saved(home.path())["drafts"].to_string();
    assert!(
        drafts.contains("\"no\"") && drafts.contains("\"yes\""),
        "{drafts}"
    );
}

#[test]
fn a_copy_that_stands_idle_is_told_of_the_others_text_and_can_swap_it_in() {
    const OTHER_VERSION: &str = "\x1b[17~";
    let home = TempDir::new().unwrap();
    let mut one = first_exercise(home.path());
    one.send(AS_TEXT).send("mine");
    wait_until_saved(home.path(), "mine");

    let mut other = open(home.path(), &["first-run"]);
    other.sees("mine").send("theirs");
    wait_until_saved(home.path(), "theirs");
    one.sees("Another dotto window has changed this text");
    one.send(OTHER_VERSION).sees("theirs");
}

#[test]
fn a_damaged_file_is_kept_aside_and_what_is_whole_is_recovered() {
    let home = copy_of_format_1();
    let (journal, whole) = (home.path().join("attempts.jsonl"), answers(home.path()));
    let damaged = [
        &fs::read(&journal).unwrap()[..],
        b"\0\xff\n{\"id\":\"cut sh",
    ]
    .concat();
    fs::write(&journal, &damaged).unwrap();
    let draft = files(&home.path().join("drafts"))
        .into_iter()
        .find(|path| {
            path.to_string_lossy().contains("/workbench-")
                || path.to_string_lossy().contains("\\workbench-")
        })
        .unwrap();
    let text = fs::read_to_string(&draft).unwrap();
    fs::write(&draft, &text[..text.find(" | eps").unwrap()]).unwrap();

    open(home.path(), &[])
        .sees("attempts.jsonl was damaged")
        .send("e")
        .sees("S -> a S b");
    assert_eq!(answers(home.path()), whole);
    let aside: Vec<_> = files(&home.path().join("damaged"))
        .iter()
        .map(|path| fs::read(path).unwrap())
        .collect();
    assert!(aside.len() == 2 && aside.contains(&damaged));
}

#[test]
fn a_file_from_a_newer_version_is_left_untouched() {
    let home = TempDir::new().unwrap();
    let newer = [
        ("attempts.jsonl", "{\"format\":2}\n{\"shape\":\"new\"}\n"),
        ("settings.toml", "format = 2\n"),
    ];
    for (name, text) in newer {
        fs::write(home.path().join(name), text).unwrap();
    }
    let mut session = first_exercise(home.path());
    session
        .sees("from a newer dotto")
        .send("yes")
        .send(CHECK)
        .sees("Right")
        .sees("NOT SAVING");
    session
        .send("\x03")
        .until(|screen| !screen.alternate_screen());
    for (name, text) in newer {
        assert_eq!(fs::read_to_string(home.path().join(name)).unwrap(), text);
    }
}

#[test]
fn where_nothing_can_be_written_the_tutor_runs_and_says_so() {
    // A file where the folder should be stops even the superuser, as permissions would not.
    let blocked = tempfile::NamedTempFile::new().unwrap();
    first_exercise(&blocked.path().join("home"))
        .send("yes")
        .send(CHECK)
        .sees("Right")
        .sees("NOT SAVING");
}

#[test]
fn an_attempt_is_saved_when_the_disk_comes_back_with_no_key_pressed() {
    let blocked = tempfile::NamedTempFile::new().unwrap();
    let home = blocked.path().join("home");
    let mut session = first_exercise(&home);
    session.send("yes").send(CHECK).sees("NOT SAVING");
    fs::remove_file(blocked.path()).unwrap();
    session.until(|screen| !screen.contents().contains("NOT SAVING"));
    assert_eq!(answers(&home), ["yes"]);
    drop(session);
    fs::remove_dir_all(blocked.path()).unwrap();
}

#[test]
fn leaving_says_what_could_not_be_saved() {
    let blocked = tempfile::NamedTempFile::new().unwrap();
    first_exercise(&blocked.path().join("home"))
        .send("yes")
        .send(CHECK)
        .sees("Right")
        .send("\x03")
        .sees("dotto: One marked attempt could not be saved.");
}

#[cfg(target_os = "linux")]
#[test]
fn after_a_full_disk_the_attempts_that_waited_are_saved() {
    let home = TempDir::new().unwrap();
    let (journal, mut session) = (
        home.path().join("attempts.jsonl"),
        first_exercise(home.path()),
    );
    std::os::unix::fs::symlink("/dev/full", &journal).unwrap();
    session
        .send("no")
        .send(CHECK)
        .sees("No space left")
        .sees("NOT SAVING");
    fs::remove_file(&journal).unwrap();
    session.send(UP).send(CHECK).sees("Right");
    assert_eq!(answers(home.path()), ["no", "yes"]);
}

#[cfg(unix)]
#[test]
fn saving_a_users_file_replaces_it_whole_and_keeps_its_permissions() {
    use std::io::Read;
    use std::os::unix::fs::PermissionsExt;
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("own.txt");
    fs::write(&file, "S -> a\n").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    let (mut reader, mut seen) = (fs::File::open(&file).unwrap(), String::new());

    let mut session = open(&folder.path().join("home"), &[file.to_str().unwrap()]);
    session
        .sees("S -> a")
        .send("\x1b[F b\x13")
        .sees("Save as")
        .send("\r")
        .sees("Saved");
    reader.read_to_string(&mut seen).unwrap();
    assert_eq!(
        (seen.as_str(), fs::read_to_string(&file).unwrap().as_str()),
        ("S -> a\n", "S -> a b\n")
    );
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn work_of_format_1_opens_whole_and_merges_once() {
    let (home, elsewhere) = (copy_of_format_1(), TempDir::new().unwrap());
    let exported = project().join("tests/fixtures/format-1/export.json");
    let whole: Value = serde_json::from_slice(&fs::read(&exported).unwrap()).unwrap();
    assert_eq!(saved(home.path()), whole);

    let import = || {
        printed(
            dotto(&["work", "import", exported.to_str().unwrap()])
                .env("DOTTO_HOME", elsewhere.path()),
        )
    };
    assert_ne!(import(), "Merged 0 new attempts and 0 drafts.\n");
    assert_eq!(import(), "Merged 0 new attempts and 0 drafts.\n");
    assert_eq!(saved(elsewhere.path()), whole);

    let mut session = open(elsewhere.path(), &[]);
    session
        .sees("Resume the mock exam")
        .send("\r")
        .sees("[1b]")
        .send("\x1b[5~")
        .sees("half-written");
    open(home.path(), &[])
        .sees("Past attempts")
        .send("G\x1b[A\x1b[A\r")
        .sees("FOLLOW")
        .send("\r")
        .sees("Not yet");
}

#[test]
fn an_exercise_and_its_answers_of_format_1_are_marked() {
    let mut check = dotto(&["check", "exercise.toml", "answers.toml"]);
    assert!(
        printed(check.current_dir(project().join("tests/fixtures/format-1"))).contains("right")
    );
}
