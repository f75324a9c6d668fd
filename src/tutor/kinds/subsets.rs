//! Sets of active states: a run, the subset that a word reaches, the whole construction, and its counts.

use super::automata::{EXAMPLE, not_the_construction};
use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::notation::answers::short::numbers;
use crate::notation::automaton::set_members;
use crate::notation::signs::{braced, shown, spelt};
use crate::notation::{Alphabet, Document, Piece};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{FiniteAutomaton, State};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::shapes::language::{Language, nondeterminism};
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use std::sync::Arc;

const RULE: &str = "Start from the ε-closure of the start state. On a symbol, take every move of every member, and then the ε-closure of where they lead.";

pub(super) static KINDS: &[Kind] = &[
    kind("run", "Running an automaton", "automata", 2, run)
        .keys(&["word"])
        .rule(RULE),
    kind(
        "subset-state",
        "The subset that a word reaches",
        "automata",
        2,
        reached,
    )
    .keys(&["word"])
    .rule(RULE),
    kind(
        "subset",
        "The subset construction",
        "automata",
        5,
        construction,
    )
    .rule(RULE),
    kind(
        "dfa-count",
        "How many states, and how many accept",
        "automata",
        2,
        count,
    )
    .keys(&["method"])
    .rule("Build only what the start reaches. A subset accepts if one of its members does."),
];

/// The rules on sets of names, with ε-moves followed only so deep, as some students do.
#[derive(Clone)]
struct Nfa {
    automaton: Arc<FiniteAutomaton>,
    depth: usize,
}

const SHALLOW: [(Mistake, usize); 2] =
    [(Mistake::ClosureForgotten, 0), (Mistake::ClosureOneDeep, 1)];

impl Nfa {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        match setting.request.input()? {
            Document::Automaton(automaton) => Ok(Self {
                automaton: automaton.clone(),
                depth: automaton.state_count(),
            }),
            _ => Err(unsuited(
                "this question needs an automaton, since its answer names the states",
            )),
        }
    }

    fn only(&self, depth: usize) -> Self {
        Self {
            depth,
            ..self.clone()
        }
    }

    fn closed(&self, mut states: Vec<State>) -> Members {
        for _ in 0..self.depth {
            states.extend(
                states
                    .clone()
                    .into_iter()
                    .flat_map(|state| self.automaton.targets(state, None)),
            );
            states.sort_unstable();
            states.dedup();
        }
        members(states.into_iter().map(|state| self.automaton.name(state)))
    }

    fn first(&self) -> Members {
        self.closed(vec![self.automaton.start])
    }

    fn states(&self, set: &Members) -> Vec<State> {
        self.automaton
            .states()
            .filter(|&state| set.contains(self.automaton.name(state)))
            .collect()
    }

    fn after(&self, set: &Members, symbol: &str) -> Members {
        self.closed(self.automaton.moved(&self.states(set), symbol))
    }

    fn run(&self, word: &[String]) -> Vec<Members> {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.first()), |set| {
            Some(self.after(set, symbols.next()?))
        })
        .collect()
    }

    fn accepts(&self, set: &Members) -> bool {
        self.states(set)
            .into_iter()
            .any(|state| self.automaton.is_accepting(state))
    }

    /// The DFA, with each state named by its subset.
    fn subsets(&self) -> FiniteAutomaton {
        let (mut sets, mut sketch, mut next) = (
            indexmap::IndexSet::from([self.first()]),
            crate::theory::regular::Sketch::default(),
            0,
        );
        let name = |set: &Members| braced(set).replace(' ', "");
        while let Some(set) = sets.get_index(next).cloned() {
            let from = sketch.state(&name(&set));
            sketch.accepting.extend(self.accepts(&set).then_some(from));
            for symbol in &self.automaton.alphabet {
                let to = sketch.state(&name(&self.after(&set, symbol)));
                sketch.add(from, Some(symbol), to);
                sets.insert(self.after(&set, symbol));
            }
            next += 1;
        }
        sketch.finish(State::new(0))
    }
}

fn differs(difference: &Difference<'_>) -> String {
    match (difference.extra.first(), difference.left_out) {
        (_, true) => "it is not given.".to_owned(),
        (Some(extra), _) => {
            format!(
                "{} does not belong: no move on that symbol, followed by ε-moves, leads there.",
                shown(extra)
            )
        }
        (None, _) => {
            "a state is missing. Take every move on the symbol, and then every ε-move.".to_owned()
        }
    }
}

fn run(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (nfa, word) = (Nfa::of(setting)?, setting.word()?);
    let key = nfa.run(&word);
    let prompt = format!(
        "Run the automaton on {}: give the set of active states at first, and after each symbol.",
        spelt(&word)
    );
    let texts = (
        prompt,
        "the sets in order, such as {p} {p, q} {}",
        key.iter().map(braced).collect::<Vec<_>>().join(" "),
    );
    Ok(Task::new(setting, "run", texts, move |answer| {
        let names = Alphabet::new(&nfa.automaton.names);
        let mut sets = Vec::new();
        for part in answer
            .split(|sign| "}\n".contains(sign))
            .flat_map(|part| Some(part.trim()).filter(|part| !part.is_empty()))
        {
            let (before, inside) = part
                .split_once(&["{"])
                .map_or((part, None), |(before, inside)| (before, Some(inside)));
            sets.extend(before.text.matches('∅').map(|_| (Members::new(), part.at)));
            let bare = Some(before).filter(|own| inside.is_none() && !own.text.contains('∅'));
            sets.extend(
                inside
                    .or(bare)
                    .map(|own| names.set(own))
                    .transpose()?
                    .map(|own| (members(own), part.at)),
            );
        }
        let place = |index: usize| {
            if index == 0 {
                "the first set".to_owned()
            } else {
                format!("the set after {}", spelt(&word[..index]))
            }
        };
        let sheet: Vec<_> = key
            .iter()
            .enumerate()
            .map(|(index, key)| Cell {
                place: place(index),
                key: key.clone(),
                given: sets.get(index).cloned(),
            })
            .collect();
        let derive = |index: usize, values: &[Members]| {
            index.checked_sub(1).map_or_else(
                || nfa.first(),
                |before| nfa.after(&values[before], &word[before]),
            )
        };
        let mut mark = cells::compare(&sheet, derive, |difference| {
            (
                differs(difference),
                format!("It is {}.", braced(&key[difference.cell])),
            )
        });
        mark.flaws
            .extend((sets.len() != key.len() && mark.is_right()).then(|| {
                Flaw::new(
                    "the number of sets",
                    "there is one at first, and one for each symbol.",
                    format!("There are {}.", key.len()),
                )
            }));
        SHALLOW.into_iter().for_each(|(mistake, depth)| {
            if mark.mistakes.is_empty() {
                cells::recognise(&mut mark, &sheet, mistake, &nfa.only(depth).run(&word))
            }
        });
        Ok(mark)
    }))
}

fn reached(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (nfa, word) = (Nfa::of(setting)?, setting.word()?);
    let last =
        move |nfa: &Nfa, word: &[String]| Vec::from_iter(nfa.run(word).pop().unwrap_or_default());
    let (key, prompt) = (
        last(&nfa, &word),
        format!(
            "In the subset construction, which states are in the subset that {} reaches?",
            spelt(&word)
        ),
    );
    Ok(Task::new(
        setting,
        "run",
        (prompt, "{p, q}, or {}", braced(&key)),
        move |answer| {
            let given = Alphabet::new(&nfa.automaton.names).set(answer)?;
            let why = |_: &str, belongs| {
                format!(
                    "{} path from the start, with any ε-moves on the way, spells the word and ends there.",
                    if belongs { "A" } else { "No" }
                )
            };
            let mut mark = short::set(&given, &key, "the subset", why);
            let fitting = SHALLOW
                .into_iter()
                .find(|&(_, depth)| members(last(&nfa.only(depth), &word)) == members(&given));
            fitting
                .into_iter()
                .for_each(|(mistake, _)| mark.name(mistake, !answer.is_empty()));
            Ok(mark)
        },
    ))
}

fn construction(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let given = Language::of(setting)?;
    let nfa = Nfa::of(setting).unwrap_or_else(|_| Nfa {
        automaton: given.automaton.clone(),
        depth: given.automaton.state_count(),
    });
    let dfa = determinize(&nfa.automaton, &setting.request.limits)?.dfa;
    let key = nfa.subsets();
    let cell = |state: State, on| {
        key.targets(state, Some(on))
            .map(|to| key.name(to).to_owned())
            .collect::<String>()
    };
    let row = |state: State| {
        [format!(
            "{}{}{}",
            if state.index() == 0 { "->" } else { "" },
            if key.is_accepting(state) { "*" } else { "" },
            key.name(state)
        )]
        .into_iter()
        .chain(key.inputs().map(|on| cell(state, on)))
        .collect()
    };
    let heading = [String::new()]
        .into_iter()
        .chain(key.alphabet.iter().map(|name| shown(name)))
        .collect();
    let model = crate::notation::table::print(
        &[heading]
            .into_iter()
            .chain(key.states().map(row))
            .collect::<Vec<_>>(),
    );
    let example = format!(
        "{EXAMPLE}. Name a state by its subset, as in ->{{p}} {{p,q}} {{}}, and each cell is marked"
    );
    let texts = (
        "Make it deterministic by the subset construction. The empty subset may be left out.",
        example,
        model,
    );
    let task = Task::new(setting, "subset", texts, move |answer| {
        let typed = given.read_automaton(answer)?;
        let (mut mark, own) = (given.compare(&typed)?, &typed.automaton);
        let flaw = nondeterminism(own);
        mark.product = flaw
            .is_none()
            .then(|| Document::Automaton(Arc::new(own.lettered_if_sets())));
        let sets: Option<Vec<_>> = own
            .names
            .iter()
            .map(|name| {
                set_members(Piece::whole(name))
                    .map(members)
                    .filter(|set| nfa.states(set).len() == set.len())
            })
            .collect();
        match (flaw, sets) {
            (None, Some(sets)) => cell_by_cell(&nfa, own, &sets, &mut mark),
            (None, None) if mark.is_right() => {
                mark.lacking_form(not_the_construction(own, &dfa, "subset")?)
            }
            (flaw, _) => mark.lacking_form(flaw),
        }
        let produces = |&(_, depth): &(Mistake, usize)| {
            Language::new(Arc::new(nfa.only(depth).subsets()))
                .compare(&typed)
                .is_ok_and(|mark| mark.is_right())
        };
        SHALLOW
            .iter()
            .filter(|_| mark.word.is_some())
            .find(|own| produces(own))
            .into_iter()
            .for_each(|own| mark.name(own.0, true));
        Ok(mark)
    });
    Ok(task.yielding(Document::Automaton(Arc::new(key.lettered_if_sets()))))
}

/// Each row is judged from its own subset, so a wrong subset costs once, however many rows come of it.
fn cell_by_cell(nfa: &Nfa, own: &FiniteAutomaton, sets: &[Members], mark: &mut Mark) {
    let (mut flaws, mut cells) = (Vec::new(), 1);
    let mut check = |place: String, given: &Members, wanted: Members| {
        let difference = Difference {
            cell: 0,
            missing: wanted.difference(given).collect(),
            extra: given.difference(&wanted).collect(),
            left_out: false,
        };
        flaws.extend((*given != wanted).then(|| {
            Flaw::new(
                place,
                differs(&difference),
                format!("It is {}.", braced(&wanted)),
            )
        }));
    };
    check(
        "the first subset".to_owned(),
        &sets[own.start.index()],
        nfa.first(),
    );
    for state in own.states() {
        for symbol in &nfa.automaton.alphabet {
            let given = own
                .moved(&[state], symbol)
                .first()
                .map(|to| sets[to.index()].clone())
                .unwrap_or_default();
            check(
                format!("row {} under {}", own.name(state), shown(symbol)),
                &given,
                nfa.after(&sets[state.index()], symbol),
            );
            cells += 1;
        }
    }
    for (state, is_reached) in own.states().zip(own.reachable()) {
        let (place, accepts) = (
            format!("row {}", own.name(state)),
            nfa.accepts(&sets[state.index()]),
        );
        flaws.extend((accepts != own.is_accepting(state)).then(|| {
            Flaw::new(
                &place,
                "a subset accepts just if one of its members does.",
                if accepts {
                    "Mark it with *."
                } else {
                    "Take its * away."
                },
            )
        }));
        flaws.extend(
            (!is_reached && !sets[state.index()].is_empty() && mark.word.is_none())
                .then(|| Flaw::new(&place, "no word leads to it.", "Take it out.")),
        );
    }
    if !flaws.is_empty() {
        let total = cells.max(nfa.subsets().state_count() * nfa.automaton.alphabet.len());
        mark.tally(cells.saturating_sub(flaws.len()), total);
        mark.remarks.extend(
            std::mem::replace(&mut mark.flaws, flaws)
                .into_iter()
                .map(|flaw| format!("It shows on {}: {}", flaw.place, flaw.fault)),
        );
        mark.remarks.push(
            "Each row was judged from its own subset, so what follows correctly from a slip costs nothing.".to_owned(),
        );
    }
}

fn count(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let minimal = setting.option("method", &[("subset", false), ("minimize", true)])?;
    let subsets = determinize(
        &*if minimal {
            Language::of(setting)?.automaton
        } else {
            Nfa::of(setting)?.automaton
        },
        &setting.request.limits,
    )?;
    let dfa = if minimal {
        minimize(&subsets.dfa).dfa
    } else {
        subsets.dfa.clone()
    };
    let has_dead = dfa.states().any(|state| {
        if minimal {
            dfa.is_trap(state)
        } else {
            subsets.of(state).is_empty()
        }
    });
    let (states, accepting) = (
        [dfa.len(), dfa.len() - usize::from(has_dead)],
        dfa.accepting.iter().filter(|&&accepts| accepts).count(),
    );
    let prompt = format!(
        "How many states has the {}, and how many of them accept? The dead state may be counted or not.",
        if minimal {
            "minimal DFA"
        } else {
            "DFA from the subset construction"
        }
    );
    Ok(Task::new(
        setting,
        if minimal { "minimize" } else { "subset" },
        (
            prompt,
            "two numbers, such as 9, 7",
            format!("{}, {accepting}", states[0]),
        ),
        move |answer| {
            let [first, second] = numbers(answer)[..] else {
                return Err(answer.trim().fault("two numbers are expected here"));
            };
            // A label stands after its number if the answer opens with one, and else before it.
            let label_end = if answer.trim().at == first.at {
                second.at
            } else {
                first.at
            };
            let label = answer.before(label_end - answer.at).text.to_lowercase();
            let (all, accept) = if label.contains("acce") || label.contains("final") {
                (second, first)
            } else {
                (first, second)
            };
            let mut mark = short::number(
                all,
                &states,
                "the states",
                "Count only those that the start reaches.",
            )?;
            mark.flaws.extend(
                short::number(
                    accept,
                    &[accepting],
                    "the accepting states",
                    "Count those from which ε is accepted.",
                )?
                .flaws,
            );
            mark.tally(2 - mark.flaws.len(), 2);
            Ok(mark)
        },
    ))
}
