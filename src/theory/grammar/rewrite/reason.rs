//! Why a grammar was changed. A lesson has a sentence for each reason.

use super::RuleId;
use crate::theory::grammar::{NonterminalId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// These have no productions.
    Undefined(Vec<NonterminalId>),
    /// These derive no word.
    Unproductive(Vec<NonterminalId>),
    /// The start symbol does not lead to these.
    Unreachable(Vec<NonterminalId>),

    /// A body would have too many variants, so it is split before the ε-productions are removed.
    SplitEarly,
    /// These derive ε.
    Nullable(Vec<NonterminalId>),
    /// This rule gets a variant for each way to leave nullable symbols out.
    Variants(RuleId),
    /// The start symbol is nullable and stands in a body.
    NewStart,
    /// The variants have made the ε-productions needless.
    DropEmpty,

    /// Unit productions lead from the head to these other nonterminals.
    Units {
        head: NonterminalId,
        reached: Vec<NonterminalId>,
    },

    /// This terminal stands in a body of several symbols.
    NameTerminal(Symbol),
    /// A body has more than two symbols.
    Split,

    /// Substitution alone did not remove the left recursion, so ε-productions and unit productions go first.
    Prepare,
    /// Some bodies of the head begin with an earlier member of its left-recursive group.
    Substitute {
        head: NonterminalId,
        earlier: NonterminalId,
    },
    /// Some bodies of this nonterminal begin with itself.
    DirectRecursion(NonterminalId),
    /// Substituting would explode on this group, so its left corners are named instead.
    LeftCorners(Vec<NonterminalId>),

    /// Several bodies of one head begin with this prefix.
    Factor(Vec<Symbol>),
}

impl Reason {
    /// It changes no rule, but is a step all the same: it tells what the next changes rest on.
    pub(super) fn is_announcement(&self) -> bool {
        matches!(self, Self::Nullable(_) | Self::Prepare)
    }
}
