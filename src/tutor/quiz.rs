//! "Try it yourself": judging what the student says a lesson's next step will be.

use crate::lesson::Expected;
use crate::notation::answers::actions::{self, TypedAction, state_name};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{equations, items, productions, short as typed};
use crate::notation::automaton;
use crate::notation::signs::shown;
use crate::notation::source::tidy;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, TerminalSet};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::Action;
use crate::theory::lr::item::Item;
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::tutor::shapes::language::too_large;
use crate::wording::say;
use crate::wording::{Line, Phrase, phrase};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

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
        Ok(Some(objection)) => Judgement::Wrong(objection),
        Err(fault) => Judgement::Unreadable(fault),
    })
}

/// What is wrong with the answer, if anything is.
fn objection(expected: &Expected, answer: &str, limits: &Limits) -> Result<Option<Line>, Fault> {
    let answer = tidy(answer);
    let answer = Piece::whole(&answer).trim();
    Ok(match expected {
        Expected::Set { members, among } => match mismatch(&among.set(answer)?, members) {
            Some(Mismatch::Extra(member)) => {
                Some(say!("{member} does not belong.", member = shown(member)))
            }
            Some(Mismatch::Missing) => Some(say!("Something is missing.")),
            None => None,
        },
        Expected::Sequence { symbols, among } => {
            let given = among
                .split(answer)
                .or_else(|fault| among.tuple(answer).ok_or(fault))?;
            (given != *symbols).then(|| say!("That is not the string."))
        }
        Expected::Items {
            grammar,
            items,
            lookaheads,
        } => match read_items(answer, grammar, items)? {
            GivenItems::Extra(item) => Some(say!("{item} does not belong.", item)),
            GivenItems::Known(given) if given.len() != items.len() => {
                Some(say!("An item is missing."))
            }
            GivenItems::Known(given) => {
                let fit = items.iter().all(|(item, wanted)| {
                    given
                        .get(item)
                        .is_some_and(|set| set.iter().eq(wanted.iter()))
                });
                (*lookaheads && !fit)
                    .then(|| say!("The items are right, but not all their lookaheads."))
            }
        },
        Expected::Actions { grammar, actions } => objection_to_actions(answer, grammar, actions)?,
        Expected::Productions { productions, among } => {
            match mismatch(&productions::spelt(answer, among)?, productions) {
                Some(Mismatch::Extra(_)) => Some(say!("A production does not belong.")),
                Some(Mismatch::Missing) => Some(say!("A production is missing.")),
                None => None,
            }
        }
        Expected::Moves(moves) => match mismatch(&automaton::moves(answer)?, moves) {
            Some(Mismatch::Extra(_)) => Some(say!("A move does not belong.")),
            Some(Mismatch::Missing) => Some(say!("A move is missing.")),
            None => None,
        },
        Expected::Groups { groups, among } => {
            match mismatch(&as_sets(&typed::groups(answer, among)?), &as_sets(groups)) {
                Some(Mismatch::Extra(_)) => Some(say!("A block does not belong.")),
                Some(Mismatch::Missing) => Some(say!("A block is missing.")),
                None => None,
            }
        }
        Expected::Equation {
            automaton,
            right_side,
        } => {
            let is_right = denotes_the_same(answer, right_side, automaton, limits)?;
            (!is_right).then(|| say!("That is not equal to what this step gives."))
        }
        Expected::Named(name, _) if answer.text == name => None,
        Expected::Named(_, inner) => objection(inner, answer.text, limits)?,
        Expected::Number(number) => {
            let is_right =
                state_name(answer.text) == number.to_string() || typed::number(answer)? == *number;
            (!is_right).then(|| say!("That is not the number."))
        }
        Expected::YesNo(truth) => {
            let is_right = typed::yes_or_no(answer)? == *truth;
            (!is_right).then(|| say!("No, it is the other way round."))
        }
    })
}

enum Mismatch<'a, T> {
    Extra(&'a T),
    Missing,
}

fn mismatch<'a, T: PartialEq>(given: &'a [T], wanted: &[T]) -> Option<Mismatch<'a, T>> {
    if let Some(extra) = given.iter().find(|member| !wanted.contains(member)) {
        return Some(Mismatch::Extra(extra));
    }
    if wanted.iter().any(|member| !given.contains(member)) {
        return Some(Mismatch::Missing);
    }
    None
}

fn as_sets(groups: &[Vec<String>]) -> Vec<BTreeSet<String>> {
    groups
        .iter()
        .map(|group| group.iter().cloned().collect())
        .collect()
}

enum GivenItems {
    /// As it was typed.
    Extra(String),
    /// All are wanted. Each has the lookaheads that it was given.
    Known(BTreeMap<Item, TerminalSet>),
}

fn read_items(
    answer: Piece<'_>,
    grammar: &Arc<Grammar>,
    wanted: &[(Item, TerminalSet)],
) -> Result<GivenItems, Fault> {
    let mut given = BTreeMap::new();
    for typed in items::read(answer, &Vocabulary::new(grammar))? {
        let is_wanted = |reading: &&Item| wanted.iter().any(|(item, _)| item == *reading);
        let Some(&item) = typed.readings.iter().find(is_wanted) else {
            return Ok(GivenItems::Extra(typed.piece.text.to_owned()));
        };
        let set = given.entry(item).or_insert_with(|| grammar.no_terminals());
        if let Some(lookaheads) = &typed.lookaheads {
            set.unite(lookaheads);
        }
    }
    Ok(GivenItems::Known(given))
}

fn objection_to_actions(
    answer: Piece<'_>,
    grammar: &Arc<Grammar>,
    wanted: &[Action],
) -> Result<Option<Line>, Fault> {
    let is_goto = matches!(wanted, [Action::Goto(_)]);
    let given = actions::read(answer, is_goto, &Vocabulary::new(grammar))?;
    let is_wanted = |typed| wanted.iter().any(|&action| is_same_action(typed, action));
    if !given.iter().all(is_wanted) {
        return Ok(Some(say!("That is not what the items say.")));
    }
    let is_given = |&action| given.iter().any(|typed| is_same_action(typed, action));
    if !wanted.iter().all(is_given) {
        return Ok(Some(say!("An action is missing.")));
    }
    Ok(None)
}

fn is_same_action(typed: &TypedAction, action: Action) -> bool {
    match (typed, action) {
        (TypedAction::Shift(None), Action::Shift(_)) | (TypedAction::Accept, Action::Accept) => {
            true
        }
        (TypedAction::Shift(Some(name)), Action::Shift(state))
        | (TypedAction::Goto(name), Action::Goto(state)) => *name == state.to_string(),
        (TypedAction::Reduce(typed), Action::Reduce(production)) => *typed == production,
        _ => false,
    }
}

/// Whether two right sides of an equation are equal, with each variable taken as a symbol.
fn denotes_the_same(
    answer: Piece<'_>,
    wanted: &str,
    automaton: &FiniteAutomaton,
    limits: &Limits,
) -> Result<bool, Fault> {
    const MOST_STATES: usize = 20_000;
    // The left side may be typed too.
    let given = match answer.split_once(&[" = "]) {
        Some((name, rest)) if name.words().count() == 1 && automaton.input("=").is_none() => rest,
        _ => answer,
    };
    let words_of = |side| {
        let expression = equations::right_side(side, automaton)?;
        automaton_of(&expression, limits).map_err(too_large)
    };
    let given = words_of(given)?;
    let wanted = words_of(Piece::whole(wanted))?;
    Ok(difference(&given, &wanted, &limits.capped(MOST_STATES)) == Ok(None))
}
