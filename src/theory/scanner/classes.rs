//! The characters that every rule treats alike form one class, and the DFA has one column for it.

use super::characters::{after, before};
use super::{CharacterSet, Scanner};
use crate::theory::limits::{Limits, Quantity, Stopped};
use indexmap::{IndexMap, IndexSet};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const MAX_COMPARISONS: usize = 20_000_000;

/// Two characters are in one class if each set of each rule has both or neither. One that no set has is in no class.
pub(super) fn classes_of(scanner: &Scanner, limits: &Limits) -> Result<Vec<CharacterSet>, Stopped> {
    let mut sets = IndexSet::new();
    for rule in &scanner.rules {
        sets.extend(&rule.pattern.sets);
    }

    // Membership changes only where a range begins, or just after one ends.
    let mut cuts = BTreeSet::new();
    for range in sets.iter().flat_map(|set| set.ranges()) {
        cuts.insert(*range.start());
        cuts.extend(after(*range.end()));
    }
    let cuts: Vec<char> = cuts.into_iter().collect();
    let comparisons = cuts.len().saturating_mul(sets.len());
    limits.allow(comparisons, MAX_COMPARISONS, Quantity::SubsetEntries)?;

    // The stretches between cuts are grouped by the sets that hold them.
    let mut groups: IndexMap<Vec<bool>, Vec<RangeInclusive<char>>> = IndexMap::new();
    for (place, &first) in cuts.iter().enumerate() {
        let next_cut = cuts.get(place + 1).copied();
        let last = next_cut.and_then(before).unwrap_or(char::MAX);
        let holders: Vec<bool> = sets.iter().map(|set| set.contains(first)).collect();
        if holders.contains(&true) {
            groups.entry(holders).or_default().push(first..=last);
        }
    }
    Ok(groups.into_values().map(CharacterSet::of).collect())
}
