//! Which nonterminals derive ε, derive a word at all, or can be reached, each with the production that shows it.

use super::passes::Passes;
use super::{Draft, Grammar, NonterminalId, ProductionId, Symbol};

/// A set of nonterminals that remembers how each got in.
#[derive(Clone, Debug)]
pub(crate) struct Marked {
    witness: Vec<Option<ProductionId>>,
    /// The members as they were found, each with its pass and its production.
    pub found: Vec<(usize, NonterminalId, ProductionId)>,
}

impl Marked {
    fn none(grammar: &Grammar) -> Self {
        Self {
            witness: grammar.per_nonterminal(None),
            found: Vec::new(),
        }
    }

    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        symbol
            .into()
            .nonterminal()
            .is_some_and(|nonterminal| self.witness(nonterminal).is_some())
    }

    pub fn witness(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.witness[nonterminal.index()]
    }

    fn mark(&mut self, pass: usize, nonterminal: NonterminalId, production: ProductionId) {
        self.witness[nonterminal.index()] = Some(production);
        self.found.push((pass, nonterminal, production));
    }
}

pub(crate) fn nullable(grammar: &Grammar) -> Marked {
    heads_of_marked_bodies(grammar, false)
}

pub(crate) fn productive(grammar: &Grammar) -> Marked {
    heads_of_marked_bodies(grammar, true)
}

fn heads_of_marked_bodies(grammar: &Grammar, terminals_count: bool) -> Marked {
    let (mut marked, mut passes, uses) =
        (Marked::none(grammar), Passes::over(grammar), grammar.uses());
    while let Some((pass, id)) = passes.advance() {
        let head = grammar.head(id);
        let counts = |&symbol: &Symbol| {
            marked.contains(symbol) || (terminals_count && symbol.terminal().is_some())
        };
        if !marked.contains(head) && grammar.body(id).iter().all(counts) {
            marked.mark(pass, head, id);
            passes.revisit(&uses[head.index()]);
        }
    }
    marked
}

/// Breadth first from the start, whose witness is production 0.
pub(crate) fn reachable(grammar: &Grammar) -> Marked {
    let mut marked = Marked::none(grammar);
    marked.mark(0, grammar.start(), ProductionId::AUGMENTED);
    let mut next = 0;
    while let Some(&(distance, head, _)) = marked.found.get(next) {
        for &id in grammar.alternatives(head) {
            for used in grammar
                .body(id)
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
            {
                if !marked.contains(used) {
                    marked.mark(distance + 1, used, id);
                }
            }
        }
        next += 1;
    }
    marked
}

/// Drops each production that uses a nonterminal without productions, until there is none.
pub(crate) fn without_undefined(grammar: &Grammar) -> Grammar {
    let (uses, mut dropped) = (grammar.uses(), vec![false; grammar.production_count() + 1]);
    let mut left: Vec<_> = grammar
        .nonterminals()
        .map(|symbol| grammar.alternatives(symbol).len())
        .collect();
    let mut undefined: Vec<_> = grammar
        .nonterminals()
        .filter(|symbol| left[symbol.index()] == 0)
        .collect();
    while let Some(symbol) = undefined.pop() {
        for &id in uses[symbol.index()]
            .iter()
            .filter(|&&id| id != ProductionId::AUGMENTED)
        {
            if !std::mem::replace(&mut dropped[id.index()], true) {
                left[grammar.head(id).index()] -= 1;
                undefined.extend(Some(grammar.head(id)).filter(|head| left[head.index()] == 0));
            }
        }
    }
    let mut draft = Draft::with_symbols_of(grammar);
    grammar
        .productions()
        .filter(|(id, _)| !dropped[id.index()])
        .for_each(|(_, own)| _ = draft.add(own.head, own.body.clone()));
    draft.finish(grammar.start())
}
