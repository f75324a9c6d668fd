//! Attribute rules: values that a grammar's productions compute over a parse tree.

mod calculator;
mod class;
mod definition;
mod editing;
mod error;
mod evaluation;
mod formula;
mod graph;
mod lr_stack;
mod number;
mod parse;
mod value;

pub(crate) use class::{Breach, Class, Classification};
pub(crate) use definition::{
    AttributeId, Definition, Effect, Flow, Lexical, Rule, RuleId, RuleSet,
};
pub(crate) use editing::Borrowed;
pub(crate) use error::{Failure, RuleError, RuleErrorKind};
pub(crate) use evaluation::{Evaluation, evaluate};
pub(crate) use formula::{Formula, FormulaKind, Operator, Owner, Reference};
pub(crate) use graph::{Graph, Instance, Vertex, VertexId};
pub(crate) use lr_stack::{AttributeValue, StackValues, on_lr_stack};
pub(crate) use number::Number;
pub(crate) use parse::{Parsed, tree_of};
pub(crate) use value::{Term, Text, Type, Value};
