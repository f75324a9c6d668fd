//! dotto is a terminal tutor for formal languages and parsing. This library is the part of it that programs can
//! use: read a grammar or an automaton as students type them, and run the course's algorithms on it.
//!
//! ```
//! use dotto::{Action, Limits, LrMethod, LrTable, read_grammar};
//!
//! let grammar = read_grammar("S -> L = R | R\nL -> * R | id\nR -> L")?.value;
//! let limits = Limits::default();
//!
//! let slr = LrTable::new(&grammar, LrMethod::Slr, &limits)?;
//! let (state, terminal) = slr.conflicts()[0];
//! assert_eq!((state.index(), grammar.name(terminal)), (2, "="));
//!
//! let lalr = LrTable::new(&grammar, LrMethod::Lalr, &limits)?;
//! assert!(matches!(lalr.actions(state, terminal)[..], [Action::Shift(_)]));
//! assert!(lalr.accepts(&["id", "=", "*", "id"], &limits)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! ```
//! use dotto::{Limits, read_automaton};
//!
//! let one = read_automaton("(a|b)*abb")?.value;
//! let other = read_automaton("(a|b)*bb")?.value;
//! assert_eq!(one.minimal(&Limits::default())?.state_count(), 4);
//! assert_eq!(one.difference(&other, &Limits::default())?, Some(vec!["b".into(), "b".into()]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Terms
//! - A *symbol* is a terminal or a nonterminal, and may have several characters. A *word* is a list of terminals.
//! - A *production* is one alternative, head → body. They count from 1; production 0 is the added S' → S.
//! - A *state* of an LR automaton is a row of its table. States are numbered breadth first, as in the textbook.
//! - A *conflict* is a cell of that table with several actions.

#![warn(missing_docs)]

mod cli;
mod figure;
mod lesson;
mod library;
mod notation;
mod theory;
mod tui;
mod tutor;
mod wording;

pub use library::{LrTable, Read, read_automaton, read_grammar};
pub use notation::fault::ReadError;
pub use theory::Word;
pub use theory::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};
pub use theory::limits::{Limits, Stopped};
pub use theory::lr::classes::Class;
pub use theory::lr::{Action, LrMethod, StateId};
pub use theory::regular::FiniteAutomaton;

use clap::Parser;
use std::process::ExitCode;

/// The whole program: it reads the process's arguments, and picks the way in.
pub fn main() -> ExitCode {
    let arguments = cli::Arguments::parse();
    let glyphs = arguments.glyphs();
    let outcome = match arguments.command {
        Some(command) => cli::run(command, glyphs),
        None => tui::run(
            arguments.path.as_deref(),
            tui::Look {
                glyphs,
                colour: cli::colour_is_welcome(),
            },
        )
        .map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| cli::failure(&error, glyphs))
}

/// What is unsound in how a reader takes this text, if anything. Only the fuzzer's build has it.
#[cfg(fuzzing)]
pub fn find_unsoundness(reader: &str, text: &str) -> Option<String> {
    let unsound = notation::soundness::check(reader, text).err()?;
    Some(format!("{unsound:?}"))
}
