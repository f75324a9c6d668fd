//! The key `only`, by which a question asks for the rows of some nonterminals and not of all.

use super::Parameter;
use crate::lesson::Refusal;
use crate::lesson::voice::Voice;
use crate::notation::fault::cited;
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Piece};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::tutor::Question;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::wording::{Line, say};
use std::sync::Arc;

/// The nonterminals that a question asks about, in the grammar's order.
pub(super) fn asked(question: &Question, grammar: &Grammar) -> Result<Vec<NonterminalId>, Refusal> {
    let Some(listed) = question.parameter(Parameter::Only) else {
        return Ok(grammar.nonterminals().collect());
    };
    let nonterminals = Alphabet::new(grammar.spell(grammar.nonterminals()));
    let mut names = Vec::new();
    for word in Piece::whole(listed).split(|sign| sign.is_whitespace() || sign == ',') {
        match nonterminals
            .openings(word)
            .find(|(_, rest)| rest.is_empty())
        {
            Some((name, _)) => names.push(name),
            None if word.is_empty() => {}
            None => {
                return Err(Refusal::unsuited(say!(
                    "the key `only` names {word}, which is not one of the nonterminals {known}",
                    word = cited(word.text),
                    known = Line::joined(nonterminals.names().map(shown), " ")
                )));
            }
        }
    }
    if names.is_empty() {
        return Err(Refusal::unsuited(say!(
            "the key `only` needs at least one nonterminal"
        )));
    }
    Ok(grammar
        .nonterminals()
        .filter(|&head| names.contains(&grammar.name(head)))
        .collect())
}

/// Their names, for a prompt. None if all are asked about.
pub(super) fn listed(voice: &Voice, asked: &[NonterminalId]) -> Option<Line> {
    if asked.len() == voice.grammar.nonterminals().len() {
        return None;
    }
    Some(Line::listed(
        asked.iter().map(|&head| voice.symbol(head).text),
    ))
}

/// One question in four asks for a single row, which has at least two entries. A mistake to practise could lie in any
/// row, so then all are asked for.
pub(super) fn draw(
    aim: &Aim,
    dice: &mut Dice,
    grammar: &Arc<Grammar>,
    entries: impl Fn(NonterminalId) -> usize,
) -> Option<Drawn> {
    let drawn = Drawn::grammar(grammar);
    if aim.mistake.is_some() || !aim.variant(&[false, false, false, true]) {
        return Some(drawn);
    }
    let rows: Vec<_> = grammar
        .nonterminals()
        .filter(|&head| entries(head) >= 2)
        .collect();
    let head = dice.pick(&rows)?;
    Some(drawn.with(Parameter::Only, grammar.name(head)))
}
