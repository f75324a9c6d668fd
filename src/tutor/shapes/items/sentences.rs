//! What is said of a wrong item.

use super::{ItemRules, ItemSet, PRESENT};
use crate::notation::answers::items::print;
use crate::notation::signs::shown;
use crate::theory::lr::item::Item;
use crate::tutor::Flaw;
use crate::tutor::mark::{Spot, StatePart};
use crate::tutor::shapes::cells::Difference;
use crate::wording::{Line, say};

impl ItemRules<'_> {
    /// Where an item is missing, without saying which item it is.
    pub(super) fn missing_place(&self, item: Item, kernel: &ItemSet) -> Spot {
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

    pub(super) fn tell(
        &self,
        difference: &Difference<'_>,
        items: &[Item],
        key: &ItemSet,
        kernel: &ItemSet,
    ) -> Flaw {
        let item = items[difference.cell];
        let head = self.head_of(item);
        let Some(lookaheads) = key.get(&item) else {
            let fault = if item == Item::START {
                say!("It does not belong, since only the initial state has the start item.")
            } else if item.dot() == 0 {
                say!(
                    "It does not belong, since no item here has the dot before {head}.",
                    head
                )
            } else {
                say!(
                    "It does not belong. The kernel has only the items whose dot has just moved over the last symbol read."
                )
            };
            let fix = say!("Take {item} out.", item = self.voice.core(item));
            return difference
                .flaw(fault, fix)
                .nudging(say!("It does not belong in this state."));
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
        let nudge = if difference.left_out {
            say!("An item is missing.")
        } else {
            say!("Its lookaheads are not right.")
        };
        let fix = say!("Write {item}", item = written);
        difference.flaw(what.then(rule), fix).nudging(nudge)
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
