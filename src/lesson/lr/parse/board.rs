//! A shift/reduce parse on a board: the stack, and the trees of its symbols standing on the word.

use super::facts::ParseFact;
use super::{MovePart, ParseChapter};
use crate::figure::Panel;
use crate::figure::board::{Board, StackCell, StatesStand};
use crate::lesson::Chapter;
use crate::lesson::grammar::trees::blackboard::{
    MOST_STACK_CELLS, ellipsis, epsilon, levels_to_reserve, mark_dead_end, write_unread,
};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::NodeId;
use crate::theory::lr::parser::LrMove;
use crate::wording::{Line, Link, Span, Tone, phrase, say};

/// Beyond these, a subtree is one ellipsis.
const MOST_LEAVES: usize = 70;
const MOST_LEVELS: usize = 40;

/// A node that waits to be copied to the board.
struct WaitingNode {
    node: NodeId,
    /// Its parent's number on the board.
    parent: Option<usize>,
    depth: usize,
}

impl ParseChapter {
    pub(super) fn board_panel(&self, done: usize) -> Panel<'_> {
        let mut board = self.board(done);
        let reserve = || levels_to_reserve(&self.board(self.len()));
        board.least_levels = *self.levels.get_or_init(reserve);
        Panel::new(phrase!("Parse"), board).aside(self.status(self.moment_of(done)))
    }

    fn board(&self, done: usize) -> Board {
        let next = self.moment_of(done);
        let parser_move = self.move_at(next);
        let mut board = Board::default();
        self.write_stack(&mut board, parser_move);
        self.plant_trees(&mut board, parser_move);
        let unread = &self.run.word[parser_move.consumed..];
        write_unread(
            &mut board,
            &self.voice,
            unread,
            Some(self.voice.grammar.end()),
        );

        if self.is_over(next) && self.is_accepted() {
            board.remark = say!("accept").toned(Tone::Good);
        } else if self.is_over(next) {
            board.remark = say!("error").toned(Tone::Conflict);
            mark_dead_end(&mut board);
        } else if next.part == MovePart::Goto
            && let Some(production) = parser_move.reduction()
        {
            self.mark_handle(&mut board, next.at_move, production);
        }
        board
    }

    fn write_stack(&self, board: &mut Board, parser_move: &LrMove) {
        let mut frames = self.run.stack(parser_move.top);
        for frame in frames.by_ref().take(MOST_STACK_CELLS) {
            board.stack.cells.push(StackCell {
                symbol: frame.below.map(|below| self.node(below.tree)).into(),
                state: self.state(frame.state).into(),
            });
        }
        board.stack.goes_deeper = frames.next().is_some();
        if self.has_two_stacks() {
            board.stack.states = StatesStand::Apart;
        }
    }

    /// Copies the trees from right to left, so that it is what lies far from the head that is left out.
    fn plant_trees(&self, board: &mut Board, parser_move: &LrMove) {
        let mut frames = self.run.stack(parser_move.top);
        let mut waiting: Vec<WaitingNode> = Vec::new();
        loop {
            let WaitingNode {
                node,
                parent,
                depth,
            } = match waiting.pop() {
                Some(next) => next,
                None => match frames.next().and_then(|frame| frame.below) {
                    Some(below) => WaitingNode {
                        node: below.tree,
                        parent: None,
                        depth: 0,
                    },
                    None => break,
                },
            };

            if board.tape.len() >= MOST_LEAVES || depth >= MOST_LEVELS {
                board.trees.add(ellipsis(), parent);
                board.tape.push(ellipsis());
                // One ellipsis stands for all the trees that are left.
                if parent.is_none() {
                    break;
                }
                continue;
            }

            let copy = board.trees.add(self.node(node), parent);
            let original = self.run.forest.node(node);
            if original.production.is_none() {
                board.tape.push(self.node(node).into());
            } else if original.children.is_empty() {
                board.trees.add(epsilon(), Some(copy));
                board.tape.push(Line::default());
            }
            for &child in &original.children {
                waiting.push(WaitingNode {
                    node: child,
                    parent: Some(copy),
                    depth: depth + 1,
                });
            }
        }

        board.tape.reverse();
        board.trees.roots.reverse();
        for node in &mut board.trees.nodes {
            node.children.reverse();
        }
    }

    fn mark_handle(&self, board: &mut Board, at_move: usize, production: ProductionId) {
        board.stack.handle = self.voice.grammar.body(production).len();
        // An empty handle gets a cell, so that there is something to mark.
        if board.stack.handle == 0 {
            let cell = StackCell {
                symbol: Span::fact("ε", ParseFact::Handle { at_move }).into(),
                state: Line::default(),
            };
            board.stack.cells.insert(0, cell);
            board.stack.handle = 1;
        }
        board.remark = say!(
            "[the handle]({handle}) of {production}",
            handle = Link::new(ParseFact::Handle { at_move }),
            production = self.voice.production(production),
        );
    }
}
