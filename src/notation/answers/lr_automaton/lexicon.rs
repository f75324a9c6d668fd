//! The words that are read in these answers, in English and Italian.

pub(super) const INITIAL: &[&str] = &[
    "start state",
    "initial state",
    "stato iniziale",
    "start",
    "initial",
];

pub(super) const KERNEL: &[&str] = &["kernel items:", "kernel:", "nucleo:"];
pub(super) const CLOSURE: &[&str] = &[
    "closure items:",
    "closure:",
    "non-kernel:",
    "nonkernel:",
    "chiusura:",
];

pub(super) const REDUCE: &[&str] = &["reduce by", "reduce", "riduci", "r"];

pub(super) const FUNCTION_NAMES: &[&str] = &[
    "τ", "tau", "goto", "go to", "δ", "delta", "\\delta", "\\tau", "t", "d",
];
pub(super) const GOES_WORDS: &[&str] = &[
    "go to ", "goes to ", "goto ", "to ", "vai a ", "vai in ", "va a ", "va in ", "->", "→", "=>",
];

/// A model answer must read back, so it has the words that the reader knows.
pub(super) const ON: &str = "on";
pub(super) const GO_TO: &str = "go to";
