//! The replay of a shift/reduce parse: stack, buffer and action, with the tree growing beside them.

use super::state_view::StateView;
use super::{Layer, LrFact, action_code};
use crate::figure::{Panel, Table};
use crate::lesson::grammar::trees::{derivation, trees};
use crate::lesson::json::Json;
use crate::lesson::voice::{LONGEST_STRING, Voice, counted};
use crate::lesson::{Chapter, Convention, Expected, Fork, Lesson, Step};
use crate::theory::grammar::tree::Order;
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::lr::parser::{Cells, Frame, Move, Outcome, Run};
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::OnceLock;

pub(crate) struct ParseChapter {
    voice: Voice,
    run: Run,
    /// The terminals that have an action where the run stopped.
    expected: Vec<TerminalId>,
    /// The names of the states, if they are a student's own.
    pub names: Option<Vec<String>>,
    /// The automaton that the table was read from.
    pub(super) states: Option<StateView>,
    /// For each move, its first step; then the number of steps. A reduction has two: pop, then goto.
    starts: OnceLock<Vec<usize>>,
}

impl ParseChapter {
    pub fn new(voice: &Voice, table: &impl Cells, run: Run) -> Self {
        let last = run
            .moves
            .last()
            .map_or(StateId::FIRST, |last| run.frame(last.top).state);
        let expected = voice
            .grammar
            .lookaheads()
            .filter(|&terminal| !table.actions(last, terminal.into()).is_empty())
            .collect();
        Self {
            voice: voice.clone(),
            run,
            expected,
            names: None,
            states: None,
            starts: OnceLock::new(),
        }
    }

    /// Adds the outcome, and this chapter, to a lesson.
    pub fn finish(self, lesson: &mut Lesson) {
        let (run, voice) = (&self.run, &self.voice);
        let accepted = run.outcome == Outcome::Accepted;
        lesson.report("accepted", accepted);
        if let Some(fork) = run.forks.iter().find(|fork| !fork.chosen) {
            let count = run.forks.iter().filter(|fork| !fork.chosen).count();
            lesson.notes.push(format!(
                "The parse met {} with no choice made, so shift won, then the earlier production: first {} at move {}.",
                counted(count, "conflict"),
                action_code(fork.taken),
                fork.at_move + 1
            ));
        }
        if run.outcome == Outcome::Endless {
            lesson.notes.push(
                "The parser would reduce for ever without reading a symbol, so it was stopped."
                    .to_owned(),
            );
        }
        let word = voice.string(&run.word);
        lesson.conclude(match accepted {
            true => text![
                Span::new(format!("{word} is accepted."), Tone::Good),
                " The reductions, read backwards, are its rightmost derivation: ",
                derivation(voice, Order::Rightmost, &run.rightmost())
            ],
            false => {
                let other = if run.forks.is_empty() {
                    ""
                } else {
                    " Another choice at a conflict might accept it."
                };
                text![
                    Span::new(format!("{word} is rejected. "), Tone::Conflict),
                    self.failure(),
                    other
                ]
            }
        });
        lesson.add(self);
    }

    fn starts(&self) -> &[usize] {
        self.starts.get_or_init(|| {
            let mut starts = vec![0];
            for (index, own) in self.run.moves.iter().enumerate() {
                let has_goto = matches!(own.action, Some(Action::Reduce(_)))
                    && index + 1 < self.run.moves.len();
                starts.push(starts[index] + 1 + usize::from(has_goto));
            }
            starts
        })
    }

    /// The move that a step belongs to, and whether the step is its goto.
    fn move_at(&self, step: usize) -> (usize, bool) {
        let index = self.starts().partition_point(|&start| start <= step) - 1;
        (index, step > self.starts()[index])
    }

    fn name(&self, state: StateId) -> String {
        self.names.as_ref().map_or_else(
            || self.voice.state_name(state),
            |names| names[state.index()].clone(),
        )
    }

    fn next(&self, own: &Move) -> TerminalId {
        self.run
            .word
            .get(own.consumed)
            .copied()
            .unwrap_or(self.voice.grammar.end())
    }

    fn cell(&self, own: &Move) -> Span {
        let (state, next) = (self.run.frame(own.top).state, self.next(own));
        Span::fact(
            format!("Row {} under {}", self.name(state), self.voice.symbol(next)),
            LrFact::Cell(state, next.into()),
        )
    }

    pub fn failure(&self) -> Line {
        let Some(last) = self.run.moves.last() else {
            return Line::default();
        };
        match self.run.outcome {
            Outcome::Accepted => Line::default(),
            Outcome::Endless => {
                "The parser is back where it was without having read a symbol: it would reduce for ever.".into()
            }
            Outcome::Broken(production) => {
                text![
                    self.cell(last),
                    " says reduce ",
                    self.voice.production(production),
                    ", but its body is not on the stack, or no goto follows."
                ]
            }
            Outcome::EmptyCell => {
                let names: Vec<_> = self.expected.iter().map(|&terminal| self.voice.symbol(terminal)).collect();
                let wanted = if names.is_empty() {
                    "Nothing can come here.".to_owned()
                } else {
                    format!("Expected here: {}", names.join(" or ")) + "."
                };
                text![self.cell(last), format!(" is empty, after {} read. {wanted}", counted(last.consumed, "symbol"))]
            }
        }
    }

    /// The top of a stack from the bottom up, less the `popped` frames, and whether more lies under it.
    fn frames(&self, own: &Move, popped: usize) -> (Vec<Frame>, bool) {
        let mut frames: Vec<_> = self
            .run
            .stack(own.top)
            .skip(popped)
            .take(LONGEST_STRING / 2)
            .collect();
        frames.reverse();
        let deeper = frames.first().is_some_and(|bottom| bottom.below.is_some());
        (frames, deeper)
    }

    fn stacks(&self, own: &Move, popped: usize, handle: usize) -> Vec<Line> {
        let (frames, deeper) = self.frames(own, popped);
        let tone = |index: usize| {
            if index + handle >= frames.len() {
                Tone::Cause
            } else {
                Tone::Plain
            }
        };
        let state = |(index, frame): (usize, &Frame)| {
            Span::fact(
                self.name(frame.state),
                LrFact::State(Layer::Main, frame.state),
            )
            .toned(tone(index))
        };
        let symbol = |(index, frame): (usize, &Frame)| {
            Some(Span::new(
                self.voice
                    .symbol(self.run.forest.node(frame.below?.0).symbol),
                tone(index),
            ))
        };
        let row = |spans: Vec<Span>| text![deeper.then_some("… "), Line::joined(spans, " ")];
        let each = || frames.iter().enumerate();
        match self.voice.conventions.has(Convention::TwoStacks) {
            true => vec![
                row(each().map(state).collect()),
                row(each().filter_map(symbol).collect()),
            ],
            false => vec![row(each()
                .flat_map(|frame| symbol(frame).into_iter().chain([state(frame)]))
                .collect())],
        }
    }

    fn buffer(&self, own: &Move) -> Line {
        let rest = &self.run.word[own.consumed..];
        let shown = rest
            .iter()
            .take(LONGEST_STRING / 2)
            .map(|&terminal| self.voice.symbol(terminal));
        let more = (rest.len() > LONGEST_STRING / 2).then(|| "…".to_owned());
        Line::joined(
            shown
                .chain(more)
                .chain([self.voice.symbol(self.voice.grammar.end())]),
            " ",
        )
    }

    fn deed(&self, action: Action) -> Line {
        match action {
            Action::Shift(state) if self.names.is_some() => {
                format!("shift {}", self.name(state)).into()
            }
            _ => self.voice.deed(action),
        }
    }

    fn reduced(&self, index: usize) -> Option<ProductionId> {
        if let Some(Action::Reduce(production)) = self.run.moves.get(index)?.action {
            Some(production)
        } else {
            None
        }
    }

    fn fork_at(&self, index: usize) -> Option<usize> {
        self.run
            .forks
            .binary_search_by_key(&index, |fork| fork.at_move)
            .ok()
    }

    /// `current` is the move under way, and `popping` says that its goto is still to come.
    fn row(&self, index: usize, current: usize, popping: bool) -> Vec<Line> {
        let own = &self.run.moves[index.min(current)];
        let body = self
            .reduced(current)
            .filter(|_| popping)
            .map_or(0, |production| self.voice.grammar.body(production).len());
        let mut cells = if index > current {
            self.stacks(own, body, 0)
        } else {
            self.stacks(own, 0, if index == current { body } else { 0 })
        };
        let action = match own.action {
            _ if index > current => Span::new("popped; goto?", Tone::Dim).into(),
            _ if index == current && !popping => "?".into(),
            None => Span::new(
                if self.voice.conventions.has(Convention::ActionsTra) {
                    "E"
                } else {
                    "error"
                },
                Tone::Conflict,
            )
            .into(),
            Some(action) => {
                let cell = Link::new(LrFact::Cell(
                    self.run.frame(own.top).state,
                    self.next(own).into(),
                ));
                let deed = Span {
                    text: self.deed(action).to_string(),
                    tone: Tone::Plain,
                    link: Some(cell),
                };
                text![
                    deed,
                    self.fork_at(index).map(|_| Span::new(" !", Tone::Conflict))
                ]
            }
        };
        cells.extend([self.buffer(own), action]);
        cells
    }
}

impl Chapter for ParseChapter {
    fn name(&self) -> Phrase {
        phrase!("Parse")
    }

    fn len(&self) -> usize {
        self.starts()[self.run.moves.len()]
    }

    fn step(&self, index: usize) -> Step {
        let (voice, (index, is_goto)) = (&self.voice, self.move_at(index));
        let own = &self.run.moves[index];
        if let Some(production) = self.reduced(index).filter(|_| is_goto) {
            let (pushed, head) = (
                self.run.frame(self.run.moves[index + 1].top),
                voice.grammar.head(production),
            );
            let uncovered = pushed
                .below
                .map_or(StateId::FIRST, |(_, below)| self.run.frame(below).state);
            let cell = Span::fact(
                format!("Row {} under {}", self.name(uncovered), voice.symbol(head)),
                LrFact::Cell(uncovered, head.into()),
            );
            let sentence = text![
                format!("State {} is on top now. ", self.name(uncovered)),
                cell,
                format!(
                    " says {0}: push {1} and {0}.",
                    self.name(pushed.state),
                    voice.symbol(head)
                )
            ];
            let step = Step::told(sentence);
            return if self.names.is_some() {
                step
            } else {
                step.asking(
                    format!("Which state is pushed with {}?", voice.symbol(head)),
                    Expected::Number(pushed.state.index()),
                )
            };
        }
        let fork = self.fork_at(index).map(|fork| &self.run.forks[fork]);
        let says = match fork {
            Some(fork) => text![
                self.cell(own),
                " has a conflict. ",
                if fork.chosen {
                    "Your choice is "
                } else {
                    "With no choice made, take "
                }
            ],
            None => text![self.cell(own), " says "],
        };
        let sentence = match own.action {
            _ if index + 1 == self.run.moves.len() && self.run.outcome != Outcome::Accepted => {
                self.failure()
            }
            Some(action @ Action::Shift(state)) => text![
                says,
                self.deed(action),
                format!(
                    ": move {} from the buffer to the stack, and push {}.",
                    voice.symbol(self.next(own)),
                    self.name(state)
                )
            ],
            Some(action @ Action::Reduce(production)) => match voice.grammar.body(production) {
                [] => text![
                    says,
                    self.deed(action),
                    ": its body is empty, so nothing is popped."
                ],
                body => text![
                    says,
                    self.deed(action),
                    format!(
                        ": pop {}, with a state for each symbol.",
                        voice.string(body)
                    )
                ],
            },
            _ => text![
                says,
                "accept: the whole word has become ",
                voice.symbol(voice.grammar.start()),
                "."
            ],
        };
        let expected = Expected::Actions {
            grammar: voice.grammar.clone(),
            actions: own.action.into_iter().collect(),
        };
        match fork.is_some()
            || self.names.is_some()
            || self.run.outcome == Outcome::Endless && own.action.is_none()
        {
            true => Step::told(sentence),
            false => Step::told(sentence).asking("What does the parser do next?", expected),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (voice, moves) = (&self.voice, &self.run.moves);
        let (current, popping) = self.move_at(done.min(self.len()));
        let rows = (current + 1 + usize::from(popping)).min(moves.len() + usize::from(popping));
        let headings: &[&str] = if voice.conventions.has(Convention::TwoStacks) {
            &["states", "symbols", "buffer", "action"]
        } else {
            &["stack", "buffer", "action"]
        };
        let table = Table::titled(headings, rows, move |index| {
            self.row(index, current, popping)
        });
        let table = Table {
            right_aligned: Some(headings.len() - 2),
            ..table
        };
        let title = format!("Parse of {}", voice.string(&self.run.word));
        let aside = match self.run.outcome {
            _ if current < moves.len() => Span::new(format!("move {}", current + 1), Tone::Plain),
            Outcome::Accepted => Span::new("accepted", Tone::Good),
            _ => Span::new("rejected", Tone::Conflict),
        };
        let (frames, _) = self.frames(&moves[current.min(moves.len() - 1)], 0);
        let roots: Vec<_> = frames
            .iter()
            .filter_map(|frame| Some(frame.below?.0))
            .collect();
        let newest = roots
            .last()
            .copied()
            .filter(|_| !popping && current < moves.len());
        let forest = trees(voice, &self.run.forest, &roots, |node, label| {
            (
                label
                    .toned(if Some(node) == newest {
                        Tone::New
                    } else {
                        Tone::Plain
                    })
                    .into(),
                true,
            )
        });
        let top = frames[frames.len() - 1];
        let entered = top.below.map(|(node, below)| {
            (
                self.run.frame(below).state,
                self.run.forest.node(node).symbol,
            )
        });
        let trace = Panel {
            diagram: self
                .states
                .as_ref()
                .filter(|_| done <= self.len())
                .map(|view| view.lit_diagram(top.state, entered)),
            ..Panel::new(title, table)
        };
        vec![
            trace
                .aside(aside)
                .focus((done <= self.len()).then_some(rows - 1)),
            Panel::new("Tree", forest),
        ]
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let (index, _) =
            Some(self.move_at(done.min(self.len()))).filter(|&(_, popping)| !popping)?;
        let (earlier, later) = self.run.forks.split_at(self.fork_at(index)?);
        let option = |&action: &Action| {
            (
                self.deed(action),
                earlier
                    .iter()
                    .map(|fork| fork.taken)
                    .chain([action])
                    .map(action_code)
                    .collect(),
            )
        };
        Some(Fork {
            options: later[0].options.iter().map(option).collect(),
        })
    }

    fn json(&self, json: &mut Json) {
        let code = |own: &Move| own.action.map_or_else(|| "error".to_owned(), action_code);
        json.insert(
            "actions".to_owned(),
            self.run.moves.iter().map(code).collect(),
        );
        if self.run.outcome == Outcome::Accepted {
            json.insert(
                "rightmost".to_owned(),
                crate::lesson::json::numbers(&self.run.rightmost()),
            );
        } else {
            json.insert(
                "expected".to_owned(),
                self.voice
                    .grammar
                    .spell(self.expected.iter().copied())
                    .into(),
            );
        }
    }
}
