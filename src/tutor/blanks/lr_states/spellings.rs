//! Naming a symbol key by key, where one symbol's name may open another's.

use crate::notation::Alphabet;
use crate::theory::grammar::{Grammar, Symbol};

/// Symbols, each with the plain ASCII by which it is typed.
pub(crate) struct Spellings(pub Vec<(Symbol, String)>);

impl Spellings {
    /// The terminals and the end marker.
    pub fn of_lookaheads(grammar: &Grammar) -> Self {
        Self::of(grammar.lookaheads().map(Symbol::from), grammar)
    }

    /// Those, and the nonterminals.
    pub fn of_symbols(grammar: &Grammar) -> Self {
        Self::of(grammar.columns(), grammar)
    }

    fn of(symbols: impl Iterator<Item = Symbol>, grammar: &Grammar) -> Self {
        let alphabet = Alphabet::symbols(grammar);
        let stand_ins: Vec<(&str, String)> = alphabet.stand_ins().collect();
        let mut spellings = Vec::new();
        for symbol in symbols {
            let name = grammar.name(symbol);
            let spelling = match stand_ins.iter().find(|(other, _)| *other == name) {
                Some((_, stand_in)) => stand_in.as_str(),
                None => name,
            };
            // A space ends a name.
            spellings.push((symbol, spelling.replace(char::is_whitespace, "_")));
        }
        Self(spellings)
    }

    /// The symbols that this may be the beginning of.
    pub fn opened_by(&self, typed: &str) -> Vec<Symbol> {
        let opened = self.0.iter().filter(|(_, name)| name.starts_with(typed));
        opened.map(|&(symbol, _)| symbol).collect()
    }

    pub fn spelt(&self, typed: &str) -> Option<Symbol> {
        let (symbol, _) = self.0.iter().find(|(_, name)| name == typed)?;
        Some(*symbol)
    }

    /// The symbol that is spelt out, if no further key could make it another.
    pub fn settled(&self, typed: &str) -> Option<Symbol> {
        self.spelt(typed)
            .filter(|_| self.opened_by(typed).len() == 1)
    }

    /// The symbol that is meant if nothing more is typed.
    pub fn meant(&self, typed: &str) -> Option<Symbol> {
        match self.opened_by(typed)[..] {
            _ if typed.is_empty() => None,
            [only] => Some(only),
            _ => self.spelt(typed),
        }
    }

    /// The spelling after or before this one, round the list.
    pub fn neighbour(&self, typed: &str, is_forwards: bool) -> String {
        let count = self.0.len();
        let index = match self.0.iter().position(|(_, name)| name == typed) {
            Some(index) if is_forwards => (index + 1) % count,
            Some(index) => (index + count - 1) % count,
            None if is_forwards => 0,
            None => count - 1,
        };
        self.0[index].1.clone()
    }
}
