//! An automaton at work on one word: the set of active states after each symbol.

use super::nfa_rules::{NfaRules, RULE, SHALLOW_CLOSURES, wrong_set};
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::run::{self, TypedRun};
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::sets::SetsBlank;
use crate::tutor::generate::{Aim, Dice, Drawn, regular, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::cells::Members;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task, Tick};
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
    shape: Shape::Form(blank),
    rule: RULE,
    set: set_run,
    draw: draw_nfa_and_word,
    is_worth_asking,
};

pub(super) fn draw_nfa_and_word(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (nfa, word) = subjects::nfa_to_determinize(aim, dice)?;
    Some(Drawn::automaton(nfa).with_word(&word))
}

/// The word is accepted as often as not.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let nfa = NfaRules::of(setting)?.automaton;
    let word = setting.word()?;
    Ok(nfa.accepts(&word) == aim.yes && regular::is_a_telling_run(aim, &nfa, &word))
}

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let states = Alphabet::of_states(&NfaRules::of(setting)?.automaton.names);
    Ok(Blank::Sets(SetsBlank::of_a_run(setting.word()?, states)))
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
    let key = RunKey {
        nfa,
        word,
        sets: key,
    };
    Task::new(setting, &methods::RUN, text, move |answer, _| {
        key.mark(answer)
    })
}

struct RunKey {
    nfa: NfaRules,
    word: Vec<String>,
    /// The active states at first, and after each symbol.
    sets: Vec<Members>,
}

impl RunKey {
    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let states = Alphabet::of_states(&self.nfa.automaton.names);
        let symbols = Alphabet::new(self.nfa.automaton.alphabet.iter().chain(&self.word));
        let typed = run::read(answer, &states, &symbols, &self.word)?;
        let given: Vec<Members> = typed.steps.iter().map(|step| step.states.clone()).collect();

        // To leave out the first set is one slip, though it moves all the others.
        let is_cut_short = self.sets.starts_with(&given);
        let skips_a_step = typed.steps.iter().any(|step| step.is_skipped);
        if given == self.sets[1..] && !is_cut_short && !skips_a_step {
            let mut mark = Mark::flawed(self.missing_set(0), 0.0);
            mark.weigh(given.len(), 1);
            return Ok(mark);
        }

        let mut mark = self.step_by_step(&typed, &given);
        // To write one set at every step takes no work.
        let mut written = typed.steps.iter().filter(|step| !step.is_skipped);
        let first = written.next();
        if written.all(|step| first.is_some_and(|first| first.states == step.states))
            && self.sets.iter().any(|set| *set != self.sets[0])
        {
            mark.credit = 0.0;
        }
        for (mistake, depth) in SHALLOW_CLOSURES {
            let produced = self.nfa.only_to_depth(depth).run(&self.word);
            if produced == given && produced != self.sets {
                mark.name(mistake);
                break;
            }
        }
        Ok(mark)
    }

    fn place(&self, read: usize) -> Spot {
        Spot::ActiveSet(self.word[..read].to_vec())
    }

    fn missing_set(&self, read: usize) -> Flaw {
        let fix = say!("It is {set}.", set = braced(&self.sets[read]));
        Flaw::new(self.place(read), say!("You do not give it."), fix).told_at_once()
    }

    /// A wrong set is charged only if it is not what the student's own set before it gives.
    fn step_by_step(&self, typed: &TypedRun, given: &[Members]) -> Mark {
        let mut mark = Mark::default();
        let mut standing = 0;
        let mut followed = Vec::new();
        let mut left_undone = 0;
        for (read, wanted) in self.sets.iter().enumerate() {
            let Some(step) = typed.steps.get(read).filter(|step| !step.is_skipped) else {
                mark.flaws.push(self.missing_set(read));
                continue;
            };
            let follows = read > 0
                && !typed.steps[read - 1].is_skipped
                && step.states == self.nfa.after(&given[read - 1], &self.word[read - 1]);
            if !step.is_in_step {
                mark.check(step.at, Some(self.out_of_step(read)));
            } else if step.states == *wanted {
                mark.check(step.at, None);
                // The start state alone is given, and an empty set takes no work.
                standing += usize::from(wanted.len() > usize::from(read == 0));
            } else if follows {
                mark.ticks.push((step.at, Tick::Follows));
                followed.push(self.place(read));
                if step.states.is_empty() {
                    left_undone += 1;
                } else {
                    standing += 1;
                }
            } else {
                mark.check(
                    step.at,
                    Some(wrong_set(self.place(read), &step.states, wanted)),
                );
            }
        }

        if given.len() > self.sets.len() {
            let fault =
                say!("There are too many sets. There is one at first, and one for each symbol.");
            let fix = say_counted!(
                self.sets.len(),
                "There is one set.",
                "There are {count} sets."
            );
            mark.flaws
                .push(Flaw::of_whole(Aspect::End, fault, fix).told_at_once());
        }
        if let (Some(verdict), Some(last)) = (typed.verdict, given.last())
            && verdict != self.nfa.accepts(last)
        {
            let fault =
                say!("A word is accepted exactly when the last set holds an accepting state.");
            let fix = say!("Change what you conclude.");
            let nudge = say!("What you conclude does not follow from your last set.");
            mark.flaws
                .push(Flaw::of_whole(Aspect::End, fault, fix).nudging(nudge));
        }
        mark.weigh(standing, mark.flaws.len() + left_undone);
        mark.say_followed(&followed);
        mark
    }

    fn out_of_step(&self, read: usize) -> Flaw {
        let fault =
            say!("What you write beside it does not agree with the word, or with the set before.");
        let fix = say!(
            "By then the automaton has read {read}, and {unread} is left.",
            read = quoted(&self.word[..read]),
            unread = quoted(&self.word[read..])
        );
        Flaw::new(self.place(read), fault, fix).told_at_once()
    }
}
