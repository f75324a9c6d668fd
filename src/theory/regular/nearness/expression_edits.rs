//! Whether one edit of its syntax tree gives an expression the language of a key.

use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, FiniteAutomaton, InputSymbol, Operation, Part};

/// This also bounds the depth of the recursion in `copy`.
const MOST_PARTS: usize = 300;
/// In nodes of the expressions that are tried.
const MOST_WORK: usize = 400_000;
/// Few candidates get as far as a full comparison, since the words that refuted earlier ones are tried first.
const MOST_COMPARISONS: usize = 60;

/// What takes the place of a node. It may keep subtrees of the expression.
#[derive(Clone)]
enum Tree {
    Kept(Part),
    Leaf(Operation),
    Unary(fn(Part) -> Operation, Box<Tree>),
    Binary(fn(Part, Part) -> Operation, Box<Tree>, Box<Tree>),
}

const REPETITIONS: [fn(Part) -> Operation; 3] =
    [Operation::Star, Operation::Plus, Operation::Optional];

fn unary(operation: fn(Part) -> Operation, operand: Tree) -> Tree {
    Tree::Unary(operation, Box::new(operand))
}

fn union(left: Tree, right: Tree) -> Tree {
    Tree::Binary(Operation::Union, Box::new(left), Box::new(right))
}

fn concatenation(left: Tree, right: Tree) -> Tree {
    Tree::Binary(Operation::Concatenation, Box::new(left), Box::new(right))
}

/// The node at which one edit mends the expression. `word` is one that it gets wrong.
pub(crate) fn part_to_edit(
    expression: &Expression,
    key: &FiniteAutomaton,
    word: &Word,
    limits: &Limits,
) -> Result<Option<Part>, Stopped> {
    if expression.parts.len() > MOST_PARTS {
        return Ok(None);
    }
    // The expression's own symbols keep their numbers, and the key's others follow them.
    let mut symbols = expression.alphabet.clone();
    symbols.extend(
        key.alphabet
            .iter()
            .filter(|name| !expression.alphabet.contains(name))
            .cloned(),
    );

    let mut refuting = vec![(word.clone(), key.accepts(word))];
    let mut work = 0;
    for part in expression.post_order() {
        for replacement in replacements(expression, part, symbols.len()) {
            limits.go_on()?;
            work += expression.parts.len();
            if work > MOST_WORK || refuting.len() > MOST_COMPARISONS {
                return Ok(None);
            }
            let mut copier = Copier {
                expression,
                edit: Some((part, &replacement)),
                parts: Vec::new(),
            };
            copier.copy(expression.root());
            let candidate = automaton_of(&Expression::new(copier.parts, &symbols), limits)?;
            if refuting
                .iter()
                .any(|(word, is_in)| candidate.accepts(word) != *is_in)
            {
                continue;
            }
            let Some(word) = difference(&candidate, key, limits)? else {
                return Ok(Some(part));
            };
            let is_in = key.accepts(&word);
            refuting.push((word, is_in));
        }
    }
    Ok(None)
}

fn replacements(expression: &Expression, part: Part, symbols: usize) -> Vec<Tree> {
    use Tree::{Kept, Leaf};
    let letters = || (0..symbols).map(|index| Leaf(Operation::Symbol(InputSymbol::new(index))));
    let mut trees = Vec::new();

    // Change the node, or take it out.
    match expression.operation(part) {
        Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => {
            trees.extend(letters());
            trees.push(Leaf(Operation::Epsilon));
        }
        Operation::Star(inner) | Operation::Plus(inner) | Operation::Optional(inner) => {
            trees.push(Kept(inner));
            trees.extend(REPETITIONS.map(|repeat| unary(repeat, Kept(inner))));
            // (r s)* for r s*: the star covers too much.
            if let Operation::Concatenation(left, right) = expression.operation(inner) {
                trees.push(concatenation(
                    Kept(left),
                    unary(Operation::Star, Kept(right)),
                ));
            }
        }
        Operation::Union(left, right) => {
            trees.extend([
                Kept(left),
                Kept(right),
                concatenation(Kept(left), Kept(right)),
            ]);
            // r ∪ s t for (r ∪ s) t, and r s ∪ t for r (s ∪ t): the brackets were forgotten.
            if let Operation::Concatenation(middle, last) = expression.operation(right) {
                trees.push(concatenation(union(Kept(left), Kept(middle)), Kept(last)));
            }
            if let Operation::Concatenation(first, middle) = expression.operation(left) {
                trees.push(concatenation(Kept(first), union(Kept(middle), Kept(right))));
            }
            if let Operation::Star(inner) = expression.operation(right) {
                trees.push(unary(Operation::Star, union(Kept(left), Kept(inner))));
            }
        }
        Operation::Concatenation(left, right) => {
            trees.extend([Kept(left), Kept(right), union(Kept(left), Kept(right))]);
            trees.push(concatenation(Kept(right), Kept(left)));
            if let Operation::Star(inner) = expression.operation(right) {
                trees.push(unary(
                    Operation::Star,
                    concatenation(Kept(left), Kept(inner)),
                ));
            }
        }
    }

    // Add something around it.
    trees.extend(REPETITIONS.map(|repeat| unary(repeat, Kept(part))));
    for letter in letters() {
        trees.push(union(Kept(part), letter.clone()));
        for factor in [unary(Operation::Star, letter.clone()), letter] {
            trees.push(concatenation(Kept(part), factor.clone()));
            trees.push(concatenation(factor, Kept(part)));
        }
    }
    trees
}

/// Writes the edited tree out in post-order.
struct Copier<'a> {
    expression: &'a Expression,
    /// It is taken when its node is met, so that a replacement can keep that node.
    edit: Option<(Part, &'a Tree)>,
    parts: Vec<Operation>,
}

impl Copier<'_> {
    fn copy(&mut self, part: Part) -> Part {
        if let Some((_, replacement)) = self.edit.take_if(|(edited, _)| *edited == part) {
            return self.build(replacement);
        }
        let operation = match self.expression.operation(part) {
            leaf @ (Operation::Nothing | Operation::Epsilon | Operation::Symbol(_)) => leaf,
            Operation::Union(left, right) => Operation::Union(self.copy(left), self.copy(right)),
            Operation::Concatenation(left, right) => {
                Operation::Concatenation(self.copy(left), self.copy(right))
            }
            Operation::Star(inner) => Operation::Star(self.copy(inner)),
            Operation::Plus(inner) => Operation::Plus(self.copy(inner)),
            Operation::Optional(inner) => Operation::Optional(self.copy(inner)),
        };
        self.push(operation)
    }

    fn build(&mut self, tree: &Tree) -> Part {
        let operation = match tree {
            Tree::Kept(part) => return self.copy(*part),
            Tree::Leaf(leaf) => *leaf,
            Tree::Unary(operation, operand) => operation(self.build(operand)),
            Tree::Binary(operation, left, right) => operation(self.build(left), self.build(right)),
        };
        self.push(operation)
    }

    fn push(&mut self, operation: Operation) -> Part {
        self.parts.push(operation);
        Part::new(self.parts.len() - 1)
    }
}
