//! The student's days. The rules of tutoring are handed a `Clock`, and never look at the machine's own.

use super::store;
use jiff::Timestamp;
use jiff::civil::{Date, date};
use jiff::tz::TimeZone;

const FIRST_DATE: Date = date(1970, 1, 1);
/// The year 3000. A damaged record may hold any time, and nothing added to this one can overflow.
const LAST_MOMENT: u64 = 32_503_680_000_000;

/// A day of the student's calendar, counted from 1 January 1970. It may have 23 or 25 hours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Day(i64);

impl Day {
    pub fn of(date: Date) -> Self {
        Self(date.duration_since(FIRST_DATE).as_hours() / 24)
    }

    pub fn number(self) -> i64 {
        self.0
    }

    pub fn plus(self, days: i64) -> Self {
        Self(self.0 + days)
    }

    /// None if the other day is the later one.
    pub fn days_since(self, earlier: Self) -> Option<usize> {
        usize::try_from(self.0 - earlier.0).ok()
    }
}

/// A moment, and the place where the student lives it.
#[derive(Clone, Debug)]
pub(crate) struct Clock {
    /// Milliseconds since 1970.
    pub now: u64,
    pub zone: TimeZone,
}

impl Clock {
    pub fn system() -> Self {
        Self {
            now: store::now(),
            zone: TimeZone::system(),
        }
    }

    pub fn date(&self) -> Date {
        self.date_of(self.now)
    }

    pub fn today(&self) -> Day {
        self.day_of(self.now)
    }

    pub fn day_of(&self, moment: u64) -> Day {
        Day::of(self.date_of(moment))
    }

    /// How many midnights have passed since the moment.
    pub fn days_ago(&self, moment: u64) -> usize {
        self.today().days_since(self.day_of(moment)).unwrap_or(0)
    }

    fn date_of(&self, moment: u64) -> Date {
        let milliseconds = moment.min(LAST_MOMENT) as i64;
        let timestamp = Timestamp::from_millisecond(milliseconds).unwrap_or_default();
        self.zone.to_datetime(timestamp).date()
    }
}
