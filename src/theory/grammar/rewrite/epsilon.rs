//! Removing ε-productions. If the language has the empty word, only the start symbol keeps one, and is in no body.

use super::clean::unproductive;
use super::history::NewRule;
use super::trace::Trace;
use super::{EmptyWord, Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol, useful};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;

/// A body with k nullable symbols has 2^k variants. Past this it is split first, which keeps the growth linear.
const MOST_NULLABLES: usize = 6;

/// The nullable nonterminals as they were found, each with a derivation of ε.
type Nullables = IndexMap<NonterminalId, Trace>;

/// A nullable symbol in a body.
struct NullableOccurrence<'a> {
    position: usize,
    derivation_of_epsilon: &'a Trace,
}

impl Rewriting {
    pub(super) fn remove_epsilon_productions(&mut self) -> Result<(), Stopped> {
        self.split_bodies_with_many_nullables()?;

        // 1. Find the nullable nonterminals.
        let nullables = self.nullables();
        if nullables.is_empty() {
            return Ok(());
        }
        self.announce(Reason::Nullable(nullables.keys().copied().collect()))?;

        // The start symbol may keep S → ε only if no body can make use of that.
        let rules = self.current_rules();
        let start = self.start;
        let keeps_empty_word = self.empty_word == EmptyWord::Keep;
        let start_is_in_a_body = rules
            .iter()
            .any(|&rule| self.body(rule).contains(&start.into()));

        // 2. Give each rule a variant for every way to leave nullable symbols out, except A → A and A → ε.
        for &rule in &rules {
            let head = self.head(rule);
            let may_be_empty = keeps_empty_word && head == start && !start_is_in_a_body;
            let mut variants = self.variants(rule, &nullables);
            variants.retain(|variant| match variant.body[..] {
                [] => may_be_empty,
                [only] => only != Symbol::Nonterminal(head),
                _ => true,
            });
            self.add_rules(Reason::Variants(rule), variants)?;
        }

        // 3. If the start symbol cannot keep the empty word, a new one does.
        if keeps_empty_word
            && start_is_in_a_body
            && let Some(derivation_of_epsilon) = nullables.get(&start)
        {
            self.add_new_start(derivation_of_epsilon.clone())?;
        }

        // 4. Remove the ε-productions.
        let epsilon_rules = rules
            .into_iter()
            .filter(|&rule| {
                self.body(rule).is_empty() && !(keeps_empty_word && self.head(rule) == self.start)
            })
            .collect();
        self.remove_rules(Reason::DropEmpty, epsilon_rules)?;

        // 5. A nonterminal that derived only ε derives nothing now. Those that never derived a word are left to cleaning.
        let mut emptied = self.find_nonterminals(unproductive);
        emptied.retain(|nonterminal| nullables.contains_key(nonterminal));
        self.remove_nonterminals(emptied, Reason::Unproductive)
    }

    fn split_bodies_with_many_nullables(&mut self) -> Result<(), Stopped> {
        let nullables = self.nullables();
        for rule in self.current_rules() {
            if nullable_occurrences(self.body(rule), &nullables).len() > MOST_NULLABLES {
                self.split_body(rule, Reason::SplitEarly)?;
            }
        }
        Ok(())
    }

    fn nullables(&self) -> Nullables {
        let snapshot = self.snapshot();
        let mut nullables = Nullables::new();
        for marking in useful::nullable(&snapshot.grammar).markings() {
            // Every symbol in the witness's body was found earlier, so its derivation of ε is at hand.
            // Each fills the first hole that is still open.
            let rule = snapshot.rule(marking.witness);
            let mut trace = self.trace(rule).clone();
            for occurrence in nullable_occurrences(self.body(rule), &nullables) {
                trace = trace.filled(0, occurrence.derivation_of_epsilon);
            }
            nullables.insert(self.head(rule), trace);
        }
        nullables
    }

    /// The rule once for each non-empty subset of its nullable symbols, with that subset left out.
    fn variants(&self, rule: RuleId, nullables: &Nullables) -> Vec<NewRule> {
        let occurrences = nullable_occurrences(self.body(rule), nullables);
        let subset_count = 1_usize << occurrences.len();

        let mut variants = Vec::new();
        // A subset is a binary number, whose bit i says whether occurrence i is left out.
        for subset in 1..subset_count {
            let mut body = self.body(rule).to_vec();
            let mut trace = self.trace(rule).clone();
            // From right to left, so that a removal moves none of the positions still to come.
            for (bit, occurrence) in occurrences.iter().enumerate().rev() {
                let is_left_out = subset & (1 << bit) != 0;
                if is_left_out {
                    body.remove(occurrence.position);
                    trace = trace.filled(occurrence.position, occurrence.derivation_of_epsilon);
                }
            }
            variants.push(NewRule {
                head: self.head(rule),
                body,
                trace,
            });
        }
        variants
    }

    /// Adds S0 → S | ε, and makes S0 the start symbol.
    fn add_new_start(&mut self, derivation_of_epsilon: Trace) -> Result<(), Stopped> {
        let old_start = self.start;
        let stem = self.name_without_primes(old_start);
        self.start = self.new_nonterminal(&[format!("{stem}0"), format!("{stem}'")], &stem);

        let to_old_start = NewRule {
            head: self.start,
            body: vec![old_start.into()],
            trace: Trace::of_renaming(),
        };
        let to_epsilon = NewRule {
            head: self.start,
            body: Vec::new(),
            trace: derivation_of_epsilon,
        };
        self.add_rules(Reason::NewStart, vec![to_old_start, to_epsilon])
    }
}

fn nullable_occurrences<'a>(
    body: &[Symbol],
    nullables: &'a Nullables,
) -> Vec<NullableOccurrence<'a>> {
    let mut occurrences = Vec::new();
    for (position, symbol) in body.iter().enumerate() {
        if let Symbol::Nonterminal(nonterminal) = symbol
            && let Some(derivation_of_epsilon) = nullables.get(nonterminal)
        {
            occurrences.push(NullableOccurrence {
                position,
                derivation_of_epsilon,
            });
        }
    }
    occurrences
}
