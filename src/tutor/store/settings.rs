//! The settings, in a TOML file that may be edited by hand.

use super::Store;
use super::folder::{FORMAT, Folder};
use crate::lesson::{Convention, Conventions};
use toml::{Table, Value};

pub(super) const FILE: &str = "settings.toml";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub conventions: Conventions,
}

fn read(folder: &mut Folder) -> Table {
    let Some(bytes) = folder.read(FILE) else {
        return Table::new();
    };
    let text = String::from_utf8_lossy(&bytes);
    let whole = text.trim_start_matches('\u{feff}').parse::<Table>();
    let table = whole.clone().unwrap_or_else(|_| {
        text.lines()
            .filter_map(|line| line.parse::<Table>().ok())
            .flatten()
            .collect()
    });
    let format = table
        .get("format")
        .and_then(Value::as_integer)
        .map_or(FORMAT, i64::unsigned_abs);
    if !folder.admits(FILE, format) {
        return Table::new();
    }
    if whole.is_err() {
        folder.keep_aside(FILE, &bytes);
        folder.write(FILE, table.to_string().as_bytes());
    }
    table
}

pub(super) fn load(folder: &mut Folder) -> Settings {
    let table = read(folder);
    let names = table
        .get("notation")
        .and_then(Value::as_array)
        .into_iter()
        .flatten();
    Settings {
        conventions: names
            .filter_map(|name| Convention::with_key(name.as_str()?))
            .collect(),
    }
}

impl Store {
    /// Changes this one setting in the file, so that what another copy changed stays.
    pub fn show(&mut self, convention: Convention, shown: bool) {
        if self.settings.conventions.has(convention) != shown {
            self.settings.conventions.toggle(convention);
        }
        let _lock = self.folder.lock();
        let (mut table, name) = (read(&mut self.folder), Value::from(convention.key()));
        let mut names = table
            .get("notation")
            .and_then(Value::as_array)
            .cloned()
            .unwrap_or_default();
        names.retain(|own| *own != name);
        names.extend(shown.then_some(name));
        table.insert("format".to_owned(), Value::Integer(FORMAT as i64));
        table.insert("notation".to_owned(), names.into());
        self.folder.write(FILE, table.to_string().as_bytes());
    }
}
