//! The minimal DFA. Each step turns one block of the final partition into a state.

use crate::figure::Panel;
use crate::lesson::json::Json;
use crate::lesson::regular::subsets::Determinised;
use crate::lesson::regular::view::{AutomatonRole, Showing, StateOrMove, View, state_count};
use crate::lesson::{Chapter, Step};
use crate::theory::regular::minimize::{Minimal, blocks};
use crate::theory::regular::{Dfa, FiniteAutomaton, State};
use crate::wording::{Line, Link, Phrase, phrase, say};
use serde_json::Value;
use std::collections::BTreeSet;
use std::sync::Arc;

/// A step asks where its block goes on at most this many symbols.
const MOST_QUESTIONS: usize = 4;

pub(super) struct QuotientChapter {
    /// The DFA that was minimised.
    dfa: View,
    /// How that DFA was made from the input.
    source: Determinised,
    minimal: Dfa,
    /// The minimal DFA with its names.
    result: View,
    /// For each state of the minimal DFA, the states that were merged into it.
    blocks: Vec<Vec<State>>,
    /// For each state of the DFA, its block in the last round. Empty if the rounds are not shown.
    final_blocks: Vec<Link>,
}

impl QuotientChapter {
    pub fn new(dfa: View, source: Determinised, minimal: Minimal, final_blocks: Vec<Link>) -> Self {
        let named = minimal.dfa.named(|state| format!("M{state}"));
        Self {
            dfa,
            source,
            result: View::new(Arc::new(named), AutomatonRole::Result),
            blocks: blocks(&minimal.partition),
            minimal: minimal.dfa,
            final_blocks,
        }
    }

    pub fn result(&self) -> Arc<FiniteAutomaton> {
        Arc::clone(&self.result.automaton)
    }

    fn members(&self, state: State) -> &[State] {
        &self.blocks[state.index()]
    }

    fn block(&self, state: State) -> Line {
        self.dfa.states(self.members(state))
    }

    fn sentence(&self, state: State) -> Line {
        let mut sentence = say!(
            "State {state} stands for the block {block}.",
            block = self.block(state),
            state = self.result.state(state),
        );

        let moves = self.result.automaton.moves_from(state);
        if !moves.is_empty() {
            sentence.add_sentence(say!(
                "It moves as {member} does: {arrows}.",
                member = self.dfa.state(self.members(state)[0]),
                arrows = self.result.arrows(moves),
            ));
        }

        if self.minimal.is_trap(state) {
            sentence.add_sentence(say!("It is the dead state, which an answer may leave out."));
        }
        sentence
    }

    /// The names of the input's states that have a share in a block.
    fn input_states_in(&self, block: &[State]) -> Value {
        let mut input_states = BTreeSet::new();
        for &state in block {
            input_states.extend(self.source.subsets.of(state).iter().copied());
        }
        input_states
            .into_iter()
            .map(|state| self.source.nfa.automaton.name(state))
            .collect()
    }
}

impl Chapter for QuotientChapter {
    fn name(&self) -> Phrase {
        phrase!("Minimal DFA")
    }

    fn len(&self) -> usize {
        self.blocks.len()
    }

    fn step(&self, index: usize) -> Step {
        let state = State::new(index);
        let mut step = Step::told(self.sentence(state));
        for on in self.minimal.inputs().take(MOST_QUESTIONS) {
            let question = say!(
                "Which block does {block} go into on {symbol}?",
                block = self.block(state),
                symbol = self.result.symbol(Some(on)),
            );
            let target = self.minimal.target(state, on);
            step = step.asking(question, self.dfa.expected_set(self.members(target)));
        }
        step
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(StateOrMove::State(state)) = self.result.about(fact) else {
            return self.result.ends(fact);
        };
        let members = self.members(state);
        let mut companions = self.source.state_links(members);
        companions.extend(self.final_blocks.get(members[0].index()).cloned());
        companions
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let showing = Showing::row_by_row(done, self.len())
            .remarking(phrase!("block"), |state| self.block(state));
        let panel = self
            .result
            .clone()
            .panel(self.name(), showing)
            .when_empty(say!(
                "Each block of the final partition becomes a state here."
            ));
        // The states that wait have rows too, but only those that are made are counted.
        vec![panel.aside(state_count(done.min(self.len())))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let state = self.result.about(fact)?.state();
        Some(vec![self.sentence(state)])
    }

    fn json(&self, json: &mut Json) {
        let blocks = self.blocks.iter().map(|block| self.input_states_in(block));
        json.insert("blocks".to_owned(), blocks.collect());
    }
}
