//! The share of words on which two DFAs agree, measured so that a guess earns nothing.

use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::Dfa;
use std::collections::BTreeMap;

/// Words are weighed up to this length, and each length weighs the same.
const LONGEST: usize = 24;

/// The mean of some ratios. Those that have nothing to divide by are left out.
#[derive(Default)]
struct Mean {
    sum: f64,
    count: usize,
}

impl Mean {
    fn add(&mut self, part: f64, whole: f64) {
        if whole > 0.0 {
            self.sum += part / whole;
            self.count += 1;
        }
    }

    fn or(&self, otherwise: f64) -> f64 {
        if self.count == 0 {
            return otherwise;
        }
        self.sum / self.count as f64
    }
}

/// From 0 to 1. It is 0 for an answer that accepts all words or none. The two must have the same alphabet.
pub(crate) fn agreement(answer: &Dfa, key: &Dfa, limits: &Limits) -> Result<f64, Stopped> {
    let mut found = Mean::default();
    let mut refused = Mean::default();
    let mut justified = Mean::default();

    // The share of the words of this length that lead to each pair of states.
    let mut shares = BTreeMap::from([((Dfa::START, Dfa::START), 1.0)]);
    for _ in 0..=LONGEST {
        let mut both = 0.0;
        let mut only_answer = 0.0;
        let mut only_key = 0.0;
        let mut neither = 0.0;
        let mut longer = BTreeMap::new();
        for (&(in_answer, in_key), &share) in &shares {
            match (answer.is_accepting(in_answer), key.is_accepting(in_key)) {
                (true, true) => both += share,
                (true, false) => only_answer += share,
                (false, true) => only_key += share,
                (false, false) => neither += share,
            }
            for on in key.inputs() {
                let pair = (answer.target(in_answer, on), key.target(in_key, on));
                *longer.entry(pair).or_insert(0.0) += share / key.alphabet.len() as f64;
            }
            limits.allow_states(longer.len())?;
        }
        found.add(both, both + only_key);
        refused.add(neither, neither + only_answer);
        justified.add(both, both + only_answer);
        shares = longer;
    }

    // A guess finds as large a share of the language as it wrongly accepts of the rest.
    let beyond_a_guess = found.or(0.0) + refused.or(1.0) - 1.0;
    Ok(beyond_a_guess.max(0.0) * justified.or(0.0))
}
