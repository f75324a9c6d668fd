//! Statements: conditionals, loops and blocks around a simple statement.

use super::sketch::{Name, Sketch};
use super::{expressions, lists};

type AddCompound = fn(&mut Sketch<'_>, Name);

pub(super) fn compose(sketch: &mut Sketch<'_>) -> Option<()> {
    let program = sketch.perhaps_nonterminal(30, &["P"]);
    let statement = sketch.nonterminal(&["S"])?;
    if let Some(program) = program {
        add_program(sketch, program, statement)?;
    }

    let mut compounds: [AddCompound; 3] = [add_conditional, add_loop, add_block];
    sketch.dice.shuffle(&mut compounds);
    let count = sketch.dice.one_of([1, 1, 2]);
    for add_compound in &compounds[..count] {
        add_compound(sketch, statement);
    }
    add_simple(sketch, statement);
    Some(())
}

/// A sequence of statements, perhaps after one of declarations.
fn add_program(sketch: &mut Sketch<'_>, program: Name, statement: Name) -> Option<()> {
    if sketch.room() < 2 || sketch.dice.percent(40) {
        lists::punctuated(sketch, program, statement, ";");
        return Some(());
    }
    let declarations = sketch.nonterminal(&["D"])?;
    let statements = sketch.nonterminal(&["B"])?;
    sketch.add(program, format!("{declarations} {statements}"));
    let declaration = sketch.dice.one_of(["var id", "int id ;", "decl"]);
    lists::repeated(sketch, declarations, declaration);
    lists::repeated(sketch, statements, statement);
    Some(())
}

fn add_conditional(sketch: &mut Sketch<'_>, statement: Name) {
    let condition = expressions::or_terminal(sketch, 25, "id");
    let opening = match sketch.dice.below(3) {
        0 => format!("if {condition} {statement}"),
        _ => format!("if {condition} then {statement}"),
    };
    let otherwise = format!("else {statement}");
    match sketch.dice.below(4) {
        // The else dangles.
        0 | 1 => sketch.add_with_optional_end(statement, &opening, &otherwise),
        2 => sketch.add(statement, format!("{opening} {otherwise}")),
        // A closing word tells which if has the else.
        _ => {
            if let Some(optional) = sketch.optional(&["O", "X"], &otherwise) {
                sketch.add(statement, format!("{opening} {optional} fi"));
            } else {
                sketch.add(statement, format!("{opening} fi"));
                sketch.add(statement, format!("{opening} {otherwise} fi"));
            }
        }
    }
}

fn add_loop(sketch: &mut Sketch<'_>, statement: Name) {
    let condition = expressions::or_terminal(sketch, 25, "id");
    let body = match sketch.dice.below(4) {
        0 => format!("repeat {} until {condition}", sequence(sketch, statement)),
        1 => format!("do {statement} while {condition}"),
        2 => format!("loop {} end", sequence(sketch, statement)),
        _ => format!("while {condition} do {statement}"),
    };
    sketch.add(statement, body);
}

fn add_block(sketch: &mut Sketch<'_>, statement: Name) {
    if sketch.dice.percent(15) {
        sketch.add(statement, format!("{statement} ; {statement}"));
        return;
    }
    let mut declarations = "";
    if sketch.room() >= 2
        && let Some(list) = sketch.perhaps_nonterminal(35, &["D"])
    {
        let declaration = sketch.dice.one_of(["var id", "decl"]);
        lists::repeated(sketch, list, declaration);
        declarations = list;
    }
    let statements = sequence(sketch, statement);
    sketch.add(statement, format!("begin {declarations} {statements} end"));
}

/// A list of statements, or one where there is no room.
fn sequence(sketch: &mut Sketch<'_>, statement: Name) -> Name {
    let Some(list) = sketch.nonterminal(&["L"]) else {
        return statement;
    };
    if sketch.dice.percent(25) {
        lists::repeated(sketch, list, statement);
    } else {
        lists::punctuated(sketch, list, statement, ";");
    }
    list
}

fn add_simple(sketch: &mut Sketch<'_>, statement: Name) {
    match sketch.dice.below(7) {
        0 | 1 => {
            let value = expressions::or_terminal(sketch, 60, "num");
            sketch.add(statement, format!("id = {value}"));
        }
        2 => {
            let value = expressions::or_terminal(sketch, 60, "id");
            sketch.add(statement, format!("print {value}"));
        }
        3 => sketch.add_with_optional_end(statement, "return", "num"),
        4 => {
            let arguments = lists::arguments(sketch, "num");
            sketch.add(statement, format!("id ( {arguments} )"));
        }
        _ => {
            let keyword = sketch.dice.one_of(["skip", "stmt", "break"]);
            sketch.add(statement, keyword);
            // The empty statement.
            if sketch.dice.percent(30) && sketch.wants_empty() {
                sketch.add(statement, "");
            }
        }
    }
}
