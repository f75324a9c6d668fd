//! A DFA whose states stand for sets: of the states of an NFA, or of positions.
//!
//! An answer is compared with the key up to names. If it says which set each state is, it is also judged cell by cell,
//! each row from its own set, and the better mark counts.

use super::nfa_rules::NfaRules;
use crate::notation::answers::named_sets;
use crate::notation::automaton::set_members;
use crate::notation::signs::{braced, shown};
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::Subsets;
use crate::theory::regular::{FiniteAutomaton, State};
use crate::tutor::mark::Spot;
use crate::tutor::shapes::cells::{Members, members};
use crate::tutor::shapes::construction::{self, Comparison, Drawing};
use crate::tutor::shapes::dfa::{self, DfaConstruction};
use crate::tutor::shapes::language::{Language, Typed};
use crate::tutor::{Flaw, Mark};
use crate::wording::say;
use std::sync::Arc;

/// A slip can make a state look dead, so up to this many are each tried as the dead state.
const MOST_TRAPS_TRIED: usize = 3;
/// What a DFA for the right language earns, if it is not the one that the construction gives.
const RIGHT_LANGUAGE: f64 = 0.5;

pub(super) struct DfaOfSets {
    pub construction: DfaConstruction,
    pub rules: NfaRules,
    pub subsets: Subsets,
    /// The spellings of what a set may hold.
    pub members: Alphabet,
    /// Whether the question names them. If it does not, sets of other things are plain names.
    pub members_are_given: bool,
    /// Words the flaw of a set that is not the one wanted.
    pub wrong_set: fn(Spot, &Members, &Members) -> Flaw,
}

pub(super) struct SetAnswer {
    pub typed: Typed,
    /// The set that each state is said to be.
    sets: Vec<Option<Members>>,
}

/// The flaws that one way of judging finds, and what it leaves of the marks.
struct Judgement {
    flaws: Vec<Flaw>,
    credit: f64,
}

impl DfaOfSets {
    pub fn read(&self, answer: Piece<'_>) -> Result<SetAnswer, Fault> {
        let nfa = &self.rules.automaton;
        let symbols = Alphabet::new(&nfa.alphabet);
        if let Some(table) = named_sets::two_column_table(answer, &symbols, &self.members)? {
            let mut automaton = table.automaton;
            // The Dragon book's table does not mark the accepting states, which its sets show.
            if !automaton.accepting.contains(&true) {
                automaton.accepting = table
                    .sets
                    .iter()
                    .map(|set| self.rules.accepts(set))
                    .collect();
            }
            let automaton = Arc::new(automaton);
            let typed = Typed {
                document: Document::Automaton(automaton.clone()),
                automaton,
                notes: Vec::new(),
            };
            let sets = table.sets.into_iter().map(Some).collect();
            return Ok(SetAnswer { typed, sets });
        }

        let definitions = named_sets::definitions(answer, &self.members)?;
        let rest = Piece {
            text: &definitions.rest,
            at: answer.at,
        };
        let typed = Language::new(nfa.clone()).read_automaton(rest)?;
        let mut sets = Vec::new();
        for name in &typed.automaton.names {
            let defined = definitions.sets.get(name).cloned();
            sets.push(defined.or_else(|| self.set_named(name)));
        }
        let is_foreign = |set: &Members| self.rules.states(set).len() < set.len();
        if !self.members_are_given && sets.iter().flatten().any(is_foreign) {
            sets.fill(None);
        }
        Ok(SetAnswer { typed, sets })
    }

    /// The members of a name such as {p,q}. Those of a set with a stranger in it stay as they were typed.
    fn set_named(&self, name: &str) -> Option<Members> {
        let typed = set_members(Piece::whole(name))?;
        let mut set = Members::new();
        for member in typed {
            match self.members.find(&member) {
                Some(known) => set.extend([known.to_owned()]),
                None => set.extend(
                    self.members
                        .set(Piece::whole(&member))
                        .unwrap_or(vec![member.clone()]),
                ),
            }
        }
        Some(set)
    }

    pub fn mark(&self, answer: &SetAnswer, limits: &Limits) -> Result<Mark, Fault> {
        let given = &answer.typed.automaton;
        let is_deterministic = given.nondeterminism().is_none();
        let language = Language::new(Arc::new(self.subsets.dfa.named(|state| state.to_string())));

        let comparison = self.up_to_names(answer, limits)?;
        let mut best = Judgement {
            credit: comparison.credit(),
            flaws: comparison.flaws,
        };
        if is_deterministic && !best.flaws.is_empty() {
            if let Some(sets) = every_set(answer) {
                let by_cells = self.cell_by_cell(given, &sets);
                let is_better = by_cells.credit > best.credit || by_cells.flaws.len() == 1;
                if is_better && !by_cells.flaws.is_empty() {
                    best.credit = best.credit.max(by_cells.credit);
                    best.flaws = by_cells.flaws;
                }
            } else if best.flaws.len() > 1
                && language.is_that_of(&answer.typed, limits)
                && let Some(flaw) =
                    dfa::not_the_construction(given, &self.subsets.dfa, self.construction, limits)?
            {
                // States were merged or doubled, which two words show better than a list of moves.
                best.flaws = vec![flaw.told_at_once()];
                best.credit = best.credit.max(RIGHT_LANGUAGE);
            }
        }

        let mut mark =
            construction::mark(&answer.typed, &language, best.flaws, best.credit, limits)?;
        mark.product = None;
        if is_deterministic {
            mark.product = Some(Document::Automaton(Arc::new(given.lettered_if_sets())));
        }
        Ok(mark)
    }

    /// The best comparison, with the dead state or without it.
    fn up_to_names(&self, answer: &SetAnswer, limits: &Limits) -> Result<Comparison, Fault> {
        let given = Drawing {
            automaton: FiniteAutomaton::clone(&answer.typed.automaton),
            meanings: answer
                .sets
                .iter()
                .map(|set| set.as_ref().map(braced))
                .collect(),
        };
        let names_sets = answer.sets.iter().flatten().any(|set| !set.is_empty());
        let whole_key = self.drawing();

        // Without names, no state from which nothing is accepted can be told from the empty set.
        let is_live = whole_key.automaton.live();
        let key = whole_key.without(|state| {
            self.subsets.of(state).is_empty() || (!names_sets && !is_live[state.index()])
        });

        let mut best = construction::compare(&given, &key, limits)?;
        for shorter in without_dead_states(&given, answer, names_sets) {
            let comparison = construction::compare(&shorter, &key, limits)?;
            if comparison.slips.len() < best.slips.len() {
                best = comparison;
            }
        }
        // The slip may be in the dead state itself.
        if !best.slips.is_empty() && is_live.contains(&false) {
            let comparison = construction::compare(&given, &whole_key, limits)?;
            if comparison.slips.len() < best.slips.len() {
                best = comparison;
            }
        }
        Ok(best)
    }

    fn drawing(&self) -> Drawing {
        let nfa = &self.rules.automaton;
        let mut meanings = Vec::new();
        for subset in self.subsets.iter() {
            let set = members(subset.iter().map(|&state| nfa.name(state)));
            meanings.push(Some(braced(set)));
        }
        Drawing {
            automaton: self.subsets.dfa.named(|state| state.to_string()),
            meanings,
        }
    }

    /// Each row is judged from its own set, so a wrong set costs once, however many rows come of it.
    fn cell_by_cell(&self, given: &FiniteAutomaton, sets: &[Members]) -> Judgement {
        let mut flaws = Vec::new();
        let first = &sets[given.start.index()];
        if *first != self.rules.first() {
            let place = Spot::State(given.name(given.start).to_owned());
            flaws.push((self.wrong_set)(place, first, &self.rules.first()));
        }

        let nothing = Members::new();
        let mut standing = 0;
        let is_reachable = given.reachable();
        for state in given.states().filter(|state| is_reachable[state.index()]) {
            let set = &sets[state.index()];
            for symbol in &self.rules.automaton.alphabet {
                let target = given.moved(&[state], symbol).first().copied();
                let reached = target.map_or(&nothing, |target| &sets[target.index()]);
                let wanted = self.rules.after(set, symbol);
                if *reached != wanted {
                    let place = Spot::Cell {
                        row: given.name(state).to_owned(),
                        column: shown(symbol),
                    };
                    flaws.push((self.wrong_set)(place, reached, &wanted));
                } else if !wanted.is_empty() {
                    standing += 1;
                }
            }
            if self.rules.accepts(set) != given.is_accepting(state) {
                flaws.push(self.wrong_acceptance(given, state));
            }
        }

        // A slip that cuts the construction short leaves less work to credit.
        let is_filled = |target: &&State| !self.subsets.of(**target).is_empty();
        let key_cells = self.subsets.dfa.next.iter().filter(is_filled).count();
        let mut lost = flaws.len();
        if 2 * (standing + lost) < key_cells {
            lost = key_cells - standing;
        }
        Judgement {
            flaws,
            credit: construction::credit(standing, lost),
        }
    }

    fn wrong_acceptance(&self, given: &FiniteAutomaton, state: State) -> Flaw {
        let fault = match self.construction {
            DfaConstruction::Subsets => {
                say!("A subset accepts exactly when one of its members does.")
            }
            DfaConstruction::Positions => {
                say!("A set accepts exactly when it holds the end marker.")
            }
        };
        let fix = if given.is_accepting(state) {
            say!("Take its * away.")
        } else {
            say!("Mark it with *.")
        };
        Flaw::new(Spot::Row(given.name(state).to_owned()), fault, fix)
            .nudging(say!("Check whether it accepts."))
    }
}

/// None unless the answer says what set each state is. A dead state with a plain name is the empty set.
fn every_set(answer: &SetAnswer) -> Option<Vec<Members>> {
    let given = &answer.typed.automaton;
    let mut sets = Vec::new();
    for state in given.states() {
        match &answer.sets[state.index()] {
            Some(set) => sets.push(set.clone()),
            None if is_trap(given, state) && state != given.start => sets.push(Members::new()),
            None => return None,
        }
    }
    Some(sets)
}

fn is_trap(automaton: &FiniteAutomaton, state: State) -> bool {
    let moves = automaton.moves_from(state);
    !automaton.is_accepting(state) && moves.iter().all(|step| step.to == state)
}

/// The answer without what may be its dead state, in each of the ways to understand it.
fn without_dead_states(given: &Drawing, answer: &SetAnswer, names_sets: bool) -> Vec<Drawing> {
    let automaton = &given.automaton;
    if automaton.nondeterminism().is_some() {
        return Vec::new();
    }
    let is_reachable = automaton.reachable();
    let is_live = automaton.live();
    let mut shorter = Vec::new();
    for state in automaton.states() {
        let may_be_dead = match &answer.sets[state.index()] {
            Some(set) => set.is_empty(),
            None => is_reachable[state.index()] || !automaton.moves_from(state).is_empty(),
        };
        if may_be_dead && is_trap(automaton, state) && shorter.len() < MOST_TRAPS_TRIED {
            shorter.push(given.without(|other| other == state));
        }
    }
    if !names_sets && is_live.contains(&false) {
        shorter.push(given.without(|state| is_reachable[state.index()] && !is_live[state.index()]));
    }
    shorter
}
