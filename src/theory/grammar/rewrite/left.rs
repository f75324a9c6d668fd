//! Making a grammar fit for top-down parsing: removing left recursion, and left factoring.

use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::shape::left_recursive;
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;

/// Substituting can double a grammar for each nonterminal of a group. Past this much growth it is given up.
const MOST_GROWTH: usize = 60_000;

impl Rewriting {
    fn primed(&mut self, head: NonterminalId) -> NonterminalId {
        let name = self.symbols.name(head.into()).to_owned();
        let stem = name.trim_end_matches('\'');
        self.fresh(&[format!("{stem}'"), format!("{stem}''")], stem)
    }

    fn recursive_groups(&mut self) -> Vec<Vec<NonterminalId>> {
        let (grammar, _) = self.grammar();
        left_recursive(&grammar)
            .into_iter()
            .map(|group| {
                group
                    .into_iter()
                    .map(|own| self.own(&grammar, own))
                    .collect()
            })
            .collect()
    }

    /// The textbook's substitution is sure to work only without ε and unit productions, but it often works with them.
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), Stopped> {
        for prepares in [false, true] {
            if prepares {
                self.change(Reason::Prepare, Vec::new(), Vec::new())?;
                self.remove_epsilon()?;
                self.remove_units()?;
            }
            let mut tried = self.clone();
            if tried.substitute_all()? && tried.recursive_groups().is_empty() {
                *self = tried;
                return Ok(());
            }
        }
        self.recursive_groups()
            .into_iter()
            .try_for_each(|group| self.name_left_corners(group))
    }

    fn opening_with(
        &self,
        head: NonterminalId,
        opening: NonterminalId,
    ) -> (Vec<RuleId>, Vec<RuleId>) {
        self.alternatives(head)
            .into_iter()
            .partition(|&id| self.body(id).first() == Some(&opening.into()))
    }

    /// False if it grew too much.
    fn substitute_all(&mut self) -> Result<bool, Stopped> {
        let most = MOST_GROWTH + self.size + 100 * self.rules.len();
        for group in self.recursive_groups() {
            for (index, &head) in group.iter().enumerate() {
                for &opening in &group[..index] {
                    let (went, _) = self.opening_with(head, opening);
                    let inner = if went.is_empty() {
                        Vec::new()
                    } else {
                        self.alternatives(opening)
                    };
                    self.size += 1;
                    if self.size + 16 * went.len() * inner.len() > most {
                        return Ok(false);
                    }
                    let came = went
                        .iter()
                        .flat_map(|&outer| inner.iter().map(move |&inner| (outer, inner)))
                        .map(|(outer, inner)| {
                            (
                                head,
                                [self.body(inner), &self.body(outer)[1..]].concat(),
                                None,
                            )
                        })
                        .collect();
                    self.change(
                        Reason::Substitute {
                            into: head,
                            opening,
                        },
                        went,
                        came,
                    )?;
                }
                self.remove_direct_recursion(head)?;
            }
        }
        Ok(true)
    }

    /// A → A α | β becomes A → β A' and A' → α A' | ε.
    fn remove_direct_recursion(&mut self, head: NonterminalId) -> Result<(), Stopped> {
        let (recursive, others) = self.opening_with(head, head);
        if others.is_empty() || recursive.iter().all(|&id| self.body(id).len() == 1) {
            return self.change(Reason::DirectRecursion(head), recursive, Vec::new());
        }
        let rest = self.primed(head);
        let ending = |head, symbols: &[Symbol]| (head, [symbols, &[rest.into()]].concat(), None);
        let rounds = recursive
            .iter()
            .map(|&id| &self.body(id)[1..])
            .filter(|tail| !tail.is_empty())
            .map(|tail| ending(rest, tail));
        let came = others
            .iter()
            .map(|&id| ending(head, self.body(id)))
            .chain(rounds)
            .chain([(rest, Vec::new(), None)])
            .collect();
        self.change(
            Reason::DirectRecursion(head),
            [recursive, others].concat(),
            came,
        )
    }

    /// For each A and B of the group, a new nonterminal derives what is left of an A once a B has opened it.
    fn name_left_corners(&mut self, group: Vec<NonterminalId>) -> Result<(), Stopped> {
        let went: Vec<_> = group
            .iter()
            .flat_map(|&head| self.alternatives(head))
            .collect();
        self.spend(group.len() * (went.len() + group.len()) * 8)?;
        let mut came = Vec::new();
        for &head in &group {
            let rest: IndexMap<_, _> = group
                .iter()
                .map(|&corner| (corner, self.fresh(&[], "R")))
                .collect();
            for &id in &went {
                let corner = self
                    .body(id)
                    .first()
                    .and_then(|first| rest.get(&first.nonterminal()?));
                came.push((
                    *corner.unwrap_or(&head),
                    [
                        &self.body(id)[usize::from(corner.is_some())..],
                        &[rest[&self.head(id)].into()],
                    ]
                    .concat(),
                    None,
                ));
            }
            came.push((rest[&head], Vec::new(), None));
        }
        self.change(Reason::LeftCorners(group), went, came)
    }

    /// A → α β | α γ becomes A → α A' and A' → β | γ.
    pub(super) fn left_factor(&mut self) -> Result<(), Stopped> {
        let mut open = std::collections::VecDeque::from(self.heads());
        while let Some(head) = open.pop_front() {
            let mut groups: IndexMap<Symbol, Vec<RuleId>> = IndexMap::new();
            for id in self.alternatives(head) {
                self.body(id)
                    .first()
                    .into_iter()
                    .for_each(|&first| groups.entry(first).or_default().push(id));
            }
            for went in groups.into_values().filter(|group| group.len() > 1) {
                let first = self.body(went[0]);
                let shared = went
                    .iter()
                    .map(|&id| {
                        self.body(id)
                            .iter()
                            .zip(first)
                            .take_while(|(own, other)| own == other)
                            .count()
                    })
                    .min()
                    .unwrap_or(0);
                let (prefix, rest) = (first[..shared].to_vec(), self.primed(head));
                let came = [(head, [&prefix[..], &[rest.into()]].concat(), None)]
                    .into_iter()
                    .chain(
                        went.iter()
                            .map(|&id| (rest, self.body(id)[shared..].to_vec(), None)),
                    )
                    .collect();
                self.change(Reason::Factor(prefix), went, came)?;
                open.push_back(rest);
            }
        }
        Ok(())
    }
}
