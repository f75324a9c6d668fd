//! Attribute rules as an answer. They are right if they give the key's value on every word that is tried.

mod marking;
mod reading;
mod trials;

pub(in crate::tutor) use marking::{first_step, mark};
pub(in crate::tutor) use reading::read;
pub(in crate::tutor) use trials::examples;

use crate::notation::signs::spelt;
use crate::theory::attributes::{Definition, Evaluation, Failure, RuleError, Value, evaluate};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::tree::Tree;
use crate::theory::limits::{Limits, Stopped};
use std::sync::Arc;

/// Rules, and what is wanted of them.
#[derive(Clone)]
pub(in crate::tutor) struct Translator {
    pub grammar: Arc<Grammar>,
    pub definition: Arc<Definition>,
    /// The name of an attribute of the root. None for what the actions print.
    pub attribute: Option<String>,
}

/// Why rules have no result on a tree.
pub(in crate::tutor) enum NoValue {
    Rule(RuleError),
    Circle,
    /// The root's production has no rule for the attribute.
    NotAtRoot,
    Stopped(Stopped),
}

impl Translator {
    /// The same question, put to other rules.
    pub fn with(&self, definition: Definition) -> Self {
        Self {
            definition: Arc::new(definition),
            ..self.clone()
        }
    }

    /// The attribute with its symbol, such as E.v.
    pub fn label(&self) -> Option<String> {
        let start = self.grammar.name(self.grammar.start());
        Some(format!("{start}.{}", self.attribute.as_ref()?))
    }

    pub fn annotate(
        &self,
        tree: &Tree,
        lexemes: &[String],
        limits: &Limits,
    ) -> Result<Evaluation, NoValue> {
        match evaluate(&self.definition, &self.grammar, tree, lexemes, limits) {
            Ok(evaluation) if evaluation.circle.is_some() => Err(NoValue::Circle),
            Ok(evaluation) => Ok(evaluation),
            Err(Failure::Rule(error)) => Err(NoValue::Rule(error)),
            Err(Failure::Stopped(stopped)) => Err(NoValue::Stopped(stopped)),
        }
    }

    pub fn result(&self, evaluation: &Evaluation) -> Result<Value, NoValue> {
        let Some(name) = &self.attribute else {
            return Ok(Value::text(&evaluation.printed));
        };
        let attribute = self.definition.attribute(name);
        let value = attribute.and_then(|attribute| evaluation.at_root(attribute));
        value.cloned().ok_or(NoValue::NotAtRoot)
    }

    pub fn value(
        &self,
        tree: &Tree,
        lexemes: &[String],
        limits: &Limits,
    ) -> Result<Value, NoValue> {
        self.result(&self.annotate(tree, lexemes, limits)?)
    }
}

/// Whether two values are the same but for their spelling. The number 3 is like the text '3'. Spaces count only in that
/// they separate: `9 5 -` is like `95-`, and `1 23` is not like `12 3`.
pub(in crate::tutor) fn are_alike(one: &Value, other: &Value) -> bool {
    /// A longer value is compared as it is, which does not write it out.
    const LONGEST: usize = 4000;
    if one == other {
        return true;
    }
    if [one, other]
        .iter()
        .any(|value| value.abridged(LONGEST).len() > LONGEST)
    {
        return false;
    }
    let mut spellings = [one, other].map(Value::to_string);
    if matches!(one, Value::Term(_)) || matches!(other, Value::Term(_)) {
        spellings = spellings.map(|spelling| spelling.replace(['\'', '"', ' '], ""));
    }
    let [one, other] = spellings
        .each_ref()
        .map(|spelling| spelling.split_whitespace().collect::<Vec<_>>());
    one == other || (one.len().min(other.len()) == 1 && one.concat() == other.concat())
}

pub(in crate::tutor) fn shown_value(value: &Value) -> String {
    const LONGEST: usize = 60;
    value.abridged(LONGEST)
}

/// A word by the text of its symbols, as it stands in a sentence.
pub(in crate::tutor) fn shown_word(lexemes: &[String]) -> String {
    if lexemes.is_empty() {
        return spelt(lexemes);
    }
    format!("\"{}\"", lexemes.join(" "))
}
