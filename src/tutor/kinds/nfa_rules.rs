//! The rules of the subset construction on sets of names, so that they can be applied to a student's own sets, and applied wrongly.

use crate::lesson::Refusal;
use crate::notation::Document;
use crate::notation::signs::{braced, shown};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use crate::tutor::mark::Spot;
use crate::tutor::shapes::cells::{Members, members};
use crate::tutor::{Flaw, Mistake, Setting};
use crate::wording::{Phrase, phrase, say};
use indexmap::IndexSet;
use std::sync::Arc;

pub(super) const RULE: Phrase = phrase!(
    "Start from the ε-closure of the start state. On a symbol, take every move of every member, and then the ε-closure of where they lead."
);

/// A mistake, with how many ε-moves in a row it follows.
pub(super) const SHALLOW_CLOSURES: [(Mistake, usize); 2] =
    [(Mistake::ClosureForgotten, 0), (Mistake::ClosureOneDeep, 1)];

pub(super) struct NfaRules {
    pub automaton: Arc<FiniteAutomaton>,
    starts: Vec<State>,
    /// How many ε-moves in a row are followed.
    depth: usize,
}

impl NfaRules {
    pub fn new(automaton: Arc<FiniteAutomaton>) -> Self {
        let starts = vec![automaton.start];
        Self::starting_in(automaton, starts)
    }

    pub fn starting_in(automaton: Arc<FiniteAutomaton>, starts: Vec<State>) -> Self {
        Self {
            starts,
            depth: automaton.state_count(),
            automaton,
        }
    }

    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let Document::Automaton(automaton) = setting.request.input()? else {
            return Err(Refusal::unsuited(say!(
                "this question needs an automaton, since its answer names the states"
            )));
        };
        Ok(Self::new(automaton.clone()))
    }

    pub fn only_to_depth(&self, depth: usize) -> Self {
        Self {
            automaton: self.automaton.clone(),
            starts: self.starts.clone(),
            depth,
        }
    }

    fn closure(&self, mut states: Vec<State>) -> Members {
        for _ in 0..self.depth {
            let before = states.clone();
            for &state in &before {
                states.extend(self.automaton.targets(state, None));
            }
            states.sort_unstable();
            states.dedup();
            if states == before {
                break;
            }
        }
        members(states.into_iter().map(|state| self.automaton.name(state)))
    }

    pub fn first(&self) -> Members {
        self.closure(self.starts.clone())
    }

    pub fn states(&self, set: &Members) -> Vec<State> {
        self.automaton
            .states()
            .filter(|&state| set.contains(self.automaton.name(state)))
            .collect()
    }

    pub fn after(&self, set: &Members, symbol: &str) -> Members {
        self.closure(self.automaton.moved(&self.states(set), symbol))
    }

    /// The active states at first, and after each symbol.
    pub fn run(&self, word: &[String]) -> Vec<Members> {
        let mut sets = vec![self.first()];
        for (read, symbol) in word.iter().enumerate() {
            sets.push(self.after(&sets[read], symbol));
        }
        sets
    }

    pub fn reached_by(&self, word: &[String]) -> Members {
        self.run(word).pop().unwrap_or_default()
    }

    pub fn accepts(&self, set: &Members) -> bool {
        self.states(set)
            .into_iter()
            .any(|state| self.automaton.is_accepting(state))
    }

    /// The DFA, with each state named by its subset.
    pub fn subsets(&self, limits: &Limits) -> Result<FiniteAutomaton, Stopped> {
        let name = |set: &Members| braced(set).replace(' ', "");
        let mut sketch = Sketch::default();
        let mut sets = IndexSet::from([self.first()]);
        let mut next = 0;
        while let Some(set) = sets.get_index(next).cloned() {
            limits.go_on()?;
            let source = sketch.state(&name(&set));
            if self.accepts(&set) {
                sketch.accepting.push(source);
            }
            for symbol in &self.automaton.alphabet {
                let reached = self.after(&set, symbol);
                let target = sketch.state(&name(&reached));
                sketch.add(source, Some(symbol), target);
                sets.insert(reached);
            }
            next += 1;
        }
        Ok(sketch.finish(State::new(0)))
    }
}

/// For a set of states that is not the one wanted.
pub(super) fn wrong_set(place: Spot, given: &Members, wanted: &Members) -> Flaw {
    let fix = say!("It is {set}.", set = braced(wanted));
    let Some(extra) = given.difference(wanted).next() else {
        let fault =
            say!("A state is missing. Take every move that applies, and then every ε-move.");
        return Flaw::new(place, fault, fix).nudging(say!("A state is missing."));
    };
    let fault = say!(
        "{state} does not belong: the moves and ε-moves do not lead there.",
        state = shown(extra)
    );
    Flaw::new(place, fault, fix).nudging(say!("One of its states does not belong."))
}
