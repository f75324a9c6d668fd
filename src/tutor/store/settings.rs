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
    let is_damaged = whole.is_err();
    let table = whole.unwrap_or_else(|_| lines_that_read(&text));
    let format = table
        .get("format")
        .and_then(Value::as_integer)
        .map_or(FORMAT, i64::unsigned_abs);
    if !folder.admits(FILE, format) {
        return Table::new();
    }
    if is_damaged {
        folder.keep_aside(FILE, &bytes);
        folder.write(FILE, table.to_string().as_bytes());
    }
    table
}

fn lines_that_read(text: &str) -> Table {
    let mut table = Table::new();
    for line in text.lines() {
        if let Ok(entries) = line.parse::<Table>() {
            table.extend(entries);
        }
    }
    table
}

/// The names of the conventions that are shown, with any that a later version added.
fn notation(table: &Table) -> Vec<Value> {
    let names = table.get("notation").and_then(Value::as_array);
    names.cloned().unwrap_or_default()
}

pub(super) fn load(folder: &mut Folder) -> Settings {
    let names = notation(&read(folder));
    let conventions = names
        .iter()
        .filter_map(|name| Convention::with_key(name.as_str()?));
    Settings {
        conventions: conventions.collect(),
    }
}

impl Store {
    /// Changes this one setting in the file, so that what another copy changed stays.
    pub fn show(&mut self, convention: Convention, shown: bool) {
        if self.settings.conventions.has(convention) != shown {
            self.settings.conventions.toggle(convention);
        }
        let _lock = self.folder.lock();
        let mut table = read(&mut self.folder);
        let name = Value::from(convention.key());
        let mut names = notation(&table);
        names.retain(|other| *other != name);
        if shown {
            names.push(name);
        }
        table.insert("format".to_owned(), Value::Integer(FORMAT as i64));
        table.insert("notation".to_owned(), names.into());
        self.folder.write(FILE, table.to_string().as_bytes());
    }
}
