//! The plain words before and after a formal part, as in "The nullable symbols are S and B."
//!
//! A run of letters that the question's symbols can spell is never taken for a plain word.

use super::lexicon::{Plain, first_word, is_among, plain_word};
use crate::notation::signs::{is_dash, is_empty_set};
use crate::notation::{Alphabet, Piece};

/// What is left between the plain words. `nouns` are further words, in lower case, that this question allows.
pub(crate) fn formal_part<'a>(text: Piece<'a>, symbols: &Alphabet, nouns: &[&str]) -> Piece<'a> {
    without_closing(without_opening(text, symbols, nouns), symbols, nouns)
}

/// Without its first plain words, and the colon or the equals sign after them. If it has nothing else, it stays whole.
pub(crate) fn without_opening<'a>(
    text: Piece<'a>,
    symbols: &Alphabet,
    nouns: &[&str],
) -> Piece<'a> {
    let text = text.trim();
    let mut rest = text;
    loop {
        let (word, after) = first_word(rest);
        let is_article = matches!(plain_word(rest), Some((Plain::Article, _)))
            && (symbols.find(word.text).is_none()
                || rest.at > text.at && word.text.starts_with(char::is_lowercase))
            && is_among(first_word(after.trim()).0, nouns);
        if !is_article && !is_passed_over(word, symbols, nouns) {
            break;
        }
        rest = after.trim();
    }
    if rest.at > text.at && (rest.text.starts_with(':') || symbols.openings(rest).next().is_none())
    {
        rest = rest.strip_any(&[":", "=", ","]).unwrap_or(rest).trim();
    }
    if rest.is_empty() { text } else { rest }
}

/// Without its full stop and its last plain words. It does not suit items, whose last dot is no full stop.
pub(crate) fn without_closing<'a>(
    text: Piece<'a>,
    symbols: &Alphabet,
    nouns: &[&str],
) -> Piece<'a> {
    let mut rest = text.trim();
    if symbols.find(".").is_none() && !rest.text.ends_with("..") {
        rest = rest.strip_suffix(".").unwrap_or(rest).trim();
    }
    while let Some(word) = rest.words().last()
        && word.at > rest.at
        && is_passed_over(word, symbols, nouns)
    {
        rest = rest.before(word.at - rest.at).trim();
    }
    rest
}

fn is_passed_over(word: Piece<'_>, symbols: &Alphabet, nouns: &[&str]) -> bool {
    let is_plain = match plain_word(word) {
        Some((Plain::Filler | Plain::Turn, rest)) => rest.is_empty(),
        _ => false,
    };
    (is_plain || is_among(word, nouns)) && symbols.split(word).is_err()
}

/// Whether all that a text says is that there is nothing: ∅, a dash, "none", "there are no conflicts".
pub(crate) fn says_none(text: Piece<'_>, symbols: &Alphabet, nouns: &[&str]) -> bool {
    let text = text.trim();
    if symbols.find(text.text).is_some() {
        return false;
    }
    let formal = formal_part(text, symbols, nouns);
    if symbols.find(formal.text).is_some() {
        return false;
    }
    if is_empty_set(formal.text) || is_dash(formal.text) {
        return true;
    }

    let is_gap = |sign: char| sign.is_whitespace() || ",.:".contains(sign);
    let mut is_denied = false;
    let mut says_nothing = false;
    let mut rest = text.trim_start_by(is_gap);
    while !rest.is_empty() {
        let (word, after) = first_word(rest);
        match plain_word(rest) {
            // "Not empty" says the opposite, but "non ha nessun conflitto" does not.
            Some((Plain::Nothing, _)) if is_denied => return false,
            Some((Plain::Not, _)) if is_denied => return false,
            Some((Plain::Not, _)) => is_denied = true,
            Some((Plain::No | Plain::Nothing, _)) => says_nothing = true,
            Some((Plain::Filler, _)) => {}
            _ if is_among(word, nouns) => {}
            _ => return false,
        }
        rest = after.trim_start_by(is_gap);
    }
    (is_denied || says_nothing) && symbols.split(text).is_err()
}
