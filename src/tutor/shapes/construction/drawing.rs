//! An automaton with what its states stand for.

use crate::theory::regular::{AutomatonMove, FiniteAutomaton, Sketch, State};

#[derive(Clone)]
pub(crate) struct Drawing {
    pub automaton: FiniteAutomaton,
    /// The set or the item of each state, as it is printed. In an answer, a plain name claims none.
    pub meanings: Vec<Option<String>>,
}

impl Drawing {
    pub fn plain(automaton: FiniteAutomaton) -> Self {
        Self {
            meanings: vec![None; automaton.state_count()],
            automaton,
        }
    }

    pub fn meaning(&self, state: State) -> Option<&str> {
        self.meanings[state.index()].as_deref()
    }

    pub fn makes_claims(&self) -> bool {
        self.meanings.iter().any(Option::is_some)
    }

    pub fn moves(&self) -> impl Iterator<Item = AutomatonMove> {
        self.automaton.moves.iter().flatten().copied()
    }

    /// The name of a move's symbol, since two automata may number their symbols differently. None stands for ε.
    pub fn symbol(&self, step: AutomatonMove) -> Option<&str> {
        step.on.map(|on| self.automaton.symbol_name(on))
    }

    pub fn has_move(&self, from: State, symbol: Option<&str>, to: State) -> bool {
        let moves = self.automaton.moves_from(from);
        moves
            .iter()
            .any(|&step| step.to == to && self.symbol(step) == symbol)
    }

    /// How many moves and accepting states it has.
    pub fn pieces(&self) -> usize {
        let accepting = self.automaton.accepting.iter().filter(|&&accepts| accepts);
        self.moves().count() + accepting.count()
    }

    /// Without these states and the moves into them. The start state always stays.
    pub fn without(&self, is_dropped: impl Fn(State) -> bool) -> Self {
        let old = &self.automaton;
        let mut sketch = Sketch::default();
        let mut meanings = Vec::new();
        let mut kept = vec![None; old.state_count()];
        for state in old.states() {
            if state != old.start && is_dropped(state) {
                continue;
            }
            let copy = sketch.fresh(old.name(state));
            if old.is_accepting(state) {
                sketch.accepting.push(copy);
            }
            kept[state.index()] = Some(copy);
            meanings.push(self.meanings[state.index()].clone());
        }
        for step in self.moves() {
            if let (Some(from), Some(to)) = (kept[step.from.index()], kept[step.to.index()])
                && !is_dropped(step.to)
            {
                sketch.add(from, self.symbol(step), to);
            }
        }
        let start = sketch.state(old.name(old.start));
        Self {
            automaton: sketch.finish(start),
            meanings,
        }
    }
}
