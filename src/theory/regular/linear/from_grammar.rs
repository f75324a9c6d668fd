//! From a regular grammar to an automaton: a state for each nonterminal, and a path for each production.

use super::Side;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, Sketch, State};

pub(crate) struct FromGrammar {
    /// Its first states are the nonterminals, in their order.
    pub automaton: FiniteAutomaton,
    /// For each production from 1 on, the moves that it gave.
    pub paths: Vec<Vec<AutomatonMove>>,
}

/// The grammar must be linear on that side.
pub(crate) fn to_automaton(
    grammar: &Grammar,
    side: Side,
    limits: &Limits,
) -> Result<FromGrammar, Stopped> {
    limits.allow_states(state_count(grammar, side))?;
    match side {
        Side::Right => Ok(from_right_linear(grammar)),
        Side::Left => Ok(from_left_linear(grammar)),
    }
}

/// How many states the automaton will have: one for each nonterminal, one between each two terminals of a body, and
/// the new start or accepting state if there is one.
fn state_count(grammar: &Grammar, side: Side) -> usize {
    let mut states = grammar.nonterminals().count();
    for (_, production) in grammar.productions() {
        states += terminals_in(&production.body).count().saturating_sub(1);
    }
    let has_new_state = match side {
        Side::Right => needs_final_state(grammar),
        Side::Left => true,
    };
    states + usize::from(has_new_state)
}

/// A body that ends in a terminal needs a state to end in. If no body does, the automaton does without it.
fn needs_final_state(grammar: &Grammar) -> bool {
    grammar
        .productions()
        .any(|(_, production)| ends_in_terminal(&production.body))
}

/// The words that lead from state A to acceptance are those that A derives.
fn from_right_linear(grammar: &Grammar) -> FromGrammar {
    let mut builder = PathBuilder::new(grammar);

    let mut final_state = None;
    if needs_final_state(grammar) {
        let state = builder.sketch.fresh("F");
        builder.sketch.accepting.push(state);
        final_state = Some(state);
    }

    for (_, production) in grammar.productions() {
        let head = state_of(production.head);
        let body = &production.body;
        match (body.last(), final_state) {
            // A → w B reads w on the way from A to B.
            (Some(&Symbol::Nonterminal(next)), _) => builder.add_path(head, body, state_of(next)),
            // A → w reads w on the way from A to the final state.
            (Some(Symbol::Terminal(_)), Some(final_state)) => {
                builder.add_path(head, body, final_state);
            }
            // A → ε makes A accepting.
            (None, _) | (Some(Symbol::Terminal(_)), None) => builder.accept_without_path(head),
        }
    }
    builder.finish(state_of(grammar.start()))
}

/// The words that lead from the start to state A are those that A derives.
fn from_left_linear(grammar: &Grammar) -> FromGrammar {
    let mut builder = PathBuilder::new(grammar);
    let initial_state = builder.sketch.fresh("I");
    builder.sketch.accepting.push(state_of(grammar.start()));

    for (_, production) in grammar.productions() {
        let head = state_of(production.head);
        let body = &production.body;
        if let Some(&Symbol::Nonterminal(previous)) = body.first() {
            // A → B w reads w on the way from B to A.
            builder.add_path(state_of(previous), body, head);
        } else {
            // A → w reads w on the way from the initial state to A.
            builder.add_path(initial_state, body, head);
        }
    }
    builder.finish(initial_state)
}

fn state_of(nonterminal: NonterminalId) -> State {
    State::new(nonterminal.index())
}

fn terminals_in(body: &[Symbol]) -> impl Iterator<Item = TerminalId> {
    body.iter().filter_map(|symbol| symbol.terminal())
}

fn ends_in_terminal(body: &[Symbol]) -> bool {
    matches!(body.last(), Some(Symbol::Terminal(_)))
}

struct PathBuilder<'a> {
    grammar: &'a Grammar,
    sketch: Sketch,
    /// For each production so far, the states along its path.
    states_on_path: Vec<Vec<State>>,
}

impl<'a> PathBuilder<'a> {
    /// Begins with a state for each nonterminal, and the terminals as the alphabet.
    fn new(grammar: &'a Grammar) -> Self {
        let mut sketch = Sketch::default();
        for nonterminal in grammar.nonterminals() {
            sketch.state(grammar.name(nonterminal));
        }
        for terminal in grammar.terminals() {
            sketch.symbol(grammar.name(terminal));
        }
        Self {
            grammar,
            sketch,
            states_on_path: Vec::new(),
        }
    }

    /// A path that reads the terminals of a body, through new states. Without terminals it is one ε-move.
    fn add_path(&mut self, from: State, body: &[Symbol], to: State) {
        let word = self.grammar.spell(terminals_in(body));
        let states = self.sketch.add_path(from, &word, to);
        self.states_on_path.push(states);
    }

    fn accept_without_path(&mut self, state: State) {
        self.sketch.accepting.push(state);
        self.states_on_path.push(Vec::new());
    }

    fn finish(self, start: State) -> FromGrammar {
        let grammar = self.grammar;
        let automaton = self.sketch.finish(start);

        // Only the finished automaton has numbers for its symbols, so the paths get their labels last.
        let mut paths = Vec::new();
        for ((_, production), states) in grammar.productions().zip(self.states_on_path) {
            let mut terminals = terminals_in(&production.body);
            let mut path = Vec::new();
            for pair in states.windows(2) {
                let on = match terminals.next() {
                    Some(terminal) => automaton.input(grammar.name(terminal)),
                    None => None,
                };
                path.push(AutomatonMove {
                    from: pair[0],
                    on,
                    to: pair[1],
                });
            }
            paths.push(path);
        }
        FromGrammar { automaton, paths }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::testing::grammar;

    fn states_within(limit: usize, text: &str, side: Side) -> Result<usize, Stopped> {
        let built = to_automaton(&grammar(text), side, &Limits::with_max_states(limit))?;
        Ok(built.automaton.state_count())
    }

    #[test]
    fn the_limit_counts_the_nonterminals_and_the_states_inside_bodies() {
        // S and A, two states inside a b c, and one inside d e.
        let text = "S -> a b c A | A ; A -> d e S | ";
        assert_eq!(states_within(5, text, Side::Right), Ok(5));
        assert_eq!(states_within(4, text, Side::Right), Err(Stopped::States(4)));
    }

    #[test]
    fn the_limit_counts_the_new_start_or_accepting_state() {
        let cases = [
            ("S -> a b c S | d e", Side::Right),
            ("S -> S a b c | d e", Side::Left),
        ];
        for (text, side) in cases {
            assert_eq!(states_within(5, text, side), Ok(5));
            assert_eq!(states_within(4, text, side), Err(Stopped::States(4)));
        }
    }
}
