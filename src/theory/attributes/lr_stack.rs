//! An S-attributed definition on the LR parser: each reduction computes its head's attributes from the values that
//! it pops.

use super::calculator::Calculator;
use super::evaluation::sort;
use super::{AttributeId, Definition, Failure, Owner, Reference, Rule, RuleError, RuleErrorKind};
use super::{Value, VertexId};
use crate::theory::grammar::tree::NodeId;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::lr::Action;
use crate::theory::lr::parser::{LrFrame, Run};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AttributeValue {
    pub attribute: AttributeId,
    pub value: Value,
}

/// The values of every stack of one run. The stack before a move is `run.stack(run.moves[index].top)`.
#[derive(Clone, Debug, Default)]
pub(crate) struct StackValues {
    /// By node of the run's forest.
    of_tree: Vec<Vec<AttributeValue>>,
    printed: String,
    /// How many bytes had been printed before each move.
    printed_before: Vec<usize>,
}

impl StackValues {
    /// What lies on the stack with a frame's symbol.
    pub fn of_frame(&self, frame: LrFrame) -> &[AttributeValue] {
        match frame.below {
            Some(below) => &self.of_tree[below.tree.index()],
            None => &[],
        }
    }

    /// What has been printed before the move with this index. Past the last move, that is everything.
    pub fn printed_before(&self, index: usize) -> &str {
        match self.printed_before.get(index) {
            Some(&length) => &self.printed[..length],
            None => &self.printed,
        }
    }

    fn find(&self, tree: NodeId, attribute: AttributeId) -> Option<&Value> {
        let values = &self.of_tree[tree.index()];
        let found = values.iter().find(|held| held.attribute == attribute)?;
        Some(&found.value)
    }
}

/// For a definition of which [`Definition::runs_on_lr_stack`] holds.
pub(crate) fn on_lr_stack(
    definition: &Definition,
    grammar: &Grammar,
    run: &Run,
    lexemes: &[String],
    limits: &Limits,
) -> Result<StackValues, Failure> {
    let mut replay = Replay {
        definition,
        run,
        calculator: Calculator::default(),
        stack: StackValues::default(),
    };
    for (index, step) in run.moves.iter().enumerate() {
        limits.go_on()?;
        replay.stack.printed_before.push(replay.stack.printed.len());

        // Each move but the last pushes one new tree, which is on top at the next move.
        let next = run.moves.get(index + 1);
        let Some(pushed) = next.and_then(|next| run.frame(next.top).below) else {
            break;
        };
        replay.stack.of_tree.push(Vec::new());
        match step.action {
            Some(Action::Reduce(production)) => replay.reduce(production, pushed.tree)?,
            _ => {
                let name = grammar.name(run.word[step.consumed]);
                let lexeme = lexemes.get(step.consumed).map_or(name, String::as_str);
                replay.shift(lexeme, pushed.tree);
            }
        }
    }
    Ok(replay.stack)
}

struct Replay<'a> {
    definition: &'a Definition,
    run: &'a Run,
    calculator: Calculator,
    stack: StackValues,
}

impl Replay<'_> {
    fn shift(&mut self, lexeme: &str, leaf: NodeId) {
        for attribute in self
            .definition
            .attributes(self.run.forest.node(leaf).symbol)
        {
            if let Some(value) = self.definition.lexical_value(attribute, lexeme) {
                self.stack.of_tree[leaf.index()].push(AttributeValue { attribute, value });
            }
        }
    }

    fn reduce(&mut self, production: ProductionId, head: NodeId) -> Result<(), RuleError> {
        let forest = &self.run.forest;
        let tree_of = |reference: &Reference| match reference.owner {
            Owner::Head => head,
            Owner::Body(index) => forest.node(head).children[index],
        };

        for rule in in_order(self.definition.rules(production))? {
            for reference in rule.formula.references() {
                let tree = tree_of(reference);
                if self.stack.find(tree, reference.attribute).is_none() {
                    let node = forest.node(tree);
                    let name = self.definition.name(reference.attribute);
                    let kind = RuleErrorKind::absent(node.symbol, name, node.production);
                    return Err(kind.at(&reference.span));
                }
            }

            let look_up = |reference: &Reference| {
                let value = self.stack.find(tree_of(reference), reference.attribute);
                value.cloned()
            };
            let value = self.calculator.value(&rule.formula, &look_up)?;
            if let Some(target) = rule.target() {
                let attribute = target.attribute;
                self.stack.of_tree[tree_of(target).index()]
                    .push(AttributeValue { attribute, value });
            } else {
                let printed = self.calculator.print(&value, &mut self.stack.printed);
                printed.map_err(|kind| kind.at(&rule.span))?;
            }
        }
        Ok(())
    }
}

/// One production's rules, each after those whose results it reads.
fn in_order(rules: &[Rule]) -> Result<Vec<&Rule>, RuleError> {
    let mut rule_for = FxHashMap::default();
    for (index, rule) in rules.iter().enumerate() {
        if let Some(target) = rule.target() {
            rule_for.insert((target.owner, target.attribute), VertexId::new(index));
        }
    }

    let mut dependencies = Vec::new();
    for rule in rules {
        let mut needed: Vec<VertexId> = Vec::new();
        for reference in rule.formula.references() {
            needed.extend(rule_for.get(&(reference.owner, reference.attribute)));
        }
        dependencies.push(needed);
    }

    let sorted = sort(rules.len(), |index| dependencies[index].as_slice());
    if let Some(first) = sorted.circle.iter().flatten().next() {
        return Err(RuleErrorKind::Circular.at(&rules[first.index()].span));
    }
    Ok(sorted.order.iter().map(|id| &rules[id.index()]).collect())
}
