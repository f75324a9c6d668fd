//! The replay of a shift/reduce parse: a board that shows each moment, and a trace of the moves.

mod board;
mod facts;
mod figures;
mod sentences;
#[cfg(test)]
mod tests;

use super::action_code;
use crate::figure::Panel;
use crate::lesson::json::{self, Json};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Fork, ForkOption, Lesson, Step};
use crate::theory::grammar::TerminalId;
use crate::theory::lr::parser::{ActionSource, LrMove, Outcome, Run};
use crate::theory::lr::{Action, StateId};
use crate::wording::{Ink, Line, Link, Phrase, Span, phrase, say};
use facts::ParseFact;
use std::sync::OnceLock;

pub(crate) struct ParseChapter {
    voice: Voice,
    run: Run,
    /// The terminals that have an action where the run stopped.
    expected: Vec<TerminalId>,
    /// The names of the states, if they are a student's own.
    pub names: Option<Vec<String>>,
    /// How many levels the board keeps free for the trees.
    levels: OnceLock<usize>,
    /// For each move, its first step; then the number of steps.
    move_starts: OnceLock<Vec<usize>>,
}

/// Where a step stands in the run.
#[derive(Clone, Copy)]
struct Moment {
    /// Once the run is over, this is the number of moves.
    at_move: usize,
    part: MovePart,
}

/// A reduction takes two steps, and any other move takes one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum MovePart {
    /// The action is looked up. A reduction pops its body.
    Action,
    /// The goto is looked up, and the head is pushed.
    Goto,
}

impl ParseChapter {
    pub fn new(voice: &Voice, table: &impl ActionSource, run: Run) -> Self {
        let mut expected = Vec::new();
        if let Some(last_move) = run.moves.last() {
            let state = run.frame(last_move.top).state;
            for terminal in voice.grammar.lookaheads() {
                if !table.actions(state, terminal.into()).is_empty() {
                    expected.push(terminal);
                }
            }
        }
        Self {
            voice: voice.clone(),
            run,
            expected,
            names: None,
            levels: OnceLock::new(),
            move_starts: OnceLock::new(),
        }
    }

    /// Adds the outcome, and this chapter, to a lesson.
    pub fn finish(self, lesson: &mut Lesson) {
        lesson.report("accepted", self.is_accepted());
        if let Some(note) = self.note_on_unchosen_conflicts() {
            lesson.note(note);
        }
        if self.run.outcome == Outcome::Endless {
            lesson.note(say!(
                "The parser would reduce for ever without reading a symbol, so it was stopped."
            ));
        }
        lesson.conclude(self.verdict());
        lesson.add(self);
    }

    fn is_accepted(&self) -> bool {
        self.run.outcome == Outcome::Accepted
    }

    fn is_last_move(&self, index: usize) -> bool {
        index + 1 == self.run.moves.len()
    }

    fn move_starts(&self) -> &[usize] {
        self.move_starts.get_or_init(|| {
            let mut starts = vec![0];
            let mut steps = 0;
            for (index, parser_move) in self.run.moves.iter().enumerate() {
                // A reduction that ends the run has failed, and never comes to its goto.
                let has_goto = parser_move.reduction().is_some() && !self.is_last_move(index);
                steps += if has_goto { 2 } else { 1 };
                starts.push(steps);
            }
            starts
        })
    }

    /// Where this step stands. Any step past the last stands at the end of the run.
    fn moment_of(&self, step: usize) -> Moment {
        let step = step.min(self.len());
        let starts = self.move_starts();
        let at_move = starts.partition_point(|&start| start <= step) - 1;
        let part = if step == starts[at_move] {
            MovePart::Action
        } else {
            MovePart::Goto
        };
        Moment { at_move, part }
    }

    /// Which of the run's forks is at this move, if any.
    fn fork_at(&self, at_move: usize) -> Option<usize> {
        let forks = &self.run.forks;
        forks
            .binary_search_by_key(&at_move, |fork| fork.at_move)
            .ok()
    }

    /// The row that a move looks at.
    fn state_on_top(&self, parser_move: &LrMove) -> StateId {
        self.run.frame(parser_move.top).state
    }

    /// The column that a move looks at.
    fn next_terminal(&self, parser_move: &LrMove) -> TerminalId {
        match self.run.word.get(parser_move.consumed) {
            Some(&terminal) => terminal,
            None => self.voice.grammar.end(),
        }
    }

    fn is_on_students_table(&self) -> bool {
        self.names.is_some()
    }

    fn state_name(&self, state: StateId) -> Span {
        match &self.names {
            Some(names) => Span::inked(&names[state.index()], Ink::State),
            None => self.voice.state_name(state),
        }
    }

    /// An action as the trace has it, such as "shift 4".
    fn action_name(&self, action: Action) -> Line {
        match action {
            Action::Shift(state) if self.is_on_students_table() => {
                say!("shift {state}", state = self.state_name(state))
            }
            _ => self.voice.deed(action),
        }
    }
}

impl Chapter for ParseChapter {
    fn name(&self) -> Phrase {
        phrase!("Parse")
    }

    fn len(&self) -> usize {
        self.move_starts()[self.run.moves.len()]
    }

    fn step(&self, index: usize) -> Step {
        let Moment { at_move, part } = self.moment_of(index);
        match self.run.moves[at_move].reduction() {
            Some(production) if part == MovePart::Goto => self.goto_step(at_move, production),
            _ => self.action_step(at_move),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.board_panel(done), self.trace_panel(done).in_reserve()]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.trace_panel(self.len() + 1), self.tree_panel()]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match *fact.fact::<ParseFact>()? {
            ParseFact::Node(node) => self.why_node(node),
            ParseFact::Handle { at_move } => self.why_handle(at_move)?,
        };
        Some(vec![reason])
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match fact.fact() {
            Some(&ParseFact::Handle { at_move }) => self.handle_nodes(at_move),
            Some(ParseFact::Node(_)) | None => Vec::new(),
        }
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let next = self.moment_of(done);
        if next.part == MovePart::Goto {
            return None;
        }
        let index = self.fork_at(next.at_move)?;

        // To come here again, a parse must take the earlier forks as this one did.
        let earlier = &self.run.forks[..index];
        let mut options = Vec::new();
        for &action in &self.run.forks[index].options {
            let mut choices: Vec<_> = earlier.iter().map(|fork| action_code(fork.taken)).collect();
            choices.push(action_code(action));
            options.push(ForkOption {
                label: self.action_name(action),
                choices,
            });
        }
        Some(Fork { options })
    }

    fn json(&self, json: &mut Json) {
        let code = |parser_move: &LrMove| match parser_move.action {
            Some(action) => action_code(action),
            None => "error".to_owned(),
        };
        let actions = self.run.moves.iter().map(code).collect();
        json.insert("actions".to_owned(), actions);

        if self.is_accepted() {
            json.insert("rightmost".to_owned(), json::numbers(&self.run.rightmost()));
        } else {
            let expected = self.voice.grammar.spell(self.expected.iter().copied());
            json.insert("expected".to_owned(), expected.into());
        }
    }
}
