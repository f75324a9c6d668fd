use super::{Sample, Trial, hold};
use crate::tutor::Verdict;
use crate::tutor::kinds::{lr_conflicts, lr_resolve, lr_rows, lr_table, lr_trace};
use crate::tutor::tests::{marked, marked_parts};

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &lr_table::LR_TABLE,
        no_work: tables_without_work,
        slips: Some(one_cell_emptied),
    },
    Trial {
        kind: &lr_rows::LR_ROW,
        no_work: tables_without_work,
        slips: Some(one_cell_emptied),
    },
    Trial {
        kind: &lr_conflicts::LR_CONFLICTS,
        no_work: every_terminal,
        slips: Some(conflicts_with_a_slip),
    },
    Trial {
        kind: &lr_resolve::LR_RESOLVE,
        no_work: one_decision_for_all,
        slips: Some(one_cell_emptied),
    },
    Trial {
        kind: &lr_trace::LR_TRACE,
        no_work: traces_without_work,
        slips: Some(traces_with_a_slip),
    },
];

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}

#[test]
fn a_row_takes_its_numbers_from_the_students_own_automaton() {
    let automaton = (
        r#"ask = "lr-automaton", method = "slr""#,
        "state 0\nS' -> . S\nS -> . a S\nS -> . b\non S go to 9\non a go to 7\non b go to 8\n\
         state 9\nS' -> S .\n\
         state 7\nS -> a . S\nS -> . a S\nS -> . b\non S go to 5\non a go to 7\non b go to 8\n\
         state 8\nS -> b .\nstate 5\nS -> a S .",
    );
    let verdict = |row| {
        let row = (r#"ask = "lr-row", method = "slr", path = "a""#, row);
        marked_parts(r#"grammar = "S -> a S | b""#, &[automaton, row])[1].verdict
    };
    assert_eq!(verdict("7: a s7, b s8, S 5"), Verdict::Right);
    assert_eq!(verdict("a: s, b: s, S: g"), Verdict::Right);
    assert_eq!(verdict("a: s7, b: s5, S: 8"), Verdict::Wrong);
    assert_eq!(verdict("2: a s, b s, S g"), Verdict::Wrong);
}

#[test]
fn conflicts_are_settled_with_either_production_zero() {
    let given = r#"grammar = "%left +\n%left *\nS -> E\nE -> E + E | E * E | n""#;
    let question = r#"ask = "lr-resolve", method = "lalr", path = "E + E""#;
    let verdict = |answer| marked(given, question, answer).verdict;
    assert_eq!(verdict("+: r2, *: shift"), Verdict::Right);
    assert_eq!(verdict("+: r1, *: shift"), Verdict::Right);
    assert_eq!(verdict("+: r3, *: shift"), Verdict::Wrong);
}

fn cells(sample: &Sample) -> Vec<Vec<String>> {
    let row = |line: &str| line.split('|').map(|cell| cell.trim().to_owned()).collect();
    sample.task.model.lines().map(row).collect()
}

fn joined(rows: &[Vec<String>]) -> String {
    let lines: Vec<_> = rows.iter().map(|row| row.join(" | ")).collect();
    lines.join("\n")
}

/// The model's headings and labels, with each cell filled by its heading.
fn refilled(sample: &Sample, filling: impl Fn(&str) -> &'static str) -> String {
    let mut rows = cells(sample);
    let headings = rows[0].clone();
    for row in &mut rows[1..] {
        for (cell, heading) in row.iter_mut().zip(&headings).skip(1) {
            *cell = filling(heading).to_owned();
        }
    }
    joined(&rows)
}

fn tables_without_work(sample: &Sample) -> Vec<String> {
    let is_goto = |heading: &str| heading.starts_with(char::is_uppercase);
    vec![
        refilled(sample, |_| ""),
        refilled(sample, |_| "-"),
        refilled(sample, |heading| if is_goto(heading) { "g" } else { "s" }),
    ]
}

fn one_cell_emptied(sample: &Sample) -> Vec<String> {
    let model = cells(sample);
    let mut answers = Vec::new();
    for row in 1..model.len() {
        if let Some(column) = (1..model[row].len()).find(|&column| !model[row][column].is_empty()) {
            let mut rows = model.clone();
            rows[row][column].clear();
            answers.push(joined(&rows));
        }
    }
    answers
}

fn lookaheads(sample: &Sample) -> Vec<String> {
    let grammar = sample.task.request.grammar().unwrap();
    grammar.spell(grammar.lookaheads())
}

fn every_terminal(sample: &Sample) -> Vec<String> {
    vec![lookaheads(sample).join(", ")]
}

fn conflicts_with_a_slip(sample: &Sample) -> Vec<String> {
    let Some(members) = sample.task.model.strip_prefix('{') else {
        return Vec::new();
    };
    let members: Vec<_> = members.trim_end_matches('}').split(", ").collect();
    let mut others = lookaheads(sample);
    others.retain(|terminal| !members.contains(&terminal.as_str()));
    let members = members.join(", ");
    let mut answers = vec![format!("accept/reduce on {members}")];
    if others.len() > 1 {
        answers.extend(others.iter().map(|other| format!("{members}, {other}")));
    }
    answers
}

fn one_decision_for_all(sample: &Sample) -> Vec<String> {
    vec![
        refilled(sample, |_| ""),
        refilled(sample, |_| "shift"),
        refilled(sample, |_| "reduce"),
        "always shift".to_owned(),
    ]
}

fn traces_without_work(sample: &Sample) -> Vec<String> {
    let rows = cells(sample);
    vec![
        joined(&rows[..1]),
        joined(&vec![rows[0].clone(); rows.len()]),
        "shift\n".repeat(rows.len() - 1) + "accept",
    ]
}

fn traces_with_a_slip(sample: &Sample) -> Vec<String> {
    let model = cells(sample);
    let middle = model.len() / 2;
    let mut without_a_line = model.clone();
    without_a_line.remove(middle);
    let mut with_a_wrong_action = model.clone();
    with_a_wrong_action[middle][2] = "acc".to_owned();
    let mut with_a_wrong_state = model;
    with_a_wrong_state[middle][0].insert(0, '9');
    [without_a_line, with_a_wrong_action, with_a_wrong_state]
        .map(|rows| joined(&rows))
        .to_vec()
}
