//! Random automata over a and b.

use super::TERMINALS;
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::grammar::Draft;
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::{minimize, rounds};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State, linear};
use crate::tutor::generate::regular::has_a_trivial_language;
use crate::tutor::generate::{Aim, Dice, Drawn};
use std::sync::Arc;

const SYMBOLS: usize = 2;

type MovesByState = Vec<Vec<AutomatonMove>>;

/// Complete, with every state reachable and with at most one dead state.
pub(in crate::tutor) fn dfa(dice: &mut Dice, states: usize) -> Option<Arc<FiniteAutomaton>> {
    let mut moves: MovesByState = vec![Vec::new(); states];
    for (from, row) in moves.iter_mut().enumerate() {
        for symbol in 0..SYMBOLS {
            row.push(AutomatonMove {
                from: State::new(from),
                on: Some(InputSymbol::new(symbol)),
                to: State::new(dice.below(states)),
            });
        }
    }
    with_accepting_states(dice, moves, 1)
}

/// Truly nondeterministic, with every state reachable and with no dead state.
pub(in crate::tutor) fn nfa(
    dice: &mut Dice,
    states: usize,
    empty_moves: usize,
) -> Option<Arc<FiniteAutomaton>> {
    let mut moves: MovesByState = vec![Vec::new(); states];
    for (from, row) in moves.iter_mut().enumerate() {
        for symbol in 0..SYMBOLS {
            let targets = dice.pick(&[0, 0, 1, 1, 1, 2])?;
            for _ in 0..targets {
                row.push(AutomatonMove {
                    from: State::new(from),
                    on: Some(InputSymbol::new(symbol)),
                    to: State::new(dice.below(states)),
                });
            }
        }
    }
    for _ in 0..empty_moves {
        let source = dice.below(states);
        let target = (source + dice.between(1, states - 1)) % states;
        moves[source].push(AutomatonMove {
            from: State::new(source),
            on: None,
            to: State::new(target),
        });
    }
    let nfa = with_accepting_states(dice, moves, 0)?;
    nfa.nondeterminism().is_some().then_some(nfa)
}

/// None unless every state is reachable, both symbols are used, and the language is not trivial.
fn with_accepting_states(
    dice: &mut Dice,
    moves: MovesByState,
    most_dead: usize,
) -> Option<Arc<FiniteAutomaton>> {
    let mut accepting = Vec::new();
    for _ in 0..moves.len() {
        accepting.push(dice.percent(35));
    }
    let alphabet = TERMINALS[..SYMBOLS]
        .iter()
        .map(|&name| name.to_owned())
        .collect();
    let automaton = FiniteAutomaton::numbered(alphabet, State::new(0), accepting, moves);
    let dead = automaton
        .live()
        .into_iter()
        .filter(|is_live| !is_live)
        .count();
    let is_used = |on| {
        automaton
            .moves
            .iter()
            .flatten()
            .any(|known| known.on == Some(on))
    };
    let suits = !automaton.reachable().contains(&false)
        && dead <= most_dead
        && automaton.accepting.contains(&false)
        && automaton.inputs().all(is_used)
        // So few states need no limit.
        && !has_a_trivial_language(&automaton, &Limits::default()).ok()?;
    suits.then(|| Arc::new(automaton))
}

/// A DFA in one exercise of four, and an NFA without ε-moves in the others.
pub(in crate::tutor) fn small_automaton(
    aim: &Aim,
    dice: &mut Dice,
    states: usize,
) -> Option<Drawn> {
    let is_deterministic = aim.variant(&[true, false, false, false]);
    let automaton = if is_deterministic {
        dfa(dice, states)?
    } else {
        nfa(dice, states, 0)?
    };
    Some(Drawn::automaton(automaton))
}

/// A word of both symbols, of a length that suits the level.
pub(in crate::tutor) fn word_to_run(aim: &Aim, dice: &mut Dice) -> Option<Word> {
    let mut word = Word::new();
    for _ in 0..aim.level + 2 {
        word.push(dice.pick(&TERMINALS[..SYMBOLS])?.to_owned());
    }
    word.iter().any(|symbol| *symbol != word[0]).then_some(word)
}

/// An NFA with a fair number of subsets, and a word that reaches one that is not empty.
pub(in crate::tutor) fn nfa_to_determinize(
    aim: &Aim,
    dice: &mut Dice,
) -> Option<(Arc<FiniteAutomaton>, Word)> {
    let word = word_to_run(aim, dice)?;
    // The mistakes made here are about ε-closure, and need two ε-moves in a row to show.
    let empty_moves = if aim.mistake.is_some() {
        2
    } else {
        aim.level - 1
    };
    let nfa = nfa(dice, aim.level + 2, empty_moves)?;

    let subsets = determinize(&nfa, &aim.limits).ok()?;
    let reached = subsets.dfa.walk(&word)?;
    if !(4..=4 + 2 * aim.level).contains(&subsets.dfa.len()) || subsets.of(reached).is_empty() {
        return None;
    }
    // With two classes of words, the subsets would be much work for little.
    if minimize(&subsets.dfa, &aim.limits).ok()?.dfa.len() < 3 {
        return None;
    }
    Some((nfa, word))
}

/// Such an NFA, for a question that has no word.
pub(in crate::tutor) fn given_nfa(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (nfa, _) = nfa_to_determinize(aim, dice)?;
    Some(Drawn::automaton(nfa))
}

/// A DFA that is not minimal, and whose partition is split in as many rounds as the level says.
pub(in crate::tutor) fn dfa_to_minimize(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    // Refinement cannot be stopped early unless it takes two rounds.
    let splitting_rounds = if aim.mistake.is_some() {
        aim.level.max(2)
    } else {
        aim.level
    };
    let given = dfa(dice, 3 + splitting_rounds)?;
    let complete = determinize(&given, &aim.limits).ok()?.dfa;
    let minimal = minimize(&complete, &aim.limits).ok()?.dfa;
    let partitions = rounds(&complete, &aim.limits).ok()?.len();
    if minimal.len() == complete.len() || partitions != 1 + splitting_rounds {
        return None;
    }
    Some(Drawn::automaton(given))
}

/// Two DFAs that are made from one by splitting states. If they are to differ, a move of the second is then changed.
///
/// At level 1 only the first has a state split. At level 3 both lack a move, so that the dead state comes in.
pub(in crate::tutor) fn dfas_to_compare(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    const NAMES: [&str; 5] = ["p", "q", "r", "s", "t"];
    let states = if aim.level == 3 { 4 } else { 3 };
    let mut common = Arc::unwrap_or_clone(dfa(dice, states)?);
    if aim.level == 3 {
        common.moves[dice.below(states)].remove(dice.below(SYMBOLS));
    }
    let first = with_a_state_split(&common, dice);
    let mut second = common;
    if aim.level > 1 {
        second = with_a_state_split(&second, dice);
    }
    if !aim.yes {
        let row = dice.below(second.state_count());
        let column = dice.below(second.moves[row].len());
        second.moves[row][column].to = State::new(dice.below(second.state_count()));
    }
    second.names = second
        .states()
        .map(|state| NAMES[state.index()].to_owned())
        .collect();

    for automaton in [&first, &second] {
        if automaton.reachable().contains(&false)
            || has_a_trivial_language(automaton, &aim.limits).ok()?
        {
            return None;
        }
    }
    Some(Drawn::automaton(Arc::new(first)).against(Document::Automaton(Arc::new(second))))
}

/// The same language: a new state copies an old one, and takes over some of the moves into it.
fn with_a_state_split(dfa: &FiniteAutomaton, dice: &mut Dice) -> FiniteAutomaton {
    let original = State::new(dice.below(dfa.state_count()));
    let twin = State::new(dfa.state_count());
    let mut accepting = dfa.accepting.clone();
    accepting.push(dfa.is_accepting(original));
    let mut moves = dfa.moves.clone();
    let mut twin_moves = dfa.moves_from(original).to_vec();
    for outgoing in &mut twin_moves {
        outgoing.from = twin;
    }
    moves.push(twin_moves);

    for known in moves.iter_mut().flatten() {
        if known.to == original && dice.percent(50) {
            known.to = twin;
        }
    }
    FiniteAutomaton::numbered(dfa.alphabet.clone(), dfa.start, accepting, moves)
}

/// A right-linear grammar. At level 1 its productions are moves and ε. From level 2 a word ends with A → a, which needs
/// a new state, and at level 3 a body has two terminals in a row, which needs another.
pub(in crate::tutor) fn right_linear_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let plain = linear::to_grammar(&*nfa(dice, 3, 0)?).grammar;
    let terminals: Vec<_> = plain.terminals().collect();
    let lengthened = dice.below(plain.production_count());
    let mut draft = Draft::with_symbols_of(&plain);
    for (index, (_, production)) in plain.productions().enumerate() {
        let mut body = production.body.clone();
        if aim.level > 1 && body.is_empty() {
            body.push(dice.pick(&terminals)?.into());
        }
        if aim.level > 2 && index == lengthened {
            body.insert(0, dice.pick(&terminals)?.into());
        }
        draft.add(production.head, body);
    }
    Some(Drawn::grammar(&Arc::new(draft.finish(plain.start()))))
}
