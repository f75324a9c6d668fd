//! The predictive parser. Its stack starts with the start symbol, and each move depends on what is on top:
//!
//! - a nonterminal: *predict* the production in its row under the lookahead, whose body takes its place;
//! - a terminal: if it is the lookahead, *match* it, which drops it from the stack and from the input;
//! - nothing: *accept* if the input is used up too.
//!
//! In any other case it fails. The stack is a linked list through the nodes of the growing tree, so one node names
//! a whole stack, and a run keeps the stack of every move without copying any.

use super::Ll1Table;
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Quantity, Stopped};

const MAX_MOVES: usize = 4_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ll1Action {
    Predict(ProductionId),
    Match,
    Accept,
    Fail,
    /// Left recursion would predict for ever.
    Endless,
}

/// Where the parser stood, and what it did there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ll1Move {
    /// The top of the stack; none if the stack is empty.
    pub top: Option<NodeId>,
    /// How many symbols of the word were read.
    pub consumed: usize,
    pub action: Ll1Action,
}

/// A move at which the table offered several productions.
#[derive(Clone, Debug)]
pub(crate) struct ConflictMet {
    pub move_index: usize,
    pub options: Vec<ProductionId>,
    /// None if no choice was made, so that the earliest production was taken.
    pub chosen: Option<ProductionId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Ll1Run {
    pub word: Vec<TerminalId>,
    pub moves: Vec<Ll1Move>,
    pub conflicts_met: Vec<ConflictMet>,
    pub tree: Tree,
    /// For each node, the one under it on the stack.
    below: Vec<Option<NodeId>>,
}

/// A nonterminal whose predicted body is still on the stack.
struct OpenPrediction {
    head: NonterminalId,
    /// What will be on top once the body is gone.
    below: Option<NodeId>,
}

struct Ll1Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Ll1Table,
    run: Ll1Run,
    top: Option<NodeId>,
    consumed: usize,
    /// The open predictions since the last match or choice, the innermost last. They show left recursion.
    open_predictions: Vec<OpenPrediction>,
}

impl Ll1Table {
    /// `choose` is asked at each conflict; where it gives no answer the earliest production is taken.
    pub fn parse(
        &self,
        grammar: &Grammar,
        word: &[TerminalId],
        mut choose: impl FnMut(&[ProductionId]) -> Option<ProductionId>,
        limits: &Limits,
    ) -> Result<Ll1Run, Stopped> {
        let mut parser = Ll1Parser::new(grammar, self, word);
        loop {
            limits.allow(parser.run.moves.len(), MAX_MOVES, Quantity::ParserSteps)?;

            let lookahead = word.get(parser.consumed).copied().unwrap_or(grammar.end());
            let top = parser.top;
            let action = match top.map(|node| parser.run.symbol(node)) {
                Some(Symbol::Nonterminal(head)) => parser.look_up(head, lookahead, &mut choose),
                Some(Symbol::Terminal(terminal)) if terminal == lookahead => Ll1Action::Match,
                None if parser.consumed == word.len() => Ll1Action::Accept,
                Some(Symbol::Terminal(_)) | None => Ll1Action::Fail,
            };
            parser.run.moves.push(Ll1Move {
                top,
                consumed: parser.consumed,
                action,
            });

            match (action, top) {
                (Ll1Action::Predict(production), Some(node)) => parser.predict(node, production),
                (Ll1Action::Match, Some(node)) => parser.match_terminal(node),
                _ => return Ok(parser.run),
            }
        }
    }
}

impl<'a> Ll1Parser<'a> {
    fn new(grammar: &'a Grammar, table: &'a Ll1Table, word: &[TerminalId]) -> Self {
        let run = Ll1Run {
            word: word.to_vec(),
            moves: Vec::new(),
            conflicts_met: Vec::new(),
            tree: Tree::seed(grammar),
            below: vec![None],
        };
        Self {
            grammar,
            table,
            run,
            top: Some(Tree::ROOT),
            consumed: 0,
            open_predictions: Vec::new(),
        }
    }

    /// What the table says to do with a nonterminal on top.
    fn look_up(
        &mut self,
        head: NonterminalId,
        lookahead: TerminalId,
        choose: impl FnOnce(&[ProductionId]) -> Option<ProductionId>,
    ) -> Ll1Action {
        let options = self.table.cell(self.grammar, head, lookahead);
        let Some(&earliest) = options.first() else {
            return Ll1Action::Fail;
        };

        if options.len() > 1 {
            let chosen = choose(&options);
            self.run.conflicts_met.push(ConflictMet {
                move_index: self.run.moves.len(),
                options,
                chosen,
            });
            if let Some(production) = chosen {
                // The next choice may be another, so coming back to this cell does not prove a loop.
                self.open_predictions.clear();
                return Ll1Action::Predict(production);
            }
        }

        // Inside its own prediction and with the same lookahead, a nonterminal would repeat the same moves for ever.
        if self.open_predictions.iter().any(|open| open.head == head) {
            return Ll1Action::Endless;
        }
        Ll1Action::Predict(earliest)
    }

    /// Pops a nonterminal and pushes a body of it, with the first symbol on top.
    fn predict(&mut self, node: NodeId, production: ProductionId) {
        let below = self.run.below[node.index()];
        self.open_predictions.push(OpenPrediction {
            head: self.grammar.head(production),
            below,
        });

        self.top = below;
        let node_count = self.run.tree.len() + self.grammar.body(production).len();
        self.run.below.resize(node_count, None);
        let children = self.run.tree.expand(self.grammar, node, production);
        for &child in children.iter().rev() {
            self.run.below[child.index()] = self.top;
            self.top = Some(child);
        }

        // An empty body is gone at once, and it may have been the last symbol of other bodies.
        while let Some(innermost) = self.open_predictions.last()
            && innermost.below == self.top
        {
            self.open_predictions.pop();
        }
    }

    /// Pops a terminal and reads it.
    fn match_terminal(&mut self, node: NodeId) {
        self.top = self.run.below[node.index()];
        self.consumed += 1;
        // The parser has made progress, so no earlier prediction is part of a loop.
        self.open_predictions.clear();
    }
}

impl Ll1Run {
    fn symbol(&self, node: NodeId) -> Symbol {
        self.tree.forest.node(node).symbol
    }

    /// The stack that has this top, from the top down.
    pub fn stack(&self, top: Option<NodeId>) -> impl Iterator<Item = Symbol> {
        let nodes = std::iter::successors(top, |node| self.below[node.index()]);
        nodes.map(|node| self.symbol(node))
    }

    pub fn outcome(&self) -> Ll1Action {
        match self.moves.last() {
            Some(last) => last.action,
            None => Ll1Action::Fail,
        }
    }

    /// The predicted productions. In that order they are a leftmost derivation.
    pub fn leftmost(&self) -> Vec<ProductionId> {
        let mut productions = Vec::new();
        for parser_move in &self.moves {
            if let Ll1Action::Predict(production) = parser_move.action {
                productions.push(production);
            }
        }
        productions
    }
}
