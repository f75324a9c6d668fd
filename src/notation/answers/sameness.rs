//! Whether two languages are the same, and a word that tells them apart: "yes", "no: ab", "No, ab is in the first only."

use super::paper::{Claims, Plain, plain_word, spelt_as};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Same,
    Different,
    First,
    Second,
    Both,
}

const TERMS: [(Term, &[&str]); 5] = [
    (
        Term::Same,
        &[
            "same",
            "equivalent",
            "equal",
            "equivalenti",
            "uguali",
            "stesso",
            "coincidono",
        ],
    ),
    (
        Term::Different,
        &[
            "different",
            "differ",
            "inequivalent",
            "diversi",
            "diverse",
            "differiscono",
        ],
    ),
    (
        Term::First,
        &["first", "1st", "former", "l1", "primo", "prima"],
    ),
    (
        Term::Second,
        &["second", "2nd", "latter", "l2", "secondo", "seconda"],
    ),
    (Term::Both, &["both", "entrambi", "entrambe"]),
];

/// These words only carry the sentence, so a "not" before one is about what the sentence is about.
const CARRIERS: &[&str] = &[
    "languages",
    "expression",
    "expressions",
    "regex",
    "automata",
    "grammars",
    "dfa",
    "dfas",
    "two",
    "one",
    "them",
    "accept",
    "accepts",
    "accepted",
    "generate",
    "generates",
    "generated",
    "denote",
    "denotes",
    "describe",
    "describes",
    "match",
    "matches",
    "matched",
    "belong",
    "belongs",
    "contain",
    "contains",
    "counterexample",
    "witness",
    "example",
    "e.g.",
    "which",
    "linguaggi",
    "espressione",
    "espressioni",
    "automi",
    "grammatiche",
    "due",
    "accetta",
    "accettata",
    "accettano",
    "genera",
    "generata",
    "generano",
    "denotano",
    "appartiene",
    "sta",
    "controesempio",
    "esempio",
    "adesempio",
];
const REFUSALS: &[&str] = &["reject", "rejects", "rejected", "rifiuta", "rifiutata"];
const EMPTY_WORD: &[&str] = &["emptyword", "emptystring", "parolavuota", "stringavuota"];
const WORD_NOUNS: &[&str] = &["word", "string", "counterexample", "witness"];

pub(crate) struct Sameness {
    pub is_same: bool,
    pub word: Option<Word>,
    pub memberships: Vec<Membership>,
}

/// What the answer says about where its word is.
#[derive(Clone, Copy)]
pub(crate) enum Membership {
    InFirst(bool),
    InSecond(bool),
}

pub(crate) fn read(answer: Piece<'_>, symbols: &Alphabet) -> Result<Sameness, Fault> {
    let answer = answer.trim();
    if let Some(bare) = verdict_and_word(answer, symbols) {
        return Ok(bare);
    }
    let (word, sentence) = take_word_out(answer, symbols)?;
    let sentence = Piece {
        text: &sentence,
        at: answer.at,
    };
    let claims = Claims::read(sentence, |rest| spelt_as(rest, &TERMS))?;

    let mut verdicts = claims.verdicts;
    let mut memberships = Vec::new();
    for claim in claims.terms {
        let holds = !claim.is_denied;
        match claim.term {
            Term::Same => verdicts.push((holds, claim.piece)),
            Term::Different => verdicts.push((!holds, claim.piece)),
            // Without a word, these only name what is compared.
            Term::First | Term::Second | Term::Both if word.is_none() && holds => {}
            Term::First => memberships.push(Membership::InFirst(holds)),
            Term::Second => memberships.push(Membership::InSecond(holds)),
            Term::Both if holds => {
                memberships.extend([Membership::InFirst(true), Membership::InSecond(true)]);
            }
            Term::Both => verdicts.push((false, claim.piece)),
        }
    }
    // To place a word is to say that the two differ.
    if !memberships.is_empty() || (word.is_some() && !verdicts.is_empty()) {
        verdicts.push((false, answer));
    }

    let Some(&(is_same, _)) = verdicts.first() else {
        return Err(answer.fault(say!("yes or no is expected here")));
    };
    if let Some((_, piece)) = verdicts.iter().find(|(verdict, _)| *verdict != is_same) {
        return Err(piece.fault(say!(
            "this says both that they are the same and that they differ; choose one"
        )));
    }
    Ok(Sameness {
        is_same,
        word,
        memberships,
    })
}

/// The shortest form, in which the word may hold any sign and spell anything.
fn verdict_and_word(answer: Piece<'_>, symbols: &Alphabet) -> Option<Sameness> {
    let (verdict, rest) = answer.take_while(char::is_alphabetic);
    let rest = rest.trim_start_by(|sign| ":,; ".contains(sign));
    let is_same = match (verdict.text, plain_word(verdict)) {
        ("y" | "Y", _) | (_, Some((Plain::Yes, _))) if rest.is_empty() => true,
        ("n" | "N", _) | (_, Some((Plain::No, _))) => false,
        _ => return None,
    };
    let mut word = None;
    if !rest.is_empty() {
        word = Some(symbols.split(rest).ok()?);
    }
    Some(Sameness {
        is_same,
        word,
        memberships: Vec::new(),
    })
}

/// The word that the answer gives, and the sentence with spaces where it and the carriers stood.
fn take_word_out(answer: Piece<'_>, symbols: &Alphabet) -> Result<(Option<Word>, String), Fault> {
    let is_gap = |sign: char| sign.is_whitespace() || ",;:.!()\"=∈∉".contains(sign);
    let mut found: Option<Word> = None;
    let mut sentence = String::new();
    let mut rest = answer;
    while !rest.is_empty() {
        let (token, after_token) = rest.take_while(|sign| !is_gap(sign));
        let is_plain = plain_word(token).is_some_and(|(_, after)| after.is_empty());
        let is_article =
            token.text == "a" && spelt_as(after_token.trim(), &[((), WORD_NOUNS)]).is_some();
        // A plain word is the telling word only if it is one letter and no word has been given.
        let stays_plain = is_article || (is_plain && (found.is_some() || token.text.len() > 1));

        let mut stand_in = "";
        let after;
        if let Some(((), beyond)) = spelt_as(rest, &[((), CARRIERS)]) {
            after = beyond;
        } else if let Some(((), beyond)) = spelt_as(rest, &[((), REFUSALS)]) {
            stand_in = "not";
            after = beyond;
        } else if let Some((word, beyond)) =
            opening_word(rest, symbols, is_gap).filter(|_| !stays_plain)
        {
            if *found.get_or_insert(word.clone()) != word {
                return Err(token.fault(say!("this gives two words; choose one")));
            }
            after = beyond;
        } else {
            let kept = if token.is_empty() {
                rest.first_char()
            } else {
                token
            };
            stand_in = kept.text;
            after = rest.after(kept.text.len());
        }
        sentence.push_str(stand_in);
        sentence.push_str(&" ".repeat(after.at - rest.at - stand_in.len()));
        rest = after;
    }
    Ok((found, sentence))
}

/// The word that opens a text, with or without spaces between its symbols, and what follows it.
fn opening_word<'a>(
    text: Piece<'a>,
    symbols: &Alphabet,
    is_gap: impl Fn(char) -> bool,
) -> Option<(Word, Piece<'a>)> {
    if let Some(((), rest)) = spelt_as(text, &[((), EMPTY_WORD)]) {
        return Some((Word::new(), rest));
    }
    for quote in ["\"", "'"] {
        if let Some(inside) = text.strip_prefix(quote)
            && let Some(length) = inside.text.find(quote)
        {
            let word = symbols.split(inside.before(length)).ok()?;
            return Some((word, inside.after(length + quote.len())));
        }
    }

    let mut word = Word::new();
    let mut rest = text;
    loop {
        let next = rest.trim_start_by(|sign| sign == ' ' && rest.at > text.at);
        let (token, after) = next.take_while(|sign| !is_gap(sign));
        match symbols.split(token) {
            Ok(more) if !token.is_empty() => word.extend(more),
            _ => break,
        }
        rest = after;
    }
    (rest.at > text.at).then_some((word, rest))
}
