//! What it takes to find nullable symbols, FIRST and FOLLOW, and to predict with them.

use super::Ideas;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};

/// A symbol is nullable through another; only through a body of several symbols; only through a chain.
pub(in crate::tutor) fn of_nullable(grammar: &Grammar) -> Ideas {
    // Each round uses only what earlier rounds found, so the order of the rules does not matter.
    let mut nullable: Vec<Symbol> = Vec::new();
    let mut rounds = 0;
    let mut needs_a_long_body = false;
    loop {
        let mut found = Vec::new();
        for head in grammar.nonterminals() {
            let shortest = bodies(grammar, head)
                .filter(|body| body.iter().all(|symbol| nullable.contains(symbol)))
                .map(<[Symbol]>::len)
                .min();
            if let Some(length) = shortest
                && !nullable.contains(&head.into())
            {
                found.push(Symbol::from(head));
                needs_a_long_body |= length > 1;
            }
        }
        if found.is_empty() {
            return Ideas([rounds > 1, needs_a_long_body, rounds > 2]);
        }
        nullable.extend(found);
        rounds += 1;
    }
}

fn bodies(grammar: &Grammar, head: NonterminalId) -> impl Iterator<Item = &[Symbol]> {
    let alternatives = grammar.alternatives(head).iter();
    alternatives.map(|&production| grammar.body(production))
}

/// One set holds all of another.
struct Inclusion {
    larger: NonterminalId,
    smaller: NonterminalId,
    /// It holds only because some symbol is nullable.
    passes_a_nullable: bool,
}

/// The constraints whose least solution is FIRST, or FOLLOW.
struct Constraints {
    /// For each nonterminal, the terminals that its set gets with no nullable symbol passed.
    plain: Vec<TerminalSet>,
    inclusions: Vec<Inclusion>,
}

impl Constraints {
    fn new(grammar: &Grammar) -> Self {
        Self {
            plain: grammar.per_nonterminal(grammar.no_terminals()),
            inclusions: Vec::new(),
        }
    }

    /// The others whose sets this one holds, by one or more of the inclusions that may be used.
    fn included_in(
        &self,
        set: NonterminalId,
        may_use: fn(&Inclusion) -> bool,
    ) -> Vec<NonterminalId> {
        let mut found = Vec::new();
        let mut waiting = vec![set];
        while let Some(larger) = waiting.pop() {
            for inclusion in &self.inclusions {
                let smaller = inclusion.smaller;
                let is_new = smaller != set && !found.contains(&smaller);
                if inclusion.larger == larger && is_new && may_use(inclusion) {
                    found.push(smaller);
                    waiting.push(smaller);
                }
            }
        }
        found
    }

    /// What a student finds who never looks past a nullable symbol.
    fn without_passing(&self, set: NonterminalId) -> TerminalSet {
        let mut terminals = self.plain[set.index()].clone();
        for smaller in self.included_in(set, |inclusion| !inclusion.passes_a_nullable) {
            terminals.unite(&self.plain[smaller.index()]);
        }
        terminals
    }

    fn is_on_a_circle(&self, set: NonterminalId) -> bool {
        let others = self.included_in(set, |_| true);
        others
            .into_iter()
            .any(|other| self.included_in(other, |_| true).contains(&set))
    }
}

/// Of the sets asked for, one holds another; one gets a terminal only past a nullable symbol; one is on a circle.
pub(in crate::tutor) fn of_first(grammar: &Grammar, asked: &[NonterminalId]) -> Ideas {
    let sets = Sets::of(grammar);
    let mut constraints = Constraints::new(grammar);
    for (_, production) in grammar.productions() {
        for (position, &symbol) in sets.leading_symbols(&production.body).iter().enumerate() {
            match symbol {
                Symbol::Terminal(terminal) if position == 0 => {
                    constraints.plain[production.head.index()].insert(terminal);
                }
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(smaller) => constraints.inclusions.push(Inclusion {
                    larger: production.head,
                    smaller,
                    passes_a_nullable: position > 0,
                }),
            }
        }
    }
    let holds_another = |&set: &NonterminalId| !constraints.included_in(set, |_| true).is_empty();
    let needs_passing = |&set: &NonterminalId| constraints.without_passing(set) != *sets.first(set);
    Ideas([
        asked.iter().any(holds_another),
        asked.iter().any(needs_passing),
        asked.iter().any(|&set| constraints.is_on_a_circle(set)),
    ])
}

/// Of the sets asked for, one has a terminal besides $; one gets a member only past a nullable symbol; one is on a circle.
pub(in crate::tutor) fn of_follow(grammar: &Grammar, asked: &[NonterminalId]) -> Ideas {
    let sets = Sets::of(grammar);
    let mut constraints = Constraints::new(grammar);
    constraints.plain[grammar.start().index()].insert(grammar.end());
    for (_, production) in grammar.productions() {
        for (position, &symbol) in production.body.iter().enumerate() {
            let Symbol::Nonterminal(followed) = symbol else {
                continue;
            };
            let rest = &production.body[position + 1..];
            if let Some(&next) = rest.first() {
                constraints.plain[followed.index()].unite(&sets.first_of(&[next]));
            }
            if sets.is_nullable(rest) {
                constraints.inclusions.push(Inclusion {
                    larger: followed,
                    smaller: production.head,
                    passes_a_nullable: !rest.is_empty(),
                });
            }
        }
    }
    let has_a_terminal = |&set: &NonterminalId| {
        sets.follow(set)
            .iter()
            .any(|member| member != grammar.end())
    };
    let needs_passing =
        |&set: &NonterminalId| constraints.without_passing(set) != *sets.follow(set);
    Ideas([
        asked.iter().any(has_a_terminal),
        asked.iter().any(needs_passing),
        asked.iter().any(|&set| constraints.is_on_a_circle(set)),
    ])
}

/// Of these productions, one is predicted by FIRST of a nonterminal; one by FOLLOW; one by what is past a nullable symbol.
pub(in crate::tutor) fn of_predictions(grammar: &Grammar, predicted: &[ProductionId]) -> Ideas {
    let sets = Sets::of(grammar);
    let mut needs_first = false;
    let mut needs_follow = false;
    let mut needs_passing = false;
    for &production in predicted {
        let body = grammar.body(production);
        needs_follow |= sets.is_nullable(body);
        if let Some(&opening @ Symbol::Nonterminal(_)) = body.first() {
            needs_first = true;
            needs_passing |= sets.is_nullable(&[opening]);
        }
    }
    Ideas([needs_first, needs_follow, needs_passing])
}
