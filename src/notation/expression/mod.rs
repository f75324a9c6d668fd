//! Regular expressions as people type them, and as dotto prints them.

mod parse;
mod print;
mod scan;

pub(crate) use parse::read;
pub(crate) use print::{print, print_part, symbol};
