//! The rules from which Bison builds its automaton.

use crate::theory::grammar::{
    Draft, Grammar, NonterminalId, Occurrence, ProductionId, Symbol, useful,
};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A grammar, with what a yacc file can say and a grammar cannot.
#[derive(Clone, Debug)]
pub(crate) struct BisonRules {
    pub grammar: Arc<Grammar>,
    /// The rules in the order of the file, where a production may stand several times.
    pub occurrences: Vec<Occurrence>,
    /// There is at least one.
    pub starts: Vec<NonterminalId>,
    /// The name of the token that ends the input, if a rule has it or it has a precedence.
    pub end_token: Option<String>,
}

impl BisonRules {
    /// Whether Bison's automaton is that of the grammar, but for its last state. Rules that cannot be reached do not
    /// matter here, since they give no item.
    pub(super) fn give_the_textbook_automaton(&self) -> bool {
        let productive = useful::productive(&self.grammar);
        productive.unmarked(&self.grammar).is_empty()
            && self.occurrences.len() == self.grammar.production_count()
            && self.starts.len() == 1
            && self.end_token.is_none()
    }

    /// The rules that take part in deriving some word. None if a start symbol derives no word.
    pub(super) fn useful(&self) -> Option<Vec<&Occurrence>> {
        let grammar = &self.grammar;
        let productive = useful::productive(grammar);
        if !self.starts.iter().all(|&start| productive.contains(start)) {
            return None;
        }

        // Walk from the start symbols, along the productions whose symbols all derive a word.
        let mut is_useful = vec![false; grammar.production_count() + 1];
        let mut reached: FxHashSet<NonterminalId> = self.starts.iter().copied().collect();
        let mut pending = self.starts.clone();
        while let Some(head) = pending.pop() {
            for &production in grammar.alternatives(head) {
                let body = grammar.body(production);
                let nonterminals = body.iter().filter_map(|symbol| symbol.nonterminal());
                if !nonterminals.clone().all(|used| productive.contains(used)) {
                    continue;
                }
                is_useful[production.index()] = true;
                for used in nonterminals {
                    if reached.insert(used) {
                        pending.push(used);
                    }
                }
            }
        }

        let occurrences = self.occurrences.iter();
        let useful = occurrences.filter(|occurrence| is_useful[occurrence.production.index()]);
        Some(useful.collect())
    }

    /// These rules under Bison's own first rule, $accept → S $end, in which the end token is a terminal like any other.
    pub(super) fn augmented(&self, rules: &[&Occurrence]) -> Grammar {
        let mut draft = Draft::with_symbols_of(&self.grammar);
        draft.levels = self.grammar.levels().to_vec();
        let accept = draft.nonterminal(&draft.unused("$accept", '$'));
        let end = match &self.end_token {
            Some(name) => draft.terminal(name),
            None => draft.terminal(&draft.unused("$end", '$')),
        };

        // With several start symbols, a token before the input says which of them is to be parsed.
        let mut occurrences = Vec::new();
        for &start in &self.starts {
            let mut body: Vec<Symbol> = vec![start.into(), end.into()];
            if self.starts.len() > 1 {
                let switch = draft.unused(&format!("$parse{}", start.index()), '$');
                body.insert(0, draft.terminal(&switch).into());
            }
            draft.add(accept, body);
            occurrences.push(Occurrence {
                production: ProductionId::new(occurrences.len() + 1),
                ranked_as: None,
            });
        }

        // The draft takes each production once, and numbers them as they come.
        let mut added = IndexSet::new();
        for rule in rules {
            let production = self.grammar.production(rule.production);
            draft.add(production.head, production.body.clone());
            let (position, _) = added.insert_full(rule.production);
            occurrences.push(Occurrence {
                production: ProductionId::new(self.starts.len() + position + 1),
                ranked_as: rule.ranked_as.clone(),
            });
        }
        draft.finish(accept).with_occurrences(&occurrences)
    }
}

/// How many of these rules repeat an earlier one.
pub(super) fn repeats(rules: &[&Occurrence]) -> usize {
    let productions: FxHashSet<_> = rules.iter().map(|rule| rule.production).collect();
    rules.len() - productions.len()
}
