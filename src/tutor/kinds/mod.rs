//! The kinds of question. A kind names its answer's shape and computes the key.

mod automata;
mod classes;
mod cyk;
mod derivations;
mod expressions;
mod lalr;
pub(super) mod languages;
mod lr_states;
mod lr_tables;
mod prefixes;
mod refinement;
mod sets;
mod subsets;
mod top_down;

use super::{Setting, Task};
use crate::lesson::Refusal;
use crate::wording::Phrase;
use std::sync::LazyLock;

#[derive(Debug)]
pub(crate) struct Kind {
    /// Its name in an exercise file.
    pub ask: &'static str,
    /// The skill that it tests.
    pub title: Phrase,
    /// The id of its topic.
    pub topic: &'static str,
    pub points: u32,
    /// The keys that a question of this kind may have, beside the common ones.
    pub keys: &'static [&'static str],
    /// The first hint.
    pub rule: &'static str,
    pub inputs: usize,
    /// An earlier part of this kind is built on even where `of` does not say so.
    pub builds_on: Option<&'static str>,
    pub set: fn(&Setting<'_>) -> Result<Task, Refusal>,
}

const fn kind(
    ask: &'static str,
    title: &'static str,
    topic: &'static str,
    points: u32,
    set: fn(&Setting<'_>) -> Result<Task, Refusal>,
) -> Kind {
    Kind {
        ask,
        title: Phrase::new(title),
        topic,
        points,
        keys: &[],
        rule: "",
        inputs: 1,
        builds_on: None,
        set,
    }
}

impl Kind {
    const fn keys(self, keys: &'static [&'static str]) -> Self {
        Self { keys, ..self }
    }

    const fn rule(self, rule: &'static str) -> Self {
        Self { rule, ..self }
    }

    /// Whether later parts on the same input are worked from its answer, which should then stay in sight.
    pub fn is_worked_from(&self) -> bool {
        let tables = [
            "lr-automaton",
            "lr-table",
            "lr-trace",
            "ll1-table",
            "cyk-table",
            "adjacency",
            "item-nfa",
        ];
        self.topic == "first-follow" || tables.contains(&self.ask)
    }

    pub fn named(ask: &str) -> Option<&'static Self> {
        KINDS.iter().copied().find(|kind| kind.ask == ask)
    }
}

/// In course order.
pub(crate) static KINDS: LazyLock<Vec<&'static Kind>> = LazyLock::new(|| {
    [
        subsets::KINDS,
        automata::KINDS,
        refinement::KINDS,
        expressions::KINDS,
        derivations::KINDS,
        languages::KINDS,
        cyk::KINDS,
        sets::KINDS,
        top_down::KINDS,
        lr_states::KINDS,
        lr_tables::KINDS,
        lalr::KINDS,
        classes::KINDS,
        prefixes::KINDS,
    ]
    .into_iter()
    .flatten()
    .collect()
});
