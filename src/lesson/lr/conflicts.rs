//! Each conflict of a table: the items that clash, a way into the state, the cause, and words that show it.

use super::table::{TableChapter, cell_text};
use super::{Layer, LrFact, action_code, conflict_kind};
use crate::figure::{List, Panel};
use crate::lesson::grammar::trees::tree_panel;
use crate::lesson::json::{self, Json};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Detail, Lesson, Step};
use crate::theory::grammar::{Symbol, useful};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::conflicts::{Cause, Conflicts, Example, Explanation, items_behind};
use crate::theory::lr::table::Table;
use crate::theory::lr::{Action, LrMethod, StateId, merge};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use serde_json::{Value, json};
use std::sync::{Arc, OnceLock};

/// More than this are not stepped or printed. Each can still be asked about in the table.
const MOST_TOLD: usize = 100;
/// The LR(1) states behind a merged one are named if there are no more than this in all.
const MOST_CANONICAL_STATES: usize = 30_000;

pub(crate) fn cause_key(cause: Cause) -> &'static str {
    match cause {
        Cause::NoLookahead => "no-lookahead",
        Cause::Follow => "follow",
        Cause::Merge => "merge",
        Cause::Ambiguous => "ambiguous",
        Cause::Lookahead => "lookahead",
    }
}

fn in_short(cause: Cause) -> &'static str {
    match cause {
        Cause::NoLookahead => "LR(0) does not look ahead",
        Cause::Follow => "FOLLOW is too coarse",
        Cause::Merge => "one state stands for several of LR(1)",
        Cause::Ambiguous => "the grammar is ambiguous",
        Cause::Lookahead => "one symbol of lookahead is too little",
    }
}

pub(crate) struct ConflictsChapter {
    voice: Voice,
    table: Arc<Table>,
    pub conflicts: Conflicts,
    /// The LR(1) automaton, and its states in each of the table's.
    canonical: Option<(Automaton, Vec<Vec<StateId>>)>,
    /// For each conflict that is told, an example of each action.
    examples: Vec<OnceLock<Examples>>,
}

type Examples = Vec<(Action, Option<Example>)>;

impl ConflictsChapter {
    pub fn new(voice: &Voice, table: &Arc<Table>, limits: &Limits) -> Result<Self, Stopped> {
        let conflicts = Conflicts::of(table, limits)?;
        let canonical = conflicts
            .explanations
            .iter()
            .any(|own| own.cause == Cause::Merge)
            .then(|| {
                let (sets, small) = (
                    &table.automaton.sets,
                    Limits::with_max_states(MOST_CANONICAL_STATES),
                );
                let lr1 = Automaton::lr1(&voice.grammar, sets, &small).ok()?;
                let members = merge::merge(Automaton::clone(&table.automaton), &lr1).members;
                Some((lr1, members))
            });
        let examples = vec![OnceLock::new(); conflicts.explanations.len().min(MOST_TOLD)];
        Ok(Self {
            voice: voice.clone(),
            table: table.clone(),
            conflicts,
            canonical: canonical.flatten(),
            examples,
        })
    }

    /// The causes in a few words, and the weakest method that is free of them all.
    pub fn verdict(&self) -> Option<Line> {
        let causes = || self.conflicts.explanations.iter().map(|own| own.cause);
        let tally = Cause::ALL.into_iter().filter_map(|cause| {
            let count = causes().filter(|&own| own == cause).count();
            let share = if count < causes().len() {
                format!(" ({count})")
            } else {
                String::new()
            };
            (count > 0).then(|| format!("{}{share}", in_short(cause)))
        });
        let ranked = if self.table.settled.is_empty() {
            ""
        } else {
            "With the declared precedence, "
        };
        let enough = |method: &str| format!("{ranked}{method} is enough.");
        let remedy = match causes().max()? {
            Cause::NoLookahead => enough("SLR(1)"),
            Cause::Follow => enough("LALR(1)"),
            Cause::Merge => enough("LR(1)"),
            _ if self.has_useless_symbols() => {
                "LR(1) has it too. Some symbols derive no word, so clean the grammar first."
                    .to_owned()
            }
            _ => "LR(1) has it too, so the grammar must change.".to_owned(),
        };
        let can_be_ranked = |own: &&Explanation| {
            own.cause == Cause::Ambiguous
                && matches!(
                    self.table.cell(own.cell.0, own.cell.1.into())[..],
                    [Action::Shift(_), _]
                )
        };
        let ranking = self.conflicts.explanations.iter().find(can_be_ranked).filter(|_| self.voice.grammar.levels().is_empty()).map(|own| {
            format!(" Or let precedence pick one tree: lines such as %left {} above the productions, the loosest first.", self.voice.symbol(own.cell.1))
        });
        Some(text!["Why: ", Line::listed(tally), ". ", remedy, ranking])
    }

    fn has_useless_symbols(&self) -> bool {
        let productive = useful::productive(&self.voice.grammar);
        self.voice
            .grammar
            .nonterminals()
            .any(|own| !productive.contains(own))
    }

    /// Puts the chapter in the lesson if there is a conflict. A summary has its results too.
    pub fn finish(self, lesson: &mut Lesson, detail: Detail) {
        if detail == Detail::Summary || self.examples.is_empty() {
            self.json(&mut lesson.summary);
        }
        if !self.examples.is_empty() {
            lesson.add(self);
        }
    }

    fn entry(&self, own: &Explanation) -> Value {
        let (grammar, (state, terminal)) = (&self.voice.grammar, own.cell);
        json!({
            "state": state.index(),
            "symbol": grammar.name(terminal),
            "cause": cause_key(own.cause),
            "word": own.ambiguity.as_ref().map(|both| grammar.spell(both[0].word.iter().copied())),
            "actions": self.table.cell(state, terminal.into()).into_iter().map(action_code).collect::<Value>(),
            "path": grammar.spell(self.table.automaton.path_to(state)),
        })
    }

    fn find_examples(&self, own: &Explanation) -> Examples {
        match &own.ambiguity {
            Some(both) => both
                .iter()
                .map(|example| (example.action, Some(example.clone())))
                .collect(),
            None => {
                let actions = self.table.cell(own.cell.0, own.cell.1.into()).into_iter();
                actions
                    .map(|action| (action, self.conflicts.example(own.cell, action)))
                    .collect()
            }
        }
    }

    fn told(&self, index: usize) -> (&Explanation, &Examples) {
        let own = &self.conflicts.explanations[index];
        (
            own,
            self.examples[index].get_or_init(|| self.find_examples(own)),
        )
    }

    /// The word, with a dot where the parser stands at the conflict.
    fn dotted(&self, example: &Example) -> Span {
        let (read, rest) = example.word.split_at(example.position);
        let halves = [read, rest].map(|half| {
            if half.is_empty() {
                String::new()
            } else {
                self.voice.string(half)
            }
        });
        Span::new(halves.join(" • ").trim(), Tone::Strong)
    }

    fn heading(&self, own: &Explanation) -> Line {
        let (voice, (state, terminal)) = (&self.voice, own.cell);
        let (actions, path) = (
            self.table.cell(state, terminal.into()),
            self.table.automaton.path_to(state),
        );
        let cell = Span::fact(
            cell_text(voice, &actions).0.trim_end_matches('!'),
            LrFact::Cell(state, terminal.into()),
        );
        text![
            cell.toned(Tone::Conflict),
            " in ",
            voice.state(Layer::Main, state),
            format!(
                " on {}: {} conflict",
                voice.symbol(terminal),
                conflict_kind(&actions)
            ),
            (!path.is_empty()).then(|| format!(", reached along {}", voice.string(&path)))
        ]
    }

    /// The cause by its name, what it means here, and whether a stronger method helps.
    pub fn cause(&self, own: &Explanation) -> Line {
        let (voice, next) = (&self.voice, self.voice.symbol(own.cell.1));
        let actions = self.table.cell(own.cell.0, own.cell.1.into());
        let heads = actions.iter().filter_map(|&action| match action {
            Action::Reduce(production) if !self.conflicts.is_possible(own.cell, action) => {
                Some(voice.grammar.head(production))
            }
            _ => None,
        });
        let meaning = match (own.cause, &own.ambiguity) {
            (Cause::NoLookahead, _) => {
                let outside = heads.filter(|&head| !self.table.automaton.sets.follow(head).contains(own.cell.1));
                let sets = Line::listed(outside.map(|head| voice.follow(head)));
                text![format!("LR(0) reduces without looking ahead, but {next} is not in "), sets, ". SLR(1) settles it."]
            }
            (Cause::Follow, _) => text![
                format!("FOLLOW holds what can come next anywhere, but in this state {next} cannot follow "),
                Line::listed(heads.map(|head| voice.symbol(head))),
                ". LALR(1) settles it."
            ],
            (Cause::Merge, _) => text![
                (self.table.method == LrMethod::Slr).then(|| {
                    let reduced = actions.iter().filter_map(|&action| if let Action::Reduce(id) = action { Some(voice.grammar.head(id)) } else { None });
                    text![Line::listed(reduced.map(|head| voice.in_follow(head, own.cell.1))), ", and LALR(1) does no better. "]
                }),
                format!("On each way into this state only one action can have {next} next, but the state does not tell the ways apart. "),
                self.merged_states(own),
                "LR(1) settles it."
            ],
            (_, Some(both)) => text![
                self.dotted(&both[0]),
                format!(" has two trees, one by {} and one by {}. No method settles it.", voice.action(both[0].action), voice.action(both[1].action))
            ],
            (_, None) if self.find_examples(own).iter().any(|(_, example)| example.is_none()) => {
                "It stays in LR(1), but one of its items leads to a symbol that derives no word. Cleaning the grammar takes that item out.".into()
            }
            (_, None) => format!(
                "Seeing {next} is not enough to choose, so it stays in LR(1). No word with two trees was found within the search's budget."
            )
            .into(),
        };
        text![
            "Cause: ",
            Span::new(cause_key(own.cause), Tone::Strong),
            ". ",
            meaning
        ]
    }

    fn merged_states(&self, own: &Explanation) -> Option<Line> {
        let ((lr1, members), voice) = (self.canonical.as_ref()?, &self.voice);
        let states = members[own.cell.0.index()].iter().map(|&state| {
            let reduces = lr1
                .complete(state)
                .find(|(_, lookahead)| lookahead.terminals.contains(own.cell.1));
            let action = reduces.map_or_else(
                || "no action".to_owned(),
                |(id, _)| voice.action(Action::completing(id)),
            );
            format!(
                "{} (along {}: {action})",
                voice.state_name(state),
                voice.string(&lr1.path_to(state))
            )
        });
        Some(text![
            "It stands for the LR(1) states ",
            Line::listed(states),
            ". "
        ])
    }

    fn example_lines(&self, own: &Explanation, examples: &Examples) -> Vec<Line> {
        let line = |(action, example): &(Action, Option<Example>)| match example {
            Some(example) => text![
                format!("{} is right in ", self.voice.action(*action)),
                self.dotted(example)
            ],
            None => format!("{} is right in no word", self.voice.action(*action)).into(),
        };
        examples
            .iter()
            .filter(|_| own.ambiguity.is_none())
            .map(line)
            .collect()
    }

    fn block(&self, index: usize) -> Vec<Line> {
        let ((own, examples), voice) = (self.told(index), &self.voice);
        let items = self
            .table
            .cell(own.cell.0, own.cell.1.into())
            .into_iter()
            .map(|action| {
                let items = items_behind(&self.table, own.cell, action).into_iter();
                text![
                    format!("{} for ", voice.action(action)),
                    Line::listed(items.map(|item| voice.item(Layer::Main, own.cell.0, item)))
                ]
            });
        let details = items
            .chain([self.cause(own)])
            .chain(self.example_lines(own, examples));
        [self.heading(own)]
            .into_iter()
            .chain(details.map(|line| text!["  ", line]))
            .collect()
    }

    fn tree(&self, index: Option<usize>, side: usize) -> Panel<'_> {
        let Some((own, (action, example))) = index
            .map(|index| self.told(index))
            .map(|(own, all)| (own, &all[side]))
        else {
            return tree_panel("Tree", &self.voice, None);
        };
        let title = format!(
            "By {} in state {} on {}",
            self.voice.action(*action),
            self.voice.state_name(own.cell.0),
            self.voice.symbol(own.cell.1)
        );
        let panel = tree_panel(
            title,
            &self.voice,
            example.as_ref().map(|example| &example.leftmost[..]),
        );
        if example.is_none() {
            panel.aside("no word")
        } else {
            panel
        }
    }

    fn list(&self, shown: usize) -> Panel<'_> {
        let all = self.conflicts.explanations.len();
        let count = if all > MOST_TOLD {
            format!("the first {MOST_TOLD} of {all}")
        } else {
            counted(all, "conflict")
        };
        let locate = move |fact: &Link| {
            let &LrFact::Cell(state, Symbol::Terminal(terminal)) = fact.fact()? else {
                return None;
            };
            self.conflicts.explanations[..shown]
                .iter()
                .position(|own| own.cell == (state, terminal))
        };
        Panel::new(self.name(), List::new(shown, |index| self.block(index)))
            .aside(count)
            .locating(locate)
    }
}

impl Chapter for ConflictsChapter {
    fn name(&self) -> Phrase {
        phrase!("Conflicts")
    }

    fn len(&self) -> usize {
        (0..self.examples.len()).for_each(|index| _ = self.told(index));
        self.examples.len()
    }

    fn step(&self, index: usize) -> Step {
        let own = &self.conflicts.explanations[index];
        Step::told(text![self.heading(own), ". ", self.cause(own)])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let current = if done > self.examples.len() {
            Some(0)
        } else {
            done.checked_sub(1)
        };
        vec![
            self.list(done.min(self.examples.len())).focus(current),
            self.tree(current, 0),
            self.tree(current, 1),
        ]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        let ambiguous = (0..self.examples.len())
            .filter(|&index| self.conflicts.explanations[index].ambiguity.is_some());
        let trees = ambiguous.flat_map(|index| [0, 1].map(|side| self.tree(Some(index), side)));
        [self.list(self.examples.len())]
            .into_iter()
            .chain(trees)
            .collect()
    }

    fn json(&self, json: &mut Json) {
        json.insert("grammar".to_owned(), json::grammar(&self.voice.grammar));
        json.insert(
            "explained".to_owned(),
            self.conflicts
                .explanations
                .iter()
                .map(|own| self.entry(own))
                .collect(),
        );
    }

    fn is_appendix(&self) -> bool {
        true
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &LrFact::Cell(state, symbol) = fact.fact()? else {
            return None;
        };
        let own = self.conflicts.at((state, symbol.terminal()?))?;
        let account = TableChapter::new(&self.voice, &self.table).account(state, symbol);
        let examples = Line::joined(self.example_lines(own, &self.find_examples(own)), "; ");
        Some(
            [account, self.cause(own)]
                .into_iter()
                .chain((!examples.is_empty()).then(|| examples.and(".")))
                .collect(),
        )
    }
}
