//! The tree that the rules are evaluated on.

use crate::theory::grammar::tree::{DerivationOrder, NodeId, Tree};
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::parser::{self, Outcome, Run};
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod};
use crate::theory::parsing::earley;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    /// None if the word is not in the language.
    pub tree: Option<Tree>,
    pub table: Arc<ParseTable>,
    /// The LR parser's run. Its `forks` are the conflicts that it met.
    pub run: Run,
}

impl Parsed {
    /// `choose` is asked at each conflict. Where it gives no answer, a shift wins, and then the earlier production.
    pub fn with_table(
        table: &Arc<ParseTable>,
        word: &[TerminalId],
        choose: impl FnMut(&[Action]) -> Option<Action>,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let grammar = table.grammar();
        let run = parser::parse(grammar, &**table, word, choose, limits)?;
        let tree = if run.outcome == Outcome::Accepted {
            Some(tree_of_run(grammar, &run))
        } else if table.clashes().next().is_some() {
            // The parser may have taken the wrong way at a conflict.
            any_tree(grammar, word, limits)?
        } else {
            None
        };
        Ok(Self {
            tree,
            table: table.clone(),
            run,
        })
    }

    /// The LALR(1) table, or the LR(1) table if merging its states made a conflict.
    pub fn table_for(grammar: &Arc<Grammar>, limits: &Limits) -> Result<Arc<ParseTable>, Stopped> {
        const MOST_LR1_STATES: usize = 20_000;
        let lalr = ParseTable::build(grammar, LrMethod::Lalr, limits)?;
        if !lalr.conflicts.is_empty()
            && let Ok(lr1) =
                ParseTable::build(grammar, LrMethod::Lr1, &limits.capped(MOST_LR1_STATES))
            && lr1.conflicts.is_empty()
        {
            return Ok(Arc::new(lr1));
        }
        Ok(Arc::new(lalr))
    }

    /// Whether the run met a conflict that precedence did not settle.
    pub fn met_conflict(&self) -> bool {
        !self.run.forks.is_empty()
    }

    /// Whether the tree is the LR parser's. If not, that parser rejected the word.
    pub fn is_by_lr_parser(&self) -> bool {
        self.run.outcome == Outcome::Accepted
    }
}

/// The LR parser's tree, with no choice made at a conflict. If that parser rejects a word of the language, any tree.
pub(crate) fn tree_of(
    grammar: &Arc<Grammar>,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<Parsed, Stopped> {
    let table = Parsed::table_for(grammar, limits)?;
    Parsed::with_table(&table, word, |_| None, limits)
}

/// The reductions, read backwards, each expand the rightmost nonterminal.
fn tree_of_run(grammar: &Grammar, run: &Run) -> Tree {
    let mut tree = Tree::seed(grammar);
    let mut unexpanded: Vec<NodeId> = vec![Tree::ROOT];
    for production in run.rightmost() {
        let Some(node) = unexpanded.pop() else {
            break;
        };
        let children = tree.expand(grammar, node, production);
        for (&child, symbol) in children.iter().zip(grammar.body(production)) {
            if symbol.nonterminal().is_some() {
                unexpanded.push(child);
            }
        }
    }
    // Built again from the left, its nodes have the numbers that every other tree of this shape has.
    Tree::of(grammar, &tree.derivation(DerivationOrder::Leftmost))
}

fn any_tree(
    grammar: &Grammar,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<Option<Tree>, Stopped> {
    let chart = earley::parse(grammar, word, limits)?;
    let derivations = chart.trees(1, limits)?;
    Ok(derivations
        .first()
        .map(|leftmost| Tree::of(grammar, leftmost)))
}
