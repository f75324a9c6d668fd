//! Whether two automata are the same drawing with different names on the states.
//!
//! The states of both are put in one list, the first automaton's before the second's, and sorted into classes of
//! states that look alike. If the automata have one shape, each class has as many states of one as of the other.

use super::FiniteAutomaton;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::AutomatonMove;
use crate::theory::regular::minimize::{Partition, partition_by};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum MoveEnd {
    Entering,
    Leaving,
}

/// A move, as it looks from one of its two states.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Neighbour<'a> {
    end: MoveEnd,
    /// By its name, since the two alphabets may be numbered differently.
    symbol: Option<&'a str>,
    /// The class of the state at the other end.
    class: usize,
}

impl FiniteAutomaton {
    /// Whether the two differ only in the names of their states, as far as refining by moves in and out can tell.
    pub(crate) fn has_shape_of(&self, other: &Self, limits: &Limits) -> Result<bool, Stopped> {
        // At first, states differ only in whether they start and whether they accept.
        let mut roles = Vec::new();
        for automaton in [self, other] {
            for state in automaton.states() {
                roles.push((state == automaton.start, automaton.is_accepting(state)));
            }
        }
        let mut classes = partition_by(roles.into_iter());

        // Then they differ if their neighbours do, until that separates no more of them.
        loop {
            limits.go_on()?;
            let finer = refine_by_neighbours(self, other, &classes);
            if finer == classes {
                break;
            }
            classes = finer;
        }

        let (of_first, of_second) = classes.split_at_mut(self.state_count());
        of_first.sort_unstable();
        of_second.sort_unstable();
        Ok(of_first == of_second)
    }
}

fn refine_by_neighbours(
    first: &FiniteAutomaton,
    second: &FiniteAutomaton,
    classes: &Partition,
) -> Partition {
    let (of_first, of_second) = classes.split_at(first.state_count());
    let mut all_neighbours = neighbours(first, of_first);
    all_neighbours.extend(neighbours(second, of_second));
    partition_by(classes.iter().zip(all_neighbours))
}

/// The neighbours of each state, sorted so that they can be compared.
fn neighbours<'a>(automaton: &'a FiniteAutomaton, classes: &[usize]) -> Vec<Vec<Neighbour<'a>>> {
    let mut neighbours = vec![Vec::new(); automaton.state_count()];
    for from in automaton.states() {
        for &AutomatonMove { on, to, .. } in automaton.moves_from(from) {
            let symbol = on.map(|on| automaton.symbol_name(on));
            neighbours[from.index()].push(Neighbour {
                end: MoveEnd::Leaving,
                symbol,
                class: classes[to.index()],
            });
            neighbours[to.index()].push(Neighbour {
                end: MoveEnd::Entering,
                symbol,
                class: classes[from.index()],
            });
        }
    }
    for of_one_state in &mut neighbours {
        of_one_state.sort_unstable();
    }
    neighbours
}
