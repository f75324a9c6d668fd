//! An automaton at work on one word: every set of active states, or only the last.

use super::nfa_rules::{NfaRules, SHALLOW_CLOSURES};
use super::nfa_rules::{RULE, wrong_set};
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::cells::{Cell, Difference, Members, members};
use crate::tutor::shapes::{cells, short};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say, say_counted};

pub(in crate::tutor) static RUN: Kind = Kind {
    ask: "run",
    title: phrase!("Running an automaton"),
    topics: &[TopicId::Automata],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: RULE,
    set: set_run,
    draw: draw_nfa_and_word,
    is_worth_asking: always,
};

pub(in crate::tutor) static SUBSET_STATE: Kind = Kind {
    ask: "subset-state",
    title: phrase!("The subset that a word reaches"),
    topics: &[TopicId::Automata],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Set,
    rule: RULE,
    set: set_subset_state,
    draw: draw_nfa_and_word,
    is_worth_asking: reaches_several_states,
};

fn draw_nfa_and_word(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (nfa, word) = subjects::nfa_to_determinize(aim, dice)?;
    Some(Drawn::automaton(nfa).with_word(&word))
}

fn reaches_several_states(_: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(NfaRules::of(setting)?.reached_by(&setting.word()?).len() > 1)
}

fn set_run(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let nfa = NfaRules::of(setting)?;
    let word = setting.word()?;
    let key = nfa.run(&word);
    let text = TaskText {
        prompt: say!(
            "Run the automaton on {word}. Give the set of active states at first, and after each symbol.",
            word = quoted(&word)
        ),
        example: say!("the sets in order, such as {{p}} {{p, q}} {{}}"),
        model: key.iter().map(braced).collect::<Vec<_>>().join(" "),
    };
    Task::new(setting, &methods::RUN, text, move |answer, _| {
        mark_run(answer, &nfa, &word, &key)
    })
}

/// The sets in order, each with its offset.
fn read_sets(answer: Piece<'_>, names: &Alphabet) -> Result<Vec<(Members, usize)>, Fault> {
    let mut sets = Vec::new();
    for part in answer.split(|sign| "}\n".contains(sign)) {
        let part = part.trim();
        if part.is_empty() {
            continue;
        }
        let opened = part.split_once(&["{"]);
        let before_brace = opened.map_or(part, |(before, _)| before);
        let empty_sets = before_brace.text.matches('∅').count();
        sets.extend(vec![(Members::new(), part.at); empty_sets]);
        if let Some((_, inside)) = opened {
            sets.push((members(names.set(inside)?), part.at));
        } else if empty_sets == 0 {
            sets.push((members(names.set(part)?), part.at));
        }
    }
    Ok(sets)
}

fn mark_run(
    answer: Piece<'_>,
    nfa: &NfaRules,
    word: &[String],
    key: &[Members],
) -> Result<Mark, Fault> {
    let given = read_sets(answer, &Alphabet::new(&nfa.automaton.names))?;
    let mut sheet = Vec::new();
    for (read, set) in key.iter().enumerate() {
        sheet.push(Cell {
            place: Spot::ActiveSet(word[..read].to_vec()),
            key: set.clone(),
            given: given.get(read).cloned(),
        });
    }
    let derive = |read: usize, sets: &[Members]| match read {
        0 => nfa.first(),
        _ => nfa.after(&sets[read - 1], &word[read - 1]),
    };
    let tell = |difference: &Difference<'_>| {
        let wanted = &key[difference.cell];
        match given.get(difference.cell) {
            Some((set, _)) => wrong_set(difference.place.clone(), set, wanted),
            None => difference.flaw(
                say!("You do not give it."),
                say!("It is {set}.", set = braced(wanted)),
            ),
        }
    };
    let mut mark = cells::compare(&sheet, derive, tell);

    if mark.is_right() && given.len() != key.len() {
        let fault = say!(
            "The number of sets is not right. There is one at first, and one for each symbol."
        );
        let fix = say_counted!(key.len(), "There is one set.", "There are {count} sets.");
        mark.flaws.push(Flaw::of_whole(Aspect::End, fault, fix));
    }
    for (mistake, depth) in SHALLOW_CLOSURES {
        if mark.mistakes.is_empty() {
            cells::recognise(
                &mut mark,
                &sheet,
                mistake,
                &nfa.only_to_depth(depth).run(word),
            );
        }
    }
    Ok(mark)
}

fn set_subset_state(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let nfa = NfaRules::of(setting)?;
    let word = setting.word()?;
    let key = Vec::from_iter(nfa.reached_by(&word));
    let text = TaskText {
        prompt: say!(
            "In the subset construction, which states are in the subset that {word} reaches?",
            word = quoted(&word)
        ),
        example: say!("{{p, q}}, or {{}}"),
        model: braced(&key),
    };
    Task::new(setting, &methods::RUN, text, move |answer, _| {
        mark_subset(answer, &nfa, &word, &key)
    })
}

fn mark_subset(
    answer: Piece<'_>,
    nfa: &NfaRules,
    word: &[String],
    key: &[String],
) -> Result<Mark, Fault> {
    let given = Alphabet::new(&nfa.automaton.names).set(answer)?;
    let why = |state: &String| {
        if key.contains(state) {
            say!(
                "A path from the start, with any ε-moves on the way, spells the word and ends there."
            )
        } else {
            say!(
                "No path from the start, with any ε-moves on the way, spells the word and ends there."
            )
        }
    };
    let mut mark = short::set(&given, key, nfa.automaton.names.len(), Aspect::Members, why);
    for (mistake, depth) in SHALLOW_CLOSURES {
        if !answer.is_empty() && nfa.only_to_depth(depth).reached_by(word) == members(&given) {
            mark.name(mistake);
            break;
        }
    }
    Ok(mark)
}
