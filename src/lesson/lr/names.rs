//! How states, items and actions are written, and the facts they link to.

use crate::lesson::Convention;
use crate::lesson::voice::{Voice, set};
use crate::notation::signs::quoted;
use crate::theory::grammar::{Grammar, Symbol, TerminalId};
use crate::theory::limits::Limits;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::item::{Item, Lookahead, VariableId};
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use std::sync::Arc;

/// A lesson may show two automata, and their states must not be taken for each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LrLayer {
    /// The one that the table is read from.
    Main,
    /// The LR(1) or symbolic automaton that the main one is made from.
    Earlier,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LrFact {
    State(LrLayer, StateId),
    Item(LrLayer, StateId, Item),
    Lookahead(LrLayer, StateId, Item, TerminalId),
    Move(LrLayer, StateId, Symbol),
    Variable(VariableId),
    Cell(StateId, Symbol),
}

impl LrFact {
    /// The state that it belongs to, if it is of this layer.
    pub fn state(self, of: LrLayer) -> Option<StateId> {
        let (layer, state) = match self {
            Self::State(layer, state)
            | Self::Item(layer, state, _)
            | Self::Lookahead(layer, state, ..)
            | Self::Move(layer, state, _) => (layer, state),
            Self::Cell(state, _) => (LrLayer::Main, state),
            Self::Variable(_) => return None,
        };
        if layer == of { Some(state) } else { None }
    }
}

pub(crate) fn class_name(class: Class) -> &'static str {
    match class {
        Class::Ll1 => "LL(1)",
        Class::Lr(LrMethod::Lr0) => "LR(0)",
        Class::Lr(LrMethod::Slr) => "SLR(1)",
        Class::Lr(LrMethod::Lalr) => "LALR(1)",
        Class::Lr(LrMethod::Lr1) => "LR(1)",
    }
}

/// Its key in JSON, which is also its method's name.
pub(crate) fn class_key(class: Class) -> &'static str {
    match class {
        Class::Ll1 => "ll1",
        Class::Lr(LrMethod::Lr0) => "lr0",
        Class::Lr(LrMethod::Slr) => "slr",
        Class::Lr(LrMethod::Lalr) => "lalr",
        Class::Lr(LrMethod::Lr1) => "lr1",
    }
}

pub(crate) fn class_badges(grammar: &Arc<Grammar>, limits: &Limits) -> Line {
    let Ok(classes) = Classes::of(grammar, limits) else {
        return Line::default();
    };
    let mut badges = Vec::new();
    for class in Class::ALL {
        let name = class_name(class);
        if classes.holds(class) {
            badges.push(Span::new(format!("{name} ✓"), Tone::Good));
        } else {
            badges.push(Span::new(format!("{name} ✗"), Tone::Dim));
        }
    }
    Line::joined(badges, "  ")
}

/// `s4`, `r2`, `acc` or `3`, whatever the conventions.
pub(crate) fn action_code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{production}"),
        Action::Accept => "acc".to_owned(),
        Action::Goto(state) => state.to_string(),
    }
}

pub(super) fn ink_of(action: Action) -> Ink {
    match action {
        Action::Shift(_) => Ink::Shift,
        Action::Reduce(_) => Ink::Reduce,
        Action::Accept => Ink::Accept,
        Action::Goto(_) => Ink::Goto,
    }
}

impl Voice {
    pub fn state_name(&self, state: StateId) -> Span {
        if self.conventions.has(Convention::StatesQ) {
            return Span::inked(format!("q{state}"), Ink::State);
        }
        Span::inked(state.to_string(), Ink::State)
    }

    /// "state 3".
    pub fn state(&self, layer: LrLayer, state: StateId) -> Span {
        let named = say!("state {name}", name = self.state_name(state));
        Span::fact(named, LrFact::State(layer, state))
    }

    /// τ(P, Y). A bracket or a comma as Y stands in quotes.
    pub fn tau(&self, from: StateId, on: Symbol) -> Span {
        let mut symbol = self.symbol(on);
        if matches!(self.grammar.name(on), "(" | ")" | ",") {
            symbol = Span::inked(quoted(self.grammar.name(on)), Ink::Terminal);
        }
        text!["τ(", self.state_name(from), ", ", symbol, ")"].into()
    }

    /// An item without its lookaheads.
    pub fn core(&self, item: Item) -> Span {
        let head = self.symbol(self.grammar.head(item.production));
        let mut symbols = Vec::new();
        for &symbol in self.grammar.body(item.production) {
            symbols.push(self.symbol(symbol));
        }
        symbols.insert(item.dot(), Span::inked("•", Ink::Dot));
        let dotted = text![head, " → ", Line::joined(symbols, " ")];
        if self.conventions.has(Convention::ItemPairs) {
            return text![format!("({}, {}) ", item.production, item.dot()), dotted].into();
        }
        dotted.into()
    }

    pub fn item(&self, layer: LrLayer, state: StateId, item: Item) -> Span {
        Span::fact(self.core(item), LrFact::Item(layer, state, item))
    }

    pub fn variable(&self, variable: VariableId) -> Span {
        Span::fact(format!("x{variable}"), LrFact::Variable(variable))
    }

    /// `{a, b}`, or `{=} ∪ x0` in the symbolic automaton.
    pub fn lookahead(&self, lookahead: &Lookahead, member: impl Fn(TerminalId) -> Span) -> Line {
        let mut terms = Vec::new();
        if !lookahead.terminals.is_empty() {
            let inked = |terminal| Span::inked(member(terminal), Ink::Lookahead);
            let members = lookahead.terminals.iter().map(inked);
            if self.conventions.has(Convention::Slashes) {
                terms.push(Line::joined(members, "/"));
            } else {
                terms.push(set(members));
            }
        }
        for &variable in &lookahead.variables {
            terms.push(self.variable(variable).into());
        }
        if terms.is_empty() {
            return "∅".into();
        }
        Line::joined(terms, " ∪ ")
    }

    pub fn plain_lookahead(&self, lookahead: &Lookahead) -> Line {
        self.lookahead(lookahead, |terminal| {
            Span::new(self.member(terminal), Tone::Plain)
        })
    }

    /// An item with its lookaheads, each of them a fact.
    pub fn full_item(
        &self,
        layer: LrLayer,
        state: StateId,
        item: Item,
        lookahead: Option<&Lookahead>,
    ) -> Line {
        let core = self.item(layer, state, item);
        let Some(lookahead) = lookahead else {
            return core.into();
        };
        let member = |terminal| {
            Span::fact(
                self.member(terminal),
                LrFact::Lookahead(layer, state, item, terminal),
            )
        };
        text![core, ", ", self.lookahead(lookahead, member)]
    }

    /// As it stands in a cell.
    pub fn action(&self, action: Action) -> Span {
        let ink = ink_of(action);
        if !self.conventions.has(Convention::ActionsTra) {
            return Span::inked(action_code(action), ink);
        }
        let letters = match action {
            Action::Shift(state) => format!("T{state}"),
            Action::Reduce(production) => format!("R({production})"),
            Action::Accept => "A".to_owned(),
            Action::Goto(state) => format!("G{state}"),
        };
        Span::inked(letters, ink)
    }

    /// As it stands in the log of a parse.
    pub fn deed(&self, action: Action) -> Line {
        let mut deed = self.deed_in_words(action);
        // A production keeps its own inks.
        for span in &mut deed.0 {
            if span.link.is_none() {
                *span = Span::inked(span.clone(), ink_of(action));
            }
        }
        deed
    }

    fn deed_in_words(&self, action: Action) -> Line {
        let in_letters = self.conventions.has(Convention::ActionsTra);
        match action {
            Action::Reduce(production) if in_letters => {
                text!["R(", self.production(production), ")"]
            }
            _ if in_letters => self.action(action).into(),
            Action::Shift(state) => say!("shift {state}", state = self.state_name(state)),
            Action::Reduce(production) => say!(
                "reduce {production}",
                production = self.production(production)
            ),
            Action::Accept => say!("accept"),
            Action::Goto(state) => say!("go to {state}", state = self.state_name(state)),
        }
    }
}
