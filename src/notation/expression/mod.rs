//! Regular expressions as people type them, and as dotto prints them.

mod parse;
mod print;
mod scan;

pub(crate) use parse::{read, symbols_in};
pub(crate) use print::{print, print_part, symbol, write_part};
