//! Two attributes on a tree: depth, which is inherited, and the value of an arithmetic word, which is synthesised.

use super::Grammar;
use super::tree::Tree;

/// An `f64` holds every numeral of this many digits exactly.
const MOST_DIGITS: usize = 15;

/// The depth of each node. It flows down: the root has 0, and a child has one more than its parent.
pub(crate) fn depths(tree: &Tree) -> Vec<usize> {
    let mut depths = vec![0; tree.len()];
    for parent in tree.top_down() {
        for child in &tree.node(parent).children {
            depths[child.index()] = depths[parent.index()] + 1;
        }
    }
    depths
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NodeValue {
    /// Digits, which more digits may join.
    Numeral(String),
    /// The result of a calculation.
    Number(f64),
    /// A terminal that is no number, such as an operator or a bracket.
    Sign(String),
    /// What stands below the node is not arithmetic.
    Unknown,
}

impl NodeValue {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Numeral(digits) => digits.parse().ok(),
            Self::Number(number) => Some(*number),
            Self::Sign(_) | Self::Unknown => None,
        }
    }
}

/// The value of each node. It flows up: a leaf has its own, and a parent's comes from its children's.
pub(crate) fn values(grammar: &Grammar, tree: &Tree) -> Vec<NodeValue> {
    let mut values = vec![NodeValue::Unknown; tree.len()];
    for id in tree.top_down().rev() {
        let node = tree.node(id);
        values[id.index()] = if node.production.is_none() {
            value_of_leaf(grammar.name(node.symbol))
        } else {
            let children: Vec<&NodeValue> = node
                .children
                .iter()
                .map(|child| &values[child.index()])
                .collect();
            value_of_parent(&children)
        };
    }
    values
}

fn value_of_leaf(name: &str) -> NodeValue {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        NodeValue::Numeral(name.to_owned())
    } else {
        NodeValue::Sign(name.to_owned())
    }
}

/// The grammar has no semantic rules, so the rule is told from what the children are.
fn value_of_parent(children: &[&NodeValue]) -> NodeValue {
    // E → T passes the value on.
    if let [only] = *children {
        return only.clone();
    }

    // N → N D makes a longer numeral.
    if let [NodeValue::Numeral(left), NodeValue::Numeral(right)] = *children
        && left.len() + right.len() <= MOST_DIGITS
    {
        return NodeValue::Numeral(format!("{left}{right}"));
    }

    // A division by zero, or an overflow, has no value.
    match calculate(children) {
        Some(number) if number.is_finite() => NodeValue::Number(number),
        _ => NodeValue::Unknown,
    }
}

fn calculate(children: &[&NodeValue]) -> Option<f64> {
    use NodeValue::Sign;

    match *children {
        // E → ( E )
        [Sign(open), inner, Sign(close)] if open == "(" && close == ")" => inner.number(),
        // E → - E
        [Sign(sign), operand] if sign == "-" => Some(-operand.number()?),
        // E → E + E, or the same in postfix or prefix
        [left, Sign(operator), right]
        | [left, right, Sign(operator)]
        | [Sign(operator), left, right] => apply(operator, left.number()?, right.number()?),
        _ => None,
    }
}

fn apply(operator: &str, left: f64, right: f64) -> Option<f64> {
    match operator {
        "+" => Some(left + right),
        "-" => Some(left - right),
        "*" | "·" | "×" => Some(left * right),
        "/" | "÷" => Some(left / right),
        "^" => Some(left.powf(right)),
        _ => None,
    }
}
