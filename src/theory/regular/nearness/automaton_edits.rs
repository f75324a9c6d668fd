//! The fewest edits that give an automaton the language of a key.
//!
//! The search deepens one edit at a time. Whatever mends the automaton must change what it does on a word that it gets
//! wrong, so only the edits along the run of a shortest such word are tried.

use super::small_nfa::{Comparer, Difference, SmallNfa, members, only};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{AutomatonMove, Dfa, FiniteAutomaton, InputSymbol, State};
use std::collections::BTreeSet;

const MOST_EDITS: usize = 3;
/// In steps of comparison with the key.
const MOST_WORK: usize = 400_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    AnyAutomaton,
    Deterministic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    FlipAcceptance(State),
    StartAt(State),
    Add(AutomatonMove),
    Remove(AutomatonMove),
    Redirect {
        old: AutomatonMove,
        to: State,
    },
    /// The move goes to a new copy of its target.
    Split(AutomatonMove),
    /// A move to a new accepting state.
    AddState {
        from: State,
        on: InputSymbol,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Repair {
    /// The first is about the states of the automaton as it was given. Later ones may be about added states.
    pub edits: Vec<Edit>,
    pub mended: FiniteAutomaton,
}

struct Search<'a> {
    key: &'a Dfa,
    goal: Goal,
    limits: &'a Limits,
    comparer: Comparer,
    edits: Vec<Edit>,
}

/// None if a few edits do not suffice, or if the search passes its budget. The two must have the same alphabet.
pub(crate) fn fewest_edits(
    automaton: &FiniteAutomaton,
    key: &Dfa,
    goal: Goal,
    limits: &Limits,
) -> Result<Option<Repair>, Stopped> {
    let Some(given) = SmallNfa::of(automaton) else {
        return Ok(None);
    };
    let mut search = Search {
        key,
        goal,
        limits,
        comparer: Comparer::default(),
        edits: Vec::new(),
    };
    for allowed in 1..=MOST_EDITS {
        if let Some(mended) = search.mend(&given, allowed)? {
            return Ok(Some(Repair {
                edits: search.edits,
                mended: in_general_form(&mended, key),
            }));
        }
    }
    Ok(None)
}

impl Search<'_> {
    fn mend(&mut self, nfa: &SmallNfa, allowed: usize) -> Result<Option<SmallNfa>, Stopped> {
        self.limits.go_on()?;
        let candidates = match self.comparer.difference(nfa, self.key, MOST_WORK) {
            Difference::Unknown => return Ok(None),
            Difference::At(_) if allowed == 0 => return Ok(None),
            Difference::At(row) => self.edits_along(nfa, &self.comparer.word_to(row)),
            Difference::None => {
                let removals = removals_of_a_choice(nfa);
                if self.goal == Goal::AnyAutomaton || removals.is_empty() {
                    return Ok(Some(nfa.clone()));
                }
                removals
            }
        };
        for edit in candidates {
            if allowed == 0 || self.comparer.work > MOST_WORK {
                break;
            }
            self.edits.push(edit);
            if let Some(mended) = self.mend(&edited(nfa, edit), allowed - 1)? {
                return Ok(Some(mended));
            }
            self.edits.pop();
        }
        Ok(None)
    }

    fn edits_along(&self, nfa: &SmallNfa, word: &[InputSymbol]) -> Vec<Edit> {
        // The cells of the table that the run looks at.
        let mut cells = BTreeSet::new();
        let mut active = nfa.closure(only(nfa.start));
        for &on in word {
            for state in members(active) {
                cells.extend([(state, None), (state, Some(on))]);
            }
            active = nfa.closure(nfa.moved(active, Some(on)));
        }
        cells.extend(members(active).map(|state| (state, None)));
        let is_accepted = active & nfa.accepting != 0;

        let mut edits: Vec<Edit> = members(active).map(Edit::FlipAcceptance).collect();
        for (from, on) in cells {
            let targets = nfa.targets(from, on);
            let others = || nfa.states().filter(|&state| targets & only(state) == 0);
            for to in members(targets) {
                let old = AutomatonMove { from, on, to };
                edits.extend(others().map(|to| Edit::Redirect { old, to }));
                edits.extend([Edit::Remove(old), Edit::Split(old)]);
            }
            // One more move can only add words.
            let has_room = self.goal == Goal::AnyAutomaton || on.is_some() && targets == 0;
            if has_room && !is_accepted {
                edits.extend(others().map(|to| Edit::Add(AutomatonMove { from, on, to })));
                edits.extend(on.map(|on| Edit::AddState { from, on }));
            }
        }
        edits.extend(
            nfa.states()
                .filter(|&state| state != nfa.start)
                .map(Edit::StartAt),
        );
        edits
    }
}

/// The ways to take a move out of the first cell that a DFA could not have.
fn removals_of_a_choice(nfa: &SmallNfa) -> Vec<Edit> {
    for from in nfa.states() {
        for on in nfa.labels() {
            let targets = nfa.targets(from, on);
            if targets.count_ones() > u32::from(on.is_some()) {
                return members(targets)
                    .map(|to| Edit::Remove(AutomatonMove { from, on, to }))
                    .collect();
            }
        }
    }
    Vec::new()
}

fn edited(nfa: &SmallNfa, edit: Edit) -> SmallNfa {
    let mut nfa = nfa.clone();
    match edit {
        Edit::FlipAcceptance(state) => nfa.accepting ^= only(state),
        Edit::StartAt(state) => nfa.start = state,
        Edit::Add(new) => *nfa.targets_mut(new.from, new.on) |= only(new.to),
        Edit::Remove(old) => *nfa.targets_mut(old.from, old.on) &= !only(old.to),
        Edit::Redirect { old, to } => redirect(&mut nfa, old, to),
        Edit::Split(old) => {
            let copy = nfa.add_state();
            for on in nfa.labels() {
                *nfa.targets_mut(copy, on) = nfa.targets(old.to, on);
            }
            if nfa.accepting & only(old.to) != 0 {
                nfa.accepting |= only(copy);
            }
            redirect(&mut nfa, old, copy);
        }
        Edit::AddState { from, on } => {
            let state = nfa.add_state();
            nfa.accepting |= only(state);
            *nfa.targets_mut(from, Some(on)) |= only(state);
        }
    }
    nfa
}

fn redirect(nfa: &mut SmallNfa, old: AutomatonMove, to: State) {
    let targets = nfa.targets_mut(old.from, old.on);
    *targets = *targets & !only(old.to) | only(to);
}

fn in_general_form(nfa: &SmallNfa, key: &Dfa) -> FiniteAutomaton {
    let mut accepting = Vec::new();
    let mut moves = Vec::new();
    for from in nfa.states() {
        accepting.push(nfa.accepting & only(from) != 0);
        let mut outgoing = Vec::new();
        for on in nfa.labels() {
            outgoing.extend(members(nfa.targets(from, on)).map(|to| AutomatonMove {
                from,
                on,
                to,
            }));
        }
        moves.push(outgoing);
    }
    FiniteAutomaton::numbered(key.alphabet.clone(), nfa.start, accepting, moves)
}
