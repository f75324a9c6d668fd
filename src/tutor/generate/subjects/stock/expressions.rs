//! Expressions: in layers of precedence, in one ambiguous rule, in Polish notation, or with assignment.

use super::lists;
use super::sketch::{Name, Sketch};

/// From the loosest to the tightest.
const OPERATORS: [[Name; 2]; 4] = [["==", "<"], ["+", "-"], ["*", "div"], ["^", "@"]];
const LAYERS: [Name; 4] = ["E", "T", "F", "P"];

pub(super) fn compose(sketch: &mut Sketch<'_>) -> Option<()> {
    if sketch.room() >= 3 && sketch.dice.percent(15) {
        return assignment(sketch);
    }
    let whole = sketch.nonterminal(&LAYERS)?;
    define(sketch, whole);
    Some(())
}

/// An expression within another family: a nonterminal so many times in a hundred, or else the terminal.
pub(super) fn or_terminal(sketch: &mut Sketch<'_>, percent: usize, terminal: Name) -> Name {
    let Some(whole) = sketch.perhaps_nonterminal(percent, &["E"]) else {
        return terminal;
    };
    if sketch.dice.percent(35) {
        sketch.add(whole, "id");
        sketch.add(whole, "num");
    } else {
        let operator = sketch.dice.one_of(["+", "-", "*", "<"]);
        lists::separated(sketch, whole, terminal, &[operator]);
    }
    whole
}

fn define(sketch: &mut Sketch<'_>, whole: Name) {
    if sketch.room() > 0 && sketch.dice.percent(65) {
        layered(sketch, whole);
    } else {
        flat(sketch, whole);
    }
}

/// Each layer is a list of the next, with its operators as the separators.
fn layered(sketch: &mut Sketch<'_>, whole: Name) {
    let layers = sketch.dice.between(1, sketch.room().min(2));
    let loosest = sketch.dice.one_of([0, 1, 1, 1, 2]);
    let mut layer = whole;
    for operators in &OPERATORS[loosest..loosest + layers] {
        let Some(tighter) = sketch.nonterminal(&LAYERS) else {
            break;
        };
        let separators =
            sketch
                .dice
                .one_of([&operators[..1], &operators[..1], &operators[1..], operators]);
        lists::separated(sketch, layer, tighter, separators);
        layer = tighter;
    }
    operands(sketch, layer, whole);
}

/// All operators are in one rule, or under a nonterminal of their own.
fn flat(sketch: &mut Sketch<'_>, whole: Name) {
    let mut operators = vec!["+", "*", "-", "div", "<"];
    sketch.dice.shuffle(&mut operators);
    operators.truncate(sketch.dice.between(1, 2));
    if operators.len() > 1
        && let Some(any_operator) = sketch.perhaps_nonterminal(60, &["O"])
    {
        for operator in operators {
            sketch.add(any_operator, operator);
        }
        operators = vec![any_operator];
    }

    let notation = sketch.dice.below(7);
    for operator in operators {
        let body = match notation {
            0 => format!("{operator} {whole} {whole}"),
            1 => format!("{whole} {whole} {operator}"),
            2 => format!("( {whole} {operator} {whole} )"),
            3 => format!("( {operator} {whole} {whole} )"),
            _ => format!("{whole} {operator} {whole}"),
        };
        sketch.add(whole, body);
    }
    operands(sketch, whole, whole);
}

/// Gives the tightest layer an atom, and a few forms that are built on it.
fn operands(sketch: &mut Sketch<'_>, operand: Name, whole: Name) {
    if sketch.dice.percent(45) {
        sketch.add(operand, format!("( {whole} )"));
    }
    let atom = sketch.dice.one_of(["id", "num"]);
    match sketch.dice.below(8) {
        0 => {
            let prefix = sketch.dice.one_of(["-", "!", "*"]);
            sketch.add(operand, format!("{prefix} {operand}"));
        }
        1 => {
            let postfix = sketch.dice.one_of(["!", "++"]);
            sketch.add(operand, format!("{operand} {postfix}"));
        }
        2 => {
            let arguments = lists::arguments(sketch, whole);
            sketch.add_with_optional_end(operand, "id", &format!("( {arguments} )"));
            return;
        }
        3 => {
            if let Some(variable) = sketch.nonterminal(&["V"]) {
                let indexed = sketch.dice.one_of([variable, operand]);
                sketch.add(operand, variable);
                sketch.add(operand, "num");
                sketch.add(variable, format!("{indexed} [ {whole} ]"));
                sketch.add(variable, "id");
            } else {
                sketch.add_with_optional_end(operand, "id", &format!("[ {whole} ]"));
            }
            return;
        }
        4 => {
            if let Some(sign) = sketch.optional(&["N"], "-") {
                sketch.add(operand, format!("{sign} {atom}"));
                return;
            }
        }
        5 => {
            sketch.add(operand, "id");
            sketch.add(operand, "num");
            return;
        }
        _ => {}
    }
    sketch.add(operand, atom);
}

/// A place may stand on either side of the sign, and a value only on its right.
fn assignment(sketch: &mut Sketch<'_>) -> Option<()> {
    let whole = sketch.nonterminal(&["S"])?;
    let place = sketch.nonterminal(&["V"])?;
    let value = sketch.nonterminal(&["E"])?;
    let assigned = sketch.dice.one_of([value, value, whole]);
    sketch.add(whole, format!("{place} = {assigned}"));
    sketch.add(whole, value);

    let reference = match sketch.dice.below(4) {
        0 => format!("{place} [ {value} ]"),
        1 => format!("{value} ^"),
        _ => format!("{} {value}", sketch.dice.one_of(["*", "@"])),
    };
    sketch.add(place, reference);
    sketch.add(place, "id");

    sketch.add(value, place);
    match sketch.dice.below(4) {
        0 => sketch.add(value, "num"),
        1 => sketch.add(value, format!("( {whole} )")),
        2 => sketch.add(value, format!("{value} + num")),
        _ => {}
    }
    Some(())
}
