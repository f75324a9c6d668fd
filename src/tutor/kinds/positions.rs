//! The positions of an expression: which may follow which, and the two automata that are built from that.

use super::automata::{self, lettered};
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::short::labelled_sets;
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::positions::Positions;
use crate::theory::regular::{FiniteAutomaton, State};
use crate::tutor::generate::{Aim, always, subjects};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::cells;
use crate::tutor::shapes::cells::{Cell, Difference, members};
use crate::tutor::shapes::dfa::{self, DfaConstruction};
use crate::tutor::shapes::language::too_large;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say, say_counted};

pub(in crate::tutor) static REDUCED_THOMPSON: Kind = Kind {
    ask: "reduced-thompson",
    title: phrase!("The reduced Thompson automaton"),
    topics: &[TopicId::Expressions],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Take a start state and a state for each leaf. Where position q may follow p, there is a move from p to q on q's symbol."
    ),
    set: set_reduced_thompson,
    draw: subjects::given_expression,
    is_worth_asking: always,
};

pub(in crate::tutor) static POSITIONS_DFA: Kind = Kind {
    ask: "positions-dfa",
    title: phrase!("A DFA from positions"),
    topics: &[TopicId::Expressions],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "A state is a set of positions that may be read next. On a symbol it goes to all that may follow its positions with that symbol."
    ),
    set: set_positions_dfa,
    draw: subjects::given_expression,
    is_worth_asking: has_a_fair_dfa,
};

pub(in crate::tutor) static ADJACENCY: Kind = Kind {
    ask: "adjacency",
    title: phrase!("The adjacency table"),
    topics: &[TopicId::Expressions],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Lines,
    rule: phrase!(
        "In r s, what can end r may be followed by what can open s. In r*, what can end r may be followed by what can open r."
    ),
    set: set_adjacency,
    draw: subjects::given_expression,
    is_worth_asking: always,
};

const END_MARKER: &str = "#";

fn has_a_fair_dfa(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = positions_of(setting)?.dfa(setting.limits())?.dfa;
    Ok(aim.suits_states(lettered(&key).state_count()))
}

fn positions_of(setting: &Setting<'_>) -> Result<Positions, Refusal> {
    let expression = setting
        .request
        .input()?
        .as_input()
        .to_expression(setting.limits())?;
    Ok(Positions::of(&expression, setting.limits(), &mut ())?)
}

fn set_positions_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = positions_of(setting)?.dfa(setting.limits())?.dfa;
    let prompt =
        say!("Build the DFA from the positions of the expression. The dead state may be left out.");
    automata::task(
        setting,
        &methods::POSITIONS,
        prompt,
        lettered(&key),
        move |typed, mark, limits| {
            dfa::require_determinism(&typed.automaton, mark);
            if mark.is_right()
                && let Some(flaw) = dfa::not_the_construction(
                    &typed.automaton,
                    &key,
                    DfaConstruction::Positions,
                    limits,
                )?
            {
                mark.lacks_form(flaw);
            }
            Ok(())
        },
    )
}

fn set_reduced_thompson(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = positions_of(setting)?.reduced_thompson();
    let prompt = say!(
        "Build the reduced, ε-free Thompson automaton: a start state, and a state for each leaf."
    );
    automata::task(
        setting,
        &methods::POSITIONS,
        prompt,
        key.clone(),
        move |typed, mark, limits| {
            if mark.is_right()
                && !typed
                    .automaton
                    .has_shape_of(&key, limits)
                    .map_err(too_large)?
            {
                mark.lacks_form(not_reduced_thompson(&key));
            }
            Ok(())
        },
    )
}

fn not_reduced_thompson(key: &FiniteAutomaton) -> Flaw {
    let fault = say!(
        "Your automaton accepts the right language, but it does not follow the adjacency table."
    );
    let rule = say!(
        "Each leaf has one state, which is entered only on that leaf's symbol, and there is no ε-move."
    );
    let count = say_counted!(
        key.state_count(),
        "There is one state.",
        "There are {count} states."
    );
    let fix = count.then(say!(
        "The start moves to each position that can come first."
    ));
    Flaw::of_whole(Aspect::StatesAndMoves, fault.then(rule), fix)
}

fn set_adjacency(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let positions = positions_of(setting)?;
    let end = positions.end();
    let name = |&position: &State| {
        if position == end {
            END_MARKER.to_owned()
        } else {
            position.to_string()
        }
    };
    let mut key: Vec<Vec<String>> = Vec::new();
    let mut model = String::new();
    for (position, followers) in positions.follow[..end.index()].iter().enumerate() {
        key.push(followers.iter().map(name).collect());
        model += &format!("{position}: {}\n", braced(&key[position]));
    }
    let text = TaskText {
        prompt: say!(
            "Number the leaves from 1; 0 is the start and # the end marker. Which positions may follow each?"
        ),
        example: say!("a line for each, such as 7: {{8, 9, #}}"),
        model,
    };
    Task::new(setting, &methods::POSITIONS, text, move |answer, _| {
        mark_adjacency(answer, &key)
    })
}

fn mark_adjacency(answer: Piece<'_>, key: &[Vec<String>]) -> Result<Mark, Fault> {
    // The end marker may also be given by its number.
    let end_number = key.len().to_string();
    let labels: Vec<_> = (0..key.len())
        .map(|position| position.to_string())
        .collect();
    let mut names = labels.clone();
    names.extend([END_MARKER.to_owned(), end_number.clone()]);
    let typed = labelled_sets(answer, &Alphabet::new(&labels), &Alphabet::new(&names))?;

    let mut sheet = Vec::new();
    for (label, followers) in labels.iter().zip(key) {
        let mut cell = Cell {
            place: Spot::Row(label.clone()),
            key: members(followers),
            given: None,
        };
        if let Some(row) = typed.iter().find(|row| row.label == *label) {
            let mut given = members(&row.members);
            if given.remove(&end_number) {
                given.insert(END_MARKER.to_owned());
            }
            cell.given = Some((given, row.line.at));
        }
        sheet.push(cell);
    }

    let tell = |difference: &Difference<'_>| {
        let position = difference.cell;
        let fault = match difference.extra.first() {
            Some(&extra) => say!(
                "{extra} never comes right after position {position}.",
                extra,
                position
            ),
            None if difference.left_out => say!("It is missing."),
            None => say!("A position is missing. Look past what is nullable, and round each star."),
        };
        difference.flaw(fault, say!("It is {set}.", set = braced(&key[position])))
    };
    // No row is computed from another, so no slip carries over.
    Ok(cells::compare(
        &sheet,
        |position, _| members(&key[position]),
        tell,
    ))
}
