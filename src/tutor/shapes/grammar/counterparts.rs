//! Which nonterminal of an answer plays the part of which nonterminal of the key.

use super::named::{NamedProduction, NamedSymbol};
use crate::theory::grammar::{Draft, Grammar, NonterminalId, Symbol};

/// In larger grammars the counterparts go by name alone.
const MOST_PRODUCTIONS_TO_MATCH: usize = 60;
const MOST_PASSES: usize = 4;

/// For each nonterminal of the key, that of the answer. No two have the same.
type Counterparts = Vec<Option<NonterminalId>>;

/// The key's productions under the answer's names. A nonterminal that the answer lacks gets a name that it does not use.
pub(super) fn in_names_of(answer: &Grammar, key: &Grammar) -> Vec<NamedProduction> {
    let counterparts = best_counterparts(answer, key);
    let mut taken = Draft::with_symbols_of(answer);
    for terminal in key.terminals() {
        taken.terminal(key.name(terminal));
    }
    let mut names = Vec::new();
    for nonterminal in key.nonterminals() {
        let name = match counterparts[nonterminal.index()] {
            Some(counterpart) => answer.name(counterpart).to_owned(),
            None => taken.unused(key.name(nonterminal), '\''),
        };
        taken.nonterminal(&name);
        names.push(name);
    }

    let mut productions = Vec::new();
    for (_, production) in key.productions() {
        let renamed = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => NamedSymbol::of(key, symbol),
            Symbol::Nonterminal(nonterminal) => {
                NamedSymbol::Nonterminal(names[nonterminal.index()].clone())
            }
        };
        productions.push(NamedProduction {
            head: names[production.head.index()].clone(),
            body: production.body.iter().map(renamed).collect(),
        });
    }
    productions
}

fn best_counterparts(answer: &Grammar, key: &Grammar) -> Counterparts {
    // The start symbols go together, and at first so do the others that have one name.
    let mut best = vec![Some(answer.start())];
    for nonterminal in key.nonterminals().skip(1) {
        let mut others = answer.nonterminals().skip(1);
        best.push(others.find(|&other| answer.name(other) == key.name(nonterminal)));
    }
    let sizes =
        [answer, key].map(|grammar| grammar.production_count().max(grammar.nonterminals().len()));
    if sizes.iter().any(|&size| size > MOST_PRODUCTIONS_TO_MATCH) {
        return best;
    }

    // Any exchange is made that brings the productions closer, until there is none.
    let mut best_likeness = likeness(answer, key, &best);
    for _ in 0..MOST_PASSES {
        let before = best_likeness;
        for nonterminal in key.nonterminals().skip(1) {
            for counterpart in answer.nonterminals().skip(1) {
                let mut tried = best.clone();
                match tried.iter().position(|&held| held == Some(counterpart)) {
                    Some(holder) => tried.swap(holder, nonterminal.index()),
                    None => tried[nonterminal.index()] = Some(counterpart),
                }
                let tried_likeness = likeness(answer, key, &tried);
                if tried_likeness > best_likeness {
                    best = tried;
                    best_likeness = tried_likeness;
                }
            }
        }
        if best_likeness == before {
            break;
        }
    }
    best
}

/// For each production of the key, the symbols that it shares with the closest of the answer. A whole match counts more.
fn likeness(answer: &Grammar, key: &Grammar, counterparts: &Counterparts) -> usize {
    const WHOLE_MATCH: usize = 4;
    let corresponds = |in_key: Symbol, in_answer: Symbol| match (in_key, in_answer) {
        (Symbol::Terminal(_), Symbol::Terminal(_)) => key.name(in_key) == answer.name(in_answer),
        (Symbol::Nonterminal(one), Symbol::Nonterminal(other)) => {
            counterparts[one.index()] == Some(other)
        }
        _ => false,
    };

    let mut total = 0;
    for (_, production) in key.productions() {
        let Some(head) = counterparts[production.head.index()] else {
            continue;
        };
        let mut closest = 0;
        for &alternative in answer.alternatives(head) {
            let body = answer.body(alternative);
            if body.len() == production.body.len() {
                let pairs = production.body.iter().zip(body);
                let shared = pairs
                    .filter(|&(&one, &other)| corresponds(one, other))
                    .count();
                let bonus = if shared == body.len() { WHOLE_MATCH } else { 0 };
                closest = closest.max(shared + bonus);
            }
        }
        total += closest;
    }
    total
}
