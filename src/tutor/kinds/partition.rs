//! Minimising a DFA round by round. Any order of splitting is right: a line may split a block only where the line
//! before gives a reason to.

use super::named_dfa::NamedDfa;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::partition::{self, TypedRound};
use crate::notation::fault::cited;
use crate::notation::signs::braced;
use crate::notation::{Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::minimize::{Partition, blocks, partition_by, refine, rounds};
use crate::theory::regular::{Dfa, State};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::partition::PartitionBlank;
use crate::tutor::generate::{always, subjects};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::language::too_large;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use crate::wording::{Line, phrase, say};
use std::collections::BTreeMap;

pub(in crate::tutor) static PARTITION: Kind = Kind {
    ask: "partition",
    title: phrase!("Refining a partition"),
    topics: &[TopicId::Automata],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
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

/// It starts with the unreachable states too, since to find them is the student's part.
fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let blank = PartitionBlank::rounds(NamedDfa::of(setting, 0)?.spellings_as_given());
    if !blank.can_be_written() {
        return Ok(Blank::Text);
    }
    Ok(Blank::Partition(blank))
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
        example: say!("a line for each round, with each block in braces, such as {{x, y}} {{z}}"),
        model: key
            .rounds
            .iter()
            .map(|round| key.printed(round) + "\n")
            .collect(),
    };
    let states = key.given.spellings_as_given();
    let task = Task::new(setting, &methods::MINIMIZE, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;
    Ok(task
        .asked_discreetly(setting, discreet)
        .checked_by(move |answer| partition::read(answer, &states).map(drop)))
}

impl Refinement {
    fn printed(&self, partition: &Partition) -> String {
        let mut printed = Vec::new();
        for block in blocks(partition) {
            printed.push(braced(block.iter().map(|&state| self.given.name(state))));
        }
        printed.join(" ")
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed_rounds = partition::read(answer, &self.given.spellings())?;
        let first = self.first_partition(&typed_rounds);
        let mut mark = Mark::default();
        let mut standing = 0;
        let mut slips = 0;
        let mut before: Option<Partition> = None;
        let mut last_is_wrong = false;
        for (index, round) in typed_rounds.iter().enumerate() {
            limits.go_on().map_err(too_large)?;
            let expected = match &before {
                Some(before) => refine(&self.given.dfa, before),
                None => first.clone(),
            };
            let typed = self.partition_of(round, &expected)?;

            // A line that is the key's is right, whatever came before it.
            let is_as_in_key = self.rounds.get(index).or(self.rounds.last()) == Some(&typed);
            let fault = self
                .fault(&typed, before.as_ref(), &first)
                .filter(|_| !is_as_in_key);
            last_is_wrong = fault.is_some();
            if let Some(fault) = fault {
                let line = answer
                    .before(round.line.at - answer.at)
                    .text
                    .matches('\n')
                    .count()
                    + 1;
                let fix = say!("Write {partition}.", partition = self.printed(&expected));
                let nudge = say!("Two states are wrongly together, or wrongly apart.");
                let flaw = Flaw::new(Spot::Round(line), fault, fix).nudging(nudge);
                mark.check(round.line.at, Some(flaw));
                slips += misplaced(&typed, &expected).max(1);
            } else {
                mark.check(round.line.at, None);
                standing += usize::from(before.as_ref() != Some(&typed));
            }
            before = Some(typed);
        }

        let Some(last) = before else {
            let fix = say!(
                "The first line is {partition}.",
                partition = self.printed(&self.rounds[0])
            );
            let flaw = Flaw::of_whole(
                Aspect::AcceptingStates,
                say!("The first partition is missing."),
                fix,
            );
            return Ok(Mark::flawed(flaw.told_at_once(), 0.0));
        };
        // If the last line is wrong, that it still splits is no further slip, unless lines are missing too.
        let next = refine(&self.given.dfa, &last);
        let rounds_left = self.rounds.len().saturating_sub(typed_rounds.len());
        if next != last && (!last_is_wrong || rounds_left > 0) {
            let is_only_flaw = mark.is_right();
            let fault = say!("A block of your last partition still splits.");
            let fix = say!(
                "The next line is {partition}.",
                partition = self.printed(&next)
            );
            mark.flaws
                .push(Flaw::of_whole(Aspect::End, fault, fix).told_at_once());
            if is_only_flaw {
                mark.name(Mistake::RefinementStoppedEarly);
            }
            slips += rounds_left.max(1);
        }
        mark.weigh(standing, slips);
        // The first partition only copies the accepting states, so alone it is not a sound answer with a slip.
        if last == first {
            mark.tally(standing, self.rounds.len() + 1);
        }
        Ok(mark)
    }

    /// The accepting states and the others. Whoever never names the dead state treats a missing move as different from
    /// any other, which sets that state apart from the beginning. That is sound if it is alone in the end.
    fn first_partition(&self, typed_rounds: &[TypedRound<'_>]) -> Partition {
        let first = &self.rounds[0];
        let last = &self.rounds[self.rounds.len() - 1];
        let Some(dead) = self.given.dead else {
            return first.clone();
        };
        let mut blocks = typed_rounds.iter().flat_map(|round| &round.blocks);
        let is_named = blocks.any(|block| block.contains(self.given.name(dead)));
        let is_alone = last
            .iter()
            .filter(|&&block| block == last[dead.index()])
            .count()
            == 1;
        if is_named || !is_alone {
            return first.clone();
        }
        let states = self.given.dfa.states();
        partition_by(states.map(|state| (first[state.index()], state == dead)))
    }

    fn partition_of(
        &self,
        round: &TypedRound<'_>,
        expected: &Partition,
    ) -> Result<Partition, Fault> {
        let mut block_of = vec![None; self.given.dfa.len()];
        for (block, names) in round.blocks.iter().enumerate() {
            for name in names {
                let Some(state) = self.given.find(name) else {
                    return Err(round.line.fault(say!(
                        "{name} is not a reachable state, so it is in no block",
                        name = cited(name)
                    )));
                };
                if block_of[state.index()].replace(block).is_some() {
                    return Err(round.line.fault(say!(
                        "{name} is in two blocks of this line",
                        name = cited(name)
                    )));
                }
            }
        }

        let mut blocks = Vec::new();
        for state in self.given.dfa.states() {
            let alone = round.blocks.len() + state.index();
            let block = match block_of[state.index()] {
                Some(block) => block,
                None if self.given.dead == Some(state) => self
                    .block_for_dead(state, &block_of, expected)
                    .unwrap_or(alone),
                None if round.omits_singletons => alone,
                None => {
                    let name = cited(self.given.name(state));
                    return Err(round
                        .line
                        .fault(say!("{name} is in no block of this line", name)));
                }
            };
            blocks.push(block);
        }
        Ok(partition_by(blocks.into_iter()))
    }

    /// A dead state that is left out goes with a state that it ends up with, or else with one that it is expected with.
    fn block_for_dead(
        &self,
        dead: State,
        block_of: &[Option<usize>],
        expected: &Partition,
    ) -> Option<usize> {
        for partition in [&self.rounds[self.rounds.len() - 1], expected] {
            for (state, &block) in block_of.iter().enumerate() {
                if block.is_some() && partition[state] == partition[dead.index()] {
                    return block;
                }
            }
        }
        None
    }

    fn fault(
        &self,
        typed: &Partition,
        before: Option<&Partition>,
        first: &Partition,
    ) -> Option<Line> {
        let from = before.unwrap_or(first);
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

/// About how many states must change block to make one partition of the other.
fn misplaced(typed: &Partition, expected: &Partition) -> usize {
    // The blocks of the two are paired greedily, those with most states in common first.
    let mut in_common: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    for (&block, &other) in typed.iter().zip(expected) {
        *in_common.entry((block, other)).or_default() += 1;
    }
    let mut in_place = 0;
    while let Some((&(block, other), &count)) = in_common.iter().max_by_key(|&(_, count)| count) {
        in_place += count;
        in_common.retain(|pair, _| pair.0 != block && pair.1 != other);
    }
    typed.len() - in_place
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
