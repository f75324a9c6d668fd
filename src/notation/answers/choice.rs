//! Picking one of the options that a question lists: by its text, by its label, or by both.

use super::paper::{Claims, spelt_as};
use super::value::yes_or_no;
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::wording::say;

const NOUNS: &[&str] = &[
    "option", "choice", "right", "correct", "opzione", "giusta", "corretta",
];

/// Options are labelled with letters, unless a letter is an option itself.
pub(crate) fn labels(options: &[String]) -> Vec<String> {
    let letters: Vec<String> = ('a'..='z').take(options.len()).map(String::from).collect();
    if !is_any_an_option(&letters, options) {
        return letters;
    }
    let numbers = numbers(options);
    if !is_any_an_option(&numbers, options) {
        return numbers;
    }
    vec![String::new(); options.len()]
}

fn numbers(options: &[String]) -> Vec<String> {
    (1..=options.len())
        .map(|number| number.to_string())
        .collect()
}

fn is_any_an_option(labels: &[String], options: &[String]) -> bool {
    options
        .iter()
        .any(|option| labels.contains(&option.to_lowercase()))
}

/// The place of the option that the text picks.
pub(crate) fn read(text: Piece<'_>, options: &[String]) -> Result<usize, Fault> {
    let text = text.trim();
    if let Some(picked) = options.iter().position(|option| option == text.text) {
        return Ok(picked);
    }
    if let Some(picked) = truth_picked(text, options) {
        return Ok(picked);
    }

    let labels = labels(options);
    let claims = Claims::read(text, |rest| {
        match opening_one_of(rest, options).or_else(|| opening_one_of(rest, &labels)) {
            Some((place, after)) => Some((Some(place), after)),
            None => Some((None, spelt_as(rest, &[((), NOUNS)])?.1)),
        }
    })?;
    let one_is_expected = || text.fault(say!("exactly one of the options is expected here"));
    let mut picked = Vec::new();
    let mut denied = Vec::new();
    for claim in claims.terms {
        match (claim.term, claim.is_denied) {
            (Some(place), false) if !picked.contains(&place) => picked.push(place),
            (Some(place), true) => denied.push(place),
            (None, true) => return Err(one_is_expected()),
            (Some(_) | None, false) => {}
        }
    }
    match picked[..] {
        [place] if !denied.contains(&place) && claims.verdicts.is_empty() => Ok(place),
        _ => Err(one_is_expected()),
    }
}

/// Where an option is "true" or "yes", any word for it picks that option, in either language.
fn truth_picked(text: Piece<'_>, options: &[String]) -> Option<usize> {
    let truth_of = |text: Piece<'_>| match text.text.to_lowercase().as_str() {
        "t" | "v" => Some(true),
        "f" => Some(false),
        _ => yes_or_no(text, |_| None).ok(),
    };
    let [first, second] = options else {
        return None;
    };
    let first = truth_of(Piece::whole(first))?;
    let second = truth_of(Piece::whole(second))?;
    if first == second {
        return None;
    }
    Some(usize::from(truth_of(text)? == second))
}

/// The longest of these texts that opens the piece, whatever its spaces. Its case counts only between two that fit.
fn opening_one_of<'a>(text: Piece<'a>, texts: &[String]) -> Option<(usize, Piece<'a>)> {
    let mut best: Option<(usize, Piece<'a>)> = None;
    for (place, wanted) in texts.iter().enumerate() {
        let Some(rest) = after_text(text, wanted.trim_end_matches('.')) else {
            continue;
        };
        let is_better = best.is_none_or(|(_, other)| {
            rest.at > other.at || (rest.at == other.at && text.text.starts_with(wanted.as_str()))
        });
        if is_better {
            best = Some((place, rest));
        }
    }
    best
}

fn after_text<'a>(text: Piece<'a>, wanted: &str) -> Option<Piece<'a>> {
    let mut rest = text;
    for sign in wanted.chars().filter(|sign| !sign.is_whitespace()) {
        rest = rest.trim_start_by(|sign| sign == ' ');
        let typed = rest.text.chars().next()?;
        if !typed.to_lowercase().eq(sign.to_lowercase()) {
            return None;
        }
        rest = rest.after(typed.len_utf8());
    }
    (rest.at > text.at && !rest.text.starts_with(is_name_char)).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picked(text: &str, options: &[&str]) -> Option<usize> {
        let options: Vec<String> = options.iter().map(|&option| option.into()).collect();
        read(Piece::whole(text), &options).ok()
    }

    #[test]
    fn an_option_is_picked_by_its_text_or_its_label() {
        let options = ["LR(0)", "SLR(1)", "It is not regular."];
        for text in [
            "SLR(1)",
            "slr(1).",
            "b",
            "B)",
            "(b) SLR(1)",
            "The right option is b",
        ] {
            assert_eq!(picked(text, &options), Some(1), "{text}");
        }
        assert_eq!(picked("it is not regular", &options), Some(2));
        for text in [
            "a) SLR(1)",
            "a or b",
            "a, b",
            "not b",
            "d",
            "b maybe",
            "yes",
        ] {
            assert_eq!(picked(text, &options), None, "{text}");
        }
    }

    #[test]
    fn a_letter_that_is_an_option_is_no_label() {
        assert_eq!(picked("a", &["b", "a", "A"]), Some(1));
        assert_eq!(picked("A.", &["b", "a", "A"]), Some(2));
        assert_eq!(picked("1", &["b", "a"]), Some(0));
    }

    #[test]
    fn true_and_false_are_said_in_either_language() {
        for text in ["FALSO", "no", "F", "It is not true.", "b"] {
            assert_eq!(picked(text, &["true", "false"]), Some(1), "{text}");
        }
        assert_eq!(picked("true or false", &["true", "false"]), None);
    }
}
