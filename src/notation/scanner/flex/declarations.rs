//! What stands before a flex file's first `%%`.

use super::{after_closer, after_code, first_line};
use crate::notation::fault::cited;
use crate::notation::scanner::name_at;
use crate::notation::{Fault, Piece};
use crate::wording::say;
use rustc_hash::FxHashMap;

const JFLEX_DIRECTIVES: &[&str] = &[
    "%byaccj",
    "%class",
    "%column",
    "%cup",
    "%function",
    "%int",
    "%line",
    "%public",
    "%standalone",
    "%type",
    "%unicode",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Matters,
    Ignored,
}

pub(super) struct Declarations<'a> {
    /// Each is read only when it is used, as flex does, so it may name a later one.
    pub definitions: FxHashMap<&'a str, Piece<'a>>,
    pub case: Case,
    pub has_default_rule: bool,
}

/// Also gives the lines that follow the `%%`.
pub(super) fn read(text: Piece<'_>) -> Result<(Declarations<'_>, Piece<'_>), Fault> {
    refuse_jflex(text)?;
    let mut declarations = Declarations {
        definitions: FxHashMap::default(),
        case: Case::Matters,
        has_default_rule: true,
    };
    let mut rest = text;
    while !rest.is_empty() {
        let (line, next_line) = first_line(rest);
        if line.text.starts_with("%%") {
            return Ok((declarations, next_line));
        }
        if let Some(after) = after_code(rest)? {
            rest = after;
            continue;
        }
        if line.text.starts_with("%top") {
            rest = first_line(after_closer(rest, "\n}")?).1;
            continue;
        }
        if line.text.starts_with('%') {
            declarations.obey(line)?;
        } else if !line.text.starts_with("//") {
            declarations.define(line)?;
        }
        rest = next_line;
    }
    Err(text.end().fault(say!(
        "a flex file needs a line with %% between its definitions and its rules"
    )))
}

fn refuse_jflex(text: Piece<'_>) -> Result<(), Fault> {
    for line in text.lines() {
        let (word, _) = line.take_while(|sign| !sign.is_whitespace());
        if JFLEX_DIRECTIVES.contains(&word.text) {
            return Err(word.fault(say!(
                "this is a scanner for JFlex, whose files dotto does not read; copy its rules in the form token ID = [a-z]+"
            )));
        }
    }
    Ok(())
}

pub(super) fn start_conditions(place: Piece<'_>) -> Fault {
    place.fault(say!(
        "dotto does not read start conditions; write one pattern for the whole token, such as a comment or a string"
    ))
}

impl<'a> Declarations<'a> {
    fn obey(&mut self, line: Piece<'a>) -> Result<(), Fault> {
        let (directive, rest) = line.after(1).take_while(|sign| sign.is_ascii_alphabetic());
        let place = line.before(1 + directive.text.len());
        match directive.text.to_ascii_lowercase().as_str() {
            "option" => rest.words().try_for_each(|option| self.set(option)),
            "x" | "s" | "start" | "state" | "xstate" => Err(start_conditions(place)),
            // These say how the tables and the text are stored.
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => Ok(()),
            _ => Err(place.fault(say!(
                "{directive} is no directive of flex",
                directive = cited(place.text)
            ))),
        }
    }

    /// The other options change the program that flex writes, and not the tokens that it finds.
    fn set(&mut self, option: Piece<'_>) -> Result<(), Fault> {
        match option.text {
            "case-insensitive" | "caseless" | "nocase-sensitive" | "nocaseful" => {
                self.case = Case::Ignored;
            }
            "case-sensitive" | "caseful" | "nocase-insensitive" | "nocaseless" => {
                self.case = Case::Matters;
            }
            "nodefault" => self.has_default_rule = false,
            "lex-compat" | "posix-compat" => {
                return Err(option.fault(say!(
                    "dotto does not read the option {option}, which changes what counts and definitions mean",
                    option = cited(option.text)
                )));
            }
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, line: Piece<'a>) -> Result<(), Fault> {
        let (name, rest) = name_at(line);
        let pattern = rest.trim();
        if name.is_empty() || pattern.is_empty() {
            return Err(line.fault(say!(
                "a definition is a name and a pattern, as in DIGIT [0-9]; the rules stand after the %%"
            )));
        }
        if self.definitions.insert(name.text, pattern).is_some() {
            return Err(name.fault(say!("{name} is defined twice", name = cited(name.text))));
        }
        Ok(())
    }
}
