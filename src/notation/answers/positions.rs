//! The positions of an expression, and the table of which may follow each.

use super::paper::{entries, is_heading};
use super::value;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::table::content_lines;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::positions::Positions;
use crate::wording::say;
use std::collections::BTreeSet;

pub(crate) const END_MARKER: &str = "#";

const FUNCTIONS: &[&str] = &["followpos", "follow", "seguiti", "seg", "fol", "adj", "f"];
const HEADINGS: &[&str] = &[
    "position",
    "positions",
    "pos",
    "node",
    "leaf",
    "n",
    "i",
    "p",
    "followpos",
    "follow",
    "followers",
    "next",
    "adjacency",
    "posizione",
    "posizioni",
    "nodo",
    "seguiti",
    "adiacenze",
];

/// A position is its number, alone or with its symbol: 2, b2, b₂. The end marker may be given by its number too.
pub(crate) fn spellings(positions: &Positions, symbols: &[String]) -> Alphabet {
    let end = positions.end().index();
    let mut names: Vec<String> = (0..end).map(|number| number.to_string()).collect();
    names.push(END_MARKER.to_owned());
    let mut alphabet = Alphabet::new(names)
        .also_spelt(END_MARKER, [end.to_string(), format!("#{end}")])
        .also_spelt(END_MARKER, ["$", "⊣", "-|"])
        .also_spelt("0", ["start", "Start", "firstpos", "inizio", "Ini"]);
    for (number, symbol) in positions.symbols.iter().enumerate() {
        let Some(symbol) = symbol else { continue };
        let symbol = &symbols[symbol.index()];
        // A digit beside a number would spell another number.
        if symbol.contains(char::is_numeric) {
            continue;
        }
        let lowered: String = number.to_string().chars().filter_map(subscript).collect();
        let spellings = [
            format!("{symbol}{number}"),
            format!("{symbol}_{number}"),
            format!("{symbol}{lowered}"),
            format!("{number}{symbol}"),
            format!("{number} {symbol}"),
            format!("{number} | {symbol}"),
            format!("{number}({symbol})"),
            format!("{number} ({symbol})"),
        ];
        alphabet = alphabet.also_spelt(&number.to_string(), spellings);
    }
    alphabet
}

fn subscript(digit: char) -> Option<char> {
    char::from_u32(u32::from('₀') + digit.to_digit(10)?)
}

pub(crate) struct FollowerRow {
    pub position: String,
    pub followers: BTreeSet<String>,
    pub at: usize,
}

/// Lines such as `1: {2, #}`, `followpos(1) = {2, 3}` or `1 -> 2`. Those of one position add up.
pub(crate) fn read_followers(
    answer: Piece<'_>,
    names: &Alphabet,
) -> Result<Vec<FollowerRow>, Fault> {
    // In "1. {2, 3}" the number is the position, and no numbering.
    let mut lines = entries(answer, names);
    if lines.iter().any(|line| line.text.starts_with(['{', '∅'])) {
        lines = content_lines(answer);
    }

    let mut rows: Vec<FollowerRow> = Vec::new();
    for (index, line) in lines.into_iter().enumerate() {
        if index == 0 && is_heading(line, HEADINGS) {
            continue;
        }
        let line = line.trim();
        let mut rest = line.inside("|", "|").unwrap_or(line).trim();
        while !rest.is_empty() {
            let (positions, set, after) = entry(rest, names)?;
            let followers = value::members(set, names, &[])?;
            for position in positions {
                match rows.iter_mut().find(|row| row.position == position) {
                    Some(row) => row.followers.extend(followers.clone()),
                    None => rows.push(FollowerRow {
                        position: position.to_owned(),
                        followers: followers.iter().cloned().collect(),
                        at: rest.at,
                    }),
                }
            }
            rest = after.trim_start_by(|sign| ",;. \t".contains(sign));
        }
    }
    Ok(rows)
}

/// The positions that open a text, the set that they share, and what follows it.
fn entry<'a, 'n>(
    text: Piece<'a>,
    names: &'n Alphabet,
) -> Result<(Vec<&'n str>, Piece<'a>, Piece<'a>), Fault> {
    let Some((first, mut rest)) = label(text, names) else {
        return Err(text.fault(say!("a line starts with the number of a position")));
    };
    let mut positions = vec![first];
    while let Some((position, after)) = label(rest, names)
        && rest.before(after.at - rest.at).text.contains('=')
    {
        positions.push(position);
        rest = after;
    }
    let length = match rest.text.find('}') {
        Some(close) => close + 1,
        None => rest.text.find(';').unwrap_or(rest.text.len()),
    };
    Ok((positions, rest.before(length), rest.after(length)))
}

/// A position, with or without a function's name around it, and what follows its `=`.
fn label<'a, 'n>(text: Piece<'a>, names: &'n Alphabet) -> Option<(&'n str, Piece<'a>)> {
    let called = text.strip_any(FUNCTIONS).unwrap_or(text).trim();
    let argument = called.strip_any(&["(", "["]).map(Piece::trim);
    let (position, mut rest) = names
        .openings(argument.unwrap_or(text))
        .find(|(_, rest)| !rest.text.starts_with(is_name_char))?;
    if argument.is_some() {
        rest = rest.trim().strip_any(&[")", "]"])?;
    }
    let rest = rest.trim();
    let sign = rest.strip_any(ARROWS);
    let sign = sign.or(rest.strip_any(&["=", ":", "|", ".", ")"]));
    Some((position, sign.unwrap_or(rest).trim()))
}
