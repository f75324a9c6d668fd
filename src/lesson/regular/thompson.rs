//! Thompson's automaton, built over the syntax tree from the leaves up.

use super::syntax::{self, PartFact};
use super::view::{Layer, Showing, View, tone_at};
use crate::figure::Panel;
use crate::lesson::{Chapter, Detail, Expected, Given, Lesson, Refusal, Request, Step};
use crate::theory::regular::thompson::{Piece, thompson};
use crate::theory::regular::{Expression, Input, Operation, Part, State};
use crate::wording::{Line, Link, Phrase, Tone, phrase, text};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Thompson's automaton", Given::one(request.input()?));
    let expression = super::expression(request.input()?, &request.limits)?;
    let mut pieces = (request.detail > Detail::Summary).then(Vec::new);
    let view = View::new(
        Arc::new(thompson(&expression, &request.limits, &mut pieces)?),
        Layer::Result,
    );
    super::yield_automaton(&mut lesson, request, view.automaton.clone());
    let pieces = pieces.unwrap_or_default();
    let made = pieces
        .iter()
        .enumerate()
        .flat_map(|(index, piece)| piece.moves.iter().map(move |&own| (own, index)))
        .collect();
    lesson.add(ThompsonChapter {
        expression,
        view,
        pieces,
        made,
    });
    Ok(lesson)
}

struct ThompsonChapter {
    expression: Arc<Expression>,
    view: View,
    pieces: Vec<Piece>,
    /// The piece that made each move.
    made: FxHashMap<(State, Option<Input>, State), usize>,
}

impl ThompsonChapter {
    fn maker(&self, state: State) -> usize {
        self.pieces
            .partition_point(|piece| piece.states <= state.index())
    }

    fn sentence(&self, index: usize) -> Line {
        let (own, piece) = (Part::new(index), &self.pieces[index]);
        let moves = Line::listed(piece.moves.iter().map(|&own| self.view.arrow(own)));
        let rule = match self.expression.operation(own) {
            Operation::Nothing => "two states, and no way from one to the other",
            Operation::Epsilon | Operation::Symbol(_) => "two states and one move, ",
            Operation::Concatenation(..) => {
                "the end of the left piece joins the start of the right one, "
            }
            Operation::Union(..) => {
                "a new start leads into both pieces, and both lead to a new end: "
            }
            Operation::Star(_) => {
                "a new start and end, with a way in, a way out, a way round again and a way past: "
            }
            Operation::Plus(_) => {
                "a new start and end, with a way in, a way out and a way round again: "
            }
            Operation::Optional(_) => {
                "a new start and end, with a way in, a way out and a way past: "
            }
        };
        let ends = if index + 1 == self.pieces.len() {
            " That is the whole expression, so it starts at "
        } else {
            " The piece runs from "
        };
        let to = if index + 1 == self.pieces.len() {
            " and accepts at "
        } else {
            " to "
        };
        text![
            "For ",
            syntax::part(&self.expression, own),
            ": ",
            rule,
            moves,
            ".",
            ends,
            self.view.state(piece.entry),
            to,
            self.view.state(piece.exit),
            "."
        ]
    }
}

impl Chapter for ThompsonChapter {
    fn name(&self) -> Phrase {
        phrase!("Thompson")
    }

    fn len(&self) -> usize {
        self.pieces.len()
    }

    fn step(&self, index: usize) -> Step {
        let (part, piece) = (
            syntax::part(&self.expression, Part::new(index)),
            &self.pieces[index],
        );
        let question = text![
            "New states take the next numbers, the start first. Which moves does ",
            part,
            " add?"
        ];
        let names = |&(from, on, to): &(State, Option<Input>, State)| {
            (
                from.to_string(),
                on.map(|on| self.expression.alphabet[on.index()].clone()),
                to.to_string(),
            )
        };
        Step::told(self.sentence(index)).asking(
            question,
            Expected::Moves(piece.moves.iter().map(names).collect()),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let last = done.checked_sub(1).and_then(|last| self.pieces.get(last));
        let showing = Showing::new(
            move |state| tone_at(self.maker(state), done),
            move |own| tone_at(*self.made.get(&own)?, done),
        );
        let rows = last.map_or(if done == 0 { 0 } else { usize::MAX }, |piece| piece.states);
        let showing = Showing {
            rows,
            has_ends: done >= self.len(),
            focus: last.map(|piece| piece.moves.first().map_or(piece.entry, |own| own.0)),
            ..showing
        };
        let dress = |part: Part| {
            (
                tone_at(part.index(), done).unwrap_or(Tone::Dim),
                String::new(),
            )
        };
        vec![
            self.view.clone().panel("Thompson's automaton", showing),
            syntax::tree(&self.expression, dress),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&PartFact(part)) = fact.fact() {
            return Some(vec![
                syntax::why(&self.expression, fact)?,
                self.sentence(part.index()),
            ]);
        }
        let (state, step) = self.view.subject(fact)?;
        Some(vec![self.sentence(
            step.map_or(Some(self.maker(state)), |(on, to)| {
                self.made.get(&(state, on, to)).copied()
            })?,
        )])
    }
}
