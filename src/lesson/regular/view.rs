//! A finite automaton as a table and as a diagram, whole or in part.

use crate::figure::{Edge, Graph, GraphNode, Panel, Table};
use crate::lesson::Chapter;
use crate::lesson::voice::{counted, set};
use crate::notation::Alphabet;
use crate::notation::signs::{shown, shown_in_set};
use crate::theory::regular::{FiniteAutomaton, Input, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// Tells apart the automata of one lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    Input(usize),
    /// An input with the other input's symbols added.
    Widened(usize),
    Subsets(usize),
    Result,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AutomatonFact {
    State(Layer, State),
    Move(Layer, State, Option<Input>, State),
}

#[derive(Clone)]
pub(crate) struct View {
    pub automaton: Arc<FiniteAutomaton>,
    pub layer: Layer,
    has_empty_moves: bool,
}

type Move = (State, Option<Input>, State);
type Outgoing = (Option<Input>, State);
type Remark<'a> = Box<dyn Fn(State) -> Line + 'a>;

/// What of an automaton is there so far: None for what is not, and otherwise its tone.
pub(crate) struct Showing<'a> {
    pub state: Box<dyn Fn(State) -> Option<Tone> + 'a>,
    pub step: Box<dyn Fn(Move) -> Option<Tone> + 'a>,
    /// The states that are there come first, and are this many.
    pub rows: usize,
    pub has_ends: bool,
    pub focus: Option<State>,
    /// A last column, with its heading.
    pub remarks: Option<(&'static str, Remark<'a>)>,
}

impl<'a> Showing<'a> {
    pub fn new(
        state: impl Fn(State) -> Option<Tone> + 'a,
        step: impl Fn(Move) -> Option<Tone> + 'a,
    ) -> Self {
        Self {
            state: Box::new(state),
            step: Box::new(step),
            rows: usize::MAX,
            has_ends: true,
            focus: None,
            remarks: None,
        }
    }

    pub fn all() -> Self {
        Self::new(|_| Some(Tone::Plain), |_| Some(Tone::Plain))
    }

    /// Each step gives one state its moves. The states that wait are dim.
    pub fn row_by_row(done: usize, steps: usize) -> Self {
        let showing = Self::new(
            move |state| tone_at(state.index(), done).or((done > 0).then_some(Tone::Dim)),
            move |own| tone_at(own.0.index(), done),
        );
        let focus = done
            .checked_sub(1)
            .filter(|&last| last < steps)
            .map(State::new);
        Self {
            rows: if done == 0 { 0 } else { usize::MAX },
            focus,
            ..showing
        }
    }

    pub fn remarking(self, heading: &'static str, remark: impl Fn(State) -> Line + 'a) -> Self {
        Self {
            remarks: Some((heading, Box::new(remark))),
            ..self
        }
    }
}

/// The tone of what step `made` brought, once `done` steps are taken.
pub(crate) fn tone_at(made: usize, done: usize) -> Option<Tone> {
    (made < done).then_some(if made + 1 == done {
        Tone::New
    } else {
        Tone::Plain
    })
}

impl View {
    pub fn new(automaton: Arc<FiniteAutomaton>, layer: Layer) -> Self {
        Self {
            has_empty_moves: automaton.has_empty_moves(),
            automaton,
            layer,
        }
    }

    pub fn state(&self, state: State) -> Span {
        Span::fact(
            shown_in_set(self.automaton.name(state)),
            AutomatonFact::State(self.layer, state),
        )
    }

    pub fn states(&self, states: &[State]) -> Line {
        const LONGEST: usize = 40;
        set(states
            .iter()
            .take(LONGEST)
            .map(|&state| self.state(state))
            .chain((states.len() > LONGEST).then(|| Span::new("…", Tone::Dim))))
    }

    pub fn symbol(&self, on: Option<Input>) -> String {
        on.map_or_else(
            || "ε".to_owned(),
            |on| shown(&self.automaton.alphabet[on.index()]),
        )
    }

    /// `p -a-> q`.
    pub fn arrow(&self, (from, on, to): Move) -> Span {
        Span::fact(
            format!(
                "{} -{}-> {}",
                self.state(from).text,
                self.symbol(on),
                self.state(to).text
            ),
            AutomatonFact::Move(self.layer, from, on, to),
        )
    }

    pub fn expected_set(&self, states: &[State]) -> crate::lesson::Expected {
        let members = states
            .iter()
            .map(|&state| self.automaton.name(state).to_owned())
            .collect();
        crate::lesson::Expected::Set {
            members,
            among: Alphabet::new(&self.automaton.names),
        }
    }

    /// The state, and the move if it is one, that a fact of this automaton is about.
    pub fn subject(&self, fact: &Link) -> Option<(State, Option<Outgoing>)> {
        match *fact.fact()? {
            AutomatonFact::State(layer, state) if layer == self.layer => Some((state, None)),
            AutomatonFact::Move(layer, from, on, to) if layer == self.layer => {
                Some((from, Some((on, to))))
            }
            _ => None,
        }
    }

    pub fn panel<'a>(self, title: impl Into<String>, showing: Showing<'a>) -> Panel<'a> {
        let (rows, focus) = (
            showing.rows.min(self.automaton.state_count()),
            showing.focus.map(State::index),
        );
        let (view, showing) = (Rc::new(self), Rc::new(showing));
        let (table, graph) = (
            Self::table(view.clone(), showing.clone(), rows),
            Self::graph(view.clone(), showing),
        );
        Panel::new(title, table)
            .aside(counted(rows, "state"))
            .focus(focus)
            .drawn_as(graph)
            .locating(move |fact| Some(view.subject(fact)?.0.index()))
    }

    fn table<'a>(view: Rc<Self>, showing: Rc<Showing<'a>>, rows: usize) -> Table<'a> {
        let letters = view.automaton.alphabet.len();
        let symbols = letters + usize::from(view.has_empty_moves);
        let on = move |column: usize| (column <= letters).then(|| Input::new(column - 1));
        let (columns, remark_heading, named) = (
            1 + symbols + usize::from(showing.remarks.is_some()),
            showing.remarks.as_ref().map(|own| own.0),
            view.clone(),
        );
        let heading = move |column: usize| match column {
            0 => Line::default(),
            _ if column > symbols => remark_heading.into(),
            _ => named.symbol(on(column)).into(),
        };
        let cell = move |state: State, column: usize| -> Option<Line> {
            let (automaton, tone) = (&view.automaton, (showing.state)(state)?);
            if column == 0 {
                let marks = format!(
                    "{}{}",
                    if state == automaton.start && showing.has_ends {
                        "→"
                    } else {
                        " "
                    },
                    if automaton.is_accepting(state) && showing.has_ends {
                        "*"
                    } else {
                        " "
                    }
                );
                return Some(text![marks, view.state(state).toned(tone)]);
            }
            if column > symbols {
                return showing.remarks.as_ref().map(|(_, remark)| remark(state));
            }
            let target = |to| {
                Some(
                    Span::fact(
                        view.state(to).text,
                        AutomatonFact::Move(view.layer, state, on(column), to),
                    )
                    .toned((showing.step)((state, on(column), to))?),
                )
            };
            let mut targets: Vec<_> = automaton
                .targets(state, on(column))
                .filter_map(target)
                .collect();
            Some(match targets.len() {
                0 if automaton.targets(state, on(column)).next().is_none() => {
                    Span::new("-", Tone::Dim).into()
                }
                0 | 1 => targets.pop().into(),
                _ => set(targets),
            })
        };
        let cells = move |row: usize, columns: Range<usize>| {
            columns
                .map(|column| cell(State::new(row), column).unwrap_or_default())
                .collect()
        };
        Table {
            least_width: 2,
            divider: remark_heading.map(|_| columns - 1),
            ..Table::new((rows, columns), heading, cells)
        }
    }

    fn graph<'a>(view: Rc<Self>, showing: Rc<Showing<'a>>) -> Graph<'a> {
        const MOST_TO_SEARCH: usize = 5000;
        let (len, focus) = (
            view.automaton.state_count(),
            showing.focus.unwrap_or(view.automaton.start).index(),
        );
        let (for_nodes, for_sources) = ((view.clone(), showing.clone()), view.automaton.clone());
        let node = move |index| {
            let ((view, showing), state) = (&for_nodes, State::new(index));
            let (tone, automaton) = (
                (showing.state)(state).filter(|_| index < showing.rows),
                &view.automaton,
            );
            let name = Span {
                text: automaton.name(state).to_owned(),
                ..view.state(state).toned(tone.unwrap_or_default())
            };
            GraphNode {
                name,
                is_start: state == automaton.start,
                is_accepting: automaton.is_accepting(state) && showing.has_ends,
                is_shown: tone.is_some(),
                ..GraphNode::default()
            }
        };
        let edges = move |index: usize| {
            let edge = |&(on, to): &(Option<Input>, State)| {
                let (from, tone) = (
                    State::new(index),
                    (showing.step)((State::new(index), on, to)),
                );
                let name = on.map_or_else(
                    || "ε".to_owned(),
                    |on| shown_in_set(&view.automaton.alphabet[on.index()]),
                );
                Edge {
                    to: to.index(),
                    label: Span::fact(name, AutomatonFact::Move(view.layer, from, on, to))
                        .toned(tone.unwrap_or_default()),
                    is_shown: tone.is_some(),
                }
            };
            view.automaton.moves[index].iter().map(edge).collect()
        };
        let sources = move |index: usize| {
            (0..len.min(MOST_TO_SEARCH))
                .filter(|&from| {
                    for_sources.moves[from]
                        .iter()
                        .any(|own| own.1.index() == index)
                })
                .collect()
        };
        Graph {
            len,
            node: Box::new(node),
            edges: Box::new(edges),
            sources: Box::new(sources),
            focus,
        }
    }

    /// The end of every chain of reasons about an input.
    pub fn given(&self, fact: &Link, origin: &str) -> Option<Vec<Line>> {
        let (state, step) = self.subject(fact)?;
        let role = match (
            state == self.automaton.start,
            self.automaton.is_accepting(state),
        ) {
            (true, true) => "the start state, which also accepts,",
            (true, false) => "the start state",
            (false, true) => "an accepting state",
            (false, false) => "a state",
        };
        let what = step.map_or_else(
            || format!("{} is {role}", self.state(state).text),
            |(on, to)| format!("{} is a move", self.arrow((state, on, to)).text),
        );
        Some(vec![format!("{what} of the automaton {origin}.").into()])
    }
}

/// An expression or a grammar, as the automaton that a method starts from.
pub(super) struct Converted(pub View);

impl Chapter for Converted {
    fn name(&self) -> Phrase {
        phrase!("As an automaton")
    }

    fn is_preliminary(&self) -> bool {
        true
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        vec![self.0.clone().panel(
            if self.0.layer == Layer::Input(0) {
                self.name()
            } else {
                phrase!("The second, as an automaton")
            },
            Showing::all(),
        )]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        self.0.given(fact, "that the input was converted to. The methods positions, thompson and to-automaton show how")
    }
}
