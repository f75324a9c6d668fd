//! Thompson's automaton. Books differ in its details, so an answer is compared with the form that is nearest to it.

mod variants;

use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::{Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::thompson::thompson;
use crate::theory::regular::{Expression, FiniteAutomaton, Operation};
use crate::tutor::blanks::automaton::forms;
use crate::tutor::generate::{always, subjects};
use crate::tutor::shapes::construction::{self, Comparison, Drawing, Slip};
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;
use variants::Variant;

pub(in crate::tutor) static THOMPSON: Kind = Kind {
    ask: "thompson",
    title: phrase!("Thompson's automaton"),
    topics: &[TopicId::Expressions],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(forms::thompson),
    rule: phrase!(
        "Build from the leaves up. Each piece has one way in and one way out; union and star add a new start and end, joined by ε-moves."
    ),
    set,
    draw: subjects::given_expression,
    is_worth_asking: always,
};

struct ThompsonKey {
    expression: Arc<Expression>,
    language: Language,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let input = setting.request.input()?.as_input();
    let expression = input.to_expression(setting.limits())?;
    let automaton = Arc::new(thompson(&expression, setting.limits(), &mut ())?);
    let result = Document::Automaton(automaton.clone());
    let key = ThompsonKey {
        expression,
        language: Language::new(automaton),
    };
    let text = TaskText {
        prompt: say!("Build Thompson's automaton, with any names for its states."),
        example: say!(
            "lines such as start: p, accept: r, p -x-> q and q -ε-> r, where eps may stand for ε; or a table"
        ),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::THOMPSON, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;
    Ok(task.yielding(result))
}

impl ThompsonKey {
    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed = self.language.read_automaton(answer)?;
        let given = Drawing::plain(FiniteAutomaton::clone(&typed.automaton));
        let mut nearest = Nearest::default();
        for (index, variant) in variants::all_of(&self.expression).iter().enumerate() {
            let comparison = construction::compare(&given, &variant.drawing, limits)?;
            if index == 0 || comparison.slips.len() < nearest.comparison.slips.len() {
                nearest = Nearest::of(comparison, &given, variant);
            }
            if nearest.comparison.slips.is_empty() {
                break;
            }
        }

        // A form that is not listed is right if it has what all forms share.
        let is_another_form = !nearest.only_adds_or_omits_moves
            && self.keeps_the_rules(&given.automaton)
            && self.language.is_that_of(&typed, limits);
        if is_another_form {
            nearest = Nearest::default();
        }

        let credit = nearest.comparison.credit();
        let flaws = nearest.comparison.flaws;
        let mut mark = construction::mark(&typed, &self.language, flaws, credit, limits)?;
        if nearest.lacks_a_star_edge {
            mark.name(Mistake::StarEdgeForgotten);
        }
        Ok(mark)
    }

    /// Whether an automaton has one way in, one way out, a move for each leaf, and ε-moves around unions and stars.
    fn keeps_the_rules(&self, given: &FiniteAutomaton) -> bool {
        let mut accepting = 0;
        for state in given.states() {
            let moves = given.moves_from(state);
            let enters_the_start = moves.iter().any(|step| step.to == given.start);
            let branches_on_a_symbol =
                moves.len() > 1 && moves.iter().any(|step| step.on.is_some());
            let leaves_the_end = given.is_accepting(state) && !moves.is_empty();
            if enters_the_start || branches_on_a_symbol || leaves_the_end {
                return false;
            }
            accepting += usize::from(given.is_accepting(state));
        }

        // Sharing states saves at most two ε-moves at each union and concatenation.
        let mut least_empty = empty_moves(&self.language.automaton);
        for part in &self.expression.parts {
            if matches!(part, Operation::Concatenation(..) | Operation::Union(..)) {
                least_empty = least_empty.saturating_sub(2);
            }
        }
        let on_symbols = given.moves.iter().flatten().count() - empty_moves(given);
        accepting == 1
            && on_symbols == self.expression.leaves()
            && empty_moves(given) >= least_empty
            && !given.reachable().contains(&false)
    }
}

fn empty_moves(automaton: &FiniteAutomaton) -> usize {
    let moves = automaton.moves.iter().flatten();
    moves.filter(|step| step.on.is_none()).count()
}

/// How an answer differs from the form that is nearest to it.
#[derive(Default)]
struct Nearest {
    comparison: Comparison,
    /// No book's form differs from another's in that way, so it is a slip even where the language survives it.
    only_adds_or_omits_moves: bool,
    lacks_a_star_edge: bool,
}

impl Nearest {
    fn of(comparison: Comparison, given: &Drawing, variant: &Variant) -> Self {
        let slips = &comparison.slips;
        let same_states = given.automaton.state_count() == variant.drawing.automaton.state_count();
        let only_adds = slips.iter().all(|slip| matches!(slip, Slip::ExtraMove(_)));
        let only_omits = slips
            .iter()
            .all(|slip| matches!(slip, Slip::MissingMove { .. }));
        let is_star_edge = |slip: &Slip| match slip {
            Slip::MissingMove { wanted } => variant.star_edges.contains(wanted),
            _ => false,
        };
        Self {
            only_adds_or_omits_moves: same_states && (only_adds || only_omits),
            // An automaton that lacks whole parts has not just forgotten an edge.
            lacks_a_star_edge: same_states && slips.iter().any(is_star_edge),
            comparison,
        }
    }
}
