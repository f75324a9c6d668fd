//! Which parsers suit a grammar.

use super::lr_states::LrKey;
use super::{Kind, kind};
use crate::lesson::grammar::classify::{naming_remark, reason};
use crate::lesson::lr::conflicts::{ConflictsChapter, cause_key};
use crate::lesson::lr::{class_key, class_name};
use crate::lesson::{Refusal, Switch};
use crate::notation::answers::short::choices;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::conflicts::Cause;
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, Mark, Setting, Task};

pub(super) static KINDS: &[Kind] = &[
    kind("classes", "Classes of a grammar", "lalr", 3, classes)
        .rule("A grammar is in a class when that method's table has no conflict. LR(0), SLR(1), LALR(1) and LR(1) each hold the one before."),
    kind("in-class", "Is it in this class", "lalr", 2, in_class)
        .keys(&["method"])
        .rule("Build the method's table, and look for a cell with more than one entry."),
    kind("conflict-cause", "Why a conflict is there", "lalr", 2, conflict_cause)
        .keys(&["method", "path"])
        .rule("Try the stronger methods on that cell, in turn: FOLLOW sets, LALR(1) lookaheads, LR(1) states. If it outlasts them all, look for a word with two trees."),
];

const SPELLINGS: [&[&str]; 5] = [
    &["ll1", "ll"],
    &["lr0"],
    &["slr1", "slr"],
    &["lalr1", "lalr"],
    &["lr1", "clr1", "clr"],
];

fn classes(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let classes = Classes::of(&voice.grammar, &setting.request.limits)?;
    let held: Vec<_> = Class::ALL
        .into_iter()
        .filter(|&class| classes.holds(class))
        .map(class_name)
        .collect();
    let model = if held.is_empty() {
        "none".to_owned()
    } else {
        held.join(", ")
    };
    let texts = (
        "Which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) is the grammar? Name all that hold.",
        "their names with commas between, or none",
        model,
    );
    Ok(Task::new(setting, "classify", texts, move |answer| {
        let picked = choices(answer, &SPELLINGS)?;
        let mut mark = Mark::default();
        for (_, class) in Class::ALL
            .into_iter()
            .enumerate()
            .filter(|&(index, class)| picked.contains(&index) != classes.holds(class))
        {
            let is = format!(
                "The grammar is {}{}.",
                if classes.holds(class) { "" } else { "not " },
                class_name(class)
            );
            let why = reason(&voice, &classes, class);
            mark.flaws.push(Flaw::new(
                class_name(class),
                format!("{} {why}", is.replacen('T', "t", 1)),
                format!("{is} {why}"),
            ));
        }
        mark.tally(Class::ALL.len() - mark.flaws.len(), Class::ALL.len());
        mark.remarks
            .extend(naming_remark(&classes).map(str::to_owned));
        Ok(mark)
    }))
}

fn in_class(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let class = setting.option("method", &Class::ALL.map(|class| (class_key(class), class)))?;
    let classes = Classes::of(&voice.grammar, &setting.request.limits)?;
    let remark = naming_remark(&classes)
        .filter(|_| class == Class::Lr(LrMethod::Lr1))
        .map(|remark| format!(" {remark}"));
    let (holds, why) = (
        classes.holds(class),
        reason(&voice, &classes, class).and(remark).to_string(),
    );
    let texts = (
        format!("Is the grammar {}?", class_name(class)),
        "yes or no",
        short::said(holds),
    );
    Ok(Task::new(setting, class_key(class), texts, move |answer| {
        short::yes_or_no(answer, holds, "the conflicts", &why)
    }))
}

fn conflict_cause(setting: &Setting<'_>) -> Result<Task, Refusal> {
    const CAUSES: [&[&str]; 5] = [
        &["nolookahead", "slr1", "slr"],
        &["follow", "lalr1", "lalr"],
        &["merge", "merging", "lr1"],
        &["ambiguous", "ambiguity"],
        &["lookahead"],
    ];
    let key = LrKey::of(setting)?;
    let (state, place) = key.asked_state(setting)?;
    let chapter = ConflictsChapter::new(&key.voice, &key.table, &setting.request.limits)?;
    let own = chapter
        .conflicts
        .explanations
        .iter()
        .find(|own| own.cell.0 == state);
    let own = own.ok_or_else(|| unsuited("the path leads to a state without a conflict"))?;
    let (cause, why) = (own.cause, chapter.cause(own).to_string());
    let texts = (
        format!(
            "In the {} table, {place} has a conflict on {}. What is its cause?",
            key.name(),
            key.voice.symbol(own.cell.1)
        ),
        "one of no-lookahead (SLR(1) settles it), follow (LALR(1) does), merge (LR(1) does), ambiguous, lookahead (none does, yet no word has two trees)",
        cause_key(cause),
    );
    let mut task = Task::new(setting, key.method(), texts, move |answer| {
        let picked = choices(answer, &CAUSES)?;
        let is_right = picked.iter().map(|&index| Cause::ALL[index]).eq([cause]);
        let mark = Mark::unless(is_right, || {
            Flaw::new(&place, format!("that is not why. {why}"), &why)
        });
        Ok(if is_right { mark.remark(&why) } else { mark })
    });
    task.request.switches.push(Switch::Explain);
    Ok(task.about_state(state))
}
