//! Which parsing methods suit a grammar, and why.

use super::findings::{Finding, Property};
use crate::lesson::lr::class_name;
use crate::lesson::voice::Voice;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::table::{ActionCell, ParseTable};
use crate::theory::lr::{Action, LrMethod};
use crate::wording::{Ink, Line, Phrase, Span, phrase, say};

pub(super) fn findings(voice: &Voice, classes: &Classes) -> Vec<Finding> {
    let mut findings = Vec::new();
    for class in Class::ALL {
        findings.push(Finding {
            property: Property::InClass(class),
            holds: classes.holds(class),
            reason: reason(voice, classes, class),
        });
    }
    findings
}

/// All the classes in one sentence.
pub(super) fn verdict(classes: &Classes) -> Line {
    let mut held = Vec::new();
    let mut failed = Vec::new();
    for class in Class::ALL {
        if classes.holds(class) {
            held.push(class_name(class));
        } else {
            failed.push(class_name(class));
        }
    }

    if held.is_empty() {
        return say!(
            "The grammar is not {failed}.",
            failed = Line::either(failed)
        );
    }
    if failed.is_empty() {
        return say!("The grammar is {held}.", held = Line::listed(held));
    }
    say!(
        "The grammar is {held}, but not {failed}.",
        held = Line::listed(held),
        failed = Line::either(failed),
    )
}

/// Said wherever the name that one course uses would change a verdict.
pub(crate) fn remark_on_names(classes: &Classes) -> Option<Phrase> {
    let is_lr1 = classes.holds(Class::Lr(LrMethod::Lr1));
    let is_slr = classes.holds(Class::Lr(LrMethod::Slr));
    if is_lr1 && !is_slr {
        return Some(phrase!(
            "Some courses say LR(1) for what is SLR(1) here. In their sense this grammar is not LR(1)."
        ));
    }
    None
}

/// Why the grammar is in a class, or why it is not.
pub(crate) fn reason(voice: &Voice, classes: &Classes, class: Class) -> Line {
    match class {
        Class::Ll1 => ll1_reason(voice, classes),
        Class::Lr(method) => {
            let table = classes.deciding(method);
            if table.method == method {
                reason_from_own_table(voice, table)
            } else {
                reason_from_weaker_table(voice, table, method)
            }
        }
    }
}

fn ll1_reason(voice: &Voice, classes: &Classes) -> Line {
    let Some(&(head, terminal)) = classes.ll1.conflicts.first() else {
        return say!("One symbol of lookahead always tells which production to use.");
    };
    let predicted = classes.ll1.cell(&voice.grammar, head, terminal);
    say!(
        "The lookahead {terminal} predicts more than one production of {head}: {productions}.",
        terminal = voice.symbol(terminal),
        head = voice.symbol(head),
        productions = Line::listed(predicted.iter().map(|&id| voice.production(id))),
    )
}

fn reason_from_own_table(voice: &Voice, table: &ParseTable) -> Line {
    match table.clashes().min() {
        Some(cell) => describe_conflict(voice, table, cell),
        None => say!(
            "The {method} table has no conflict.",
            method = method_name(table.method)
        ),
    }
}

/// A weaker method's table decides in two cases: it has no conflict, or it is the LALR(1) table and has a shift/reduce
/// conflict. Its reduce/reduce conflicts prove nothing, since merging states may have made them.
fn reason_from_weaker_table(voice: &Voice, table: &ParseTable, method: LrMethod) -> Line {
    let shift_reduce_conflicts = table
        .clashes()
        .filter(|&cell| matches!(first_action(table, cell), Some(Action::Shift(_))));
    match shift_reduce_conflicts.min() {
        Some(cell) => describe_conflict(voice, table, cell).then(say!(
            "Merging states never creates such a conflict, so the LR(1) table has it too."
        )),
        None => say!(
            "Every {weaker} grammar is also {stronger}.",
            weaker = method_name(table.method),
            stronger = method_name(method),
        ),
    }
}

/// What conflict a cell has, and how its state is reached.
fn describe_conflict(voice: &Voice, table: &ParseTable, cell: ActionCell) -> Line {
    let (state, terminal) = cell;
    let method = method_name(table.method);
    let terminal = voice.symbol(terminal);

    let conflict = match first_action(table, cell) {
        Some(Action::Shift(_)) => say!(
            "The {method} table has a shift/reduce conflict on {terminal}.",
            method,
            terminal,
        ),
        Some(Action::Accept) => say!(
            "The {method} table has an accept/reduce conflict on {terminal}.",
            method,
            terminal,
        ),
        Some(Action::Reduce(_) | Action::Goto(_)) | None => say!(
            "The {method} table has a reduce/reduce conflict on {terminal}.",
            method,
            terminal,
        ),
    };

    let path = table.automaton.path_to(state);
    if path.is_empty() {
        return conflict.then(say!("It is in the initial state."));
    }
    conflict.then(say!(
        "It is in state {state}, which is reached by reading {path}.",
        state = Span::inked(state.to_string(), Ink::State),
        path = voice.string(&path),
    ))
}

/// A cell lists its reductions last, so its first action tells what kind of conflict it has.
fn first_action(table: &ParseTable, cell: ActionCell) -> Option<Action> {
    let (state, terminal) = cell;
    table.candidates(state, terminal.into()).first().copied()
}

fn method_name(method: LrMethod) -> &'static str {
    class_name(Class::Lr(method))
}
