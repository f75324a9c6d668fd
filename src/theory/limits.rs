//! What keeps every construction finite: a cap on states, caps on other sizes, and a way to call it off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub(crate) const DEFAULT_MAX_STATES: usize = 1_000_000;

/// Why a construction gave up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The automaton would have more states than [`Limits`] allows.
    #[error("the automaton passes the limit of {0} states")]
    States(usize),
    /// Something else would grow past what fits in memory.
    #[error("the work passes the limit of {limit} {what}")]
    Size {
        /// What there are too many of.
        what: &'static str,
        /// How many are allowed.
        limit: usize,
    },
    /// [`Limits::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
}

/// What a cap other than that on states counts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Quantity {
    ActiveStates,
    ChartEntries,
    CykMemory,
    CykSteps,
    Dependencies,
    DerivationSteps,
    ExpressionDepth,
    ExpressionSymbols,
    HandleSteps,
    ItemsAndMoves,
    Moves,
    ParserSteps,
    PositionPairs,
    RewritingSteps,
    RewrittenSymbols,
    ScannerSteps,
    SubsetEntries,
    TreeCountingSteps,
}

impl Quantity {
    /// As [`Stopped::Size`] has it. These are the only words in `theory`, since that public type holds them.
    fn name(self) -> &'static str {
        match self {
            Self::ActiveStates => "active states in all",
            Self::ChartEntries => "entries in the parser's chart",
            Self::CykMemory => "words of memory in a CYK table",
            Self::CykSteps => "steps of filling a CYK table",
            Self::Dependencies => "attributes and dependencies in a tree",
            Self::DerivationSteps => "steps in a derivation",
            Self::ExpressionDepth => "levels of nesting in an expression",
            Self::ExpressionSymbols => "symbols in an expression",
            Self::HandleSteps => "steps in a table of handles",
            Self::ItemsAndMoves => "items and moves",
            Self::Moves => "moves",
            Self::ParserSteps => "parser steps",
            Self::PositionPairs => "pairs of positions",
            Self::RewritingSteps => "steps of rewriting",
            Self::RewrittenSymbols => "symbols in the rewritten productions",
            Self::ScannerSteps => "steps of scanning",
            Self::SubsetEntries => "members of subsets and cells",
            Self::TreeCountingSteps => "steps of counting trees",
        }
    }
}

/// Bounds on one piece of work. Clones share the cancellation and the progress count.
#[derive(Clone, Debug)]
pub struct Limits {
    max_states: usize,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    states: AtomicUsize,
}

impl Default for Limits {
    fn default() -> Self {
        Self::with_max_states(DEFAULT_MAX_STATES)
    }
}

impl Limits {
    /// Limits that allow this many states in place of the default million.
    pub fn with_max_states(max_states: usize) -> Self {
        Self {
            max_states,
            shared: Arc::default(),
        }
    }

    /// Makes the work under these limits end soon with [`Stopped::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Limits with a cap of their own on states, which are cancelled together with these.
    pub(crate) fn capped(&self, max_states: usize) -> Self {
        Self {
            max_states,
            shared: self.shared.clone(),
        }
    }

    /// How many states the running construction has made so far.
    pub(crate) fn progress(&self) -> usize {
        self.shared.states.load(Relaxed)
    }

    pub(crate) fn go_on(&self) -> Result<(), Stopped> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Stopped::Cancelled);
        }
        Ok(())
    }

    pub(crate) fn allow_states(&self, states: usize) -> Result<(), Stopped> {
        self.shared.states.store(states, Relaxed);
        if states > self.max_states {
            Err(Stopped::States(self.max_states))
        } else {
            self.go_on()
        }
    }

    pub(crate) fn allow(
        &self,
        count: usize,
        limit: usize,
        quantity: Quantity,
    ) -> Result<(), Stopped> {
        if count > limit {
            let what = quantity.name();
            Err(Stopped::Size { what, limit })
        } else {
            self.go_on()
        }
    }
}
