//! The subset construction, by open and closed states.

use super::view::{Layer, Showing, View, tone_at};
use crate::figure::Panel;
use crate::lesson::json::Json;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Document;
use crate::theory::regular::determinize::{Subsets, determinize};
use crate::theory::regular::thompson::thompson;
use crate::theory::regular::{Input, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::{Arc, OnceLock};

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("The subset construction", Given::one(request.input()?));
    let nfa = match request.input()? {
        Document::Expression(expression) => {
            let view = View::new(
                Arc::new(thompson(expression, &request.limits, &mut ())?),
                Layer::Input(0),
            );
            lesson.add(super::view::Converted(view.clone()));
            view
        }
        _ => super::converted(&mut lesson, request, 0)?,
    };
    let subsets = determinize(&nfa.automaton, &request.limits)?;
    let chapter = SubsetsChapter {
        is_subject: true,
        ..SubsetsChapter::new(nfa, subsets, 0, Of::States)
    };
    chapter.conclude(&mut lesson, request);
    lesson.add(chapter);
    Ok(lesson)
}

/// What the subsets are made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Of {
    States,
    Positions,
}

pub(super) struct SubsetsChapter {
    nfa: View,
    pub subsets: Arc<Subsets>,
    layer: Layer,
    of: Of,
    is_subject: bool,
    named: OnceLock<(View, Vec<Origin>)>,
}

/// The move that first reached a subset; none for the start.
type Origin = Option<(State, Input)>;

/// A, B, … while the letters last, and else D0, D1, …
pub(crate) fn short_name(index: usize, count: usize) -> String {
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
        .chars()
        .nth(index)
        .filter(|_| count <= 26)
        .map_or_else(|| format!("D{index}"), String::from)
}

impl SubsetsChapter {
    pub fn new(nfa: View, subsets: Subsets, side: usize, of: Of) -> Self {
        Self {
            nfa,
            subsets: Arc::new(subsets),
            layer: Layer::Subsets(side),
            of,
            is_subject: false,
            named: OnceLock::new(),
        }
    }

    /// The NFA had no choice to make, so its states can keep their names.
    pub fn keeps_names(&self) -> bool {
        self.of == Of::States
            && !self.is_subject
            && self.subsets.iter().all(|members| members.len() <= 1)
    }

    fn named(&self) -> &(View, Vec<Option<(State, Input)>>) {
        self.named.get_or_init(|| {
            let (keeps_names, taken) = (self.keeps_names(), &self.nfa.automaton.names);
            let is_clash = taken.iter().any(|name| {
                name.len() == 1 && name.starts_with(|sign: char| sign.is_ascii_uppercase())
            });
            let name = |state: State| match self.subsets.of(state) {
                [only] if keeps_names => self.nfa.automaton.name(*only).to_owned(),
                [] if keeps_names => (0..)
                    .map(|primes| "dead".to_owned() + &"'".repeat(primes))
                    .find(|name| !taken.contains(name))
                    .unwrap_or_default(),
                _ => short_name(
                    state.index(),
                    if is_clash {
                        usize::MAX
                    } else {
                        self.subsets.dfa.len()
                    },
                ),
            };
            (
                View::new(Arc::new(self.subsets.dfa.named(name)), self.layer),
                self.subsets.dfa.origins(),
            )
        })
    }

    pub fn view(&self) -> &View {
        &self.named().0
    }

    pub fn conclude(&self, lesson: &mut Lesson, request: &Request) {
        super::yield_automaton(lesson, request, self.view().automaton.clone());
    }

    fn letters(&self) -> usize {
        self.subsets.dfa.alphabet.len()
    }

    /// Step 0 makes the first state, and each later one fills a cell.
    fn cell_step(&self, state: State, on: Input) -> usize {
        1 + state.index() * self.letters() + on.index()
    }

    fn birth(&self, state: State) -> usize {
        self.named().1[state.index()].map_or(0, |(from, on)| self.cell_step(from, on))
    }

    fn status(&self, state: State) -> Line {
        let accepting = self
            .subsets
            .of(state)
            .iter()
            .find(|&&member| self.nfa.automaton.is_accepting(member));
        match accepting {
            _ if self.subsets.of(state).is_empty() => {
                " The empty set is the dead state: no word leads from it to acceptance.".into()
            }
            Some(&member) => text![" It accepts, since it holds ", self.nfa.state(member), "."],
            None => Line::default(),
        }
    }

    fn opening(&self) -> Line {
        let (first, nfa) = (State::new(0), &self.nfa);
        let rule = match self.of {
            Of::Positions => "the positions that can come first".into(),
            Of::States if self.subsets.of(first).len() == 1 => "just the start".into(),
            Of::States => text![
                "the ε-closure of the start, ",
                nfa.state(nfa.automaton.start)
            ],
        };
        text![
            "The first state is ",
            rule,
            ": ",
            self.view().state(first),
            " = ",
            nfa.states(self.subsets.of(first)),
            ".",
            self.status(first)
        ]
    }

    fn cell(&self, state: State, on: Input) -> Line {
        let (nfa, view) = (&self.nfa, self.view());
        let (target, members, symbol) = (
            self.subsets.dfa.row(state)[on.index()],
            self.subsets.of(state),
            nfa.symbol(Some(on)),
        );
        let moves = || {
            members.iter().flat_map(|&from| {
                nfa.automaton
                    .targets(from, Some(on))
                    .map(move |to| (from, Some(on), to))
            })
        };
        let moved = nfa
            .automaton
            .moved(members, &nfa.automaton.alphabet[on.index()]);
        let how = match self.of {
            Of::States if moved.is_empty() => {
                format!("no member has a move on {symbol}, which gives ").into()
            }
            Of::States if moved.len() == self.subsets.of(target).len() => text![
                Line::listed(moves().map(|own| nfa.arrow(own))),
                if moves().count() == 1 {
                    " gives "
                } else {
                    " give "
                }
            ],
            Of::States => text![
                "by ",
                Line::listed(moves().map(|own| nfa.arrow(own))),
                " come to ",
                nfa.states(&moved),
                ", whose ε-closure is "
            ],
            Of::Positions => {
                let reading: Vec<_> = moves()
                    .map(|own| own.0)
                    .collect::<indexmap::IndexSet<_>>()
                    .into_iter()
                    .collect();
                text![
                    format!("its positions with the symbol {symbol} are "),
                    nfa.states(&reading),
                    ", and those may be followed by "
                ]
            }
        };
        let outcome = match self.birth(target) == self.cell_step(state, on) {
            true => text![
                ". That is new: it is ",
                view.state(target),
                ", and stays open until its row is filled.",
                self.status(target)
            ],
            false => text![", which is ", view.state(target), "."],
        };
        text![
            "From ",
            view.state(state),
            " = ",
            nfa.states(members),
            format!(" on {symbol}: "),
            how,
            nfa.states(self.subsets.of(target)),
            outcome
        ]
    }
}

impl Chapter for SubsetsChapter {
    fn name(&self) -> Phrase {
        if self.of == Of::Positions {
            phrase!("DFA")
        } else {
            phrase!("Subsets")
        }
    }

    fn len(&self) -> usize {
        1 + self.view().automaton.state_count() * self.letters()
    }

    fn step(&self, index: usize) -> Step {
        let Some(cell) = index.checked_sub(1) else {
            return Step::told(self.opening()).asking(
                "What does the first state hold?",
                self.nfa.expected_set(self.subsets.of(State::new(0))),
            );
        };
        let (state, on) = (
            State::new(cell / self.letters()),
            Input::new(cell % self.letters()),
        );
        let question = text![
            "Which set does ",
            self.view().state(state),
            " = ",
            self.nfa.states(self.subsets.of(state)),
            format!(" go to on {}?", self.nfa.symbol(Some(on)))
        ];
        let target = self.subsets.dfa.next[cell];
        let mut expected = self.nfa.expected_set(self.subsets.of(target));
        if self.subsets.dfa.next[..cell]
            .iter()
            .rev()
            .take(1000)
            .any(|&earlier| earlier >= target)
        {
            expected = Expected::Named(
                self.view().automaton.name(target).to_owned(),
                Box::new(expected),
            );
        }
        Step::told(self.cell(state, on)).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let rows = self.named().1.partition_point(|origin| {
            origin.map_or(0, |(from, on)| self.cell_step(from, on)) < done
        });
        let showing = Showing::new(
            move |state| tone_at(self.birth(state), done),
            move |(from, on, _)| tone_at(self.cell_step(from, on?), done),
        );
        let remark = move |state: State| {
            let is_open = self.cell_step(state, Input::new(self.letters())) > done;
            text![
                self.nfa.states(self.subsets.of(state)),
                is_open.then(|| Span::new("  open", Tone::Dim))
            ]
        };
        let focus = done
            .checked_sub(2)
            .filter(|_| done <= self.len())
            .map(|cell| State::new(cell / self.letters()));
        let showing = Showing {
            rows,
            focus,
            ..showing
        }
        .remarking(
            if self.of == Of::Positions {
                "positions"
            } else {
                "subset"
            },
            remark,
        );
        vec![self.view().clone().panel(self.name(), showing)]
    }

    fn is_preliminary(&self) -> bool {
        !self.is_subject && self.of == Of::States
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let (state, step) = self.view().subject(fact)?;
        let cell = step.map_or(self.named().1[state.index()], |(on, _)| Some((state, on?)));
        Some(vec![cell.map_or_else(
            || self.opening(),
            |(from, on)| self.cell(from, on),
        )])
    }

    fn json(&self, json: &mut Json) {
        if self.is_subject {
            let names = |members: &[State]| {
                members
                    .iter()
                    .map(|&member| self.nfa.automaton.name(member))
                    .collect::<serde_json::Value>()
            };
            json.insert(
                "subsets".to_owned(),
                self.subsets.iter().map(names).collect(),
            );
        }
    }
}

/// The DFA that minimising and comparing start from. The construction is shown only if it did something.
pub(super) struct Determinised {
    pub nfa: View,
    pub subsets: Arc<Subsets>,
    /// None in a summary, which names no state.
    pub view: Option<View>,
}

pub(super) fn determinised(
    lesson: &mut Lesson,
    request: &Request,
    nfa: View,
    side: usize,
) -> Result<Determinised, Refusal> {
    let chapter = SubsetsChapter::new(
        nfa.clone(),
        determinize(&nfa.automaton, &request.limits)?,
        side,
        Of::States,
    );
    let view = (request.detail > crate::lesson::Detail::Summary).then(|| chapter.view().clone());
    let determinised = Determinised {
        nfa,
        subsets: chapter.subsets.clone(),
        view,
    };
    match chapter.keeps_names() {
        true => lesson.reasons.push(Box::new(chapter)),
        false => lesson.add(chapter),
    }
    Ok(determinised)
}
