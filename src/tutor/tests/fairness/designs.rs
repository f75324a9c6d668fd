use super::{Sample, Trial, hold};
use crate::lesson::Conventions;
use crate::notation::{self, Document};
use crate::theory::limits::Limits;
use crate::theory::regular::{FiniteAutomaton, InputSymbol, Operation, State};
use crate::theory::testing::all_words;
use crate::tutor::Answers;
use crate::tutor::kinds::{automata, equations, expressions, prefixes};
use crate::tutor::mark::Spot;
use crate::tutor::tests::exercise;
use std::sync::Arc;

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &automata::AUTOMATON,
        no_work: trivial_automata,
        slips: Some(slipped_automata),
    },
    Trial {
        kind: &automata::DFA,
        no_work: trivial_automata,
        slips: Some(slipped_automata),
    },
    Trial {
        kind: &automata::MINIMAL_DFA,
        no_work: trivial_automata,
        slips: Some(slipped_automata),
    },
    Trial {
        kind: &expressions::REGEX,
        no_work: trivial_expressions,
        slips: Some(slipped_expressions),
    },
    Trial {
        kind: &prefixes::VIABLE_PREFIXES,
        no_work: trivial_expressions,
        slips: Some(slipped_expressions),
    },
    Trial {
        kind: &equations::ARDEN,
        no_work: empty_equations,
        slips: Some(slipped_equations),
    },
];

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}

fn document(text: &str) -> Document {
    notation::read(text).unwrap().document
}

fn automaton(document: &Document) -> Arc<FiniteAutomaton> {
    document
        .as_input()
        .to_automaton(&Default::default())
        .unwrap()
}

fn differ(first: &FiniteAutomaton, second: &FiniteAutomaton) -> bool {
    let longest = if first.alphabet.len() > 3 { 3 } else { 6 };
    let words = all_words(&first.alphabet, longest);
    words
        .iter()
        .any(|word| first.accepts(word) != second.accepts(word))
}

fn trivial_automata(sample: &Sample) -> Vec<String> {
    let symbols = automaton(&document(&sample.task.model)).alphabet.join(",");
    vec![
        format!("start: p\naccept: p\np -{symbols}-> p"),
        format!("start: p\naccept:\np -{symbols}-> p"),
        "start: p\naccept: p".to_owned(),
    ]
}

/// The last state's acceptance is flipped, or the start's first move is lost or leads astray.
fn slipped_automata(sample: &Sample) -> Vec<String> {
    let model = automaton(&document(&sample.task.model));
    let last = model.state_count() - 1;
    let start = model.start.index();
    let mut slipped = vec![FiniteAutomaton::clone(&model); 3];
    slipped[0].accepting[last] ^= true;
    slipped[1].moves[start].remove(0);
    let astray = &mut slipped[2].moves[start][0];
    astray.to = State::new((astray.to.index() + 1) % model.state_count());

    let mut answers = Vec::new();
    for answer in slipped.into_iter().filter(|answer| differ(&model, answer)) {
        let answer = Document::Automaton(Arc::new(answer)).print();
        assert!(
            sample.mark(&answer).score() >= 0.6,
            "{}",
            sample.report("one slip", &answer)
        );
        answers.push(answer);
    }
    answers
}

fn trivial_expressions(sample: &Sample) -> Vec<String> {
    let symbols = automaton(&document(&sample.task.model)).alphabet.clone();
    let quoted: Vec<String> = symbols.iter().map(|name| format!("'{name}'")).collect();
    vec![
        "eps".to_owned(),
        "{}".to_owned(),
        format!("({})*", quoted.join("|")),
    ]
}

/// A star is taken for a plus, or a symbol for another.
fn slipped_expressions(sample: &Sample) -> Vec<String> {
    let key = document(&sample.task.model);
    let Document::Expression(model) = &key else {
        panic!("the model is an expression");
    };
    // Without the start symbol, the prefixes may be right by the other convention for production 0.
    let grammar = sample.task.request.grammar().ok();
    let start = grammar.map(|grammar| grammar.name(grammar.start()));
    let mut answers = Vec::new();
    for index in 0..model.parts.len() {
        let mut slipped = model.as_ref().clone();
        slipped.parts[index] = match model.parts[index] {
            Operation::Star(inner) => Operation::Plus(inner),
            Operation::Symbol(on) if Some(model.alphabet[on.index()].as_str()) != start => {
                Operation::Symbol(InputSymbol::new((on.index() + 1) % model.alphabet.len()))
            }
            _ => continue,
        };
        let slipped = Document::Expression(Arc::new(slipped));
        if answers.len() < 3 && differ(&automaton(&key), &automaton(&slipped)) {
            answers.push(slipped.print());
        }
    }
    answers
}

fn empty_equations(sample: &Sample) -> Vec<String> {
    let mut answers = vec![String::new(); 3];
    for line in sample.task.model.lines() {
        let (left, _) = line.split_once(" = ").unwrap();
        for (answer, right) in answers.iter_mut().zip([left, "eps", "{}"]) {
            answer.push_str(&format!("{left} = {right}\n"));
        }
    }
    answers
}

/// The ε of an accepting state is forgotten, or an equation is left out.
fn slipped_equations(sample: &Sample) -> Vec<String> {
    let model = &sample.task.model;
    let given = automaton(&sample.task.request.inputs[0]);
    let mut answers = Vec::new();
    if model.contains(" ∪ ε\n") {
        answers.push(model.replacen(" ∪ ε\n", "\n", 1));
    }
    let live = given.live();
    for state in given
        .states()
        .filter(|&state| state != given.start && live[state.index()])
    {
        let left = format!("λ{} =", given.name(state));
        let kept: Vec<&str> = model
            .lines()
            .filter(|line| !line.starts_with(&left))
            .collect();
        answers.push(kept.join("\n"));
    }
    answers
}

#[test]
fn the_hints_of_a_design_climb_from_its_idea_to_a_state_that_confuses_two_words() {
    let question = r#"ask = "dfa", hidden = true, idea = "Watch the end.""#;
    let limits = Limits::default();
    let task = exercise(r#"regex = "(a|b)*abb""#, &[question])
        .task(0, &Answers::new(), Conventions::default(), &limits)
        .unwrap();
    let answer = "    a b\n->0 1 0\n  1 1 2\n  2 1 3\n *3 1 2";
    let [idea, memory, confusion] = task.hints(answer, &limits).unwrap();
    assert_eq!(idea, "Watch the end.");
    assert!(memory.contains(r#"ε, "a", "a b" and "a b b""#), "{memory}");
    assert!(
        confusion.contains(r#"state 2 confuses "a b" with "a b b b""#),
        "{confusion}"
    );
    assert_eq!(task.explanation().len(), 4);

    let marked = task.mark(answer, &limits).unwrap();
    assert_eq!(marked.mark.flaws[0].place, Spot::State("3".to_owned()));
}
