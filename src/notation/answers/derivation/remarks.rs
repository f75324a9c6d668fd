//! What an answer says of derivations in plain words: "Second tree:", "aab is not in the language", "4 trees".

use super::steps::has_an_arrow;
use crate::notation::answers::paper::{Claims, Plain, after_string, nouns, plain_word, spelt_as};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::value::{self, opening_number};
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::tree::DerivationOrder;
use crate::wording::say;

#[derive(Clone, PartialEq, Eq)]
enum Term {
    /// A tree or a derivation.
    Thing,
    /// It only names what is asked about.
    Subject,
    /// It says that the word is in the language.
    Inside,
    Outside,
    Ambiguous,
    Infinite,
    Order(DerivationOrder),
    Word(Word),
    Number(usize),
}

#[rustfmt::skip]
const TERMS: &[(Term, &[&str])] = &[
    (Term::Thing, nouns::TREES),
    (Term::Thing, &["derivations", "derivazioni", "sintattica", "diversi", "diverse", "distinte", "t", "d"]),
    (Term::Subject, &[
        "w", "lg", "l", "g", "sentence", "frase", "first", "second", "third", "fourth", "other", "another", "same",
        "primo", "prima", "secondo", "seconda", "terzo", "terza", "altro", "altra", "stessa", "t1", "t2", "t3", "d1",
        "d2", "d3", "consider", "take", "such", "any", "alcuna", "alcun", "dalla", "can", "può", "essere", "ammette",
        "admits", "exist", "exists", "esiste", "esistono", "possible", "possibile", "member", "part", "parte", "fa",
    ]),
    (Term::Inside, &[
        "belong", "belongs", "derive", "derives", "derived", "derivable", "generate", "generates", "generated",
        "accepted", "appartiene", "deriva", "derivare", "derivata", "derivabile", "sipuòderivare", "genera", "generata",
        "generabile", "accettata",
    ]),
    (Term::Outside, &["rejected", "impossible", "underivable", "rifiutata", "impossibile"]),
    (Term::Ambiguous, &["ambiguous", "ambigua"]),
    (Term::Infinite, &[
        "infinite", "infinitelymany", "infinitely", "infinity", "infinitenumber", "infinitemany", "inf", "∞", "\\infty",
        "infiniti", "infinito", "numeroinfinito",
    ]),
    (Term::Order(DerivationOrder::Leftmost), &["leftmost", "lm", "lmd", "sinistra", "sinistre", "asinistra"]),
    (Term::Order(DerivationOrder::Rightmost), &["rightmost", "rm", "rmd", "destra", "destre", "adestra"]),
    (Term::Word(Vec::new()), &["emptyword", "emptystring", "parolavuota", "stringavuota"]),
];

/// A label or a sentence that stands beside derivations.
#[derive(Default)]
pub(super) struct Remark {
    pub order: Option<DerivationOrder>,
    pub count: Option<usize>,
    pub words: Vec<Word>,
}

/// None if the text is anything more than that.
pub(super) fn remark(
    text: Piece<'_>,
    asked: Option<&[String]>,
    vocabulary: &Vocabulary,
) -> Option<Remark> {
    // A and E are plain words too, but no form or step may pass for a remark.
    let symbols = vocabulary.string(text).unwrap_or_default();
    if has_an_arrow(text, vocabulary) || DerivationOrder::Leftmost.position(&symbols).is_some() {
        return None;
    }
    let claims = Claims::read(text, |rest| term(rest, asked, vocabulary)).ok()?;
    let has_a_word = text.text.contains(char::is_alphabetic);
    if !claims.verdicts.is_empty() || (claims.terms.is_empty() && !has_a_word) {
        return None;
    }
    let mut remark = Remark::default();
    for (index, claim) in claims.terms.iter().enumerate() {
        match &claim.term {
            _ if claim.is_denied => return None,
            Term::Outside | Term::Infinite => return None,
            Term::Order(order) => remark.order = Some(*order),
            Term::Word(word) => remark.words.push(word.clone()),
            // "2 trees" counts them, and "tree 2" only numbers one.
            Term::Number(number) => {
                let next = claims.terms.get(index + 1).map(|next| &next.term);
                if matches!(next, Some(Term::Thing | Term::Order(_))) && *number > 1 {
                    remark.count = Some(*number);
                }
            }
            Term::Thing | Term::Subject | Term::Inside | Term::Ambiguous => {}
        }
    }
    Some(remark)
}

/// If all that the text says is that a word has no derivation: the words that it names.
pub(super) fn denial(
    text: Piece<'_>,
    asked: Option<&[String]>,
    vocabulary: &Vocabulary,
) -> Option<Vec<Word>> {
    if vocabulary.string(text).is_ok() || has_an_arrow(text, vocabulary) {
        return None;
    }
    if matches!(text.trim().text, "∅" | "{}" | "-" | "–" | "—") {
        return Some(Vec::new());
    }
    let claims = Claims::read(text, |rest| term(rest, asked, vocabulary)).ok()?;
    if claims.verdicts.iter().any(|&(verdict, _)| verdict) {
        return None;
    }
    let mut denies = !claims.verdicts.is_empty();
    let mut words = Vec::new();
    for claim in claims.terms {
        match claim.term {
            Term::Outside if claim.is_denied => return None,
            Term::Inside if !claim.is_denied && !denies => return None,
            Term::Number(0) | Term::Outside => denies = true,
            Term::Ambiguous | Term::Infinite | Term::Number(_) => return None,
            Term::Word(word) => words.push(word),
            Term::Thing | Term::Subject | Term::Inside | Term::Order(_) => {}
        }
        denies |= claim.is_denied;
    }
    denies.then_some(words)
}

/// How many trees the asked word is said to have. None stands for infinitely many.
pub(crate) fn tree_count(
    text: Piece<'_>,
    asked: &[String],
    vocabulary: &Vocabulary,
) -> Result<Option<usize>, Fault> {
    // Where the terminals are digits, a number could pass for a word.
    if let Ok(count) = value::number(text, nouns::TREES) {
        return Ok(Some(count));
    }
    let claims = Claims::read(text, |rest| term(rest, Some(asked), vocabulary))?;
    let one_is_expected =
        |place: Piece<'_>| place.fault(say!("one number is expected here, or infinitely many"));
    let mut counts = Vec::new();
    for claim in claims.terms {
        match claim.term {
            Term::Thing if claim.is_denied => counts.push(Some(0)),
            _ if claim.is_denied => return Err(one_is_expected(claim.piece)),
            Term::Infinite => counts.push(None),
            Term::Number(number) => counts.push(Some(number)),
            Term::Word(word) if word == asked => {}
            Term::Thing | Term::Subject | Term::Order(_) => {}
            Term::Word(_) | Term::Inside | Term::Outside | Term::Ambiguous => {
                return Err(one_is_expected(claim.piece));
            }
        }
    }
    match counts[..] {
        [count] if claims.verdicts.is_empty() => Ok(count),
        _ => Err(one_is_expected(text.trim())),
    }
}

fn term<'a>(
    text: Piece<'a>,
    asked: Option<&[String]>,
    vocabulary: &Vocabulary,
) -> Option<(Term, Piece<'a>)> {
    let typed_word = word(text, vocabulary);
    if let Some(asked) = asked
        && let Some(rest) = after_string(text, asked)
        && typed_word
            .as_ref()
            .is_none_or(|(_, after)| after.at <= rest.at)
    {
        return Some((Term::Word(asked.to_vec()), rest));
    }
    if let Some((term, rest)) = spelt_as(text, TERMS) {
        // A single letter is a symbol first. L and G name the language and the grammar only where they are none.
        let spelling = text.before(rest.at - text.at);
        if vocabulary.symbol(spelling.text).is_none() {
            return Some((term, rest.trim().strip_prefix("=").unwrap_or(rest)));
        }
    }
    if let Some((number, rest)) = opening_number(text)
        && typed_word.as_ref().is_none_or(|(word, _)| word.len() < 2)
    {
        return Some((Term::Number(number), rest));
    }
    let (word, rest) = typed_word?;
    let is_article = matches!(plain_word(text), Some((Plain::Article, after)) if after.at == rest.at)
        && matches!(
            spelt_as(rest.trim(), TERMS),
            Some((Term::Thing | Term::Order(_) | Term::Subject, _))
        );
    if is_article {
        return None;
    }
    Some((Term::Word(word), rest))
}

/// The string of terminals that opens a text, with or without quotes, and what follows it.
fn word<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Word, Piece<'a>)> {
    let terminals = &vocabulary.lookaheads;
    if let Some((inside, rest)) = text
        .strip_prefix("\"")
        .and_then(|rest| rest.split_once(&["\""]))
    {
        return Some((terminals.split(inside).ok()?, rest));
    }
    let mut found: Option<(Word, Piece<'a>)> = None;
    let line = text.take_while(|sign| sign != '\n').0;
    for token in line.words() {
        let is_plain = plain_word(token).is_some_and(|(_, rest)| rest.at > token.at + 1);
        let bare = token.before(token.text.trim_end_matches([',', '.', ':']).len());
        let Some((symbols, read)) = [token, bare]
            .into_iter()
            .find_map(|piece| Some((terminals.split(piece).ok()?, piece)))
        else {
            break;
        };
        if is_plain || read.is_empty() {
            break;
        }
        let mut word = found.map(|(word, _)| word).unwrap_or_default();
        word.extend(symbols);
        found = Some((word, text.after(read.span().end - text.at)));
        if read != token {
            break;
        }
    }
    found
}
