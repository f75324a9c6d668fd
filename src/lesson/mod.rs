//! A method's worked solution: chapters of steps, each step a sentence and the figures as they then stand.

mod attributes;
mod chapter;
mod conventions;
pub(crate) mod export;
mod given;
pub(crate) mod grammar;
mod inks;
mod input;
pub(crate) mod json;
pub(crate) mod lr;
pub(crate) mod methods;
pub(crate) mod regular;
mod request;
mod scanner;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod voice;
mod word;
pub(crate) mod words;
mod worked;

pub(crate) use chapter::{Chapter, Expected, Fork, ForkOption, Quiz, Step};
pub(crate) use conventions::{Convention, Conventions};
pub(crate) use given::Given;
pub(crate) use input::{declarations, numbered_production};
pub(crate) use methods::{METHODS, Method, ParserTable, WordUse};
pub(crate) use request::{Detail, Refusal, Request, Switch};
pub(crate) use worked::Lesson;
