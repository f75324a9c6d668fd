//! The forms that a rewritten grammar must have, straight from their definitions.

use super::grammar::{Grammar, Production};
use serde::Deserialize;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Chomsky,
    UnitFree,
    NotLeftRecursive,
    LeftFactored,
    RightLinear,
}

impl Shape {
    pub fn fits(self, grammar: &Grammar) -> bool {
        let mut productions = grammar.productions.iter();
        productions.all(|production| self.allows(production, grammar))
    }

    fn allows(self, production: &Production, grammar: &Grammar) -> bool {
        let nonterminals = grammar.nonterminals();
        let is_nonterminal = |symbol: &String| nonterminals.contains(symbol);
        let Production { head, body } = production;
        match self {
            Self::Chomsky => match &body[..] {
                [] => *head == grammar.start && !is_in_a_body(head, grammar),
                [only] => !is_nonterminal(only),
                [left, right] => is_nonterminal(left) && is_nonterminal(right),
                _ => false,
            },
            Self::UnitFree => body.len() != 1 || !is_nonterminal(&body[0]),
            Self::NotLeftRecursive => !left_corners(head, grammar).contains(head),
            Self::LeftFactored => {
                let opens_alike =
                    |other: &&Production| other.head == *head && other.body.first() == body.first();
                body.is_empty() || grammar.productions.iter().filter(opens_alike).count() == 1
            }
            Self::RightLinear => !body.iter().rev().skip(1).any(is_nonterminal),
        }
    }
}

fn is_in_a_body(symbol: &String, grammar: &Grammar) -> bool {
    let mut productions = grammar.productions.iter();
    productions.any(|production| production.body.contains(symbol))
}

fn nullable(grammar: &Grammar) -> BTreeSet<&String> {
    let mut nullable = BTreeSet::new();
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for Production { head, body } in &grammar.productions {
            if body.iter().all(|symbol| nullable.contains(symbol)) {
                has_grown |= nullable.insert(head);
            }
        }
    }
    nullable
}

/// The symbols that can come first in what a nonterminal derives in one step or more.
fn left_corners<'a>(nonterminal: &'a String, grammar: &'a Grammar) -> BTreeSet<&'a String> {
    let nullable = nullable(grammar);
    let mut corners = BTreeSet::new();
    let mut pending = vec![nonterminal];
    while let Some(head) = pending.pop() {
        for production in &grammar.productions {
            if production.head != *head {
                continue;
            }
            for symbol in &production.body {
                if corners.insert(symbol) {
                    pending.push(symbol);
                }
                if !nullable.contains(symbol) {
                    break;
                }
            }
        }
    }
    corners
}
