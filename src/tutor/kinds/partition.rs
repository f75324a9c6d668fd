//! Minimising a DFA round by round. Any order of splitting is right: a line may split a block only where the line
//! before gives a reason to.

use super::named_dfa::NamedDfa;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::short::groups;
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::minimize::{Partition, blocks, partition_by, refine, rounds};
use crate::theory::regular::{Dfa, State};
use crate::tutor::generate::{always, subjects};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::language::too_large;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task, Tick};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static PARTITION: Kind = Kind {
    ask: "partition",
    title: phrase!("Refining a partition"),
    topics: &[TopicId::Automata],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Start with the accepting states and the others. Split a block where a symbol takes its states into different blocks, until a round splits nothing."
    ),
    set,
    draw: subjects::dfa_to_minimize,
    is_worth_asking: always,
};

struct Refinement {
    given: NamedDfa,
    /// From the first partition to the last.
    rounds: Vec<Partition>,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let given = NamedDfa::of(setting, 0)?;
    let key = Refinement {
        rounds: rounds(&given.dfa, setting.limits())?,
        given,
    };
    let mut prompt = say!(
        "Minimise the DFA: give the partition of its reachable states round by round, from the first to the last."
    );
    if key.given.dead.is_some() {
        prompt.add_sentence(say!(
            "Missing moves lead to a state called dead, which you may leave out."
        ));
    }
    let text = TaskText {
        prompt,
        example: say!("a line for each round, such as {{p, q}} {{r}}"),
        model: key
            .rounds
            .iter()
            .map(|round| key.printed(round) + "\n")
            .collect(),
    };
    Task::new(setting, &methods::MINIMIZE, text, move |answer, limits| {
        key.mark(answer, limits)
    })
}

impl Refinement {
    fn printed(&self, partition: &Partition) -> String {
        let mut printed = Vec::new();
        for block in blocks(partition) {
            printed.push(braced(block.iter().map(|&state| self.given.name(state))));
        }
        printed.join(" ")
    }

    /// What a whole round makes of the line before.
    fn after(&self, before: Option<&Partition>) -> Partition {
        match before {
            Some(before) => refine(&self.given.dfa, before),
            None => self.rounds[0].clone(),
        }
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let mut mark = Mark::default();
        let mut before = None;
        let mut lines = 0;
        for line in answer.filled_lines() {
            limits.go_on().map_err(too_large)?;
            lines += 1;
            let expected = self.after(before.as_ref());
            let typed = self.read(line, &expected)?;
            let fault = self.fault(&typed, before.as_ref());
            let fix = say!("Write {partition}.", partition = self.printed(&expected));
            mark.check(
                line.at,
                fault.map(|fault| Flaw::new(Spot::Round(lines), fault, fix)),
            );
            before = Some(typed);
        }

        let next = self.after(before.as_ref());
        let fix = say!(
            "The next line is {partition}.",
            partition = self.printed(&next)
        );
        match before {
            None => mark.flaws.push(Flaw::of_whole(
                Aspect::AcceptingStates,
                say!("The first partition is missing."),
                fix,
            )),
            Some(last) if last != next => {
                let is_only_flaw = mark.is_right();
                mark.flaws.push(Flaw::of_whole(
                    Aspect::End,
                    say!("A block of your last partition still splits."),
                    fix,
                ));
                if is_only_flaw {
                    mark.name(Mistake::RefinementStoppedEarly);
                }
            }
            Some(_) => {}
        }
        mark.tally(mark.ticked(Tick::Right), self.rounds.len().max(lines + 1));
        Ok(mark)
    }

    /// A dead state that is left out is put where `expected` has it.
    fn read(&self, line: Piece<'_>, expected: &Partition) -> Result<Partition, Fault> {
        let unlabelled = line.split_once(&[":", "="]).map_or(line, |(_, rest)| rest);
        let typed = groups(unlabelled, &Alphabet::new(&self.given.names))?;
        let only_block_of = |state: State| {
            let mut holding =
                (0..typed.len()).filter(|&block| typed[block].contains(self.given.name(state)));
            match (holding.next(), holding.next()) {
                (Some(block), None) => Some(block),
                _ => None,
            }
        };

        let mut block_of_state = Vec::new();
        for state in self.given.dfa.states() {
            if let Some(block) = only_block_of(state) {
                block_of_state.push(block);
            } else if self.given.dead == Some(state) {
                let mates = self
                    .given
                    .dfa
                    .states()
                    .filter(|other| expected[other.index()] == expected[state.index()]);
                block_of_state.push(
                    mates
                        .filter_map(only_block_of)
                        .next()
                        .unwrap_or(typed.len()),
                );
            } else {
                return Err(line.fault(say!(
                    "each reachable state stands in just one block of a line"
                )));
            }
        }
        Ok(partition_by(block_of_state.into_iter()))
    }

    fn fault(&self, typed: &Partition, before: Option<&Partition>) -> Option<Line> {
        let from = before.unwrap_or(&self.rounds[0]);
        let last = &self.rounds[self.rounds.len() - 1];

        if let Some(states) =
            self.find_pair(|p, q| typed[p] == typed[q] && from[p] != from[q] && last[p] != last[q])
        {
            return Some(say!(
                "{states} are told apart already, so they cannot share a block.",
                states
            ));
        }
        let were_together = |p: usize, q: usize| before.is_none_or(|before| before[p] == before[q]);
        if let Some(states) =
            self.find_pair(|p, q| typed[p] != typed[q] && last[p] == last[q] && were_together(p, q))
        {
            return Some(say!(
                "No word tells {states} apart, so they stay together.",
                states
            ));
        }
        let reached = split_towards(&self.given.dfa, from, typed);
        let states = self.find_pair(|p, q| typed[p] != typed[q] && reached[p] == reached[q])?;
        Some(say!("These blocks cannot tell {states} apart yet.", states))
    }

    /// The names of the first two states whose indices pass the test.
    fn find_pair(&self, test: impl Fn(usize, usize) -> bool) -> Option<Line> {
        let names = &self.given.names;
        for p in 0..names.len() {
            for q in 0..names.len() {
                if test(p, q) {
                    return Some(Line::listed([&names[p], &names[q]]));
                }
            }
        }
        None
    }
}

/// The partition that splitting reaches from `from`, if it makes only the cuts that `goal` has.
fn split_towards(dfa: &Dfa, from: &Partition, goal: &Partition) -> Partition {
    let mut reached = from.clone();
    loop {
        // Do a whole round, and then undo each cut that the goal lacks.
        let mut next = refine(dfa, &reached);
        for p in 0..dfa.len() {
            for q in 0..p {
                let kept = next[q];
                let dropped = next[p];
                if goal[p] == goal[q] && reached[p] == reached[q] && kept != dropped {
                    for block in next.iter_mut().filter(|block| **block == dropped) {
                        *block = kept;
                    }
                }
            }
        }
        let next = partition_by(next.into_iter());
        if next == reached {
            return reached;
        }
        reached = next;
    }
}
