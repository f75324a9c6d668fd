//! Fresh exercises. A kind's recipe draws subjects until one is clean, small, and has the point that its question needs.

mod aim;
mod dice;
pub(super) mod ideas;
pub(super) mod lr;
pub(super) mod lr_subjects;
pub(super) mod operators;
pub(crate) mod paper;
mod points;
pub(super) mod regular;
pub(super) mod subjects;
#[cfg(test)]
mod tests;

use super::answer_file::entry;
use super::exercise_file::FORMAT;
use super::kinds::{KINDS, Kind};
use super::store::fingerprint;
use super::{Exercise, Mistake};
use crate::lesson::{Conventions, Refusal};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::wording::{Line, say};
pub(super) use aim::{Aim, Drawn, always};
pub(super) use dice::Dice;

/// Far more than any recipe needs; the tests run every one.
const MOST_DRAWS: usize = 200_000;
const HIGHEST_LEVEL: usize = 3;
/// The topic of the bank that has whole papers, and so every kind of question.
const PAPERS: &str = "papers";

/// What to practise.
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

impl Drill {
    pub fn new(kind: &'static Kind, level: usize) -> Self {
        Self {
            kind,
            level,
            mistake: None,
            method: None,
        }
    }

    /// Every kind that a topic of the bank offers, at every level.
    pub fn all_under(topic: &str) -> Vec<Self> {
        let method = paper::method_of(topic);
        let mut drills = Vec::new();
        for &kind in KINDS {
            if topic == PAPERS || kind.topics.iter().any(|id| id.key() == topic) {
                for level in 1..=HIGHEST_LEVEL {
                    drills.push(Self {
                        method,
                        ..Self::new(kind, level)
                    });
                }
            }
        }
        drills
    }

    /// The same seed gives the same exercise on every machine.
    pub fn exercise(self, seed: u64, limits: &Limits) -> Result<Option<Exercise>, Stopped> {
        let mut dice = Dice::new(seed, self.kind.ask, self.level);
        let drawn = self.draw(&mut dice, limits)?;
        Ok(drawn.and_then(|drawn| self.exercise_on(&drawn)))
    }

    fn draw(self, dice: &mut Dice, limits: &Limits) -> Result<Option<Drawn>, Stopped> {
        let mut aim = Aim::new(self, dice, limits);
        for failed_draws in 0..MOST_DRAWS {
            limits.go_on()?;
            aim.widen(failed_draws);
            // A draw on which the question cannot be set is passed over like any other that does not suit.
            if let Some(drawn) = (self.kind.draw)(&aim, dice)
                && self.is_met_by(&drawn, &aim).unwrap_or(false)
            {
                limits.go_on()?;
                return Ok(Some(drawn));
            }
        }
        Ok(None)
    }

    /// The draw is judged as it reads back from its file, since that is what the student gets.
    fn is_met_by(self, drawn: &Drawn, aim: &Aim) -> Result<bool, Refusal> {
        let Some(exercise) = self.exercise_on(drawn) else {
            return Ok(false);
        };
        let question = &exercise.questions[0];
        let setting =
            question.setting(question.inputs.clone(), Conventions::default(), &aim.limits)?;
        if !(self.kind.is_worth_asking)(aim, &setting)? {
            return Ok(false);
        }
        if let Some(mistake) = self.mistake
            && !mistake.would_show(&setting)?
        {
            return Ok(false);
        }
        Ok((self.kind.set)(&setting).is_ok())
    }

    fn exercise_on(self, drawn: &Drawn) -> Option<Exercise> {
        let title = say!(
            "{skill}, level {level}",
            skill = self.kind.title,
            level = self.level
        );
        let mut toml = file_heading(title);
        toml += &drawn.inputs_as_toml();
        toml += &question_heading("a", self.kind);
        toml += &drawn.parameters_as_toml();
        read_back(self.kind.ask, &toml)
    }
}

fn file_heading(title: Line) -> String {
    format!("format = {FORMAT}\n{}", entry("title", &title.to_string()))
}

fn question_heading(id: &str, kind: &Kind) -> String {
    format!(
        "\n[[question]]\n{}{}",
        entry("id", id),
        entry("ask", kind.ask)
    )
}

/// Its id has a fingerprint of its text, so that saved work on one draw is never taken for work on another.
fn read_back(stem: &str, toml: &str) -> Option<Exercise> {
    let id = format!("{stem}@{}", &fingerprint(toml)[..8]);
    Exercise::parse(&id, toml).ok()
}
