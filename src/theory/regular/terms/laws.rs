//! Star, concatenation and union, each with the laws that shorten its result.

use super::{Term, TermNode, Terms};
use indexmap::IndexSet;

/// How many levels down a term is searched, to see that it lies within a star.
const CONTAINMENT_DEPTH: usize = 4;
/// How many times the inside of a factored union is factored again.
const FACTORING_DEPTH: usize = 12;
/// Comparing alternatives in pairs is quadratic, so a longer union goes without.
const MOST_TO_COMPARE: usize = 40;

impl Terms {
    /// x*. Under a star, inner stars and ε are needless.
    pub fn star(&mut self, inner: Term) -> Term {
        let mut alternatives = Vec::new();
        // A stack. Operands go on it in reverse, so that they come off from the left.
        let mut waiting = vec![inner];
        while let Some(term) = waiting.pop() {
            match self.node(term) {
                // (x*)* = x*
                TermNode::Star(repeated) => waiting.push(*repeated),
                // (x* ∪ y)* = (x ∪ y)*
                TermNode::Union(operands) => waiting.extend(operands.iter().rev()),
                // (x* y*)* = (x ∪ y)*. And (ε ∪ x)* = x*, since ε is the concatenation of nothing.
                TermNode::Concatenation(operands) if self.is_nullable(term) => {
                    waiting.extend(operands.iter().rev());
                }
                TermNode::Concatenation(_) | TermNode::Symbol(_) => alternatives.push(term),
            }
        }

        let repeated = self.union(&alternatives);
        // ∅* = ε
        if repeated == Term::NOTHING {
            return Term::EPSILON;
        }
        self.store(TermNode::Star(repeated))
    }

    /// x y. A nullable factor is dropped beside a star that contains it.
    pub fn concatenation(&mut self, terms: &[Term]) -> Term {
        // ∅ x = x ∅ = ∅
        if terms.contains(&Term::NOTHING) {
            return Term::NOTHING;
        }

        let mut kept: Vec<Term> = Vec::new();
        for term in terms {
            // ε x = x ε = x, since ε has no factors.
            for &factor in self.factors(term) {
                // (ε ∪ x) x* = x* x* = x*
                while let Some(&last) = kept.last()
                    && self.vanishes_beside(last, factor)
                {
                    kept.pop();
                }
                // x* (ε ∪ x) = x*
                if let Some(&last) = kept.last()
                    && self.vanishes_beside(factor, last)
                {
                    continue;
                }
                kept.push(factor);
            }
        }

        if let [only] = kept[..] {
            return only;
        }
        self.store(TermNode::Concatenation(kept))
    }

    /// x ∪ y.
    pub fn union(&mut self, terms: &[Term]) -> Term {
        self.union_factored_to(FACTORING_DEPTH, terms)
    }

    /// A union whose common factors are taken out, down to this depth.
    pub(super) fn union_factored_to(&mut self, depth: usize, terms: &[Term]) -> Term {
        let mut alternatives = self.distinct_alternatives(terms);
        self.fold_epsilon_into_stars(&mut alternatives);
        self.drop_needless_epsilon(&mut alternatives);

        if alternatives.len() <= MOST_TO_COMPARE {
            self.drop_what_stars_contain(&mut alternatives);
            if depth > 0
                && let Some(overlap) = self.largest_overlap(&alternatives)
            {
                // Two alternatives become one, to which any of these laws may apply afresh.
                self.factor_out(overlap, &mut alternatives, depth);
                return self.union_factored_to(depth, &alternatives);
            }
        }

        // One order for equal unions, which also reads well: ε last, and the shorter first.
        alternatives.sort_by_key(|&term| (term == Term::EPSILON, self.size(term), term));
        if let [only] = alternatives[..] {
            return only;
        }
        self.store(TermNode::Union(alternatives))
    }

    /// x ∪ x = x. And ∅ ∪ x = x, since ∅ has no alternatives.
    fn distinct_alternatives(&self, terms: &[Term]) -> Vec<Term> {
        let mut distinct: IndexSet<Term> = IndexSet::new();
        for term in terms {
            distinct.extend(self.alternatives(term));
        }
        distinct.into_iter().collect()
    }

    /// ε ∪ x x* = ε ∪ x* x = ε ∪ x*. Any nullable alternative can supply the ε.
    fn fold_epsilon_into_stars(&self, alternatives: &mut Vec<Term>) {
        if !alternatives.iter().any(|&term| self.is_nullable(term)) {
            return;
        }
        let mut distinct = IndexSet::new();
        for &term in alternatives.iter() {
            distinct.insert(self.star_of_one_or_more(term).unwrap_or(term));
        }
        *alternatives = distinct.into_iter().collect();
    }

    /// x*, if the term is x x* or x* x.
    fn star_of_one_or_more(&self, term: Term) -> Option<Term> {
        let factors = self.factors(&term);
        if let Some((&last, before)) = factors.split_last()
            && self.is_star_of(last, before)
        {
            return Some(last);
        }
        if let Some((&first, after)) = factors.split_first()
            && self.is_star_of(first, after)
        {
            return Some(first);
        }
        None
    }

    /// Whether the term is the star of the concatenation of these factors.
    fn is_star_of(&self, term: Term, factors: &[Term]) -> bool {
        match self.under_star(term) {
            Some(repeated) => self.factors(&repeated) == factors,
            None => false,
        }
    }

    /// ε ∪ x = x, if x is nullable.
    fn drop_needless_epsilon(&self, alternatives: &mut Vec<Term>) {
        let another_is_nullable = alternatives
            .iter()
            .any(|&term| term != Term::EPSILON && self.is_nullable(term));
        if another_is_nullable {
            alternatives.retain(|&term| term != Term::EPSILON);
        }
    }

    /// y ∪ x* = x*, if x* contains y.
    fn drop_what_stars_contain(&self, alternatives: &mut Vec<Term>) {
        for star in alternatives.clone() {
            // Two stars may contain each other. One that has been dropped must not drop the other.
            if alternatives.contains(&star) {
                alternatives.retain(|&term| term == star || !self.is_within(term, star));
            }
        }
    }

    /// y x* = x* y = x*, if y is nullable and x* contains it.
    fn vanishes_beside(&self, term: Term, star: Term) -> bool {
        self.is_nullable(term) && self.is_within(term, star)
    }

    /// Whether `star` is a star that plainly contains every word of `term`.
    fn is_within(&self, term: Term, star: Term) -> bool {
        match self.under_star(star) {
            Some(repeated) => self.is_made_of(term, repeated, CONTAINMENT_DEPTH),
            None => false,
        }
    }

    /// Whether the term is built only from `repeated` and its alternatives. It looks only `depth` levels down, so
    /// a no may be wrong; that merely leaves an expression longer.
    fn is_made_of(&self, term: Term, repeated: Term, depth: usize) -> bool {
        if term == repeated || self.alternatives(&repeated).contains(&term) {
            return true;
        }
        let node = self.node(term);
        if depth == 0 || matches!(node, TermNode::Symbol(_)) {
            return false;
        }
        node.operands()
            .iter()
            .all(|&operand| self.is_made_of(operand, repeated, depth - 1))
    }
}
