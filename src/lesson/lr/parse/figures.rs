//! A parse as a page has it: the trace, with a row for each move, and the trees that are on the stack at the end.

use super::{Moment, MovePart, ParseChapter};
use crate::figure::{Panel, Table};
use crate::lesson::Chapter;
use crate::lesson::Convention;
use crate::lesson::grammar::trees::{NodeLook, draw_forest};
use crate::lesson::lr::LrFact;
use crate::lesson::voice::LONGEST_STRING;
use crate::theory::lr::parser::{FrameId, LrFrame, LrMove};
use crate::wording::{Line, Span, Tone, phrase, say, text};

/// How much of a stack, or of the buffer, a row shows.
const MOST_SHOWN: usize = LONGEST_STRING / 2;

impl ParseChapter {
    pub(super) fn trace_panel(&self, done: usize) -> Panel<'_> {
        let next = self.moment_of(done);
        let rows = match next.part {
            MovePart::Action => (next.at_move + 1).min(self.run.moves.len()),
            // One more row shows the stack between the pop and the goto.
            MovePart::Goto => next.at_move + 2,
        };

        let mut headings = if self.has_two_stacks() {
            vec![phrase!("states"), phrase!("symbols")]
        } else {
            vec![phrase!("stack")]
        };
        let buffer_column = headings.len();
        headings.extend([phrase!("buffer"), phrase!("action")]);
        let table = Table {
            right_aligned: Some(buffer_column),
            ..Table::titled(&headings, rows, move |row| self.trace_row(row, next))
        };

        let title = say!("Parse of {word}", word = self.voice.string(&self.run.word));
        let panel = Panel::new(title, table).aside(self.status(next));
        if done > self.len() {
            return panel;
        }
        panel.focus(Some(rows - 1))
    }

    pub(super) fn tree_panel(&self) -> Panel<'_> {
        let last_move = self.move_at(self.moment_of(self.len()));
        let mut roots = Vec::new();
        for frame in self.shown_frames(last_move.top, 0) {
            if let Some(below) = frame.below {
                roots.push(below.tree);
            }
        }
        let forest = draw_forest(&self.voice, &self.run.forest, &roots, |_, label| NodeLook {
            label: label.into(),
            shows_children: true,
        });
        Panel::new(phrase!("Tree"), forest)
    }

    pub(super) fn has_two_stacks(&self) -> bool {
        self.voice.conventions.has(Convention::TwoStacks)
    }

    pub(super) fn is_over(&self, moment: Moment) -> bool {
        moment.at_move == self.run.moves.len()
    }

    /// The move under way, or the last one once the run is over.
    pub(super) fn move_at(&self, moment: Moment) -> &LrMove {
        let last = self.run.moves.len() - 1;
        &self.run.moves[moment.at_move.min(last)]
    }

    pub(super) fn status(&self, next: Moment) -> Line {
        if !self.is_over(next) {
            say!("move {number}", number = next.at_move + 1)
        } else if self.is_accepted() {
            say!("accepted").toned(Tone::Good)
        } else {
            say!("rejected").toned(Tone::Conflict)
        }
    }

    /// A row of the trace, as it stands before the step `next`.
    fn trace_row(&self, row: usize, next: Moment) -> Vec<Line> {
        let parser_move = &self.run.moves[row.min(next.at_move)];
        let body_length = match parser_move.reduction() {
            Some(production) => self.voice.grammar.body(production).len(),
            None => 0,
        };

        let mut popped = 0;
        let mut handle = 0;
        let action = if row < next.at_move {
            self.action_taken(row)
        } else if next.part == MovePart::Action {
            // The move that comes next keeps its action to itself.
            Line::from("?")
        } else if row == next.at_move {
            // A reduction under way has two rows: this one marks its handle, and the next is without it.
            handle = body_length;
            self.action_taken(row)
        } else {
            popped = body_length;
            say!("popped; goto?").toned(Tone::Dim)
        };

        let frames = self.shown_frames(parser_move.top, popped);
        let mut cells = self.stack_cells(&frames, handle);
        cells.push(self.buffer(parser_move));
        cells.push(action);
        cells
    }

    /// The upper end of a stack, from the bottom up, less the `popped` frames.
    fn shown_frames(&self, top: FrameId, popped: usize) -> Vec<LrFrame> {
        let mut frames: Vec<_> = self.run.stack(top).skip(popped).take(MOST_SHOWN).collect();
        frames.reverse();
        frames
    }

    /// A stack as one cell, or as two if states and symbols stand apart. The top `handle` frames are marked.
    fn stack_cells(&self, frames: &[LrFrame], handle: usize) -> Vec<Line> {
        let has_two_stacks = self.has_two_stacks();
        let handle_start = frames.len().saturating_sub(handle);
        let mut main_stack = Vec::with_capacity(2 * frames.len());
        let mut symbol_stack = Vec::new();
        for (index, &frame) in frames.iter().enumerate() {
            let tone = if index < handle_start {
                Tone::Plain
            } else {
                Tone::Cause
            };
            if let Some(symbol) = self.run.symbol_of(frame) {
                let symbol = Span::new(self.voice.symbol(symbol), tone);
                if has_two_stacks {
                    symbol_stack.push(symbol);
                } else {
                    main_stack.push(symbol);
                }
            }
            main_stack.push(self.state(frame.state).toned(tone));
        }

        let goes_deeper = frames.first().is_some_and(|lowest| lowest.below.is_some());
        let ellipsis = if goes_deeper { "… " } else { "" };
        let mut cells = vec![text![ellipsis, Line::joined(main_stack, " ")]];
        if has_two_stacks {
            cells.push(text![ellipsis, Line::joined(symbol_stack, " ")]);
        }
        cells
    }

    /// What is still to be read, with the end marker.
    fn buffer(&self, parser_move: &LrMove) -> Line {
        let unread = &self.run.word[parser_move.consumed..];
        let shown = unread.iter().take(MOST_SHOWN);
        let mut names: Vec<_> = shown.map(|&terminal| self.voice.symbol(terminal)).collect();
        if unread.len() > MOST_SHOWN {
            names.push("…".into());
        }
        names.push(self.voice.symbol(self.voice.grammar.end()));
        Line::joined(names, " ")
    }

    /// A move's action, linked to its cell, and marked if that cell has a conflict.
    fn action_taken(&self, at_move: usize) -> Line {
        let parser_move = &self.run.moves[at_move];
        let Some(action) = parser_move.action else {
            return self.error_name().toned(Tone::Conflict);
        };
        let state = self.state_on_top(parser_move);
        let terminal = self.next_terminal(parser_move);
        let name = self.action_name(action);
        let mut taken = Line::from(Span::fact(name, LrFact::Cell(state, terminal.into())));
        if self.fork_at(at_move).is_some() {
            taken.push(Span::new(" !", Tone::Conflict));
        }
        taken
    }

    fn error_name(&self) -> Line {
        if self.voice.conventions.has(Convention::ActionsTra) {
            Line::from("E")
        } else {
            say!("error")
        }
    }
}
