//! What Bison says of a yacc file, where that is not what the lesson's table says.

use crate::lesson::lr::class_name;
use crate::lesson::{Lesson, Request};
use crate::notation::yacc::{Settings, TableType, YaccAnnex};
use crate::theory::limits::Stopped;
use crate::theory::lr::LrMethod;
use crate::theory::lr::bison::{self, BisonRules, Conflicts, Report};
use crate::theory::lr::classes::Class;
use crate::theory::lr::table::ParseTable;
use crate::wording::{Line, say, say_counted};
use serde_json::json;

pub(super) fn compare(
    lesson: &mut Lesson,
    request: &Request,
    table: &ParseTable,
) -> Result<(), Stopped> {
    // A file that Bison refuses has had a note from its reader.
    let Some(file) = &request.annex.yacc else {
        return Ok(());
    };
    if file.is_refused {
        return Ok(());
    }

    let method = match file.settings.table_type {
        TableType::Lalr => Some(LrMethod::Lalr),
        TableType::Canonical => Some(LrMethod::Lr1),
        TableType::Ielr | TableType::Lr0 => None,
    };
    if method == Some(table.method) {
        add_report(lesson, request, file, table)?;
    } else if let Some(note) = on_other_table(file.settings.table_type, table.method) {
        lesson.note(note);
    }

    if file.settings.is_glr && !table.conflicts.is_empty() {
        lesson.note(say!(
            "With %glr-parser, Bison's parser tries every action of a conflict, where the parser here takes one. %dprec and %merge choose among its parses, and remove no conflict."
        ));
    }
    if file.recovers && request.word.is_some() {
        lesson.note(say!(
            "After a syntax error, Bison's parser goes on by the rules that have the token `error`. The parser here stops."
        ));
    }
    Ok(())
}

/// Whoever asks for the LALR(1) table of a yacc file expects it to be Bison's. The same holds for LR(1) and IELR(1).
fn on_other_table(asked_for: TableType, method: LrMethod) -> Option<Line> {
    let class = class_name(Class::Lr(method));
    match (asked_for, method) {
        (TableType::Canonical, LrMethod::Lalr) => Some(say!(
            "The file sets lr.type to canonical-lr, so Bison builds the LR(1) table, not this one."
        )),
        (TableType::Ielr, LrMethod::Lalr | LrMethod::Lr1) => Some(say!(
            "The file sets lr.type to ielr, so Bison's counts may differ from those of this {class} table. It splits the LALR(1) states until its parser acts as the LR(1) parser does.",
            class
        )),
        (TableType::Lr0, LrMethod::Lalr) => Some(say!(
            "The file sets lr.type to lr(0), so Bison uses no lookaheads, and does not build this table."
        )),
        _ => None,
    }
}

fn add_report(
    lesson: &mut Lesson,
    request: &Request,
    file: &YaccAnnex,
    table: &ParseTable,
) -> Result<(), Stopped> {
    let settings = &file.settings;
    let report = match bison::report(&file.rules, settings.cut_off, table, &request.limits) {
        Ok(Some(report)) => report,
        Ok(None) => {
            lesson.note(say!(
                "Bison refuses this file, because a start symbol derives no word."
            ));
            return Ok(());
        }
        Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
        Err(_) => {
            lesson.note(say!(
                "Bison builds another automaton than this one, and it is too large to be counted here."
            ));
            return Ok(());
        }
    };

    // Bison 3.8 loses lookaheads when it splits states after it has dropped rules, so its counts cannot be foretold.
    if table.method == LrMethod::Lr1 && report.useless_rules > 0 {
        lesson.note(say!(
            "This file has useless rules, which Bison drops. With canonical-lr, Bison 3.8 may then build a table that is not the LR(1) table. Remove those rules to compare the two."
        ));
        return Ok(());
    }

    let conflicts = report.count.conflicts;
    let is_expected = settings.expected().map(|expected| expected == conflicts);
    let summary = json!({
        "states": report.count.states,
        "shift_reduce": conflicts.shift_reduce,
        "reduce_reduce": conflicts.reduce_reduce,
        "useless_rules": report.useless_rules,
        "as_expected": is_expected,
    });
    lesson.report("bison", summary);

    let differences = differences(&file.rules, &report);
    if !differences.is_empty() {
        let mut note = on_counts(&report);
        for difference in differences {
            note.add_sentence(difference);
        }
        lesson.note(note);
    }
    if let Some(note) = on_expectation(settings, conflicts) {
        lesson.note(note);
    }
    Ok(())
}

fn on_counts(report: &Report) -> Line {
    let states = report.count.states;
    let Conflicts {
        shift_reduce,
        reduce_reduce,
    } = report.count.conflicts;
    match (shift_reduce, reduce_reduce) {
        (0, 0) => say!(
            "Bison reports no conflict, and has {states} states.",
            states
        ),
        (_, 0) => say_counted!(
            shift_reduce,
            "Bison reports 1 shift/reduce conflict, and has {states} states.",
            "Bison reports {count} shift/reduce conflicts, and has {states} states.",
            states
        ),
        (0, _) => say_counted!(
            reduce_reduce,
            "Bison reports 1 reduce/reduce conflict, and has {states} states.",
            "Bison reports {count} reduce/reduce conflicts, and has {states} states.",
            states
        ),
        (_, _) => say!(
            "Bison reports {total} conflicts, {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce, and has {states} states.",
            total = shift_reduce + reduce_reduce,
            shift_reduce,
            reduce_reduce,
            states
        ),
    }
}

/// A sentence for each thing that Bison does to this file and the textbook does not.
fn differences(rules: &BisonRules, report: &Report) -> Vec<Line> {
    let count = &report.count;
    let mut sentences = Vec::new();
    if report.useless_rules > 0 {
        sentences.push(say_counted!(
            report.useless_rules,
            "It first drops one useless rule, which helps to derive no word.",
            "It first drops {count} useless rules, which help to derive no word.",
        ));
    }
    if report.repeated_rules > 0 {
        sentences.push(say_counted!(
            report.repeated_rules,
            "It keeps both copies of the rule that is written twice.",
            "It keeps the {count} rules that repeat an earlier one.",
        ));
    }
    if rules.starts.len() > 1 {
        sentences.push(say!(
            "It builds one automaton for all {starts} start symbols.",
            starts = rules.starts.len()
        ));
    }
    if let Some(token) = &rules.end_token {
        sentences.push(say!("It takes {token} for the end marker.", token));
    }
    if count.cut_off_states > 0 {
        sentences.push(say_counted!(
            count.cut_off_states,
            "It drops one state that cannot be reached once precedence has removed shifts.",
            "It drops {count} states that cannot be reached once precedence has removed shifts.",
        ));
    }
    if count.error_cells > 0 {
        sentences.push(say_counted!(
            count.error_cells,
            "In one cell that %nonassoc makes an error, it still counts the other reductions as a conflict.",
            "In {count} cells that %nonassoc makes errors, it still counts the other reductions as a conflict.",
        ));
    }
    if count.crowded_cells > 0 {
        sentences.push(say!(
            "In a cell with more than two actions, it counts a conflict for each action after the first."
        ));
    }
    sentences
}

fn on_expectation(settings: &Settings, found: Conflicts) -> Option<Line> {
    let expected = settings.expected()?;
    if expected != found {
        return Some(say!(
            "Bison stops with an error. The file expects {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts, but Bison counts {found_shift_reduce} and {found_reduce_reduce}.",
            shift_reduce = expected.shift_reduce,
            reduce_reduce = expected.reduce_reduce,
            found_shift_reduce = found.shift_reduce,
            found_reduce_reduce = found.reduce_reduce,
        ));
    }
    if found == Conflicts::default() {
        return None;
    }
    Some(say!(
        "Bison gives no warning of conflicts, because it counts as many as the file expects: {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce.",
        shift_reduce = found.shift_reduce,
        reduce_reduce = found.reduce_reduce,
    ))
}
