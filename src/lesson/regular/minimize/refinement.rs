//! The partition, round by round. Step 0 makes the first partition, and each later step examines one block.

use crate::figure::{Panel, Table};
use crate::lesson::regular::subsets::Determinised;
use crate::lesson::regular::view::View;
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::regular::minimize::{Partition, blocks};
use crate::theory::regular::{AutomatonMove, InputSymbol, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted};

pub(super) struct RefinementChapter {
    dfa: View,
    /// How the DFA was made from the input.
    source: Determinised,
    /// The partition after each round. Round 0 is {accepting, others}.
    rounds: Vec<RoundResult>,
    /// The block that each step after the first examines. A block of one state cannot split, and is passed over.
    examined: Vec<RoundBlock>,
}

/// One partition, seen both ways.
struct RoundResult {
    block_of: Partition,
    blocks: Vec<Vec<State>>,
}

/// A block of the partition that a round ended with. It is also the fact that the block's name links to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RoundBlock {
    round: usize,
    number: usize,
}

/// Why a block splits: a symbol that takes two of its states into different blocks.
struct SplitWitness {
    first: State,
    second: State,
    on: InputSymbol,
}

impl RefinementChapter {
    pub fn new(dfa: View, source: &Determinised, partitions: Vec<Partition>) -> Self {
        let mut rounds = Vec::new();
        let mut examined = Vec::new();
        for (round, block_of) in partitions.into_iter().enumerate() {
            let blocks = blocks(&block_of);
            for (number, members) in blocks.iter().enumerate() {
                if members.len() > 1 {
                    examined.push(RoundBlock { round, number });
                }
            }
            rounds.push(RoundResult { block_of, blocks });
        }
        Self {
            dfa,
            source: source.clone(),
            rounds,
            examined,
        }
    }

    /// For each state of the DFA, its block in the final partition.
    pub fn final_blocks(&self) -> Vec<Link> {
        let round = self.last_round();
        let states = self.dfa.automaton.states();
        states
            .map(|state| Link::new(self.block_holding(round, state)))
            .collect()
    }

    fn last_round(&self) -> usize {
        self.rounds.len() - 1
    }

    fn blocks_of(&self, round: usize) -> impl ExactSizeIterator<Item = RoundBlock> {
        (0..self.rounds[round].blocks.len()).map(move |number| RoundBlock { round, number })
    }

    fn members(&self, block: RoundBlock) -> &[State] {
        &self.rounds[block.round].blocks[block.number]
    }

    fn block_holding(&self, round: usize, state: State) -> RoundBlock {
        let number = self.rounds[round].block_of[state.index()];
        RoundBlock { round, number }
    }

    /// The block of this round into which a symbol takes a state.
    fn target_block(&self, round: usize, state: State, on: InputSymbol) -> RoundBlock {
        self.block_holding(round, self.source.subsets.dfa.target(state, on))
    }

    /// What the next round makes of a block. After the last round, every block stays as it is.
    fn parts_of(&self, block: RoundBlock) -> Vec<RoundBlock> {
        let next_round = (block.round + 1).min(self.last_round());
        let mut parts = Vec::new();
        for &state in self.members(block) {
            let part = self.block_holding(next_round, state);
            // Each part is listed once: when its first state is met.
            if self.members(part)[0] == state {
                parts.push(part);
            }
        }
        parts
    }

    /// If any two states of a block differ, one of them differs from its first state.
    fn split_witness(&self, block: RoundBlock) -> Option<SplitWitness> {
        let round = block.round;
        let (&first, others) = self.members(block).split_first()?;
        for &second in others {
            for on in self.dfa.automaton.inputs() {
                if self.target_block(round, first, on) != self.target_block(round, second, on) {
                    return Some(SplitWitness { first, second, on });
                }
            }
        }
        None
    }

    /// `{p, q}`, as one fact.
    fn block_name(&self, block: RoundBlock) -> Span {
        Span::fact(self.dfa.states(self.members(block)), block)
    }

    fn first_partition_sentence(&self) -> Line {
        let mut sentence = say_counted!(
            self.blocks_of(0).len(),
            "Either every state accepts or none does, so start with the one block {blocks}.",
            "Start by separating the accepting states from the others. The blocks are {blocks}.",
            blocks = Line::listed(self.blocks_of(0).map(|block| self.block_name(block))),
        );
        if self.source.was_completed_unseen() {
            sentence.add_sentence(say!(
                "Missing moves lead to a dead state, which takes part like any other."
            ));
        }
        sentence
    }

    fn examination_sentence(&self, block: RoundBlock) -> Line {
        let Some(SplitWitness { first, second, on }) = self.split_witness(block) else {
            return self.stays_whole_sentence(block);
        };
        let parts = self.parts_of(block);
        let split = say!(
            "Round {round}: {block} splits into {parts}.",
            round = block.round + 1,
            block = self.block_name(block),
            parts = Line::listed(parts.into_iter().map(|part| self.block_name(part))),
        );
        split.then(say!(
            "On {symbol}, {first} goes into {first_target}, but {second} goes into {second_target}.",
            symbol = self.dfa.symbol(Some(on)),
            first = self.dfa.state(first),
            first_target = self.block_name(self.target_block(block.round, first, on)),
            second = self.dfa.state(second),
            second_target = self.block_name(self.target_block(block.round, second, on)),
        ))
    }

    fn stays_whole_sentence(&self, block: RoundBlock) -> Line {
        let mut sentence = say!(
            "Round {round}: {block} stays whole, because each symbol takes all its states into one block.",
            round = block.round + 1,
            block = self.block_name(block),
        );
        if block.round == self.last_round() && self.examined.last() == Some(&block) {
            sentence.add_sentence(say!(
                "This round has split nothing, so the partition is final."
            ));
        }
        sentence
    }

    fn expected(&self, blocks: impl IntoIterator<Item = RoundBlock>) -> Expected {
        let groups = blocks
            .into_iter()
            .map(|block| self.dfa.names_of(self.members(block)));
        Expected::Groups {
            groups: groups.collect(),
            among: Alphabet::new(&self.dfa.automaton.names),
        }
    }

    /// The block that a step examines. The first step examines none.
    fn examined_in(&self, step: usize) -> Option<RoundBlock> {
        self.examined.get(step.checked_sub(1)?).copied()
    }

    /// The block that the latest of `done` steps examined. There is none once the chapter is complete.
    fn just_examined(&self, done: usize) -> Option<RoundBlock> {
        self.examined_in(done.checked_sub(1)?)
    }

    /// A row for each round so far, with its blocks.
    fn partition_panel(&self, done: usize) -> Panel<'_> {
        let is_complete = done > self.len();
        let just_examined = self.just_examined(done);
        let rows = match just_examined {
            // The block's own round is shown, and the one that is being made from it.
            Some(block) => (block.round + 2).min(self.rounds.len()),
            None if is_complete => self.rounds.len(),
            // Nothing before the first step, and round 0 after it.
            None => done,
        };

        let row = move |round: usize| {
            let blocks = match just_examined {
                Some(block) if block.round + 1 == round => self.unfinished_round(block),
                _ => self
                    .blocks_of(round)
                    .map(|block| self.block_name(block))
                    .collect(),
            };
            vec![round.to_string().into(), Line::joined(blocks, " ")]
        };
        let headings = [phrase!("round"), phrase!("blocks")];
        let panel = Panel::new(self.name(), Table::titled(&headings, rows, row))
            .when_empty(say!("Each round adds a row with its blocks."))
            .locating(|fact| Some(fact.fact::<RoundBlock>()?.round));
        if is_complete {
            return panel;
        }
        panel.focus(rows.checked_sub(1))
    }

    /// The round that is being made: the parts of the blocks examined so far, and then, dim, the blocks that wait.
    fn unfinished_round(&self, just_examined: RoundBlock) -> Vec<Span> {
        let mut names = Vec::new();
        for block in self.blocks_of(just_examined.round) {
            if block.number > just_examined.number {
                names.push(self.block_name(block).toned(Tone::Dim));
                continue;
            }
            let tone = if block == just_examined {
                Tone::New
            } else {
                Tone::Plain
            };
            for part in self.parts_of(block) {
                names.push(self.block_name(part).toned(tone));
            }
        }
        names
    }

    /// The table that splits a block: for each of its states, the block that each symbol leads into. Once the
    /// chapter is complete, it has all the states.
    fn targets_panel(&self, done: usize) -> Panel<'_> {
        let mut round = self.last_round();
        let mut states = Vec::new();
        if let Some(block) = self.just_examined(done) {
            round = block.round;
            states = self.members(block).to_vec();
        } else if done > self.len() {
            states = self.rounds[round].blocks.concat();
        }

        let mut headings = vec![Line::default()];
        for on in self.dfa.automaton.inputs() {
            headings.push(self.dfa.symbol(Some(on)).into());
        }
        let rows = states.len();
        let row_names = states.clone();
        let row = move |index: usize| {
            let state = states[index];
            let mut cells = vec![Line::from(self.dfa.state(state))];
            for on in self.dfa.automaton.inputs() {
                cells.push(self.block_name(self.target_block(round, state, on)).into());
            }
            cells
        };
        let table = Table::by_row(headings, rows, row);
        Panel::new(phrase!("Where each symbol leads"), table)
            .when_empty(say!(
                "When a block is examined, this shows the block that each of its states goes into."
            ))
            .locating(move |fact| {
                let state = self.dfa.about(fact)?.state();
                row_names.iter().position(|&named| named == state)
            })
    }
}

impl Chapter for RefinementChapter {
    fn name(&self) -> Phrase {
        phrase!("Partition")
    }

    fn len(&self) -> usize {
        1 + self.examined.len()
    }

    fn step(&self, index: usize) -> Step {
        let Some(block) = self.examined_in(index) else {
            let question = say!("What is the first partition?");
            let expected = self.expected(self.blocks_of(0));
            return Step::told(self.first_partition_sentence()).asking(question, expected);
        };
        let question = say!(
            "Which blocks does {block} become in this round?",
            block = self.block_name(block),
        );
        let expected = self.expected(self.parts_of(block));
        let mut step = Step::told(self.examination_sentence(block)).asking(question, expected);
        if let Some(SplitWitness { first, second, on }) = self.split_witness(block) {
            for from in [first, second] {
                let to = self.source.subsets.dfa.target(from, on);
                let on = Some(on);
                step = step.about(self.dfa.move_link(AutomatonMove { from, on, to }));
            }
        }
        step
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match fact.fact() {
            Some(&block) => self.source.state_links(self.members(block)),
            None => Vec::new(),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.partition_panel(done), self.targets_panel(done)]
    }

    /// A block was made by the latest split of a larger one, or else it is in the first partition.
    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let block: RoundBlock = *fact.fact()?;
        let members = self.members(block);
        for round in (0..block.round).rev() {
            let earlier = self.block_holding(round, members[0]);
            if self.members(earlier).len() > members.len() {
                return Some(vec![self.examination_sentence(earlier)]);
            }
        }
        Some(vec![self.first_partition_sentence()])
    }
}
