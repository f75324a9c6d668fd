//! What a few plain words assert and deny, as in "LALR(1), but not SLR(1)" or "No, there is a conflict".

use super::lexicon::{Plain, plain_word};
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// One of the question's own terms, as the answer uses it.
#[derive(Clone, Debug)]
pub(crate) struct Claim<'a, T> {
    pub term: T,
    pub is_denied: bool,
    pub piece: Piece<'a>,
}

#[derive(Clone, Debug)]
pub(crate) struct Claims<'a, T> {
    pub terms: Vec<Claim<'a, T>>,
    /// Each yes or no that is about no term. "None" is a no.
    pub verdicts: Vec<(bool, Piece<'a>)>,
}

#[derive(Clone)]
enum Token<T> {
    Term(T),
    Word(Plain),
    /// A sign that ties a term to its yes or no, such as a colon.
    Link,
    /// The end of a statement.
    Stop,
}

type Placed<'a, T> = (Token<T>, Piece<'a>);

impl<'a, T: Clone> Claims<'a, T> {
    /// `recognise` gives the term that opens a text, and what follows it. It is asked before the plain words are.
    pub fn read(
        text: Piece<'a>,
        recognise: impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
    ) -> Result<Self, Fault> {
        let mut claims = Self {
            terms: Vec::new(),
            verdicts: Vec::new(),
        };
        let tokens = tokens(text, recognise)?;
        let ends =
            |token: &Placed<'a, T>| matches!(token.0, Token::Stop | Token::Word(Plain::Turn));
        for statement in tokens.split(ends) {
            claims.add_statement(statement)?;
        }
        Ok(claims)
    }

    fn add_statement(&mut self, tokens: &[Placed<'a, T>]) -> Result<(), Fault> {
        // A yes or a no that comes after terms is about those from here on.
        let mut subject = self.terms.len();
        // A "not" that waits for its term.
        let mut denial: Option<Piece<'a>> = None;
        let token_at = |index: Option<usize>| tokens.get(index?).map(|(token, _)| token);

        for (index, (token, piece)) in tokens.iter().enumerate() {
            let before = token_at(index.checked_sub(1));
            let has_subject = subject < self.terms.len();
            match token {
                Token::Term(term) => {
                    let is_joined = matches!(before, Some(Token::Word(Plain::And)))
                        && matches!(token_at(index.checked_sub(2)), Some(Token::Term(_)));
                    if !is_joined {
                        subject = self.terms.len();
                    }
                    self.terms.push(Claim {
                        term: term.clone(),
                        is_denied: denial.take().is_some(),
                        piece: *piece,
                    });
                }
                Token::Word(Plain::Not) if denial.is_some() => return Err(denied_twice(*piece)),
                Token::Word(Plain::Not | Plain::Nor) => denial = Some(*piece),
                Token::Word(Plain::Or) => {
                    // "Not X or Y" denies both. Any other "or" leaves the choice to the examiner.
                    if !has_subject || !self.terms[subject].is_denied {
                        return Err(piece.fault(say!("this gives two answers; choose one")));
                    }
                    denial = Some(*piece);
                }
                Token::Word(Plain::No | Plain::Nothing) => {
                    if denies_next(tokens, index, has_subject) {
                        // Italian doubles it: "non ha nessun conflitto".
                        denial = Some(*piece);
                    } else if denial.is_some() {
                        return Err(denied_twice(*piece));
                    } else {
                        self.deny(subject, *piece)?;
                        subject = self.terms.len();
                    }
                }
                Token::Word(Plain::Yes) => {
                    if let Some(denial) = denial.take() {
                        self.deny(subject, denial)?;
                    } else if !has_subject {
                        self.verdicts.push((true, *piece));
                    }
                    subject = self.terms.len();
                }
                Token::Word(Plain::And) => {
                    // In "X is not and Y is", the "not" is about X.
                    if let Some(denial) = denial.take() {
                        self.deny(subject, denial)?;
                    }
                }
                Token::Word(Plain::Filler | Plain::Article | Plain::Turn)
                | Token::Link
                | Token::Stop => {}
            }
        }
        match denial {
            Some(denial) => self.deny(subject, denial),
            None => Ok(()),
        }
    }

    /// Denies the terms from `subject` on. If there are none, it is the answer itself that is no.
    fn deny(&mut self, subject: usize, denial: Piece<'a>) -> Result<(), Fault> {
        if subject == self.terms.len() {
            self.verdicts.push((false, denial));
        }
        for claim in &mut self.terms[subject..] {
            if claim.is_denied {
                return Err(denied_twice(denial));
            }
            claim.is_denied = true;
        }
        Ok(())
    }
}

/// Whether the "no" at this place is about the next term, as in "no conflicts", and not as in "LL(1): no LR(0): yes".
fn denies_next<T>(tokens: &[Placed<'_, T>], index: usize, has_subject: bool) -> bool {
    let [(Token::Term(_), _), later @ ..] = &tokens[index + 1..] else {
        return false;
    };
    let after_term = later.iter().find(|token| !matches!(token.0, Token::Link));
    let has_its_own = matches!(after_term, Some((Token::Word(Plain::Yes | Plain::No), _)));
    !(has_subject && has_its_own)
}

fn denied_twice(denial: Piece<'_>) -> Fault {
    denial.fault(say!(
        "this denies a denial; say it with one \"not\" or none"
    ))
}

fn tokens<'a, T>(
    text: Piece<'a>,
    recognise: impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
) -> Result<Vec<Placed<'a, T>>, Fault> {
    let is_space = |sign: char| sign.is_whitespace() && sign != '\n';
    let mut tokens = Vec::new();
    let mut rest = text.trim_start_by(is_space);
    while !rest.is_empty() {
        let (token, after) = match (recognise(rest), plain_word(rest)) {
            (Some((term, after)), _) => (Token::Term(term), after),
            (None, Some((word, after))) => (Token::Word(word), after),
            (None, None) => sign(rest)?,
        };
        tokens.push((token, rest.before(after.at - rest.at)));
        rest = after.trim_start_by(is_space);
    }
    Ok(tokens)
}

fn sign<T>(text: Piece<'_>) -> Result<(Token<T>, Piece<'_>), Fault> {
    if let Some(after) = text.strip_any(ARROWS) {
        return Ok((Token::Link, after));
    }
    let first = text.first_char();
    let after = text.after(first.text.len());
    let is_minus = after.text.starts_with(|sign: char| sign.is_ascii_digit());
    let token = match first.text {
        "," | ";" | "." | "!" | "\n" | "(" | ")" | "/" | "•" => Token::Stop,
        "-" | "–" | "—" if !is_minus => Token::Link,
        // "LL(1)? No" answers its own question. Any other question is no answer.
        "?" if matches!(plain_word(after.trim()), Some((Plain::Yes | Plain::No, _))) => Token::Link,
        ":" | "=" | "|" | "{" | "}" | "\"" | "'" | "∈" => Token::Link,
        "&" => Token::Word(Plain::And),
        "∉" | "¬" => Token::Word(Plain::Not),
        "✓" | "✔" => Token::Word(Plain::Yes),
        "✗" | "✘" => Token::Word(Plain::No),
        _ => {
            let word = text.take_while(is_name_char).0;
            let culprit = if word.is_empty() { first } else { word };
            return Err(culprit.fault(say!(
                "{word} is not understood here; give just the answer",
                word = cited(culprit.text)
            )));
        }
    };
    Ok((token, after))
}

/// What follows this spelling, if it opens the text. It is in lower case, without the spaces, hyphens, slashes and
/// brackets that the text may have inside it: "lr1" fits "LR(1)", and "contextfree" fits "context-free".
fn after_spelling<'a>(text: Piece<'a>, spelling: &str) -> Option<Piece<'a>> {
    let mut rest = text;
    let mut is_bracketed = false;
    for letter in spelling.chars() {
        if rest.at > text.at {
            let (gap, after_gap) = rest.take_while(|sign| " (-/_".contains(sign));
            is_bracketed |= gap.text.contains('(');
            rest = after_gap;
        }
        let typed = rest.text.chars().next()?;
        if !typed.to_lowercase().eq([letter]) {
            return None;
        }
        rest = rest.after(typed.len_utf8());
    }
    if rest.at == text.at || rest.text.starts_with(is_name_char) {
        return None;
    }
    if is_bracketed {
        return rest.strip_prefix(")");
    }
    Some(rest)
}

/// What follows this string of symbols, if it opens the text, with or without spaces and quotes.
pub(crate) fn after_string<'a>(text: Piece<'a>, symbols: &[String]) -> Option<Piece<'a>> {
    let quoted = text.strip_prefix("\"");
    let mut rest = quoted.unwrap_or(text);
    if symbols.is_empty() {
        rest = rest.strip_any(&["ε", "λ", "epsilon", "eps"])?;
    }
    for symbol in symbols {
        rest = rest
            .trim_start_by(|sign| sign == ' ')
            .strip_prefix(symbol)?;
    }
    if quoted.is_some() {
        return rest.strip_prefix("\"");
    }
    (rest.at > text.at && !rest.text.starts_with(is_name_char)).then_some(rest)
}

/// The term with the longest spelling that opens the text, and what follows it.
pub(crate) fn spelt_as<'a, T: Clone>(
    text: Piece<'a>,
    terms: &[(T, &[&str])],
) -> Option<(T, Piece<'a>)> {
    let mut longest: Option<(T, Piece<'a>)> = None;
    for (term, spellings) in terms {
        for spelling in *spellings {
            if let Some(rest) = after_spelling(text, spelling)
                && longest.as_ref().is_none_or(|(_, best)| rest.at > best.at)
            {
                longest = Some((term.clone(), rest));
            }
        }
    }
    longest
}
