//! How the states of an automaton of items are shown, at any point of their making.

mod block;
mod diagram;
mod rows;
#[cfg(test)]
mod tests;

use super::reasons::Reasons;
use super::{LrFact, LrLayer};
use crate::figure::{Graph, List, Panel};
use crate::lesson::Expected;
use crate::lesson::voice::{GrammarFact, Voice};
use crate::notation::Alphabet;
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::{Item, Lookahead};
use crate::theory::lr::table::ParseTable;
use crate::wording::{Ink, Line, Link, Phrase, Tone, say_counted, text};
use std::sync::Arc;

/// Shows the states of one automaton.
pub(super) struct StateView {
    pub voice: Voice,
    pub automaton: Arc<Automaton>,
    pub layer: LrLayer,
    /// Says on what each complete item reduces.
    pub table: Option<Arc<ParseTable>>,
}

/// How far one state is built, and what the last step did to it.
#[derive(Clone, Copy)]
pub(super) struct StateProgress {
    /// How many steps of its closure are done. More than it has means all.
    pub works: usize,
    /// How many of its moves are made. More than it has means all.
    pub moves: usize,
    /// The last step made the state.
    pub is_new: bool,
    /// The last step was one of its closure.
    pub was_just_worked: bool,
    /// The last step was its move on this symbol.
    pub just_moved_on: Option<Symbol>,
}

impl StateProgress {
    pub const ALL: usize = usize::MAX;

    pub const COMPLETE: Self = Self {
        works: Self::ALL,
        moves: Self::ALL,
        is_new: false,
        was_just_worked: false,
        just_moved_on: None,
    };

    fn tone_of_move(&self, symbol: Symbol) -> Tone {
        if self.just_moved_on == Some(symbol) {
            Tone::New
        } else {
            Tone::Plain
        }
    }
}

impl StateView {
    pub fn reasons(&self) -> Reasons<'_> {
        Reasons {
            voice: &self.voice,
            automaton: &self.automaton,
            layer: self.layer,
        }
    }

    /// An item, with its lookaheads if the automaton has any.
    pub fn item(&self, state: StateId, item: Item, lookahead: &Lookahead) -> Line {
        if self.automaton.has_lookaheads {
            self.voice
                .full_item(self.layer, state, item, Some(lookahead))
        } else {
            self.voice.item(self.layer, state, item).into()
        }
    }

    /// The kernel as a list, for a sentence.
    pub fn kernel(&self, state: StateId) -> Line {
        let kernel = self.automaton.kernel(state);
        Line::listed(kernel.map(|(item, lookahead)| self.item(state, item, lookahead)))
    }

    /// `state 4 = τ(0, a)`.
    pub fn heading(&self, state: StateId) -> Line {
        let mut heading = Line::from(self.voice.state(self.layer, state).toned(Tone::Strong));
        if let Some(tau) = self.origin(state) {
            heading.push(text![" = ", tau].toned(Tone::Dim));
        }
        heading
    }

    /// `τ(0, a)`: the move that made a state. The first state has none.
    pub fn origin(&self, state: StateId) -> Option<Line> {
        let origin = self.automaton.origin(state)?;
        Some(self.voice.tau(origin.parent, origin.symbol).into())
    }

    /// A list with a block for each of the first states, which can also be seen as a diagram.
    pub fn panel<'a>(&'a self, title: Phrase, states: List<'a>, diagram: Graph<'a>) -> Panel<'a> {
        let count = say_counted!(states.len, "{count} state", "{count} states");
        Panel::new(title, states)
            .aside(count)
            .drawn_as(diagram)
            .locating(|fact| self.locate(fact))
    }

    /// The finished automaton for a page.
    pub fn printed<'a>(
        &'a self,
        title: Phrase,
        heading: impl Fn(StateId) -> Line + 'a,
    ) -> Panel<'a> {
        let count = self.automaton.len();
        let states = List::new(count, move |index| {
            let state = StateId::new(index);
            self.worded_block(state, heading(state))
        });
        let diagram = self.diagram(count, |_| StateProgress::COMPLETE, StateId::FIRST);
        self.panel(title, states.flowing(), diagram)
    }

    /// What is lit together with one of this automaton's facts.
    pub fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&fact) = fact.fact::<LrFact>() else {
            return Vec::new();
        };
        let Some(state) = fact.state(self.layer) else {
            return Vec::new();
        };
        let heading = |state| Link::new(LrFact::State(self.layer, state));
        let production = |item: Item| Link::new(GrammarFact::Production(item.production));
        match fact {
            LrFact::Item(.., item) => vec![heading(state), production(item)],
            LrFact::Lookahead(.., item, _) => vec![
                Link::new(LrFact::Item(self.layer, state, item)),
                heading(state),
                production(item),
            ],
            LrFact::Move(.., symbol) => {
                let mut ends = vec![heading(state)];
                ends.extend(self.automaton.target(state, symbol).map(heading));
                ends
            }
            LrFact::State(..) | LrFact::Cell(..) | LrFact::Variable(_) => Vec::new(),
        }
    }

    /// The number of the state that a fact belongs to.
    pub fn locate(&self, fact: &Link) -> Option<usize> {
        let state = fact.fact::<LrFact>()?.state(self.layer)?;
        Some(state.index())
    }

    /// These items as the answer to a question. Lookaheads with variables in them are asked for separately, as a set.
    pub fn expected<'a>(&self, items: impl Iterator<Item = (Item, &'a Lookahead)>) -> Expected {
        let asks_for_lookaheads = self.automaton.has_lookaheads && !self.automaton.is_symbolic();
        let mut answer = Vec::new();
        for (item, lookahead) in items {
            if asks_for_lookaheads {
                answer.push((item, lookahead.terminals.clone()));
            } else {
                answer.push((item, TerminalSet::default()));
            }
        }
        Expected::Items {
            grammar: self.voice.grammar.clone(),
            items: answer,
            lookaheads: asks_for_lookaheads,
        }
    }
}

/// A set of terminals and variables as the answer to a question.
pub(super) fn expected_lookaheads(voice: &Voice, lookahead: &Lookahead) -> Expected {
    /// A wrong answer may name a later variable than the right one does, and it must still be read.
    const SPARE_VARIABLES: usize = 40;

    let mut members = voice.grammar.spell(lookahead.terminals.iter());
    for variable in &lookahead.variables {
        members.push(format!("x{variable}"));
    }

    let mut names = voice.grammar.spell(voice.grammar.lookaheads());
    if let Some(last) = lookahead.variables.last() {
        for number in 0..last.index() + SPARE_VARIABLES {
            names.push(format!("x{number}"));
        }
    }
    Expected::Set {
        members,
        among: Alphabet::new(names),
        ink: Ink::Lookahead,
    }
}
