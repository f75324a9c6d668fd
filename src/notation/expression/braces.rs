//! Telling the count of `(a|b){2}` from the set of `1{0,1}*`.

use super::count::{Count, numbers_at};
use super::token::{Enclosure, ExpressionToken, Meaning};
use super::{ExpressionOptions, Habits};
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::wording::say;
use std::collections::BTreeSet;

/// Braces that have the form of a count.
struct Braces<'a> {
    /// The token that opens them.
    first: usize,
    /// The token after the one that closes them.
    end: usize,
    piece: Piece<'a>,
    count: Count,
    /// One or two. A bound that is left out is empty.
    numbers: Vec<&'a str>,
    /// Whether what they follow already has a star, which nobody would count.
    follow_a_star: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BracesReading {
    Count,
    LikelyCount,
    LikelySet,
    Set,
}

/// What the rest of the expression shows of its author's ways.
struct Evidence {
    /// The digits that are surely symbols.
    digits: BTreeSet<char>,
    /// Whether some braces are surely a set.
    has_set: bool,
    habits: Habits,
}

/// Turns the braces that are counts into one token each. `text` holds all the tokens.
pub(super) fn settle<'a>(
    tokens: Vec<ExpressionToken<'a>>,
    text: Piece<'a>,
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Vec<ExpressionToken<'a>> {
    // First find the braces that could be counts, and what everything else says about them.
    let mut candidates = Vec::new();
    let mut evidence = Evidence {
        digits: ('0'..='9')
            .filter(|digit| options.knows(&digit.to_string()))
            .collect(),
        has_set: false,
        habits: options.habits,
    };
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        if let Some(braces) = Braces::at(&tokens, index, text)
            && braces.could_count(&tokens, options)
        {
            index = braces.end;
            candidates.push(braces);
            continue;
        }
        match &token.meaning {
            Meaning::Open(Enclosure::Set) => evidence.has_set = true,
            Meaning::Symbol(name) if options.known.is_none() => {
                evidence
                    .digits
                    .extend(name.chars().filter(char::is_ascii_digit));
            }
            _ => {}
        }
        index += 1;
    }

    let mut counts = Vec::new();
    for braces in candidates {
        let reading = braces.reading(&evidence, options);
        braces.tell_doubt(reading, notes);
        if matches!(reading, BracesReading::Count | BracesReading::LikelyCount) {
            counts.push(braces);
        }
    }
    with_counts(tokens, &counts)
}

fn with_counts<'a>(
    tokens: Vec<ExpressionToken<'a>>,
    counts: &[Braces<'a>],
) -> Vec<ExpressionToken<'a>> {
    if counts.is_empty() {
        return tokens;
    }
    let mut settled = Vec::new();
    let mut next_count = 0;
    for (index, token) in tokens.into_iter().enumerate() {
        match counts.get(next_count) {
            Some(braces) if index + 1 == braces.end => {
                settled.push(ExpressionToken {
                    meaning: Meaning::Count(braces.count),
                    piece: braces.piece,
                });
                next_count += 1;
            }
            Some(braces) if index >= braces.first => {}
            _ => settled.push(token),
        }
    }
    settled
}

impl<'a> Braces<'a> {
    fn at(tokens: &[ExpressionToken<'a>], first: usize, text: Piece<'a>) -> Option<Self> {
        let opening = &tokens[first];
        if opening.meaning != Meaning::Open(Enclosure::Set) {
            return None;
        }
        let from_here = text.after(opening.piece.at - text.at);
        let (inside, rest) = numbers_at(from_here.strip_prefix("{")?);
        let rest = rest.strip_prefix("}")?;
        let count = Count::between_braces(inside.text)?;
        let inner_tokens = tokens[first..]
            .iter()
            .take_while(|token| token.piece.at < rest.at);
        let previous = tokens[..first].last().map(|token| &token.meaning);
        Some(Self {
            first,
            end: first + inner_tokens.count(),
            piece: from_here.before(rest.at - from_here.at),
            count,
            numbers: inside.text.split(',').map(str::trim).collect(),
            follow_a_star: matches!(previous, Some(Meaning::Star | Meaning::OneOrMore)),
        })
    }

    fn digits(&self) -> impl Iterator<Item = char> {
        self.piece.text.chars().filter(char::is_ascii_digit)
    }

    /// A set has no empty member, and only symbols of the alphabet.
    fn could_be_set(&self, options: ExpressionOptions<'_>) -> bool {
        if self.numbers.contains(&"") {
            return false;
        }
        options.known.is_none() || self.digits().all(|digit| options.knows(&digit.to_string()))
    }

    fn could_count(&self, tokens: &[ExpressionToken<'_>], options: ExpressionOptions<'_>) -> bool {
        let Some(previous) = tokens[..self.first].last() else {
            return false;
        };
        let is_stop = previous.meaning == Meaning::FullStop;
        if !previous.meaning.closes_operand() && !is_stop {
            return false;
        }
        if !self.could_be_set(options) {
            return true;
        }
        // Over known symbols, `1.{0,1}` is a concatenation.
        if is_stop && options.known.is_some() && options.habits == Habits::Textbook {
            return false;
        }
        let has_leading_zero = self
            .numbers
            .iter()
            .any(|number| number.len() > 1 && number.starts_with('0'));
        let next = tokens.get(self.end).map(|token| &token.meaning);
        let is_repeated = matches!(
            next,
            Some(Meaning::Star | Meaning::OneOrMore | Meaning::Count(_))
        );
        let is_binary_alphabet = self.numbers == ["0", "1"] && is_repeated;
        !has_leading_zero && !is_binary_alphabet && self.numbers != ["1", "0"]
    }

    fn reading(&self, evidence: &Evidence, options: ExpressionOptions<'_>) -> BracesReading {
        if !self.could_be_set(options) {
            return BracesReading::Count;
        }
        if evidence.habits == Habits::Programmer && !evidence.has_set {
            return BracesReading::Count;
        }
        let is_binary = self.digits().all(|digit| digit <= '1');
        let has_only_symbols = self.digits().all(|digit| evidence.digits.contains(&digit))
            || (is_binary && !evidence.digits.is_empty());

        // Whoever writes one set in braces writes the others so too.
        if evidence.has_set || self.follow_a_star {
            if has_only_symbols || is_binary {
                return BracesReading::Set;
            }
            return BracesReading::LikelySet;
        }
        if !has_only_symbols {
            if self.numbers == ["0", "1"] {
                return BracesReading::LikelyCount;
            }
            return BracesReading::Count;
        }
        // One word needs no braces, so they are there to count, unless the count would be idle.
        if self.numbers.len() == 1 && self.count.least > 1 {
            return BracesReading::LikelyCount;
        }
        BracesReading::LikelySet
    }

    fn tell_doubt(&self, reading: BracesReading, notes: &mut Notes) {
        match reading {
            BracesReading::Count | BracesReading::Set => {}
            BracesReading::LikelyCount => notes.add(say!(
                "{braces} was read as a count of repetitions. For a set of words, write {union}.",
                braces = cited(self.piece.text),
                union = cited(&format!("({})", self.numbers.join("|")))
            )),
            BracesReading::LikelySet => notes.add(say!(
                "{braces} was read as a set of words. For a count of repetitions, write {power}.",
                braces = cited(self.piece.text),
                power = cited(&format!("^{}", self.piece.text))
            )),
        }
    }
}
