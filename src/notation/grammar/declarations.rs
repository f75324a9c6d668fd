//! Lines that say something about the symbols: `%token`, `%start`, `%left`, and `T = {a, b}` as on a sheet.

use crate::notation::fault::{Notes, cited};
use crate::notation::signs::unquote;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Associativity, Precedence};
use crate::wording::say;
use indexmap::IndexSet;
use std::ops::Range;

const TERMINAL_LISTS: &[&str] = &[
    "terminals",
    "terminal",
    "terminali",
    "tokens",
    "alphabet",
    "alfabeto",
    "sigma",
    "Σ",
];
const OTHER_LISTS: &[&str] = &[
    "nonterminals",
    "non-terminals",
    "non terminals",
    "non terminali",
    "variables",
    "productions",
    "rules",
    "grammar",
];
const START_NAMES: &[&str] = &[
    "start",
    "start symbol",
    "axiom",
    "assioma",
    "simbolo iniziale",
];

#[derive(Debug, Default)]
pub(super) struct Declarations {
    pub tokens: IndexSet<String>,
    pub start: Option<(String, Range<usize>)>,
    pub levels: Vec<Precedence>,
    /// Where each level is declared.
    pub level_places: Vec<Range<usize>>,
    /// The text is an answer, in which every line and label must mean something.
    pub skips_nothing: bool,
}

pub(crate) fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::Forbidden),
        "precedence" => Some(Associativity::Unstated),
        _ => None,
    }
}

impl Declarations {
    pub fn start_among<'a>(&'a self, heads: &'a IndexSet<String>) -> Result<&'a str, Fault> {
        match &self.start {
            Some((name, _)) if heads.contains(name) => Ok(name),
            Some((name, span)) => Err(Fault {
                message: format!("the start symbol {} heads no production", cited(name)),
                span: span.clone(),
            }),
            None => Ok(&heads[0]),
        }
    }

    /// Takes the line if it is a declaration. Where `=` and `:` are the arrows, few lines can be told from rules.
    pub fn take(
        &mut self,
        line: Piece<'_>,
        [real_arrows, is_rule]: [bool; 2],
        text: &str,
        notes: &mut Notes,
    ) -> Result<bool, Fault> {
        if let Some(directive) = line
            .strip_prefix("%")
            .filter(|rest| rest.text.starts_with(char::is_alphabetic))
        {
            return self.directive(directive, text, notes).map(|()| true);
        }
        let Some((key, value)) = line.split_once(&["=", ":"]) else {
            return Ok(false);
        };
        let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(key.text));
        let listed = value.trim_by(|sign| ",;.".contains(sign)).inside("{", "}");
        let is_tuple = value
            .inside("(", ")")
            .is_some_and(|tuple| tuple.text.matches(',').count() >= 3);
        if is_rule || !(real_arrows || is(TERMINAL_LISTS) && listed.is_some()) {
            return Ok(false);
        }
        if is(START_NAMES) && value.words().count() == 1 {
            self.start = Some((
                value.inside("<", ">").unwrap_or(value).text.to_owned(),
                value.span(),
            ));
        } else if is(TERMINAL_LISTS) || (is(&["T", "VT", "V_T"]) && listed.is_some()) {
            let names = listed
                .unwrap_or(value)
                .split(|sign| sign == ',')
                .flat_map(names);
            self.tokens.extend(names);
        } else if self.skips_nothing {
            return Ok(false);
        } else if is(OTHER_LISTS) || listed.is_some() || is_tuple {
            notes.add_at(
                text,
                line.at,
                format!(
                    "{} was skipped: the productions say as much.",
                    cited(line.text)
                ),
            );
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn directive(&mut self, line: Piece<'_>, text: &str, notes: &mut Notes) -> Result<(), Fault> {
        let (directive, rest) = line.take_while(char::is_alphabetic);
        let rest = rest.trim();
        match (directive.text, associativity(directive.text)) {
            ("start", _) if rest.is_empty() => {
                return Err(directive.fault("%start needs the name of a nonterminal"));
            }
            ("start", _) => {
                self.start = Some((
                    rest.inside("<", ">").unwrap_or(rest).text.to_owned(),
                    rest.span(),
                ))
            }
            ("token" | "tokens", _) => self.tokens.extend(names(rest)),
            (_, Some(associativity)) => {
                self.tokens.extend(names(rest));
                // The line has lost its % sign by now.
                self.level_places.push(line.at - 1..line.span().end);
                self.levels.push(Precedence {
                    associativity,
                    names: names(rest),
                });
            }
            (unknown, None) if self.skips_nothing => {
                return Err(directive.fault(say!("%{unknown} means nothing here", unknown)));
            }
            (unknown, None) => notes.add_at(
                text,
                line.at,
                format!("%{unknown} means nothing here, and was skipped."),
            ),
        }
        Ok(())
    }
}

fn names(mut list: Piece<'_>) -> Vec<String> {
    let mut names = Vec::new();
    while !list.trim().is_empty() {
        let (name, rest) = unquote(list.trim()).unwrap_or_else(|| {
            let (name, rest) = list.trim().take_while(|sign| !sign.is_whitespace());
            (
                name.text
                    .strip_suffix(',')
                    .filter(|bare| !bare.is_empty())
                    .unwrap_or(name.text)
                    .to_owned(),
                rest,
            )
        });
        names.extend((!name.is_empty()).then_some(name));
        list = rest;
    }
    names
}
