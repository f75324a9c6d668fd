//! The value of a numeral, digit by digit.

use super::{Script, Translation};
use crate::tutor::generate::Dice;
use crate::wording::{Line, say};

fn add_digits(script: &mut Script, v: &str, base: usize) {
    for digit in 0..base {
        script.add(format!("D → {digit}"), format!("D.{v} = {digit}"));
    }
}

fn meaning(attribute: &str, base: usize) -> Line {
    say!(
        "{attribute} is to be the value of the numeral, which is written in base {base}.",
        attribute,
        base
    )
}

/// Each digit shifts what has been read: one place up in a whole number, or one place down in a fraction.
pub(super) fn from_the_left(dice: &mut Dice) -> Translation {
    let v = dice.one_of(["v", "val"]);
    let is_fraction = dice.percent(30);
    let base = if is_fraction { 2 } else { dice.between(2, 4) };
    let mut script = Script::default();
    let signs = dice.one_of([&[][..], &["-"], &["+", "-"]]);
    let point = if is_fraction { "'.' " } else { "" };
    for sign in signs {
        let factor = if *sign == "-" { "-" } else { "" };
        script.add(
            format!("N → {sign} {point}L"),
            format!("N.{v} = {factor}L.{v}"),
        );
    }
    script.add(format!("N → {point}L"), format!("N.{v} = L.{v}"));
    if is_fraction {
        script.add("L → D L1", format!("L.{v} = (D.{v} + L1.{v}) / {base}"));
        script.add("L → D", format!("L.{v} = D.{v} / {base}"));
    } else {
        script.add("L → L1 D", format!("L.{v} = {base} * L1.{v} + D.{v}"));
        script.add("L → D", format!("L.{v} = D.{v}"));
    }
    add_digits(&mut script, v, base);

    let attribute = format!("N.{v}");
    let meaning = meaning(&attribute, base);
    script.computing(attribute, meaning)
}

/// The tree does not grow the way in which the digits shift, so a digit must learn its place.
pub(super) fn by_position(dice: &mut Dice) -> Translation {
    let v = dice.one_of(["v", "val"]);
    let mut base = dice.between(2, 3);
    let mut script = Script::default();
    match dice.below(3) {
        0 => {
            script.add(
                "N → D N1",
                format!("N.len = N1.len + 1; N.{v} = D.{v} * {base} ^ N1.len + N1.{v}"),
            );
            script.add("N → D", format!("N.len = 1; N.{v} = D.{v}"));
        }
        1 => {
            script.add("N → D R", format!("R.i = D.{v}; N.{v} = R.s"));
            script.add(
                "R → D R1",
                format!("R1.i = {base} * R.i + D.{v}; R.s = R1.s"),
            );
            script.add("R → ε", "R.s = R.i");
        }
        _ => {
            // In another base the fractions would not end.
            base = 2;
            script.add(
                "N → L1 '.' L2",
                format!("N.{v} = L1.{v} + L2.{v} / 2 ^ L2.len"),
            );
            script.add(
                "L → L1 D",
                format!("L.len = L1.len + 1; L.{v} = 2 * L1.{v} + D.{v}"),
            );
            script.add("L → D", format!("L.len = 1; L.{v} = D.{v}"));
        }
    }
    add_digits(&mut script, v, base);

    let attribute = format!("N.{v}");
    let meaning = meaning(&attribute, base);
    script.computing(attribute, meaning)
}
