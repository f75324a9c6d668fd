//! A mark, told to the student.

use super::spot::{self, Spot};
use crate::notation::Fault;
use crate::tutor::{Flaw, Mark, Verdict};
use crate::wording::{Line, say, say_counted};

/// After the first flaw, at most this many more places are named.
const MOST_FURTHER_PLACES: usize = 3;

/// How much of a mark is told. Feedback climbs as hints do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Disclosure {
    /// Where to look, for a first wrong try.
    Places,
    #[default]
    All,
}

/// An answer after marking.
#[derive(Clone)]
pub(crate) struct Marked {
    pub verdict: Verdict,
    /// All that there is to tell.
    pub feedback: Vec<String>,
    pub mark: Mark,
    /// Where an unreadable answer fails.
    pub fault: Option<Fault>,
}

impl Marked {
    pub fn of(mark: Mark) -> Self {
        let feedback = feedback(&mark, Disclosure::All);
        let verdict = if mark.is_right() {
            Verdict::Right
        } else {
            Verdict::Wrong
        };
        Self {
            verdict,
            feedback,
            mark,
            fault: None,
        }
    }

    pub fn unmarked(verdict: Verdict, feedback: Vec<String>, fault: Option<Fault>) -> Self {
        Self {
            verdict,
            feedback,
            mark: Mark::default(),
            fault,
        }
    }

    pub fn told(&self, disclosure: Disclosure) -> Vec<String> {
        match self.verdict {
            Verdict::Wrong => feedback(&self.mark, disclosure),
            Verdict::Right | Verdict::Blank | Verdict::Unreadable => self.feedback.clone(),
        }
    }

    /// Whether it is near enough to right that later parts, worked from it, still have something to work out.
    pub fn is_sound(&self) -> bool {
        self.score() >= 0.5
    }

    pub fn score(&self) -> f64 {
        match self.verdict {
            Verdict::Right | Verdict::Wrong => self.mark.score(),
            Verdict::Blank | Verdict::Unreadable => 0.0,
        }
    }
}

/// The first flaw, the known mistakes, where else to look, and the remarks.
fn feedback(mark: &Mark, disclosure: Disclosure) -> Vec<String> {
    let mut feedback: Vec<String> = Vec::new();
    if let Some(first) = mark.flaws.first() {
        feedback.push(first.said(disclosure).into());
    }
    if disclosure == Disclosure::All {
        for mistake in &mark.mistakes {
            let named = say!("A known mistake: {name}.", name = mistake.name());
            feedback.push(named.then(mistake.rule()).into());
        }
    }
    let further = further_flaws(&mark.flaws, disclosure);
    if !further.is_empty() {
        feedback.push(further.into());
    }
    feedback.extend(mark.remarks.iter().cloned());
    feedback
}

/// Points at the flaws after the first, and at each place once.
fn further_flaws(flaws: &[Flaw], disclosure: Disclosure) -> Line {
    let Some((first, others)) = flaws.split_first() else {
        return Line::default();
    };
    let mut spots: Vec<Spot> = Vec::new();
    let mut of_the_whole: Vec<Line> = Vec::new();
    let mut seen = vec![first.place.clone()];
    for flaw in others {
        let spot = flaw.place.widened();
        if flaw.place == first.place || seen.contains(&spot) {
            continue;
        }
        seen.push(spot.clone());
        if let Spot::Whole(_) | Spot::Class(_) = spot {
            // There is nothing to point at, or to point would be to answer, so the flaw speaks for itself.
            let said = flaw.said(disclosure);
            if said != first.said(disclosure) && !of_the_whole.contains(&said) {
                of_the_whole.push(said);
            }
        } else {
            spots.push(spot);
        }
    }

    let (named, unnamed) = spots.split_at(spots.len().min(MOST_FURTHER_PLACES));
    let mut said = Line::default();
    for alike in named.chunk_by(Spot::is_like) {
        said.add_sentence(spot::look_also_at(alike));
    }
    if !unnamed.is_empty() {
        said.add_sentence(say_counted!(
            unnamed.len(),
            "One more place needs a look.",
            "{count} more places need a look."
        ));
    }
    said.then(Line::joined(of_the_whole, " "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::mark::{self};

    fn feedback(spots: impl IntoIterator<Item = Spot>) -> Vec<String> {
        let mut mark = Mark::default();
        for spot in spots {
            mark.flaws
                .push(Flaw::new(spot, say!("It is wrong."), say!("Mend it.")));
        }
        Marked::of(mark).feedback
    }

    #[test]
    fn further_places_are_named_once_and_together() {
        assert_eq!(
            feedback([2, 2, 3, 5, 3, 6, 8].map(Spot::Line)),
            [
                "Look at line 2. It is wrong.",
                "Look also at lines 3, 5 and 6. One more place needs a look."
            ]
        );
    }

    #[test]
    fn a_flaw_of_the_whole_answer_speaks_for_itself() {
        assert_eq!(feedback([Spot::Whole(mark::Aspect::End)]), ["It is wrong."]);
    }
}
