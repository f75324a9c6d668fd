//! The board of a top-down parser, made by replaying its latest moves.

use super::blackboard::{MOST_STACK_CELLS, ellipsis, epsilon, write_unread};
use crate::figure::board::{Board, Growth, StackCell};
use crate::lesson::voice::Voice;
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::wording::{Line, Link, Tone};

/// Of a longer parse, the board shows the trees that about this many of the latest moves have grown.
pub(crate) const MOVES_REPLAYED: usize = 200;

/// A replay under way.
pub(crate) struct Descent<'a, Below> {
    voice: &'a Voice,
    board: Board,
    /// The leaves that are still on the stack, with its top last.
    stack: Vec<usize>,
    /// The rest of the stack, from the top down. Each of its symbols becomes a root when it is reached.
    below: Below,
    unread: &'a [TerminalId],
    /// The nodes that the latest move pushed.
    latest: Vec<usize>,
}

impl<'a, Below: Iterator<Item = Symbol>> Descent<'a, Below> {
    /// Starts with this stack, from the top down, at this position in the word.
    pub fn new(voice: &'a Voice, stack: Below, word: &'a [TerminalId], position: usize) -> Self {
        let mut board = Board {
            growth: Growth::Downwards,
            ..Board::default()
        };
        if position > 0 {
            board.trees.add(ellipsis(), None);
            board.tape.push(ellipsis());
        }
        Self {
            voice,
            board,
            stack: Vec::new(),
            below: stack,
            unread: &word[position..],
            latest: Vec::new(),
        }
    }

    /// The leaf that was on top. From now on it links to the move that popped it.
    fn pop(&mut self, popped_by: Link) -> Option<usize> {
        let node = match self.stack.pop() {
            Some(node) => node,
            None => {
                let symbol = self.voice.symbol(self.below.next()?);
                self.board.trees.add(symbol, None)
            }
        };
        for span in &mut self.board.trees.nodes[node].label.0 {
            span.link = Some(popped_by.clone());
        }
        Some(node)
    }

    pub fn predict(&mut self, production: ProductionId, fact: Link) {
        let Some(parent) = self.pop(fact) else {
            return;
        };
        self.latest.clear();
        for &symbol in self.voice.grammar.body(production) {
            let child = self
                .board
                .trees
                .add(self.voice.symbol(symbol), Some(parent));
            self.latest.push(child);
        }
        self.stack.extend(self.latest.iter().rev());

        // An ε stands over a gap in the tape.
        if self.latest.is_empty() {
            self.board.trees.add(epsilon(), Some(parent));
            self.board.tape.push(Line::default());
        }
    }

    pub fn match_terminal(&mut self, fact: Link) {
        let Some(leaf) = self.pop(fact) else {
            return;
        };
        self.latest.clear();
        let label = self.board.trees.nodes[leaf].label.clone();
        self.board.tape.push(label);
        self.unread = self.unread.get(1..).unwrap_or_default();
    }

    /// Marks what the latest move pushed.
    pub fn mark_as_new(&mut self) {
        for &node in &self.latest {
            for span in &mut self.board.trees.nodes[node].label.0 {
                span.tone = Tone::New;
            }
        }
    }

    /// The end marker, if the parser has one, closes both the tape and the stack.
    pub fn into_board(mut self, end_marker: Option<TerminalId>) -> Board {
        let mut board = self.board;
        write_unread(&mut board, self.voice, self.unread, end_marker);

        let mut leaves: Vec<usize> = self.stack.into_iter().rev().collect();
        for symbol in self.below.by_ref().take(MOST_STACK_CELLS) {
            leaves.push(board.trees.add(self.voice.symbol(symbol), None));
        }
        board.stack.goes_deeper = leaves.len() > MOST_STACK_CELLS || self.below.next().is_some();

        let mut symbols = Vec::new();
        for &leaf in leaves.iter().take(MOST_STACK_CELLS) {
            symbols.push(board.trees.nodes[leaf].label.clone());
        }
        match end_marker {
            Some(end) if !board.stack.goes_deeper => symbols.push(self.voice.symbol(end).into()),
            None if symbols.is_empty() => symbols.push(epsilon()),
            Some(_) | None => {}
        }
        for symbol in symbols {
            let state = Line::default();
            board.stack.cells.push(StackCell { symbol, state });
        }
        board
    }
}
