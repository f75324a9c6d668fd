//! Searching the sentential forms of an unrestricted grammar for a word, the shorter forms first.

use super::{Application, Letter, Unrestricted};
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Membership is undecidable for type 0, so the search ends after this much work, counted in letters looked at.
const BUDGET: usize = 60_000_000;

/// What it costs to make and to keep a form, apart from its letters.
const WORK_PER_FORM: usize = 40;

pub(crate) enum SearchOutcome {
    /// A derivation of the word.
    Found(Vec<Application>),
    /// Every form that could lead to the word was tried.
    Impossible,
    /// This many forms were tried.
    Unknown(usize),
}

/// How a form was first derived.
#[derive(Clone, Copy)]
struct FormOrigin {
    /// The number of the form that was rewritten.
    parent: usize,
    application: Application,
}

/// The forms derived so far, numbered as they were found. Only the start symbol has no origin.
type DerivedForms = IndexMap<Vec<Letter>, Option<FormOrigin>, FxBuildHasher>;

/// A form that is still to be rewritten. The shortest has its turn first, and among equals the oldest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct WaitingForm {
    length: usize,
    number: usize,
}

impl Unrestricted {
    /// Looks for a derivation of a word over this grammar's terminals.
    pub fn search(&self, word: &[String], limits: &Limits) -> Result<SearchOutcome, Stopped> {
        let wanted: Vec<Letter> = word
            .iter()
            .filter_map(|name| self.letters.get_index_of(name))
            .map(Letter::new)
            .collect();

        // If no rule shrinks, a form that is longer than the word cannot lead to it, and so the search is finite.
        let longest_useful_form = match self.shrinking() {
            None => word.len().max(1),
            Some(_) => usize::MAX,
        };

        let mut forms = DerivedForms::default();
        forms.insert(vec![self.start()], None);
        let mut queue = BinaryHeap::new();
        queue.push(Reverse(WaitingForm {
            length: 1,
            number: 0,
        }));
        let mut work = 0;

        while let Some(Reverse(waiting)) = queue.pop() {
            limits.go_on()?;
            let form = forms.keys()[waiting.number].clone();
            work += form.len() * self.rules.len();

            for application in self.applications(&form) {
                let next = self.apply(&form, application);
                let origin = FormOrigin {
                    parent: waiting.number,
                    application,
                };
                if next == wanted {
                    return Ok(SearchOutcome::Found(derivation(&forms, origin)));
                }

                work += WORK_PER_FORM + next.len();
                if work > BUDGET {
                    return Ok(SearchOutcome::Unknown(forms.len()));
                }

                if next.len() <= longest_useful_form && !forms.contains_key(&next) {
                    queue.push(Reverse(WaitingForm {
                        length: next.len(),
                        number: forms.len(),
                    }));
                    forms.insert(next, Some(origin));
                }
            }
        }
        Ok(SearchOutcome::Impossible)
    }
}

/// The derivation that ends with this step, found by following the origins back to the start symbol.
fn derivation(forms: &DerivedForms, last: FormOrigin) -> Vec<Application> {
    let mut steps = vec![last.application];
    let mut form = last.parent;
    while let Some(origin) = forms[form] {
        steps.push(origin.application);
        form = origin.parent;
    }
    steps.reverse();
    steps
}
