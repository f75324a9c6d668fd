//! Expressions: their values, their types, and their prefix and postfix forms.

use super::{Script, Side, Translation};
use crate::tutor::generate::Dice;
use crate::wording::{Line, say};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    Value,
    Postfix,
    Prefix,
    Operators,
    Height,
}

impl Output {
    fn name(self, dice: &mut Dice) -> &'static str {
        match self {
            Self::Value => dice.one_of(["v", "val"]),
            Self::Postfix | Self::Prefix => dice.one_of(["t", "code"]),
            Self::Operators => dice.one_of(["n", "ops"]),
            Self::Height => dice.one_of(["h", "height"]),
        }
    }

    fn of_operation(self, left: &str, operator: &str, right: &str) -> String {
        match self {
            Self::Value => format!("{left} {operator} {right}"),
            Self::Postfix => format!("{left} || {right} || '{operator}'"),
            Self::Prefix => format!("'{operator}' || {left} || {right}"),
            Self::Operators => format!("{left} + {right} + 1"),
            Self::Height => format!("max({left}, {right}) + 1"),
        }
    }

    fn meaning(self, attribute: &str) -> Line {
        match self {
            Self::Value => say!(
                "{attribute} is to be the value of the expression, grouped as the grammar groups it.",
                attribute
            ),
            Self::Postfix => say!(
                "{attribute} is to be the expression in postfix form, as a text.",
                attribute
            ),
            Self::Prefix => say!(
                "{attribute} is to be the expression in prefix form, as a text.",
                attribute
            ),
            Self::Operators => say!(
                "{attribute} is to be the number of operators in the expression.",
                attribute
            ),
            Self::Height => say!(
                "{attribute} is to be the greatest number of operators that stand above one operand in the tree.",
                attribute
            ),
        }
    }
}

/// The operators of one precedence.
struct Layer {
    operators: &'static [&'static str],
    side: Side,
}

/// One layer, in which the grouping does not matter.
pub(super) fn plain(dice: &mut Dice) -> Translation {
    let output = dice.one_of([Output::Value, Output::Operators]);
    let operators = match output {
        Output::Value => dice.one_of([&["+"][..], &["*"]]),
        _ => dice.one_of([&["+", "-"][..], &["+", "*"]]),
    };
    let side = Side::drawn(dice);
    calculator(&[Layer { operators, side }], output, dice)
}

/// Two layers, which need not group as arithmetic does.
pub(super) fn layered(dice: &mut Dice) -> Translation {
    let output = dice.one_of([
        Output::Value,
        Output::Value,
        Output::Postfix,
        Output::Prefix,
        Output::Height,
    ]);
    let sums = dice.one_of([&["+"][..], &["-"], &["+", "-"]]);
    let products = dice.one_of([&["*"][..], &["/"], &["*", "/"]]);
    let mut layers = [sums, products].map(|operators| Layer {
        operators,
        side: Side::drawn(dice),
    });
    if dice.percent(30) {
        layers.reverse();
    }
    calculator(&layers, output, dice)
}

fn calculator(layers: &[Layer], output: Output, dice: &mut Dice) -> Translation {
    const HEADS: [&str; 3] = ["E", "T", "F"];
    let v = output.name(dice);
    let mut script = Script::default();
    for (index, layer) in layers.iter().enumerate() {
        let head = HEADS[index];
        let below = HEADS[index + 1];
        let [left, right] = layer.side.ordered(format!("{head}1"), below.to_owned());
        for operator in layer.operators {
            let value =
                output.of_operation(&format!("{left}.{v}"), operator, &format!("{right}.{v}"));
            script.add(
                format!("{head} → {left} {operator} {right}"),
                format!("{head}.{v} = {value}"),
            );
        }
        script.add(
            format!("{head} → {below}"),
            format!("{head}.{v} = {below}.{v}"),
        );
    }

    let atom = HEADS[layers.len()];
    if dice.percent(50) {
        script.add(format!("{atom} → ( E )"), format!("{atom}.{v} = E.{v}"));
    }
    match output {
        Output::Value => script.add(format!("{atom} → num"), format!("{atom}.{v} = num.lexval")),
        Output::Operators | Output::Height => {
            script.add(format!("{atom} → x"), format!("{atom}.{v} = 0"));
        }
        Output::Postfix | Output::Prefix => {
            for name in ["a", "b"] {
                script.add(format!("{atom} → {name}"), format!("{atom}.{v} = '{name}'"));
            }
        }
    }
    let attribute = format!("E.{v}");
    let meaning = output.meaning(&attribute);
    script.computing(attribute, meaning)
}

/// The width of a result is that of its wider operand, unless a cast narrows it.
pub(super) fn typed(dice: &mut Dice) -> Translation {
    let v = dice.one_of(["w", "width"]);
    let [left, right] = Side::drawn(dice).ordered("E1", "T");
    let operator = dice.one_of(["+", "-", "*"]);
    let narrow = dice.one_of([1, 2, 4]);
    let wide = dice.one_of([8, 16]);
    let mut script = Script::default();
    script.add(
        format!("E → {left} {operator} {right}"),
        format!("E.{v} = max({left}.{v}, {right}.{v})"),
    );
    script.add("E → T", format!("E.{v} = T.{v}"));
    if dice.percent(50) {
        script.add("T → ( E )", format!("T.{v} = E.{v}"));
    }
    script.add("T → round ( E )", format!("T.{v} = {narrow}"));
    script.add("T → int", format!("T.{v} = {narrow}"));
    script.add("T → real", format!("T.{v} = {wide}"));

    let attribute = format!("E.{v}");
    let meaning = say!(
        "{attribute} is to be the width of the result. An int and whatever is rounded have width {narrow}, a real has width {wide}, and an operator takes the greater width.",
        attribute = &attribute,
        narrow = narrow.to_string(),
        wide = wide.to_string(),
    );
    script.computing(attribute, meaning)
}

/// Without left recursion, the result so far is handed down.
pub(super) fn accumulating(dice: &mut Dice) -> Translation {
    let v = Output::Value.name(dice);
    let operators = dice.one_of([
        &["-"][..],
        &["+", "-"],
        &["-", "*"],
        &["+", "*"],
        &["-", "/"],
    ]);
    let has_brackets = dice.percent(40);
    let (operand, value) = if has_brackets {
        ("T", format!("T.{v}"))
    } else {
        ("num", "num.lexval".to_owned())
    };
    let mut script = Script::default();
    script.add(
        format!("E → {operand} R"),
        format!("R.i = {value}; E.{v} = R.s"),
    );
    for operator in operators {
        script.add(
            format!("R → {operator} {operand} R1"),
            format!("R1.i = R.i {operator} {value}; R.s = R1.s"),
        );
    }
    script.add("R → ε", "R.s = R.i");
    if has_brackets {
        script.add("T → ( E )", format!("T.{v} = E.{v}"));
        script.add("T → num", format!("T.{v} = num.lexval"));
    }

    let attribute = format!("E.{v}");
    let meaning = say!(
        "{attribute} is to be the value of the expression when its operators are applied from left to right, with no precedence.",
        attribute = &attribute
    );
    script.computing(attribute, meaning)
}
