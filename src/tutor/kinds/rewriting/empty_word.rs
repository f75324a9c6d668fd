//! Whether a rewriting keeps the empty word. Some books ask only for the language less ε.

use crate::lesson::Refusal;
use crate::theory::grammar::rewrite::EmptyWord;
use crate::tutor::Setting;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::kinds::Parameter;

const DROP: &str = "drop";

pub(super) fn asked(setting: &Setting<'_>) -> Result<EmptyWord, Refusal> {
    let options = [("keep", EmptyWord::Keep), (DROP, EmptyWord::Drop)];
    setting.question.option(Parameter::EmptyWord, &options)
}

/// Above level 1, one question in three drops the empty word, unless a mistake is being practised.
pub(super) fn draw(
    aim: &Aim,
    dice: &mut Dice,
    draw_grammar: fn(&Aim, &mut Dice) -> Option<Drawn>,
) -> Option<Drawn> {
    let drawn = draw_grammar(aim, dice)?;
    if aim.level > 1 && aim.mistake.is_none() && aim.variant(&[false, false, true]) {
        return Some(drawn.with(Parameter::EmptyWord, DROP));
    }
    Some(drawn)
}
