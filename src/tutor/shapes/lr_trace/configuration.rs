//! What the parser holds at one moment, and whether a line of the student's shows it.

use crate::notation::answers::lr_trace::{TraceLine, TypedMove, TypedStack, TypedStates};
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::lr::parser::{ActionSource, LrMove, Run};
use crate::theory::lr::{Action, StateId};
use crate::tutor::shapes::lr_table::{NamedTable, target};

#[derive(Clone, Debug)]
pub(super) struct Configuration {
    /// From the bottom up. After a slip, a state may be one that the table does not tell.
    pub states: Vec<Option<StateId>>,
    pub symbols: Vec<Symbol>,
    /// Without the end marker.
    pub buffer: Vec<Symbol>,
}

impl Configuration {
    pub fn of(run: &Run, parser_move: LrMove) -> Self {
        let frames = run.stack(parser_move.top);
        let mut states: Vec<_> = frames.map(|frame| Some(frame.state)).collect();
        states.reverse();
        let unread = &run.word[parser_move.consumed..];
        Self {
            states,
            symbols: run.symbols(parser_move.top),
            buffer: unread.iter().map(|&terminal| terminal.into()).collect(),
        }
    }

    pub fn top(&self) -> Option<StateId> {
        *self.states.last()?
    }

    pub fn next_symbol(&self, grammar: &Grammar) -> Symbol {
        self.buffer.first().copied().unwrap_or(grammar.end().into())
    }

    /// Pushes a symbol, with the state that the table moves to on it.
    pub fn push(&mut self, symbol: Symbol, table: &NamedTable) {
        let mut next = None;
        if let Some(top) = self.top() {
            let actions = table.table.actions(top, symbol);
            next = actions.into_iter().find_map(target);
        }
        self.states.push(next);
        self.symbols.push(symbol);
    }

    pub fn pop(&mut self, count: usize) -> Option<()> {
        let height = self.symbols.len().checked_sub(count)?;
        self.symbols.truncate(height);
        self.states.truncate(height + 1);
        Some(())
    }

    /// What an action leads to, whether or not the table allows it. None if the parse cannot go on.
    pub fn after(&self, action: Action, table: &NamedTable) -> Option<Self> {
        let grammar = &table.table.grammar;
        let mut next = self.clone();
        match action {
            Action::Shift(_) => {
                next.push(*self.buffer.first()?, table);
                next.buffer.remove(0);
            }
            Action::Reduce(production) => {
                next.pop(grammar.body(production).len())?;
                next.push(grammar.head(production).into(), table);
            }
            Action::Accept | Action::Goto(_) => return None,
        }
        Some(next)
    }

    /// The reading of a line's stack that has these symbols and as many states, whatever their names.
    pub fn reading<'a>(&self, line: &'a TraceLine, table: &NamedTable) -> Option<&'a TypedStack> {
        let height = self.states.len();
        let longest_name = longest_number(table);
        line.stacks().iter().find(|stack| {
            let states_fit = match &stack.states {
                None => true,
                Some(TypedStates::Named(names)) => names.len() == height,
                Some(TypedStates::RunTogether(digits)) => {
                    height == 1 || (height..=height * longest_name).contains(&digits.len())
                }
            };
            let symbols = stack.symbols.as_ref();
            states_fit && symbols.is_none_or(|symbols| *symbols == self.symbols)
        })
    }

    pub fn has_the_stack_of(&self, line: &TraceLine, table: &NamedTable) -> bool {
        line.stack.is_none() || self.reading(line, table).is_some()
    }

    pub fn has_the_buffer_of(&self, line: &TraceLine) -> bool {
        let buffer = line.buffer.as_ref();
        buffer.is_none_or(|buffer| *buffer == self.buffer)
    }

    pub fn is_shown_by(&self, line: &TraceLine, table: &NamedTable) -> bool {
        self.has_the_buffer_of(line) && self.has_the_stack_of(line, table)
    }
}

/// How many digits the number of a state can have, counting from 1.
fn longest_number(table: &NamedTable) -> usize {
    table.names.len().to_string().len()
}

impl TraceLine {
    /// Whether nothing in this line's action differs from that one, whatever the names of states. None is an error.
    pub(super) fn says(&self, action: Option<Action>) -> bool {
        match (&self.action, action) {
            (None, _)
            | (Some(TypedMove::Error), None)
            | (Some(TypedMove::Accept), Some(Action::Accept))
            | (Some(TypedMove::Shift { .. }), Some(Action::Shift(_))) => true,
            (Some(TypedMove::Reduce(typed)), Some(Action::Reduce(production))) => {
                typed.is_none_or(|typed| typed == production)
            }
            _ => false,
        }
    }
}
