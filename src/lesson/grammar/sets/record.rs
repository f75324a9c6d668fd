//! The computation of the sets as numbered steps: one for each nullable nonterminal, then one for each growth of a set.

use crate::theory::grammar::sets::{Growth, SetKind, Sets};
use crate::theory::grammar::useful::Marking;
use crate::theory::grammar::{Grammar, NonterminalId};

pub(super) struct SetsRecord {
    pub sets: Sets,
    growths: Vec<Growth>,
    /// For each nonterminal, which of the growths are of its two sets.
    growths_by_nonterminal: Vec<Vec<usize>>,
}

/// What happens in one step.
pub(super) enum SetsEvent<'a> {
    Nullable(Marking),
    Growth(&'a Growth),
}

/// A growth with the number of its step.
pub(super) struct NumberedGrowth<'a> {
    pub step: usize,
    pub growth: &'a Growth,
}

impl SetsRecord {
    pub fn of(grammar: &Grammar) -> Self {
        let mut growths: Vec<Growth> = Vec::new();
        let sets = Sets::observed(grammar, &mut growths);

        let mut growths_by_nonterminal = grammar.per_nonterminal(Vec::new());
        for (index, growth) in growths.iter().enumerate() {
            growths_by_nonterminal[growth.nonterminal.index()].push(index);
        }
        Self {
            sets,
            growths,
            growths_by_nonterminal,
        }
    }

    pub fn step_count(&self) -> usize {
        self.sets.nullable.len() + self.growths.len()
    }

    pub fn event(&self, step: usize) -> SetsEvent<'_> {
        let nullable = &self.sets.nullable;
        match nullable.marking(step) {
            Some(marking) => SetsEvent::Nullable(marking),
            None => SetsEvent::Growth(&self.growths[step - nullable.len()]),
        }
    }

    /// The step in which a nonterminal turns out to be nullable, if it does.
    pub fn nullable_step(&self, nonterminal: NonterminalId) -> Option<usize> {
        let nullable = &self.sets.nullable;
        if !nullable.contains(nonterminal) {
            return None;
        }
        nullable.members().position(|member| member == nonterminal)
    }

    /// How one set grew, in order.
    pub fn growths_of(
        &self,
        kind: SetKind,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = NumberedGrowth<'_>> {
        self.growths_by_nonterminal[nonterminal.index()]
            .iter()
            .map(|&index| NumberedGrowth {
                step: self.sets.nullable.len() + index,
                growth: &self.growths[index],
            })
            .filter(move |numbered| numbered.growth.rule.set_kind() == kind)
    }
}
