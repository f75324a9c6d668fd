//! What it takes to find the tree of a word, or its several trees. A tree is given as its leftmost derivation.

use super::Ideas;
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};

/// A tree with fewer productions can be read off the grammar.
const FEWEST_STEPS: usize = 3;

/// A nonterminal stands below itself; a node also has two nonterminals as children; a node also derives ε.
pub(in crate::tutor) fn of_tree(grammar: &Grammar, leftmost: &[ProductionId]) -> Ideas {
    let tree = Tree::of(grammar, leftmost);
    let recurs = leftmost.len() >= FEWEST_STEPS
        && tree
            .top_down()
            .any(|node| stands_below(&tree, tree.node(node).symbol, node));
    let branches = leftmost.iter().any(|&production| {
        let body = grammar.body(production).iter();
        body.filter_map(|symbol| symbol.nonterminal()).count() > 1
    });
    Ideas([
        recurs,
        recurs && branches,
        recurs && branches && uses_an_empty_body(grammar, leftmost),
    ])
}

fn stands_below(tree: &Tree, symbol: Symbol, node: NodeId) -> bool {
    let mut children = tree.node(node).children.iter();
    children.any(|&child| tree.node(child).symbol == symbol || stands_below(tree, symbol, child))
}

fn uses_an_empty_body(grammar: &Grammar, leftmost: &[ProductionId]) -> bool {
    leftmost
        .iter()
        .any(|&production| grammar.body(production).is_empty())
}

/// The trees of one word use a body such as E + E, which gives the ambiguity away; they use none; they use none, and
/// ε is among the steps in which they differ.
pub(in crate::tutor) fn of_ambiguity(grammar: &Grammar, trees: &[Vec<ProductionId>]) -> Ideas {
    if trees.len() < 2 || trees.iter().any(|tree| tree.len() < FEWEST_STEPS) {
        return Ideas([false; 3]);
    }
    let is_given_away = trees.iter().flatten().any(|&production| {
        let head = Symbol::from(grammar.head(production));
        matches!(grammar.body(production), [first, .., last] if *first == head && *last == head)
    });
    let has_empty = uses_an_empty_body(grammar, &differing_steps(&trees[0], &trees[1]));
    Ideas([is_given_away, !is_given_away, !is_given_away && has_empty])
}

/// The steps of two derivations, without those with which both begin and both end.
fn differing_steps(mut first: &[ProductionId], mut second: &[ProductionId]) -> Vec<ProductionId> {
    while !first.is_empty() && first.first() == second.first() {
        first = &first[1..];
        second = &second[1..];
    }
    while !first.is_empty() && first.last() == second.last() {
        first = &first[..first.len() - 1];
        second = &second[..second.len() - 1];
    }
    [first, second].concat()
}
