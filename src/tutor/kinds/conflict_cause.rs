//! Why an LR table has a conflict.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::lr::conflicts::{ConflictsChapter, cause_key};
use crate::lesson::{Refusal, Switch};
use crate::notation::answers::paper::{Claims, nouns, spelt_as};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::shape;
use crate::theory::lr::classes::Classes;
use crate::theory::lr::conflicts::Cause;
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::tutor::generate::lr_subjects::LrSubject;
use crate::tutor::generate::{Aim, Dice, Drawn, lr};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::short;
use crate::tutor::task::{Offered, Shape, TaskText};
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
    is_worth_asking,
};

/// A cause goes by its name, or by the method that settles it. The last words name none.
const SPELLINGS: [(Option<Cause>, &[&str]); 7] = [
    (Some(Cause::NoLookahead), &["nolookahead", "slr1", "slr"]),
    (Some(Cause::Follow), &["follow", "lalr1", "lalr"]),
    (Some(Cause::Merge), &["merge", "merging", "lr1", "fusione"]),
    (
        Some(Cause::Ambiguous),
        &["ambiguous", "ambiguity", "ambigua", "ambiguità"],
    ),
    (Some(Cause::Lookahead), &["lookahead"]),
    (
        None,
        &[
            "cause", "caused", "due", "settles", "resolves", "solves", "causa", "risolve",
        ],
    ),
    (None, nouns::CONFLICTS),
];

fn offered(cause: Cause) -> Offered {
    let meaning = match cause {
        Cause::NoLookahead => say!("SLR(1) settles it."),
        Cause::Follow => say!("LALR(1) settles it, and SLR(1) does not."),
        Cause::Merge => say!("Only LR(1) settles it."),
        Cause::Ambiguous => say!("A word has two trees."),
        Cause::Lookahead => say!("It stays in LR(1), yet no word has two trees."),
    };
    Offered::meaning(cause_key(cause), meaning)
}

fn cause_claimed(answer: Piece<'_>) -> Result<Cause, Fault> {
    let claims = Claims::read(answer, |rest| spelt_as(rest, &SPELLINGS))?;
    let one_is_expected = || {
        answer
            .trim()
            .fault(say!("exactly one of the causes is expected here"))
    };
    let mut picked = None;
    for claim in claims.terms {
        if claim.is_denied || claim.term.is_some() && picked.is_some() && claim.term != picked {
            return Err(one_is_expected());
        }
        picked = picked.or(claim.term);
    }
    match picked {
        Some(cause) if claims.verdicts.is_empty() => Ok(cause),
        _ => Err(one_is_expected()),
    }
}

/// The method that settles a conflict of this cause.
fn cure(cause: Cause) -> Option<LrMethod> {
    match cause {
        Cause::NoLookahead => Some(LrMethod::Slr),
        Cause::Follow => Some(LrMethod::Lalr),
        Cause::Merge => Some(LrMethod::Lr1),
        Cause::Ambiguous | Cause::Lookahead => None,
    }
}

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let cause = aim.variant(&Cause::ALL);
    let subject = LrSubject::for_cause(aim, dice, cause)?;
    // The whole grammar needs just that cure, so that no other option is true of it.
    if lr::weakest_method(&Classes::of(&subject.grammar, &aim.limits).ok()?) != cure(cause) {
        return None;
    }

    // Half of all questions are on LR(0), which can have any cause, so that the table does not give the answer away.
    let mut method = LrMethod::Lr0;
    if aim.yes && cause != Cause::NoLookahead {
        let stronger = [LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1];
        let failing: Vec<_> = stronger
            .into_iter()
            .take_while(|&method| Some(method) != cure(cause))
            .collect();
        method = dice.pick(&failing)?;
    }
    let subject = subject.by(aim, method)?;
    let path = subject.path_to_one(aim, dice, |state| subject.has_conflict_in(state))?;
    Some(subject.drawn().with_path(&path))
}

/// Level 1 has no ε-production, level 2 is recursive, and at level 3 an ε-production is in the conflict.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = LrKey::of(setting)?;
    let state = key.asked_state(setting)?;
    let grammar = &key.voice.grammar;
    let Some(&(_, terminal)) = key.table.conflicts.iter().find(|cell| cell.0 == state) else {
        return Ok(false);
    };
    let is_by_empty = |action: &Action| matches!(*action, Action::Reduce(production) if grammar.body(production).is_empty());
    let has_empty_rival = key
        .table
        .cell(state, terminal.into())
        .iter()
        .any(is_by_empty);
    let shows_idea = match aim.level {
        1 => !lr::has_empty_body(grammar),
        2 => shape::is_recursive(grammar) && !has_empty_rival,
        _ => has_empty_rival,
    };
    // The search for an ambiguity is the costly part, so it comes last.
    Ok(shows_idea && AskedConflict::of(setting)?.cause == aim.variant(&Cause::ALL))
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
    let discreet = key.lr.way_to_asked_state(setting)?.then(say!(
        "In the {method} table, what is the cause of that state's first conflict?",
        method = key.lr.name()
    ));
    let text = TaskText {
        prompt: key.lr.way_to_asked_state(setting)?.then(question),
        example: say!("the name of one cause"),
        model: cause_key(key.cause).to_owned(),
    };
    let mut task = Task::new(setting, key.lr.lesson(), text, move |answer, _| {
        key.mark(answer)
    })?;
    task.request.switches.push(Switch::Explain);
    Ok(task
        .about_state(state)
        .asked_discreetly(setting, discreet)
        .offering(Cause::ALL.map(offered).to_vec()))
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
        if short::unless_blank(answer, cause_claimed)? == Some(self.cause) {
            let mut mark = Mark::right();
            mark.remark(self.why.clone());
            return Ok(mark);
        }
        let nudge = say!("That is not the cause.");
        let fault = nudge.clone().then(self.why.clone());
        let flaw = Flaw::of_whole(Aspect::CompleteItems, fault, self.why.clone());
        Ok(Mark::flawed(
            flaw.nudging(nudge.then(Spot::Whole(Aspect::CompleteItems).look_at())),
            0.0,
        ))
    }
}
