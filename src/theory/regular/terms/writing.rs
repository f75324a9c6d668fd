//! A term written out as an expression, whose operators are binary and whose parts are not shared.

use super::{Term, TermNode, Terms};
use crate::theory::regular::{Expression, Operation, Part};

impl Terms {
    pub fn expression(&self, term: Term, alphabet: &[String]) -> Expression {
        let mut parts = Vec::new();
        self.write(term, &mut parts);
        Expression::new(parts, alphabet)
    }

    /// Adds the term's parts in post-order, and gives its root.
    ///
    /// Recursion is bounded by the term's depth, which its maker limits.
    fn write(&self, term: Term, parts: &mut Vec<Operation>) -> Part {
        if term == Term::NOTHING {
            return add_part(parts, Operation::Nothing);
        }
        if term == Term::EPSILON {
            return add_part(parts, Operation::Epsilon);
        }
        match self.node(term) {
            TermNode::Symbol(symbol) => add_part(parts, Operation::Symbol(*symbol)),
            TermNode::Union(operands) => self.write_chain(operands, Operation::Union, parts),
            TermNode::Concatenation(operands) => {
                self.write_chain(operands, Operation::Concatenation, parts)
            }
            TermNode::Star(inner) => {
                let repeated = self.write(*inner, parts);
                add_part(parts, Operation::Star(repeated))
            }
        }
    }

    /// Groups the operands from the left: x ∪ y ∪ z becomes (x ∪ y) ∪ z.
    fn write_chain(
        &self,
        operands: &[Term],
        operator: fn(Part, Part) -> Operation,
        parts: &mut Vec<Operation>,
    ) -> Part {
        let mut left = self.write(operands[0], parts);
        for &operand in &operands[1..] {
            let right = self.write(operand, parts);
            left = add_part(parts, operator(left, right));
        }
        left
    }
}

fn add_part(parts: &mut Vec<Operation>, operation: Operation) -> Part {
    parts.push(operation);
    Part::new(parts.len() - 1)
}
