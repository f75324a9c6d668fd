//! A set of items against the closure of a kernel.

mod claims;
mod mistakes;
mod sentences;

use super::cells::{self, Cell, Members, members};
use crate::lesson::voice::Voice;
use crate::notation::Fault;
use crate::notation::answers::items::TypedItem;
use crate::notation::answers::lr_automaton::TypedState;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::closure::Closure;
use crate::theory::lr::item::Item;
use crate::tutor::mark::{ONE_SLIP, Spot, StatePart};
use crate::tutor::{Mark, Tick};
use crate::wording::say;
use indexmap::IndexMap;

/// Items with their lookaheads, which are empty in LR(0).
pub(crate) type ItemSet = IndexMap<Item, TerminalSet>;

/// A member of every item's cell, so that an item without lookaheads is still there. No symbol has this name.
const PRESENT: &str = "";
/// The most that an answer with any slip earns.
pub(crate) const NEARLY_RIGHT: f64 = 0.97;

pub(crate) struct ItemRules<'a> {
    pub voice: &'a Voice,
    pub sets: &'a Sets,
    pub lookaheads: bool,
}

/// The student's items, each once.
struct Gathered {
    items: ItemSet,
    /// The offsets at which each is written.
    places: IndexMap<Item, Vec<usize>>,
}

/// A closure as a sheet of cells: one for each item of the key, then one for each that the student adds.
struct Sheet<'a> {
    kernel: &'a ItemSet,
    key: &'a ItemSet,
    given: &'a ItemSet,
    items: Vec<Item>,
    cells: Vec<Cell>,
}

/// What an item passes to the items that it brings in, given its β and its own lookaheads.
type Passing<'a> = &'a dyn Fn(&[Symbol], &Members) -> Members;

/// The items whose dot has moved, and the start item.
pub(crate) fn kernel_among(items: &ItemSet) -> ItemSet {
    let mut kernel = items.clone();
    kernel.retain(|&item, _| item.dot() > 0 || item == Item::START);
    kernel
}

pub(crate) fn have_one_core(one: &ItemSet, other: &ItemSet) -> bool {
    one.len() == other.len() && one.keys().all(|item| other.contains_key(item))
}

impl ItemRules<'_> {
    pub fn close(&self, kernel: &ItemSet) -> ItemSet {
        let grammar = &self.voice.grammar;
        let kernel = kernel.iter().map(|(&item, set)| (item, set.clone().into()));
        let closure = Closure::of(
            grammar,
            self.lookaheads.then_some(self.sets),
            kernel,
            &mut (),
        );
        let mut items = ItemSet::new();
        for (item, lookaheads) in closure.iter() {
            items.insert(
                item,
                grammar.no_terminals().with(lookaheads.terminals.iter()),
            );
        }
        items
    }

    /// The items as typed. Of two readings, the one in the key is meant.
    pub fn items_of(&self, typed: &[TypedItem<'_>], key: &ItemSet) -> Result<ItemSet, Fault> {
        Ok(self.gather(typed, key)?.items)
    }

    fn gather(&self, typed: &[TypedItem<'_>], key: &ItemSet) -> Result<Gathered, Fault> {
        let mut items = ItemSet::new();
        let mut places: IndexMap<Item, Vec<usize>> = IndexMap::new();
        for written in typed {
            if !self.lookaheads && written.lookaheads.is_some() {
                return Err(written
                    .piece
                    .fault(say!("these are LR(0) items, which have no lookaheads")));
            }
            let in_key = written
                .readings
                .iter()
                .filter(|item| key.contains_key(*item));
            let meant = in_key.min_by_key(|item| items.contains_key(*item));
            let item = *meant.unwrap_or(&written.readings[0]);

            let set = items
                .entry(item)
                .or_insert_with(|| self.voice.grammar.no_terminals());
            if let Some(lookaheads) = &written.lookaheads {
                set.unite(lookaheads);
            }
            places.entry(item).or_default().push(written.piece.at);
        }
        Ok(Gathered { items, places })
    }

    /// Whether these are only the start item, or the whole grammar with dots in front.
    pub fn is_copied(&self, items: &ItemSet) -> bool {
        let others = items.keys().filter(|&&item| item != Item::START).count();
        let is_bare = |(item, set): (&Item, &TerminalSet)| item.dot() == 0 && set.is_empty();
        others == 0 || others == self.voice.grammar.production_count() && items.iter().all(is_bare)
    }

    pub fn compare(&self, typed: &TypedState<'_>, kernel: &ItemSet) -> Result<Mark, Fault> {
        let key = self.close(kernel);
        let given = self.gather(&typed.items, &key)?;
        let sheet = self.sheet(kernel, &key, &given);

        let properly = |beta: &[Symbol], own: &Members| self.first_of_beta_delta(beta, own);
        let mut mark = cells::compare(
            &sheet.cells,
            |index, values| self.derive(&sheet, &properly, index, values),
            |difference| self.tell(difference, &sheet.items, &key, kernel),
        );
        self.name_mistakes(&mut mark, &sheet);
        let false_claims = self.false_claims(typed, &given.items)?;
        mark.credit = self.credit(&mark, &sheet, &given, false_claims.len());
        mark.flaws.extend(false_claims);

        // An item that is written once for each lookahead has one tick on all its lines.
        for places in given.places.values() {
            if let Some(tick) = tick_at(&mark, places[0]) {
                mark.ticks.extend(places[1..].iter().map(|&at| (at, tick)));
            }
        }
        Ok(mark)
    }

    fn sheet<'a>(&self, kernel: &'a ItemSet, key: &'a ItemSet, given: &'a Gathered) -> Sheet<'a> {
        let mut items: Vec<Item> = key.keys().copied().collect();
        items.extend(given.items.keys().filter(|item| !key.contains_key(*item)));
        let mut cells = Vec::new();
        for item in &items {
            let written = given.items.get(item);
            let place = match written {
                Some(_) => Spot::Part(StatePart::Item(self.voice.core(*item).text)),
                None => self.missing_place(*item, kernel),
            };
            cells.push(Cell {
                place,
                key: self.names_in(key, *item),
                given: written.map(|set| (self.names(set), given.places[item][0])),
            });
        }
        Sheet {
            kernel,
            key,
            given: &given.items,
            items,
            cells,
        }
    }

    /// Each item is one piece of work, and in LR(1) its lookaheads are another. The start item is given.
    fn credit(&self, mark: &Mark, sheet: &Sheet<'_>, given: &Gathered, false_claims: usize) -> f64 {
        let is_initial = sheet.kernel.contains_key(&Item::START);
        if !is_initial && sheet.given.keys().all(|item| item.dot() == 0) {
            return 0.0;
        }
        let pieces_of_item = if self.lookaheads { 2 } else { 1 };
        let mut standing = 0;
        let mut wrong_lookaheads = 0;
        let mut extra = 0;
        for (item, lookaheads) in sheet.given {
            let is_charged = tick_at(mark, given.places[item][0]) == Some(Tick::Wrong);
            let is_worked = usize::from(*item != Item::START);
            if is_charged && !sheet.key.contains_key(item) {
                extra += 1;
            } else if is_charged || self.lookaheads && lookaheads.is_empty() {
                standing += is_worked;
                wrong_lookaheads += 1;
            } else if sheet.key.contains_key(item) {
                standing += is_worked * pieces_of_item;
            }
        }
        // An item in place of another is one slip, and not two.
        let missing = sheet
            .key
            .keys()
            .filter(|item| !sheet.given.contains_key(*item))
            .count();
        let wrong_items = missing.max(extra);
        let lost = wrong_items * pieces_of_item + wrong_lookaheads + false_claims;

        let credit = standing as f64 / (standing + lost).max(1) as f64;
        if wrong_items + wrong_lookaheads + false_claims == 1 && standing > 0 {
            return credit.clamp(ONE_SLIP, NEARLY_RIGHT);
        }
        credit.min(NEARLY_RIGHT)
    }

    /// One item's cell, from its place in the kernel and from the items that bring it in.
    fn derive(
        &self,
        sheet: &Sheet<'_>,
        passing: Passing<'_>,
        index: usize,
        values: &[Members],
    ) -> Members {
        let item = sheet.items[index];
        let mut value = self.names_in(sheet.kernel, item);
        for cause in self.causes(&sheet.items, item) {
            if !values[cause].is_empty() {
                let beta = sheet.items[cause].beyond(&self.voice.grammar);
                value.extend(passing(beta, &values[cause]));
            }
        }
        value
    }

    /// The places of the items that bring this one in: those with the dot before its head.
    fn causes(&self, items: &[Item], item: Item) -> Vec<usize> {
        let grammar = &self.voice.grammar;
        let head = Symbol::from(grammar.head(item.production));
        if item.dot() > 0 {
            return Vec::new();
        }
        (0..items.len())
            .filter(|&index| items[index].next(grammar) == Some(head))
            .collect()
    }

    fn first_of_beta_delta(&self, beta: &[Symbol], delta: &Members) -> Members {
        if !self.lookaheads {
            return members([PRESENT]);
        }
        let mut passed = self.names(&self.sets.first_of(beta));
        if self.sets.is_nullable(beta) {
            passed.extend(delta.iter().cloned());
        }
        passed
    }

    /// The cell of an item with these lookaheads.
    fn names(&self, set: &TerminalSet) -> Members {
        let mut names = members(self.voice.grammar.spell(set.iter()));
        names.insert(PRESENT.to_owned());
        names
    }

    /// It is empty if the item is not in the set.
    fn names_in(&self, items: &ItemSet, item: Item) -> Members {
        items
            .get(&item)
            .map(|set| self.names(set))
            .unwrap_or_default()
    }
}

fn tick_at(mark: &Mark, offset: usize) -> Option<Tick> {
    let &(_, tick) = mark.ticks.iter().find(|(at, _)| *at == offset)?;
    Some(tick)
}
