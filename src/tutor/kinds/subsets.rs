//! The whole subset construction.

use super::dfa_of_sets::DfaOfSets;
use super::nfa_rules::{NfaRules, RULE, SHALLOW_CLOSURES, wrong_set};
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Document, Fault, Piece, table};
use crate::theory::limits::Limits;
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::determinize::determinize;
use crate::tutor::blanks::automaton::forms;
use crate::tutor::generate::{Aim, regular, subjects};
use crate::tutor::shapes::dfa::DfaConstruction;
use crate::tutor::shapes::language::{Language, too_large};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static SUBSET: Kind = Kind {
    ask: "subset",
    title: phrase!("The subset construction"),
    topics: &[TopicId::Automata],
    points: 5,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(forms::subsets),
    rule: RULE,
    set,
    draw: subjects::given_nfa,
    is_worth_asking,
};

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = key_of(setting)?;
    Ok(aim.suits_states(key.subsets.dfa.len())
        && regular::are_telling_subsets(aim, &key.rules.automaton, &key.subsets))
}

fn key_of(setting: &Setting<'_>) -> Result<DfaOfSets, Refusal> {
    let nfa = Language::of(setting)?.automaton;
    Ok(DfaOfSets {
        construction: DfaConstruction::Subsets,
        subsets: determinize(&nfa, setting.limits())?,
        members: Alphabet::of_states(&nfa.names),
        members_are_given: matches!(setting.request.input()?, Document::Automaton(_)),
        rules: NfaRules::new(nfa),
        wrong_set,
    })
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = key_of(setting)?;
    let named = key.rules.subsets(setting.limits())?;
    let text = TaskText {
        prompt: say!(
            "Make the automaton deterministic by the subset construction. The empty subset may be left out."
        ),
        example: say!(
            "a line of symbols, then a row for each subset, such as ->{{p}} {{p,q}} {{}} or *{{p,q}} {{q}} {{p}}, where -> marks the start and * an accepting subset"
        ),
        model: print(&named),
    };
    let task = Task::new(setting, &methods::SUBSET, text, move |answer, limits| {
        mark(answer, &key, limits)
    })?;
    Ok(task.yielding(Document::Automaton(Arc::new(named.lettered_if_sets()))))
}

fn print(dfa: &FiniteAutomaton) -> String {
    let mut headings = vec![String::new()];
    headings.extend(dfa.alphabet.iter().map(|symbol| shown(symbol)));
    let mut rows = vec![headings];
    for state in dfa.states() {
        let arrow = if state == dfa.start { "->" } else { "" };
        let star = if dfa.is_accepting(state) { "*" } else { "" };
        let mut row = vec![format!("{arrow}{star}{}", dfa.name(state))];
        for input in dfa.inputs() {
            row.push(
                dfa.targets(state, Some(input))
                    .map(|target| dfa.name(target))
                    .collect(),
            );
        }
        rows.push(row);
    }
    table::print(&rows)
}

fn mark(answer: Piece<'_>, key: &DfaOfSets, limits: &Limits) -> Result<Mark, Fault> {
    let answer = key.read(answer)?;
    let mut mark = key.mark(&answer, limits)?;
    if mark.is_right() {
        return Ok(mark);
    }

    let given = &answer.typed.automaton;
    let is_handed_back = given.has_shape_of(&key.rules.automaton, limits);
    if is_handed_back.map_err(too_large)? {
        mark.credit = 0.0;
    }
    if mark.word.is_some() {
        for (mistake, depth) in SHALLOW_CLOSURES {
            let produced = key.rules.only_to_depth(depth).subsets(limits);
            let produced = Language::new(Arc::new(produced.map_err(too_large)?));
            if produced.is_that_of(&answer.typed, limits) {
                mark.name(mistake);
                break;
            }
        }
    }
    Ok(mark)
}
