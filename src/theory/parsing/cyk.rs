//! CYK on a grammar in normal form. Cell (i, l) holds what derives the l symbols from position i.
//!
//! For each nonterminal and position there is a bit set of where it can end, and one of where it can begin. The
//! splits of A → B C are then the meet of two sets, 64 at a time.

use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::sync::Arc;

const MAX_WORDS_OF_BITS: usize = 60_000_000;
const MAX_WORK: usize = 4_000_000_000;
const MAX_COUNTING: usize = 400_000_000;

/// A start and a length.
pub(crate) type Span = (usize, usize);

pub(crate) struct CykTable {
    pub grammar: Arc<Grammar>,
    /// None for a symbol that the grammar lacks.
    word: Vec<Option<TerminalId>>,
    ends: Vec<u64>,
    starts: Vec<u64>,
}

impl CykTable {
    /// Productions that are not in normal form are ignored, as start → ε is for any word but ε.
    pub fn of(
        grammar: &Arc<Grammar>,
        word: &[Option<TerminalId>],
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let (length, chunks) = (word.len(), word.len() / 64 + 1);
        let size = grammar
            .nonterminals()
            .len()
            .saturating_mul((length + 1) * chunks);
        limits.allow(size, MAX_WORDS_OF_BITS, "words of memory in a CYK table")?;
        limits.allow(
            (length * length / 2).saturating_mul(grammar.production_count() * (chunks / 3 + 2)),
            MAX_WORK,
            "steps of filling a CYK table",
        )?;
        let mut table = Self {
            grammar: grammar.clone(),
            word: word.to_vec(),
            ends: vec![0; size],
            starts: vec![0; size],
        };
        for span in 1..=length {
            limits.go_on()?;
            for start in 0..=length - span {
                for (id, production) in grammar.productions() {
                    if !table.has(production.head, (start, span))
                        && table.cuts(id, (start, span)).next().is_some()
                    {
                        let (forward, backward) = (
                            table.row(production.head, start),
                            table.row(production.head, start + span),
                        );
                        table.ends[forward + (start + span) / 64] |= 1 << ((start + span) % 64);
                        table.starts[backward + start / 64] |= 1 << (start % 64);
                    }
                }
            }
        }
        Ok(table)
    }

    pub fn len(&self) -> usize {
        self.word.len()
    }

    fn row(&self, nonterminal: NonterminalId, position: usize) -> usize {
        (nonterminal.index() * (self.len() + 1) + position) * (self.len() / 64 + 1)
    }

    pub fn has(&self, nonterminal: NonterminalId, (start, length): Span) -> bool {
        self.ends[self.row(nonterminal, start) + (start + length) / 64] >> ((start + length) % 64)
            & 1
            == 1
    }

    pub fn cell(&self, span: Span) -> impl Iterator<Item = NonterminalId> {
        self.grammar
            .nonterminals()
            .filter(move |&own| self.has(own, span))
    }

    /// The lengths of the left part at which a production covers a span; 0 for A → a.
    fn cuts(&self, production: ProductionId, (start, length): Span) -> impl Iterator<Item = usize> {
        let (reads, rows) = match *self.grammar.body(production) {
            [Symbol::Terminal(terminal)] => {
                (length == 1 && self.word[start] == Some(terminal), None)
            }
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => (
                false,
                Some((self.row(left, start), self.row(right, start + length))),
            ),
            _ => (false, None),
        };
        let meets = rows.into_iter().flat_map(move |(left, right)| {
            (start / 64..=(start + length) / 64)
                .map(move |chunk| (chunk, self.ends[left + chunk] & self.starts[right + chunk]))
        });
        let bits = move |(chunk, meet): (usize, u64)| {
            let rest = std::iter::successors(Some(meet), |meet| Some(meet & meet.wrapping_sub(1)))
                .take_while(|&meet| meet != 0);
            rest.map(move |meet| chunk * 64 + meet.trailing_zeros() as usize - start)
        };
        reads.then_some(0).into_iter().chain(meets.flat_map(bits))
    }

    /// Every way in which an entry is there: its production, and the length of the left part.
    pub fn splits(
        &self,
        head: NonterminalId,
        span: Span,
    ) -> impl Iterator<Item = (ProductionId, usize)> {
        self.grammar
            .alternatives(head)
            .iter()
            .flat_map(move |&id| self.cuts(id, span).map(move |cut| (id, cut)))
    }

    pub fn halves(
        &self,
        (production, cut): (ProductionId, usize),
        (start, length): Span,
    ) -> Option<[(NonterminalId, Span); 2]> {
        let &[left, right] = self.grammar.body(production) else {
            return None;
        };
        Some([
            (left.nonterminal()?, (start, cut)),
            (right.nonterminal()?, (start + cut, length - cut)),
        ])
    }

    fn empty_production(&self) -> Option<ProductionId> {
        self.grammar
            .alternatives(self.grammar.start())
            .iter()
            .copied()
            .find(|&id| self.word.is_empty() && self.grammar.body(id).is_empty())
    }

    pub fn accepts(&self) -> bool {
        self.empty_production().is_some() || self.has(self.grammar.start(), (0, self.len()))
    }

    /// Counts from the top down, so only entries that are in some tree cost anything. Equal stretches of the word
    /// have equal cells, and are counted once.
    pub fn count(&self, limits: &Limits) -> Result<Counts, Stopped> {
        let mut counts = Counts {
            stretches: Vec::new(),
            known: FxHashMap::default(),
            total: BigUint::from(u8::from(self.empty_production().is_some())),
        };
        if self.word.is_empty() || !self.accepts() {
            return Ok(counts);
        }
        let mut names = FxHashMap::default();
        for length in 1..=self.len() {
            let shorter = counts.stretches.last();
            let name = |start: usize| {
                *names
                    .entry((
                        shorter.map(|own: &Vec<u32>| own[start]),
                        self.word[start + length - 1],
                    ))
                    .or_insert(start as u32)
            };
            let row = (0..=self.len() - length).map(name).collect();
            counts.stretches.push(row);
            names.clear();
        }
        let root = (self.grammar.start(), (0, self.len()));
        let (mut open, mut work) = (vec![root], 0);
        while let Some(&(head, span)) = open.last() {
            if counts.get((head, span)).is_some() {
                open.pop();
                continue;
            }
            let waiting = open.len();
            open.extend(
                self.splits(head, span)
                    .filter_map(|split| self.halves(split, span))
                    .flatten()
                    .filter(|&half| counts.get(half).is_none()),
            );
            if open.len() == waiting {
                let sum: BigUint = self
                    .splits(head, span)
                    .map(|split| counts.ways(self, split, span))
                    .inspect(|ways| work += 30 + ways.bits().pow(2) as usize / 16_000)
                    .sum();
                counts.known.insert(counts.key((head, span)), sum);
                limits.allow(work, MAX_COUNTING, "steps of counting trees")?;
            }
        }
        counts.total = counts.get(root).cloned().unwrap_or_default();
        Ok(counts)
    }
}

pub(crate) struct Counts {
    /// For each length and start, the first start of an equal stretch.
    stretches: Vec<Vec<u32>>,
    known: FxHashMap<(NonterminalId, u32, u32), BigUint>,
    pub total: BigUint,
}

impl Counts {
    fn key(&self, (head, (start, length)): (NonterminalId, Span)) -> (NonterminalId, u32, u32) {
        (head, self.stretches[length - 1][start], length as u32)
    }

    fn get(&self, entry: (NonterminalId, Span)) -> Option<&BigUint> {
        self.known.get(&self.key(entry))
    }

    fn ways(&self, table: &CykTable, split: (ProductionId, usize), span: Span) -> BigUint {
        table
            .halves(split, span)
            .and_then(|[left, right]| Some(self.get(left)? * self.get(right)?))
            .unwrap_or_else(|| BigUint::from(1_u8))
    }

    /// The first trees, as leftmost derivations.
    pub fn trees(&self, table: &CykTable, most: usize) -> Vec<Vec<ProductionId>> {
        let small = |count: &BigUint| usize::try_from(count).unwrap_or(usize::MAX);
        let tree = |rank: usize| {
            let mut productions = Vec::from_iter(table.empty_production());
            let mut open = Vec::from_iter(
                productions
                    .is_empty()
                    .then_some(((table.grammar.start(), (0, table.len())), rank)),
            );
            while let Some(((head, span), mut rank)) = open.pop() {
                let is_taken = |&split: &(ProductionId, usize)| {
                    rank.checked_sub(small(&self.ways(table, split, span)))
                        .map(|rest| rank = rest)
                        .is_none()
                };
                let Some(split) = table.splits(head, span).find(is_taken) else {
                    break;
                };
                productions.push(split.0);
                if let Some([left, right]) = table.halves(split, span) {
                    let ways = self.get(right).map_or(1, small);
                    open.extend([(right, rank % ways), (left, rank / ways)]);
                }
            }
            productions
        };
        (0..most.min(small(&self.total))).map(tree).collect()
    }
}
