//! What differs between an answer and the key once their states are paired.

use super::Drawing;
use super::matching::Matching;
use crate::theory::regular::{AutomatonMove, State};

/// `wanted` is always of the key. Any other move or state is of the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slip {
    WrongStart,
    /// The set or the item that names this state is not its own.
    WrongName(State),
    WrongAcceptance(State),
    ExtraState(State),
    MissingState {
        wanted: State,
    },
    ExtraMove(AutomatonMove),
    MissingMove {
        wanted: AutomatonMove,
    },
    /// One move stands in the place of another.
    ChangedMove {
        written: AutomatonMove,
        wanted: AutomatonMove,
        change: Change,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Target,
    Symbol,
    Direction,
    Source,
}

pub(super) struct Differences {
    pub slips: Vec<Slip>,
    pub standing: usize,
}

pub(super) fn under(matching: &Matching, given: &Drawing, key: &Drawing) -> Differences {
    let mut differences = Differences {
        slips: Vec::new(),
        standing: 0,
    };
    if matching.in_key(given.automaton.start) != Some(key.automaton.start) {
        differences.slips.push(Slip::WrongStart);
    }
    differences.add_moves(matching, given, key);
    differences.add_states(matching, given, key);
    differences
}

impl Differences {
    fn add_moves(&mut self, matching: &Matching, given: &Drawing, key: &Drawing) {
        let mut extra = Vec::new();
        for step in given.moves() {
            match (matching.in_key(step.from), matching.in_key(step.to)) {
                (Some(from), Some(to)) if key.has_move(from, given.symbol(step), to) => {
                    self.standing += 1;
                }
                _ => extra.push(step),
            }
        }
        let mut missing = Vec::new();
        for step in key.moves() {
            match (matching.in_given(step.from), matching.in_given(step.to)) {
                (Some(from), Some(to)) if given.has_move(from, key.symbol(step), to) => {}
                _ => missing.push(step),
            }
        }

        // An extra move and a missing one that differ in one respect are a single slip.
        for change in [
            Change::Target,
            Change::Symbol,
            Change::Direction,
            Change::Source,
        ] {
            for written in std::mem::take(&mut extra) {
                let place = missing.iter().position(|&wanted| {
                    let same_symbol = given.symbol(written) == key.symbol(wanted);
                    change_between(written, wanted, same_symbol, matching) == Some(change)
                });
                match place {
                    Some(place) => self.slips.push(Slip::ChangedMove {
                        written,
                        wanted: missing.remove(place),
                        change,
                    }),
                    None => extra.push(written),
                }
            }
        }

        // The moves that leave an extra state are charged with that state.
        for step in extra {
            if matching.in_key(step.from).is_some() {
                self.slips.push(Slip::ExtraMove(step));
            }
        }
        // Those that can be pointed at come first.
        missing.sort_by_key(|wanted| matching.in_given(wanted.from).is_none());
        for wanted in missing {
            self.slips.push(Slip::MissingMove { wanted });
        }
    }

    fn add_states(&mut self, matching: &Matching, given: &Drawing, key: &Drawing) {
        for state in given.automaton.states() {
            let Some(partner) = matching.in_key(state) else {
                self.slips.push(Slip::ExtraState(state));
                continue;
            };
            if given.meaning(state).is_some() && given.meaning(state) != key.meaning(partner) {
                self.slips.push(Slip::WrongName(state));
            }
            let accepts = given.automaton.is_accepting(state);
            if accepts != key.automaton.is_accepting(partner) {
                self.slips.push(Slip::WrongAcceptance(state));
            } else if accepts {
                self.standing += 1;
            }
        }

        // A missing state is charged through its moves, unless it is a piece itself.
        for wanted in key.automaton.states() {
            if matching.in_given(wanted).is_some() {
                continue;
            }
            let is_isolated = !key
                .moves()
                .any(|step| step.from == wanted || step.to == wanted);
            if key.automaton.is_accepting(wanted) || is_isolated {
                self.slips.push(Slip::MissingState { wanted });
            }
        }
    }
}

/// The one respect in which a move of the answer differs from one of the key, if there is only one.
fn change_between(
    written: AutomatonMove,
    wanted: AutomatonMove,
    same_symbol: bool,
    matching: &Matching,
) -> Option<Change> {
    let from = matching.in_key(written.from);
    let to = matching.in_key(written.to);
    let is_reversed = from == Some(wanted.to) && to == Some(wanted.from);
    match (
        from == Some(wanted.from),
        same_symbol,
        to == Some(wanted.to),
    ) {
        (true, true, false) => Some(Change::Target),
        (true, false, true) => Some(Change::Symbol),
        (false, true, true) => Some(Change::Source),
        (false, true, false) if is_reversed => Some(Change::Direction),
        _ => None,
    }
}
