//! The commands and flags.

use super::values;
use crate::lesson::export::Target;
use crate::lesson::{Convention, Method};
use crate::tutor::generate::paper;
use crate::wording::{Phrase, phrase};
use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: Phrase = phrase!(
    "\
Examples:
  dotto                                      open the tutor
  dotto pointers.txt                         open a grammar in the workbench
  dotto solve slr -e 'S -> aSb | eps' --word aabb
  dotto solve lalr pointers.txt --steps
  dotto solve thompson -e '(a|b)*a' --format svg > nfa.svg
  dotto generate cyk-table --seed 7 > cyk.toml; dotto cyk.toml
  dotto answers L4 > mine.toml; dotto check L4 mine.toml
  dotto check homework.toml handed-in/ --format csv > marks.csv

Exit codes: 0 done, 1 an answer is not right, 2 the input cannot be used."
);

/// A tutor for formal languages and parsing: it shows each step, says why, and marks your answers
#[derive(Debug, Parser)]
#[command(name = "dotto", version, after_help = EXAMPLES.to_string())]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// A grammar, automaton, expression, exercise or folder of exercises to open, or a built-in exercise's id
    pub path: Option<PathBuf>,
    /// Do without Unicode
    #[arg(long, global = true)]
    pub ascii: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print a worked solution
    Solve(Solve),
    /// List the exercises, with your progress
    List {
        #[arg(long, value_enum, default_value_t)]
        format: Listed,
    },
    /// Mark an answer, or the files of a whole class
    Check(Check),
    /// Print an answer file that earns full marks
    Answers {
        /// A file, or a built-in exercise's id
        exercise: PathBuf,
    },
    /// Print a fresh exercise, or a mock exam
    Generate(Generate),
    /// Print a grammar, automaton or expression in another format
    Convert {
        #[command(flatten)]
        inputs: Inputs,
        #[arg(long, value_parser = values::target(&["text", "jff", "yacc", "dot", "svg", "tikz"]))]
        to: Target,
    },
    /// Print an exercise or a mock exam as a sheet
    Sheet {
        /// A file, or a built-in exercise's id
        exercise: PathBuf,
        /// Print its solutions instead
        #[arg(long)]
        solutions: bool,
        #[arg(long, default_value = "text", value_parser = values::target(&["text", "markdown", "latex"]))]
        format: Target,
    },
    /// Carry saved work to another machine
    Work {
        #[command(subcommand)]
        command: Work,
    },
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Work {
    /// Print all saved work as one file
    Export,
    /// Merge such a file, or - for standard input, into the work saved here
    Import { file: PathBuf },
    /// Print the folder of saved work
    Path,
}

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// A file, or a built-in exercise's id
    pub exercise: PathBuf,
    /// Answer files (TOML, with a text for each question's id), JFLAP or text files that hold one answer, folders of
    /// these, or - for standard input
    #[arg(required = true)]
    pub answers: Vec<PathBuf>,
    /// Mark only this question; a JFLAP or text file is the answer to it
    #[arg(long, value_name = "ID")]
    pub question: Option<String>,
    /// csv has a row for each file and question
    #[arg(long, value_enum, default_value_t)]
    pub format: MarksFormat,
}

#[derive(Debug, Args)]
pub(crate) struct Generate {
    /// A kind of question, or exam
    #[arg(value_parser = values::wish())]
    pub kind: values::Wish,
    /// The same seed gives the same exercise on every machine
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=3))]
    pub level: u8,
    /// The topics of an exam, if not all
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(paper::topics()))]
    pub topics: Vec<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Inputs {
    /// A file, or - for standard input; its format is told from its content and its ending
    #[arg(value_name = "INPUT")]
    pub files: Vec<PathBuf>,
    /// An input given as text
    #[arg(
        short = 'e',
        long = "text",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    pub texts: Vec<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    #[arg(value_parser = values::method())]
    pub method: &'static Method,
    #[command(flatten)]
    pub inputs: Inputs,
    /// The word to work on; nothing, or eps, is the empty word
    #[arg(long, allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Cut the word into tokens with this scanner before it is parsed; the scanner may also be a second input
    #[arg(long, value_name = "FILE")]
    pub scanner: Option<PathBuf>,
    /// Print each step's sentence too
    #[arg(long, conflicts_with = "summary")]
    pub steps: bool,
    /// Print only counts and verdicts
    #[arg(long)]
    pub summary: bool,
    /// Settle the conflicts that a parse meets, in order: r5,s6 in LR, or production numbers in LL(1). For `derive`
    /// without a word, the steps as production@position
    #[arg(long, value_delimiter = ',', value_name = "ACTIONS")]
    pub choose: Vec<String>,
    /// Say why each conflict is there
    #[arg(long)]
    pub explain: bool,
    /// How `top-down` searches
    #[arg(long, value_enum, default_value_t)]
    pub search: Search,
    /// Let `top-down` keep the stacks that need more symbols than are left
    #[arg(long)]
    pub no_pruning: bool,
    /// Let `remove-epsilon` and `cnf` leave the empty word out of the language
    #[arg(long)]
    pub drop_empty_word: bool,
    /// Fill the CYK table a symbol of the word at a time, in place of row by row
    #[arg(long)]
    pub online: bool,
    /// Allow this many states in place of a million
    #[arg(long, value_name = "N")]
    pub max_states: Option<usize>,
    /// Show another course's notation
    #[arg(long, value_delimiter = ',', value_parser = values::convention())]
    pub notation: Vec<Convention>,
    /// svg, dot and tikz give the lesson's last automaton or tree
    #[arg(long, default_value = "text", value_parser = values::solution_format())]
    pub format: values::SolutionFormat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Listed {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum MarksFormat {
    #[default]
    Text,
    Json,
    Csv,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Search {
    #[default]
    Breadth,
    Depth,
}
