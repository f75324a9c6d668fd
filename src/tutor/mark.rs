//! What marking finds, and how it is told as feedback and as hints.

use super::Mistake;
use crate::lesson::Lesson;
use crate::lesson::voice::counted;
use crate::notation::{Document, Fault};
use crate::theory::Word;
use std::sync::Arc;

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
    /// Where to look, such as "FOLLOW(A)".
    pub place: String,
    /// What is wrong there, and the rule that applies.
    pub fault: String,
    /// That step, done.
    pub fix: String,
}

impl Flaw {
    pub fn new(place: impl Into<String>, fault: impl Into<String>, fix: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            fault: fault.into(),
            fix: fix.into(),
        }
    }
}

/// An answer is right when it has no flaw.
#[derive(Clone, Default)]
pub(crate) struct Mark {
    pub flaws: Vec<Flaw>,
    /// The share of the work that stands, if there is a flaw.
    pub credit: f64,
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
}

impl Mark {
    pub fn flawed(flaw: Flaw, credit: f64) -> Self {
        Self {
            flaws: vec![flaw],
            credit,
            ..Self::default()
        }
    }

    pub fn unless(is_right: bool, flaw: impl FnOnce() -> Flaw) -> Self {
        if is_right {
            Self::default()
        } else {
            Self::flawed(flaw(), 0.0)
        }
    }

    pub fn is_right(&self) -> bool {
        self.flaws.is_empty()
    }

    /// In hundredths, and never full for a wrong answer.
    pub fn score(&self) -> f64 {
        if self.is_right() {
            1.0
        } else {
            ((self.credit * 100.0).round() / 100.0).clamp(0.0, 0.99)
        }
    }

    pub fn tally(&mut self, standing: usize, total: usize) {
        self.credit = standing as f64 / total.max(1) as f64;
    }

    pub fn remark(mut self, remark: impl Into<String>) -> Self {
        self.remarks.push(remark.into());
        self
    }

    pub fn name(&mut self, mistake: Mistake, fits: bool) {
        if fits && !self.is_right() && !self.mistakes.contains(&mistake) {
            self.mistakes.push(mistake);
        }
    }

    pub fn say_followed(&mut self, places: &[String]) {
        const LISTED: usize = 4;
        let named = match places {
            [] => return,
            [only] => format!("{only} follows"),
            _ if places.len() > LISTED => {
                format!("{} follow", counted(places.len(), "other place"))
            }
            [most @ .., last] => format!("{} and {last} follow", most.join(", ")),
        };
        self.remarks.push(format!(
            "{} correctly from your earlier slip, at no further cost.",
            capitalised(&named)
        ));
    }

    /// The better of this mark and one against the student's own earlier answer.
    pub fn or_following(self, own: impl FnOnce() -> Option<(Self, String)>) -> Self {
        match Some(()).filter(|()| !self.is_right()).and_then(|()| own()) {
            Some((mark, basis)) if mark.score() > self.score() => mark.remark(format!(
                "This was marked on {basis}, so that a slip there is not charged again."
            )),
            _ => self,
        }
    }
}

/// A symbol such as `a` or `x0` keeps its case; only a word that opens a sentence gets a capital.
fn capitalised(text: &str) -> String {
    const WORDS: &[&str] = &[
        "line", "the", "row", "state", "cell", "step", "round", "your", "pair", "block", "move",
    ];
    match WORDS.iter().any(|word| {
        text.strip_prefix(word)
            .is_some_and(|rest| rest.starts_with(' '))
    }) {
        true => text[..1].to_uppercase() + &text[1..],
        false => text.to_owned(),
    }
}

/// An answer after marking.
#[derive(Clone)]
pub(crate) struct Marked {
    pub verdict: Verdict,
    pub feedback: Vec<String>,
    pub mark: Mark,
    /// Where an unreadable answer fails.
    pub fault: Option<Fault>,
}

impl Marked {
    pub fn of(mark: Mark) -> Self {
        const FURTHER: usize = 3;
        let mut feedback: Vec<_> = mark
            .mistakes
            .iter()
            .map(|own| format!("A known mistake: {}. {}", own.name(), own.rule()))
            .collect();
        if let Some((first, others)) = mark.flaws.split_first() {
            feedback.insert(0, format!("{}: {}", capitalised(&first.place), first.fault));
            let mut places: Vec<_> = others
                .iter()
                .map(|flaw| flaw.place.as_str())
                .filter(|place| *place != first.place)
                .collect();
            places.dedup();
            let more = if places.len() > FURTHER {
                format!("; and {} more", places.len() - FURTHER)
            } else {
                String::new()
            };
            feedback.extend((!places.is_empty()).then(|| {
                format!(
                    "Look also at: {}{more}.",
                    places[..places.len().min(FURTHER)].join("; ")
                )
            }));
        }
        feedback.extend(mark.remarks.iter().cloned());
        Self {
            verdict: if mark.is_right() {
                Verdict::Right
            } else {
                Verdict::Wrong
            },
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

    pub fn score(&self) -> f64 {
        if matches!(self.verdict, Verdict::Right | Verdict::Wrong) {
            self.mark.score()
        } else {
            0.0
        }
    }
}
