//! A pattern of flex. It ends at the first space that is not quoted, escaped or in a class.

use super::characters::{characters_at, refuse_class_operator};
use super::declarations::{Declarations, start_conditions};
use crate::notation::code::after_blanks;
use crate::notation::expression::pattern::{PatternBuilder, Room};
use crate::notation::fault::{Notes, cited};
use crate::notation::scanner::reference_at;
use crate::notation::{Fault, Piece};
use crate::theory::scanner::{CharacterSet, Pattern};
use crate::wording::say;
use rustc_hash::FxHashMap;

/// How many definitions may stand one inside the other.
const MAX_DEPTH: usize = 50;

pub(super) struct PatternReader<'a, 'd> {
    declarations: &'d Declarations<'a>,
    /// The definitions that have been read.
    known: FxHashMap<&'a str, Pattern>,
    /// Those that are being read, from the outermost.
    open: Vec<&'a str>,
    room: Room,
}

impl<'a, 'd> PatternReader<'a, 'd> {
    pub fn new(declarations: &'d Declarations<'a>) -> Self {
        Self {
            declarations,
            known: FxHashMap::default(),
            open: Vec::new(),
            room: Room::whole(),
        }
    }

    /// Reads the pattern that opens a line, and also gives its place.
    pub fn read(
        &mut self,
        line: Piece<'a>,
        notes: &mut Notes,
    ) -> Result<(Pattern, Piece<'a>), Fault> {
        if line.text.starts_with('<') && self.open.is_empty() {
            return Err(opening_angle(line));
        }
        if line.text.starts_with('^') {
            return Err(line.first_char().fault(say!(
                "dotto does not read the anchor ^, which asks for the start of a line; as a character it goes in double quotes"
            )));
        }
        let mut builder = PatternBuilder::default();
        let mut rest = line;
        while !ends_pattern(rest) {
            refuse_context(rest)?;
            refuse_class_operator(rest)?;
            if let Some(after) = builder.operator(rest) {
                rest = after;
                continue;
            }
            let (operand, after) = self.operand_at(rest, notes)?;
            builder.operand(operand, rest.before(after.at - rest.at))?;
            rest = after;
        }
        let written = line.before(rest.at - line.at);
        Ok((builder.finish(written, &mut self.room, notes)?, written))
    }

    fn operand_at(
        &mut self,
        text: Piece<'a>,
        notes: &mut Notes,
    ) -> Result<(Pattern, Piece<'a>), Fault> {
        if let Some((name, rest)) = reference_at(text) {
            return Ok((self.definition(name, notes)?, rest));
        }
        let (sets, rest) = characters_at(text, self.declarations.case)?;
        if sets.iter().any(names_more_than_ascii) {
            notes.add(say!(
                "flex reads bytes and dotto reads characters, so a pattern may match otherwise outside ASCII."
            ));
        }
        Ok((Pattern::sequence(sets), rest))
    }

    fn definition(&mut self, name: Piece<'a>, notes: &mut Notes) -> Result<Pattern, Fault> {
        if let Some(pattern) = self.known.get(name.text) {
            return Ok(pattern.clone());
        }
        let Some(&body) = self.declarations.definitions.get(name.text) else {
            return Err(name.fault(say!(
                "{name} is not defined; a definition stands before the %%, at the very start of a line, as in DIGIT [0-9]",
                name = cited(name.text)
            )));
        };
        if self.open.contains(&name.text) {
            return Err(name.fault(say!(
                "{name} is defined in terms of itself, which a regular expression cannot be",
                name = cited(name.text)
            )));
        }
        if self.open.len() == MAX_DEPTH {
            return Err(name.fault(say!(
                "definitions are nested too deep: the limit is {limit}",
                limit = MAX_DEPTH
            )));
        }
        self.open.push(name.text);
        let (pattern, written) = self.read(body, notes)?;
        self.open.pop();

        let left_over = after_blanks(body.after(written.text.len()));
        if !left_over.is_empty() {
            return Err(left_over.fault(say!(
                "a pattern of flex ends at a space, so this is left over; as a character, a space goes in double quotes"
            )));
        }
        self.known.insert(name.text, pattern.clone());
        Ok(pattern)
    }
}

fn ends_pattern(text: Piece<'_>) -> bool {
    text.is_empty() || text.text.starts_with([' ', '\t'])
}

fn names_more_than_ascii(set: &CharacterSet) -> bool {
    set.ranges().iter().any(|range| {
        let ends_outside = !range.end().is_ascii() && *range.end() != char::MAX;
        ends_outside || *range.start() > '\u{80}'
    })
}

/// The fault of a rule that opens with `<`.
fn opening_angle(line: Piece<'_>) -> Fault {
    let is_condition = |sign: char| sign.is_alphabetic() || sign == '_' || sign == '*';
    if line.after(1).text.starts_with(is_condition) {
        return start_conditions(line.first_char());
    }
    line.first_char().fault(say!(
        "to flex a < that opens a rule begins a start condition; as a character it goes in double quotes"
    ))
}

/// Refuses what makes a match depend on more than its own characters.
fn refuse_context(text: Piece<'_>) -> Result<(), Fault> {
    let cause = if text.text.starts_with('/') {
        say!(
            "dotto does not read trailing context, which is what / means to flex; as a character it goes in double quotes"
        )
    } else if text.strip_prefix("$").is_some_and(ends_pattern) {
        say!(
            "dotto does not read the anchor $, which is trailing context for the end of a line; as a character it goes in double quotes"
        )
    } else if text.text.starts_with("(?") && !text.text.starts_with("(?:") {
        say!(
            "dotto does not read flags or comments inside a pattern; for either case, write a class such as [aA]"
        )
    } else {
        return Ok(());
    };
    Err(text.first_char().fault(cause))
}
