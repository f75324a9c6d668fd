//! From the definitions of a Lark grammar to extended rules, with each name resolved and each template written out.

use super::file::{Alternative, Definition, Definitions, Item, Value, is_rule};
use super::templates::{Instance, Instances};
use crate::notation::ebnf::{WrittenAlternative, WrittenRule};
use crate::notation::fault::cited;
use crate::notation::spellings::Spellings;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::extended::{Named, Term};
use crate::wording::say;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

/// A template may use itself with ever longer arguments. This bounds the bytes of all the rules that templates make.
const MAX_INSTANCE_BYTES: usize = 1 << 20;

pub(super) struct Resolver<'a, 'f> {
    definitions: &'f Definitions<'a>,
    spellings: Spellings<'a>,
    /// The literals that the rules have, as they are written.
    used_literals: FxHashSet<&'a str>,
    instances: Instances<'a>,
    /// What the parameters stand for in the instance at hand. It is empty in a plain rule.
    arguments: IndexMap<&'a str, Named>,
    instance_bytes: usize,
}

impl<'a, 'f> Resolver<'a, 'f> {
    pub fn new(
        definitions: &'f Definitions<'a>,
        spellings: Spellings<'a>,
        used_literals: &[Piece<'a>],
    ) -> Self {
        Self {
            definitions,
            spellings,
            used_literals: used_literals.iter().map(|literal| literal.text).collect(),
            instances: Instances::beside(definitions.keys().copied()),
            arguments: IndexMap::new(),
            instance_bytes: 0,
        }
    }

    pub fn has_instances(&self) -> bool {
        self.instance_bytes > 0
    }

    /// The plain rules, and then the instances that they need.
    pub fn rules(&mut self) -> Result<Vec<WrittenRule>, Fault> {
        let definitions = self.definitions;
        let mut rules = Vec::new();
        for (&name, definition) in definitions {
            if is_rule(name, definition) && definition.parameters.is_empty() {
                rules.push(self.rule(name, definition)?);
            }
        }
        while let Some(next) = self.instances.pending.pop_front() {
            let template = &definitions[next.instance.template];
            let parameters = template.parameters.iter().copied();
            self.arguments = parameters.zip(next.instance.arguments).collect();
            rules.push(self.rule(&next.name, template)?);
        }
        Ok(rules)
    }

    fn rule(&mut self, head: &str, definition: &Definition<'a>) -> Result<WrittenRule, Fault> {
        let mut alternatives = Vec::new();
        for alternative in &definition.alternatives {
            // An imported rule that is extended keeps what the other file gives it, as a terminal.
            if definition.is_external && alternatives.is_empty() {
                alternatives.push(WrittenAlternative {
                    body: Term::terminal(head),
                    span: alternative.span.clone(),
                });
            }
            self.charge(alternative.span.len(), alternative.span.start)?;
            alternatives.push(WrittenAlternative {
                body: self.sequence(alternative)?,
                span: alternative.span.clone(),
            });
        }
        let head = head.to_owned();
        Ok(WrittenRule { head, alternatives })
    }

    /// Counts what is written for an instance of a template.
    fn charge(&mut self, bytes: usize, at: usize) -> Result<(), Fault> {
        if self.arguments.is_empty() {
            return Ok(());
        }
        self.instance_bytes += bytes;
        if self.instance_bytes > MAX_INSTANCE_BYTES {
            let message =
                say!("the uses of this Lark template pass the limit of what can be written out");
            return Err(Fault {
                message: message.into(),
                span: at..at,
            });
        }
        Ok(())
    }

    fn sequence(&mut self, alternative: &Alternative<'a>) -> Result<Term, Fault> {
        let mut parts = Vec::new();
        for item in &alternative.items {
            parts.push(self.term(item)?);
        }
        Ok(Term::sequence(parts))
    }

    fn term(&mut self, item: &Item<'a>) -> Result<Term, Fault> {
        match item {
            Item::Value(value) => {
                let symbol = self.symbol(value)?;
                // A template may be another one's argument, but no symbol of a body.
                if let Value::Name(name) = value
                    && let Named::Nonterminal(rule) = &symbol
                {
                    self.check_argument_count(rule, 0, *name)?;
                }
                Ok(Term::Symbol(symbol))
            }
            Item::Group(alternatives) => {
                let mut choices = Vec::new();
                for alternative in alternatives {
                    choices.push(self.sequence(alternative)?);
                }
                Ok(Term::choice(choices))
            }
            Item::Repeated(operand, times) => Ok(self.term(operand)?.repeated(*times)),
        }
    }

    fn symbol(&mut self, value: &Value<'a>) -> Result<Named, Fault> {
        match value {
            Value::Name(name) => self.named(*name),
            Value::Literal(literal) => Ok(Named::Terminal(self.terminal(literal.text))),
            Value::Instance {
                template,
                arguments,
            } => self.instance(*template, arguments),
        }
    }

    fn named(&mut self, name: Piece<'a>) -> Result<Named, Fault> {
        if let Some(argument) = self.arguments.get(name.text).cloned() {
            self.charge(argument.name().len(), name.at)?;
            return Ok(argument);
        }
        let definition = self.definitions.get(name.text);
        if definition.is_some_and(|definition| is_rule(name.text, definition)) {
            return Ok(Named::Nonterminal(name.text.to_owned()));
        }
        Ok(Named::Terminal(name.text.to_owned()))
    }

    fn terminal(&self, literal: &str) -> String {
        // A regular expression may span lines, and a name may not.
        let terminal = self.spellings.terminal(literal).replace('\n', " ");

        // `"if"i` is shown as `if`, unless the rules have `"if"` too.
        if terminal == literal
            && let Some(plain) = literal.strip_suffix('i')
            && plain.starts_with('"')
            && !self.used_literals.contains(plain)
        {
            return self.spellings.own_text(plain);
        }
        terminal
    }

    fn instance(&mut self, name: Piece<'a>, values: &[Value<'a>]) -> Result<Named, Fault> {
        let mut arguments = Vec::new();
        for value in values {
            arguments.push(self.symbol(value)?);
        }
        let called = self.named(name)?;
        let Some((&template, definition)) = self.definitions.get_key_value(called.name()) else {
            return Err(name.fault(say!(
                "{name} is no template in this Lark grammar",
                name = cited(called.name())
            )));
        };
        if definition.is_external {
            return Err(name.fault(say!(
                "the Lark template {name} is in another file, which dotto does not open: copy it here",
                name = cited(template)
            )));
        }
        self.check_argument_count(template, arguments.len(), name)?;
        let instance = Instance {
            template,
            arguments,
        };
        Ok(Named::Nonterminal(self.instances.name(instance)))
    }

    fn check_argument_count(&self, rule: &str, given: usize, at: Piece<'a>) -> Result<(), Fault> {
        let definition = self.definitions.get(rule);
        let needed = definition.map_or(0, |definition| definition.parameters.len());
        if needed == given {
            return Ok(());
        }
        Err(at.fault(say!(
            "the number of arguments of {name} in this Lark grammar must be {needed}, and here it is {given}",
            name = cited(rule),
            needed,
            given
        )))
    }
}
