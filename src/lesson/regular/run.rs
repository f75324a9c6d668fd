//! Running an automaton: the set of active states, symbol by symbol.

use super::equivalence::spelt;
use super::view::{Showing, View};
use crate::figure::{Panel, Table};
use crate::lesson::{Chapter, Detail, Given, Lesson, Refusal, Request, Step};
use crate::notation::signs::shown;
use crate::theory::Word;
use crate::theory::regular::State;
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};

const MAX_ACTIVE: usize = 60_000_000;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Running an automaton", Given::one(request.input()?));
    let (view, word) = (
        super::converted(&mut lesson, request, 0)?,
        request.word.clone().unwrap_or_default(),
    );
    let (mut active, mut total) = (Vec::new(), 0);
    for set in view.automaton.run(&word) {
        total += set.len();
        request
            .limits
            .allow(total, MAX_ACTIVE, "active states in all")?;
        active.truncate(if request.detail == Detail::Summary {
            0
        } else {
            usize::MAX
        });
        active.push(set);
    }
    let last = &active[active.len() - 1];
    let accepting = last
        .iter()
        .find(|&&state| view.automaton.is_accepting(state));
    lesson.report("accepted", accepting.is_some());
    lesson.conclude(match accepting {
        Some(&state) => text![
            Span::new(format!("{} is accepted: ", spelt(&word)), Tone::Good),
            "at its end the accepting state ",
            view.state(state),
            " is active."
        ],
        None => text![
            Span::new(format!("{} is rejected: ", spelt(&word)), Tone::Conflict),
            "at its end the active states are ",
            view.states(last),
            ", and none accepts."
        ],
    });
    lesson.add(RunChapter { view, word, active });
    Ok(lesson)
}

struct RunChapter {
    view: View,
    word: Word,
    active: Vec<Vec<State>>,
}

impl RunChapter {
    fn sentence(&self, index: usize) -> Line {
        let (view, now) = (&self.view, &self.active[index]);
        let Some(before) = index.checked_sub(1) else {
            return text![
                "Before any symbol is read, the start state is active",
                (now.len() > 1).then_some(", with all that ε-moves reach from it"),
                ": ",
                view.states(now),
                "."
            ];
        };
        let (symbol, on) = (&self.word[before], view.automaton.input(&self.word[before]));
        let moves = self.active[before]
            .iter()
            .filter(|_| on.is_some())
            .flat_map(|&from| {
                view.automaton
                    .targets(from, on)
                    .map(move |to| view.arrow((from, on, to)))
            });
        let closes = (view.automaton.moved(&self.active[before], symbol).len() < now.len())
            .then_some(", and then ε-moves");
        match now.is_empty() {
            true => format!(
                "No active state has a move on {}, so none is left.",
                shown(symbol)
            )
            .into(),
            false => text![
                format!("Reading {} takes ", shown(symbol)),
                Line::listed(moves),
                closes,
                ". Active now: ",
                view.states(now),
                "."
            ],
        }
    }
}

impl Chapter for RunChapter {
    fn name(&self) -> Phrase {
        phrase!("Run")
    }

    fn len(&self) -> usize {
        self.active.len()
    }

    fn step(&self, index: usize) -> Step {
        let question = index.checked_sub(1).map_or_else(
            || "Which states are active at first?".to_owned(),
            |before| {
                format!(
                    "Which states are active after {}?",
                    shown(&self.word[before])
                )
            },
        );
        Step::told(self.sentence(index))
            .asking(question, self.view.expected_set(&self.active[index]))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let last = done.checked_sub(1).filter(|&last| last < self.len());
        let row = move |index: usize| {
            vec![
                index
                    .checked_sub(1)
                    .map(|before| shown(&self.word[before]))
                    .into(),
                self.view.states(&self.active[index]),
            ]
        };
        let trace = Panel::new(
            format!("Run on {}", spelt(&self.word)),
            Table::titled(&["read", "active"], done.min(self.len()), row),
        )
        .focus(last);
        let is_active = move |step: Option<usize>, state: State| {
            step.is_some_and(|step| self.active[step].binary_search(&state).is_ok())
        };
        let before = last.and_then(|last| last.checked_sub(1));
        let is_taken = move |(from, on, _): (State, Option<_>, State)| {
            if on.is_none() {
                is_active(last, from)
            } else {
                is_active(before, from)
                    && on == before.and_then(|before| self.view.automaton.input(&self.word[before]))
            }
        };
        let showing = Showing::new(
            move |state| {
                Some(if is_active(last, state) {
                    Tone::New
                } else {
                    Tone::Plain
                })
            },
            move |own| {
                Some(if is_taken(own) {
                    Tone::Cause
                } else {
                    Tone::Plain
                })
            },
        );
        let focus = last.and_then(|last| self.active[last].first().copied());
        vec![
            trace,
            self.view
                .clone()
                .panel("Automaton", Showing { focus, ..showing }),
        ]
    }
}
