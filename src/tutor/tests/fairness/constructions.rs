use super::{Sample, Trial, hold};
use crate::lesson::Conventions;
use crate::notation::Document;
use crate::theory::limits::Limits;
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, State};
use crate::tutor::Answers;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::{
    dfa_count, equivalence, item_nfa, moore, partition, positions, runs, subset_state, subsets,
    thompson,
};
use std::sync::Arc;

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &runs::RUN,
        no_work: |sample| {
            let steps = sample.task.request.word.as_ref().unwrap().len() + 1;
            vec![
                "{} ".repeat(steps),
                "{0}".to_owned() + &" {}".repeat(steps - 1),
            ]
        },
        slips: Some(|sample| {
            // The last set gains state 0, or loses it.
            let (before, last) = sample.task.model.rsplit_once('{').unwrap();
            match last.strip_prefix('0') {
                Some(rest) => vec![format!("{before}{{{rest}")],
                None => vec![format!("{before}{{0, {last}")],
            }
        }),
    },
    Trial {
        kind: &subset_state::SUBSET_STATE,
        no_work: |_| vec!["{}".to_owned()],
        slips: Some(|sample| {
            vec![
                sample
                    .task
                    .model
                    .split_once(',')
                    .unwrap()
                    .1
                    .replace('}', ""),
            ]
        }),
    },
    Trial {
        kind: &subsets::SUBSET,
        no_work: |_| {
            vec![
                "a b\n->*{0} {0} {0}".to_owned(),
                "a b\n->{0} - -".to_owned(),
            ]
        },
        slips: Some(one_piece_changed),
    },
    Trial {
        kind: &dfa_count::DFA_COUNT,
        no_work: |_| vec!["0, 0".to_owned()],
        slips: Some(|sample| {
            vec![
                format!("9{}", sample.task.model),
                format!("{}9", sample.task.model),
            ]
        }),
    },
    Trial {
        kind: &thompson::THOMPSON,
        no_work: trivial_automata,
        slips: Some(one_piece_changed),
    },
    Trial {
        kind: &positions::REDUCED_THOMPSON,
        no_work: trivial_automata,
        slips: Some(one_piece_changed),
    },
    Trial {
        kind: &positions::POSITIONS_DFA,
        no_work: trivial_automata,
        slips: Some(one_piece_changed),
    },
    Trial {
        kind: &item_nfa::ITEM_NFA,
        no_work: trivial_automata,
        slips: Some(one_piece_changed),
    },
    Trial {
        kind: &positions::ADJACENCY,
        no_work: |sample| {
            let rows = sample.task.model.lines().count();
            let every_row = |set| (0..rows).map(|row| format!("{row}: {set}\n")).collect();
            vec![every_row("{}"), every_row("{#}"), every_row("{1, 2, #}")]
        },
        slips: Some(|sample| {
            vec![
                sample.task.model.replacen('{', "{0, ", 1),
                without_last_line(sample),
            ]
        }),
    },
    Trial {
        kind: &partition::PARTITION,
        no_work: |sample| {
            let names = &automaton(&sample.task.request.inputs[0]).names;
            vec![names.join(" "), names.join(" | ")]
        },
        slips: Some(|sample| vec![without_last_line(sample)]),
    },
    Trial {
        kind: &moore::MOORE,
        no_work: |_| vec!["a | b".to_owned(), "(0,p) (0,p) (0,p)".to_owned()],
        slips: Some(|sample| {
            // The first state of the last cell is changed.
            let (before, last) = sample.task.model.rsplit_once('(').unwrap();
            let other = if last.starts_with('0') { 1 } else { 0 };
            vec![format!("{before}({other}{}", &last[1..])]
        }),
    },
    Trial {
        kind: &equivalence::EQUIVALENT,
        no_work: |_| Vec::new(),
        slips: None,
    },
];

fn automaton(document: &Document) -> &FiniteAutomaton {
    match document {
        Document::Automaton(automaton) => automaton,
        _ => panic!("it is no automaton"),
    }
}

fn without_last_line(sample: &Sample) -> String {
    sample
        .task
        .model
        .trim_end()
        .rsplit_once('\n')
        .unwrap()
        .0
        .to_owned()
}

fn trivial_automata(sample: &Sample) -> Vec<String> {
    let symbols = &automaton(sample.task.result.as_ref().unwrap()).alphabet;
    vec![
        format!("start: p\naccept: p\np -{}-> p", symbols.join(",")),
        format!("start: p\naccept: q\np -{}-> q", symbols[0]),
    ]
}

/// The key with one move left out or sent to the start, or with one more accepting state.
fn one_piece_changed(sample: &Sample) -> Vec<String> {
    let key = automaton(sample.task.result.as_ref().unwrap());
    let is_live = key.live();
    let mut changed = Vec::new();
    for (state, moves) in key.moves.iter().enumerate() {
        let Some(place) = moves.iter().position(|step| is_live[step.to.index()]) else {
            continue;
        };
        let step = moves[place];
        let mut without = key.clone();
        without.moves[state].remove(place);
        if step.to != key.start {
            let mut misdirected = without.clone();
            misdirected.moves[state].push(AutomatonMove {
                to: key.start,
                ..step
            });
            misdirected.moves[state].sort_unstable();
            changed.push(misdirected);
        }
        changed.push(without);
        if !key.is_accepting(State::new(state)) {
            let mut accepting = key.clone();
            accepting.accepting[state] = true;
            changed.push(accepting);
        }
    }
    let print = |automaton| Document::Automaton(Arc::new(automaton)).print();
    changed.into_iter().map(print).collect()
}

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}

/// The search for the best pairing of states must find that one piece is wrong, wherever it is.
#[test]
fn one_wrong_piece_of_a_construction_is_one_flaw() {
    let limits = Limits::default();
    for kind in [
        &thompson::THOMPSON,
        &positions::REDUCED_THOMPSON,
        &positions::POSITIONS_DFA,
        &subsets::SUBSET,
        &item_nfa::ITEM_NFA,
    ] {
        let exercise = Drill::new(kind, 3).exercise(7, &limits).unwrap().unwrap();
        let task = exercise.task(0, &Answers::new(), Conventions::default(), &limits);
        let task = task.unwrap();
        let sample = Sample { exercise, task };
        for answer in one_piece_changed(&sample) {
            let marked = sample.mark(&answer);
            let is_one_slip =
                marked.mark.flaws.len() == 1 && (0.6..=0.97).contains(&marked.score());
            assert!(is_one_slip, "{}", sample.report("one piece", &answer));
        }
    }
}
