//! Whether a definition is S-attributed, L-attributed or neither.

use super::{Definition, Effect, Flow, Owner, Reference, RuleId};
use crate::theory::grammar::{Grammar, ProductionId};

/// The narrowest class that holds. Every S-attributed definition is also L-attributed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    S,
    L,
    General,
}

/// A rule for an inherited attribute that reads what a walk from the left does not know yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breach {
    pub rule: RuleId,
    /// A synthesised attribute of the head or of the target itself, or any attribute of a symbol to its right.
    pub reads: Reference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Classification {
    pub class: Class,
    /// The first rule for an inherited attribute.
    pub breaks_s: Option<RuleId>,
    pub breaks_l: Option<Breach>,
}

impl Definition {
    /// The class depends on the attributes alone. Actions have no say in it.
    pub fn classify(&self, grammar: &Grammar) -> Classification {
        let mut breaks_s = None;
        for id in self.all_rules() {
            let rule = self.rule(id);
            let Some(Owner::Body(index)) = rule.target().map(|target| target.owner) else {
                continue;
            };
            breaks_s.get_or_insert(id);

            for reference in rule.formula.references() {
                if !self.is_known_before(grammar, id.production, index, reference) {
                    let reads = reference.clone();
                    return Classification {
                        class: Class::General,
                        breaks_s,
                        breaks_l: Some(Breach { rule: id, reads }),
                    };
                }
            }
        }
        Classification {
            class: if breaks_s.is_some() {
                Class::L
            } else {
                Class::S
            },
            breaks_s,
            breaks_l: None,
        }
    }

    /// Whether a walk from the left has this attribute when it enters the body's symbol at `index`.
    fn is_known_before(
        &self,
        grammar: &Grammar,
        production: ProductionId,
        index: usize,
        reference: &Reference,
    ) -> bool {
        match reference.owner {
            Owner::Body(other) if other < index => true,
            Owner::Body(other) if other > index => false,
            Owner::Head | Owner::Body(_) => {
                let symbol = reference.owner.symbol(grammar, production);
                self.flow(symbol, reference.attribute) != Some(Flow::Synthesised)
            }
        }
    }

    /// Whether everything can be done at the reductions: no attribute is inherited, and each action ends its body.
    pub fn runs_on_lr_stack(&self, grammar: &Grammar) -> bool {
        self.all_rules().into_iter().all(|id| {
            let rule = self.rule(id);
            match &rule.effect {
                Effect::Assign(target) => target.owner == Owner::Head,
                Effect::Print => rule.position == grammar.body(id.production).len(),
            }
        })
    }
}
