//! The automaton of items, state by state and item by item.

use super::state_view::{Progress, StateView};
use crate::figure::{List, Panel};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::Symbol;
use crate::theory::lr::StateId;
use crate::theory::lr::item::{Item, Lookahead};
use crate::wording::{Line, Link, Phrase, text};
use std::sync::OnceLock;

pub(super) struct AutomatonChapter {
    pub view: StateView,
    title: Phrase,
    script: OnceLock<Script>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    /// The n-th item worked in a state's closure.
    Work(StateId, u32),
    Move(StateId, Symbol, StateId),
}

struct Script {
    events: Vec<Event>,
    /// For each state, the step that collects it; its closure's steps follow.
    collected: Vec<usize>,
    /// For each state, the step at which its moves begin.
    opened: Vec<usize>,
}

impl AutomatonChapter {
    pub fn new(title: Phrase, view: StateView) -> Self {
        Self {
            view,
            title,
            script: OnceLock::new(),
        }
    }

    fn script(&self) -> &Script {
        self.script.get_or_init(|| {
            let automaton = &self.view.automaton;
            let works = |state| {
                (0..self.view.worked(state).1.len() as u32)
                    .map(move |index| Event::Work(state, index))
            };
            let mut script = Script {
                events: vec![Event::Start],
                collected: vec![0],
                opened: Vec::new(),
            };
            script.events.extend(works(StateId::FIRST));
            for state in automaton.states() {
                script.opened.push(script.events.len());
                for (symbol, target) in automaton.moves(state) {
                    script.events.push(Event::Move(state, symbol, target));
                    if target.index() == script.collected.len() {
                        script.collected.push(script.events.len() - 1);
                        script.events.extend(works(target));
                    }
                }
            }
            script
        })
    }

    fn progress(&self, state: StateId, done: usize) -> Progress {
        let script = self.script();
        let last = done.checked_sub(1).and_then(|last| script.events.get(last));
        let (collected, opened) = (
            script.collected[state.index()],
            script.opened[state.index()],
        );
        let moves = match script.opened.get(state.index() + 1) {
            Some(&next) if next <= done => usize::MAX,
            _ => script.events[opened.min(done)..done.min(script.events.len())]
                .iter()
                .filter(|event| matches!(event, Event::Move(..)))
                .count(),
        };
        Progress {
            works: done - collected - 1,
            moves,
            last_work: matches!(last, Some(&Event::Work(own, _)) if own == state),
            last_move: last.and_then(|&event| {
                if let Event::Move(from, symbol, _) = event {
                    (from == state).then_some(symbol)
                } else {
                    None
                }
            }),
            is_new: done == collected + 1,
        }
    }

    fn work_step(&self, state: StateId, index: usize) -> Step {
        let (view, voice) = (&self.view, &self.view.voice);
        let (closure, works) = view.worked(state);
        let (work, with_lookaheads) = (&works[index], view.automaton.has_lookaheads);
        let cause = closure.item(work.cause);
        let shown = voice.full_item(
            view.layer,
            state,
            cause,
            with_lookaheads.then_some(&work.own),
        );
        let head = voice.symbol(
            voice
                .grammar
                .head(closure.item(work.targets.start).production),
        );
        let beta = cause.beyond(&voice.grammar);
        let first = match beta {
            [] => text![
                "its own lookaheads, ",
                voice.plain_lookahead(&work.own),
                format!(", since nothing comes after {head}")
            ],
            _ => {
                let string =
                    text![voice.string(beta), " ", voice.plain_lookahead(&work.own)].to_string();
                text![
                    voice.first(&string),
                    " = ",
                    voice.plain_lookahead(&work.passed)
                ]
            }
        };
        let opening = text![
            "In ",
            voice.state(view.layer, state),
            ", ",
            shown,
            format!(" has the dot before {head}")
        ];
        if work.added {
            let added = Line::listed(
                work.targets
                    .clone()
                    .map(|target| voice.item(view.layer, state, closure.item(target))),
            );
            let passes = with_lookaheads.then(|| text![" It passes on ", first, "."]);
            let expected = view.expected(
                work.targets
                    .clone()
                    .map(|target| (closure.item(target), &work.passed)),
            );
            return Step::told(text![
                opening.clone(),
                ", so the closure adds ",
                added,
                ".",
                passes
            ])
            .asking(text![opening, ". Which items does it bring in?"], expected);
        }
        let step = Step::told(text![
            opening.clone(),
            format!(". The items of {head} are there already, but it passes on "),
            first,
            ". Their lookaheads grow, so they are worked again."
        ]);
        let (among, members) = lookahead_names(voice, &work.passed);
        step.asking(
            text![
                opening,
                format!(". Which lookaheads does it pass to the items of {head}?")
            ],
            Expected::Set { members, among },
        )
    }

    fn move_step(&self, index: usize, from: StateId, symbol: Symbol, to: StateId) -> Step {
        let (view, voice) = (&self.view, &self.view.voice);
        let tau = voice.tau(from, symbol);
        let with_lookaheads = |own| view.automaton.has_lookaheads.then_some(own);
        let kernel = Line::listed(
            view.automaton
                .kernel(to)
                .map(|(item, own)| voice.full_item(view.layer, to, item, with_lookaheads(own))),
        );
        let outcome = match self.script().collected[to.index()] == index {
            true => text![
                ". No state has that kernel yet, so it becomes ",
                voice.state(view.layer, to),
                "."
            ],
            false => text![
                ". That is the kernel of ",
                voice.state(view.layer, to),
                ", which is used again."
            ],
        };
        Step::told(text![
            format!(
                "{tau} is the move from state {} on {}. Moving the dot over it gives ",
                voice.state_name(from),
                voice.symbol(symbol)
            ),
            kernel,
            outcome
        ])
        .asking(
            format!(
                "Move the dot over {} in state {}: what is the kernel of {tau}?",
                voice.symbol(symbol),
                voice.state_name(from)
            ),
            view.expected(view.automaton.kernel(to)),
        )
        .asking(
            "Which state is that? A new one takes the next free number.",
            Expected::Number(to.index()),
        )
    }
}

/// The names that a lookahead may have, and those it has.
pub(super) fn lookahead_names(voice: &Voice, lookahead: &Lookahead) -> (Alphabet, Vec<String>) {
    const SPARE_VARIABLES: usize = 40;
    let count = lookahead
        .variables
        .last()
        .map_or(0, |last| last.index() + SPARE_VARIABLES);
    let all = voice
        .grammar
        .spell(voice.grammar.lookaheads())
        .into_iter()
        .chain((0..count).map(|index| format!("x{index}")));
    let own = lookahead
        .variables
        .iter()
        .map(|variable| format!("x{variable}"));
    (
        Alphabet::new(all),
        voice
            .grammar
            .spell(lookahead.terminals.iter())
            .into_iter()
            .chain(own)
            .collect(),
    )
}

impl Chapter for AutomatonChapter {
    fn name(&self) -> Phrase {
        self.title
    }

    fn len(&self) -> usize {
        self.script().events.len()
    }

    fn step(&self, index: usize) -> Step {
        let (view, first) = (&self.view, StateId::FIRST);
        match self.script().events[index] {
            Event::Start => {
                let with_lookaheads = |own| view.automaton.has_lookaheads.then_some(own);
                let kernel = view.automaton.kernel(first).map(|(item, own)| {
                    view.voice
                        .full_item(view.layer, first, item, with_lookaheads(own))
                });
                let added = view.voice.production(Item::START.production);
                Step::told(text![
                    "Add the production ",
                    added,
                    ". The first state starts from ",
                    Line::listed(kernel),
                    ": nothing is read yet."
                ])
            }
            Event::Work(state, work) => self.work_step(state, work as usize),
            Event::Move(from, symbol, to) => self.move_step(index, from, symbol, to),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let script = self.script();
        let count = script.collected.partition_point(|&step| step < done);
        let block = move |index| {
            let state = StateId::new(index);
            self.view
                .block(state, self.view.heading(state), self.progress(state, done))
        };
        let focus = done.checked_sub(1).and_then(|last| {
            Some(match *script.events.get(last)? {
                Event::Start => 0,
                Event::Move(_, _, to) if script.collected[to.index()] == last => to.index(),
                Event::Work(state, _) | Event::Move(state, ..) => state.index(),
            })
        });
        let panel = Panel::new(self.title, List::new(count, block)).aside(counted(count, "state"));
        let diagram = self.view.diagram(
            move |state| (state.index() < count).then(|| self.progress(state, done)),
            focus.unwrap_or(0),
        );
        vec![
            panel
                .focus(focus)
                .drawn_as(diagram)
                .locating(|fact| self.view.locate(fact)),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        self.view.reasons().why(*fact.fact()?)
    }
}
