//! A grammar while it is being composed, with room for only so many nonterminals.

use crate::theory::grammar::{Draft, Grammar};
use crate::tutor::generate::Dice;

/// The name of a symbol. That of a nonterminal is a capital.
pub(super) type Name = &'static str;

struct Rule {
    head: Name,
    /// Each is the names of its symbols, with spaces between.
    bodies: Vec<String>,
}

pub(super) struct Sketch<'a> {
    pub dice: &'a mut Dice,
    /// The first is that of the start symbol.
    rules: Vec<Rule>,
    most_nonterminals: usize,
    empty_percent: usize,
}

impl<'a> Sketch<'a> {
    pub fn new(dice: &'a mut Dice, most_nonterminals: usize, empty_percent: usize) -> Self {
        Self {
            dice,
            rules: Vec::new(),
            most_nonterminals,
            empty_percent,
        }
    }

    /// How many more nonterminals there may be.
    pub fn room(&self) -> usize {
        self.most_nonterminals - self.rules.len()
    }

    /// A new nonterminal, under the first of these names that is free. None if there is no room.
    pub fn nonterminal(&mut self, names: &[Name]) -> Option<Name> {
        if self.room() == 0 {
            return None;
        }
        let is_free = |name: &&Name| self.rules.iter().all(|rule| rule.head != **name);
        let head = *names.iter().find(is_free)?;
        let bodies = Vec::new();
        self.rules.push(Rule { head, bodies });
        Some(head)
    }

    /// The same, but only so many times in a hundred.
    pub fn perhaps_nonterminal(&mut self, percent: usize, names: &[Name]) -> Option<Name> {
        if !self.dice.percent(percent) {
            return None;
        }
        self.nonterminal(names)
    }

    pub fn add(&mut self, head: Name, body: impl Into<String>) {
        if let Some(rule) = self.rules.iter_mut().find(|rule| rule.head == head) {
            rule.bodies.push(body.into());
        }
    }

    /// Whether to put ε in a place where it could stand.
    pub fn wants_empty(&mut self) -> bool {
        self.dice.percent(self.empty_percent)
    }

    /// A new nonterminal that derives the part or ε. None if ε is not wanted here, or if there is no room.
    pub fn optional(&mut self, names: &[Name], part: &str) -> Option<Name> {
        if !self.wants_empty() {
            return None;
        }
        let head = self.nonterminal(names)?;
        self.add(head, part);
        self.add(head, "");
        Some(head)
    }

    /// Gives `head` a body whose last part may be left out: by a nullable symbol, or else by two bodies.
    pub fn add_with_optional_end(&mut self, head: Name, opening: &str, end: &str) {
        if let Some(optional) = self.optional(&["O", "R", "X"], end) {
            self.add(head, format!("{opening} {optional}"));
        } else {
            self.add(head, opening);
            self.add(head, format!("{opening} {end}"));
        }
    }

    pub fn finish(self) -> Option<Grammar> {
        let mut draft = Draft::default();
        let start = draft.nonterminal(self.rules.first()?.head);
        // Some books give the simplest body first.
        let is_reversed = self.dice.percent(25);
        for mut rule in self.rules {
            if is_reversed {
                rule.bodies.reverse();
            }
            let head = draft.nonterminal(rule.head);
            for text in &rule.bodies {
                let mut body = Vec::new();
                for name in text.split_whitespace() {
                    if name.starts_with(char::is_uppercase) {
                        body.push(draft.nonterminal(name).into());
                    } else {
                        body.push(draft.terminal(name).into());
                    }
                }
                draft.add(head, body);
            }
        }
        Some(draft.finish(start))
    }
}
