//! The items that a state has after some of the work on its closure, as rows.

use super::{StateProgress, StateView};
use crate::lesson::Convention;
use crate::theory::grammar::{Symbol, TerminalId, TerminalSet};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::{Worked, WorkedClosure};
use crate::theory::lr::closure::Closure;
use crate::theory::lr::item::{Item, Lookahead};
use crate::wording::{Line, Tone};

pub(super) struct StateRows<'a> {
    pub view: &'a StateView,
    pub state: StateId,
    pub progress: StateProgress,
    pub rows: Vec<ItemRow>,
    /// The finished closure, of which the rows show a beginning.
    closure: Closure,
    /// In the order of the closure.
    groups: Vec<ItemGroup>,
    /// The last step, if it was one of this closure.
    last_work: Option<Worked>,
}

#[derive(Clone, Copy)]
pub(super) struct ItemRow {
    /// Where the item is in the closure.
    pub position: usize,
    /// Its one lookahead, where each has a row of its own.
    only_lookahead: Option<TerminalId>,
}

/// Items that stand side by side and share their lookaheads: one of the kernel, or those of one nonterminal.
struct ItemGroup {
    start: usize,
    end: usize,
    /// What they have so far.
    lookahead: Lookahead,
}

impl<'a> StateRows<'a> {
    pub fn of(view: &'a StateView, state: StateId, progress: StateProgress) -> Self {
        let WorkedClosure { closure, mut works } = view.automaton.worked_closure(state);
        works.truncate(progress.works);
        let last_work = if progress.was_just_worked {
            works.last().cloned()
        } else {
            None
        };
        let groups = groups_after(view, state, works);
        Self {
            view,
            state,
            progress,
            rows: rows_of(view, &groups),
            closure,
            groups,
            last_work,
        }
    }

    pub fn item(&self, row: ItemRow) -> Item {
        self.closure.item(row.position)
    }

    pub fn symbol_after_dot(&self, row: ItemRow) -> Option<Symbol> {
        self.item(row).next(&self.view.voice.grammar)
    }

    /// What the last step made is new, and what it made that from is the cause.
    pub fn tone(&self, row: ItemRow) -> Tone {
        if let Some(work) = &self.last_work {
            if work.targets.contains(&row.position) {
                return Tone::New;
            }
            if work.cause == row.position {
                return Tone::Cause;
            }
        }
        if self.progress.is_new {
            return Tone::New;
        }
        if let Some(symbol) = self.progress.just_moved_on
            && self.symbol_after_dot(row) == Some(symbol)
        {
            return Tone::Cause;
        }
        Tone::Plain
    }

    pub fn line(&self, row: ItemRow) -> Line {
        let item = self.item(row);
        let line = match row.only_lookahead {
            Some(terminal) => {
                let lookahead = Lookahead::from(TerminalSet::default().with([terminal]));
                self.view.item(self.state, item, &lookahead)
            }
            None => {
                let group = &self.groups[group_of(&self.groups, row.position)];
                self.view.item(self.state, item, &group.lookahead)
            }
        };
        line.toned(self.tone(row))
    }
}

/// Starts from the kernel, and does these steps of the closure again.
fn groups_after(view: &StateView, state: StateId, works: Vec<Worked>) -> Vec<ItemGroup> {
    let mut groups = Vec::new();
    for (position, (_, lookahead)) in view.automaton.kernel(state).enumerate() {
        groups.push(ItemGroup {
            start: position,
            end: position + 1,
            lookahead: lookahead.clone(),
        });
    }
    for work in works {
        if work.added {
            groups.push(ItemGroup {
                start: work.targets.start,
                end: work.targets.end,
                lookahead: work.passed,
            });
        } else {
            let grown = group_of(&groups, work.targets.start);
            groups[grown].lookahead.unite(&work.passed);
        }
    }
    groups
}

/// Which group holds the item at this position of the closure.
fn group_of(groups: &[ItemGroup], position: usize) -> usize {
    groups.partition_point(|group| group.end <= position)
}

fn rows_of(view: &StateView, groups: &[ItemGroup]) -> Vec<ItemRow> {
    let wants_single_lookaheads = view.voice.conventions.has(Convention::OneLookahead);
    let item_count = groups.last().map_or(0, |group| group.end);
    let mut rows = Vec::with_capacity(item_count);
    for group in groups {
        let Lookahead {
            terminals,
            variables,
        } = &group.lookahead;
        // A variable cannot be taken apart, and an item with no lookahead still needs a row.
        let is_split = wants_single_lookaheads && variables.is_empty() && !terminals.is_empty();
        for position in group.start..group.end {
            if is_split {
                for terminal in terminals.iter() {
                    rows.push(ItemRow {
                        position,
                        only_lookahead: Some(terminal),
                    });
                }
            } else {
                rows.push(ItemRow {
                    position,
                    only_lookahead: None,
                });
            }
        }
    }
    rows
}
