//! All of a table's conflicts in a few words: their causes, and what would be rid of them.

use super::ConflictsChapter;
use crate::lesson::lr::class_name;
use crate::theory::grammar::useful;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Class;
use crate::theory::lr::conflicts::Cause;
use crate::wording::{Line, say, say_counted};

impl ConflictsChapter {
    /// The causes, and the weakest method that is free of them all. Without a conflict there is nothing to say.
    pub fn verdict(&self) -> Option<Line> {
        let conflicts = self.conflicts.explanations.iter();
        let hardest = conflicts.map(|conflict| conflict.cause).max()?;

        Some(self.tally().then(self.remedy(hardest)))
    }

    fn tally(&self) -> Line {
        let conflicts = &self.conflicts.explanations;
        let mut tally = Line::default();
        for cause in Cause::ALL {
            let with_cause = conflicts.iter().filter(|conflict| conflict.cause == cause);
            let count = with_cause.count();
            if count == conflicts.len() {
                return sole_cause(cause);
            }
            if count > 0 {
                tally.add_sentence(cause_among_others(cause, count));
            }
        }
        tally
    }

    fn remedy(&self, hardest: Cause) -> Line {
        match hardest {
            Cause::NoLookahead => self.is_enough(LrMethod::Slr),
            Cause::Follow => self.is_enough(LrMethod::Lalr),
            Cause::Merge => self.is_enough(LrMethod::Lr1),
            Cause::Ambiguous | Cause::Lookahead if self.has_unproductive_symbols() => {
                say!("Even LR(1) fails. Some symbols derive no word, so clean the grammar first.")
            }
            Cause::Ambiguous | Cause::Lookahead => {
                say!("Even LR(1) fails.")
            }
        }
    }

    fn is_enough(&self, method: LrMethod) -> Line {
        let method = class_name(Class::Lr(method));
        if self.table.settled.is_empty() {
            say!("{method} is enough.", method)
        } else {
            // The grammar itself need not be in that class, since precedence hides some of its conflicts.
            say!("With the declared precedence, {method} is enough.", method)
        }
    }

    fn has_unproductive_symbols(&self) -> bool {
        let productive = useful::productive(&self.voice.grammar);
        let mut nonterminals = self.voice.grammar.nonterminals();
        nonterminals.any(|nonterminal| !productive.contains(nonterminal))
    }
}

fn sole_cause(cause: Cause) -> Line {
    match cause {
        Cause::NoLookahead => say!("Why: LR(0) does not look ahead."),
        Cause::Follow => say!("Why: FOLLOW is too coarse."),
        Cause::Merge => say!("Why: one state stands for several LR(1) states."),
        Cause::Ambiguous => say!("Why: the grammar is ambiguous."),
        Cause::Lookahead => say!("Why: one symbol of lookahead is too little."),
    }
}

fn cause_among_others(cause: Cause, conflicts: usize) -> Line {
    match cause {
        Cause::NoLookahead => say_counted!(
            conflicts,
            "One conflict comes from not looking ahead.",
            "{count} conflicts come from not looking ahead.",
        ),
        Cause::Follow => say_counted!(
            conflicts,
            "One conflict comes from FOLLOW being too coarse.",
            "{count} conflicts come from FOLLOW being too coarse.",
        ),
        Cause::Merge => say_counted!(
            conflicts,
            "One conflict comes from merging LR(1) states.",
            "{count} conflicts come from merging LR(1) states.",
        ),
        Cause::Ambiguous => say_counted!(
            conflicts,
            "One conflict comes from ambiguity.",
            "{count} conflicts come from ambiguity.",
        ),
        Cause::Lookahead => say_counted!(
            conflicts,
            "One conflict needs more than one symbol of lookahead.",
            "{count} conflicts need more than one symbol of lookahead.",
        ),
    }
}
