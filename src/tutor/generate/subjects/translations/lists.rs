//! Lists of numbers, and declarations of lists of names.

use super::{Script, Side, Translation, brackets};
use crate::tutor::generate::Dice;
use crate::wording::say;

/// The productions of a list L of numbers, which may stand in brackets under S.
struct List {
    side: Side,
    separator: &'static str,
    brackets: Option<[&'static str; 2]>,
}

impl List {
    fn drawn(dice: &mut Dice) -> Self {
        let around = brackets(dice);
        Self {
            side: Side::drawn(dice),
            separator: dice.one_of([",", "':'", "&"]),
            brackets: dice.percent(60).then_some(around),
        }
    }

    fn attribute(&self, name: &str) -> String {
        match self.brackets {
            Some(_) => format!("S.{name}"),
            None => format!("L.{name}"),
        }
    }

    /// `longer` has the rules of the production that adds a number to L1, and `single` those of a list of one.
    fn script(&self, name: &str, longer: &str, single: &str) -> Script {
        let mut script = Script::default();
        if let Some([open, close]) = self.brackets {
            script.add(
                format!("S → {open} L {close}"),
                format!("S.{name} = L.{name}"),
            );
        }
        let [left, right] = self.side.ordered("L1", "num");
        script.add(format!("L → {left} {} {right}", self.separator), longer);
        script.add("L → num", single);
        script
    }
}

pub(super) fn added_up(dice: &mut Dice) -> Translation {
    let list = List::drawn(dice);
    let v = dice.one_of(["v", "total"]);
    let attribute = list.attribute(v);
    let (operator, term, meaning) = match dice.below(3) {
        0 => (
            "+",
            "num.lexval",
            say!(
                "{attribute} is to be the sum of the numbers.",
                attribute = &attribute
            ),
        ),
        1 => (
            "*",
            "num.lexval",
            say!(
                "{attribute} is to be the product of the numbers.",
                attribute = &attribute
            ),
        ),
        _ => (
            "+",
            "num.lexval ^ 2",
            say!(
                "{attribute} is to be the sum of the squares of the numbers.",
                attribute = &attribute
            ),
        ),
    };
    let longer = format!("L.{v} = L1.{v} {operator} {term}");
    let single = format!("L.{v} = {term}");
    list.script(v, &longer, &single)
        .computing(attribute, meaning)
}

pub(super) fn compared(dice: &mut Dice) -> Translation {
    let list = List::drawn(dice);
    let v = dice.one_of(["v", "out"]);
    let attribute = list.attribute(v);
    let bound = dice.between(3, 6);
    let extreme = |function: &str| {
        [
            format!("{function}(L1.{v}, num.lexval)"),
            "num.lexval".to_owned(),
        ]
    };
    let selected = |condition: String, term: &str| {
        [
            format!("if {condition} then L1.{v} + {term} else L1.{v}"),
            format!("if {condition} then {term} else 0"),
        ]
    };
    let ([longer, single], meaning) = match dice.below(6) {
        0 => (
            extreme("max"),
            say!(
                "{attribute} is to be the greatest of the numbers.",
                attribute = &attribute
            ),
        ),
        1 => (
            extreme("min"),
            say!(
                "{attribute} is to be the least of the numbers.",
                attribute = &attribute
            ),
        ),
        2 => (
            selected(format!("num.lexval > {bound}"), "1"),
            say!(
                "{attribute} is to count the numbers that are greater than {bound}.",
                attribute = &attribute,
                bound
            ),
        ),
        3 => (
            selected(format!("num.lexval < {bound}"), "num.lexval"),
            say!(
                "{attribute} is to be the sum of the numbers that are less than {bound}.",
                attribute = &attribute,
                bound
            ),
        ),
        4 => (
            selected("num.lexval mod 2 == 0".to_owned(), "num.lexval"),
            say!(
                "{attribute} is to be the sum of the even numbers.",
                attribute = &attribute
            ),
        ),
        _ => (
            selected("num.lexval mod 2 == 1".to_owned(), "1"),
            say!(
                "{attribute} is to count the odd numbers.",
                attribute = &attribute
            ),
        ),
    };
    let longer = format!("L.{v} = {longer}");
    let single = format!("L.{v} = {single}");
    list.script(v, &longer, &single)
        .computing(attribute, meaning)
}

/// The list must keep a second attribute to compute the first.
pub(super) fn with_a_helper(dice: &mut Dice) -> Translation {
    let list = List::drawn(dice);
    let attribute = list.attribute("v");
    let (longer, single, meaning) = match (dice.below(3), list.side) {
        (0, _) => (
            "L.n = L1.n + 1; L.v = (L1.v * L1.n + num.lexval) / (L1.n + 1)",
            "L.n = 1; L.v = num.lexval",
            say!(
                "{attribute} is to be the mean of the numbers.",
                attribute = &attribute
            ),
        ),
        (1, _) => (
            "L.near = num.lexval; L.v = L1.v + L1.near * num.lexval",
            "L.near = num.lexval; L.v = 0",
            say!(
                "{attribute} is to be the sum of the products of each two neighbours.",
                attribute = &attribute
            ),
        ),
        (_, side) => {
            let meaning = say!(
                "{attribute} is to be the first number, plus twice the second, plus three times the third, and so on.",
                attribute = &attribute
            );
            match side {
                Side::Left => (
                    "L.n = L1.n + 1; L.v = L1.v + (L1.n + 1) * num.lexval",
                    "L.n = 1; L.v = num.lexval",
                    meaning,
                ),
                Side::Right => (
                    "L.sum = L1.sum + num.lexval; L.v = num.lexval + L1.v + L1.sum",
                    "L.sum = num.lexval; L.v = num.lexval",
                    meaning,
                ),
            }
        }
    };
    list.script("v", longer, single)
        .computing(attribute, meaning)
}

/// The type stands before the names or after them, and its width is handed to each.
pub(super) fn declarations(dice: &mut Dice) -> Translation {
    let narrow = dice.one_of([2, 4]);
    let wide = dice.one_of([8, 10]);
    let [left, right] = Side::drawn(dice).ordered("L1", "I");
    let mut script = Script::default();
    script.add(
        dice.one_of(["D → T L", "D → L ':' T"]),
        "L.w = T.w; D.size = L.size",
    );
    script.add("T → int", format!("T.w = {narrow}"));
    script.add("T → real", format!("T.w = {wide}"));
    script.add(
        format!("L → {left} , {right}"),
        "L1.w = L.w; L.size = L1.size + I.n * L.w",
    );
    script.add("L → I", "L.size = I.n * L.w");
    script.add("I → id", "I.n = 1");
    script.add("I → id [ num ]", "I.n = num.lexval");

    let attribute = "D.size".to_owned();
    let meaning = say!(
        "{attribute} is to be the room that all the names take. An int takes {narrow} bytes, a real takes {wide}, and an array has as many of them as its brackets say.",
        attribute = &attribute,
        narrow = narrow.to_string(),
        wide = wide.to_string(),
    );
    script.computing(attribute, meaning)
}
