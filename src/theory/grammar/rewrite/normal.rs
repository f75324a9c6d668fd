//! Chomsky normal form: remove ε-productions, remove unit productions, name the terminals, split long bodies.

use super::clean::unmarked;
use super::history::{NewRule, Trace, fill};
use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol, useful};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;

/// A body with k nullable symbols has 2^k variants. Past this it is split first, which keeps the growth linear.
const MOST_NULLABLES: usize = 6;

/// Each nullable nonterminal, with a derivation of ε.
type Vanishing = IndexMap<NonterminalId, Option<Trace>>;

impl Rewriting {
    pub(super) fn normalise(&mut self) -> Result<(), Stopped> {
        self.clean()?;
        self.remove_epsilon()?;
        self.remove_units()?;
        self.clean()?;
        self.name_terminals()?;
        self.restart_numbering();
        self.present()
            .into_iter()
            .try_for_each(|id| self.split(id, Reason::Split))
    }

    fn vanishing(&mut self) -> Vanishing {
        let ((grammar, rules), mut vanishing) = (self.grammar(), Vanishing::new());
        for (_, _, witness) in useful::nullable(&grammar).found {
            let rule = rules[witness.index() - 1];
            let inner = self
                .body(rule)
                .iter()
                .filter_map(|symbol| vanishing.get(&symbol.nonterminal()?));
            let trace = inner.fold(self.trace(rule).clone(), |trace, inner| {
                fill(&trace, 0, inner)
            });
            vanishing.insert(self.head(rule), trace);
        }
        vanishing
    }

    fn nullable_places(&self, id: RuleId, vanishing: &Vanishing) -> Vec<(usize, NonterminalId)> {
        self.body(id)
            .iter()
            .enumerate()
            .filter_map(|(at, symbol)| {
                Some((
                    at,
                    symbol
                        .nonterminal()
                        .filter(|own| vanishing.contains_key(own))?,
                ))
            })
            .collect()
    }

    pub(super) fn remove_epsilon(&mut self) -> Result<(), Stopped> {
        let vanishing = self.vanishing();
        for id in self.present() {
            if self.nullable_places(id, &vanishing).len() > MOST_NULLABLES {
                self.split(id, Reason::SplitEarly)?;
            }
        }
        let vanishing = self.vanishing();
        if vanishing.is_empty() {
            return Ok(());
        }
        self.change(
            Reason::Nullable(vanishing.keys().copied().collect()),
            Vec::new(),
            Vec::new(),
        )?;
        let (rules, start) = (self.present(), self.start);
        let needs_new_start = vanishing.contains_key(&start)
            && rules
                .iter()
                .any(|&id| self.body(id).contains(&start.into()));
        for &id in &rules {
            let places = self.nullable_places(id, &vanishing);
            let variant = |dropped: usize| {
                let (mut body, mut trace) = (self.body(id).to_vec(), self.trace(id).clone());
                for (_, (at, own)) in places
                    .iter()
                    .enumerate()
                    .rev()
                    .filter(|(bit, _)| dropped >> bit & 1 == 1)
                {
                    body.remove(*at);
                    trace = fill(&trace, *at, &vanishing[own]);
                }
                (self.head(id), body, trace)
            };
            let is_kept = |(head, body, _): &NewRule| {
                body[..] != [(*head).into()]
                    && (!body.is_empty() || *head == start && !needs_new_start)
            };
            self.change(
                Reason::Variants(id),
                Vec::new(),
                (1..1 << places.len())
                    .map(variant)
                    .filter(is_kept)
                    .collect(),
            )?;
        }
        if needs_new_start {
            let name = self
                .symbols
                .name(start.into())
                .trim_end_matches('\'')
                .to_owned();
            self.start = self.fresh(&[format!("{name}0"), format!("{name}'")], &name);
            self.change(
                Reason::NewStart,
                Vec::new(),
                vec![
                    (self.start, vec![start.into()], Some(vec![None])),
                    (self.start, Vec::new(), vanishing[&start].clone()),
                ],
            )?;
        }
        let empty = rules
            .into_iter()
            .filter(|&id| self.body(id).is_empty() && self.head(id) != self.start)
            .collect();
        self.change(Reason::DropEmpty, empty, Vec::new())?;
        let names: std::collections::BTreeSet<_> = vanishing
            .keys()
            .map(|&own| self.symbols.name(own.into()).to_owned())
            .collect();
        self.drop_where(Reason::Unproductive, |grammar| {
            unmarked(grammar, &useful::productive(grammar))
                .into_iter()
                .filter(|&own| names.contains(grammar.name(own)))
                .collect()
        })
    }

    pub(super) fn remove_units(&mut self) -> Result<(), Stopped> {
        let mut before = vec![Vec::new(); self.by_head.len()];
        self.present()
            .into_iter()
            .for_each(|id| before[self.head(id).index()].push(id));
        for head in self.heads() {
            let mut reached = IndexMap::from([(head, Some(vec![None]))]);
            let (mut went, mut came, mut next) = (Vec::new(), Vec::new(), 0);
            while let Some((&through, way)) = reached.get_index(next) {
                let way = way.clone();
                for &id in &before[through.index()] {
                    let trace = fill(&way, 0, self.trace(id));
                    match *self.body(id) {
                        [Symbol::Nonterminal(target)] => {
                            reached.entry(target).or_insert(trace);
                            went.extend((through == head).then_some(id));
                        }
                        _ => came.extend(
                            (through != head).then(|| (head, self.body(id).to_vec(), trace)),
                        ),
                    }
                }
                self.spend(before[through.index()].len())?;
                next += 1;
            }
            self.change(
                Reason::Units(head, reached.into_keys().skip(1).collect()),
                went,
                came,
            )?;
        }
        Ok(())
    }

    /// A rule is rewritten once, when the last of its terminals has its name.
    fn name_terminals(&mut self) -> Result<(), Stopped> {
        let mut named: IndexMap<Symbol, Vec<RuleId>> = IndexMap::new();
        for id in self
            .present()
            .into_iter()
            .filter(|&id| self.body(id).len() > 1)
        {
            let terminals = || {
                self.body(id)
                    .iter()
                    .filter(|symbol| symbol.terminal().is_some())
            };
            terminals().for_each(|&terminal| _ = named.entry(terminal).or_default());
            if let Some(last) = terminals()
                .filter_map(|terminal| named.get_index_of(terminal))
                .max()
            {
                named[last].push(id);
            }
        }
        let mut names = IndexMap::new();
        for (terminal, went) in named {
            let initial: String = self
                .symbols
                .name(terminal)
                .chars()
                .take(1)
                .filter(char::is_ascii_lowercase)
                .collect();
            let name = self.fresh(
                &Vec::from_iter((!initial.is_empty()).then(|| initial.to_uppercase())),
                "T",
            );
            names.insert(terminal, Symbol::from(name));
            let renamed = |&id: &RuleId| {
                (
                    self.head(id),
                    self.body(id)
                        .iter()
                        .map(|symbol| *names.get(symbol).unwrap_or(symbol))
                        .collect(),
                    self.trace(id).clone(),
                )
            };
            let came = [(name, vec![terminal], Some(vec![None]))]
                .into_iter()
                .chain(went.iter().map(renamed))
                .collect();
            self.change(Reason::NameTerminal(terminal), went, came)?;
        }
        Ok(())
    }

    /// A → B C D becomes A → B X and X → C D.
    fn split(&mut self, id: RuleId, reason: Reason) -> Result<(), Stopped> {
        let (body, mut head, mut trace) = (
            self.body(id).to_vec(),
            self.head(id),
            self.trace(id).clone(),
        );
        if body.len() <= 2 {
            return Ok(());
        }
        let mut came = Vec::new();
        for &symbol in &body[..body.len() - 2] {
            let rest = self.fresh(&[], "X");
            let own = trace.as_mut().and_then(|trace| {
                Some(
                    trace
                        .drain(..=trace.iter().position(Option::is_none)?)
                        .chain([None])
                        .collect(),
                )
            });
            came.push((
                std::mem::replace(&mut head, rest),
                vec![symbol, rest.into()],
                own,
            ));
        }
        came.push((head, body[body.len() - 2..].to_vec(), trace));
        self.change(reason, vec![id], came)
    }
}
