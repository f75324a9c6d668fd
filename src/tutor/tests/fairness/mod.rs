//! What an examiner would insist on, for every kind, on generated exercises: no work < one slip < right, and junk never
//! leaves an answer right.

mod attributes;
mod constructions;
mod designs;
mod grammars;
mod lr_automata;
mod lr_tables;
mod parsing;
mod scanning;
mod short;

use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::{KINDS, Kind};
use crate::tutor::{Answers, Exercise, Marked, Task, Verdict};

/// The levels and the seeds that are drawn.
const DRAWS: [(usize, u64); 6] = [(1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (3, 0)];
const MOST_FOR_NO_WORK: f64 = 0.1;
const JUNK: [&str; 3] = ["banana", "or maybe not", "zork 17 quux"];

/// A generated question.
struct Sample {
    exercise: Exercise,
    task: Task,
}

impl Sample {
    fn mark(&self, answer: &str) -> Marked {
        self.task.mark(answer, &Limits::default()).unwrap()
    }

    fn report(&self, property: &str, answer: &str) -> String {
        let marked = self.mark(answer);
        format!(
            "{property}: {:?}, {}\n{}\nanswer:\n{answer}\n{:?}",
            marked.verdict,
            marked.score(),
            self.exercise.source,
            marked.feedback
        )
    }
}

/// How one kind's answers go wrong. Both are made from the question and its model answer, never by its marker.
struct Trial {
    kind: &'static Kind,
    /// Answers that take no work, beside the question copied out, which is always tried.
    no_work: fn(&Sample) -> Vec<String>,
    /// The model answer with one slip, in each of a few ways. None where an answer is one value, and so all or nothing.
    slips: Option<fn(&Sample) -> Vec<String>>,
}

fn hold(trials: &[Trial]) {
    for trial in trials {
        let mut slips_tried = 0;
        for (level, seed) in DRAWS {
            let limits = Limits::default();
            let exercise = Drill::new(trial.kind, level).exercise(seed, &limits);
            let exercise = exercise.unwrap().unwrap();
            let task = exercise.task(0, &Answers::new(), Conventions::default(), &limits);
            let task = task.unwrap();
            let sample = Sample { exercise, task };

            no_work_earns_nothing(&sample, (trial.no_work)(&sample));
            junk_is_never_right(&sample);
            if let Some(slips) = trial.slips {
                for answer in slips(&sample) {
                    one_slip_keeps_some_marks(&sample, &answer);
                    slips_tried += 1;
                }
            }
        }
        assert!(
            trial.slips.is_none() || slips_tried >= DRAWS.len(),
            "{}: only {slips_tried} slips were tried",
            trial.kind.ask
        );
    }
}

fn no_work_earns_nothing(sample: &Sample, mut answers: Vec<String>) {
    answers.push(sample.task.prompt.clone());
    answers.push(sample.task.example.clone());
    for input in &sample.task.request.inputs {
        answers.push(input.print());
    }
    for answer in answers {
        let score = sample.mark(&answer).score();
        assert!(
            score <= MOST_FOR_NO_WORK,
            "{}",
            sample.report("no work", &answer)
        );
    }
}

fn one_slip_keeps_some_marks(sample: &Sample, answer: &str) {
    let marked = sample.mark(answer);
    let is_fair = marked.verdict == Verdict::Wrong && marked.score() > MOST_FOR_NO_WORK;
    assert!(is_fair, "{}", sample.report("one slip", answer));
}

fn junk_is_never_right(sample: &Sample) {
    let lines: Vec<&str> = sample.task.model.lines().collect();
    let model = lines.join("\n");
    assert_eq!(
        sample.mark(&model).verdict,
        Verdict::Right,
        "{}",
        sample.report("the model", &model)
    );
    for junk in JUNK {
        let mut answers = vec![format!("{junk} {model}")];
        for place in [0, lines.len() / 2, lines.len() - 1] {
            let longer = format!("{} {junk}", lines[place]);
            let mut changed = lines.clone();
            changed[place] = &longer;
            answers.push(changed.join("\n"));
        }
        for place in [0, lines.len() / 2, lines.len()] {
            let mut changed = lines.clone();
            changed.insert(place, junk);
            answers.push(changed.join("\n"));
        }
        for answer in answers {
            let verdict = sample.mark(&answer).verdict;
            assert_ne!(
                verdict,
                Verdict::Right,
                "{}",
                sample.report("junk", &answer)
            );
        }
    }
}

#[test]
fn every_kind_has_a_trial() {
    let families = [
        attributes::TRIALS,
        constructions::TRIALS,
        designs::TRIALS,
        grammars::TRIALS,
        lr_automata::TRIALS,
        lr_tables::TRIALS,
        parsing::TRIALS,
        scanning::TRIALS,
        short::TRIALS,
    ];
    for &kind in KINDS {
        let is_tried = families
            .iter()
            .copied()
            .flatten()
            .any(|trial| trial.kind == kind);
        assert!(is_tried, "{}", kind.ask);
    }
}
