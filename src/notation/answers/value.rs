//! Answers of one value among a few plain words: a number, yes or no, a set.

use super::paper::{Claims, formal_part, says_none, spelt_as};
use crate::notation::signs::is_name_char;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

const NUMERALS: [(usize, &[&str]); 13] = [
    (0, &["zero"]),
    (1, &["one", "uno"]),
    (2, &["two", "due"]),
    (3, &["three", "tre"]),
    (4, &["four", "quattro"]),
    (5, &["five", "cinque"]),
    (6, &["six", "sei"]),
    (7, &["seven", "sette"]),
    (8, &["eight", "otto"]),
    (9, &["nine", "nove"]),
    (10, &["ten", "dieci"]),
    (11, &["eleven", "undici"]),
    (12, &["twelve", "dodici"]),
];

/// The number that opens a text, in digits or in letters, and what follows it.
pub(crate) fn opening_number(text: Piece<'_>) -> Option<(usize, Piece<'_>)> {
    let (digits, rest) = text.take_while(|sign| sign.is_ascii_digit());
    if digits.is_empty() {
        return spelt_as(text, &NUMERALS);
    }
    if rest.text.starts_with(is_name_char) {
        return None;
    }
    Some((digits.text.parse().ok()?, rest))
}

/// A count of these things: "4", "There are four states.", "no trees".
pub(crate) fn number<'a>(text: Piece<'a>, nouns: &[&str]) -> Result<usize, Fault> {
    number_about(text, |rest| Some(spelt_as(rest, &[((), nouns)])?.1))
}

/// The same, where `after_subject` passes over anything that the question speaks of, such as its word.
pub(crate) fn number_about<'a>(
    text: Piece<'a>,
    after_subject: impl Fn(Piece<'a>) -> Option<Piece<'a>>,
) -> Result<usize, Fault> {
    let claims = Claims::read(text, |rest| match opening_number(rest) {
        Some((number, after)) => Some((Some(number), after)),
        None => Some((None, after_subject(rest)?)),
    })?;
    let one_is_expected = |place: Piece<'_>| place.fault(say!("one number is expected here"));

    let mut counts = Vec::new();
    for claim in claims.terms {
        match (claim.term, claim.is_denied) {
            (Some(_), true) => return Err(one_is_expected(claim.piece)),
            (Some(number), false) => counts.push((number, claim.piece)),
            (None, true) => counts.push((0, claim.piece)),
            (None, false) => {}
        }
    }
    for (verdict, piece) in claims.verdicts {
        if verdict {
            return Err(one_is_expected(piece));
        }
        counts.push((0, piece));
    }
    match counts[..] {
        [(count, _)] => Ok(count),
        [] => Err(one_is_expected(text.trim())),
        [_, (_, second), ..] => Err(one_is_expected(second)),
    }
}

/// What a term says of a question that is answered with yes or no.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaning {
    /// To assert it is to say yes, and to deny it is to say no.
    Yes,
    No,
    /// It only names what is asked about.
    Subject,
}

/// Yes or no, or a statement in the question's own terms, as "It is not LL(1)". All that it says must agree.
pub(crate) fn yes_or_no<'a>(
    text: Piece<'a>,
    recognise: impl Fn(Piece<'a>) -> Option<(Leaning, Piece<'a>)>,
) -> Result<bool, Fault> {
    match text.trim().text {
        "y" | "Y" => return Ok(true),
        "n" | "N" => return Ok(false),
        _ => {}
    }
    let claims = Claims::read(text, recognise)?;
    let mut verdicts = claims.verdicts;
    for claim in claims.terms {
        match claim.term {
            Leaning::Yes => verdicts.push((!claim.is_denied, claim.piece)),
            Leaning::No => verdicts.push((claim.is_denied, claim.piece)),
            // As in "the grammar does not derive aab".
            Leaning::Subject if claim.is_denied => verdicts.push((false, claim.piece)),
            Leaning::Subject => {}
        }
    }
    verdicts.sort_by_key(|(_, piece)| piece.at);
    let Some(&(first, _)) = verdicts.first() else {
        return Err(text.trim().fault(say!("yes or no is expected here")));
    };
    match verdicts.iter().find(|(verdict, _)| *verdict != first) {
        Some((_, piece)) => Err(piece.fault(say!("this says both yes and no; choose one"))),
        None => Ok(first),
    }
}

/// A set of these symbols: "{S, B}", "S and B are nullable.", "none".
pub(crate) fn members(text: Piece<'_>, symbols: &Alphabet, nouns: &[&str]) -> Result<Word, Fault> {
    if says_none(text, symbols, nouns) {
        return Ok(Word::new());
    }
    symbols.set(formal_part(text, symbols, nouns))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::answers::paper::nouns;

    #[test]
    fn a_count_is_one_plain_number() {
        let count = |text| number(Piece::whole(text), nouns::TREES).ok();
        for text in [
            "4",
            "4.",
            "There are four parse trees.",
            "4 alberi",
            "trees = 4",
        ] {
            assert_eq!(count(text), Some(4), "{text}");
        }
        assert_eq!(count("no trees"), Some(0));
        for text in [
            "more than 4",
            "> 4",
            "4+",
            "at least 4",
            "not 4",
            "4 or 5",
            "4 5",
            "-4",
            "4.5",
            "4 states",
            "4x",
            "99999999999999999999999",
        ] {
            assert_eq!(count(text), None, "{text}");
        }
    }

    #[test]
    fn a_set_is_read_with_the_spellings_of_paper() {
        let read = |symbols: &Alphabet, text| {
            let set = members(Piece::whole(text), symbols, nouns::STATES).ok()?;
            Some(set.join(" "))
        };
        let terminals = Alphabet::new(["a", "n", "d", "$"]).with_other_end_markers();
        assert_eq!(read(&terminals, "a, d and #").as_deref(), Some("a d $"));
        assert_eq!(read(&terminals, "a e d").as_deref(), Some("a d"));
        assert_eq!(read(&terminals, "a, e, d"), None);
        assert_eq!(read(&terminals, "a or d"), None);
        let numbers = Alphabet::of_states(["0", "1", "q2"]);
        assert_eq!(
            read(&numbers, "The states q0, q₁ and 2.").as_deref(),
            Some("0 1 q2")
        );
        let both = Alphabet::of_states(["0", "q0"]);
        assert_eq!(read(&both, "q0").as_deref(), Some("q0"));
    }
}
