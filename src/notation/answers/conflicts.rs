//! What is said about the terminals of one LR state: which conflict each has, or how precedence settles it.
//!
//! Both answers tie keywords to terminals, in either order: "+: reduce", or "shift/reduce on + and *".

use super::actions::reduction;
use super::paper::{Plain, entries, is_heading, nouns, plain_word, spelt_as};
use super::productions::Vocabulary;
use super::value;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::lr::table::{ConflictKind, Decision};
use crate::wording::say;

/// A terminal, and what the answer says of it, if anything.
#[derive(Clone, Debug)]
pub(crate) struct Said<T> {
    pub terminal: TerminalId,
    pub keyword: Option<T>,
    pub at: usize,
}

/// How a conflict is settled, with the production if the answer names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TypedDecision {
    pub decision: Decision,
    pub production: Option<ProductionId>,
}

const NOUNS: &[&str] = &[
    "conflict", "conflicts", "conflitto", "conflitti", "state", "stato", "terminal", "terminals",
    "terminale", "terminali", "lookahead", "lookaheads", "under", "column", "colonna", "type",
    "tipo", "action", "azione", "decision", "choose", "input", "all", "always", "sempre", "tutti",
    "parser", "favour", "favor", "resolved", "wins",
];

/// None denies the conflict, as in "but not on b".
const KINDS: [(Option<ConflictKind>, &[&str]); 4] = [
    (
        Some(ConflictKind::ShiftReduce),
        &[
            "shiftreduce", "reduceshift", "sr", "rs", "spostariduci", "riducisposta",
            "spostamentoriduzione", "impilariduci",
        ],
    ),
    (
        Some(ConflictKind::ReduceReduce),
        &["reducereduce", "rr", "riduciriduci", "riduzioneriduzione"],
    ),
    (
        Some(ConflictKind::AcceptReduce),
        &["acceptreduce", "reduceaccept", "accettariduci"],
    ),
    (None, &["no", "not", "none", "non", "nessun", "nessuno"]),
];

const DECISIONS: [(Decision, &[&str]); 3] = [
    (
        Decision::Shift,
        &["shift", "shifts", "s", "t", "sposta", "spostamento", "impila"],
    ),
    (
        Decision::Reduce,
        &["reduce", "reduces", "reduction", "r", "riduci", "riduce", "riduzione"],
    ),
    (Decision::Error, &["error", "err", "errore", "syntaxerror", "neither"]),
];

/// The terminals with a conflict, each with its kind if that is given.
pub(crate) fn read_conflicts(
    text: Piece<'_>,
    vocabulary: &Vocabulary,
) -> Result<Vec<Said<ConflictKind>>, Fault> {
    if let Ok(names) = value::members(text, &vocabulary.lookaheads, NOUNS)
        && let Some(terminals) = terminals_named(&names, vocabulary)
    {
        let said = |terminal| Said {
            terminal,
            keyword: None,
            at: text.at,
        };
        return Ok(terminals.into_iter().map(said).collect());
    }

    let lines = entries(text, &vocabulary.lookaheads);
    let tied = tie(&lines, vocabulary, |rest| spelt_as(rest, &KINDS))?;
    if let Some((_, piece)) = tied.unused {
        return Err(piece.fault(say!("say which terminal this is about")));
    }
    if tied.said.is_empty() {
        return Err(text.trim().fault(say!("name the terminals, or write none")));
    }
    let is_denied = |said: &Said<Option<ConflictKind>>| said.keyword == Some(None);
    let mut conflicts = Vec::new();
    for said in tied.said.iter().filter(|said| !is_denied(said)) {
        let mut denials = tied.said.iter().filter(|other| is_denied(other));
        if denials.any(|other| other.terminal == said.terminal) {
            let place = text.after(said.at - text.at).first_char();
            return Err(place.fault(say!("this says both yes and no; choose one")));
        }
        conflicts.push(Said {
            terminal: said.terminal,
            keyword: said.keyword.flatten(),
            at: said.at,
        });
    }
    Ok(conflicts)
}

fn terminals_named(names: &[String], vocabulary: &Vocabulary) -> Option<Vec<TerminalId>> {
    let terminal = |name: &String| vocabulary.grammar.symbol(name)?.terminal();
    names.iter().map(terminal).collect()
}

/// What the parser does on each terminal. A decision that stands alone is about all that are `asked`.
pub(crate) fn read_decisions(
    text: Piece<'_>,
    asked: &[TerminalId],
    vocabulary: &Vocabulary,
) -> Result<Vec<Said<TypedDecision>>, Fault> {
    let mut lines = entries(text, &vocabulary.lookaheads);
    let headings = [&["action", "azione", "decision", "terminal"], nouns::CONFLICTS].concat();
    lines.retain(|&line| !is_heading(line, &headings) || line.text.contains(['-', '/', '(', ')']));

    let mut tied = tie(&lines, vocabulary, |rest| decision(rest, vocabulary))?;
    if let Some((keyword, piece)) = tied.unused {
        if !tied.said.is_empty() {
            return Err(piece.fault(say!("say which terminal this is about")));
        }
        for &terminal in asked {
            tied.said.push(Said {
                terminal,
                keyword: Some(keyword),
                at: piece.at,
            });
        }
    }
    Ok(tied.said)
}

/// The decision that opens a text, and what follows it.
fn decision<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(TypedDecision, Piece<'a>)> {
    const LONGEST_REDUCTION: usize = 120;
    let typed = |decision, production| TypedDecision {
        decision,
        production,
    };

    // "r1" or "reduce by E → E + E" ends where the longest production does.
    if text.text.starts_with(['r', 'R']) {
        for end in (1..=text.text.len().min(LONGEST_REDUCTION)).rev() {
            if text.text.is_char_boundary(end)
                && !text.text[end..].starts_with(is_name_char)
                && let Some(production) = reduction(text.before(end), vocabulary)
            {
                return Some((typed(Decision::Reduce, Some(production)), text.after(end)));
            }
        }
    }
    // The state of "s4" is in the student's own numbering.
    if let Some(rest) = text.strip_any(&["shift ", "s"])
        && let (number, rest) = rest.take_while(|sign| sign.is_ascii_digit())
        && !number.is_empty()
        && vocabulary.symbol(number.text).is_none()
    {
        return Some((typed(Decision::Shift, None), rest));
    }
    let (decision, rest) = spelt_as(text, &DECISIONS)?;
    Some((typed(decision, None), rest))
}

enum Token<T> {
    Terminal(TerminalId),
    Keyword(T),
    /// A plain word or a sign that changes nothing.
    Filler,
    /// The end of a statement.
    Stop,
}

struct Tied<'a, T> {
    said: Vec<Said<T>>,
    /// A keyword that no terminal goes with.
    unused: Option<(T, Piece<'a>)>,
}

/// A keyword is about the terminals before it that have none yet. If there are none, it is about those after it.
fn tie<'a, T: Copy>(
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
    if let Some(inside) = rest.inside("|", "|").filter(|inside| inside.text.contains('|')) {
        rest = inside.trim();
    }
    while !rest.is_empty() {
        let follows_a_term = matches!(
            tokens.last(),
            Some((Token::Terminal(_) | Token::Keyword(_), _))
        );
        let is_object = matches!(tokens.last(), Some((_, Piece { text: "on" | "On" | "su" | "Su", .. })));
        let (token, after) = match punctuation(rest, follows_a_term, is_object, keyword) {
            Some(found) => found,
            None => word(rest, vocabulary, keyword)?,
        };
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
    let link = text.strip_any(ARROWS).or(text.strip_any(&[":", "=", "|", "-"]));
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
        && keyword.as_ref().is_none_or(|(_, after)| after.at <= rest.at)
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
