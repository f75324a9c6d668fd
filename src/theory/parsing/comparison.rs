//! Whether two grammars have one language. In general that cannot be decided, so the answer says how sure it is.

use super::words::Words;
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, cleaned, rewrite};
use crate::theory::grammar::{Grammar, Symbol, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::linear::{side, to_automaton};
use crate::theory::regular::minimize::partition_by;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    /// They are one grammar but for names, at least once both are in normal form.
    SameShape,
    Regular,
    Finite,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Same(Proof),
    /// A shortest word of just one, and whether that is the first.
    Differ(Word, bool),
    /// They have the same words of every length below this.
    AgreeBelow(usize),
}

pub(crate) fn compare(
    one: &Grammar,
    other: &Grammar,
    budget: usize,
    limits: &Limits,
) -> Result<Comparison, Stopped> {
    const LONGEST: usize = 40;
    const SMALL: usize = 300;
    let (one, other) = (cleaned(one, limits)?, cleaned(other, limits)?);
    if let (Some(own), Some(others)) = (side(&one), side(&other)) {
        let (first, second) = (
            to_automaton(&one, own, limits)?.automaton,
            to_automaton(&other, others, limits)?.automaton,
        );
        match difference(&first, &second, limits) {
            Ok(word) => {
                return Ok(word.map_or(Comparison::Same(Proof::Regular), |word| {
                    Comparison::Differ(word.clone(), first.accepts(&word))
                }));
            }
            Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
            Err(_) => {}
        }
    }
    let normal = |grammar: &Grammar| {
        Some(
            rewrite(
                Some(grammar).filter(|own| own.production_count() <= SMALL)?,
                Goal::NormalForm,
                limits,
            )
            .ok()?
            .grammar()
            .0,
        )
    };
    if has_same_shape(&one, &other)
        || normal(&one)
            .zip(normal(&other))
            .is_some_and(|(one, other)| has_same_shape(&one, &other))
    {
        return Ok(Comparison::Same(Proof::SameShape));
    }
    let finite = longest_word(&one)
        .zip(longest_word(&other))
        .map(|(own, others)| own.max(others));
    let (mut own, mut others) = (Words::new(&one, budget), Words::new(&other, budget));
    for length in 0..=LONGEST {
        let spelt = |grammar: &Grammar, words: &super::words::Found| {
            words
                .iter()
                .map(|word| grammar.spell(word.iter().copied()))
                .collect::<BTreeSet<_>>()
        };
        let (Some(first), Some(second)) = (own.advance(limits)?, others.advance(limits)?) else {
            return Ok(Comparison::AgreeBelow(length));
        };
        let renamed: Vec<_> = one
            .terminals()
            .map(|terminal| other.symbol(one.name(terminal)).and_then(Symbol::terminal))
            .collect();
        let is_shared = |word: &[_]| {
            word.iter()
                .map(|terminal: &crate::theory::grammar::TerminalId| renamed[terminal.index()])
                .collect::<Option<Vec<_>>>()
                .is_some_and(|word| second.contains(&word[..]))
        };
        if first.len() != second.len() || !first.iter().all(|word| is_shared(word)) {
            let (first, second) = (spelt(&one, first), spelt(&other, second));
            return Ok(first
                .symmetric_difference(&second)
                .next()
                .map_or(Comparison::AgreeBelow(length), |word| {
                    Comparison::Differ(word.clone(), first.contains(word))
                }));
        }
        if finite == Some(length) {
            return Ok(Comparison::Same(Proof::Finite));
        }
    }
    Ok(Comparison::AgreeBelow(LONGEST + 1))
}

/// Of a clean grammar without recursion.
fn longest_word(grammar: &Grammar) -> Option<usize> {
    const MOST_PASSES: usize = 50;
    let mut longest =
        Some(grammar.per_nonterminal(0_usize)).filter(|_| !shape::is_recursive(grammar))?;
    for _ in 0..MOST_PASSES {
        let before = longest.clone();
        for (_, own) in grammar.productions() {
            let length = own.body.iter().fold(0_usize, |sum, symbol| {
                sum.saturating_add(
                    symbol
                        .nonterminal()
                        .map_or(1, |inner| longest[inner.index()]),
                )
            });
            longest[own.head.index()] = length.max(longest[own.head.index()]);
        }
        if before == longest {
            return Some(longest[grammar.start().index()]);
        }
    }
    None
}

/// Nonterminals stay alike while their bodies are alike, so those that end alike have one language.
fn has_same_shape(one: &Grammar, other: &Grammar) -> bool {
    const MOST_ROUNDS: usize = 100;
    let count = one.nonterminals().len();
    let mut partition = vec![0; count + other.nonterminals().len()];
    for _ in 0..MOST_ROUNDS {
        let classes = &partition;
        let bodies = [(one, 0), (other, count)]
            .into_iter()
            .flat_map(|(grammar, offset)| {
                let class = move |&symbol: &Symbol| {
                    symbol
                        .nonterminal()
                        .map(|own| classes[offset + own.index()])
                        .ok_or(grammar.name(symbol))
                };
                grammar.nonterminals().map(move |head| {
                    (
                        classes[offset + head.index()],
                        grammar
                            .alternatives(head)
                            .iter()
                            .map(|&id| grammar.body(id).iter().map(class).collect::<Vec<_>>())
                            .collect::<BTreeSet<_>>(),
                    )
                })
            });
        let finer = partition_by(bodies);
        if finer[0] != finer[count] || finer == partition {
            return finer[0] == finer[count];
        }
        partition = finer;
    }
    false
}
