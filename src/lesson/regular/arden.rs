//! Arden's lemma: one equation for each state, solved and substituted.

use super::syntax::leaf;
use super::view::View;
use crate::figure::{List, Panel};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Document;
use crate::notation::expression::{print, write_part};
use crate::theory::regular::arden::{Deduction, Equation, Justification, SolvedEquations, solve};
use crate::theory::regular::terms::Term;
use crate::theory::regular::{Expression, State};
use crate::wording::{Ink, Line, Link, Phrase, Span, Tone, phrase, say, say_counted, text};
use indexmap::IndexMap;
use std::sync::Arc;

/// A term with more symbols than this is described, and not written out.
const LONGEST_TERM: usize = 2000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Arden's lemma"), Given::one(request.input()?));
    let view = super::converted(&mut lesson, request, 0)?;
    let solved = solve(&view.automaton, &request.limits)?;
    let chapter = ArdenChapter::new(view, solved);

    // No full stop follows the expression, so that it can be copied as it stands.
    let expression = chapter.expression();
    lesson.conclude(say!(
        "The language is that of the start state: {expression}",
        expression = Span::new(print(&expression), Tone::Strong),
    ));
    lesson.result = Some(Document::Expression(Arc::new(expression)));
    lesson.add(chapter);
    Ok(lesson)
}

/// One step for each deduction.
pub(crate) struct ArdenChapter {
    view: View,
    solved: SolvedEquations,
    /// For each state, the steps that give its equation a new form. The first of them writes it.
    /// A state's place in this map is its row in the panels.
    history: IndexMap<State, Vec<usize>>,
}

/// An equation as one step left it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct EquationFact {
    step: usize,
}

impl ArdenChapter {
    pub fn new(view: View, solved: SolvedEquations) -> Self {
        let mut history: IndexMap<State, Vec<usize>> = IndexMap::new();
        for (step, deduction) in solved.deductions.iter().enumerate() {
            history.entry(deduction.state).or_default().push(step);
        }
        Self {
            view,
            solved,
            history,
        }
    }

    pub fn expression(&self) -> Expression {
        self.solved.expression(&self.view.automaton)
    }

    /// The equations as the moves give them, a line each.
    pub fn written(&self) -> String {
        let mut lines = String::new();
        for (step, deduction) in self.solved.deductions.iter().enumerate() {
            if deduction.justification == Justification::Written {
                lines.push_str(&self.equation_at(step).text);
                lines.push('\n');
            }
        }
        lines
    }

    fn deduction(&self, step: usize) -> &Deduction {
        &self.solved.deductions[step]
    }

    /// The last step before `step` that gave a state's equation a new form.
    fn last_step_before(&self, step: usize, state: State) -> Option<usize> {
        let steps = self.history.get(&state)?;
        steps.iter().copied().rfind(|&earlier| earlier < step)
    }
}

/// How equations are written.
impl ArdenChapter {
    /// The equation that a step arrives at.
    fn equation_at(&self, step: usize) -> Span {
        let deduction = self.deduction(step);
        let left_side = self.variable(deduction.state);
        let right_side = self.right_side(&deduction.equation);
        Span::fact(text![left_side, " = ", right_side], EquationFact { step })
    }

    /// A state's equation as a step finds it.
    fn equation_before(&self, step: usize, state: State) -> Line {
        match self.last_step_before(step, state) {
            Some(earlier) => self.equation_at(earlier).into(),
            None => Line::default(),
        }
    }

    /// `a⋅λ0 ∪ b⋅λ1 ∪ ε`.
    fn right_side(&self, equation: &Equation) -> Span {
        let mut summands = Vec::new();
        for (&state, &coefficient) in &equation.coefficients {
            summands.push(self.product(coefficient, state));
        }
        // ∅ is written only if it is all there is.
        if equation.constant != Term::NOTHING || summands.is_empty() {
            summands.push(self.term(equation.constant));
        }
        Line::joined(summands, " ∪ ").into()
    }

    fn product(&self, coefficient: Term, state: State) -> Span {
        let variable = self.variable(state);
        if coefficient == Term::EPSILON {
            variable
        } else if self.solved.terms.is_union(coefficient) {
            text!["(", self.term(coefficient), ")⋅", variable].into()
        } else {
            text![self.term(coefficient), "⋅", variable].into()
        }
    }

    fn variable(&self, state: State) -> Span {
        Span::inked(text!["λ", self.view.state_name(state)], Ink::State)
    }

    fn term(&self, term: Term) -> Span {
        let terms = &self.solved.terms;
        if terms.size(term) > LONGEST_TERM {
            let description = say_counted!(
                terms.size(term),
                "(an expression of one symbol)",
                "(an expression of {count} symbols)"
            );
            return description.into();
        }
        let expression = terms.expression(term, &self.view.automaton.alphabet);
        write_part(&expression, expression.root(), usize::MAX, &mut leaf)
    }
}

/// How steps are explained.
impl ArdenChapter {
    /// What a step does, without giving away its result.
    fn reason(&self, step: usize) -> Line {
        let state = self.deduction(step).state;
        let equation = self.equation_before(step, state);
        match self.deduction(step).justification {
            Justification::Written => self.reason_for_writing(step, state),
            Justification::Dead => say!(
                "No accepting state can be reached from {state}, and the least solution of {equation} is the empty set.",
                state = self.view.state(state),
                equation,
            ),
            Justification::SameAs(twin) => say!(
                "{equation} has the same solution as {other}, since they differ only in variables that are equal.",
                equation,
                other = self.equation_before(step, twin),
            ),
            Justification::Tidied => say!(
                "In {equation}, drop any variable that is ∅, and rename any that equals another.",
                equation
            ),
            Justification::Lemma(a) => self.reason_for_lemma(equation, a),
            Justification::Substituted(solved) => say!(
                "Substitute {solution} into {equation}, and simplify.",
                solution = self.equation_before(step, solved),
                equation,
            ),
        }
    }

    fn reason_for_writing(&self, step: usize, state: State) -> Line {
        let mut reason = say!(
            "{variable} is the set of words that lead from {state} to acceptance.",
            variable = Span::fact(self.variable(state), EquationFact { step }),
            state = self.view.state(state),
        );

        let moves = self.view.automaton.moves_from(state);
        if moves.is_empty() {
            reason.add_sentence(say!("No move leaves that state."));
        } else {
            reason.add_sentence(say!(
                "Each move gives a term: {moves}.",
                moves = self.view.arrows(moves),
            ));
        }

        if self.view.automaton.is_accepting(state) {
            reason.add_sentence(say!("The state accepts, which adds ε."));
        }
        reason
    }

    fn reason_for_lemma(&self, equation: Line, a: Term) -> Line {
        let form = say!(
            "{equation} has the form X = AX ∪ B, with A = {a}.",
            equation,
            a = self.term(a),
        );
        // The solution is sure to be the only one just if A lacks ε.
        if self.solved.terms.is_nullable(a) {
            form.then(say!(
                "Since A contains ε, there may be several solutions. By Arden's lemma, the least is X = A*B."
            ))
        } else {
            form.then(say!("By Arden's lemma, X = A*B."))
        }
    }

    fn result(&self, step: usize) -> Line {
        let equation = self.equation_at(step);
        match self.deduction(step).justification {
            Justification::Tidied | Justification::Substituted(_) => {
                say!("This gives {equation}.", equation)
            }
            Justification::Written
            | Justification::Dead
            | Justification::SameAs(_)
            | Justification::Lemma(_) => say!("So {equation}.", equation),
        }
    }
}

/// How the system is shown.
impl ArdenChapter {
    /// How many equations have been written after `done` steps.
    fn row_count(&self, done: usize) -> usize {
        self.history.partition_point(|_, steps| steps[0] < done)
    }

    /// The deduction that the last of `done` steps made.
    fn latest(&self, done: usize) -> Option<&Deduction> {
        self.solved.deductions.get(done.checked_sub(1)?)
    }

    fn current_equations(&self, done: usize) -> Panel<'_> {
        let list = List::new(self.row_count(done), move |row| {
            vec![self.current_equation(row, done)]
        });
        let focus = self
            .latest(done)
            .and_then(|latest| self.history.get_index_of(&latest.state));
        Panel::new(phrase!("Equations as they stand"), list)
            .focus(focus)
            .when_empty(say!(
                "Each state gets an equation here, which the later steps solve."
            ))
            .locating(|fact| self.row_of(fact))
    }

    fn row_of(&self, fact: &Link) -> Option<usize> {
        let &EquationFact { step } = fact.fact()?;
        self.history.get_index_of(&self.deduction(step).state)
    }

    fn current_equation(&self, row: usize, done: usize) -> Line {
        let writing = self.history[row][0];
        let state = self.deduction(writing).state;
        let step = self.last_step_before(done, state).unwrap_or(writing);

        let was_just_substituted = self
            .latest(done)
            .is_some_and(|latest| latest.justification == Justification::Substituted(state));
        let tone = if step + 1 == done {
            Tone::New
        } else if was_just_substituted {
            Tone::Cause
        } else {
            Tone::Plain
        };
        self.equation_at(step).toned(tone).into()
    }

    fn written_equations(&self, done: usize) -> Panel<'_> {
        let list = List::new(self.row_count(done), |row| {
            let writing = self.history[row][0];
            vec![Line::from(self.equation_at(writing))]
        });
        Panel::new(phrase!("Equations as written"), list)
            .when_empty(say!("Each equation is kept here as the moves gave it."))
            .locating(|fact| self.row_of(fact))
            .in_reserve()
    }
}

impl Chapter for ArdenChapter {
    fn name(&self) -> Phrase {
        phrase!("Equations")
    }

    fn len(&self) -> usize {
        self.solved.deductions.len()
    }

    fn step(&self, index: usize) -> Step {
        let deduction = self.deduction(index);
        let variable = self.variable(deduction.state);
        let reason = self.reason(index);

        // The reason for writing an equation lists its terms, so it would answer the question.
        let question = if deduction.justification == Justification::Written {
            say!(
                "Write the equation of {variable} from the moves. {variable} = ?",
                variable
            )
        } else {
            reason.clone().then(text![&variable, " = ?"])
        };
        let expected = Expected::Equation {
            automaton: self.view.automaton.clone(),
            right_side: self.right_side(&deduction.equation).text,
        };
        let mut sentence = Line::default();
        if deduction.justification != Justification::Written {
            sentence = say!(
                "Rewrite [the equation of {variable}]({fact}).",
                variable,
                fact = Link::new(EquationFact { step: index })
            );
        }
        Step::told(sentence.then(reason).then(self.result(index))).asking(question, expected)
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match fact.fact() {
            Some(&EquationFact { step }) => vec![self.view.state_link(self.deduction(step).state)],
            None => self.view.ends(fact),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.current_equations(done), self.written_equations(done)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &EquationFact { step } = fact.fact()?;
        Some(vec![self.reason(step)])
    }
}
