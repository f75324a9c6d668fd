//! The rules for FIRST and FOLLOW on sets of names, so that they can be applied to a student's own sets, and applied wrongly.

use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::tutor::Mistake;
use crate::tutor::shapes::cells::{Members, members};

pub(super) const EPSILON: &str = "ε";

#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub grammar: &'a Grammar,
    /// The mistake that they make, if any.
    pub mistake: Option<Mistake>,
}

impl Rules<'_> {
    fn first_of(self, symbols: &[Symbol], first: &[Members]) -> Members {
        let mut set = Members::new();
        for (position, &symbol) in symbols.iter().enumerate() {
            let mut of_symbol = match symbol {
                Symbol::Terminal(_) => members([self.grammar.name(symbol)]),
                Symbol::Nonterminal(nonterminal) => first[nonterminal.index()].clone(),
            };
            let is_nullable = of_symbol.remove(EPSILON);
            if position == 0 || self.mistake != Some(Mistake::FirstNotCarried) {
                set.extend(of_symbol);
            }
            if !is_nullable {
                return set;
            }
        }
        set.insert(EPSILON.to_owned());
        set
    }

    pub fn first(self, head: NonterminalId, first: &[Members]) -> Members {
        let mut set = Members::new();
        for &production in self.grammar.alternatives(head) {
            set.extend(self.first_of(self.grammar.body(production), first));
        }
        set
    }

    pub fn follow(
        self,
        nonterminal: NonterminalId,
        follow: &[Members],
        first: &[Members],
    ) -> Members {
        let mut set = Members::new();
        if nonterminal == self.grammar.start() && self.mistake != Some(Mistake::EndMissing) {
            set.insert(self.grammar.name(self.grammar.end()).to_owned());
        }
        for (_, production) in self.grammar.productions() {
            for (position, &symbol) in production.body.iter().enumerate() {
                if symbol != nonterminal.into() {
                    continue;
                }
                let mut after = self.first_of(&production.body[position + 1..], first);
                if after.remove(EPSILON) {
                    set.extend(follow[production.head.index()].iter().cloned());
                }
                set.extend(after);
            }
        }
        set
    }
}
