use super::{Sample, Trial, hold};
use crate::tutor::blanks::Blank;
use crate::tutor::kinds::tokens;

pub(super) static TRIALS: &[Trial] = &[Trial {
    kind: &tokens::TOKENS,
    no_work: guesses,
    slips: Some(one_token_off),
}];

fn names(sample: &Sample) -> &[String] {
    let Blank::Tape(tape) = &sample.task.blank else {
        panic!("{}", sample.exercise.source);
    };
    &tape.names.0
}

fn guesses(sample: &Sample) -> Vec<String> {
    let names = names(sample);
    let count = sample.task.model.split(' ').count();
    let mut answers = vec![names.join(" "), "error".to_owned()];
    answers.push((names.join(" ") + " ").repeat(count));
    for name in names {
        answers.push(format!("{name} ").repeat(count));
    }
    answers
}

fn one_token_off(sample: &Sample) -> Vec<String> {
    let model: Vec<&str> = sample.task.model.split(' ').collect();
    let mut answers = Vec::new();
    for place in 0..model.len() {
        let mut shorter = model.clone();
        shorter.remove(place);
        answers.push(shorter.join(" "));

        let mut others = names(sample).iter();
        let other = others.find(|name| !model[place].starts_with(*name));
        let mut changed = model.clone();
        changed[place] = other.unwrap();
        answers.push(changed.join(" "));
    }
    answers
}

#[test]
fn tokens_are_marked_fairly() {
    hold(TRIALS);
}
