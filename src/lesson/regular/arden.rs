//! Arden's lemma: one equation a state, solved and substituted.

use super::view::View;
use crate::figure::{List, Panel};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Document;
use crate::notation::expression::{print, print_part, symbol};
use crate::theory::regular::arden::{Change, Equation, Rule, Solved, solve};
use crate::theory::regular::terms::Term;
use crate::theory::regular::{Expression, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use indexmap::IndexMap;
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Arden's lemma", Given::one(request.input()?));
    let view = super::converted(&mut lesson, request, 0)?;
    let chapter = ArdenChapter::new(view.clone(), solve(&view.automaton, &request.limits)?);
    let expression = chapter.expression();
    lesson.conclude(text![
        "The language is that of the start state: ",
        Span::new(print(&expression), Tone::Strong)
    ]);
    lesson.result = Some(Document::Expression(Arc::new(expression)));
    lesson.add(chapter);
    Ok(lesson)
}

pub(crate) struct ArdenChapter {
    view: View,
    solved: Solved,
    /// For each state, the steps that changed its equation.
    history: IndexMap<State, Vec<usize>>,
}

/// An equation as one step left it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct EquationFact(usize);

impl ArdenChapter {
    pub fn new(view: View, solved: Solved) -> Self {
        let mut history: IndexMap<State, Vec<usize>> = IndexMap::new();
        solved
            .changes
            .iter()
            .enumerate()
            .for_each(|(index, change)| history.entry(change.state).or_default().push(index));
        Self {
            view,
            solved,
            history,
        }
    }

    pub fn expression(&self) -> Expression {
        self.solved.expression(&self.view.automaton)
    }

    fn variable(&self, state: State) -> String {
        format!("λ{}", self.view.state(state).text)
    }

    fn term(&self, term: Term) -> String {
        const LONGEST: usize = 2000;
        if self.solved.terms.measure(term).symbols > LONGEST {
            return format!(
                "(an expression of {} symbols)",
                self.solved.terms.measure(term).symbols
            );
        }
        let expression = self
            .solved
            .terms
            .expression(term, &self.view.automaton.alphabet);
        print_part(&expression, expression.root(), usize::MAX, &mut symbol)
    }

    fn factor(&self, term: Term) -> String {
        if self.solved.terms.is_union(term) {
            format!("({})", self.term(term))
        } else {
            self.term(term)
        }
    }

    fn right_side(&self, equation: &Equation) -> String {
        let product = |(&to, &term): (&State, &Term)| {
            if term == Term::EPSILON {
                self.variable(to)
            } else {
                format!("{}⋅{}", self.factor(term), self.variable(to))
            }
        };
        let constant = (equation.constant != Term::NOTHING || equation.terms.is_empty())
            .then(|| self.term(equation.constant));
        equation
            .terms
            .iter()
            .map(product)
            .chain(constant)
            .collect::<Vec<_>>()
            .join(" ∪ ")
    }

    fn equation(&self, index: usize) -> Span {
        let change = &self.solved.changes[index];
        Span::fact(
            format!(
                "{} = {}",
                self.variable(change.state),
                self.right_side(&change.equation)
            ),
            EquationFact(index),
        )
    }

    /// The last step before `step` that changed a state's equation.
    fn latest(&self, state: State, step: usize) -> Option<usize> {
        self.history
            .get(&state)?
            .iter()
            .copied()
            .rfind(|&own| own < step)
    }

    /// The equations as the moves give them, a line each.
    pub fn written(&self) -> String {
        (0..self.solved.changes.len())
            .filter(|&index| self.solved.changes[index].rule == Rule::Written)
            .map(|index| self.equation(index).text + "\n")
            .collect()
    }

    /// What a step does, and then its result.
    fn told(&self, index: usize) -> (Line, Line) {
        let Change { state, rule, .. } = self.solved.changes[index];
        let (view, before) = (&self.view, |state| {
            Line::from(
                self.latest(state, index)
                    .map(|earlier| self.equation(earlier)),
            )
        });
        let doing = match rule {
            Rule::Written => {
                let moves = &view.automaton.moves[state.index()];
                let moves = if moves.is_empty() {
                    "it has no move".into()
                } else {
                    text![
                        "each move gives a term (",
                        Line::listed(moves.iter().map(|&(on, to)| view.arrow((state, on, to)))),
                        ")"
                    ]
                };
                text![
                    format!(
                        "{} is the set of words that lead from ",
                        self.variable(state)
                    ),
                    view.state(state),
                    " to acceptance: ",
                    moves,
                    view.automaton
                        .is_accepting(state)
                        .then_some(", and it accepts, which gives ε")
                ]
            }
            Rule::Dead => text![
                "No accepting state can be reached from ",
                view.state(state),
                ", so it has no word, and the least solution of ",
                before(state),
                " is the empty set"
            ],
            Rule::Same(twin) => text![
                before(state),
                " has the same solution as ",
                before(twin),
                ": they differ only in variables that are equal"
            ],
            Rule::Tidied => {
                text![
                    "In ",
                    before(state),
                    ", drop the variables that are ∅ and rename those that equal another"
                ]
            }
            Rule::Lemma(repeated) => {
                let least = self
                    .solved
                    .terms
                    .measure(repeated)
                    .nullable
                    .then_some(". A holds ε, so this is the least solution of several");
                text![
                    before(state),
                    format!(
                        " has the form X = AX ∪ B, with A = {}. Arden's lemma gives X = A*B",
                        self.term(repeated)
                    ),
                    least
                ]
            }
            Rule::Substituted(solved) => text![
                "Put ",
                before(solved),
                " into ",
                before(state),
                ", and simplify"
            ],
        };
        (doing, self.equation(index).into())
    }
}

impl Chapter for ArdenChapter {
    fn name(&self) -> Phrase {
        phrase!("Equations")
    }

    fn len(&self) -> usize {
        self.solved.changes.len()
    }

    fn step(&self, index: usize) -> Step {
        let ((doing, result), change) = (self.told(index), &self.solved.changes[index]);
        let expected = Expected::Equation {
            automaton: self.view.automaton.clone(),
            right_side: self.right_side(&change.equation),
        };
        let question = if change.rule == Rule::Written {
            Line::from("Write its equation from the moves")
        } else {
            doing.clone()
        };
        Step::told(text![doing, ": ", result, "."]).asking(
            text![question, format!(". {} = ?", self.variable(change.state))],
            expected,
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let rows = self.history.partition_point(|_, steps| steps[0] < done);
        let last = done
            .checked_sub(1)
            .and_then(|last| self.solved.changes.get(last));
        let line = move |row: usize| {
            let index = self.history[row]
                .iter()
                .copied()
                .rfind(|&own| own < done)
                .unwrap_or(0);
            let is_cause = last.is_some_and(|last| {
                last.rule == Rule::Substituted(self.solved.changes[index].state)
            });
            vec![
                self.equation(index)
                    .toned(if index + 1 == done {
                        Tone::New
                    } else if is_cause {
                        Tone::Cause
                    } else {
                        Tone::Plain
                    })
                    .into(),
            ]
        };
        let locate = |fact: &Link| {
            self.history
                .get_index_of(&self.solved.changes[fact.fact::<EquationFact>()?.0].state)
        };
        let current = Panel::new("Equations as they stand", List::new(rows, line))
            .focus(last.and_then(|last| self.history.get_index_of(&last.state)))
            .locating(locate);
        vec![
            current,
            Panel::new(
                "Equations as written",
                List::new(rows, |row| vec![self.equation(self.history[row][0]).into()]),
            ),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.told(fact.fact::<EquationFact>()?.0).0.and(".")])
    }
}
