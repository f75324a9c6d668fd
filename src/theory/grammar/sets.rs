//! Nullable, FIRST and FOLLOW, pass by pass until nothing changes.
//!
//! FIRST is kept without ε, which `nullable` stands for. As in the textbook, every production counts, reachable or not.

use super::passes::Passes;
use super::useful::{self, Marked};
use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::theory::observer::Observer;

#[derive(Clone, Debug)]
pub(crate) struct Sets {
    pub nullable: Marked,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    empty: TerminalSet,
}

/// A symbol's place in a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence {
    pub production: ProductionId,
    pub position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetRule {
    /// FIRST(head) takes FIRST of a symbol with only nullable ones before it.
    Opens(Occurrence),
    /// FOLLOW(start) holds the end marker.
    Start,
    /// FOLLOW of a symbol takes FIRST of the rest of the body.
    Precedes(Occurrence),
    /// FOLLOW of a symbol with only nullable ones after it takes FOLLOW(head).
    Closes(Occurrence),
}

/// One set grew.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub pass: usize,
    pub of: NonterminalId,
    pub gained: TerminalSet,
    pub rule: SetRule,
}

impl Sets {
    pub fn of(grammar: &Grammar) -> Self {
        Self::observed(grammar, &mut ())
    }

    pub fn observed(grammar: &Grammar, observer: &mut impl Observer<Growth>) -> Self {
        let empty = grammar.no_terminals();
        let (first, follow) = (
            grammar.per_nonterminal(empty.clone()),
            grammar.per_nonterminal(empty.clone()),
        );
        let mut sets = Self {
            nullable: useful::nullable(grammar),
            first,
            follow,
            empty,
        };
        sets.find_first(grammar, observer);
        sets.find_follow(grammar, observer);
        sets
    }

    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    pub fn vanishes(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable.contains(symbol))
    }

    /// The symbols that can come first: all up to and including the first that is not nullable.
    pub fn opening<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols
            .iter()
            .position(|&symbol| !self.nullable.contains(symbol));
        solid.map_or(symbols, |position| &symbols[..=position])
    }

    /// FIRST of a string, without ε.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut set = TerminalSet::default();
        self.put_first_of(symbols, &mut set);
        set
    }

    pub fn put_first_of(&self, symbols: &[Symbol], set: &mut TerminalSet) {
        set.clear();
        set.unite(&self.empty);
        self.opening(symbols)
            .iter()
            .for_each(|&symbol| self.add_first(symbol, set));
    }

    fn add_first(&self, symbol: Symbol, set: &mut TerminalSet) {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(nonterminal) => set.unite(self.first(nonterminal)),
        }
    }

    fn find_first(&mut self, grammar: &Grammar, observer: &mut impl Observer<Growth>) {
        let (mut passes, uses) = (Passes::over(grammar), grammar.uses());
        while let Some((pass, production)) = passes.advance() {
            let head = grammar.head(production);
            for (position, &symbol) in self.opening(grammar.body(production)).iter().enumerate() {
                let (offered, rule) = (
                    self.first_of(&[symbol]),
                    SetRule::Opens(Occurrence {
                        production,
                        position,
                    }),
                );
                if grow(&mut self.first, head, &offered, pass, rule, observer) {
                    passes.revisit(&uses[head.index()]);
                }
            }
        }
    }

    fn find_follow(&mut self, grammar: &Grammar, observer: &mut impl Observer<Growth>) {
        let end = self.empty.clone().with([grammar.end()]);
        grow(
            &mut self.follow,
            grammar.start(),
            &end,
            1,
            SetRule::Start,
            observer,
        );
        let mut passes = Passes::over(grammar);
        while let Some((pass, production)) = passes.advance() {
            let body = grammar.body(production);
            let last_solid = body
                .iter()
                .rposition(|&symbol| !self.nullable.contains(symbol))
                .unwrap_or(0);
            for (position, symbol) in body.iter().enumerate() {
                let Some(nonterminal) = symbol.nonterminal() else {
                    continue;
                };
                let at = Occurrence {
                    production,
                    position,
                };
                // FIRST is complete by now, so this rule has nothing new after the first pass.
                let next = (pass == 1)
                    .then(|| (self.first_of(&body[position + 1..]), SetRule::Precedes(at)));
                let inherited = (position >= last_solid).then(|| {
                    (
                        self.follow(grammar.head(production)).clone(),
                        SetRule::Closes(at),
                    )
                });
                for (offered, rule) in next.into_iter().chain(inherited) {
                    if grow(
                        &mut self.follow,
                        nonterminal,
                        &offered,
                        pass,
                        rule,
                        observer,
                    ) {
                        passes.revisit(grammar.alternatives(nonterminal));
                    }
                }
            }
        }
    }
}

fn grow(
    sets: &mut [TerminalSet],
    of: NonterminalId,
    offered: &TerminalSet,
    pass: usize,
    rule: SetRule,
    observer: &mut impl Observer<Growth>,
) -> bool {
    let set = &mut sets[of.index()];
    if set.covers(offered) {
        return false;
    }
    observer.see(|| Growth {
        pass,
        of,
        gained: offered.minus(set),
        rule,
    });
    set.unite(offered);
    true
}
