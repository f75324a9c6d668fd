//! What Menhir says of its file, where that is not what the lesson's table says.

use crate::lesson::{Lesson, Request};
use crate::theory::grammar::Grammar;
use crate::theory::lr::menhir::{self, Objection, Report};
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod};
use crate::wording::{Line, say, say_counted};
use serde_json::json;
use std::collections::BTreeSet;

pub(super) fn compare(lesson: &mut Lesson, request: &Request, table: &ParseTable) {
    let Some(file) = &request.annex.menhir else {
        return;
    };
    if !matches!(table.method, LrMethod::Lalr | LrMethod::Lr1) {
        return;
    }
    if let Some(objection) = menhir::objection(table.grammar(), &table.automaton.sets) {
        lesson.note(on_objection(objection, table.grammar()));
        return;
    }

    let report = menhir::report(table);
    if file.is_whole {
        let summary = json!({
            "conflicts": report.conflicts.len(),
            "end_of_stream": report.end_of_stream.len(),
        });
        lesson.report("menhir", summary);
    }
    note_other_conflicts(lesson, table, &report);

    let has_two_reductions = has_two_reductions(table, &report);
    if table.method == LrMethod::Lalr && has_two_reductions {
        lesson.note(say!(
            "This is the table of ocamlyacc and of `menhir --lalr`. By default Menhir merges fewer states (Pager's method), and has a reduce/reduce conflict only if the LR(1) table has one too."
        ));
    }
    if table.method == LrMethod::Lr1 && !report.conflicts.is_empty() {
        lesson.note(say!(
            "This is the table of `menhir --canonical`. By default Menhir merges states (Pager's method), so it may count the same conflicts in fewer states."
        ));
    }
    if has_two_reductions && file.is_expanded {
        lesson.note(say!(
            "Of two reductions, Menhir takes the one whose rule stands first in the file, whatever their numbers here. It stops with an error if both come from one written production, or only one from its library."
        ));
    }
    if let Some(state) = report.end_of_stream.first() {
        lesson.note(say!(
            "Menhir warns of an end-of-stream conflict in state {state}: its parser gets no end marker, so it cannot tell whether to read on. The usual cure is a start rule that ends in a token such as EOF.",
            state = state.index()
        ));
    }
}

fn on_objection(objection: Objection, grammar: &Grammar) -> Line {
    match objection {
        Objection::EmptyLanguage => {
            say!("Menhir refuses this grammar, because its start symbol derives no word.")
        }
        Objection::Cycle(nonterminal) => say!(
            "Menhir refuses this grammar as cyclic, because {nonterminal} derives itself.",
            nonterminal = grammar.name(nonterminal)
        ),
        Objection::HiddenLeftRecursion(nonterminal) => say!(
            "Menhir refuses this grammar, because {nonterminal} is left-recursive behind symbols that derive ε.",
            nonterminal = grammar.name(nonterminal)
        ),
    }
}

/// The cells that are a conflict for only one of Menhir and the table.
fn note_other_conflicts(lesson: &mut Lesson, table: &ParseTable, report: &Report) {
    let in_table: BTreeSet<_> = table.conflicts.iter().copied().collect();
    let added: Vec<_> = report.conflicts.difference(&in_table).collect();
    if let Some(&&(state, terminal)) = added.first() {
        lesson.note(say_counted!(
            added.len(),
            "Menhir reports a conflict in state {state} on {terminal}, which is settled here. It lets precedence settle a shift against several reductions only if the shift wins each time, or %nonassoc applies each time.",
            "Menhir reports conflicts in {count} cells that are settled here, first in state {state} on {terminal}. It lets precedence settle a shift against several reductions only if the shift wins each time, or %nonassoc applies each time.",
            state = state.index(),
            terminal = table.grammar().name(terminal)
        ));
    }
    let dropped: Vec<_> = in_table.difference(&report.conflicts).collect();
    if let Some(&&(state, _)) = dropped.first() {
        lesson.note(say_counted!(
            dropped.len(),
            "Menhir does not report the conflict in state {state}, which cannot be reached once precedence has removed shifts.",
            "Menhir does not report {count} of these conflicts. They are in states, such as {state}, that cannot be reached once precedence has removed shifts.",
            state = state.index()
        ));
    }
}

fn has_two_reductions(table: &ParseTable, report: &Report) -> bool {
    report.conflicts.iter().any(|&(state, terminal)| {
        let candidates = table.candidates(state, terminal.into());
        matches!(candidates[..], [.., Action::Reduce(_), Action::Reduce(_)])
    })
}
