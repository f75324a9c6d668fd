//! Earley's parser, for any context-free grammar, with all the trees of the word in one shared graph.
//!
//! Cubic in the word's length at worst, and linear on most grammars that are not right-recursive. A node's first
//! way was found before the node was, so first ways never lead in a circle, even where there are endless trees.

use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::item::Item;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

const MAX_WAYS: usize = 12_000_000;
const MAX_TREE_STEPS: usize = 4_000_000;

type Index = u32;

/// Either an item over a stretch of the word, or a nonterminal over one.
struct Node {
    item: Option<Item>,
    origin: Index,
    /// An item is the item before it and, unless a terminal was read, a nonterminal. A nonterminal is a complete item.
    ways: Vec<(Index, Option<Index>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TreeCount {
    Finite(BigUint),
    Infinite,
}

impl TreeCount {
    pub fn at_least(&self, count: usize) -> bool {
        !matches!(self, Self::Finite(own) if *own < BigUint::from(count))
    }
}

pub(crate) struct Chart {
    nodes: Vec<Node>,
    root: Option<Index>,
    /// How many symbols could be read before no item was left.
    pub consumed: usize,
}

pub(crate) fn parse(
    grammar: &Grammar,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<Chart, Stopped> {
    let mut chart = Chart {
        nodes: vec![Node {
            item: Some(Item::START),
            origin: 0,
            ways: Vec::new(),
        }],
        root: None,
        consumed: 0,
    };
    let mut waiting: FxHashMap<(Index, NonterminalId), Vec<Index>> = FxHashMap::default();
    let (mut open, mut ways) = (vec![0], 0);
    for position in 0..=word.len() as Index {
        let (mut items, mut complete) = (FxHashMap::default(), FxHashMap::default());
        let (mut scanned, mut next) = (Vec::new(), 0);
        while let Some(&index) = open.get(next) {
            next += 1;
            let Node {
                item: Some(item),
                origin,
                ..
            } = chart.nodes[index as usize]
            else {
                continue;
            };
            let advances = match item.next(grammar) {
                Some(Symbol::Terminal(terminal)) => {
                    scanned.extend(
                        (word.get(position as usize) == Some(&terminal))
                            .then_some((index, item, origin)),
                    );
                    continue;
                }
                Some(Symbol::Nonterminal(wanted)) => {
                    let waiters = waiting.entry((position, wanted)).or_default();
                    for &production in grammar
                        .alternatives(wanted)
                        .iter()
                        .filter(|_| waiters.is_empty())
                    {
                        open.push(chart.add(Some(Item::new(production, 0)), position));
                    }
                    waiters.push(index);
                    Vec::from_iter(
                        complete
                            .get(&(position, wanted))
                            .map(|&vanished| (index, vanished)),
                    )
                }
                None => {
                    let key = (origin, grammar.head(item.production));
                    let is_new = !complete.contains_key(&key);
                    let node = *complete
                        .entry(key)
                        .or_insert_with(|| chart.add(None, origin));
                    chart.nodes[node as usize].ways.push((index, None));
                    waiting
                        .get(&key)
                        .filter(|_| is_new)
                        .into_iter()
                        .flatten()
                        .map(|&waiter| (waiter, node))
                        .collect()
                }
            };
            ways += advances.len();
            limits.allow(
                ways + 3 * chart.nodes.len(),
                MAX_WAYS,
                "entries in the parser's chart",
            )?;
            for (waiter, child) in advances {
                let (item, origin) = (
                    chart.nodes[waiter as usize].item.map(Item::advanced),
                    chart.nodes[waiter as usize].origin,
                );
                let node = *items.entry((item, origin)).or_insert_with(|| {
                    open.push(chart.add(item, origin));
                    open[open.len() - 1]
                });
                chart.nodes[node as usize].ways.push((waiter, Some(child)));
            }
        }
        chart.consumed = position as usize;
        chart.root = complete
            .get(&(0, grammar.start()))
            .copied()
            .filter(|_| chart.consumed == word.len());
        if scanned.is_empty() {
            break;
        }
        open.clear();
        for (before, item, origin) in scanned {
            open.push(chart.nodes.len() as Index);
            chart.nodes.push(Node {
                item: Some(item.advanced()),
                origin,
                ways: vec![(before, None)],
            });
        }
    }
    Ok(chart)
}

impl Chart {
    fn add(&mut self, item: Option<Item>, origin: Index) -> Index {
        self.nodes.push(Node {
            item,
            origin,
            ways: Vec::new(),
        });
        self.nodes.len() as Index - 1
    }

    pub fn accepts(&self) -> bool {
        self.root.is_some()
    }

    fn below(&self, node: Index) -> impl Iterator<Item = Index> {
        self.nodes[node as usize]
            .ways
            .iter()
            .flat_map(|&(before, child)| [before].into_iter().chain(child))
    }

    /// The nodes under the root, each after those below it. None if they lie in a circle.
    fn bottom_up(&self) -> Option<Vec<Index>> {
        let (mut order, mut entered, mut left) = (
            Vec::new(),
            vec![false; self.nodes.len()],
            vec![false; self.nodes.len()],
        );
        let mut open: Vec<_> = self.root.map(|root| (root, false)).into_iter().collect();
        while let Some((node, leaving)) = open.pop() {
            if leaving {
                left[node as usize] = true;
                order.push(node);
            } else if !std::mem::replace(&mut entered[node as usize], true) {
                open.push((node, true));
                open.extend(
                    self.below(node)
                        .filter(|&below| !left[below as usize])
                        .map(|below| (below, false)),
                );
            } else if !left[node as usize] {
                return None;
            }
        }
        Some(order)
    }

    fn counts<N: Clone>(
        &self,
        order: &[Index],
        one: N,
        sum: impl Fn(&mut dyn Iterator<Item = (&N, &N)>) -> N,
    ) -> Vec<N> {
        let mut counts = vec![one.clone(); self.nodes.len()];
        for &node in order
            .iter()
            .filter(|&&node| !self.nodes[node as usize].ways.is_empty())
        {
            let ways = self.nodes[node as usize].ways.iter();
            counts[node as usize] = sum(&mut ways.map(|&(before, child)| {
                (
                    &counts[before as usize],
                    child.map_or(&one, |child| &counts[child as usize]),
                )
            }));
        }
        counts
    }

    pub fn count(&self) -> TreeCount {
        let Some(order) = self.bottom_up() else {
            return TreeCount::Infinite;
        };
        let mut counts = self.counts(&order, BigUint::from(1_u8), |ways| {
            ways.map(|(before, child)| before * child).sum()
        });
        TreeCount::Finite(
            self.root
                .map(|root| counts.swap_remove(root as usize))
                .unwrap_or_default(),
        )
    }

    /// Up to this many trees, as leftmost derivations. Of endlessly many, two are given.
    pub fn trees(&self, most: usize, limits: &Limits) -> Result<Vec<Vec<ProductionId>>, Stopped> {
        let Some(root) = self.root else {
            return Ok(Vec::new());
        };
        let Some(order) = self.bottom_up() else {
            let deviate = |mut pending: bool| {
                self.derivation(limits, 0, move |node, _| {
                    (
                        usize::from(
                            self.nodes[node as usize].ways.len() > 1
                                && std::mem::take(&mut pending),
                        ),
                        0,
                        0,
                    )
                })
            };
            return [false, true].into_iter().take(most).map(deviate).collect();
        };
        let counts = self.counts(&order, 1_usize, |ways| {
            ways.fold(0_usize, |sum, (before, child)| {
                sum.saturating_add(before.saturating_mul(*child))
            })
        });
        let pick = |node: Index, mut rank: usize| {
            for (way, &(before, child)) in self.nodes[node as usize].ways.iter().enumerate() {
                let right = child.map_or(1, |child| counts[child as usize]);
                match rank.checked_sub(counts[before as usize].saturating_mul(right)) {
                    Some(rest) => rank = rest,
                    None => return (way, rank / right, rank % right),
                }
            }
            (0, 0, 0)
        };
        (0..most.min(counts[root as usize]))
            .map(|rank| self.derivation(limits, rank, pick))
            .collect()
    }

    /// `pick` gives a node's way for a rank among its trees, and the ranks within that way's two halves.
    fn derivation(
        &self,
        limits: &Limits,
        rank: usize,
        mut pick: impl FnMut(Index, usize) -> (usize, usize, usize),
    ) -> Result<Vec<ProductionId>, Stopped> {
        let (mut productions, mut open) = (
            Vec::new(),
            Vec::from_iter(self.root.map(|root| (root, rank))),
        );
        while let Some((node, rank)) = open.pop() {
            let own = &self.nodes[node as usize];
            if own.ways.is_empty() {
                productions.extend(own.item.map(|item| item.production));
                limits.allow(productions.len(), MAX_TREE_STEPS, "steps in a derivation")?;
                continue;
            }
            let (way, left, right) = pick(node, rank);
            let (before, child) = own.ways[way];
            open.extend(
                child
                    .map(|child| (child, right))
                    .into_iter()
                    .chain([(before, left)]),
            );
        }
        Ok(productions)
    }
}
