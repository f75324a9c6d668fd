//! Marking an automaton for a language: its words first, then the form that was asked for.

use super::{MOST_FOR_A_SLIP, Target};
use crate::notation::{Fault, Piece};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::minimize::{quotient, rounds};
use crate::theory::regular::nearness::Goal;
use crate::tutor::mark::ONE_SLIP;
use crate::tutor::shapes::dfa;
use crate::tutor::shapes::language::Language;
use crate::tutor::{Mark, Mistake};
use std::sync::Arc;

/// For a DFA with the right language, where the minimal one was asked for and no DFA was given.
const FOR_A_DFA: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Any,
    Deterministic,
    Minimal,
}

pub(crate) struct AutomatonKey {
    pub language: Language,
    pub demand: Demand,
    /// The automaton that the student was shown, if any. What it already has earns nothing.
    pub given: Option<Arc<FiniteAutomaton>>,
}

impl AutomatonKey {
    pub fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed = self.language.read_automaton(answer)?;
        let answer = &typed.automaton;
        let mut mark = self.language.compare(&typed, limits)?;
        if self.demand != Demand::Any {
            dfa::require_determinism(answer, &mut mark);
        }
        if self.demand == Demand::Minimal && mark.is_right() {
            mark.flaws.extend(dfa::not_minimal(answer, limits)?);
        }
        // If measuring the answer passes the limit of states, the verdict stands without any credit.
        if !mark.is_right() && self.weigh(answer, &mut mark, limits).is_err() {
            mark.credit = 0.0;
        }
        Ok(mark)
    }

    fn weigh(
        &self,
        answer: &FiniteAutomaton,
        mark: &mut Mark,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let target = Target::of(&self.language, limits)?;
        let has_right_words = mark.word.is_none();
        let is_deterministic = answer.nondeterminism().is_none();
        if has_right_words && is_deterministic {
            mark.credit = self
                .credit_for_merging(&target, answer)
                .min(MOST_FOR_A_SLIP);
            return Ok(());
        }

        let goal = match self.demand {
            Demand::Any => Goal::AnyAutomaton,
            Demand::Deterministic | Demand::Minimal => Goal::Deterministic,
        };
        let mended = target.weigh_automaton(answer, goal, mark, limits)?;
        if self.demand == Demand::Minimal {
            // An answer is worth no more than it would be without its slips.
            mark.credit *= self.credit_for_merging(&target, mended.as_ref().unwrap_or(answer));
            if !has_right_words && self.stops_early(answer, limits)? {
                mark.name(Mistake::RefinementStoppedEarly);
            }
        }

        // An NFA that is still the given one, or is far from any DFA, shows none of the work that was asked for.
        if let Some(given) = &self.given
            && goal == Goal::Deterministic
            && !is_deterministic
        {
            let symbols = &target.minimal.alphabet;
            let is_the_given = answer
                .widened(symbols)
                .has_shape_of(&given.widened(symbols), limits)?;
            if is_the_given || mark.credit < ONE_SLIP {
                mark.credit = 0.0;
            }
        }
        Ok(())
    }

    /// The share of the merges that were done, out of those that the given DFA needs.
    fn credit_for_merging(&self, target: &Target, answer: &FiniteAutomaton) -> f64 {
        let left = target.surplus(answer);
        if left == 0 {
            return 1.0;
        }
        let mut merging = Mark::default();
        match &self.given {
            Some(given) if given.nondeterminism().is_none() => {
                merging.weigh(target.surplus(given).saturating_sub(left), left);
                merging.credit
            }
            _ if left == 1 => ONE_SLIP + 0.1,
            _ => FOR_A_DFA,
        }
    }

    /// Whether the answer has the words of an earlier round: blocks that should still split, with the moves of their
    /// first states.
    fn stops_early(&self, answer: &FiniteAutomaton, limits: &Limits) -> Result<bool, Stopped> {
        let complete = determinize(&self.language.automaton, limits)?.dfa;
        let mut early_rounds = rounds(&complete, limits)?;
        early_rounds.pop();
        for partition in early_rounds {
            let merged = quotient(&complete, partition)
                .dfa
                .named(|state| state.to_string());
            if difference(answer, &merged, limits)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
