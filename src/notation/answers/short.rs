//! Numbers, yes or no, choices, and sets with a label each.

use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_dash, is_empty_set};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;

/// The numbers in a text such as `4 states, 2 accepting`.
pub(crate) fn numbers(text: Piece<'_>) -> Vec<Piece<'_>> {
    text.split(|sign| !sign.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect()
}

pub(crate) fn number(text: Piece<'_>) -> Result<usize, Fault> {
    match numbers(text)[..] {
        [only] if !text.text.contains('-') => only
            .text
            .parse()
            .map_err(|_| only.fault("this number is too large")),
        _ => Err(text.trim().fault("one number is expected here")),
    }
}

pub(crate) fn yes_or_no(text: Piece<'_>) -> Result<bool, Fault> {
    match text
        .trim()
        .take_while(char::is_alphabetic)
        .0
        .text
        .to_lowercase()
        .as_str()
    {
        "yes" | "y" | "true" | "sì" | "si" | "vero" => Ok(true),
        "no" | "n" | "false" | "falso" => Ok(false),
        _ => Err(text.trim().fault("yes or no is expected here")),
    }
}

pub(crate) fn says_none(text: &str) -> bool {
    let text = text.trim().trim_end_matches('.').to_lowercase();
    is_empty_set(&text)
        || is_dash(&text)
        || [
            "none",
            "nothing",
            "nessuno",
            "nessuna",
            "no conflict",
            "no conflicts",
        ]
        .contains(&text.as_str())
}

/// Which options a text picks. Each has several spellings, in lower case, without spaces or brackets.
/// `not X`, `X: no` and `X ✗` leave an option out.
pub(crate) fn choices(text: Piece<'_>, options: &[&[&str]]) -> Result<Vec<usize>, Fault> {
    let mut picked = Vec::new();
    if says_none(text.text) {
        return Ok(picked);
    }
    let skip = |sign: char| sign.is_whitespace() || ",;:=.{}/".contains(sign);
    let (mut rest, mut negated) = (text.trim_start_by(skip), false);
    while !rest.is_empty() {
        let spellings = options
            .iter()
            .enumerate()
            .flat_map(|(index, own)| own.iter().map(move |spelling| (index, *spelling)));
        let fitting = spellings
            .filter_map(|(index, spelling)| Some((index, after_spelling(rest, spelling)?)));
        let (word, after_word) = rest.take_while(|sign| !skip(sign));
        rest = match (
            fitting.max_by_key(|(_, after)| after.at),
            word.text.to_lowercase().as_str(),
        ) {
            (Some((index, after)), _) => {
                picked.extend((!std::mem::take(&mut negated)).then_some(index));
                after
            }
            (_, "not" | "non") => {
                negated = true;
                after_word
            }
            (_, "no" | "false" | "✗") if picked.pop().is_some() => after_word,
            (_, "yes" | "true" | "sì" | "si" | "✓" | "and" | "but" | "e" | "only") => after_word,
            _ => return Err(word.fault(format!("{} is not one of the options", cited(word.text)))),
        }
        .trim_start_by(skip);
    }
    picked.sort_unstable();
    picked.dedup();
    Ok(picked)
}

fn after_spelling<'a>(mut rest: Piece<'a>, spelling: &str) -> Option<Piece<'a>> {
    for sign in spelling.chars() {
        rest = rest
            .trim_start_by(|sign| " (-".contains(sign))
            .strip_any(&[sign.encode_utf8(&mut [0; 4])])?;
    }
    (!rest.text.starts_with(char::is_alphanumeric)).then(|| rest.trim_start_by(|sign| sign == ')'))
}

pub(crate) use super::labelled_sets::labelled_sets;

/// A label, with or without a function's name around it, and what follows its `=`.
pub(super) fn label_of<'a>(line: Piece<'a>, labels: &Alphabet) -> Option<(String, Piece<'a>)> {
    let argument = line
        .take_while(|sign| sign.is_alphanumeric() || "\\_".contains(sign))
        .1
        .trim()
        .strip_any(&["(", "["])
        .map(Piece::trim);
    let closed = |(name, rest): (&str, Piece<'a>)| {
        Some((name.to_owned(), rest.trim().strip_any(&[")", "]"])?))
    };
    let bare = || {
        labels
            .openings(line)
            .find(|(_, rest)| !rest.text.starts_with(char::is_alphanumeric))
            .map(|(name, rest)| (name.to_owned(), rest))
    };
    let (name, rest) = argument
        .and_then(|inside| labels.openings(inside).find_map(closed))
        .or_else(bare)?;
    let rest = rest.trim();
    Some((
        name,
        rest.strip_any(ARROWS)
            .or_else(|| rest.strip_any(&["=", ":", "|"]))
            .unwrap_or(rest)
            .trim(),
    ))
}

/// Sets side by side: `{p, q} {r}`, `[p q] [r]`, or `p q | r`.
pub(crate) fn groups(text: Piece<'_>, among: &Alphabet) -> Result<Vec<Word>, Fault> {
    let groups = text
        .split(|sign| "{}[]()|".contains(sign))
        .map(|group| group.trim_by(|sign| sign.is_whitespace() || ",;".contains(sign)));
    groups
        .filter(|group| !group.is_empty())
        .map(|group| {
            among.set(if is_empty_set(group.text) && among.find("∅").is_none() {
                group.end()
            } else {
                group
            })
        })
        .collect()
}
