//! Minimisation: the partition round by round, with the table that splits each block, and the DFA of its blocks.

use super::subsets::{Determinised, determinised};
use super::view::{Layer, Showing, View};
use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::voice::counted;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::{Alphabet, Document};
use crate::theory::regular::minimize::{Minimal, Partition, blocks, minimize, rounds};
use crate::theory::regular::{Input, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

/// The rounds take time and memory in the square of this at worst.
const MOST_STATES_TO_STEP: usize = 1000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Minimisation", Given::one(request.input()?));
    let nfa = super::converted(&mut lesson, request, 0)?;
    let unreachable: Vec<_> = nfa
        .automaton
        .states()
        .zip(nfa.automaton.reachable())
        .filter(|(_, reached)| !reached)
        .map(|(state, _)| nfa.state(state))
        .collect();
    let source = determinised(&mut lesson, request, nfa, 0)?;
    let minimal = minimize(&source.subsets.dfa);
    super::report_size(
        &mut lesson,
        minimal.dfa.len(),
        minimal
            .dfa
            .states()
            .filter(|&state| !minimal.dfa.is_trap(state))
            .count(),
    );
    let Some(dfa) = source.view.clone() else {
        return Ok(lesson);
    };
    if !unreachable.is_empty() && matches!(request.input()?, Document::Automaton(_)) {
        lesson.conclude(text![
            "No word leads to ",
            Line::listed(unreachable),
            ", so that went first."
        ]);
    }
    let result = Arc::new(minimal.dfa.named(|state| format!("M{state}")));
    lesson.result = Some(Document::Automaton(result.clone()));
    match dfa.automaton.state_count() <= MOST_STATES_TO_STEP {
        true => lesson.add(Refinement::new(dfa.clone(), rounds(&source.subsets.dfa))),
        false => lesson.conclude(format!(
            "The rounds are shown for up to {MOST_STATES_TO_STEP} states."
        )),
    }
    lesson.add(Quotient {
        view: View::new(result, Layer::Result),
        blocks: blocks(&minimal.partition),
        dfa,
        source,
        minimal,
    });
    Ok(lesson)
}

struct Refinement {
    dfa: View,
    rounds: Vec<Partition>,
    /// Each round's blocks.
    blocks: Vec<Vec<Vec<State>>>,
    /// After the first step, the round and block that each step examines.
    steps: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BlockFact(usize, usize);

impl Refinement {
    fn new(dfa: View, rounds: Vec<Partition>) -> Self {
        let blocks: Vec<_> = rounds.iter().map(blocks).collect();
        let several = |(round, own): (usize, &Vec<Vec<State>>)| {
            (0..own.len())
                .filter(|&block| own[block].len() > 1)
                .map(|block| (round, block))
                .collect::<Vec<_>>()
        };
        Self {
            steps: blocks.iter().enumerate().flat_map(several).collect(),
            dfa,
            rounds,
            blocks,
        }
    }

    fn block(&self, round: usize, block: usize) -> Span {
        Span::fact(
            self.dfa.states(&self.blocks[round][block]).to_string(),
            BlockFact(round, block),
        )
    }

    fn target(&self, round: usize, state: State, on: Input) -> usize {
        self.dfa
            .automaton
            .targets(state, Some(on))
            .next()
            .map_or(0, |to| self.rounds[round][to.index()])
    }

    /// The blocks of the next round that a block falls into.
    fn parts(&self, round: usize, block: usize) -> (usize, Vec<usize>) {
        let next = (round + 1).min(self.rounds.len() - 1);
        (
            next,
            self.blocks[round][block]
                .iter()
                .map(|state| self.rounds[next][state.index()])
                .collect::<indexmap::IndexSet<_>>()
                .into_iter()
                .collect(),
        )
    }

    fn opening(&self) -> Line {
        let blocks = Line::listed((0..self.blocks[0].len()).map(|block| self.block(0, block)));
        let dead = self
            .dfa
            .automaton
            .names
            .iter()
            .any(|name| name.starts_with("dead"))
            .then_some(" Missing moves lead to a dead state, which takes part like any other.");
        text![
            "ε tells the accepting states from the others, so start with ",
            blocks,
            ".",
            dead
        ]
    }

    fn examined(&self, round: usize, block: usize) -> Line {
        let (members, (next, parts)) = (&self.blocks[round][block], self.parts(round, block));
        let opening = text![format!("Round {}: ", round + 1), self.block(round, block)];
        let apart = members.iter().find_map(|&other| {
            Some((
                other,
                self.dfa.automaton.inputs().find(|&on| {
                    self.target(round, members[0], on) != self.target(round, other, on)
                })?,
            ))
        });
        let Some((other, on)) = apart else {
            let ends = (self.steps.last() == Some(&(round, block)) && next == round)
                .then_some(" A whole round has split nothing, so the partition is final.");
            return text![
                opening,
                " stays whole, since each symbol takes all its states into one block.",
                ends
            ];
        };
        let goes = |state| {
            text![
                self.dfa.state(state),
                " goes into ",
                self.block(round, self.target(round, state, on))
            ]
        };
        text![
            opening,
            " splits into ",
            Line::listed(parts.into_iter().map(|part| self.block(next, part))),
            format!(". On {}, ", self.dfa.symbol(Some(on))),
            goes(members[0]),
            " but ",
            goes(other),
            "."
        ]
    }

    fn expected(&self, round: usize, blocks: impl Iterator<Item = usize>) -> Expected {
        let names = |block: usize| {
            self.blocks[round][block]
                .iter()
                .map(|&state| self.dfa.automaton.name(state).to_owned())
                .collect()
        };
        Expected::Groups {
            groups: blocks.map(names).collect(),
            among: Alphabet::new(&self.dfa.automaton.names),
        }
    }
}

impl Chapter for Refinement {
    fn name(&self) -> Phrase {
        phrase!("Partition")
    }

    fn len(&self) -> usize {
        1 + self.steps.len()
    }

    fn step(&self, index: usize) -> Step {
        let Some((round, block)) = index.checked_sub(1).map(|index| self.steps[index]) else {
            return Step::told(self.opening()).asking(
                "What is the first partition?",
                self.expected(0, 0..self.blocks[0].len()),
            );
        };
        let (next, parts) = self.parts(round, block);
        Step::told(self.examined(round, block)).asking(
            text![
                "What does this round make of ",
                self.block(round, block),
                "?"
            ],
            self.expected(next, parts.into_iter()),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let last = done
            .checked_sub(2)
            .and_then(|last| self.steps.get(last))
            .copied();
        let rows = if done > self.len() {
            self.rounds.len()
        } else {
            last.map_or(done, |(round, _)| (round + 2).min(self.rounds.len()))
        };
        let row = move |round: usize| {
            let Some((examined, upto)) = last.filter(|&(examined, _)| examined + 1 == round) else {
                return vec![
                    round.to_string().into(),
                    Line::joined(
                        (0..self.blocks[round].len()).map(|block| self.block(round, block)),
                        " ",
                    ),
                ];
            };
            let parts = (0..=upto).flat_map(|block| {
                self.parts(examined, block).1.into_iter().map(move |part| {
                    self.block(round, part).toned(if block == upto {
                        Tone::New
                    } else {
                        Tone::Plain
                    })
                })
            });
            let waiting = (upto + 1..self.blocks[examined].len())
                .map(|block| self.block(examined, block).toned(Tone::Dim));
            vec![
                round.to_string().into(),
                Line::joined(parts.chain(waiting), " "),
            ]
        };
        let partition = Panel::new("Partition", Table::titled(&["round", "blocks"], rows, row))
            .focus(rows.checked_sub(1).filter(|_| done <= self.len()));

        let round = last.map_or(self.rounds.len() - 1, |(round, _)| round);
        let members = last.map_or_else(
            || {
                if done > self.len() {
                    self.blocks[round].concat()
                } else {
                    Vec::new()
                }
            },
            |(round, block)| self.blocks[round][block].clone(),
        );
        let headings = [Line::default()]
            .into_iter()
            .chain(
                self.dfa
                    .automaton
                    .inputs()
                    .map(|on| self.dfa.symbol(Some(on)).into()),
            )
            .collect();
        let count = members.len();
        let row = move |index: usize| {
            let blocks = self.dfa.automaton.inputs().map(|on| {
                self.block(round, self.target(round, members[index], on))
                    .into()
            });
            [self.dfa.state(members[index]).into()]
                .into_iter()
                .chain(blocks)
                .collect()
        };
        vec![
            partition,
            Panel::new(
                "Where each symbol leads",
                Table::by_row(headings, count, row),
            ),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &BlockFact(round, block) = fact.fact()?;
        let (first, size) = (
            self.blocks[round][block][0].index(),
            self.blocks[round][block].len(),
        );
        let made_from = (0..round)
            .rfind(|&earlier| self.blocks[earlier][self.rounds[earlier][first]].len() > size);
        Some(vec![made_from.map_or_else(
            || self.opening(),
            |earlier| self.examined(earlier, self.rounds[earlier][first]),
        )])
    }
}

struct Quotient {
    view: View,
    dfa: View,
    source: Determinised,
    minimal: Minimal,
    blocks: Vec<Vec<State>>,
}

impl Quotient {
    fn sentence(&self, state: State) -> Line {
        let members = &self.blocks[state.index()];
        let moves = self.view.automaton.moves[state.index()]
            .iter()
            .map(|&(on, to)| self.view.arrow((state, on, to)));
        let moves = (!self.view.automaton.alphabet.is_empty()).then(|| {
            text![
                " It moves as ",
                self.dfa.state(members[0]),
                " does: ",
                Line::listed(moves),
                "."
            ]
        });
        let dead = self
            .minimal
            .dfa
            .is_trap(state)
            .then_some(" It is the dead state, which an answer may leave out.");
        text![
            "The block ",
            self.dfa.states(members),
            " becomes ",
            self.view.state(state),
            ".",
            moves,
            dead
        ]
    }
}

impl Chapter for Quotient {
    fn name(&self) -> Phrase {
        phrase!("Minimal DFA")
    }

    fn len(&self) -> usize {
        self.blocks.len()
    }

    fn step(&self, index: usize) -> Step {
        let (state, mut step) = (
            State::new(index),
            Step::told(self.sentence(State::new(index))),
        );
        for (on, &to) in self
            .view
            .automaton
            .inputs()
            .zip(self.minimal.dfa.row(state))
            .take(4)
        {
            let question = text![
                "Into which block does ",
                self.dfa.states(&self.blocks[index]),
                format!(" go on {}?", self.view.symbol(Some(on)))
            ];
            step = step.asking(question, self.dfa.expected_set(&self.blocks[to.index()]));
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let showing = Showing::row_by_row(done, self.len());
        let panel = self.view.clone().panel(
            self.name(),
            showing.remarking("block", |state| {
                self.dfa.states(&self.blocks[state.index()])
            }),
        );
        vec![panel.aside(counted(done.min(self.len()), "state"))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(self.view.subject(fact)?.0)])
    }

    fn json(&self, json: &mut Json) {
        let names = |block: &Vec<State>| {
            let members: std::collections::BTreeSet<_> = block
                .iter()
                .flat_map(|&state| self.source.subsets.of(state))
                .collect();
            members
                .into_iter()
                .map(|&member| self.source.nfa.automaton.name(member))
                .collect::<serde_json::Value>()
        };
        json.insert("blocks".to_owned(), self.blocks.iter().map(names).collect());
    }
}
