//! A paper after marking: its mark, and what to practise.

use crate::tutor::generate::Drill;
use crate::tutor::kinds::{Kind, Parameter};
use crate::tutor::sitting::FULL_MARK;
use crate::tutor::{Exercise, Marked, Mistake, Question, Verdict};

/// Every named mistake has exercises at this level. It also stands in for a level that a paper does not name.
const MIDDLE_LEVEL: usize = 2;

pub(crate) struct ExamResult {
    pub parts: Vec<PartResult>,
    /// In the paper's own points.
    pub earned: f64,
    /// Scaled to the full mark, to one decimal.
    pub mark: f64,
    /// The skill that lost the most points comes first.
    pub weaknesses: Vec<Weakness>,
}

pub(crate) struct PartResult {
    pub id: String,
    pub kind: &'static Kind,
    pub earned: f64,
    pub worth: u32,
    pub verdict: Verdict,
}

/// A skill on which points were lost.
pub(crate) struct Weakness {
    /// The exercise that practises it.
    pub drill: Drill,
    pub lost: f64,
    /// The parts that lost them, by their places in the paper.
    pub parts: Vec<usize>,
    pub mistakes: Vec<Mistake>,
}

impl ExamResult {
    pub(super) fn of(paper: &Exercise, marks: &[Marked]) -> Self {
        let mut parts = Vec::new();
        for (question, marked) in paper.questions.iter().zip(marks) {
            parts.push(PartResult {
                id: question.id.clone(),
                kind: question.kind,
                earned: marked.score() * f64::from(question.points),
                worth: question.points,
                verdict: marked.verdict,
            });
        }
        let earned: f64 = parts.iter().map(|part| part.earned).sum();
        let scaled = earned * FULL_MARK / f64::from(paper.points());
        Self {
            parts,
            earned,
            mark: (scaled * 10.0).round() / 10.0,
            weaknesses: weaknesses(paper, marks),
        }
    }
}

fn weaknesses(paper: &Exercise, marks: &[Marked]) -> Vec<Weakness> {
    let mut found: Vec<Weakness> = Vec::new();
    for (part, (question, marked)) in paper.questions.iter().zip(marks).enumerate() {
        let lost = (1.0 - marked.score()) * f64::from(question.points);
        if lost <= 0.0 {
            continue;
        }
        // The parts of one kind test one skill.
        let known = found
            .iter()
            .position(|weakness| weakness.drill.kind == question.kind);
        let place = known.unwrap_or(found.len());
        if known.is_none() {
            found.push(Weakness {
                drill: drill_like(question, paper),
                lost: 0.0,
                parts: Vec::new(),
                mistakes: Vec::new(),
            });
        }
        found[place].add(part, lost, marked);
    }
    // The sort is stable, so equal losses keep the paper's order.
    found.sort_by(|first, second| second.lost.total_cmp(&first.lost));
    found
}

/// The same kind at the same level, and on the same LR method.
fn drill_like(question: &Question, paper: &Exercise) -> Drill {
    let mut drill = Drill::new(question.kind, paper.level.unwrap_or(MIDDLE_LEVEL));
    if question.kind.depends_on_production_zero() && question.parameter(Parameter::Method).is_some()
    {
        drill.method = question.lr_method().ok();
    }
    drill
}

impl Weakness {
    fn add(&mut self, part: usize, lost: f64, marked: &Marked) {
        self.lost += lost;
        self.parts.push(part);
        for &mistake in &marked.mark.mistakes {
            if !self.mistakes.contains(&mistake) {
                self.mistakes.push(mistake);
            }
            // The exercise is one in which the first mistake of this skill would show again.
            if self.drill.mistake.is_none() && mistake.skill() == self.drill.kind {
                self.drill = Drill {
                    mistake: Some(mistake),
                    ..Drill::new(self.drill.kind, MIDDLE_LEVEL)
                };
            }
        }
    }
}
