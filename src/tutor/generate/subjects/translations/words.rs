//! Words of letters, which are counted or rewritten, and words of brackets.

use super::{Script, Side, Translation, brackets};
use crate::tutor::generate::Dice;
use crate::wording::say;

fn letters(dice: &mut Dice) -> &'static [&'static str] {
    dice.one_of([&["a", "b"][..], &["a", "b", "c"]])
}

/// Two different ones.
fn two_of(letters: &[&'static str], dice: &mut Dice) -> [&'static str; 2] {
    let mut shuffled = letters.to_vec();
    dice.shuffle(&mut shuffled);
    [shuffled[0], shuffled[1]]
}

pub(super) fn counted(dice: &mut Dice) -> Translation {
    let letters = letters(dice);
    let [counted, other] = two_of(letters, dice);
    let side = Side::drawn(dice);
    let is_difference = dice.percent(50);
    let mut script = Script::default();
    for &letter in letters {
        let mut rule = "S.n = S1.n".to_owned();
        if letter == counted {
            rule += " + 1";
        } else if letter == other && is_difference {
            rule += " - 1";
        }
        let [left, right] = side.ordered("S1", letter);
        script.add(format!("S → {left} {right}"), rule);
    }
    script.add("S → ε", "S.n = 0");

    let attribute = "S.n".to_owned();
    let meaning = if is_difference {
        say!(
            "{attribute} is to be the number of {counted} in the word, less the number of {other}.",
            attribute = &attribute,
            counted,
            other
        )
    } else {
        say!(
            "{attribute} is to be the number of {counted} in the word.",
            attribute = &attribute,
            counted
        )
    };
    script.computing(attribute, meaning)
}

/// The word backwards, with one letter replaced, doubled or dropped.
pub(super) fn rewritten(dice: &mut Dice) -> Translation {
    let letters = letters(dice);
    let [changed, other] = two_of(letters, dice);
    let side = Side::drawn(dice);
    let v = dice.one_of(["t", "out"]);
    let replacement = match dice.below(4) {
        0 => changed.repeat(2),
        1 => format!("{changed}{other}"),
        2 => format!("{other}{changed}"),
        _ => "x".to_owned(),
    };
    let mut script = Script::default();
    for &letter in letters {
        let piece = if letter == changed {
            &replacement
        } else {
            letter
        };
        let [left, right] = side.ordered("S1", letter);
        let [last, first] = side.ordered(format!("S1.{v}"), format!("'{piece}'"));
        script.add(
            format!("S → {left} {right}"),
            format!("S.{v} = {first} || {last}"),
        );
    }
    script.add("S → ε", format!("S.{v} = ''"));

    let attribute = format!("S.{v}");
    let meaning = say!(
        "{attribute} is to be a text: the word written backwards, and then with {replacement} in place of each {changed}.",
        attribute = &attribute,
        replacement,
        changed
    );
    script.computing(attribute, meaning)
}

/// Balanced brackets. The rules speak of `inside`, which a new pair encloses, and of `beside`, which stands next to it.
fn balanced(v: &str, rule: fn(&str, &str) -> String, dice: &mut Dice) -> Script {
    let mut script = Script::default();
    let kinds = dice.one_of([&[["(", ")"]][..], &[["[", "]"]], &[["(", ")"], ["[", "]"]]]);
    let side = Side::drawn(dice);
    if dice.percent(50) {
        let [beside, inside] = side.ordered("S1", "S2");
        for [open, close] in kinds {
            let pair = format!("{open} {inside} {close}");
            let [left, right] = side.ordered(beside, pair.as_str());
            let value = rule(&format!("{inside}.{v}"), &format!("{beside}.{v}"));
            script.add(format!("S → {left} {right}"), format!("S.{v} = {value}"));
        }
        script.add("S → ε", format!("S.{v} = 0"));
        return script;
    }

    // The pair has a nonterminal of its own, which only passes on what is inside it.
    let [left, right] = side.ordered("S1", "P");
    let value = rule(&format!("P.{v}"), &format!("S1.{v}"));
    script.add(format!("S → {left} {right}"), format!("S.{v} = {value}"));
    script.add("S → ε", format!("S.{v} = 0"));
    for [open, close] in kinds {
        script.add(format!("P → {open} S {close}"), format!("P.{v} = S.{v}"));
    }
    script
}

pub(super) fn pairs_counted(dice: &mut Dice) -> Translation {
    let script = balanced(
        "n",
        |inside, beside| format!("{inside} + {beside} + 1"),
        dice,
    );
    let attribute = "S.n".to_owned();
    let meaning = say!(
        "{attribute} is to be the number of pairs of brackets.",
        attribute = &attribute
    );
    script.computing(attribute, meaning)
}

pub(super) fn nested(dice: &mut Dice) -> Translation {
    let v = dice.one_of(["n", "count"]);
    let attribute = format!("S.{v}");
    let (rule, meaning): (fn(&str, &str) -> String, _) = if dice.percent(50) {
        (
            |inside, beside| format!("max({inside} + 1, {beside})"),
            say!(
                "{attribute} is to be the greatest number of brackets that are open at one time.",
                attribute = &attribute
            ),
        )
    } else {
        (
            |inside, beside| format!("max({inside}, 1) + {beside}"),
            say!(
                "{attribute} is to be the number of pairs of brackets that have nothing inside.",
                attribute = &attribute
            ),
        )
    };
    balanced(v, rule, dice).computing(attribute, meaning)
}

/// Nested lists, down which the depth is handed.
pub(super) fn weighed_by_depth(dice: &mut Dice) -> Translation {
    let [open, close] = brackets(dice);
    let [left, right] = Side::drawn(dice).ordered("L1", "I");
    let attribute = "S.v".to_owned();
    let mut script = Script::default();
    script.add("S → L", "L.d = 0; S.v = L.v");
    script.add(
        format!("L → {left} , {right}"),
        "L1.d = L.d; I.d = L.d; L.v = L1.v + I.v",
    );
    script.add("L → I", "I.d = L.d; L.v = I.v");
    script.add(format!("I → {open} L {close}"), "L.d = I.d + 1; I.v = L.v");
    let meaning = if dice.percent(50) {
        script.add("I → x", "I.v = I.d");
        say!(
            "Each x is worth the number of pairs of brackets around it. {attribute} is to be the worth of them all.",
            attribute = &attribute
        )
    } else {
        script.add("I → num", "I.v = I.d * num.lexval");
        say!(
            "Each number is multiplied by the number of pairs of brackets around it. {attribute} is to be the sum of those products.",
            attribute = &attribute
        )
    };
    script.computing(attribute, meaning)
}
