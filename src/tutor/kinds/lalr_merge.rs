//! Which LR(1) states merge in LALR(1). States are named by a path, so that numbering cannot matter.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::short::says_none;
use crate::notation::{Fault, Piece};
use crate::theory::lr::{LrMethod, StateId, merge};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};
use std::collections::{BTreeMap, BTreeSet};

pub(in crate::tutor) static LALR_MERGE: Kind = Kind {
    ask: "lalr-merge",
    title: phrase!("Merging LR(1) states"),
    topics: &[TopicId::Lalr],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Cover the lookaheads. The LR(1) states that then have the same items share a core, and become one."
    ),
    set,
    draw,
    is_worth_asking: |_, setting| Ok(!Merging::of(setting)?.merged.is_empty()),
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Lr1, LrSize::Large)?;
    Some(Drawn::grammar(&subject.grammar))
}

struct Merging {
    lr0: LrKey,
    lr1: LrKey,
    /// Each state of LR(0) that is the core of several of LR(1), with those.
    merged: BTreeMap<StateId, Vec<StateId>>,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Merging::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let text = TaskText {
        prompt: say!(
            "Which LALR(1) states are merged from several LR(1) states? Name each by any path that leads to it."
        ),
        example: say!("a path on each line, such as x Y, or none"),
        model: key.print(),
    };
    Task::new(setting, &methods::LALR, text, move |answer, _| {
        key.mark(answer, &vocabulary)
    })
}

impl Merging {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr1 = LrKey::by(setting, LrMethod::Lr1)?;
        let lr0 = LrKey::by(setting, LrMethod::Lr0)?;
        let groups =
            merge::merge(lr0.automaton().clone(), lr1.automaton(), setting.limits())?.members;
        let merged = lr0
            .automaton()
            .states()
            .zip(groups)
            .filter(|(_, group)| group.len() > 1)
            .collect();
        Ok(Self { lr0, lr1, merged })
    }

    fn print(&self) -> String {
        if self.merged.is_empty() {
            return "none".to_owned();
        }
        let mut printed = String::new();
        for &core in self.merged.keys() {
            printed += &self
                .lr0
                .voice
                .string(&self.lr0.automaton().path_to(core))
                .text;
            printed.push('\n');
        }
        printed
    }

    fn mark(&self, answer: Piece<'_>, vocabulary: &Vocabulary) -> Result<Mark, Fault> {
        let mut mark = Mark::default();
        let mut named = BTreeSet::new();
        if !says_none(answer.text) {
            for (index, line) in answer.filled_lines().enumerate() {
                let symbols = vocabulary.string(line)?;
                let path = quoted(&vocabulary.grammar.spell(symbols.iter().copied()));
                let fault = match self.lr0.automaton().walk(&symbols) {
                    Some(core) if self.merged.contains_key(&core) => {
                        named.insert(core);
                        continue;
                    }
                    Some(_) => say!(
                        "Only one LR(1) state has the core that {path} leads to.",
                        path
                    ),
                    None => say!("{path} leads to no state.", path),
                };
                mark.flaws.push(Flaw::new(
                    Spot::Line(index + 1),
                    fault,
                    say!("Take {path} out.", path),
                ));
            }
        }
        for (core, group) in &self.merged {
            if !named.contains(core) {
                let paths =
                    Line::listed(group.iter().map(|&state| quoted(&self.lr1.path_to(state))));
                let fault = say!("A state that you do not name is merged from several.");
                let fix = say!(
                    "The LR(1) states that {paths} lead to have one core.",
                    paths
                );
                mark.flaws.push(Flaw::of_whole(Aspect::Cores, fault, fix));
            }
        }
        mark.tally(named.len(), named.len() + mark.flaws.len());
        Ok(mark)
    }
}
