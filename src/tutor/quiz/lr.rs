//! The steps of an LR method, as answers: items and actions.

use super::{Nudges, compare_pieces, flaw};
use crate::notation::answers::actions::{self, TypedAction};
use crate::notation::answers::items;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::braced;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, TerminalSet};
use crate::theory::lr::Action;
use crate::theory::lr::item::Item;
use crate::tutor::{Mark, Mistake};
use crate::wording::{phrase, say};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Asked {
    Cores,
    WithLookaheads,
}

const ITEMS: Nudges = Nudges {
    extra: phrase!("An item does not belong."),
    missing: phrase!("An item is missing."),
};

pub(super) fn compare_items(
    answer: Piece<'_>,
    grammar: &Arc<Grammar>,
    wanted: &[(Item, TerminalSet)],
    asked: Asked,
) -> Result<Mark, Fault> {
    let wanted_items: Vec<Item> = wanted.iter().map(|&(item, _)| item).collect();
    let mut given: BTreeMap<Item, TerminalSet> = BTreeMap::new();
    for typed in items::read(answer, &Vocabulary::new(grammar))? {
        // Where the dot is a symbol too, a text may stand for several items.
        let reading = typed
            .readings
            .iter()
            .find(|item| wanted_items.contains(item));
        let Some(&item) = reading.or(typed.readings.first()) else {
            continue;
        };
        let lookaheads = given.entry(item).or_insert_with(|| grammar.no_terminals());
        if let Some(typed) = &typed.lookaheads {
            lookaheads.unite(typed);
        }
    }

    let print = |item: &Item| items::print(grammar, *item, None);
    let given_items: Vec<Item> = given.keys().copied().collect();
    let mut mark = compare_pieces(&given_items, &wanted_items, &ITEMS, print);
    let missing: Vec<&Item> = wanted_items
        .iter()
        .filter(|item| !given.contains_key(item))
        .collect();
    if !missing.is_empty()
        && missing
            .iter()
            .all(|item| grammar.body(item.production).is_empty())
    {
        mark.name(Mistake::EmptyItemForgotten);
    }
    if asked == Asked::Cores {
        return Ok(mark);
    }

    for (item, lookaheads) in wanted {
        if given
            .get(item)
            .is_some_and(|given| !given.iter().eq(lookaheads.iter()))
        {
            mark.flaws.push(flaw(
                say!("Look at the lookaheads of {item}.", item = print(item)),
                say!(
                    "The lookaheads of {item} are {set}.",
                    item = print(item),
                    set = braced(grammar.spell(lookaheads.iter()))
                ),
            ));
        }
    }
    Ok(mark)
}

pub(super) fn compare_actions(
    answer: Piece<'_>,
    grammar: &Arc<Grammar>,
    wanted: &[Action],
) -> Result<Mark, Fault> {
    let is_goto = matches!(wanted, [Action::Goto(_)]);
    let given = actions::read(answer, is_goto, &Vocabulary::new(grammar))?;
    let mut mark = Mark::default();
    let is_wanted = |typed| wanted.iter().any(|&action| is_same_action(typed, action));
    let nudge = if given.iter().all(is_wanted) {
        say!("An action is missing.")
    } else {
        say!("That is not what the items say.")
    };
    if wanted.is_empty() && !given.is_empty() {
        mark.flaws.push(flaw(
            nudge.clone(),
            say!("No item of the state has an action on that symbol."),
        ));
    }
    for &action in wanted {
        if !given.iter().any(|typed| is_same_action(typed, action)) {
            let fault = match action {
                Action::Shift(_) => say!(
                    "An item has the dot before that terminal. Shift, and enter the state that its move leads to."
                ),
                Action::Reduce(_) => say!(
                    "An item is complete, and that terminal may come next. Reduce by its production."
                ),
                Action::Goto(_) => say!(
                    "An item has the dot before that nonterminal. Give the state that its move leads to."
                ),
                Action::Accept => {
                    say!("The item of production 0 is complete, and the word is read to its end.")
                }
            };
            mark.flaws.push(flaw(nudge.clone(), fault));
        }
    }
    if mark.is_right() && !given.iter().all(is_wanted) {
        mark.flaws.push(flaw(
            nudge,
            say!("One of your actions comes from no item of the state."),
        ));
    }
    Ok(mark)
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
