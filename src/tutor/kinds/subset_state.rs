//! The one state that a word reaches in a DFA that is built from another automaton: a subset, or a block.

use super::named_dfa::NamedDfa;
use super::nfa_rules::{NfaRules, SHALLOW_CLOSURES};
use super::runs::draw_nfa_and_word;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::{partition, run};
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::minimize::minimize;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::sets::SetsBlank;
use crate::tutor::generate::{Aim, Dice, Drawn, regular, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::cells::members;
use crate::tutor::shapes::short;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{Ink, phrase, say};

pub(in crate::tutor) static SUBSET_STATE: Kind = Kind {
    ask: "subset-state",
    title: phrase!("The subset that a word reaches"),
    topics: &[TopicId::Automata],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
    rule: phrase!(
        "Follow the word from the start. A subset holds every state that it can lead to, ε-moves included. A block holds the state that it leads to, and all that no word tells from that one."
    ),
    set: set_subset_state,
    draw: draw_subset_state,
    is_worth_asking: reaches_several_states,
};

const NOUNS: &[&str] = &[
    "state",
    "states",
    "subset",
    "block",
    "class",
    "reached",
    "reaches",
    "stato",
    "stati",
    "sottoinsieme",
    "blocco",
    "classe",
];

/// What a `subset-state` question asks for.
#[derive(Clone, Copy)]
enum Reached {
    Subset,
    Block,
}

impl Reached {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let options = [("subset", Self::Subset), ("minimize", Self::Block)];
        setting.question.option(Parameter::Method, &options)
    }
}

/// One question in three asks for a block, unless the drill is on a mistake about ε-closure.
fn draw_subset_state(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    if aim.mistake.is_some() || !aim.variant(&[false, false, true]) {
        return draw_nfa_and_word(aim, dice);
    }
    let word = subjects::word_to_run(aim, dice)?;
    let drawn = subjects::dfa_to_minimize(aim, dice)?.with_word(&word);
    Some(drawn.with(Parameter::Method, "minimize"))
}

/// The answer is neither one state nor all of them.
fn reaches_several_states(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    match Reached::of(setting)? {
        Reached::Subset => {
            let rules = NfaRules::of(setting)?;
            let word = setting.word()?;
            let reached = rules.reached_by(&word).len();
            Ok((2..rules.automaton.state_count()).contains(&reached)
                && regular::is_a_telling_run(aim, &rules.automaton, &word))
        }
        Reached::Block => Ok(Block::of(setting)?.members.len() > 1),
    }
}

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let states = match Reached::of(setting)? {
        Reached::Subset => Alphabet::of_states(&NfaRules::of(setting)?.automaton.names),
        Reached::Block => NamedDfa::of(setting, 0)?.spellings_as_given(),
    };
    Ok(Blank::Sets(SetsBlank::unlabelled(states, Ink::State)))
}

fn set_subset_state(setting: &Setting<'_>) -> Result<Task, Refusal> {
    match Reached::of(setting)? {
        Reached::Subset => set_subset(setting),
        Reached::Block => set_block(setting),
    }
}

fn set_subset(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let nfa = NfaRules::of(setting)?;
    let word = setting.word()?;
    let key = Vec::from_iter(nfa.reached_by(&word));
    let text = TaskText {
        prompt: say!(
            "In the subset construction, which states are in the subset that {word} reaches?",
            word = quoted(&word)
        ),
        example: say!("a set of states, such as {{x, y}}, or {{}} if it is empty"),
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
    let states = Alphabet::of_states(&nfa.automaton.names);
    let start = &nfa.automaton.names[nfa.automaton.start.index()];
    let given = partition::block(
        run::after_extended_delta(answer, &states, start, word),
        &states,
        NOUNS,
    )?;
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

/// The states that minimisation merges with the one that a word leads to.
struct Block {
    given: NamedDfa,
    reached: String,
    members: Vec<String>,
}

impl Block {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let given = NamedDfa::of(setting, 0)?;
        let Some(reached) = given.dfa.walk(&setting.word()?) else {
            return Err(Refusal::unsuited(say!(
                "the word has a symbol that the DFA lacks"
            )));
        };
        let partition = minimize(&given.dfa, setting.limits())?.partition;
        let mut members = Vec::new();
        for state in given.dfa.states() {
            if partition[state.index()] == partition[reached.index()] {
                members.push(given.name(state).clone());
            }
        }
        Ok(Self {
            reached: given.name(reached).clone(),
            given,
            members,
        })
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let given = partition::block(answer, &self.given.spellings(), NOUNS)?;
        // The dead state may be left out.
        let mut key = self.members.clone();
        if let Some(dead) = self.given.dead.map(|dead| self.given.name(dead))
            && !given.contains(dead)
        {
            key.retain(|member| member != dead);
        }
        let reached = &self.reached;
        let why = |state: &String| {
            if state == reached {
                say!("The word leads there.")
            } else if key.contains(state) {
                say!(
                    "No word tells it from {reached}, where the word leads.",
                    reached
                )
            } else if self.given.unreachable.contains(state) {
                say!("No word reaches it, so it is in no block.")
            } else {
                say!(
                    "Some word tells it from {reached}, where the word leads.",
                    reached
                )
            }
        };
        let candidates = self.given.names.len() - usize::from(self.given.dead.is_some());
        Ok(short::set(&given, &key, candidates, Aspect::Members, why))
    }
}

fn set_block(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Block::of(setting)?;
    let mut prompt = say!(
        "Minimise the DFA. Which of its reachable states are in the block that {word} reaches?",
        word = quoted(&setting.word()?)
    );
    let discreet = prompt.clone().then(say!(
        "Any missing moves lead to a state called dead, which you may leave out."
    ));
    if key.given.dead.is_some() {
        prompt.add_sentence(say!(
            "Missing moves lead to a state called dead, which you may leave out."
        ));
    }
    let text = TaskText {
        prompt,
        example: say!("a set of states, such as {{x, y}}, or {{}} if it is empty"),
        model: braced(&key.members),
    };
    let task = Task::new(setting, &methods::MINIMIZE, text, move |answer, _| {
        key.mark(answer)
    })?;
    Ok(task.asked_discreetly(setting, discreet))
}
