//! Options that are picked from a list: one of them, or any number.

use crate::notation::Piece;
use crate::notation::answers::choice;
use crate::tutor::Offered;

/// The answer that ticks no option, and yet is an answer.
pub(crate) const NONE: &str = "none";

/// The option that a text picks.
pub(crate) fn chosen(options: &[Offered], text: &str) -> Option<usize> {
    if let Some(place) = spelt_out(options, text) {
        return Some(place);
    }
    // Options without labels belong to kinds that read their answers in their own ways.
    if options.iter().any(|option| option.label.is_empty()) {
        return None;
    }
    let answers: Vec<String> = options.iter().map(|option| option.answer.clone()).collect();
    choice::read(Piece::whole(text), &answers).ok()
}

/// The options that a text lists, with commas between.
pub(crate) fn listed(options: &[Offered], text: &str) -> Option<Vec<usize>> {
    text.split(',')
        .map(|name| spelt_out(options, name))
        .collect()
}

fn spelt_out(options: &[Offered], text: &str) -> Option<usize> {
    let text = text.trim();
    let exact = options.iter().position(|option| option.answer == text);
    exact.or_else(|| {
        options
            .iter()
            .position(|option| option.answer.eq_ignore_ascii_case(text))
    })
}

/// The option that has these letters as its label, as its whole answer, or else as the opening of its answer.
pub(crate) fn sought(options: &[Offered], typed: &str) -> Option<usize> {
    let squeezed = |text: &str| text.to_lowercase().replace(' ', "");
    let letters = squeezed(typed);
    if letters.is_empty() {
        return None;
    }
    let answers: Vec<String> = options
        .iter()
        .map(|option| squeezed(&option.answer))
        .collect();
    let labelled = options.iter().position(|option| option.label == letters);
    labelled
        .or_else(|| spelt_out(options, typed))
        .or_else(|| answers.iter().position(|answer| *answer == letters))
        .or_else(|| {
            answers
                .iter()
                .position(|answer| answer.starts_with(&letters))
        })
}
