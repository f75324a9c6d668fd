use super::{Sample, Trial, hold};
use crate::notation::signs::spelt;
use crate::theory::grammar::Grammar;
use crate::tutor::kinds::{lalr_equations, lalr_merge, lr_states};

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &lr_states::LR_STATE,
        no_work: |sample| {
            vec![
                start_item(sample),
                dotted_grammar(sample),
                "none".to_owned(),
            ]
        },
        slips: Some(|sample| vec![without_line(sample, sample.task.model.lines().count() - 1)]),
    },
    Trial {
        kind: &lr_states::LR_AUTOMATON,
        no_work: |sample| {
            let moves_only = sample.task.model.lines().filter(|line| !line.contains('→'));
            vec![
                format!("state 0\n{}", start_item(sample)),
                format!("state 0\n{}", dotted_grammar(sample)),
                moves_only.collect::<Vec<_>>().join("\n"),
            ]
        },
        slips: Some(slips_in_automaton),
    },
    Trial {
        kind: &lr_states::LR_STATE_COUNT,
        no_work: |_| vec!["0".to_owned(), "1".to_owned()],
        slips: None,
    },
    Trial {
        kind: &lalr_merge::LALR_MERGE,
        no_work: |_| vec!["none".to_owned(), "0 1 2 3 4 5 6 7 8 9".to_owned()],
        // The initial state never merges.
        slips: Some(|sample| vec![format!("{}ε", sample.task.model)]),
    },
    Trial {
        kind: &lalr_equations::LALR_EQUATIONS,
        no_work: |sample| {
            vec![
                "x0 = {$}".to_owned(),
                all_variables(sample, "{$}"),
                all_variables(sample, "{}"),
            ]
        },
        slips: Some(|sample| vec![without_line(sample, 1)]),
    },
];

fn grammar(sample: &Sample) -> &Grammar {
    sample.task.request.grammar().unwrap()
}

fn start_item(sample: &Sample) -> String {
    let start = grammar(sample).name(grammar(sample).start());
    format!("{start}' -> . {start}\n")
}

fn dotted_grammar(sample: &Sample) -> String {
    let grammar = grammar(sample);
    let mut items = start_item(sample);
    for (_, production) in grammar.productions() {
        let body = spelt(grammar.spell(production.body.iter().copied()));
        items += &format!("{} -> . {body}\n", grammar.name(production.head));
    }
    items
}

fn all_variables(sample: &Sample, value: &str) -> String {
    let count = sample.task.model.lines().count();
    (0..count)
        .map(|number| format!("x{number} = {value}\n"))
        .collect()
}

fn without_line(sample: &Sample, index: usize) -> String {
    let mut lines: Vec<_> = sample.task.model.lines().collect();
    lines.remove(index);
    lines.join("\n")
}

/// Any item or move left out, and a move led astray. Each keeps most of the marks.
fn slips_in_automaton(sample: &Sample) -> Vec<String> {
    let model = &sample.task.model;
    let mut slips = vec![model.replacen("go to 1\n", "go to 2\n", 1)];
    for (index, line) in model.lines().enumerate() {
        if !line.starts_with("state") {
            slips.push(without_line(sample, index));
        }
    }
    for slip in &slips {
        let is_fair = (0.6..=0.97).contains(&sample.mark(slip).score());
        assert!(is_fair, "{}", sample.report("one slip", slip));
    }
    slips
}

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}
