//! Arden's equations, step by step. Any true equation is right, so any order of solving is.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::regular::arden::ArdenChapter;
use crate::lesson::regular::view::{AutomatonRole, View};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::equations::{right_side, state_of, variable};
use crate::notation::{Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, Sketch, State, arden};
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::language::{Language, Typed, too_large};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task, Tick};
use crate::wording::{Line, Phrase, phrase, say};
use std::sync::Arc;

pub(super) const RULE: Phrase = phrase!(
    "Write an equation for each state: λp has a term a·λq for each move p -a-> q, and ε if p accepts. X = AX ∪ B gives X = A*B; then substitute."
);

pub(in crate::tutor) static ARDEN: Kind = Kind {
    ask: "arden",
    title: phrase!("Arden's equations"),
    topics: &[TopicId::Expressions],
    points: 5,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: RULE,
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    subjects::small_automaton(aim, dice, aim.level + 1)
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let automaton = Language::of(setting)?.automaton;
    let solution = arden::solve(&automaton, setting.limits())?.expression(&automaton);
    Ok(subjects::has_star(&solution) && subjects::leaves(&solution) <= 4 + 5 * aim.level)
}

/// The language that solving X = AX ∪ B as BA* gives.
pub(super) fn solved_in_reverse(automaton: &FiniteAutomaton, limits: &Limits) -> Option<Language> {
    let solved = arden::solve_by(arden::Lemma::Reversed, automaton, limits).ok()?;
    let reversed = automaton_of(&solved.expression(automaton), limits).ok()?;
    Some(Language::new(Arc::new(reversed)))
}

pub(super) fn name_reversal(
    mark: &mut Mark,
    typed: &Typed,
    reversed: Option<&Language>,
    limits: &Limits,
) {
    if mark.word.is_some() && reversed.is_some_and(|language| language.is_that_of(typed, limits)) {
        mark.name(Mistake::ArdenReversed);
    }
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let language = Language::of(setting)?;
    let given = language.automaton.clone();
    let chapter = ArdenChapter::new(
        View::new(given.clone(), AutomatonRole::Input(0)),
        arden::solve(&given, setting.limits())?,
    );
    let result = Document::Expression(Arc::new(chapter.expression()));
    let start = variable(&given, given.start);
    let text = TaskText {
        prompt: say!(
            "Write an equation for each state, and solve for {start} by Arden's lemma. End with {start} alone on the left and no variable on the right.",
            start,
        ),
        example: say!("an equation on each line, such as Lp = x Lq | eps, where Lp is λp"),
        model: format!("{}{start} = {}", chapter.written(), result.print()),
    };
    let system = EquationsKey {
        language,
        reversed: solved_in_reverse(&given, &setting.wide_limits()),
    };
    let task = Task::new(setting, &methods::ARDEN, text, move |answer, limits| {
        system.mark(answer, limits)
    })?;
    Ok(task.yielding(result))
}

struct EquationsKey {
    language: Language,
    reversed: Option<Language>,
}

/// One right side of a line, which may have several.
struct TypedEquation<'a> {
    line: usize,
    state: State,
    right_side: Piece<'a>,
    /// The right side's words, with each variable taken as a symbol.
    automaton: Arc<FiniteAutomaton>,
}

impl EquationsKey {
    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let given = &self.language.automaton;
        let mut mark = Mark::default();
        let mut solution = None;
        let mut needs_equation = given.live();
        for (index, line) in answer.filled_lines().enumerate() {
            let Some((left, right)) = line.split_once(&["="]) else {
                return Err(line.fault(say!("a line is an equation, such as Lp = x Lq | eps")));
            };
            let Some(state) = state_of(left.text, given) else {
                return Err(left.fault(say!(
                    "on the left stands one state's variable: L, then the state's name"
                )));
            };
            needs_equation[state.index()] = false;
            for side in right.split(|sign| sign == '=' && given.input("=").is_none()) {
                let expression = Arc::new(right_side(side, given)?);
                let automaton = Arc::new(automaton_of(&expression, limits).map_err(too_large)?);
                let equation = TypedEquation {
                    line: index + 1,
                    state,
                    right_side: side,
                    automaton,
                };
                // Only the first equation that fails is charged in full.
                match self.flaw_of(&equation, limits)? {
                    Some(_) if !mark.is_right() => mark.ticks.push((line.at, Tick::Follows)),
                    flaw => mark.check(line.at, flaw),
                }
                let has_no_variable = expression
                    .alphabet
                    .iter()
                    .all(|name| given.input(name).is_some());
                if state == given.start && has_no_variable {
                    solution = Some(Typed {
                        document: Document::Expression(expression),
                        automaton: equation.automaton,
                        notes: Vec::new(),
                    });
                }
            }
        }

        let following = mark.ticked(Tick::Follows);
        if following > 0 {
            mark.remark(say!(
                "Later lines that fail are taken to follow from that one, and cost less."
            ));
        }
        let earned = mark.ticked(Tick::Right) as f64 + 0.5 * following as f64;
        mark.credit = earned / (mark.ticks.len() + 1).max(given.state_count() + 2) as f64;

        let Some(solution) = solution else {
            let start = variable(given, given.start);
            let fault = say!(
                "{start} is not solved yet. Its right side must have no variable.",
                start
            );
            let fix = say!("Where {start} = A {start} ∪ B, write {start} = A*B.", start);
            mark.flaws.push(Flaw::of_whole(Aspect::End, fault, fix));
            return Ok(mark);
        };
        let of_solution = self.language.compare(&solution, limits)?;
        mark.word = of_solution.word;
        mark.replay = of_solution.replay;
        mark.product = of_solution.product;
        name_reversal(&mut mark, &solution, self.reversed.as_ref(), limits);

        if mark.is_right()
            && let Some(state) = given.states().find(|state| needs_equation[state.index()])
        {
            let fault = say!("The result is right, but this variable has no equation.");
            mark.lacks_form(Flaw::new(
                Spot::Variable(variable(given, state)),
                fault,
                RULE.into(),
            ));
        }
        Ok(mark)
    }

    fn flaw_of(
        &self,
        equation: &TypedEquation<'_>,
        limits: &Limits,
    ) -> Result<Option<Flaw>, Fault> {
        let given = &self.language.automaton;
        let flaw = |fault| {
            Flaw::new(
                Spot::Line(equation.line),
                fault,
                self.equation_from_moves(equation.state),
            )
        };
        let Some(right) = meaning(&equation.automaton, given) else {
            let side = equation.right_side.trim().text;
            let fault = say!(
                "In {side}, a variable stands before something else. A variable always ends its term.",
                side
            );
            return Ok(Some(flaw(fault)));
        };
        let mut left = FiniteAutomaton::clone(given);
        left.start = equation.state;
        let Some(word) = difference(&right, &left, limits).map_err(too_large)? else {
            return Ok(None);
        };
        let fault = if right.accepts(&word) {
            say!(
                "This equation does not hold: {word} is only in its right side.",
                word = quoted(&word)
            )
        } else {
            say!(
                "This equation does not hold: {word} is only in its left side.",
                word = quoted(&word)
            )
        };
        Ok(Some(flaw(fault)))
    }

    fn equation_from_moves(&self, state: State) -> Line {
        let given = &self.language.automaton;
        let mut terms = Vec::new();
        for &AutomatonMove {
            on: input,
            to: target,
            ..
        } in given.moves_from(state)
        {
            let symbol = symbol_of(given, input).unwrap_or_default();
            terms.push(format!("{symbol} {}", variable(given, target)));
        }
        if given.is_accepting(state) {
            terms.push("ε".to_owned());
        }
        if terms.is_empty() {
            terms.push("∅".to_owned());
        }
        say!(
            "From the moves, {left} = {right}.",
            left = variable(given, state),
            right = terms.join(" ∪ ")
        )
    }
}

fn symbol_of(automaton: &FiniteAutomaton, input: Option<InputSymbol>) -> Option<&str> {
    Some(&automaton.alphabet[input?.index()])
}

/// The words of a right side, with each variable standing for the words of its state. None if one is not last.
fn meaning(side: &FiniteAutomaton, given: &FiniteAutomaton) -> Option<FiniteAutomaton> {
    // The states of the right side come first, and a copy of the given automaton after them.
    let mut sketch = Sketch::default();
    for index in 0..side.state_count() + given.state_count() {
        sketch.state(&index.to_string());
    }
    let copy_of = |state: State| State::new(state.index() + side.state_count());
    for state in given.states() {
        for &AutomatonMove {
            on: input,
            to: target,
            ..
        } in given.moves_from(state)
        {
            sketch.add(copy_of(state), symbol_of(given, input), copy_of(target));
        }
    }

    // A move on a variable becomes an ε-move into that copy.
    for source in side.states() {
        for &AutomatonMove {
            on: input,
            to: target,
            ..
        } in side.moves_from(source)
        {
            let symbol = symbol_of(side, input);
            let ends_its_term = side.is_accepting(target) && side.moves[target.index()].is_empty();
            match given
                .states()
                .find(|&state| symbol == Some(&variable(given, state)))
            {
                Some(state) if ends_its_term => sketch.add(source, None, copy_of(state)),
                Some(_) => return None,
                None => sketch.add(source, symbol, target),
            }
        }
    }
    sketch
        .accepting
        .extend(side.states().filter(|&state| side.is_accepting(state)));
    sketch.accepting.extend(
        given
            .states()
            .filter(|&state| given.is_accepting(state))
            .map(copy_of),
    );
    Some(sketch.finish(side.start))
}
