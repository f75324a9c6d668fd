//! What can be wrong with a DFA that has the right language.

use crate::notation::Fault;
use crate::theory::Word;
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{Dfa, FiniteAutomaton, Nondeterminism, State};
use crate::tutor::mark::{Spot, quoted};
use crate::tutor::shapes::language::too_large;
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};
use indexmap::IndexMap;

pub(crate) fn nondeterminism(automaton: &FiniteAutomaton) -> Option<Flaw> {
    let Nondeterminism { state, on } = automaton.nondeterminism()?;
    let fault = match on {
        None => say!("It has an ε-move, so the automaton is not deterministic."),
        Some(input) => say!(
            "It has two moves on {symbol}, so the automaton is not deterministic.",
            symbol = &automaton.alphabet[input.index()],
        ),
    };
    let place = Spot::State(automaton.name(state).to_owned());
    Some(
        Flaw::new(
            place,
            fault,
            say!("Make one state of the set of all its targets."),
        )
        .told_at_once(),
    )
}

/// Charges an automaton that is not deterministic. No later part can build on such a one.
pub(crate) fn require_determinism(automaton: &FiniteAutomaton, mark: &mut Mark) {
    if let Some(flaw) = nondeterminism(automaton) {
        mark.product = None;
        mark.lacks_form(flaw);
    }
}

pub(crate) fn unreachable_state(automaton: &FiniteAutomaton) -> Option<Flaw> {
    let reachable = automaton.reachable();
    let state = automaton.name(automaton.states().find(|state| !reachable[state.index()])?);
    Some(
        Flaw::new(
            Spot::State(state.to_owned()),
            say!("No word leads to it."),
            say!("Take state {state} out.", state),
        )
        .nudging(say!("Try to find a word that leads to it.")),
    )
}

pub(crate) fn not_minimal(given: &FiniteAutomaton, limits: &Limits) -> Result<Option<Flaw>, Fault> {
    let subsets = determinize(given, limits).map_err(too_large)?;
    if let Some(flaw) = unreachable_state(given) {
        return Ok(Some(flaw));
    }
    // The automaton is deterministic, so each subset is one of its states, or else the dead state that it left out.
    let partition = minimize(&subsets.dfa, limits).map_err(too_large)?.partition;
    let states: Vec<State> = subsets
        .dfa
        .states()
        .filter(|&state| !subsets.of(state).is_empty())
        .collect();
    for (index, &state) in states.iter().enumerate() {
        let twin = states[index + 1..]
            .iter()
            .find(|other| partition[other.index()] == partition[state.index()]);
        let Some(&twin) = twin else { continue };
        let first = given.name(subsets.of(state)[0]);
        let second = given.name(subsets.of(twin)[0]);
        let fault = say!(
            "Your DFA accepts the right language, but it is not minimal. No word tells {first} from {second}.",
            first,
            second,
        );
        let fix = say!("Make one state of {first} and {second}.", first, second);
        let nudge = say!("Your DFA accepts the right language, but it is not minimal.");
        return Ok(Some(
            Flaw::new(Spot::State(first.to_owned()), fault, fix).nudging(nudge),
        ));
    }
    Ok(None)
}

#[derive(Clone, Copy)]
pub(crate) enum DfaConstruction {
    Subsets,
    Positions,
}

/// Where one word leads in the key and in the student's DFA.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ReachedPair {
    in_key: State,
    in_given: State,
}

/// Whether a DFA with the right language is the key but for names and the dead state.
pub(crate) fn not_the_construction(
    given: &FiniteAutomaton,
    key: &Dfa,
    construction: DfaConstruction,
    limits: &Limits,
) -> Result<Option<Flaw>, Fault> {
    let given = given.widened(&key.alphabet);
    let subsets = determinize(&given, limits).map_err(too_large)?;
    if let Some(flaw) = unreachable_state(&given) {
        return Ok(Some(flaw));
    }

    // Run both side by side, and keep a shortest word for each pair of states.
    let live = key.named(|_| String::new()).live();
    let start = ReachedPair {
        in_key: State::new(0),
        in_given: State::new(0),
    };
    let mut pairs = IndexMap::from([(start, Word::new())]);
    let mut next = 0;
    while let Some((&pair, word)) = pairs.get_index(next) {
        let word = word.clone();
        for (symbol, &in_key) in key.alphabet.iter().zip(key.row(pair.in_key)) {
            if !live[in_key.index()] {
                continue;
            }
            let in_given = match given.input(symbol) {
                Some(input) => subsets.dfa.row(pair.in_given)[input.index()],
                None => pair.in_given,
            };
            let mut longer = word.clone();
            longer.push(symbol.clone());
            pairs
                .entry(ReachedPair { in_key, in_given })
                .or_insert(longer);
        }
        next += 1;
    }

    // The two are the same if no state of either is paired twice.
    let name = |state: State| {
        subsets
            .of(state)
            .first()
            .map_or("∅", |&only| given.name(only))
    };
    for (index, (pair, word)) in pairs.iter().enumerate() {
        for (other, other_word) in pairs.iter().skip(index + 1) {
            let words = Line::listed([quoted(word), quoted(other_word)]);
            let place = Spot::Word(other_word.clone());
            if other.in_key == pair.in_key {
                let states = Line::listed([name(pair.in_given), name(other.in_given)]);
                let fix = say!("Make one state of {states}.", states);
                return Ok(Some(
                    Flaw::new(place, construction.parted(words, states), fix)
                        .nudging(construction.is_not_followed()),
                ));
            }
            if other.in_given == pair.in_given {
                let fix = say!(
                    "Give {words} a state each: this construction does not minimise.",
                    words
                );
                return Ok(Some(
                    Flaw::new(place, construction.merged(words, name(pair.in_given)), fix)
                        .nudging(construction.is_not_followed()),
                ));
            }
        }
    }
    Ok(None)
}

impl DfaConstruction {
    fn is_not_followed(self) -> Line {
        match self {
            Self::Subsets => {
                say!("Your DFA accepts the right language, but it is not the subset construction.")
            }
            Self::Positions => say!(
                "Your DFA accepts the right language, but it is not the one that the positions give."
            ),
        }
    }

    fn parted(self, words: Line, states: Line) -> Line {
        let evidence = match self {
            Self::Subsets => say!(
                "{words} reach the same subset, and you send them to {states}.",
                words,
                states
            ),
            Self::Positions => say!(
                "{words} reach the same set of positions, and you send them to {states}.",
                words,
                states
            ),
        };
        self.is_not_followed().then(evidence)
    }

    fn merged(self, words: Line, state: &str) -> Line {
        let evidence = match self {
            Self::Subsets => say!(
                "{words} reach different subsets, and you send both to {state}.",
                words,
                state
            ),
            Self::Positions => say!(
                "{words} reach different sets of positions, and you send both to {state}.",
                words,
                state
            ),
        };
        self.is_not_followed().then(evidence)
    }
}
