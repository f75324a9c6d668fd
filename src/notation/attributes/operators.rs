//! How operators are spelt, and how tightly they bind.

use crate::theory::attributes::Operator;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    If,
    Or,
    And,
    Not,
    Comparison,
    Join,
    Sum,
    Product,
    Negative,
    Power,
    Atom,
}

pub(super) const OPERATORS: [Operator; 15] = [
    Operator::Or,
    Operator::And,
    Operator::Equal,
    Operator::Unequal,
    Operator::Less,
    Operator::AtMost,
    Operator::Greater,
    Operator::AtLeast,
    Operator::Join,
    Operator::Add,
    Operator::Subtract,
    Operator::Multiply,
    Operator::Divide,
    Operator::Modulo,
    Operator::Power,
];

/// The first is the one that is printed.
pub(super) fn spellings(operator: Operator) -> &'static [&'static str] {
    match operator {
        Operator::Or => &["or", "∨"],
        Operator::And => &["and", "&&", "∧"],
        Operator::Equal => &["==", "="],
        Operator::Unequal => &["!=", "<>", "≠"],
        Operator::Less => &["<"],
        Operator::AtMost => &["<=", "≤"],
        Operator::Greater => &[">"],
        Operator::AtLeast => &[">=", "≥"],
        Operator::Join => &["||", "‖", "∥"],
        Operator::Add => &["+"],
        Operator::Subtract => &["-", "–"],
        Operator::Multiply => &["*", "×", "·"],
        Operator::Divide => &["/", "÷"],
        Operator::Modulo => &["mod", "%"],
        Operator::Power => &["^", "**"],
    }
}

/// An operator's level, and the loosest that each operand may have without brackets.
pub(super) struct Binding {
    pub level: Level,
    pub left: Level,
    pub right: Level,
}

pub(super) fn binding(operator: Operator) -> Binding {
    let to_the_left = |level, right| Binding {
        level,
        left: level,
        right,
    };
    match operator {
        Operator::Or => to_the_left(Level::Or, Level::And),
        Operator::And => to_the_left(Level::And, Level::Not),
        Operator::Equal
        | Operator::Unequal
        | Operator::Less
        | Operator::AtMost
        | Operator::Greater
        | Operator::AtLeast => Binding {
            level: Level::Comparison,
            left: Level::Join,
            right: Level::Join,
        },
        Operator::Join => to_the_left(Level::Join, Level::Sum),
        Operator::Add | Operator::Subtract => to_the_left(Level::Sum, Level::Product),
        Operator::Multiply | Operator::Divide | Operator::Modulo => {
            to_the_left(Level::Product, Level::Negative)
        }
        Operator::Power => Binding {
            level: Level::Power,
            left: Level::Atom,
            right: Level::Negative,
        },
    }
}
