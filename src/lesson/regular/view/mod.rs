//! A finite automaton in a lesson: its states and moves as linked facts, and the panel that shows it.

mod diagram;
mod input;
mod showing;
mod table;

pub(super) use input::Converted;
pub(crate) use showing::{Showing, tone_at};

use crate::figure::Panel;
use crate::lesson::voice::set;
use crate::lesson::{Expected, inks};
use crate::notation::Alphabet;
use crate::notation::signs::shown_in_set;
use crate::theory::Word;
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, NamedMove, State};
use crate::wording::{Ink, Line, Link, Span, Tone, say_counted, text};
use std::rc::Rc;
use std::sync::Arc;

/// A set of states that is longer than this is cut short.
const LONGEST_SET: usize = 40;

/// The part that an automaton plays in a lesson. It tells apart the facts of the lesson's automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AutomatonRole {
    /// The input of this number, counted from 0.
    Input(usize),
    /// That input, with the other input's symbols added.
    Widened(usize),
    /// The DFA that the subset construction makes of that input.
    Subsets(usize),
    Result,
    /// The DFA that joins a scanner's rules.
    Scanner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AutomatonFact {
    State(AutomatonRole, State),
    Move(AutomatonRole, AutomatonMove),
}

/// What a fact of an automaton is about.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StateOrMove {
    State(State),
    Move(AutomatonMove),
}

impl StateOrMove {
    /// The state in whose row it is shown: the state itself, or the one that the move leaves.
    pub fn state(self) -> State {
        match self {
            Self::State(state) => state,
            Self::Move(AutomatonMove { from, .. }) => from,
        }
    }
}

#[derive(Clone)]
pub(crate) struct View {
    pub automaton: Arc<FiniteAutomaton>,
    pub role: AutomatonRole,
    has_empty_moves: bool,
}

impl View {
    pub fn new(automaton: Arc<FiniteAutomaton>, role: AutomatonRole) -> Self {
        Self {
            has_empty_moves: automaton.has_empty_moves(),
            automaton,
            role,
        }
    }

    /// A state's name as it is written in a lesson, with no link.
    pub fn state_name(&self, state: State) -> Span {
        Span::inked(shown_in_set(self.automaton.name(state)), Ink::State)
    }

    /// Widening changes no state, so the states of a widened input are the facts of the input itself.
    fn state_fact(&self, state: State) -> AutomatonFact {
        if let AutomatonRole::Widened(side) = self.role {
            return AutomatonFact::State(AutomatonRole::Input(side), state);
        }
        AutomatonFact::State(self.role, state)
    }

    pub fn state(&self, state: State) -> Span {
        Span::fact(self.state_name(state), self.state_fact(state))
    }

    pub fn state_link(&self, state: State) -> Link {
        Link::new(self.state_fact(state))
    }

    /// As many of these states as a set shows.
    pub fn state_links(&self, states: &[State]) -> Vec<Link> {
        let shown = states.iter().take(LONGEST_SET);
        shown.map(|&state| self.state_link(state)).collect()
    }

    pub fn move_link(&self, automaton_move: AutomatonMove) -> Link {
        Link::new(self.move_fact(automaton_move))
    }

    /// The first of these moves, up to the size of a set that is shown.
    pub fn move_links(&self, moves: &[AutomatonMove]) -> Vec<Link> {
        let shown = moves.iter().take(LONGEST_SET);
        shown.map(|&one_move| self.move_link(one_move)).collect()
    }

    /// The two states that a move of this automaton joins. Any other fact has none.
    pub fn ends(&self, fact: &Link) -> Vec<Link> {
        let Some(StateOrMove::Move(AutomatonMove { from, to, .. })) = self.about(fact) else {
            return Vec::new();
        };
        self.state_links(&[from, to])
    }

    /// `{p, q}`, or ∅.
    pub fn states(&self, states: &[State]) -> Line {
        let named = states.iter().map(|&state| self.state(state));
        if states.len() <= LONGEST_SET {
            return set(named);
        }
        let ellipsis = Span::new("…", Tone::Dim);
        set(named.take(LONGEST_SET).chain([ellipsis]))
    }

    pub fn symbol(&self, on: Option<InputSymbol>) -> Span {
        match on {
            Some(on) => inks::terminal(self.automaton.symbol_name(on)),
            None => "ε".into(),
        }
    }

    pub fn move_fact(&self, automaton_move: AutomatonMove) -> AutomatonFact {
        AutomatonFact::Move(self.role, automaton_move)
    }

    /// `p -a-> q`.
    pub fn arrow(&self, automaton_move: AutomatonMove) -> Span {
        let from = self.state_name(automaton_move.from);
        let on = self.symbol(automaton_move.on);
        let to = self.state_name(automaton_move.to);
        let fact = self.move_fact(automaton_move);
        Span::fact(text![from, " -", on, "-> ", to], fact)
    }

    /// `p -a-> q and p -a-> r`.
    pub fn arrows(&self, moves: &[AutomatonMove]) -> Line {
        Line::listed(moves.iter().map(|&one_move| self.arrow(one_move)))
    }

    /// The moves that these states have on a symbol.
    pub fn moves_on(&self, states: &[State], symbol: InputSymbol) -> Vec<AutomatonMove> {
        let on = Some(symbol);
        let mut moves = Vec::new();
        for &from in states {
            for to in self.automaton.targets(from, on) {
                moves.push(AutomatonMove { from, on, to });
            }
        }
        moves
    }

    /// The names of these states, as an answer gives them.
    pub fn names_of(&self, states: &[State]) -> Word {
        states
            .iter()
            .map(|&state| self.automaton.name(state).to_owned())
            .collect()
    }

    pub fn expected_set(&self, states: &[State]) -> Expected {
        Expected::Set {
            members: self.names_of(states),
            among: Alphabet::new(&self.automaton.names),
            ink: Ink::State,
        }
    }

    /// These moves, as the answer to a question.
    pub fn expected_moves(&self, moves: &[AutomatonMove]) -> Expected {
        let automaton = &self.automaton;
        let mut named = Vec::new();
        for &AutomatonMove { from, on, to } in moves {
            named.push(NamedMove {
                from: automaton.name(from).to_owned(),
                on: on.map(|symbol| automaton.symbol_name(symbol).to_owned()),
                to: automaton.name(to).to_owned(),
            });
        }
        Expected::Moves(named)
    }

    /// The state or move that a fact is about, if it is a fact of this automaton.
    pub fn about(&self, fact: &Link) -> Option<StateOrMove> {
        match *fact.fact()? {
            AutomatonFact::State(role, state) if role == self.role => {
                Some(StateOrMove::State(state))
            }
            AutomatonFact::Move(role, automaton_move) if role == self.role => {
                Some(StateOrMove::Move(automaton_move))
            }
            AutomatonFact::State(..) | AutomatonFact::Move(..) => None,
        }
    }

    /// The automaton as a table, which can also be seen as a diagram.
    pub fn panel<'a>(self, title: impl Into<String>, showing: Showing<'a>) -> Panel<'a> {
        let rows = showing.rows.min(self.automaton.state_count());
        let focus = showing.focus.map(State::index);
        let drawing = Rc::new(AutomatonDrawing {
            view: self,
            showing,
        });
        Panel::new(title, table::table(&drawing, rows))
            .aside(state_count(rows))
            .focus(focus)
            .drawn_as(diagram::diagram(&drawing))
            .locating(move |fact| Some(drawing.view.about(fact)?.state().index()))
    }
}

/// What a panel's table and diagram are both made from. They keep it, since a row is made only when it is seen.
struct AutomatonDrawing<'a> {
    view: View,
    showing: Showing<'a>,
}

/// For the caption of a panel.
pub(super) fn state_count(states: usize) -> Line {
    say_counted!(states, "{count} state", "{count} states")
}
