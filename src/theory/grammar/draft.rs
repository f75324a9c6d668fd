//! A grammar while it is being read or rewritten.

use super::{
    Augmenting, Grammar, NonterminalId, Precedence, Production, ProductionId, Symbol, TerminalId,
};
use indexmap::{IndexMap, IndexSet};

#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    terminals: IndexSet<String>,
    nonterminals: IndexSet<String>,
    /// Each production with the name that `%prec` gave it.
    productions: IndexMap<Production, Option<String>>,
    pub levels: Vec<Precedence>,
}

impl Draft {
    /// No productions yet, and the grammar's symbols under their numbers.
    pub fn with_symbols_of(grammar: &Grammar) -> Self {
        let terminals = grammar.spell(grammar.terminals());
        let nonterminals = grammar.spell(grammar.nonterminals());
        Self {
            terminals: terminals.into_iter().collect(),
            nonterminals: nonterminals.into_iter().collect(),
            ..Self::default()
        }
    }

    pub fn terminal(&mut self, name: &str) -> TerminalId {
        TerminalId::new(intern(&mut self.terminals, name))
    }

    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        NonterminalId::new(intern(&mut self.nonterminals, name))
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.terminals.iter().chain(&self.nonterminals)
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.terminals.contains(name) || self.nonterminals.contains(name)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    /// Adds a production; false if it was there already.
    pub fn add(&mut self, head: NonterminalId, body: Vec<Symbol>) -> bool {
        self.add_ranked(head, body, None)
    }

    pub fn add_ranked(
        &mut self,
        head: NonterminalId,
        body: Vec<Symbol>,
        ranked_as: Option<String>,
    ) -> bool {
        let before = self.productions.len();
        self.productions
            .entry(Production { head, body })
            .or_insert(ranked_as);
        self.productions.len() > before
    }

    /// Numbers the symbols in order of appearance, drops those that no production has, and augments.
    pub fn finish(&self, start: NonterminalId) -> Grammar {
        // The nonterminals are numbered first: the start, then the heads as they come.
        let mut numbered = Self::default();
        let start = numbered.nonterminal(self.name(start.into()));
        for production in self.productions.keys() {
            numbered.nonterminal(self.name(production.head.into()));
        }

        // Production 0 gets its head below, when all names are known and a fresh one can be chosen.
        let mut productions = vec![Production {
            head: start,
            body: vec![start.into()],
        }];
        let mut ranked_as = vec![None];
        for (production, rank) in &self.productions {
            let head = numbered.nonterminal(self.name(production.head.into()));
            let mut body = Vec::with_capacity(production.body.len());
            for &symbol in &production.body {
                body.push(match symbol {
                    Symbol::Terminal(_) => numbered.terminal(self.name(symbol)).into(),
                    Symbol::Nonterminal(_) => numbered.nonterminal(self.name(symbol)).into(),
                });
            }
            productions.push(Production { head, body });
            ranked_as.push(rank.clone());
        }

        // The end marker is the last terminal, and the added start symbol the last nonterminal.
        let end = numbered.unused("$", '$');
        numbered.terminal(&end);
        let added_start = numbered.unused(numbered.name(start.into()), '\'');
        productions[0].head = numbered.nonterminal(&added_start);

        let mut alternatives = vec![Vec::new(); numbered.nonterminals.len()];
        for (index, production) in productions.iter().enumerate() {
            alternatives[production.head.index()].push(ProductionId::new(index));
        }
        Grammar {
            terminals: numbered.terminals,
            nonterminals: numbered.nonterminals,
            productions,
            alternatives,
            levels: self.levels.clone(),
            ranked_as,
            augmenting: Augmenting::Added,
        }
    }

    /// `stem`, with `mark` added until no symbol has that name.
    pub fn unused(&self, stem: &str, mark: char) -> String {
        let mut name = stem.to_owned();
        while self.has_name(&name) {
            name.push(mark);
        }
        name
    }
}

/// The number of a name, which is added if it is new.
fn intern(names: &mut IndexSet<String>, name: &str) -> usize {
    if let Some(index) = names.get_index_of(name) {
        return index;
    }
    names.insert(name.to_owned());
    names.len() - 1
}
