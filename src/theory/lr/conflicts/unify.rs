//! The search for one word on which two actions of a cell both succeed, after Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts" (2015).
//!
//! Two trees are grown outwards from the conflict. To its left they share one stack, uncovered a symbol at a time.
//! To its right each owes a string of symbols, and those are rewritten until they cancel. The search is over when
//! nothing is owed and both have reached one nonterminal. It tries first what may give the shortest word, and may
//! never end, so it has a budget.

use super::both::{Both, Rival};
use super::claims::Claim;
use super::context::{ActionExample, CellTerminal, ContextSearch, Spine};
use crate::theory::grammar::shortest::NEVER;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::StateId;
use crate::theory::lr::item::Item;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

/// A terminal weighs as much as this many steps. Steps must weigh something, since many add no terminal.
const TERMINAL_WEIGHT: usize = 24;
const STEP_WEIGHT: usize = 1;
/// Opening a nonterminal that both trees owe is seldom needed, and doubles the search each time.
const DETOUR_WEIGHT: usize = TERMINAL_WEIGHT;

index_type!(
    /// A set of states. Few distinct ones occur, so each is stored once.
    StateSetId
);
index_type!(
    /// A pair of trees, numbered in the order in which they are reached.
    PairId
);

/// Two trees under way, with only what matters to how they can grow.
#[derive(Clone, PartialEq, Eq, Hash)]
struct TreePair {
    /// The states that the stack uncovered so far may stand on.
    states: StateSetId,
    /// The outermost item of each tree, with the dot where the uncovered stack begins.
    items: Both<Item>,
    /// What each tree has to the right of the conflict, and the other has not yet matched.
    owed: Both<Vec<Symbol>>,
    terminal: CellTerminal,
}

/// One step by which a pair of trees grows.
#[derive(Clone, Copy)]
enum PairGrowth {
    /// A symbol of the stack is uncovered.
    Retreat,
    /// One tree becomes a child of this item.
    Climb(Rival, Item),
    /// The first symbol that one tree owes is rewritten.
    Expand(Rival, ProductionId),
    /// Both trees owe this symbol first.
    Cancel(Symbol),
    /// The first symbol that one tree owes derives ε.
    Vanish(Rival, Symbol),
}

/// How a pair was first reached.
#[derive(Clone, Copy)]
enum TreePairOrigin {
    Start(Both<Claim>),
    Grown { from: PairId, by: PairGrowth },
}

struct ReachedTreePair {
    origin: TreePairOrigin,
    /// The weight of the steps so far, and of the terminals that they put in the word.
    cost: usize,
}

/// A pair in the queue. The least estimate is taken first, and among equals the earliest pair.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedPair {
    estimate: usize,
    pair: PairId,
}

/// An item that a tree can become a child of, and the states in question that hold it.
#[derive(Clone, Copy)]
struct Parent {
    item: Item,
    states: StateSetId,
}

/// What a search came to.
pub(super) struct UnifyingOutcome {
    /// Two parses of one word, if they were found.
    pub examples: Option<Both<ActionExample>>,
    pub work: usize,
}

/// Searches from each of these pairs of clashing items at once, until it has done `budget` units of work.
pub(super) fn search(
    context: &mut ContextSearch<'_, '_>,
    starts: &[Both<Claim>],
    budget: usize,
    limits: &Limits,
) -> Result<UnifyingOutcome, Stopped> {
    let mut unifier = Unifier::new(context);
    for &claims in starts {
        unifier.start_from(claims);
    }
    let examples = unifier.run(budget, limits)?;
    Ok(UnifyingOutcome {
        examples,
        work: unifier.work,
    })
}

struct Unifier<'s, 'a, 'g> {
    grammar: &'g Grammar,
    context: &'s mut ContextSearch<'a, 'g>,
    pairs: IndexMap<TreePair, ReachedTreePair, FxBuildHasher>,
    queue: BinaryHeap<Reverse<QueuedPair>>,
    work: usize,
    state_sets: IndexSet<Vec<StateId>, FxBuildHasher>,
    /// The answers of `predecessors_of` so far.
    predecessors: FxHashMap<StateSetId, StateSetId>,
    /// The answers of `parents_of` so far.
    parents: FxHashMap<(StateSetId, NonterminalId), Rc<[Parent]>>,
}

impl<'s, 'a, 'g> Unifier<'s, 'a, 'g> {
    fn new(context: &'s mut ContextSearch<'a, 'g>) -> Self {
        Self {
            grammar: context.backwards.grammar(),
            context,
            pairs: IndexMap::default(),
            queue: BinaryHeap::new(),
            work: 0,
            state_sets: IndexSet::default(),
            predecessors: FxHashMap::default(),
            parents: FxHashMap::default(),
        }
    }

    /// At first each tree is one item of the conflict's state, and owes what stands after its dot.
    fn start_from(&mut self, claims: Both<Claim>) {
        let (state, _) = self.context.cell;
        let items = claims.map(|claim| claim.item);
        let pair = TreePair {
            states: self.intern(vec![state]),
            items,
            owed: items.map(|item| self.grammar.body(item.production)[item.dot()..].to_vec()),
            terminal: CellTerminal::Missing,
        };
        self.offer(pair, TreePairOrigin::Start(claims), 0);
    }

    fn run(
        &mut self,
        budget: usize,
        limits: &Limits,
    ) -> Result<Option<Both<ActionExample>>, Stopped> {
        while self.work < budget
            && let Some(Reverse(queued)) = self.queue.pop()
        {
            limits.go_on()?;
            let id = queued.pair;
            let Some((pair, reached)) = self.pairs.get_index(id.index()) else {
                break;
            };
            let pair = pair.clone();
            let cost = reached.cost;

            if self.is_unified(&pair) {
                if let Some(examples) = self.finish(&pair, id) {
                    return Ok(Some(examples));
                }
                continue;
            }

            self.settle_debts(&pair, id, cost);
            // A tree that owes nothing can match more of the other only by growing.
            if pair.owed.first.is_empty() || pair.owed.second.is_empty() {
                self.grow_outwards(&pair, id, cost);
            }
        }
        Ok(None)
    }

    /// Whether both are whole trees of one nonterminal, over the same symbols.
    fn is_unified(&self, pair: &TreePair) -> bool {
        let is_whole = |rival| pair.items[rival].dot() == 0 && pair.owed[rival].is_empty();
        let head = |rival| self.grammar.head(pair.items[rival].production);
        is_whole(Rival::First)
            && is_whole(Rival::Second)
            && head(Rival::First) == head(Rival::Second)
    }

    /// Queues a pair, unless it is known or can lead nowhere.
    fn offer(&mut self, pair: TreePair, origin: TreePairOrigin, cost: usize) {
        self.work += 1 + pair.owed.first.len() + pair.owed.second.len();
        if !self.may_agree(&pair) {
            return;
        }

        // The word is one, so it is as long as the longer of the two trees needs.
        let for_first = self.least_to_come(&pair, Rival::First);
        let for_second = self.least_to_come(&pair, Rival::Second);
        let to_come = for_first.max(for_second);
        if to_come == NEVER || self.pairs.contains_key(&pair) {
            return;
        }

        self.queue.push(Reverse(QueuedPair {
            estimate: to_come.saturating_mul(TERMINAL_WEIGHT).saturating_add(cost),
            pair: PairId::new(self.pairs.len()),
        }));
        self.pairs.insert(pair, ReachedTreePair { origin, cost });
    }

    /// Whether some terminal may come next in both trees.
    fn may_agree(&self, pair: &TreePair) -> bool {
        let in_first = self.next_terminals(pair, Rival::First);
        let in_second = self.next_terminals(pair, Rival::Second);
        let common = in_first.common(&in_second);
        let (_, terminal) = self.context.cell;
        match pair.terminal {
            CellTerminal::Missing => common.contains(terminal),
            CellTerminal::Placed => !common.is_empty(),
        }
    }

    /// The terminals that may come next in one tree. FOLLOW stands for what is not yet uncovered.
    fn next_terminals(&self, pair: &TreePair, rival: Rival) -> TerminalSet {
        let sets = &self.context.backwards.automaton.sets;
        let owed = &pair.owed[rival];
        let mut next = sets.first_of(owed);
        if sets.is_nullable(owed) {
            let production = pair.items[rival].production;
            if production == ProductionId::AUGMENTED {
                next.insert(self.grammar.end());
            } else {
                next.unite(sets.follow(self.grammar.head(production)));
            }
        }
        next
    }

    /// How many terminals at least one tree must still add to the word.
    fn least_to_come(&self, pair: &TreePair, rival: Rival) -> usize {
        let outside = self.context.least_outside(pair.items[rival]);
        let owed = self.context.shortest.length(&pair.owed[rival]);
        outside.saturating_add(owed)
    }

    /// The weight of a symbol's shortest word.
    fn weight(&self, symbol: Symbol) -> usize {
        let length = self.context.shortest.length(&[symbol]);
        length.saturating_mul(TERMINAL_WEIGHT)
    }

    /// Works on what is owed to the right of the conflict: the first symbols cancel, or one of them is rewritten.
    fn settle_debts(&mut self, pair: &TreePair, from: PairId, cost: usize) {
        let mut rewriting_cost = cost.saturating_add(STEP_WEIGHT);
        if let Some(symbol) = cancelling_symbol(pair) {
            let next = TreePair {
                owed: pair.owed.map(|owed| owed[1..].to_vec()),
                terminal: CellTerminal::Placed,
                ..*pair
            };
            let by = PairGrowth::Cancel(symbol);
            let cancelling_cost = cost.saturating_add(self.weight(symbol));
            self.offer(next, TreePairOrigin::Grown { from, by }, cancelling_cost);
            rewriting_cost = cost.saturating_add(DETOUR_WEIGHT);
        }
        for rival in Rival::BOTH {
            self.rewrite(pair, rival, from, rewriting_cost);
        }
    }

    /// Rewrites the first symbol that one tree owes, in every way, if it is a nonterminal.
    fn rewrite(&mut self, pair: &TreePair, rival: Rival, from: PairId, cost: usize) {
        let Some(&Symbol::Nonterminal(head)) = pair.owed[rival].first() else {
            return;
        };
        let rewritten_as = |body: &[Symbol]| {
            let mut next = pair.clone();
            next.owed[rival].splice(..1, body.iter().copied());
            next
        };

        let is_nullable = self.weight(head.into()) == 0;
        if is_nullable {
            let by = PairGrowth::Vanish(rival, head.into());
            self.offer(rewritten_as(&[]), TreePairOrigin::Grown { from, by }, cost);
        }

        // A body is worth trying only when the other tree owes something to match it against.
        if pair.owed[rival.other()].is_empty() {
            return;
        }
        for &production in self.grammar.alternatives(head) {
            let next = rewritten_as(self.grammar.body(production));
            let by = PairGrowth::Expand(rival, production);
            self.offer(next, TreePairOrigin::Grown { from, by }, cost);
        }
    }

    /// A tree that owes nothing must climb. It first needs its dot at the left, and for that the other may have to.
    fn grow_outwards(&mut self, pair: &TreePair, from: PairId, cost: usize) {
        // The stack is shared, so the two dots move back only together.
        if let Some(first) = pair.items.first.retreated()
            && let Some(second) = pair.items.second.retreated()
        {
            self.retreat(pair, Both { first, second }, from, cost);
            return;
        }

        let can_climb = |rival| pair.items[rival].dot() == 0;
        for rival in Rival::BOTH {
            let other_goes_first = can_climb(rival.other()) && !pair.owed[rival].is_empty();
            if can_climb(rival) && !other_goes_first {
                self.climb(pair, rival, from, cost);
            }
        }
    }

    /// Uncovers the symbol that both items have before the dot. `items` have the dot moved back over it.
    fn retreat(&mut self, pair: &TreePair, items: Both<Item>, from: PairId, cost: usize) {
        let Some(uncovered) = items.first.next(self.grammar) else {
            return;
        };
        let next = TreePair {
            states: self.predecessors_of(pair.states),
            items,
            ..pair.clone()
        };
        let by = PairGrowth::Retreat;
        let cost = cost.saturating_add(self.weight(uncovered));
        self.offer(next, TreePairOrigin::Grown { from, by }, cost);
    }

    /// Makes one tree, of A, a child of each item B → α • A β. It then owes β as well.
    fn climb(&mut self, pair: &TreePair, rival: Rival, from: PairId, cost: usize) {
        let head = self.grammar.head(pair.items[rival].production);
        let cost = cost.saturating_add(STEP_WEIGHT);
        for parent in self.parents_of(pair.states, head).iter() {
            let mut next = pair.clone();
            next.states = parent.states;
            next.items[rival] = parent.item;
            next.owed[rival].extend(parent.item.beyond(self.grammar));
            let by = PairGrowth::Climb(rival, parent.item);
            self.offer(next, TreePairOrigin::Grown { from, by }, cost);
        }
    }

    fn intern(&mut self, states: Vec<StateId>) -> StateSetId {
        let (index, _) = self.state_sets.insert_full(states);
        StateSetId::new(index)
    }

    /// The states with a move into any of these.
    fn predecessors_of(&mut self, states: StateSetId) -> StateSetId {
        if let Some(&known) = self.predecessors.get(&states) {
            return known;
        }

        let mut predecessors = Vec::new();
        for &state in &self.state_sets[states.index()] {
            predecessors.extend_from_slice(self.context.backwards.automaton.predecessors(state));
        }
        self.work += predecessors.len();
        predecessors.sort_unstable();
        predecessors.dedup();

        let id = self.intern(predecessors);
        self.predecessors.insert(states, id);
        id
    }

    /// The items of these states that have the dot before this nonterminal.
    fn parents_of(&mut self, states: StateSetId, head: NonterminalId) -> Rc<[Parent]> {
        if let Some(known) = self.parents.get(&(states, head)) {
            return known.clone();
        }

        let mut holders_of: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
        for &state in &self.state_sets[states.index()] {
            for item in self.context.backwards.waiting_for(state, head) {
                holders_of.entry(item).or_default().push(state);
                self.work += 1;
            }
        }

        let mut parents = Vec::with_capacity(holders_of.len());
        for (item, holders) in holders_of {
            let states = self.intern(holders);
            parents.push(Parent { item, states });
        }
        let parents: Rc<[Parent]> = parents.into();
        self.parents.insert((states, head), parents.clone());
        parents
    }

    /// Puts the two trees of a unified pair in one context, which makes them two parses of a whole word.
    fn finish(&mut self, pair: &TreePair, id: PairId) -> Option<Both<ActionExample>> {
        let states = &self.state_sets[pair.states.index()];
        let upper = self
            .context
            .way_up(states, pair.items.first, pair.terminal, &mut self.work)?;

        // Go back to the clashing items from which the pair has grown.
        let mut steps = Vec::new();
        let mut origin = self.pairs[id.index()].origin;
        let claims = loop {
            match origin {
                TreePairOrigin::Start(claims) => break claims,
                TreePairOrigin::Grown { from, by } => {
                    steps.push(by);
                    origin = self.pairs[from.index()].origin;
                }
            }
        };
        steps.reverse();

        let Both { first, second } = self.replay(claims, &steps)?;
        let context = &self.context;
        Some(Both {
            first: context.example(claims.first.action, first.within(&upper))?,
            second: context.example(claims.second.action, second.within(&upper))?,
        })
    }

    /// The two spines that these steps grow from the clashing items.
    fn replay(&self, claims: Both<Claim>, steps: &[PairGrowth]) -> Option<Both<Spine>> {
        let shortest = self.context.shortest;
        let mut spines = claims.map(|claim| Spine::at(claim.item));
        for &step in steps {
            match step {
                // What lies to the left of a spine is read off its items.
                PairGrowth::Retreat => {}
                PairGrowth::Climb(rival, parent) => spines[rival].items.push(parent),
                PairGrowth::Expand(rival, production) => spines[rival].right.push(production),
                PairGrowth::Vanish(rival, symbol) => {
                    shortest.derive(&[symbol], &mut spines[rival].right)?;
                }
                PairGrowth::Cancel(symbol) => {
                    shortest.derive(&[symbol], &mut spines.first.right)?;
                    shortest.derive(&[symbol], &mut spines.second.right)?;
                }
            }
        }
        Some(spines)
    }
}

/// The symbol that both trees owe first, if it may be struck from both.
fn cancelling_symbol(pair: &TreePair) -> Option<Symbol> {
    let symbol = *pair.owed.first.first()?;
    if pair.owed.second.first() != Some(&symbol) {
        return None;
    }
    // The word must go on with the cell's terminal, so no nonterminal cancels before that has.
    if pair.terminal == CellTerminal::Missing && symbol.nonterminal().is_some() {
        return None;
    }
    Some(symbol)
}
