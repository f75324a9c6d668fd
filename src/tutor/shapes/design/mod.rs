//! A design, which is an automaton or an expression that the student makes up for a language.
//!
//! A wrong one is marked by the fewest edits that mend it, or else by the share of words that it gets right.

mod automaton;
mod expression;
mod guide;
mod key;

pub(crate) use expression::weigh_expression;
pub(crate) use guide::{MOST_STATES_EXPLAINED, explain_states, what_to_remember, word_to_show};
pub(crate) use key::{AutomatonKey, Demand};

use super::language::Language;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::nearness::agreement;
use crate::theory::regular::{Dfa, FiniteAutomaton};
use crate::tutor::mark::ONE_SLIP;

/// The most that is earned by getting many words right. A later part is not built on such an answer.
const MOST_FOR_WORDS: f64 = 0.45;
/// The most that a wrong design earns.
const MOST_FOR_A_SLIP: f64 = 0.9;

/// A language in the form in which a wrong design is measured against it.
pub(crate) struct Target {
    pub minimal: Dfa,
}

impl Target {
    pub fn of(language: &Language, limits: &Limits) -> Result<Self, Stopped> {
        let wide = language.automaton.widened(&language.symbols());
        let complete = determinize(&wide, limits)?.dfa;
        Ok(Self {
            minimal: minimize(&complete, limits)?.dfa,
        })
    }

    /// The minimal DFA of an answer, over the same symbols.
    fn minimal_of(&self, answer: &FiniteAutomaton, limits: &Limits) -> Result<Dfa, Stopped> {
        let complete = determinize(&answer.widened(&self.minimal.alphabet), limits)?.dfa;
        Ok(minimize(&complete, limits)?.dfa)
    }

    fn credit_for_words(&self, answer: &Dfa, limits: &Limits) -> Result<f64, Stopped> {
        Ok(MOST_FOR_WORDS * agreement(answer, &self.minimal, limits)?)
    }

    /// How many states an automaton for this language has too many. It may have one dead state.
    pub fn surplus(&self, automaton: &FiniteAutomaton) -> usize {
        let minimal = &self.minimal;
        let needed = minimal
            .states()
            .filter(|&state| !minimal.is_trap(state))
            .count();
        let has_dead_state = automaton
            .reachable()
            .into_iter()
            .zip(automaton.live())
            .any(|(is_reached, is_live)| is_reached && !is_live);
        let allowed = needed + usize::from(has_dead_state);
        automaton.state_count().saturating_sub(allowed)
    }
}

/// Each edit costs as much as two of the design's pieces, so that a design of which half must change earns nothing.
fn credit_for_edits(edits: usize, pieces: usize) -> f64 {
    let standing = 1.0 - 2.0 * edits as f64 / pieces.max(1) as f64;
    let least = if edits == 1 { ONE_SLIP } else { 0.0 };
    standing.clamp(least, MOST_FOR_A_SLIP)
}
