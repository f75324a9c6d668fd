//! Positions: the adjacency table, the reduced Thompson automaton, and the DFA.

use super::subsets::{Of, SubsetsChapter};
use super::syntax;
use super::view::{AutomatonFact, Layer, Showing, View, tone_at};
use crate::figure::{Panel, Table};
use crate::lesson::voice::set;
use crate::lesson::{Chapter, Detail, Given, Lesson, Refusal, Request, Step};
use crate::notation::expression::{print_part, symbol};
use crate::theory::regular::positions::{Adjacency, Positions};
use crate::theory::regular::{Expression, FiniteAutomaton, Operation, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Positions", Given::one(request.input()?));
    let expression = super::expression(request.input()?, &request.limits)?;
    let mut events = (request.detail > Detail::Summary).then(Vec::new);
    let positions = Positions::of(&expression, &request.limits, &mut events)?;
    let mut reading_next: FiniteAutomaton = positions.reading_next();
    reading_next.names[positions.end().index()] = "#".to_owned();
    let view = View::new(Arc::new(reading_next), Layer::Input(1));
    let dfa = SubsetsChapter::new(
        view.clone(),
        positions.dfa(&request.limits)?,
        1,
        Of::Positions,
    );
    dfa.conclude(&mut lesson, request);
    let reduced = ReducedChapter {
        view: View::new(Arc::new(positions.reduced_thompson()), Layer::Result),
        positions: view.clone(),
    };
    lesson.add(AdjacencyChapter {
        expression,
        positions,
        events: events.unwrap_or_default(),
        view,
    });
    lesson.add(reduced);
    lesson.add(dfa);
    Ok(lesson)
}

struct AdjacencyChapter {
    expression: Arc<Expression>,
    positions: Positions,
    events: Vec<Adjacency>,
    view: View,
}

fn subscript(number: usize) -> String {
    number
        .to_string()
        .chars()
        .filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?))
        .collect()
}

impl AdjacencyChapter {
    fn maker(&self, from: State, to: State) -> Option<usize> {
        self.events
            .iter()
            .position(|event| event.from.contains(&from) && event.to.contains(&to))
    }

    fn numbered(&self) -> String {
        let mut count = 0;
        let mut name = |name: &str| {
            count += 1;
            symbol(name) + &subscript(count)
        };
        print_part(&self.expression, self.expression.root(), 2000, &mut name)
    }

    /// The reason for an event, without what it adds.
    fn rule(&self, event: &Adjacency) -> Line {
        let from = self.view.states(&event.from);
        let Some(part) = event.part else {
            return if event.from == [State::new(0)] {
                "Position 0 is the start. After it comes what can open the whole expression".into()
            } else {
                text![
                    "The whole expression can end with ",
                    from,
                    ", and then comes the end marker"
                ]
            };
        };
        let named = |part| syntax::part(&self.expression, part);
        match self.expression.operation(part) {
            Operation::Concatenation(left, right) => {
                text![
                    named(left),
                    " can end with ",
                    from,
                    ", and then comes what can open ",
                    named(right)
                ]
            }
            _ => text![
                named(part),
                " repeats: a round can end with ",
                from,
                ", and then comes what can open the next"
            ],
        }
    }

    fn sentence(&self, event: &Adjacency) -> Line {
        text![self.rule(event), ": ", self.view.states(&event.to), "."]
    }
}

impl Chapter for AdjacencyChapter {
    fn name(&self) -> Phrase {
        phrase!("Adjacency")
    }

    fn len(&self) -> usize {
        1 + self.events.len()
    }

    fn step(&self, index: usize) -> Step {
        let Some(event) = index.checked_sub(1).map(|index| &self.events[index]) else {
            return Step::told(format!(
                "Number the leaves from the left, and add the end marker: ({}) #.",
                self.numbered()
            ));
        };
        Step::told(self.sentence(event)).asking(
            text![self.rule(event), ". Which positions are those?"],
            self.view.expected_set(&event.to),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let row = move |index: usize| {
            let (from, on) = (State::new(index), self.positions.symbols[index]);
            let member = |&to: &State| {
                let tone = if done > self.len() {
                    Tone::Plain
                } else {
                    tone_at(self.maker(from, to)? + 1, done)?
                };
                Some(
                    Span::fact(
                        self.view.state(to).text,
                        AutomatonFact::Move(self.view.layer, from, on, to),
                    )
                    .toned(tone),
                )
            };
            vec![
                self.view.state(from).into(),
                on.map_or_else(|| "start".to_owned(), |on| self.view.symbol(Some(on)))
                    .into(),
                set(self.positions.follow[index].iter().filter_map(member)),
            ]
        };
        let table = Table::titled(
            &["position", "symbol", "may be followed by"],
            if done == 0 {
                0
            } else {
                self.positions.end().index()
            },
            row,
        );
        let last = done.checked_sub(2).and_then(|last| self.events.get(last));
        let leaves: Vec<_> = self
            .expression
            .parts
            .iter()
            .enumerate()
            .filter(|(_, own)| matches!(own, Operation::Symbol(_)))
            .map(|(index, _)| index)
            .take(2000)
            .collect();
        let dress = |part| {
            let number = leaves
                .binary_search(&crate::theory::regular::Part::index(part))
                .ok()
                .filter(|_| done > 0)
                .map(|rank| subscript(rank + 1));
            (
                if last.is_some_and(|event| event.part == Some(part)) {
                    Tone::New
                } else {
                    Tone::Plain
                },
                number.unwrap_or_default(),
            )
        };
        let panel = Panel::new("Adjacency", table)
            .focus(last.map(|event| event.from[0].index()))
            .locating(|fact| Some(self.view.subject(fact)?.0.index()));
        vec![panel, syntax::tree(&self.expression, dress)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![match self.view.subject(fact) {
            None => syntax::why(&self.expression, fact)?,
            Some((from, Some((_, to)))) => self.sentence(&self.events[self.maker(from, to)?]),
            Some((position, None)) if position == self.positions.end() => {
                "# is the end marker. It is added after the whole expression, and stands for accepting.".into()
            }
            Some((position, None)) if position.index() == 0 => {
                "Position 0 is the start: nothing has been read yet.".into()
            }
            Some((position, None)) => {
                format!("Position {position} is leaf number {position} from the left in {}.", self.numbered()).into()
            }
        }])
    }
}

/// The ε-free automaton, read off the adjacency table row by row.
struct ReducedChapter {
    view: View,
    positions: View,
}

impl ReducedChapter {
    fn sentence(&self, state: State) -> Line {
        let moves = &self.view.automaton.moves[state.index()];
        let follow = self.positions.automaton.moves[state.index()]
            .iter()
            .map(|&(on, to)| {
                Span::fact(
                    self.positions.state(to).text,
                    AutomatonFact::Move(self.positions.layer, state, on, to),
                )
            });
        let arrows = (!moves.is_empty()).then(|| {
            text![
                " Each gives a move on its own symbol: ",
                Line::listed(
                    moves
                        .iter()
                        .map(|&(on, to)| self.view.arrow((state, on, to)))
                ),
                "."
            ]
        });
        let accepts = self
            .view
            .automaton
            .is_accepting(state)
            .then_some(" The end marker may follow, so the state accepts.");
        text![
            format!(
                "In state {state}, position {state} has just been read. It may be followed by "
            ),
            set(follow),
            ".",
            arrows,
            accepts
        ]
    }
}

impl Chapter for ReducedChapter {
    fn name(&self) -> Phrase {
        phrase!("Reduced Thompson")
    }

    fn len(&self) -> usize {
        self.view.automaton.state_count()
    }

    fn step(&self, index: usize) -> Step {
        let state = State::new(index);
        let moves = self.view.automaton.moves[index].iter().map(|&(on, to)| {
            (
                state.to_string(),
                on.map(|on| self.view.automaton.alphabet[on.index()].clone()),
                to.to_string(),
            )
        });
        Step::told(self.sentence(state)).asking(
            format!("Which moves leave state {state}?"),
            crate::lesson::Expected::Moves(moves.collect()),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let showing = Showing::new(
            move |state| tone_at(state.index(), done).or((done > 0).then_some(Tone::Plain)),
            move |own| tone_at(own.0.index(), done),
        );
        let focus = done
            .checked_sub(1)
            .filter(|&last| last < self.len())
            .map(State::new);
        vec![self.view.clone().panel(
            "Reduced Thompson automaton",
            Showing {
                focus,
                rows: if done == 0 { 0 } else { usize::MAX },
                ..showing
            },
        )]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(self.view.subject(fact)?.0)])
    }
}
