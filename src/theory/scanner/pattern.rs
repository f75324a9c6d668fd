//! A rule's regular expression. It differs from an `Expression` in that each leaf is a set of characters.

use super::CharacterSet;
use crate::theory::regular::{InputSymbol, Operation, Part};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pattern {
    /// Each stands after its operands and is the operand of only one, and the root is last.
    pub parts: Vec<Operation>,
    /// The symbol of a leaf is its place in this list.
    pub sets: Vec<CharacterSet>,
}

impl Pattern {
    pub fn root(&self) -> Part {
        Part::new(self.parts.len() - 1)
    }

    pub fn add(&mut self, operation: Operation) -> Part {
        self.parts.push(operation);
        self.root()
    }

    pub fn add_set(&mut self, set: CharacterSet) -> Part {
        if set.ranges().is_empty() {
            return self.add(Operation::Nothing);
        }
        let symbol = InputSymbol::new(self.sets.len());
        self.sets.push(set);
        self.add(Operation::Symbol(symbol))
    }

    /// One character of each set, one after the other.
    pub fn sequence(sets: impl IntoIterator<Item = CharacterSet>) -> Self {
        let mut pattern = Self::default();
        let mut earlier = None;
        for set in sets {
            let leaf = pattern.add_set(set);
            if let Some(earlier) = earlier {
                pattern.add(Operation::Concatenation(earlier, leaf));
            }
            earlier = Some(pattern.root());
        }
        if earlier.is_none() {
            pattern.add(Operation::Epsilon);
        }
        pattern
    }

    /// Copies in a tree in post-order. In the place of each leaf stands the pattern that `leaf` gives for it.
    pub fn add_tree(
        &mut self,
        parts: &[Operation],
        mut leaf: impl FnMut(&mut Self, InputSymbol) -> Part,
    ) -> Part {
        let mut copies: Vec<Part> = Vec::with_capacity(parts.len());
        for &operation in parts {
            let copy = |part: Part| copies[part.index()];
            let added = match operation {
                Operation::Symbol(symbol) => leaf(self, symbol),
                Operation::Nothing | Operation::Epsilon => self.add(operation),
                Operation::Union(left, right) => {
                    self.add(Operation::Union(copy(left), copy(right)))
                }
                Operation::Concatenation(left, right) => {
                    self.add(Operation::Concatenation(copy(left), copy(right)))
                }
                Operation::Star(inner) => self.add(Operation::Star(copy(inner))),
                Operation::Plus(inner) => self.add(Operation::Plus(copy(inner))),
                Operation::Optional(inner) => self.add(Operation::Optional(copy(inner))),
            };
            copies.push(added);
        }
        self.root()
    }

    pub fn add_pattern(&mut self, other: &Self) -> Part {
        self.add_tree(&other.parts, |pattern, symbol| {
            pattern.add_set(other.sets[symbol.index()].clone())
        })
    }

    /// How much memory it takes, in parts and ranges.
    pub fn size(&self) -> usize {
        let ranges: usize = self.sets.iter().map(|set| set.ranges().len()).sum();
        self.parts.len() + ranges
    }

    pub fn matches_empty(&self) -> bool {
        self.nullable()[self.root().index()]
    }

    /// The characters that it matches all by themselves.
    pub fn single_characters(&self) -> CharacterSet {
        let nullable = self.nullable();
        let mut ranges = Vec::new();
        // These parts can make up a whole match, since all around them can be empty.
        let mut open = vec![self.root()];
        while let Some(part) = open.pop() {
            match self.parts[part.index()] {
                Operation::Symbol(symbol) => {
                    ranges.extend_from_slice(self.sets[symbol.index()].ranges());
                }
                Operation::Concatenation(left, right) => {
                    open.extend(nullable[right.index()].then_some(left));
                    open.extend(nullable[left.index()].then_some(right));
                }
                operation => open.extend(operation.operands()),
            }
        }
        CharacterSet::of(ranges)
    }

    /// For each part, whether it matches ε.
    fn nullable(&self) -> Vec<bool> {
        let mut nullable: Vec<bool> = Vec::with_capacity(self.parts.len());
        for &operation in &self.parts {
            let is_nullable = |part: Part| nullable[part.index()];
            nullable.push(match operation {
                Operation::Nothing | Operation::Symbol(_) => false,
                Operation::Epsilon | Operation::Star(_) | Operation::Optional(_) => true,
                Operation::Union(left, right) => is_nullable(left) || is_nullable(right),
                Operation::Concatenation(left, right) => is_nullable(left) && is_nullable(right),
                Operation::Plus(inner) => is_nullable(inner),
            });
        }
        nullable
    }
}
