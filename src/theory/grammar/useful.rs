//! Which nonterminals derive ε, derive a word at all, or can be reached, each with the production that shows it.

use super::passes::{Passes, ProductionVisit};
use super::{Draft, Grammar, NonterminalId, ProductionId, Symbol};

/// A set of nonterminals that remembers how each got in.
#[derive(Clone, Debug)]
pub(crate) struct MarkedSet {
    /// For each nonterminal, the production that got it marked.
    witnesses: Vec<Option<ProductionId>>,
    /// In the order in which they were made.
    markings: Vec<Marking>,
}

/// How one nonterminal came to be marked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Marking {
    pub pass: usize,
    pub nonterminal: NonterminalId,
    pub witness: ProductionId,
}

impl MarkedSet {
    fn empty(grammar: &Grammar) -> Self {
        Self {
            witnesses: grammar.per_nonterminal(None),
            markings: Vec::new(),
        }
    }

    fn mark(&mut self, nonterminal: NonterminalId, witness: ProductionId, pass: usize) {
        self.witnesses[nonterminal.index()] = Some(witness);
        self.markings.push(Marking {
            pass,
            nonterminal,
            witness,
        });
    }

    /// A terminal is never a member.
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        match symbol.into() {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(nonterminal) => self.witness(nonterminal).is_some(),
        }
    }

    /// The production that got a member marked.
    pub fn witness(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.witnesses[nonterminal.index()]
    }

    pub fn len(&self) -> usize {
        self.markings.len()
    }

    pub fn is_empty(&self) -> bool {
        self.markings.is_empty()
    }

    /// The marking that was made after `index` others.
    pub fn marking(&self, index: usize) -> Option<Marking> {
        self.markings.get(index).copied()
    }

    /// In the order in which they were made.
    pub fn markings(&self) -> impl Iterator<Item = Marking> {
        self.markings.iter().copied()
    }

    /// In the order in which they were marked.
    pub fn members(&self) -> impl Iterator<Item = NonterminalId> {
        self.markings().map(|marking| marking.nonterminal)
    }

    /// The grammar's other nonterminals.
    pub fn unmarked(&self, grammar: &Grammar) -> Vec<NonterminalId> {
        grammar
            .nonterminals()
            .filter(|&nonterminal| !self.contains(nonterminal))
            .collect()
    }
}

/// A is nullable if it has a production A → X1 … Xn in which every Xi is nullable. That includes A → ε.
pub(crate) fn nullable(grammar: &Grammar) -> MarkedSet {
    mark_heads(grammar, |symbol, nullable| nullable.contains(symbol))
}

/// A is productive if it has a production A → X1 … Xn in which every Xi is a terminal or productive.
pub(crate) fn productive(grammar: &Grammar) -> MarkedSet {
    mark_heads(grammar, |symbol, productive| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(nonterminal) => productive.contains(nonterminal),
    })
}

/// Marks the head of each production whose symbols all qualify, until nothing changes.
fn mark_heads(grammar: &Grammar, qualifies: impl Fn(Symbol, &MarkedSet) -> bool) -> MarkedSet {
    let uses = grammar.uses();
    let mut marked = MarkedSet::empty(grammar);
    let mut passes = Passes::over(grammar);
    while let Some(ProductionVisit { pass, production }) = passes.next_visit() {
        let head = grammar.head(production);
        if marked.contains(head) {
            continue;
        }
        let body = grammar.body(production);
        if body.iter().all(|&symbol| qualifies(symbol, &marked)) {
            marked.mark(head, production, pass);
            // Only a body that contains this head can qualify because of it.
            passes.revisit(&uses[head.index()]);
        }
    }
    marked
}

/// The start symbol is reachable, and so is every nonterminal in a body of a reachable one.
///
/// The search is breadth first, so a member's pass is its distance from the start, whose witness is production 0.
pub(crate) fn reachable(grammar: &Grammar) -> MarkedSet {
    let mut reachable = MarkedSet::empty(grammar);
    reachable.mark(grammar.start(), ProductionId::AUGMENTED, 0);

    // The markings are their own queue.
    let mut explored = 0;
    while let Some(head) = reachable.marking(explored) {
        for &production in grammar.alternatives(head.nonterminal) {
            for &symbol in grammar.body(production) {
                if let Symbol::Nonterminal(nonterminal) = symbol
                    && !reachable.contains(nonterminal)
                {
                    reachable.mark(nonterminal, production, head.pass + 1);
                }
            }
        }
        explored += 1;
    }
    reachable
}

/// The nonterminals that have no productions at all.
pub(super) fn undefined(grammar: &Grammar) -> Vec<NonterminalId> {
    grammar
        .nonterminals()
        .filter(|&nonterminal| grammar.alternatives(nonterminal).is_empty())
        .collect()
}

/// Drops each production that uses a nonterminal without productions, until there is none.
pub(crate) fn without_undefined(grammar: &Grammar) -> Grammar {
    let uses = grammar.uses();
    let mut is_dropped = vec![false; grammar.production_count() + 1];
    let mut productions_left: Vec<usize> = grammar
        .nonterminals()
        .map(|nonterminal| grammar.alternatives(nonterminal).len())
        .collect();

    let mut work_list = undefined(grammar);
    while let Some(nonterminal) = work_list.pop() {
        for &production in &uses[nonterminal.index()] {
            if production == ProductionId::AUGMENTED || is_dropped[production.index()] {
                continue;
            }
            is_dropped[production.index()] = true;

            // A head that loses its last production is undefined in turn.
            let head = grammar.head(production);
            productions_left[head.index()] -= 1;
            if productions_left[head.index()] == 0 {
                work_list.push(head);
            }
        }
    }

    let mut draft = Draft::with_symbols_of(grammar);
    for (id, production) in grammar.productions() {
        if !is_dropped[id.index()] {
            draft.add(production.head, production.body.clone());
        }
    }
    draft.finish(grammar.start())
}
