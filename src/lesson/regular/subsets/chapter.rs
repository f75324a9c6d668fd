//! The steps of the subset construction. Step 0 makes the first state, and each later step fills one cell of the
//! table, row by row.

use super::names::{with_kept_names, with_short_names};
use crate::figure::Panel;
use crate::lesson::json::Json;
use crate::lesson::regular::view::{AutomatonRole, Showing, StateOrMove, View, tone_at};
use crate::lesson::regular::yield_automaton;
use crate::lesson::{Chapter, Expected, Lesson, Request, Step};
use crate::theory::regular::determinize::{DfaCell, Subsets};
use crate::theory::regular::{AutomatonMove, Dfa, InputSymbol, State};
use crate::wording::{Line, Link, Phrase, Tone, phrase, say, text};
use serde_json::Value;
use std::sync::{Arc, OnceLock};

/// How far back in the table a quiz looks to see whether a subset has a name yet.
const MOST_CELLS_TO_LOOK_BACK: usize = 1000;

/// What the subsets are made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lesson::regular) enum SubsetMembers {
    States,
    /// The positions of an expression, which are the states of the automaton that is made from them.
    Positions,
}

pub(in crate::lesson::regular) struct SubsetsChapter {
    pub(super) nfa: View,
    pub(super) subsets: Arc<Subsets>,
    pub(super) members: SubsetMembers,
    role: AutomatonRole,
    /// The construction is what the lesson is about, and does not just prepare for another.
    is_subject: bool,
    /// Made when it is first needed, so that a summary does not pay for it.
    named: OnceLock<LabelledDfa>,
}

struct LabelledDfa {
    view: View,
    /// The cell in which each state was found. The start state has none.
    origins: Vec<Option<DfaCell>>,
}

impl SubsetsChapter {
    /// `side` is the number of the input that the NFA comes from.
    pub fn new(nfa: View, subsets: Subsets, side: usize, members: SubsetMembers) -> Self {
        Self {
            nfa,
            subsets: Arc::new(subsets),
            members,
            role: AutomatonRole::Subsets(side),
            is_subject: false,
            named: OnceLock::new(),
        }
    }

    pub(super) fn into_subject(mut self) -> Self {
        self.is_subject = true;
        self
    }

    /// Makes the DFA the lesson's result.
    pub fn conclude(&self, lesson: &mut Lesson, request: &Request) {
        yield_automaton(lesson, request, Arc::clone(&self.dfa().automaton));
    }

    /// The NFA had no choice to make, so its states can keep their names.
    pub(super) fn keeps_names(&self) -> bool {
        self.is_preliminary() && self.subsets.iter().all(|members| members.len() <= 1)
    }

    fn named(&self) -> &LabelledDfa {
        self.named.get_or_init(|| {
            let automaton = if self.keeps_names() {
                with_kept_names(&self.nfa.automaton, &self.subsets)
            } else {
                with_short_names(&self.nfa.automaton, &self.subsets)
            };
            LabelledDfa {
                view: View::new(Arc::new(automaton), self.role),
                origins: self.subsets.origins(),
            }
        })
    }

    pub(super) fn dfa(&self) -> &View {
        &self.named().view
    }

    /// The cell in which a state was found.
    pub(super) fn origin(&self, state: State) -> Option<DfaCell> {
        self.named().origins[state.index()]
    }

    /// The set that a state of the DFA stands for.
    pub(super) fn subset(&self, state: State) -> Line {
        self.nfa.states(self.subsets.of(state))
    }

    fn symbol_count(&self) -> usize {
        self.subsets.dfa.alphabet.len()
    }

    /// The step that fills a cell. With no cell, it is the first step.
    fn step_of(&self, cell: Option<DfaCell>) -> usize {
        match cell {
            Some(cell) => 1 + cell.state.index() * self.symbol_count() + cell.on.index(),
            None => 0,
        }
    }

    /// The cell that a step fills. The first step fills none.
    fn cell_of(&self, step: usize) -> Option<DfaCell> {
        let cells_before = step.checked_sub(1)?;
        Some(DfaCell {
            state: State::new(cells_before / self.symbol_count()),
            on: InputSymbol::new(cells_before % self.symbol_count()),
        })
    }

    /// A state is open until the last cell of its row is filled.
    fn is_open(&self, state: State, done: usize) -> bool {
        let steps_to_close = 1 + (state.index() + 1) * self.symbol_count();
        done < steps_to_close
    }

    /// The answer to a cell is its subset. The subset's name will do too, if the student has seen it.
    fn expected_in(&self, cell: DfaCell) -> Expected {
        let target = self.subsets.dfa.target(cell.state, cell.on);
        let subset = self.nfa.expected_set(self.subsets.of(target));

        // States are numbered as they are found, so the target is known if an earlier cell holds it or a later state.
        let cells_before = self.step_of(Some(cell)) - 1;
        let first_looked_at = cells_before.saturating_sub(MOST_CELLS_TO_LOOK_BACK);
        let earlier_targets = &self.subsets.dfa.next[first_looked_at..cells_before];
        if earlier_targets.iter().rev().any(|&known| known >= target) {
            let name = self.dfa().automaton.name(target).to_owned();
            return Expected::Named(name, Box::new(subset));
        }
        subset
    }

    /// The last column of a state's row: its subset, and whether it is still open.
    fn remark(&self, state: State, done: usize) -> Line {
        let subset = self.subset(state);
        if self.is_open(state, done) {
            text![subset, "  ", say!("open").toned(Tone::Dim)]
        } else {
            subset
        }
    }
}

impl Chapter for SubsetsChapter {
    fn name(&self) -> Phrase {
        let is_of_second_input = self.role == AutomatonRole::Subsets(1);
        match self.members {
            SubsetMembers::States if is_of_second_input => phrase!("Second subsets"),
            SubsetMembers::States => phrase!("Subsets"),
            SubsetMembers::Positions => phrase!("DFA"),
        }
    }

    fn len(&self) -> usize {
        // Asking the named DFA makes it, so that the first step does not have to.
        1 + self.dfa().automaton.state_count() * self.symbol_count()
    }

    fn step(&self, index: usize) -> Step {
        let Some(cell) = self.cell_of(index) else {
            let question = say!("Which set is the first state of the DFA?");
            let expected = self.nfa.expected_set(self.subsets.of(Dfa::START));
            return Step::told(self.first_state_sentence()).asking(question, expected);
        };
        let question = say!(
            "Which set does {state} = {subset} go to on {symbol}?",
            state = self.dfa().state(cell.state),
            subset = self.subset(cell.state),
            symbol = self.nfa.symbol(Some(cell.on)),
        );
        Step::told(self.cell_sentence(cell)).asking(question, self.expected_in(cell))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let state_tone = move |state| tone_at(self.step_of(self.origin(state)), done);
        let move_tone = move |AutomatonMove { from, on, .. }| {
            let cell = DfaCell {
                state: from,
                on: on?,
            };
            tone_at(self.step_of(Some(cell)), done)
        };
        let heading = match self.members {
            SubsetMembers::States => phrase!("subset"),
            SubsetMembers::Positions => phrase!("positions"),
        };
        let mut showing = Showing::toned(state_tone, move_tone)
            .remarking(heading, move |state| self.remark(state, done));

        // The states are in the order in which they were found, so those found so far come first.
        let origins = &self.named().origins;
        showing.rows = origins.partition_point(|&origin| self.step_of(origin) < done);
        if (1..=self.len()).contains(&done) {
            showing.focus = self.cell_of(done - 1).map(|cell| cell.state);
        }
        let panel = self.dfa().clone().panel(self.name(), showing);
        vec![panel.when_empty(say!(
            "Each set that the construction finds becomes a state, and gets a row here."
        ))]
    }

    fn is_preliminary(&self) -> bool {
        !self.is_subject && self.members == SubsetMembers::States
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let cell = match self.dfa().about(fact)? {
            StateOrMove::State(state) => self.origin(state),
            StateOrMove::Move(AutomatonMove { from, on, .. }) => {
                on.map(|on| DfaCell { state: from, on })
            }
        };
        let Some(cell) = cell else {
            return Some(vec![self.first_state_sentence()]);
        };
        let row = say!(
            "That is in the row of {state}.",
            state = self.dfa().state(cell.state)
        );
        Some(vec![self.cell_sentence(cell), row])
    }

    /// A state of the DFA lights its members. A move lights its ends, and the moves of the NFA that it stands for.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        match self.dfa().about(fact) {
            Some(StateOrMove::State(state)) => self.nfa.state_links(self.subsets.of(state)),
            Some(StateOrMove::Move(AutomatonMove { from, on, .. })) => {
                let mut companions = self.dfa().ends(fact);
                if let Some(on) = on {
                    let moves = self.nfa.moves_on(self.subsets.of(from), on);
                    companions.extend(self.nfa.move_links(&moves));
                }
                companions
            }
            None => self.nfa.ends(fact),
        }
    }

    fn json(&self, json: &mut Json) {
        if !self.is_subject {
            return;
        }
        let nfa = &self.nfa.automaton;
        let mut subsets = Vec::with_capacity(self.subsets.dfa.len());
        for members in self.subsets.iter() {
            let names: Value = members.iter().map(|&member| nfa.name(member)).collect();
            subsets.push(names);
        }
        json.insert("subsets".to_owned(), Value::Array(subsets));
    }
}
