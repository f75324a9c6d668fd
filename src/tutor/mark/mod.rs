//! What marking finds: flaws, the share of the work that stands, and evidence.

mod feedback;
mod spot;

use super::Mistake;
use crate::lesson::Lesson;
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::grammar::Augmenting;
use crate::wording::{Line, say};
use std::sync::Arc;

pub(crate) use feedback::{Disclosure, Marked};
pub(crate) use spot::{Aspect, Spot, StatePart, quoted};

/// The least that an answer with a single slip earns.
pub(crate) const ONE_SLIP: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Right,
    Wrong,
    Blank,
    Unreadable,
}

impl Verdict {
    pub fn key(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Blank => "blank",
            Self::Unreadable => "unreadable",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tick {
    Right,
    /// Not as in the key, but it follows from an earlier slip.
    Follows,
    Wrong,
}

/// One thing that costs marks.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub place: Spot,
    /// What a first wrong try is told beside the place. It gives nothing of the key away.
    pub nudge: Option<Line>,
    /// What is wrong there, and the rule that applies, in whole sentences.
    pub fault: Line,
    /// That step, done.
    pub fix: Line,
}

impl Flaw {
    pub fn new(place: Spot, fault: Line, fix: Line) -> Self {
        Self {
            place,
            nudge: None,
            fault,
            fix,
        }
    }

    /// With the sort of thing that is wrong there, such as "An item is missing."
    pub fn nudging(self, nudge: Line) -> Self {
        Self {
            nudge: Some(nudge),
            ..self
        }
    }

    /// For a fault that gives nothing away, such as a word that the answer gets wrong.
    pub fn told_at_once(self) -> Self {
        let fault = self.fault.clone();
        self.nudging(fault)
    }

    pub fn of_whole(aspect: Aspect, fault: Line, fix: Line) -> Self {
        Self::new(Spot::Whole(aspect), fault, fix)
    }

    /// Where it is, and what is wrong there.
    pub fn told(&self) -> Line {
        self.place.opening().then(self.fault.clone())
    }

    pub fn said(&self, disclosure: Disclosure) -> Line {
        match disclosure {
            Disclosure::Places => self.pointed_at(),
            Disclosure::All => self.told(),
        }
    }

    /// Where it is, and no more than its nudge.
    pub fn pointed_at(&self) -> Line {
        match &self.nudge {
            Some(nudge) => self.place.opening().then(nudge.clone()),
            None => self.place.look_at(),
        }
    }
}

/// The student's own earlier work that an answer can be marked on, with the ids of the parts that it is from.
#[derive(Clone, Debug)]
pub(crate) enum OwnWork {
    FirstSets(String),
    FollowSets(String),
    Table(String),
    Automaton(String),
    AutomatonAndFollowSets { automaton: String, sets: String },
}

impl OwnWork {
    fn remark(&self) -> Line {
        let marked_on = match self {
            Self::FirstSets(part) => say!(
                "This was marked on your own FIRST sets of part {part}.",
                part
            ),
            Self::FollowSets(part) => say!(
                "This was marked on your own FOLLOW sets of part {part}.",
                part
            ),
            Self::Table(part) => say!("This was marked on your own table of part {part}.", part),
            Self::Automaton(part) => say!(
                "This was marked on your own automaton of part {part}.",
                part
            ),
            Self::AutomatonAndFollowSets { automaton, sets } => say!(
                "This was marked on your own automaton of part {automaton} and your own FOLLOW sets of part {sets}.",
                automaton,
                sets,
            ),
        };
        marked_on.then(say!("A slip there is not charged again."))
    }
}

/// An answer is right when it has no flaw.
#[derive(Clone, Default)]
pub(crate) struct Mark {
    pub flaws: Vec<Flaw>,
    /// The share of the work that stands, if there is a flaw.
    pub credit: f64,
    /// These are told at every try, so those of a wrong answer give nothing of the key away.
    pub remarks: Vec<String>,
    pub mistakes: Vec<Mistake>,
    /// A shortest word on which the answer and the key differ.
    pub word: Option<Word>,
    /// That word, run on the student's own table, automaton or grammar.
    pub replay: Option<Arc<Lesson>>,
    /// Each with the offset of its line or cell in the answer.
    pub ticks: Vec<(usize, Tick)>,
    /// The answer as something that a later part can build on.
    pub product: Option<Document>,
    /// The production 0 that the answer is written with, where the grammar allows two and the answer tells.
    pub augmenting: Option<Augmenting>,
}

impl Mark {
    pub fn right() -> Self {
        Self::default()
    }

    pub fn flawed(flaw: Flaw, credit: f64) -> Self {
        Self {
            flaws: vec![flaw],
            credit,
            ..Self::default()
        }
    }

    pub fn is_right(&self) -> bool {
        self.flaws.is_empty()
    }

    /// In hundredths, and never full for a wrong answer.
    pub fn score(&self) -> f64 {
        if self.is_right() {
            return 1.0;
        }
        ((self.credit * 100.0).round() / 100.0).clamp(0.0, 0.99)
    }

    pub fn tally(&mut self, standing: usize, total: usize) {
        self.credit = standing as f64 / total.max(1) as f64;
    }

    /// The credit for pieces of work that stand, against those that are wrong, missing or too many. What was given, or
    /// is right by being left empty, is no piece. One slip keeps most of the marks even where the key is small.
    pub fn weigh(&mut self, standing: usize, slips: usize) {
        self.tally(standing, standing + slips);
        if slips == 1 && standing > 0 {
            self.credit = self.credit.max(ONE_SLIP);
        }
    }

    /// Ticks the line or cell at this offset: right, unless it has a flaw.
    pub fn check(&mut self, at: usize, flaw: Option<Flaw>) {
        match flaw {
            None => self.ticks.push((at, Tick::Right)),
            Some(flaw) => {
                self.ticks.push((at, Tick::Wrong));
                self.flaws.push(flaw);
            }
        }
    }

    pub fn ticked(&self, wanted: Tick) -> usize {
        self.ticks
            .iter()
            .filter(|&&(_, tick)| tick == wanted)
            .count()
    }

    /// Adds a flaw of form. If that is all that is wrong, half of the mark stands.
    pub fn lacks_form(&mut self, flaw: Flaw) {
        if self.is_right() {
            self.credit = 0.5;
        }
        self.flaws.push(flaw);
    }

    pub fn remark(&mut self, remark: Line) {
        self.remarks.push(remark.into());
    }

    /// Names a mistake that fits the answer. A right answer has none.
    pub fn name(&mut self, mistake: Mistake) {
        if !self.is_right() && !self.mistakes.contains(&mistake) {
            self.mistakes.push(mistake);
        }
    }

    pub fn say_followed(&mut self, places: &[Spot]) {
        if !places.is_empty() {
            self.remark(spot::following_a_slip(places));
        }
    }

    /// Gives way to a mark against the student's own earlier work, if that is the better one.
    pub fn or_following(self, mut on_own_work: Self, work: &OwnWork) -> Self {
        if on_own_work.score() <= self.score() {
            return self;
        }
        on_own_work.remark(work.remark());
        on_own_work
    }
}
