//! What is said of each value, of a circle, and of the outcome.

use super::annotated::{AnnotatedTree, ValueFact};
use crate::notation::attributes::print_formula_with;
use crate::theory::attributes::{FormulaKind, Instance, Owner, Reference, RuleId, Value, VertexId};
use crate::theory::grammar::tree::Tree;
use crate::wording::{Line, Link, Span, Tone, say, text};
use rustc_hash::FxHashSet;

/// How many characters of a value a step shows.
pub(super) const LONGEST_IN_A_STEP: usize = 40;
/// The outcome shows more, and only the JSON has no limit.
const LONGEST_IN_THE_VERDICT: usize = 2000;

impl AnnotatedTree {
    /// `E1.v = 3`, or the name alone where a circle leaves it without a value.
    fn equation(&self, name: impl Into<Line>, id: VertexId, longest: usize) -> Span {
        let value = self
            .value(id)
            .map(|value| text![" = ", value.abridged(longest)]);
        Span::fact(text![name, value], ValueFact(id))
    }

    /// The vertex that a reference means in the rule of another vertex.
    fn meant(&self, reader: VertexId, reference: &Reference) -> Option<VertexId> {
        let instance = Instance::of(&self.tree, self.vertex(reader).site, reference);
        self.evaluation.graph.find(instance)
    }

    /// What a rule reads, each once, by the name that the rule has for it.
    fn operands(&self, id: VertexId, rule: RuleId) -> Vec<Span> {
        let mut operands = Vec::new();
        let mut seen = FxHashSet::default();
        for reference in self.rules.definition.rule(rule).formula.references() {
            if let Some(operand) = self.meant(id, reference)
                && seen.insert(operand)
            {
                let name = self.rules.reference(rule.production, reference);
                operands.push(self.equation(name, operand, LONGEST_IN_A_STEP));
            }
        }
        operands
    }

    /// Where a vertex's value comes from.
    pub fn reason(&self, id: VertexId) -> Line {
        let Some(rule_id) = self.vertex(id).rule else {
            let fact = self.equation(self.name(id), id, LONGEST_IN_A_STEP);
            return say!("{fact} comes from the word, and needs no rule.", fact);
        };
        let Some(value) = self.value(id) else {
            return self.why_without_value(id, rule_id);
        };

        let rule = self.rules.rule(rule_id);
        let production = self.rules.production(rule_id.production);
        let Some(target) = self.rules.definition.rule(rule_id).target() else {
            let sentence = say!(
                "[The walk comes to]({fact}) {rule} in {production}, which prints {value}.",
                fact = Link::new(ValueFact(id)),
                rule,
                production,
                value = value.abridged(LONGEST_IN_A_STEP),
            );
            return sentence.then(self.working(id, rule_id, value));
        };

        let name = self.rules.reference(rule_id.production, target);
        let fact = self.equation(name, id, LONGEST_IN_A_STEP);
        let sentence = match target.owner {
            Owner::Head => say!(
                "{fact} is synthesised, by the rule {rule} of {production}.",
                fact,
                rule,
                production
            ),
            Owner::Body(_) => say!(
                "{fact} is inherited, by the rule {rule} of {production}.",
                fact,
                rule,
                production
            ),
        };
        sentence.then(self.working(id, rule_id, value))
    }

    /// The rule's right side with the values put in.
    fn working(&self, id: VertexId, rule: RuleId, value: &Value) -> Line {
        let formula = &self.rules.definition.rule(rule).formula;
        let operands = self.operands(id, rule);
        if operands.is_empty() {
            return Line::default();
        }
        let operands = Line::listed(operands);

        // A copy or a term has no arithmetic: with the values put in, it is the result.
        if let FormulaKind::Attribute(_) | FormulaKind::Term { .. } = formula.kind {
            return say!("It takes {operands}.", operands);
        }
        let put_in = |reference: &Reference| {
            let operand = self.meant(id, reference).and_then(|id| self.value(id));
            operand.map_or_else(String::new, |value| value.abridged(LONGEST_IN_A_STEP))
        };
        say!(
            "With {operands}, {arithmetic} gives {value}.",
            operands,
            arithmetic = print_formula_with(formula, &put_in),
            value = value.abridged(LONGEST_IN_A_STEP),
        )
    }

    fn why_without_value(&self, id: VertexId, rule: RuleId) -> Line {
        if !self.is_on_circle(id) {
            return say!(
                "{name} is not reached, since the evaluation stops at the circle through {member}.",
                name = self.name(id),
                member = Line::from(self.circle().first().map(|&member| self.name(member))),
            );
        }
        say!(
            "{name} is on the circle. The rule {rule} of {production} makes it wait for {operands}.",
            name = self.name(id),
            rule = self.rules.rule(rule),
            production = self.rules.production(rule.production),
            operands = Line::listed(self.operands(id, rule)),
        )
    }

    /// Empty if there is no circle.
    pub fn on_circle(&self) -> Line {
        let Some((&first, others)) = self.circle().split_first() else {
            return Line::default();
        };
        let first = self.name(first);
        let circle = if others.is_empty() {
            say!("{first} needs itself.", first)
        } else {
            say!(
                "{first} needs itself, by way of {others}.",
                first,
                others = Line::listed(others.iter().map(|&id| self.name(id))),
            )
        };
        let verdict = say!("The dependencies have a circle, so there is no order of evaluation.");
        verdict.toned(Tone::Conflict).then(circle)
    }

    pub fn verdict(&self) -> Line {
        if !self.circle().is_empty() {
            return self.on_circle();
        }
        let mut at_root = Vec::new();
        for &id in self.evaluation.graph.of_node(Tree::ROOT) {
            at_root.push(self.equation(self.name(id), id, LONGEST_IN_THE_VERDICT));
        }

        let mut verdict = Line::default();
        if !at_root.is_empty() {
            verdict.add_sentence(say!(
                "The root has {values}.",
                values = Line::listed(at_root)
            ));
        }
        if self.rules.definition.prints() {
            let printed = Value::text(&self.evaluation.printed);
            verdict.add_sentence(say!(
                "The actions print {printed}.",
                printed = printed.abridged(LONGEST_IN_THE_VERDICT)
            ));
        }
        if verdict.is_empty() {
            verdict = say!("The word is in the language, but the root has no attribute.");
        }
        verdict.toned(Tone::Good)
    }
}
