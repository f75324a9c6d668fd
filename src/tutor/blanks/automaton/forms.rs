//! The blank of each kind of question. Its columns are the symbols that the kind's marker reads.

use super::{AutomatonBlank, Sort};
use crate::lesson::Refusal;
use crate::notation::answers::positions;
use crate::notation::{Alphabet, Document};
use crate::theory::lr::item_nfa::item_nfa;
use crate::theory::regular::Expression;
use crate::theory::regular::positions::Positions;
use crate::tutor::Setting;
use crate::tutor::blanks::Blank;
use crate::tutor::shapes::language::Language;
use std::sync::Arc;

fn blank(symbols: Vec<String>, sort: Sort, given_states: Alphabet) -> Blank {
    Blank::Automaton(AutomatonBlank::new(symbols, sort, given_states))
}

/// The states of the input, if it is an automaton that the student sees.
fn given_states(setting: &Setting<'_>) -> Result<Alphabet, Refusal> {
    if let Document::Automaton(automaton) = setting.request.input()?
        && !setting.question.hidden
    {
        return Ok(Alphabet::of_states(&automaton.names));
    }
    Ok(Alphabet::default())
}

fn expression(setting: &Setting<'_>) -> Result<Arc<Expression>, Refusal> {
    let input = setting.request.input()?.as_input();
    input.to_expression(setting.limits())
}

pub(in crate::tutor) fn any_automaton(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let symbols = Language::of(setting)?.symbols();
    Ok(blank(symbols, Sort::Nfa, given_states(setting)?))
}

pub(in crate::tutor) fn dfa(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let symbols = Language::of(setting)?.symbols();
    Ok(blank(symbols, Sort::Dfa, given_states(setting)?))
}

pub(in crate::tutor) fn subsets(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let symbols = Language::of(setting)?.automaton.alphabet.clone();
    Ok(blank(symbols, Sort::DfaOfSets, given_states(setting)?))
}

pub(in crate::tutor) fn thompson(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let symbols = expression(setting)?.alphabet.clone();
    Ok(blank(symbols, Sort::Nfa, Alphabet::default()))
}

pub(in crate::tutor) fn reduced_thompson(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let symbols = expression(setting)?.alphabet.clone();
    Ok(blank(
        symbols,
        Sort::NfaWithoutEmptyMoves,
        Alphabet::default(),
    ))
}

pub(in crate::tutor) fn sets_of_positions(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let expression = expression(setting)?;
    let leaves = Positions::of(&expression, setting.limits(), &mut ())?;
    let numbers = positions::spellings(&leaves, &expression.alphabet);
    Ok(blank(expression.alphabet.clone(), Sort::DfaOfSets, numbers))
}

pub(in crate::tutor) fn nfa_of_items(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let grammar = setting.request.grammar()?;
    let symbols = item_nfa(grammar, setting.limits())?.automaton.alphabet;
    Ok(blank(symbols, Sort::NfaOfItems, Alphabet::default()))
}
