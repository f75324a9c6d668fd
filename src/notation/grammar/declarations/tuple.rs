//! `G = (V, T, P, S)`, whose parts are written out in it or named. Books differ on their order.

use super::sheet::after_joints;
use super::{Declarations, NamedStart, braced, members};
use crate::notation::Piece;
use crate::notation::grammar::heads::Heads;
use crate::notation::grammar::layout::{content_lines, find_arrow, stray_stand_in_rule};
use crate::notation::grammar::lexicon::{PRODUCTION_SETS, has};
use crate::notation::signs::is_name_char;
use std::ops::Range;

const OPENERS: [&str; 4] = ["(", "<", "⟨", "〈"];
const CLOSERS: [&str; 4] = [")", ">", "⟩", "〉"];

#[derive(Debug, Default)]
pub(super) struct Tuple {
    /// The nonterminals and the terminals, in either order.
    sets: Vec<SymbolSet>,
    pub start: Option<NamedStart>,
}

#[derive(Debug)]
struct SymbolSet {
    name: Option<String>,
    members: Vec<String>,
}

impl Tuple {
    /// Gives its members to the part of this name. Returns whether there is one.
    pub fn define(&mut self, name: &str, members: Vec<String>) -> bool {
        let Some(set) = self
            .sets
            .iter_mut()
            .find(|set| set.name.as_deref() == Some(name))
        else {
            return false;
        };
        set.members = members;
        true
    }

    /// The members of the set that lacks the first head.
    pub fn terminals(&self, heads: &Heads) -> impl Iterator<Item = &String> {
        let first = heads.first().to_owned();
        let angled = format!("<{first}>");
        self.sets
            .iter()
            .filter(move |set| !set.members.contains(&first) && !set.members.contains(&angled))
            .flat_map(|set| &set.members)
    }
}

impl Declarations {
    /// Takes the first tuple of a text. Gives the text with spaces in its place, but for any productions in it.
    pub(in crate::notation::grammar) fn take_tuple(&mut self, text: &str) -> Option<String> {
        let lines = content_lines(text);
        // Where = is the arrow, `G = (a, b, c, d)` is a rule.
        let has_other_arrow =
            |&line: &Piece<'_>| find_arrow(line).is_some() || stray_stand_in_rule(line).is_some();
        if !lines.iter().any(has_other_arrow) {
            return None;
        }
        let (line, opener) = lines
            .iter()
            .find_map(|&line| Some((line, opener_in(line)?)))?;
        let (parts, after) = parts(Piece::whole(text).after(opener.span().end))?;

        let mut tuple = Tuple::default();
        let mut taken = Vec::new();
        let mut taken_from = line.at;
        let mut lone_names = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            match part.inside("{", "}") {
                Some(productions) if find_arrow(productions).is_some() => {
                    taken.push(taken_from..productions.at);
                    taken_from = productions.span().end;
                }
                Some(list) => tuple.sets.push(SymbolSet {
                    name: None,
                    members: members(list),
                }),
                None if index < 2 => tuple.sets.push(SymbolSet {
                    name: Some(part.text.to_owned()),
                    members: Vec::new(),
                }),
                None => lone_names.push(part),
            }
        }
        taken.push(taken_from..after_joints(after).at);

        // In (V, T, S, P) the P names the productions, even if it is a nonterminal too.
        let start = match lone_names[..] {
            [third, fourth]
                if has(PRODUCTION_SETS, fourth.text) && !has(PRODUCTION_SETS, third.text) =>
            {
                Some(third)
            }
            _ => lone_names.last().copied(),
        };
        tuple.start = start.map(NamedStart::new);
        self.tuple = Some(tuple);
        Some(blanked(text, &taken))
    }
}

/// The bracket that opens a tuple: in `Let G = (`, or at the start of a line before a set.
fn opener_in(line: Piece<'_>) -> Option<Piece<'_>> {
    if line
        .strip_prefix("(")
        .is_some_and(|rest| rest.trim().text.starts_with('{'))
    {
        return Some(line.first_char());
    }
    let (before, value) = line.split_once(&["="])?;
    let name = before.words().last()?.text.strip_prefix(['G', 'Γ'])?;
    let is_grammar_name = name.chars().count() <= 3 && !name.starts_with(char::is_alphabetic);
    let is_tuple =
        is_grammar_name && find_arrow(before).is_none() && value.strip_any(&OPENERS).is_some();
    is_tuple.then(|| value.first_char())
}

/// The four parts that follow the opening bracket, and the text after the closing one.
fn parts(text: Piece<'_>) -> Option<(Vec<Piece<'_>>, Piece<'_>)> {
    let mut parts = Vec::new();
    let mut rest = text;
    for index in 0..4 {
        rest = rest.trim_start_by(char::is_whitespace);
        let part = braced(rest).or_else(|| name_opening(rest))?;
        parts.push(part);
        rest = rest
            .after(part.text.len())
            .trim_start_by(char::is_whitespace);
        let separators: &[&str] = if index < 3 { &[",", ";"] } else { &CLOSERS };
        rest = rest.strip_any(separators)?;
    }
    Some((parts, rest))
}

fn name_opening(text: Piece<'_>) -> Option<Piece<'_>> {
    if text.text.starts_with('<') {
        return Some(text.before(text.text.find('>')? + 1));
    }
    let (name, _) = text.take_while(|sign| is_name_char(sign) || "\\'∑".contains(sign));
    (!name.is_empty()).then_some(name)
}

/// Every line and every other character keeps its offset.
fn blanked(text: &str, spans: &[Range<usize>]) -> String {
    let mut blanked = text.to_owned();
    for span in spans {
        let bytes = text[span.clone()].bytes();
        let spaces: String = bytes
            .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
            .collect();
        blanked.replace_range(span.clone(), &spaces);
    }
    blanked
}
