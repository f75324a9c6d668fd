//! The rounds of a minimisation. Each starts as a copy of the one before, and the student says which states part.

use crate::notation::answers::partition;
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Piece};
use crate::theory::Word;

#[derive(Clone)]
pub(crate) struct PartitionBlank {
    pub states: Alphabet,
    /// What the first round starts as.
    pub start: Round,
    /// Then Enter hands the answer in, where it would start another round.
    pub is_one_round: bool,
}

/// No block is empty, and no state is in two. A state may be in none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Round {
    pub blocks: Vec<Word>,
}

impl PartitionBlank {
    /// Any number of rounds, starting with all states in one block.
    pub fn rounds(states: Alphabet) -> Self {
        let all = states.names().map(str::to_owned).collect();
        Self {
            states,
            start: Round { blocks: vec![all] },
            is_one_round: false,
        }
    }

    /// A single round, which starts with all these states in one block.
    pub fn one_round(states: Alphabet) -> Self {
        let mut blank = Self::rounds(states);
        blank.is_one_round = true;
        blank
    }

    /// Whether the blocks can be told apart in the text, which they cannot if a state's name has brackets.
    pub fn can_be_written(&self) -> bool {
        let start = vec![self.start.clone()];
        self.read(&self.start.text()) == Some(start)
    }

    /// None if the text says anything but which blocks there are.
    pub fn read(&self, text: &str) -> Option<Vec<Round>> {
        let mut rounds = Vec::new();
        for typed in partition::read(Piece::whole(text), &self.states).ok()? {
            let mut named = Vec::new();
            for state in typed.blocks.iter().flatten() {
                if named.contains(&state) || self.states.find(state).is_none() {
                    return None;
                }
                named.push(state);
            }
            if typed.omits_singletons || named.is_empty() || typed.blocks.iter().any(Vec::is_empty)
            {
                return None;
            }
            rounds.push(Round {
                blocks: typed.blocks,
            });
        }
        (rounds.len() <= 1 || !self.is_one_round).then_some(rounds)
    }

    pub fn left_out(&self, round: &Round) -> Word {
        let states = self.states.names().map(str::to_owned);
        states
            .filter(|state| round.block_of(state).is_none())
            .collect()
    }

    /// The round in which these states have left their blocks for one of their own, which stands after the first of
    /// the blocks that they left.
    pub fn parted(&self, round: &Round, leaving: &[String]) -> Round {
        let source = leaving
            .iter()
            .filter_map(|state| round.block_of(state))
            .min();
        let mut blocks = round.without(leaving);
        let states = self.states.names().map(str::to_owned);
        let block = states.filter(|state| leaving.contains(state)).collect();
        blocks.insert(source.map_or(blocks.len(), |source| source + 1), block);
        Round::of(blocks)
    }

    /// The round in which these states have joined the block of another.
    pub fn joined(&self, round: &Round, joining: &[String], host: &String) -> Round {
        let mut together = joining.to_vec();
        match round.block_of(host) {
            Some(block) => together.extend(round.blocks[block].iter().cloned()),
            None => together.push(host.clone()),
        }
        self.parted(round, &together)
    }
}

impl Round {
    fn of(mut blocks: Vec<Word>) -> Self {
        blocks.retain(|block| !block.is_empty());
        Self { blocks }
    }

    fn block_of(&self, state: &String) -> Option<usize> {
        self.blocks.iter().position(|block| block.contains(state))
    }

    /// The blocks keep their places, also those that become empty.
    fn without(&self, states: &[String]) -> Vec<Word> {
        let mut blocks = self.blocks.clone();
        for block in &mut blocks {
            block.retain(|state| !states.contains(state));
        }
        blocks
    }

    /// None if no state would be left, since an empty line is no round.
    pub fn leaving_out(&self, states: &[String]) -> Option<Self> {
        Some(Self::of(self.without(states))).filter(|round| !round.blocks.is_empty())
    }

    pub fn text(&self) -> String {
        let blocks: Vec<String> = self.blocks.iter().map(braced).collect();
        blocks.join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_part_and_join_whether_or_not_they_should() {
        let blank = PartitionBlank::rounds(Alphabet::new(["p", "q", "r", "s"]));
        let round = blank.parted(&blank.start, &["s".into(), "q".into()]);
        assert_eq!(round.text(), "{p, r} {q, s}");
        let round = blank.joined(&round, &["r".into()], &"s".into());
        assert_eq!(round.text(), "{p} {q, r, s}");
        let round = round.leaving_out(&["p".into()]).unwrap();
        assert_eq!(blank.left_out(&round), ["p"]);
        assert_eq!(blank.read("{p, q} {q, r, s}"), None);
    }
}
