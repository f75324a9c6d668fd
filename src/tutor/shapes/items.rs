//! A set of items against the closure of a kernel.

use super::cells::{self, Cell, Difference, Members, members};
use crate::lesson::voice::Voice;
use crate::notation::Fault;
use crate::notation::answers::items::{TypedItem, print};
use crate::notation::signs::shown;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::closure::Closure;
use crate::theory::lr::item::Item;
use crate::tutor::Flaw;
use crate::tutor::mark::{Spot, StatePart};
use crate::tutor::{Mark, Mistake};
use crate::wording::{Line, say};
use indexmap::IndexMap;

/// Items with their lookaheads, which are empty in LR(0).
pub(crate) type ItemSet = IndexMap<Item, TerminalSet>;

/// A member of every item's cell, so that an item without lookaheads is still there. No symbol has this name.
const PRESENT: &str = "";

pub(crate) struct ItemRules<'a> {
    pub voice: &'a Voice,
    pub sets: &'a Sets,
    pub lookaheads: bool,
}

/// What an item passes to the items that it brings in, given its β and its own lookaheads.
type Passing<'a> = &'a dyn Fn(&[Symbol], &Members) -> Members;

impl ItemRules<'_> {
    pub fn close(&self, kernel: &ItemSet) -> ItemSet {
        let kernel = kernel.iter().map(|(&item, set)| (item, set.clone().into()));
        let closure = Closure::of(
            &self.voice.grammar,
            self.lookaheads.then_some(self.sets),
            kernel,
            &mut (),
        );
        closure
            .iter()
            .map(|(item, own)| {
                (
                    item,
                    self.voice.grammar.no_terminals().with(own.terminals.iter()),
                )
            })
            .collect()
    }

    /// The items as typed, each with where it first stands. Of two readings, the one in the key is meant.
    pub fn gather(
        &self,
        typed: &[TypedItem<'_>],
        key: &ItemSet,
    ) -> Result<IndexMap<Item, (TerminalSet, Vec<usize>)>, Fault> {
        let mut given: IndexMap<Item, (TerminalSet, Vec<usize>)> = IndexMap::new();
        for own in typed {
            let meant = own
                .readings
                .iter()
                .filter(|item| key.contains_key(*item))
                .min_by_key(|item| given.contains_key(*item));
            let item = *meant.unwrap_or(&own.readings[0]);
            if !self.lookaheads && own.lookaheads.is_some() {
                return Err(own
                    .piece
                    .fault("these are LR(0) items, which have no lookaheads"));
            }
            let entry = given
                .entry(item)
                .or_insert_with(|| (self.voice.grammar.no_terminals(), Vec::new()));
            own.lookaheads.iter().for_each(|set| entry.0.unite(set));
            entry.1.push(own.piece.at);
        }
        Ok(given)
    }

    fn names(&self, set: &TerminalSet) -> Members {
        members(
            self.voice
                .grammar
                .spell(set.iter())
                .into_iter()
                .chain([PRESENT.to_owned()]),
        )
    }

    fn first_of_beta_delta(&self, beta: &[Symbol], own: &Members) -> Members {
        let mut passed = self.names(&if self.lookaheads {
            self.sets.first_of(beta)
        } else {
            TerminalSet::default()
        });
        passed.extend(own.iter().filter(|_| self.sets.is_nullable(beta)).cloned());
        passed
    }

    fn causes<'a>(&'a self, items: &'a [Item], of: Item) -> impl Iterator<Item = usize> + 'a {
        let head = Symbol::from(self.voice.grammar.head(of.production));
        (0..items.len()).filter(move |&index| {
            of.dot() == 0 && items[index].next(&self.voice.grammar) == Some(head)
        })
    }

    pub fn compare(&self, typed: &[TypedItem<'_>], kernel: &ItemSet) -> Result<Mark, Fault> {
        let (grammar, key) = (&self.voice.grammar, self.close(kernel));
        let given = self.gather(typed, &key)?;
        let items: Vec<_> = key
            .keys()
            .chain(given.keys().filter(|item| !key.contains_key(*item)))
            .copied()
            .collect();
        let cell = |item: &Item| Cell {
            place: if given.contains_key(item) {
                Spot::Part(StatePart::Item(self.voice.core(*item).text))
            } else {
                self.missing_place(*item, kernel)
            },
            key: key.get(item).map(|set| self.names(set)).unwrap_or_default(),
            given: given
                .get(item)
                .map(|(set, places)| (self.names(set), places[0])),
        };
        let sheet: Vec<_> = items.iter().map(cell).collect();
        let by = |passing: Passing<'_>, index: usize, values: &[Members]| {
            let brought = self
                .causes(&items, items[index])
                .filter(|&cause| !values[cause].is_empty());
            let passed =
                brought.flat_map(|cause| passing(items[cause].beyond(grammar), &values[cause]));
            passed
                .chain(
                    kernel
                        .get(&items[index])
                        .into_iter()
                        .flat_map(|set| self.names(set)),
                )
                .collect::<Members>()
        };
        let properly = |beta: &[Symbol], own: &Members| self.first_of_beta_delta(beta, own);
        let mut mark = cells::compare(
            &sheet,
            |index, values| by(&properly, index, values),
            |difference| self.tell(difference, &items, &key, kernel),
        );
        let again = given
            .values()
            .flat_map(|(_, places)| places[1..].iter().map(|&at| (places[0], at)));
        let repeated: Vec<_> = again
            .filter_map(|(first, at)| Some((at, mark.ticks.iter().find(|tick| tick.0 == first)?.1)))
            .collect();
        mark.ticks.extend(repeated);

        let produced = |passing: Passing<'_>| {
            cells::solve(items.len(), |index, values| by(passing, index, values))
        };
        let keys = || sheet.iter().map(|cell| cell.key.clone());
        let is_empty = |item: &Item| grammar.body(item.production).is_empty();
        let without_empty: Vec<_> = items
            .iter()
            .zip(keys())
            .map(|(item, key)| if is_empty(item) { Members::new() } else { key })
            .collect();
        cells::recognise(
            &mut mark,
            &sheet,
            Mistake::EmptyItemForgotten,
            &without_empty,
        );
        let never_opened = |item: &Item| {
            !kernel.contains_key(item)
                && !given.keys().any(|own| {
                    own.dot() == 0 && grammar.head(own.production) == grammar.head(item.production)
                })
        };
        let left_out: Vec<_> = key
            .keys()
            .filter(|item| !given.contains_key(*item))
            .collect();
        let stopped = left_out.iter().all(|item| never_opened(item))
            && left_out.iter().any(|item| !is_empty(item));
        if stopped && given.keys().all(|item| key.contains_key(item)) {
            mark.name(Mistake::ClosureStoppedEarly);
        }
        if self.lookaheads {
            let follow = |item: &Item| self.names(self.sets.follow(grammar.head(item.production)));
            let by_follow = |kernel_too: bool| -> Vec<_> {
                let replaced = |item: &Item| {
                    key.contains_key(item)
                        && *item != Item::START
                        && (kernel_too
                            && item.dot() > 0
                            && item.production != Item::START.production
                            || !kernel.contains_key(item))
                };
                items
                    .iter()
                    .zip(keys())
                    .map(|(item, key)| if replaced(item) { follow(item) } else { key })
                    .collect()
            };
            [false, true].into_iter().for_each(|kernel_too| {
                cells::recognise(
                    &mut mark,
                    &sheet,
                    Mistake::FollowAsLookahead,
                    &by_follow(kernel_too),
                )
            });
            cells::recognise(
                &mut mark,
                &sheet,
                Mistake::OwnLookaheadCopied,
                &produced(&|_, own| own.clone()),
            );
            let first_symbol_only = |beta: &[Symbol], own: &Members| {
                if beta.is_empty() {
                    own.clone()
                } else {
                    self.names(&self.sets.first_of(&beta[..1]))
                }
            };
            cells::recognise(
                &mut mark,
                &sheet,
                Mistake::FirstNotCarried,
                &produced(&first_symbol_only),
            );
            cells::recognise(
                &mut mark,
                &sheet,
                Mistake::ClosureNotReworked,
                &self.worked_once(&items, kernel),
            );
        }
        Ok(mark)
    }

    /// Each item is worked when its turn comes, and never again.
    fn worked_once(&self, items: &[Item], kernel: &ItemSet) -> Vec<Members> {
        let mut values: Vec<_> = items
            .iter()
            .map(|item| {
                kernel
                    .get(item)
                    .map(|set| self.names(set))
                    .unwrap_or_default()
            })
            .collect();
        for cause in 0..items.len() {
            let passed =
                self.first_of_beta_delta(items[cause].beyond(&self.voice.grammar), &values[cause]);
            let is_there = !values[cause].is_empty();
            for target in (0..items.len()).filter(|&target| {
                is_there && self.causes(items, items[target]).any(|own| own == cause)
            }) {
                values[target].extend(passed.iter().cloned());
            }
        }
        values
    }

    /// Where an item is missing, without saying which item it is.
    fn missing_place(&self, item: Item, kernel: &ItemSet) -> Spot {
        if kernel.contains_key(&item) {
            return Spot::Part(StatePart::Kernel);
        }
        Spot::Part(StatePart::ItemsOf(self.head_of(item)))
    }

    fn head_of(&self, item: Item) -> String {
        self.voice
            .symbol(self.voice.grammar.head(item.production))
            .text
    }

    fn tell(
        &self,
        difference: &Difference<'_>,
        items: &[Item],
        key: &ItemSet,
        kernel: &ItemSet,
    ) -> Flaw {
        let item = items[difference.cell];
        let head = self.head_of(item);
        let Some(lookaheads) = key.get(&item) else {
            let fault = if item.dot() == 0 {
                say!(
                    "It does not belong, since no item here has the dot before {head}.",
                    head
                )
            } else {
                say!(
                    "It does not belong. The kernel has only the items whose dot has just moved over the last symbol read."
                )
            };
            return difference.flaw(
                fault,
                say!("Take {item} out.", item = self.voice.core(item)),
            );
        };

        let what = match difference.extra.first() {
            _ if difference.left_out => say!("An item is missing."),
            Some(extra) => say!(
                "{terminal} is not one of its lookaheads.",
                terminal = shown(extra)
            ),
            None => say!("It lacks a lookahead."),
        };
        let cause = if kernel.contains_key(&item) {
            None
        } else {
            self.cause_to_name(difference, items, key)
        };
        let rule = match cause {
            None if difference.left_out => say!(
                "The kernel has every item of the state before whose dot can move over the last symbol."
            ),
            None => say!("A kernel item keeps the lookaheads that it had before its dot moved."),
            Some(cause) if difference.left_out => say!(
                "{cause} has the dot before {head}, which brings in every production of {head}.",
                cause = self.voice.core(cause),
                head,
            ),
            Some(cause) => self.what_is_passed(cause, &head),
        };
        let written = print(
            &self.voice.grammar,
            item,
            self.lookaheads.then_some(lookaheads),
        );
        difference.flaw(what.then(rule), say!("Write {item}", item = written))
    }

    /// An item of the key that brings in the wrong one, and that passes it the first lookahead that it lacks.
    fn cause_to_name(
        &self,
        difference: &Difference<'_>,
        items: &[Item],
        key: &ItemSet,
    ) -> Option<Item> {
        let lacking = difference.missing.iter().find(|name| **name != PRESENT);
        for index in self.causes(items, items[difference.cell]) {
            let cause = items[index];
            let Some(lookaheads) = key.get(&cause) else {
                continue;
            };
            let passed = self
                .first_of_beta_delta(cause.beyond(&self.voice.grammar), &self.names(lookaheads));
            if lacking.is_none_or(|name| passed.contains(*name)) {
                return Some(cause);
            }
        }
        None
    }

    fn what_is_passed(&self, cause: Item, head: &str) -> Line {
        let beta = cause.beyond(&self.voice.grammar);
        let cause = self.voice.core(cause);
        if beta.is_empty() {
            return say!(
                "Nothing follows {head} in {cause}, so the items of {head} take all of that item's lookaheads.",
                head,
                cause
            );
        }
        let rest = self.voice.string(beta);
        let first = self.voice.first(&rest);
        if self.sets.is_nullable(beta) {
            return say!(
                "In {cause}, {rest} follows {head} and can vanish, so the items of {head} take {first} and that item's lookaheads too.",
                cause,
                rest,
                head,
                first,
            );
        }
        say!(
            "In {cause}, {rest} follows {head}, so the items of {head} take {first}.",
            cause,
            rest,
            head,
            first
        )
    }
}
