//! "Try it yourself": judging what the student says a lesson's next step will be.

use super::shapes::short;
use crate::lesson::Expected;
use crate::notation::answers::actions::{self, TypedAction, state_name};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{items, short as typed};
use crate::notation::source::tidy;
use crate::notation::{Fault, Piece};
use crate::theory::lr::Action;
use std::collections::BTreeMap;

pub(crate) fn example(expected: &Expected) -> &'static str {
    match expected {
        Expected::Set { .. } => "x, y or {}",
        Expected::Sequence { .. } => "x Y z or eps",
        Expected::Items { lookaheads: true, .. } => "X -> y . Z, w/$; Z -> . y, w",
        Expected::Items { .. } => "X -> y . Z; Z -> . y",
        Expected::Actions { .. } => "s7, r9, acc, 7 or error",
        Expected::Number(_) => "a number",
        Expected::YesNo(_) => "yes or no",
    }
}

/// None if the answer is right, and otherwise what is wrong with it, without giving the step away.
pub(crate) fn judge(expected: &Expected, answer: &str) -> Result<Option<String>, Fault> {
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
        Expected::Sequence { symbols, among } => not(among.split(answer)? == *symbols, "That is not the string."),
        Expected::Items { grammar, items: wanted, lookaheads } => {
            let mut given = BTreeMap::new();
            for own in items::read(answer, &Vocabulary::new(grammar))? {
                let Some(&item) = own.readings.iter().find(|item| wanted.iter().any(|(wanted, _)| wanted == *item))
                else {
                    return Ok(Some(format!("{} does not belong.", own.piece.text)));
                };
                let set = given.entry(item).or_insert_with(|| grammar.no_terminals());
                own.lookaheads.iter().for_each(|own| set.unite(own));
            }
            let fits = |(item, set): &(_, crate::theory::grammar::TerminalSet)| {
                given.get(item).is_some_and(|own| own.iter().eq(set.iter()))
            };
            not(given.len() == wanted.len(), "An item is missing.")
                .or(not(!lookaheads || wanted.iter().all(fits), "The items are right, but not all their lookaheads."))
        }
        Expected::Actions { grammar, actions: wanted } => {
            let given = actions::read(answer, matches!(wanted[..], [Action::Goto(_)]), &Vocabulary::new(grammar))?;
            let same = |typed: &TypedAction, action: &Action| match (typed, *action) {
                (TypedAction::Shift(name), Action::Shift(state)) => {
                    name.as_ref().is_none_or(|name| *name == state.to_string())
                }
                (TypedAction::Goto(name), Action::Goto(state)) => *name == state.to_string(),
                (&TypedAction::Reduce(own), action) => action == Action::Reduce(own),
                (typed, action) => *typed == TypedAction::Accept && action == Action::Accept,
            };
            not(
                given.iter().all(|typed| wanted.iter().any(|action| same(typed, action))),
                "That is not what the items say.",
            )
            .or(not(wanted.iter().all(|action| given.iter().any(|typed| same(typed, action))), "An action is missing."))
        }
        Expected::Number(number) => not(
            state_name(answer.text) == number.to_string() || typed::number(answer)? == *number,
            "That is not the number.",
        ),
        Expected::YesNo(truth) => not(typed::yes_or_no(answer)? == *truth, "No, it is the other way."),
    })
}
