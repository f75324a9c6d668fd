//! Expressions as text, with only the brackets that are needed.

use crate::notation::signs::{is_empty_set, is_epsilon_sign, quoted};
use crate::notation::{self, Document};
use crate::theory::regular::{Expression, Operation, Part};
use crate::wording::Span;

/// In quotes if it is an operator, or longer than one character.
pub(crate) fn symbol(name: &str) -> String {
    let is_plain = |sign: char| {
        !is_epsilon_sign(sign)
            && !sign.is_whitespace()
            && !"|∪⋃·⋅∘•*^⁺²³ⁿ+?(){},'\"\\.[".contains(sign)
    };
    if name.chars().count() == 1 && name.chars().all(is_plain) && !is_empty_set(name) {
        name.to_owned()
    } else {
        quoted(name)
    }
}

/// Text that reads back as the same expression.
pub(crate) fn print(expression: &Expression) -> String {
    let plain = print_part(expression, expression.root(), usize::MAX, &mut symbol);
    // Letters can spell eps, and signs an arrow, a comment or a table.
    let reads_back = notation::read(&plain).is_ok_and(|reading| {
        let Document::Expression(read) = &reading.document else {
            return false;
        };
        reading.notes.is_empty() && **read == *expression
    });
    if reads_back {
        plain
    } else {
        print_part(expression, expression.root(), usize::MAX, &mut quoted)
    }
}

/// One part, cut short with an ellipsis past `longest` bytes. `name` is called on the leaves from left to right.
pub(crate) fn print_part(
    expression: &Expression,
    part: Part,
    longest: usize,
    name: &mut dyn FnMut(&str) -> String,
) -> String {
    write_part(expression, part, longest, &mut |leaf| name(leaf).into()).text
}

/// The same, where the leaves may have inks.
pub(crate) fn write_part(
    expression: &Expression,
    part: Part,
    longest: usize,
    name: &mut dyn FnMut(&str) -> Span,
) -> Span {
    enum Pending {
        Text(&'static str),
        /// A part, and how tightly it must bind to need no brackets.
        Part(Part, u8),
    }
    let mut written = Span::default();
    let mut pending = vec![Pending::Part(part, 0)];
    while let Some(next) = pending.pop() {
        if written.text.len() > longest {
            written.text.push('…');
            return written;
        }
        let (operation, needed) = match next {
            Pending::Text(sign) => {
                written.text.push_str(sign);
                continue;
            }
            Pending::Part(part, needed) => (expression.operation(part), needed),
        };
        let (binds, pieces) = match operation {
            Operation::Symbol(on) => {
                written.extend(&name(&expression.alphabet[on.index()]));
                continue;
            }
            Operation::Nothing => (2, vec![Pending::Text("∅")]),
            Operation::Epsilon => (2, vec![Pending::Text("ε")]),
            Operation::Union(left, right) => (
                0,
                vec![
                    Pending::Part(left, 0),
                    Pending::Text("|"),
                    Pending::Part(right, 1),
                ],
            ),
            Operation::Concatenation(left, right) => {
                (1, vec![Pending::Part(left, 1), Pending::Part(right, 2)])
            }
            Operation::Star(inner) => (2, vec![Pending::Part(inner, 2), Pending::Text("*")]),
            Operation::Plus(inner) => (2, vec![Pending::Part(inner, 2), Pending::Text("^+")]),
            Operation::Optional(inner) => (2, vec![Pending::Part(inner, 2), Pending::Text("?")]),
        };
        pending.extend((binds < needed).then_some(Pending::Text(")")));
        pending.extend(
            pieces
                .into_iter()
                .rev()
                .chain((binds < needed).then_some(Pending::Text("("))),
        );
    }
    written
}
