//! Whether two grammars are one but for the names of their nonterminals.
//!
//! This is partition refinement, as in minimising a DFA. The nonterminals of both grammars start in one class. Two
//! stay together while they have the same bodies, where a nonterminal in a body counts only by its class. Those that
//! are still together when no class splits any more have the same language.

use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::regular::minimize::partition_by;
use std::collections::BTreeSet;

const MOST_ROUNDS: usize = 100;

/// A symbol of a body, as far as one round can tell symbols apart.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum SymbolShape<'a> {
    /// Each grammar numbers its terminals in its own way, so they go by name.
    Terminal(&'a str),
    Nonterminal {
        class: usize,
    },
}

/// What two nonterminals must share to stay in one class.
#[derive(PartialEq, Eq, Hash)]
struct NonterminalShape<'a> {
    class: usize,
    bodies: BTreeSet<Vec<SymbolShape<'a>>>,
}

pub(super) fn have_same_shape(first: &Grammar, second: &Grammar) -> bool {
    // The classes of the first grammar's nonterminals, then those of the second's.
    let first_count = first.nonterminals().len();
    let mut classes = vec![0; first_count + second.nonterminals().len()];
    let first_start = first.start().index();
    let second_start = first_count + second.start().index();

    for _ in 0..MOST_ROUNDS {
        let (first_classes, second_classes) = classes.split_at(first_count);
        let first_shapes = first
            .nonterminals()
            .map(|head| shape_of(head, first, first_classes));
        let second_shapes = second
            .nonterminals()
            .map(|head| shape_of(head, second, second_classes));
        let refined = partition_by(first_shapes.chain(second_shapes));

        // Classes only ever split, so start symbols that are apart stay apart.
        if refined[first_start] != refined[second_start] {
            return false;
        }
        if refined == classes {
            return true;
        }
        classes = refined;
    }
    false
}

fn shape_of<'a>(
    head: NonterminalId,
    grammar: &'a Grammar,
    classes: &[usize],
) -> NonterminalShape<'a> {
    let shape_of_symbol = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => SymbolShape::Terminal(grammar.name(terminal)),
        Symbol::Nonterminal(nonterminal) => SymbolShape::Nonterminal {
            class: classes[nonterminal.index()],
        },
    };

    let mut bodies = BTreeSet::new();
    for &production in grammar.alternatives(head) {
        let body = grammar.body(production);
        bodies.insert(body.iter().map(shape_of_symbol).collect());
    }
    NonterminalShape {
        class: classes[head.index()],
        bodies,
    }
}
