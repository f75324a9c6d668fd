//! The LALR(1) states, one by one: merged from LR(1) states, or with the solved variables put in.

use super::state_view::{Progress, StateView};
use super::{Layer, LrFact};
use crate::figure::{List, Panel};
use crate::lesson::json::Json;
use crate::lesson::voice::counted;
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::lr::StateId;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};

pub(super) struct LalrStates {
    pub view: StateView,
    /// For each state, the LR(1) states in it; none if the lookaheads come from the equations.
    pub members: Option<Vec<Vec<StateId>>>,
}

impl LalrStates {
    fn members(&self, state: StateId) -> Option<&[StateId]> {
        self.members
            .as_ref()
            .map(|members| &members[state.index()][..])
    }

    fn earlier(&self, members: &[StateId]) -> Vec<Span> {
        members
            .iter()
            .map(|&member| {
                Span::fact(
                    self.view.voice.state_name(member),
                    LrFact::State(Layer::Earlier, member),
                )
            })
            .collect()
    }

    fn sentence(&self, state: StateId) -> Line {
        let (voice, automaton) = (&self.view.voice, &self.view.automaton);
        let kernel = Line::listed(
            automaton
                .kernel(state)
                .map(|(item, own)| voice.full_item(Layer::Main, state, item, Some(own))),
        );
        let named = voice.state(Layer::Main, state);
        match self.members(state).map(|members| self.earlier(members)) {
            None => text![
                "With each variable's value in its place, the kernel of ",
                named,
                " is ",
                kernel,
                "."
            ],
            Some(alone) if alone.len() == 1 => text![
                "No other state has the core of LR(1) state ",
                Line::listed(alone),
                ". It stays as it is, and is ",
                named,
                "."
            ],
            Some(several) => text![
                "LR(1) states ",
                Line::listed(several),
                " differ only in lookaheads. They become ",
                named,
                ", with those united: ",
                kernel,
                "."
            ],
        }
    }
}

impl Chapter for LalrStates {
    fn name(&self) -> Phrase {
        if self.members.is_some() {
            phrase!("Merged")
        } else {
            phrase!("LALR(1) states")
        }
    }

    fn len(&self) -> usize {
        self.view.automaton.len()
    }

    fn step(&self, index: usize) -> Step {
        let (state, voice) = (StateId::new(index), &self.view.voice);
        let mut step = Step::told(self.sentence(state));
        if let Some((all, members)) = self.members.as_ref().zip(self.members(state)) {
            let among = Alphabet::new(
                (0..all.iter().map(Vec::len).sum::<usize>()).map(|index| index.to_string()),
            );
            let question = format!(
                "Which LR(1) states have the core of state {}, itself included?",
                members[0]
            );
            step = step.asking(
                question,
                Expected::Set {
                    members: members.iter().map(StateId::to_string).collect(),
                    among,
                },
            );
            if members.len() == 1 {
                return step;
            }
        }
        let question = format!(
            "What is the kernel of LALR(1) state {}, with its lookaheads?",
            voice.state_name(state)
        );
        step.asking(
            question,
            self.view.expected(self.view.automaton.kernel(state)),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let block = move |index| {
            let state = StateId::new(index);
            let heading = match self.members(state) {
                Some(members) => text![
                    self.view
                        .voice
                        .state(Layer::Main, state)
                        .toned(Tone::Strong),
                    " = LR(1) ",
                    Line::joined(self.earlier(members), "&")
                ],
                None => self.view.heading(state),
            };
            self.view.block(
                state,
                heading,
                Progress {
                    is_new: index + 1 == done,
                    ..Progress::COMPLETE
                },
            )
        };
        let count = done.min(self.len());
        let diagram = self.view.diagram(
            move |state| {
                (state.index() < count).then_some(Progress {
                    is_new: state.index() + 1 == done,
                    ..Progress::COMPLETE
                })
            },
            if done > count {
                0
            } else {
                done.saturating_sub(1)
            },
        );
        let panel = Panel::new("LALR(1) automaton", List::new(count, block))
            .aside(counted(count, "state"))
            .drawn_as(diagram);
        vec![
            panel
                .focus(done.checked_sub(1).filter(|&last| last < count))
                .locating(|fact| self.view.locate(fact)),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let mut lines = self.view.reasons().why(*fact.fact()?)?;
        if let Some(&LrFact::State(_, state)) = fact.fact() {
            lines.push(self.sentence(state));
        }
        Some(lines)
    }

    fn json(&self, json: &mut Json) {
        if let Some(members) = &self.members {
            let numbers =
                |group: &Vec<StateId>| group.iter().map(|state| state.index()).collect::<Vec<_>>();
            json.insert("merged".to_owned(), members.iter().map(numbers).collect());
        }
    }
}
