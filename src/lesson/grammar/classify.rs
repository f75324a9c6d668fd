//! Which classes a grammar belongs to, each with its reason.

use crate::figure::{Line, Panel, Span, Table, Tone, text};
use crate::lesson::lr::{class_key, class_name, conflict_kind};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use serde_json::Value;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Classes", Given::one(request.input()?));
    let voice = request.voice()?;
    let classes = Classes::of(&voice.grammar, &request.limits)?;
    lesson
        .report("classes", Class::ALL.iter().map(|&class| (class_key(class), classes.holds(class))).collect::<Value>());
    let names = |holds: bool| {
        Class::ALL.into_iter().filter(|&class| classes.holds(class) == holds).map(class_name).collect::<Vec<_>>()
    };
    lesson.conclude(match (names(true), names(false)) {
        (held, _) if held.is_empty() => "The grammar is in none of these classes.".into(),
        (held, failed) if failed.is_empty() => text!["The grammar is ", Line::listed(held), "."],
        (held, failed) => text!["The grammar is ", Line::listed(held), "; it is not ", failed.join(", not "), "."],
    });
    lesson.verdict.extend(naming_remark(&classes).map(Line::from));
    let finding = |class| Finding {
        name: class_name(class).to_owned(),
        holds: classes.holds(class),
        reason: reason(&voice, &classes, class),
    };
    lesson.add(Findings { name: "Parsers", rows: Class::ALL.map(finding).into() });
    Ok(lesson)
}

/// Said wherever the name that one course uses would change a verdict.
pub(crate) fn naming_remark(classes: &Classes) -> Option<&'static str> {
    (classes.holds(Class::Lr(LrMethod::Lr1)) && !classes.holds(Class::Lr(LrMethod::Slr)))
        .then_some("Some courses say LR(1) for what is SLR(1) here. In their sense this grammar is not LR(1).")
}

pub(crate) fn reason(voice: &Voice, classes: &Classes, class: Class) -> Line {
    let Class::Lr(method) = class else {
        return match classes.ll1.conflicts.first() {
            Some(&(head, terminal)) => {
                format!("{} predicts more than one production of {}.", voice.symbol(terminal), voice.symbol(head))
                    .into()
            }
            None => "One terminal always tells which production to use.".into(),
        };
    };
    let table = classes.deciding(method);
    let name = class_name(Class::Lr(table.method));
    let Some((state, terminal)) = table.clashes().min() else {
        return match table.method == method {
            true => "Its table has no conflict.".into(),
            false => format!("Every {name} grammar is.").into(),
        };
    };
    let place = match table.automaton.path_to(state) {
        path if path.is_empty() => "the first state".to_owned(),
        path => format!("state {state}, reached along {},", voice.string(&path)),
    };
    let kind = conflict_kind(&table.candidates(state, terminal.into()));
    let stays = if table.method == method { "" } else { " Merging never makes one of those, so LR(1) has it too." };
    format!("In the {name} table {place} has a {kind} conflict on {}.{stays}", voice.symbol(terminal)).into()
}

struct Finding {
    name: String,
    holds: bool,
    reason: Line,
}

/// Yes-or-no questions about a grammar, answered one by one.
struct Findings {
    name: &'static str,
    rows: Vec<Finding>,
}

impl Chapter for Findings {
    fn name(&self) -> &str {
        self.name
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    fn step(&self, index: usize) -> Step {
        let Finding { name, holds, reason } = &self.rows[index];
        Step::told(text![format!("The grammar is {}{name}. ", if *holds { "" } else { "not " }), reason.clone()])
            .asking(format!("Is the grammar {name}?"), Expected::YesNo(*holds))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let row = move |index: usize| {
            let Finding { name, holds, reason } = &self.rows[index];
            let verdict = if *holds { Span::new("yes", Tone::Good) } else { Span::new("no", Tone::Conflict) };
            if index < done { vec![name.into(), verdict.into(), reason.clone()] } else { vec![name.into(), "?".into()] }
        };
        let table = Table::titled(&["Is it", "", "Why"], self.rows.len(), row);
        vec![Panel::new(self.name, table).focus(done.checked_sub(1).filter(|&last| last < self.len()))]
    }
}
