//! The date of the student's real exam, and how it may be typed.

use super::calendar::{Clock, Day};
use crate::notation::Fault;
use crate::wording::{Line, Phrase, phrase, say};
use jiff::Span;
use jiff::civil::Date;

/// A date further off than this is a slip of the hand.
const MOST_DAYS_AHEAD: usize = 5 * 366;

const MONTHS: [Phrase; 12] = [
    phrase!("January"),
    phrase!("February"),
    phrase!("March"),
    phrase!("April"),
    phrase!("May"),
    phrase!("June"),
    phrase!("July"),
    phrase!("August"),
    phrase!("September"),
    phrase!("October"),
    phrase!("November"),
    phrase!("December"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ExamDate {
    pub date: Date,
    /// Revision starts on this day. A date that was written into the settings by hand has none.
    pub set_on: Option<Date>,
}

impl ExamDate {
    /// None once the exam is past.
    pub fn days_left(self, clock: &Clock) -> Option<usize> {
        Day::of(self.date).days_since(clock.today())
    }

    /// Reads what the student typed in place of the date `before`. "none" means that there is no exam.
    pub fn read(typed: &str, before: Option<Self>, clock: &Clock) -> Result<Option<Self>, Fault> {
        let lowered = typed.trim().to_lowercase();
        if matches!(lowered.as_str(), "none" | "clear") {
            return Ok(None);
        }
        let today = clock.date();
        let date = read_date(&lowered, today).map_err(Fault::at_start)?;
        let exam = Self {
            date,
            set_on: Some(today),
        };
        match exam.days_left(clock) {
            None => Err(Fault::at_start(say!(
                "{date} is already past.",
                date = date.to_string()
            ))),
            Some(days) if days > MOST_DAYS_AHEAD => Err(Fault::at_start(too_far())),
            // Moving an exam that is still ahead does not undo the revision done for it.
            Some(_) => match before {
                Some(before) if before.days_left(clock).is_some() => {
                    Ok(Some(Self { date, ..before }))
                }
                _ => Ok(Some(exam)),
            },
        }
    }
}

fn too_far() -> Line {
    say!("That is more than five years away.")
}

fn not_a_date() -> Line {
    say!("Write a date such as 2027-01-15, 15/1 or \"in 7 days\".")
}

fn read_date(typed: &str, today: Date) -> Result<Date, Line> {
    // A minus sign would be lost among the separators.
    if typed.starts_with('-') || typed.starts_with("in -") {
        return Err(not_a_date());
    }
    let words: Vec<&str> = typed
        .split([' ', '/', '-', '.', ','])
        .filter(|word| !word.is_empty())
        .collect();
    match words[..] {
        ["today"] => Ok(today),
        ["tomorrow"] => days_after(today, 1),
        ["in", count, "day" | "days"] | [count, "day" | "days"] => {
            days_after(today, read_count(count)?)
        }
        ["in", count, "week" | "weeks"] | [count, "week" | "weeks"] => {
            days_after(today, read_count(count)?.saturating_mul(7))
        }
        [year, month, day] if year.len() == 4 && year.parse::<i16>().is_ok() => {
            date_in(read_year(year)?, month, day)
        }
        [month, day, year] if month_named(month).is_some() => date_in(read_year(year)?, month, day),
        [day, month, year] => date_in(read_year(year)?, month, day),
        [month, day] if month_named(month).is_some() => next_date(today, month, day),
        [day, month] => next_date(today, month, day),
        _ => Err(not_a_date()),
    }
}

fn read_count(word: &str) -> Result<u64, Line> {
    match word {
        "a" | "one" => Ok(1),
        _ => word.parse().map_err(|_| not_a_date()),
    }
}

fn days_after(today: Date, days: u64) -> Result<Date, Line> {
    if days > MOST_DAYS_AHEAD as u64 {
        return Err(too_far());
    }
    let span = Span::new().days(days as i64);
    today.checked_add(span).map_err(|_| too_far())
}

fn read_year(word: &str) -> Result<i16, Line> {
    let year: i16 = word.parse().map_err(|_| not_a_date())?;
    match word.len() {
        2 => Ok(2000 + year),
        4 => Ok(year),
        _ => Err(not_a_date()),
    }
}

/// Three letters of its name are enough.
fn month_named(word: &str) -> Option<i8> {
    for (number, name) in (1..).zip(MONTHS) {
        if word.len() >= 3 && name.to_string().to_lowercase().starts_with(word) {
            return Some(number);
        }
    }
    None
}

fn date_in(year: i16, month: &str, day: &str) -> Result<Date, Line> {
    let day = day.trim_end_matches(['s', 't', 'n', 'd', 'r', 'h']);
    let day: i8 = day.parse().map_err(|_| not_a_date())?;
    let month: i8 = match month_named(month) {
        Some(month) => month,
        None => month.parse().map_err(|_| not_a_date())?,
    };
    if !(1..=12).contains(&month) {
        return Err(say!(
            "There is no month {month}. Write 15/1 or 2027-01-15 for 15 January.",
            month = month.to_string()
        ));
    }
    Date::new(year, month, day).map_err(|_| {
        say!(
            "{month} {year} has no day {day}.",
            month = MONTHS[month as usize - 1],
            year = year.to_string(),
            day = day.to_string()
        )
    })
}

/// With no year given, it is the next such day.
fn next_date(today: Date, month: &str, day: &str) -> Result<Date, Line> {
    match date_in(today.year(), month, day) {
        Ok(date) if date >= today => Ok(date),
        _ => date_in(today.year() + 1, month, day),
    }
}
