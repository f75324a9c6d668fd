//! Whether a rewriting keeps the empty word. Some books ask only for the language less ε.

use crate::lesson::Refusal;
use crate::theory::grammar::{Draft, Grammar, Symbol, useful};
use crate::tutor::Setting;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::kinds::Parameter;
use crate::tutor::shapes::grammar::without_empty_bodies;

const DROP: &str = "drop";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EmptyWord {
    Keep,
    Drop,
}

impl EmptyWord {
    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let options = [("keep", Self::Keep), (DROP, Self::Drop)];
        setting.question.option(Parameter::EmptyWord, &options)
    }
}

/// One question in three drops the empty word, unless a mistake is being practised.
pub(super) fn draw(
    aim: &Aim,
    dice: &mut Dice,
    draw_grammar: fn(&Aim, &mut Dice) -> Option<Drawn>,
) -> Option<Drawn> {
    let drawn = draw_grammar(aim, dice)?;
    if aim.mistake.is_none() && aim.variant(&[false, false, true]) {
        return Some(drawn.with(Parameter::EmptyWord, DROP));
    }
    Some(drawn)
}

/// `rewritten` needs its ε-production only for the empty word. A start symbol that was added for it goes too.
pub(super) fn dropped_from(rewritten: &Grammar, given: &Grammar) -> Grammar {
    let added = rewritten.start();
    let old_start = rewritten
        .symbol(given.name(given.start()))
        .and_then(Symbol::nonterminal);
    let Some(start) = old_start.filter(|&start| start != added) else {
        return useful::without_undefined(&without_empty_bodies(rewritten).finish(added));
    };

    let mut draft = Draft::with_symbols_of(rewritten);
    for (_, production) in rewritten.productions() {
        if production.head != added {
            draft.add(production.head, production.body.clone());
        }
    }
    draft.finish(start)
}
