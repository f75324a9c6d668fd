//! Questions whose answer is an automaton.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::regular::{self, subsets::short_name};
use crate::notation::{Document, Fault, Piece};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::{minimize, quotient, rounds};
use crate::theory::regular::positions::Positions;
use crate::theory::regular::thompson::thompson;
use crate::theory::regular::{Dfa, Expression, FiniteAutomaton, Operation, State};
use crate::tutor::shapes::language::{Language, Typed, limits, nondeterminism, too_large};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use std::sync::Arc;

pub(super) static KINDS: &[Kind] = &[
    kind("automaton", "An automaton for a language", "automata", 3, |setting| any(setting, false))
        .rule("Let each state stand for what must be remembered of the word so far. From a right-linear grammar, A → a B is a move from A to B on a."),
    kind("dfa", "A DFA for a language", "automata", 3, |setting| any(setting, true))
        .rule("Let each state stand for what must be remembered of the word so far, and give it at most one move on each symbol."),
    kind("minimal-dfa", "The minimal DFA", "automata", 4, minimal)
        .rule("Make it deterministic, drop what is unreachable, and split {accepting, others} until each symbol takes all states of a block into one block."),
    kind("thompson", "Thompson's automaton", "expressions", 4, by_thompson)
        .rule("Build from the leaves up. Each piece has one way in and one way out; union and star add a new start and end, joined by ε-moves."),
    kind("reduced-thompson", "The reduced Thompson automaton", "expressions", 3, reduced)
        .rule("Take a start state and a state for each leaf. Where position q may follow p, there is a move from p to q on q's symbol."),
    kind("positions-dfa", "A DFA from positions", "expressions", 4, by_positions)
        .rule("A state is a set of positions that may be read next. On a symbol it goes to all that may follow its positions with that symbol."),
];

pub(super) const EXAMPLE: &str = "a line of symbols, then a row for each state, such as ->p q p or *q q -; or lines such as start: p, accept: q and p -x-> q";

/// `form` looks at an answer whose language has been marked.
pub(super) fn task(
    setting: &Setting<'_>,
    (method, prompt): (&'static str, &str),
    key: FiniteAutomaton,
    form: impl Fn(&Typed, &mut Mark) -> Result<(), Fault> + Send + Sync + 'static,
) -> Task {
    let key = Arc::new(key);
    let (language, result) = (Language::new(key.clone()), Document::Automaton(key));
    let marker = move |answer: Piece<'_>| {
        let typed = language.read_automaton(answer)?;
        let mut mark = language.compare(&typed)?;
        form(&typed, &mut mark)?;
        Ok(mark)
    };
    Task::new(setting, method, (prompt, EXAMPLE, result.print()), marker).yielding(result)
}

fn lettered(dfa: &Dfa) -> FiniteAutomaton {
    dfa.named(|state| short_name(state.index(), dfa.len()))
}

fn deterministic(typed: &Typed, mark: &mut Mark) -> bool {
    let flaw = nondeterminism(&typed.automaton);
    mark.product.take_if(|_| flaw.is_some());
    mark.lacking_form(flaw.clone());
    flaw.is_none()
}

fn any(setting: &Setting<'_>, is_deterministic: bool) -> Result<Task, Refusal> {
    let given = Language::of(setting)?.automaton;
    let (key, asked) = match is_deterministic {
        true => (
            lettered(&determinize(&given, &setting.request.limits)?.dfa),
            ("subset", "Give a DFA for the language."),
        ),
        false => (
            FiniteAutomaton::clone(&given),
            ("to-automaton", "Give an automaton for the language."),
        ),
    };
    Ok(task(setting, asked, key, move |typed, mark| {
        _ = is_deterministic && deterministic(typed, mark);
        Ok(())
    }))
}

fn minimal(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let dfa = determinize(&Language::of(setting)?.automaton, &setting.request.limits)?.dfa;
    let (key, mut early) = (minimize(&dfa).dfa, rounds(&dfa));
    early.pop();
    // Blocks that should still split, with the moves of their first states.
    let stopped: Vec<_> = early
        .into_iter()
        .map(|partition| Language::new(Arc::new(lettered(&quotient(&dfa, partition).dfa))))
        .collect();
    Ok(task(
        setting,
        (
            "minimize",
            "Give the minimal DFA. The dead state may be left out.",
        ),
        lettered(&key),
        move |typed, mark| {
            mark.name(
                Mistake::RefinementStoppedEarly,
                mark.word.is_some()
                    && stopped
                        .iter()
                        .any(|own| own.compare(typed).is_ok_and(|mark| mark.is_right())),
            );
            if deterministic(typed, mark) && mark.is_right() {
                mark.lacking_form(not_minimal(&typed.automaton)?);
            }
            Ok(())
        },
    ))
}

fn unreachable(own: &FiniteAutomaton) -> Option<Flaw> {
    let (state, _) = own
        .states()
        .zip(own.reachable())
        .find(|(_, reached)| !reached)?;
    Some(Flaw::new(
        format!("state {}", own.name(state)),
        "no word leads to it.",
        format!("Take state {} out.", own.name(state)),
    ))
}

fn not_minimal(own: &FiniteAutomaton) -> Result<Option<Flaw>, Fault> {
    let subsets = determinize(own, &limits()).map_err(too_large)?;
    let partition = minimize(&subsets.dfa).partition;
    let named: Vec<_> = subsets
        .dfa
        .states()
        .filter_map(|state| {
            Some((
                partition[state.index()],
                own.name(*subsets.of(state).first()?),
            ))
        })
        .collect();
    let twins = named.iter().enumerate().find_map(|(index, one)| {
        Some((
            one.1,
            named[index + 1..].iter().find(|other| other.0 == one.0)?.1,
        ))
    });
    let flaw = twins.map(|(one, other)| {
        Flaw::new(
            format!("the states {one} and {other}"),
            "the language is right, but no word tells these two apart, so the DFA is not minimal.",
            format!("Make one state of {one} and {other}."),
        )
    });
    Ok(unreachable(own).or(flaw))
}

/// Whether a DFA with the right language is the key but for names and the dead state.
pub(super) fn not_the_construction(
    own: &FiniteAutomaton,
    key: &Dfa,
    what: &str,
) -> Result<Option<Flaw>, Fault> {
    let (own, live) = (
        own.widened(&key.alphabet),
        key.named(|_| String::new()).live(),
    );
    let subsets = determinize(&own, &limits()).map_err(too_large)?;
    let (mut pairs, mut next) = (
        indexmap::IndexMap::from([((State::new(0), State::new(0)), Vec::new())]),
        0,
    );
    while let Some((&(ours, theirs), word)) = pairs.get_index(next) {
        let word = word.clone();
        for (on, &to) in key
            .row(ours)
            .iter()
            .enumerate()
            .filter(|(_, to)| live[to.index()])
        {
            let step = own
                .input(&key.alphabet[on])
                .map_or(theirs, |on| subsets.dfa.row(theirs)[on.index()]);
            pairs
                .entry((to, step))
                .or_insert_with(|| [&word[..], &[key.alphabet[on].clone()]].concat());
        }
        next += 1;
    }
    let clash = pairs.iter().enumerate().find_map(|(index, (one, word))| {
        Some((
            one,
            word,
            pairs
                .iter()
                .skip(index + 1)
                .find(|(other, _)| other.0 == one.0 || other.1 == one.1)?,
        ))
    });
    Ok(
        unreachable(&own).or(clash.map(|(one, word, (other, later))| {
            let (fault, fix) = if one.0 == other.0 {
                (
                    format!("they lead to one {what}, but to two of your states."),
                    "Make one state of the two.",
                )
            } else {
                (
                    format!("they lead to two different {what}s, but to one of your states."),
                    "Keep the two apart: this construction does not minimise.",
                )
            };
            Flaw::new(
                format!(
                    "the words {} and {}",
                    crate::notation::signs::spelt(word),
                    crate::notation::signs::spelt(later)
                ),
                format!("the language is right, but {fault}"),
                fix,
            )
        })),
    )
}

fn expression_of(setting: &Setting<'_>) -> Result<Arc<Expression>, Refusal> {
    regular::expression(setting.request.input()?, &setting.request.limits)
}

fn by_positions(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let subsets = Positions::of(&*expression_of(setting)?, &setting.request.limits, &mut ())?
        .dfa(&setting.request.limits)?;
    Ok(task(
        setting,
        (
            "positions",
            "Build the DFA from the positions of the expression. The dead state may be left out.",
        ),
        lettered(&subsets.dfa),
        move |typed, mark| {
            if deterministic(typed, mark) && mark.is_right() {
                mark.lacking_form(not_the_construction(
                    &typed.automaton,
                    &subsets.dfa,
                    "position set",
                )?);
            }
            Ok(())
        },
    ))
}

fn reduced(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Positions::of(&*expression_of(setting)?, &setting.request.limits, &mut ())?
        .reduced_thompson();
    let model = key.clone();
    Ok(task(
        setting,
        (
            "positions",
            "Build the reduced, ε-free Thompson automaton: a start state, and a state for each leaf.",
        ),
        key,
        move |typed, mark| {
            let fault = "they are not those of the adjacency table: one state for the start and for each leaf, entered only on that leaf's symbol, and no ε-move.";
            mark.lacking_form((mark.is_right() && !typed.automaton.has_shape_of(&model)).then(|| {
                Flaw::new(
                    "the states and moves",
                    fault,
                    format!(
                        "There are {} states. The start moves to each position that can come first.",
                        model.state_count()
                    ),
                )
            }));
            Ok(())
        },
    ))
}

/// Books differ on whether concatenation joins two states or makes them one, so what all versions share is checked.
fn by_thompson(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let expression = expression_of(setting)?;
    let key = thompson(&expression, &setting.request.limits, &mut ())?;
    let count = |own: &FiniteAutomaton, is_empty: bool| {
        own.moves
            .iter()
            .flatten()
            .filter(|step| step.0.is_none() == is_empty)
            .count()
    };
    let joins = expression
        .parts
        .iter()
        .filter(|part| matches!(part, Operation::Concatenation(..) | Operation::Union(..)))
        .count();
    let (leaves, fewest_empty) = (
        expression.leaves(),
        count(&key, true).saturating_sub(2 * joins),
    );
    Ok(task(
        setting,
        ("thompson", "Build Thompson's automaton."),
        key,
        move |typed, mark| {
            let own = &typed.automaton;
            let ends: Vec<_> = own
                .states()
                .filter(|&state| own.is_accepting(state))
                .collect();
            let is_mixed = |state: &State| {
                own.moves[state.index()].len() > 1
                    && own.moves[state.index()].iter().any(|step| step.0.is_some())
            };
            let fault = match (&ends[..], own.states().find(is_mixed)) {
            _ if own.moves.iter().flatten().any(|step| step.1 == own.start) => {
                Some("no move enters its start state".to_owned())
            }
            ([end], None) if own.moves[end.index()].is_empty() => {
                (count(own, false) != leaves || count(own, true) < fewest_empty).then(|| {
                    format!("it has a move for each of the {leaves} leaves, and ε-moves around each union and star")
                })
            }
            (_, Some(state)) => {
                Some(format!("a state has either one move on a symbol or only ε-moves, unlike {}", own.name(state)))
            }
            _ => Some("it has one accepting state, which no move leaves".to_owned()),
        };
            mark.lacking_form(
            fault
                .map(|fault| {
                    Flaw::new(
                        "the shape",
                        format!("this is not Thompson's automaton: in that, {fault}."),
                        "Start with two states and one move for each leaf, and join them only by ε-moves.",
                    )
                })
                .or(unreachable(own)),
        );
            Ok(())
        },
    ))
}
