//! Arden's equations, step by step.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::regular::arden::ArdenChapter;
use crate::lesson::regular::view::{AutomatonRole, View};
use crate::lesson::{Refusal, methods};
use crate::notation::Document;
use crate::notation::answers::equations::variable;
use crate::theory::limits::Limits;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{FiniteAutomaton, arden};
use crate::tutor::generate::{Aim, Dice, Drawn, regular, subjects};
use crate::tutor::shapes::equations::EquationsKey;
use crate::tutor::shapes::language::{Language, Typed};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

const RULE: Phrase = phrase!(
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
    subjects::small_automaton(aim, dice, aim.level.max(2) + 1)
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let automaton = Language::of(setting)?.automaton;
    let solution = arden::solve(&automaton, setting.limits())?.expression(&automaton);
    Ok(subjects::has_star(&solution)
        && (3..=4 + 4 * aim.level).contains(&subjects::leaves(&solution))
        && regular::is_a_telling_solution(aim, &automaton, &solution))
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
        example: say!(
            "an equation on each line, such as Lp = x Lq | y Lp | eps, where Lp is λp, the words accepted from state p"
        ),
        model: format!("{}{start} = {}", chapter.written(), result.print()),
    };
    let reversed = solved_in_reverse(&given, &setting.wide_limits());
    let key = EquationsKey { language };
    let first_step = key.equation_from_moves(given.start);
    let task = Task::new(setting, &methods::ARDEN, text, move |answer, limits| {
        let (mut mark, solution) = key.mark(answer, limits)?;
        if let Some(solution) = solution {
            name_reversal(&mut mark, &solution, reversed.as_ref(), limits);
        }
        Ok(mark)
    })?;
    let discreet = say!(
        "Write an equation for each state, and solve for the start state's variable by Arden's lemma. End with it alone on the left and no variable on the right."
    );
    Ok(task
        .asked_discreetly(setting, discreet)
        .beginning_with(first_step)
        .yielding(result))
}
