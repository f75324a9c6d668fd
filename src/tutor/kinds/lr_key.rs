//! What the LR questions share: the table of the method asked about, and ways to speak of its states without numbers.

use crate::lesson::lr::class_name;
use crate::lesson::voice::Voice;
use crate::lesson::{Method, Refusal};
use crate::notation::answers::{items, lr_automaton};
use crate::theory::Word;
use crate::theory::grammar::{ProductionId, Symbol, TerminalSet};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::classes::Class;
use crate::theory::lr::item::Item;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::Setting;
use crate::tutor::mark::{Spot, quoted};
use crate::tutor::shapes::items::ItemRules;
use crate::tutor::shapes::lr_table::{KeyReasons, NamedTable};
use crate::wording::{Line, say};
use std::sync::Arc;

pub(super) struct LrKey {
    pub voice: Voice,
    pub table: Arc<ParseTable>,
}

impl LrKey {
    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        Self::by(setting, setting.question.lr_method()?)
    }

    pub fn by(setting: &Setting<'_>, method: LrMethod) -> Result<Self, Refusal> {
        let voice = setting.voice()?;
        let table = Arc::new(ParseTable::build(&voice.grammar, method, setting.limits())?);
        Ok(Self { voice, table })
    }

    pub fn automaton(&self) -> &Automaton {
        &self.table.automaton
    }

    /// Such as SLR(1).
    pub fn name(&self) -> &'static str {
        class_name(Class::Lr(self.table.method))
    }

    /// The method whose lesson builds this table.
    pub fn lesson(&self) -> &'static Method {
        Method::for_table(self.table.method)
    }

    pub fn automaton_name(&self) -> &'static str {
        class_name(Class::Lr(automaton_of_method(self.table.method)))
    }

    pub fn rules(&self) -> ItemRules<'_> {
        ItemRules {
            voice: &self.voice,
            sets: &self.automaton().sets,
            lookaheads: self.automaton().has_lookaheads,
        }
    }

    pub fn plain(&self) -> NamedTable {
        NamedTable::numbered(PlainTable::of(&self.table))
    }

    pub fn headings(&self) -> Vec<String> {
        self.voice
            .grammar
            .columns()
            .map(|symbol| self.voice.symbol(symbol).text)
            .collect()
    }

    pub fn path_to(&self, state: StateId) -> Word {
        self.voice.grammar.spell(self.automaton().path_to(state))
    }

    /// The state that the question's path leads to.
    pub fn asked_state(&self, setting: &Setting<'_>) -> Result<StateId, Refusal> {
        let state = self.automaton().walk(&setting.path()?);
        state.ok_or_else(|| Refusal::unsuited(say!("the path leads to no state")))
    }

    /// Opens a prompt, which can then speak of "that state".
    pub fn way_to_asked_state(&self, setting: &Setting<'_>) -> Result<Line, Refusal> {
        let path = self.voice.grammar.spell(setting.path()?);
        let method = self.automaton_name();
        if path.is_empty() {
            return Ok(say!(
                "Take the initial state of the {method} automaton.",
                method
            ));
        }
        Ok(say!(
            "Follow {path} from the initial state of the {method} automaton.",
            path = quoted(&path),
            method
        ))
    }

    pub fn printed_items(&self, state: StateId, indent: &str) -> String {
        let mut printed = String::new();
        for (item, lookaheads) in self.automaton().closure(state).iter() {
            let lookaheads = self
                .automaton()
                .has_lookaheads
                .then_some(&lookaheads.terminals);
            printed += &format!(
                "{indent}{}\n",
                items::print(&self.voice.grammar, item, lookaheads)
            );
        }
        printed
    }

    pub fn printed_automaton(&self) -> String {
        let mut printed = String::new();
        for state in self.automaton().states() {
            printed += &format!("state {state}\n{}", self.printed_items(state, "  "));
            for (symbol, target) in self.automaton().moves(state) {
                printed +=
                    &lr_automaton::print_move(&self.voice.symbol(symbol).text, &target.to_string());
            }
        }
        printed
    }

    fn why_it_reduces(&self, production: ProductionId, terminals: &TerminalSet) -> Line {
        let voice = &self.voice;
        let item = voice.core(Item::new(production, voice.grammar.body(production).len()));
        if production == Item::START.production {
            return say!(
                "{item} accepts on {end}.",
                item,
                end = voice.symbol(voice.grammar.end())
            );
        }
        let set = voice.set(terminals);
        match self.table.method {
            LrMethod::Lr0 => say!("{item} reduces on everything.", item),
            LrMethod::Slr => {
                let follow = voice.follow(voice.grammar.head(production));
                say!("{item} reduces on {follow} = {set}.", item, follow, set)
            }
            LrMethod::Lalr | LrMethod::Lr1 => {
                say!("{item} reduces on its lookaheads, {set}.", item, set)
            }
        }
    }
}

/// The method that names this one's automaton. SLR(1) has none of its own.
pub(super) fn automaton_of_method(method: LrMethod) -> LrMethod {
    match method {
        LrMethod::Lr0 | LrMethod::Slr => LrMethod::Lr0,
        LrMethod::Lalr | LrMethod::Lr1 => method,
    }
}

impl KeyReasons for LrKey {
    fn place(&self, state: StateId) -> Spot {
        Spot::StateAlong(self.path_to(state))
    }

    fn row_stands_for(&self, state: StateId) -> Line {
        if state == StateId::FIRST {
            return say!("Its row is the initial state.");
        }
        say!(
            "Its row is the state that {path} leads to.",
            path = quoted(&self.path_to(state))
        )
    }

    fn cell_rule(&self, state: StateId, column: Symbol) -> Line {
        let symbol = self.voice.symbol(column);
        let closure = self.automaton().closure(state);
        let moving = closure
            .iter()
            .find(|(item, _)| item.next(&self.voice.grammar) == Some(column));
        let mut rule = match moving {
            Some((item, _)) => say!(
                "{item} moves on {symbol}.",
                item = self.voice.core(item),
                symbol
            ),
            None => say!("No item of that state has the dot before {symbol}.", symbol),
        };
        if column.terminal().is_some() {
            for (production, terminals) in self.table.reductions(state) {
                rule.add_sentence(self.why_it_reduces(production, terminals));
            }
        }
        rule
    }
}
