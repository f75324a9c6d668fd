//! A grammar as an answer: right if it has the form asked for and the same language, whatever its names.

use super::language::{limits, too_large};
use crate::lesson::Request;
use crate::lesson::grammar::comparison::proof_words;
use crate::lesson::grammar::derive;
use crate::notation::grammar::{self, production};
use crate::notation::signs::spelt;
use crate::notation::{Document, Fault, Piece};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, ProductionId, Symbol, shape, useful};
use crate::theory::parsing::comparison::{Comparison, compare};
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::theory::regular::linear::{self, Side};
use crate::tutor::{Flaw, Mark};
use std::sync::Arc;

const BUDGET: usize = 6_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Any,
    Clean,
    NoEpsilon,
    NoUnits,
    Normal,
    NoLeftRecursion,
    LeftFactored,
    Regular,
    Ll1,
    Unambiguous,
}

impl Form {
    pub fn flaw(self, grammar: &Grammar) -> Option<Flaw> {
        let at = |id: ProductionId, fault: &str, fix: &str| {
            Flaw::new(production(grammar, id), fault, fix)
        };
        let first = |is_wrong: &dyn Fn(NonterminalId, &[Symbol]) -> bool| {
            grammar
                .productions()
                .find(|(_, own)| is_wrong(own.head, &own.body))
                .map(|(id, _)| id)
        };
        match self {
            Self::Any => None,
            Self::Clean => {
                let (productive, reachable) = (useful::productive(grammar), useful::reachable(grammar));
                let useless = grammar.nonterminals().find(|&own| {
                    grammar.production_count() > 0 && !(productive.contains(own) && reachable.contains(own))
                })?;
                let fault = if productive.contains(useless) {
                    "no derivation from the start reaches it."
                } else {
                    "it derives no word of terminals."
                };
                Some(Flaw::new(
                    grammar.name(useless),
                    fault,
                    format!("Take out every production that has {}.", grammar.name(useless)),
                ))
            }
            Self::NoEpsilon => stray_epsilon(grammar).or_else(|| working_epsilon(grammar)),
            Self::NoUnits => Some(at(
                first(&|_, body| matches!(body, [Symbol::Nonterminal(_)]))?,
                "this is a unit production.",
                "Put the other bodies of that nonterminal in its place.",
            )),
            Self::Normal => stray_epsilon(grammar).or_else(|| Self::NoUnits.flaw(grammar)).or_else(|| {
                Some(at(
                    shape::abnormal(grammar).next()?,
                    "in normal form a body is one terminal or two nonterminals.",
                    "Give each terminal in it a nonterminal, and let a new one stand for all but the first symbol.",
                ))
            }),
            Self::NoLeftRecursion => {
                let name = grammar.name(shape::left_recursive(grammar).first()?[0]);
                Some(Flaw::new(
                    name,
                    "it still derives a string that opens with itself.",
                    format!("Write {name} → {name} α | β as {name} → β R, with R → α R | ε."),
                ))
            }
            Self::LeftFactored => {
                let shares = |head, body: &[Symbol]| {
                    !body.is_empty()
                        && grammar
                            .alternatives(head)
                            .iter()
                            .filter(|&&id| grammar.body(id).first() == body.first())
                            .count()
                            > 1
                };
                Some(at(
                    first(&shares)?,
                    "another body of its head opens with the same symbol.",
                    "Write the common prefix once, then a new nonterminal for the rests.",
                ))
            }
            Self::Regular => Some(at(
                linear::offender(grammar, Side::Right).filter(|_| linear::side(grammar).is_none())?,
                "in a regular grammar a nonterminal stands only at the end of a body, or else only at the start.",
                "Take a nonterminal for each state of an automaton.",
            )),
            Self::Ll1 => {
                let &(head, terminal) = Ll1Table::of(grammar, &Sets::of(grammar)).conflicts.first()?;
                Some(Flaw::new(
                    grammar.name(head),
                    format!("{} predicts two of its productions, so the grammar is not LL(1).", grammar.name(terminal)),
                    "Remove left recursion, then factor out common prefixes.",
                ))
            }
            Self::Unambiguous => {
                let Ambiguity::Word(word) = shortest_ambiguous(grammar, BUDGET, &limits()).ok()? else { return None };
                Some(Flaw::new(
                    format!("the word {}", spelt(grammar.spell(word))),
                    "it still has two trees.",
                    "Give each level of precedence its own nonterminal, recursive on one side only.",
                ))
            }
        }
    }
}

const DROP_EPSILON: &str = "Give each body that has its head a variant without it.";

fn stray_epsilon(grammar: &Grammar) -> Option<Flaw> {
    let (id, _) = grammar
        .productions()
        .find(|(_, own)| own.body.is_empty() && own.head != grammar.start())?;
    Some(Flaw::new(
        production(grammar, id),
        "only the start symbol may derive ε.",
        DROP_EPSILON,
    ))
}

/// The start may keep its ε-production and stand in a body, but then only the empty word may need it.
fn working_epsilon(grammar: &Grammar) -> Option<Flaw> {
    let (id, _) = grammar.productions().find(|(_, own)| own.body.is_empty())?;
    let mut draft = Draft::with_symbols_of(grammar);
    let start = draft.nonterminal("the new start");
    [Vec::new(), vec![grammar.start().into()]]
        .into_iter()
        .for_each(|body| _ = draft.add(start, body));
    grammar
        .productions()
        .filter(|(_, own)| !own.body.is_empty())
        .for_each(|(_, own)| _ = draft.add(own.head, own.body.clone()));
    let Comparison::Differ(word, _) =
        compare(&draft.finish(start), grammar, BUDGET / 4, &limits()).ok()?
    else {
        return None;
    };
    Some(Flaw::new(
        production(grammar, id),
        format!(
            "only the empty word may need it, but {} does too.",
            spelt(word)
        ),
        DROP_EPSILON,
    ))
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

pub(crate) fn agrees(one: &Grammar, other: &Grammar) -> bool {
    compare(one, other, BUDGET / 4, &limits())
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
        && !agrees(&own, key)
        && let Some((fitting, _)) = others
            .iter()
            .find(|(other, _)| agrees(other, key))
            .or_else(above)
    {
        own = Arc::new(fitting.clone());
        mark.remarks.push(format!(
            "{} was taken for the start symbol.",
            own.name(own.start())
        ));
    }
    match compare(&own, key, BUDGET, &limits()).map_err(too_large)? {
        Comparison::Same(proof) => {
            mark.remarks.push(format!("The language is the same, and that is proved: {}.", proof_words(proof)))
        }
        Comparison::AgreeBelow(0..=3) => return Err(too_large("not even its short words can be listed")),
        Comparison::AgreeBelow(length) => mark.remarks.push(format!(
            "The language was tested, not proved, to be the same: on all words of up to {} symbols.",
            length - 1
        )),
        Comparison::Differ(word, is_extra) => {
            let fault = if is_extra {
                "your grammar derives it, but it is not in the language."
            } else {
                "it is in the language, but your grammar cannot derive it."
            };
            let fix = if is_extra {
                "Derive it in your grammar, and find the production that should not be there."
            } else {
                "Derive it in the given grammar, and find the step that yours cannot copy."
            };
            mark.flaws.push(Flaw::new(
                format!("the word {}", spelt(&word)),
                format!("{fault} No shorter word tells the two apart."),
                fix,
            ));
            mark.replay =
                derive::teach(&Request { word: Some(word.clone()), ..Request::of(Document::Grammar(own.clone())) })
                    .ok()
                    .map(Arc::new);
            mark.word = Some(word);
        }
    }
    let flaw = form.flaw(&own);
    mark.credit = if flaw.is_none() && mark.word.as_ref().is_some_and(Vec::is_empty) {
        0.25
    } else {
        0.0
    };
    mark.product = flaw.is_none().then(|| Document::Grammar(own.clone()));
    mark.lacking_form(flaw);
    Ok((mark, own))
}
