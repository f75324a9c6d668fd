//! Why an LR table has a conflict.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::lr::conflicts::{ConflictsChapter, cause_key};
use crate::lesson::{Refusal, Switch};
use crate::notation::answers::short::choices;
use crate::notation::{Fault, Piece};
use crate::theory::lr::conflicts::Cause;
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::generate::lr_subjects::LrSubject;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::mark::Aspect;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static CONFLICT_CAUSE: Kind = Kind {
    ask: "conflict-cause",
    title: phrase!("Why a conflict is there"),
    topics: &[TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Choice,
    rule: phrase!(
        "Try the stronger methods on that cell, in turn: FOLLOW sets, LALR(1) lookaheads, LR(1) states. If it outlasts them all, look for a word with two trees."
    ),
    set,
    draw,
    is_worth_asking: |aim, setting| Ok(AskedConflict::of(setting)?.cause == cause_aimed_at(aim)),
};

/// How each of `Cause::ALL` may be typed.
const SPELLINGS: [&[&str]; 5] = [
    &["nolookahead", "slr1", "slr"],
    &["follow", "lalr1", "lalr"],
    &["merge", "merging", "lr1"],
    &["ambiguous", "ambiguity"],
    &["lookahead"],
];

fn cause_aimed_at(aim: &Aim) -> Cause {
    let causes = [Cause::NoLookahead, Cause::Ambiguous, Cause::Follow];
    aim.variant(&causes[..aim.level.max(2)])
}

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    // Only LR(0) has conflicts for want of any lookahead.
    let method = if cause_aimed_at(aim) == Cause::NoLookahead {
        LrMethod::Lr0
    } else {
        LrMethod::Slr
    };
    let subject = LrSubject::with_few_conflicts(aim, dice, method)?;
    Some(subject.drawn().with_path(&subject.path_to_a_conflict()?))
}

/// The first conflict of the state that the question's path leads to.
struct AskedConflict {
    lr: LrKey,
    state: StateId,
    terminal: String,
    cause: Cause,
    why: Line,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = AskedConflict::of(setting)?;
    let state = key.state;
    let question = say!(
        "In the {method} table, that state has a conflict on {terminal}. What is its cause?",
        method = key.lr.name(),
        terminal = &key.terminal,
    );
    let text = TaskText {
        prompt: key.lr.way_to_asked_state(setting)?.then(question),
        example: say!(
            "one of no-lookahead (SLR(1) settles it), follow (LALR(1) does), merge (LR(1) does), ambiguous, lookahead (none does, yet no word has two trees)"
        ),
        model: cause_key(key.cause).to_owned(),
    };
    let mut task = Task::new(setting, key.lr.lesson(), text, move |answer, _| {
        key.mark(answer)
    })?;
    task.request.switches.push(Switch::Explain);
    Ok(task.about_state(state))
}

impl AskedConflict {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr = LrKey::of(setting)?;
        let state = lr.asked_state(setting)?;
        let chapter = ConflictsChapter::new(&lr.voice, &lr.table, setting.limits())?;
        let mut explanations = chapter.conflicts.explanations.iter();
        let Some(explanation) = explanations.find(|explanation| explanation.cell.0 == state) else {
            return Err(Refusal::unsuited(say!(
                "the path leads to a state without a conflict"
            )));
        };
        Ok(Self {
            state,
            terminal: lr.voice.symbol(explanation.cell.1).text,
            cause: explanation.cause,
            why: chapter.cause(explanation),
            lr,
        })
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        if let [picked] = choices(answer, &SPELLINGS)?[..]
            && Cause::ALL[picked] == self.cause
        {
            let mut mark = Mark::right();
            mark.remark(self.why.clone());
            return Ok(mark);
        }
        let fault = say!("That is not the cause.").then(self.why.clone());
        Ok(Mark::flawed(
            Flaw::of_whole(Aspect::CompleteItems, fault, self.why.clone()),
            0.0,
        ))
    }
}
