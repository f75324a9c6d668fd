use super::{Sample, Trial, hold};
use crate::notation::{self, Document};
use crate::theory::grammar::{Draft, Grammar};
use crate::theory::testing::language;
use crate::tutor::kinds::{Kind, cyk, grammars, recovery, rewriting};

pub(super) static TRIALS: &[Trial] = &[
    of_a_grammar(&grammars::GRAMMAR),
    of_a_grammar(&grammars::REGULAR_GRAMMAR),
    of_a_grammar(&rewriting::CLEAN),
    of_a_grammar(&rewriting::REMOVE_EPSILON),
    of_a_grammar(&rewriting::REMOVE_UNITS),
    of_a_grammar(&rewriting::CNF),
    of_a_grammar(&rewriting::REMOVE_LEFT_RECURSION),
    of_a_grammar(&rewriting::LEFT_FACTOR),
    of_a_grammar(&recovery::RECOVER_GRAMMAR),
    Trial {
        kind: &cyk::CYK_TABLE,
        no_work: uniform_tables,
        slips: Some(tables_with_a_wrong_top),
    },
];

const fn of_a_grammar(kind: &'static Kind) -> Trial {
    Trial {
        kind,
        no_work: trivial_grammars,
        slips: Some(grammars_less_a_production),
    }
}

fn model(sample: &Sample) -> Grammar {
    match notation::read(&sample.task.model).unwrap().document {
        Document::Grammar(grammar) => Grammar::clone(&grammar),
        _ => panic!("{}", sample.task.model),
    }
}

/// One word, and all words.
fn trivial_grammars(sample: &Sample) -> Vec<String> {
    let model = model(sample);
    let terminals = model.spell(model.terminals());
    let loops: Vec<String> = terminals.iter().map(|name| format!("'{name}' S")).collect();
    vec![
        format!("S -> '{}'", terminals[0]),
        format!("S -> {} | eps", loops.join(" | ")),
    ]
}

/// Only those that lose a short word, and keep a production for the start.
fn grammars_less_a_production(sample: &Sample) -> Vec<String> {
    let model = model(sample);
    let words = language(&model, 4);
    let mut answers = Vec::new();
    for (forgotten, _) in model.productions() {
        let mut draft = Draft::with_symbols_of(&model);
        for (_, production) in model.productions().filter(|&(id, _)| id != forgotten) {
            draft.add(production.head, production.body.clone());
        }
        let less = draft.finish(model.start());
        let is_sound = less.production_count() > 2 && !less.alternatives(less.start()).is_empty();
        if is_sound && language(&less, 4) != words {
            answers.push(Document::Grammar(less.into()).print());
        }
    }
    answers
}

/// Every cell empty, and every nonterminal in every cell.
fn uniform_tables(sample: &Sample) -> Vec<String> {
    let grammar = sample.task.request.grammar().unwrap();
    let size = sample.task.model.lines().count();
    let table = |cell: &str| {
        let rows: Vec<String> = (0..size)
            .map(|row| vec![cell; size - row].join(" | "))
            .collect();
        rows.join("\n")
    };
    vec![
        table("-"),
        table(&grammar.spell(grammar.nonterminals()).join(",")),
    ]
}

fn tables_with_a_wrong_top(sample: &Sample) -> Vec<String> {
    let (rows, top) = sample.task.model.trim_end().rsplit_once('\n').unwrap();
    let wrong = if top.contains('∅') { "S" } else { "∅" };
    vec![format!("{rows}\n{wrong}")]
}

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}
