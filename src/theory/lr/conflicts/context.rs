//! From an item in a state outwards to the start symbol: a shortest whole word around it, by A* search.
//!
//! The search reads the automaton backwards until it meets S' → • S. Each step passes over some symbols of a body,
//! and costs the length of their shortest word.

use super::backwards::Backwards;
use super::claims::Claim;
use crate::theory::grammar::opening::Opening;
use crate::theory::grammar::shortest::{NEVER, Shortest};
use crate::theory::grammar::tree::Tree;
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::lr::item::Item;
use crate::theory::lr::table::ActionCell;
use crate::theory::lr::{Action, StateId};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A word whose parse takes an action in a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ActionExample {
    pub action: Action,
    pub word: Vec<TerminalId>,
    /// How much of the word is read by then.
    pub position: usize,
    /// Its tree, as a leftmost derivation.
    pub leftmost: Vec<ProductionId>,
}

/// A path from a conflict up through a tree, or the upper part of one, and what hangs to the right of it.
#[derive(Clone, Debug, Default)]
pub(super) struct Spine {
    /// Innermost first. Each has the dot before the head of the one before.
    pub items: Vec<Item>,
    /// The leftmost derivation of all that follows the conflict.
    pub right: Vec<ProductionId>,
}

impl Spine {
    pub fn at(item: Item) -> Self {
        Self {
            items: vec![item],
            right: Vec::new(),
        }
    }

    /// This path, continued by one that lies above it.
    pub fn within(mut self, upper: &Self) -> Self {
        self.items.extend(&upper.items);
        self.right.extend(&upper.right);
        self
    }
}

/// The word must go on with the cell's terminal right after the conflict. This says whether it does yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum CellTerminal {
    /// Nothing follows the conflict so far, so whatever comes first must open with the terminal.
    Missing,
    Placed,
}

/// Finds words around the items of one cell.
pub(super) struct ContextSearch<'a, 'g> {
    pub backwards: &'a mut Backwards<'g>,
    pub shortest: &'a Shortest<'g>,
    /// For the cell's terminal.
    pub opening: &'a Opening<'a>,
    pub cell: ActionCell,
}

/// A node of the graph that is searched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Waypoint {
    state: StateId,
    item: Item,
    terminal: CellTerminal,
}

/// An edge of that graph.
struct WayBack {
    to: Waypoint,
    /// How many terminals it adds to the word.
    length: usize,
}

/// A waypoint that was reached, and from which earlier visit.
struct WaypointVisit {
    waypoint: Waypoint,
    from: Option<usize>,
}

/// A visit in the queue. The greatest is taken first, by these fields in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedVisit {
    /// No word that is found this way is shorter.
    estimate: Reverse<usize>,
    /// The terminals so far. Among equal estimates, the one with most behind it is nearest to the start.
    length: usize,
    visit: Reverse<usize>,
}

impl ContextSearch<'_, '_> {
    /// A shortest word whose parse acts on this item in the cell.
    pub fn example_of(&mut self, claim: Claim) -> Option<ActionExample> {
        let (state, _) = self.cell;
        let Claim { action, item } = claim;
        let after_dot = &self.backwards.grammar().body(item.production)[item.dot()..];

        let mut spine = Spine::at(item);
        self.shortest.derive(after_dot, &mut spine.right)?;

        // An item that shifts has the terminal after its dot. A complete one needs it from further up.
        let terminal = if after_dot.is_empty() {
            CellTerminal::Missing
        } else {
            CellTerminal::Placed
        };
        let mut work = 0;
        let upper = self.way_up(&[state], item, terminal, &mut work)?;
        self.example(action, spine.within(&upper))
    }

    /// How many terminals at least stand before the dot and around the item's head.
    pub fn least_outside(&self, item: Item) -> usize {
        let before_dot = self.shortest.part(item.production, 0..item.dot());
        if item.production == ProductionId::AUGMENTED {
            return before_dot;
        }
        let head = self.backwards.grammar().head(item.production);
        before_dot.saturating_add(self.shortest.around(head))
    }

    /// The spine above an item in any of these states that gives a shortest word. The edges tried are added to `work`.
    pub fn way_up(
        &mut self,
        states: &[StateId],
        item: Item,
        terminal: CellTerminal,
        work: &mut usize,
    ) -> Option<Spine> {
        let mut visits = Vec::new();
        let mut queue = BinaryHeap::new();
        for &state in states {
            queue.push(QueuedVisit {
                estimate: Reverse(0),
                length: 0,
                visit: Reverse(visits.len()),
            });
            let waypoint = Waypoint {
                state,
                item,
                terminal,
            };
            visits.push(WaypointVisit {
                waypoint,
                from: None,
            });
        }

        let mut done = FxHashSet::default();
        while let Some(queued) = queue.pop() {
            let Reverse(visit) = queued.visit;
            let waypoint = visits[visit].waypoint;
            let is_new = done.insert(waypoint);
            if !is_new {
                continue;
            }
            if self.is_goal(waypoint) {
                return self.retrace(&visits, visit);
            }

            let ways = self.ways_back(waypoint);
            *work += ways.len();
            for way in ways {
                if done.contains(&way.to) {
                    continue;
                }
                let length = queued.length.saturating_add(way.length);
                let estimate = length.saturating_add(self.least_outside(way.to.item));
                // Some symbol on this way derives no word.
                if estimate == NEVER {
                    continue;
                }
                queue.push(QueuedVisit {
                    estimate: Reverse(estimate),
                    length,
                    visit: Reverse(visits.len()),
                });
                visits.push(WaypointVisit {
                    waypoint: way.to,
                    from: Some(visit),
                });
            }
        }
        None
    }

    /// The search ends at S' → • S, where only the end marker can still be placed.
    fn is_goal(&self, waypoint: Waypoint) -> bool {
        if waypoint.item != Item::START {
            return false;
        }
        let (_, terminal) = self.cell;
        waypoint.terminal == CellTerminal::Placed || terminal == self.backwards.grammar().end()
    }

    fn ways_back(&mut self, from: Waypoint) -> Vec<WayBack> {
        match from.item.retreated() {
            Some(earlier) => self.ways_to_predecessors(from, earlier),
            None => self.ways_to_parents(from),
        }
    }

    /// From A → α X • β to A → α • X β. The word gains a shortest word of X.
    fn ways_to_predecessors(&self, from: Waypoint, item: Item) -> Vec<WayBack> {
        let passed = item.dot()..from.item.dot();
        let length = self.shortest.part(item.production, passed);
        let mut ways = Vec::new();
        for &state in self.backwards.automaton.predecessors(from.state) {
            let to = Waypoint {
                state,
                item,
                ..from
            };
            ways.push(WayBack { to, length });
        }
        ways
    }

    /// From A → • γ to each B → α • A β. The word gains a word of β.
    fn ways_to_parents(&mut self, from: Waypoint) -> Vec<WayBack> {
        let grammar = self.backwards.grammar();
        let head = grammar.head(from.item.production);
        let mut ways = Vec::new();
        for parent in self.backwards.waiting_for(from.state, head) {
            let to = Waypoint {
                item: parent,
                ..from
            };
            let beta = parent.dot() + 1..grammar.body(parent.production).len();
            let length = self.shortest.part(parent.production, beta);
            if from.terminal == CellTerminal::Placed {
                ways.push(WayBack { to, length });
                continue;
            }

            // While the terminal is missing, β must either vanish or open with it.
            if length == 0 {
                ways.push(WayBack { to, length });
            }
            if let Some(word) = self.opening.shortest_word(parent.beyond(grammar)) {
                let length = word.length;
                let to = Waypoint {
                    terminal: CellTerminal::Placed,
                    ..to
                };
                ways.push(WayBack { to, length });
            }
        }
        ways
    }

    /// The spine along the way that led to this visit.
    fn retrace(&self, visits: &[WaypointVisit], last: usize) -> Option<Spine> {
        let mut path = Vec::new();
        let mut next = Some(last);
        while let Some(visit) = next {
            path.push(visits[visit].waypoint);
            next = visits[visit].from;
        }
        path.reverse();

        let mut spine = Spine::default();
        for (child, parent) in path.iter().zip(&path[1..]) {
            // A step to a predecessor stays within one node of the tree.
            if child.item.dot() > 0 {
                continue;
            }
            spine.items.push(parent.item);
            let beta = parent.item.beyond(self.backwards.grammar());
            if child.terminal == parent.terminal {
                self.shortest.derive(beta, &mut spine.right)?;
            } else {
                // This is where the cell's terminal was placed.
                self.opening.derive(beta, &mut spine.right)?;
            }
        }
        Some(spine)
    }

    /// Makes a whole spine into a word, by giving each symbol to the left of it its shortest word.
    pub fn example(&self, action: Action, spine: Spine) -> Option<ActionExample> {
        let grammar = self.backwards.grammar();

        // A leftmost derivation goes down the spine, deriving what is before each dot. All that follows comes last.
        let mut leftmost = Vec::new();
        let mut position = 0;
        for item in spine.items.iter().rev() {
            if item.production != ProductionId::AUGMENTED {
                leftmost.push(item.production);
            }
            let before_dot = &grammar.body(item.production)[..item.dot()];
            self.shortest.derive(before_dot, &mut leftmost)?;
            position += self.shortest.length(before_dot);
        }
        leftmost.extend(spine.right);

        let tree = Tree::of(grammar, &leftmost);
        let mut word = Vec::new();
        for leaf in tree.frontier() {
            word.push(tree.forest.node(leaf).symbol.terminal()?);
        }
        Some(ActionExample {
            action,
            word,
            position,
            leftmost,
        })
    }
}
