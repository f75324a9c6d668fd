//! A whole LR automaton. Each state is judged from the student's own state before it, so a slip is charged once.

mod moves;
mod table;

use super::items::{ItemRules, ItemSet, NEARLY_RIGHT, have_one_core, kernel_among};
use crate::notation::Fault;
use crate::notation::answers::lr_automaton::TypedStates;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::mark::{ONE_SLIP, Spot};
use crate::tutor::{Flaw, Mark, Mistake, Tick};
use crate::wording::say;
use indexmap::{IndexMap, IndexSet};

/// A move counts for this much of a state.
const MOVE_WEIGHT: f64 = 0.5;

pub(crate) fn kernel_of(automaton: &Automaton, state: StateId) -> ItemSet {
    let mut kernel = ItemSet::new();
    for (item, lookaheads) in automaton.kernel(state) {
        let terminals = automaton
            .grammar
            .no_terminals()
            .with(lookaheads.terminals.iter());
        kernel.insert(item, terminals);
    }
    kernel
}

struct ReachedState {
    items: ItemSet,
    /// The state of the key that the same path leads to.
    key: Option<StateId>,
}

/// Where a move ought to lead.
#[derive(Clone)]
struct Destination {
    /// From the student's own items, by moving the dot.
    kernel: ItemSet,
    key: Option<StateId>,
}

/// A walk over the student's states, breadth first from the initial one.
pub(crate) struct Walk<'a> {
    rules: &'a ItemRules<'a>,
    key: &'a Automaton,
    typed: &'a TypedStates<'a>,
    /// In LALR(1) a kernel's lookaheads come from all the moves into it, not from one.
    merges: bool,
    /// The kernel of each state that has items, as it is written.
    kernels: IndexMap<&'a str, ItemSet>,
    reached: IndexMap<&'a str, ReachedState>,
    /// Those of the moves that are missing or lead astray.
    missed: Vec<Destination>,
    followed: Vec<Spot>,
    /// The weight of the states and moves that are written, and how much of it stands.
    written: f64,
    earned: f64,
    mark: Mark,
}

impl<'a> Walk<'a> {
    pub fn new(
        rules: &'a ItemRules<'a>,
        key: &'a Automaton,
        typed: &'a TypedStates<'a>,
        method: LrMethod,
    ) -> Result<Self, Fault> {
        let mut kernels = IndexMap::new();
        for (name, state) in &typed.states {
            let items = rules.items_of(&state.items, &ItemSet::new())?;
            if !items.is_empty() {
                kernels.insert(name.as_str(), kernel_among(&items));
            }
        }
        let mut walk = Self {
            rules,
            key,
            typed,
            merges: method == LrMethod::Lalr,
            kernels,
            reached: IndexMap::new(),
            missed: Vec::new(),
            followed: Vec::new(),
            written: 0.0,
            earned: 0.0,
            mark: Mark::default(),
        };
        walk.enter_initial()?;
        let mut next = 0;
        loop {
            while next < walk.reached.len() {
                walk.leave(next)?;
                next += 1;
            }
            // A state is not lost with the move into it: the walk goes on from there.
            let Some(destination) = walk.missed.pop() else {
                return Ok(walk);
            };
            if let Some(name) = walk.state_with(&destination.kernel)
                && !walk.reached.contains_key(name)
            {
                walk.enter(name, &destination)?;
            }
        }
    }

    fn enter_initial(&mut self) -> Result<(), Fault> {
        let start = self.rules.voice.core(Item::START);
        let with_start = self
            .kernels
            .iter()
            .find(|(_, kernel)| kernel.contains_key(&Item::START));
        let Some((&name, _)) = with_start.or(self.kernels.first()) else {
            let fix = say!("Write: state 0, then {start} and its closure.", start);
            let flaw = Flaw::new(Spot::StateAlong(Vec::new()), say!("It is missing."), fix);
            self.mark.flaws.push(flaw.told_at_once());
            return Ok(());
        };
        if let Some(claimed) = &self.typed.initial
            && claimed != name
        {
            let fault = say!(
                "You call it the initial state, but it does not have {start}.",
                start
            );
            let fix = say!("The initial state is state {name}.", name);
            let flaw = Flaw::new(Spot::State(claimed.clone()), fault, fix);
            self.mark.flaws.push(flaw.told_at_once());
        }
        let destination = Destination {
            kernel: kernel_of(self.key, StateId::FIRST),
            key: Some(StateId::FIRST),
        };
        self.enter(name, &destination)
    }

    /// Whether these are one state, by the method's rule.
    fn are_same(&self, one: &ItemSet, other: &ItemSet) -> bool {
        if self.merges {
            return have_one_core(one, other);
        }
        one == other
    }

    fn state_with(&self, kernel: &ItemSet) -> Option<&'a str> {
        let (&name, _) = self
            .kernels
            .iter()
            .find(|(_, written)| self.are_same(written, kernel))?;
        Some(name)
    }

    /// Marks the items of a state that has some, when it is first reached.
    fn enter(&mut self, name: &'a str, destination: &Destination) -> Result<(), Fault> {
        let typed = &self.typed.states[name];
        let mut mark = self.rules.compare(typed, &destination.kernel)?;
        let mut follows_a_slip = true;
        if let Some(state) = destination.key {
            let on_key = self.rules.compare(typed, &kernel_of(self.key, state))?;
            if self.merges || on_key.score() >= mark.score() {
                mark = on_key;
                follows_a_slip = false;
            }
        }
        if follows_a_slip && mark.is_right() {
            self.followed.push(Spot::State(name.to_owned()));
            for (_, tick) in &mut mark.ticks {
                *tick = Tick::Follows;
            }
        }

        let items = self
            .rules
            .items_of(&typed.items, &self.rules.close(&destination.kernel))?;
        self.written += 1.0;
        let twin = self
            .reached
            .iter()
            .find(|(_, other)| self.are_same(&other.items, &items));
        if let Some((&twin, _)) = twin {
            let fault = say!("It has the same items as state {twin}.", twin);
            let fix = say!(
                "Take state {name} out, and lead its moves to state {twin}.",
                name,
                twin
            );
            let flaw = Flaw::new(Spot::State(name.to_owned()), fault, fix);
            self.mark
                .flaws
                .push(flaw.nudging(say!("It is not a new state.")));
            self.mark.name(Mistake::StateMadeTwice);
        } else if self.kernels.len() > 1 || !self.rules.is_copied(&items) {
            self.earned += mark.score();
        }
        self.take_over(mark, name);
        let key = destination.key;
        self.reached.insert(name, ReachedState { items, key });
        Ok(())
    }

    /// Adds what was found in one state.
    fn take_over(&mut self, mark: Mark, name: &str) {
        for mut flaw in mark.flaws {
            if let Spot::Part(part) = flaw.place {
                let state = name.to_owned();
                flaw.place = Spot::InState { state, part };
            }
            self.mark.flaws.push(flaw);
        }
        self.mark.ticks.extend(mark.ticks);
        for mistake in mark.mistakes {
            self.mark.name(mistake);
        }
    }

    /// The student's names, each with the state of the key that it stands for.
    pub fn numbering(&self) -> IndexMap<String, StateId> {
        let mut numbering = IndexMap::new();
        for (&name, reached) in &self.reached {
            if let Some(state) = reached.key {
                numbering.insert(name.to_owned(), state);
            }
        }
        numbering
    }

    pub fn mark(mut self) -> Mark {
        self.charge_unreached();
        let mut total = 0.0;
        for state in self.key.states() {
            total += 1.0 + MOVE_WEIGHT * self.key.moves(state).count() as f64;
        }
        let mut credit = self.earned / f64::max(total, self.written);
        if self.mark.flaws.len() == 1 && credit >= 0.4 {
            credit = credit.max(ONE_SLIP);
        }
        self.mark.credit = credit.min(NEARLY_RIGHT);
        self.mark.say_followed(&self.followed);
        self.mark
    }

    fn charge_unreached(&mut self) {
        let mut named: IndexSet<&String> = self.typed.states.keys().collect();
        named.extend(self.typed.moves.iter().map(|typed_move| &typed_move.from));
        for name in named {
            if self.reached.contains_key(name.as_str()) {
                continue;
            }
            let place = Spot::State(name.clone());
            let flaw = if self.kernels.contains_key(name.as_str()) {
                self.written += 1.0;
                let fix = say!(
                    "Add the move into state {name}, or take that state out.",
                    name
                );
                Flaw::new(
                    place,
                    say!("No move leads to it from the initial state."),
                    fix,
                )
            } else {
                let fix = say!(
                    "Write the items of state {name}, or take that state out.",
                    name
                );
                Flaw::new(place, say!("It has no items."), fix)
            };
            self.mark.flaws.push(flaw.told_at_once());
        }
    }
}
