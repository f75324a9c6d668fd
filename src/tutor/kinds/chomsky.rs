//! The place of a grammar in Chomsky's hierarchy.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::grammar::classify::TypeVerdict;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::paper::{Claims, spelt_as};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Grammar;
use crate::tutor::generate::{always, subjects};
use crate::tutor::mark::{Aspect, ONE_SLIP};
use crate::tutor::shapes::short;
use crate::tutor::task::{Offered, Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};

pub(in crate::tutor) static CHOMSKY_TYPE: Kind = Kind {
    ask: "chomsky-type",
    title: phrase!("The Chomsky type"),
    topics: &[TopicId::Grammars],
    points: 1,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Choice,
    rule: phrase!(
        "Type 3: a nonterminal only at one end of a body, the same end throughout. Type 2: one nonterminal on each left side. Type 1: no production shrinks."
    ),
    set,
    draw: |aim, dice| subjects::grammar_of_type(aim, dice, aim.variant(&[0, 1, 2, 3])),
    is_worth_asking: always,
};

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let verdict = TypeVerdict::of(setting.request.input()?)?;
    let key = verdict.chomsky_type.number();
    let why = verdict.reason;
    let text = TaskText {
        prompt: say!("Of the Chomsky types that the grammar has, which has the highest number?"),
        example: say!("a number from 0 to 3"),
        model: key.to_string(),
    };
    let grammar = setting.request.grammar().ok().cloned();
    let task = Task::new(setting, &methods::CLASSIFY, text, move |answer, _| {
        let claimed = short::unless_blank(answer, type_claimed)?;
        let Some(claimed) = claimed.filter(|claimed| claimed.number == key) else {
            let flaw = Flaw::of_whole(Aspect::Productions, why.clone(), why.clone());
            return Ok(Mark::flawed(flaw, 0.0));
        };
        if let (Some(end), Some(grammar)) = (claimed.end, &grammar)
            && !has_nonterminals_only_at(end, grammar)
        {
            let fault = say!(
                "The type is right, but the nonterminals stand at the other end of the bodies."
            );
            let flaw = Flaw::of_whole(Aspect::Productions, fault, why.clone());
            return Ok(Mark::flawed(flaw.told_at_once(), ONE_SLIP));
        }
        Ok(Mark::right())
    })?;
    Ok(task.offering(vec![
        Offered::meaning("0", say!("unrestricted")),
        Offered::meaning("1", say!("context-sensitive")),
        Offered::meaning("2", say!("context-free")),
        Offered::meaning("3", say!("regular")),
    ]))
}

/// The end of a body at which a regular grammar has its nonterminal.
#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

#[derive(Clone, Copy)]
struct ClaimedType {
    number: usize,
    end: Option<End>,
}

const fn named(number: usize, end: Option<End>) -> Option<ClaimedType> {
    Some(ClaimedType { number, end })
}

/// The last words name no type.
const SPELLINGS: [(Option<ClaimedType>, &[&str]); 7] = [
    (
        named(0, None),
        &["0", "type0", "tipo0", "unrestricted", "generale"],
    ),
    (
        named(1, None),
        &[
            "1",
            "type1",
            "tipo1",
            "contextsensitive",
            "noncontracting",
            "monotone",
            "contestuale",
            "monotona",
            "dipendentedalcontesto",
        ],
    ),
    (
        named(2, None),
        &[
            "2",
            "type2",
            "tipo2",
            "contextfree",
            "acontestuale",
            "libera",
            "liberadalcontesto",
            "liberadacontesto",
            "noncontestuale",
        ],
    ),
    (
        named(3, None),
        &["3", "type3", "tipo3", "regular", "regolare"],
    ),
    (
        named(3, Some(End::Left)),
        &["leftlinear", "linearesinistra", "lineareasinistra"],
    ),
    (
        named(3, Some(End::Right)),
        &["rightlinear", "linearedestra", "lineareadestra"],
    ),
    (None, &["type", "chomsky", "highest", "tipo"]),
];

fn type_claimed(answer: Piece<'_>) -> Result<ClaimedType, Fault> {
    let claims = Claims::read(answer, |rest| spelt_as(rest, &SPELLINGS))?;
    let one_is_expected = || {
        answer
            .trim()
            .fault(say!("one type from 0 to 3 is expected here"))
    };
    let mut claimed: Option<ClaimedType> = None;
    let mut denied = Vec::new();
    for claim in claims.terms {
        match (claim.term, claimed) {
            (None, _) if claim.is_denied => return Err(one_is_expected()),
            (None, _) => {}
            (Some(named), _) if claim.is_denied => denied.push(named.number),
            (Some(named), Some(earlier)) if named.number != earlier.number => {
                return Err(one_is_expected());
            }
            (Some(named), Some(_)) if named.end.is_none() => {}
            (Some(named), _) => claimed = Some(named),
        }
    }
    // A grammar has every type below its highest, so only a higher one can be denied.
    match claimed {
        Some(claimed)
            if claims.verdicts.is_empty()
                && denied.iter().all(|&number| number > claimed.number) =>
        {
            Ok(claimed)
        }
        _ => Err(one_is_expected()),
    }
}

fn has_nonterminals_only_at(end: End, grammar: &Grammar) -> bool {
    grammar.productions().all(|(_, production)| {
        let rest = match (end, &production.body[..]) {
            (End::Left, [_, rest @ ..]) | (End::Right, [rest @ .., _]) => rest,
            (_, empty) => empty,
        };
        rest.iter().all(|symbol| symbol.nonterminal().is_none())
    })
}
