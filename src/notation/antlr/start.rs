//! ANTLR has no start symbol: a program calls whichever rule it likes. This finds the one that is meant.

use super::file::{Element, ParserRule};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each rule, the other rules that name it.
pub(super) struct Callers<'a>(FxHashMap<&'a str, Vec<&'a str>>);

impl<'a> Callers<'a> {
    pub fn of(rules: &[ParserRule<'a>]) -> Self {
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for rule in rules {
            for &called in &rule.calls {
                if called != rule.name.text {
                    callers.entry(called).or_default().push(rule.name.text);
                }
            }
        }
        Self(callers)
    }

    /// Whether no other rule names it.
    pub fn is_entry(&self, rule: &ParserRule<'_>) -> bool {
        !self.0.contains_key(rule.name.text)
    }

    /// The rule itself, and all from which it can be reached.
    fn reaching(&self, rule: &'a str) -> FxHashSet<&'a str> {
        let mut found = FxHashSet::from_iter([rule]);
        let mut pending = vec![rule];
        while let Some(called) = pending.pop() {
            for &caller in self.0.get(called).into_iter().flatten() {
                if found.insert(caller) {
                    pending.push(caller);
                }
            }
        }
        found
    }
}

/// Of the rules that no other one names, the first that ends in EOF, or else the first that leads to the first rule.
/// Failing both, it is the first rule.
pub(super) fn start<'a>(rules: &[ParserRule<'a>], callers: &Callers<'a>) -> Option<&'a str> {
    let first = rules.first()?.name.text;
    let entries = rules.iter().filter(|rule| callers.is_entry(rule));
    if let Some(rule) = entries.clone().find(|rule| ends_in_eof(rule)) {
        return Some(rule.name.text);
    }
    let reaching_first = callers.reaching(first);
    let mut names = entries.map(|rule| rule.name.text);
    Some(
        names
            .find(|name| reaching_first.contains(name))
            .unwrap_or(first),
    )
}

fn ends_in_eof(rule: &ParserRule<'_>) -> bool {
    let mut alternatives = rule.alternatives.iter();
    alternatives.any(|alternative| alternative.elements.last().is_some_and(Element::is_eof))
}
