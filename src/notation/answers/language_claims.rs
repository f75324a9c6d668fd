//! Saying that words are in a language, or not: "aab is not in the language", "In: a, ab".

use super::paper::{after_string, entries, spelt_as};
use super::value::{Leaning, yes_or_no};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

const TERMS: [(Leaning, &[&str]); 3] = [
    (
        Leaning::Yes,
        &[
            "in",
            "inside",
            "belong",
            "belongs",
            "member",
            "members",
            "accepted",
            "accepts",
            "accept",
            "derivable",
            "derived",
            "derives",
            "derive",
            "generated",
            "generates",
            "generate",
            "nel",
            "dentro",
            "appartiene",
            "appartengono",
            "accettata",
            "accettate",
            "derivabile",
            "generata",
            "generate",
        ],
    ),
    (
        Leaning::No,
        &[
            "out",
            "outside",
            "rejected",
            "rejects",
            "nonmember",
            "nonmembers",
            "fuori",
            "rifiutata",
            "rifiutate",
        ],
    ),
    (
        Leaning::Subject,
        &[
            "l", "lg", "words", "strings", "parole", "stringhe", "can", "che", "può",
        ],
    ),
];

fn term(text: Piece<'_>) -> Option<(Leaning, Piece<'_>)> {
    match text.strip_prefix("∈") {
        Some(rest) => Some((Leaning::Yes, rest)),
        None => spelt_as(text, &TERMS),
    }
}

/// Whether the text says that this word is in the language. It may name this word, and no other.
pub(crate) fn is_said_to_be_in(text: Piece<'_>, word: &[String]) -> Result<bool, Fault> {
    yes_or_no(text, |rest| {
        term(rest).or_else(|| Some((Leaning::Subject, after_string(rest, word)?)))
    })
}

pub(crate) struct ClaimedWord {
    pub word: Word,
    pub is_said_to_be_in: bool,
    /// Its offset in the answer.
    pub at: usize,
}

/// Words under a label, as in "Not in L: a, cc", or before a statement, as in "a and cc are not in the language".
pub(crate) fn claimed_words(
    text: Piece<'_>,
    symbols: &Alphabet,
) -> Result<Vec<ClaimedWord>, Fault> {
    let mut claimed = Vec::new();
    // A label holds for the lines under it too.
    let mut label = None;
    for line in entries(text, symbols) {
        for part in line.split(|sign| sign == ';' && symbols.find(";").is_none()) {
            let mut listed = part.trim();
            let mut claim = label;
            if let Some((before, after)) = listed.split_once(&[":"])
                && let Ok(is_in) = yes_or_no(before, term)
            {
                label = Some(is_in);
                claim = label;
                listed = after;
            } else if let Some((before, is_in)) = before_statement(listed, symbols) {
                claim = Some(is_in);
                listed = before;
            }

            for typed in listed_words(listed, symbols) {
                let Some(is_said_to_be_in) = claim else {
                    return Err(part.trim().fault(say!(
                        "start the line with in: or out:, to say whether its words are in the language"
                    )));
                };
                claimed.push(ClaimedWord {
                    word: symbols.split(typed)?,
                    is_said_to_be_in,
                    at: typed.at,
                });
            }
        }
    }
    Ok(claimed)
}

/// What stands before the longest statement that ends the text, and what that statement says.
fn before_statement<'a>(text: Piece<'a>, symbols: &Alphabet) -> Option<(Piece<'a>, bool)> {
    const LONGEST_STATEMENT: usize = 12;
    let words: Vec<Piece<'a>> = text.words().skip(1).collect();
    for word in &words[words.len().saturating_sub(LONGEST_STATEMENT)..] {
        let offset = word.at - text.at;
        // The last symbols of a spaced word, such as a, look like plain words.
        if symbols.split(*word).is_err()
            && let Ok(is_in) = yes_or_no(text.after(offset), term)
        {
            return Some((text.before(offset).trim(), is_in));
        }
    }
    None
}

fn listed_words<'a>(text: Piece<'a>, symbols: &Alphabet) -> Vec<Piece<'a>> {
    let is_notation = |sign: &str| symbols.find(sign).is_none();
    let mut text = text;
    if is_notation(".") {
        text = text.strip_suffix(".").unwrap_or(text);
    }
    if is_notation("{") {
        text = text.inside("{", "}").unwrap_or(text);
    }
    let mut joiners = Vec::new();
    for (sign, joiner) in [(",", ","), ("and", " and "), ("e", " e ")] {
        if is_notation(sign) {
            joiners.push(joiner);
        }
    }

    let mut listed = Vec::new();
    while let Some((word, rest)) = text.split_once(&joiners) {
        listed.push(word);
        text = rest;
    }
    listed.push(text.trim());
    listed.retain(|word| !word.is_empty());
    for word in &mut listed {
        if symbols.split(*word).is_err() {
            *word = word.inside("\"", "\"").unwrap_or(*word);
        }
    }
    listed
}
