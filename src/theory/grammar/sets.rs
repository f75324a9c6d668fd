//! Nullable, FIRST and FOLLOW, pass by pass until nothing changes.
//!
//! FIRST is kept without ε, which `nullable` stands for. As in the textbook, every production counts, reachable or not.

use super::passes::{Passes, ProductionVisit};
use super::useful::{self, MarkedSet};
use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::theory::observer::Observer;

#[derive(Clone, Debug)]
pub(crate) struct Sets {
    pub nullable: MarkedSet,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    /// The empty set, with room for this grammar's terminals.
    empty: TerminalSet,
}

/// Which of a nonterminal's two sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetKind {
    First,
    Follow,
}

/// A symbol's place in a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence {
    pub production: ProductionId,
    pub position: usize,
}

/// The textbook's rules: one for FIRST and three for FOLLOW. The occurrence is that of X or B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetRule {
    /// For A → α X β with α nullable, FIRST(A) takes FIRST(X).
    Begins(Occurrence),
    /// FOLLOW of the start symbol holds the end marker.
    Start,
    /// For A → α B β, FOLLOW(B) takes FIRST(β).
    Precedes(Occurrence),
    /// For A → α B β with β nullable, FOLLOW(B) takes FOLLOW(A).
    Ends(Occurrence),
}

impl SetRule {
    /// The set that this rule adds to.
    pub fn set_kind(self) -> SetKind {
        match self {
            Self::Begins(_) => SetKind::First,
            Self::Start | Self::Precedes(_) | Self::Ends(_) => SetKind::Follow,
        }
    }
}

/// One set grew.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub pass: usize,
    pub nonterminal: NonterminalId,
    pub gained: TerminalSet,
    pub rule: SetRule,
}

impl Sets {
    pub fn of(grammar: &Grammar) -> Self {
        Self::observed(grammar, &mut ())
    }

    /// FIRST needs the nullable symbols, and FOLLOW needs both, so they are found in that order.
    pub fn observed(grammar: &Grammar, observer: &mut impl Observer<Growth>) -> Self {
        let mut sets = Self {
            nullable: useful::nullable(grammar),
            first: grammar.per_nonterminal(grammar.no_terminals()),
            follow: grammar.per_nonterminal(grammar.no_terminals()),
            empty: grammar.no_terminals(),
        };
        sets.find_first(grammar, observer);
        sets.find_follow(grammar, observer);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar, observer: &mut impl Observer<Growth>) {
        let uses = grammar.uses();
        let mut passes = Passes::over(grammar);
        while let Some(ProductionVisit { pass, production }) = passes.next_visit() {
            let head = grammar.head(production);
            let body = grammar.body(production);

            // For A → α X β with α nullable, FIRST(A) takes FIRST(X).
            for (position, &symbol) in self.leading_symbols(body).iter().enumerate() {
                let rule = SetRule::Begins(Occurrence {
                    production,
                    position,
                });
                let first_of_symbol = self.first_of(&[symbol]);
                let grew = self.add(head, &first_of_symbol, rule, pass, observer);
                if grew {
                    // FIRST(A) matters to the bodies that contain A.
                    passes.revisit(&uses[head.index()]);
                }
            }
        }
    }

    fn find_follow(&mut self, grammar: &Grammar, observer: &mut impl Observer<Growth>) {
        // The end of the input follows the start symbol.
        let end_marker = grammar.no_terminals().with([grammar.end()]);
        self.add(grammar.start(), &end_marker, SetRule::Start, 1, observer);

        let mut passes = Passes::over(grammar);
        while let Some(ProductionVisit { pass, production }) = passes.next_visit() {
            let head = grammar.head(production);
            let body = grammar.body(production);
            // Found once for the body: testing each β anew would be quadratic in its length.
            let nullable_suffix = self.nullable_suffix_length(body);

            for (position, &symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(nonterminal) = symbol else {
                    continue;
                };
                let occurrence = Occurrence {
                    production,
                    position,
                };
                let beta = &body[position + 1..];
                let mut grew = false;

                // For A → α B β, FOLLOW(B) takes FIRST(β). FIRST is complete, so only the first pass gains by this.
                if pass == 1 {
                    let first_of_beta = self.first_of(beta);
                    let rule = SetRule::Precedes(occurrence);
                    grew |= self.add(nonterminal, &first_of_beta, rule, pass, observer);
                }

                // If β is nullable, FOLLOW(B) takes FOLLOW(A) as well.
                if beta.len() <= nullable_suffix {
                    let follow_of_head = self.follow(head).clone();
                    let rule = SetRule::Ends(occurrence);
                    grew |= self.add(nonterminal, &follow_of_head, rule, pass, observer);
                }

                if grew {
                    // FOLLOW(B) matters to the productions of B.
                    passes.revisit(grammar.alternatives(nonterminal));
                }
            }
        }
    }

    /// Adds terminals to the nonterminal's set that the rule is about, and tells whether any of them was new.
    fn add(
        &mut self,
        nonterminal: NonterminalId,
        terminals: &TerminalSet,
        rule: SetRule,
        pass: usize,
        observer: &mut impl Observer<Growth>,
    ) -> bool {
        let set = match rule.set_kind() {
            SetKind::First => &mut self.first[nonterminal.index()],
            SetKind::Follow => &mut self.follow[nonterminal.index()],
        };
        if set.covers(terminals) {
            return false;
        }
        observer.see(|| Growth {
            pass,
            nonterminal,
            gained: terminals.minus(set),
            rule,
        });
        set.unite(terminals);
        true
    }

    /// FIRST of a nonterminal, without ε.
    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// FIRST of a string, without ε.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::default();
        self.put_first_of(symbols, &mut first);
        first
    }

    /// The same, written over a set that the caller uses again and again.
    pub fn put_first_of(&self, symbols: &[Symbol], first: &mut TerminalSet) {
        first.clear();
        // This adds no member, but gives the set the capacity that makes it comparable with the others.
        first.unite(&self.empty);
        for &symbol in self.leading_symbols(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => first.unite(self.first(nonterminal)),
            }
        }
    }

    /// Whether a string derives ε.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable.contains(symbol))
    }

    /// The symbols of a string that can come first.
    pub fn leading_symbols<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        leading_symbols(symbols, &self.nullable)
    }

    /// How many nullable symbols a string ends with.
    fn nullable_suffix_length(&self, symbols: &[Symbol]) -> usize {
        symbols
            .iter()
            .rev()
            .take_while(|&&symbol| self.nullable.contains(symbol))
            .count()
    }
}

/// The symbols that can come first: all up to and including the first that is not nullable.
pub(super) fn leading_symbols<'a>(symbols: &'a [Symbol], nullable: &MarkedSet) -> &'a [Symbol] {
    for (position, &symbol) in symbols.iter().enumerate() {
        if !nullable.contains(symbol) {
            return &symbols[..=position];
        }
    }
    symbols
}
