//! The LL(1) table, and the predictive parser. A → α is predicted on FIRST(α), and on FOLLOW(A) too when α is nullable.

use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId, TerminalSet,
};
use crate::theory::limits::{Limits, Stopped};

const MAX_STEPS: usize = 4_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Ll1Table {
    /// By production.
    pub predicted_on: Vec<TerminalSet>,
    /// The cells with several productions, row by row.
    pub conflicts: Vec<(NonterminalId, TerminalId)>,
}

fn predicted_on(production: &Production, sets: &Sets) -> TerminalSet {
    let mut set = sets.first_of(&production.body);
    if sets.vanishes(&production.body) {
        set.unite(sets.follow(production.head));
    }
    set
}

impl Ll1Table {
    pub fn of(grammar: &Grammar, sets: &Sets) -> Self {
        Self::predicting(
            grammar,
            grammar
                .augmented_productions()
                .map(|(_, production)| predicted_on(production, sets))
                .collect(),
        )
    }

    pub fn predicting(grammar: &Grammar, predicted_on: Vec<TerminalSet>) -> Self {
        let mut conflicts = Vec::new();
        for head in grammar.nonterminals() {
            let (mut seen, mut twice) = (grammar.no_terminals(), grammar.no_terminals());
            for production in grammar.alternatives(head) {
                twice.unite(&seen.common(&predicted_on[production.index()]));
                seen.unite(&predicted_on[production.index()]);
            }
            conflicts.extend(twice.iter().map(|terminal| (head, terminal)));
        }
        Self {
            predicted_on,
            conflicts,
        }
    }

    /// One cell, from the sets alone.
    pub fn predicted(
        grammar: &Grammar,
        sets: &Sets,
        head: NonterminalId,
        terminal: TerminalId,
    ) -> Vec<ProductionId> {
        grammar
            .alternatives(head)
            .iter()
            .copied()
            .filter(|&id| predicted_on(grammar.production(id), sets).contains(terminal))
            .collect()
    }

    pub fn cell(
        &self,
        grammar: &Grammar,
        head: NonterminalId,
        terminal: TerminalId,
    ) -> Vec<ProductionId> {
        grammar
            .alternatives(head)
            .iter()
            .copied()
            .filter(|id| self.predicted_on[id.index()].contains(terminal))
            .collect()
    }

    /// `choose` is asked at each conflict; where it gives no answer the earliest production is taken.
    pub fn parse(
        &self,
        grammar: &Grammar,
        word: &[TerminalId],
        mut choose: impl FnMut(&[ProductionId]) -> Option<ProductionId>,
        limits: &Limits,
    ) -> Result<Prediction, Stopped> {
        let mut run = Prediction {
            word: word.to_vec(),
            moves: Vec::new(),
            forks: Vec::new(),
            tree: Tree::seed(grammar),
            below: vec![None],
        };
        let (mut top, mut consumed) = (Some(Tree::ROOT), 0);
        // The nonterminals opened since the last match or choice, each with the node under it on the stack.
        let mut unfinished: Vec<(NonterminalId, Option<NodeId>)> = Vec::new();
        loop {
            limits.allow(run.moves.len(), MAX_STEPS, "parser steps")?;
            while unfinished.pop_if(|(_, under)| *under == top).is_some() {}
            let next = word.get(consumed).copied().unwrap_or(grammar.end());
            let deed = match top.map(|node| run.tree.forest.node(node).symbol) {
                None if consumed == word.len() => Deed::Accept,
                Some(Symbol::Terminal(terminal)) if terminal == next => Deed::Match,
                None | Some(Symbol::Terminal(_)) => Deed::Fail,
                Some(Symbol::Nonterminal(head)) => {
                    let options = self.cell(grammar, head, next);
                    let choice = if options.len() > 1 {
                        choose(&options)
                    } else {
                        None
                    };
                    unfinished.retain(|_| choice.is_none());
                    let deed = if unfinished.iter().any(|own| own.0 == head) {
                        Deed::Endless
                    } else {
                        choice
                            .or(options.first().copied())
                            .map_or(Deed::Fail, Deed::Predict)
                    };
                    run.forks.extend(
                        (options.len() > 1).then(|| (run.moves.len(), options, choice.is_some())),
                    );
                    deed
                }
            };
            run.moves.push(Move {
                top,
                consumed,
                deed,
            });
            let (Some(node), Deed::Match | Deed::Predict(_)) = (top, deed) else {
                return Ok(run);
            };
            top = run.below[node.index()];
            if let Deed::Predict(production) = deed {
                unfinished.push((grammar.head(production), top));
                let children = run.tree.expand(grammar, node, production);
                run.below.extend(
                    children
                        .iter()
                        .skip(1)
                        .map(|&child| Some(child))
                        .chain(children.first().map(|_| top)),
                );
                top = children.first().copied().or(top);
            } else {
                consumed += 1;
                unfinished.clear();
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Deed {
    Predict(ProductionId),
    Match,
    Accept,
    Fail,
    /// Left recursion would predict for ever.
    Endless,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub top: Option<NodeId>,
    pub consumed: usize,
    pub deed: Deed,
}

#[derive(Clone, Debug)]
pub(crate) struct Prediction {
    pub word: Vec<TerminalId>,
    pub moves: Vec<Move>,
    /// Each conflict met: its move, its options, and whether a choice was made.
    pub forks: Vec<(usize, Vec<ProductionId>, bool)>,
    pub tree: Tree,
    /// For each node, the one under it on the stack.
    below: Vec<Option<NodeId>>,
}

impl Prediction {
    /// From its top down.
    pub fn stack(&self, top: Option<NodeId>) -> impl Iterator<Item = Symbol> {
        std::iter::successors(top, |node| self.below[node.index()])
            .map(|node| self.tree.forest.node(node).symbol)
    }

    pub fn outcome(&self) -> Deed {
        self.moves.last().map_or(Deed::Fail, |last| last.deed)
    }

    pub fn leftmost(&self) -> Vec<ProductionId> {
        self.moves
            .iter()
            .filter_map(|own| {
                if let Deed::Predict(id) = own.deed {
                    Some(id)
                } else {
                    None
                }
            })
            .collect()
    }
}
