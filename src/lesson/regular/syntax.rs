//! An expression's parts: their text, and their tree.

use crate::figure::{Panel, Trees};
use crate::notation::expression::{print_part, symbol};
use crate::theory::regular::{Expression, Operation, Part};
use crate::wording::{Line, Link, Span, Tone, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PartFact(pub Part);

pub(super) fn part(expression: &Expression, part: Part) -> Span {
    Span::fact(
        print_part(expression, part, 60, &mut symbol),
        PartFact(part),
    )
}

/// `dress` gives a node's tone, and what stands after its sign.
pub(in crate::lesson) fn tree<'a>(
    expression: &Expression,
    dress: impl Fn(Part) -> (Tone, String),
) -> Panel<'a> {
    let trees = Trees::grow([expression.root()], |&own| {
        let sign = match expression.operation(own) {
            Operation::Nothing => "∅".to_owned(),
            Operation::Epsilon => "ε".to_owned(),
            Operation::Symbol(on) => symbol(&expression.alphabet[on.index()]),
            Operation::Union(..) => "∪".to_owned(),
            Operation::Concatenation(..) => "⋅".to_owned(),
            Operation::Star(_) => "*".to_owned(),
            Operation::Plus(_) => "+".to_owned(),
            Operation::Optional(_) => "?".to_owned(),
        };
        let (tone, after) = dress(own);
        (
            Span::fact(sign + &after, PartFact(own)).toned(tone).into(),
            expression.operation(own).operands(),
        )
    });
    Panel::new("Syntax tree", trees)
}

pub(super) fn why(expression: &Expression, fact: &Link) -> Option<Line> {
    let &PartFact(own) = fact.fact()?;
    let operands = Line::listed(
        expression
            .operation(own)
            .operands()
            .into_iter()
            .map(|operand| part(expression, operand)),
    );
    let role = match expression.operation(own) {
        Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => {
            "a leaf of the expression as it was given"
        }
        Operation::Union(..) => "the union of ",
        Operation::Concatenation(..) => "the concatenation of ",
        Operation::Star(_) => "any number of ",
        Operation::Plus(_) => "one or more of ",
        Operation::Optional(_) => "ε or ",
    };
    Some(text![
        format!("{} is {role}", part(expression, own).text),
        operands,
        "."
    ])
}
