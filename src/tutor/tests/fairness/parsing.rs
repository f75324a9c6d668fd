use super::{Sample, Trial, hold};
use crate::lesson::Conventions;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::tutor::blanks::Blank;
use crate::tutor::kinds::{derivations, handles, ll1_table, sets, top_down, tree_walk, trees};
use crate::tutor::tests::marked_parts;
use crate::tutor::{Answers, Exercise, Verdict};

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &derivations::DERIVATION,
        no_work: leap_to_the_word,
        slips: Some(slips_in_steps),
    },
    Trial {
        kind: &derivations::AMBIGUOUS,
        no_work: no_steps,
        slips: Some(slips_in_steps),
    },
    Trial {
        kind: &trees::TREE_COUNT,
        no_work: bounds,
        slips: None,
    },
    Trial {
        kind: &trees::TREES,
        no_work: leap_to_the_word,
        slips: Some(each_line_left_out),
    },
    Trial {
        kind: &tree_walk::TREE_WALK,
        no_work: root_and_word,
        slips: Some(node_left_out),
    },
    Trial {
        kind: &sets::NULLABLE,
        no_work: |_| vec!["none".to_owned()],
        slips: Some(last_member_left_out),
    },
    Trial {
        kind: &sets::FIRST,
        no_work: one_set_everywhere,
        slips: Some(last_member_left_out),
    },
    Trial {
        kind: &sets::FOLLOW,
        no_work: one_set_everywhere,
        slips: Some(last_member_left_out),
    },
    Trial {
        kind: &ll1_table::LL1_TABLE,
        no_work: one_entry_everywhere,
        slips: Some(cell_left_empty),
    },
    Trial {
        kind: &top_down::LL1_TRACE,
        no_work: ends_of_a_trace,
        slips: Some(each_line_left_out),
    },
    Trial {
        kind: &top_down::TOP_DOWN,
        no_work: ends_of_a_trace,
        slips: Some(each_line_left_out),
    },
    Trial {
        kind: &handles::HANDLES,
        no_work: word_as_its_own_handle,
        slips: Some(each_line_left_out),
    },
];

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}

fn grammar(sample: &Sample) -> &Grammar {
    sample.task.request.grammar().unwrap()
}

fn start(sample: &Sample) -> &str {
    grammar(sample).name(grammar(sample).start())
}

fn word(sample: &Sample) -> String {
    sample.task.request.word.clone().unwrap().join(" ")
}

/// Without the answers that happen to be the model.
fn wrong_ones(sample: &Sample, mut answers: Vec<String>) -> Vec<String> {
    answers.retain(|answer| answer.trim() != sample.task.model.trim());
    answers
}

fn leap_to_the_word(sample: &Sample) -> Vec<String> {
    let (start, word) = (start(sample), word(sample));
    let leap = format!("{start} ⇒ {word}");
    let mut answers = vec![start.to_owned()];
    if !sample.task.model.lines().any(|line| line == leap) {
        answers.extend([leap, format!("{start}({word})"), word]);
    }
    answers
}

fn no_steps(sample: &Sample) -> Vec<String> {
    let start = start(sample);
    vec![
        format!("{start}\n{start}"),
        "The grammar is ambiguous.".to_owned(),
    ]
}

fn bounds(sample: &Sample) -> Vec<String> {
    let count = &sample.task.model;
    vec![
        format!("more than {count}"),
        format!("at least {count}"),
        "many".to_owned(),
    ]
}

fn root_and_word(sample: &Sample) -> Vec<String> {
    let (start, word) = (start(sample), word(sample));
    vec![
        start.to_owned(),
        format!("{start} {word}"),
        format!("{word} {start}"),
        word,
    ]
}

fn one_set_everywhere(sample: &Sample) -> Vec<String> {
    let grammar = grammar(sample);
    let everything = grammar.spell(grammar.lookaheads()).join(", ");
    let mut answers = Vec::new();
    for set in ["", "$", "ε", &everything] {
        let mut answer = String::new();
        for line in sample.task.model.lines() {
            answer += &format!("{} = {{{set}}}\n", line.split_once(" =").unwrap().0);
        }
        answers.push(answer);
    }
    wrong_ones(sample, answers)
}

fn one_entry_everywhere(sample: &Sample) -> Vec<String> {
    let Blank::Grid(grid) = &sample.task.blank else {
        panic!("it is no grid")
    };
    let mut answers = Vec::new();
    for entry in [" | ", " | (1)", " | (1)/(2)"] {
        let mut answer = format!(" | {}\n", grid.captions.join(" | "));
        for label in &grid.labels {
            answer += &format!("{label}{}\n", entry.repeat(grid.captions.len()));
        }
        answers.push(answer);
    }
    answers
}

fn ends_of_a_trace(sample: &Sample) -> Vec<String> {
    let first = format!("{} $ | {} $", start(sample), word(sample));
    vec![
        format!("{first}\n$ | $ | accept"),
        format!("{first} | error"),
        "accept".to_owned(),
        "error".to_owned(),
        first,
    ]
}

fn word_as_its_own_handle(sample: &Sample) -> Vec<String> {
    let word = word(sample);
    vec![
        format!("{word} | {} -> {word} | {word}", start(sample)),
        word,
    ]
}

fn slips_in_steps(sample: &Sample) -> Vec<String> {
    let mut answers = Vec::new();
    for line in sample.task.model.lines() {
        let forms: Vec<&str> = line.split(" ⇒ ").collect();
        if forms.len() > 2 {
            let shorter = forms[..forms.len() - 1].join(" ⇒ ");
            answers.push(sample.task.model.replacen(line, &shorter, 1));
        }
        // A form in the middle is miscopied.
        for index in 1..forms.len().saturating_sub(1) {
            let longer = format!("{0} {1} {1} {1} {1}", forms[index], start(sample));
            let mut changed = forms.clone();
            changed[index] = &longer;
            if forms.len() > 3 {
                answers.push(sample.task.model.replacen(line, &changed.join(" ⇒ "), 1));
            }
        }
    }
    answers
}

fn each_left_out(parts: &[&str], between: &str) -> Vec<String> {
    let mut answers = Vec::new();
    for index in 0..parts.len() {
        answers.push(
            [&parts[..index], &parts[index + 1..]]
                .concat()
                .join(between),
        );
    }
    answers
}

fn each_line_left_out(sample: &Sample) -> Vec<String> {
    each_left_out(&sample.task.model.lines().collect::<Vec<_>>(), "\n")
}

fn node_left_out(sample: &Sample) -> Vec<String> {
    each_left_out(&sample.task.model.split(' ').collect::<Vec<_>>(), " ")
}

fn last_member_left_out(sample: &Sample) -> Vec<String> {
    let mut answers = Vec::new();
    for line in sample.task.model.lines() {
        if let Some((kept, _)) = line.rsplit_once(", ") {
            answers.push(sample.task.model.replacen(line, &format!("{kept}}}"), 1));
        }
    }
    answers
}

fn cell_left_empty(sample: &Sample) -> Vec<String> {
    let model = &sample.task.model;
    let mut answers = Vec::new();
    let heading_end = model.find('\n').unwrap();
    for (offset, _) in model.match_indices('(') {
        // A bracket in the heading is a terminal.
        if offset < heading_end {
            continue;
        }
        let (_, after) = model[offset..].split_once(')').unwrap();
        answers.push(format!("{}{after}", &model[..offset]));
    }
    answers
}

const VANISHING: &str = r#"grammar = "S -> A B c | d S\nA -> a A | eps\nB -> b | eps""#;

#[test]
fn a_part_that_asks_for_one_row_leaves_the_others_true_for_later_parts() {
    let whole_table = "| a | b | c | d | $\nS | 1 | 1 | 1 | 2 |\nA | 3 | 4 | | |\nB | | 5 | 6 | |";
    let without_row_b = "| a | b | c | d | $\nS | 1 | 1 | 1 | 2 |\nA | 3 | 4 | | |\nB | | 5 | | |";
    for (table, verdict) in [
        (whole_table, Verdict::Right),
        (without_row_b, Verdict::Wrong),
    ] {
        // FOLLOW(A) lacks c. That excuses the cell [A, c], and nothing in row B.
        let parts = [
            (r#"ask = "follow", only = "A""#, "b"),
            (r#"ask = "ll1-table""#, table),
        ];
        assert_eq!(
            marked_parts(VANISHING, &parts)[1].verdict,
            verdict,
            "{table}"
        );
    }

    let row = (
        r#"ask = "ll1-table", only = "A""#,
        "| a | b | c\nA | 3 | 4 | 4",
    );
    let stuck_at_once = (r#"ask = "ll1-trace", word = "c""#, "S $ | c $ | error");
    let marks = marked_parts(VANISHING, &[row, stuck_at_once]);
    assert_eq!((marks[0].score(), marks[1].score()), (1.0, 0.0));
}

#[test]
fn only_takes_the_grammars_nonterminals_and_narrows_the_grid() {
    let limits = Limits::default();
    let file = |only: &str| {
        format!(
            "format = 1\n{VANISHING}\nquestion = [{{ id = \"q\", ask = \"ll1-table\", only = \"{only}\" }}]"
        )
    };
    for only in ["Z", "a", "A Z", ""] {
        assert!(Exercise::read("t", &file(only), &limits).is_err(), "{only}");
    }
    let exercise = Exercise::read("t", &file("B S"), &limits).unwrap();
    let task = exercise
        .task(0, &Answers::new(), Conventions::default(), &limits)
        .unwrap();
    assert!(matches!(task.blank, Blank::Grid(grid) if grid.labels == ["S", "B"]));
}
