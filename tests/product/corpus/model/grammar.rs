//! A context-free grammar and its short words.

use super::{Word, spaced};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, PartialEq, Deserialize)]
pub struct Grammar {
    pub start: String,
    pub productions: Vec<Production>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub struct Production {
    pub head: String,
    pub body: Vec<String>,
}

impl Grammar {
    /// Lines such as `S -> a S b | ε`. The first head is the start symbol.
    pub fn parse(text: &str) -> Self {
        let mut productions = Vec::new();
        for line in text.lines() {
            let (head, alternatives) = line.split_once(" -> ").unwrap();
            for alternative in alternatives.split('|') {
                let mut body = spaced(alternative);
                body.retain(|symbol| symbol != "ε");
                productions.push(Production {
                    head: head.to_owned(),
                    body,
                });
            }
        }
        Self {
            start: productions[0].head.clone(),
            productions,
        }
    }

    pub fn nonterminals(&self) -> BTreeSet<&String> {
        let heads = self.productions.iter().map(|production| &production.head);
        heads.chain([&self.start]).collect()
    }

    /// Applies every production to the words that are known, until that gives no new one.
    pub fn words(&self, longest: usize) -> BTreeSet<Word> {
        let mut known = BTreeMap::new();
        for nonterminal in self.nonterminals() {
            known.insert(nonterminal, BTreeSet::new());
        }
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for production in &self.productions {
                let mut words = BTreeSet::from([Word::new()]);
                for symbol in &production.body {
                    let as_terminal = BTreeSet::from([vec![symbol.clone()]]);
                    let endings = known.get(symbol).unwrap_or(&as_terminal);
                    words = concatenation(&words, endings, longest);
                }
                let words_of_head = known.get_mut(&production.head).unwrap();
                for word in words {
                    has_grown |= words_of_head.insert(word);
                }
            }
        }
        known.remove(&self.start).unwrap()
    }
}

fn concatenation(
    beginnings: &BTreeSet<Word>,
    endings: &BTreeSet<Word>,
    longest: usize,
) -> BTreeSet<Word> {
    let mut words = BTreeSet::new();
    for beginning in beginnings {
        for ending in endings {
            if beginning.len() + ending.len() <= longest {
                words.insert([&beginning[..], &ending[..]].concat());
            }
        }
    }
    words
}
