//! The shortest word of each nonterminal that opens with a given terminal, by Dijkstra's method.

use super::sets::Sets;
use super::shortest::{NEVER, Shortest};
use super::{Grammar, ProductionId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) struct Opening<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    shortest: &'a Shortest<'a>,
    terminal: TerminalId,
    words: Vec<(usize, ProductionId)>,
    /// Where in that production's body the terminal comes from.
    positions: Vec<usize>,
}

impl<'a> Opening<'a> {
    pub fn with(
        terminal: TerminalId,
        grammar: &'a Grammar,
        sets: &'a Sets,
        shortest: &'a Shortest<'a>,
    ) -> Self {
        let mut opened_by = vec![Vec::new(); grammar.slot_count()];
        for (id, production) in grammar.productions() {
            for (position, &symbol) in sets.opening(&production.body).iter().enumerate() {
                opened_by[grammar.slot(symbol)].push((id, position));
            }
        }
        let offers = |symbol: Symbol, length: usize| {
            opened_by[grammar.slot(symbol)]
                .iter()
                .map(move |&(id, position)| {
                    Reverse((
                        length.saturating_add(
                            shortest.part(id, position + 1..grammar.body(id).len()),
                        ),
                        id,
                        position,
                    ))
                })
        };
        let (mut words, mut positions) = (
            grammar.per_nonterminal((NEVER, ProductionId::AUGMENTED)),
            grammar.per_nonterminal(0),
        );
        let mut ready: BinaryHeap<_> = offers(terminal.into(), 1).collect();
        while let Some(Reverse((length, id, position))) = ready.pop() {
            let head = grammar.head(id);
            if length < words[head.index()].0 {
                (words[head.index()], positions[head.index()]) = ((length, id), position);
                ready.extend(offers(head.into(), length));
            }
        }
        Self {
            grammar,
            sets,
            shortest,
            terminal,
            words,
            positions,
        }
    }

    /// The least length of such a word of a string, and the position of the symbol that gives the terminal.
    pub fn best(&self, symbols: &[Symbol]) -> Option<(usize, usize)> {
        let whole = Some(self.shortest.length(symbols)).filter(|&whole| whole != NEVER)?;
        let lengths = self
            .sets
            .opening(symbols)
            .iter()
            .enumerate()
            .map(|(position, &symbol)| {
                let own = match symbol {
                    Symbol::Terminal(terminal) if terminal == self.terminal => 1,
                    Symbol::Terminal(_) => NEVER,
                    Symbol::Nonterminal(nonterminal) => self.words[nonterminal.index()].0,
                };
                // All before it vanishes, so the rest is the whole less this symbol.
                (
                    own.saturating_add(whole - self.shortest.length(&[symbol])),
                    position,
                )
            });
        lengths.min().filter(|&(length, _)| length != NEVER)
    }

    /// Adds that word's leftmost derivation.
    pub fn derive(&self, symbols: &[Symbol], leftmost: &mut Vec<ProductionId>) -> Option<()> {
        let (mut symbols, mut position, mut rests) = (symbols, self.best(symbols)?.1, Vec::new());
        loop {
            self.shortest.derive(&symbols[..position], leftmost)?;
            rests.push(&symbols[position + 1..]);
            let Some(nonterminal) = symbols[position].nonterminal() else {
                break;
            };
            let production = self.words[nonterminal.index()].1;
            leftmost.push(production);
            (symbols, position) = (
                self.grammar.body(production),
                self.positions[nonterminal.index()],
            );
        }
        rests
            .into_iter()
            .rev()
            .try_for_each(|rest| self.shortest.derive(rest, leftmost))
    }
}
