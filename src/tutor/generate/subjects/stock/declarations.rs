//! Declarations of variables and of functions, with the type before the names or after them.

use super::lists;
use super::sketch::{Name, Sketch};

pub(super) fn compose(sketch: &mut Sketch<'_>) -> Option<()> {
    let program = sketch.perhaps_nonterminal(30, &["P"]);
    let declaration = sketch.nonterminal(&["D"])?;
    let body = match sketch.dice.below(5) {
        0 | 1 => type_first(sketch),
        2 | 3 => names_first(sketch),
        _ => function(sketch),
    };
    if let Some(program) = program {
        lists::punctuated(sketch, program, declaration, ";");
        sketch.add(declaration, body);
    } else {
        let end = sketch.dice.one_of([";", ""]);
        sketch.add(declaration, format!("{body} {end}"));
    }
    Some(())
}

fn type_first(sketch: &mut Sketch<'_>) -> String {
    let modifiers = modifiers(sketch);
    let type_name = type_name(sketch);
    let names = names(sketch);
    format!("{modifiers} {type_name} {names}")
}

fn names_first(sketch: &mut Sketch<'_>) -> String {
    let keyword = sketch.dice.one_of(["var", "let", ""]);
    let names = names(sketch);
    let type_name = type_name(sketch);
    let value = sketch.optional(&["O", "X"], "= num").unwrap_or_default();
    format!("{keyword} {names} : {type_name} {value}")
}

fn function(sketch: &mut Sketch<'_>) -> String {
    let type_name = type_name(sketch);
    let parameter = sketch.dice.one_of(["id", type_name]);
    let parameters = lists::arguments(sketch, parameter);
    if sketch.dice.percent(50) {
        return format!("{type_name} id ( {parameters} )");
    }
    let result = format!(": {type_name}");
    let result = sketch.optional(&["O", "X"], &result).unwrap_or(&result);
    format!("fun id ( {parameters} ) {result}")
}

/// Nothing, or a nullable symbol. It may be nullable only because both of its own parts are.
fn modifiers(sketch: &mut Sketch<'_>) -> Name {
    if sketch.room() < 2 || !sketch.wants_empty() {
        return "";
    }
    let Some(modifiers) = sketch.perhaps_nonterminal(70, &["M"]) else {
        return "";
    };
    if sketch.room() >= 3
        && let Some(storage) = sketch.optional(&["K"], "static")
    {
        let constancy = sketch.optional(&["C"], "const").unwrap_or_default();
        sketch.add(modifiers, format!("{storage} {constancy}"));
        return modifiers;
    }
    let keyword = sketch.dice.one_of(["const", "static"]);
    let more = sketch.dice.one_of([modifiers, ""]);
    sketch.add(modifiers, format!("{keyword} {more}"));
    sketch.add(modifiers, "");
    modifiers
}

fn type_name(sketch: &mut Sketch<'_>) -> Name {
    let Some(head) = sketch.perhaps_nonterminal(70, &["T"]) else {
        return sketch.dice.one_of(["int", "type"]);
    };
    if let Some(dimensions) = sketch.perhaps_nonterminal(15, &["B"]) {
        sketch.add(head, format!("int {dimensions}"));
        let dimension = sketch.dice.one_of(["[ num ]", "[ ]", "*"]);
        lists::repeated(sketch, dimensions, dimension);
        return head;
    }
    sketch.add(head, "int");
    let other = match sketch.dice.below(8) {
        0 => format!("{head} *"),
        1 => format!("{head} [ ]"),
        2 => format!("array {head}"),
        3 => format!("{head} * {head}"),
        4 => format!("( {} )", lists::arguments(sketch, head)),
        _ => sketch.dice.one_of(["real", "bool", "char"]).to_owned(),
    };
    sketch.add(head, other);
    head
}

/// What is declared: one name or a list, each perhaps with stars, bounds or a value.
fn names(sketch: &mut Sketch<'_>) -> Name {
    let list = sketch.perhaps_nonterminal(80, &["L", "N"]);
    let mut name = "id";
    if let Some(declarator) = sketch.perhaps_nonterminal(45, &["V"]) {
        name = declarator;
        if sketch.dice.percent(40) {
            let end = sketch.dice.one_of(["= num", "[ num ]"]);
            sketch.add_with_optional_end(declarator, "id", end);
        } else {
            let mut forms = vec![format!("* {declarator}"), format!("{declarator} [ ]")];
            sketch.dice.shuffle(&mut forms);
            forms.truncate(sketch.dice.between(1, 2));
            for form in forms {
                sketch.add(declarator, form);
            }
            sketch.add(declarator, "id");
        }
    }
    let Some(list) = list else {
        return name;
    };
    lists::separated(sketch, list, name, &[","]);
    list
}
