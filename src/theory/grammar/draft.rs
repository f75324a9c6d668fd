//! A grammar while it is being read or rewritten.

use super::{Grammar, NonterminalId, Precedence, Production, ProductionId, Symbol, TerminalId};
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
        let (terminals, nonterminals) = (
            grammar.spell(grammar.terminals()),
            grammar.spell(grammar.nonterminals()),
        );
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
        let mut named = Self::default();
        let start = named.nonterminal(self.name(start.into()));
        let heads: Vec<_> = self
            .productions
            .keys()
            .map(|old| named.nonterminal(self.name(old.head.into())))
            .collect();
        let mut productions = vec![Production {
            head: start,
            body: vec![start.into()],
        }];
        for (old, head) in self.productions.keys().zip(heads) {
            let renumber = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => Symbol::from(named.terminal(self.name(symbol))),
                Symbol::Nonterminal(_) => named.nonterminal(self.name(symbol)).into(),
            };
            productions.push(Production {
                head,
                body: old.body.iter().map(renumber).collect(),
            });
        }
        let end = named.unused("$", '$');
        named.terminal(&end);
        let augmented = named.unused(named.name(start.into()), '\'');
        productions[0].head = named.nonterminal(&augmented);

        let mut alternatives = vec![Vec::new(); named.nonterminals.len()];
        for (index, production) in productions.iter().enumerate() {
            alternatives[production.head.index()].push(ProductionId::new(index));
        }
        Grammar {
            terminals: named.terminals,
            nonterminals: named.nonterminals,
            productions,
            alternatives,
            levels: self.levels.clone(),
            ranked_as: [None]
                .into_iter()
                .chain(self.productions.values().cloned())
                .collect(),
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

fn intern(names: &mut IndexSet<String>, name: &str) -> usize {
    names
        .get_index_of(name)
        .unwrap_or_else(|| names.insert_full(name.to_owned()).0)
}
