//! Definitions that are made from others, to see what a change of the rules would do.

use super::{AttributeId, Definition, Effect, Formula, FormulaKind, Operator, RuleError, RuleSet};
use crate::theory::grammar::{Grammar, ProductionId};

/// The rules that a definition has for one of its productions.
#[derive(Clone, Copy)]
pub(crate) struct Borrowed<'a> {
    pub definition: &'a Definition,
    pub production: ProductionId,
}

impl Definition {
    /// Each production of the grammar, in order, takes the rules of one with the same symbols, or none. Attributes of
    /// the same name are the same. The rules keep their places, which are taken to be in `text`.
    pub fn assembled(
        grammar: &Grammar,
        text: &str,
        sources: &[Option<Borrowed<'_>>],
    ) -> Result<Self, RuleError> {
        Self::copied(grammar, text, sources, |_| {})
    }

    /// The same rules, with `b || a` for each `a || b`.
    pub fn with_joins_swapped(&self, grammar: &Grammar) -> Result<Self, RuleError> {
        let mut sources = Vec::new();
        for (production, _) in grammar.productions() {
            sources.push(Some(Borrowed {
                definition: self,
                production,
            }));
        }
        Self::copied(grammar, &self.text, &sources, |formula| {
            if let FormulaKind::Binary {
                operator: Operator::Join,
                left,
                right,
            } = &mut formula.kind
            {
                std::mem::swap(left, right);
            }
        })
    }

    /// `edit` is applied to every formula, and to all that are inside it.
    fn copied(
        grammar: &Grammar,
        text: &str,
        sources: &[Option<Borrowed<'_>>],
        edit: fn(&mut Formula),
    ) -> Result<Self, RuleError> {
        let mut names = Vec::new();
        let mut sets = Vec::new();
        for source in sources {
            let Some(Borrowed {
                definition,
                production,
            }) = *source
            else {
                sets.push(RuleSet::default());
                continue;
            };
            let mut rules = definition.rules(production).to_vec();
            for rule in &mut rules {
                if let Effect::Assign(target) = &mut rule.effect {
                    target.attribute = numbered(definition.name(target.attribute), &mut names);
                }
                let mut waiting = vec![&mut rule.formula];
                while let Some(formula) = waiting.pop() {
                    edit(formula);
                    if let FormulaKind::Attribute(read) = &mut formula.kind {
                        read.attribute = numbered(definition.name(read.attribute), &mut names);
                    }
                    waiting.extend(operands_mut(formula));
                }
            }
            let span = definition.place(production);
            sets.push(RuleSet { rules, span });
        }
        Self::new(grammar, text, names, sets)
    }
}

/// The number of a name, which is added if it is new.
fn numbered(name: &str, names: &mut Vec<String>) -> AttributeId {
    if let Some(index) = names.iter().position(|known| known == name) {
        return AttributeId::new(index);
    }
    names.push(name.to_owned());
    AttributeId::new(names.len() - 1)
}

fn operands_mut(formula: &mut Formula) -> Vec<&mut Formula> {
    match &mut formula.kind {
        FormulaKind::Constant(_) | FormulaKind::Attribute(_) => Vec::new(),
        FormulaKind::Negative(operand) | FormulaKind::Not(operand) => vec![operand],
        FormulaKind::Binary { left, right, .. } => vec![left, right],
        FormulaKind::If {
            condition,
            then,
            otherwise,
        } => vec![condition, then, otherwise],
        FormulaKind::Max(arguments)
        | FormulaKind::Min(arguments)
        | FormulaKind::Term { arguments, .. } => arguments.iter_mut().collect(),
    }
}
