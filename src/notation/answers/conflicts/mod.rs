//! What is said about the terminals of one LR state: which conflict each has, or how precedence settles it.

mod statements;

use super::actions::reduction;
use super::paper::{entries, is_heading, nouns, spelt_as};
use super::productions::Vocabulary;
use super::value;
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::lr::table::{ConflictKind, Decision};
use crate::wording::say;
use statements::tie;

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
    "conflict",
    "conflicts",
    "conflitto",
    "conflitti",
    "state",
    "stato",
    "terminal",
    "terminals",
    "terminale",
    "terminali",
    "lookahead",
    "lookaheads",
    "under",
    "column",
    "colonna",
    "type",
    "tipo",
    "action",
    "azione",
    "decision",
    "choose",
    "input",
    "all",
    "always",
    "sempre",
    "tutti",
    "parser",
    "favour",
    "favor",
    "resolved",
    "wins",
];

/// None denies the conflict, as in "but not on b".
const KINDS: [(Option<ConflictKind>, &[&str]); 4] = [
    (
        Some(ConflictKind::ShiftReduce),
        &[
            "shiftreduce",
            "reduceshift",
            "sr",
            "rs",
            "spostariduci",
            "riducisposta",
            "spostamentoriduzione",
            "impilariduci",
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
        &[
            "shift",
            "shifts",
            "s",
            "t",
            "sposta",
            "spostamento",
            "impila",
        ],
    ),
    (
        Decision::Reduce,
        &[
            "reduce",
            "reduces",
            "reduction",
            "r",
            "riduci",
            "riduce",
            "riduzione",
        ],
    ),
    (
        Decision::Error,
        &["error", "err", "errore", "syntaxerror", "neither"],
    ),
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
    let headings = [
        &["action", "azione", "decision", "terminal"],
        nouns::CONFLICTS,
    ]
    .concat();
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
