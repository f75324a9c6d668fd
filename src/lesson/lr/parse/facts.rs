//! The facts of a parse, and their reasons.

use super::ParseChapter;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::theory::grammar::tree::NodeId;
use crate::theory::lr::StateId;
use crate::wording::{Line, Link, Span, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ParseFact {
    /// A symbol that was pushed, both on the stack and in its tree.
    Node(NodeId),
    /// What a reduction pops.
    Handle { at_move: usize },
}

impl ParseChapter {
    pub(super) fn node(&self, node: NodeId) -> Span {
        let symbol = self.run.forest.node(node).symbol;
        Span::fact(self.voice.symbol(symbol), ParseFact::Node(node))
    }

    pub(super) fn state(&self, state: StateId) -> Span {
        Span::fact(self.state_name(state), LrFact::State(LrLayer::Main, state))
    }

    /// The symbols that a move pops, from the top down.
    pub(super) fn handle_nodes(&self, at_move: usize) -> Vec<Link> {
        let parser_move = &self.run.moves[at_move];
        let Some(production) = parser_move.reduction() else {
            return Vec::new();
        };
        let length = self.voice.grammar.body(production).len();
        let mut nodes = Vec::new();
        for frame in self.run.stack(parser_move.top).take(length) {
            if let Some(below) = frame.below {
                nodes.push(Link::new(ParseFact::Node(below.tree)));
            }
        }
        nodes
    }

    pub(super) fn why_node(&self, id: NodeId) -> Line {
        let node = self.run.forest.node(id);
        let symbol = self.voice.symbol(node.symbol);
        let Some(production) = node.production else {
            return say!(
                "{symbol} is a symbol of the word. A shift moved it to the stack.",
                symbol
            );
        };
        let production = self.voice.production(production);
        if node.children.is_empty() {
            return say!(
                "The reduction by {production} made this {symbol}. It stands for no symbol of the word.",
                production,
                symbol,
            );
        }
        say!(
            "The reduction by {production} made this {symbol} from the handle {children}.",
            production,
            symbol,
            children = Line::joined(node.children.iter().map(|&child| self.node(child)), " "),
        )
    }

    pub(super) fn why_handle(&self, at_move: usize) -> Option<Line> {
        let parser_move = self.run.moves.get(at_move)?;
        let production = parser_move.reduction()?;
        let state = self.state_on_top(parser_move);
        let terminal = self.next_terminal(parser_move);
        Some(say!(
            "A handle is the body that is reduced next, and it is always on top of the stack. \
             Here it is {body}, because [row {row} under {terminal}]({cell}) has the reduction by {production}.",
            body = self.voice.string(self.voice.grammar.body(production)),
            row = self.state_name(state),
            terminal = self.voice.symbol(terminal),
            cell = Link::new(LrFact::Cell(state, terminal.into())),
            production = self.voice.production(production),
        ))
    }
}
