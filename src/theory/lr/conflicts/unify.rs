//! The search for one word on which two actions of a cell both succeed, after Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts" (2015).
//!
//! Two trees are grown outwards from the conflict. To its left they share one stack, uncovered a symbol at a time.
//! To its right each owes a string of symbols, and those are rewritten until they cancel. The search is over when
//! nothing is owed and both have reached one nonterminal. It tries first what may give the shortest word, and may
//! never end, so it has a budget.

use super::context::{Context, Example, Spine};
use crate::theory::grammar::shortest::NEVER;
use crate::theory::grammar::{ProductionId, Symbol, TerminalSet};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::item::Item;
use crate::theory::lr::{Action, StateId};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

/// A terminal weighs as much as this many moves. Moves must weigh something, since many add no terminal.
const TERMINAL_WEIGHT: usize = 24;
/// Opening a nonterminal that both sides owe is seldom needed, and doubles the search each time.
const DETOUR_WEIGHT: usize = TERMINAL_WEIGHT;

/// A place in `Search::state_sets`.
type States = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// The states that the stack uncovered so far may stand on.
    states: States,
    /// The outermost item of each tree, with the dot where the uncovered stack begins.
    items: [Item; 2],
    owed: [Vec<Symbol>; 2],
    lacks_terminal: bool,
}

#[derive(Clone, Copy)]
enum Move {
    /// From this pair of clashing items.
    Start(usize),
    /// Uncover a symbol of the stack.
    Retreat,
    /// One side's tree becomes a child of this item.
    Climb(usize, Item),
    /// The first symbol that one side owes is rewritten.
    Expand(usize, ProductionId),
    /// Both sides owe this symbol first.
    Cancel(Symbol),
    /// The first symbol that one side owes derives ε.
    Vanish(usize, Symbol),
}

/// How a pair was first reached.
struct Reached {
    from: usize,
    by: Move,
    cost: usize,
}

type Parents = Rc<[(Item, States)]>;

struct Search<'s, 'a, 'g> {
    context: &'s mut Context<'a, 'g>,
    state_sets: IndexSet<Vec<StateId>, FxBuildHasher>,
    predecessors: FxHashMap<States, States>,
    parents: FxHashMap<(States, Symbol), Parents>,
    pairs: IndexMap<Pair, Reached, FxBuildHasher>,
    ready: BinaryHeap<Reverse<(usize, usize)>>,
    work: usize,
}

/// Two parses of one word, if they are found, and the work that was done.
pub(super) fn search(
    context: &mut Context<'_, '_>,
    starts: &[[(Action, Item); 2]],
    budget: usize,
    limits: &Limits,
) -> Result<(Option<[Example; 2]>, usize), Stopped> {
    let (grammar, state_sets) = (
        context.backwards.grammar(),
        IndexSet::from_iter([vec![context.cell.0]]),
    );
    let (predecessors, parents, pairs, ready) = Default::default();
    let mut search = Search {
        context,
        state_sets,
        predecessors,
        parents,
        pairs,
        ready,
        work: 0,
    };
    for (index, start) in starts.iter().enumerate() {
        let items = start.map(|(_, item)| item);
        let owed = items.map(|item| grammar.body(item.production)[item.dot()..].to_vec());
        search.offer(
            Pair {
                states: 0,
                items,
                owed,
                lacks_terminal: true,
            },
            0,
            Move::Start(index),
            0,
        );
    }
    while let Some(Reverse((_, index))) = search.ready.pop().filter(|_| search.work < budget) {
        limits.go_on()?;
        let Some((pair, reached)) = search.pairs.get_index(index) else {
            break;
        };
        let (pair, cost) = (pair.clone(), reached.cost);
        let [first, second] = pair
            .items
            .map(|item| (item.dot(), grammar.head(item.production)));
        if first == second && first.0 == 0 && pair.owed.iter().all(Vec::is_empty) {
            if let Some(found) = search.finish(&pair, index, starts) {
                return Ok((Some(found), search.work));
            }
            continue;
        }
        search.settle_debts(&pair, index, cost);
        if pair.owed.iter().any(Vec::is_empty) {
            search.grow_outwards(&pair, index, cost);
        }
    }
    Ok((None, search.work))
}

impl Search<'_, '_, '_> {
    /// The terminals that may come next on one side. FOLLOW stands for what is not yet uncovered.
    fn next_terminals(&self, pair: &Pair, side: usize) -> TerminalSet {
        let (grammar, sets) = (
            self.context.backwards.grammar(),
            &self.context.backwards.automaton.sets,
        );
        let mut next = sets.first_of(&pair.owed[side]);
        match pair.items[side].production {
            _ if !sets.vanishes(&pair.owed[side]) => {}
            ProductionId::AUGMENTED => next.insert(grammar.end()),
            production => next.unite(sets.follow(grammar.head(production))),
        }
        next
    }

    fn offer(&mut self, pair: Pair, from: usize, by: Move, cost: usize) {
        self.work += 1 + pair.owed[0].len() + pair.owed[1].len();
        let common = self
            .next_terminals(&pair, 0)
            .common(&self.next_terminals(&pair, 1));
        let may_agree = if pair.lacks_terminal {
            common.contains(self.context.cell.1)
        } else {
            !common.is_empty()
        };
        let least = |side: usize| {
            self.context
                .least_outside(pair.items[side])
                .saturating_add(self.context.shortest.length(&pair.owed[side]))
        };
        let least = least(0).max(least(1));
        if may_agree && least != NEVER && !self.pairs.contains_key(&pair) {
            self.ready.push(Reverse((
                least.saturating_mul(TERMINAL_WEIGHT).saturating_add(cost),
                self.pairs.len(),
            )));
            self.pairs.insert(pair, Reached { from, by, cost });
        }
    }

    fn weight(&self, symbol: Symbol) -> usize {
        self.context
            .shortest
            .length(&[symbol])
            .saturating_mul(TERMINAL_WEIGHT)
    }

    fn settle_debts(&mut self, pair: &Pair, index: usize, cost: usize) {
        let grammar = self.context.backwards.grammar();
        let firsts = [0, 1].map(|side| pair.owed[side].first().copied());
        // The word must go on with the cell's terminal, so no nonterminal cancels before that has.
        let shared = firsts[0].filter(|own| {
            firsts[1] == Some(*own) && !(pair.lacks_terminal && own.nonterminal().is_some())
        });
        if let Some(symbol) = shared {
            let owed = pair.owed.each_ref().map(|owed| owed[1..].to_vec());
            let cost = cost.saturating_add(self.weight(symbol));
            self.offer(
                Pair {
                    owed,
                    lacks_terminal: false,
                    ..*pair
                },
                index,
                Move::Cancel(symbol),
                cost,
            );
        }
        for side in 0..2 {
            let Some(symbol @ Symbol::Nonterminal(head)) = firsts[side] else {
                continue;
            };
            let rewritten = |body: &[Symbol]| {
                let mut next = pair.clone();
                next.owed[side].splice(..1, body.iter().copied());
                next
            };
            let cost = cost + if shared.is_some() { DETOUR_WEIGHT } else { 1 };
            if self.weight(symbol) == 0 {
                self.offer(rewritten(&[]), index, Move::Vanish(side, symbol), cost);
            }
            for &production in grammar
                .alternatives(head)
                .iter()
                .filter(|_| firsts[1 - side].is_some())
            {
                self.offer(
                    rewritten(grammar.body(production)),
                    index,
                    Move::Expand(side, production),
                    cost,
                );
            }
        }
    }

    /// A side that owes nothing must climb. It first needs its dot at the left, and for that the other may have to.
    fn grow_outwards(&mut self, pair: &Pair, index: usize, cost: usize) {
        let grammar = self.context.backwards.grammar();
        if let [Some(first), Some(second)] = pair.items.map(Item::retreated) {
            let cost =
                cost.saturating_add(first.next(grammar).map_or(0, |symbol| self.weight(symbol)));
            let states = self.predecessors_of(pair.states);
            return self.offer(
                Pair {
                    states,
                    items: [first, second],
                    ..pair.clone()
                },
                index,
                Move::Retreat,
                cost,
            );
        }
        for side in 0..2 {
            let other_goes_first = pair.items[1 - side].dot() == 0 && !pair.owed[side].is_empty();
            if pair.items[side].dot() > 0 || other_goes_first {
                continue;
            }
            for &(parent, states) in self.parents_of(pair.states, pair.items[side]).iter() {
                let mut next = Pair {
                    states,
                    ..pair.clone()
                };
                next.items[side] = parent;
                next.owed[side].extend(parent.beyond(grammar));
                self.offer(next, index, Move::Climb(side, parent), cost + 1);
            }
        }
    }

    fn predecessors_of(&mut self, states: States) -> States {
        *self.predecessors.entry(states).or_insert_with(|| {
            let automaton = self.context.backwards.automaton;
            let mut all: Vec<_> = self.state_sets[states]
                .iter()
                .flat_map(|&state| automaton.predecessors(state))
                .copied()
                .collect();
            self.work += all.len();
            all.sort_unstable();
            all.dedup();
            self.state_sets.insert_full(all).0
        })
    }

    /// The items that wait for this one's head, each with those of the states that hold it.
    fn parents_of(&mut self, states: States, item: Item) -> Parents {
        let head = self.context.backwards.grammar().head(item.production);
        let parents = self
            .parents
            .entry((states, head.into()))
            .or_insert_with(|| {
                let mut holders: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
                for &state in &self.state_sets[states] {
                    for parent in self.context.backwards.waiting_for(state, head) {
                        holders.entry(parent).or_default().push(state);
                        self.work += 1;
                    }
                }
                holders
                    .into_iter()
                    .map(|(parent, holders)| (parent, self.state_sets.insert_full(holders).0))
                    .collect()
            });
        parents.clone()
    }

    /// Replays the moves into two spines, and puts both in one context.
    fn finish(
        &mut self,
        pair: &Pair,
        last: usize,
        starts: &[[(Action, Item); 2]],
    ) -> Option<[Example; 2]> {
        let states = &self.state_sets[pair.states];
        let outer =
            self.context
                .complete(states, pair.items[0], pair.lacks_terminal, &mut self.work)?;
        let (mut moves, mut index) = (Vec::new(), last);
        let mut spines = loop {
            match self.pairs[index] {
                Reached {
                    by: Move::Start(start),
                    ..
                } => {
                    break starts[start].map(|(action, item)| Spine::at(action, item));
                }
                Reached { from, by, .. } => {
                    moves.push(by);
                    index = from;
                }
            }
        };
        let shortest = self.context.shortest;
        for step in moves.into_iter().rev() {
            match step {
                Move::Start(_) | Move::Retreat => {}
                Move::Climb(side, parent) => spines[side].items.push(parent),
                Move::Expand(side, production) => spines[side].right.push(production),
                Move::Vanish(side, symbol) => {
                    shortest.derive(&[symbol], &mut spines[side].right)?
                }
                Move::Cancel(symbol) => spines
                    .iter_mut()
                    .try_for_each(|own| shortest.derive(&[symbol], &mut own.right))?,
            }
        }
        let [first, second] = spines.map(|spine| self.context.example(spine.within(&outer)));
        Some([first?, second?])
    }
}
