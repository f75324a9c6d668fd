//! The shortest word of each nonterminal, and the shortest context that it stands in. Both by Dijkstra's method.

use super::sets::Occurrence;
use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// The length where there is no word.
pub(crate) const NEVER: usize = usize::MAX;

const LONGEST_DERIVATION: usize = 10_000;

pub(crate) struct Shortest<'a> {
    grammar: &'a Grammar,
    words: Vec<(usize, ProductionId)>,
    contexts: Vec<(usize, Option<Occurrence>)>,
    /// For each production, the running sums of its symbols' lengths. A search asks for parts of bodies all the time.
    sums: Vec<Vec<u128>>,
}

impl<'a> Shortest<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let mut shortest = Self {
            grammar,
            words: grammar.per_nonterminal((NEVER, ProductionId::AUGMENTED)),
            contexts: grammar.per_nonterminal((NEVER, None)),
            sums: Vec::new(),
        };
        let uses = grammar.uses();
        let mut waiting = vec![0; grammar.production_count() + 1];
        uses.iter()
            .flatten()
            .for_each(|id| waiting[id.index()] += 1);
        let mut ready: BinaryHeap<_> = grammar
            .productions()
            .filter(|(id, _)| waiting[id.index()] == 0)
            .map(|(id, own)| Reverse((own.body.len(), id)))
            .collect();
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = grammar.head(id).index();
            if shortest.words[head].0 == NEVER {
                // A word can be exponentially long, and must not pass for none.
                shortest.words[head] = (length.min(NEVER >> 24), id);
                for &user in &uses[head] {
                    waiting[user.index()] -= 1;
                    ready.extend(
                        (waiting[user.index()] == 0)
                            .then(|| Reverse((shortest.length(grammar.body(user)), user))),
                    );
                }
            }
        }
        shortest.sums = (0..=grammar.production_count())
            .map(|id| shortest.running_sums(ProductionId::new(id)))
            .collect();
        shortest.find_contexts();
        shortest
    }

    fn running_sums(&self, production: ProductionId) -> Vec<u128> {
        let sums = self
            .grammar
            .body(production)
            .iter()
            .scan(0, |sum, &symbol| {
                *sum += self.length(&[symbol]) as u128;
                Some(*sum)
            });
        [0].into_iter().chain(sums).collect()
    }

    fn find_contexts(&mut self) {
        let mut ready = BinaryHeap::from([Reverse((0, self.grammar.start(), None))]);
        while let Some(Reverse((length, head, place))) = ready.pop() {
            if self.contexts[head.index()].0 != NEVER {
                continue;
            }
            self.contexts[head.index()] = (
                length,
                place.map(|(production, position)| Occurrence {
                    production,
                    position,
                }),
            );
            for &id in self.grammar.alternatives(head) {
                let (body, whole) = (self.grammar.body(id), self.length(self.grammar.body(id)));
                for (position, inner) in body
                    .iter()
                    .enumerate()
                    .filter(|_| whole != NEVER)
                    .filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)))
                {
                    ready.push(Reverse((
                        (length + whole - self.words[inner.index()].0).min(NEVER >> 24),
                        inner,
                        Some((id, position)),
                    )));
                }
            }
        }
    }

    pub fn length(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().fold(0, |sum, symbol| {
            sum.saturating_add(
                symbol
                    .nonterminal()
                    .map_or(1, |own| self.words[own.index()].0),
            )
        })
    }

    /// The length of some positions of a body, at once.
    pub fn part(&self, production: ProductionId, positions: Range<usize>) -> usize {
        let sums = &self.sums[production.index()];
        usize::try_from(sums[positions.end] - sums[positions.start]).unwrap_or(NEVER)
    }

    /// How many terminals at least stand around it in a word.
    pub fn around(&self, nonterminal: NonterminalId) -> usize {
        self.contexts[nonterminal.index()].0
    }

    /// A shortest word of a string, unless it has none of at most this length.
    pub fn word(&self, symbols: &[Symbol], longest: usize) -> Option<Vec<TerminalId>> {
        let mut word = Vec::new();
        let mut open: Vec<_> = Some(symbols)
            .filter(|_| self.length(symbols) <= longest)?
            .iter()
            .rev()
            .copied()
            .collect();
        while let Some(symbol) = open.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(own) if self.words[own.index()].0 > 0 => {
                    open.extend(self.grammar.body(self.words[own.index()].1).iter().rev())
                }
                Symbol::Nonterminal(_) => {}
            }
        }
        Some(word)
    }

    /// Adds the leftmost derivation of that word, unless there is none of a length that could be shown.
    pub fn derive(&self, symbols: &[Symbol], leftmost: &mut Vec<ProductionId>) -> Option<()> {
        let mut open: Vec<_> = symbols
            .iter()
            .rev()
            .filter_map(|symbol| symbol.nonterminal())
            .collect();
        while let Some(nonterminal) = open.pop() {
            let (length, production) = self.words[nonterminal.index()];
            if length == NEVER || leftmost.len() > LONGEST_DERIVATION {
                return None;
            }
            leftmost.push(production);
            open.extend(
                self.grammar
                    .body(production)
                    .iter()
                    .rev()
                    .filter_map(|symbol| symbol.nonterminal()),
            );
        }
        Some(())
    }

    /// A shortest sentential form in which `inner` stands for this nonterminal.
    pub fn in_context(&self, mut nonterminal: NonterminalId, inner: Vec<Symbol>) -> Vec<Symbol> {
        let mut form = std::collections::VecDeque::from(inner);
        while let Some(Occurrence {
            production,
            position,
        }) = self.contexts[nonterminal.index()].1
        {
            let body = self.grammar.body(production);
            body[..position]
                .iter()
                .rev()
                .for_each(|&symbol| form.push_front(symbol));
            form.extend(&body[position + 1..]);
            nonterminal = self.grammar.head(production);
        }
        form.into()
    }
}
