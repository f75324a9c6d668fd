//! Statements that tie keywords to terminals, in either order: "+: reduce", or "shift/reduce on + and *".
//!
//! Any sign may be a terminal, so punctuation is told from one by where it stands.

use super::{NOUNS, Said};
use crate::notation::answers::actions::after_words;
use crate::notation::answers::paper::{Plain, nouns, plain_word, spelt_as};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Symbol, TerminalId};
use crate::wording::say;

enum Token<T> {
    Terminal(TerminalId),
    Keyword(T),
    /// A plain word or a sign that changes nothing.
    Filler,
    /// The end of a statement.
    Stop,
}

pub(super) struct Tied<'a, T> {
    pub said: Vec<Said<T>>,
    /// A keyword that no terminal goes with.
    pub unused: Option<(T, Piece<'a>)>,
}

/// A keyword is about the terminals before it that have none yet. If there are none, it is about those after it.
pub(super) fn tie<'a, T: Copy>(
    lines: &[Piece<'a>],
    vocabulary: &Vocabulary,
    keyword: impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
) -> Result<Tied<'a, T>, Fault> {
    let mut said: Vec<Said<T>> = Vec::new();
    let mut unused: Option<(T, Piece<'a>)> = None;
    // The keyword that opens this statement, and the one on a line of its own that heads the lines under it.
    let mut leading = None;
    let mut heading = None;
    // The terminals from here on have no keyword of their own yet.
    let mut waiting = 0;

    for &line in lines {
        let first = said.len();
        for (token, piece) in tokens(line, vocabulary, &keyword)? {
            match token {
                Token::Terminal(terminal) => {
                    let keyword = leading.or(heading);
                    said.push(Said {
                        terminal,
                        keyword,
                        at: piece.at,
                    });
                    if keyword.is_some() {
                        waiting = said.len();
                        unused = None;
                    }
                }
                Token::Keyword(keyword) if waiting < said.len() => {
                    for earlier in &mut said[waiting..] {
                        earlier.keyword = Some(keyword);
                    }
                    waiting = said.len();
                }
                Token::Keyword(_) if unused.is_some() => {
                    return Err(piece.fault(say!("this gives two answers; choose one")));
                }
                Token::Keyword(keyword) => {
                    leading = Some(keyword);
                    unused = Some((keyword, piece));
                }
                Token::Stop => {
                    if said.len() == first {
                        heading = leading.or(heading);
                    } else if let Some((_, piece)) = unused {
                        return Err(piece.fault(say!("say which terminal this is about")));
                    }
                    leading = None;
                    waiting = said.len();
                }
                Token::Filler => {}
            }
        }
    }
    Ok(Tied { said, unused })
}

/// The tokens of a line, which end with a stop.
fn tokens<'a, T>(
    line: Piece<'a>,
    vocabulary: &Vocabulary,
    keyword: &impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
) -> Result<Vec<(Token<T>, Piece<'a>)>, Fault> {
    let mut tokens = Vec::new();
    let mut rest = line.trim();
    // The bars that frame a row of a Markdown table.
    if let Some(inside) = rest
        .inside("|", "|")
        .filter(|inside| inside.text.contains('|'))
    {
        rest = inside.trim();
    }
    while !rest.is_empty() {
        let follows_a_term = matches!(
            tokens.last(),
            Some((Token::Terminal(_) | Token::Keyword(_), _))
        );
        let is_object = matches!(
            tokens.last(),
            Some((
                _,
                Piece {
                    text: "on" | "On" | "su" | "Su",
                    ..
                }
            ))
        );
        let (token, after) = match punctuation(rest, follows_a_term, is_object, keyword) {
            Some(found) => found,
            None => word(rest, vocabulary, keyword)?,
        };
        // In "on a, no conflict on b", the keyword opens a statement of its own.
        if let Token::Keyword(_) = token
            && let Some((_, before)) = tokens.last()
            && [",", "and", "e"].contains(&before.text)
            && after_words(after, nouns::CONFLICTS)
                .strip_any(&["on ", "su "])
                .is_some()
        {
            tokens.push((Token::Stop, *before));
        }
        tokens.push((token, rest.before(after.at - rest.at)));
        rest = after.trim();
    }
    tokens.push((Token::Stop, line.end()));
    Ok(tokens)
}

/// What could be a terminal, but stands where it can only belong to the sentence.
fn punctuation<'a, T>(
    text: Piece<'a>,
    follows_a_term: bool,
    is_object: bool,
    keyword: &impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
) -> Option<(Token<T>, Piece<'a>)> {
    let is_noun = |rest: Piece<'a>| spelt_as(rest.trim(), &[((), nouns::CONFLICTS)]).is_some();

    if let Some(rest) = text.strip_any(&["a "]).map(Piece::trim)
        && !is_object
        && (is_noun(rest) || keyword(rest).is_some_and(|(_, after)| is_noun(after)))
    {
        return Some((Token::Filler, rest));
    }
    if let Some((inside, after)) = text.strip_prefix("(").and_then(keyword)
        && let Some(after) = after.strip_prefix(")")
    {
        return Some((Token::Keyword(inside), after));
    }
    if !follows_a_term {
        return None;
    }
    let link = text
        .strip_any(ARROWS)
        .or(text.strip_any(&[":", "=", "|", "-"]));
    if let Some(rest) = link
        && keyword(rest.trim()).is_some()
    {
        return Some((Token::Filler, rest));
    }
    if let Some(rest) = text.strip_prefix(",") {
        return Some((Token::Filler, rest));
    }
    Some((Token::Stop, text.strip_any(&[";", "."])?))
}

fn word<'a, T>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
    keyword: &impl Fn(Piece<'a>) -> Option<(T, Piece<'a>)>,
) -> Result<(Token<T>, Piece<'a>), Fault> {
    // A terminal is a whole word, so that none is found inside another.
    let is_whole = |rest: Piece<'_>| {
        let spelling = &text.text[..rest.at - text.at];
        !(spelling.ends_with(is_name_char) && rest.text.starts_with(is_name_char))
    };
    let mut openings = vocabulary.lookaheads.openings(text);
    let terminal = openings.find(|&(_, rest)| is_whole(rest));
    let keyword = keyword(text);
    if let Some((name, rest)) = terminal
        && keyword
            .as_ref()
            .is_none_or(|(_, after)| after.at <= rest.at)
        && let Some(Symbol::Terminal(terminal)) = vocabulary.grammar.symbol(name)
    {
        return Ok((Token::Terminal(terminal), rest));
    }
    if let Some((keyword, rest)) = keyword {
        return Ok((Token::Keyword(keyword), rest));
    }
    if let Some(((), rest)) = spelt_as(text, &[((), NOUNS)]) {
        return Ok((Token::Filler, rest));
    }
    match plain_word(text) {
        // A single letter beside a comma is a symbol that the grammar lacks.
        Some((Plain::And, rest)) if rest.text.starts_with(' ') => return Ok((Token::Filler, rest)),
        Some((Plain::Filler | Plain::Yes, rest)) => return Ok((Token::Filler, rest)),
        Some((Plain::Turn, rest)) => return Ok((Token::Stop, rest)),
        _ => {}
    }
    if let Some(rest) = text.strip_any(&[";", "."]) {
        return Ok((Token::Stop, rest));
    }
    let sign = text.strip_any(ARROWS);
    match sign.or(text.strip_any(&[",", ":", "{", "}", "|"])) {
        Some(rest) => Ok((Token::Filler, rest)),
        None => Err(vocabulary.lookaheads.foreign(text)),
    }
}
