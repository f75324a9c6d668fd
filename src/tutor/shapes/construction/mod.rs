//! An automaton that a construction gives, compared with the key piece by piece and up to the names of its states.
//!
//! The pieces are the moves and the accepting states. `matching` pairs the states of the two automata so that most
//! pieces agree, and `slips` lists what is left over.

mod drawing;
mod matching;
mod slips;
mod telling;

pub(crate) use drawing::Drawing;
pub(crate) use slips::Slip;

use super::language::{Language, Typed, too_large};
use crate::notation::Fault;
use crate::theory::limits::Limits;
use crate::theory::regular::FiniteAutomaton;
use crate::tutor::mark::quoted;
use crate::tutor::{Flaw, Mark};
use crate::wording::say;

/// However large the key is, a slip shows in the score.
const MOST_WITH_A_SLIP: f64 = 0.97;

/// How an answer differs from one form of the key.
#[derive(Default)]
pub(crate) struct Comparison {
    pub slips: Vec<Slip>,
    /// One for each slip.
    pub flaws: Vec<Flaw>,
    /// How many pieces are as in the key.
    pub standing: usize,
}

pub(crate) fn compare(
    given: &Drawing,
    key: &Drawing,
    limits: &Limits,
) -> Result<Comparison, Fault> {
    // A right answer needs no search, whatever its size.
    if !given.makes_claims() {
        let same_shape = given.automaton.has_shape_of(&key.automaton, limits);
        if same_shape.map_err(too_large)? {
            return Ok(Comparison {
                standing: key.pieces(),
                ..Comparison::default()
            });
        }
    }

    let mut best: Option<(matching::Matching, slips::Differences)> = None;
    for matching in matching::promising(given, key, limits)? {
        let found = slips::under(&matching, given, key);
        if best
            .as_ref()
            .is_none_or(|(_, least)| found.slips.len() < least.slips.len())
        {
            best = Some((matching, found));
        }
    }

    let mut comparison = Comparison::default();
    if let Some((matching, differences)) = best {
        for &slip in &differences.slips {
            let flaw = telling::flaw(slip, &matching, given, key);
            comparison.flaws.push(flaw);
        }
        comparison.slips = differences.slips;
        comparison.standing = differences.standing;
    }
    Ok(comparison)
}

impl Comparison {
    /// The share of the marks that it earns.
    pub fn credit(&self) -> f64 {
        credit(self.standing, self.flaws.len())
    }
}

/// The common scale, but for what chance earns: under the best pairing of states, any automaton has about a third of its
/// pieces right. So a third earns nothing, and from two thirds on each piece counts in full.
pub(crate) fn credit(standing: usize, slips: usize) -> f64 {
    let mut mark = Mark::default();
    mark.weigh(standing, slips);
    if slips > 1 {
        let above_chance = 2.0 * (mark.credit - 1.0 / 3.0);
        mark.credit = mark.credit.min(above_chance);
    }
    mark.credit.clamp(0.0, MOST_WITH_A_SLIP)
}

/// Whether an automaton is too small to have taken any work, where the key is not.
pub(crate) fn is_trivial(given: &FiniteAutomaton, key: &FiniteAutomaton) -> bool {
    let moves = |automaton: &FiniteAutomaton| automaton.moves.iter().flatten().count();
    let has_one_state = given.state_count() == 1 && key.state_count() > 1;
    has_one_state || (moves(given) <= 1 && moves(key) > 2)
}

/// The mark for these flaws. A word that the answer gets wrong is evidence of them, and not one more.
pub(crate) fn mark(
    typed: &Typed,
    language: &Language,
    flaws: Vec<Flaw>,
    credit: f64,
    limits: &Limits,
) -> Result<Mark, Fault> {
    let mut mark = language.compare(typed, limits)?;
    if flaws.is_empty() {
        return Ok(mark);
    }
    mark.flaws = flaws;
    mark.credit = credit;
    if is_trivial(&typed.automaton, &language.automaton) {
        mark.credit = 0.0;
    }
    let evidence = match &mark.word {
        None => say!("Your automaton does accept the right language."),
        Some(word) if language.automaton.accepts(word) => say!(
            "Your automaton rejects {word}, which is in the language.",
            word = quoted(word)
        ),
        Some(word) => say!(
            "Your automaton accepts {word}, which is not in the language.",
            word = quoted(word)
        ),
    };
    mark.remark(evidence);
    Ok(mark)
}
