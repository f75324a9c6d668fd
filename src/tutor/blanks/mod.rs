//! The empty forms that answers are written into, and the copying that each does for the student.
//!
//! A blank holds what is given, and the student's own earlier work. It never holds anything of the key, so nothing that
//! is drawn from it can give the answer away.

pub(crate) mod lr_states;
pub(crate) mod parse;

pub(crate) mod grid;
pub(crate) mod naming;
pub(crate) mod options;
pub(crate) mod partition;
pub(crate) mod picking;
pub(crate) mod sets;

pub(crate) mod automaton;

use super::task::Offered;

#[derive(Clone)]
pub(crate) enum Blank {
    /// Text that is so short that Enter hands it in.
    Line,
    Text,
    /// A text that starts from these lines, in which braces are left to fill.
    Outline(String),

    Parse(parse::ParseBlank),

    /// A derivation, or several trees.
    Derivations(Box<picking::DerivationBlank>),
    Handles(Box<picking::Reductions>),
    /// A text to cut into tokens.
    Tape(picking::Tape),
    /// Some productions of a grammar.
    Productions(Box<picking::PickedProductions>),
    Automaton(automaton::AutomatonBlank),

    /// The items of one LR state, or a whole LR automaton.
    LrStates(lr_states::LrBlank),

    /// One of these options.
    Choice(Vec<Offered>),
    /// Any number of them.
    Ticks(Vec<Offered>),

    Grid(grid::GridShape),
    Sets(sets::SetsBlank),
    Partition(partition::PartitionBlank),
}

impl Blank {
    /// Whether Enter hands the answer in while it is a text, in place of starting another line.
    pub fn is_one_line(&self) -> bool {
        match self {
            Self::Sets(blank) => blank.is_one_decision,
            Self::Partition(blank) => blank.is_one_round,
            _ => matches!(self, Self::Line | Self::Choice(_)),
        }
    }
}
