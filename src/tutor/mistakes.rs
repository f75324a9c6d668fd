//! The mistakes that are recognised by name. One is named only where the answer is what it would produce.

use crate::wording::{Phrase, phrase};

macro_rules! mistakes {
    ($($variant:ident $key:literal $name:literal $rule:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Mistake {
            $($variant),*
        }

        impl Mistake {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in JSON and in saved work.
            pub fn key(self) -> &'static str {
                match self { $(Self::$variant => $key),* }
            }

            pub fn name(self) -> Phrase {
                match self { $(Self::$variant => phrase!($name)),* }
            }

            pub fn rule(self) -> Phrase {
                match self { $(Self::$variant => phrase!($rule)),* }
            }
        }
    };
}

mistakes! {
    FollowAsLookahead "follow-as-lookahead" "FOLLOW used where a lookahead belongs"
        "FOLLOW(A) holds what can follow A anywhere; a lookahead holds only what can follow it in this state."
    OwnLookaheadCopied "own-lookahead-copied" "an item's own lookahead copied in place of FIRST(βΔ)"
        "A → α • B β, Δ gives B's items FIRST(βΔ). That is Δ itself only where β is empty."
    ClosureStoppedEarly "closure-stopped-early" "a closure stopped early"
        "The items that a closure adds are worked in their turn, until none brings anything new."
    ClosureNotReworked "closure-not-reworked" "a closure not reworked when lookaheads grew"
        "When an item gains a lookahead it is worked again, and passes that on to the items it brought in."
    EmptyItemForgotten "empty-item-forgotten" "the item A → • forgotten"
        "A → ε has one item, A → •. The closure adds it like any other, and it is complete at once."
    StatesMerged "states-merged" "LR(1) states merged"
        "In LR(1), two states with the same items but other lookaheads are two states."
    StateMadeTwice "state-made-twice" "a known state made twice"
        "Compare each new kernel with those collected. If it is there, in any order, use that state again."
    EndMissing "end-missing" "$ missing from FOLLOW"
        "$ is in FOLLOW of the start symbol, and passes on to whatever can end a body of it."
    EpsilonInFollow "epsilon-in-follow" "ε put in FOLLOW"
        "FOLLOW holds terminals and $, never ε. Where the rest of a body is nullable, take FOLLOW of the head."
    FirstNotCarried "first-not-carried" "FIRST not carried past a nullable symbol"
        "A nullable symbol can vanish, so the symbol after it counts too."
    FollowCellsEmpty "follow-cells-empty" "the FOLLOW cells of a nullable body left empty"
        "If α is nullable, A → α also goes under every member of FOLLOW(A), $ included."
    GotoBeforePop "goto-before-pop" "goto taken before popping"
        "First pop the body with its states. The goto is read in the row of the state that this uncovers."
    ClosureForgotten "epsilon-closure-forgotten" "ε-closure forgotten"
        "The start set and the set after each move also hold all that ε-moves reach from them."
    ClosureOneDeep "epsilon-closure-one-deep" "ε-closure taken only one move deep"
        "Follow ε-moves from the states that ε-moves reach, until there is no new one."
    RefinementStoppedEarly "refinement-stopped-early" "refinement stopped early"
        "A split can make another block split. Go on until a whole round changes nothing."
    UnreachableFirst "unreachable-first" "unreachable symbols removed before unproductive ones"
        "Removing unproductive symbols can leave others unreachable, so the unproductive ones go first."
    EmptyWordLost "empty-word-lost" "the empty word lost"
        "If the start symbol is nullable, ε is in the language, and the start must keep a production for it."
    SomeNullablesKept "some-nullables-kept" "only some nullable symbols dropped"
        "Each nullable symbol of a body may stay or go, independently: k of them give up to 2^k bodies."
    SplitMissed "split-missed" "a CYK split missed"
        "A cell of length l has l - 1 splits, and every one of them is tried."
    HalvesSwapped "halves-swapped" "the halves of a CYK split swapped"
        "A → B C needs B in the cell of the left part, and C in the cell of the right part."
    PrecedenceMisread "precedence-misread" "operators applied with another precedence than the tree's"
        "The grammar decides: the operator that stands lower in the tree is applied first, whatever arithmetic says."
    AssociativityMisread "associativity-misread" "operators grouped to the wrong side"
        "E → E - T groups to the left, and E → T - E to the right. An inherited result so far groups to the left."
    JoinedBackwards "joined-backwards" "texts joined in the wrong order"
        "x || y is x followed by y. The order in the rule counts, and not the order of the symbols in the body."
    WrongEnd "wrong-end" "the word evaluated from the wrong end"
        "See which end of the word lies deepest in the tree, and which way the rules hand the values on from there."
    ArdenReversed "arden-reversed" "Arden's lemma solved as BA*"
        "X = AX ∪ B gives X = A*B: the loop is taken first, and the way out last."
    StarEdgeForgotten "star-edge-forgotten" "a star's back or skip edge forgotten"
        "N(r*) has an ε-move back from the end of N(r) to its start, and one from the new start to the new end."
    ShortestMatch "shortest-match" "the shortest match taken"
        "A scanner does not stop at its first match. It reads on while any rule could still match, and takes the longest."
    FirstRuleTaken "first-rule-taken" "the first rule that matches taken, and not the longest match"
        "Length comes first. The order of the rules only decides between matches of one length."
    LaterRuleTaken "later-rule-taken" "the later rule taken on a tie"
        "Between matches of one length the earlier rule wins. So a keyword's rule after the identifier's never does."
    NoBackingUp "no-backing-up" "no backing up"
        "When a longer match comes to nothing, the scanner backs up to the last place where a rule matched."
    Backtracked "backtracked" "backtracking into an earlier token"
        "A token that is handed over stays as it is, even if a shorter one would have let the scanner go on."
}

impl Mistake {
    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|mistake| mistake.key() == key)
    }
}
