use super::{Attempt, Store};
use std::fs;
use tempfile::TempDir;

fn work_in(store: &mut Store) {
    store.record(Attempt {
        answer: "S → “ε”".to_owned(),
        ..Attempt::default()
    });
    store.keep("workbench", "S → ε");
}

#[test]
fn work_that_waited_for_the_disk_is_saved_without_any_new_work() {
    let folder = TempDir::new().unwrap();
    let home = folder.path().join("home");
    fs::write(&home, "a file is in the way").unwrap();
    let mut store = Store::open(Some(home.clone()));
    work_in(&mut store);
    store.try_again();
    assert!(store.is_waiting());
    assert_eq!(
        store.losses().to_string(),
        "One marked attempt could not be saved. One draft could not be saved."
    );

    fs::remove_file(&home).unwrap();
    store.try_again();
    assert!(!store.is_waiting() && store.losses().is_empty());
    let mut reopened = Store::open(Some(home));
    assert_eq!(reopened.attempts(), store.attempts());
    assert_eq!(reopened.text("workbench").as_deref(), Some("S → ε"));
}

#[test]
fn an_export_is_merged_in_the_encodings_of_powershell() {
    let home = TempDir::new().unwrap();
    let mut store = Store::open(Some(home.path().to_owned()));
    work_in(&mut store);
    let marked = format!("\u{feff}{}", store.export().replace('\n', "\r\n"));
    let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [marked.into_bytes(), little, big] {
        let other_home = TempDir::new().unwrap();
        let mut other = Store::open(Some(other_home.path().to_owned()));
        other.import(&bytes).unwrap();
        assert_eq!(other.attempts(), store.attempts());
    }
}

fn two_copies(home: &TempDir) -> [Store; 2] {
    [(); 2].map(|()| Store::open(Some(home.path().to_owned())))
}

#[test]
fn a_copy_hears_once_of_each_text_that_another_writes_and_never_of_its_own() {
    let home = TempDir::new().unwrap();
    let [mut one, mut other] = two_copies(&home);
    one.keep("workbench", "S → a");
    assert!(!one.is_written_elsewhere("workbench"));

    for text in ["S → a | b", "S → a | b | c"] {
        other.text("workbench");
        other.keep("workbench", text);
        assert!(!other.is_written_elsewhere("workbench"));
        assert!(one.is_written_elsewhere("workbench"));
        assert!(!one.is_written_elsewhere("workbench"));
        assert!(one.has_other_versions("workbench"));
    }

    // The other's text comes first, and one's own is a swap away.
    let theirs = one.next_version("workbench", "S → a").unwrap();
    assert_eq!(theirs, "S → a | b | c");
    assert_eq!(one.next_version("workbench", &theirs).unwrap(), "S → a");
}

#[test]
fn having_heard_of_another_text_a_copy_still_keeps_it_when_it_writes() {
    let home = TempDir::new().unwrap();
    let [mut one, mut other] = two_copies(&home);
    other.keep("workbench", "theirs");
    assert!(one.is_written_elsewhere("workbench"));
    one.keep("workbench", "mine");
    let saved = other.draft("workbench").unwrap();
    assert_eq!(saved.text, "mine");
    assert_eq!(saved.others, ["theirs"]);
}

#[test]
fn the_lock_keeps_another_copy_out_and_is_open_for_writing() {
    use std::io::Write;

    let home = TempDir::new().unwrap();
    let path = home.path().join("lock");
    fs::write(&path, "ab").unwrap();
    let mut store = Store::open(Some(home.path().to_owned()));
    let mut lock = store.folder.lock().unwrap();
    assert!(fs::File::open(&path).unwrap().try_lock().is_err());

    // A file that is open for appending, which Windows cannot lock, would become "abx".
    lock.write_all(b"x").unwrap();
    drop(lock);
    assert_eq!(fs::read_to_string(&path).unwrap(), "xb");
}

#[test]
fn a_lock_that_cannot_be_taken_is_reported_and_the_work_is_still_saved() {
    let home = TempDir::new().unwrap();
    fs::create_dir(home.path().join("lock")).unwrap();
    let [mut store, mut other] = two_copies(&home);
    work_in(&mut store);
    let troubles = store.troubles();
    assert_eq!(troubles.len(), 1);
    assert!(troubles[0].contains("cannot be locked"));
    assert_eq!(other.text("workbench").as_deref(), Some("S → ε"));
}
