//! What a cell of an LR table holds, and why: the item behind each action, and what precedence made of them.

use super::cell_codes;
use crate::lesson::lr::reasons::Reasons;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::notation::grammar::directive;
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::lr::item::Item;
use crate::theory::lr::table::{ConflictKind, Decision, ParseTable};
use crate::theory::lr::{Action, LrMethod, Ruling, StateId};
use crate::wording::{Line, Link, Tone, say};

/// The reasons for one cell.
pub(in crate::lesson::lr) struct CellAccount<'a> {
    pub voice: &'a Voice,
    pub table: &'a ParseTable,
    pub state: StateId,
    pub symbol: Symbol,
}

impl CellAccount<'_> {
    /// As the answer to "why?", which leads on to the row's state.
    pub fn told(&self) -> Line {
        self.leading_to(self.state_link())
    }

    /// As a step, which is about the cell itself.
    pub fn as_step(&self) -> Line {
        self.leading_to(Link::new(LrFact::Cell(self.state, self.symbol)))
    }

    fn leading_to(&self, subject: Link) -> Line {
        let candidates = self.table.candidates(self.state, self.symbol);
        if candidates.is_empty() {
            return self.why_empty();
        }

        let mut account = say!(
            "[Row {row} under {symbol}]({subject}) gets {actions}.",
            row = self.voice.state_name(self.state),
            subject,
            symbol = self.voice.symbol(self.symbol),
            actions = Line::listed(candidates.iter().map(|&action| self.voice.action(action))),
        );
        for &action in &candidates {
            account.add_sentence(self.why_action(action));
        }

        if let Some(settlement) = self.settlement() {
            account.add_sentence(settlement);
        } else if candidates.len() > 1 {
            account.add_sentence(name_conflict(&candidates).toned(Tone::Conflict));
        }
        account
    }

    fn state_link(&self) -> Link {
        Link::new(LrFact::State(LrLayer::Main, self.state))
    }

    fn why_empty(&self) -> Line {
        let row = self.voice.state_name(self.state);
        let state = self.state_link();
        let symbol = self.voice.symbol(self.symbol);
        match self.symbol {
            Symbol::Terminal(_) => say!(
                "[Row {row}]({state}) under {symbol} is empty, which means an error. \
                 No item has the dot before {symbol}, and none reduces on it.",
                row,
                state,
                symbol,
            ),
            Symbol::Nonterminal(_) => say!(
                "[Row {row}]({state}) under {symbol} is empty. No item has the dot before {symbol}.",
                row,
                state,
                symbol,
            ),
        }
    }

    fn why_action(&self, action: Action) -> Line {
        let voice = self.voice;
        match (action, self.symbol) {
            (Action::Shift(target), _) => say!(
                "The dot is before {symbol} in {items}, so shift and enter {target}.",
                symbol = voice.symbol(self.symbol),
                items = self.items_that_move(),
                target = voice.state(LrLayer::Main, target),
            ),
            (Action::Goto(target), _) => say!(
                "The dot is before {symbol} in {items}, so a reduction to {symbol} leads to {target}.",
                symbol = voice.symbol(self.symbol),
                items = self.items_that_move(),
                target = voice.state(LrLayer::Main, target),
            ),
            (Action::Accept, _) => say!(
                "{item} is complete and the input has ended, so accept.",
                item = voice.item(
                    LrLayer::Main,
                    self.state,
                    self.complete_item(ProductionId::AUGMENTED)
                ),
            ),
            (Action::Reduce(production), Symbol::Terminal(terminal)) => {
                self.why_reduction(production, terminal)
            }
            // No reduction stands under a nonterminal.
            (Action::Reduce(_), Symbol::Nonterminal(_)) => Line::default(),
        }
    }

    fn items_that_move(&self) -> Line {
        let reasons = Reasons {
            voice: self.voice,
            automaton: &self.table.automaton,
            layer: LrLayer::Main,
        };
        reasons.movers(self.state, self.symbol)
    }

    fn complete_item(&self, production: ProductionId) -> Item {
        Item::new(production, self.voice.grammar.body(production).len())
    }

    fn why_reduction(&self, id: ProductionId, lookahead: TerminalId) -> Line {
        let voice = self.voice;
        let head = voice.grammar.head(id);
        let complete = self.complete_item(id);
        let item = voice.item(LrLayer::Main, self.state, complete);
        let production = voice.production(id);
        let terminal = voice.symbol(lookahead);
        match self.table.method {
            LrMethod::Lr0 => say!(
                "{item} is complete and LR(0) does not look ahead, so reduce by {production}.",
                item,
                production,
            ),
            LrMethod::Slr => say!(
                "{item} is complete and [{terminal} is in {set}]({fact}), so reduce by {production}.",
                item,
                terminal,
                set = voice.follow(head),
                fact = Link::new(GrammarFact::Follow(head, lookahead)),
                production,
            ),
            LrMethod::Lalr | LrMethod::Lr1 => say!(
                "{item} is complete and [has the lookahead {terminal}]({fact}), so reduce by {production}.",
                item,
                terminal,
                fact = Link::new(LrFact::Lookahead(
                    LrLayer::Main,
                    self.state,
                    complete,
                    lookahead
                )),
                production,
            ),
        }
    }

    /// What precedence did in the cell, if anything.
    fn settlement(&self) -> Option<Line> {
        let terminal = self.symbol.terminal()?;
        let settlement = self.table.settled.get(&(self.state, terminal))?;

        let mut told = Line::default();
        for ruling in &settlement.rulings {
            told.add_sentence(tell_ruling(self.voice, self.symbol, ruling));
        }
        if settlement.actions.is_empty() {
            told.add_sentence(say!("That leaves the cell empty, which means an error."));
        } else {
            let actions = cell_codes(self.voice, &settlement.actions);
            told.add_sentence(say!("That leaves {actions}.", actions));
        }
        Some(told)
    }
}

/// Why precedence decides as it does between a production and this terminal.
pub(crate) fn tell_ruling(voice: &Voice, terminal: Symbol, ruling: &Ruling) -> Line {
    let production = voice.production(ruling.production);
    let terminal = voice.symbol(terminal);
    let production_level = declaration(voice, ruling.production_level);
    let terminal_level = declaration(voice, ruling.terminal_level);

    let is_one_level = ruling.production_level == ruling.terminal_level;
    match ruling.decision {
        Decision::Reduce if is_one_level => say!(
            "{production} and {terminal} are on one level ({terminal_level}), which groups to the left, \
                 so the reduction wins.",
            production,
            terminal,
            terminal_level,
        ),
        Decision::Shift if is_one_level => say!(
            "{production} and {terminal} are on one level ({terminal_level}), which groups to the right, \
                 so the shift wins.",
            production,
            terminal,
            terminal_level,
        ),
        Decision::Error => say!(
            "{production} and {terminal} are on one level ({terminal_level}), which forbids two in a row, \
                 so neither wins.",
            production,
            terminal,
            terminal_level,
        ),
        Decision::Reduce => say!(
            "{production} ({production_level}) binds tighter than {terminal} ({terminal_level}), \
                 so the reduction wins.",
            production,
            production_level,
            terminal,
            terminal_level,
        ),
        Decision::Shift => say!(
            "{terminal} ({terminal_level}) binds tighter than {production} ({production_level}), \
                 so the shift wins.",
            production,
            production_level,
            terminal,
            terminal_level,
        ),
    }
}

/// The line that declares a level, such as `%left + -`.
fn declaration(voice: &Voice, level: usize) -> String {
    let declared = &voice.grammar.levels()[level];
    let directive = directive(declared.associativity);
    format!("%{directive} {}", declared.names.join(" "))
}

fn name_conflict(actions: &[Action]) -> Line {
    match ConflictKind::of(actions) {
        ConflictKind::ShiftReduce => say!("This is a shift/reduce conflict."),
        ConflictKind::AcceptReduce => say!("This is an accept/reduce conflict."),
        ConflictKind::ReduceReduce => say!("This is a reduce/reduce conflict."),
    }
}
