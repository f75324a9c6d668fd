//! Telling states apart: the partition round by round, Moore's table, and equivalence itself.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::grammar::comparison::as_grammar;
use crate::notation::answers::short::{groups, yes_or_no};
use crate::notation::signs::{braced, shown, spelt};
use crate::notation::{Alphabet, Document, Fault, Piece, table};
use crate::theory::parsing::comparison::{Comparison, compare};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::equivalence::{MooreTable, Pair};
use crate::theory::regular::minimize::{Partition, blocks, partition_by, refine, rounds};
use crate::theory::regular::{Dfa, FiniteAutomaton, State};
use crate::tutor::shapes::language::limits;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, GridShape, Mark, Mistake, Setting, Task, Tick};

pub(super) static KINDS: &[Kind] = &[
    kind("partition", "Refining a partition", "automata", 4, partition)
        .rule("Start with the accepting states and the others. Split a block where a symbol takes its states into different blocks, until a round splits nothing."),
    Kind { inputs: 2, ..kind("moore", "Moore's table", "automata", 4, moore) }
        .rule("Start from the pair of start states. Each new pair gets a row. Stop when none is new, or when just one state of a pair accepts."),
    Kind { inputs: 2, ..kind("equivalent", "Are they equivalent", "expressions", 3, equivalent) }
        .rule("Try the short words first. If none tells them apart, make both deterministic and fill Moore's table."),
];

/// A complete DFA with the names that the student sees. A missing move leads to the state `dead`.
struct Named {
    dfa: Dfa,
    names: Vec<String>,
    /// The added dead state, if there is one.
    dead: Option<State>,
}

impl Named {
    fn of(setting: &Setting<'_>, side: usize) -> Result<Self, Refusal> {
        let automata: Vec<&FiniteAutomaton> = setting
            .request
            .inputs
            .iter()
            .filter_map(|own| {
                if let Document::Automaton(own) = own {
                    Some(&**own)
                } else {
                    None
                }
            })
            .collect();
        let own = automata
            .get(side)
            .filter(|own| {
                own.nondeterminism().is_none() && automata.len() == setting.request.inputs.len()
            })
            .ok_or_else(|| {
                unsuited("this question needs DFAs, since its answer names their states")
            })?;
        let subsets = determinize(
            &own.widened(&automata[automata.len() - 1 - side].alphabet),
            &setting.request.limits,
        )?;
        let names = subsets
            .iter()
            .map(|members| {
                members
                    .first()
                    .map_or("dead", |&only| own.name(only))
                    .to_owned()
            })
            .collect();
        Ok(Self {
            dead: subsets
                .dfa
                .states()
                .find(|&state| subsets.of(state).is_empty()),
            dfa: subsets.dfa,
            names,
        })
    }

    fn find(&self, name: &str) -> Option<State> {
        let name = name.trim_matches(['*', ' ']);
        let is_dead =
            crate::notation::signs::is_dash(name) || crate::notation::signs::is_empty_set(name);
        self.names
            .iter()
            .position(|own| own == name)
            .map(State::new)
            .or(self.dead.filter(|_| is_dead))
    }

    fn printed(&self, partition: &Partition) -> String {
        blocks(partition)
            .iter()
            .map(|block| braced(block.iter().map(|state| &self.names[state.index()])))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// The partition that splitting reaches from `from`, if it makes only the cuts that `goal` has.
fn split_towards(dfa: &Dfa, from: &Partition, goal: &Partition) -> Partition {
    let mut reached = from.clone();
    loop {
        let mut next = refine(dfa, &reached);
        for (one, other) in (0..dfa.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let (kept, dropped) = (next[other], next[one]);
            if goal[one] == goal[other] && reached[one] == reached[other] && kept != dropped {
                next.iter_mut()
                    .filter(|block| **block == dropped)
                    .for_each(|block| *block = kept);
            }
        }
        let next = partition_by(next.into_iter());
        if next == reached {
            return reached;
        }
        reached = next;
    }
}

/// Any order of splitting is right: a line may split a block only where the line before gives a reason to.
fn partition(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let own = Named::of(setting, 0)?;
    let key = rounds(&own.dfa);
    let dead = if own.dead.is_some() {
        " Missing moves lead to a state called dead, which you may leave out."
    } else {
        ""
    };
    let texts = (
        format!(
            "Minimise the DFA: give the partition of its reachable states round by round, from the first to the last.{dead}"
        ),
        "a line for each round, such as {p, q} {r}",
        key.iter()
            .map(|round| own.printed(round) + "\n")
            .collect::<String>(),
    );
    Ok(Task::new(setting, "minimize", texts, move |answer| {
        let (among, mut mark, mut before) = (
            Alphabet::new(&own.names),
            Mark::default(),
            None::<Partition>,
        );
        let last = &key[key.len() - 1];
        for (index, line) in answer.filled_lines().enumerate() {
            let typed = groups(
                line.split_once(&[":", "="]).map_or(line, |(_, rest)| rest),
                &among,
            )?;
            let block = |name: &String| {
                Some(
                    typed
                        .iter()
                        .enumerate()
                        .filter(|(_, group)| group.contains(name))
                        .map(|(index, _)| index)
                        .collect::<Vec<_>>(),
                )
                .filter(|own| own.len() == 1)
                .map(|own| own[0])
            };
            let expected = before
                .as_ref()
                .map_or_else(|| key[0].clone(), |before| refine(&own.dfa, before));
            let with_dead = |state: State| {
                own.dfa
                    .states()
                    .filter(|&other| {
                        other != state && expected[other.index()] == expected[state.index()]
                    })
                    .find_map(|other| block(&own.names[other.index()]))
            };
            let placed = |state: State| {
                block(&own.names[state.index()]).or_else(|| {
                    (own.dead == Some(state)).then(|| with_dead(state).unwrap_or(usize::MAX))
                })
            };
            let places: Option<Vec<_>> = own.dfa.states().map(placed).collect();
            let given = partition_by(
                places
                    .ok_or_else(|| {
                        line.fault("each reachable state stands in just one block of a line")
                    })?
                    .into_iter(),
            );
            let pairs = || {
                own.dfa.states().flat_map(|one| {
                    own.dfa
                        .states()
                        .map(move |other| (one.index(), other.index()))
                })
            };
            let joined = pairs().find(|&(one, other)| {
                given[one] == given[other]
                    && before.as_ref().unwrap_or(&key[0])[one]
                        != before.as_ref().unwrap_or(&key[0])[other]
                    && last[one] != last[other]
            });
            let parted = pairs().find(|&(one, other)| {
                given[one] != given[other]
                    && last[one] == last[other]
                    && before
                        .as_ref()
                        .is_none_or(|before| before[one] == before[other])
            });
            let reached = split_towards(&own.dfa, before.as_ref().unwrap_or(&key[0]), &given);
            let hasty = pairs()
                .find(|&(one, other)| given[one] != given[other] && reached[one] == reached[other]);
            let fault = joined
                .map(|pair| (pair, "are told apart already, and cannot share a block"))
                .or(parted.map(|pair| (pair, "are told apart by no word, so they stay together")))
                .or(hasty.map(|pair| (pair, "cannot be told apart by these blocks yet")));
            mark.ticks.push((
                line.at,
                if fault.is_some() {
                    Tick::Wrong
                } else {
                    Tick::Right
                },
            ));
            mark.flaws.extend(fault.map(|((one, other), fault)| {
                Flaw::new(
                    format!("line {}", index + 1),
                    format!("{} and {} {fault}.", own.names[one], own.names[other]),
                    format!("Write {}.", own.printed(&expected)),
                )
            }));
            before = Some(given);
        }
        let next = before
            .as_ref()
            .map_or_else(|| key[0].clone(), |before| refine(&own.dfa, before));
        if before.as_ref() != Some(&next) {
            let is_only_flaw = mark.is_right() && before.is_some();
            mark.flaws.push(Flaw::new(
                if before.is_some() {
                    "the last line"
                } else {
                    "the first partition"
                },
                "a block of it still splits.",
                format!("The next line is {}.", own.printed(&next)),
            ));
            mark.name(Mistake::RefinementStoppedEarly, is_only_flaw);
        }
        mark.tally(
            mark.ticks
                .iter()
                .filter(|tick| tick.1 == Tick::Right)
                .count(),
            (mark.ticks.len() + 1).max(key.len()),
        );
        Ok(mark)
    }))
}

fn moore(setting: &Setting<'_>) -> Result<Task, Refusal> {
    if setting.request.inputs.len() < 2 {
        return Err(unsuited(
            "this question needs a second DFA, under `other` or `against`",
        ));
    }
    let (one, other) = (Named::of(setting, 0)?, Named::of(setting, 1)?);
    let key = MooreTable::of(&one.dfa, &other.dfa, &setting.request.limits)?;
    let symbols: Vec<_> = one.dfa.alphabet.iter().map(|name| shown(name)).collect();
    let sides = std::sync::Arc::new((one, other));
    let (named, next, disagree) = (sides.clone(), sides.clone(), sides.clone());
    let name = move |(own, others): Pair| {
        format!(
            "({}, {})",
            named.0.names[own.index()],
            named.1.names[others.index()]
        )
    };
    let next =
        move |(own, others): Pair, on: usize| (next.0.dfa.row(own)[on], next.1.dfa.row(others)[on]);
    let disagree = move |(own, others): Pair| {
        disagree.0.dfa.accepting[own.index()] != disagree.1.dfa.accepting[others.index()]
    };
    let rows = key.pairs.keys().map(|&pair| {
        [name(pair)]
            .into_iter()
            .chain((0..symbols.len()).map(|on| name(next(pair, on))))
            .collect()
    });
    let model = table::print(
        &[[vec![String::new()], symbols.clone()].concat()]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>(),
    );
    let texts = (
        "Compare the two DFAs by Moore's table, until it closes or a pair disagrees. A missing move leads to dead.",
        "a row for each pair, such as (p, x), with the pair that it goes to under each symbol",
        model,
    );
    let grid = GridShape::open_ended("pair", symbols.clone(), "");
    let task = Task::new(setting, "equivalent", texts, move |answer| {
        let among = Alphabet::new(&sides.0.dfa.alphabet);
        let pair = |cell: Piece<'_>| {
            let names = cell
                .trim_by(|sign| "()[]<> ".contains(sign))
                .split_once(&[",", " "]);
            names
                .and_then(|(own, others)| {
                    Some((sides.0.find(own.text)?, sides.1.find(others.text)?))
                })
                .ok_or_else(|| {
                    cell.fault(
                        "a pair is a state of the first DFA, a comma, and a state of the second",
                    )
                })
        };
        let typed = table::read(&table::content_lines(answer), |heading| {
            among
                .split(Piece::whole(heading))
                .is_ok_and(|word| word.len() == 1)
        })?;
        let (mut mark, mut written, mut filled) = (
            Mark::default(),
            indexmap::IndexSet::from([(State::new(0), State::new(0))]),
            Vec::new(),
        );
        for row in &typed.rows {
            let from = pair(row.label)?;
            for (heading, &cell) in typed
                .headings
                .iter()
                .zip(&row.cells)
                .filter(|(_, cell)| !cell.is_empty())
            {
                let on = among
                    .split(*heading)?
                    .first()
                    .and_then(|symbol| sides.0.dfa.alphabet.binary_search(symbol).ok())
                    .unwrap_or(0);
                let is_right = pair(cell)? == next(from, on);
                mark.ticks
                    .push((cell.at, if is_right { Tick::Right } else { Tick::Wrong }));
                mark.flaws.extend((!is_right).then(|| {
                    Flaw::new(
                        format!("row {} under {}", name(from), symbols[on]),
                        "each state makes its own move on the symbol.",
                        format!("It is {}.", name(next(from, on))),
                    )
                }));
                filled.push(((from, on), pair(cell)?));
            }
        }
        let mut open = 0;
        while let Some(&from) = written.get_index(open) {
            written.extend(filled.iter().filter(|own| own.0.0 == from).map(|own| own.1));
            open += 1;
        }
        let lacking = written
            .iter()
            .flat_map(|&from| (0..symbols.len()).map(move |on| (from, on)))
            .filter(|cell| !filled.iter().any(|own| own.0 == *cell));
        for (from, on) in lacking.filter(|_| !written.iter().any(|&own| disagree(own))) {
            mark.flaws.push(Flaw::new(
                format!("row {} under {}", name(from), symbols[on]),
                "it is not filled, and no pair disagrees yet.",
                format!("It is {}.", name(next(from, on))),
            ));
        }
        mark.tally(
            mark.ticks
                .iter()
                .filter(|tick| tick.1 == Tick::Right)
                .count(),
            filled.len().max(key.pairs.len() * symbols.len()),
        );
        Ok::<_, Fault>(mark)
    });
    Ok(task.in_grid(grid))
}

fn equivalent(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let [one, other] = &setting.request.inputs[..] else {
        return Err(unsuited(
            "this question needs a second input, under `other` or `against`",
        ));
    };
    let grammars = [as_grammar(one, &limits())?, as_grammar(other, &limits())?];
    let word = match compare(&grammars[0], &grammars[1], 6_000_000, &limits())? {
        Comparison::Same(_) => None,
        Comparison::Differ(word, _) => Some(word),
        Comparison::AgreeBelow(_) => {
            return Err(unsuited(
                "it cannot be decided whether these two are equivalent",
            ));
        }
    };
    let among = Alphabet::new([one, other].into_iter().flat_map(|own| {
        own.alphabet()
            .names()
            .map(str::to_owned)
            .collect::<Vec<_>>()
    }));
    let texts = (
        "Have the two the same language? If not, give a word that just one has.",
        "yes, or no and a word, such as no: x y",
        word.as_ref()
            .map_or_else(|| "yes".to_owned(), |word| format!("no: {}", spelt(word))),
    );
    Ok(Task::new(setting, "equivalent", texts, move |answer| {
        let has = |word: &[String]| {
            grammars
                .each_ref()
                .map(|grammar| super::languages::derives(grammar, word))
        };
        let own = answer
            .trim()
            .take_while(char::is_alphabetic)
            .1
            .trim_start_by(|sign| ":,; ".contains(sign));
        let fix = word.as_ref().map_or_else(
            || "Yes: Moore's table closes.".to_owned(),
            |word| format!("No: try {}.", spelt(word)),
        );
        Ok(match (yes_or_no(answer)?, &word) {
            (true, None) => Mark::default(),
            (true, Some(word)) => Mark {
                word: Some(word.clone()),
                ..Mark::flawed(
                    Flaw::new(
                        format!("the word {}", spelt(word)),
                        "just one of the two has it.",
                        fix,
                    ),
                    0.0,
                )
            },
            (false, None) => Mark::flawed(
                Flaw::new(
                    "the verdict",
                    "they have the same language, so no word tells them apart.",
                    fix,
                ),
                0.0,
            ),
            (false, Some(_)) if own.is_empty() => Mark::flawed(
                Flaw::new(
                    "the word",
                    "they do differ, but the word that shows it is missing.",
                    fix,
                ),
                0.5,
            ),
            (false, Some(_)) => match has(&among.split(own)?) {
                [first, second] if first != second => Mark::default(),
                [both, _] => Mark::flawed(
                    Flaw::new(
                        format!("the word {}", own.text),
                        format!(
                            "they do differ, but {} it.",
                            if both { "both have" } else { "neither has" }
                        ),
                        fix,
                    ),
                    0.5,
                ),
            },
        })
    }))
}
