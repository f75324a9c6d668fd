//! The fewest edits that give a grammar the right language, as far as a bounded search can tell.
//!
//! Turning the grammar into the key always mends it. The search looks for a shorter way, since an answer may be right in
//! a way of its own. Most edits are ruled out quickly, by a word on which an earlier one failed.

use super::counterparts::in_names_of;
use super::form::Form;
use super::named::{Edit, NamedProduction, NamedSymbol, edited, edits_between};
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{Comparison, LongWords, compare, compare_long_words};
use crate::tutor::shapes::words::{self, derives};

/// The work of one search. Parsing costs the size of the grammar for each symbol of the word.
const BUDGET: usize = 400_000;
/// The work of listing the words of a grammar that has passed every sample, and what that costs the search.
const LISTING_BUDGET: usize = 150_000;
const COST_OF_LISTING: usize = 15_000;
const MOST_CANDIDATES: usize = 6_000;
const SAMPLE_WORDS: usize = 30;
const LONGEST_SAMPLE: usize = 14;
/// More edits than this are not thinned out.
const MOST_EDITS_TO_THIN: usize = 12;

pub(super) struct Mending {
    pub edits: Vec<Edit>,
    pub mended: Grammar,
    /// The share of the language's first words that the answer derives, times the share of its own that are right.
    pub agreement: f64,
}

/// A word, and whether it is in the language.
#[derive(Clone)]
pub(super) struct Sample {
    pub word: Word,
    pub is_inside: bool,
}

struct Search<'a> {
    answer: &'a Grammar,
    productions: Vec<NamedProduction>,
    key: &'a Grammar,
    /// Those on which the answer errs come first.
    samples: Vec<Sample>,
    work: usize,
    limits: &'a Limits,
}

/// `evidence` is a word on which the answer errs.
pub(super) fn mend(
    answer: &Grammar,
    key: &Grammar,
    form: Form,
    evidence: Option<Sample>,
    limits: &Limits,
) -> Mending {
    let mut search = Search {
        answer,
        productions: NamedProduction::list_of(answer),
        key,
        samples: Vec::from_iter(evidence),
        work: 0,
        limits,
    };
    let agreement = search.add_samples_of(key, answer) * search.add_samples_of(answer, key);
    let edits = search.fewest_edits(form);
    Mending {
        mended: search.edited(&edits),
        edits,
        agreement,
    }
}

impl Search<'_> {
    /// Takes the first words of one grammar as samples, and gives the share of them that the other derives.
    fn add_samples_of(&mut self, source: &Grammar, other: &Grammar) -> f64 {
        let mut first = words::first(source, SAMPLE_WORDS, LONGEST_SAMPLE, self.limits);
        first.truncate(SAMPLE_WORDS);
        let count = first.len();
        let mut shared = 0;
        let mut errors = Vec::new();
        for word in first {
            let is_inside = derives(self.key, &word, self.limits);
            if derives(other, &word, self.limits) {
                shared += 1;
                self.samples.push(Sample { word, is_inside });
            } else {
                errors.push(Sample { word, is_inside });
            }
        }
        self.samples.splice(0..0, errors);
        shared as f64 / count.max(1) as f64
    }

    fn fewest_edits(&mut self, form: Form) -> Vec<Edit> {
        let of_key = in_names_of(self.answer, self.key);
        let towards_key = edits_between(&self.productions, &of_key);
        if towards_key.len() <= 1 {
            return towards_key;
        }
        // To take a production out is the smallest edit, and so the likeliest to be what went wrong.
        for production in self.productions.clone() {
            let edits = vec![Edit::Drop(production)];
            if self.mends(&edits) {
                return edits;
            }
        }
        let towards_key = self.thinned(towards_key);
        if towards_key.len() <= 1 {
            return towards_key;
        }

        let candidates = self.candidates(&towards_key, &of_key);
        if let Some(edit) = self.single_edit(&candidates, form) {
            return vec![edit];
        }
        if towards_key.len() > 2
            && let Some(edits) = self.two_edits(&candidates)
        {
            return edits;
        }
        towards_key
    }

    /// Without the edits that only make the answer look like the key.
    fn thinned(&mut self, mut edits: Vec<Edit>) -> Vec<Edit> {
        if edits.len() > MOST_EDITS_TO_THIN {
            return edits;
        }
        for index in (0..edits.len()).rev() {
            let mut fewer = edits.clone();
            fewer.remove(index);
            if !fewer.is_empty() && self.mends(&fewer) {
                edits = fewer;
            }
        }
        edits
    }

    /// One that does not spoil the form, if there is such a one.
    fn single_edit(&mut self, candidates: &[Edit], form: Form) -> Option<Edit> {
        let mut spoiling = None;
        let mut flaws_before = None;
        for edit in candidates {
            let edits = std::slice::from_ref(edit);
            if !self.mends(edits) {
                continue;
            }
            let before =
                *flaws_before.get_or_insert_with(|| form.count_flaws(self.answer, self.limits));
            if form.count_flaws(&self.edited(edits), self.limits) <= before {
                return Some(edit.clone());
            }
            spoiling.get_or_insert(edit);
        }
        spoiling.cloned()
    }

    /// One of the two must put right the first word on which the answer errs.
    fn two_edits(&mut self, candidates: &[Edit]) -> Option<Vec<Edit>> {
        let mut errors = self.samples.clone();
        errors.retain(|sample| derives(self.answer, &sample.word, self.limits) != sample.is_inside);
        let error = errors.first()?;
        for first in candidates {
            if self.is_spent() {
                break;
            }
            let halfway = self.edited(std::slice::from_ref(first));
            if !self.is_right_on(&halfway, error) {
                continue;
            }
            for second in candidates {
                let edits = [first.clone(), second.clone()];
                if self.mends(&edits) {
                    return Some(edits.to_vec());
                }
            }
        }
        None
    }

    /// Single edits, the likelier first.
    fn candidates(&self, towards_key: &[Edit], of_key: &[NamedProduction]) -> Vec<Edit> {
        let heads = self.answer.spell(self.answer.nonterminals());
        let terminals = self.key.spell(self.key.terminals());
        let mut symbols: Vec<_> = terminals.into_iter().map(NamedSymbol::Terminal).collect();
        symbols.extend(heads.iter().cloned().map(NamedSymbol::Nonterminal));

        let mut edits = towards_key.to_vec();
        edits.extend(self.productions.iter().cloned().map(Edit::Drop));
        edits.extend(of_key.iter().cloned().map(Edit::Add));

        // A production that is nearly right, or a forgotten one that is much like another.
        for from in &self.productions {
            let mut near = Vec::new();
            for body in bodies_near(&from.body, &symbols) {
                let head = from.head.clone();
                near.push(NamedProduction { head, body });
            }
            for head in &heads {
                let head = head.clone();
                near.push(NamedProduction {
                    head,
                    ..from.clone()
                });
            }
            for to in near {
                edits.push(Edit::Add(to.clone()));
                edits.push(Edit::Change {
                    from: from.clone(),
                    to,
                });
            }
            if edits.len() > MOST_CANDIDATES {
                return edits;
            }
        }

        // Any production with a short body.
        for body in short_bodies(&symbols, MOST_CANDIDATES / heads.len()) {
            for head in &heads {
                edits.push(Edit::Add(NamedProduction {
                    head: head.clone(),
                    body: body.clone(),
                }));
            }
        }
        edits
    }

    fn edited(&self, edits: &[Edit]) -> Grammar {
        edited(self.answer, &self.productions, edits)
    }

    fn is_spent(&self) -> bool {
        self.work > BUDGET || self.limits.go_on().is_err()
    }

    fn is_right_on(&mut self, grammar: &Grammar, sample: &Sample) -> bool {
        self.work += (sample.word.len() + 2) * grammar.production_count().max(4);
        derives(grammar, &sample.word, self.limits) == sample.is_inside
    }

    /// No, once the budget is spent.
    fn mends(&mut self, edits: &[Edit]) -> bool {
        if self.is_spent() {
            return false;
        }
        let grammar = self.edited(edits);
        for index in 0..self.samples.len() {
            let sample = self.samples[index].clone();
            if !self.is_right_on(&grammar, &sample) {
                // A word that rules out one edit is likely to rule out the next.
                self.samples.swap(index, index / 2);
                return false;
            }
        }

        self.work += COST_OF_LISTING;
        let (word, is_extra) = match compare(&grammar, self.key, LISTING_BUDGET, self.limits) {
            Ok(Comparison::Same(_)) => return true,
            Ok(Comparison::Differ(word, is_extra)) => (word, is_extra),
            Ok(Comparison::AgreeBelow(_)) => {
                match compare_long_words(&grammar, self.key, self.limits) {
                    Ok(LongWords::Agree { .. }) => return true,
                    Ok(LongWords::Differ { word, is_in_first }) => (word, is_in_first),
                    Ok(LongWords::OneIsFinite { .. }) | Err(_) => return false,
                }
            }
            Err(_) => return false,
        };
        self.samples.push(Sample {
            word,
            is_inside: !is_extra,
        });
        false
    }
}

/// With one symbol left out, put in or replaced, or with two neighbours swapped.
fn bodies_near(body: &[NamedSymbol], symbols: &[NamedSymbol]) -> Vec<Vec<NamedSymbol>> {
    const LONGEST_BODY: usize = 12;
    let mut bodies = Vec::new();
    if body.len() > LONGEST_BODY {
        return bodies;
    }
    for place in 0..=body.len() {
        let (before, after) = body.split_at(place);
        if let Some(rest) = after.get(1..) {
            bodies.push([before, rest].concat());
        }
        if after.len() > 1 {
            let mut swapped = body.to_vec();
            swapped.swap(place, place + 1);
            bodies.push(swapped);
        }
        for symbol in symbols.chunks(1) {
            bodies.push([before, symbol, after].concat());
            if let Some(rest) = after.get(1..) {
                bodies.push([before, symbol, rest].concat());
            }
        }
    }
    bodies
}

/// The bodies of up to three symbols, the shorter first, and no more than `most` of them.
fn short_bodies(symbols: &[NamedSymbol], most: usize) -> Vec<Vec<NamedSymbol>> {
    const LONGEST_BODY: usize = 3;
    let mut bodies = vec![Vec::new()];
    let mut next = 0;
    while next < bodies.len() && bodies[next].len() < LONGEST_BODY && bodies.len() < most {
        for symbol in symbols.chunks(1) {
            bodies.push([&bodies[next][..], symbol].concat());
        }
        next += 1;
    }
    bodies
}
