//! Sets of characters, kept as ranges so that "any character but a quote" is as small as "a digit".

use std::ops::RangeInclusive;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct CharacterSet {
    /// Sorted, and no two touch.
    ranges: Vec<RangeInclusive<char>>,
}

/// The next character, which is not always the next number.
pub(super) fn after(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}

pub(super) fn before(character: char) -> Option<char> {
    (char::MIN..character).next_back()
}

impl CharacterSet {
    pub fn one(character: char) -> Self {
        Self::of([character..=character])
    }

    /// The ranges may overlap, and come in any order.
    pub fn of(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().collect();
        sorted.sort_by_key(|range| *range.start());
        let mut ranges: Vec<RangeInclusive<char>> = Vec::new();
        for range in sorted {
            if let Some(last) = ranges.last_mut()
                && after(*last.end()).is_none_or(|next| *range.start() <= next)
            {
                *last = *last.start()..=*last.end().max(range.end());
            } else {
                ranges.push(range);
            }
        }
        Self { ranges }
    }

    pub fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.ranges
    }

    pub fn contains(&self, character: char) -> bool {
        let place = self
            .ranges
            .partition_point(|range| *range.end() < character);
        self.ranges
            .get(place)
            .is_some_and(|range| range.contains(&character))
    }

    /// Its member, if it has exactly one.
    pub fn only(&self) -> Option<char> {
        match &self.ranges[..] {
            [range] if range.start() == range.end() => Some(*range.start()),
            _ => None,
        }
    }

    /// Whether it is best told by what it lacks, as the sets of `.` and `[^a]` are.
    pub fn is_open_ended(&self) -> bool {
        self.contains(char::MAX)
    }

    /// A member to show as an example: a visible one of ASCII, if it has any.
    pub fn example(&self) -> Option<char> {
        let mut visible = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ']);
        let first = self.ranges.first().map(|range| *range.start());
        visible
            .find(|&character| self.contains(character))
            .or(first)
    }

    /// All the other characters.
    pub fn complement(&self) -> Self {
        let mut ranges = Vec::new();
        let mut gap_start = Some(char::MIN);
        for range in &self.ranges {
            if let (Some(first), Some(last)) = (gap_start, before(*range.start())) {
                ranges.push(first..=last);
            }
            gap_start = after(*range.end());
        }
        if let Some(first) = gap_start {
            ranges.push(first..=char::MAX);
        }
        Self { ranges }
    }

    /// As a column or an arrow is labelled: `a-h,j-z`, or `other` for all that no other class has.
    pub fn label(&self) -> String {
        if self.is_open_ended() {
            return "other".to_owned();
        }
        if let Some(only) = self.only() {
            return shown(only);
        }
        // Among several members, the comma and the hyphen are quoted.
        let member = |character| match character {
            ',' | '-' => format!("'{character}'"),
            _ => shown(character),
        };
        let mut members = Vec::new();
        for range in &self.ranges {
            // Only letters and digits have an order that everybody knows.
            let is_known_order = range.start().is_alphanumeric() && range.end().is_alphanumeric();
            let most_listed = if is_known_order { 2 } else { 5 };
            if range.clone().nth(most_listed).is_none() {
                members.extend(range.clone().map(member));
            } else {
                let first = member(*range.start());
                let last = member(*range.end());
                members.push(format!("{first}-{last}"));
            }
        }
        members.join(",")
    }
}

/// A character in a form that can be seen, and that no other character has.
pub(crate) fn shown(character: char) -> String {
    match character {
        ' ' => "␣".to_owned(),
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        '\r' => "\\r".to_owned(),
        '\x0b' => "\\v".to_owned(),
        '\x0c' => "\\f".to_owned(),
        'ε' | '␣' => format!("'{character}'"),
        // The standard library escapes just those characters that have no glyph of their own.
        _ if character.is_ascii_graphic() || character.escape_debug().len() == 1 => {
            character.to_string()
        }
        _ => format!("\\u{{{:x}}}", u32::from(character)),
    }
}
