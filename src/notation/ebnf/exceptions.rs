//! `a - b`. It need not be context-free, so it is worked out only where both sides are finite sets of terminals.

use super::assemble::WrittenAlternative;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::extended::{Named, Term};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many terms the classes and the exceptions of one text may make or look at.
const MAX_WORK: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Sets {
    /// The alternatives of the nonterminals whose rules are all parsed.
    definitions: FxHashMap<String, Vec<Term>>,
    /// Terminals that stand for something unknown, from which nothing can be taken away.
    opaque: FxHashSet<String>,
    work: usize,
}

impl Sets {
    pub fn define<'w>(
        &mut self,
        head: String,
        alternatives: impl Iterator<Item = &'w WrittenAlternative>,
    ) {
        let terms = alternatives.map(|alternative| alternative.body.clone());
        self.definitions.insert(head, terms.collect());
    }

    pub fn opaque(&mut self, name: &str) -> Term {
        self.opaque.insert(name.to_owned());
        Term::terminal(name)
    }

    pub fn spend(&mut self, work: usize, place: Piece<'_>) -> Result<(), Fault> {
        self.work += work;
        if self.work > MAX_WORK {
            return Err(place.fault(say!(
                "the classes and exceptions are too large to be written out: the limit is {limit} symbols",
                limit = MAX_WORK
            )));
        }
        Ok(())
    }

    pub fn difference(
        &mut self,
        left: &Term,
        right: &Term,
        minus: Piece<'_>,
    ) -> Result<Term, Fault> {
        let mut work = 0;
        let kept = self.terminals(left, &mut work);
        let excepted = self.terminals(right, &mut work);
        self.spend(work, minus)?;
        let (Some(kept), Some(excepted)) = (kept, excepted) else {
            return Err(minus.fault(say!(
                "an EBNF exception, a - b, can be expanded only where both sides are choices of single terminals; write out what is left, or put the minus in quotes if it is a terminal"
            )));
        };
        let left_over: Vec<Term> = kept.difference(&excepted).map(Term::terminal).collect();
        if left_over.is_empty() {
            return Err(minus.fault(say!("this exception leaves no terminal")));
        }
        Ok(Term::choice(left_over))
    }

    /// None unless each of the term's words is one known terminal.
    fn terminals(&self, term: &Term, work: &mut usize) -> Option<IndexSet<String>> {
        let mut terminals = IndexSet::new();
        let mut seen = FxHashSet::default();
        let mut waiting = vec![term];
        while let Some(term) = waiting.pop() {
            match term {
                Term::Symbol(Named::Terminal(name)) if self.opaque.contains(name) => return None,
                Term::Symbol(Named::Terminal(name)) => _ = terminals.insert(name.clone()),
                Term::Symbol(Named::Nonterminal(name)) => {
                    if seen.insert(name) {
                        let alternatives = self.definitions.get(name)?;
                        *work += alternatives.len();
                        waiting.extend(alternatives.iter().rev());
                    }
                }
                Term::Choice(alternatives) => {
                    *work += alternatives.len();
                    waiting.extend(alternatives.iter().rev());
                }
                Term::Sequence(_) | Term::Repeated(..) => return None,
            }
        }
        Some(terminals)
    }
}
