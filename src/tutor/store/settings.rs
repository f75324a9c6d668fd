//! The settings, in a TOML file that may be edited by hand.

use super::Store;
use super::folder::{FORMAT, Folder};
use crate::lesson::{Convention, Conventions};
use crate::tutor::exam_date::ExamDate;
use crate::wording::say;
use jiff::civil::Date;
use toml::{Table, Value};

pub(super) const FILE: &str = "settings.toml";
const EXAM_DATE: &str = "exam_date";
const EXAM_DATE_SET_ON: &str = "exam_date_set_on";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub conventions: Conventions,
    pub exam: Option<ExamDate>,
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

/// It may be written with quotes or without.
fn date_under(key: &str, table: &Table) -> Option<Date> {
    match table.get(key)? {
        Value::String(text) => text.parse().ok(),
        Value::Datetime(date) => date.to_string().parse().ok(),
        _ => None,
    }
}

pub(super) fn load(folder: &mut Folder) -> Settings {
    let table = read(folder);
    let exam = date_under(EXAM_DATE, &table).map(|date| ExamDate {
        date,
        set_on: date_under(EXAM_DATE_SET_ON, &table),
    });
    if exam.is_none() && table.contains_key(EXAM_DATE) {
        let trouble = say!(
            "In {file}, {key} is not a date such as 2027-01-15, so no exam date is set.",
            file = FILE,
            key = EXAM_DATE
        );
        folder.troubles.push(trouble.to_string());
    }
    let names = notation(&table);
    let conventions = names
        .iter()
        .filter_map(|name| Convention::with_key(name.as_str()?));
    Settings {
        conventions: conventions.collect(),
        exam,
    }
}

impl Store {
    pub fn show(&mut self, convention: Convention, shown: bool) {
        if self.settings.conventions.has(convention) != shown {
            self.settings.conventions.toggle(convention);
        }
        self.change_settings(|table| {
            let name = Value::from(convention.key());
            let mut names = notation(table);
            names.retain(|other| *other != name);
            if shown {
                names.push(name);
            }
            table.insert("notation".to_owned(), names.into());
        });
    }

    pub fn set_exam(&mut self, exam: Option<ExamDate>) {
        self.settings.exam = exam;
        let dates = [
            (EXAM_DATE, exam.map(|exam| exam.date)),
            (EXAM_DATE_SET_ON, exam.and_then(|exam| exam.set_on)),
        ];
        self.change_settings(|table| {
            for (key, date) in dates {
                table.remove(key);
                if let Some(date) = date {
                    table.insert(key.to_owned(), date.to_string().into());
                }
            }
        });
    }

    /// Changes the file as it is now, so that what another copy changed stays.
    fn change_settings(&mut self, change: impl FnOnce(&mut Table)) {
        let _lock = self.folder.lock();
        let mut table = read(&mut self.folder);
        change(&mut table);
        table.insert("format".to_owned(), Value::Integer(FORMAT as i64));
        self.folder.write(FILE, table.to_string().as_bytes());
    }
}
