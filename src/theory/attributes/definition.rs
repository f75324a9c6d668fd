//! The rules of each production, and which way each attribute flows.

use super::{Formula, Number, Owner, Reference, RuleError, RuleErrorKind, Value};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::index::index_type;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

index_type!(
    /// An attribute's name in one definition. `E.v` and `T.v` have the same.
    AttributeId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RuleId {
    pub production: ProductionId,
    /// Among that production's rules, from 0.
    pub index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Assign(Reference),
    Print,
}

/// A rule such as `E.v = T.v`, or an action such as `print('+')`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    /// How many symbols of the body stand before it.
    pub position: usize,
    pub effect: Effect,
    pub formula: Formula,
    pub span: Range<usize>,
}

impl Rule {
    /// None for an action.
    pub fn target(&self) -> Option<&Reference> {
        match &self.effect {
            Effect::Assign(target) => Some(target),
            Effect::Print => None,
        }
    }
}

/// The rules of one production, as written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RuleSet {
    pub rules: Vec<Rule>,
    /// Where the production stands.
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    /// A terminal's attributes count as synthesised.
    Synthesised,
    Inherited,
}

/// The attributes that a terminal has from the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexical {
    Lexval,
    Lexeme,
}

impl Lexical {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "lexval" => Some(Self::Lexval),
            "lexeme" => Some(Self::Lexeme),
            _ => None,
        }
    }

    /// None if a numeral is needed and this is none.
    pub fn value(self, lexeme: &str) -> Option<Value> {
        match self {
            Self::Lexval => Number::of_numeral(lexeme).map(Value::Number),
            Self::Lexeme => Some(Value::text(lexeme)),
        }
    }
}

/// A syntax-directed definition or scheme. It belongs to one grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Definition {
    /// The text that the spans point into.
    pub text: String,
    names: Vec<String>,
    /// From production 0 on.
    sets: Vec<RuleSet>,
    flows: FxHashMap<Symbol, IndexMap<AttributeId, Flow>>,
}

impl Definition {
    /// `names` are the attributes' names by number, and `sets` the rules from production 1 on.
    pub fn new(
        grammar: &Grammar,
        text: &str,
        names: Vec<String>,
        mut sets: Vec<RuleSet>,
    ) -> Result<Self, RuleError> {
        sets.insert(0, RuleSet::default());
        let mut flows = FxHashMap::default();
        for (index, set) in sets.iter().enumerate() {
            let production = ProductionId::new(index);
            note_targets(grammar, production, set, &names, &mut flows)?;
            note_terminals(grammar, production, set, &names, &mut flows)?;
        }
        Ok(Self {
            text: text.to_owned(),
            names,
            sets,
            flows,
        })
    }

    pub fn name(&self, attribute: AttributeId) -> &str {
        &self.names[attribute.index()]
    }

    pub fn attribute(&self, name: &str) -> Option<AttributeId> {
        let index = self.names.iter().position(|known| known == name)?;
        Some(AttributeId::new(index))
    }

    /// A production's rules and actions, as written.
    pub fn rules(&self, production: ProductionId) -> &[Rule] {
        match self.sets.get(production.index()) {
            Some(set) => &set.rules,
            None => &[],
        }
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules(id.production)[id.index]
    }

    /// Every rule and action, production by production.
    pub fn all_rules(&self) -> Vec<RuleId> {
        let mut ids = Vec::new();
        for (number, set) in self.sets.iter().enumerate() {
            let production = ProductionId::new(number);
            for index in 0..set.rules.len() {
                ids.push(RuleId { production, index });
            }
        }
        ids
    }

    /// Where a production stands in the text.
    pub fn place(&self, production: ProductionId) -> Range<usize> {
        match self.sets.get(production.index()) {
            Some(set) => set.span.clone(),
            None => 0..0,
        }
    }

    /// Those that a nonterminal has a rule for, or that are read of a terminal, in order of appearance.
    pub fn attributes(&self, symbol: Symbol) -> impl Iterator<Item = AttributeId> {
        let flows = self.flows.get(&symbol);
        flows.into_iter().flat_map(|flows| flows.keys().copied())
    }

    /// None if the symbol has no such attribute.
    pub fn flow(&self, symbol: Symbol, attribute: AttributeId) -> Option<Flow> {
        self.flows.get(&symbol)?.get(&attribute).copied()
    }

    /// Whether some rule reads this attribute of a terminal.
    pub fn reads(&self, terminal: TerminalId, lexical: Lexical) -> bool {
        self.attributes(terminal.into())
            .any(|attribute| Lexical::named(self.name(attribute)) == Some(lexical))
    }

    /// Whether it has an action that prints.
    pub fn prints(&self) -> bool {
        let mut rules = self.sets.iter().flat_map(|set| &set.rules);
        rules.any(|rule| rule.effect == Effect::Print)
    }

    /// What a terminal's attribute is for one piece of the word.
    pub(super) fn lexical_value(&self, attribute: AttributeId, lexeme: &str) -> Option<Value> {
        Lexical::named(self.name(attribute))?.value(lexeme)
    }
}

type Flows = FxHashMap<Symbol, IndexMap<AttributeId, Flow>>;

/// A rule for the head makes its attribute synthesised, and one for a symbol of the body makes it inherited.
fn note_targets(
    grammar: &Grammar,
    production: ProductionId,
    set: &RuleSet,
    names: &[String],
    flows: &mut Flows,
) -> Result<(), RuleError> {
    let mut assigned = FxHashSet::default();
    for target in set.rules.iter().filter_map(Rule::target) {
        let symbol = target.owner.symbol(grammar, production);
        let attribute = names[target.attribute.index()].clone();
        if symbol.terminal().is_some() {
            return Err(RuleErrorKind::TerminalAssigned { symbol }.at(&target.span));
        }
        if !assigned.insert((target.owner, target.attribute)) {
            return Err(RuleErrorKind::Doubled { symbol, attribute }.at(&target.span));
        }

        let flow = match target.owner {
            Owner::Head => Flow::Synthesised,
            Owner::Body(_) => Flow::Inherited,
        };
        let earlier = flows
            .entry(symbol)
            .or_default()
            .insert(target.attribute, flow);
        if earlier.is_some_and(|earlier| earlier != flow) {
            return Err(RuleErrorKind::BothFlows { symbol, attribute }.at(&target.span));
        }
    }
    Ok(())
}

/// A terminal has the attributes that are read of it.
fn note_terminals(
    grammar: &Grammar,
    production: ProductionId,
    set: &RuleSet,
    names: &[String],
    flows: &mut Flows,
) -> Result<(), RuleError> {
    for reference in set.rules.iter().flat_map(|rule| rule.formula.references()) {
        let symbol = reference.owner.symbol(grammar, production);
        if symbol.terminal().is_none() {
            continue;
        }
        let name = &names[reference.attribute.index()];
        if Lexical::named(name).is_none() {
            let attribute = name.clone();
            return Err(RuleErrorKind::UnknownName { symbol, attribute }.at(&reference.span));
        }
        let of_terminal = flows.entry(symbol).or_default();
        of_terminal.insert(reference.attribute, Flow::Synthesised);
    }
    Ok(())
}
