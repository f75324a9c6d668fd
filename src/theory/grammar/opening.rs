//! The shortest word of each nonterminal that opens with a given terminal, by Dijkstra's method.
//!
//! Such a word comes from a production A → α X β in which α derives ε, X gives the terminal, and β derives its
//! shortest word. So its length is that of X's word plus that of β's, which is Dijkstra's distance plus an edge.

use super::sets::{Occurrence, Sets};
use super::shortest::{NEVER, Shortest};
use super::{Grammar, ProductionId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) struct Opening<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    shortest: &'a Shortest<'a>,
    terminal: TerminalId,
    /// For each nonterminal, how it derives its shortest such word.
    best_ways: Vec<Way>,
}

/// How a nonterminal derives a word that opens with the terminal. Ways are ordered by their length first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    length: usize,
    production: ProductionId,
    /// Where in that production's body the terminal comes from.
    position: usize,
}

impl Way {
    const NONE: Self = Self {
        length: NEVER,
        production: ProductionId::AUGMENTED,
        position: 0,
    };
}

/// The shortest word of a string that opens with the terminal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpeningWord {
    pub length: usize,
    /// The position of the symbol that gives the terminal.
    pub position: usize,
}

impl<'a> Opening<'a> {
    pub fn with(
        terminal: TerminalId,
        grammar: &'a Grammar,
        sets: &'a Sets,
        shortest: &'a Shortest<'a>,
    ) -> Self {
        let leading = leading_occurrences(grammar, sets);
        // Once a symbol's word is settled, each body that can begin with that symbol offers its head a way.
        let offer_ways = |queue: &mut BinaryHeap<Reverse<Way>>, symbol: Symbol, length: usize| {
            for occurrence in &leading[grammar.slot(symbol)] {
                let Occurrence {
                    production,
                    position,
                } = *occurrence;
                let beta = position + 1..grammar.body(production).len();
                queue.push(Reverse(Way {
                    length: length.saturating_add(shortest.part(production, beta)),
                    production,
                    position,
                }));
            }
        };

        let mut best_ways = grammar.per_nonterminal(Way::NONE);
        let mut queue = BinaryHeap::new();
        offer_ways(&mut queue, Symbol::Terminal(terminal), 1);
        // The shortest way leaves the queue first, so the first that a head gets is its best.
        while let Some(Reverse(way)) = queue.pop() {
            let head = grammar.head(way.production);
            if way.length < best_ways[head.index()].length {
                best_ways[head.index()] = way;
                offer_ways(&mut queue, Symbol::Nonterminal(head), way.length);
            }
        }

        Self {
            grammar,
            sets,
            shortest,
            terminal,
            best_ways,
        }
    }

    /// The length of one symbol's shortest word that opens with the terminal, or `NEVER`.
    fn length_for(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) if terminal == self.terminal => 1,
            Symbol::Terminal(_) => NEVER,
            Symbol::Nonterminal(nonterminal) => self.best_ways[nonterminal.index()].length,
        }
    }

    /// The shortest word of a string that opens with the terminal. Among equals, the leftmost symbol gives it.
    pub fn shortest_word(&self, symbols: &[Symbol]) -> Option<OpeningWord> {
        let whole_length = self.shortest.length(symbols);
        if whole_length == NEVER {
            return None;
        }

        let mut best = None;
        let mut best_length = NEVER;
        for (position, &symbol) in self.sets.leading_symbols(symbols).iter().enumerate() {
            // All before this symbol derives ε, so what comes after it is the whole less this symbol.
            let rest_length = whole_length - self.shortest.length(&[symbol]);
            let length = self.length_for(symbol).saturating_add(rest_length);
            if length < best_length {
                best_length = length;
                best = Some(OpeningWord { length, position });
            }
        }
        best
    }

    /// Adds that word's leftmost derivation.
    pub fn derive(&self, symbols: &[Symbol], leftmost: &mut Vec<ProductionId>) -> Option<()> {
        let mut symbols = symbols;
        let mut position = self.shortest_word(symbols)?.position;

        // Go down to the terminal. At each level, α derives ε now and β has to wait.
        let mut waiting = Vec::new();
        loop {
            self.shortest.derive(&symbols[..position], leftmost)?;
            waiting.push(&symbols[position + 1..]);
            let Symbol::Nonterminal(nonterminal) = symbols[position] else {
                break;
            };
            let way = self.best_ways[nonterminal.index()];
            leftmost.push(way.production);
            symbols = self.grammar.body(way.production);
            position = way.position;
        }

        // Come back up: the innermost β stands furthest to the left.
        while let Some(beta) = waiting.pop() {
            self.shortest.derive(beta, leftmost)?;
        }
        Some(())
    }
}

/// For each symbol's slot, the places where it stands in a body with only nullable symbols before it.
fn leading_occurrences(grammar: &Grammar, sets: &Sets) -> Vec<Vec<Occurrence>> {
    let mut occurrences = vec![Vec::new(); grammar.slot_count()];
    for (id, production) in grammar.productions() {
        for (position, &symbol) in sets.leading_symbols(&production.body).iter().enumerate() {
            occurrences[grammar.slot(symbol)].push(Occurrence {
                production: id,
                position,
            });
        }
    }
    occurrences
}
