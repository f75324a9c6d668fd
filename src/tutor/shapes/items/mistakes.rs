//! The known mistakes of a closure. Each is named where the answer is what it would produce.

use super::{ItemRules, Passing, Sheet};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::lr::item::Item;
use crate::tutor::shapes::cells::{self, Members};
use crate::tutor::{Mark, Mistake};

impl ItemRules<'_> {
    pub(super) fn name_mistakes(&self, mark: &mut Mark, sheet: &Sheet<'_>) {
        if mark.is_right() {
            return;
        }
        let without_empty_items = self.without_empty_items(sheet);
        cells::recognise(
            mark,
            &sheet.cells,
            Mistake::EmptyItemForgotten,
            &without_empty_items,
        );
        if self.has_stopped_early(sheet) {
            mark.name(Mistake::ClosureStoppedEarly);
        }
        if !self.lookaheads {
            return;
        }

        let is_added = |item: Item| !sheet.kernel.contains_key(&item);
        let is_written = |item: Item| item.production != ProductionId::AUGMENTED;
        let first_symbol_only = |beta: &[Symbol], delta: &Members| match beta {
            [] => delta.clone(),
            _ => self.names(&self.sets.first_of(&beta[..1])),
        };
        for (mistake, produced) in [
            (
                Mistake::FollowAsLookahead,
                self.with_follow(sheet, is_added),
            ),
            (
                Mistake::FollowAsLookahead,
                self.with_follow(sheet, is_written),
            ),
            (
                Mistake::OwnLookaheadCopied,
                self.closed_by(sheet, &|_, delta| delta.clone()),
            ),
            (
                Mistake::FirstNotCarried,
                self.closed_by(sheet, &first_symbol_only),
            ),
            (Mistake::ClosureNotReworked, self.worked_once(sheet)),
        ] {
            cells::recognise(mark, &sheet.cells, mistake, &produced);
        }
    }

    fn is_empty_item(&self, item: Item) -> bool {
        self.voice.grammar.body(item.production).is_empty()
    }

    fn without_empty_items(&self, sheet: &Sheet<'_>) -> Vec<Members> {
        let mut values = Vec::new();
        for &item in &sheet.items {
            if self.is_empty_item(item) {
                values.push(Members::new());
            } else {
                values.push(self.names_in(sheet.key, item));
            }
        }
        values
    }

    /// Whether all that is missing are the items of nonterminals that were never opened.
    fn has_stopped_early(&self, sheet: &Sheet<'_>) -> bool {
        let head = |item: &Item| self.voice.grammar.head(item.production);
        let mut lacks_a_proper_item = false;
        for missing in sheet
            .key
            .keys()
            .filter(|item| !sheet.given.contains_key(*item))
        {
            let is_opened = sheet
                .given
                .keys()
                .any(|item| item.dot() == 0 && head(item) == head(missing));
            if is_opened || sheet.kernel.contains_key(missing) {
                return false;
            }
            lacks_a_proper_item |= !self.is_empty_item(*missing);
        }
        lacks_a_proper_item && sheet.given.keys().all(|item| sheet.key.contains_key(item))
    }

    /// The key, with FOLLOW of the head as the lookaheads of some items.
    fn with_follow(&self, sheet: &Sheet<'_>, is_replaced: impl Fn(Item) -> bool) -> Vec<Members> {
        let mut values = Vec::new();
        for &item in &sheet.items {
            if sheet.key.contains_key(&item) && is_replaced(item) {
                let head = self.voice.grammar.head(item.production);
                values.push(self.names(self.sets.follow(head)));
            } else {
                values.push(self.names_in(sheet.key, item));
            }
        }
        values
    }

    fn closed_by(&self, sheet: &Sheet<'_>, passing: Passing<'_>) -> Vec<Members> {
        cells::solve(sheet.items.len(), |index, values| {
            self.derive(sheet, passing, index, values)
        })
    }

    /// Each item is worked when its turn comes, and never again.
    fn worked_once(&self, sheet: &Sheet<'_>) -> Vec<Members> {
        let grammar = &self.voice.grammar;
        let items = &sheet.items;
        let mut values: Vec<_> = items
            .iter()
            .map(|&item| self.names_in(sheet.kernel, item))
            .collect();
        for (index, cause) in items.iter().enumerate() {
            if values[index].is_empty() {
                continue;
            }
            let passed = self.first_of_beta_delta(cause.beyond(grammar), &values[index]);
            for (item, value) in items.iter().zip(&mut values) {
                let head = Symbol::from(grammar.head(item.production));
                if item.dot() == 0 && cause.next(grammar) == Some(head) {
                    value.extend(passed.iter().cloned());
                }
            }
        }
        values
    }
}
