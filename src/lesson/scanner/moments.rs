//! The steps of a scan. Backing up can make them quadratic in the text, so only the first are single characters.

use super::scanning::{Head, Scanning};
use crate::theory::limits::Limits;
use crate::theory::observer::Observer;
use crate::theory::regular::AutomatonMove;
use crate::theory::scanner::ScanEvent;

/// After this many steps, each token is a single step.
const MOST_RECORDED: usize = 20_000;

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deed {
    /// It reads the character before the head.
    Read(AutomatonMove),
    /// The DFA cannot go on, and its state does not accept.
    Halt,
    /// The head goes back from this place, and the longest match is taken.
    BackUp { from: usize },
    /// The DFA cannot go on, and its state accepts, so all that was read is taken.
    Take,
    /// It finds and takes a longest match at once.
    Leap,
    /// The DFA cannot go on, and it has not accepted since the token's start.
    Stuck,
}

/// How things stand after a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Moment {
    pub deed: Deed,
    /// The number of the lexeme that is being looked for.
    pub attempt: usize,
    pub head: Head,
    /// The head as it was when the DFA last accepted in this attempt.
    pub last_accepting: Option<Head>,
}

impl Moment {
    pub fn lexemes_taken(&self) -> usize {
        match self.deed {
            Deed::Read(_) | Deed::Halt | Deed::Stuck => self.attempt,
            Deed::BackUp { .. } | Deed::Take | Deed::Leap => self.attempt + 1,
        }
    }
}

#[derive(Default)]
pub(super) struct Moments {
    /// The steps of the first attempts, each of which is here whole.
    recorded: Vec<Moment>,
    attempts_recorded: usize,
}

#[derive(Default)]
struct Recorder {
    moments: Moments,
    /// The steps of the attempt that is under way.
    pending: Vec<Moment>,
    last_accepting: Option<Head>,
    halted: Option<Head>,
}

impl Recorder {
    fn record(&mut self, deed: Deed, head: Head) {
        self.pending.push(Moment {
            deed,
            attempt: self.moments.attempts_recorded,
            head,
            last_accepting: self.last_accepting,
        });
    }

    fn finish_attempt(&mut self) {
        let Some(halted) = self.halted.take() else {
            return;
        };
        match self.last_accepting {
            None => self.record(Deed::Stuck, halted),
            Some(accepting) if accepting == halted => self.record(Deed::Take, halted),
            Some(accepting) => {
                self.record(Deed::Halt, halted);
                self.record(Deed::BackUp { from: halted.at }, accepting);
            }
        }
        self.moments.recorded.append(&mut self.pending);
        self.moments.attempts_recorded += 1;
    }
}

impl Observer<ScanEvent> for Recorder {
    fn see(&mut self, event: impl FnOnce() -> ScanEvent) {
        if self.moments.recorded.len() + self.pending.len() >= MOST_RECORDED {
            return;
        }
        match event() {
            ScanEvent::Begin { .. } => self.last_accepting = None,
            ScanEvent::Move { at, from, on, to } => {
                let on = Some(on);
                let head = Head {
                    at: at + 1,
                    state: to,
                };
                self.record(Deed::Read(AutomatonMove { from, on, to }), head);
            }
            ScanEvent::Remember { end, state, .. } => {
                self.last_accepting = Some(Head { at: end, state });
                if let Some(reading) = self.pending.last_mut() {
                    reading.last_accepting = self.last_accepting;
                }
            }
            ScanEvent::Halt { at, state } => self.halted = Some(Head { at, state }),
            // The two heads already say whether it backs up.
            ScanEvent::BackUp { .. } => {}
            ScanEvent::Emit(_) | ScanEvent::Stuck { .. } => self.finish_attempt(),
        }
    }
}

impl Moments {
    pub fn of(scanning: &Scanning) -> Self {
        // The plain scan gives up on a long text, but only long after the recorder is full.
        let mut recorder = Recorder::default();
        let dfa = &scanning.joined.dfa;
        _ = dfa.scan_plainly(&scanning.text, &Limits::default(), &mut recorder);
        recorder.moments
    }

    pub fn len(&self, scanning: &Scanning) -> usize {
        self.recorded.len() + scanning.attempts() - self.attempts_recorded
    }

    pub fn get(&self, index: usize, scanning: &Scanning) -> Moment {
        if let Some(&moment) = self.recorded.get(index) {
            return moment;
        }
        let attempt = self.attempts_recorded + index - self.recorded.len();
        let Some(lexeme) = scanning.scan.lexemes.get(attempt) else {
            return Moment {
                deed: Deed::Stuck,
                attempt,
                head: scanning.run_over(scanning.start_of(attempt)..scanning.text.len()),
                last_accepting: None,
            };
        };
        let head = scanning.run_over(lexeme.range.clone());
        Moment {
            deed: Deed::Leap,
            attempt,
            head,
            last_accepting: Some(head),
        }
    }
}
