//! Signs that some books and tools write for ε. Where no real ε appears, one alone in an alternative is a guess.

use super::Doubts;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::grammar::assemble::Written;
use crate::notation::grammar::lexicon::{KEPT_AS_TERMINAL, TAKEN_FOR_EPSILON};
use crate::notation::grammar::symbols::GrammarToken;
use crate::notation::signs::is_epsilon;
use crate::wording::say;
use rustc_hash::FxHashSet;

/// Empties the alternatives that are likely to be ε, and notes each guess.
pub(in crate::notation::grammar) fn settle_look_alikes(
    alternatives: &mut [Alternative<'_>],
    is_known: impl Fn(&str) -> bool,
    notes: &mut Notes,
) {
    if has_real_epsilon(alternatives) {
        return;
    }
    for &sign in TAKEN_FOR_EPSILON.iter().chain(KEPT_AS_TERMINAL) {
        // A word may have capitals, but E is not e.
        let is_sign = |run: &str| run == sign || (run.len() > 1 && run.eq_ignore_ascii_case(sign));
        let is_alone = |alternative: &Alternative<'_>| {
            alternative
                .lone()
                .is_some_and(|run| is_sign(run) && !is_known(run))
        };
        if is_known(sign) || !alternatives.iter().any(is_alone) {
            continue;
        }

        let others = alternatives
            .iter()
            .filter(|alternative| !is_alone(alternative));
        let is_used_elsewhere = others
            .flat_map(Alternative::bare)
            .any(|run| run.text.contains(sign));
        if is_used_elsewhere || KEPT_AS_TERMINAL.contains(&sign) {
            note_kept(sign, notes);
            continue;
        }
        notes.add(say!(
            "{cited} alone was read as the empty word ε. If it is a terminal, write '{sign}'.",
            cited = cited(sign),
            sign
        ));
        for alternative in alternatives.iter_mut() {
            if is_alone(alternative) {
                alternative.chunks.clear();
            }
        }
    }
}

fn has_real_epsilon(alternatives: &[Alternative<'_>]) -> bool {
    alternatives
        .iter()
        .any(|alternative| matches!(&alternative.chunks[..], [only] if is_epsilon(only.piece.text)))
}

fn note_kept(sign: &str, notes: &mut Notes) {
    notes.add(say!(
        "{sign} alone was read as a terminal. If it is the empty word, write ε or eps.",
        sign = cited(sign)
    ));
}

impl Doubts<'_> {
    /// `0` and `-` are everyday terminals. They are in doubt only with no other digit, or no other operator, in sight.
    pub(super) fn note_lone_zero(
        &self,
        alternatives: &[Alternative<'_>],
        written: &[Written],
        terminals: &FxHashSet<&str>,
        notes: &mut Notes,
    ) {
        if has_real_epsilon(alternatives) {
            return;
        }
        for (sign, kin) in [("0", "0123456789"), ("-", "+-*/×")] {
            let is_kin = |name: &&str| *name != sign && name.contains(|other| kin.contains(other));
            if terminals.contains(sign)
                && !self.splitter.is_known(sign)
                && !terminals.iter().any(is_kin)
                && stands_as_epsilon_would(sign, alternatives, written)
            {
                note_kept(sign, notes);
            }
        }
    }
}

/// Whether a terminal is always bare and alone, and is somewhere one of several alternatives.
fn stands_as_epsilon_would(
    sign: &str,
    alternatives: &[Alternative<'_>],
    written: &[Written],
) -> bool {
    let terminal = GrammarToken::Terminal(sign.to_owned());
    let mut heads_with = FxHashSet::default();
    let mut heads_without = FxHashSet::default();
    for (alternative, production) in alternatives.iter().zip(written) {
        if alternative.lone() == Some(sign) {
            heads_with.insert(&production.head);
        } else if production.body.contains(&terminal) {
            return false;
        } else {
            heads_without.insert(&production.head);
        }
    }
    !heads_with.is_disjoint(&heads_without)
}
