//! The small screens that stand over another.

mod commands;
mod finder;
mod menu;
mod prompt;
mod reader;

pub(in crate::tui) use commands::command_list;
pub(in crate::tui) use menu::Menu;
pub(in crate::tui) use prompt::{Prompt, Suggestion};
pub(in crate::tui) use reader::Reader;

const WIDTH: u16 = 92;
