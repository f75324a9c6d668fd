//! Abstract definitions, in which only the way that the values flow matters. None has a circle.

use super::Script;
use crate::tutor::generate::Dice;

const CHILDREN: [&str; 3] = ["A", "B", "C"];

/// The main production has two symbols at level 1, and three after that. At level 3 its head has attributes that the
/// body may read, and the names of the attributes do not tell which way they flow.
pub(in crate::tutor) fn flow_of_values(level: usize, dice: &mut Dice) -> String {
    let children = &CHILDREN[..if level == 1 { 2 } else { 3 }];
    let [down, up] = if level == 3 {
        dice.one_of([["x", "y"], ["y", "x"]])
    } else {
        ["i", "s"]
    };
    let has_inherited = dice.percent(70);
    let mut script = Script::default();

    // What a rule may read so far. Each child is computed after those before it in this order, which rules a circle out.
    let mut known = Vec::new();
    let mut order = children.to_vec();
    dice.shuffle(&mut order);
    let head = if level == 3 { "T" } else { "S" };
    if level == 3 && has_inherited {
        script.add("S → T", format!("T.{down} = 1; S.v = T.v"));
        known.push(format!("T.{down}"));
    } else if level == 3 {
        script.add("S → T", "S.v = T.v");
    }

    let mut rules = Vec::new();
    let mut heirs = Vec::new();
    for (turn, &child) in order.iter().enumerate() {
        if has_inherited && (turn == 1 || dice.percent(60)) {
            let source = dice.pick(&known).unwrap_or_else(|| "1".to_owned());
            rules.push(format!("{child}.{down} = {source}"));
            heirs.push(child);
        }
        known.push(format!("{child}.{up}"));
        if level == 3 && turn == 0 && dice.percent(50) {
            rules.push(format!("{head}.n = {child}.{up} + 1"));
            known.push(format!("{head}.n"));
        }
    }
    let mut result = format!("{head}.v = {}.{up}", order[0]);
    for child in &order[1..] {
        result += &format!(" {} {child}.{up}", dice.one_of(["+", "-", "*"]));
    }
    rules.push(result);
    script.add(format!("{head} → {}", children.join(" ")), rules.join("; "));

    for &child in children {
        let letter = child.to_lowercase();
        let number = dice.between(2, 5);
        let operator = dice.one_of(["+", "*"]);
        let is_heir = heirs.contains(&child);
        if dice.percent(35) {
            let mut rules = format!("{child}.{up} = {child}1.{up} {operator} {number}");
            if is_heir {
                rules = format!("{child}1.{down} = {child}.{down}; {rules}");
            }
            script.add(format!("{child} → {letter} {child}1"), rules);
        }
        let value = if is_heir {
            format!("{child}.{down} {operator} {number}")
        } else {
            number.to_string()
        };
        script.add(
            format!("{child} → {letter}"),
            format!("{child}.{up} = {value}"),
        );
    }
    script.text
}
