//! The states of an LR automaton: one reached along a path, all of them, or how many.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::lr::{class_key, class_name};
use crate::lesson::voice::Voice;
use crate::notation::answers::{items, lr_automaton, short::says_none};
use crate::theory::grammar::Symbol;
use crate::theory::lr::classes::Class;
use crate::theory::lr::table::Table;
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::shapes::items::ItemRules;
use crate::tutor::shapes::lr_automaton::{Walk, kernel_of};
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Mistake, Setting, Task};
use std::sync::Arc;

pub(super) static KINDS: &[Kind] = &[
    kind("lr-state", "An LR state", "lr0-slr", 3, state)
        .keys(&["method", "path"])
        .rule("Move the dot over each symbol of the path, closing as you go. A → α • B β, Δ brings in B → • γ for every production of B; in LR(1) those get the lookaheads FIRST(βΔ)."),
    kind("lr-automaton", "An LR automaton", "lr0-slr", 6, automaton)
        .keys(&["method"])
        .rule("Close S' → • S. Then, for each state and each symbol after a dot, move the dot: a known kernel is an old state, and a new one is closed."),
    kind("lr-state-count", "How many LR states", "lr0-slr", 2, count)
        .keys(&["method"])
        .rule("Only kernels tell states apart, so list the kernels. LALR(1) has as many states as LR(0)."),
];

/// What the LR questions share.
#[derive(Clone)]
pub(super) struct LrKey {
    pub voice: Voice,
    pub table: Arc<Table>,
}

impl LrKey {
    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        Self::by(setting, setting.lr_method()?)
    }

    pub fn by(setting: &Setting<'_>, method: LrMethod) -> Result<Self, Refusal> {
        let voice = setting.voice()?;
        Ok(Self {
            table: Arc::new(Table::build(
                &voice.grammar,
                method,
                &setting.request.limits,
            )?),
            voice,
        })
    }

    pub fn name(&self) -> &'static str {
        class_name(Class::Lr(self.table.method))
    }

    pub fn method(&self) -> &'static str {
        class_key(Class::Lr(self.table.method))
    }

    fn automaton_name(&self) -> &'static str {
        if self.table.method == LrMethod::Slr {
            "LR(0)"
        } else {
            self.name()
        }
    }

    pub fn rules(&self) -> ItemRules<'_> {
        ItemRules {
            voice: &self.voice,
            sets: &self.table.automaton.sets,
            lookaheads: self.table.automaton.has_lookaheads,
        }
    }

    pub fn along(&self, path: &[Symbol]) -> String {
        if path.is_empty() {
            "the first state".to_owned()
        } else {
            format!("the state reached along {}", self.voice.string(path))
        }
    }

    pub fn place(&self, state: StateId) -> String {
        self.along(&self.table.automaton.path_to(state))
    }

    /// The state that the question's path leads to, and how the question names it.
    pub fn asked_state(&self, setting: &Setting<'_>) -> Result<(StateId, String), Refusal> {
        let path = setting.path()?;
        let state = self
            .table
            .automaton
            .walk(&path)
            .ok_or_else(|| unsuited("the path leads to no state"))?;
        Ok((state, self.along(&path)))
    }

    fn items(&self, state: StateId, indent: &str) -> String {
        let automaton = &self.table.automaton;
        let line = |(item, own): (_, &crate::theory::lr::item::Lookahead)| {
            format!(
                "{indent}{}\n",
                items::print(
                    &self.voice.grammar,
                    item,
                    automaton.has_lookaheads.then_some(&own.terminals)
                )
            )
        };
        automaton.closure(state).iter().map(line).collect()
    }

    pub fn printed_automaton(&self) -> String {
        let block = |state| {
            let moves = self
                .table
                .automaton
                .moves(state)
                .map(|(symbol, to)| format!("  on {} go to {to}\n", self.voice.symbol(symbol)));
            format!(
                "state {state}\n{}{}",
                self.items(state, "  "),
                moves.collect::<String>()
            )
        };
        self.table.automaton.states().map(block).collect()
    }

    fn item_example(&self) -> &'static str {
        if self.table.automaton.has_lookaheads {
            "X -> y . Z, w/$"
        } else {
            "X -> y . Z"
        }
    }
}

fn state(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (key, vocabulary) = (LrKey::of(setting)?, setting.vocabulary()?);
    let (state, place) = key.asked_state(setting)?;
    let merged = (key.table.method == LrMethod::Lr1)
        .then(|| LrKey::by(setting, LrMethod::Lalr))
        .transpose()?;
    let merged = merged.and_then(|lalr| {
        Some(kernel_of(
            &lalr.table.automaton,
            lalr.table
                .automaton
                .walk(&key.table.automaton.path_to(state))?,
        ))
    });
    let prompt = format!(
        "Give the items of {place} in the {} automaton.",
        key.automaton_name()
    );
    let texts = (
        prompt,
        format!("an item on each line, such as {}", key.item_example()),
        key.items(state, ""),
    );
    Ok(Task::new(setting, key.method(), texts, move |answer| {
        let typed = if says_none(answer.text) {
            Vec::new()
        } else {
            items::read(answer, &vocabulary)?
        };
        let mut mark = key
            .rules()
            .compare(&typed, &kernel_of(&key.table.automaton, state))?;
        let is_merged = merged.as_ref().is_some_and(|kernel| {
            key.rules()
                .compare(&typed, kernel)
                .is_ok_and(|mark| mark.is_right())
        });
        mark.name(Mistake::StatesMerged, is_merged);
        Ok(mark)
    })
    .about_state(state))
}

fn automaton(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (key, vocabulary) = (LrKey::of(setting)?, setting.vocabulary()?);
    let example = format!(
        "a block for each state: a line such as state 7, then each item ({}) and each move (on Z go to 8) on its own line",
        key.item_example()
    );
    let texts = (
        format!("Build the {} automaton.", key.automaton_name()),
        example,
        key.printed_automaton(),
    );
    let lalr = (key.table.method == LrMethod::Lr1)
        .then(|| LrKey::by(setting, LrMethod::Lalr))
        .transpose()?;
    Ok(Task::new(setting, key.method(), texts, move |answer| {
        let (typed, rules) = (lr_automaton::read(answer, &vocabulary)?, key.rules());
        let mut mark = Walk::new(
            &rules,
            &key.table.automaton,
            &typed,
            key.table.method == LrMethod::Lalr,
        )?
        .mark();
        if let Some(lalr) = lalr.as_ref().filter(|_| !mark.is_right())
            && Walk::new(&rules, &lalr.table.automaton, &typed, true)?
                .mark()
                .is_right()
        {
            mark.mistakes = vec![Mistake::StatesMerged];
        }
        Ok(mark)
    }))
}

fn count(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let (states, merged) = (
        key.table.automaton.len(),
        LrKey::by(setting, LrMethod::Lr0)?.table.automaton.len(),
    );
    let texts = (
        format!(
            "How many states has the {} automaton?",
            key.automaton_name()
        ),
        "a number",
        states.to_string(),
    );
    Ok(Task::new(setting, key.method(), texts, move |answer| {
        let rule = "There is one state for each distinct kernel, the first and the accepting one included.";
        let mut mark = short::number(answer, &[states], "the kernels", rule)?;
        mark.name(
            Mistake::StatesMerged,
            short::number(answer, &[merged], "", "")?.is_right(),
        );
        Ok(mark)
    }))
}
