//! Expressions as text, with only the brackets that are needed.

use super::count::SUPERSCRIPT_DIGITS;
use super::escapes::character_of;
use super::scan::SUPERSCRIPT_LETTERS;
use crate::notation::signs::{is_empty_set, is_epsilon_sign, quoted};
use crate::notation::{self, Document};
use crate::theory::regular::{Expression, InputSymbol, Operation, Part};
use crate::wording::Span;

/// Bare if it is one letter or digit that means nothing else, and otherwise in quotes.
pub(crate) fn symbol(name: &str) -> String {
    let is_plain = |sign: char| {
        sign.is_alphanumeric()
            && !is_epsilon_sign(sign)
            && !SUPERSCRIPT_DIGITS.contains(sign)
            && !SUPERSCRIPT_LETTERS.contains(sign)
    };
    if name.chars().count() == 1 && name.chars().all(is_plain) && !is_empty_set(name) {
        return name.to_owned();
    }
    // The backslash of a name such as \n needs no second one.
    if name.len() > 1 && name.starts_with('\\') && character_of(name).is_some() {
        return format!("'{name}'");
    }
    quoted(name)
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
    let mut written = Span::default();
    // A stack, so what is to be written first goes on last.
    let mut pending = vec![Pending::Part(part, Binding::Union)];
    while let Some(next) = pending.pop() {
        if written.text.len() > longest {
            written.text.push('…');
            return written;
        }
        match next {
            Pending::Sign(sign) => written.text.push_str(sign),
            Pending::Symbol(on) => written.extend(&name(&expression.alphabet[on.index()])),
            Pending::Part(part, needed) => {
                let operation = expression.operation(part);
                if Binding::of(operation) < needed {
                    written.text.push('(');
                    pending.push(Pending::Sign(")"));
                }
                pending.extend(layout(operation).into_iter().rev());
            }
        }
    }
    written
}

/// How tightly an operation binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concatenation,
    Tightest,
}

impl Binding {
    fn of(operation: Operation) -> Self {
        match operation {
            Operation::Union(..) => Self::Union,
            Operation::Concatenation(..) => Self::Concatenation,
            Operation::Nothing
            | Operation::Epsilon
            | Operation::Symbol(_)
            | Operation::Star(_)
            | Operation::Plus(_)
            | Operation::Optional(_) => Self::Tightest,
        }
    }
}

/// What is still to be written.
enum Pending {
    Sign(&'static str),
    Symbol(InputSymbol),
    /// A part, and how tightly it must bind to need no brackets.
    Part(Part, Binding),
}

/// An operation's signs and operands, from left to right.
fn layout(operation: Operation) -> Vec<Pending> {
    let postfix = |inner, sign| vec![Pending::Part(inner, Binding::Tightest), Pending::Sign(sign)];
    match operation {
        Operation::Symbol(on) => vec![Pending::Symbol(on)],
        Operation::Nothing => vec![Pending::Sign("∅")],
        Operation::Epsilon => vec![Pending::Sign("ε")],
        Operation::Union(left, right) => vec![
            Pending::Part(left, Binding::Union),
            Pending::Sign("|"),
            Pending::Part(right, Binding::Concatenation),
        ],
        Operation::Concatenation(left, right) => vec![
            Pending::Part(left, Binding::Concatenation),
            Pending::Part(right, Binding::Tightest),
        ],
        Operation::Star(inner) => postfix(inner, "*"),
        Operation::Plus(inner) => postfix(inner, "^+"),
        Operation::Optional(inner) => postfix(inner, "?"),
    }
}
