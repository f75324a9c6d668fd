//! Regular expressions. The parts lie in one list, each after its operands, so nothing recurses on their depth.

use super::InputSymbol;
use crate::theory::Word;
use crate::theory::index::index_type;
use std::collections::BTreeSet;

index_type!(
    /// A node of an expression's syntax tree.
    Part
);

/// What stands at a node of the syntax tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// ∅, which denotes no word at all.
    Nothing,
    /// ε, which denotes the empty word.
    Epsilon,
    Symbol(InputSymbol),
    /// r ∪ s.
    Union(Part, Part),
    /// r s.
    Concatenation(Part, Part),
    /// r*.
    Star(Part),
    /// r+, which is r r*.
    Plus(Part),
    /// r?, which is r ∪ ε.
    Optional(Part),
}

impl Operation {
    /// The node's children, from left to right.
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
        // The alphabet has only the symbols that occur.
        let mut occurring = BTreeSet::new();
        for operation in &parts {
            if let Operation::Symbol(symbol) = operation {
                occurring.insert(*symbol);
            }
        }
        let mut alphabet: Word = occurring
            .iter()
            .map(|symbol| symbols[symbol.index()].clone())
            .collect();
        alphabet.sort_unstable();

        // Each leaf is renumbered by its symbol's place in that alphabet.
        for operation in &mut parts {
            if let Operation::Symbol(symbol) = operation {
                let name = &symbols[symbol.index()];
                *symbol = InputSymbol::new(alphabet.partition_point(|earlier| earlier < name));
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

    /// Every part, each after its operands.
    pub(crate) fn post_order(&self) -> impl Iterator<Item = Part> + use<> {
        (0..self.parts.len()).map(Part::new)
    }

    /// How many times a symbol stands in it.
    pub(crate) fn leaves(&self) -> usize {
        self.parts
            .iter()
            .filter(|operation| matches!(operation, Operation::Symbol(_)))
            .count()
    }
}
