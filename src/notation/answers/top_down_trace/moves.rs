//! One move of a top-down parser, as it is written: "S → a S b", "output 2", "match a", "error".

use super::lexicon::BEFORE_PUSHED;
use crate::notation::answers::paper::{Claims, Plain, plain_word, spelt_as};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_dash};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::say;

#[derive(Clone, Debug)]
pub(crate) struct TypedMove {
    pub at: usize,
    pub action: Action,
    /// The row and the column of the table that it cites, as in M[S, a].
    pub cell: Option<(Symbol, Symbol)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// The productions that it can name. There are none if the grammar has no such production.
    Predict(Vec<ProductionId>),
    /// With the terminal, if it names one.
    Match(Option<Symbol>),
    Accept,
    Error,
    /// It says that the parse is over, and not how.
    Stop,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Start,
    Predict,
    Match,
    Accept,
    Error,
    Stop,
}

#[rustfmt::skip]
const VERBS: &[(Verb, &[&str])] = &[
    (Verb::Start, &["start", "init", "initial", "inizio"]),
    (Verb::Predict, &[
        "predict", "prediction", "expand", "output", "apply", "use", "produce", "replace", "derive", "rule",
        "production", "predici", "predizione", "espandi", "espansione", "applica", "usa", "regola", "produzione",
    ]),
    (Verb::Match, &[
        "match", "matched", "matches", "matching", "pop", "read", "scan", "consume", "consumed", "advance", "shift",
        "terminal", "leggi", "leggo", "legge", "lettura", "consuma", "consumo", "avanza", "confronta", "confronto",
    ]),
    (Verb::Accept, &[
        "acc", "accept", "accepts", "accepted", "acceptance", "success", "ok", "accetta", "accetto", "accettata",
        "accettato", "accettazione", "successo",
    ]),
    (Verb::Error, &[
        "err", "error", "syntaxerror", "rej", "reject", "rejects", "rejected", "fail", "fails", "mismatch", "errore",
        "rifiuta", "rifiuto", "rifiutata",
    ]),
    (Verb::Stop, &["stop", "halt", "done", "end", "fine"]),
];

/// What an error may be said to lack.
#[rustfmt::skip]
const LACKED: &[&str] = &[
    "entry", "cell", "rule", "production", "move", "match", "casella", "cella", "regola", "produzione", "mossa",
];

/// None if the cell names no move.
pub(super) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Option<TypedMove>, Fault> {
    if text.is_empty() || is_dash(text.text) {
        return Ok(None);
    }
    let mut verb = None;
    let mut cell = None;
    let mut rest = text;
    // Words that say the same thing may pile up, as in "apply rule 2" and "pop and advance".
    loop {
        if let Some((next, after)) = spelt_as(rest, VERBS)
            && verb.is_none_or(|verb| verb == next)
        {
            verb = Some(next);
            rest = after;
        } else if cell.is_none()
            && let Some((cited_cell, after)) = table_cell(rest, vocabulary)
        {
            cell = Some(cited_cell);
            rest = after.trim().strip_prefix("=").unwrap_or(after);
        } else if verb.is_some()
            && vocabulary.string(rest).is_err()
            && let Some(after) = after_connective(rest)
        {
            rest = after;
        } else {
            break;
        }
        rest = rest.trim();
    }

    let action = match verb {
        Some(Verb::Start) if rest.is_empty() => return Ok(None),
        Some(Verb::Accept) if rest.is_empty() => Action::Accept,
        Some(Verb::Stop) if rest.is_empty() => Action::Stop,
        Some(Verb::Start | Verb::Accept | Verb::Stop) => return Err(no_move(rest)),
        Some(Verb::Error) => {
            Claims::read(rest, |rest| spelt_as(rest, &[((), LACKED)]))?;
            Action::Error
        }
        Some(Verb::Match) => matching(rest, vocabulary)?,
        Some(Verb::Predict) => prediction(rest, vocabulary)?,
        None => match prediction(rest, vocabulary) {
            Ok(action) if action != Action::Predict(Vec::new()) => action,
            outcome if rest.split_once(ARROWS).is_some() => outcome?,
            Ok(_) | Err(_) => return Err(no_move(text)),
        },
    };
    Ok(Some(TypedMove {
        at: text.at,
        action,
        cell,
    }))
}

fn no_move(text: Piece<'_>) -> Fault {
    text.fault(say!(
        "{text} is not a move: write a production, match, accept or error",
        text = cited(text.text)
    ))
}

fn after_connective(text: Piece<'_>) -> Option<Piece<'_>> {
    match plain_word(text) {
        Some((Plain::Filler | Plain::And, after)) => Some(after),
        Some(_) => None,
        None => text.strip_any(&[":", ",", ".", "!", "input"]),
    }
}

/// `M[S, a]`, and what follows it.
fn table_cell<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Option<((Symbol, Symbol), Piece<'a>)> {
    let (row, rest) = text.strip_any(&["M[", "T["])?.split_once(&[","])?;
    let (name, rest) = vocabulary.lookaheads.openings(rest).next()?;
    let cell = (
        vocabulary.symbol(row.text)?,
        vocabulary.grammar.symbol(name)?,
    );
    Some((cell, rest.trim().strip_prefix("]")?))
}

fn prediction(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Action, Fault> {
    if text.is_empty() {
        return Err(text.fault(say!("name the production that is predicted")));
    }
    Ok(Action::Predict(vocabulary.productions_named(text)?))
}

/// What follows "match" or "pop".
fn matching(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Action, Fault> {
    if text.is_empty() {
        return Ok(Action::Match(None));
    }
    if let Some((popped, pushed)) = text.split_once(BEFORE_PUSHED) {
        // A body is pushed from its end, and books list it in either order.
        let grammar = &vocabulary.grammar;
        let head = vocabulary.string(popped)?;
        let pushed = vocabulary.string(pushed)?;
        let mut productions = Vec::new();
        for (id, production) in grammar.productions() {
            let body = grammar.body(id);
            let is_pushed = *body == pushed[..] || body.iter().rev().eq(&pushed);
            if head == [production.head.into()] && is_pushed {
                productions.push(id);
            }
        }
        return Ok(Action::Predict(productions));
    }
    let bare = text.inside("(", ")").unwrap_or(text);
    match vocabulary.string(bare)?[..] {
        [symbol] if symbol == vocabulary.grammar.end().into() => Ok(Action::Accept),
        [symbol] => Ok(Action::Match(Some(symbol))),
        _ => Err(text.fault(say!("one move matches one terminal"))),
    }
}
