//! Arden's equations. The variable of state p is `λp`, `Lp` or `Xp`, and is read as one more symbol.

use crate::notation::fault::Notes;
use crate::notation::{Alphabet, Fault, Piece, expression};
use crate::theory::regular::{Expression, FiniteAutomaton, Operation, State};

const PREFIXES: [&str; 6] = ["λ", "L", "X", "λ_", "L_", "X_"];

pub(crate) fn variable(automaton: &FiniteAutomaton, state: State) -> String {
    format!("λ{}", automaton.name(state))
}

/// The state whose variable this is. Alone on a left side, the state's name will do.
pub(crate) fn state_of(text: &str, automaton: &FiniteAutomaton) -> Option<State> {
    let is_named = |prefix: &&str, name: &str| {
        text.strip_prefix(*prefix)
            .is_some_and(|rest| rest == name || rest.trim_matches(['(', ')', '\'']) == name)
    };
    automaton.states().find(|&state| {
        PREFIXES
            .iter()
            .chain(&[""])
            .any(|prefix| is_named(prefix, automaton.name(state)))
    })
}

/// Every variable comes out spelt with λ.
pub(crate) fn right_side(
    text: Piece<'_>,
    automaton: &FiniteAutomaton,
) -> Result<Expression, Fault> {
    let spellings = automaton.names.iter().flat_map(|name| {
        PREFIXES
            .iter()
            .chain(&[""])
            .map(move |prefix| format!("{prefix}{name}"))
    });
    let known = Alphabet::new(automaton.alphabet.iter().cloned().chain(spellings));
    let mut read = expression::read(text, Some(&known), &mut Notes::default())?;
    let canonical = |name: &String| {
        state_of(name, automaton)
            .filter(|_| automaton.input(name).is_none())
            .map_or_else(|| name.clone(), |state| variable(automaton, state))
    };
    let mut names = indexmap::IndexSet::new();
    for part in &mut read.parts {
        if let Operation::Symbol(on) = part {
            *on = crate::theory::regular::InputSymbol::new(
                names.insert_full(canonical(&read.alphabet[on.index()])).0,
            );
        }
    }
    Ok(Expression::new(read.parts, &Vec::from_iter(names)))
}
