//! Thompson's automaton, built over the syntax tree from the leaves up.

mod places;

use super::syntax::{self, PartFact};
use super::view::{AutomatonRole, Showing, StateOrMove, View, tone_at};
use crate::figure::{Panel, Places};
use crate::lesson::{Chapter, Detail, Given, Lesson, Refusal, Request, Step};
use crate::theory::regular::thompson::{Addition, thompson};
use crate::theory::regular::{AutomatonMove, Expression, Operation, Part, State};
use crate::wording::{Line, Link, Phrase, Tone, phrase, say};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const TITLE: Phrase = phrase!("Thompson's automaton");

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(TITLE, Given::one(request.input()?));
    let expression = request.input()?.as_input().to_expression(&request.limits)?;

    // A summary has no steps, so nothing is recorded for it.
    let mut additions = Vec::new();
    let automaton = if request.detail == Detail::Summary {
        thompson(&expression, &request.limits, &mut ())?
    } else {
        thompson(&expression, &request.limits, &mut additions)?
    };

    let view = View::new(Arc::new(automaton), AutomatonRole::Result);
    super::yield_automaton(&mut lesson, request, view.automaton.clone());
    lesson.add(ThompsonChapter::new(expression, view, additions));
    Ok(lesson)
}

/// One step for each part of the expression, so a step and its part have the same number.
struct ThompsonChapter {
    expression: Arc<Expression>,
    view: View,
    additions: Vec<Addition>,
    /// The step that adds each move.
    step_of_move: FxHashMap<AutomatonMove, usize>,
    places: Places,
}

impl ThompsonChapter {
    fn new(expression: Arc<Expression>, view: View, additions: Vec<Addition>) -> Self {
        let mut step_of_move = FxHashMap::default();
        for (step, addition) in additions.iter().enumerate() {
            for &added in &addition.moves {
                step_of_move.insert(added, step);
            }
        }
        Self {
            places: places::places(&expression, &additions),
            expression,
            view,
            additions,
            step_of_move,
        }
    }

    /// The step that adds a state. States are numbered as they are added.
    fn step_of_state(&self, state: State) -> usize {
        self.additions
            .partition_point(|addition| addition.state_count <= state.index())
    }

    fn explanation(&self, step: usize) -> Line {
        self.rule_applied(step).then(self.start_and_end(step))
    }

    fn rule_applied(&self, step: usize) -> Line {
        let part = syntax::linked_part(&self.expression, Part::new(step));
        let added = &self.additions[step].moves;
        let moves = self.view.arrows(added);

        match self.expression.operation(Part::new(step)) {
            Operation::Nothing => say!("For {part}, add two states and no move.", part),
            Operation::Epsilon | Operation::Symbol(_) => say!(
                "For {part}, add two states and the move {moves}.",
                part,
                moves
            ),
            Operation::Concatenation(..) => say!(
                "For {part}, join the end of the left piece to the start of the right one: {moves}.",
                part,
                moves
            ),
            Operation::Union(..) => say!(
                "For {part}, a new start leads into both pieces, and both lead to a new end: {moves}.",
                part,
                moves
            ),
            Operation::Star(_) => say!(
                "For {part}, add a new start and end, with moves to enter, leave, repeat and skip the inner piece: {moves}.",
                part,
                moves
            ),
            Operation::Plus(_) => say!(
                "For {part}, add a new start and end, with moves to enter, leave and repeat the inner piece: {moves}.",
                part,
                moves
            ),
            Operation::Optional(_) => say!(
                "For {part}, add a new start and end, with moves to enter, leave and skip the inner piece: {moves}.",
                part,
                moves
            ),
        }
    }

    fn start_and_end(&self, step: usize) -> Line {
        let fragment = self.additions[step].fragment;
        let start = self.view.state(fragment.start);
        let end = self.view.state(fragment.end);
        if Part::new(step) == self.expression.root() {
            say!(
                "That is the whole expression, so the automaton starts at {start} and accepts at {end}.",
                start,
                end
            )
        } else {
            say!("This piece runs from {start} to {end}.", start, end)
        }
    }

    fn automaton_panel(&self, done: usize) -> Panel<'_> {
        let mut showing = Showing::toned(
            move |state| tone_at(self.step_of_state(state), done),
            move |added| tone_at(*self.step_of_move.get(&added)?, done),
        );
        // Which state starts and which accepts is known only at the root.
        showing.has_ends = done >= self.len();

        if done == 0 {
            showing.rows = 0;
        } else if let Some(latest) = self.additions.get(done - 1) {
            showing.rows = latest.state_count;
            showing.focus = match latest.moves.first() {
                Some(first) => Some(first.from),
                None => Some(latest.fragment.start),
            };
        }

        let mut panel = self.view.clone().panel(TITLE, showing);
        // A summary has recorded no additions, and so has no places.
        if let Some(diagram) = &mut panel.diagram
            && !self.additions.is_empty()
        {
            diagram.places = Some(&self.places);
        }
        panel
    }
}

impl Chapter for ThompsonChapter {
    fn name(&self) -> Phrase {
        phrase!("Thompson")
    }

    fn len(&self) -> usize {
        self.additions.len()
    }

    fn step(&self, index: usize) -> Step {
        let question = say!(
            "New states take the next numbers, the start first. Which moves does {part} add?",
            part = syntax::linked_part(&self.expression, Part::new(index)),
        );
        let expected = self.view.expected_moves(&self.additions[index].moves);
        Step::told(self.explanation(index)).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        // The parts that have no piece yet are dim.
        let tree = syntax::tree_panel(&self.expression, |part, label| {
            label.toned(tone_at(part.index(), done).unwrap_or(Tone::Dim))
        });
        vec![self.automaton_panel(done), tree]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&PartFact(part)) = fact.fact() {
            let structure = syntax::why(&self.expression, fact)?;
            return Some(vec![structure, self.explanation(part.index())]);
        }

        let step = match self.view.about(fact)? {
            StateOrMove::State(state) => self.step_of_state(state),
            StateOrMove::Move(added) => *self.step_of_move.get(&added)?,
        };
        Some(vec![self.explanation(step)])
    }
}
