//! Thompson's automaton. Books differ on whether concatenation joins two states or makes them one, so what all
//! versions share is checked.

use super::automata;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::theory::regular::thompson::thompson;
use crate::theory::regular::{FiniteAutomaton, Operation};
use crate::tutor::generate::{always, subjects};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::dfa;
use crate::tutor::task::Shape;
use crate::tutor::{Flaw, Setting, Task};
use crate::wording::{Line, phrase, say, say_counted};

pub(in crate::tutor) static THOMPSON: Kind = Kind {
    ask: "thompson",
    title: phrase!("Thompson's automaton"),
    topics: &[TopicId::Expressions],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Build from the leaves up. Each piece has one way in and one way out; union and star add a new start and end, joined by ε-moves."
    ),
    set,
    draw: subjects::given_expression,
    is_worth_asking: always,
};

struct MoveCounts {
    on_symbols: usize,
    empty: usize,
}

impl MoveCounts {
    fn of(automaton: &FiniteAutomaton) -> Self {
        let moves = || automaton.moves.iter().flatten();
        let empty = moves().filter(|counted| counted.on.is_none()).count();
        Self {
            on_symbols: moves().count() - empty,
            empty,
        }
    }
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let expression = setting
        .request
        .input()?
        .as_input()
        .to_expression(setting.limits())?;
    let key = thompson(&expression, setting.limits(), &mut ())?;
    let joins = expression
        .parts
        .iter()
        .filter(|part| matches!(part, Operation::Concatenation(..) | Operation::Union(..)))
        .count();
    let least = MoveCounts {
        on_symbols: expression.leaves(),
        empty: MoveCounts::of(&key).empty.saturating_sub(2 * joins),
    };
    let prompt = say!("Build Thompson's automaton.");
    automata::task(
        setting,
        &methods::THOMPSON,
        prompt,
        key,
        move |typed, mark, _| {
            if let Some(flaw) = flaw_of_form(&typed.automaton, &least) {
                mark.lacks_form(flaw);
            }
            Ok(())
        },
    )
}

fn flaw_of_form(given: &FiniteAutomaton, least: &MoveCounts) -> Option<Flaw> {
    let Some(rule) = broken_rule(given, least) else {
        return dfa::unreachable_state(given);
    };
    let fault = say!("This is not Thompson's automaton.").then(rule);
    let fix =
        say!("Start with two states and one move for each leaf, and join them only by ε-moves.");
    Some(Flaw::of_whole(Aspect::StatesAndMoves, fault, fix))
}

fn broken_rule(given: &FiniteAutomaton, least: &MoveCounts) -> Option<Line> {
    if given
        .moves
        .iter()
        .flatten()
        .any(|entering| entering.to == given.start)
    {
        return Some(say!("No move may enter the start state."));
    }
    for state in given.states() {
        let moves = given.moves_from(state);
        if moves.len() > 1 && moves.iter().any(|outgoing| outgoing.on.is_some()) {
            let state = given.name(state);
            return Some(say!(
                "A state must have either one move on a symbol or only ε-moves, and {state} does not.",
                state
            ));
        }
    }
    let accepting: Vec<_> = given
        .states()
        .filter(|&state| given.is_accepting(state))
        .collect();
    if accepting.len() != 1 || !given.moves[accepting[0].index()].is_empty() {
        return Some(say!(
            "It must have one accepting state, which no move leaves."
        ));
    }
    let counts = MoveCounts::of(given);
    if counts.on_symbols != least.on_symbols || counts.empty < least.empty {
        return Some(say_counted!(
            least.on_symbols,
            "It must have one move for the leaf, and ε-moves around each union and star.",
            "It must have a move for each of the {count} leaves, and ε-moves around each union and star.",
        ));
    }
    None
}
