//! The command line: arguments in, text and exit codes out.

mod arguments;
mod check;
mod exercises;
mod files;
mod input;
mod output;
mod progress;
mod solve;
mod solve_inputs;
mod values;
mod work;

pub(crate) use arguments::Arguments;

use crate::figure::Glyphs;
use crate::tutor::sheet::Printed;
use anyhow::Result;
use arguments::Command;
use clap::CommandFactory;
use std::io::{self, Write};
use std::process::ExitCode;

impl Arguments {
    pub fn glyphs(&self) -> Glyphs {
        if self.ascii {
            Glyphs::Ascii
        } else {
            Glyphs::Unicode
        }
    }
}

/// `NO_COLOR` is obeyed.
pub(crate) fn colour_is_welcome() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub(crate) fn run(command: Command, glyphs: Glyphs) -> Result<ExitCode> {
    match command {
        Command::Solve(arguments) => solve::run(&arguments, glyphs)?,
        Command::List { format } => exercises::list(format, glyphs)?,
        Command::Check(arguments) => return check::run(&arguments, glyphs),
        Command::Answers { exercise } => exercises::answers(&exercise)?,
        Command::Generate(arguments) => files::generate(&arguments)?,
        Command::Convert { inputs, to } => files::convert(&inputs, to)?,
        Command::Sheet {
            exercise,
            solutions,
            format,
        } => {
            let printed = if solutions {
                Printed::Solutions
            } else {
                Printed::Questions
            };
            files::sheet(&exercise, printed, format, glyphs)?;
        }
        Command::Work { command } => work::run(&command)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "dotto", &mut script);
            output::print(&String::from_utf8_lossy(&script))?;
        }
        Command::Man => clap_mangen::Man::new(Arguments::command()).render(&mut output::out())?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Exit 2, with the cause on standard error. A closed pipe ends quietly.
pub(crate) fn failure(error: &anyhow::Error, glyphs: Glyphs) -> ExitCode {
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    let message = format!("dotto: {error:#}");
    for line in message.lines() {
        // There is nowhere left to report a failure to write.
        let _ = writeln!(io::stderr(), "{}", glyphs.text(line));
    }
    ExitCode::from(2)
}
