//! Ambiguous grammars of operators, with random declarations of precedence.

use super::{Aim, Dice, Drawn};
use crate::notation;

const BINARY: [&str; 8] = ["+", "-", "*", "/", "^", "<", "=", "&"];
const PREFIX: [&str; 2] = ["!", "~"];
const OPERANDS: [&str; 3] = ["n", "id", "num"];

/// Such a grammar, with the method and the path to a state that has read a whole operation.
pub(in crate::tutor) fn operator_grammar_and_state(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let mut binary = BINARY.to_vec();
    dice.shuffle(&mut binary);
    binary.truncate(2 + aim.level);
    let mut bodies = Vec::new();
    for &operator in &binary {
        bodies.push(vec!["E", operator, "E"]);
    }

    // The order of the declarations has nothing to do with that of the productions.
    dice.shuffle(&mut binary);
    let mut declarations = declare(&binary, aim, dice);
    if aim.level > 1 && dice.percent(40) {
        let prefix = dice.pick(&PREFIX)?;
        let level = dice.below(declarations.len() + 1);
        declarations.insert(level, format!("%right {prefix}"));
        bodies.push(vec![prefix, "E"]);
    }
    let path: Vec<String> = dice.pick(&bodies)?.into_iter().map(String::from).collect();

    if dice.percent(50) {
        bodies.push(vec!["(", "E", ")"]);
    }
    bodies.push(vec![dice.pick(&OPERANDS)?]);
    let alternatives: Vec<String> = bodies.iter().map(|body| body.join(" ")).collect();
    let text = format!(
        "{}\nE -> {}",
        declarations.join("\n"),
        alternatives.join(" | ")
    );
    let drawn = Drawn::new(notation::read(&text).ok()?.document);
    Some(drawn.with_method(aim.lr_method).with_path(&path))
}

/// Lines of one or two operators, from the loosest to the tightest.
fn declare(operators: &[&str], aim: &Aim, dice: &mut Dice) -> Vec<String> {
    let mut declarations = Vec::new();
    let mut rest = operators;
    while !rest.is_empty() {
        let count = if dice.percent(35) { 2 } else { 1 };
        let (level, later) = rest.split_at(count.min(rest.len()));
        let directive = if aim.level > 1 && dice.percent(20) {
            "%nonassoc"
        } else if dice.percent(40) {
            "%right"
        } else {
            "%left"
        };
        declarations.push(format!("{directive} {}", level.join(" ")));
        rest = later;
    }
    declarations
}
