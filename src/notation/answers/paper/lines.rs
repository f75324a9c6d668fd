//! The lines of an answer, without what only lays them out: a lead-in, rules, bullets, numbering and headings.

use super::lexicon::{Plain, first_word, is_among, plain_word};
use crate::notation::table::content_lines;
use crate::notation::{Alphabet, Piece};

/// A lead-in has one of these, so that a label which means something, such as "in:", is never taken for one.
const ANNOUNCING: &[&str] = &[
    "answer",
    "result",
    "solution",
    "follows",
    "risposta",
    "risultato",
    "soluzione",
    "seguente",
];
const VERBS: &[&str] = &["is", "are", "è", "sono"];

/// An answer of any kind without a lead-in such as "Answer:" or "The grammar is:", and without a code fence.
pub(crate) fn body(answer: Piece<'_>) -> Piece<'_> {
    let mut body = after_lead_in(answer).unwrap_or(answer);
    if let Some(fenced) = body.trim().inside("```", "```")
        && let Some(line_end) = fenced.text.find('\n')
    {
        body = fenced.after(line_end + 1);
    }
    if body.trim().is_empty() { answer } else { body }
}

fn after_lead_in(answer: Piece<'_>) -> Option<Piece<'_>> {
    let mut rest = answer.trim_start_by(char::is_whitespace);
    let mut words = Vec::new();
    while let Some((Plain::Filler, after)) = plain_word(rest) {
        words.push(first_word(rest).0);
        rest = after.trim_start_by(|sign| sign == ' ');
    }
    let announces = words.iter().any(|&word| is_among(word, ANNOUNCING));
    let is_sentence = words.len() > 1
        && words.last().is_some_and(|&word| is_among(word, VERBS))
        && !words.iter().any(|&word| is_among(word, &["in", "nel"]));
    if !announces && !is_sentence {
        return None;
    }
    // The next line keeps its indent, which lines a table's heading up with its columns.
    let rest = rest.strip_prefix(":")?.trim_start_by(|sign| sign == ' ');
    if rest.text.starts_with(['=', ':']) {
        return None;
    }
    Some(rest.strip_prefix("\n").unwrap_or(rest))
}

/// The trimmed lines that hold something, without their bullets or their numbering.
///
/// A bullet is a sign that is none of the symbols. Numbers count as numbering only if they count up from 0 or 1, so a
/// reader for which they name states or productions should look at the lines before it calls this.
pub(crate) fn entries<'a>(text: Piece<'a>, symbols: &Alphabet) -> Vec<Piece<'a>> {
    let lines = content_lines(text).into_iter().map(Piece::trim).collect();
    without_list_marks(lines, symbols)
}

/// The same, for a reader that picks the lines itself. They are trimmed.
pub(crate) fn without_list_marks<'a>(
    mut lines: Vec<Piece<'a>>,
    symbols: &Alphabet,
) -> Vec<Piece<'a>> {
    for line in &mut lines {
        if let Some(rest) = line.strip_any(&["• ", "· ", "◦ ", "▪ ", "- ", "– ", "* "])
            && symbols.find(line.first_char().text).is_none()
            && !rest.trim().text.starts_with(['|', '-'])
        {
            *line = rest.trim();
        }
    }

    let numbers: Vec<usize> = lines
        .iter()
        .filter_map(|&line| Some(numbered(line)?.0))
        .collect();
    let counts_up = numbers.first().is_some_and(|&first| first <= 1)
        && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1);
    if counts_up {
        for line in &mut lines {
            if let Some((_, rest)) = numbered(*line) {
                *line = rest;
            }
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// The number of a line such as "1) …", "(1) …", "1. …" or "Step 1: …", and the rest of the line.
pub(crate) fn numbered(line: Piece<'_>) -> Option<(usize, Piece<'_>)> {
    let named = line.strip_any(&["step ", "passo "]);
    let bracketed = line.strip_prefix("(");
    let (digits, rest) = named
        .or(bracketed)
        .unwrap_or(line)
        .take_while(|sign| sign.is_ascii_digit());
    let rest = match (named, bracketed) {
        (Some(_), _) => rest.strip_any(&[":", ".", ")"]).unwrap_or(rest),
        (None, Some(_)) => rest.strip_prefix(")")?,
        (None, None) => rest.strip_any(&[")", "."])?,
    };
    if !rest.text.starts_with(char::is_whitespace) {
        return None;
    }
    Some((digits.text.parse().ok()?, rest.trim()))
}

/// Whether a line only names columns, with these nouns and plain words: "Stack | Input | Action".
pub(crate) fn is_heading(line: Piece<'_>, nouns: &[&str]) -> bool {
    let mut names_a_column = false;
    for word in line.split(|sign| sign.is_whitespace() || "|,;:-/()#".contains(sign)) {
        if is_among(word, nouns) {
            names_a_column = true;
        } else if !word.is_empty() {
            match plain_word(word) {
                Some((Plain::Filler | Plain::And, rest)) if rest.is_empty() => {}
                _ => return false,
            }
        }
    }
    names_a_column
}
