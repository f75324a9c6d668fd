//! Each conflict of a table: the items that clash, a way into the state, the cause, and words that show it.

mod cause;
mod figures;
mod verdict;

use super::methods::lr1_if_small;
use super::table::CellAccount;
use super::{LrFact, LrLayer, action_code};
use crate::figure::Panel;
use crate::lesson::json::{self, Json};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Detail, Lesson, Step};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::conflicts::{ActionExample, Cause, Conflicts, Explanation, items_behind};
use crate::theory::lr::table::{ActionCell, ParseTable};
use crate::theory::lr::{Action, StateId, merge};
use crate::wording::{Line, Link, Phrase, phrase, text};
use serde_json::{Value, json};
use std::sync::{Arc, OnceLock};

/// More than this are not stepped or printed. Each can still be asked about in the table.
const MOST_TOLD: usize = 100;
/// The LR(1) states behind a merged one are named if there are no more than this in all.
const MOST_CANONICAL_STATES: usize = 30_000;

/// A cause's name in JSON and in answers.
pub(crate) fn cause_key(cause: Cause) -> &'static str {
    match cause {
        Cause::NoLookahead => "no-lookahead",
        Cause::Follow => "follow",
        Cause::Merge => "merge",
        Cause::Ambiguous => "ambiguous",
        Cause::Lookahead => "lookahead",
    }
}

/// Each step tells one conflict.
pub(crate) struct ConflictsChapter {
    voice: Voice,
    table: Arc<ParseTable>,
    pub conflicts: Conflicts,
    /// It is built only if some conflict comes from merging.
    canonical: Option<Canonical>,
    /// For each conflict that is told, the evidence for its actions, found when it is first needed.
    evidence: Vec<OnceLock<Vec<Evidence>>>,
}

/// The LR(1) automaton behind a table.
struct Canonical {
    automaton: Automaton,
    /// For each state of the table, the LR(1) states that it stands for.
    members: Vec<Vec<StateId>>,
}

impl Canonical {
    fn behind(table: &ParseTable, limits: &Limits) -> Result<Option<Self>, Stopped> {
        let Some(automaton) = lr1_if_small(table, MOST_CANONICAL_STATES, limits)? else {
            return Ok(None);
        };
        let members = merge::merge(Automaton::clone(&table.automaton), &automaton, limits)?.members;
        Ok(Some(Self { automaton, members }))
    }
}

/// An action of a conflict, and a word in which it is right, if there is one.
#[derive(Clone)]
struct Evidence {
    action: Action,
    example: Option<ActionExample>,
}

impl ConflictsChapter {
    pub fn new(voice: &Voice, table: &Arc<ParseTable>, limits: &Limits) -> Result<Self, Stopped> {
        let conflicts = Conflicts::of(table, limits)?;
        let explanations = &conflicts.explanations;
        let is_from_merging = |conflict: &Explanation| conflict.cause == Cause::Merge;
        let canonical = if explanations.iter().any(is_from_merging) {
            Canonical::behind(table, limits)?
        } else {
            None
        };
        let told = explanations.len().min(MOST_TOLD);
        Ok(Self {
            voice: voice.clone(),
            table: table.clone(),
            conflicts,
            canonical,
            evidence: vec![OnceLock::new(); told],
        })
    }

    /// Puts the chapter in the lesson if there is a conflict. A summary has its results too.
    pub fn finish(self, lesson: &mut Lesson, detail: Detail) {
        let has_conflicts = !self.told().is_empty();
        if detail == Detail::Summary || !has_conflicts {
            self.json(&mut lesson.summary);
        }
        if has_conflicts {
            lesson.add(self);
        }
    }

    /// The conflicts that have a step.
    fn told(&self) -> &[Explanation] {
        &self.conflicts.explanations[..self.evidence.len()]
    }

    fn actions_in(&self, (state, terminal): ActionCell) -> Vec<Action> {
        self.table.cell(state, terminal.into())
    }

    /// The evidence for one of the conflicts that are told.
    fn evidence_at(&self, index: usize) -> &[Evidence] {
        self.evidence[index].get_or_init(|| self.find_evidence(&self.told()[index]))
    }

    /// For an ambiguity, the two parses of its word. Otherwise a shortest word for each action.
    fn find_evidence(&self, conflict: &Explanation) -> Vec<Evidence> {
        let mut evidence = Vec::new();
        if let Some(parses) = &conflict.ambiguity {
            for example in [&parses.first, &parses.second] {
                evidence.push(Evidence {
                    action: example.action,
                    example: Some(example.clone()),
                });
            }
        } else {
            for action in self.actions_in(conflict.cell) {
                let example = self.conflicts.example(conflict.cell, action);
                evidence.push(Evidence { action, example });
            }
        }
        evidence
    }

    fn conflict_json(&self, conflict: &Explanation) -> Value {
        let grammar = &self.voice.grammar;
        let (state, terminal) = conflict.cell;
        let ambiguity = conflict.ambiguity.as_ref();
        let word = ambiguity.map(|parses| grammar.spell(parses.first.word.iter().copied()));
        let actions = self.actions_in(conflict.cell);
        json!({
            "state": state.index(),
            "symbol": grammar.name(terminal),
            "cause": cause_key(conflict.cause),
            "word": word,
            "actions": actions.into_iter().map(action_code).collect::<Value>(),
            "path": grammar.spell(self.table.automaton.path_to(state)),
        })
    }
}

impl Chapter for ConflictsChapter {
    fn name(&self) -> Phrase {
        phrase!("Conflicts")
    }

    fn len(&self) -> usize {
        // The words are searched for here, so that drawing a step never has to wait for them.
        for index in 0..self.told().len() {
            self.evidence_at(index);
        }
        self.told().len()
    }

    fn step(&self, index: usize) -> Step {
        let conflict = &self.told()[index];
        let heading = text![self.heading(conflict), "."];
        let mut step = Step::told(heading.then(self.cause(conflict)));

        // The items that clash are lit too, and their productions with them.
        let (state, _) = conflict.cell;
        for action in self.actions_in(conflict.cell) {
            for item in items_behind(&self.table, conflict.cell, action) {
                step = step.about(Link::new(LrFact::Item(LrLayer::Main, state, item)));
            }
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let steps = self.told().len();
        // Past the last step, the trees are those of the first conflict.
        let current = if done > steps {
            Some(0)
        } else {
            done.checked_sub(1)
        };
        let mut panels = vec![self.list_panel(done.min(steps)).focus(current)];
        panels.extend(match current {
            Some(index) => self.tree_panels(index),
            None => self.empty_tree_panels(),
        });
        panels
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        let mut panels = vec![self.list_panel(self.told().len())];
        for (index, conflict) in self.told().iter().enumerate() {
            if conflict.ambiguity.is_some() {
                panels.extend(self.tree_panels(index));
            }
        }
        panels
    }

    fn json(&self, json: &mut Json) {
        let conflicts = self.conflicts.explanations.iter();
        let explained = conflicts.map(|conflict| self.conflict_json(conflict));
        json.insert("grammar".to_owned(), json::grammar(&self.voice.grammar));
        json.insert("explained".to_owned(), explained.collect());
    }

    fn is_appendix(&self) -> bool {
        true
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &LrFact::Cell(state, symbol) = fact.fact()? else {
            return None;
        };
        let conflict = self.conflicts.at((state, symbol.terminal()?))?;
        let account = CellAccount {
            voice: &self.voice,
            table: &self.table,
            state,
            symbol,
        };
        let mut reasons = vec![account.told(), self.cause(conflict)];

        // The cause of an ambiguity names its word already.
        if conflict.ambiguity.is_none() {
            let evidence = self.find_evidence(conflict);
            let lines = evidence.iter().map(|evidence| self.evidence_line(evidence));
            reasons.push(text![Line::joined(lines, "; "), "."]);
        }
        Some(reasons)
    }
}
