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
