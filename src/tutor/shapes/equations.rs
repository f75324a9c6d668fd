//! Arden's equations as an answer. Any true equation is right, so any order of solving is.
//!
//! Half of the marks are for the first equation of each state, and half for the solution. A later equation that fails
//! is not charged if it holds in the system that the student wrote.

use super::design::weigh_expression;
use super::language::{Language, Typed, too_large};
use crate::notation::answers::equations::{self, TypedEquation, variable};
use crate::notation::signs::spelt;
use crate::notation::{Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::limits::Limits;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use crate::tutor::mark::{Aspect, ONE_SLIP, Spot, quoted};
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Line, say};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// What is left of the marks for each step of solving that fails, where the solution is right all the same.
const AFTER_A_FALSE_STEP: f64 = 0.85;
const MOST_WITH_A_FLAW: f64 = 0.95;
/// A right side with more terms than this is not the equation of a state with one slip.
const MOST_TERMS: usize = 200;

struct Equation<'a> {
    typed: TypedEquation<'a>,
    /// The right side's words, with each variable taken as a symbol.
    terms: Arc<FiniteAutomaton>,
}

/// What each variable stands for: the words of its equation here, or else those of its state.
type System<'a> = BTreeMap<State, &'a FiniteAutomaton>;

pub(crate) struct EquationsKey {
    pub language: Language,
}

impl EquationsKey {
    fn given(&self) -> &FiniteAutomaton {
        &self.language.automaton
    }

    /// The mark, and the solution if there is one.
    pub fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<(Mark, Option<Typed>), Fault> {
        let mut written = Vec::new();
        for typed in equations::read(answer, self.given())? {
            let terms = Arc::new(automaton_of(&typed.right_side, limits).map_err(too_large)?);
            written.push(Equation { typed, terms });
        }

        // The first equation of each state sets the system up. X = X ∪ … says nothing about X.
        let mut own = System::new();
        for equation in &written {
            let state = equation.typed.state;
            if !equation.terms.accepts(&[variable(self.given(), state)])
                || self.loops_on_empty(state)
            {
                own.entry(state).or_insert(&equation.terms);
            }
        }
        let sets_up = |equation: &Equation<'_>| {
            own.get(&equation.typed.state)
                .is_some_and(|&first| std::ptr::eq(first, &*equation.terms))
        };

        let mut mark = Mark::default();
        let mut false_equations = BTreeSet::new();
        let mut false_steps = 0;
        let mut solution = None;
        for equation in &written {
            let is_first = sets_up(equation);
            let tick = self.judge(equation, is_first, &own, &mut mark, limits)?;
            if tick == Tick::Wrong && is_first {
                false_equations.insert(equation.typed.state);
            } else if tick == Tick::Wrong {
                false_steps += 1;
            }
            if self.is_a_solution(equation) {
                solution = Some((equation, tick));
            }
        }
        if mark.ticked(Tick::Follows) > 0 {
            mark.remark(say!(
                "The later lines that follow from a slip are not charged again."
            ));
        }

        let missing = self.lacking_an_equation(&own);
        for &state in &missing {
            mark.flaws.push(self.missing_equation(state));
        }
        let Some((solution, tick)) = solution else {
            mark.flaws.push(self.unsolved());
            mark.credit = 0.5 * self.share_set_up(&own, &false_equations, limits)?;
            return Ok((mark, None));
        };

        // A solution that is the start's only equation is paid for once.
        let is_only_equation = sets_up(solution);
        let mut system = own.clone();
        if is_only_equation {
            system.remove(&self.given().start);
        }
        let set_up = self.share_set_up(&system, &false_equations, limits)?;
        let typed = Typed {
            document: Document::Expression(Arc::new(solution.typed.right_side.clone())),
            automaton: solution.terms.clone(),
            notes: Vec::new(),
        };
        let mut of_solution = self.language.compare(&typed, limits)?;
        let solved = match tick {
            Tick::Right => 1.0,
            Tick::Follows => set_up,
            Tick::Wrong => {
                weigh_expression(&self.language, &typed, &mut of_solution, limits);
                0.7 * of_solution.credit
            }
        };
        mark.credit = 0.5 * set_up + 0.5 * solved;
        if tick != Tick::Wrong {
            mark.credit *= AFTER_A_FALSE_STEP.powi(false_steps);
        }
        let has_work = set_up > 0.0 && missing.is_empty() && !is_only_equation;
        if mark.flaws.len() == 1 && has_work && (tick != Tick::Wrong || solved > 0.0) {
            mark.credit = mark.credit.max(ONE_SLIP);
        }
        mark.credit = mark.credit.min(MOST_WITH_A_FLAW);
        mark.word = of_solution.word;
        mark.replay = of_solution.replay;
        mark.product = of_solution.product;
        Ok((mark, Some(typed)))
    }

    fn loops_on_empty(&self, state: State) -> bool {
        self.given()
            .targets(state, None)
            .any(|target| target == state)
    }

    fn is_a_solution(&self, equation: &Equation<'_>) -> bool {
        let symbols = &equation.typed.right_side.alphabet;
        equation.typed.state == self.given().start
            && symbols
                .iter()
                .all(|name| self.given().input(name).is_some())
    }

    /// Ticks an equation, and charges it if it is false for a reason of its own.
    fn judge(
        &self,
        equation: &Equation<'_>,
        is_first: bool,
        own: &System<'_>,
        mark: &mut Mark,
        limits: &Limits,
    ) -> Result<Tick, Fault> {
        let TypedEquation {
            state, typed, line, ..
        } = equation.typed;
        let Some(fault) = self.fault_in(equation, &System::new(), limits)? else {
            mark.check(line, None);
            return Ok(Tick::Right);
        };
        if !is_first && !mark.is_right() && self.fault_in(equation, own, limits)?.is_none() {
            mark.ticks.push((line, Tick::Follows));
            return Ok(Tick::Follows);
        }

        let place = Spot::Equation(format!(
            "{} = {}",
            variable(self.given(), state),
            typed.text
        ));
        let flaw = if is_first {
            Flaw::new(place, fault, self.equation_from_moves(state)).nudging(say!(
                "It does not fit the moves and the acceptance of its state."
            ))
        } else {
            let fix = say!(
                "Do this step again. X = AX ∪ B gives X = A*B, and a union that is substituted needs brackets."
            );
            Flaw::new(place, fault, fix)
                .nudging(say!("It does not follow from the equations above it."))
        };
        mark.check(line, Some(flaw));
        Ok(Tick::Wrong)
    }

    /// Why an equation fails where the variables have the meaning that this system gives them.
    fn fault_in(
        &self,
        equation: &Equation<'_>,
        system: &System<'_>,
        limits: &Limits,
    ) -> Result<Option<Line>, Fault> {
        let Some(right) = meaning(&equation.terms, system, self.given()) else {
            return Ok(Some(say!(
                "A variable stands before something else there. A variable always ends its term."
            )));
        };
        // The given states come first in a meaning, under their own numbers.
        let mut left = right.clone();
        left.start = equation.typed.state;
        let Some(word) = difference(&right, &left, limits).map_err(too_large)? else {
            return Ok(None);
        };
        Ok(Some(if right.accepts(&word) {
            say!(
                "It does not hold: {word} is only in its right side.",
                word = quoted(&word)
            )
        } else {
            say!(
                "It does not hold: {word} is only in its left side.",
                word = quoted(&word)
            )
        }))
    }

    /// A state from which no word is accepted needs none.
    fn lacking_an_equation(&self, own: &System<'_>) -> Vec<State> {
        let is_live = self.given().live();
        self.given()
            .states()
            .filter(|state| is_live[state.index()] && !own.contains_key(state))
            .collect()
    }

    /// The share of the moves that the equations account for. A false equation earns for the terms that it has right.
    fn share_set_up(
        &self,
        own: &System<'_>,
        false_equations: &BTreeSet<State>,
        limits: &Limits,
    ) -> Result<f64, Fault> {
        let is_live = self.given().live();
        let mut standing = 0;
        let mut total = 0;
        for state in self.given().states().filter(|state| is_live[state.index()]) {
            let moves = self.given().moves_from(state).len();
            total += moves;
            let Some(terms) = own.get(&state) else {
                continue;
            };
            if !false_equations.contains(&state) {
                standing += moves;
            } else if let Some(typed) = terms.finite_words(MOST_TERMS, limits).map_err(too_large)? {
                let wanted = self.terms_of(state);
                let right = typed
                    .iter()
                    .filter(|term| !term.is_empty() && wanted.contains(term));
                let wrong = typed.iter().filter(|term| !wanted.contains(term)).count();
                // A wrong term in place of a right one is charged once.
                let extra = wrong.saturating_sub(1);
                standing += right
                    .count()
                    .saturating_sub(extra)
                    .min(moves.saturating_sub(1));
            }
        }
        Ok(standing as f64 / total.max(1) as f64)
    }

    /// A term for each move, and ε if the state accepts.
    fn terms_of(&self, state: State) -> Vec<Word> {
        let given = self.given();
        let mut terms = Vec::new();
        for outgoing in given.moves_from(state) {
            let mut term = Word::from_iter(outgoing.on.map(|on| given.symbol_name(on).to_owned()));
            term.push(variable(given, outgoing.to));
            terms.push(term);
        }
        if given.is_accepting(state) {
            terms.push(Word::new());
        }
        terms
    }

    pub fn equation_from_moves(&self, state: State) -> Line {
        let mut terms: Vec<String> = self.terms_of(state).iter().map(spelt).collect();
        if terms.is_empty() {
            terms.push("∅".to_owned());
        }
        say!(
            "The moves of state {state} give {left} = {right}.",
            state = self.given().name(state),
            left = variable(self.given(), state),
            right = terms.join(" ∪ ")
        )
    }

    fn missing_equation(&self, state: State) -> Flaw {
        let place = Spot::Variable(variable(self.given(), state));
        let fault = say!("This variable has no equation that says what its words are.");
        Flaw::new(place, fault, self.equation_from_moves(state)).told_at_once()
    }

    fn unsolved(&self) -> Flaw {
        let start = variable(self.given(), self.given().start);
        let fault = say!(
            "{start} is not solved yet. Its right side must have no variable.",
            start
        );
        let fix = say!(
            "Where an equation reads X = AX ∪ B, write X = A*B. Substitute that in the others, and solve {start} last.",
            start
        );
        Flaw::of_whole(Aspect::End, fault, fix).told_at_once()
    }
}

/// The words of a right side, where each variable means what the system says. None if a variable is not last.
fn meaning(
    side: &FiniteAutomaton,
    system: &System<'_>,
    given: &FiniteAutomaton,
) -> Option<FiniteAutomaton> {
    let mut sketch = Sketch::default();
    for state in given.states() {
        sketch.state(&variable(given, state));
    }
    for state in given.states() {
        if let Some(terms) = system.get(&state) {
            let start = add_right_side(&mut sketch, terms, &state.to_string(), given)?;
            sketch.add(state, None, start);
            continue;
        }
        for outgoing in given.moves_from(state) {
            sketch.add(
                state,
                outgoing.on.map(|on| given.symbol_name(on)),
                outgoing.to,
            );
        }
        if given.is_accepting(state) {
            sketch.accepting.push(state);
        }
    }
    let start = add_right_side(&mut sketch, side, "", given)?;
    Some(sketch.finish(start))
}

/// Copies a right side into the sketch, and gives its start. A move on a variable becomes an ε-move to that state.
fn add_right_side(
    sketch: &mut Sketch,
    side: &FiniteAutomaton,
    label: &str,
    given: &FiniteAutomaton,
) -> Option<State> {
    let copies: Vec<State> = side
        .states()
        .map(|state| sketch.state(&format!("{label}.{state}")))
        .collect();
    for source in side.states() {
        let copy = copies[source.index()];
        if side.is_accepting(source) {
            sketch.accepting.push(copy);
        }
        for outgoing in side.moves_from(source) {
            let symbol = outgoing.on.map(|on| side.symbol_name(on));
            let Some(name) = symbol.filter(|name| given.input(name).is_none()) else {
                sketch.add(copy, symbol, copies[outgoing.to.index()]);
                continue;
            };
            let ends_its_term =
                side.is_accepting(outgoing.to) && side.moves_from(outgoing.to).is_empty();
            if !ends_its_term {
                return None;
            }
            sketch.add(copy, None, sketch.find(name)?);
        }
    }
    Some(copies[side.start.index()])
}
