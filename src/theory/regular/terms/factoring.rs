//! The distributive laws, used to shorten a union: x y ∪ x z = x (y ∪ z), and y x ∪ z x = (y ∪ z) x.

use super::{Term, Terms};

/// What two alternatives of a union have in common at their ends.
///
/// Overlaps are ordered by their fields, so the greatest saves most, and a tie goes to the later alternatives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Overlap {
    /// How many symbols need to be written only once.
    symbols_saved: usize,
    /// The places of the two in the union.
    first: usize,
    second: usize,
    /// How many factors both begin with.
    prefix_length: usize,
    /// How many of the other factors both end with.
    suffix_length: usize,
}

impl Terms {
    /// The two alternatives that share most, if any share a symbol.
    pub(super) fn largest_overlap(&mut self, alternatives: &[Term]) -> Option<Overlap> {
        for alternative in alternatives {
            self.work += self.factors(alternative).len() + alternatives.len();
        }

        let mut largest = None;
        for second in 0..alternatives.len() {
            for first in 0..second {
                let overlap = self.overlap(alternatives, first, second);
                if overlap.symbols_saved > 0 {
                    largest = largest.max(Some(overlap));
                }
            }
        }
        largest
    }

    fn overlap(&self, alternatives: &[Term], first: usize, second: usize) -> Overlap {
        let one = self.factors(&alternatives[first]);
        let other = self.factors(&alternatives[second]);
        let shorter = one.len().min(other.len());

        let mut prefix_length = 0;
        while prefix_length < shorter && one[prefix_length] == other[prefix_length] {
            prefix_length += 1;
        }

        // The suffix must not reach into the prefix.
        let mut suffix_length = 0;
        while prefix_length + suffix_length < shorter
            && one[one.len() - 1 - suffix_length] == other[other.len() - 1 - suffix_length]
        {
            suffix_length += 1;
        }

        let prefix_size = self.total_size(&one[..prefix_length]);
        let suffix_size = self.total_size(&one[one.len() - suffix_length..]);
        Overlap {
            symbols_saved: prefix_size.saturating_add(suffix_size),
            first,
            second,
            prefix_length,
            suffix_length,
        }
    }

    /// Replaces the two alternatives p y s and p z s by the one p (y ∪ z) s. `depth` is at least 1.
    pub(super) fn factor_out(
        &mut self,
        overlap: Overlap,
        alternatives: &mut Vec<Term>,
        depth: usize,
    ) {
        let mut one = self.factors(&alternatives[overlap.first]).to_vec();
        let other = self.factors(&alternatives[overlap.second]).to_vec();
        let middle_of_one = overlap.prefix_length..one.len() - overlap.suffix_length;
        let middle_of_other = overlap.prefix_length..other.len() - overlap.suffix_length;

        let y = self.concatenation(&one[middle_of_one.clone()]);
        let z = self.concatenation(&other[middle_of_other]);
        let y_or_z = self.union_factored_to(depth - 1, &[y, z]);

        one.splice(middle_of_one, [y_or_z]);
        alternatives[overlap.first] = self.concatenation(&one);
        alternatives.remove(overlap.second);
    }
}
