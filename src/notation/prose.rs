//! Texts in no notation. Any line could be read as an expression, and any lines as a table, so these are told first.

use super::{Piece, grammar};
use std::collections::BTreeSet;

/// The first lines of a text tell enough.
const LINES_LOOKED_AT: usize = 50;

/// Whether most of the lines are sentences.
pub(super) fn is_prose(lines: &[Piece<'_>]) -> bool {
    let lines = &lines[..lines.len().min(LINES_LOOKED_AT)];
    let sentences = lines.iter().filter(|&&line| is_sentence(line)).count();
    2 * sentences > lines.len() && !lines.iter().any(|&line| has_mark_of_notation(line))
}

/// A table has at least a state and a cell in some row.
pub(super) fn has_no_columns(lines: &[Piece<'_>]) -> bool {
    let separators = [' ', '\t', '|', ',', ';', '&'];
    !lines.iter().any(|line| line.text.contains(separators))
}

/// The symbols of an expression and the cells of a row use few letters. The words of a sentence use many.
fn is_sentence(line: Piece<'_>) -> bool {
    const FEWEST_WORDS: usize = 2;
    const FEWEST_LETTERS: usize = 7;
    const WORDS_LOOKED_AT: usize = 40;
    let mut words = 0;
    let mut others = 0;
    let mut letters = BTreeSet::new();
    for word in line.words().take(WORDS_LOOKED_AT) {
        let word = word.text.trim_end_matches(['.', ',', '?', '!', ':', ';']);
        if word.len() > 1 && word.chars().all(char::is_alphabetic) {
            words += 1;
            letters.extend(word.chars());
        } else {
            others += 1;
        }
    }
    words >= FEWEST_WORDS && words >= others && letters.len() >= FEWEST_LETTERS
}

fn has_mark_of_notation(line: Piece<'_>) -> bool {
    line.text.contains(['|', '*', '∪', '+', '\t', '→', '>']) || grammar::has_weak_arrow(line)
}
