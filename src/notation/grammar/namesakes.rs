//! Nonterminals that need another name: one that a terminal has too, as in `go -> "go"`, or one from another format
//! that dotto's notation cannot write.
//!
//! It is the nonterminal that is renamed, since a terminal's name is part of the language.

use super::assemble::Written;
use super::symbols::GrammarToken;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{ARROWS, is_epsilon, is_epsilon_sign, is_name_char};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub(crate) struct Namesakes<'a> {
    new_names: FxHashMap<&'a str, String>,
}

impl<'a> Namesakes<'a> {
    pub fn among(start: &'a str, written: &'a [Written], notes: &mut Notes) -> Self {
        let mut terminals = FxHashSet::default();
        let mut nonterminals: IndexSet<&str, FxBuildHasher> = IndexSet::default();
        let mut heads = FxHashSet::default();
        nonterminals.insert(start);
        heads.insert(start);
        for production in written {
            if let [GrammarToken::Nonterminal(head)] = &production.head[..] {
                heads.insert(head.as_str());
            }
            for token in production.head.iter().chain(&production.body) {
                match token {
                    GrammarToken::Terminal(name) => terminals.insert(name.as_str()),
                    GrammarToken::Nonterminal(name) => nonterminals.insert(name.as_str()),
                };
            }
        }

        let mut new_names = FxHashMap::default();
        let mut given = FxHashSet::default();
        for &name in &nonterminals {
            let stem = writable(name, heads.contains(name));
            let is_writable = stem == name;
            if is_writable && !terminals.contains(name) {
                continue;
            }
            let is_taken = |name: &str| {
                terminals.contains(name) || nonterminals.contains(name) || given.contains(name)
            };
            let mut new_name = stem.clone();
            if is_taken(&new_name) {
                new_name = format!("{stem}'");
            }
            // Counting on from the names given so far keeps a search among many like names short.
            let mut number = given.len();
            while is_taken(&new_name) {
                number += 1;
                new_name = format!("{stem}_{number}");
            }
            if is_writable {
                notes.add(say!(
                    "{name} names both a terminal and a nonterminal. The nonterminal is shown as {new_name}.",
                    name = cited(name),
                    new_name = cited(&new_name)
                ));
            } else {
                notes.add(say!(
                    "The nonterminal {name} is shown as {new_name}, since dotto's notation cannot write its name.",
                    name = cited(name),
                    new_name = cited(&new_name)
                ));
            }
            given.insert(new_name.clone());
            new_names.insert(name, new_name);
        }
        Self { new_names }
    }

    /// The name in the grammar of the nonterminal that was written so.
    pub fn nonterminal<'n>(&'n self, written: &'n str) -> &'n str {
        self.new_names.get(written).map_or(written, String::as_str)
    }
}

/// The nearest name that reads back between angle brackets. A head is known for a name by its productions, but any
/// other must look like one.
fn writable(name: &str, is_head: bool) -> String {
    if is_head && !name.is_empty() && !name.chars().all(is_epsilon_sign) {
        let mut name = name.replace('<', "‹").replace('>', "›");
        for arrow in ARROWS {
            if name.contains(arrow) {
                name = name.replace(arrow, "_");
            }
        }
        return name;
    }
    let mut name = name.replace(|sign| !is_name_char(sign) && !"-' ".contains(sign), "_");
    if !name.starts_with(char::is_alphabetic) || is_epsilon(&format!("<{name}>")) {
        name.insert(0, 'N');
    }
    name
}
