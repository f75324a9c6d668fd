//! What each name means: a token, a rule of the file, or a rule of the library.

use super::declarations::Declarations;
use super::syntax::{Actual, Callee, Rule, Rules};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Precedence;
use crate::wording::say;
use rustc_hash::{FxHashMap, FxHashSet};

/// The token that needs no declaration.
const ERROR: &str = "error";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning<'a> {
    Token(&'a str),
    Rule(&'a str),
    /// By its index in `Scope::library`.
    Library(usize),
    /// By its index in `Rules::anonymous`.
    Anonymous(usize),
}

pub(super) struct Scope<'s, 'a> {
    pub declarations: &'s Declarations<'a>,
    pub rules: &'s Rules<'a>,
    pub library: Vec<Rule<'a>>,
    pub levels: Vec<Precedence>,
    /// The rules that each name heads.
    definitions: FxHashMap<&'a str, Vec<&'s Rule<'a>>>,
    /// The names that have a precedence.
    ranked: FxHashSet<&'a str>,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub fn new(
        declarations: &'s Declarations<'a>,
        rules: &'s Rules<'a>,
        library: Vec<Rule<'a>>,
    ) -> Result<Self, Fault> {
        let mut scope = Self {
            declarations,
            rules,
            library,
            levels: Vec::new(),
            definitions: FxHashMap::default(),
            ranked: FxHashSet::default(),
        };
        for rule in &rules.named {
            scope.define(rule)?;
        }
        for level in &declarations.levels {
            let mut names = Vec::new();
            for &symbol in &level.symbols {
                names.push(scope.rank(symbol)?.to_owned());
            }
            scope.levels.push(Precedence {
                associativity: level.associativity,
                names,
            });
        }
        Ok(scope)
    }

    fn define(&mut self, rule: &'s Rule<'a>) -> Result<(), Fault> {
        let head = rule.head;
        if self.declarations.tokens.contains(head.text) {
            return Err(head.fault(say!(
                "{name} is declared with %token, so it cannot head a rule",
                name = cited(head.text)
            )));
        }
        let definitions = self.definitions.entry(head.text).or_default();
        if let Some(first) = definitions.first()
            && (first.parameters.len() != rule.parameters.len()
                || first.is_inline != rule.is_inline)
        {
            return Err(head.fault(say!(
                "the rules for {name} must agree on %inline and on the number of parameters",
                name = cited(head.text)
            )));
        }
        definitions.push(rule);
        Ok(())
    }

    /// Records that a symbol has a precedence, and gives its name.
    fn rank(&mut self, symbol: Piece<'a>) -> Result<&'a str, Fault> {
        let name = self.unaliased(symbol)?;
        if self.definitions.contains_key(name) {
            return Err(symbol.fault(say!(
                "{name} heads a rule, but only a token can have a precedence",
                name = cited(name)
            )));
        }
        if !self.ranked.insert(name) {
            return Err(symbol.fault(say!("{name} already has a precedence", name = cited(name))));
        }
        Ok(name)
    }

    pub fn unaliased(&self, symbol: Piece<'a>) -> Result<&'a str, Fault> {
        if !symbol.text.starts_with('"') {
            return Ok(symbol.text);
        }
        match self.declarations.aliases.get(symbol.text) {
            Some(name) => Ok(name),
            None => Err(symbol.fault(say!(
                "{alias} is not the alias of any token: write it after a token's name in %token",
                alias = cited(symbol.text)
            ))),
        }
    }

    pub fn definitions(&self, name: &str) -> &[&'s Rule<'a>] {
        match self.definitions.get(name) {
            Some(rules) => rules,
            None => &[],
        }
    }

    /// What a symbol means in the file, whose names hide those of the library.
    pub fn meaning(&self, symbol: Piece<'a>) -> Result<Meaning<'a>, Fault> {
        let name = self.unaliased(symbol)?;
        if self.definitions.contains_key(name) {
            return Ok(Meaning::Rule(name));
        }
        if self.is_token(name) {
            return Ok(Meaning::Token(name));
        }
        self.meaning_in_library(symbol)
    }

    pub fn meaning_in_library(&self, symbol: Piece<'a>) -> Result<Meaning<'a>, Fault> {
        match self.library.iter().position(|rule| rule.head.text == symbol.text) {
            Some(index) => Ok(Meaning::Library(index)),
            None => Err(symbol.fault(say!(
                "{name} is undefined: no %token declares it, and no rule in this file has it as its head",
                name = cited(symbol.text)
            ))),
        }
    }

    /// The first rule that defines something. A token has none.
    pub fn rule(&self, meaning: Meaning<'a>) -> Option<&Rule<'a>> {
        match meaning {
            Meaning::Token(_) => None,
            Meaning::Rule(name) => self.definitions(name).first().copied(),
            Meaning::Library(index) => self.library.get(index),
            Meaning::Anonymous(index) => self.rules.anonymous.get(index),
        }
    }

    /// No name in a file has a prime or a hyphen, so those that are made here are fresh.
    pub fn name(&self, meaning: Meaning<'a>) -> String {
        match meaning {
            Meaning::Token(name) | Meaning::Rule(name) => name.to_owned(),
            Meaning::Library(index) => {
                let name = self.library[index].head.text;
                if self.definitions.contains_key(name) || self.is_token(name) {
                    return format!("{name}'");
                }
                name.to_owned()
            }
            Meaning::Anonymous(index) => format!("group-{}", index + 1),
        }
    }

    fn is_token(&self, name: &str) -> bool {
        self.declarations.tokens.contains(name) || self.ranked.contains(name) || name == ERROR
    }

    /// Looks up every name in the rules, even in those that are never used, and colours it.
    pub fn check(&self, markup: &mut Markup, notes: &mut Notes) -> Result<(), Fault> {
        for rule in &self.rules.named {
            markup.cast(rule.head.span(), Role::Nonterminal);
            for parameter in &rule.parameters {
                markup.cast(parameter.span(), Role::Nonterminal);
            }
            self.check_rule(rule, markup, notes)?;
        }
        Ok(())
    }

    fn check_rule(
        &self,
        rule: &Rule<'a>,
        markup: &mut Markup,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        for branch in &rule.branches {
            for actual in &branch.body {
                self.check_actual(actual, markup, notes)?;
            }
            if let Some(rank) = branch.rank
                && !self.is_token(self.unaliased(rank)?)
            {
                return Err(rank.fault(say!(
                    "{name} has no precedence for %prec to take: declare it with %left, %right or %nonassoc",
                    name = cited(rank.text)
                )));
            }
        }
        Ok(())
    }

    fn check_actual(
        &self,
        actual: &Actual<'a>,
        markup: &mut Markup,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        match actual.callee {
            Callee::Symbol(symbol) => {
                if let Meaning::Token(name) = self.meaning(symbol)? {
                    markup.cast(symbol.span(), Role::Terminal);
                    self.note_undeclared(name, notes);
                } else {
                    markup.cast(symbol.span(), Role::Nonterminal);
                }
            }
            Callee::Parameter { name, .. } => markup.cast(name.span(), Role::Nonterminal),
            Callee::Anonymous(index) => {
                self.check_rule(&self.rules.anonymous[index], markup, notes)?
            }
            Callee::Shorthand(_) => {}
        }
        for argument in &actual.arguments {
            self.check_actual(argument, markup, notes)?;
        }
        Ok(())
    }

    fn note_undeclared(&self, token: &str, notes: &mut Notes) {
        if token == ERROR {
            notes.add(say!(
                "`error` was read as an ordinary terminal. dotto does not recover from errors, as ocamlyacc and Menhir do with it."
            ));
        } else if !self.declarations.tokens.contains(token) {
            notes.add(say!(
                "{name} has a precedence but no %token, which Menhir refuses. It was read as a terminal.",
                name = cited(token)
            ));
        }
    }
}
