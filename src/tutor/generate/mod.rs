//! Fresh exercises. Subjects are drawn until one is clean, small, and has the point that its question needs.

mod dice;
pub(crate) mod paper;
mod points;
mod recipes;
mod subjects;
#[cfg(test)]
mod tests;

use super::answer_file::entry;
use super::exercise_file::FORMAT;
use super::kinds::{KINDS, Kind};
use super::store::fingerprint;
use super::{Answers, Exercise, Mistake};
use crate::lesson::Conventions;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use dice::Dice;
pub(crate) use points::skill_for;

/// Far more than any recipe needs; the tests run every one.
const MOST_DRAWS: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Drill {
    pub kind: &'static Kind,
    /// From 1 to 3.
    pub level: usize,
    /// The exercise must be one in which this mistake would show.
    pub mistake: Option<Mistake>,
    /// The LR method to ask about, where the topic decides it.
    pub method: Option<LrMethod>,
}

/// The keys of one question, in the order they are written.
type Keys = Vec<(&'static str, String)>;

fn toml(title: &str, given: &Keys, questions: &[Keys]) -> String {
    let table = |keys: &Keys| {
        keys.iter()
            .map(|(key, value)| entry(key, value))
            .collect::<String>()
    };
    let questions: String = questions
        .iter()
        .map(|keys| format!("\n[[question]]\n{}", table(keys)))
        .collect();
    format!(
        "format = {FORMAT}\n{}{}{questions}",
        entry("title", title),
        table(given)
    )
}

fn named(stem: &str, text: &str) -> Option<Exercise> {
    Exercise::parse(&format!("{stem}@{}", &fingerprint(text)[..8]), text).ok()
}

impl Drill {
    pub fn new(kind: &'static Kind, level: usize) -> Self {
        Self {
            kind,
            level,
            mistake: None,
            method: None,
        }
    }

    /// The same seed gives the same exercise on every machine.
    pub fn exercise(self, seed: u64, limits: &Limits) -> Result<Option<Exercise>, Stopped> {
        let exercise = self.find(seed, limits);
        limits.go_on()?;
        Ok(exercise)
    }

    pub fn all_under(topic: &str) -> Vec<Self> {
        let mut drills = Vec::new();
        for &kind in KINDS.iter() {
            if kind.topic == topic
                || topic == "papers"
                || topic == "lalr" && kind.topic == "lr0-slr"
            {
                for level in 1..=3 {
                    drills.push(Self {
                        method: paper::method_of(topic),
                        ..Self::new(kind, level)
                    });
                }
            }
        }
        drills
    }

    fn find(self, seed: u64, limits: &Limits) -> Option<Exercise> {
        let (given, mut question) =
            self.draw(&mut Dice::new(seed, self.kind.ask, self.level), limits)?;
        question.insert(0, ("id", "a".to_owned()));
        named(
            self.kind.ask,
            &toml(
                &format!("{}, level {}", self.kind.title, self.level),
                &given,
                &[question],
            ),
        )
    }

    /// What is given, and the question on it.
    fn draw(self, dice: &mut Dice, limits: &Limits) -> Option<(Keys, Keys)> {
        let aim = recipes::Aim::new(self, dice);
        (0..MOST_DRAWS)
            .take_while(|_| limits.go_on().is_ok())
            .find_map(|_| {
                let (given, mut question) = aim.draw(dice)?;
                question.insert(0, ("ask", self.kind.ask.to_owned()));
                let exercise = Exercise::parse(
                    "",
                    &toml(
                        "",
                        &given,
                        &[[vec![("id", "a".to_owned())], question.clone()].concat()],
                    ),
                )
                .ok()?;
                let task = exercise
                    .task(0, &Answers::new(), Conventions::default(), limits)
                    .ok()?;
                (aim.is_met_by(&task)
                    && self.mistake.is_none_or(|mistake| {
                        points::would_show(mistake, &exercise.questions[0], &task)
                    }))
                .then_some((given, question))
            })
    }
}
