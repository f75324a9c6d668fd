//! The figures of the conflicts: their list, and a tree for each of two actions.

use super::{ConflictsChapter, Evidence, MOST_TOLD};
use crate::figure::{Block, List, Panel, Row};
use crate::lesson::Chapter;
use crate::lesson::grammar::trees::tree_panel;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::theory::grammar::Symbol;
use crate::theory::lr::conflicts::items_behind;
use crate::theory::lr::table::ActionCell;
use crate::wording::{Line, Link, phrase, say, say_counted};

impl ConflictsChapter {
    /// The first `shown` conflicts, with a block for each.
    pub(super) fn list_panel(&self, shown: usize) -> Panel<'_> {
        let all = self.conflicts.explanations.len();
        let count = if all > MOST_TOLD {
            say!("the first {told} of {all}", told = MOST_TOLD, all)
        } else {
            say_counted!(all, "1 conflict", "{count} conflicts")
        };
        let block_of = move |fact: &Link| {
            let &LrFact::Cell(state, Symbol::Terminal(terminal)) = fact.fact()? else {
                return None;
            };
            let mut conflicts = self.told()[..shown].iter();
            conflicts.position(|conflict| conflict.cell == (state, terminal))
        };
        Panel::new(self.name(), List::new(shown, |index| self.block(index)))
            .aside(count)
            .when_empty(say!(
                "Each conflict appears here with the items that clash and its cause."
            ))
            .locating(block_of)
    }

    fn block(&self, index: usize) -> Block<'_> {
        let conflict = &self.told()[index];
        let (state, _) = conflict.cell;
        let mut rows = vec![Row::from(self.heading(conflict))];

        for action in self.actions_in(conflict.cell) {
            let items = items_behind(&self.table, conflict.cell, action).into_iter();
            rows.push(Row::indented(say!(
                "{action} for {items}",
                action = self.voice.action(action),
                items = Line::listed(items.map(|item| self.voice.item(LrLayer::Main, state, item))),
            )));
        }
        rows.push(Row::indented(self.cause(conflict)));

        // The cause of an ambiguity names its word already.
        if conflict.ambiguity.is_none() {
            for evidence in self.evidence_at(index) {
                rows.push(Row::indented(self.evidence_line(evidence)));
            }
        }
        Block::of_rows(rows, 0)
    }

    /// The trees by the first two actions of a conflict that is told.
    pub(super) fn tree_panels(&self, index: usize) -> [Panel<'_>; 2] {
        let cell = self.told()[index].cell;
        let evidence = self.evidence_at(index);
        [
            self.tree_by(cell, &evidence[0]),
            self.tree_by(cell, &evidence[1]),
        ]
    }

    /// What holds the trees' places before the first step.
    pub(super) fn empty_tree_panels(&self) -> [Panel<'_>; 2] {
        let empty = || {
            tree_panel(phrase!("Tree"), &self.voice, None).when_empty(say!(
                "A tree appears here for a word in which one of the actions is right."
            ))
        };
        [empty(), empty()]
    }

    fn tree_by(&self, (state, terminal): ActionCell, evidence: &Evidence) -> Panel<'_> {
        let voice = &self.voice;
        let title = say!(
            "By {action} in state {state} on {terminal}",
            action = voice.action(evidence.action),
            state = voice.state_name(state),
            terminal = voice.symbol(terminal),
        );
        match &evidence.example {
            Some(example) => tree_panel(title, voice, Some(&example.leftmost)),
            None => tree_panel(title, voice, None)
                .aside(phrase!("no word"))
                .when_empty(say!("This action is right in no word, so it has no tree.")),
        }
    }
}
