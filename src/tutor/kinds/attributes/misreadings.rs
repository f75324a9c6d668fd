//! The values that come of the usual mistakes: another tree, texts joined backwards, a word read from its end.

use super::value::ValueKey;
use crate::theory::attributes::{Number, Value, tree_of};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::tree::Tree;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::earley;
use crate::tutor::Mistake;
use crate::tutor::shapes::rules::are_alike;
use crate::wording::{Line, say};

/// A longer word is not worked by hand, and this bounds the depth of its brackets.
const LONGEST_WORD: usize = 60;
const MOST_TREES: usize = 50;

pub(super) struct Misreading {
    pub value: Value,
    pub told: Line,
    pub mistake: Option<Mistake>,
}

/// None of them has the right value. Where two have the same, the first is the likelier.
pub(super) fn misreadings(key: &ValueKey, limits: &Limits) -> Result<Vec<Misreading>, Stopped> {
    if key.lexemes.len() > LONGEST_WORD {
        return Ok(Vec::new());
    }
    let mut found = other_groupings(key);
    found.extend(other_trees(key, limits));
    found.extend(joined_backwards(key, limits));
    found.extend(from_the_end(key, limits));
    found.retain(|misreading| !are_alike(&misreading.value, &key.value));
    limits.go_on()?;
    Ok(found)
}

fn terminals(key: &ValueKey) -> Vec<TerminalId> {
    let leaves = key.tree.frontier().into_iter();
    leaves
        .filter_map(|leaf| key.tree.node(leaf).symbol.terminal())
        .collect()
}

fn other_trees(key: &ValueKey, limits: &Limits) -> Vec<Misreading> {
    let grammar = &key.translator.grammar;
    let chart = earley::parse(grammar, &terminals(key), limits);
    let derivations = chart.and_then(|chart| chart.trees(MOST_TREES, limits));
    let mut found = Vec::new();
    for leftmost in derivations.unwrap_or_default() {
        let tree = Tree::of(grammar, &leftmost);
        if let Ok(value) = key.translator.value(&tree, &key.lexemes, limits) {
            found.push(Misreading {
                value,
                told: say!(
                    "That is the value of another tree of this word, which the parser does not build."
                ),
                mistake: None,
            });
        }
    }
    found
}

fn joined_backwards(key: &ValueKey, limits: &Limits) -> Option<Misreading> {
    let translator = &key.translator;
    let swapped = translator
        .definition
        .with_joins_swapped(&translator.grammar);
    let swapped = translator.with(swapped.ok()?);
    Some(Misreading {
        value: swapped.value(&key.tree, &key.lexemes, limits).ok()?,
        told: say!("That is what comes out if each || puts its right side first."),
        mistake: Some(Mistake::JoinedBackwards),
    })
}

fn from_the_end(key: &ValueKey, limits: &Limits) -> Option<Misreading> {
    let mut word = terminals(key);
    let mut lexemes = key.lexemes.clone();
    word.reverse();
    lexemes.reverse();
    let tree = tree_of(&key.translator.grammar, &word, limits).ok()?.tree?;
    Some(Misreading {
        value: key.translator.value(&tree, &lexemes, limits).ok()?,
        told: say!("That is the value of the word written backwards."),
        mistake: Some(Mistake::WrongEnd),
    })
}

/// Which operators bind more tightly.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tighter {
    Products,
    Neither,
    Sums,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// One way to put brackets into an expression.
#[derive(Clone, Copy)]
struct Grouping {
    tighter: Tighter,
    /// To which side the operators of each precedence group, the looser ones first.
    sides: [Side; 2],
}

/// What rules for expressions usually compute.
#[derive(Clone, Copy)]
enum Output {
    Number,
    Postfix,
    Prefix,
}

/// If the right value is what arithmetic makes of the word under some grouping, those of the other groupings.
fn other_groupings(key: &ValueKey) -> Vec<Misreading> {
    let mut groupings = Vec::new();
    for tighter in [Tighter::Products, Tighter::Neither, Tighter::Sums] {
        for looser_side in [Side::Left, Side::Right] {
            for tighter_side in [Side::Left, Side::Right] {
                let sides = [looser_side, tighter_side];
                groupings.push(Grouping { tighter, sides });
            }
        }
    }

    let mut found = Vec::new();
    for output in [Output::Number, Output::Postfix, Output::Prefix] {
        let value_by = |grouping: &Grouping| grouping.value(&key.lexemes, output);
        let is_right = |grouping: &&Grouping| {
            value_by(grouping).is_some_and(|value| are_alike(&value, &key.value))
        };
        let Some(right) = groupings.iter().find(is_right) else {
            continue;
        };
        // Those with the same precedence come first, since that is the smaller slip.
        let mut others = groupings.clone();
        others.sort_by_key(|other| other.tighter != right.tighter);
        for other in others {
            let Some(value) = value_by(&other) else {
                continue;
            };
            found.push(if other.tighter == right.tighter {
                Misreading {
                    value,
                    told: say!("That is what comes out if the operators group to the other side."),
                    mistake: Some(Mistake::AssociativityMisread),
                }
            } else {
                Misreading {
                    value,
                    told: say!("That is what comes out if the operators have another precedence."),
                    mistake: Some(Mistake::PrecedenceMisread),
                }
            });
        }
    }
    found
}

impl Grouping {
    /// 0 for the looser operators, and 1 for the tighter ones. None for any other symbol.
    fn level(self, symbol: &str) -> Option<usize> {
        match symbol {
            "+" | "-" => Some(usize::from(self.tighter == Tighter::Sums)),
            "*" | "/" => Some(usize::from(self.tighter == Tighter::Products)),
            _ => None,
        }
    }

    /// The place of the operator that is applied last: the loosest one outside all brackets.
    fn last_operator(self, symbols: &[String]) -> Option<usize> {
        for (level, side) in self.sides.into_iter().enumerate() {
            let mut places = Vec::new();
            let mut depth = 0;
            for (place, symbol) in symbols.iter().enumerate() {
                depth += i32::from(symbol == "(") - i32::from(symbol == ")");
                if depth == 0 && self.level(symbol) == Some(level) {
                    places.push(place);
                }
            }
            let place = match side {
                Side::Left => places.last(),
                Side::Right => places.first(),
            };
            if place.is_some() {
                return place.copied();
            }
        }
        None
    }

    /// None if the symbols are no expression of operands, the four operators and brackets.
    fn value(self, symbols: &[String], output: Output) -> Option<Value> {
        let Some(place) = self.last_operator(symbols) else {
            return match (symbols, output) {
                ([operand], Output::Number) => Number::of_numeral(operand).map(Value::Number),
                ([operand], Output::Postfix | Output::Prefix) => Some(Value::text(operand)),
                ([open, inside @ .., close], _) if open == "(" && close == ")" => {
                    self.value(inside, output)
                }
                _ => None,
            };
        };
        let operator = symbols[place].as_str();
        let left = self.value(&symbols[..place], output)?;
        let right = self.value(&symbols[place + 1..], output)?;
        match (output, left, right) {
            (Output::Postfix, left, right) => {
                Some(Value::text(&format!("{left}{right}{operator}")))
            }
            (Output::Prefix, left, right) => Some(Value::text(&format!("{operator}{left}{right}"))),
            (Output::Number, Value::Number(left), Value::Number(right)) => {
                let result = match operator {
                    "+" => left.plus(&right),
                    "-" => left.minus(&right),
                    "*" => left.times(&right),
                    _ => left.divided_by(&right),
                };
                result.ok().map(Value::Number)
            }
            (Output::Number, _, _) => None,
        }
    }
}
