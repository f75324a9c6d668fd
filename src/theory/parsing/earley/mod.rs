//! Earley's parser, for any context-free grammar.
//!
//! Set i holds the items A → α • β, each with an origin j, such that α derives the word from position j to position i.
//! Set 0 starts with S' → • S, and each item of a set is then handled by what stands after its dot:
//!
//! - a nonterminal B: *predict* B → • γ in this set, for each production of B;
//! - a terminal: if it is next in the word, *scan* it, which moves the dot over it into the next set;
//! - nothing: *complete* A, which moves the dot over A in each item of set j that waits for it.
//!
//! The parser records in a `Chart` how it made each item, so the chart holds all the trees of the word. It is cubic
//! in the word's length at worst, and linear on most grammars that are not right-recursive.

mod chart;

pub(crate) use chart::{Chart, TreeCount};

use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::lr::item::Item;
use chart::{ChartNodeId, ChartWay};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

const MAX_CHART_SIZE: usize = 12_000_000;
/// A node of the chart takes about as much memory as this many ways.
const WAYS_PER_NODE: usize = 3;

/// A gap between the word's symbols, from 0. It is also the number of an Earley set.
type WordPosition = u32;

#[derive(Clone, Copy)]
struct EarleyItem {
    item: Item,
    /// The set in which its production was predicted.
    origin: WordPosition,
    node: ChartNodeId,
}

/// A nonterminal that begins at some position of the word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NonterminalAt {
    nonterminal: NonterminalId,
    origin: WordPosition,
}

/// The items that end at one position.
#[derive(Default)]
struct EarleySet {
    position: WordPosition,
    items: Vec<EarleyItem>,
    /// The items whose dot has just passed a nonterminal, by item and origin. No other item can be made twice.
    advanced: FxHashMap<(Item, WordPosition), ChartNodeId>,
    /// The nonterminals that end here.
    completed: FxHashMap<NonterminalAt, ChartNodeId>,
    /// The items that have the word's next symbol after the dot.
    to_scan: Vec<EarleyItem>,
}

struct EarleyParser<'a> {
    grammar: &'a Grammar,
    limits: &'a Limits,
    chart: Chart,
    /// The items that have a nonterminal after the dot. Nothing else of an earlier set is needed again.
    waiting: FxHashMap<NonterminalAt, Vec<EarleyItem>>,
    /// How often a dot has moved over a nonterminal. Each time adds a way to the chart.
    advances: usize,
}

pub(crate) fn parse(
    grammar: &Grammar,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<Chart, Stopped> {
    let mut parser = EarleyParser {
        grammar,
        limits,
        chart: Chart::default(),
        waiting: FxHashMap::default(),
        advances: 0,
    };
    let mut set = EarleySet::default();
    set.add_predicted(&mut parser.chart, Item::START);

    loop {
        let next_symbol = word.get(set.position as usize).copied();
        parser.close(&mut set, next_symbol)?;
        // Either the word is at its end, or no item can read its next symbol.
        if set.to_scan.is_empty() {
            break;
        }
        set = parser.scan(&set);
    }

    // The word is accepted if the start symbol reaches from its beginning to its end.
    let mut chart = parser.chart;
    chart.consumed = set.position as usize;
    if chart.consumed == word.len() {
        let start = NonterminalAt {
            nonterminal: grammar.start(),
            origin: 0,
        };
        chart.root = set.completed.get(&start).copied();
    }
    Ok(chart)
}

impl EarleyParser<'_> {
    /// Handles each item of a set once, also those that are added on the way.
    fn close(
        &mut self,
        set: &mut EarleySet,
        next_symbol: Option<TerminalId>,
    ) -> Result<(), Stopped> {
        let mut handled = 0;
        while let Some(&current) = set.items.get(handled) {
            handled += 1;
            match current.item.next(self.grammar) {
                Some(Symbol::Nonterminal(wanted)) => self.predict(set, current, wanted)?,
                Some(Symbol::Terminal(terminal)) => {
                    if next_symbol == Some(terminal) {
                        set.to_scan.push(current);
                    }
                }
                None => self.complete(set, current)?,
            }
        }
        Ok(())
    }

    /// For A → α • B β, adds B → • γ for each production of B.
    fn predict(
        &mut self,
        set: &mut EarleySet,
        waiter: EarleyItem,
        wanted: NonterminalId,
    ) -> Result<(), Stopped> {
        let wanted_here = NonterminalAt {
            nonterminal: wanted,
            origin: set.position,
        };

        // Only the first item that waits for B here has to predict it.
        let waiters = self.waiting.entry(wanted_here).or_default();
        if waiters.is_empty() {
            for &production in self.grammar.alternatives(wanted) {
                set.add_predicted(&mut self.chart, Item::new(production, 0));
            }
        }
        waiters.push(waiter);

        // If B has already derived ε here, it was completed too early for this item, so the dot moves over it at once.
        let Some(&empty) = set.completed.get(&wanted_here) else {
            return self.check_size();
        };
        self.advances += 1;
        self.check_size()?;
        set.advance(&mut self.chart, waiter, empty);
        Ok(())
    }

    /// For B → γ •, moves the dot over B in each item that waits for B at the origin.
    fn complete(&mut self, set: &mut EarleySet, finished: EarleyItem) -> Result<(), Stopped> {
        let head = NonterminalAt {
            nonterminal: self.grammar.head(finished.item.production),
            origin: finished.origin,
        };
        let way = ChartWay {
            item: finished.node,
            child: None,
        };

        // If another production has completed B over the same symbols, the dots have moved, and B only gains a way.
        if let Some(&node) = set.completed.get(&head) {
            self.chart.add_way(node, way);
            return self.check_size();
        }
        let node = self.chart.add_node(way);
        set.completed.insert(head, node);

        // Nothing waits for S'.
        let Some(waiters) = self.waiting.get(&head) else {
            return self.check_size();
        };
        self.advances += waiters.len();
        self.check_size()?;
        for &waiter in waiters {
            set.advance(&mut self.chart, waiter, node);
        }
        Ok(())
    }

    /// Starts the next set with A → α a • β for each A → α • a β, where a is the word's next symbol.
    fn scan(&mut self, set: &EarleySet) -> EarleySet {
        let mut next_set = EarleySet {
            position: set.position + 1,
            // Neighbouring sets are mostly of about one size.
            items: Vec::with_capacity(set.items.len()),
            ..EarleySet::default()
        };
        for before in &set.to_scan {
            let node = self.chart.add_node(ChartWay {
                item: before.node,
                child: None,
            });
            next_set.items.push(EarleyItem {
                item: before.item.advanced(),
                origin: before.origin,
                node,
            });
        }
        next_set
    }

    fn check_size(&self) -> Result<(), Stopped> {
        let size = self.advances + WAYS_PER_NODE * self.chart.node_count();
        self.limits
            .allow(size, MAX_CHART_SIZE, Quantity::ChartEntries)
    }
}

impl EarleySet {
    fn add_predicted(&mut self, chart: &mut Chart, item: Item) {
        self.items.push(EarleyItem {
            item,
            origin: self.position,
            node: chart.add_leaf(item.production),
        });
    }

    /// Moves an item's dot over a nonterminal that ends here. If the set has the result already, that gains a way.
    fn advance(&mut self, chart: &mut Chart, waiter: EarleyItem, nonterminal: ChartNodeId) {
        let item = waiter.item.advanced();
        let origin = waiter.origin;
        let way = ChartWay {
            item: waiter.node,
            child: Some(nonterminal),
        };
        match self.advanced.entry((item, origin)) {
            Entry::Occupied(known) => chart.add_way(*known.get(), way),
            Entry::Vacant(unknown) => {
                let node = chart.add_node(way);
                unknown.insert(node);
                self.items.push(EarleyItem { item, origin, node });
            }
        }
    }
}
