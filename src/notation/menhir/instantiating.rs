//! Making a nonterminal of each use of a rule with parameters, such as `list(expr)`.

use super::budget::Budget;
use super::instances::{Application, Instance, InstanceId, Instances, Production, fault};
use super::scope::{Meaning, Scope};
use super::syntax::{Actual, Callee, Rule};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::wording::{say, say_counted};
use std::ops::Range;

/// A rule that passes itself ever longer arguments is stopped when a name has this many bytes.
const MAX_NAME: usize = 2000;

pub(super) fn make<'a>(scope: &Scope<'_, 'a>, budget: &mut Budget) -> Result<Instances<'a>, Fault> {
    let mut maker = Maker {
        scope,
        budget,
        instances: Instances::default(),
        used: Vec::new(),
    };
    for rule in &scope.rules.named {
        if rule.parameters.is_empty() {
            let head =
                maker.instance(Meaning::Rule(rule.head.text), Vec::new(), &rule.head.span())?;
            maker.add_productions(head, rule)?;
        }
    }

    // An instance's productions may use further instances, which join the end of the list.
    let mut done = 0;
    while let Some(&head) = maker.used.get(done) {
        match maker.instances.get(head).meaning {
            Meaning::Token(_) => {}
            Meaning::Rule(name) => {
                for rule in scope.definitions(name) {
                    if !rule.parameters.is_empty() {
                        maker.add_productions(head, rule)?;
                    }
                }
            }
            Meaning::Library(index) => maker.add_productions(head, &scope.library[index])?,
            Meaning::Anonymous(index) => {
                maker.add_productions(head, &scope.rules.anonymous[index])?
            }
        }
        done += 1;
    }
    Ok(maker.instances)
}

/// The instance whose productions are being made.
struct Context {
    arguments: Vec<Option<InstanceId>>,
    /// For a rule of the library, the place in the file that stands for all of its own.
    library_use: Option<Range<usize>>,
}

impl Context {
    fn place(&self, span: &Range<usize>) -> Range<usize> {
        self.library_use.as_ref().unwrap_or(span).clone()
    }
}

struct Maker<'m, 's, 'a> {
    scope: &'m Scope<'s, 'a>,
    budget: &'m mut Budget,
    instances: Instances<'a>,
    /// What the bodies use, in the order of first use.
    used: Vec<InstanceId>,
}

impl<'a> Maker<'_, '_, 'a> {
    fn add_productions(&mut self, head: InstanceId, rule: &Rule<'a>) -> Result<(), Fault> {
        let instance = self.instances.get(head);
        let is_in_library = matches!(instance.meaning, Meaning::Library(_));
        let context = Context {
            arguments: self.instances.arguments(head),
            library_use: is_in_library.then(|| instance.place.clone()),
        };
        for branch in &rule.branches {
            let place = context.place(&branch.span);
            self.budget.spend(&self.instances.get(head).name, &place)?;
            let mut body = Vec::new();
            for actual in &branch.body {
                let symbol = self.evaluate(actual, &context)?;
                self.mark_used(symbol, &context.place(&actual.span))?;
                body.push(symbol);
            }
            self.instances.productions.push(Production {
                head,
                body,
                rank: branch.rank,
                place,
            });
        }
        Ok(())
    }

    fn mark_used(&mut self, symbol: InstanceId, place: &Range<usize>) -> Result<(), Fault> {
        if self.instances.get(symbol).is_used {
            return Ok(());
        }
        if self.instances.arguments(symbol).is_empty() {
            self.check_count(self.instances.get(symbol).meaning, 0, place)?;
        }
        self.instances.table[symbol.0].is_used = true;
        self.used.push(symbol);
        Ok(())
    }

    /// What an actual stands for, with arguments in place of the parameters.
    fn evaluate(&mut self, actual: &Actual<'a>, context: &Context) -> Result<InstanceId, Fault> {
        let place = context.place(&actual.span);
        let meaning = match actual.callee {
            Callee::Symbol(symbol) if context.library_use.is_some() => {
                self.scope.meaning_in_library(symbol)?
            }
            Callee::Symbol(symbol) => self.scope.meaning(symbol)?,
            Callee::Shorthand(text) => self.scope.meaning(Piece {
                text,
                at: place.start,
            })?,
            Callee::Anonymous(index) => {
                // As in Menhir, two instances of it are the same if they agree on the parameters that it uses.
                let mut arguments = vec![None; context.arguments.len()];
                self.capture(actual, context, &mut arguments)?;
                return self.instance(Meaning::Anonymous(index), arguments, &place);
            }
            Callee::Parameter { index, name } => {
                let Some(&Some(value)) = context.arguments.get(index) else {
                    return Err(fault(
                        &place,
                        say!("{name} has no value here", name = cited(name.text)),
                    ));
                };
                let instance = self.instances.get(value);
                self.budget.spend(&instance.name, &place)?;
                if actual.arguments.is_empty() {
                    return Ok(value);
                }
                if !self.instances.arguments(value).is_empty() {
                    return Err(takes_none(&instance.name, &place));
                }
                instance.meaning
            }
        };
        let mut arguments = Vec::new();
        for argument in &actual.arguments {
            arguments.push(Some(self.evaluate(argument, context)?));
        }
        if !arguments.is_empty() {
            self.check_count(meaning, arguments.len(), &place)?;
        }
        self.instance(meaning, arguments, &place)
    }

    /// Copies the value of each parameter that occurs in an actual.
    fn capture(
        &mut self,
        actual: &Actual<'a>,
        context: &Context,
        captured: &mut [Option<InstanceId>],
    ) -> Result<(), Fault> {
        self.budget.spend("", &actual.span)?;
        match actual.callee {
            Callee::Parameter { index, .. } => captured[index] = context.arguments[index],
            Callee::Anonymous(index) => {
                let rules = self.scope.rules;
                for branch in &rules.anonymous[index].branches {
                    self.budget.spend("", &actual.span)?;
                    for inner in &branch.body {
                        self.capture(inner, context, captured)?;
                    }
                }
            }
            Callee::Symbol(_) | Callee::Shorthand(_) => {}
        }
        for argument in &actual.arguments {
            self.capture(argument, context, captured)?;
        }
        Ok(())
    }

    fn check_count(
        &self,
        meaning: Meaning<'a>,
        given: usize,
        place: &Range<usize>,
    ) -> Result<(), Fault> {
        let wanted = self
            .scope
            .rule(meaning)
            .map_or(0, |rule| rule.parameters.len());
        if given == wanted {
            return Ok(());
        }
        let name = self.scope.name(meaning);
        if wanted == 0 {
            return Err(takes_none(&name, place));
        }
        let message = say_counted!(
            wanted,
            "{name} takes one argument, but it is given {given}",
            "{name} takes {count} arguments, but it is given {given}",
            name = cited(&name),
            given
        );
        Err(fault(place, message))
    }

    /// Finds an instance, or adds it.
    fn instance(
        &mut self,
        meaning: Meaning<'a>,
        arguments: Vec<Option<InstanceId>>,
        place: &Range<usize>,
    ) -> Result<InstanceId, Fault> {
        let application = Application { meaning, arguments };
        if let Some((index, _, instance)) = self.instances.table.get_full(&application) {
            self.budget.spend(&instance.name, place)?;
            return Ok(InstanceId(index));
        }
        let mut name = self.scope.name(meaning);
        let mut names = Vec::new();
        for &argument in application.arguments.iter().flatten() {
            names.push(self.instances.get(argument).name.as_str());
        }
        if !names.is_empty() {
            name = format!("{name}({})", names.join(","));
            if name.len() > MAX_NAME {
                let message = say!(
                    "the expansion grows too long here, to {name}: a rule must not pass itself ever longer arguments",
                    name = cited(&name)
                );
                return Err(fault(place, message));
            }
        }
        self.budget.spend(&name, place)?;
        let instance = Instance {
            name,
            meaning,
            is_inline: self.scope.rule(meaning).is_some_and(|rule| rule.is_inline),
            place: place.clone(),
            is_used: false,
            is_reached: false,
        };
        let (index, _) = self.instances.table.insert_full(application, instance);
        Ok(InstanceId(index))
    }
}

fn takes_none(name: &str, place: &Range<usize>) -> Fault {
    fault(place, say!("{name} takes no arguments", name = cited(name)))
}
