//! The blackboard of a driven parse: the trees that the student's moves grow, right or wrong, over the word.

use super::{Configuration, DrivenParse, Move, Parser};
use crate::figure::board::{Board, Growth, StackCell, StatesStand};
use crate::lesson::Convention;
use crate::lesson::grammar::trees::blackboard::{MOST_STACK_CELLS, epsilon, write_unread};
use crate::theory::grammar::Symbol;
use crate::wording::{Ink, Line, Span, Tone};

/// A node of the trees that grow from their leaves.
struct Node {
    symbol: Symbol,
    children: Vec<usize>,
}

impl DrivenParse {
    /// The board after these moves, which need not be the parse's own.
    pub fn board(&self, moves: &[Move]) -> Board {
        let configuration = self.after(moves);
        let mut board = Board::default();
        match self.blank.parser {
            Parser::ShiftReduce => {
                self.grow_upwards(&mut board, moves);
                self.write_lr_stack(&mut board, &configuration);
            }
            Parser::PredictMatch => {
                self.grow_downwards(&mut board, moves);
                self.write_top_down_stack(&mut board, &configuration);
            }
        }
        board.stack.goes_deeper = board.stack.cells.len() > MOST_STACK_CELLS;
        board.stack.cells.truncate(MOST_STACK_CELLS);

        let voice = &self.blank.voice;
        let unread = &self.blank.word[configuration.read..];
        write_unread(&mut board, voice, unread, Some(voice.grammar.end()));
        board
    }

    fn write_lr_stack(&self, board: &mut Board, configuration: &Configuration) {
        let voice = &self.blank.voice;
        for height in (0..=configuration.symbols.len()).rev() {
            let mut cell = StackCell::default();
            if height > 0 {
                cell.symbol = voice.symbol(configuration.symbols[height - 1]).into();
            }
            cell.state = match configuration.states.get(height) {
                Some(state) => Span::inked(state, Ink::State).into(),
                None => Span::new("?", Tone::Strong).into(),
            };
            board.stack.cells.push(cell);
        }
        if voice.conventions.has(Convention::TwoStacks) {
            board.stack.states = StatesStand::Apart;
        }
    }

    fn write_top_down_stack(&self, board: &mut Board, configuration: &Configuration) {
        let voice = &self.blank.voice;
        let floor = voice.grammar.end().into();
        for &symbol in configuration.symbols.iter().rev().chain([&floor]) {
            board.stack.cells.push(StackCell {
                symbol: voice.symbol(symbol).into(),
                state: Line::default(),
            });
        }
    }

    fn grow_upwards(&self, board: &mut Board, moves: &[Move]) {
        let voice = &self.blank.voice;

        // Each symbol on the stack has its tree. A reduction joins those that it pops.
        let mut nodes: Vec<Node> = Vec::new();
        let mut stack: Vec<usize> = Vec::new();
        let mut unread = self.blank.word.iter();
        for parser_move in moves {
            let node = match parser_move {
                Move::Shift(_) => unread.next().map(|&terminal| Node {
                    symbol: terminal.into(),
                    children: Vec::new(),
                }),
                Move::Reduce { production, .. } => {
                    let length = voice.grammar.body(*production).len();
                    Some(Node {
                        symbol: voice.grammar.head(*production).into(),
                        children: stack.split_off(stack.len().saturating_sub(length)),
                    })
                }
                Move::Predict(_) | Move::Match | Move::Accept | Move::Error => None,
            };
            if let Some(node) = node {
                stack.push(nodes.len());
                nodes.push(node);
            }
        }

        // A board wants each parent before its children, and a cell of the tape under each leaf.
        let mut waiting: Vec<_> = stack.iter().rev().map(|&root| (root, None)).collect();
        while let Some((index, parent)) = waiting.pop() {
            let node = &nodes[index];
            let copy = board.trees.add(voice.symbol(node.symbol), parent);
            if node.symbol.terminal().is_some() {
                board.tape.push(voice.symbol(node.symbol).into());
            } else if node.children.is_empty() {
                board.trees.add(epsilon(), Some(copy));
                board.tape.push(Line::default());
            }
            for &child in node.children.iter().rev() {
                waiting.push((child, Some(copy)));
            }
        }
    }

    fn grow_downwards(&self, board: &mut Board, moves: &[Move]) {
        let voice = &self.blank.voice;
        board.growth = Growth::Downwards;

        // The leaves that are still on the stack, with its top last.
        let mut stack = vec![board.trees.add(voice.symbol(voice.grammar.start()), None)];
        let mut unread = self.blank.word.iter();
        for parser_move in moves {
            match parser_move {
                &Move::Predict(production) => {
                    // On an empty stack, a prediction starts another tree.
                    let head = voice.symbol(voice.grammar.head(production));
                    let parent = stack.pop().unwrap_or_else(|| board.trees.add(head, None));
                    let mut children = Vec::new();
                    for &symbol in voice.grammar.body(production) {
                        children.push(board.trees.add(voice.symbol(symbol), Some(parent)));
                    }
                    if children.is_empty() {
                        board.trees.add(epsilon(), Some(parent));
                        board.tape.push(Line::default());
                    }
                    stack.extend(children.iter().rev());
                }
                Move::Match => match (stack.pop(), unread.next()) {
                    (Some(_), Some(&terminal)) => board.tape.push(voice.symbol(terminal).into()),
                    // Where one of the two is lacking, a gap keeps the leaves over their cells.
                    (Some(_), None) => board.tape.push(Line::default()),
                    (None, Some(&terminal)) => {
                        board.trees.add(" ", None);
                        board.tape.push(voice.symbol(terminal).into());
                    }
                    (None, None) => {}
                },
                Move::Shift(_) | Move::Reduce { .. } | Move::Accept | Move::Error => {}
            }
        }
    }
}
