//! Regular expressions. The parts lie in one list, each after its operands, so nothing recurses on their depth.

use super::Input;
use crate::theory::Word;
use crate::theory::index::index_type;

index_type!(
    /// A node of an expression's syntax tree.
    Part
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Nothing,
    Epsilon,
    Symbol(Input),
    Union(Part, Part),
    Concatenation(Part, Part),
    Star(Part),
    Plus(Part),
    Optional(Part),
}

impl Operation {
    pub fn operands(self) -> Vec<Part> {
        match self {
            Self::Nothing | Self::Epsilon | Self::Symbol(_) => Vec::new(),
            Self::Union(left, right) | Self::Concatenation(left, right) => vec![left, right],
            Self::Star(inner) | Self::Plus(inner) | Self::Optional(inner) => vec![inner],
        }
    }
}

/// A regular expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// In post-order, so the leaves are in the order of the text and the root is last.
    pub(crate) parts: Vec<Operation>,
    /// Sorted.
    pub(crate) alphabet: Word,
}

impl Expression {
    /// `symbols` are the names that the parts refer to, in any order.
    pub(crate) fn new(mut parts: Vec<Operation>, symbols: &[String]) -> Self {
        let used = |part: &Operation| {
            if let Operation::Symbol(on) = part {
                Some(on.index())
            } else {
                None
            }
        };
        let used: std::collections::BTreeSet<_> = parts.iter().filter_map(used).collect();
        let mut alphabet: Word = used
            .into_iter()
            .map(|index| symbols[index].clone())
            .collect();
        alphabet.sort_unstable();
        for part in &mut parts {
            if let Operation::Symbol(on) = part {
                *on = Input::new(alphabet.binary_search(&symbols[on.index()]).unwrap_or(0));
            }
        }
        Self { parts, alphabet }
    }

    pub(crate) fn root(&self) -> Part {
        Part::new(self.parts.len() - 1)
    }

    pub(crate) fn operation(&self, part: Part) -> Operation {
        self.parts[part.index()]
    }

    /// How many times a symbol stands in it.
    pub(crate) fn leaves(&self) -> usize {
        self.parts
            .iter()
            .filter(|part| matches!(part, Operation::Symbol(_)))
            .count()
    }
}
