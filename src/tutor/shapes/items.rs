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
use crate::tutor::{Mark, Mistake};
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
        passed.extend(own.iter().filter(|_| self.sets.vanishes(beta)).cloned());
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
                format!("the item {}", self.voice.core(*item))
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
        mark.name(
            Mistake::ClosureStoppedEarly,
            stopped && given.keys().all(|item| key.contains_key(item)),
        );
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

    fn missing_place(&self, item: Item, kernel: &ItemSet) -> String {
        match kernel.contains_key(&item) {
            true => "the kernel".to_owned(),
            false => format!(
                "the items of {}",
                self.voice.symbol(self.voice.grammar.head(item.production))
            ),
        }
    }

    fn tell(
        &self,
        difference: &Difference<'_>,
        items: &[Item],
        key: &ItemSet,
        kernel: &ItemSet,
    ) -> (String, String) {
        let (voice, item) = (self.voice, items[difference.cell]);
        let head = voice.symbol(voice.grammar.head(item.production));
        let Some(own) = key.get(&item) else {
            let rule = if item.dot() == 0 {
                format!("no item here has the dot before {head}")
            } else {
                "the kernel has only the items whose dot has just moved over the last symbol read"
                    .to_owned()
            };
            return (
                format!("it does not belong, since {rule}."),
                format!("Take {} out.", voice.core(item)),
            );
        };
        let fix = format!(
            "Write {}",
            print(&voice.grammar, item, self.lookaheads.then_some(own))
        );
        let passes = |&cause: &usize, name: &String| {
            self.first_of_beta_delta(
                items[cause].beyond(&voice.grammar),
                &self.names(&key[&items[cause]]),
            )
            .contains(name)
        };
        let mut causes = self
            .causes(items, item)
            .filter(|&cause| key.contains_key(&items[cause]));
        let cause = causes.find(|cause| {
            difference
                .missing
                .iter()
                .find(|name| !name.is_empty())
                .is_none_or(|name| passes(cause, name))
        });
        let rule = match cause.map(|cause| items[cause]).filter(|_| !kernel.contains_key(&item)) {
            None if difference.left_out => {
                "The kernel has every item of the state before whose dot can move over the last symbol.".to_owned()
            }
            None => "A kernel item keeps the lookaheads that it had before its dot moved.".to_owned(),
            Some(cause) if difference.left_out => {
                format!("{} has the dot before {head}, which brings in every production of {head}.", voice.core(cause))
            }
            Some(cause) => match cause.beyond(&voice.grammar) {
                [] => format!(
                    "Nothing follows {head} in {}, so the items of {head} take all of that item's lookaheads.",
                    voice.core(cause)
                ),
                beta if self.sets.vanishes(beta) => format!(
                    "In {}, {} follows {head} and can vanish: the items of {head} take its FIRST, and that item's lookaheads too.",
                    voice.core(cause),
                    voice.string(beta)
                ),
                beta => format!(
                    "In {}, {head} is followed by {}, so the items of {head} take {}.",
                    voice.core(cause),
                    voice.string(beta),
                    voice.first(&voice.string(beta))
                ),
            },
        };
        let what = match difference.extra.first() {
            _ if difference.left_out => "an item is missing".to_owned(),
            Some(extra) => format!("{} is not a lookahead of it", shown(extra)),
            None => "it lacks a lookahead".to_owned(),
        };
        (format!("{what}. {rule}"), fix)
    }
}
