//! Which parsers suit a grammar.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::grammar::classify::{naming_remark, reason};
use crate::lesson::lr::{class_key, class_name};
use crate::notation::answers::short::choices;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::tutor::shapes::short;
use crate::tutor::{Flaw, Mark, Setting, Task};

pub(super) static KINDS: &[Kind] = &[
    kind("classes", "Classes of a grammar", "lalr", 3, classes)
        .rule("A grammar is in a class when that method's table has no conflict. LR(0), SLR(1), LALR(1) and LR(1) each hold the one before."),
    kind("in-class", "Is it in this class", "lalr", 2, in_class)
        .keys(&["method"])
        .rule("Build the method's table, and look for a cell with more than one entry."),
];

const SPELLINGS: [&[&str]; 5] =
    [&["ll1", "ll"], &["lr0"], &["slr1", "slr"], &["lalr1", "lalr"], &["lr1", "clr1", "clr"]];

fn classes(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let classes = Classes::of(&voice.grammar, &setting.request.limits)?;
    let held: Vec<_> = Class::ALL.into_iter().filter(|&class| classes.holds(class)).map(class_name).collect();
    let model = if held.is_empty() { "none".to_owned() } else { held.join(", ") };
    let texts = (
        "Which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) is the grammar? Name all that hold.",
        "their names with commas between, or none",
        model,
    );
    Ok(Task::new(setting, "classify", texts, move |answer| {
        let picked = choices(answer, &SPELLINGS)?;
        let mut mark = Mark::default();
        for (_, class) in
            Class::ALL.into_iter().enumerate().filter(|&(index, class)| picked.contains(&index) != classes.holds(class))
        {
            let is = format!("The grammar is {}{}.", if classes.holds(class) { "" } else { "not " }, class_name(class));
            let why = reason(&voice, &classes, class);
            mark.flaws.push(Flaw::new(
                class_name(class),
                format!("{} {why}", is.replacen('T', "t", 1)),
                format!("{is} {why}"),
            ));
        }
        mark.tally(Class::ALL.len() - mark.flaws.len(), Class::ALL.len());
        mark.remarks.extend(naming_remark(&classes).map(str::to_owned));
        Ok(mark)
    }))
}

fn in_class(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let class = setting.option("method", &Class::ALL.map(|class| (class_key(class), class)))?;
    let classes = Classes::of(&voice.grammar, &setting.request.limits)?;
    let remark =
        naming_remark(&classes).filter(|_| class == Class::Lr(LrMethod::Lr1)).map(|remark| format!(" {remark}"));
    let (holds, why) = (classes.holds(class), reason(&voice, &classes, class).and(remark).to_string());
    let texts = (format!("Is the grammar {}?", class_name(class)), "yes or no", short::said(holds));
    Ok(Task::new(setting, class_key(class), texts, move |answer| {
        short::yes_or_no(answer, holds, &format!("the {} table", class_name(class)), &why)
    }))
}
