//! "Try it yourself": judging what the student says a lesson's next step will be.

use super::shapes::short;
use crate::lesson::Expected;
use crate::notation::answers::actions::{self, TypedAction, state_name};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{equations, items, productions, short as typed};
use crate::notation::automaton;
use crate::notation::source::tidy;
use crate::notation::{Fault, Piece};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::Action;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::wording::{Line, Phrase, phrase};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) fn example(expected: &Expected) -> Phrase {
    match expected {
        Expected::Set { .. } => phrase!("x, y or {}"),
        Expected::Sequence { .. } => phrase!("x Y z or eps"),
        Expected::Items {
            lookaheads: true, ..
        } => phrase!("X -> y . Z, w/$; Z -> . y, w"),
        Expected::Items { .. } => phrase!("X -> y . Z; Z -> . y"),
        Expected::Actions { .. } => phrase!("s7, r9, acc, 7 or error"),
        Expected::Productions { .. } => phrase!("X -> y Z | eps; Z -> y"),
        Expected::Moves(_) => phrase!("7 -x-> 8; 8 -eps-> 9, or none"),
        Expected::Groups { .. } => phrase!("{p, q} {r}"),
        Expected::Equation { .. } => phrase!("x Lp | y*, where Lp is the variable of state p"),
        Expected::Named(_, inner) => example(inner),
        Expected::Number(_) => phrase!("a number"),
        Expected::YesNo(_) => phrase!("yes or no"),
    }
}

pub(crate) enum Judgement {
    Right,
    /// With what is wrong, which does not give the step away.
    Wrong(Line),
    Unreadable(Fault),
}

/// Fails only if it is cancelled.
pub(crate) fn judge(
    expected: &Expected,
    answer: &str,
    limits: &Limits,
) -> Result<Judgement, Stopped> {
    let found = objection(expected, answer, limits);
    // A comparison that was cut short says nothing of the answer.
    limits.go_on()?;
    Ok(match found {
        Ok(None) => Judgement::Right,
        Ok(Some(objection)) => Judgement::Wrong(objection.into()),
        Err(fault) => Judgement::Unreadable(fault),
    })
}

/// What is wrong with the answer, if anything is.
fn objection(expected: &Expected, answer: &str, limits: &Limits) -> Result<Option<String>, Fault> {
    let answer = tidy(answer);
    let answer = Piece::whole(&answer).trim();
    let not = |is_right: bool, said: &str| (!is_right).then(|| said.to_owned());
    Ok(match expected {
        Expected::Set { members, among } => {
            let given = among.set(answer)?;
            let mark = short::set(&given, members, "", |_, _| String::new());
            mark.flaws.first().map(|flaw| {
                if given.iter().all(|own| members.contains(own)) {
                    "Something is missing.".to_owned()
                } else {
                    flaw.fault.clone()
                }
            })
        }
        Expected::Sequence { symbols, among } => not(
            among
                .split(answer)
                .or_else(|fault| among.tuple(answer).ok_or(fault))?
                == *symbols,
            "That is not the string.",
        ),
        Expected::Items {
            grammar,
            items: wanted,
            lookaheads,
        } => {
            let mut given = BTreeMap::new();
            for own in items::read(answer, &Vocabulary::new(grammar))? {
                let Some(&item) = own
                    .readings
                    .iter()
                    .find(|item| wanted.iter().any(|(wanted, _)| wanted == *item))
                else {
                    return Ok(Some(format!("{} does not belong.", own.piece.text)));
                };
                let set = given.entry(item).or_insert_with(|| grammar.no_terminals());
                own.lookaheads.iter().for_each(|own| set.unite(own));
            }
            let fits = |(item, set): &(_, crate::theory::grammar::TerminalSet)| {
                given.get(item).is_some_and(|own| own.iter().eq(set.iter()))
            };
            not(given.len() == wanted.len(), "An item is missing.").or(not(
                !lookaheads || wanted.iter().all(fits),
                "The items are right, but not all their lookaheads.",
            ))
        }
        Expected::Actions {
            grammar,
            actions: wanted,
        } => {
            let given = actions::read(
                answer,
                matches!(wanted[..], [Action::Goto(_)]),
                &Vocabulary::new(grammar),
            )?;
            let same = |typed: &TypedAction, action: &Action| match (typed, *action) {
                (TypedAction::Shift(name), Action::Shift(state)) => {
                    name.as_ref().is_none_or(|name| *name == state.to_string())
                }
                (TypedAction::Goto(name), Action::Goto(state)) => *name == state.to_string(),
                (&TypedAction::Reduce(own), action) => action == Action::Reduce(own),
                (typed, action) => *typed == TypedAction::Accept && action == Action::Accept,
            };
            not(
                given
                    .iter()
                    .all(|typed| wanted.iter().any(|action| same(typed, action))),
                "That is not what the items say.",
            )
            .or(not(
                wanted
                    .iter()
                    .all(|action| given.iter().any(|typed| same(typed, action))),
                "An action is missing.",
            ))
        }
        Expected::Productions { productions, among } => same_members(
            &productions::spelt(answer, among)?,
            productions,
            "production",
        ),
        Expected::Moves(moves) => same_members(&automaton::moves(answer)?, moves, "move"),
        Expected::Groups { groups, among } => {
            let as_sets = |groups: &[Vec<String>]| {
                groups
                    .iter()
                    .map(|group| group.iter().cloned().collect::<BTreeSet<_>>())
                    .collect::<Vec<_>>()
            };
            same_members(
                &as_sets(&typed::groups(answer, among)?),
                &as_sets(groups),
                "block",
            )
        }
        Expected::Equation {
            automaton,
            right_side,
        } => {
            let side = |text| {
                equations::right_side(text, automaton).and_then(|own| {
                    automaton_of(&own, limits)
                        .map_err(|stopped| Fault::at_start(stopped.to_string()))
                })
            };
            let differs = difference(
                &side(
                    answer
                        .split_once(&[" = "])
                        .filter(|(name, _)| {
                            name.words().count() == 1 && automaton.input("=").is_none()
                        })
                        .map_or(answer, |(_, rest)| rest),
                )?,
                &side(Piece::whole(right_side))?,
                &limits.capped(20_000),
            );
            not(
                differs == Ok(None),
                "That is not equal to what this step gives.",
            )
        }
        Expected::Named(name, _) if answer.text == name => None,
        Expected::Named(_, inner) => objection(inner, answer.text, limits)?,
        Expected::Number(number) => not(
            state_name(answer.text) == number.to_string() || typed::number(answer)? == *number,
            "That is not the number.",
        ),
        Expected::YesNo(truth) => not(
            typed::yes_or_no(answer)? == *truth,
            "No, it is the other way.",
        ),
    })
}

fn same_members<T: PartialEq>(given: &[T], wanted: &[T], noun: &str) -> Option<String> {
    match (
        given.iter().all(|own| wanted.contains(own)),
        wanted.iter().all(|own| given.contains(own)),
    ) {
        (false, _) => Some(format!("A {noun} does not belong.")),
        (_, false) => Some(format!("A {noun} is missing.")),
        _ => None,
    }
}
