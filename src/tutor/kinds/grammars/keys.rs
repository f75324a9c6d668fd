//! Finding a grammar of some form for a language. No algorithm always can, so the likely ways are tried in turn.

use crate::theory::grammar::layers::{Layering, layered};
use crate::theory::grammar::rewrite::{Goal, cleaned, rewrite};
use crate::theory::grammar::{Draft, Grammar, Symbol, useful};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::linear;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{Dfa, FiniteAutomaton};
use crate::tutor::shapes::grammar::Form;

/// A grammar with more productions is no model answer.
const MOST_PRODUCTIONS: usize = 200;

/// A way to another grammar of the same language.
#[derive(Clone, Copy)]
enum Way {
    Rewriting(&'static [Goal]),
    Layers(Layering, &'static [Goal]),
    /// From the minimal DFA, if the grammar is regular.
    OfMinimalDfa(fn(&FiniteAutomaton) -> Grammar),
}

const TOP_DOWN: &[Goal] = &[Goal::NoLeftRecursion, Goal::LeftFactored];

/// Those that keep closest to the given grammar come first.
const WAYS: [Way; 10] = [
    Way::Layers(Layering::ByOperator, &[]),
    Way::Layers(Layering::Flat, &[]),
    Way::Rewriting(TOP_DOWN),
    Way::Layers(Layering::ByOperator, TOP_DOWN),
    Way::Rewriting(&[Goal::NoEpsilon]),
    Way::Rewriting(&[Goal::NoUnits, Goal::Clean]),
    Way::Rewriting(&[Goal::NoEpsilon, Goal::NoUnits, Goal::Clean]),
    Way::Rewriting(&[
        Goal::NoUnits,
        Goal::NoLeftRecursion,
        Goal::LeftFactored,
        Goal::Clean,
    ]),
    Way::OfMinimalDfa(|dfa| linear::to_grammar(dfa).grammar),
    Way::OfMinimalDfa(left_linear),
];

/// None if no way leads to the form.
pub(super) fn find(
    given: &Grammar,
    form: Form,
    limits: &Limits,
) -> Result<Option<Grammar>, Stopped> {
    // A search for ambiguity proves nothing, but an LR(1) grammar has none. Only the given one is taken on trust.
    let sure_form = match form {
        Form::Unambiguous => Form::Lr(LrMethod::Lr1),
        other => other,
    };
    let given = useful::without_undefined(given);
    if form.count_flaws(&given, limits) == 0 {
        return Ok(Some(given));
    }
    for way in WAYS {
        limits.go_on()?;
        // A way that passes a limit is only a way that fails.
        if let Ok(Some(grammar)) = way.follow(&given, limits)
            && grammar.production_count() <= MOST_PRODUCTIONS
            && sure_form.count_flaws(&grammar, limits) == 0
        {
            return Ok(Some(grammar));
        }
    }
    limits.go_on()?;
    Ok(None)
}

impl Way {
    fn follow(self, given: &Grammar, limits: &Limits) -> Result<Option<Grammar>, Stopped> {
        match self {
            Self::Rewriting(goals) => rewritten(given.clone(), goals, limits).map(Some),
            Self::Layers(layering, goals) => {
                rewritten(layered(given, layering), goals, limits).map(Some)
            }
            Self::OfMinimalDfa(to_grammar) => match minimal_dfa(given, limits)? {
                Some(dfa) => {
                    cleaned(&to_grammar(&dfa.named(|state| state.to_string())), limits).map(Some)
                }
                None => Ok(None),
            },
        }
    }
}

fn rewritten(mut grammar: Grammar, goals: &[Goal], limits: &Limits) -> Result<Grammar, Stopped> {
    for &goal in goals {
        grammar = rewrite(&grammar, goal, limits)?.snapshot().grammar;
    }
    Ok(grammar)
}

fn minimal_dfa(grammar: &Grammar, limits: &Limits) -> Result<Option<Dfa>, Stopped> {
    let Some(side) = linear::side(grammar) else {
        return Ok(None);
    };
    let nfa = linear::to_automaton(grammar, side, limits)?.automaton;
    Ok(Some(minimize(&determinize(&nfa, limits)?.dfa, limits)?.dfa))
}

/// The nonterminal of a state derives the words that lead to it.
fn left_linear(dfa: &FiniteAutomaton) -> Grammar {
    let mut draft = Draft::default();
    let terminals: Vec<_> = dfa
        .alphabet
        .iter()
        .map(|name| draft.terminal(name))
        .collect();
    let mut fresh = |stem: &str| {
        let name = draft.unused(stem, '\'');
        draft.nonterminal(&name)
    };
    let mut start = fresh("S");
    let heads: Vec<_> = dfa
        .states()
        .map(|state| fresh(&format!("Q{state}")))
        .collect();

    let accepting: Vec<_> = dfa
        .states()
        .filter(|&state| dfa.is_accepting(state))
        .collect();
    if let [only] = accepting[..] {
        start = heads[only.index()];
    } else {
        for state in accepting {
            draft.add(start, vec![heads[state.index()].into()]);
        }
    }
    draft.add(heads[dfa.start.index()], Vec::new());
    for state in dfa.states() {
        for step in dfa.moves_from(state) {
            let mut body = vec![heads[state.index()].into()];
            body.extend(
                step.on
                    .map(|symbol| Symbol::from(terminals[symbol.index()])),
            );
            draft.add(heads[step.to.index()], body);
        }
    }
    draft.finish(start)
}
