//! Pairing the states of an answer with those of the key, so that most pieces agree.
//!
//! The best pairing is hard to find in general, so this is a beam search: the answer's states are paired one at a time,
//! and only the most promising partial pairings are carried on.

use super::Drawing;
use crate::notation::Fault;
use crate::theory::limits::Limits;
use crate::theory::regular::{AutomatonMove, State};
use crate::tutor::shapes::language::too_large;
use crate::wording::say;
use std::cmp::Reverse;

const WIDEST_BEAM: usize = 64;
/// About how many pairs of states are tried. Large automata get a narrower beam.
const WORK: usize = 400_000;
/// Even the narrowest beam tries each state of the answer with each of the key.
const MOST_PAIRS: usize = 10_000_000;
/// What a piece that agrees is worth. A move that only may come to agree is worth 1.
const PIECE: usize = 4;

#[derive(Clone)]
pub(super) struct Matching {
    in_key: Vec<Option<State>>,
    in_given: Vec<Option<State>>,
    agreement: usize,
}

impl Matching {
    /// The key's state that is paired with this one of the answer.
    pub fn in_key(&self, given: State) -> Option<State> {
        self.in_key[given.index()]
    }

    /// The answer's state that is paired with this one of the key.
    pub fn in_given(&self, key: State) -> Option<State> {
        self.in_given[key.index()]
    }
}

/// One way to carry a partial pairing on.
struct Extension {
    parent: usize,
    partner: Option<State>,
    agreement: usize,
}

/// The pairings that the search ends with, the most promising first.
pub(super) fn promising(
    given: &Drawing,
    key: &Drawing,
    limits: &Limits,
) -> Result<Vec<Matching>, Fault> {
    let pairs = given.automaton.state_count() * key.automaton.state_count();
    if pairs > MOST_PAIRS {
        return Err(Fault::at_start(say!(
            "it has too many states to be compared piece by piece"
        )));
    }
    let width = (WORK / pairs.max(1)).clamp(1, WIDEST_BEAM);
    let given = Side::of(given);
    let key = Side::of(key);

    let mut beam = vec![Matching {
        in_key: vec![None; given.touching.len()],
        in_given: vec![None; key.touching.len()],
        agreement: 0,
    }];
    for state in given.depth_first() {
        limits.go_on().map_err(too_large)?;
        let mut extensions = extensions(&beam, state, &given, &key);
        extensions.sort_by_key(|extension| Reverse(extension.agreement));
        extensions.truncate(width);

        let mut next = Vec::new();
        for extension in extensions {
            let mut matching = beam[extension.parent].clone();
            matching.agreement = extension.agreement;
            matching.in_key[state.index()] = extension.partner;
            if let Some(partner) = extension.partner {
                matching.in_given[partner.index()] = Some(state);
            }
            next.push(matching);
        }
        beam = next;
    }
    Ok(beam)
}

/// Each pairing of the beam may give this state any free state of the key, or none.
fn extensions(beam: &[Matching], state: State, given: &Side<'_>, key: &Side<'_>) -> Vec<Extension> {
    let mut extensions = Vec::new();
    for partner in key.drawing.automaton.states() {
        let alike = likeness(state, partner, given, key);
        for (parent, matching) in beam.iter().enumerate() {
            if matching.in_given(partner).is_none() {
                let moves = agreeing_moves(matching, state, partner, given, key);
                extensions.push(Extension {
                    parent,
                    partner: Some(partner),
                    agreement: matching.agreement + alike + PIECE * moves,
                });
            }
        }
    }
    for (parent, matching) in beam.iter().enumerate() {
        extensions.push(Extension {
            parent,
            partner: None,
            agreement: matching.agreement,
        });
    }
    extensions
}

/// How alike two states look, whatever their neighbours are paired with.
fn likeness(state: State, partner: State, given: &Side<'_>, key: &Side<'_>) -> usize {
    let ours = &given.drawing.automaton;
    let theirs = &key.drawing.automaton;
    let claim = given.drawing.meaning(state);
    let agreements = [
        state == ours.start && partner == theirs.start,
        ours.is_accepting(state) == theirs.is_accepting(partner),
        claim.is_some() && claim == key.drawing.meaning(partner),
    ];
    let pieces = agreements.into_iter().filter(|&agrees| agrees).count();
    PIECE * pieces + in_common(&given.ends[state.index()], &key.ends[partner.index()])
}

/// How many members two sorted lists share.
fn in_common<T: Ord>(first: &[T], second: &[T]) -> usize {
    let mut common = 0;
    let mut place = 0;
    for member in first {
        while place < second.len() && second[place] < *member {
            place += 1;
        }
        if second.get(place) == Some(member) {
            common += 1;
            place += 1;
        }
    }
    common
}

/// How many moves between this state and those already paired the key has too.
fn agreeing_moves(
    matching: &Matching,
    state: State,
    partner: State,
    given: &Side<'_>,
    key: &Side<'_>,
) -> usize {
    let image = |end: State| {
        if end == state {
            Some(partner)
        } else {
            matching.in_key(end)
        }
    };
    let mut count = 0;
    for &step in &given.touching[state.index()] {
        if let (Some(from), Some(to)) = (image(step.from), image(step.to))
            && key.drawing.has_move(from, given.drawing.symbol(step), to)
        {
            count += 1;
        }
    }
    count
}

/// A move as it looks from one of its two states.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum MoveEnd<'a> {
    Leaving(Option<&'a str>),
    Entering(Option<&'a str>),
}

/// One of the two automata, with what the search looks up about each state.
struct Side<'a> {
    drawing: &'a Drawing,
    /// The moves that leave it, and then those that enter it.
    touching: Vec<Vec<AutomatonMove>>,
    /// Sorted.
    ends: Vec<Vec<MoveEnd<'a>>>,
}

impl<'a> Side<'a> {
    fn of(drawing: &'a Drawing) -> Self {
        let mut touching = drawing.automaton.moves.clone();
        let mut ends = vec![Vec::new(); touching.len()];
        for step in drawing.moves() {
            if step.from != step.to {
                touching[step.to.index()].push(step);
            }
            ends[step.from.index()].push(MoveEnd::Leaving(drawing.symbol(step)));
            ends[step.to.index()].push(MoveEnd::Entering(drawing.symbol(step)));
        }
        for of_one_state in &mut ends {
            of_one_state.sort_unstable();
        }
        Self {
            drawing,
            touching,
            ends,
        }
    }

    /// Every state, each next to an earlier one if it can be. Going deep first shows a wrong choice of branch soon.
    fn depth_first(&self) -> Vec<State> {
        let automaton = &self.drawing.automaton;
        let mut order = Vec::new();
        let mut is_seen = vec![false; automaton.state_count()];
        let mut open: Vec<State> = automaton.states().collect();
        open.push(automaton.start);
        while let Some(state) = open.pop() {
            if is_seen[state.index()] {
                continue;
            }
            is_seen[state.index()] = true;
            order.push(state);
            for step in self.touching[state.index()].iter().rev() {
                open.extend([step.from, step.to]);
            }
        }
        order
    }
}
