//! A grammar as an answer: right if it has the form asked for and the same language, whatever its names.

pub(crate) use super::grammar_form::Form;
use crate::lesson::Request;
use crate::lesson::grammar::derive;
use crate::notation::grammar;
use crate::notation::{Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, ProductionId, useful};
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{Comparison, Proof, compare};
use crate::tutor::mark::{Spot, quoted};
use crate::tutor::shapes::language::too_large;
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The work that one search among a grammar's words may take.
pub(crate) const BUDGET: usize = 6_000_000;

/// A production by the names of its symbols, so that those of two grammars can be compared.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NamedProduction {
    pub head: String,
    pub body: Word,
}

impl NamedProduction {
    pub fn of(grammar: &Grammar, id: ProductionId) -> Self {
        Self {
            head: grammar.name(grammar.head(id)).to_owned(),
            body: grammar.spell(grammar.body(id).iter().copied()),
        }
    }

    pub fn all_of(grammar: &Grammar) -> BTreeSet<Self> {
        grammar
            .productions()
            .map(|(id, _)| Self::of(grammar, id))
            .collect()
    }
}

/// A draft with the grammar's symbols, and with all its productions but the ε-productions.
pub(crate) fn without_empty_bodies(grammar: &Grammar) -> Draft {
    let mut draft = Draft::with_symbols_of(grammar);
    for (_, production) in grammar.productions() {
        if !production.body.is_empty() {
            draft.add(production.head, production.body.clone());
        }
    }
    draft
}

pub(crate) fn read(answer: Piece<'_>, key: &Grammar) -> Result<(Arc<Grammar>, Vec<String>), Fault> {
    let terminals = key.spell(key.terminals());
    let reading = grammar::read(answer.text, &terminals)?;
    // <a> is a usual name for the nonterminal of a, and must not take the terminal's name from it.
    let apart = terminals.iter().fold(answer.text.to_owned(), |text, name| {
        text.replace(&format!("<{name}>"), &format!("<[{name}]>"))
    });
    let reading = Some(&apart)
        .filter(|text| *text != answer.text)
        .and_then(|text| grammar::read(text, &terminals).ok())
        .unwrap_or(reading);
    match reading.document {
        Document::Grammar(grammar) => Ok((grammar, reading.notes)),
        _ => Err(answer
            .trim()
            .fault("each production has one nonterminal on its left")),
    }
}

pub(crate) fn agrees(one: &Grammar, other: &Grammar, limits: &Limits) -> bool {
    compare(one, other, BUDGET / 4, limits)
        .is_ok_and(|outcome| !matches!(outcome, Comparison::Differ(..)))
}

fn starting_at(grammar: &Grammar, start: NonterminalId) -> Grammar {
    let mut draft = Draft::with_symbols_of(grammar);
    grammar
        .productions()
        .for_each(|(_, own)| _ = draft.add(own.head, own.body.clone()));
    draft.finish(start)
}

/// The mark, and the grammar as it was taken.
pub(crate) fn mark(
    answer: Piece<'_>,
    key: &Grammar,
    form: Form,
    limits: &Limits,
) -> Result<(Mark, Arc<Grammar>), Fault> {
    const MOST_STARTS: usize = 4;
    let (mut own, notes) = read(answer, key)?;
    let mut mark = Mark {
        remarks: notes,
        ..Mark::default()
    };
    // Productions may come in any order, so the start need not head the first.
    let uses = own.uses();
    let usual = key.name(key.start()).trim_end_matches(['0', '\'']);
    let could_start = |&symbol: &NonterminalId| {
        [key.name(key.start()), usual, "S"].contains(&own.name(symbol))
            || uses[symbol.index()].is_empty()
    };
    let (first, from_first) = (own.name(own.start()).to_owned(), useful::reachable(&own));
    let reaches_first = |other: &Grammar| {
        other
            .symbol(&first)
            .is_some_and(|first| useful::reachable(other).contains(first))
    };
    let starts = own
        .nonterminals()
        .skip(1)
        .filter(could_start)
        .take(MOST_STARTS);
    let others: Vec<_> = starts
        .map(|start| (starting_at(&own, start), from_first.contains(start)))
        .filter(|(other, _)| reaches_first(other))
        .collect();
    // If none has the language, the evidence is about the one that stands above the first head.
    let above = || {
        others
            .iter()
            .find(|(_, is_below)| !is_below)
            .filter(|_| first != usual && first != key.name(key.start()))
    };
    if !others.is_empty()
        && !agrees(&own, key, limits)
        && let Some((fitting, _)) = others
            .iter()
            .find(|(other, _)| agrees(other, key, limits))
            .or_else(above)
    {
        own = Arc::new(fitting.clone());
        mark.remark(say!(
            "{start} was taken for the start symbol.",
            start = own.name(own.start())
        ));
    }
    compare_languages(&own, key, &mut mark, limits)?;
    match form.flaw(&own, limits) {
        Some(flaw) => mark.lacks_form(flaw),
        None => {
            mark.product = Some(Document::Grammar(own.clone()));
            // The form is right, and the first word that is wrong is only ε.
            if mark.word.as_ref().is_some_and(Vec::is_empty) {
                mark.credit = 0.25;
            }
        }
    }
    Ok((mark, own))
}

fn compare_languages(
    own: &Arc<Grammar>,
    key: &Grammar,
    mark: &mut Mark,
    limits: &Limits,
) -> Result<(), Fault> {
    match compare(own, key, BUDGET, limits).map_err(too_large)? {
        Comparison::Same(proof) => mark.remark(proved(proof)),
        Comparison::AgreeBelow(0..=3) => {
            return Err(Fault::at_start(say!("it is too large to mark (not even its short words can be listed)")));
        }
        Comparison::AgreeBelow(length) => mark.remark(say!(
            "The language was tested, not proved, to be the same: on all words of up to {length} symbols.",
            length = length - 1,
        )),
        Comparison::Differ(telling, is_extra) => {
            let word = quoted(&telling);
            let fault;
            let fix;
            if is_extra {
                fault = say!("Your grammar derives {word}, which is not in the language.", word);
                fix = say!("Derive it in your grammar, and find the production that should not be there.");
            } else {
                fault = say!("{word} is in the language, but your grammar cannot derive it.", word);
                fix = say!("Derive it in the given grammar, and find the step that yours cannot copy.");
            }
            let fault = fault.then(say!("No shorter word tells the two apart."));
            mark.flaws.push(Flaw::new(Spot::Word(telling.clone()), fault, fix));

            let request = Request { word: Some(telling.clone()), limits: limits.clone(), ..Request::of(Document::Grammar(own.clone())) };
            mark.replay = derive::teach(&request).ok().map(Arc::new);
            mark.word = Some(telling);
        }
    }
    Ok(())
}

fn proved(proof: Proof) -> Line {
    let how = match proof {
        Proof::SameShape => say!("The two grammars, or their normal forms, differ only in names."),
        Proof::Regular => say!("Both grammars are regular, and their automata are equivalent."),
        Proof::Finite => say!("Both languages are finite, and every word was compared."),
    };
    say!("The language is the same, and that is proved.").then(how)
}
