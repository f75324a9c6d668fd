//! The ways to repeat something, which every family uses, and the family of lists itself.

use super::sketch::{Name, Sketch};

const RESTS: [Name; 3] = ["R", "Q", "X"];

/// The side on which a list grows.
#[derive(Clone, Copy)]
enum Recursion {
    Left,
    Right,
    /// That makes it ambiguous.
    Both,
}

fn recursion(sketch: &mut Sketch<'_>) -> Recursion {
    if sketch.dice.percent(12) {
        return Recursion::Both;
    }
    sketch.dice.one_of([Recursion::Left, Recursion::Right])
}

/// `list` derives one item or more, with one of the separators between each two.
pub(super) fn separated(sketch: &mut Sketch<'_>, list: Name, item: &str, separators: &[Name]) {
    // The forms for a top-down parser: an item, and then the rest.
    if sketch.wants_empty()
        && let Some(rest) = sketch.perhaps_nonterminal(80, &RESTS)
    {
        sketch.add(list, format!("{item} {rest}"));
        let starts_again = sketch.dice.percent(40);
        for separator in separators {
            if starts_again {
                sketch.add(rest, format!("{separator} {list}"));
            } else {
                sketch.add(rest, format!("{separator} {item} {rest}"));
            }
        }
        sketch.add(rest, "");
        return;
    }

    // The left recursion goes through what stands before the last item.
    if let Some(front) = sketch.perhaps_nonterminal(10, &["H", "G"]) {
        sketch.add(list, format!("{front} {item}"));
        for separator in separators {
            sketch.add(front, format!("{list} {separator}"));
        }
        if sketch.wants_empty() {
            sketch.add(front, "");
        } else {
            sketch.add(list, item);
        }
        return;
    }

    let recursion = recursion(sketch);
    for separator in separators {
        let body = match recursion {
            Recursion::Left => format!("{list} {separator} {item}"),
            Recursion::Right => format!("{item} {separator} {list}"),
            Recursion::Both => format!("{list} {separator} {list}"),
        };
        sketch.add(list, body);
    }
    sketch.add(list, item);
}

/// `list` derives items with nothing between them, and perhaps none at all.
pub(super) fn repeated(sketch: &mut Sketch<'_>, list: Name, item: &str) {
    let (body, may_be_empty) = match recursion(sketch) {
        Recursion::Left => (format!("{list} {item}"), sketch.wants_empty()),
        Recursion::Right => (format!("{item} {list}"), sketch.wants_empty()),
        // With ε, a word would have endlessly many trees.
        Recursion::Both => (format!("{list} {list}"), false),
    };
    sketch.add(list, body);
    sketch.add(list, if may_be_empty { "" } else { item });
}

/// The mark either separates the items or ends each.
pub(super) fn punctuated(sketch: &mut Sketch<'_>, list: Name, item: &str, mark: Name) {
    if sketch.dice.percent(50) {
        separated(sketch, list, item, &[mark]);
    } else {
        repeated(sketch, list, &format!("{item} {mark}"));
    }
}

/// What stands between brackets: a list with commas, which may be optional, or one item where there is no room.
pub(super) fn arguments(sketch: &mut Sketch<'_>, item: Name) -> Name {
    let mut optional = None;
    if sketch.room() >= 2 && sketch.wants_empty() {
        optional = sketch.nonterminal(&["A", "O"]);
    }
    let Some(list) = sketch.nonterminal(&["L", "A", "K"]) else {
        return item;
    };
    separated(sketch, list, item, &[","]);
    let Some(optional) = optional else {
        return list;
    };
    sketch.add(optional, list);
    sketch.add(optional, "");
    optional
}

pub(super) fn compose(sketch: &mut Sketch<'_>) -> Option<()> {
    let whole = sketch.perhaps_nonterminal(35, &["S"]);
    let list = sketch.nonterminal(&["L"])?;

    // A list of rows has two marks, as two levels of precedence have two operators.
    if let Some(row) = sketch.perhaps_nonterminal(25, &["W"]) {
        let item = item(sketch, list);
        punctuated(sketch, list, row, ";");
        separated(sketch, row, item, &[","]);
    } else {
        let item = item(sketch, list);
        match sketch.dice.below(4) {
            0 => repeated(sketch, list, item),
            1 => punctuated(sketch, list, item, ";"),
            _ => separated(sketch, list, item, &[","]),
        }
    }

    if let Some(whole) = whole {
        let heading = sketch.dice.one_of(["id :", "title"]);
        if let Some(heading) = sketch.optional(&["H", "G"], heading) {
            sketch.add(whole, format!("{heading} {list}"));
            return Some(());
        }
        match sketch.dice.below(4) {
            0 => sketch.add(whole, format!("[ {list} ]")),
            1 => sketch.add_with_optional_end(whole, "id", &format!("( {list} )")),
            2 => sketch.add_with_optional_end(whole, &format!("select {list}"), "from id"),
            _ => {
                let keyword = sketch.dice.one_of(["print", "read", "import"]);
                sketch.add(whole, format!("{keyword} {list}"));
            }
        }
    }
    Some(())
}

/// A terminal, or a nonterminal with a few forms, of which one may hold the list again.
fn item(sketch: &mut Sketch<'_>, list: Name) -> Name {
    let atom = sketch.dice.one_of(["id", "num", "str"]);
    let Some(item) = sketch.perhaps_nonterminal(85, &["V"]) else {
        return atom;
    };
    match sketch.dice.below(5) {
        0 => {
            let sign = sketch.dice.one_of(["=", ":"]);
            let value = sketch.dice.one_of(["num", "str", item]);
            sketch.add_with_optional_end(item, "id", &format!("{sign} {value}"));
        }
        1 => {
            if let Some(sign) = sketch.optional(&["N"], "-") {
                sketch.add(item, format!("{sign} num"));
            } else {
                sketch.add(item, "num");
                sketch.add(item, "- num");
            }
        }
        2 => sketch.add_with_optional_end(item, "id", &format!("( {list} )")),
        _ => {
            sketch.add(item, atom);
            let (open, close) = sketch.dice.one_of([("(", ")"), ("[", "]")]);
            sketch.add(item, format!("{open} {list} {close}"));
        }
    }
    if sketch.dice.percent(20) {
        sketch.add(item, "nil");
    }
    item
}
