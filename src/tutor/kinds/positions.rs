//! The positions of an expression: which may follow which, and the two automata that are built from that.

use super::automata::{self, lettered};
use super::dfa_of_sets::DfaOfSets;
use super::nfa_rules::NfaRules;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::positions::{self, END_MARKER};
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::positions::Positions;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::automaton::forms;
use crate::tutor::blanks::sets::{SetLabel, SetsBlank};
use crate::tutor::generate::{Aim, always, subjects};
use crate::tutor::mark::Spot;
use crate::tutor::shapes::cells::{Members, members};
use crate::tutor::shapes::construction::{self, Drawing};
use crate::tutor::shapes::dfa::DfaConstruction;
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Ink, Span, phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static REDUCED_THOMPSON: Kind = Kind {
    ask: "reduced-thompson",
    title: phrase!("The reduced Thompson automaton"),
    topics: &[TopicId::Expressions],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(forms::reduced_thompson),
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
    shape: Shape::Form(forms::sets_of_positions),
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
    shape: Shape::Form(adjacency_blank),
    rule: phrase!(
        "In r s, what can end r may be followed by what can open s. In r*, what can end r may be followed by what can open r."
    ),
    set: set_adjacency,
    draw: subjects::given_expression,
    is_worth_asking: always,
};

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

/// The automaton whose states are the positions, under the names that an answer gives them.
fn named_positions(positions: &Positions) -> FiniteAutomaton {
    let mut nfa = positions.reading_next();
    nfa.names[positions.end().index()] = END_MARKER.to_owned();
    nfa
}

fn set_positions_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let positions = positions_of(setting)?;
    let nfa = named_positions(&positions);
    let first = positions.follow[Positions::START.index()].clone();
    let key = DfaOfSets {
        construction: DfaConstruction::Positions,
        subsets: positions.dfa(setting.limits())?,
        members: positions::spellings(&positions, &nfa.alphabet),
        members_are_given: true,
        rules: NfaRules::starting_in(Arc::new(nfa), first),
        wrong_set: wrong_positions,
    };
    let result = Document::Automaton(Arc::new(lettered(&key.subsets.dfa)));
    let text = TaskText {
        prompt: say!(
            "Build the DFA from the positions of the expression. The dead state may be left out."
        ),
        example: say!(
            "a line of symbols, then a row for each state, such as ->A B A or *B B -, where -> marks the start and * an accepting state. A state may also be named by the positions that can be read next, such as {{7,8,#}}"
        ),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::POSITIONS, text, move |answer, limits| {
        key.mark(&key.read(answer)?, limits)
    })?;
    Ok(task.yielding(result))
}

/// For a set of positions that is not the one wanted.
fn wrong_positions(place: Spot, given: &Members, wanted: &Members) -> Flaw {
    let fix = say!("It is {set}.", set = braced(wanted));
    let Some(position) = given.difference(wanted).next() else {
        let fault = say!("A position is missing. Look past what is nullable, and round each star.");
        return Flaw::new(place, fault, fix).nudging(say!("A position is missing."));
    };
    let fault = say!("Position {position} cannot come next there.", position);
    Flaw::new(place, fault, fix).nudging(say!("One of its positions does not belong."))
}

fn set_reduced_thompson(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Drawing::plain(positions_of(setting)?.reduced_thompson());
    let language = Language::new(Arc::new(key.automaton.clone()));
    let result = Document::Automaton(language.automaton.clone());
    let text = TaskText {
        prompt: say!(
            "Build the reduced, ε-free Thompson automaton: a start state, and a state for each leaf."
        ),
        example: automata::EXAMPLE.into(),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::POSITIONS, text, move |answer, limits| {
        let typed = language.read_automaton(answer)?;
        let given = Drawing::plain(FiniteAutomaton::clone(&typed.automaton));
        let comparison = construction::compare(&given, &key, limits)?;
        let credit = comparison.credit();
        construction::mark(&typed, &language, comparison.flaws, credit, limits)
    })?;
    Ok(task.yielding(result))
}

fn adjacency_blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let numbers: Vec<String> = (0..positions_of(setting)?.end().index())
        .map(|number| number.to_string())
        .collect();
    let mut labels = Vec::new();
    for number in &numbers {
        labels.push(
            SetLabel::row(Span::inked(number, Ink::State))
                .also_named(format!("followpos({number})")),
        );
    }
    let names = Alphabet::new(numbers)
        .with_name(END_MARKER)
        .also_spelt(END_MARKER, ["$"]);
    Ok(Blank::Sets(SetsBlank::labelled(labels, names, Ink::State)))
}

fn set_adjacency(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let positions = positions_of(setting)?;
    let nfa = named_positions(&positions);
    let mut model = String::new();
    for position in nfa.states().take(positions.end().index()) {
        let followers = &positions.follow[position.index()];
        let set = braced(followers.iter().map(|&next| nfa.name(next)));
        model += &format!("{position}: {set}\n");
    }
    let text = TaskText {
        prompt: say!(
            "Number the leaves from 1; 0 is the start and # the end marker. Which positions may follow each?"
        ),
        example: say!("a line for each position from 0 on, such as 7: {{8, 9, #}}"),
        model,
    };
    Task::new(setting, &methods::POSITIONS, text, move |answer, _| {
        mark_adjacency(answer, &positions, &nfa)
    })
}

fn mark_adjacency(
    answer: Piece<'_>,
    positions: &Positions,
    nfa: &FiniteAutomaton,
) -> Result<Mark, Fault> {
    let rows = positions::read_followers(answer, &positions::spellings(positions, &nfa.alphabet))?;
    let mut mark = Mark::default();
    let mut standing = 0;
    for position in nfa.states() {
        let name = nfa.name(position);
        let place = Spot::Row(name.to_owned());
        let followers = &positions.follow[position.index()];
        let wanted = members(followers.iter().map(|&next| nfa.name(next)));
        let Some(row) = rows.iter().find(|row| row.position == name) else {
            if !wanted.is_empty() {
                let fix = say!("It is {set}.", set = braced(&wanted));
                let flaw = Flaw::new(place, say!("It is missing."), fix);
                mark.flaws.push(flaw.told_at_once());
            }
            continue;
        };
        if row.followers == wanted {
            mark.check(row.at, None);
            standing += usize::from(!wanted.is_empty());
        } else {
            let flaw = wrong_positions(place, &row.followers, &wanted);
            mark.check(row.at, Some(flaw));
        }
    }

    // To write one set in every row takes no work.
    let is_one_set = rows.iter().all(|row| row.followers == rows[0].followers);
    if rows.len() == 1 || !is_one_set {
        mark.weigh(standing, mark.flaws.len());
    }
    Ok(mark)
}
