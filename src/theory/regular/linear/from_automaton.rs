//! From an automaton to a right-linear grammar: a nonterminal for each state, and a production for each move.

use crate::theory::grammar::useful::without_undefined;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, Symbol};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, State};

/// Names for the nonterminals, the start symbol first. I and O are left out, since they look like digits.
const LETTERS: &[u8] = b"SABCDEFGHJKLMNPQRTUVWXYZ";

pub(crate) struct FromAutomaton {
    pub grammar: Grammar,
    /// Each state's nonterminal. It is in the grammar only if it has a production.
    pub names: Vec<String>,
    /// The states in the order of their productions, so the start state first.
    pub order: Vec<State>,
}

/// The nonterminal P derives the words that lead from state p to acceptance.
pub(crate) fn to_grammar(automaton: &FiniteAutomaton) -> FromAutomaton {
    let mut draft = Draft::default();
    let mut terminals = Vec::new();
    for name in &automaton.alphabet {
        terminals.push(draft.terminal(name));
    }

    let mut order = vec![automaton.start];
    order.extend(automaton.states().filter(|&state| state != automaton.start));
    let nonterminals = add_nonterminals(&mut draft, automaton, &order);

    for &state in &order {
        let head = nonterminals[state.index()];

        // A move p -a-> q gives P → a Q, and an ε-move gives P → Q.
        for &AutomatonMove { on, to, .. } in automaton.moves_from(state) {
            let next = Symbol::from(nonterminals[to.index()]);
            let body = match on {
                Some(symbol) => vec![Symbol::from(terminals[symbol.index()]), next],
                None => vec![next],
            };
            draft.add(head, body);
        }

        // An accepting state gives P → ε.
        if automaton.is_accepting(state) {
            draft.add(head, Vec::new());
        }
    }

    let names = nonterminals
        .iter()
        .map(|&nonterminal| draft.name(nonterminal.into()).to_owned())
        .collect();

    // A state that neither accepts nor moves has no production, so the bodies that name it are dropped.
    let start = nonterminals[automaton.start.index()];
    let grammar = without_undefined(&draft.finish(start));
    FromAutomaton {
        grammar,
        names,
        order,
    }
}

/// Gives each state a nonterminal: its own name if all names will do, else a letter, and Q with its number if the
/// letters are too few.
fn add_nonterminals(
    draft: &mut Draft,
    automaton: &FiniteAutomaton,
    order: &[State],
) -> Vec<NonterminalId> {
    let keeps_names = automaton
        .names
        .iter()
        .all(|name| looks_like_nonterminal(name) && !draft.has_name(name));

    let mut nonterminals = vec![NonterminalId::default(); order.len()];
    for (rank, &state) in order.iter().enumerate() {
        let stem = if keeps_names {
            automaton.name(state).to_owned()
        } else if order.len() <= LETTERS.len() {
            char::from(LETTERS[rank]).to_string()
        } else {
            format!("Q{state}")
        };
        // A terminal may have that name already.
        let name = draft.unused(&stem, '\'');
        nonterminals[state.index()] = draft.nonterminal(&name);
    }
    nonterminals
}

/// A capital, followed only by digits and primes.
fn looks_like_nonterminal(name: &str) -> bool {
    let mut signs = name.chars();
    let Some(first) = signs.next() else {
        return false;
    };
    first.is_ascii_uppercase() && signs.all(|sign| sign.is_ascii_digit() || sign == '\'')
}
