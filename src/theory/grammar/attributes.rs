//! Two attributes on a tree: depth, which flows down, and the value of an arithmetic word, which flows up.

use super::Grammar;
use super::tree::{NodeId, Tree};

pub(crate) fn depths(tree: &Tree) -> Vec<usize> {
    let mut depths = vec![0; tree.len()];
    for index in 0..tree.len() {
        let below = depths[index] + 1;
        tree.forest
            .node(NodeId::new(index))
            .children
            .iter()
            .for_each(|child| depths[child.index()] = below);
    }
    depths
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// Digits, which more digits may join.
    Numeral(String),
    Number(f64),
    /// A terminal that is no number.
    Sign(String),
    Unknown,
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Numeral(digits) => digits.parse().ok(),
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }
}

pub(crate) fn values(grammar: &Grammar, tree: &Tree) -> Vec<Value> {
    let mut values = vec![Value::Unknown; tree.len()];
    for index in (0..tree.len()).rev() {
        let node = tree.forest.node(NodeId::new(index));
        let name = grammar.name(node.symbol);
        values[index] = match node.production {
            Some(_) => combine(
                &node
                    .children
                    .iter()
                    .map(|child| &values[child.index()])
                    .collect::<Vec<_>>(),
            )
            .unwrap_or(Value::Unknown),
            None if name.bytes().all(|byte| byte.is_ascii_digit()) => {
                Value::Numeral(name.to_owned())
            }
            None => Value::Sign(name.to_owned()),
        };
    }
    values
}

fn combine(children: &[&Value]) -> Option<Value> {
    let number = match *children {
        [only] => return Some(only.clone()),
        [Value::Numeral(left), Value::Numeral(right)] if left.len() + right.len() < 16 => {
            return Some(Value::Numeral(format!("{left}{right}")));
        }
        [Value::Sign(open), inner, Value::Sign(close)] if open == "(" && close == ")" => {
            inner.number()?
        }
        [Value::Sign(sign), operand] if sign == "-" => -operand.number()?,
        [left, Value::Sign(sign), right]
        | [left, right, Value::Sign(sign)]
        | [Value::Sign(sign), left, right] => {
            match (sign.as_str(), left.number()?, right.number()?) {
                ("+", left, right) => left + right,
                ("-", left, right) => left - right,
                ("*" | "·" | "×", left, right) => left * right,
                ("/" | "÷", left, right) => left / right,
                ("^", left, right) => left.powf(right),
                _ => return None,
            }
        }
        _ => return None,
    };
    number.is_finite().then_some(Value::Number(number))
}
