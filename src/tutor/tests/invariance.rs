//! Names, numbers and order never change a verdict. A changed fact always does, and evidence is true.

use super::exercise;
use crate::lesson::Conventions;
use crate::notation::{self, Document};
use crate::theory::grammar::{Grammar, useful};
use crate::theory::limits::Limits;
use crate::theory::regular::tests::{automata, expressions};
use crate::theory::testing::{all_words, grammars, language, seeded};
use crate::tutor::{Answers, Task, Verdict, bank};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::sync::Arc;

fn task(key: &str, document: &Document, question: &str) -> Task {
    let given = format!("{key} = '''\n{}'''", document.print());
    exercise(&given, &[question])
        .task(
            0,
            &Answers::new(),
            Conventions::default(),
            &Limits::default(),
        )
        .unwrap()
}

fn on_grammar(grammar: &Arc<Grammar>, question: &str) -> Task {
    task("grammar", &Document::Grammar(grammar.clone()), question)
}

fn clean_grammars() -> impl Strategy<Value = Arc<Grammar>> {
    grammars().prop_filter("it has useless symbols", |grammar| {
        let (productive, reachable) = (useful::productive(grammar), useful::reachable(grammar));
        grammar.terminals().len() > 0
            && grammar
                .nonterminals()
                .all(|own| productive.contains(own) && reachable.contains(own))
    })
}

fn cells(table: &str) -> Vec<Vec<String>> {
    table
        .lines()
        .map(|line| line.split('|').map(|cell| cell.trim().to_owned()).collect())
        .collect()
}

fn joined(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(" | ") + "\n").collect()
}

fn assert_verdict(task: &Task, answer: &str, verdict: Verdict) {
    let marked = task.mark(answer, &Limits::default()).unwrap();
    assert_eq!(
        marked.verdict, verdict,
        "{}\n{}\n{answer}\n{:?}",
        task.prompt, task.model, marked.feedback
    );
}

#[test]
fn every_model_answer_can_be_typed_in_ascii_and_with_any_line_ending() {
    let ascii = [
        ("→", "->"),
        ("⇒", "=>"),
        ("•", "."),
        ("ε", "eps"),
        ("∅", "{}"),
        ("∪", "|"),
        ("λ", "L"),
        ("⋅", " "),
    ];
    for exercise in bank::exercises() {
        let answers = exercise.model_answers(&Limits::default()).unwrap();
        for (index, question) in exercise.questions.iter().enumerate() {
            let task = exercise
                .task(index, &answers, Conventions::default(), &Limits::default())
                .unwrap();
            let typed = ascii
                .iter()
                .fold(task.model.clone(), |text, (sign, typed)| {
                    text.replace(sign, typed)
                });
            assert_verdict(
                &task,
                &format!("\n{}\n", typed.replace('\n', " \r\n")),
                Verdict::Right,
            );
            let is_a_set_of_lines = [
                "first",
                "follow",
                "lr-state",
                "adjacency",
                "trees",
                "words",
                "lalr-merge",
                "lalr-equations",
            ];
            if is_a_set_of_lines.contains(&question.kind.ask) {
                assert_verdict(
                    &task,
                    &task.model.lines().rev().collect::<Vec<_>>().join("\n"),
                    Verdict::Right,
                );
            }
        }
    }
}

const LR_METHODS: &[&str] = &["lr0", "slr", "lalr", "lr1"];

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn an_lr_table_is_right_in_any_numbering_and_order_until_a_cell_changes(
        grammar in clean_grammars(),
        method in select(LR_METHODS),
        numbers in Just(Vec::from_iter(0..400_usize)).prop_shuffle(),
        (row, column) in any::<(Index, Index)>(),
    ) {
        let task = on_grammar(&grammar, &format!("ask = 'lr-table', method = '{method}'"));
        let mut rows = cells(&task.model);
        let renumber = |action: &str| match action.trim_start_matches('s').parse::<usize>() {
            Ok(state) => format!("{}{}", action.trim_end_matches(char::is_numeric), numbers[state]),
            Err(_) => action.to_owned(),
        };
        for cell in rows[1..].iter_mut().flatten() {
            *cell = cell.rsplit('/').map(renumber).collect::<Vec<_>>().join("/");
        }
        rows[2..].reverse();
        let width = rows[0].len();
        rows.iter_mut().for_each(|row| row[1..].reverse());
        assert_verdict(&task, &joined(&rows), Verdict::Right);

        let (row, column) = (1 + row.index(rows.len() - 1), 1 + column.index(width - 1));
        let filling = if rows[0][column].starts_with(char::is_uppercase) { rows[1][0].clone() } else { "r1".to_owned() };
        rows[row][column] = if rows[row][column].is_empty() { filling } else { String::new() };
        assert_verdict(&task, &joined(&rows), Verdict::Wrong);
    }

    #[test]
    fn an_lr_automaton_is_right_in_any_numbering_until_a_line_is_left_out(
        grammar in clean_grammars(),
        method in select(LR_METHODS),
        left_out in any::<Index>(),
    ) {
        let task = on_grammar(&grammar, &format!("ask = 'lr-automaton', method = '{method}'"));
        let renumbered = task.model.replace("state ", "state 7").replace("go to ", "go to 7");
        let mut states: Vec<Vec<_>> = renumbered.split("state ").skip(1).map(|block| block.lines().collect()).collect();
        states.iter_mut().for_each(|lines| lines[1..].reverse());
        states[1..].reverse();
        let typed = |states: &[Vec<&str>]| states.iter().map(|lines| format!("state {}\n", lines.join("\n"))).collect::<String>();
        assert_verdict(&task, &typed(&states), Verdict::Right);

        let moves = states[0].iter().filter(|line| line.contains("go to")).count();
        states[0].remove(1 + left_out.index(moves));
        assert_verdict(&task, &typed(&states), Verdict::Wrong);
    }

    #[test]
    fn a_set_with_one_member_changed_is_wrong(grammar in clean_grammars(), ask in select(&["first", "follow"][..]), (line, terminal) in any::<(Index, Index)>()) {
        let task = on_grammar(&grammar, &format!("ask = '{ask}'"));
        let mut lines: Vec<_> = task.model.lines().map(str::to_owned).collect();
        let (line, terminal) = (line.get_mut(&mut lines), terminal.get(&grammar.spell(grammar.terminals())).clone());
        let (name, set) = line.split_once(" = ").unwrap();
        let mut members: Vec<_> = set.trim_matches(['{', '}']).split(", ").collect();
        match members.iter().position(|&own| own == terminal) {
            Some(place) => _ = members.remove(place),
            None => members.push(&terminal),
        }
        *line = format!("{name} = {{{}}}", members.join(", "));
        assert_verdict(&task, &lines.join("\n"), Verdict::Wrong);
    }

    #[test]
    fn a_grammar_is_right_under_other_names_and_a_changed_one_has_true_evidence(grammar in clean_grammars(), left_out in any::<Index>()) {
        let task = on_grammar(&grammar, "ask = 'cnf'");
        let renamed = task.model.replace('S', "Z").replace('X', "Y").replace('T', "U");
        let mut rules: Vec<_> = renamed.lines().flat_map(|line| {
            let (head, bodies) = line.split_once(" → ").unwrap();
            bodies.rsplit(" | ").map(move |body| format!("{head} -> {body}\n"))
        }).collect();
        rules[1..].reverse();
        assert_verdict(&task, &rules.concat(), Verdict::Right);

        prop_assume!(rules.len() > 1);
        rules.remove(1 + left_out.index(rules.len() - 1));
        let (marked, changed) = (task.mark(&rules.concat(), &Limits::default()).unwrap(), notation::read(&rules.concat()).unwrap().document);
        let Document::Grammar(changed) = changed else { panic!("{rules:?}") };
        let longest = marked.mark.word.as_ref().map_or(5, Vec::len);
        let (own, key) = (language(&changed, longest), language(&grammar, longest));
        let telling: Vec<_> = own.symmetric_difference(&key).collect();
        prop_assert!(marked.verdict != Verdict::Right || telling.is_empty());
        if let Some(word) = &marked.mark.word {
            prop_assert!(telling.contains(&word) && telling.iter().all(|other| other.len() == word.len()));
        }
    }

    #[test]
    fn a_regular_answer_is_right_just_if_no_word_tells_it_from_the_key(key in automata(), expression in expressions(), other in automata(), as_expression in any::<bool>()) {
        let (ask, answer) = match as_expression {
            true => ("ask = 'regex'", Document::Expression(Arc::new(expression))),
            false => ("ask = 'automaton'", Document::Automaton(Arc::new(other))),
        };
        let marked = task("automaton", &Document::Automaton(Arc::new(key.clone())), ask).mark(&answer.print(), &Limits::default()).unwrap();
        let own = answer.as_input().to_automaton(&Limits::default()).unwrap();
        let shortest = all_words(&key.alphabet, 8).into_iter().find(|word| own.accepts(word) != key.accepts(word));
        prop_assert_eq!(marked.verdict, if shortest.is_none() { Verdict::Right } else { Verdict::Wrong }, "{:?}", marked.feedback);
        prop_assert_eq!(marked.mark.word.as_ref().map(Vec::len), shortest.map(|word| word.len()));
        prop_assert!(marked.mark.word.iter().all(|word| own.accepts(word) != key.accepts(word) && marked.mark.replay.is_some()));
    }

    #[test]
    fn a_minimal_dfa_is_right_under_other_names_and_in_any_order(key in automata()) {
        let task = task("automaton", &Document::Automaton(Arc::new(key)), "ask = 'minimal-dfa'");
        let renamed: String = task.model.chars().map(|sign| if sign.is_ascii_uppercase() { format!("q{}", 200 - u32::from(sign)) } else { sign.to_string() }).collect();
        let mut lines: Vec<_> = renamed.lines().collect();
        lines[1..].reverse();
        assert_verdict(&task, &lines.join("\n"), Verdict::Right);
    }
}
