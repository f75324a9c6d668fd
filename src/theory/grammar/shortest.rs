//! The shortest word of each nonterminal, and the shortest context that it stands in. Both by Dijkstra's method.

use super::sets::Occurrence;
use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

/// The length where there is no word.
pub(crate) const NEVER: usize = usize::MAX;

/// A word can be exponentially long. Its length is cut to this, so that a sum of lengths cannot pass for `NEVER`.
const VERY_LONG: usize = NEVER >> 24;

const LONGEST_DERIVATION: usize = 10_000;

/// A nonterminal's shortest word.
#[derive(Clone, Copy)]
struct ShortestWord {
    length: usize,
    /// The first step of its derivation.
    production: ProductionId,
}

/// A nonterminal's shortest context: the fewest terminals that stand around it in a word.
#[derive(Clone, Copy)]
struct ShortestContext {
    length: usize,
    /// The body that holds the nonterminal there. The start symbol needs none.
    occurrence: Option<Occurrence>,
}

/// A context that is known, but may not be the shortest. The queue sorts them by these fields, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CandidateContext {
    length: usize,
    nonterminal: NonterminalId,
    production: ProductionId,
    position: usize,
}

pub(crate) struct Shortest<'a> {
    grammar: &'a Grammar,
    words: Vec<ShortestWord>,
    contexts: Vec<ShortestContext>,
    /// For each production, the running sums of its symbols' lengths. A search asks for parts of bodies all the time.
    sums: Vec<Vec<u128>>,
}

impl<'a> Shortest<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let no_word = ShortestWord {
            length: NEVER,
            production: ProductionId::AUGMENTED,
        };
        let no_context = ShortestContext {
            length: NEVER,
            occurrence: None,
        };
        let mut shortest = Self {
            grammar,
            words: grammar.per_nonterminal(no_word),
            contexts: grammar.per_nonterminal(no_context),
            sums: Vec::new(),
        };
        shortest.find_words();
        shortest.find_running_sums();
        shortest.find_contexts();
        shortest
    }

    fn find_words(&mut self) {
        let grammar = self.grammar;

        // A production waits until every nonterminal of its body has its shortest word.
        let uses = grammar.uses();
        let mut waiting_for = vec![0; grammar.production_count() + 1];
        for id in uses.iter().flatten() {
            waiting_for[id.index()] += 1;
        }
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions() {
            if waiting_for[id.index()] == 0 {
                ready.push(Reverse((production.body.len(), id)));
            }
        }

        // Productions leave the queue shortest first, so the first one of each head gives its shortest word.
        while let Some(Reverse((length, production))) = ready.pop() {
            let head = grammar.head(production);
            if self.words[head.index()].length != NEVER {
                continue;
            }
            self.words[head.index()] = ShortestWord {
                length: length.min(VERY_LONG),
                production,
            };
            for &user in &uses[head.index()] {
                waiting_for[user.index()] -= 1;
                if waiting_for[user.index()] == 0 {
                    ready.push(Reverse((self.length(grammar.body(user)), user)));
                }
            }
        }
    }

    fn find_running_sums(&mut self) {
        for (_, production) in self.grammar.augmented_productions() {
            let mut sum = 0;
            let mut sums = vec![sum];
            for &symbol in &production.body {
                sum += self.symbol_length(symbol) as u128;
                sums.push(sum);
            }
            self.sums.push(sums);
        }
    }

    fn find_contexts(&mut self) {
        // Nothing stands around the start symbol.
        let start = self.grammar.start();
        let mut candidates = BinaryHeap::new();
        self.contexts[start.index()].length = 0;
        self.offer_contexts_within(start, 0, &mut candidates);

        // Candidates leave the queue shortest first, so the first one of each nonterminal is its shortest context.
        while let Some(Reverse(candidate)) = candidates.pop() {
            let CandidateContext {
                length,
                nonterminal,
                production,
                position,
            } = candidate;
            if self.around(nonterminal) == NEVER {
                let occurrence = Some(Occurrence {
                    production,
                    position,
                });
                self.contexts[nonterminal.index()] = ShortestContext { length, occurrence };
                self.offer_contexts_within(nonterminal, length, &mut candidates);
            }
        }
    }

    /// Around a nonterminal in a body stand the rest of that body and the context of its head.
    fn offer_contexts_within(
        &self,
        head: NonterminalId,
        around_head: usize,
        candidates: &mut BinaryHeap<Reverse<CandidateContext>>,
    ) {
        for &production in self.grammar.alternatives(head) {
            let body = self.grammar.body(production);
            let body_length = self.length(body);
            if body_length == NEVER {
                continue;
            }
            for (position, &symbol) in body.iter().enumerate() {
                if let Some(nonterminal) = symbol.nonterminal() {
                    let length = around_head + body_length - self.symbol_length(symbol);
                    candidates.push(Reverse(CandidateContext {
                        length: length.min(VERY_LONG),
                        nonterminal,
                        production,
                        position,
                    }));
                }
            }
        }
    }

    fn symbol_length(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.words[nonterminal.index()].length,
        }
    }

    /// The length of a shortest word of a string.
    pub fn length(&self, symbols: &[Symbol]) -> usize {
        let mut sum: usize = 0;
        for &symbol in symbols {
            sum = sum.saturating_add(self.symbol_length(symbol));
        }
        sum
    }

    /// The length of some positions of a body, at once.
    pub fn part(&self, production: ProductionId, positions: Range<usize>) -> usize {
        let sums = &self.sums[production.index()];
        usize::try_from(sums[positions.end] - sums[positions.start]).unwrap_or(NEVER)
    }

    /// How many terminals at least stand around it in a word.
    pub fn around(&self, nonterminal: NonterminalId) -> usize {
        self.contexts[nonterminal.index()].length
    }

    /// A shortest word of a string, unless it has none of at most this length.
    pub fn word(&self, symbols: &[Symbol], longest: usize) -> Option<Vec<TerminalId>> {
        if self.length(symbols) > longest {
            return None;
        }
        let mut word = Vec::new();
        // What is still to be derived, with its leftmost symbol on top.
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = stack.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    // The derivation of ε adds nothing to the word, and may be exponentially long.
                    let shortest = self.words[nonterminal.index()];
                    if shortest.length > 0 {
                        stack.extend(self.grammar.body(shortest.production).iter().rev());
                    }
                }
            }
        }
        Some(word)
    }

    /// Adds the leftmost derivation of that word, unless there is none of a length that could be shown.
    pub fn derive(&self, symbols: &[Symbol], leftmost: &mut Vec<ProductionId>) -> Option<()> {
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = stack.pop() {
            let Some(nonterminal) = symbol.nonterminal() else {
                continue;
            };
            let shortest = self.words[nonterminal.index()];
            if shortest.length == NEVER || leftmost.len() > LONGEST_DERIVATION {
                return None;
            }
            leftmost.push(shortest.production);
            stack.extend(self.grammar.body(shortest.production).iter().rev());
        }
        Some(())
    }

    /// A shortest sentential form in which `inner` stands for this nonterminal.
    pub fn in_context(&self, mut nonterminal: NonterminalId, inner: Vec<Symbol>) -> Vec<Symbol> {
        // Climb to the start symbol, and put the rest of each body around the form.
        let mut form = VecDeque::from(inner);
        while let Some(occurrence) = self.contexts[nonterminal.index()].occurrence {
            let body = self.grammar.body(occurrence.production);
            for &symbol in body[..occurrence.position].iter().rev() {
                form.push_front(symbol);
            }
            form.extend(&body[occurrence.position + 1..]);
            nonterminal = self.grammar.head(occurrence.production);
        }
        form.into()
    }
}
