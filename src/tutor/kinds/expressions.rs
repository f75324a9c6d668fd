//! Questions on expressions: writing one, Arden's equations step by step, and the adjacency table.

use super::{Kind, kind};
use crate::lesson::regular::arden::ArdenChapter;
use crate::lesson::regular::view::{Layer, View};
use crate::lesson::{Refusal, regular};
use crate::notation::answers::equations::{right_side, state_of, variable};
use crate::notation::answers::short::labelled_sets;
use crate::notation::signs::{braced, spelt};
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::{Positions, automaton_of};
use crate::theory::regular::{FiniteAutomaton, State, arden};
use crate::tutor::shapes::cells::{self, Cell, Difference, members};
use crate::tutor::shapes::language::{Language, Typed, limits, too_large};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task, Tick};
use std::sync::Arc;

const ARDEN: &str = "Write an equation for each state: λp has a term a·λq for each move p -a-> q, and ε if p accepts. X = AX ∪ B gives X = A*B; then substitute.";

pub(super) static KINDS: &[Kind] = &[
    kind("regex", "An expression for a language", "expressions", 4, expression).rule(ARDEN),
    kind("arden", "Arden's equations", "expressions", 5, equations).rule(ARDEN),
    kind("adjacency", "The adjacency table", "expressions", 3, adjacency)
        .rule("In r s, what can end r may be followed by what can open s. In r*, what can end r may be followed by what can open r."),
];

/// The language that solving X = AX ∪ B as BA* gives.
fn reversed(automaton: &FiniteAutomaton) -> Option<Language> {
    let solved = arden::solve_with(automaton, &limits(), |star, rest| [rest, star]).ok()?;
    Some(Language::new(Arc::new(
        automaton_of(&solved.expression(automaton), &limits()).ok()?,
    )))
}

fn name_reversal(mark: &mut Mark, typed: &Typed, reversed: Option<&Language>) {
    mark.name(
        Mistake::ArdenReversed,
        mark.word.is_some()
            && reversed.is_some_and(|own| own.compare(typed).is_ok_and(|mark| mark.is_right())),
    );
}

fn expression(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (language, key) = (
        Language::of(setting)?,
        Document::Expression(regular::expression(
            setting.request.input()?,
            &setting.request.limits,
        )?),
    );
    let reversed = matches!(setting.request.input()?, Document::Automaton(_))
        .then(|| reversed(&language.automaton))
        .flatten();
    let texts = (
        "Give a regular expression for the language.",
        "(x|y)*z, with eps for ε and {} for ∅",
        key.print(),
    );
    let task = Task::new(setting, "arden", texts, move |answer| {
        let typed = language.read_expression(answer)?;
        let mut mark = language.compare(&typed)?;
        name_reversal(&mut mark, &typed, reversed.as_ref());
        Ok(mark)
    });
    Ok(task.yielding(key))
}

/// The words of a right side, with each variable standing for the words of its state. None if one is not last.
fn meaning(side: &FiniteAutomaton, given: &FiniteAutomaton) -> Option<FiniteAutomaton> {
    let mut sketch = crate::theory::regular::Sketch::default();
    let own = side.state_count();
    (0..own + given.state_count()).for_each(|index| _ = sketch.state(&index.to_string()));
    let shifted = |state: State| State::new(state.index() + own);
    for state in given.states() {
        given.moves[state.index()].iter().for_each(|&(on, to)| {
            sketch.add(
                shifted(state),
                on.map(|on| given.alphabet[on.index()].as_str()),
                shifted(to),
            )
        });
    }
    for (from, on, to) in side.states().flat_map(|from| {
        side.moves[from.index()]
            .iter()
            .map(move |&(on, to)| (from, on, to))
    }) {
        let name = on.map(|on| side.alphabet[on.index()].as_str());
        match given
            .states()
            .find(|&state| name == Some(&variable(given, state)))
        {
            Some(state) if side.is_accepting(to) && side.moves[to.index()].is_empty() => {
                sketch.add(from, None, shifted(state))
            }
            Some(_) => return None,
            None => sketch.add(from, name, to),
        }
    }
    sketch.accepting = side
        .states()
        .filter(|&state| side.is_accepting(state))
        .chain(
            given
                .states()
                .filter(|&state| given.is_accepting(state))
                .map(shifted),
        )
        .collect();
    Some(sketch.finish(side.start))
}

/// Any true equation is right, so any order of solving is.
fn equations(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let language = Language::of(setting)?;
    let given = language.automaton.clone();
    let chapter = ArdenChapter::new(
        View::new(given.clone(), Layer::Input(0)),
        arden::solve(&given, &setting.request.limits)?,
    );
    let (key, start, reversed) = (
        Document::Expression(Arc::new(chapter.expression())),
        variable(&given, given.start),
        reversed(&given),
    );
    let texts = (
        format!(
            "Write an equation for each state, and solve for {start} by Arden's lemma. End with {start} alone on the left and no variable on the right."
        ),
        "an equation on each line, such as Lp = x Lq | eps, where Lp is λp",
        format!("{}{start} = {}", chapter.written(), key.print()),
    );
    let task = Task::new(setting, "arden", texts, move |answer| {
        let (mut mark, mut solution, mut unwritten) = (Mark::default(), None, given.live());
        for (index, line) in answer.filled_lines().enumerate() {
            let (left, right) = line
                .split_once(&["="])
                .ok_or_else(|| line.fault("a line is an equation, such as Lp = x Lq | eps"))?;
            let state = state_of(left.text, &given).ok_or_else(|| {
                left.fault("on the left stands one state's variable: L, then the state's name")
            })?;
            unwritten[state.index()] = false;
            for side in right.split(|sign| sign == '=' && given.input("=").is_none()) {
                let read = Arc::new(right_side(side, &given)?);
                let automaton = Arc::new(automaton_of(&read, &limits()).map_err(too_large)?);
                let flaw = judge(&automaton, &given, state, (index, side))?;
                mark.ticks.push((
                    line.at,
                    if flaw.is_none() {
                        Tick::Right
                    } else if mark.is_right() {
                        Tick::Wrong
                    } else {
                        Tick::Follows
                    },
                ));
                mark.flaws.extend(flaw.filter(|_| mark.is_right()));
                if state == given.start
                    && read.alphabet.iter().all(|name| given.input(name).is_some())
                {
                    solution = Some(Typed {
                        document: Document::Expression(read),
                        automaton,
                        notes: Vec::new(),
                    });
                }
            }
        }
        let lines = mark.ticks.len();
        mark.remarks.extend(
            mark.ticks
                .iter()
                .any(|tick| tick.1 == Tick::Follows)
                .then(|| {
                    "Later lines that fail are taken to follow from that one, and cost less."
                        .to_owned()
                }),
        );
        mark.credit = mark
            .ticks
            .iter()
            .map(|tick| match tick.1 {
                Tick::Right => 1.0,
                Tick::Follows => 0.5,
                Tick::Wrong => 0.0,
            })
            .sum::<f64>()
            / (lines + 1).max(given.state_count() + 2) as f64;
        let Some(solution) = solution else {
            mark.flaws.push(Flaw::new(
                "the last line",
                format!("{start} is not solved yet: its right side must have no variable."),
                format!("Where {start} = A {start} ∪ B, write {start} = A*B."),
            ));
            return Ok(mark);
        };
        let Mark {
            word,
            replay,
            product,
            ..
        } = language.compare(&solution)?;
        (mark.word, mark.replay, mark.product) = (word, replay, product);
        name_reversal(&mut mark, &solution, reversed.as_ref());
        let lacking = given
            .states()
            .find(|state| unwritten[state.index()])
            .filter(|_| mark.is_right());
        mark.lacking_form(lacking.map(|state| {
            Flaw::new(
                variable(&given, state),
                "the result is right, but this variable has no equation.",
                ARDEN,
            )
        }));
        Ok(mark)
    });
    Ok(task.yielding(key))
}

fn judge(
    side: &FiniteAutomaton,
    given: &FiniteAutomaton,
    state: State,
    (index, text): (usize, Piece<'_>),
) -> Result<Option<Flaw>, Fault> {
    let moves = given.moves[state.index()].iter().map(|&(on, to)| {
        format!(
            "{} {}",
            on.map_or("", |on| &given.alphabet[on.index()]),
            variable(given, to)
        )
    });
    let written: Vec<_> = moves
        .chain(given.is_accepting(state).then(|| "ε".to_owned()))
        .collect();
    let flaw = |fault: String| {
        Flaw::new(
            format!("line {}", index + 1),
            fault,
            format!(
                "From the moves, {} = {}.",
                variable(given, state),
                if written.is_empty() {
                    "∅".to_owned()
                } else {
                    written.join(" ∪ ")
                }
            ),
        )
    };
    let Some(meant) = meaning(side, given) else {
        return Ok(Some(flaw(format!(
            "in {}, a variable stands before something else; it always ends its term.",
            text.trim().text
        ))));
    };
    let word = difference(
        &meant,
        &FiniteAutomaton {
            start: state,
            ..given.clone()
        },
        &limits(),
    )
    .map_err(too_large)?;
    Ok(word.map(|word| {
        flaw(format!(
            "this equation does not hold: {} is in its {} side only.",
            spelt(&word),
            if meant.accepts(&word) {
                "right"
            } else {
                "left"
            }
        ))
    }))
}

fn adjacency(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let positions = Positions::of(
        &*regular::expression(setting.request.input()?, &setting.request.limits)?,
        &setting.request.limits,
        &mut (),
    )?;
    let end = positions.end();
    let name = move |position: State| {
        if position == end {
            "#".to_owned()
        } else {
            position.to_string()
        }
    };
    let key: Vec<Vec<_>> = positions.follow[..end.index()]
        .iter()
        .map(|next| next.iter().map(|&own| name(own)).collect())
        .collect();
    let model: String = key
        .iter()
        .enumerate()
        .map(|(index, next)| format!("{index}: {}\n", braced(next)))
        .collect();
    let texts = (
        "Number the leaves from 1; 0 is the start and # the end marker. Which positions may follow each?",
        "a line for each, such as 7: {8, 9, #}",
        model,
    );
    Ok(Task::new(setting, "positions", texts, move |answer| {
        let labels: Vec<_> = (0..key.len()).map(|index| index.to_string()).collect();
        let typed = labelled_sets(
            answer,
            &Alphabet::new(&labels),
            &Alphabet::new(labels.iter().cloned().chain([name(end), end.to_string()])),
        )?;
        let own = |label: &String| {
            typed.iter().find(|set| set.label == *label).map(|set| {
                (
                    members(
                        set.members
                            .iter()
                            .map(|own| if *own == end.to_string() { "#" } else { own }),
                    ),
                    set.line.at,
                )
            })
        };
        let sheet: Vec<_> = labels
            .iter()
            .zip(&key)
            .map(|(label, next)| Cell {
                place: format!("the row of position {label}"),
                key: members(next),
                given: own(label),
            })
            .collect();
        let tell = |difference: &Difference<'_>| {
            let fault = difference.extra.first().map_or_else(
                || {
                    if difference.left_out {
                        "it is missing."
                    } else {
                        "a position is missing. Look past what is nullable, and round each star."
                    }
                    .to_owned()
                },
                |extra| format!("in no word does {extra} come right after it."),
            );
            (fault, format!("It is {}.", braced(&key[difference.cell])))
        };
        Ok(cells::compare(
            &sheet,
            |index, _| members(&key[index]),
            tell,
        ))
    }))
}
