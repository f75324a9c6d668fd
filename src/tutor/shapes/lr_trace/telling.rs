//! The sentences about one move of an LR parse.

use super::{Configuration, Naming};
use crate::lesson::lr::action_code;
use crate::lesson::voice::Voice;
use crate::notation::signs::shown;
use crate::theory::grammar::Symbol;
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, say};

/// A move as it is written: its stack, its buffer and its action.
pub(super) fn cells(
    voice: &Voice,
    configuration: &Configuration,
    action: Option<Action>,
    naming: &Naming<'_>,
) -> Vec<String> {
    let grammar = &voice.grammar;
    let spell = |symbol: Symbol| shown(grammar.name(symbol));
    let name = |state: Option<StateId>| state.map_or("?".to_owned(), |state| naming.name(state));

    let mut stack = vec![name(configuration.states[0])];
    for (&symbol, &state) in configuration.symbols.iter().zip(&configuration.states[1..]) {
        stack.push(spell(symbol));
        stack.push(name(state));
    }
    let mut buffer: Vec<String> = configuration.buffer.iter().copied().map(spell).collect();
    buffer.push(spell(grammar.end().into()));
    let action = match action {
        Some(Action::Shift(state)) => format!("s{}", naming.name(state)),
        Some(action) => action_code(action),
        None => "error".to_owned(),
    };
    vec![stack.join(" "), buffer.join(" "), action]
}

/// What the table says in this configuration.
pub(super) fn rule(voice: &Voice, configuration: &Configuration, action: Option<Action>) -> Line {
    let next = voice.symbol(configuration.next_symbol(&voice.grammar));
    let situation = if configuration.symbols.is_empty() {
        say!("No symbol is on the stack, and {next} comes next.", next)
    } else {
        say!(
            "The stack holds {stack}, and {next} comes next.",
            stack = voice.string(&configuration.symbols),
            next
        )
    };
    let order = match action {
        Some(Action::Shift(_)) => say!("The table says to shift."),
        Some(Action::Reduce(production)) => say!(
            "The table says to reduce by {production}.",
            production = voice.production(production)
        ),
        Some(Action::Accept) => say!("The table says to accept."),
        Some(Action::Goto(_)) | None => {
            say!("The table has no action for that, so it is an error.")
        }
    };
    situation.then(order)
}

/// What an action leaves on the stack. There is none before the first line.
pub(super) fn leaves(voice: &Voice, action_before: Option<Action>) -> Line {
    match action_before {
        Some(Action::Reduce(production)) => say!(
            "Reducing by {production} pops its body, then pushes its head with the goto of the state uncovered.",
            production = voice.production(production),
        ),
        Some(_) => say!("A shift pushes the symbol, and the state that the table names."),
        None => say!("At first the stack holds only the initial state."),
    }
}
