//! An expression's parts: their text, and their tree.

use crate::figure::{Panel, Trees};
use crate::notation::expression::{symbol, write_part};
use crate::theory::regular::{Expression, Operation, Part};
use crate::wording::{Ink, Line, Link, Span, phrase, say};

/// A part that is named in a sentence is cut short at this length.
const LONGEST_PART: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PartFact(pub Part);

/// A part's text, which links to the part.
pub(super) fn linked_part(expression: &Expression, part: Part) -> Span {
    Span::fact(part_text(expression, part), PartFact(part))
}

fn part_text(expression: &Expression, part: Part) -> Span {
    write_part(expression, part, LONGEST_PART, &mut leaf)
}

/// An input symbol as an expression writes it.
pub(super) fn leaf(name: &str) -> Span {
    Span::inked(symbol(name), Ink::Terminal)
}

/// The syntax tree. `decorate` may tone a node's label, or add to its text.
pub(in crate::lesson) fn tree_panel<'a>(
    expression: &Expression,
    decorate: impl Fn(Part, Span) -> Span,
) -> Panel<'a> {
    let trees = Trees::grow([expression.root()], |&part| {
        let label = Span::fact(sign(expression, part), PartFact(part));
        let children = expression.operation(part).operands();
        (decorate(part, label).into(), children)
    });
    Panel::new(phrase!("Syntax tree"), trees)
}

/// What stands at a node of the tree: its operator, or the leaf itself.
fn sign(expression: &Expression, part: Part) -> Span {
    match expression.operation(part) {
        Operation::Nothing => "∅".into(),
        Operation::Epsilon => "ε".into(),
        Operation::Symbol(on) => leaf(&expression.alphabet[on.index()]),
        Operation::Union(..) => "∪".into(),
        Operation::Concatenation(..) => "⋅".into(),
        Operation::Star(_) => "*".into(),
        Operation::Plus(_) => "+".into(),
        Operation::Optional(_) => "?".into(),
    }
}

/// How a part is made of its operands. None if the fact is not about a part.
pub(super) fn why(expression: &Expression, fact: &Link) -> Option<Line> {
    let &PartFact(part) = fact.fact()?;
    let whole = part_text(expression, part);
    let linked = |operand| linked_part(expression, operand);

    let sentence = match expression.operation(part) {
        Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => {
            say!("{whole} is a leaf of the given expression.", whole)
        }
        Operation::Union(left, right) => say!(
            "{whole} is the union of {left} and {right}.",
            whole,
            left = linked(left),
            right = linked(right),
        ),
        Operation::Concatenation(left, right) => say!(
            "{whole} is the concatenation of {left} and {right}.",
            whole,
            left = linked(left),
            right = linked(right),
        ),
        Operation::Star(inner) => say!(
            "{whole} repeats {inner} zero or more times.",
            whole,
            inner = linked(inner),
        ),
        Operation::Plus(inner) => say!(
            "{whole} repeats {inner} one or more times.",
            whole,
            inner = linked(inner),
        ),
        Operation::Optional(inner) => say!(
            "{whole} is either {inner} or ε.",
            whole,
            inner = linked(inner),
        ),
    };
    Some(sentence)
}
