//! A grammar as plain names, with slow and simple computations that share nothing with the generator's.

use crate::theory::grammar::Grammar;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub head: String,
    pub body: Vec<String>,
}

pub type Names = BTreeSet<String>;
pub type NamedSets = BTreeMap<String, Names>;

/// Whether a computation looks past nullable symbols.
#[derive(Clone, Copy, PartialEq)]
pub enum Nullables {
    Passed,
    NotPassed,
}

#[derive(Clone, Debug)]
pub struct Plain {
    pub rules: Vec<Rule>,
}

pub fn is_nonterminal(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl Plain {
    pub fn of(grammar: &Grammar) -> Self {
        let mut rules = Vec::new();
        for (_, production) in grammar.productions() {
            rules.push(Rule {
                head: grammar.name(production.head).to_owned(),
                body: grammar.spell(production.body.iter().copied()),
            });
        }
        Self { rules }
    }

    pub fn start(&self) -> &String {
        &self.rules[0].head
    }

    pub fn heads(&self) -> Names {
        self.rules.iter().map(|rule| rule.head.clone()).collect()
    }

    pub fn keeping(&self, keeps: impl Fn(&Rule) -> bool) -> Self {
        let rules = self
            .rules
            .iter()
            .filter(|rule| keeps(rule))
            .cloned()
            .collect();
        Self { rules }
    }

    /// The heads of the bodies made only of these symbols, or of such heads, in trees no higher than this.
    fn deriving(&self, is_leaf: fn(&str) -> bool, height: usize) -> Names {
        if height == 0 {
            return Names::new();
        }
        let lower = self.deriving(is_leaf, height - 1);
        self.keeping(|rule| {
            rule.body
                .iter()
                .all(|name| is_leaf(name) || lower.contains(name))
        })
        .heads()
    }

    pub fn nullable_within(&self, height: usize) -> Names {
        self.deriving(|_| false, height)
    }

    pub fn nullable(&self) -> Names {
        self.nullable_within(self.rules.len())
    }

    pub fn productive(&self) -> Names {
        self.deriving(|name| !is_nonterminal(name), self.rules.len())
    }

    pub fn reachable_from(&self, start: &str) -> Names {
        let mut reached = Names::from([start.to_owned()]);
        for _ in &self.rules {
            for rule in &self.rules {
                if reached.contains(&rule.head) {
                    reached.extend(rule.body.iter().cloned());
                }
            }
        }
        reached
    }

    /// The symbols of a string that can come first.
    fn leading<'a>(&self, string: &'a [String], nullables: Nullables) -> &'a [String] {
        let nullable = self.nullable();
        let passed = string
            .iter()
            .take_while(|name| nullables == Nullables::Passed && nullable.contains(*name));
        &string[..string.len().min(passed.count() + 1)]
    }

    /// Each symbol's set also holds its own name, so a set shows which others it includes.
    fn own_names(&self) -> NamedSets {
        let mut sets = NamedSets::new();
        for rule in &self.rules {
            for name in rule.body.iter().chain([&rule.head]) {
                sets.insert(name.clone(), Names::from([name.clone()]));
            }
        }
        sets
    }

    pub fn first(&self, nullables: Nullables) -> NamedSets {
        let mut sets = self.own_names();
        for _ in self.heads() {
            for rule in &self.rules {
                for name in self.leading(&rule.body, nullables) {
                    let members = sets[name].clone();
                    sets.get_mut(&rule.head).unwrap().extend(members);
                }
            }
        }
        sets
    }

    pub fn follow(&self, nullables: Nullables) -> NamedSets {
        let first = self.first(Nullables::Passed);
        let nullable = self.nullable();
        let mut sets = self.own_names();
        sets.get_mut(self.start()).unwrap().insert("$".to_owned());
        for _ in 0..=self.heads().len() {
            for rule in &self.rules {
                for (position, name) in rule.body.iter().enumerate() {
                    let rest = &rule.body[position + 1..];
                    let mut members = Names::new();
                    for next in self.leading(rest, nullables) {
                        members.extend(terminals(&first[next]));
                    }
                    let may_vanish =
                        |next: &String| nullables == Nullables::Passed && nullable.contains(next);
                    if rest.iter().all(may_vanish) {
                        members.extend(sets[&rule.head].clone());
                    }
                    sets.get_mut(name).unwrap().extend(members);
                }
            }
        }
        sets
    }

    /// Every leftmost derivation of the word, found by trying every rule.
    pub fn derivations(&self, word: &[String]) -> Vec<Vec<Rule>> {
        let mut search = Search {
            grammar: self,
            nullable: self.nullable(),
            steps: Vec::new(),
            found: Vec::new(),
        };
        search.go_on(std::slice::from_ref(self.start()), word);
        search.found
    }
}

pub fn terminals(set: &Names) -> Names {
    set.iter()
        .filter(|name| !is_nonterminal(name))
        .cloned()
        .collect()
}

struct Search<'a> {
    grammar: &'a Plain,
    nullable: Names,
    steps: Vec<Rule>,
    found: Vec<Vec<Rule>>,
}

impl Search<'_> {
    fn go_on(&mut self, form: &[String], word: &[String]) {
        /// More than any drawn word may need.
        const MOST_STEPS: usize = 16;
        let Some((first, rest)) = form.split_first() else {
            if word.is_empty() {
                self.found.push(self.steps.clone());
            }
            return;
        };
        if !is_nonterminal(first) {
            if word.first() == Some(first) {
                self.go_on(rest, &word[1..]);
            }
            return;
        }
        let needed = form.iter().filter(|name| !self.nullable.contains(*name));
        let open = form.iter().filter(|name| is_nonterminal(name));
        if needed.count() > word.len() || self.steps.len() + open.count() > MOST_STEPS {
            return;
        }
        for rule in self.grammar.rules.iter().filter(|rule| rule.head == *first) {
            self.steps.push(rule.clone());
            self.go_on(&[&rule.body, rest].concat(), word);
            self.steps.pop();
        }
    }
}
