//! Thompson's construction: an NFA for an expression, linear in its size.
//!
//! Each part r of the expression becomes a fragment N(r) with one start state and one end state. No move of a
//! fragment enters its start or leaves its end, so fragments can be joined by ε-moves without gaining a word.

use super::{AutomatonMove, Expression, FiniteAutomaton, InputSymbol, Operation, State};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;

const EPSILON: Option<InputSymbol> = None;

/// N(r), the automaton of one part of the expression.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fragment {
    pub start: State,
    pub end: State,
}

/// What was added for one part. These are reported in the order of the parts.
#[derive(Clone, Debug)]
pub(crate) struct Addition {
    pub fragment: Fragment,
    pub moves: Vec<AutomatonMove>,
    /// How many states the whole automaton has after it.
    pub state_count: usize,
}

pub(crate) fn thompson(
    expression: &Expression,
    limits: &Limits,
    observer: &mut impl Observer<Addition>,
) -> Result<FiniteAutomaton, Stopped> {
    let mut nfa = ThompsonBuilder::default();

    // From the leaves up, so that an operator finds the fragments of its operands ready.
    for &operation in &expression.parts {
        let fragment = nfa.add_fragment(operation);
        limits.allow_states(nfa.state_count())?;
        observer.see(|| Addition {
            fragment,
            moves: nfa.latest_moves.clone(),
            state_count: nfa.state_count(),
        });
    }

    // The root's fragment is the automaton, and its end is the only accepting state.
    let whole = nfa.fragments[expression.root().index()];
    let mut accepting = vec![false; nfa.state_count()];
    accepting[whole.end.index()] = true;
    Ok(FiniteAutomaton::numbered(
        expression.alphabet.clone(),
        whole.start,
        accepting,
        nfa.moves,
    ))
}

#[derive(Default)]
struct ThompsonBuilder {
    /// The moves that leave each state.
    moves: Vec<Vec<AutomatonMove>>,
    /// The fragment of each part so far.
    fragments: Vec<Fragment>,
    /// The moves that the latest fragment added, in the order in which a lesson names them.
    latest_moves: Vec<AutomatonMove>,
}

impl ThompsonBuilder {
    /// Builds N(r) for the next part, by the rule for its operator.
    fn add_fragment(&mut self, operation: Operation) -> Fragment {
        self.latest_moves.clear();
        let fragment = match operation {
            // No path leads from the start to the end.
            Operation::Nothing => self.new_states(),
            Operation::Epsilon => self.single_move(EPSILON),
            Operation::Symbol(symbol) => self.single_move(Some(symbol)),
            Operation::Union(r, s) => {
                self.union(self.fragments[r.index()], self.fragments[s.index()])
            }
            Operation::Concatenation(r, s) => {
                self.concatenation(self.fragments[r.index()], self.fragments[s.index()])
            }
            Operation::Star(r) => self.star(self.fragments[r.index()]),
            Operation::Plus(r) => self.plus(self.fragments[r.index()]),
            Operation::Optional(r) => self.optional(self.fragments[r.index()]),
        };
        self.fragments.push(fragment);
        fragment
    }

    /// N(a) and N(ε).
    fn single_move(&mut self, on: Option<InputSymbol>) -> Fragment {
        let new = self.new_states();
        self.add_move(new.start, on, new.end);
        new
    }

    /// N(r ∪ s): a path goes through either of the two.
    fn union(&mut self, r: Fragment, s: Fragment) -> Fragment {
        let new = self.new_states();
        self.add_move(new.start, EPSILON, r.start);
        self.add_move(new.start, EPSILON, s.start);
        self.add_move(r.end, EPSILON, new.end);
        self.add_move(s.end, EPSILON, new.end);
        new
    }

    /// N(r s): a path goes through one and then the other. This rule alone needs no new state.
    fn concatenation(&mut self, r: Fragment, s: Fragment) -> Fragment {
        self.add_move(r.end, EPSILON, s.start);
        Fragment {
            start: r.start,
            end: s.end,
        }
    }

    /// N(r*): a path may go back to repeat r, and may skip it.
    fn star(&mut self, r: Fragment) -> Fragment {
        let new = self.new_states();
        self.add_move(new.start, EPSILON, r.start);
        self.add_move(r.end, EPSILON, new.end);
        self.add_move(r.end, EPSILON, r.start);
        self.add_move(new.start, EPSILON, new.end);
        new
    }

    /// N(r+): a path may go back to repeat r, but cannot skip it.
    fn plus(&mut self, r: Fragment) -> Fragment {
        let new = self.new_states();
        self.add_move(new.start, EPSILON, r.start);
        self.add_move(r.end, EPSILON, new.end);
        self.add_move(r.end, EPSILON, r.start);
        new
    }

    /// N(r?): a path may skip r, but cannot repeat it.
    fn optional(&mut self, r: Fragment) -> Fragment {
        let new = self.new_states();
        self.add_move(new.start, EPSILON, r.start);
        self.add_move(r.end, EPSILON, new.end);
        self.add_move(new.start, EPSILON, new.end);
        new
    }

    /// A new start and a new end, numbered in that order.
    fn new_states(&mut self) -> Fragment {
        let start = self.new_state();
        let end = self.new_state();
        Fragment { start, end }
    }

    fn new_state(&mut self) -> State {
        self.moves.push(Vec::new());
        State::new(self.moves.len() - 1)
    }

    fn add_move(&mut self, from: State, on: Option<InputSymbol>, to: State) {
        let added = AutomatonMove { from, on, to };
        self.moves[from.index()].push(added);
        self.latest_moves.push(added);
    }

    fn state_count(&self) -> usize {
        self.moves.len()
    }
}
