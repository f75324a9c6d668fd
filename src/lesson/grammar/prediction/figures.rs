//! The figures of a predictive parse: the board for the screen, the trace of its moves, and the tree for a page.

use super::chapter::{MoveFact, PredictionChapter};
use crate::figure::board::Board;
use crate::figure::{Panel, Table};
use crate::lesson::Chapter;
use crate::lesson::grammar::trees::blackboard::{levels_to_reserve, mark_dead_end};
use crate::lesson::grammar::trees::descent::{Descent, MOVES_REPLAYED};
use crate::lesson::grammar::trees::draw_tree;
use crate::lesson::voice::LONGEST_STRING;
use crate::theory::grammar::Symbol;
use crate::theory::parsing::ll1::{Ll1Action, Ll1Move};
use crate::wording::{Line, Link, Span, Tone, phrase, say};

/// A longer stack or buffer is cut short.
const MOST_SYMBOLS_SHOWN: usize = LONGEST_STRING / 2;

/// The start of a replay moves on by this many moves at once, so that the board stands still in between.
const REPLAY_STRIDE: usize = 50;

impl PredictionChapter {
    pub(super) fn board_panel(&self, done: usize) -> Panel<'_> {
        let mut board = self.board(done);
        let reserve = || levels_to_reserve(&self.board(self.len()));
        board.least_levels = *self.levels.get_or_init(reserve);

        let status = if done < self.len() {
            say!("move {number}", number = done + 1)
        } else if self.run.outcome() == Ll1Action::Accept {
            say!("accepted").toned(Tone::Good)
        } else {
            say!("rejected").toned(Tone::Conflict)
        };
        Panel::new(phrase!("Parse"), board).aside(status)
    }

    fn board(&self, done: usize) -> Board {
        let done = done.min(self.len());
        let first = done.saturating_sub(MOVES_REPLAYED) / REPLAY_STRIDE * REPLAY_STRIDE;
        let start = self.run.moves[first];
        let stack = self.run.stack(start.top);
        let mut descent = Descent::new(&self.voice, stack, &self.run.word, start.consumed);
        for index in first..done {
            let fact = Link::new(MoveFact(index));
            match self.run.moves[index].action {
                Ll1Action::Predict(production) => descent.predict(production, fact),
                Ll1Action::Match => descent.match_terminal(fact),
                Ll1Action::Accept | Ll1Action::Fail | Ll1Action::Endless => {}
            }
        }
        if done < self.len() {
            descent.mark_as_new();
        }

        let mut board = descent.into_board(Some(self.voice.grammar.end()));
        if let Some(latest) = done.checked_sub(1) {
            board.remark = self.remark(latest);
        }
        if done == self.len() && self.run.outcome() != Ll1Action::Accept {
            mark_dead_end(&mut board);
        }
        board
    }

    /// What a move did, in a word or two.
    fn remark(&self, index: usize) -> Line {
        let parser_move = self.run.moves[index];
        let fact = Link::new(MoveFact(index));
        match parser_move.action {
            Ll1Action::Predict(production) => say!(
                "[predicted]({fact}) {production}",
                fact,
                production = self.voice.production(production)
            ),
            Ll1Action::Match => say!(
                "matched [{terminal}]({fact})",
                terminal = self.voice.symbol(self.lookahead(parser_move)),
                fact
            ),
            Ll1Action::Accept => say!("[accept]({fact})", fact).toned(Tone::Good),
            Ll1Action::Fail | Ll1Action::Endless => {
                say!("[error]({fact})", fact).toned(Tone::Conflict)
            }
        }
    }

    /// The trace of the moves that are done, and a row for the next one with its action left open.
    pub(super) fn trace_panel(&self, done: usize) -> Panel<'_> {
        let headings = [
            phrase!("stack, top first"),
            phrase!("buffer"),
            phrase!("action"),
        ];
        let rows = (done + 1).min(self.len());
        let mut table = Table::titled(&headings, rows, move |index| self.trace_row(index, done));
        table.right_aligned = Some(1);

        let title = say!(
            "Parse of {word}",
            word = self.voice.quoted_word(&self.run.word)
        );
        let panel = Panel::new(title, table);
        if done > self.len() {
            return panel;
        }
        panel.focus(Some(rows - 1))
    }

    fn trace_row(&self, index: usize, done: usize) -> Vec<Line> {
        let parser_move = self.run.moves[index];
        let stack = self.run.stack(parser_move.top);
        let buffer = self.run.word[parser_move.consumed..].iter().copied();
        let action = if index == done {
            Line::from("?")
        } else {
            self.action_label(parser_move)
        };
        vec![
            self.with_end_marker(stack),
            self.with_end_marker(buffer.map(Symbol::from)),
            action,
        ]
    }

    fn with_end_marker(&self, symbols: impl Iterator<Item = Symbol>) -> Line {
        let mut names: Vec<Span> = symbols
            .take(MOST_SYMBOLS_SHOWN)
            .map(|symbol| self.voice.symbol(symbol))
            .collect();
        if names.len() == MOST_SYMBOLS_SHOWN {
            names.push("…".into());
        }
        names.push(self.voice.symbol(self.voice.grammar.end()));
        Line::joined(names, " ")
    }

    fn action_label(&self, parser_move: Ll1Move) -> Line {
        match parser_move.action {
            Ll1Action::Predict(production) => {
                // The reason for a prediction is its cell, so the link leads there and not to the grammar.
                let mut label = self.voice.production(production);
                label.link = self.cell_used(parser_move).map(Link::new);
                label.into()
            }
            Ll1Action::Match => say!(
                "match {terminal}",
                terminal = self.voice.symbol(self.lookahead(parser_move))
            ),
            Ll1Action::Accept => say!("accept").toned(Tone::Good),
            Ll1Action::Fail | Ll1Action::Endless => say!("error").toned(Tone::Conflict),
        }
    }

    pub(super) fn tree_panel(&self) -> Panel<'_> {
        let tree = draw_tree(&self.voice, &self.run.tree, |_, label| label.into());
        Panel::new(phrase!("Tree"), tree)
    }
}
