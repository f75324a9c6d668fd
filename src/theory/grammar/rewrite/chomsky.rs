//! Chomsky normal form, in which every production is A → B C or A → a, apart from S → ε for the empty word.

use super::history::NewRule;
use super::trace::Trace;
use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

impl Rewriting {
    pub(super) fn convert_to_chomsky_normal_form(&mut self) -> Result<(), Stopped> {
        self.clean()?;

        // Removing ε-productions can make unit productions, and removing those can leave symbols unreachable.
        self.remove_epsilon_productions()?;
        self.remove_unit_productions()?;
        self.clean()?;

        // A body of one symbol is a terminal by now. Only the longer bodies are left to mend.
        self.name_terminals()?;
        self.split_long_bodies()
    }

    /// Each terminal a in a body of several symbols is replaced by a new nonterminal A, with A → a.
    fn name_terminals(&mut self) -> Result<(), Stopped> {
        let mut stand_ins: FxHashMap<Symbol, Symbol> = FxHashMap::default();
        for (terminal, rules) in self.terminals_to_name() {
            let stand_in = self.new_nonterminal_for(terminal);
            stand_ins.insert(terminal, stand_in.into());

            let mut new_rules = vec![NewRule {
                head: stand_in,
                body: vec![terminal],
                trace: Trace::of_renaming(),
            }];
            for &rule in &rules {
                let mut body = self.body(rule).to_vec();
                for symbol in &mut body {
                    if let Some(&replacement) = stand_ins.get(symbol) {
                        *symbol = replacement;
                    }
                }
                new_rules.push(NewRule {
                    head: self.head(rule),
                    body,
                    trace: self.trace(rule).clone(),
                });
            }
            self.replace_rules(Reason::NameTerminal(terminal), rules, new_rules)?;
        }
        Ok(())
    }

    /// The terminals in bodies of several symbols, in order of appearance, each with the rules to rewrite at its turn.
    /// A rule is rewritten only once, when the last of its terminals gets its name.
    fn terminals_to_name(&self) -> IndexMap<Symbol, Vec<RuleId>> {
        let mut terminals: IndexMap<Symbol, Vec<RuleId>> = IndexMap::new();
        for rule in self.current_rules() {
            let body = self.body(rule);
            if body.len() < 2 {
                continue;
            }
            let mut last_turn = None;
            for &symbol in body {
                if let Symbol::Terminal(_) = symbol {
                    let entry = terminals.entry(symbol);
                    last_turn = last_turn.max(Some(entry.index()));
                    entry.or_default();
                }
            }
            if let Some(turn) = last_turn {
                terminals[turn].push(rule);
            }
        }
        terminals
    }

    /// A for a, and I for id, where that name is free. The others are T1, T2 and so on.
    fn new_nonterminal_for(&mut self, terminal: Symbol) -> NonterminalId {
        let mut preferred = Vec::new();
        if let Some(initial) = self.symbols.name(terminal).chars().next()
            && initial.is_ascii_lowercase()
        {
            preferred.push(initial.to_ascii_uppercase().to_string());
        }
        self.new_nonterminal(&preferred, "T")
    }

    fn split_long_bodies(&mut self) -> Result<(), Stopped> {
        self.restart_numbering();
        for rule in self.current_rules() {
            if self.body(rule).len() > 2 {
                self.split_body(rule, Reason::Split)?;
            }
        }
        Ok(())
    }

    /// A → B C D E becomes A → B X1, X1 → C X2 and X2 → D E. The body must have more than two symbols.
    pub(super) fn split_body(&mut self, rule: RuleId, reason: Reason) -> Result<(), Stopped> {
        let body = self.body(rule).to_vec();
        let (front, last_two) = body.split_at(body.len() - 2);

        // `head` has to derive what is left of the body, and `trace` is what is left of the trace.
        let mut head = self.head(rule);
        let mut trace = self.trace(rule).clone();
        let mut new_rules = Vec::new();
        for &symbol in front {
            let rest = self.new_nonterminal(&[], "X");
            new_rules.push(NewRule {
                head,
                body: vec![symbol, rest.into()],
                trace: trace.split_off_first_symbol(),
            });
            head = rest;
        }
        new_rules.push(NewRule {
            head,
            body: last_two.to_vec(),
            trace,
        });
        self.replace_rules(reason, vec![rule], new_rules)
    }
}
