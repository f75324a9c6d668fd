//! dotto is a terminal tutor for formal languages and parsing.

mod cli;
mod figure;
mod lesson;
mod notation;
mod theory;
mod tui;
mod tutor;

use clap::Parser;
use std::process::ExitCode;

/// The whole program: it reads the process's arguments, and picks the way in.
pub fn main() -> ExitCode {
    let arguments = cli::Arguments::parse();
    let glyphs = arguments.glyphs();
    let outcome = match arguments.command {
        Some(command) => cli::run(command, glyphs),
        None => tui::run(arguments.path.as_deref(), tui::Look { glyphs, colour: cli::colour_is_welcome() })
            .map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| cli::failure(&error, glyphs))
}
