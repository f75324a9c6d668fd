//! How much a wrong grammar earns. A rewriting earns by the work done since the given grammar, and a design by how
//! little it takes to mend it.

use super::mending::Mending;
use super::named::Edit;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::limits::Limits;
use crate::tutor::mark::ONE_SLIP;
use crate::tutor::shapes::words;
use std::collections::BTreeMap;

const MOST_FOR_A_SLIP: f64 = 0.95;

/// What stands between an answer and a right one.
pub(super) struct Shortfall<'a> {
    pub answer: &'a Grammar,
    /// None if its language is right.
    pub mending: Option<&'a Mending>,
    /// The flaws that mending the language does not mend too.
    pub other_flaws: usize,
}

impl Shortfall<'_> {
    fn edits(&self) -> &[Edit] {
        self.mending.map_or(&[], |mending| &mending.edits)
    }

    fn slips(&self) -> usize {
        self.edits().len() + self.other_flaws
    }

    fn agreement(&self) -> f64 {
        self.mending.map_or(1.0, |mending| mending.agreement)
    }

    /// The credit for so many pieces of work that stand.
    fn credit(&self, standing: usize) -> f64 {
        let share = standing as f64 / (standing + self.slips()).max(1) as f64;
        if standing > 0 && self.slips() == 1 {
            let words = (1.0 + self.agreement()) / 2.0;
            return ONE_SLIP + (MOST_FOR_A_SLIP - ONE_SLIP) * share * words;
        }
        // Enough edits make anything of any grammar, so the more it takes, the more its words have to speak for it.
        let on_trust = match self.edits().len() {
            0..=2 if standing > 2 => 0.7,
            0..=3 => 0.3,
            _ => 0.1,
        };
        let credit = share * (on_trust + (1.0 - on_trust) * self.agreement());
        credit.min(MOST_FOR_A_SLIP)
    }

    pub fn credit_as_design(&self, key: &Grammar, limits: &Limits) -> f64 {
        let is_guess = only_lists_words(self.answer)
            && (self.answer.production_count() <= 1 || !only_lists_words(key));
        if self.mending.is_some() && (is_guess || only_allows_everything(self.answer, key, limits))
        {
            return 0.0;
        }
        let dropped = self.edits().iter().filter_map(Edit::dropped).count();
        // Productions beyond as many as the key has are no further work.
        let standing = (self.answer.production_count() - dropped).min(key.production_count());
        self.credit(standing)
    }

    pub fn credit_as_rewriting(&self, given: &Grammar, key: &Grammar, limits: &Limits) -> f64 {
        let is_one_symbol = self.answer.production_count() <= 1
            && self
                .answer
                .productions()
                .all(|(_, production)| production.body.len() <= 1);
        if self.mending.is_some()
            && (is_one_symbol || only_allows_everything(self.answer, key, limits))
        {
            return 0.0;
        }

        let in_given = Outlines::of(given);
        let in_answer = Outlines::of(self.answer);
        let in_mended = Outlines::of(self.mending.map_or(self.answer, |mending| &mending.mended));
        let written = in_answer.common(&in_mended).without(&in_given);
        let removed = in_given
            .without(&in_answer)
            .common(&in_given.without(&in_mended));

        // While all that was given is still there, only what the key has too brings the answer any nearer.
        if self.other_flaws > 0 && removed.count() == 0 {
            let in_key = Outlines::of(key);
            let to_write = in_key.without(&in_given);
            let done = written.common(&to_write).count();
            if done < to_write.count() {
                let to_do = to_write.count() + self.slips();
                return self.credit(done).min(done as f64 / to_do as f64);
            }
            return self.credit(done);
        }
        // Leaving everything out is no work.
        let kept = in_answer.common(&in_mended).count();
        let standing = written.count() + removed.count().min(kept);

        // New productions may happen to look like given ones. A new nonterminal that brings the form is work all the same.
        let has_new_nonterminal = self.answer.nonterminals().len() > given.nonterminals().len();
        if standing == 0 && has_new_nonterminal && self.other_flaws == 0 {
            return self.credit(1);
        }
        self.credit(standing)
    }
}

fn only_lists_words(grammar: &Grammar) -> bool {
    grammar.productions().all(|(_, production)| {
        production
            .body
            .iter()
            .all(|symbol| symbol.terminal().is_some())
    })
}

/// Whether a small grammar derives every short word but perhaps ε, though the key does not.
fn only_allows_everything(answer: &Grammar, key: &Grammar, limits: &Limits) -> bool {
    const MOST_NONTERMINALS: usize = 2;
    let terminals = key.terminals().len();
    let longest = if terminals <= 3 { 4 } else { 2 };
    let all: usize = (1..=longest)
        .map(|length| terminals.saturating_pow(length))
        .sum();
    let has_all = |grammar: &Grammar| {
        let first = words::first(grammar, usize::MAX, longest as usize, limits);
        first.iter().filter(|word| !word.is_empty()).count() >= all
    };
    answer.nonterminals().len() <= MOST_NONTERMINALS && has_all(answer) && !has_all(key)
}

/// A symbol of a body, as far as it can be told without the names of nonterminals.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Sign<'a> {
    Terminal(&'a str),
    Head,
    OtherNonterminal,
}

/// How many productions have each string of signs as their body. Renaming changes none, and so is no work.
struct Outlines<'a>(BTreeMap<Vec<Sign<'a>>, usize>);

impl<'a> Outlines<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut counts = BTreeMap::new();
        for (_, production) in grammar.productions() {
            let outline = production.body.iter().map(|&symbol| match symbol {
                Symbol::Terminal(_) => Sign::Terminal(grammar.name(symbol)),
                Symbol::Nonterminal(nonterminal) if nonterminal == production.head => Sign::Head,
                Symbol::Nonterminal(_) => Sign::OtherNonterminal,
            });
            *counts.entry(outline.collect()).or_default() += 1;
        }
        Self(counts)
    }

    fn count(&self) -> usize {
        self.0.values().sum()
    }

    fn without(&self, other: &Self) -> Self {
        let mut counts = self.0.clone();
        for (outline, count) in &mut counts {
            *count = count.saturating_sub(other.0.get(outline).copied().unwrap_or(0));
        }
        Self(counts)
    }

    fn common(&self, other: &Self) -> Self {
        self.without(&self.without(other))
    }
}
