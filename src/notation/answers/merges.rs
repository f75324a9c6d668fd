//! Which LR(1) states merge: each named by a path, or together by number, as in `1 ≡ 6`, `4&11`, `I36` or `{3, 6}`.

use super::actions::state_name;
use super::paper::{Plain, entries, formal_part, is_heading, plain_word, says_none};
use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;

const NOUNS: &[&str] = &[
    "state",
    "states",
    "merge",
    "merges",
    "merged",
    "into",
    "become",
    "paths",
    "core",
    "same",
    "stato",
    "stati",
    "fusi",
    "uniti",
    "fondono",
    "uniscono",
    "fonde",
    "cammini",
    "reached",
    "raggiunti",
];
const JOINING: &[&str] = &["≡", "&", "=", "+", "∪", "/", "~", "-", "–", ":"];

pub(crate) struct TypedMerge<'a> {
    pub members: Members,
    pub piece: Piece<'a>,
}

pub(crate) enum Members {
    /// Each leads into the merged state.
    Paths(Vec<Vec<Symbol>>),
    /// The names of LR(1) states. The merged state's own name, such as 36, may be among them or stand alone.
    Names(Vec<String>),
}

/// `is_state` tells the name of one state from that of a merged one.
pub(crate) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
    is_state: impl Fn(&str) -> bool,
) -> Result<Vec<TypedMerge<'a>>, Fault> {
    let mut merges = Vec::new();
    if says_none(text, &vocabulary.symbols, NOUNS) {
        return Ok(merges);
    }
    for line in entries(text, &vocabulary.symbols) {
        let fault = match by_paths(line, vocabulary) {
            Ok(listed) => {
                merges.extend(listed);
                continue;
            }
            Err(fault) => fault,
        };
        if is_heading(line, NOUNS) {
            continue;
        }
        match by_names(line, &is_state) {
            Ok(listed) => merges.extend(listed),
            Err(in_names) if line.text.contains(char::is_numeric) => return Err(in_names),
            Err(_) => return Err(fault),
        }
    }
    Ok(merges)
}

/// A line that spells one path is one, even if it has commas.
fn by_paths<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Result<Vec<TypedMerge<'a>>, Fault> {
    if let Ok(path) = vocabulary.string(line) {
        return Ok(vec![TypedMerge {
            members: Members::Paths(vec![path]),
            piece: line,
        }]);
    }
    let mut merges = Vec::new();
    let line = formal_part(line, &vocabulary.symbols, NOUNS);
    let mut list = line.inside("{", "}").unwrap_or(line);
    let mut pieces = Vec::new();
    while let Some((piece, rest)) = list.split_once(&[",", ";", " and "]) {
        pieces.push(piece);
        list = rest;
    }
    pieces.push(list.trim());
    for piece in pieces {
        if piece.is_empty() {
            continue;
        }
        let mut paths = Vec::new();
        for path in piece.split(|sign| "≡&~".contains(sign)).map(Piece::trim) {
            let unquoted = path.inside("\"", "\"").or(path.inside("“", "”"));
            paths.push(vocabulary.string(unquoted.unwrap_or(path))?);
        }
        merges.push(TypedMerge {
            members: Members::Paths(paths),
            piece,
        });
    }
    Ok(merges)
}

fn by_names<'a>(
    line: Piece<'a>,
    is_state: &impl Fn(&str) -> bool,
) -> Result<Vec<TypedMerge<'a>>, Fault> {
    let mut groups: Vec<Vec<Piece<'a>>> = Vec::new();
    let mut group: Vec<Piece<'a>> = Vec::new();
    let mut is_in_brackets = false;
    // A sign such as ≡ stands between the last name and the next.
    let mut is_joined = false;
    let mut is_closed = false;
    let mut rest = line.trim();
    while !rest.is_empty() {
        let (word, after_word) = rest.take_while(is_name_char);
        let sign = rest.first_char();
        let after_sign = rest.after(sign.text.len());
        let is_name = word.text.contains(char::is_numeric) || is_state(&state_name(word.text));

        if let Some(after) = rest.strip_any(ARROWS).or(rest.strip_any(JOINING)) {
            is_joined = true;
            rest = after;
        } else if !word.is_empty() && is_name {
            // One state alone is no group, so "3, 6" is one, while "I36, I47" and "3 ≡ 6, 4 ≡ 7" are two.
            let is_lone_state = matches!(group[..], [only] if is_state(&state_name(only.text)));
            let is_lone_merge = group.len() == 1 && !is_lone_state && !is_in_brackets;
            if !is_joined && (is_closed || is_lone_merge) && !is_lone_state && !group.is_empty() {
                groups.push(std::mem::take(&mut group));
            }
            group.push(word);
            is_joined = false;
            is_closed = false;
            rest = after_word;
        } else if !word.is_empty() {
            match plain_word(word) {
                _ if NOUNS.contains(&word.text.to_lowercase().as_str()) => {}
                Some((Plain::Filler | Plain::Article | Plain::And, _)) => {}
                _ if ["U", "si"].contains(&word.text) => {}
                _ => return Err(not_understood(word)),
            }
            is_joined |= ["into", "in", "become"].contains(&word.text);
            rest = after_word;
        } else {
            match sign.text {
                "{" | "(" | "[" => is_in_brackets = true,
                "}" | ")" | "]" => {
                    is_in_brackets = false;
                    is_closed = true;
                }
                "," | ";" | "." => is_closed |= !is_in_brackets,
                _ => return Err(not_understood(sign)),
            }
            rest = after_sign;
        }
        rest = rest.trim();
    }

    // In "3, 6, 9" the last state belongs with those before it.
    match (&group[..], groups.last_mut()) {
        ([], _) => return Err(not_understood(line)),
        (&[only], Some(last)) if last.len() > 1 && is_state(&state_name(only.text)) => {
            last.push(only)
        }
        _ => groups.push(group),
    }
    Ok(groups.iter().map(|names| merge_of(names, line)).collect())
}

fn merge_of<'a>(names: &[Piece<'a>], line: Piece<'a>) -> TypedMerge<'a> {
    let start = names.first().map_or(line.at, |first| first.at);
    let end = names.last().map_or(line.at, |last| last.span().end);
    TypedMerge {
        members: Members::Names(names.iter().map(|name| state_name(name.text)).collect()),
        piece: line.before(end - line.at).after(start - line.at),
    }
}

fn not_understood(text: Piece<'_>) -> Fault {
    text.fault(say!(
        "{text} is not understood here; give a path, or states such as 3 & 6",
        text = cited(text.text)
    ))
}
