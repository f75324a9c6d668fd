//! Grammars of a given Chomsky type. The higher the level, the more one looks like a grammar of another type.

use super::grammars::if_clean;
use super::{Proportions, TERMINALS};
use crate::notation::{self, Document};
use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::regular::linear;
use crate::tutor::generate::{Aim, Dice, Drawn};
use std::sync::Arc;

pub(in crate::tutor) fn grammar_of_type(
    aim: &Aim,
    dice: &mut Dice,
    number: usize,
) -> Option<Drawn> {
    let grammar = match (number, aim.level) {
        (3, 1) => linear_grammar(aim, dice, &[Place::Last])?,
        (3, 2) => linear_grammar(aim, dice, &[Place::First])?,
        (3, _) => {
            let place = dice.one_of([Place::FirstOfThree, Place::LastOfThree]);
            linear_grammar(aim, dice, &[place])?
        }
        (2, 1) => if_branching(Proportions::without_epsilon(1).clean_grammar(aim, dice)?)?,
        (2, 2) => linear_grammar(aim, dice, &[Place::Last, Place::Middle])?,
        (2, _) => linear_grammar(aim, dice, &[Place::Last, Place::First])?,
        _ => return with_longer_left_sides(aim, dice, number == 0),
    };
    // Where there were two places to choose from, chance may have taken one throughout.
    let is_regular = linear::side(&grammar).is_some();
    (is_regular == (number == 3)).then(|| Drawn::grammar(&grammar))
}

/// Where the only nonterminal of a body stands.
#[derive(Clone, Copy)]
enum Place {
    First,
    Last,
    FirstOfThree,
    LastOfThree,
    Middle,
}

fn linear_grammar(aim: &Aim, dice: &mut Dice, places: &[Place]) -> Option<Arc<Grammar>> {
    let mut draft = Draft::default();
    let all_heads = ["S", "A", "B"].map(|name| draft.nonterminal(name));
    let heads = &all_heads[..(aim.level + 1).min(all_heads.len())];
    let terminals = TERMINALS.map(|name| Symbol::from(draft.terminal(name)));
    let terminals = &terminals[..3];
    for &head in heads {
        for _ in 0..dice.between(1, 2) {
            let next = Symbol::from(dice.pick(heads)?);
            let terminal = dice.pick(terminals)?;
            let another = dice.pick(terminals)?;
            let body = match dice.pick(places)? {
                Place::First => vec![next, terminal],
                Place::Last => vec![terminal, next],
                Place::FirstOfThree => vec![next, terminal, another],
                Place::LastOfThree => vec![terminal, another, next],
                Place::Middle => vec![terminal, next, another],
            };
            draft.add(head, body);
        }
        if dice.percent(60) {
            draft.add(head, vec![dice.pick(terminals)?]);
        }
    }
    if_clean(draft.finish(heads[0]))
}

/// Some body has two nonterminals.
fn if_branching(grammar: Arc<Grammar>) -> Option<Arc<Grammar>> {
    let branches = grammar.productions().any(|(_, production)| {
        let body = production.body.iter();
        body.filter_map(|symbol| symbol.nonterminal()).count() > 1
    });
    branches.then_some(grammar)
}

/// Level 1 adds a production that rewrites a nonterminal in a context, level 2 one that keeps no context, and level 3
/// both. If any shrinks, just one does.
fn with_longer_left_sides(aim: &Aim, dice: &mut Dice, shrinks: bool) -> Option<Drawn> {
    let grammar =
        if_branching(Proportions::without_epsilon(aim.level).clean_abstract_grammar(dice)?)?;
    // The left sides stand in some body, so that the new productions can be applied.
    let mut neighbours = Vec::new();
    for (_, production) in grammar.productions() {
        for pair in production.body.windows(2) {
            if pair[0] != pair[1] && pair[1].nonterminal().is_some() {
                neighbours.push((grammar.name(pair[0]), grammar.name(pair[1])));
            }
        }
    }
    let terminal = dice.pick(&grammar.spell(grammar.terminals()))?;
    let context_shrinks = shrinks && (aim.level == 1 || (aim.level == 3 && dice.percent(50)));

    let mut text = Document::Grammar(grammar.clone()).print();
    if aim.level != 2 {
        let (context, rewritten) = dice.pick(&neighbours)?;
        let body = if context_shrinks { "" } else { &terminal };
        text += &format!("{context} {rewritten} → {context} {body}\n");
    }
    if aim.level != 1 {
        let (first, second) = dice.pick(&neighbours)?;
        let last = if shrinks && !context_shrinks {
            ""
        } else {
            first
        };
        text += &format!("{first} {second} → {second} {last}\n");
    }
    Some(Drawn::new(notation::read(&text).ok()?.document))
}
