//! Questions on attribute rules: the value that they compute, their class, and writing them.

mod class;
mod misreadings;
mod rules;
#[cfg(test)]
mod tests;
mod value;

pub(in crate::tutor) use class::ATTRIBUTE_CLASS;
pub(in crate::tutor) use rules::ATTRIBUTE_RULES;
pub(in crate::tutor) use value::{ATTRIBUTE_VALUE, mistake_would_show};

use super::Parameter;
use crate::lesson::Refusal;
use crate::notation::Document;
use crate::notation::attributes::{print_production, print_rule};
use crate::notation::fault::cited;
use crate::theory::attributes::{Definition, Flow, RuleId};
use crate::theory::grammar::Grammar;
use crate::tutor::in_sight::RuleListing;
use crate::tutor::shapes::rules::Translator;
use crate::tutor::{Question, Setting};
use crate::wording::say;
use std::sync::Arc;

impl Question {
    /// Whether the rules of its grammar are the key.
    pub(in crate::tutor) fn hides_rules(&self) -> bool {
        self.kind == &ATTRIBUTE_RULES
    }

    /// The grammar with its rules, if they are what the question is about. Every other kind shows the bare grammar.
    pub(in crate::tutor) fn given_rules(&self) -> Option<RuleListing> {
        let is_about_rules = self.kind == &ATTRIBUTE_VALUE || self.kind == &ATTRIBUTE_CLASS;
        if !is_about_rules || self.of.is_some() {
            return None;
        }
        let Some(Document::Grammar(grammar)) = self.inputs.first() else {
            return None;
        };
        Some(RuleListing::of(self.annex.attributes.as_ref()?, grammar))
    }
}

fn definition_of(setting: &Setting<'_>) -> Result<Arc<Definition>, Refusal> {
    setting.request.grammar()?;
    setting.request.annex.attributes.clone().ok_or_else(|| {
        Refusal::unsuited(say!(
            "it needs a grammar with attribute rules, such as {example}",
            example = "E -> T { E.v = T.v }"
        ))
    })
}

/// The given rules, with the attribute that the question names. Where the root has only one, it need not be named.
/// Nor need a scheme name any, since it is asked what it prints.
fn translator_of(setting: &Setting<'_>) -> Result<Translator, Refusal> {
    let definition = definition_of(setting)?;
    let grammar = setting.request.grammar()?.clone();
    let start = grammar.name(grammar.start());
    let mut names = Vec::new();
    for attribute in definition.attributes(grammar.start().into()) {
        if definition.flow(grammar.start().into(), attribute) == Some(Flow::Synthesised) {
            names.push(definition.name(attribute));
        }
    }

    let attribute = match (setting.question.parameter(Parameter::Attribute), &names[..]) {
        (None, _) if definition.prints() => None,
        (_, []) => {
            return Err(Refusal::unsuited(say!(
                "the start symbol {start} has no synthesised attribute to ask about",
                start
            )));
        }
        (None, [only]) => Some((*only).to_owned()),
        (None, _) => {
            return Err(Refusal::unsuited(say!(
                "it needs `attribute`, one of {names}",
                names = names.join(", ")
            )));
        }
        (Some(typed), _) => {
            let typed = typed.trim();
            let name = typed.strip_prefix(&format!("{start}.")).unwrap_or(typed);
            if !names.contains(&name) {
                return Err(Refusal::unsuited(say!(
                    "{typed} is no attribute of the start symbol {start}, which has {names}",
                    typed = cited(typed),
                    start,
                    names = names.join(", ")
                )));
            }
            Some(name.to_owned())
        }
    };
    Ok(Translator {
        grammar,
        definition,
        attribute,
    })
}

/// A rule, and the production that it belongs to, as they are printed.
struct PrintedRule {
    rule: String,
    production: String,
}

impl PrintedRule {
    fn of(definition: &Definition, grammar: &Grammar, id: RuleId) -> Self {
        Self {
            rule: print_rule(definition, grammar, id),
            production: print_production(definition, grammar, id.production),
        }
    }
}
