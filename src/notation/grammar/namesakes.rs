//! A terminal and a nonterminal with one name, as in `go -> "go"`.
//!
//! The nonterminal is renamed, since the terminal's name is part of the language: words are typed and compared by it.

use super::assemble::Written;
use super::symbols::GrammarToken;
use crate::notation::fault::{Notes, cited};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub(super) struct Namesakes<'a> {
    new_names: FxHashMap<&'a str, String>,
}

impl<'a> Namesakes<'a> {
    pub fn among(start: &'a str, written: &'a [Written], notes: &mut Notes) -> Self {
        let mut terminals = FxHashSet::default();
        let mut nonterminals: IndexSet<&str, FxBuildHasher> = IndexSet::default();
        nonterminals.insert(start);
        for production in written {
            for token in production.head.iter().chain(&production.body) {
                match token {
                    GrammarToken::Terminal(name) => terminals.insert(name.as_str()),
                    GrammarToken::Nonterminal(name) => nonterminals.insert(name.as_str()),
                };
            }
        }

        let mut new_names = FxHashMap::default();
        for &name in &nonterminals {
            if !terminals.contains(name) {
                continue;
            }
            // No two names get the same new one, since each can be told from its prime or its last number.
            let mut new_name = format!("{name}'");
            let mut number = 0;
            while terminals.contains(new_name.as_str()) || nonterminals.contains(new_name.as_str())
            {
                number += 1;
                new_name = format!("{name}_{number}");
            }
            notes.add(say!(
                "{name} names both a terminal and a nonterminal. The nonterminal is shown as {new_name}.",
                name = cited(name),
                new_name = cited(&new_name)
            ));
            new_names.insert(name, new_name);
        }
        Self { new_names }
    }

    /// The name in the grammar of the nonterminal that was written so.
    pub fn nonterminal<'n>(&'n self, written: &'n str) -> &'n str {
        self.new_names.get(written).map_or(written, String::as_str)
    }
}
